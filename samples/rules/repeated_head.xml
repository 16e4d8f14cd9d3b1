<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="smain" id="1" begin="0" end="6">
      <node rel="su" word="We" lemma="we" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="gaan" lemma="gaan" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="mod" word="morgen" lemma="morgen" pt="bw" pos="adv" begin="2" end="3" id="4"/>
      <node rel="hd" word="gaan" lemma="gaan" pt="ww" pos="verb" begin="3" end="4" id="5"/>
      <node rel="su" word="we" lemma="we" pt="vnw" pos="pron" begin="4" end="5" id="6"/>
      <node rel="svp" word="weg" lemma="weg" pt="bw" pos="adv" begin="5" end="6" id="7"/>
    </node>
  </node>
  <sentence>We gaan morgen gaan we weg</sentence>
</alpino_ds>
