<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="5">
    <node rel="--" cat="smain" id="1" begin="0" end="4">
      <node rel="su" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="verkoopt" lemma="verkopen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="obj1" cat="conj" id="4" begin="2" end="4">
        <node rel="cnj" word="pennen" lemma="pen" pt="n" pos="noun" begin="2" end="3" id="5"/>
        <node rel="crd" word="enzovoort" lemma="enzovoort" pt="bw" pos="adv" begin="3" end="4" id="6"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="4" end="5" id="7"/>
  </node>
  <sentence>Zij verkoopt pennen enzovoort .</sentence>
</alpino_ds>
