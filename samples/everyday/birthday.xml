<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="10">
    <node rel="--" cat="smain" id="1" begin="0" end="9">
      <node rel="su" word="Wij" lemma="wij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="geven" lemma="geven" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="obj2" cat="np" id="4" begin="2" end="4">
        <node rel="det" word="onze" lemma="ons" pt="vnw" pos="det" begin="2" end="3" id="5"/>
        <node rel="hd" word="dochter" lemma="dochter" pt="n" pos="noun" begin="3" end="4" id="6"/>
      </node>
      <node rel="obj1" cat="np" id="7" begin="4" end="6">
        <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="4" end="5" id="8"/>
        <node rel="hd" word="gitaar" lemma="gitaar" pt="n" pos="noun" begin="5" end="6" id="9"/>
      </node>
      <node rel="mod" cat="pp" id="10" begin="6" end="9">
        <node rel="hd" word="voor" lemma="voor" pt="vz" pos="prep" begin="6" end="7" id="11"/>
        <node rel="obj1" cat="np" id="12" begin="7" end="9">
          <node rel="det" word="haar" lemma="haar" pt="vnw" pos="det" begin="7" end="8" id="13"/>
          <node rel="hd" word="verjaardag" lemma="verjaardag" pt="n" pos="noun" begin="8" end="9" id="14"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="9" end="10" id="15"/>
  </node>
  <sentence>Wij geven onze dochter een gitaar voor haar verjaardag .</sentence>
</alpino_ds>
