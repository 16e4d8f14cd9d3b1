<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="10">
    <node rel="--" cat="smain" id="1" begin="0" end="9">
      <node rel="su" cat="mwu" id="2" begin="0" end="2">
        <node rel="mwp" word="Den" lemma="Den" pt="spec" pos="name" begin="0" end="1" id="3"/>
        <node rel="mwp" word="Haag" lemma="Haag" pt="spec" pos="name" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="sluit" lemma="sluiten" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="obj1" cat="np" id="6" begin="3" end="5">
        <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="3" end="4" id="7"/>
        <node rel="hd" word="strand" lemma="strand" pt="n" pos="noun" begin="4" end="5" id="8"/>
      </node>
      <node rel="mod" cat="pp" id="9" begin="5" end="9">
        <node rel="hd" cat="mwu" id="10" begin="5" end="8">
          <node rel="mwp" word="in" lemma="in" pt="vz" pos="prep" begin="5" end="6" id="11"/>
          <node rel="mwp" word="verband" lemma="verband" pt="n" pos="noun" begin="6" end="7" id="12"/>
          <node rel="mwp" word="met" lemma="met" pt="vz" pos="prep" begin="7" end="8" id="13"/>
        </node>
        <node rel="obj1" word="storm" lemma="storm" pt="n" pos="noun" begin="8" end="9" id="14"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="9" end="10" id="15"/>
  </node>
  <sentence>Den Haag sluit het strand in verband met storm .</sentence>
</alpino_ds>
