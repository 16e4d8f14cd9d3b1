<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="conj" id="1" begin="0" end="5">
      <node rel="cnj" cat="smain" id="2" begin="0" end="2">
        <node rel="su" word="Anna" lemma="Anna" pt="n" pos="noun" begin="0" end="1" id="3"/>
        <node rel="hd" word="zingt" lemma="zingen" pt="ww" pos="verb" begin="1" end="2" id="4"/>
      </node>
      <node rel="cnj" cat="smain" id="5" begin="3" end="5">
        <node rel="su" word="Bram" lemma="Bram" pt="n" pos="noun" begin="3" end="4" id="6"/>
        <node rel="hd" word="danst" lemma="dansen" pt="ww" pos="verb" begin="4" end="5" id="7"/>
      </node>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="2" end="3" id="8"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="9"/>
  </node>
  <sentence>Anna zingt , Bram danst .</sentence>
</alpino_ds>
