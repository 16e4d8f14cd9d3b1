<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="conj" id="1" begin="0" end="7">
      <node rel="cnj" cat="smain" id="2" begin="0" end="2">
        <node rel="su" index="1" word="Hij" lemma="hij" pt="vnw" pos="pron" begin="0" end="1" id="3"/>
        <node rel="hd" word="zingt" lemma="zingen" pt="ww" pos="verb" begin="1" end="2" id="4"/>
      </node>
      <node rel="cnj" cat="smain" id="5" begin="0" end="4">
        <node rel="su" index="1" id="6" begin="0" end="1"/>
        <node rel="hd" word="danst" lemma="dansen" pt="ww" pos="verb" begin="3" end="4" id="7"/>
      </node>
      <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="4" end="5" id="8"/>
      <node rel="cnj" cat="smain" id="9" begin="5" end="7">
        <node rel="su" word="zij" lemma="zij" pt="vnw" pos="pron" begin="5" end="6" id="10"/>
        <node rel="hd" word="klapt" lemma="klappen" pt="ww" pos="verb" begin="6" end="7" id="11"/>
      </node>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="2" end="3" id="12"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="13"/>
  </node>
  <sentence>Hij zingt , danst en zij klapt .</sentence>
</alpino_ds>
