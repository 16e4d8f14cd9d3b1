<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="smain" id="1" begin="0" end="8">
      <node rel="sup" word="Het" lemma="het" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="is" lemma="zijn" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="predc" word="jammer" lemma="jammer" pt="adj" pos="adj" begin="2" end="3" id="4"/>
      <node rel="su" cat="cp" id="5" begin="3" end="8">
        <node rel="cmp" word="dat" lemma="dat" pt="vg" pos="comp" begin="3" end="4" id="6"/>
        <node rel="body" cat="ssub" id="7" begin="4" end="8">
          <node rel="su" index="1" word="je" lemma="je" pt="vnw" pos="pron" begin="4" end="5" id="8"/>
          <node rel="mod" word="niet" lemma="niet" pt="bw" pos="adv" begin="5" end="6" id="9"/>
          <node rel="hd" word="kunt" lemma="kunnen" pt="ww" pos="verb" begin="6" end="7" id="10"/>
          <node rel="vc" cat="inf" id="11" begin="4" end="8">
            <node rel="su" index="1" id="12" begin="4" end="5"/>
            <node rel="hd" word="komen" lemma="komen" pt="ww" pos="verb" begin="7" end="8" id="13"/>
          </node>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="8" end="9" id="14"/>
  </node>
  <sentence>Het is jammer dat je niet kunt komen .</sentence>
</alpino_ds>
