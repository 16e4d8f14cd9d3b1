<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="su" word="We" lemma="we" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="sparen" lemma="sparen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="mod" cat="oti" id="4" begin="2" end="7">
        <node rel="cmp" word="om" lemma="om" pt="vz" pos="comp" begin="2" end="3" id="5"/>
        <node rel="body" cat="ti" id="6" begin="3" end="7">
          <node rel="cmp" word="te" lemma="te" pt="vz" pos="comp" begin="5" end="6" id="7"/>
          <node rel="body" cat="inf" id="8" begin="3" end="7">
            <node rel="obj1" cat="np" id="9" begin="3" end="5">
              <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="3" end="4" id="10"/>
              <node rel="hd" word="huis" lemma="huis" pt="n" pos="noun" begin="4" end="5" id="11"/>
            </node>
            <node rel="hd" word="kopen" lemma="kopen" pt="ww" pos="verb" begin="6" end="7" id="12"/>
          </node>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="13"/>
  </node>
  <sentence>We sparen om een huis te kopen .</sentence>
</alpino_ds>
