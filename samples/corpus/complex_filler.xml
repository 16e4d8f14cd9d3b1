<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="whq" id="1" begin="0" end="5">
      <node rel="whd" cat="conj" id="2" begin="0" end="3">
        <node rel="cnj" index="1" word="Waar" lemma="waar" pt="bw" pos="adv" begin="0" end="1" id="3"/>
        <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="1" end="2" id="4"/>
        <node rel="cnj" index="2" word="wanneer" lemma="wanneer" pt="bw" pos="adv" begin="2" end="3" id="5"/>
      </node>
      <node rel="body" cat="sv1" id="6" begin="0" end="5">
        <node rel="mod" index="1" id="7" begin="0" end="1"/>
        <node rel="mod" index="2" id="8" begin="2" end="3"/>
        <node rel="hd" word="speelt" lemma="spelen" pt="ww" pos="verb" begin="3" end="4" id="9"/>
        <node rel="su" word="zij" lemma="zij" pt="vnw" pos="pron" begin="4" end="5" id="10"/>
      </node>
    </node>
    <node rel="--" word="?" lemma="?" pt="let" pos="punct" begin="5" end="6" id="11"/>
  </node>
  <sentence>Waar en wanneer speelt zij ?</sentence>
</alpino_ds>
