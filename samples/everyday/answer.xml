<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="su" word="Ik" lemma="ik" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="wacht" lemma="wachten" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="mod" cat="np" id="4" begin="2" end="5">
        <node rel="mod" word="al" lemma="al" pt="bw" pos="adv" begin="2" end="3" id="5"/>
        <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="3" end="4" id="6"/>
        <node rel="hd" word="week" lemma="week" pt="n" pos="noun" begin="4" end="5" id="7"/>
      </node>
      <node rel="pc" cat="pp" id="8" begin="5" end="7">
        <node rel="hd" word="op" lemma="op" pt="vz" pos="prep" begin="5" end="6" id="9"/>
        <node rel="obj1" word="antwoord" lemma="antwoord" pt="n" pos="noun" begin="6" end="7" id="10"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="11"/>
  </node>
  <sentence>Ik wacht al een week op antwoord .</sentence>
</alpino_ds>
