<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="sv1" id="1" begin="0" end="5">
      <node rel="hd" word="Wil" lemma="willen" pt="ww" pos="verb" begin="0" end="1" id="2"/>
      <node rel="su" word="je" lemma="je" pt="vnw" pos="pron" begin="1" end="2" id="3"/>
      <node rel="obj1" cat="conj" id="4" begin="2" end="5">
        <node rel="cnj" word="koffie" lemma="koffie" pt="n" pos="noun" begin="2" end="3" id="5"/>
        <node rel="crd" word="of" lemma="of" pt="vg" pos="vg" begin="3" end="4" id="6"/>
        <node rel="cnj" word="thee" lemma="thee" pt="n" pos="noun" begin="4" end="5" id="7"/>
      </node>
    </node>
    <node rel="--" word="?" lemma="?" pt="let" pos="punct" begin="5" end="6" id="8"/>
  </node>
  <sentence>Wil je koffie of thee ?</sentence>
</alpino_ds>
