"""How much of a rise at a pipe's end reaches its head."""

import numpy as np
import pytest
from helpers import outfall, reach
from worked import analysed, storm

from checker.hydraulics.division import Response


def depth_upstream(y):
    """Steps of dy/dx = (So - Sf) / (1 - F^2), for 40 cfs in 400 ft of a box 5 ft wide."""
    for _ in range(2000):
        friction = (0.013 * 8 / y / 1.486 / (5 * y / (5 + 2 * y)) ** (2 / 3)) ** 2
        y -= 0.2 * (0.002 - friction) / (1 - 64 / 32.2 / y**3)
    return y


def test_a_backwater_curve_passes_on_only_a_part_of_a_rise():
    box = reach("P", "A", "O", 400, 100.8, 100, shape="box", width="5 ft", height="3 ft")
    site = storm([box], nodes=[outfall("O", 102.4)], loads=[{"node": "A", "flow": 40}])
    with np.errstate(all="ignore"):
        surface = analysed(site).analysis.grades.surface
        found = Response.of(surface, np.arange(1), np.array([40.0]), np.zeros(1))
    passed = (depth_upstream(2.42) - depth_upstream(2.4)) / 0.02
    assert found.passed == pytest.approx([passed], rel=0.02)
