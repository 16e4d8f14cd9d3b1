<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="11">
    <node rel="--" cat="conj" id="1" begin="0" end="10">
      <node rel="cnj" cat="smain" id="2" begin="0" end="4">
        <node rel="su" cat="np" id="3" begin="0" end="2">
          <node rel="det" word="Het" lemma="het" pt="lid" pos="det" begin="0" end="1" id="4"/>
          <node rel="hd" word="hotel" lemma="hotel" pt="n" pos="noun" begin="1" end="2" id="5"/>
        </node>
        <node rel="hd" word="was" lemma="zijn" pt="ww" pos="verb" begin="2" end="3" id="6"/>
        <node rel="predc" word="eenvoudig" lemma="eenvoudig" pt="adj" pos="adj" begin="3" end="4" id="7"/>
      </node>
      <node rel="crd" word="maar" lemma="maar" pt="vg" pos="vg" begin="5" end="6" id="8"/>
      <node rel="cnj" cat="smain" id="9" begin="6" end="10">
        <node rel="su" cat="np" id="10" begin="6" end="8">
          <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="6" end="7" id="11"/>
          <node rel="hd" word="kamers" lemma="kamer" pt="n" pos="noun" begin="7" end="8" id="12"/>
        </node>
        <node rel="hd" word="waren" lemma="zijn" pt="ww" pos="verb" begin="8" end="9" id="13"/>
        <node rel="predc" word="schoon" lemma="schoon" pt="adj" pos="adj" begin="9" end="10" id="14"/>
      </node>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="4" end="5" id="15"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="10" end="11" id="16"/>
  </node>
  <sentence>Het hotel was eenvoudig , maar de kamers waren schoon .</sentence>
</alpino_ds>
