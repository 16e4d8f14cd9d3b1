<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="conj" id="1" begin="0" end="5">
      <node rel="cnj" cat="smain" id="2" begin="0" end="2">
        <node rel="su" word="Piet" lemma="Piet" pt="n" pos="noun" begin="0" end="1" id="3"/>
        <node rel="hd" word="lacht" lemma="lachen" pt="ww" pos="verb" begin="1" end="2" id="4"/>
      </node>
      <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="2" end="3" id="5"/>
      <node rel="cnj" cat="smain" id="6" begin="3" end="5">
        <node rel="su" word="zij" lemma="zij" pt="vnw" pos="pron" begin="3" end="4" id="7"/>
        <node rel="predc" word="boos" lemma="boos" pt="adj" pos="adj" begin="4" end="5" id="8"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="9"/>
  </node>
  <sentence>Piet lacht en zij boos .</sentence>
</alpino_ds>
