<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="su" cat="np" id="2" begin="0" end="6">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="man" lemma="man" pt="n" pos="noun" begin="1" end="2" id="4"/>
        <node rel="mod" cat="rel" id="5" begin="2" end="6">
          <node rel="rhd" index="1" cat="pp" id="6" begin="2" end="4">
            <node rel="hd" word="met" lemma="met" pt="vz" pos="prep" begin="2" end="3" id="7"/>
            <node rel="obj1" word="wie" lemma="wie" pt="vnw" pos="pron" begin="3" end="4" id="8"/>
          </node>
          <node rel="body" cat="ssub" id="9" begin="2" end="6">
            <node rel="pc" index="1" id="10" begin="2" end="4"/>
            <node rel="su" word="zij" lemma="zij" pt="vnw" pos="pron" begin="4" end="5" id="11"/>
            <node rel="hd" word="praat" lemma="praten" pt="ww" pos="verb" begin="5" end="6" id="12"/>
          </node>
        </node>
      </node>
      <node rel="hd" word="lacht" lemma="lachen" pt="ww" pos="verb" begin="6" end="7" id="13"/>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="14"/>
  </node>
  <sentence>De man met wie zij praat lacht .</sentence>
</alpino_ds>
