"""The head of a part-full pipe, and how it answers a small change."""

import numpy as np
import pytest
from helpers import outfall, reach
from worked import analysed, storm

from checker.hydraulics.division import Response, heads


def depth_upstream(y, flow=40):
    """Steps of dy/dx = (So - Sf) / (1 - F^2), along 400 ft of a box 5 ft wide."""
    q = flow / 5
    for _ in range(2000):
        friction = (0.013 * q / y / 1.486 / (5 * y / (5 + 2 * y)) ** (2 / 3)) ** 2
        y -= 0.2 * (0.002 - friction) / (1 - q**2 / 32.2 / y**3)
    return y


def solved(tailwater, flow=40.0):
    box = reach("P", "A", "O", 400, 100.8, 100, shape="box", width="5 ft", height="3 ft")
    site = storm([box], nodes=[outfall("O", tailwater)], loads=[{"node": "A", "flow": flow}])
    with np.errstate(all="ignore"):
        surface = analysed(site).analysis.grades.surface
        return heads(surface), Response.of(surface, np.arange(1), np.array([flow]), np.zeros(1))


def test_a_backwater_curve_passes_on_only_a_part_of_a_rise():
    head, found = solved(102.4)
    assert head == pytest.approx([100.8 + depth_upstream(2.4)], abs=0.002)
    passed = (depth_upstream(2.42) - depth_upstream(2.4)) / 0.02
    assert found.passed == pytest.approx([passed], rel=0.02)


def test_a_free_outfall_passes_on_nothing():
    assert solved(None)[1].passed.tolist() == [0]


def test_still_water_is_tried_at_two_feet_a_second_through_the_pipes_head():
    """It is 1.6 ft deep there, so the trial is 16 cfs."""
    rise = depth_upstream(2.4, 16) - 1.6
    assert solved(102.4, 0.0)[1].conductance == pytest.approx([16 / rise], rel=0.02)
