<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="np" id="1" begin="0" end="7">
      <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="0" end="1" id="2"/>
      <node rel="hd" word="man" lemma="man" pt="n" pos="noun" begin="1" end="2" id="3"/>
      <node rel="mod" cat="rel" id="4" begin="2" end="7">
        <node rel="rhd" index="1" word="die" lemma="die" pt="vnw" pos="pron" begin="2" end="3" id="5"/>
        <node rel="body" cat="conj" id="6" begin="2" end="7">
          <node rel="cnj" cat="ssub" id="7" begin="2" end="4">
            <node rel="su" index="1" id="8" begin="2" end="3"/>
            <node rel="hd" word="lacht" lemma="lachen" pt="ww" pos="verb" begin="3" end="4" id="9"/>
          </node>
          <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="4" end="5" id="10"/>
          <node rel="cnj" cat="ssub" id="11" begin="2" end="7">
            <node rel="obj1" index="1" id="12" begin="2" end="3"/>
            <node rel="su" word="ik" lemma="ik" pt="vnw" pos="pron" begin="5" end="6" id="13"/>
            <node rel="hd" word="bewonder" lemma="bewonderen" pt="ww" pos="verb" begin="6" end="7" id="14"/>
          </node>
        </node>
      </node>
    </node>
  </node>
  <sentence>de man die lacht en ik bewonder</sentence>
</alpino_ds>
