<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="5">
    <node rel="--" cat="conj" id="1" begin="0" end="5">
      <node rel="cnj" cat="np" id="2" begin="0" end="3">
        <node rel="det" index="1" word="de" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="mod" index="2" word="oude" lemma="oud" pt="adj" pos="adj" begin="1" end="2" id="4"/>
        <node rel="hd" word="mannen" lemma="man" pt="n" pos="noun" begin="2" end="3" id="5"/>
      </node>
      <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="3" end="4" id="6"/>
      <node rel="cnj" cat="np" id="7" begin="0" end="5">
        <node rel="det" index="1" id="8" begin="0" end="1"/>
        <node rel="mod" index="2" id="9" begin="1" end="2"/>
        <node rel="hd" word="vrouwen" lemma="vrouw" pt="n" pos="noun" begin="4" end="5" id="10"/>
      </node>
    </node>
  </node>
  <sentence>de oude mannen en vrouwen</sentence>
</alpino_ds>
