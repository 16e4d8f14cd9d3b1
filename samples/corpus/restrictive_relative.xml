<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="smain" id="1" begin="0" end="5">
      <node rel="su" cat="np" id="2" begin="0" end="4">
        <node rel="det" word="Elke" lemma="elk" pt="vnw" pos="pron" begin="0" end="1" id="3"/>
        <node rel="hd" word="leerling" lemma="leerling" pt="n" pos="noun" begin="1" end="2" id="4"/>
        <node rel="mod" cat="rel" id="5" begin="2" end="4">
          <node rel="rhd" index="1" word="die" lemma="die" pt="vnw" pos="pron" begin="2" end="3" id="6"/>
          <node rel="body" cat="ssub" id="7" begin="2" end="4">
            <node rel="su" index="1" id="8" begin="2" end="3"/>
            <node rel="hd" word="hoest" lemma="hoesten" pt="ww" pos="verb" begin="3" end="4" id="9"/>
          </node>
        </node>
      </node>
      <node rel="hd" word="slaapt" lemma="slapen" pt="ww" pos="verb" begin="4" end="5" id="10"/>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="11"/>
  </node>
  <sentence>Elke leerling die hoest slaapt .</sentence>
</alpino_ds>
