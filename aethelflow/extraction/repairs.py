"""A repair acts only where a sample would fail or lose a word, and the proof lists it."""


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
