<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="np" id="1" begin="0" end="8">
      <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="0" end="1" id="2"/>
      <node rel="hd" word="taart" lemma="taart" pt="n" pos="noun" begin="1" end="2" id="3"/>
      <node rel="mod" cat="rel" id="4" begin="2" end="8">
        <node rel="rhd" index="1" word="die" lemma="die" pt="vnw" pos="pron" begin="2" end="3" id="5"/>
        <node rel="body" cat="conj" id="6" begin="2" end="8">
          <node rel="cnj" cat="ssub" id="7" begin="2" end="5">
            <node rel="obj1" index="1" id="8" begin="2" end="3"/>
            <node rel="su" word="Anna" lemma="Anna" pt="n" pos="noun" begin="3" end="4" id="9"/>
            <node rel="hd" word="bakt" lemma="bakken" pt="ww" pos="verb" begin="4" end="5" id="10"/>
          </node>
          <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="5" end="6" id="11"/>
          <node rel="cnj" cat="ssub" id="12" begin="2" end="8">
            <node rel="obj1" index="1" id="13" begin="2" end="3"/>
            <node rel="su" word="Bram" lemma="Bram" pt="n" pos="noun" begin="6" end="7" id="14"/>
            <node rel="hd" word="eet" lemma="eten" pt="ww" pos="verb" begin="7" end="8" id="15"/>
          </node>
        </node>
      </node>
    </node>
  </node>
  <sentence>de taart die Anna bakt en Bram eet</sentence>
</alpino_ds>
