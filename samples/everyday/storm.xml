<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="11">
    <node rel="--" cat="smain" id="1" begin="0" end="10">
      <node rel="hd" word="is" lemma="zijn" pt="ww" pos="verb" begin="3" end="4" id="2"/>
      <node rel="su" index="1" cat="np" id="3" begin="4" end="6">
        <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="4" end="5" id="4"/>
        <node rel="hd" word="boom" lemma="boom" pt="n" pos="noun" begin="5" end="6" id="5"/>
      </node>
      <node rel="vc" cat="ppart" id="6" begin="0" end="10">
        <node rel="mod" cat="pp" id="7" begin="0" end="3">
          <node rel="hd" word="Tijdens" lemma="tijdens" pt="vz" pos="prep" begin="0" end="1" id="8"/>
          <node rel="obj1" cat="np" id="9" begin="1" end="3">
            <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="1" end="2" id="10"/>
            <node rel="hd" word="storm" lemma="storm" pt="n" pos="noun" begin="2" end="3" id="11"/>
          </node>
        </node>
        <node rel="su" index="1" id="12" begin="4" end="6"/>
        <node rel="ld" cat="pp" id="13" begin="6" end="9">
          <node rel="hd" word="op" lemma="op" pt="vz" pos="prep" begin="6" end="7" id="14"/>
          <node rel="obj1" cat="np" id="15" begin="7" end="9">
            <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="7" end="8" id="16"/>
            <node rel="hd" word="dak" lemma="dak" pt="n" pos="noun" begin="8" end="9" id="17"/>
          </node>
        </node>
        <node rel="hd" word="gevallen" lemma="vallen" pt="ww" pos="verb" begin="9" end="10" id="18"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="10" end="11" id="19"/>
  </node>
  <sentence>Tijdens de storm is een boom op het dak gevallen .</sentence>
</alpino_ds>
