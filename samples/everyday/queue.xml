<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="mod" word="Er" lemma="er" pt="vnw" pos="adv" begin="0" end="1" id="2"/>
      <node rel="hd" word="staan" lemma="staan" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="su" cat="np" id="4" begin="2" end="4">
        <node rel="det" word="twintig" lemma="twintig" pt="tw" pos="num" begin="2" end="3" id="5"/>
        <node rel="hd" word="mensen" lemma="mens" pt="n" pos="noun" begin="3" end="4" id="6"/>
      </node>
      <node rel="ld" cat="pp" id="7" begin="4" end="7">
        <node rel="hd" word="voor" lemma="voor" pt="vz" pos="prep" begin="4" end="5" id="8"/>
        <node rel="obj1" cat="np" id="9" begin="5" end="7">
          <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="5" end="6" id="10"/>
          <node rel="hd" word="loket" lemma="loket" pt="n" pos="noun" begin="6" end="7" id="11"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="12"/>
  </node>
  <sentence>Er staan twintig mensen voor het loket .</sentence>
</alpino_ds>
