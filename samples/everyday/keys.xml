<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="whq" id="1" begin="0" end="6">
      <node rel="whd" index="1" word="Waar" lemma="waar" pt="vnw" pos="adv" begin="0" end="1" id="2"/>
      <node rel="body" cat="sv1" id="3" begin="0" end="6">
        <node rel="hd" word="heb" lemma="hebben" pt="ww" pos="verb" begin="1" end="2" id="4"/>
        <node rel="su" index="2" word="je" lemma="je" pt="vnw" pos="pron" begin="2" end="3" id="5"/>
        <node rel="vc" cat="ppart" id="6" begin="0" end="6">
          <node rel="su" index="2" id="7" begin="2" end="3"/>
          <node rel="ld" index="1" id="8" begin="0" end="1"/>
          <node rel="obj1" cat="np" id="9" begin="3" end="5">
            <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="3" end="4" id="10"/>
            <node rel="hd" word="sleutels" lemma="sleutel" pt="n" pos="noun" begin="4" end="5" id="11"/>
          </node>
          <node rel="hd" word="gelegd" lemma="leggen" pt="ww" pos="verb" begin="5" end="6" id="12"/>
        </node>
      </node>
    </node>
    <node rel="--" word="?" lemma="?" pt="let" pos="punct" begin="6" end="7" id="13"/>
  </node>
  <sentence>Waar heb je de sleutels gelegd ?</sentence>
</alpino_ds>
