"""What is read off a water surface that is drawn by hand, in straight lines."""

import numpy as np
import pytest
from flumes import floats, flume, reaches_of
from textbook import Flow, G, trapezoid

from checker.hydraulics.surface import Surface
from checker.hydraulics.varied import POINTS, Curve

FLOW = Flow(trapezoid(4), 48, 0.01)


def drawn(rows, subcritical, supercritical, jumps, line_of=None):
    """Each line runs between its depths at the downstream and upstream ends of 196 ft."""
    depth = np.hstack(
        [np.linspace(*floats(*ends).T, POINTS).T for ends in (subcritical, supercritical)]
    )
    x = np.tile(np.linspace(0, 196, POINTS), (len(depth), 2))
    return Surface.of(
        reaches_of(*(flume(0.01, length=196, **row) for row in rows)),
        Curve(x, depth, 0 * x),
        np.array(line_of or range(len(rows))),
        floats(*jumps),
        floats(104, -np.inf),
        np.zeros(len(rows), dtype=bool),
        np.full(len(rows), np.nan),
    )


@pytest.fixture
def three():
    """One jumps a quarter of the way up, one is all supercritical, and one all subcritical."""
    return drawn([{}] * 3, [(3, 2.2)] * 3, [(1.2, 0.8)] * 3, [49, 0, 196])


def test_each_line_holds_on_its_own_side_of_the_jump(three):
    assert three.depth_down == pytest.approx([3, 1.2, 3])
    assert three.depth_up == pytest.approx([0.8, 0.8, 2.2])
    assert three.before_jump == pytest.approx([1.1, 1.2, 2.2])
    assert three.after_jump == pytest.approx([2.8, 1.2, 2.2])
    assert three.jump == pytest.approx([49, np.nan, np.nan], nan_ok=True)
    assert three.x[:, [0, POINTS - 1, POINTS, -1]].tolist() == [
        [0, at, at, 196] for at in (49, 0, 196)
    ]
    assert three.level == pytest.approx([104, np.nan], nan_ok=True)


def test_the_grade_lines_stand_on_the_sloping_invert(three):
    points = [0, POINTS, -1]
    assert three.hgl[0, points] == pytest.approx([103, 100.49 + 1.1, 101.96 + 0.8])
    assert (three.egl - three.hgl)[0, points] == pytest.approx(
        [FLOW.head(y) for y in (3, 1.1, 0.8)]
    )


def test_every_reach_of_a_large_network_has_its_velocity_head():
    many = drawn([{}] * 301, [(3, 3)] * 301, [(1, 1)] * 301, [196] * 301)
    assert np.allclose(many.egl - many.hgl, FLOW.head(3))


def test_a_line_stands_highest_over_a_sloping_datum_at_one_end_or_the_other():
    many = drawn([{}] * 301, [(3, 3)] * 301, [(1, 1)] * 301, [196] * 301)
    falls = np.linspace(-0.03, 0.02, 301)
    expected = [max(103, 104.96 + 196 * fall) for fall in falls]
    assert many.highest(many.hgl, falls) == pytest.approx(expected)


def test_only_supercritical_points_have_a_sequent_depth(three):
    assert three.sequent[0, [0, -1]] == pytest.approx([np.nan, FLOW.sequent(0.8)], nan_ok=True)
    critical = FLOW.critical
    near = drawn([{}], [(3, 3)], [(critical * (1 - 1e-7), critical * (1 - 1e-5))], [0])
    assert np.isnan(near.sequent[0, [0, -1]]).tolist() == [True, False]


def test_the_jump_and_friction_share_the_fall_of_the_energy_line(three):
    lost = FLOW.energy(1.1) - FLOW.energy(2.8)
    assert three.jump_loss == pytest.approx([lost, 0, 0])
    assert three.friction_loss[0] == pytest.approx(1.96 + FLOW.energy(0.8) - FLOW.energy(3) - lost)


def test_minor_losses_follow_the_length_that_flows_full():
    """The box is full for 80 ft, and the mean of 1 / y^2 between two depths is 1 / (y1 y2)."""
    box = {"shape": "box", "bend_k": 0.3, "full_k": 0.7}
    ends = [(3.81, 1.85), (2.9, 2.5), (2.9, 2.5)]
    surface = drawn([box, box, {}], ends, [(1, 1)] * 3, [196] * 3)
    full, mean = FLOW.head(3), 12**2 / (2 * G) / floats(3 * 1.85, 2.9 * 2.5)
    bends = [0.3 * (81 * full + 115 * mean[0]) / 196, 0.3 * mean[1], 0]
    assert surface.full_length == pytest.approx([80, 0, 0])
    assert surface.full_velocity_heads == pytest.approx([full * 80 / 196, 0, 0])
    assert surface.bend_loss == pytest.approx(bends, rel=1e-3)
    fall = 1.96 + FLOW.energy(1.85) - 3.81 - full
    assert surface.friction_loss[0] == pytest.approx(
        fall - bends[0] - 0.7 * full * 80 / 196, abs=1e-4
    )


def test_unsolved_reaches_share_a_line_and_have_no_values():
    none, box = (np.nan, np.nan), {"shape": "box"}
    surface = drawn([box] * 3, [(4, 5), none], [(1, 1), none], [np.nan, 196, np.nan], [1, 0, 1])
    assert surface.depth_up == pytest.approx([np.nan, 5, np.nan], nan_ok=True)
    assert surface.full_length == pytest.approx([np.nan, 196, np.nan], nan_ok=True)
    assert surface.bend_loss == pytest.approx([np.nan, 0, np.nan], nan_ok=True)


def test_a_box_may_be_full_at_its_upstream_end_alone():
    assert drawn([{"shape": "box"}], [(1.85, 3.81)], [(1, 1)], [196]).full_length == pytest.approx(
        [80]
    )
