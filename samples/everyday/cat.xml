<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="10">
    <node rel="--" cat="smain" id="1" begin="0" end="9">
      <node rel="su" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="kat" lemma="kat" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="ligt" lemma="liggen" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="mod" cat="np" id="6" begin="3" end="6">
        <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="3" end="4" id="7"/>
        <node rel="mod" word="hele" lemma="heel" pt="adj" pos="adj" begin="4" end="5" id="8"/>
        <node rel="hd" word="middag" lemma="middag" pt="n" pos="noun" begin="5" end="6" id="9"/>
      </node>
      <node rel="ld" cat="pp" id="10" begin="6" end="9">
        <node rel="hd" word="in" lemma="in" pt="vz" pos="prep" begin="6" end="7" id="11"/>
        <node rel="obj1" cat="np" id="12" begin="7" end="9">
          <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="7" end="8" id="13"/>
          <node rel="hd" word="zon" lemma="zon" pt="n" pos="noun" begin="8" end="9" id="14"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="9" end="10" id="15"/>
  </node>
  <sentence>De kat ligt de hele middag in de zon .</sentence>
</alpino_ds>
