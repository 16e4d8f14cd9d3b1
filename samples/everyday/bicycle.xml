<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="14">
    <node rel="--" cat="smain" id="1" begin="0" end="13">
      <node rel="su" cat="np" id="2" begin="0" end="7">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="fiets" lemma="fiets" pt="n" pos="noun" begin="1" end="2" id="4"/>
        <node rel="mod" cat="rel" id="5" begin="2" end="7">
          <node rel="rhd" index="1" word="die" lemma="die" pt="vnw" pos="pron" begin="2" end="3" id="6"/>
          <node rel="body" cat="ssub" id="7" begin="2" end="7">
            <node rel="su" index="2" word="ik" lemma="ik" pt="vnw" pos="pron" begin="3" end="4" id="8"/>
            <node rel="hd" word="heb" lemma="hebben" pt="ww" pos="verb" begin="5" end="6" id="9"/>
            <node rel="vc" cat="ppart" id="10" begin="2" end="7">
              <node rel="su" index="2" id="11" begin="3" end="4"/>
              <node rel="obj1" index="1" id="12" begin="2" end="3"/>
              <node rel="mod" word="gisteren" lemma="gisteren" pt="bw" pos="adv" begin="4" end="5" id="13"/>
              <node rel="hd" word="gekocht" lemma="kopen" pt="ww" pos="verb" begin="6" end="7" id="14"/>
            </node>
          </node>
        </node>
      </node>
      <node rel="hd" word="staat" lemma="staan" pt="ww" pos="verb" begin="8" end="9" id="15"/>
      <node rel="mod" word="nog" lemma="nog" pt="bw" pos="adv" begin="9" end="10" id="16"/>
      <node rel="ld" cat="pp" id="17" begin="10" end="13">
        <node rel="hd" word="bij" lemma="bij" pt="vz" pos="prep" begin="10" end="11" id="18"/>
        <node rel="obj1" cat="np" id="19" begin="11" end="13">
          <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="11" end="12" id="20"/>
          <node rel="hd" word="station" lemma="station" pt="n" pos="noun" begin="12" end="13" id="21"/>
        </node>
      </node>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="7" end="8" id="22"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="13" end="14" id="23"/>
  </node>
  <sentence>De fiets die ik gisteren heb gekocht , staat nog bij het station .</sentence>
</alpino_ds>
