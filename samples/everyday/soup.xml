<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="smain" id="1" begin="0" end="6">
      <node rel="su" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="soep" lemma="soep" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="is" lemma="zijn" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="mod" word="nog" lemma="nog" pt="bw" pos="adv" begin="3" end="4" id="6"/>
      <node rel="predc" cat="ap" id="7" begin="4" end="6">
        <node rel="mod" word="te" lemma="te" pt="bw" pos="adv" begin="4" end="5" id="8"/>
        <node rel="hd" word="heet" lemma="heet" pt="adj" pos="adj" begin="5" end="6" id="9"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="6" end="7" id="10"/>
  </node>
  <sentence>De soep is nog te heet .</sentence>
</alpino_ds>
