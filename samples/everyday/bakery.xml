<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="13">
    <node rel="--" cat="smain" id="1" begin="0" end="12">
      <node rel="su" cat="np" id="2" begin="0" end="5">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="bakker" lemma="bakker" pt="n" pos="noun" begin="1" end="2" id="4"/>
        <node rel="mod" cat="pp" id="5" begin="2" end="5">
          <node rel="hd" word="op" lemma="op" pt="vz" pos="prep" begin="2" end="3" id="6"/>
          <node rel="obj1" cat="np" id="7" begin="3" end="5">
            <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="3" end="4" id="8"/>
            <node rel="hd" word="hoek" lemma="hoek" pt="n" pos="noun" begin="4" end="5" id="9"/>
          </node>
        </node>
      </node>
      <node rel="hd" word="verkoopt" lemma="verkopen" pt="ww" pos="verb" begin="5" end="6" id="10"/>
      <node rel="obj1" cat="np" id="11" begin="6" end="12">
        <node rel="det" word="het" lemma="het" pt="lid" pos="det" begin="6" end="7" id="12"/>
        <node rel="mod" word="lekkerste" lemma="lekker" pt="adj" pos="adj" begin="7" end="8" id="13"/>
        <node rel="hd" word="brood" lemma="brood" pt="n" pos="noun" begin="8" end="9" id="14"/>
        <node rel="mod" cat="pp" id="15" begin="9" end="12">
          <node rel="hd" word="van" lemma="van" pt="vz" pos="prep" begin="9" end="10" id="16"/>
          <node rel="obj1" cat="np" id="17" begin="10" end="12">
            <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="10" end="11" id="18"/>
            <node rel="hd" word="stad" lemma="stad" pt="n" pos="noun" begin="11" end="12" id="19"/>
          </node>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="12" end="13" id="20"/>
  </node>
  <sentence>De bakker op de hoek verkoopt het lekkerste brood van de stad .</sentence>
</alpino_ds>
