<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="su" index="1" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="wil" lemma="willen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="vc" cat="conj" id="4" begin="0" end="7">
        <node rel="cnj" cat="inf" id="5" begin="0" end="3">
          <node rel="su" index="1" id="6" begin="0" end="1"/>
          <node rel="hd" word="zingen" lemma="zingen" pt="ww" pos="verb" begin="2" end="3" id="7"/>
        </node>
        <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="3" end="4" id="8"/>
        <node rel="cnj" cat="inf" id="9" begin="0" end="5">
          <node rel="su" index="1" id="10" begin="0" end="1"/>
          <node rel="hd" word="dansen" lemma="dansen" pt="ww" pos="verb" begin="4" end="5" id="11"/>
        </node>
        <node rel="mod" cat="np" id="12" begin="5" end="7">
          <node rel="det" word="drie" lemma="drie" pt="tw" pos="num" begin="5" end="6" id="13"/>
          <node rel="hd" word="keer" lemma="keer" pt="n" pos="noun" begin="6" end="7" id="14"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="15"/>
  </node>
  <sentence>Zij wil zingen en dansen drie keer .</sentence>
</alpino_ds>
