<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="conj" id="1" begin="0" end="8">
      <node rel="cnj" cat="smain" id="2" begin="0" end="4">
        <node rel="su" index="1" word="Sanne" lemma="Sanne" pt="n" pos="name" begin="0" end="1" id="3"/>
        <node rel="hd" word="pakte" lemma="pakken" pt="ww" pos="verb" begin="1" end="2" id="4"/>
        <node rel="obj1" cat="np" id="5" begin="2" end="4">
          <node rel="det" word="haar" lemma="haar" pt="vnw" pos="det" begin="2" end="3" id="6"/>
          <node rel="hd" word="jas" lemma="jas" pt="n" pos="noun" begin="3" end="4" id="7"/>
        </node>
      </node>
      <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="4" end="5" id="8"/>
      <node rel="cnj" cat="smain" id="9" begin="0" end="8">
        <node rel="su" index="1" id="10" begin="0" end="1"/>
        <node rel="hd" word="liep" lemma="lopen" pt="ww" pos="verb" begin="5" end="6" id="11"/>
        <node rel="ld" cat="pp" id="12" begin="6" end="8">
          <node rel="hd" word="naar" lemma="naar" pt="vz" pos="prep" begin="6" end="7" id="13"/>
          <node rel="obj1" word="buiten" lemma="buiten" pt="vz" pos="adv" begin="7" end="8" id="14"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="8" end="9" id="15"/>
  </node>
  <sentence>Sanne pakte haar jas en liep naar buiten .</sentence>
</alpino_ds>
