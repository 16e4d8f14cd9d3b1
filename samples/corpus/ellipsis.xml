<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="sup" word="Het" lemma="het" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="is" lemma="zijn" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="vc" cat="ti" id="4" begin="2" end="7">
        <node rel="cmp" word="te" lemma="te" pt="vz" pos="prep" begin="2" end="3" id="5"/>
        <node rel="body" cat="inf" id="6" begin="3" end="7">
          <node rel="hd" word="hopen" lemma="hopen" pt="ww" pos="verb" begin="3" end="4" id="7"/>
          <node rel="vc" index="1" id="8" begin="4" end="7"/>
        </node>
      </node>
      <node rel="su" index="1" cat="cp" id="9" begin="4" end="7">
        <node rel="cmp" word="dat" lemma="dat" pt="vg" pos="vg" begin="4" end="5" id="10"/>
        <node rel="body" cat="ssub" id="11" begin="5" end="7">
          <node rel="su" word="het" lemma="het" pt="vnw" pos="pron" begin="5" end="6" id="12"/>
          <node rel="hd" word="dooit" lemma="dooien" pt="ww" pos="verb" begin="6" end="7" id="13"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="14"/>
  </node>
  <sentence>Het is te hopen dat het dooit .</sentence>
</alpino_ds>
