<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="smain" id="1" begin="0" end="5">
      <node rel="su" word="Het" lemma="het" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="gaat" lemma="gaan" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="ld" cat="mwu" id="4" begin="2" end="5">
        <node rel="mwp" word="op" lemma="op" pt="vz" pos="prep" begin="2" end="3" id="5"/>
        <node rel="mwp" word="en" lemma="en" pt="vg" pos="vg" begin="3" end="4" id="6"/>
        <node rel="mwp" word="neer" lemma="neer" pt="bw" pos="adv" begin="4" end="5" id="7"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="8"/>
  </node>
  <sentence>Het gaat op en neer .</sentence>
</alpino_ds>
