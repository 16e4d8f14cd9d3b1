<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="su" word="Niemand" lemma="niemand" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="weet" lemma="weten" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="vc" cat="whsub" id="4" begin="2" end="7">
        <node rel="whd" index="1" word="wanneer" lemma="wanneer" pt="bw" pos="adv" begin="2" end="3" id="5"/>
        <node rel="body" cat="ssub" id="6" begin="2" end="7">
          <node rel="mod" index="1" id="7" begin="2" end="3"/>
          <node rel="su" cat="np" id="8" begin="3" end="6">
            <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="3" end="4" id="9"/>
            <node rel="mod" word="volgende" lemma="volgen" pt="ww" pos="adj" begin="4" end="5" id="10"/>
            <node rel="hd" word="bus" lemma="bus" pt="n" pos="noun" begin="5" end="6" id="11"/>
          </node>
          <node rel="hd" word="komt" lemma="komen" pt="ww" pos="verb" begin="6" end="7" id="12"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="13"/>
  </node>
  <sentence>Niemand weet wanneer de volgende bus komt .</sentence>
</alpino_ds>
