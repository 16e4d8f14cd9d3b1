<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="smain" id="1" begin="0" end="5">
      <node rel="su" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="kat" lemma="kat" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="vangt" lemma="vangen" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="obj1" cat="np" id="6" begin="3" end="5">
        <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="3" end="4" id="7"/>
        <node rel="hd" word="muis" lemma="muis" pt="n" pos="noun" begin="4" end="5" id="8"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="9"/>
  </node>
  <sentence>De kat vangt een muis .</sentence>
</alpino_ds>
