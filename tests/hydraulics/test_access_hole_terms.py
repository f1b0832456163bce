"""Each term of FHWA's access-hole method, for twin boxes 5 ft wide and 3 ft high."""

from math import radians, sin, sqrt

import numpy as np
import pytest
from worked import bisect

from checker.hydraulics.access_holes import BENCHES, AccessHoles, Entering, benching_coefficient
from checker.hydraulics.chambers import Outlets
from checker.hydraulics.pipe_ends import PipeEnds
from checker.hydraulics.reaches import Reaches
from checker.hydraulics.sections import Sections

# Its share, turn, invert and top. The floor is at 100.
INFLOWS = [(0.45, 70, 100.5, 100.5), (0.25, 20, 101, 101), (0.2, 90, 109, 109)]
INFLOWS += [(0.1, 0, np.inf, 150)]
ANGLE = 4.5 * 0.7 * sin(radians((0.45 * 70 + 0.25 * 20) / 0.7 / 2))


def solved(flow, slope, depth=0, face=0, exit_k=np.nan, inflows=INFLOWS):
    """The `flow` is one barrel's, and the bench is a half one."""
    one, first = np.ones(1), np.arange(1)
    columns = {"barrels": 2, "flow": 2 * flow, "n": 0.013, "length": 200, "bend_k": 0, "full_k": 0}
    columns |= {"invert_up": 100, "invert_down": 100 - 200 * slope}
    pipes = Reaches.of(Sections.of("box", 5, 3), **{k: x * one for k, x in columns.items()})
    entering = Entering(np.zeros(len(inflows), dtype=np.intp), *np.array(inflows, dtype=float).T)
    ends = PipeEnds(exit_k * one, one > 0)
    holes = AccessHoles(one > 0, 0.2 * one, np.array([BENCHES["half"]]), entering, ends)
    outlets = Outlets(first, first, pipes, np.maximum(depth, pipes.critical), face * one)
    terms = holes.terms(outlets)
    assert holes.level(outlets) == pytest.approx(100 + terms.energy)
    return terms._make(x[0] for x in terms)


def head(flow, depth):
    return (flow / 5 / min(depth, 3)) ** 2 / 64.4


def friction(flow, area, perimeter):
    return (0.013 * flow / 1.486 / area / (area / perimeter) ** (2 / 3)) ** 2


def plunge(initial):
    """The water from the surface counts as falling ten heights of the outlet."""
    return (0.2 * (9 - initial) + 0.1 * (30 - initial)) / 3


def test_outlet_control():
    outlet, initial = 4.2 + head(40, 3), 4.2 + 1.2 * head(40, 3)
    bench = -0.85 + 0.8 * (initial / 3 - 1) / 1.5
    added = (bench + ANGLE + plunge(initial)) * (initial - outlet)
    intensity = 40 / 15 / sqrt(96.6)
    assert solved(40, 0.002, 4.2) == pytest.approx(
        (outlet, intensity, initial, initial, bench, ANGLE, plunge(initial), added, initial + added)
    )


@pytest.mark.parametrize(
    ("flow", "initial"), [(40, 4.8 * (40 / 15 / sqrt(96.6)) ** 0.67), (230, 230**2 / 225 / 32.2)]
)
def test_a_steep_outlet_is_a_weir_or_an_orifice(flow, initial):
    found = solved(flow, 0.03)
    depth = bisect(lambda y: friction(flow, 5 * y, 5 + 2 * y) - 0.03, 0.1, 3)
    assert found.outlet_energy == pytest.approx(depth + head(flow, depth))
    assert (found.outlet_control, found.initial, found.added) == pytest.approx((0, initial, 0))
    assert found.energy == pytest.approx(found.outlet_energy)


def test_a_steep_outlet_that_is_drowned_controls():
    assert solved(40, 0.03, 2.7).outlet_control == pytest.approx(2.7 + 1.2 * head(40, 2.7))


def test_a_bench_saves_no_more_than_the_inflows_cost():
    found = solved(40, 0.002, 2.7, inflows=[(0.1, 0, 104, 104)])
    assert (found.angle, found.added) == (0, 0)


@pytest.mark.parametrize("depth", [4.2, 6])
def test_the_higher_of_the_profile_and_the_tables_holds(depth):
    tabled = 5 + 0.4 * head(40, 3) + 200 * (friction(40, 15, 16) - 0.002)
    found = solved(40, 0.002, depth, face=5, exit_k=0.4)
    assert found.outlet_energy == pytest.approx(max(tabled, depth + head(40, 3)))


@pytest.mark.parametrize(
    ("bench", "submerged", "unsubmerged"),
    [("flat", 0.05, 0.05), ("half", 0.05, 0.85), ("full", 0.25, 0.93), ("improved", 0.6, 0.98)],
)
def test_what_each_bench_saves(bench, submerged, unsubmerged):
    found = benching_coefficient(*BENCHES[bench], np.array([0.7, 3.1]))
    assert found == pytest.approx([-unsubmerged, -submerged])
