<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="mod" cat="pp" id="2" begin="0" end="3">
        <node rel="hd" word="In" lemma="in" pt="vz" pos="prep" begin="0" end="1" id="3"/>
        <node rel="obj1" cat="np" id="4" begin="1" end="3">
          <node rel="det" word="onze" lemma="ons" pt="vnw" pos="det" begin="1" end="2" id="5"/>
          <node rel="hd" word="tuin" lemma="tuin" pt="n" pos="noun" begin="2" end="3" id="6"/>
        </node>
      </node>
      <node rel="hd" word="groeien" lemma="groeien" pt="ww" pos="verb" begin="3" end="4" id="7"/>
      <node rel="su" cat="conj" id="8" begin="4" end="7">
        <node rel="cnj" word="appels" lemma="appel" pt="n" pos="noun" begin="4" end="5" id="9"/>
        <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="5" end="6" id="10"/>
        <node rel="cnj" word="peren" lemma="peer" pt="n" pos="noun" begin="6" end="7" id="11"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="12"/>
  </node>
  <sentence>In onze tuin groeien appels en peren .</sentence>
</alpino_ds>
