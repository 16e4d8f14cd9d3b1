<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="smain" id="1" begin="0" end="8">
      <node rel="su" word="Ik" lemma="ik" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="denk" lemma="denken" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="vc" cat="cp" id="4" begin="2" end="8">
        <node rel="cmp" word="dat" lemma="dat" pt="vg" pos="comp" begin="2" end="3" id="5"/>
        <node rel="body" cat="ssub" id="6" begin="3" end="8">
          <node rel="su" cat="np" id="7" begin="3" end="5">
            <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="3" end="4" id="8"/>
            <node rel="hd" word="winkel" lemma="winkel" pt="n" pos="noun" begin="4" end="5" id="9"/>
          </node>
          <node rel="mod" word="al" lemma="al" pt="bw" pos="adv" begin="5" end="6" id="10"/>
          <node rel="predc" word="gesloten" lemma="sluiten" pt="ww" pos="adj" begin="6" end="7" id="11"/>
          <node rel="hd" word="is" lemma="zijn" pt="ww" pos="verb" begin="7" end="8" id="12"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="8" end="9" id="13"/>
  </node>
  <sentence>Ik denk dat de winkel al gesloten is .</sentence>
</alpino_ds>
