<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="10">
    <node rel="--" cat="smain" id="1" begin="0" end="9">
      <node rel="su" index="1" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="Het" lemma="het" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="museum" lemma="museum" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="werd" lemma="worden" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="vc" cat="ppart" id="6" begin="0" end="9">
        <node rel="obj1" index="1" id="7" begin="0" end="2"/>
        <node rel="mod" cat="pp" id="8" begin="3" end="5">
          <node rel="hd" word="in" lemma="in" pt="vz" pos="prep" begin="3" end="4" id="9"/>
          <node rel="obj1" word="1932" lemma="1932" pt="tw" pos="num" begin="4" end="5" id="10"/>
        </node>
        <node rel="mod" cat="pp" id="11" begin="5" end="8">
          <node rel="hd" word="door" lemma="door" pt="vz" pos="prep" begin="5" end="6" id="12"/>
          <node rel="obj1" cat="np" id="13" begin="6" end="8">
            <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="6" end="7" id="14"/>
            <node rel="hd" word="koningin" lemma="koningin" pt="n" pos="noun" begin="7" end="8" id="15"/>
          </node>
        </node>
        <node rel="hd" word="geopend" lemma="openen" pt="ww" pos="verb" begin="8" end="9" id="16"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="9" end="10" id="17"/>
  </node>
  <sentence>Het museum werd in 1932 door de koningin geopend .</sentence>
</alpino_ds>
