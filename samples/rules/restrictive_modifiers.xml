<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="5">
    <node rel="--" cat="smain" id="1" begin="0" end="4">
      <node rel="su" cat="np" id="2" begin="0" end="3">
        <node rel="det" word="Elke" lemma="elk" pt="vnw" pos="pron" begin="0" end="1" id="3"/>
        <node rel="mod" word="zieke" lemma="ziek" pt="adj" pos="adj" begin="1" end="2" id="4"/>
        <node rel="hd" word="leerling" lemma="leerling" pt="n" pos="noun" begin="2" end="3" id="5"/>
      </node>
      <node rel="hd" word="slaapt" lemma="slapen" pt="ww" pos="verb" begin="3" end="4" id="6"/>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="4" end="5" id="7"/>
  </node>
  <sentence>Elke zieke leerling slaapt .</sentence>
</alpino_ds>
