<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="su" word="Zij" lemma="zij" pt="vnw" pos="pron" begin="0" end="1" id="2"/>
      <node rel="hd" word="leest" lemma="lezen" pt="ww" pos="verb" begin="1" end="2" id="3"/>
      <node rel="obj1" cat="np" id="4" begin="2" end="7">
        <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="2" end="3" id="5"/>
        <node rel="hd" word="boek" lemma="boek" pt="n" pos="noun" begin="3" end="4" id="6"/>
        <node rel="mod" cat="rel" id="7" begin="4" end="7">
          <node rel="rhd" index="1" word="dat" lemma="dat" pt="vnw" pos="pron" begin="4" end="5" id="8"/>
          <node rel="body" cat="ssub" id="9" begin="4" end="7">
            <node rel="su" word="ik" lemma="ik" pt="vnw" pos="pron" begin="5" end="6" id="10"/>
            <node rel="obj1" index="1" id="11" begin="4" end="5"/>
            <node rel="hd" word="schreef" lemma="schrijven" pt="ww" pos="verb" begin="6" end="7" id="12"/>
          </node>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="13"/>
  </node>
  <sentence>Zij leest het boek dat ik schreef .</sentence>
</alpino_ds>
