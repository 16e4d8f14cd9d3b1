<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="su" cat="np" id="2" begin="0" end="3">
        <node rel="hd" word="Burgemeester" lemma="burgemeester" pt="n" pos="noun" begin="0" end="1" id="3"/>
        <node rel="app" cat="mwu" id="4" begin="1" end="3">
          <node rel="mwp" word="Eva" lemma="Eva" pt="spec" pos="name" begin="1" end="2" id="5"/>
          <node rel="mwp" word="Smit" lemma="Smit" pt="spec" pos="name" begin="2" end="3" id="6"/>
        </node>
      </node>
      <node rel="hd" word="bezocht" lemma="bezoeken" pt="ww" pos="verb" begin="3" end="4" id="7"/>
      <node rel="obj1" cat="np" id="8" begin="4" end="7">
        <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="4" end="5" id="9"/>
        <node rel="mod" word="nieuwe" lemma="nieuw" pt="adj" pos="adj" begin="5" end="6" id="10"/>
        <node rel="hd" word="bibliotheek" lemma="bibliotheek" pt="n" pos="noun" begin="6" end="7" id="11"/>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="12"/>
  </node>
  <sentence>Burgemeester Eva Smit bezocht de nieuwe bibliotheek .</sentence>
</alpino_ds>
