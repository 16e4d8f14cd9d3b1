<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="smain" id="1" begin="0" end="6">
      <node rel="su" cat="np" id="2" begin="0" end="2">
        <node rel="hd" word="Burgemeester" lemma="burgemeester" pt="n" pos="noun" begin="0" end="1" id="3"/>
        <node rel="app" word="Visser" lemma="Visser" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="opent" lemma="openen" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="predm" word="zelf" lemma="zelf" pt="bw" pos="adv" begin="3" end="4" id="6"/>
      <node rel="obj1" cat="np" id="7" begin="4" end="6">
        <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="4" end="5" id="8"/>
        <node rel="hd" word="café" lemma="café" pt="n" pos="noun" begin="5" end="6" id="9"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="6" end="7" id="10"/>
  </node>
  <sentence>Burgemeester Visser opent zelf het café .</sentence>
</alpino_ds>
