<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="smain" id="1" begin="0" end="6">
      <node rel="su" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="Veel" lemma="veel" pt="vnw" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="studenten" lemma="student" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="werken" lemma="werken" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="mod" cat="pp" id="6" begin="3" end="6">
        <node rel="hd" word="in" lemma="in" pt="vz" pos="prep" begin="3" end="4" id="7"/>
        <node rel="obj1" cat="np" id="8" begin="4" end="6">
          <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="4" end="5" id="9"/>
          <node rel="hd" word="weekend" lemma="weekend" pt="n" pos="noun" begin="5" end="6" id="10"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="6" end="7" id="11"/>
  </node>
  <sentence>Veel studenten werken in het weekend .</sentence>
</alpino_ds>
