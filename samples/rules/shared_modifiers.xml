<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="conj" id="1" begin="0" end="5">
      <node rel="cnj" cat="smain" id="2" begin="0" end="3">
        <node rel="mod" index="1" word="Gisteren" lemma="gisteren" pt="bw" pos="adv" begin="0" end="1" id="3"/>
        <node rel="hd" word="kwam" lemma="komen" pt="ww" pos="verb" begin="1" end="2" id="4"/>
        <node rel="su" index="2" word="hij" lemma="hij" pt="vnw" pos="pron" begin="2" end="3" id="5"/>
      </node>
      <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="3" end="4" id="6"/>
      <node rel="cnj" cat="smain" id="7" begin="0" end="5">
        <node rel="mod" index="1" id="8" begin="0" end="1"/>
        <node rel="su" index="2" id="9" begin="2" end="3"/>
        <node rel="hd" word="zong" lemma="zingen" pt="ww" pos="verb" begin="4" end="5" id="10"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="11"/>
  </node>
  <sentence>Gisteren kwam hij en zong .</sentence>
</alpino_ds>
