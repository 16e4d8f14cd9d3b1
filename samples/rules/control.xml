<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="4">
    <node rel="--" cat="smain" id="1" begin="0" end="3">
      <node rel="su" index="1" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="wil" lemma="willen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="vc" cat="inf" id="4" begin="0" end="3">
        <node rel="su" index="1" id="5" begin="0" end="1"/>
        <node rel="hd" word="slapen" lemma="slapen" pt="ww" pos="verb" begin="2" end="3" id="6"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="3" end="4" id="7"/>
  </node>
  <sentence>Zij wil slapen .</sentence>
</alpino_ds>
