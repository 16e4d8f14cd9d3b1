"""The figures that the ÆTHEL paper (Kogkalidis, Moortgat and Moot, 2020) gives for Lassy Small."""

FUNNEL = {
    "trees": 65_200,
    "trees read": 65_200,
    "trees with words": 65_044,
    "samples": 75_060,
    "typed": 72_198,
    "linked": 72_192,
    "verified": 72_192,
}
FAILURES = {"punctuation_only": 156, "headless_conjunction": 1_492, "asymmetric_conjunction": 443}
LEXICON = {
    "distinct words": 77_283,
    "distinct types": 5_747,
    "types per word": 1.79,
    "words per type": 24,
    "words with over 128 types": 20,
    "types that cover 99% of words": 1_150,
    "types that cover 99% of sentences": 5_000,
    "words per sentence": 12,
}
