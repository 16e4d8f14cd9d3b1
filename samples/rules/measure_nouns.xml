<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="smain" id="1" begin="0" end="5">
      <node rel="su" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="drinkt" lemma="drinken" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="obj1" cat="np" id="4" begin="2" end="5">
        <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="2" end="3" id="5"/>
        <node rel="hd" word="glas" lemma="glas" pt="n" pos="noun" begin="3" end="4" id="6"/>
        <node rel="mod" word="melk" lemma="melk" pt="n" pos="noun" begin="4" end="5" id="7"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="8"/>
  </node>
  <sentence>Zij drinkt een glas melk .</sentence>
</alpino_ds>
