<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="smain" id="1" begin="0" end="6">
      <node rel="su" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="Mijn" lemma="mijn" pt="vnw" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="broer" lemma="broer" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="is" lemma="zijn" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="predc" cat="ap" id="6" begin="3" end="6">
        <node rel="hd" word="langer" lemma="lang" pt="adj" pos="adj" begin="3" end="4" id="7"/>
        <node rel="obcomp" cat="cp" id="8" begin="4" end="6">
          <node rel="cmp" word="dan" lemma="dan" pt="vg" pos="comparative" begin="4" end="5" id="9"/>
          <node rel="body" word="ik" lemma="ik" pt="vnw" pos="pron" begin="5" end="6" id="10"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="6" end="7" id="11"/>
  </node>
  <sentence>Mijn broer is langer dan ik .</sentence>
</alpino_ds>
