"""The constructions of Dutch, a file for each. `extraction.rewrites` puts them in order."""


def word_set(words: str) -> frozenset[str]:
    """For the closed classes that rules go by, which read better as text than as a list."""
    return frozenset(words.split())
