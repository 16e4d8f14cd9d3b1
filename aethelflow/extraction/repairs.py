"""A repair acts only where a sample would fail or lose a word, and the proof lists it."""

REPAIRS: dict[str, str] = {
    "punctuation_coordinator": "A comma or semicolon between conjuncts is their coordinator.",
    "juxtaposition": "Conjuncts with nothing between them adjoin to the first.",
    "parallel_arguments": "What a shared head or determiner takes has one tag in all conjuncts.",
    "partial_sharing": "Only the conjuncts that lack a shared phrase abstract over it.",
    "unlike_sharing": "Each conjunct abstracts over a shared phrase in the role it has there.",
    "complex_filler": "A whole relative or question phrase fills the gaps of its parts.",
    "multiple_gaps": "A relative or question word fills more than one gap.",
    "ellipsis": "A phrase shared outside a conjunction keeps one place and is elided elsewhere.",
    "promoted_head": "A phrase without a head is headed by one of its daughters.",
    "repeated_head": "A head that a speaker repeats adjoins to the phrase of the first.",
    "stacked_determiners": "Of several determiners one stays a determiner and the others modify.",
    "discourse_link": "A word that the discourse cut strands takes its clause as an argument.",
    "closing_coordinator": "A word such as 'enzovoort' takes the one conjunct before it.",
    "conjoined_nucleus": "The nucleus of a discourse unit stays behind as a conjunct.",
}


class Repairs:
    """The repairs that a grammar allows, and those that one sample has used."""

    __slots__ = ("allowed", "used")

    def __init__(self, allowed: frozenset[str], used: frozenset[str] = frozenset()) -> None:
        self.allowed, self.used = allowed, used

    def use(self, repair: str) -> bool:
        """Whether the repair is allowed. If it is, it is noted as used."""
        if repair in self.allowed:
            self.used |= {repair}
        return repair in self.allowed
