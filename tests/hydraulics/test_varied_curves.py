"""The direct step method, held against integrals of dx = (1 - F^2) / (S0 - Sf) dy."""

from math import log

import numpy as np
import pytest
from flumes import floats, flume, reaches_of
from textbook import Flow, G, circle, full_pipe, manning, trapezoid

from checker.hydraulics import varied
from checker.hydraulics.varied import Curve

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")  # as the solver does

MILD, STEEP, ADVERSE = (Flow(trapezoid(4), 48, slope) for slope in (0.002, 0.03, -0.004))
CRITICAL = (12**2 / G) ** (1 / 3)
BOX_HEAD = 4**2 / (2 * G)  # 48 cfs in a full box, 4 ft by 3 ft
BOX_FRICTION = (48 / manning(12, 14, 1)) ** 2


def solved(method, row, start):
    return Curve(*(part[0] for part in method(reaches_of(row), floats(start))))


def box_force(depth):
    return 12 * (depth - 1.5) + 48 * 4 / G


@pytest.mark.parametrize(
    ("method", "flow", "start", "end"),
    [
        pytest.param(varied.backwater, MILD, 4.0, 3.3, id="M1"),
        pytest.param(varied.backwater, MILD, CRITICAL, 2.2, id="M2"),
        pytest.param(varied.backwater, STEEP, 4.0, 2.3, id="S1"),
        pytest.param(varied.backwater, ADVERSE, 1.7, 4.6, id="A2"),
        pytest.param(varied.backwater, ADVERSE, CRITICAL, 1.9, id="A2 of a few feet"),
        pytest.param(varied.supercritical, STEEP, CRITICAL, 1.1, id="S2"),
        pytest.param(varied.supercritical, STEEP, 0.5, 0.8, id="S3"),
        pytest.param(varied.supercritical, MILD, 0.6, 1.2, id="M3"),
        pytest.param(varied.supercritical, ADVERSE, 0.6, 1.2, id="A3"),
    ],
)
def test_each_kind_of_curve_reaches_its_depth_in_its_length(method, flow, start, end):
    length, middle = flow.distance(start, end), (start + end) / 2
    curve = solved(method, flume(flow.slope, length=length), start)
    if method is varied.backwater:
        ends, at_middle = [start, end], flow.distance(start, middle)
    else:
        ends, at_middle = [end, start], length - flow.distance(start, middle)
    assert curve.x[[0, -1]] == pytest.approx([0, length])
    assert np.diff(curve.x).min() >= 0
    assert curve.depth[[0, -1]] == pytest.approx(ends, abs=3e-3)
    assert np.interp(at_middle, curve.x, curve.depth) == pytest.approx(middle, abs=5e-3)
    assert curve.specific_force == pytest.approx([flow.force(y) for y in curve.depth], rel=1e-4)


@pytest.mark.parametrize(
    ("method", "flow", "start", "far", "depth"),
    [
        (varied.backwater, MILD, 4.0, -1, MILD.normal),
        (varied.backwater, MILD, CRITICAL, -1, MILD.normal),
        (varied.backwater, STEEP, 4.0, -1, CRITICAL),
        (varied.supercritical, STEEP, CRITICAL, 0, STEEP.normal),
        (varied.supercritical, STEEP, 0.5, 0, STEEP.normal),
        (varied.supercritical, MILD, 0.6, 0, CRITICAL),
    ],
)
def test_a_long_reach_ends_at_normal_or_critical_depth(method, flow, start, far, depth):
    assert solved(method, flume(flow.slope, length=3e4), start).depth[far] == pytest.approx(depth)


def test_uniform_and_varied_reaches_are_solved_together():
    reaches = reaches_of(flume(0.002, length=70), flume(0.002, length=MILD.distance(4, 3.3)))
    curve = varied.backwater(reaches, floats(reaches.normal[0], 4))
    assert curve.depth[0] == pytest.approx(MILD.normal)
    assert curve.specific_force[0] == pytest.approx(MILD.force(MILD.normal))
    assert curve.x[0, [0, 1, 2, -1]] == pytest.approx([0, 0, 70, 70])
    assert curve.depth[1, -1] == pytest.approx(3.3, abs=1e-3)


@pytest.mark.parametrize("slope", [0.0005, 0.009])
def test_a_full_box_loses_friction_and_its_minor_losses(slope):
    curve = solved(varied.backwater, flume(slope, shape="box", bend_k=0.3, full_k=0.7), 5.5)
    top = 5.5 + (BOX_FRICTION - slope) * 200 + (0.3 + 0.7) * BOX_HEAD
    assert curve.depth[[0, -1]] == pytest.approx([5.5, top])
    assert np.interp(50, curve.x, curve.depth) == pytest.approx(5.5 + (top - 5.5) / 4)
    assert curve.specific_force == pytest.approx(box_force(curve.depth))


def test_a_steep_box_unseals_where_its_pressure_head_runs_out():
    sealed = (4.2 - 3) / (0.03 - BOX_FRICTION)
    row = flume(0.03, shape="box", length=sealed + STEEP.distance(3, 2.3))
    curve = solved(varied.backwater, row, 4.2)
    assert (curve.x[1], curve.depth[1]) == pytest.approx((sealed, 3))
    assert curve.depth[-1] == pytest.approx(2.3, abs=2e-3)
    assert curve.specific_force[[0, -1]] == pytest.approx(
        [box_force(4.2), STEEP.force(2.3)], rel=1e-3
    )


def test_a_flat_box_seals_and_then_gains_pressure():
    free = Flow(trapezoid(4), 48, 0.0003).distance(2.4, 3)
    curve = solved(varied.backwater, flume(0.0003, shape="box", length=free + 700), 2.4)
    top = 3 + 700 * (BOX_FRICTION - 0.0003)
    assert curve.x[-2] == pytest.approx(free, rel=1e-3)
    assert (curve.depth[-1], curve.specific_force[-1]) == pytest.approx(
        (top, box_force(top)), rel=1e-3
    )


def test_a_box_that_would_gain_pressure_gains_none_with_a_free_surface():
    flow = Flow(trapezoid(4), 48, 0.0017)
    assert flow.friction(3) < flow.slope < BOX_FRICTION + 5 * BOX_HEAD / 900
    curve = solved(varied.backwater, flume(0.0017, shape="box", length=900, full_k=5), 2.99)
    assert curve.depth.max() == pytest.approx(2.99)


def test_water_above_the_upper_normal_depth_rises_to_the_crown():
    """A round pipe at 103 % of its full capacity has two normal depths."""
    slope = full_pipe(10, 2)[2] / 1.03**2
    flow = Flow(circle(2), 10, slope)
    assert flow.friction(1.996) > slope > flow.friction(1.98)
    row = flume(slope, shape="circle", width=2, height=2, flow=10, length=4000)
    assert solved(varied.backwater, row, 1.996).depth[-1] > 2.3
    assert solved(varied.backwater, row, 1.98).depth[-1] == pytest.approx(flow.normal, abs=1e-2)


def test_a_jet_above_the_upper_normal_depth_rises_to_critical_depth():
    slope = full_pipe(70, 2)[2] / 1.06**2
    flow = Flow(circle(2)._replace(deepest=1.9999), 70, slope)
    assert flow.friction(1.985) > slope > flow.friction(1.9)
    row = flume(slope, shape="circle", width=2, height=2, flow=70, length=900)
    assert solved(varied.supercritical, row, 1.985).depth[0] == pytest.approx(flow.critical)
    assert solved(varied.supercritical, row, 1.9).depth[0] < 1.8


def test_the_mean_of_a_decaying_slope_is_logarithmic():
    means = varied._logarithmic_mean(floats(6, -6, 3, 3, 3), floats(2, -2, 3, 0, -1e-9))
    at_normal = 3 * (1 - 1e-4) / log(1e4)
    assert means == pytest.approx([4 / log(3), -4 / log(3), 3, at_normal, at_normal])


def test_a_depth_is_read_between_the_points_on_either_side():
    x, depth = np.tile(floats(0, 10, 30, 70), (3, 1)), np.tile(floats(2, 3, 7, 5), (3, 1))
    assert Curve(x, depth, depth).depth_at(floats(0, 15, 60)) == pytest.approx([2, 4, 5.5])


def forces(x, *rows):
    return Curve(np.tile(floats(*x), (len(rows), 1)), np.zeros(0), floats(*rows))


def test_a_jump_stands_where_the_forces_cross_furthest_upstream():
    """In the first row 30 - 0.2 x meets 10 + 0.3 x. The last crosses at 21.4 and at 75."""
    upper = forces([0, 20, 70, 100], *[[30, 26, 16, 10]] * 4, [10, 10, 10, 10])
    lower = forces(
        [0, 30, 50, 100],
        [10, 19, 25, 40],
        [5, 6, 7, 8],
        [31, 32, 33, 34],
        [30, 24, 20, 10],
        [5, 12, 4, 16],
    )
    assert varied.jump_position(upper, lower) == pytest.approx([40, 100, 0, 0, 75])


def test_a_jump_may_stand_in_the_last_foot():
    upper, lower = forces([0, 0.5, 9], [30, 10, 10]), forces([0, 0.8, 9], [22, 22, 22])
    assert varied.jump_position(upper, lower) == pytest.approx([0.2])


@pytest.mark.parametrize(
    ("method", "slope"), [(varied.backwater, 0.002), (varied.supercritical, 0.03)]
)
def test_a_depth_within_rounding_of_normal_depth_stays_there(method, slope):
    reaches = reaches_of(*[flume(slope, length=3e4)] * 3)
    curve = method(reaches, reaches.normal * floats(1 - 5e-10, 1, 1 + 5e-10))
    assert np.allclose(curve.depth, Flow(trapezoid(4), 48, slope).normal, rtol=1e-8)
