<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="5">
    <node rel="--" cat="du" id="1" begin="0" end="4">
      <node rel="dp" index="1" word="Slaapkop" lemma="slaapkop" pt="n" pos="noun" begin="0" end="1" id="2"/>
      <node rel="dp" cat="cp" id="3" begin="0" end="4">
        <node rel="cmp" word="dat" lemma="dat" pt="vg" pos="vg" begin="1" end="2" id="4"/>
        <node rel="body" cat="ssub" id="5" begin="0" end="4">
          <node rel="predc" index="1" id="6" begin="0" end="1"/>
          <node rel="su" word="hij" lemma="hij" pt="vnw" pos="pron" begin="2" end="3" id="7"/>
          <node rel="hd" word="is" lemma="zijn" pt="ww" pos="verb" begin="3" end="4" id="8"/>
        </node>
      </node>
    </node>
    <node rel="--" word="!" lemma="!" pt="let" pos="punct" begin="4" end="5" id="9"/>
  </node>
  <sentence>Slaapkop dat hij is !</sentence>
</alpino_ds>
