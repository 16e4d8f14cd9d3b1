<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="smain" id="1" begin="0" end="6">
      <node rel="su" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="kwam" lemma="komen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="mod" cat="pp" id="4" begin="2" end="6">
        <node rel="hd" word="op" lemma="op" pt="vz" pos="prep" begin="2" end="3" id="5"/>
        <node rel="obj1" cat="mwu" id="6" begin="3" end="6">
          <node rel="mwp" word="3" lemma="3" pt="tw" pos="num" begin="3" end="4" id="7"/>
          <node rel="mwp" word="mei" lemma="mei" pt="n" pos="noun" begin="4" end="5" id="8"/>
          <node rel="mwp" word="1945" lemma="1945" pt="tw" pos="num" begin="5" end="6" id="9"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="6" end="7" id="10"/>
  </node>
  <sentence>Zij kwam op 3 mei 1945 .</sentence>
</alpino_ds>
