<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="8">
    <node rel="--" cat="smain" id="1" begin="0" end="7">
      <node rel="su" cat="np" id="2" begin="0" end="2">
        <node rel="det" word="De" lemma="de" pt="lid" pos="det" begin="0" end="1" id="3"/>
        <node rel="hd" word="kinderen" lemma="kind" pt="n" pos="noun" begin="1" end="2" id="4"/>
      </node>
      <node rel="hd" word="verheugen" lemma="verheugen" pt="ww" pos="verb" begin="2" end="3" id="5"/>
      <node rel="se" word="zich" lemma="zich" pt="vnw" pos="pron" begin="3" end="4" id="6"/>
      <node rel="pc" cat="pp" id="7" begin="4" end="7">
        <node rel="hd" word="op" lemma="op" pt="vz" pos="prep" begin="4" end="5" id="8"/>
        <node rel="obj1" cat="np" id="9" begin="5" end="7">
          <node rel="det" word="de" lemma="de" pt="lid" pos="det" begin="5" end="6" id="10"/>
          <node rel="hd" word="vakantie" lemma="vakantie" pt="n" pos="noun" begin="6" end="7" id="11"/>
        </node>
      </node>
    </node>
    <node rel="--" word="." lemma="." pt="let" pos="punct" begin="7" end="8" id="12"/>
  </node>
  <sentence>De kinderen verheugen zich op de vakantie .</sentence>
</alpino_ds>
