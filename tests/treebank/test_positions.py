"""A mark that shares its position with another token gets one of its own."""

import pytest

from aethelflow import prove
from tests.corpus.helpers import read_one


def flat(nodes, sentence):
    """`nodes` are written as `word@begin`, in the document's order."""
    words = "".join(
        f'<node rel="--" pt="{"n" if word.isalpha() else "let"}" word="{word}" begin="{begin}"/>'
        for word, begin in (node.split("@") for node in nodes.split())
    )
    top = f'<node rel="top" cat="top">{words}</node>'
    return f"<alpino_ds>{top}<sentence>{sentence}</sentence></alpino_ds>".encode()


@pytest.mark.parametrize(
    ("nodes", "sentence", "expected"),
    [
        ("a@10 .@20 )@20 b@30", "a . ) b", "a@10 .@20 )@21 b@30"),
        ("a@0 ?@1 !@1 )@1", "", "a@0 ?@1 !@2 )@3"),
        ("a@0 )@1 ,@1 b@2 c@3 d@9", "a ) , b c d", "a@0 )@1 ,@2 b@3 c@4 d@9"),
        (".@1 a@0 b@1", "a b .", "a@0 b@1 .@2"),
        ("a@0 b@10 (@10 )@10", "a ( b )", "a@0 (@9 b@10 )@11"),
        ("a@0 .@1 .@1", "a . .", "a@0 .@1 .@2"),
    ],
)
def test_each_token_has_its_own_position(nodes, sentence, expected):
    tree = read_one(flat(nodes, sentence))
    assert " ".join(f"{token.word}@{token.begin}" for token in tree.tokens) == expected
    assert not tree.omitted


def test_the_proof_has_all_the_words():
    xml = b"""<alpino_ds><node rel="top" cat="top">
      <node rel="--" cat="smain">
        <node begin="10" rel="su" pt="vnw" word="ik"/>
        <node begin="20" rel="hd" pt="ww" word="zoek"/>
      </node>
      <node rel="--" cat="mwu">
        <node begin="40" rel="mwp" pt="let" word="("/><node begin="50" rel="mwp" pt="let" word="."/>
        <node begin="50" rel="mwp" pt="let" word=")"/>
      </node>
    </node><sentence>ik zoek ( . )</sentence></alpino_ds>"""
    [proof] = prove(xml, "sentence")
    assert " ".join(word.text for word in proof.words) == "ik zoek ( . )"
    assert [at for word in proof.words for at in word.tokens] == [10, 20, 40, 50, 51]
