<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="5">
    <node rel="--" cat="conj" id="1" begin="0" end="4">
      <node rel="cnj" cat="smain" id="2" begin="0" end="2">
        <node rel="su" index="1" word="Hij" lemma="hij" pt="vnw" pos="pron" begin="0" end="1" id="3"/>
        <node rel="hd" word="zingt" lemma="zingen" pt="ww" pos="verb" begin="1" end="2" id="4"/>
      </node>
      <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="2" end="3" id="5"/>
      <node rel="cnj" cat="smain" id="6" begin="0" end="4">
        <node rel="su" index="1" id="7" begin="0" end="1"/>
        <node rel="hd" word="danst" lemma="dansen" pt="ww" pos="verb" begin="3" end="4" id="8"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="4" end="5" id="9"/>
  </node>
  <sentence>Hij zingt en danst .</sentence>
</alpino_ds>
