"""Finding the members of groups in a sorted column."""

import numpy as np

from checker.hydraulics.constants import Rows


def members(sorted_keys: Rows, wanted: Rows) -> tuple[Rows, Rows]:
    """The rows that hold any of the `wanted` keys, and for each, which of them it holds.

    >>> members(np.array([0, 2, 2, 5]), np.array([2, 3, 0]))
    (array([1, 2, 0]), array([0, 0, 2]))
    """
    first = np.searchsorted(sorted_keys, wanted)
    return _runs(first, np.searchsorted(sorted_keys, wanted, side="right") - first)


class Groups:
    """For keys from 0 up to `count` that are asked about often. It looks up what `members` seeks.

    >>> Groups(np.array([0, 2, 2, 5]), 7).members(np.array([2, 6, 5, 0]))
    (array([1, 2, 3, 0]), array([0, 0, 2, 3]))
    """

    def __init__(self, sorted_keys: Rows, count: int) -> None:
        self.sizes = np.bincount(sorted_keys, minlength=count)
        self._first = self.sizes.cumsum() - self.sizes

    def members(self, wanted: Rows) -> tuple[Rows, Rows]:
        return _runs(self._first[wanted], self.sizes[wanted])


def _runs(first: Rows, counts: Rows) -> tuple[Rows, Rows]:
    owner = np.arange(counts.size).repeat(counts)
    return np.arange(owner.size) + (first - (counts.cumsum() - counts))[owner], owner
