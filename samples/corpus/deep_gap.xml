<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="6">
    <node rel="--" cat="np" id="1" begin="0" end="6">
      <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="0" end="1" id="2"/>
      <node rel="hd" word="boek" lemma="boek" pt="n" pos="noun" begin="1" end="2" id="3"/>
      <node rel="mod" cat="rel" id="4" begin="2" end="6">
        <node rel="rhd" index="1" word="dat" lemma="dat" pt="vnw" pos="pron" begin="2" end="3" id="5"/>
        <node rel="body" cat="ssub" id="6" begin="2" end="6">
          <node rel="su" index="2" word="zij" lemma="zij" pt="vnw" pos="pron" begin="3" end="4" id="7"/>
          <node rel="hd" word="wil" lemma="willen" pt="ww" pos="verb" begin="4" end="5" id="8"/>
          <node rel="vc" cat="inf" id="9" begin="2" end="6">
            <node rel="su" index="2" id="10" begin="3" end="4"/>
            <node rel="obj1" index="1" id="11" begin="2" end="3"/>
            <node rel="hd" word="lezen" lemma="lezen" pt="ww" pos="verb" begin="5" end="6" id="12"/>
          </node>
        </node>
      </node>
    </node>
  </node>
  <sentence>het boek dat zij wil lezen</sentence>
</alpino_ds>
