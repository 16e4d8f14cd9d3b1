<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="smain" id="1" begin="0" end="6">
      <node rel="su" index="1" word="Het" lemma="het" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="is" lemma="zijn" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="vc" cat="ppart" id="4" begin="0" end="6">
        <node rel="pobj1" index="1" id="5" begin="0" end="1"/>
        <node rel="obj2" index="2" word="hem" lemma="hem" pt="vnw" pos="pron" begin="2" end="3" id="6"/>
        <node rel="hd" word="toegestaan" lemma="toestaan" pt="ww" pos="verb" begin="3" end="4" id="7"/>
        <node rel="vc" cat="ti" id="8" begin="2" end="6">
          <node rel="cmp" word="te" lemma="te" pt="vz" pos="prep" begin="4" end="5" id="9"/>
          <node rel="body" cat="inf" id="10" begin="2" end="6">
            <node rel="su" index="2" id="11" begin="2" end="3"/>
            <node rel="hd" word="gaan" lemma="gaan" pt="ww" pos="verb" begin="5" end="6" id="12"/>
          </node>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="6" end="7" id="13"/>
  </node>
  <sentence>Het is hem toegestaan te gaan .</sentence>
</alpino_ds>
