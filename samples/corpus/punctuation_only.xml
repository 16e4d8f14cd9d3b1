<?xml version='1.0' encoding='UTF-8'?>
<alpino_ds version="1.3">
  <node cat="top" rel="top" id="0" begin="0" end="3">
    <node rel="--" word="*" lemma="*" pt="let" pos="punct" begin="0" end="1" id="1"/>
    <node rel="--" word="*" lemma="*" pt="let" pos="punct" begin="1" end="2" id="2"/>
    <node rel="--" word="*" lemma="*" pt="let" pos="punct" begin="2" end="3" id="3"/>
  </node>
  <sentence>* * *</sentence>
</alpino_ds>
