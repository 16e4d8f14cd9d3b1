<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="11">
    <node rel="--" cat="smain" id="1" begin="0" end="10">
      <node rel="su" cat="np" id="2" begin="0" end="4">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="trein" lemma="trein" pt="n" pos="noun" begin="1" end="2" id="4"/>
        <node rel="mod" cat="pp" id="5" begin="2" end="4">
          <node rel="hd" word="naar" lemma="naar" pt="vz" pos="prep" begin="2" end="3" id="6"/>
          <node rel="obj1" word="Groningen" lemma="Groningen" pt="n" pos="name" begin="3" end="4" id="7"/>
        </node>
      </node>
      <node rel="hd" word="vertrekt" lemma="vertrekken" pt="ww" pos="verb" begin="4" end="5" id="8"/>
      <node rel="mod" word="vandaag" lemma="vandaag" pt="bw" pos="adv" begin="5" end="6" id="9"/>
      <node rel="ld" cat="pp" id="10" begin="6" end="10">
        <node rel="hd" word="van" lemma="van" pt="vz" pos="prep" begin="6" end="7" id="11"/>
        <node rel="obj1" cat="np" id="12" begin="7" end="10">
          <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="7" end="8" id="13"/>
          <node rel="mod" word="ander" lemma="ander" pt="adj" pos="adj" begin="8" end="9" id="14"/>
          <node rel="hd" word="spoor" lemma="spoor" pt="n" pos="noun" begin="9" end="10" id="15"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="10" end="11" id="16"/>
  </node>
  <sentence>De trein naar Groningen vertrekt vandaag van een ander spoor .</sentence>
</alpino_ds>
