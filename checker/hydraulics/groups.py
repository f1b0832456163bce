"""Finding the members of groups in a sorted column."""

import numpy as np

from checker.hydraulics.constants import Rows


def members(sorted_keys: Rows, wanted: Rows) -> tuple[Rows, Rows]:
    """The rows that hold any of the `wanted` keys, and for each, which of them it holds.

    >>> members(np.array([0, 2, 2, 5]), np.array([2, 3, 0]))
    (array([1, 2, 0]), array([0, 0, 2]))
    """
    first = np.searchsorted(sorted_keys, wanted)
    counts = np.searchsorted(sorted_keys, wanted, side="right") - first
    owner = np.repeat(np.arange(wanted.size), counts)
    return np.arange(owner.size) + (first - (np.cumsum(counts) - counts))[owner], owner
