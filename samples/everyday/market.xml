<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="13">
    <node rel="--" cat="smain" id="1" begin="0" end="12">
      <node rel="mod" cat="pp" id="2" begin="0" end="3">
        <node rel="hd" word="Op" lemma="op" pt="vz" pos="prep" begin="0" end="1" id="3"/>
        <node rel="obj1" cat="np" id="4" begin="1" end="3">
          <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="1" end="2" id="5"/>
          <node rel="hd" word="markt" lemma="markt" pt="n" pos="noun" begin="2" end="3" id="6"/>
        </node>
      </node>
      <node rel="hd" word="kocht" lemma="kopen" pt="ww" pos="verb" begin="3" end="4" id="7"/>
      <node rel="su" word="hij" lemma="hij" pt="vnw" pos="pron" begin="4" end="5" id="8"/>
      <node rel="obj1" cat="conj" id="9" begin="5" end="12">
        <node rel="cnj" word="kaas" lemma="kaas" pt="n" pos="noun" begin="5" end="6" id="10"/>
        <node rel="cnj" word="eieren" lemma="ei" pt="n" pos="noun" begin="7" end="8" id="11"/>
        <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="8" end="9" id="12"/>
        <node rel="cnj" cat="np" id="13" begin="9" end="12">
          <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="9" end="10" id="14"/>
          <node rel="hd" word="bos" lemma="bos" pt="n" pos="noun" begin="10" end="11" id="15"/>
          <node rel="mod" word="tulpen" lemma="tulp" pt="n" pos="noun" begin="11" end="12" id="16"/>
        </node>
      </node>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="6" end="7" id="17"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="12" end="13" id="18"/>
  </node>
  <sentence>Op de markt kocht hij kaas , eieren en een bos tulpen .</sentence>
</alpino_ds>
