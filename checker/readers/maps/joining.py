"""Joining the ends of lines to manholes and to one another, by where they lie."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Floats, Rows

Point = tuple[float, float]
_MOST_NEIGHBOURS = 12  # of one place that are tried
_ROUNDING = 1 + 1e-6  # of a gap, on a grid whose coordinates run to millions


class _Pairs(NamedTuple):
    """Places that lie within the tolerance of each other. `one` is the lower number."""

    one: Rows
    other: Rows
    gap: Floats


@dataclass
class _Joint:
    """Places that are one node. `across` holds the places at the far ends of their lines.

    `nearest` is the nearest named place in reach, which a joint with no name leans to.
    """

    places: list[int]
    name: str = ""
    nearest: str = ""
    across: set[int] = field(default_factory=set)


def join(
    named: Iterable[tuple[Point, str]], lines: Sequence[tuple[Point, Point]], tolerance: float
) -> tuple[dict[Point, int], dict[int, str], float]:
    """The joint at each place, the names of those that have one, and the widest gap closed.

    The nearest places are joined first. Two named places are never joined, nor the two ends of one
    line, and a joint spans no more than twice the tolerance.
    """
    numbers: dict[Point, int] = {}
    names: dict[int, str] = {}
    for place, name in named:
        names.setdefault(numbers.setdefault(place, len(numbers)), name)
    ends = [numbers.setdefault(place, len(numbers)) for line in lines for place in line]
    if not tolerance or len(names) == len(numbers):
        return numbers, names, 0
    places, links = np.array(list(numbers)), np.array(ends, np.intp).reshape(-1, 2)
    pairs = _near_pairs(places, tolerance)

    # Most places form a cluster round its lowest number, which is its manhole if it has one.
    leader = np.arange(len(places))
    np.minimum.at(leader, pairs.other, pairs.one)
    tangled = np.zeros(len(places), dtype=bool)
    odd = (leader[pairs.one] != leader[pairs.other]) | (pairs.other < len(names))
    tangled[leader[pairs.one[odd]]] = tangled[leader[pairs.other[odd]]] = True
    start, stop = leader[links.T]
    tangled[start[start == stop]] = True
    tangled = tangled[leader]
    widest = np.hypot(*(places - places[leader])[~tangled].T).max(initial=0)

    leader[tangled] = np.flatnonzero(tangled)
    chosen = tangled[pairs.one]
    left = _Pairs(pairs.one[chosen], pairs.other[chosen], pairs.gap[chosen])
    joints, gap = _untangled(left, links[tangled[links].all(axis=1)], names, places, tolerance)
    for at, joint in joints.items():
        leader[at] = min(joint.places)
    return dict(zip(numbers, leader.tolist(), strict=True)), names, max(float(widest), gap)


def _untangled(
    pairs: _Pairs, links: Rows, names: Mapping[int, str], places: Floats, tolerance: float
) -> tuple[dict[int, _Joint], float]:
    """The joints of places that must be joined one pair at a time, and the widest gap closed."""
    order = np.lexsort((*(places[pairs.one] + places[pairs.other]).T, pairs.gap))
    ranked = list(zip(*(column[order].tolist() for column in pairs), strict=True))
    joints = {at: _Joint([at], names.get(at, "")) for pair in ranked for at in pair[:2]}
    for start, stop in links.tolist():
        if start in joints and stop in joints:
            joints[start].across.add(stop)
            joints[stop].across.add(start)
    for one, other, _ in ranked:
        joints[other].nearest = joints[other].nearest or joints[one].name
    widest = 0.0
    for one, other, gap in ranked:
        first, second = joints[one], joints[other]
        if first is second or _stay_apart(first, second):
            continue
        if np.ptp(places[first.places + second.places], axis=0).max() > 2 * tolerance:
            continue
        first.places += second.places
        first.across |= second.across
        first.name, first.nearest = first.name or second.name, first.nearest or second.nearest
        joints.update(dict.fromkeys(second.places, first))
        widest = gap
    return joints, widest


def _stay_apart(first: _Joint, second: _Joint) -> bool:
    leanings = (first.name, second.name)
    if not any(leanings):
        leanings = (first.nearest, second.nearest)
    rivals = all(leanings) and leanings[0] != leanings[1]
    return rivals or not first.across.isdisjoint(second.places)


def _near_pairs(places: Floats, tolerance: float) -> _Pairs:
    """Any such pair shares a square of one of four grids, which are shifted by half a square."""
    found = [np.zeros(0, np.intp)]
    for shift in ((0, 0), (0, 0.5), (0.5, 0), (0.5, 0.5)):
        squares = np.floor(places / (2.001 * tolerance) + np.array(shift))
        order = np.lexsort(squares.T)
        squares = squares[order]
        for step in range(1, _MOST_NEIGHBOURS + 1):
            shared = (squares[:-step] == squares[step:]).all(axis=1)
            if not shared.any():
                break
            found.append(order[:-step][shared] * len(places) + order[step:][shared])
    one, other = np.divmod(np.unique(np.concatenate(found)), len(places))
    gap = np.hypot(*(places[one] - places[other]).T)
    near = gap <= tolerance * _ROUNDING
    return _Pairs(one[near], other[near], gap[near])
