<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="smain" id="1" begin="0" end="8">
      <node rel="su" cat="whrel" id="2" begin="0" end="4">
        <node rel="rhd" index="1" word="Wie" lemma="wie" pt="vnw" pos="pron" begin="0" end="1" id="3"/>
        <node rel="body" cat="ssub" id="4" begin="0" end="4">
          <node rel="su" index="1" id="5" begin="0" end="1"/>
          <node rel="obj1" cat="np" id="6" begin="1" end="3">
            <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="1" end="2" id="7"/>
            <node rel="hd" word="kaartje" lemma="kaart" pt="n" pos="noun" begin="2" end="3" id="8"/>
          </node>
          <node rel="hd" word="heeft" lemma="hebben" pt="ww" pos="verb" begin="3" end="4" id="9"/>
        </node>
      </node>
      <node rel="hd" word="mag" lemma="mogen" pt="ww" pos="verb" begin="5" end="6" id="10"/>
      <node rel="ld" cat="pp" id="11" begin="6" end="8">
        <node rel="hd" word="naar" lemma="naar" pt="vz" pos="prep" begin="6" end="7" id="12"/>
        <node rel="obj1" word="binnen" lemma="binnen" pt="vz" pos="adv" begin="7" end="8" id="13"/>
      </node>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="4" end="5" id="14"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="8" end="9" id="15"/>
  </node>
  <sentence>Wie een kaartje heeft , mag naar binnen .</sentence>
</alpino_ds>
