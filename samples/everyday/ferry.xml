<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="du" id="1" begin="0" end="7">
      <node rel="dlink" word="Maar" lemma="maar" pt="vg" pos="vg" begin="0" end="1" id="2"/>
      <node rel="nucl" cat="smain" id="3" begin="1" end="7">
        <node rel="su" cat="np" id="4" begin="1" end="4">
          <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="1" end="2" id="5"/>
          <node rel="mod" word="laatste" lemma="laat" pt="adj" pos="adj" begin="2" end="3" id="6"/>
          <node rel="hd" word="veerboot" lemma="veerboot" pt="n" pos="noun" begin="3" end="4" id="7"/>
        </node>
        <node rel="hd" word="was" lemma="zijn" pt="ww" pos="verb" begin="4" end="5" id="8"/>
        <node rel="mod" word="al" lemma="al" pt="bw" pos="adv" begin="5" end="6" id="9"/>
        <node rel="predc" word="weg" lemma="weg" pt="bw" pos="adv" begin="6" end="7" id="10"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="11"/>
  </node>
  <sentence>Maar de laatste veerboot was al weg .</sentence>
</alpino_ds>
