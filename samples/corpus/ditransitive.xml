<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="smain" id="1" begin="0" end="6">
      <node rel="su" word="Oma" lemma="oma" pt="n" pos="noun" begin="0" end="1" id="2"/>
      <node rel="hd" word="geeft" lemma="geven" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="obj2" cat="np" id="4" begin="2" end="4">
        <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="2" end="3" id="5"/>
        <node rel="hd" word="kinderen" lemma="kind" pt="n" pos="noun" begin="3" end="4" id="6"/>
      </node>
      <node rel="obj1" cat="np" id="7" begin="4" end="6">
        <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="4" end="5" id="8"/>
        <node rel="hd" word="appel" lemma="appel" pt="n" pos="noun" begin="5" end="6" id="9"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="6" end="7" id="10"/>
  </node>
  <sentence>Oma geeft de kinderen een appel .</sentence>
</alpino_ds>
