<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="smain" id="1" begin="0" end="6">
      <node rel="su" index="1" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="wil" lemma="willen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="vc" cat="conj" id="4" begin="0" end="6">
        <node rel="cnj" cat="inf" id="5" begin="0" end="4">
          <node rel="su" index="1" id="6" begin="0" end="1"/>
          <node rel="obj1" index="2" word="appels" lemma="appel" pt="n" pos="noun" begin="2" end="3" id="7"/>
          <node rel="hd" word="plukken" lemma="plukken" pt="ww" pos="verb" begin="3" end="4" id="8"/>
        </node>
        <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="4" end="5" id="9"/>
        <node rel="cnj" cat="inf" id="10" begin="0" end="6">
          <node rel="su" index="1" id="11" begin="0" end="1"/>
          <node rel="obj1" index="2" id="12" begin="2" end="3"/>
          <node rel="hd" word="verkopen" lemma="verkopen" pt="ww" pos="verb" begin="5" end="6" id="13"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="6" end="7" id="14"/>
  </node>
  <sentence>Zij wil appels plukken en verkopen .</sentence>
</alpino_ds>
