<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="40">
    <node rel="--" cat="smain" id="1" begin="0" end="39">
      <node rel="su" cat="np" id="2" begin="0" end="10">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="mod" word="oude" lemma="oud" pt="adj" pos="adj" begin="1" end="2" id="4"/>
        <node rel="hd" word="schipper" lemma="schipper" pt="n" pos="noun" begin="2" end="3" id="5"/>
        <node rel="mod" cat="rel" id="6" begin="3" end="10">
          <node rel="rhd" index="1" word="die" lemma="die" pt="vnw" pos="pron" begin="3" end="4" id="7"/>
          <node rel="body" cat="ssub" id="8" begin="3" end="10">
            <node rel="su" index="1" id="9" begin="3" end="4"/>
            <node rel="mod" cat="np" id="10" begin="4" end="6">
              <node rel="mod" word="al" lemma="al" pt="bw" pos="adv" begin="4" end="5" id="11"/>
              <node rel="hd" word="jaren" lemma="jaar" pt="n" pos="noun" begin="5" end="6" id="12"/>
            </node>
            <node rel="ld" cat="pp" id="13" begin="6" end="9">
              <node rel="hd" word="op" lemma="op" pt="vz" pos="prep" begin="6" end="7" id="14"/>
              <node rel="obj1" cat="np" id="15" begin="7" end="9">
                <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="7" end="8" id="16"/>
                <node rel="hd" word="rivier" lemma="rivier" pt="n" pos="noun" begin="8" end="9" id="17"/>
              </node>
            </node>
            <node rel="hd" word="vaart" lemma="varen" pt="ww" pos="verb" begin="9" end="10" id="18"/>
          </node>
        </node>
      </node>
      <node rel="hd" word="vertelde" lemma="vertellen" pt="ww" pos="verb" begin="10" end="11" id="19"/>
      <node rel="mod" word="gisteren" lemma="gisteren" pt="bw" pos="adv" begin="11" end="12" id="20"/>
      <node rel="obj2" cat="pp" id="21" begin="12" end="18">
        <node rel="hd" word="aan" lemma="aan" pt="vz" pos="prep" begin="12" end="13" id="22"/>
        <node rel="obj1" cat="np" id="23" begin="13" end="18">
          <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="13" end="14" id="24"/>
          <node rel="hd" word="kinderen" lemma="kind" pt="n" pos="noun" begin="14" end="15" id="25"/>
          <node rel="mod" cat="pp" id="26" begin="15" end="18">
            <node rel="hd" word="van" lemma="van" pt="vz" pos="prep" begin="15" end="16" id="27"/>
            <node rel="obj1" cat="np" id="28" begin="16" end="18">
              <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="16" end="17" id="29"/>
              <node rel="hd" word="dorp" lemma="dorp" pt="n" pos="noun" begin="17" end="18" id="30"/>
            </node>
          </node>
        </node>
      </node>
      <node rel="vc" cat="conj" id="31" begin="18" end="39">
        <node rel="cnj" cat="cp" id="32" begin="18" end="29">
          <node rel="cmp" word="dat" lemma="dat" pt="vg" pos="vg" begin="18" end="19" id="33"/>
          <node rel="body" cat="ssub" id="34" begin="19" end="29">
            <node rel="su" index="2" word="hij" lemma="hij" pt="vnw" pos="pron" begin="19" end="20" id="35"/>
            <node rel="hd" word="heeft" lemma="hebben" pt="ww" pos="verb" begin="27" end="28" id="36"/>
            <node rel="vc" cat="ppart" id="37" begin="19" end="29">
              <node rel="su" index="2" id="38" begin="19" end="20"/>
              <node rel="mod" cat="pp" id="39" begin="20" end="24">
                <node rel="hd" word="in" lemma="in" pt="vz" pos="prep" begin="20" end="21" id="40"/>
                <node rel="obj1" cat="np" id="41" begin="21" end="24">
                  <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="21" end="22" id="42"/>
                  <node rel="mod" word="strenge" lemma="streng" pt="adj" pos="adj" begin="22" end="23" id="43"/>
                  <node rel="hd" word="winter" lemma="winter" pt="n" pos="noun" begin="23" end="24" id="44"/>
                </node>
              </node>
              <node rel="obj1" cat="np" id="45" begin="24" end="27">
                <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="24" end="25" id="46"/>
                <node rel="mod" word="grote" lemma="groot" pt="adj" pos="adj" begin="25" end="26" id="47"/>
                <node rel="hd" word="zeehond" lemma="zeehond" pt="n" pos="noun" begin="26" end="27" id="48"/>
              </node>
              <node rel="hd" word="gezien" lemma="zien" pt="ww" pos="verb" begin="28" end="29" id="49"/>
            </node>
          </node>
        </node>
        <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="29" end="30" id="50"/>
        <node rel="cnj" cat="cp" id="51" begin="30" end="39">
          <node rel="cmp" word="dat" lemma="dat" pt="vg" pos="vg" begin="30" end="31" id="52"/>
          <node rel="body" cat="ssub" id="53" begin="31" end="39">
            <node rel="su" index="3" cat="np" id="54" begin="31" end="35">
              <node rel="hd" word="niemand" lemma="niemand" pt="vnw" pos="pron" begin="31" end="32" id="55"/>
              <node rel="mod" cat="pp" id="56" begin="32" end="35">
                <node rel="hd" word="in" lemma="in" pt="vz" pos="prep" begin="32" end="33" id="57"/>
                <node rel="obj1" cat="np" id="58" begin="33" end="35">
                  <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="33" end="34" id="59"/>
                  <node rel="hd" word="haven" lemma="haven" pt="n" pos="noun" begin="34" end="35" id="60"/>
                </node>
              </node>
            </node>
            <node rel="hd" word="wilde" lemma="willen" pt="ww" pos="verb" begin="37" end="38" id="61"/>
            <node rel="vc" cat="inf" id="62" begin="31" end="39">
              <node rel="su" index="3" id="63" begin="31" end="35"/>
              <node rel="obj1" word="hem" lemma="hem" pt="vnw" pos="pron" begin="35" end="36" id="64"/>
              <node rel="mod" word="toen" lemma="toen" pt="bw" pos="adv" begin="36" end="37" id="65"/>
              <node rel="hd" word="geloven" lemma="geloven" pt="ww" pos="verb" begin="38" end="39" id="66"/>
            </node>
          </node>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="39" end="40" id="67"/>
  </node>
  <sentence>De oude schipper die al jaren op de rivier vaart vertelde gisteren aan de kinderen van het dorp dat hij in de strenge winter een grote zeehond heeft gezien en dat niemand in de haven hem toen wilde geloven .</sentence>
</alpino_ds>
