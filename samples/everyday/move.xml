<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="10">
    <node rel="--" cat="smain" id="1" begin="0" end="9">
      <node rel="su" index="1" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="Mijn" lemma="mijn" pt="vnw" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="ouders" lemma="ouder" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="zijn" lemma="zijn" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="vc" cat="ppart" id="6" begin="0" end="9">
        <node rel="su" index="1" id="7" begin="0" end="2"/>
        <node rel="mod" cat="np" id="8" begin="3" end="5">
          <node rel="mod" word="vorig" lemma="vorig" pt="adj" pos="adj" begin="3" end="4" id="9"/>
          <node rel="hd" word="jaar" lemma="jaar" pt="n" pos="noun" begin="4" end="5" id="10"/>
        </node>
        <node rel="ld" cat="pp" id="11" begin="5" end="8">
          <node rel="hd" word="naar" lemma="naar" pt="vz" pos="prep" begin="5" end="6" id="12"/>
          <node rel="obj1" cat="mwu" id="13" begin="6" end="8">
            <node rel="mwp" word="Den" lemma="Den" pt="spec" pos="name" begin="6" end="7" id="14"/>
            <node rel="mwp" word="Bosch" lemma="Bosch" pt="spec" pos="name" begin="7" end="8" id="15"/>
          </node>
        </node>
        <node rel="hd" word="verhuisd" lemma="verhuizen" pt="ww" pos="verb" begin="8" end="9" id="16"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="9" end="10" id="17"/>
  </node>
  <sentence>Mijn ouders zijn vorig jaar naar Den Bosch verhuisd .</sentence>
</alpino_ds>
