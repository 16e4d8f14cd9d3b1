<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="5">
    <node rel="--" cat="smain" id="1" begin="0" end="4">
      <node rel="su" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="heeft" lemma="hebben" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="obj1" cat="np" id="4" begin="2" end="4">
        <node rel="det" word="geen" lemma="geen" pt="vnw" pos="pron" begin="2" end="3" id="5"/>
        <node rel="hd" word="tijd" lemma="tijd" pt="n" pos="noun" begin="3" end="4" id="6"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="4" end="5" id="7"/>
  </node>
  <sentence>Zij heeft geen tijd .</sentence>
</alpino_ds>
