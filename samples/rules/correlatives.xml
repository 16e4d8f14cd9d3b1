<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="smain" id="1" begin="0" end="5">
      <node rel="su" cat="conj" id="2" begin="0" end="4">
        <node rel="crd" word="Zowel" lemma="zowel" pt="vg" pos="vg" begin="0" end="1" id="3"/>
        <node rel="cnj" word="Anna" lemma="Anna" pt="n" pos="noun" begin="1" end="2" id="4"/>
        <node rel="crd" word="als" lemma="als" pt="vg" pos="vg" begin="2" end="3" id="5"/>
        <node rel="cnj" word="Bram" lemma="Bram" pt="n" pos="noun" begin="3" end="4" id="6"/>
      </node>
      <node rel="hd" word="lacht" lemma="lachen" pt="ww" pos="verb" begin="4" end="5" id="7"/>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="8"/>
  </node>
  <sentence>Zowel Anna als Bram lacht .</sentence>
</alpino_ds>
