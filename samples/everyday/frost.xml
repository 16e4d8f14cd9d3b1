<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="10">
    <node rel="--" cat="smain" id="1" begin="0" end="9">
      <node rel="mod" cat="cp" id="2" begin="0" end="4">
        <node rel="cmp" word="Als" lemma="als" pt="vg" pos="comp" begin="0" end="1" id="3"/>
        <node rel="body" cat="ssub" id="4" begin="1" end="4">
          <node rel="su" word="het" lemma="het" pt="vnw" pos="pron" begin="1" end="2" id="5"/>
          <node rel="mod" word="vannacht" lemma="vannacht" pt="bw" pos="adv" begin="2" end="3" id="6"/>
          <node rel="hd" word="vriest" lemma="vriezen" pt="ww" pos="verb" begin="3" end="4" id="7"/>
        </node>
      </node>
      <node rel="hd" word="kunnen" lemma="kunnen" pt="ww" pos="verb" begin="5" end="6" id="8"/>
      <node rel="su" index="1" word="we" lemma="we" pt="vnw" pos="pron" begin="6" end="7" id="9"/>
      <node rel="vc" cat="inf" id="10" begin="6" end="9">
        <node rel="su" index="1" id="11" begin="6" end="7"/>
        <node rel="mod" word="morgen" lemma="morgen" pt="bw" pos="adv" begin="7" end="8" id="12"/>
        <node rel="hd" word="schaatsen" lemma="schaatsen" pt="ww" pos="verb" begin="8" end="9" id="13"/>
      </node>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="4" end="5" id="14"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="9" end="10" id="15"/>
  </node>
  <sentence>Als het vannacht vriest , kunnen we morgen schaatsen .</sentence>
</alpino_ds>
