<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="smain" id="1" begin="0" end="8">
      <node rel="su" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="bleef" lemma="blijven" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="ld" word="thuis" lemma="thuis" pt="bw" pos="adv" begin="2" end="3" id="4"/>
      <node rel="mod" cat="cp" id="5" begin="3" end="8">
        <node rel="cmp" word="omdat" lemma="omdat" pt="vg" pos="comp" begin="3" end="4" id="6"/>
        <node rel="body" cat="ssub" id="7" begin="4" end="8">
          <node rel="su" cat="np" id="8" begin="4" end="6">
            <node rel="det" word="haar" lemma="haar" pt="vnw" pos="det" begin="4" end="5" id="9"/>
            <node rel="hd" word="zoon" lemma="zoon" pt="n" pos="noun" begin="5" end="6" id="10"/>
          </node>
          <node rel="obj1" word="griep" lemma="griep" pt="n" pos="noun" begin="6" end="7" id="11"/>
          <node rel="hd" word="had" lemma="hebben" pt="ww" pos="verb" begin="7" end="8" id="12"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="8" end="9" id="13"/>
  </node>
  <sentence>Zij bleef thuis omdat haar zoon griep had .</sentence>
</alpino_ds>
