<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="7">
    <node rel="--" cat="smain" id="1" begin="0" end="6">
      <node rel="su" cat="np" id="2" begin="0" end="5">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="kans" lemma="kans" pt="n" pos="noun" begin="1" end="2" id="4"/>
        <node rel="vc" cat="cp" id="5" begin="2" end="5">
          <node rel="cmp" word="dat" lemma="dat" pt="vg" pos="vg" begin="2" end="3" id="6"/>
          <node rel="body" cat="ssub" id="7" begin="3" end="5">
            <node rel="su" word="zij" lemma="zij" pt="vnw" pos="pron" begin="3" end="4" id="8"/>
            <node rel="hd" word="wint" lemma="winnen" pt="ww" pos="verb" begin="4" end="5" id="9"/>
          </node>
        </node>
      </node>
      <node rel="hd" word="groeit" lemma="groeien" pt="ww" pos="verb" begin="5" end="6" id="10"/>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="6" end="7" id="11"/>
  </node>
  <sentence>De kans dat zij wint groeit .</sentence>
</alpino_ds>
