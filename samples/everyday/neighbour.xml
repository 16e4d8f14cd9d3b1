<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="11">
    <node rel="--" cat="smain" id="1" begin="0" end="10">
      <node rel="su" cat="np" id="2" begin="0" end="6">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="vrouw" lemma="vrouw" pt="n" pos="noun" begin="1" end="2" id="4"/>
        <node rel="mod" cat="rel" id="5" begin="2" end="6">
          <node rel="rhd" index="1" word="die" lemma="die" pt="vnw" pos="pron" begin="2" end="3" id="6"/>
          <node rel="body" cat="ssub" id="7" begin="2" end="6">
            <node rel="su" index="1" id="8" begin="2" end="3"/>
            <node rel="ld" cat="pp" id="9" begin="3" end="5">
              <node rel="hd" word="naast" lemma="naast" pt="vz" pos="prep" begin="3" end="4" id="10"/>
              <node rel="obj1" word="ons" lemma="ons" pt="vnw" pos="pron" begin="4" end="5" id="11"/>
            </node>
            <node rel="hd" word="woont" lemma="wonen" pt="ww" pos="verb" begin="5" end="6" id="12"/>
          </node>
        </node>
      </node>
      <node rel="hd" word="speelt" lemma="spelen" pt="ww" pos="verb" begin="7" end="8" id="13"/>
      <node rel="mod" word="prachtig" lemma="prachtig" pt="adj" pos="adj" begin="8" end="9" id="14"/>
      <node rel="obj1" word="piano" lemma="piano" pt="n" pos="noun" begin="9" end="10" id="15"/>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="6" end="7" id="16"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="10" end="11" id="17"/>
  </node>
  <sentence>De vrouw die naast ons woont , speelt prachtig piano .</sentence>
</alpino_ds>
