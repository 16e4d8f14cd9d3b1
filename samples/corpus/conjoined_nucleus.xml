<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="conj" id="1" begin="0" end="8">
      <node rel="cnj" cat="smain" id="2" begin="0" end="2">
        <node rel="su" word="Hij" lemma="hij" pt="vnw" pos="pron" begin="0" end="1" id="3"/>
        <node rel="hd" word="kwam" lemma="komen" pt="ww" pos="verb" begin="1" end="2" id="4"/>
      </node>
      <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="2" end="3" id="5"/>
      <node rel="cnj" cat="du" id="6" begin="4" end="8">
        <node rel="tag" word="ja" lemma="ja" pt="tsw" pos="tag" begin="4" end="5" id="7"/>
        <node rel="nucl" cat="smain" id="8" begin="6" end="8">
          <node rel="su" word="hij" lemma="hij" pt="vnw" pos="pron" begin="6" end="7" id="9"/>
          <node rel="hd" word="won" lemma="winnen" pt="ww" pos="verb" begin="7" end="8" id="10"/>
        </node>
      </node>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="3" end="4" id="11"/>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="5" end="6" id="12"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="8" end="9" id="13"/>
  </node>
  <sentence>Hij kwam en , ja , hij won .</sentence>
</alpino_ds>
