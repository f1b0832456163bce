"""Legs of utilities against segments of conduits, worked with 3-4-5 triangles."""

import math

import numpy as np
import pytest
import shapely

from checker import Site
from checker.analysis.utilities import segments
from checker.analysis.utilities.legs import legs_of, shapes, strays

NEVER = (math.nan, math.nan)


def of_one(function, *values):
    with np.errstate(all="ignore"):
        return function(*(np.array([value]) for value in values)).ravel().tolist()


@pytest.mark.parametrize(
    ("value", "rate", "expected"),
    [
        (-4, 20, (0.3, 0.55)),
        (12, -25, (0.2, 0.4)),
        (3, 0, (0, 1)),
        (1, 0, NEVER),
        (8, 0, NEVER),
        (8, 5, NEVER),
    ],
)
def test_between_2_and_7(value, rate, expected):
    found = of_one(segments.between, value, rate, 2.0, 7.0)
    assert found == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    ("start", "step", "expected"),
    [
        (10 + 3j, 40 + 0j, (0.15, 0.35)),
        (23 + 3j, 0j, (0, 1)),
        (24 + 4j, 0j, NEVER),
        (10 + 6j, 40 + 0j, NEVER),
    ],
)
def test_within_5_of_the_point_20(start, step, expected):
    assert of_one(segments.around, start, step, 20.0, 5.0) == pytest.approx(expected, nan_ok=True)


def test_near_a_segment_takes_in_both_its_ends():
    assert of_one(segments.near, -10 + 3j, 50 + 0j, 20.0, 5.0) == pytest.approx([0.12, 0.68])


@pytest.mark.parametrize("lowest", [2.3, 4.1, 6.6])
def test_the_least_of_a_convex_function(lowest):
    found = segments.least(lambda t: 1.7 + np.abs(t - lowest), np.array([2.0]), np.array([7.0]))
    assert found == pytest.approx([1.7], abs=1e-6)


def utility(id_, *path, kind="water"):
    site = {"system": "storm", "units": "us", "nodes": [{"id": "A"}, {"id": "B"}]}
    site |= {"pipes": [{"id": "P", "from": "A", "to": "B"}]}
    (made,) = Site.model_validate(
        site | {"utilities": [{"id": id_, "kind": kind, "path": path}]}
    ).utilities
    return made


def test_utilities_of_a_kind_that_share_a_point_or_an_id_are_one_line():
    lines = legs_of(
        [
            utility("A", (0, 1), (5, 1)),
            utility("B", (9, 2), (12, 2)),
            utility("C", (5, 1), (9, 2)),
            utility("A", (30, 3), (40, 3)),
            utility("D", (50, 3), (60, 3)),
            utility("G", (5, 1), (5, 9), kind="gas"),
        ]
    ).line.tolist()
    assert len(set(lines[:4])) == 1
    assert len(set(lines)) == 3


SWAPPED, MISPLACED = "seem to be swapped", "coordinates and units of the nodes"
WOULD_BE, HARMLESS = "would be if its x and y were swapped", "no rule applies"


@pytest.mark.parametrize(
    ("y", "path", "kind", "words"),
    [
        (1000, [(5100, 1400), (5200, 1400)], "gas", HARMLESS),
        (1000, [(5100, 3000), (5200, 3000)], "water", HARMLESS),
        (1000, [(5100, 3000), (5200, 3000)], "gas", MISPLACED),
        (1000, [(5100, 12_000), (5200, 12_000)], "water", MISPLACED),
        (1000, [(950, 5100), (1050, 5100)], "water", SWAPPED),
        (4700, [(4690, 5100), (4710, 5100)], "water", WOULD_BE),
    ],
)
def test_a_stray_path_beside_a_water_main_that_is_in_its_place(y, path, kind, words):
    tree = shapely.STRtree(shapes(np.array([5000 + y * 1j]), np.array([5300 + y * 1j])))
    both = [utility("W", (5100, y - 9), (5100, y + 9)), utility("X", *path, kind=kind)]
    doubted, (note,) = strays(both, legs_of(both), tree, np.array([0]), 25)
    assert note.startswith("The path of X is")
    assert words in note
    assert doubted == ({kind} if words in (SWAPPED, MISPLACED) else set())
