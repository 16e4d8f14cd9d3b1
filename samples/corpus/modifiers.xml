<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="smain" id="1" begin="0" end="8">
      <node rel="su" cat="np" id="2" begin="0" end="4">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="mod" cat="ap" id="4" begin="1" end="3">
          <node rel="mod" word="erg" lemma="erg" pt="adj" pos="adj" begin="1" end="2" id="5"/>
          <node rel="hd" word="oude" lemma="oud" pt="adj" pos="adj" begin="2" end="3" id="6"/>
        </node>
        <node rel="hd" word="fiets" lemma="fiets" pt="n" pos="noun" begin="3" end="4" id="7"/>
      </node>
      <node rel="hd" word="staat" lemma="staan" pt="ww" pos="verb" begin="4" end="5" id="8"/>
      <node rel="ld" cat="pp" id="9" begin="5" end="8">
        <node rel="hd" word="in" lemma="in" pt="vz" pos="prep" begin="5" end="6" id="10"/>
        <node rel="obj1" cat="np" id="11" begin="6" end="8">
          <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="6" end="7" id="12"/>
          <node rel="hd" word="schuur" lemma="schuur" pt="n" pos="noun" begin="7" end="8" id="13"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="8" end="9" id="14"/>
  </node>
  <sentence>De erg oude fiets staat in de schuur .</sentence>
</alpino_ds>
