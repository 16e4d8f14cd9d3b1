"""A cause says in one word why something was lost."""

from aethelflow.corpus import read_causes
from aethelflow.failures import Stage

_PREPROCESS = {
    "punctuation_only": "The tree holds nothing but punctuation.",
    "stranded_discourse_link": (
        "A word such as a sentence-initial 'Maar' belongs to the discourse structure, which is cut."
    ),
    "stranded_coordinator": (
        "The coordinator has one conjunct, or the others are discourse units, which are cut."
    ),
    "lone_word": "The discourse cut leaves a single word, of which aethel1 makes no sample.",
    "around_discourse_unit": (
        "A phrase has a discourse unit inside, and aethel1 keeps only that unit's parts."
    ),
    "words_without_node": "The sentence has words for which the tree has no node.",
    "dangling_index": "A phantom node points to an index that no word or phrase has.",
    "duplicate_index": "Two words or phrases have the same index.",
    "cyclic_index": "A phantom node points to a phrase that contains it.",
}
_TYPING = {
    "headless_conjunction": "A conjunction has no coordinating word, as in 'hij kwam, zij ging'.",
    "asymmetric_conjunction": (
        "Conjuncts share a phrase, but not all of them do, or not with the same role and type."
    ),
    "copy_outside_conjunction": (
        "A phrase has two places, and neither a coordinator nor a relative word can account for it."
    ),
    "multiple_determiners": "A noun has two determiners, as in 'geen enkele reden'.",
    "multiple_heads": "A phrase has more than one head.",
    "headless_phrase": "A phrase has no head.",
    "unknown_tag": "The grammar has no atom for a category or part of speech.",
    "unknown_label": "The grammar has no modality for a dependency label.",
    "type_too_large": "Modifiers nest so deep, or a list is so long, that a type passes the limit.",
}
_LINKING = {"count_invariance": "The types supply other atoms than they ask for. This is a bug."}
_VERIFICATION = {
    "invalid_net": "The links are not a proof net. This is a bug.",
    "label_mismatch": "The links put a phrase in another role than its type allows. This is a bug.",
}
_ANYWHERE = {
    "too_deeply_shared": "Coindexed phrases nest inside each other too deeply to follow.",
    "internal_error": "An unexpected exception, which cost only this tree. This is a bug.",
}

CAUSES: dict[str, str] = (
    read_causes.CAUSES | _PREPROCESS | _TYPING | _LINKING | _VERIFICATION | _ANYWHERE
)
"""Every cause, with its explanation."""

STAGE_CAUSES: dict[Stage, tuple[str, ...]] = {
    "read": (
        *(cause for cause in read_causes.CAUSES if cause != "internal_error"),
        "internal_error",
    ),
    "preprocess": (*_PREPROCESS, *_ANYWHERE),
    "typing": (*_TYPING, *_ANYWHERE),
    "linking": (*_LINKING, *_ANYWHERE),
    "verification": (*_VERIFICATION, *_ANYWHERE),
}
