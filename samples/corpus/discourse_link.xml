<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="du" id="1" begin="0" end="5">
      <node rel="dlink" word="Maar" lemma="maar" pt="vg" pos="vg" begin="0" end="1" id="2"/>
      <node rel="nucl" cat="smain" id="3" begin="1" end="5">
        <node rel="su" cat="np" id="4" begin="1" end="3">
          <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="1" end="2" id="5"/>
          <node rel="hd" word="trein" lemma="trein" pt="n" pos="noun" begin="2" end="3" id="6"/>
        </node>
        <node rel="hd" word="kwam" lemma="komen" pt="ww" pos="verb" begin="3" end="4" id="7"/>
        <node rel="mod" word="niet" lemma="niet" pt="bw" pos="adv" begin="4" end="5" id="8"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="9"/>
  </node>
  <sentence>Maar de trein kwam niet .</sentence>
</alpino_ds>
