<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="11">
    <node rel="--" cat="du" id="1" begin="1" end="10">
      <node rel="nucl" cat="smain" id="2" begin="1" end="5">
        <node rel="su" index="1" word="We" lemma="we" pt="vnw" pos="pron" begin="1" end="2" id="3"/>
        <node rel="hd" word="hebben" lemma="hebben" pt="ww" pos="verb" begin="2" end="3" id="4"/>
        <node rel="vc" cat="ppart" id="5" begin="1" end="5">
          <node rel="su" index="1" id="6" begin="1" end="2"/>
          <node rel="mod" word="goed" lemma="goed" pt="adj" pos="adj" begin="3" end="4" id="7"/>
          <node rel="hd" word="gespeeld" lemma="spelen" pt="ww" pos="verb" begin="4" end="5" id="8"/>
        </node>
      </node>
      <node rel="tag" cat="sv1" id="9" begin="7" end="10">
        <node rel="hd" word="zei" lemma="zeggen" pt="ww" pos="verb" begin="7" end="8" id="10"/>
        <node rel="su" cat="np" id="11" begin="8" end="10">
          <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="8" end="9" id="12"/>
          <node rel="hd" word="trainer" lemma="trainer" pt="n" pos="noun" begin="9" end="10" id="13"/>
        </node>
      </node>
    </node>
    <node rel="--" word="&quot;" lemma="&quot;" pt="let" pos="punct" begin="0" end="1" id="14"/>
    <node rel="--" word="&quot;" lemma="&quot;" pt="let" pos="punct" begin="5" end="6" id="15"/>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="6" end="7" id="16"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="10" end="11" id="17"/>
  </node>
  <sentence>" We hebben goed gespeeld " , zei de trainer .</sentence>
</alpino_ds>
