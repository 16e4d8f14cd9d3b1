<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="conj" id="1" begin="0" end="6">
      <node rel="cnj" cat="smain" id="2" begin="0" end="2">
        <node rel="su" index="1" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="3"/>
        <node rel="hd" word="kookt" lemma="koken" pt="ww" pos="verb" begin="1" end="2" id="4"/>
      </node>
      <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="2" end="3" id="5"/>
      <node rel="cnj" cat="conj" id="6" begin="0" end="6">
        <node rel="cnj" cat="smain" id="7" begin="0" end="4">
          <node rel="su" index="1" id="8" begin="0" end="1"/>
          <node rel="hd" word="leest" lemma="lezen" pt="ww" pos="verb" begin="3" end="4" id="9"/>
        </node>
        <node rel="crd" word="of" lemma="of" pt="vg" pos="vg" begin="4" end="5" id="10"/>
        <node rel="cnj" cat="smain" id="11" begin="0" end="6">
          <node rel="su" index="1" id="12" begin="0" end="1"/>
          <node rel="hd" word="schrijft" lemma="schrijven" pt="ww" pos="verb" begin="5" end="6" id="13"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="6" end="7" id="14"/>
  </node>
  <sentence>Zij kookt en leest of schrijft .</sentence>
</alpino_ds>
