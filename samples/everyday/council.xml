<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="43">
    <node rel="--" cat="smain" id="1" begin="0" end="42">
      <node rel="su" index="1" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="gemeente" lemma="gemeente" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="heeft" lemma="hebben" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="vc" cat="ppart" id="6" begin="0" end="42">
        <node rel="su" index="1" id="7" begin="0" end="2"/>
        <node rel="mod" word="gisteren" lemma="gisteren" pt="bw" pos="adv" begin="3" end="4" id="8"/>
        <node rel="hd" word="besloten" lemma="besluiten" pt="ww" pos="verb" begin="4" end="5" id="9"/>
        <node rel="vc" cat="cp" id="10" begin="5" end="42">
          <node rel="cmp" word="dat" lemma="dat" pt="vg" pos="comp" begin="5" end="6" id="11"/>
          <node rel="body" cat="ssub" id="12" begin="6" end="42">
            <node rel="su" index="2" cat="np" id="13" begin="6" end="12">
              <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="6" end="7" id="14"/>
              <node rel="mod" word="oude" lemma="oud" pt="adj" pos="adj" begin="7" end="8" id="15"/>
              <node rel="hd" word="brug" lemma="brug" pt="n" pos="noun" begin="8" end="9" id="16"/>
              <node rel="mod" cat="pp" id="17" begin="9" end="12">
                <node rel="hd" word="over" lemma="over" pt="vz" pos="prep" begin="9" end="10" id="18"/>
                <node rel="obj1" cat="np" id="19" begin="10" end="12">
                  <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="10" end="11" id="20"/>
                  <node rel="hd" word="kanaal" lemma="kanaal" pt="n" pos="noun" begin="11" end="12" id="21"/>
                </node>
              </node>
            </node>
            <node rel="hd" word="wordt" lemma="worden" pt="ww" pos="verb" begin="15" end="16" id="22"/>
            <node rel="vc" cat="ppart" id="23" begin="6" end="42">
              <node rel="obj1" index="2" id="24" begin="6" end="12"/>
              <node rel="mod" cat="pp" id="25" begin="12" end="15">
                <node rel="hd" word="na" lemma="na" pt="vz" pos="prep" begin="12" end="13" id="26"/>
                <node rel="obj1" cat="np" id="27" begin="13" end="15">
                  <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="13" end="14" id="28"/>
                  <node rel="hd" word="zomer" lemma="zomer" pt="n" pos="noun" begin="14" end="15" id="29"/>
                </node>
              </node>
              <node rel="hd" word="vervangen" lemma="vervangen" pt="ww" pos="verb" begin="16" end="17" id="30"/>
              <node rel="mod" cat="cp" id="31" begin="18" end="42">
                <node rel="cmp" word="omdat" lemma="omdat" pt="vg" pos="comp" begin="18" end="19" id="32"/>
                <node rel="body" cat="conj" id="33" begin="19" end="42">
                  <node rel="cnj" cat="ssub" id="34" begin="19" end="35">
                    <node rel="su" index="3" cat="np" id="35" begin="19" end="28">
                      <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="19" end="20" id="36"/>
                      <node rel="hd" word="vrachtwagens" lemma="vrachtwagen" pt="n" pos="noun" begin="20" end="21" id="37"/>
                      <node rel="mod" cat="rel" id="38" begin="21" end="28">
                        <node rel="rhd" index="4" word="die" lemma="die" pt="vnw" pos="pron" begin="21" end="22" id="39"/>
                        <node rel="body" cat="ssub" id="40" begin="21" end="28">
                          <node rel="su" index="4" id="41" begin="21" end="22"/>
                          <node rel="mod" cat="np" id="42" begin="22" end="24">
                            <node rel="det" word="elke" lemma="elk" pt="vnw" pos="det" begin="22" end="23" id="43"/>
                            <node rel="hd" word="dag" lemma="dag" pt="n" pos="noun" begin="23" end="24" id="44"/>
                          </node>
                          <node rel="ld" cat="pp" id="45" begin="24" end="27">
                            <node rel="hd" word="naar" lemma="naar" pt="vz" pos="prep" begin="24" end="25" id="46"/>
                            <node rel="obj1" cat="np" id="47" begin="25" end="27">
                              <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="25" end="26" id="48"/>
                              <node rel="hd" word="haven" lemma="haven" pt="n" pos="noun" begin="26" end="27" id="49"/>
                            </node>
                          </node>
                          <node rel="hd" word="rijden" lemma="rijden" pt="ww" pos="verb" begin="27" end="28" id="50"/>
                        </node>
                      </node>
                    </node>
                    <node rel="hd" word="hebben" lemma="hebben" pt="ww" pos="verb" begin="33" end="34" id="51"/>
                    <node rel="vc" cat="ppart" id="52" begin="19" end="35">
                      <node rel="su" index="3" id="53" begin="19" end="28"/>
                      <node rel="obj1" cat="np" id="54" begin="28" end="33">
                        <node rel="det" word="veel" lemma="veel" pt="vnw" pos="det" begin="28" end="29" id="55"/>
                        <node rel="hd" word="schade" lemma="schade" pt="n" pos="noun" begin="29" end="30" id="56"/>
                        <node rel="mod" cat="pp" id="57" begin="30" end="33">
                          <node rel="hd" word="aan" lemma="aan" pt="vz" pos="prep" begin="30" end="31" id="58"/>
                          <node rel="obj1" cat="np" id="59" begin="31" end="33">
                            <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="31" end="32" id="60"/>
                            <node rel="hd" word="wegdek" lemma="wegdek" pt="n" pos="noun" begin="32" end="33" id="61"/>
                          </node>
                        </node>
                      </node>
                      <node rel="hd" word="veroorzaakt" lemma="veroorzaken" pt="ww" pos="verb" begin="34" end="35" id="62"/>
                    </node>
                  </node>
                  <node rel="crd" word="en" lemma="en" pt="vg" pos="vg" begin="35" end="36" id="63"/>
                  <node rel="cnj" cat="ssub" id="64" begin="36" end="42">
                    <node rel="su" cat="np" id="65" begin="36" end="39">
                      <node rel="det" word="een" lemma="een" pt="lid" pos="det" begin="36" end="37" id="66"/>
                      <node rel="mod" word="nieuwe" lemma="nieuw" pt="adj" pos="adj" begin="37" end="38" id="67"/>
                      <node rel="hd" word="reparatie" lemma="reparatie" pt="n" pos="noun" begin="38" end="39" id="68"/>
                    </node>
                    <node rel="predc" cat="ap" id="69" begin="39" end="41">
                      <node rel="mod" word="te" lemma="te" pt="bw" pos="adv" begin="39" end="40" id="70"/>
                      <node rel="hd" word="duur" lemma="duur" pt="adj" pos="adj" begin="40" end="41" id="71"/>
                    </node>
                    <node rel="hd" word="is" lemma="zijn" pt="ww" pos="verb" begin="41" end="42" id="72"/>
                  </node>
                </node>
              </node>
            </node>
          </node>
        </node>
      </node>
    </node>
    <node rel="--" word="," lemma="," pt="let" pos="punct" begin="17" end="18" id="73"/>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="42" end="43" id="74"/>
  </node>
  <sentence>De gemeente heeft gisteren besloten dat de oude brug over het kanaal na de zomer wordt vervangen , omdat de vrachtwagens die elke dag naar de haven rijden veel schade aan het wegdek hebben veroorzaakt en een nieuwe reparatie te duur is .</sentence>
</alpino_ds>
