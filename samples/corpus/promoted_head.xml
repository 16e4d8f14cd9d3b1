<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="su" word="Anna" lemma="Anna" pt="n" pos="noun" begin="0" end="1" id="2"/>
      <node rel="hd" index="1" word="eet" lemma="eten" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="obj1" cat="np" id="4" begin="1" end="7">
        <node rel="det" cat="ap" id="5" begin="1" end="7">
          <node rel="hd" word="meer" lemma="veel" pt="vnw" pos="pron" begin="2" end="3" id="6"/>
          <node rel="obcomp" cat="cp" id="7" begin="1" end="7">
            <node rel="cmp" word="dan" lemma="dan" pt="vg" pos="vg" begin="4" end="5" id="8"/>
            <node rel="body" cat="ssub" id="9" begin="1" end="7">
              <node rel="su" word="Bram" lemma="Bram" pt="n" pos="noun" begin="5" end="6" id="10"/>
              <node rel="hd" index="1" id="11" begin="1" end="2"/>
              <node rel="obj1" word="peren" lemma="peer" pt="n" pos="noun" begin="6" end="7" id="12"/>
            </node>
          </node>
        </node>
        <node rel="hd" word="appels" lemma="appel" pt="n" pos="noun" begin="3" end="4" id="13"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="14"/>
  </node>
  <sentence>Anna eet meer appels dan Bram peren .</sentence>
</alpino_ds>
