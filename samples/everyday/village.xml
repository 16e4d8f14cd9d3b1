<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="11">
    <node rel="--" cat="smain" id="1" begin="0" end="10">
      <node rel="su" cat="np" id="2" begin="0" end="5">
        <node rel="det" word="Het" lemma="het" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="dorp" lemma="dorp" pt="n" pos="noun" begin="1" end="2" id="4"/>
        <node rel="mod" cat="rel" id="5" begin="2" end="5">
          <node rel="rhd" index="1" word="waar" lemma="waar" pt="vnw" pos="adv" begin="2" end="3" id="6"/>
          <node rel="body" cat="ssub" id="7" begin="2" end="5">
            <node rel="mod" index="1" id="8" begin="2" end="3"/>
            <node rel="su" word="zij" lemma="zij" pt="vnw" pos="pron" begin="3" end="4" id="9"/>
            <node rel="hd" word="opgroeide" lemma="opgroeien" pt="ww" pos="verb" begin="4" end="5" id="10"/>
          </node>
        </node>
      </node>
      <node rel="hd" word="heeft" lemma="hebben" pt="ww" pos="verb" begin="6" end="7" id="11"/>
      <node rel="obj1" cat="np" id="12" begin="7" end="9">
        <node rel="det" word="geen" lemma="geen" pt="vnw" pos="det" begin="7" end="8" id="13"/>
        <node rel="hd" word="school" lemma="school" pt="n" pos="noun" begin="8" end="9" id="14"/>
      </node>
      <node rel="mod" word="meer" lemma="veel" pt="vnw" pos="adv" begin="9" end="10" id="15"/>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="5" end="6" id="16"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="10" end="11" id="17"/>
  </node>
  <sentence>Het dorp waar zij opgroeide , heeft geen school meer .</sentence>
</alpino_ds>
