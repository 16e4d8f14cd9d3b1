<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="3">
    <node rel="--" cat="smain" id="1" begin="0" end="2">
      <node rel="su" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="slaapt" lemma="slapen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="2" end="3" id="4"/>
  </node>
  <sentence>Zij slaapt .</sentence>
</alpino_ds>
