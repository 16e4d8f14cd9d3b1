<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="smain" id="1" begin="0" end="5">
      <node rel="su" index="1" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="hoeft" lemma="hoeven" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="vc" cat="ti" id="4" begin="0" end="5">
        <node rel="cmp" word="te" lemma="te" pt="vz" pos="prep" begin="3" end="4" id="5"/>
        <node rel="body" cat="inf" id="6" begin="0" end="5">
          <node rel="su" index="1" id="7" begin="0" end="1"/>
          <node rel="mod" word="niet" lemma="niet" pt="bw" pos="adv" begin="2" end="3" id="8"/>
          <node rel="hd" word="komen" lemma="komen" pt="ww" pos="verb" begin="4" end="5" id="9"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="10"/>
  </node>
  <sentence>Zij hoeft niet te komen .</sentence>
</alpino_ds>
