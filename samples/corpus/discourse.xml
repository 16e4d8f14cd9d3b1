<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="du" id="1" begin="0" end="7">
      <node rel="tag" word="Ja" lemma="ja" pt="tsw" pos="tag" begin="0" end="1" id="2"/>
      <node rel="nucl" cat="smain" id="3" begin="2" end="4">
        <node rel="su" word="het" lemma="het" pt="vnw" pos="pron" begin="2" end="3" id="4"/>
        <node rel="hd" word="regent" lemma="regenen" pt="ww" pos="verb" begin="3" end="4" id="5"/>
      </node>
      <node rel="tag" cat="sv1" id="6" begin="5" end="7">
        <node rel="hd" word="zei" lemma="zeggen" pt="ww" pos="verb" begin="5" end="6" id="7"/>
        <node rel="su" word="ze" lemma="ze" pt="vnw" pos="pron" begin="6" end="7" id="8"/>
      </node>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="1" end="2" id="9"/>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="4" end="5" id="10"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="11"/>
  </node>
  <sentence>Ja , het regent , zei ze .</sentence>
</alpino_ds>
