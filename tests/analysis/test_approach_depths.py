"""The two depths that are compared at a choked channel, for made-up water surfaces.

Every reach carries 400 cfs in a 12 ft rectangle.
"""

from types import SimpleNamespace as Fake

import numpy as np
import pytest
from helpers import outfall, reach, surface_at
from textbook import Flow, trapezoid
from worked import analysed, storm

from checker.analysis.approaches import _free_depth, _held_depth, _runs_above, approaches

STEEP, MILD = (Flow(trapezoid(12), 400, slope) for slope in (0.02, 0.001))
CRITICAL = STEEP.critical


def flags(text):
    return np.array([mark == "x" for mark in text])


def line(*reaches, tailwater=None, **fields):
    """Each reach, from the top down, is a length, a slope, and its depths at the foot and head."""
    invert, channels = 200, []
    for at, (length, slope, *_) in enumerate(reaches):
        ends = (f"N{at}", f"N{at + 1}", length, invert, invert := invert - length * slope)
        channels.append(reach(f"C{at}", *ends, shape="rectangle", width=12, flow=400, **fields))
    site = storm(channels=channels, nodes=[outfall(f"N{len(reaches)}", tailwater)])
    grades = analysed(site).analysis.grades
    depth = np.array([[foot, foot, head] for *_, foot, head in reaches])
    surface = surface_at(depth, grades.system.reaches)
    return Fake(layout=grades.layout, surface=surface), np.arange(len(reaches)) - 1


def test_a_run_goes_up_to_the_head_or_to_the_first_reach_that_ends_supercritical():
    upstream = np.array([-1, 0, 1, 2, -1, 4, -1])
    found = _runs_above(flags("...x.x."), flags("x.xxxxx"), upstream)
    assert found.tolist() == flags("..xxxx.").tolist()


def test_only_the_wanted_reaches_are_freed_of_backwater():
    grades, upstream = line((3000, 0.02, 7.0, 6), (3000, 0.02, 8, 7), (3000, 0.02, 9, 8))
    found = _free_depth(grades, upstream, flags(".x."))
    assert found == pytest.approx([7, STEEP.normal, 9], abs=0.01)


@pytest.mark.parametrize(("top", "end"), [(1.9, 2.1), (CRITICAL, CRITICAL), (6, CRITICAL)])
def test_a_mild_reach_at_the_head_runs_supercritical_only_if_it_starts_so(top, end):
    grades, upstream = line((MILD.distance(1.9, 2.1), 0.001, 8.0, top), (90, 0.02, 1.8, 1.9))
    assert _free_depth(grades, upstream, flags("x.")) == pytest.approx([end, 1.8], abs=0.01)


@pytest.mark.parametrize(
    ("above", "own", "held"),
    [
        (0.001, (0.02, 6, CRITICAL), MILD.normal),
        (0.001, (0.02, 6, 2), 1.5),
        (0.02, (0.02, 6, 5), 1.5),
        (0.02, (0.001, 6, 2), MILD.normal),
    ],
    ids=["steep but drowned", "steep and supercritical", "below a steep reach", "mild"],
)
def test_the_outlets_normal_depth_holds_the_water_except_at_the_foot_of_a_chute(above, own, held):
    """The tailwater is 1.5 ft above the end of the middle reach."""
    tailwater = 200 - 100 * (above + own[0]) + 1.5
    grades, upstream = line(
        (100, above, 5.0, 4), (100, *own), (100, 0.001, 7, 6), tailwater=tailwater
    )
    assert _held_depth(grades, upstream)[1] == pytest.approx(held, abs=0.001)


@pytest.mark.parametrize(("actual", "drowned"), [(7.0, True), (CRITICAL, True), (3.0, False)])
def test_a_chute_that_ends_at_or_above_critical_depth_at_a_turn_is_drowned(actual, drowned):
    """The last reach leads into no other, so it has no turn to approach."""
    found = approaches(*line((3000, 0.02, actual, 3), (3000, 0.02, 6, 5), angle=40))
    assert found.drowned.tolist() == [drowned, False]
    assert found.depth == pytest.approx([STEEP.normal if drowned else actual, 6], abs=0.01)
