"""How the pools of drop manholes enter the water surface. Some of the figures are made up."""

from types import SimpleNamespace as Fake

import numpy as np
import pytest
from analysis.test_partial_drops import ramp
from analysis.test_surface_gaps import said
from facts.test_drops import A_POOL
from helpers import outfall, reach, surface_at
from worked import analysed, storm

from checker.analysis.drop_manholes import DropResults, Pools
from checker.hydraulics.drops import Drops
from criteria.columns import Column

FLOOR = 100


def into(start, end, drop, **fields):
    top = FLOOR + drop
    return reach(start + end, start, end, 100, top + 1, top, diameter=24) | fields


def site_of(pipes, flows, manholes, **outlets):
    """`manholes` gives their diameters in inches. Each has a 24 in outlet at the floor."""
    pipes = [*pipes, *(into(id_, "O", -1, **outlets.get(id_, {})) for id_ in manholes)]
    nodes = [outfall("O"), *({"id": id_, "diameter": size} for id_, size in manholes.items())]
    loads = [{"node": at, "flow": flow} for at, flow in flows.items()]
    return analysed(storm(pipes, nodes=nodes, loads=loads))


def test_only_a_gravity_pipe_into_a_shaft_is_a_drop():
    pipes = [into("A", "M", 6), into("B", "M", 6, kind="force_main"), into("C", "P", 6)]
    pipes += [into("M", "O", -1), into("P", "O", -1)]
    a = analysed(storm(pipes, nodes=[{"id": "P", "kind": "point"}, outfall("O")])).analysis
    assert a.drop_sites.inlets.tolist() == [0]


def two_jets():
    """Of 20 cfs, 6 fall 2.5 ft, which counts half, and 2 fall 6 ft."""
    pipes = [into("A", "M", 2.5, barrels=3), into("B", "M", 6), into("C", "M", 0)]
    study = site_of(pipes, {"A": 6, "B": 2, "C": 12}, {"M": 60}, M={"barrels": 2})
    return study.analysis.grades.pools


def test_each_jets_pool_takes_its_own_flow_and_as_much_of_the_others_as_counts():
    drops, falling = two_jets().drops, np.array([0.3 + 0.1, 0.1 + 0.3 / 2])
    assert drops.flow == pytest.approx([6 / 3, 2])
    assert drops.pool_flow == pytest.approx(20 / 2 * (falling + (1 - falling) * ramp(2 * falling)))


def test_a_low_drop_counts_part_of_its_pool_and_of_its_drowned_rise():
    pools = two_jets()
    pools.drops = Fake(
        free_pool=np.array([5, 3]), drowned_rise=np.array([2, 1]), depth=1, velocity_head=1
    )
    assert pools.heights == pytest.approx([5, 3 * ramp(0.1 / 0.15)])
    system, manhole = pools.system, pools.sites.nodes[0]
    assert system.tailwater[manhole] == pytest.approx(FLOOR + 5 / 2)
    assert system.chambers.drowned_rise[manhole] == pytest.approx(ramp(0.3 / 0.5) * 2 / 2)


def test_an_access_hole_of_hec22_takes_no_pool():
    study = site_of([into("A", "M", 6), into("B", "N", 6)], {"A": 3, "B": 3}, {"M": 60, "N": 60})
    a, holes = study.analysis, Fake(uniform=np.array([0, 0, 1, 0], bool))
    pools = Pools(a.drop_sites, a.inflows, a.grades.pools.system._replace(ends=holes))
    assert pools.weight.tolist() == [0, 1]


def test_only_a_material_drop_into_a_manhole_of_unknown_size_is_tried_with_its_highest_pool():
    """M and P have no diameter, and P's drop brings 5 % of its flow. N has one. Q lacks an n."""
    pipes = [into("A", "M", 6), into("B", "N", 6), into("C", "P", 6), into("D", "Q", 6, n=None)]
    flows = {"A": 3, "B": 3, "C": 1, "P": 19, "D": 3}
    study = site_of(pipes, flows, {"M": None, "N": 60, "P": None, "Q": None})
    grades = study.analysis.grades
    pools, manholes = grades.pools, grades.pools.sites.nodes
    expected = [FLOOR + 9, *grades.surface.level[manholes[1:]]]
    pools._approaching_at = lambda _: Fake(height=6, outlet=np.array(2), highest_pool=np.full(4, 9))
    assert pools.highest_levels(grades.surface)[manholes] == pytest.approx(expected)
    assert said(study, "no pool") == [
        "The water surface counts no pool below the drop at M, P, Q, as no diameter is given."
    ]


def results(depths, levels, heights, weights=1.0, free=(), pipes=(), loads=(), **outlets):
    """Each of M, N, P and so on takes a jet that is 1 ft deep, at 8 ft/s, and falls 6 ft.

    `depths` are those in the outlets' upper ends. The `free` outlets start supercritical.
    """
    ids, count = "MNPQ"[: len(depths)], len(depths)
    pipes = [into(id_.lower(), id_, 6, **dict(pipes).get(id_, {})) for id_ in ids]
    flows = dict.fromkeys([*ids.lower(), *loads], 3)
    a = site_of(pipes, flows, dict.fromkeys(ids, 60), **outlets).analysis
    ones, sites, reaches = np.ones(count), a.drop_sites, a.grades.pools._plain.reaches
    ends = surface_at([[1.9, 1.1]] * count + [[0.4, depth] for depth in depths])
    level = np.zeros(a.layout.nodes.size)
    level[sites.nodes] = FLOOR + np.array(levels)
    surface = Fake(
        reaches=reaches,
        depth_down=ends.depth_down,
        depth_up=ends.depth_up,
        level=level,
        supercritical_from=np.array([0] * count + [0 if id_ in free else 100 for id_ in ids]),
        ends=Fake(velocity_head=np.array([[0.3, 9]] * count + [[9, 0.2]] * count)),
    )
    drops = Drops(*np.outer([6, 5, 2, 2, 1, 8, 3, 3], ones))
    made_up = {"weight": weights * ones, "heights": heights * ones}
    pools = Fake(sites=sites, drops=drops, solved=ones > 0, **made_up)
    return DropResults(pools, surface, Column.of(np.zeros(2 * count)))


def test_the_loss_of_a_submerged_jet_is_read_off_the_grade_lines():
    """The jet's surface is at 7 ft. M's pool is above it and N's below; P and Q are not drowned."""
    found = results([7.4, 5.5, 1, 2.5], [7.5, 6, 8, 8], np.array([1, 1, 8, 8]), free="Q")
    head = 8**2 / 64.348
    assert found.drowned.tolist() == [True, True, False, False]
    assert found.pool.tolist() == [7.5, 6, 8, 8]
    assert found.energy == pytest.approx([6 + 1.9 + 0.3, *[6 + 1 + head] * 3], rel=1e-3)
    assert found.residual[0] == pytest.approx(7.4 + 0.2)
    assert found.loss_coefficient[0] == pytest.approx((8.2 - 7.6) / head, rel=1e-3)


def test_a_level_is_called_a_pool_where_the_part_that_counts_reaches_it():
    found = results([1, 1], [2, 2.1], 4, weights=0.5)
    assert [text.startswith(A_POOL) for text in found.at_nodes[found.sites.nodes]] == [True, False]


def test_each_way_in_which_a_drop_is_unlike_the_tested_ones_is_said():
    box = {"shape": "box", "diameter": None, "width": 2, "height": 2}
    odd = {"pipes": {"N": {"barrels": 2}}, "P": box, "loads": "Q"}
    found = results([1] * 4, [2] * 4, 2, np.array([0.5, 1, 1, 1]), **odd).caveats().tolist()
    words = ("so low", "not single round", "other flow")
    assert [[word for word in words if word in text] for text in found] == [
        ["so low"],
        ["not single round"],
        ["not single round"],
        ["other flow"],
    ]
