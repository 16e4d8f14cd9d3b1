<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="5">
    <node rel="--" cat="smain" id="1" begin="0" end="4">
      <node rel="su" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="komt" lemma="komen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="mod" word="waarschijnlijk" lemma="waarschijnlijk" pt="adj" pos="adj" begin="2" end="3" id="4"/>
      <node rel="mod" word="niet" lemma="niet" pt="bw" pos="adv" begin="3" end="4" id="5"/>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="4" end="5" id="6"/>
  </node>
  <sentence>Zij komt waarschijnlijk niet .</sentence>
</alpino_ds>
