<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="conj" id="1" begin="0" end="6">
      <node rel="cnj" cat="smain" id="2" begin="0" end="3">
        <node rel="su" word="Anna" lemma="Anna" pt="n" pos="noun" begin="0" end="1" id="3"/>
        <node rel="hd" index="1" word="drinkt" lemma="drinken" pt="ww" pos="verb" begin="1" end="2" id="4"/>
        <node rel="obj1" word="thee" lemma="thee" pt="n" pos="noun" begin="2" end="3" id="5"/>
      </node>
      <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="3" end="4" id="6"/>
      <node rel="cnj" cat="smain" id="7" begin="1" end="6">
        <node rel="su" word="Bram" lemma="Bram" pt="n" pos="noun" begin="4" end="5" id="8"/>
        <node rel="hd" index="1" id="9" begin="1" end="2"/>
        <node rel="obj1" word="koffie" lemma="koffie" pt="n" pos="noun" begin="5" end="6" id="10"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="6" end="7" id="11"/>
  </node>
  <sentence>Anna drinkt thee en Bram koffie .</sentence>
</alpino_ds>
