<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="9">
    <node rel="--" cat="np" id="1" begin="0" end="9">
      <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="0" end="1" id="2"/>
      <node rel="hd" word="brief" lemma="brief" pt="n" pos="noun" begin="1" end="2" id="3"/>
      <node rel="mod" cat="rel" id="4" begin="2" end="9">
        <node rel="rhd" index="1" word="die" lemma="die" pt="vnw" pos="pron" begin="2" end="3" id="5"/>
        <node rel="body" cat="ssub" id="6" begin="2" end="9">
          <node rel="su" index="2" word="hij" lemma="hij" pt="vnw" pos="pron" begin="3" end="4" id="7"/>
          <node rel="mod" cat="cp" id="8" begin="2" end="7">
            <node rel="cmp" word="zonder" lemma="zonder" pt="vz" pos="prep" begin="4" end="5" id="9"/>
            <node rel="body" cat="ti" id="10" begin="2" end="7">
              <node rel="cmp" word="te" lemma="te" pt="vz" pos="prep" begin="5" end="6" id="11"/>
              <node rel="body" cat="inf" id="12" begin="2" end="7">
                <node rel="obj1" index="1" id="13" begin="2" end="3"/>
                <node rel="hd" word="lezen" lemma="lezen" pt="ww" pos="verb" begin="6" end="7" id="14"/>
              </node>
            </node>
          </node>
          <node rel="hd" word="heeft" lemma="hebben" pt="ww" pos="verb" begin="7" end="8" id="15"/>
          <node rel="vc" cat="ppart" id="16" begin="2" end="9">
            <node rel="su" index="2" id="17" begin="3" end="4"/>
            <node rel="obj1" index="1" id="18" begin="2" end="3"/>
            <node rel="hd" word="verscheurd" lemma="verscheuren" pt="ww" pos="verb" begin="8" end="9" id="19"/>
          </node>
        </node>
      </node>
    </node>
  </node>
  <sentence>de brief die hij zonder te lezen heeft verscheurd</sentence>
</alpino_ds>
