<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="whq" id="1" begin="0" end="5">
      <node rel="whd" index="1" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="Welke" lemma="welk" pt="vnw" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="film" lemma="film" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="body" cat="sv1" id="5" begin="0" end="5">
        <node rel="hd" word="hebben" lemma="hebben" pt="ww" pos="verb" begin="2" end="3" id="6"/>
        <node rel="su" index="2" word="jullie" lemma="jullie" pt="vnw" pos="pron" begin="3" end="4" id="7"/>
        <node rel="vc" cat="ppart" id="8" begin="0" end="5">
          <node rel="su" index="2" id="9" begin="3" end="4"/>
          <node rel="obj1" index="1" id="10" begin="0" end="2"/>
          <node rel="hd" word="gezien" lemma="zien" pt="ww" pos="verb" begin="4" end="5" id="11"/>
        </node>
      </node>
    </node>
    <node rel="--" word="?" lemma="?" pt="let" pos="punct" begin="5" end="6" id="12"/>
  </node>
  <sentence>Welke film hebben jullie gezien ?</sentence>
</alpino_ds>
