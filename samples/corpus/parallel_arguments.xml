<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="conj" id="1" begin="0" end="7">
      <node rel="cnj" cat="smain" id="2" begin="0" end="4">
        <node rel="su" word="Anna" lemma="Anna" pt="n" pos="noun" begin="0" end="1" id="3"/>
        <node rel="hd" index="1" word="eet" lemma="eten" pt="ww" pos="verb" begin="1" end="2" id="4"/>
        <node rel="obj1" cat="np" id="5" begin="2" end="4">
          <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="2" end="3" id="6"/>
          <node rel="hd" word="appel" lemma="appel" pt="n" pos="noun" begin="3" end="4" id="7"/>
        </node>
      </node>
      <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="4" end="5" id="8"/>
      <node rel="cnj" cat="smain" id="9" begin="1" end="7">
        <node rel="su" word="Bram" lemma="Bram" pt="n" pos="noun" begin="5" end="6" id="10"/>
        <node rel="hd" index="1" id="11" begin="1" end="2"/>
        <node rel="obj1" word="niets" lemma="niets" pt="vnw" pos="pron" begin="6" end="7" id="12"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="13"/>
  </node>
  <sentence>Anna eet een appel en Bram niets .</sentence>
</alpino_ds>
