<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="su" index="1" word="Hij" lemma="hij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="probeert" lemma="proberen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="vc" cat="ti" id="4" begin="0" end="7">
        <node rel="cmp" word="te" lemma="te" pt="vz" pos="comp" begin="5" end="6" id="5"/>
        <node rel="body" cat="inf" id="6" begin="0" end="7">
          <node rel="su" index="1" id="7" begin="0" end="1"/>
          <node rel="obj1" cat="np" id="8" begin="2" end="4">
            <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="2" end="3" id="9"/>
            <node rel="hd" word="band" lemma="band" pt="n" pos="noun" begin="3" end="4" id="10"/>
          </node>
          <node rel="predm" word="zelf" lemma="zelf" pt="bw" pos="adv" begin="4" end="5" id="11"/>
          <node rel="hd" word="plakken" lemma="plakken" pt="ww" pos="verb" begin="6" end="7" id="12"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="13"/>
  </node>
  <sentence>Hij probeert de band zelf te plakken .</sentence>
</alpino_ds>
