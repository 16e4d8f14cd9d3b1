<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="smain" id="1" begin="0" end="6">
      <node rel="su" word="Wij" lemma="wij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="rekenen" lemma="rekenen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="pobj1" word="erop" lemma="erop" pt="bw" pos="adv" begin="2" end="3" id="4"/>
      <node rel="vc" cat="cp" id="5" begin="3" end="6">
        <node rel="cmp" word="dat" lemma="dat" pt="vg" pos="vg" begin="3" end="4" id="6"/>
        <node rel="body" cat="ssub" id="7" begin="4" end="6">
          <node rel="su" word="u" lemma="u" pt="vnw" pos="pron" begin="4" end="5" id="8"/>
          <node rel="hd" word="komt" lemma="komen" pt="ww" pos="verb" begin="5" end="6" id="9"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="6" end="7" id="10"/>
  </node>
  <sentence>Wij rekenen erop dat u komt .</sentence>
</alpino_ds>
