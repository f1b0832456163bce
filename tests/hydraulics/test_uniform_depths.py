"""Normal and critical depths, against the flows that the segment's own formulas give."""

from math import acos, sin, sqrt

import numpy as np
import pytest
from flumes import floats

from checker.hydraulics.constants import GRAVITY, MANNING
from checker.hydraulics.fastest import fastest_flow
from checker.hydraulics.sections import Sections
from checker.hydraulics.uniform import critical_depth, uniform_flow

SLOPE, N = 0.007, 0.013


def segment(diameter, ratio):
    """Its area, wetted perimeter and top width."""
    angle = 2 * acos(1 - 2 * ratio)
    return diameter**2 / 8 * (angle - sin(angle)), diameter * angle / 2, diameter * sin(angle / 2)


def manning(area, perimeter, _):
    return MANNING / N * area * (area / perimeter) ** (2 / 3) * sqrt(SLOPE)


def critical(area, _, top_width):
    return sqrt(GRAVITY * area**3 / top_width)


def normal_depth(sections, flows):
    return uniform_flow(sections, flows, floats(SLOPE), floats(N)).depth


@pytest.mark.parametrize(
    ("flow", "solve", "deepest"), [(manning, normal_depth, 0.9379), (critical, critical_depth, 1)]
)
def test_a_depth_in_a_circle_is_exact_from_a_film_to_the_top(flow, solve, deepest):
    ratios = np.append(np.geomspace(1e-3, 0.5, 40), deepest - np.geomspace(0.4, 1e-7, 40))
    flows = floats(*(flow(*segment(3.5, ratio)) for ratio in ratios))
    assert solve(Sections.of("circle", 3.5, 3.5), flows) == pytest.approx(3.5 * ratios, rel=1e-11)


@pytest.mark.parametrize(("flow", "solve"), [(manning, normal_depth), (critical, critical_depth)])
def test_circles_and_other_shapes_are_solved_together(flow, solve):
    shapes = ["box", "circle", "rectangle", "circle", "circle", "circle"]
    sections = Sections.of(shapes, [4, 2, 5, 2, 2, 2], [3, 2, 9, 2, 2, 2])
    flows = floats(flow(6, 7, 4), flow(*segment(2, 0.3)), flow(10, 9, 5), 0, np.nan, 1e9)
    expected = [1.5, 0.6, 2, 0, np.nan, 2]
    assert solve(sections, flows) == pytest.approx(expected, rel=1e-8, nan_ok=True)


def test_a_circle_is_fastest_short_of_full_and_a_box_just_under_its_lid():
    water = max(
        (segment(2, ratio) for ratio in np.linspace(0.81, 0.82, 1001)), key=lambda w: w[0] / w[1]
    )
    sections = Sections.of(["circle", "box", "rectangle"], [2, 4, 5], [2, 3, 9])
    flows, velocities = fastest_flow(sections, floats(SLOPE), floats(N))
    expected = floats(manning(*water), manning(12, 10, 4), np.nan)
    assert flows == pytest.approx(expected, rel=1e-5, nan_ok=True)
    assert velocities == pytest.approx(expected / [water[0], 12, 1], rel=1e-8, nan_ok=True)
