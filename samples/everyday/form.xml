<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="su" index="1" word="U" lemma="u" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="moet" lemma="moeten" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="vc" cat="inf" id="4" begin="0" end="7">
        <node rel="su" index="1" id="5" begin="0" end="1"/>
        <node rel="obj1" cat="np" id="6" begin="2" end="4">
          <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="2" end="3" id="7"/>
          <node rel="hd" word="formulier" lemma="formulier" pt="n" pos="noun" begin="3" end="4" id="8"/>
        </node>
        <node rel="mod" cat="pp" id="9" begin="4" end="6">
          <node rel="hd" word="voor" lemma="voor" pt="vz" pos="prep" begin="4" end="5" id="10"/>
          <node rel="obj1" word="vrijdag" lemma="vrijdag" pt="n" pos="noun" begin="5" end="6" id="11"/>
        </node>
        <node rel="hd" word="invullen" lemma="invullen" pt="ww" pos="verb" begin="6" end="7" id="12"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="13"/>
  </node>
  <sentence>U moet het formulier voor vrijdag invullen .</sentence>
</alpino_ds>
