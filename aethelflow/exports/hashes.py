"""A set of hashes takes little more than 8 bytes for each, where Python's own would take 70."""

from array import array
from bisect import bisect_left
from collections import defaultdict
from functools import partial

_BINS = 1 << 12
"""At 50 million hashes a bin has 100 kB, of which an insertion moves half."""


class Hashes:
    """Numbers of 64 bits, in bins that are kept sorted."""

    def __init__(self) -> None:
        self._bins: defaultdict[int, array[int]] = defaultdict(partial(array, "Q"))

    def __contains__(self, value: int) -> bool:
        values = self._bins[value % _BINS]
        at = bisect_left(values, value)
        return at < len(values) and values[at] == value

    def add(self, value: int) -> bool:
        """Whether it is new."""
        values = self._bins[value % _BINS]
        at = bisect_left(values, value)
        if is_new := at == len(values) or values[at] != value:
            values.insert(at, value)
        return is_new
