<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="4">
    <node rel="--" cat="smain" id="1" begin="0" end="3">
      <node rel="su" cat="whrel" id="2" begin="0" end="2">
        <node rel="rhd" index="1" word="Wie" lemma="wie" pt="vnw" pos="pron" begin="0" end="1" id="3"/>
        <node rel="body" cat="ssub" id="4" begin="0" end="2">
          <node rel="su" index="1" id="5" begin="0" end="1"/>
          <node rel="hd" word="zoekt" lemma="zoeken" pt="ww" pos="verb" begin="1" end="2" id="6"/>
        </node>
      </node>
      <node rel="hd" word="vindt" lemma="vinden" pt="ww" pos="verb" begin="2" end="3" id="7"/>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="3" end="4" id="8"/>
  </node>
  <sentence>Wie zoekt vindt .</sentence>
</alpino_ds>
