<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="5">
    <node rel="--" cat="whq" id="1" begin="0" end="4">
      <node rel="whd" index="1" word="Waarop" lemma="waarop" pt="bw" pos="adv" begin="0" end="1" id="2"/>
      <node rel="body" cat="sv1" id="3" begin="0" end="4">
        <node rel="pc" index="1" id="4" begin="0" end="1"/>
        <node rel="hd" word="wacht" lemma="wachten" pt="ww" pos="verb" begin="1" end="2" id="5"/>
        <node rel="su" cat="np" id="6" begin="2" end="4">
          <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="2" end="3" id="7"/>
          <node rel="hd" word="schipper" lemma="schipper" pt="n" pos="noun" begin="3" end="4" id="8"/>
        </node>
      </node>
    </node>
    <node rel="--" word="?" lemma="?" pt="let" pos="punct" begin="4" end="5" id="9"/>
  </node>
  <sentence>Waarop wacht de schipper ?</sentence>
</alpino_ds>
