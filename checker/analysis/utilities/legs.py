"""The paths of utilities as straight legs, and whether they lie anywhere near the conduits."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from checker.hydraulics.constants import Flags, Floats, Rows
from checker.model.utilities import Utility
from checker_common.problems import name_some

# A kind that is all this far off, or a line that is much farther, is taken to be misplaced.
_FAR, _ELSEWHERE = 1000.0, 10_000.0  # ft
_SHAFT = 0.02  # ft; a path that is shorter stands for a structure of an imported network


class Legs(NamedTuple):
    """`line` is the same for utilities of a kind that share an id or a point."""

    utility: Rows
    line: Rows
    start: np.ndarray
    end: np.ndarray
    invert_start: Floats
    invert_end: Floats


def legs_of(utilities: Sequence[Utility]) -> Legs:
    rows, lines = [], _lines(utilities)
    for at, item in enumerate(utilities):
        path = [(x, y, item.invert if z is None else z) for x, y, z in item.path or ()]
        rows += [(at, *a, *b) for a, b in pairwise(path * (2 if len(path) == 1 else 1))]
    number, x0, y0, z0, x1, y1, z1 = np.array(rows, dtype=float).T
    utility = number.astype(np.intp)
    return Legs(utility, lines[utility], x0 + 1j * y0, x1 + 1j * y1, z0, z1)


def _lines(utilities: Sequence[Utility]) -> Rows:
    leader = list(range(len(utilities)))

    def root(at: int) -> int:
        while leader[at] != at:
            leader[at] = leader[leader[at]]
            at = leader[at]
        return at

    first: dict[tuple[str, Any], int] = {}
    for at, item in enumerate(utilities):
        for key in (item.id, *((round(x, 2), round(y, 2)) for x, y, _ in item.path or ())):
            other = root(first.setdefault((item.kind, key), at))
            leader[root(at)] = other
    return np.array(list(map(root, range(len(leader)))), dtype=np.intp)


def shapes(start: np.ndarray, end: np.ndarray) -> np.ndarray:
    """A segment of no length is a point, as a line of no length is not found reliably."""
    corners = np.stack([start.real, start.imag, end.real, end.imag], axis=1).reshape(-1, 2, 2)
    made = shapely.linestrings(corners)
    made[start == end] = shapely.points(corners[start == end, 0])
    return np.asarray(made)


def strays(
    utilities: Sequence[Utility], legs: Legs, tree: Any, met: Rows, reach: float
) -> tuple[set[str], list[str]]:
    """The kinds whose paths cannot be trusted, and what to say. `met` are the legs near a conduit.

    `tree` holds the conduits' segments.
    """
    shaft = (np.abs(legs.end - legs.start) < _SHAFT) & (legs.end != legs.start)
    apart = np.flatnonzero(~np.isin(legs.line, legs.line[met]) & ~shaft)
    if not apart.size:
        return set(), []

    def line_is_within(distance: float, start: np.ndarray, end: np.ndarray) -> Flags:
        found, _ = tree.query_nearest(shapes(start, end), max_distance=distance, all_matches=False)
        return np.isin(legs.line[apart], legs.line[apart[found]])

    start, end = legs.start[apart], legs.end[apart]
    swapped = line_is_within(reach, 1j * start.conj(), 1j * end.conj())
    far, elsewhere = (~line_is_within(item, start, end) for item in (_FAR, _ELSEWHERE))
    kinds = np.array([item.kind for item in utilities])[legs.utility]
    placed = np.isin(kinds[apart], np.delete(kinds, np.append(apart[far], np.flatnonzero(shaft))))
    doubted = elsewhere | (far & (swapped | ~placed))
    unchecked = "so separation from that kind of utility is not checked."
    sentences = {
        f"far from every pipe, {unchecked} Its x and y seem to be swapped.": doubted & swapped,
        f"far from every pipe, {unchecked} Give it in the coordinates and units of the nodes, or"
        " remove it.": doubted & ~swapped,
        "near no pipe, but would be if its x and y were swapped. Check them.": ~doubted & swapped,
        "near no pipe, so no rule applies to it.": ~doubted & ~swapped,
    }
    notes = [
        f"The path of {name_some(list(dict.fromkeys(utilities[at].id for at in some)))} is {words}"
        for words, rows in sentences.items()
        if (some := legs.utility[apart[rows]].tolist())
    ]
    return set(kinds[apart[doubted]].tolist()), notes
