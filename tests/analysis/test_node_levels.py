"""What is read off a solved surface at the nodes. The surfaces are made up."""

from math import nan
from types import SimpleNamespace as Fake

import numpy as np
import pytest
from analysis.test_surface_gaps import named, said
from helpers import outfall, reach
from worked import analysed, storm

from checker.analysis.node_levels import NodeLevels
from checker.hydraulics.junctions import Balance
from criteria.columns import Column


def drain(ends, top=101, **fields):
    return reach(ends, *ends, 100, top, top - 1, diameter=24) | fields


def levels_of(pipes, level, depth_up=1.0, nodes=(), channels=(), **system):
    """Each conduit has a velocity head of 0.5 ft. `level` is in the order that nodes are met."""
    nodes = [{"id": id_} | node for id_, node in dict(nodes).items()]
    study = analysed(storm(pipes, channels, nodes))
    layout, size = study.analysis.layout, len(pipes) + len(channels)
    reaches = Fake(invert_up=layout.invert_up.floats, invert_down=layout.invert_down.floats)
    surface = Fake(reaches=reaches, level=np.array(level), depth_up=np.full(size, depth_up))
    surface.end_depths = np.column_stack([surface.depth_up] * 2)
    surface.ends = Fake(velocity_head=np.full((size, 2), 0.5))
    grades = Fake(
        study=study,
        layout=layout,
        surface=surface,
        structures=Fake(chosen=Fake(wspg=True, by_hec22=False, by_culvert=False)),
        system=Fake(reaches=reaches, idle=False, up=layout.network.up, **system),
        of_nodes=lambda values, why="a level": Column.numbers(values, why),
    )
    return NodeLevels(grades)


def test_the_grade_line_is_the_level_less_the_ponding_but_not_below_an_outlet_or_a_tailwater():
    """A and B need 0.6 ft over their outlets' 102 ft. O has a rack, and no outlet."""
    chambers = Fake(
        rack_loss=np.array([0, 0.3, 0]),
        at_rest=np.array([1, 0, 1]),
        piped=np.array([0.25, 0, 0]),
        entrance=np.full(3, 0.2),
    )
    system = {"chambers": chambers, "entrances": None, "tailwater": np.array([nan, 101, 102.4])}
    levels = levels_of([drain("AO"), drain("BO")], [102.7, 101.3, 102.6], **system)
    assert levels.hgl.floats == pytest.approx([102.7 - 0.75 * 0.6, 101.3, 102.4])


def test_the_headwater_is_the_higher_of_outlet_control_and_inlet_control():
    chambers = Fake(rack_loss=np.zeros(3), entrance=np.full(3, 0.2))
    entrances = Fake(headwater=lambda *_: np.array([103, 102.1]))
    levels = levels_of([drain("AO"), drain("BO")], [0] * 3, chambers=chambers, entrances=entrances)
    levels.grades.structures.setting = lambda _: Column.of(0.2)
    assert levels.headwater.floats[[0, 2]] == pytest.approx([103, 102 + 1.2 * 0.5])


def test_a_level_over_the_rim_stands_without_a_culverts_entrance_but_not_without_anything_else():
    rims = {id_: {"rim": 105} for id_ in "ABCD"}
    levels = levels_of([drain("AB"), drain("CD")], [106, 104, 106, 104], nodes=rims)
    grades, lacking = levels.grades, {"entrance": np.array([1, 1, 0, 0], bool)}
    grades.of_nodes = lambda values: Column.of(values, lacking, {"n": np.arange(4) == 2})
    grades.pools, grades.highest_levels = Fake(uncounted=np.zeros(4, bool)), grades.surface.level
    grades.structures.culverts = Fake(lacking=lacking)
    assert levels.water_level.tolist() == [106, None, None, 104]


def test_the_walls_that_hold_a_nodes_water_are_not_those_of_a_pipe_or_of_a_channel_that_falls_in():
    """The water leaves J and K at 101 ft. The channel into J enters below that, and K's above."""

    def channel(ends, top, height):
        return reach(ends, *ends, 100, top, top - 1, shape="rectangle", width=6, height=height)

    channels = [channel("AJ", 101.5, 5), channel("BK", 102.5, 5)]
    channels += [channel("JO", 100, 3), channel("KO", 100, 4)]
    levels = levels_of([drain("CK", diameter=96)], [0] * 6, channels=channels)
    tops = dict(zip(levels.layout.node_ids, levels.wall_top.tolist(), strict=True))
    assert tops == {"A": 106.5, "B": 107.5, "C": None, "J": 105.5, "K": 104, "O": 103}


def test_levels_are_upper_bounds_above_an_open_rim_that_spills_as_far_as_a_force_main():
    pipes = [drain("AB", kind="force_main"), *map(drain, ("BC", "CM", "DJ", "EP", "FN"))]
    nodes = {"M": {"rim": 105}, "J": {"rim": 105, "kind": "junction"}, "N": {"rim": 107}}
    nodes |= {"P": {"rim": 105, "pressure_cover": True}}
    levels = levels_of(pipes, [106] * 10, nodes=nodes)
    assert named({"bounded": levels.upper_bound}, levels.layout.node_ids) == {"bounded": "B C"}
    (sentence,) = said(levels.grades.study, "open rim")
    assert "rim at M. " in sentence


@pytest.mark.parametrize(("first_depth", "lost"), [(1.2, 0.5 * 2), (2.2, 0.5 * 0.4)])
def test_the_loss_by_k_is_that_of_the_outlet_that_needs_the_highest_level(first_depth, lost):
    """The second outlet needs 101 + 1.1 + 1 ft, and the first 0.2 ft more than its depth."""
    levels = levels_of([drain("AO"), drain("AP")], [0] * 3, np.array([first_depth, 1.1]))
    reaches = levels.grades.system.reaches
    reaches.critical, reaches.state = 0.9, lambda _: Fake(velocity_head=np.array([0.4, 2]))
    levels.grades.structures.chosen.k = Column.of(np.full(3, 0.5))
    assert levels.loss_by_k.floats[0] == pytest.approx(lost)


def test_a_fall_in_energy_that_no_coefficient_explains_is_put_down_to_its_cause(monkeypatch):
    """Each inflow is given 1 ft more energy. The ends are made to balance in subcritical flow only.

    The line turns at T, widens at W, gains flow at J, plunges at P and has its own K at K. It turns
    at C too, where it passes critical depth, and at S, where it is supercritical.
    """
    pipes = [drain(id_.lower() + id_, 102, angle=20 * (id_ == "T")) for id_ in "TWJK"]
    pipes += [drain("pP", 106, angle=20), drain("cC", 151.001, length=2000, angle=20)]
    pipes += [drain("sS", 160, invert_down=150, angle=20), drain("WO", diameter=30)]
    pipes += [drain(id_ + "O") for id_ in "TJKP"]
    pipes += [drain(id_ + "O", 150, invert_down=130) for id_ in "CS"]
    loads = [{"node": at, "flow": 3} for at in "twjkpcsJ"]
    nodes = [outfall("O", 104), {"id": "K", "junction_k": 0.5}]
    grades = analysed(storm(pipes, nodes=nodes, loads=loads)).analysis.grades
    before, after = NodeLevels(grades), NodeLevels(grades)
    after._egl_down = before._egl_down + 1
    monkeypatch.setattr(Balance, "spare_head", lambda _, one, two, fast: 0 * one.depth + fast)
    gains = {
        kind: np.isclose(lost.floats, before.losses[kind].floats + 1)
        for kind, lost in after.losses.items()
    }
    assert named(gains, grades.layout.node_ids) == {
        "angle_point": "T C",
        "transition": "W",
        "junction": "J K",
        "drop": "P S",
    }
