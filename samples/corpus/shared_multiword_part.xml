<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="smain" id="1" begin="0" end="8">
      <node rel="su" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="winkel" lemma="winkel" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="sluit" lemma="sluiten" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="mod" cat="pp" id="6" begin="3" end="8">
        <node rel="hd" word="van" lemma="van" pt="vz" pos="prep" begin="3" end="4" id="7"/>
        <node rel="obj1" cat="mwu" id="8" begin="4" end="8">
          <node rel="mwp" word="twee" lemma="twee" pt="tw" pos="num" begin="4" end="5" id="9"/>
          <node rel="mwp" index="1" id="10" begin="7" end="8"/>
        </node>
      </node>
      <node rel="mod" cat="pp" id="11" begin="5" end="8">
        <node rel="hd" word="tot" lemma="tot" pt="vz" pos="prep" begin="5" end="6" id="12"/>
        <node rel="obj1" cat="mwu" id="13" begin="6" end="8">
          <node rel="mwp" word="drie" lemma="drie" pt="tw" pos="num" begin="6" end="7" id="14"/>
          <node rel="mwp" index="1" word="uur" lemma="uur" pt="n" pos="noun" begin="7" end="8" id="15"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="8" end="9" id="16"/>
  </node>
  <sentence>De winkel sluit van twee tot drie uur .</sentence>
</alpino_ds>
