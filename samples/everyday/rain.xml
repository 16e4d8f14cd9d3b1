<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="mod" word="Morgen" lemma="morgen" pt="bw" pos="adv" begin="0" end="1" id="2"/>
      <node rel="hd" word="regent" lemma="regenen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="su" word="het" lemma="het" pt="vnw" pos="pron" begin="2" end="3" id="4"/>
      <node rel="mod" cat="pp" id="5" begin="3" end="7">
        <node rel="hd" word="in" lemma="in" pt="vz" pos="prep" begin="3" end="4" id="6"/>
        <node rel="obj1" cat="np" id="7" begin="4" end="7">
          <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="4" end="5" id="8"/>
          <node rel="mod" word="hele" lemma="heel" pt="adj" pos="adj" begin="5" end="6" id="9"/>
          <node rel="hd" word="land" lemma="land" pt="n" pos="noun" begin="6" end="7" id="10"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="11"/>
  </node>
  <sentence>Morgen regent het in het hele land .</sentence>
</alpino_ds>
