<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="du" id="1" begin="0" end="8">
      <node rel="dlink" word="Maar" lemma="maar" pt="vg" pos="vg" begin="0" end="1" id="2"/>
      <node rel="nucl" cat="smain" id="3" begin="1" end="8">
        <node rel="su" word="hij" lemma="hij" pt="vnw" pos="pron" begin="1" end="2" id="4"/>
        <node rel="hd" word="zei" lemma="zeggen" pt="ww" pos="verb" begin="2" end="3" id="5"/>
        <node rel="vc" cat="du" id="6" begin="4" end="8">
          <node rel="tag" word="Ja" lemma="ja" pt="tsw" pos="tag" begin="4" end="5" id="7"/>
          <node rel="nucl" cat="smain" id="8" begin="6" end="8">
            <node rel="su" word="dat" lemma="dat" pt="vnw" pos="pron" begin="6" end="7" id="9"/>
            <node rel="hd" word="klopt" lemma="kloppen" pt="ww" pos="verb" begin="7" end="8" id="10"/>
          </node>
        </node>
      </node>
    </node>
    <node rel="--" word=":" lemma=":" pt="let" pos="punct" begin="3" end="4" id="11"/>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="5" end="6" id="12"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="8" end="9" id="13"/>
  </node>
  <sentence>Maar hij zei : Ja , dat klopt .</sentence>
</alpino_ds>
