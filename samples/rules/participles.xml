<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="4">
    <node rel="--" cat="smain" id="1" begin="0" end="3">
      <node rel="su" word="Dat" lemma="dat" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="is" lemma="zijn" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="predc" word="opvallend" wvorm="od" lemma="op_vallen" pt="ww" pos="verb" begin="2" end="3" id="4"/>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="3" end="4" id="5"/>
  </node>
  <sentence>Dat is opvallend .</sentence>
</alpino_ds>
