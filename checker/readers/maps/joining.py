"""Joining the ends of lines to manholes and to one another, by where they lie."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

Point = tuple[float, float]
_MOST_NEIGHBOURS = 12  # of one place, nearest first, that are tried


@dataclass
class _Joint:
    """Places that are one node. `across` holds the places at the far ends of their lines."""

    places: list[int]
    name: str = ""
    across: set[int] = field(default_factory=set)


def join(
    named: Iterable[tuple[Point, str]],
    lines: Sequence[tuple[Point, Point]],
    tolerance: float,
) -> tuple[dict[Point, int], dict[int, str], float]:
    """The joint at each place, the names of those that have one, and the widest gap closed.

    The nearest places are joined first. Two named places are never joined, nor the two ends of one
    line, and a joint spans no more than twice the tolerance.
    """
    numbers: dict[Point, int] = {}
    names: dict[int, str] = {}
    for place, name in named:
        names.setdefault(numbers.setdefault(place, len(numbers)), name)
    ends = [
        (numbers.setdefault(start, len(numbers)), numbers.setdefault(stop, len(numbers)))
        for start, stop in lines
    ]
    points = list(numbers)
    pairs = _near_pairs(points, tolerance) if tolerance and len(names) < len(points) else []
    joints = {at: _Joint([at], names.get(at, "")) for _, *pair in pairs for at in map(int, pair)}
    for start, stop in ends if joints else ():
        if start in joints and stop in joints:
            joints[start].across.add(stop)
            joints[stop].across.add(start)
    widest = 0.0
    for gap, one, other in pairs:
        first, second = joints[one], joints[other]
        if first is second or not _may_join(first, second, points, tolerance):
            continue
        first.places += second.places
        first.across |= second.across
        first.name, widest = first.name or second.name, gap
        joints.update(dict.fromkeys(second.places, first))
    for at, joint in joints.items():
        numbers[points[at]] = joint.places[0]
        if joint.name:
            names[joint.places[0]] = joint.name
    return numbers, names, widest


def _may_join(first: _Joint, second: _Joint, points: Sequence[Point], tolerance: float) -> bool:
    if first.name and second.name and first.name != second.name:
        return False
    if not first.across.isdisjoint(second.places):
        return False
    xs, ys = zip(*(points[at] for at in first.places + second.places), strict=True)
    return max(max(xs) - min(xs), max(ys) - min(ys)) <= 2 * tolerance


def _near_pairs(points: Sequence[Point], tolerance: float) -> list[tuple[float, int, int]]:
    """Each pair of places within the tolerance, nearest first.

    Any such pair shares a square of one of four grids, which are shifted by half a square.
    """
    places = np.array(points)
    side, found = 2.001 * tolerance, set[tuple[int, int]]()
    for shift in ((0, 0), (0, 0.5), (0.5, 0), (0.5, 0.5)):
        squares = np.floor(places / side + shift)
        order = np.lexsort((*places.T, *squares.T))
        for step in range(1, _MOST_NEIGHBOURS + 1):
            one, other = order[:-step], order[step:]
            shared = (squares[one] == squares[other]).all(axis=1)
            if not shared.any():
                break
            found.update(zip(one[shared].tolist(), other[shared].tolist(), strict=True))
    gaps = ((math.dist(points[one], points[other]), one, other) for one, other in found)
    near = (pair for pair in gaps if pair[0] <= tolerance * (1 + 1e-6))
    return sorted(near, key=lambda pair: (pair[0], points[pair[1]], points[pair[2]]))
