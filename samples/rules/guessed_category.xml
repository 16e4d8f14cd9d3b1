<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="4">
    <node rel="--" cat="_" id="1" begin="0" end="3">
      <node rel="su" word="Tim" lemma="Tim" pt="n" pos="noun" begin="0" end="1" id="2"/>
      <node rel="hd" word="poetst" lemma="poetsen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="obj1" word="laarzen" lemma="laars" pt="n" pos="noun" begin="2" end="3" id="4"/>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="3" end="4" id="5"/>
  </node>
  <sentence>Tim poetst laarzen .</sentence>
</alpino_ds>
