"""HEC-22's Tables 9.6 and 9.7, in boxes 5 ft wide, 3 ft high and 200 ft long."""

import numpy as np
import pytest
from flumes import floats, flume, reaches_of
from textbook import Flow, circle, trapezoid
from worked import bisect

from checker.hydraulics.pipe_ends import PipeEnds, by_tables, free_depth, subcritical_depth
from checker.hydraulics.reaches import Reaches
from checker.hydraulics.sections import Sections

MILD, STEEP = 0.002, 0.02


def boxes(slope, flow=40, bend_k=0, full_k=0):
    slope, flow = np.broadcast_arrays(np.array(slope, ndmin=1), np.array(flow, dtype=float))
    one = np.ones(slope.size)
    return Reaches.of(
        Sections.of("box", 5 * one, 3),
        **{"barrels": one, "flow": flow, "n": 0.013 * one, "length": 200 * one},
        **{"invert_up": 100 + 200 * slope, "invert_down": 100 * one},
        **{"bend_k": bend_k * one, "full_k": full_k * one},
    )


def head(depth, flow=40):
    return (flow / 5 / min(depth, 3)) ** 2 / 64.4


def friction(area, perimeter, flow=40):
    return (0.013 * flow / 1.486 / area / (area / perimeter) ** (2 / 3)) ** 2


def normal(slope):
    return bisect(lambda y: friction(5 * y, 5 + 2 * y) - slope, 0.01, 3)


def critical(flow=40):
    return ((flow / 5) ** 2 / 32.2) ** (1 / 3)


def tabled(pipes, face):
    return [x[0] for x in by_tables(pipes, np.array([float(face)]), np.array([0.4]))]


def test_a_submerged_pipe_loses_full_friction_and_its_own_losses():
    energy = 4.5 + (0.4 + 0.3 + 0.15) * head(3) + 200 * (friction(15, 16) - MILD)
    found = tabled(boxes(MILD, bend_k=0.3, full_k=0.15), 4.5)
    assert found == pytest.approx([energy, head(3), True])


@pytest.mark.parametrize("face", [0.5, 1.5, 1.8])
def test_low_water_leaves_a_mild_pipe_at_normal_depth(face):
    depth = normal(MILD)
    assert tabled(boxes(MILD), face) == pytest.approx([depth + head(depth), head(depth), True])


def test_water_below_the_soffit_holds_a_mild_pipe_but_not_a_steep_one():
    assert tabled(boxes(MILD), 2.6) == pytest.approx([2.6 + 0.4 * head(2.6), head(2.6), True])
    depth = normal(STEEP)
    assert tabled(boxes(STEEP), 2.9) == pytest.approx([depth + head(depth), head(depth), False])


def test_a_submerged_steep_pipe_is_held_only_if_its_head_is_above_critical_depth():
    just = critical() + 0.6 * head(3) - 200 * (friction(15, 16) - STEEP)
    assert [tabled(boxes(STEEP), just + more)[2] for more in (-0.01, 0.01)] == [False, True]


def test_an_overloaded_pipe_ends_midway_between_critical_depth_and_the_soffit():
    energy = (critical(100) + 3) / 2 + head(3, 100) + 200 * (friction(15, 16, 100) - MILD)
    assert tabled(boxes(MILD, 100), 1) == pytest.approx([energy, head(3, 100), True])
    assert free_depth(boxes([MILD, 0, MILD], [100, 40, 40])) == pytest.approx(
        [(critical(100) + 3) / 2, 0.82 * 3, normal(MILD)]
    )


def test_the_depth_with_an_energy_is_under_pressure_free_or_the_least():
    energy = np.array([4 + head(3), 2.9 + head(2.9), 2.2 + head(2.2), 1.9])
    found = subcritical_depth(boxes([MILD] * 4), energy, np.full(4, 1.7))
    assert found == pytest.approx([4, 2.9, 2.2, 1.7])


@pytest.mark.parametrize(
    ("shape", "height", "section"), [("circle", 4, circle(4)), ("box", 3, trapezoid(4))]
)
def test_a_depth_is_found_exactly_from_just_over_critical_to_the_crown(shape, height, section):
    flow = Flow(section, 24, MILD)
    depths = [flow.critical + 0.001, flow.critical + 0.2, height - 0.5, height - 0.001]
    twins = reaches_of(*[flume(MILD, shape=shape, height=height, barrels=2)] * 4)
    found = subcritical_depth(twins, floats(*map(flow.energy, depths)), twins.critical)
    assert found == pytest.approx(depths, abs=1e-9)


def test_only_a_steep_pipe_that_is_not_held_leaves_an_access_hole_at_normal_depth():
    pipes = boxes([STEEP] * 4)
    ends = PipeEnds(np.full(4, 0.4), np.array([True, True, True, False]))
    start, held = np.array([1.2, 0.3, 1.2, 1.2]), pipes.critical + np.array([0, 0, 0.1, 0])
    found = ends.entering_depth(np.arange(4), pipes, start, held)
    assert found == pytest.approx([normal(STEEP), 0.3, 1.2, 1.2])


def test_a_jump_is_kept_inside_a_pipe_whose_end_the_table_holds():
    pipes = boxes([STEEP] * 5)
    ends = PipeEnds(np.array([0.4, 0.4, 1, 1, np.nan]), np.ones(5, dtype=bool))
    found = ends.last_jump(np.arange(5), pipes, np.array([2, pipes.critical[1], 3, 2.9, 4]))
    assert found == pytest.approx([2e-4, 0, 2e-4, 0, 0])


def test_a_backwater_curve_is_lifted_to_the_tables_energy():
    """The table carries the first pipe's 2.6 ft of water up the slope. The others are not lifted:
    the second is steep, and the third does not end by the table.
    """
    pipes = boxes([MILD, STEEP, MILD])
    ends = PipeEnds(np.array([0.4, 0.4, np.nan]), np.ones(3, dtype=bool))
    with np.errstate(all="ignore"):
        curve = ends.backwater(np.arange(3), pipes, np.full(3, 2.6), pipes.critical)
    depth = bisect(lambda y: y + head(y) - 2.6 - 0.4 * head(2.6), 2, 3)
    assert curve.depth[:, 0] == pytest.approx([depth, depth, 2.6])
    assert curve.depth[0] == pytest.approx(depth)
    assert curve.depth[1, -1] == pytest.approx(critical())


def test_a_submerged_pipe_that_would_unseal_is_lifted_to_a_straight_line():
    """Full friction is more than the profile loses once the water leaves the soffit."""
    pipes, ends = boxes(0.004), PipeEnds(np.array([0.4]), np.array([True]))
    with np.errstate(all="ignore"):
        curve = ends.backwater(np.arange(1), pipes, np.array([3.1]), pipes.critical)
    energy = 3.1 + 0.4 * head(3) + 200 * (friction(15, 16) - 0.004)
    end, top = 3.1 - 0.6 * head(3), bisect(lambda y: y + head(y) - energy, 2, 3)
    line = end + (top - end) * curve.x[0] / 200
    upper = curve.x[0] > 100
    assert curve.depth[0, 0] == pytest.approx(end)
    assert curve.depth[0, upper] == pytest.approx(line[upper])
    assert (curve.depth[0] >= line - 1e-9).all()


def test_each_pipe_is_lifted_as_if_it_were_alone_and_none_ends_below_normal_depth():
    pipes, ends = boxes([0.004, MILD, MILD]), PipeEnds(np.full(3, 0.4), np.ones(3, dtype=bool))
    with np.errstate(all="ignore"):
        curve = ends.backwater(np.arange(3), pipes, np.array([3.1, 2.6, 0.5]), pipes.critical)
    energy = [3.1 + 0.4 * head(3) + 200 * (friction(15, 16) - 0.004), 2.6 + 0.4 * head(2.6)]
    assert [y + head(y) for y in curve.depth[:2, -1]] == pytest.approx(energy)
    assert curve.depth[2] == pytest.approx(normal(MILD))
