"""The water surface of a few reaches, each carrying 48 cfs in a section 4 ft wide.

A stub is so short that its depth is the same at both ends.
"""

import numpy as np
import pytest
from flumes import floats, flume, system_of
from textbook import Flow, manning, trapezoid
from worked import bisect

from checker.hydraulics import profile, sweep
from checker.hydraulics.chambers import Entrances
from checker.hydraulics.pipe_ends import PipeEnds
from checker.hydraulics.profile import Jets
from checker.hydraulics.stated_k import StatedK

MILD, STEEP = (Flow(trapezoid(4), 48, slope) for slope in (0.002, 0.03))
CRITICAL, NORMAL = STEEP.critical, STEEP.normal
HEAD = MILD.head
LINE = [(0, 1), (1, 2)]
JET = flume(0.03, length=9000)  # It arrives at normal depth, with its invert at 100 ft.


def stub(foot=100, **more):
    return flume(0, foot, length=1e-6, **more)


def chute(top=100, **more):
    return flume(0.03, top - 6, **more)


def solved(*args, **given):
    return profile.solve(system_of(*args, **given))


def subcritical(energy):
    return bisect(lambda y: MILD.energy(y) - energy, CRITICAL, 50)


def supercritical(energy):
    return bisect(lambda y: MILD.energy(y) - energy, 0.1, CRITICAL)


def stated(*k):
    return (StatedK(floats(*k) > 0, floats(*k)),)


def test_a_backwater_curve_runs_on_through_seamless_nodes():
    lower, upper = MILD.distance(4, 3.5), MILD.distance(3.5, 3.1)
    middle = 100 + 0.002 * lower
    rows = [flume(0.002, middle, length=upper), flume(0.002, length=lower)]
    surface = solved(rows, LINE, {2: 104})
    assert surface.end_depths == pytest.approx(floats([3.5, 3.1], [4, 3.5]), abs=1e-3)
    assert surface.level == pytest.approx(
        [middle + 0.002 * upper + 3.1, middle + 3.5, 104], abs=1e-3
    )
    assert not surface.jump_at_end.any()


def test_a_jump_stands_where_the_backwater_reaches_the_sequent_depth():
    surface = solved([JET], LINE[:1], {1: 104})
    assert surface.jump == pytest.approx([STEEP.distance(4, STEEP.sequent(NORMAL))], abs=0.1)
    assert surface.end_depths[0] == pytest.approx([4, CRITICAL])


def test_a_drowned_and_a_free_reach_are_solved_side_by_side():
    rows = [JET, JET, flume(0.03, length=STEEP.distance(4, 3))]
    surface = solved(rows, [(0, 3), (1, 4), (2, 5)], {4: 104, 5: 104})
    assert surface.end_depths == pytest.approx(
        floats([NORMAL, CRITICAL], [4, CRITICAL], [4, 3]), abs=1e-3
    )
    assert surface.level[3] == pytest.approx(100 + NORMAL)


def test_only_the_listed_reaches_are_solved():
    system = system_of([stub(), stub(), stub()], [(0, 3), (1, 4), (2, 5)], {4: 104})
    surface = profile.solve(system._replace(order=[1]))
    assert surface.depth_up == pytest.approx([np.nan, 4, np.nan], nan_ok=True)
    assert len(surface.lines.x) == 2


def test_a_free_reach_ignores_the_water_that_it_enters():
    surface = solved([stub(), stub()], [(0, 2), (1, 2)], {2: 104}, free=[True, False])
    assert surface.depth_down == pytest.approx([CRITICAL, 4])


def test_the_main_inflow_is_held_back_by_the_junction_and_a_side_inflow_by_the_node():
    """With a small loss the slower inflow stands higher than the outlet."""
    rows, links = [stub(100.3), stub(100.7), stub()], [(0, 2), (1, 2), (2, 3)]
    surface = solved(rows, links, {3: 104}, {"k": 0.9})
    level = 100.3 + subcritical(4 + 1.9 * HEAD(4) - 0.3)
    assert surface.depth_down == pytest.approx([level - 100.3, level - 100.7, 4])
    assert surface.level == pytest.approx([level, level, level, 104])


@pytest.mark.parametrize("rejoining", [0, 0.3])
def test_a_fast_inflow_regains_pressure_unless_it_rejoins_its_twin(rejoining):
    surface = solved([stub(100.9), stub()], LINE, {2: 104}, chambers={"rejoining": rejoining})
    own = subcritical(MILD.energy(4) - 0.9)
    assert surface.depth_down[0] == pytest.approx(own + rejoining * (3.1 - own))
    assert not surface.jump_at_end.any()
    assert surface.level[1] == pytest.approx(104)


def test_an_inflow_that_the_outlet_does_not_hold_back_ends_at_critical_depth():
    surface = solved([stub(102), stub()], LINE, {2: 104})
    assert (surface.depth_down[0], surface.level[1]) == pytest.approx((CRITICAL, 104))


def test_water_that_plunges_or_starts_from_rest_must_drive_the_outlet():
    rows = [stub(106), stub(), stub(), stub()]
    surface = solved(rows, [(0, 2), (1, 3), (2, 4), (3, 4)], {4: 104}, chambers={"at_rest": 1})
    assert surface.level[1:3] == pytest.approx([104 + 1.2 * HEAD(4)] * 2)
    assert surface.level[3] == pytest.approx(104)


def test_a_level_that_is_given_at_a_node_holds_its_inflow_back():
    surface = solved([stub(), stub()], LINE, {1: 105, 2: 104})
    assert surface.depth_down == pytest.approx([5, 4])


def test_where_flow_divides_the_outlet_that_needs_more_governs():
    links = [(0, 1), (1, 2), (1, 3)]
    surface = solved([stub(), stub(), stub()], links, {2: 104.5, 3: 104}, {"head_loss": 0.3})
    depth = subcritical(MILD.energy(4.5) + 0.3)
    assert (surface.depth_down[0], surface.level[1]) == pytest.approx((depth, 100 + depth))


def test_an_idle_overflow_raises_no_level():
    rows, links = [stub(), stub(), stub(107)], [(0, 1), (1, 2), (1, 3)]
    surface = solved(rows, links, {2: 104}, idle=[False, False, True])
    assert surface.level[:2] == pytest.approx([104, 104])


def test_a_reach_that_pumps_fill_raises_no_level_above_it():
    surface = solved([stub(), stub()], [(0, 2), (1, 2)], {2: 104}, lifted=np.array([True, False]))
    assert surface.level == pytest.approx([np.nan, 104, 104], nan_ok=True)


@pytest.mark.parametrize(
    ("shape", "foot", "full"),
    [("circle", 102.6, True), ("circle", 102.4, False), ("box", 100, True)],
)
def test_a_pipe_starts_full_if_it_is_perched_or_a_box(shape, foot, full):
    rows = [stub(foot, shape=shape, height=4), stub()]
    surface = solved(rows, LINE, {2: 102.5}, starts_full=[True, False])
    assert (surface.depth_down[0] == 4) == full


def test_a_stated_coefficient_and_a_rack_set_the_level_of_their_own_node_alone():
    rows, links = [stub()] * 4, [(0, 2), (1, 3), (2, 4), (3, 4)]
    chambers = {"rack_loss": [0, 0, 0.23, 0, 0], "at_rest": [0, 1, 0, 0, 0]}
    methods = stated(0, 0.4, 0.7, 0, 0)
    surface = solved(rows, links, {4: 104}, {"k": [0, 0.9]}, chambers, methods=methods)
    depths = [4.23 + 0.7 * HEAD(4), subcritical(4 + 1.9 * HEAD(4))]
    assert surface.depth_down[:2] == pytest.approx(depths)
    assert surface.level - 100 == pytest.approx(
        [depths[0], depths[1] + 0.4 * HEAD(depths[1]), *depths, 4]
    )


def test_a_stated_coefficient_holds_where_flow_divides():
    links = [(0, 1), (1, 2), (1, 3)]
    surface = solved([stub()] * 3, links, {2: 104.5, 3: 104}, methods=stated(0, 0.7, 0, 0))
    assert surface.depth_down[0] == pytest.approx(4.5 + 0.7 * HEAD(4.5))


@pytest.mark.parametrize("methods", [(), stated(0, 0.1, 0)], ids=["junction", "stated"])
@pytest.mark.parametrize(("inlet_control", "level"), [(103, 104 + 1.5 * HEAD(4)), (106, 106)])
def test_a_culverts_headwater_holds_its_inflow_back(methods, inlet_control, level):
    entrances = Entrances(floats(np.nan, 0.5), floats(np.nan, inlet_control))
    surface = solved([stub(), stub()], LINE, {2: 104}, methods=methods, entrances=entrances)
    assert surface.level[:2] == pytest.approx([level, level])


def test_a_culvert_at_the_head_of_a_line_sets_its_nodes_level():
    surface = solved([stub()], LINE[:1], {1: 104}, entrances=Entrances(floats(0.5), floats(106)))
    assert surface.level == pytest.approx([106, 104])


@pytest.mark.parametrize(("step", "loss"), [(0, 0), (0.3, 0), (0.3, 0.9)])
def test_a_jet_carries_its_energy_across_a_node(step, loss):
    """A second line, with a seamless node and subcritical flow, is solved beside it."""
    rows = [JET, stub(), chute(100 - step), stub()]
    links = [(0, 2), (1, 3), (2, 4), (3, 5)]
    surface = solved(rows, links, {5: 104}, {"head_loss": [loss, 0]})
    depth = supercritical(STEEP.energy(NORMAL) + step - loss)
    assert surface.depth_up[2] == pytest.approx(depth)
    assert surface.level[2] == pytest.approx(100 + max(NORMAL, depth - step))
    assert not surface.jump_at_end.any()


def test_jets_cross_a_seamless_and_a_rough_node_side_by_side():
    links = [(0, 2), (1, 3), (2, 4), (3, 5)]
    surface = solved([JET, JET, chute(), chute()], links, junction={"head_loss": [0, 0.4]})
    assert surface.depth_up[2:] == pytest.approx(
        [NORMAL, supercritical(STEEP.energy(NORMAL) - 0.4)]
    )


def test_a_jet_with_too_little_energy_leaves_at_critical_depth():
    surface = solved([JET, chute()], LINE, junction={"head_loss": 2})
    assert surface.depth_up[1] == pytest.approx(CRITICAL)


@pytest.mark.parametrize(("shape", "carried"), [("rectangle", True), ("box", False)])
def test_a_chute_carries_a_jet_down_any_drop_except_into_a_roof(shape, carried):
    surface = solved([JET, chute(96, shape=shape)], LINE, junction={"chute": True})
    assert surface.depth_up[1] == pytest.approx(
        supercritical(STEEP.energy(NORMAL) + 4) if carried else CRITICAL
    )
    assert surface.level[1] == pytest.approx(
        96 + (surface.depth_up[1] if carried else CRITICAL + 1.2 * HEAD(CRITICAL))
    )


def test_a_jet_that_brings_little_of_the_flow_is_carried_in_part():
    surface = solved([JET, chute(99.7)], LINE, chambers={"piped": 0.6})
    depth = CRITICAL + 0.6 * (supercritical(STEEP.energy(NORMAL) + 0.3) - CRITICAL)
    assert surface.depth_up[1] == pytest.approx(depth)


@pytest.mark.parametrize(("clearance", "carried"), [(0.6, 1), (0.125, 5 / 32)])
def test_a_jet_fades_near_an_overflow(clearance, carried):
    rows = [JET, chute(), stub(100 + CRITICAL + clearance), stub(109)]
    links = [(0, 1), (1, 2), (1, 3), (1, 4)]
    surface = solved(rows, links, idle=[False, False, True, True])
    assert surface.depth_up[1] == pytest.approx(CRITICAL + carried * (NORMAL - CRITICAL))


def test_no_jet_crosses_a_node_with_a_stated_coefficient():
    surface = solved([JET, chute()], LINE, methods=stated(0, 0.2, 0))
    assert surface.depth_up[1] == pytest.approx(CRITICAL)
    assert surface.level[1] == pytest.approx(100 + CRITICAL + 0.2 * HEAD(CRITICAL))
    assert surface.jump_at_end.tolist() == [True, False]


def test_half_a_percent_of_spare_force_sweeps_part_of_a_jump_out():
    held = bisect(lambda y: 1.005 * STEEP.force(y) - STEEP.force(NORMAL), CRITICAL, 9)
    surface = solved([JET, stub()], LINE, {2: 100 + held})
    assert surface.level[1] == pytest.approx(100 + held + 5 / 32 * (NORMAL - held))


@pytest.mark.parametrize(("above", "jumps"), [(0.004, False), (0.006, True)])
def test_a_jet_that_ends_under_a_pool_jumps_there(above, jumps):
    assert solved([JET], LINE[:1], {1: 100 + NORMAL + above}).jump_at_end.tolist() == [jumps]


@pytest.mark.parametrize(
    ("inflow", "most", "energy"),
    [(JET, 9, STEEP.energy(NORMAL)), (JET, 3, 3), (flume(0.002), 9, 1.5 * CRITICAL)],
)
def test_what_a_drop_leaves_of_its_energy_starts_the_outlet(inflow, most, energy):
    """The drop is 8 ft, loses 5 ft and counts for 0.6. Another line is solved beside it."""
    jets = Jets(floats(0.6, 0, 0, 0), np.full(4, most), floats(5, 0, 0, 0))
    links = [(0, 2), (1, 3), (2, 4), (3, 5)]
    surface = solved([inflow, stub(), chute(92), stub()], links, {5: 104}, jets=jets)
    assert surface.depth_up[2] == pytest.approx(
        supercritical(0.6 * (energy + 3) + 0.4 * 1.5 * CRITICAL)
    )


def test_a_steep_pipe_leaves_an_access_hole_at_normal_depth_and_keeps_its_jump():
    ends = PipeEnds(floats(0.4), np.array([True]))
    rows = [flume(0.03, shape="box")]
    surface = solved(rows, LINE[:1], {1: 102.6}, methods=stated(0.7, 0), ends=ends)
    assert surface.depth_up == pytest.approx([NORMAL])
    assert surface.drawn_from == pytest.approx([106 + CRITICAL + 0.7 * HEAD(CRITICAL)])
    assert surface.jump == pytest.approx([0], abs=1e-3)


def test_the_first_estimates_are_uniform_flow_or_full_pipe_friction():
    """They save passes, and cannot change a result."""
    rows = [flume(0.03, 101, shape="box"), flume(0.002, shape="box")]
    with np.errstate(all="ignore"):
        upward, downward = profile._Solver(system_of(rows, LINE)).links()
    assert (upward.before.tolist(), downward.before.tolist()) == ([1, -1], [-1, 0])
    assert upward.least == pytest.approx([CRITICAL, MILD.normal])
    friction = 200 * (48 / manning(12, 10, 1)) ** 2
    assert upward.rise == pytest.approx([friction + 100.4 - 107, np.nan], nan_ok=True)
    assert downward.least == pytest.approx([NORMAL, np.nan], nan_ok=True)


@pytest.mark.parametrize(
    "given", [{"junction": {"head_loss": 9}}, {"methods": stated(0, 0.1, 0)}], ids=["jump", "by K"]
)
def test_a_reach_that_no_jet_enters_is_solved_downstream_only_once(given, monkeypatch):
    batches, go_downstream = [], profile._Solver.go_downstream

    def counted(solver, batch, handed):
        batches.append(batch.size)
        return go_downstream(solver, batch, handed)

    monkeypatch.setattr(profile._Solver, "go_downstream", counted)
    assert solved([flume(0.03), chute()], LINE, **given).depth_up[1] == pytest.approx(CRITICAL)
    assert batches == [2]


def test_a_jet_is_carried_down_a_line_that_is_solved_a_reach_at_a_time(monkeypatch):
    monkeypatch.setattr(sweep, "BATCH", 1)
    assert solved([JET, chute()], LINE).depth_up == pytest.approx([CRITICAL, NORMAL])


def test_a_jump_is_swept_out_no_further_than_the_inflows_force_allows():
    """A loss holds the inflow back to within half a percent of the jet's force."""
    held = bisect(lambda y: 1.005 * STEEP.force(y) - STEEP.force(NORMAL), CRITICAL, 9)
    loss = STEEP.energy(held) - 1.5 * CRITICAL
    leaving = supercritical(STEEP.energy(NORMAL) - loss)
    surface = solved([JET, chute()], LINE, junction={"head_loss": loss})
    assert surface.level[1] == pytest.approx(100 + held + 5 / 32 * (leaving - held))


def test_a_jump_is_swept_out_no_further_than_the_outlets_force_allows():
    """Below a step of 0.5 ft, the tailwater has within half a percent of the jet's force."""
    leaving = supercritical(STEEP.energy(NORMAL) + 0.5)
    held = 99.5 + bisect(lambda y: 1.005 * STEEP.force(y) - STEEP.force(leaving), CRITICAL, 9)
    surface = solved([JET, stub(99.5)], LINE, {2: held})
    assert surface.level[1] == pytest.approx(held + 5 / 32 * (100 + NORMAL - held))


def test_the_jet_below_a_drop_fades_near_an_overflow():
    rows, links = [JET, chute(92), stub(92 + CRITICAL + 0.25)], [(0, 1), (1, 2), (1, 3)]
    jets = Jets(floats(1, 0, 0), np.full(3, 3), floats(5, 0, 0))
    surface = solved(rows, links, idle=[False, False, True], jets=jets)
    assert surface.depth_up[1] == pytest.approx(supercritical((3 + 8 - 5 + 1.5 * CRITICAL) / 2))
