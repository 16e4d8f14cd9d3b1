<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="conj" id="1" begin="0" end="5">
      <node rel="cnj" cat="smain" id="2" begin="0" end="3">
        <node rel="su" cat="mwu" id="3" begin="0" end="2">
          <node rel="mwp" index="1" word="Den" lemma="Den" pt="spec" pos="name" begin="0" end="1" id="4"/>
          <node rel="mwp" index="2" word="Haag" lemma="Haag" pt="spec" pos="name" begin="1" end="2" id="5"/>
        </node>
        <node rel="hd" word="groeit" lemma="groeien" pt="ww" pos="verb" begin="2" end="3" id="6"/>
      </node>
      <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="3" end="4" id="7"/>
      <node rel="cnj" cat="smain" id="8" begin="0" end="5">
        <node rel="su" cat="mwu" id="9" begin="0" end="2">
          <node rel="mwp" index="1" id="10" begin="0" end="1"/>
          <node rel="mwp" index="2" id="11" begin="1" end="2"/>
        </node>
        <node rel="hd" word="bloeit" lemma="bloeien" pt="ww" pos="verb" begin="4" end="5" id="12"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="13"/>
  </node>
  <sentence>Den Haag groeit en bloeit .</sentence>
</alpino_ds>
