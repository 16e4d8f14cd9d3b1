<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="smain" id="1" begin="0" end="8">
      <node rel="su" word="Wij" lemma="wij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="kopen" lemma="kopen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="obj1" cat="conj" id="4" begin="2" end="8">
        <node rel="cnj" word="brood" lemma="brood" pt="n" pos="noun" begin="2" end="3" id="5"/>
        <node rel="cnj" word="kaas" lemma="kaas" pt="n" pos="noun" begin="4" end="5" id="6"/>
        <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="5" end="6" id="7"/>
        <node rel="cnj" cat="np" id="8" begin="6" end="8">
          <node rel="mod" word="verse" lemma="vers" pt="adj" pos="adj" begin="6" end="7" id="9"/>
          <node rel="hd" word="melk" lemma="melk" pt="n" pos="noun" begin="7" end="8" id="10"/>
        </node>
      </node>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="3" end="4" id="11"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="8" end="9" id="12"/>
  </node>
  <sentence>Wij kopen brood , kaas en verse melk .</sentence>
</alpino_ds>
