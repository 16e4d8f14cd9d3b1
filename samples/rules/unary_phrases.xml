<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="4">
    <node rel="--" cat="smain" id="1" begin="0" end="3">
      <node rel="su" word="Het" lemma="het" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="heeft" lemma="hebben" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="vc" cat="ppart" id="4" begin="2" end="3">
        <node rel="hd" word="geregend" lemma="regenen" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="3" end="4" id="6"/>
  </node>
  <sentence>Het heeft geregend .</sentence>
</alpino_ds>
