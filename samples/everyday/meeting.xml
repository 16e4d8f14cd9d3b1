<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="smain" id="1" begin="0" end="5">
      <node rel="su" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="vergadering" lemma="vergadering" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="duurde" lemma="duren" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="me" cat="np" id="6" begin="3" end="5">
        <node rel="det" word="drie" lemma="drie" pt="tw" pos="num" begin="3" end="4" id="7"/>
        <node rel="hd" word="uur" lemma="uur" pt="n" pos="noun" begin="4" end="5" id="8"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="5" end="6" id="9"/>
  </node>
  <sentence>De vergadering duurde drie uur .</sentence>
</alpino_ds>
