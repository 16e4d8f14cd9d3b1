<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="conj" id="1" begin="0" end="7">
      <node rel="cnj" cat="smain" id="2" begin="0" end="7">
        <node rel="su" word="Anna" lemma="Anna" pt="n" pos="noun" begin="0" end="1" id="3"/>
        <node rel="hd" word="wast" lemma="wassen" pt="ww" pos="verb" begin="1" end="2" id="4"/>
        <node rel="obj1" index="1" id="5" begin="5" end="7"/>
      </node>
      <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="2" end="3" id="6"/>
      <node rel="cnj" cat="smain" id="7" begin="3" end="7">
        <node rel="su" word="Bram" lemma="Bram" pt="n" pos="noun" begin="3" end="4" id="8"/>
        <node rel="hd" word="droogt" lemma="drogen" pt="ww" pos="verb" begin="4" end="5" id="9"/>
        <node rel="obj1" index="1" cat="np" id="10" begin="5" end="7">
          <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="5" end="6" id="11"/>
          <node rel="hd" word="borden" lemma="bord" pt="n" pos="noun" begin="6" end="7" id="12"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="13"/>
  </node>
  <sentence>Anna wast en Bram droogt de borden .</sentence>
</alpino_ds>
