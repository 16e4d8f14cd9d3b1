<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="smain" id="1" begin="0" end="8">
      <node rel="su" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="kiest" lemma="kiezen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="pc" cat="pp" id="4" begin="2" end="4">
        <node rel="hd" word="voor" lemma="voor" pt="vz" pos="prep" begin="2" end="3" id="5"/>
        <node rel="obj1" word="thee" lemma="thee" pt="n" pos="noun" begin="3" end="4" id="6"/>
      </node>
      <node rel="mod" cat="pp" id="7" begin="4" end="8">
        <node rel="hd" cat="mwu" id="8" begin="4" end="7">
          <node rel="mwp" word="in" lemma="in" pt="vz" pos="prep" begin="4" end="5" id="9"/>
          <node rel="mwp" word="plaats" lemma="plaats" pt="n" pos="noun" begin="5" end="6" id="10"/>
          <node rel="mwp" word="van" lemma="van" pt="vz" pos="prep" begin="6" end="7" id="11"/>
        </node>
        <node rel="obj1" word="koffie" lemma="koffie" pt="n" pos="noun" begin="7" end="8" id="12"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="8" end="9" id="13"/>
  </node>
  <sentence>Zij kiest voor thee in plaats van koffie .</sentence>
</alpino_ds>
