<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="whq" id="1" begin="0" end="6">
      <node rel="whd" index="1" cat="pp" id="2" begin="0" end="3">
        <node rel="hd" word="Met" lemma="met" pt="vz" pos="prep" begin="0" end="1" id="3"/>
        <node rel="obj1" cat="np" id="4" begin="1" end="3">
          <node rel="det" word="welke" lemma="welk" pt="vnw" pos="pron" begin="1" end="2" id="5"/>
          <node rel="hd" word="trein" lemma="trein" pt="n" pos="noun" begin="2" end="3" id="6"/>
        </node>
      </node>
      <node rel="body" cat="sv1" id="7" begin="0" end="6">
        <node rel="hd" word="is" lemma="zijn" pt="ww" pos="verb" begin="3" end="4" id="8"/>
        <node rel="su" index="2" word="zij" lemma="zij" pt="vnw" pos="pron" begin="4" end="5" id="9"/>
        <node rel="vc" cat="ppart" id="10" begin="0" end="6">
          <node rel="su" index="2" id="11" begin="4" end="5"/>
          <node rel="mod" index="1" id="12" begin="0" end="3"/>
          <node rel="hd" word="gekomen" lemma="komen" pt="ww" pos="verb" begin="5" end="6" id="13"/>
        </node>
      </node>
    </node>
    <node rel="--" word="?" lemma="?" pt="let" pos="punct" begin="6" end="7" id="14"/>
  </node>
  <sentence>Met welke trein is zij gekomen ?</sentence>
</alpino_ds>
