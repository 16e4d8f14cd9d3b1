<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="smain" id="1" begin="0" end="8">
      <node rel="su" index="1" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="huren" lemma="huur" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="zijn" lemma="zijn" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="vc" cat="ppart" id="6" begin="0" end="8">
        <node rel="su" index="1" id="7" begin="0" end="2"/>
        <node rel="mod" cat="np" id="8" begin="3" end="5">
          <node rel="det" word="dit" lemma="dit" pt="vnw" pos="det" begin="3" end="4" id="9"/>
          <node rel="hd" word="jaar" lemma="jaar" pt="n" pos="noun" begin="4" end="5" id="10"/>
        </node>
        <node rel="mod" word="opnieuw" lemma="opnieuw" pt="bw" pos="adv" begin="5" end="6" id="11"/>
        <node rel="mod" word="sterk" lemma="sterk" pt="adj" pos="adj" begin="6" end="7" id="12"/>
        <node rel="hd" word="gestegen" lemma="stijgen" pt="ww" pos="verb" begin="7" end="8" id="13"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="8" end="9" id="14"/>
  </node>
  <sentence>De huren zijn dit jaar opnieuw sterk gestegen .</sentence>
</alpino_ds>
