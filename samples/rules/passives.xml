<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="5">
    <node rel="--" cat="smain" id="1" begin="0" end="4">
      <node rel="su" index="1" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="brug" lemma="brug" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="is" lemma="zijn" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="vc" cat="ppart" id="6" begin="0" end="4">
        <node rel="obj1" index="1" id="7" begin="0" end="2"/>
        <node rel="hd" word="geopend" lemma="openen" pt="ww" pos="verb" begin="3" end="4" id="8"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="4" end="5" id="9"/>
  </node>
  <sentence>De brug is geopend .</sentence>
</alpino_ds>
