<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="du" id="1" begin="0" end="5">
      <node rel="nucl" cat="smain" id="2" begin="0" end="2">
        <node rel="su" word="Hij" lemma="hij" pt="vnw" pos="pron" begin="0" end="1" id="3"/>
        <node rel="hd" word="komt" lemma="komen" pt="ww" pos="verb" begin="1" end="2" id="4"/>
      </node>
      <node rel="tag" cat="sv1" id="5" begin="3" end="5">
        <node rel="hd" word="zegt" lemma="zeggen" pt="ww" pos="verb" begin="3" end="4" id="6"/>
        <node rel="su" word="Anna" lemma="Anna" pt="n" pos="noun" begin="4" end="5" id="7"/>
      </node>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="2" end="3" id="8"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="9"/>
  </node>
  <sentence>Hij komt , zegt Anna .</sentence>
</alpino_ds>
