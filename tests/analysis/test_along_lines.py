"""What is measured along a line: the reach between access points, runs, and curves in channels."""

from types import SimpleNamespace as Fake

import numpy as np
import pytest
from helpers import outfall, pipe, reach
from worked import analysed, storm

from checker.analysis.channel_points import ChannelPoints
from checker.hydraulics.surface import Lines

BEND = {"angle": 20, "radius": 90}


def by_id(a, values):
    return dict(zip(a.layout.conduit_ids, values.tolist(), strict=True))


def buried(**lengths):
    return [{"id": id_, "kind": "junction", "length": ft} for id_, ft in lengths.items()]


def test_a_stretch_runs_through_buried_structures_to_the_first_manhole_along_a_pipe():
    pipes = [
        pipe("a", "A", "J", length=130, angle=12, angle_points=[4, -7, 2]),
        pipe("b", "J", "K", length=85, angle=0.3, bend=BEND),
        pipe("c", "K", "L", length=390, manholes=2),
        pipe("d", "L", "B", length=60, angle_points=[3]),
        pipe("e", "B", "C", length=75),
    ]
    a = analysed(storm(pipes, nodes=buried(J=8, K=3, L=5))).analysis
    length, turns = (by_id(a, column) for column in a.alignment.stretch)
    assert length == dict.fromkeys("abc", 130 + 8 + 85 + 3 + 130) | {"d": 130 + 5 + 60, "e": 75}
    assert turns == dict.fromkeys("abc", 3 + 1 + 1) | {"d": 1, "e": 0}


def test_a_connector_in_pieces_is_one_run_and_its_stretch_ends_at_the_main():
    pipes = [
        pipe("main", "A", "J", length=200, diameter=48, angle=0),
        pipe("on", "J", "O", length=90, diameter=48),
        pipe("first", "CB", "P", length=17, diameter=18),
        pipe("second", "P", "J", length=14, diameter=18, angle=45),
    ]
    nodes = [*buried(J=6), {"id": "P", "kind": "point"}, {"id": "CB", "kind": "catch_basin"}]
    a = analysed(storm(pipes, nodes=nodes)).analysis
    length = by_id(a, a.alignment.stretch.length)
    assert length == {"main": 296, "on": 296, "first": 31, "second": 31}
    assert (a.runs.first.tolist(), a.runs.last.tolist()) == ([0, 1, 2, 2], [0, 1, 3, 3])


def channel(id_, start, end, length, top, **fields):
    size = {"shape": "rectangle", "width": 6, "height": 5}
    return reach(id_, start, end, length, top, top - 1, **size, **fields)


def points_of(*channels):
    """Each channel has a made-up surface, with points at both ends and two at the middle."""
    a = analysed(storm(channels=channels, nodes=[outfall("O")])).analysis
    length = a.layout.length.floats
    lines = Lines(length[:, None] * [0, 0.5, 0.5, 1], np.tile([3.0, 2, 1, 1.4], (length.size, 1)))
    reaches = np.rec.fromarrays([length], names="length")
    surface = Fake(x=lines.x, depth=lines.depth, reaches=reaches)
    grades = Fake(layout=a.layout, surface=surface, solved=a.layout.length)
    return ChannelPoints(grades, a.alignment.upstream)


def test_points_are_added_between_those_of_the_surface_but_not_inside_a_jump():
    points = points_of(channel("c", "A", "O", 80, 101))
    assert points.x.tolist() == [0, 10, 20, 30, *[40] * 5, 50, 60, 70, *[80] * 4]
    assert points.depth == pytest.approx(
        [3, 2.75, 2.5, 2.25, *[2] * 4, 1, 1.1, 1.2, 1.3, *[1.4] * 4]
    )


def test_a_channel_at_the_end_of_its_line_has_no_curve_below_it():
    points = points_of(
        channel("apart", "X", "Y", 50, 101),
        channel("curve", "B", "O", 30, 101, bend=BEND),
        channel("straight", "A", "B", 80, 102),
    )
    assert points.curve_below.conduit[::16].tolist() == [-1, -1, 1]


def test_curves_above_a_point_are_past_a_tangent_from_the_first_straight_reach_on():
    points = points_of(
        channel("far", "A", "B", 20, 106, bend=BEND),
        channel("tangent", "B", "C", 25, 105),
        channel("next", "C", "D", 40, 104, bend=BEND),
        channel("near", "D", "E", 30, 103, bend=BEND),
        channel("own", "E", "O", 80, 102),
    )
    points.wave_length = np.where((points.conduit == 4) & (points.x == 10), 50.0, 0)
    found = points.nearby_curves
    assert found.curve.tolist() == [3, 2, 0]
    assert found.distance.tolist() == [70, 70 + 30, 70 + 30 + 40 + 25]
    assert found.past_tangent.tolist() == [False, False, True]


def test_distances_to_and_from_a_grade_break_add_up_until_the_line_grows():
    """The first line steepens at C. The second does at Y, where it grows too."""
    grades = {"AB": 110, "BC": 70, "CD": 95, "DE": 45, "EF": 60, "XY": 80, "YZ": 30}
    pipes = [
        pipe(ends, *ends, length=ft, diameter=30 if ends == "YZ" else 24)
        | {"slope": 0.004 if ends in ("AB", "BC", "XY") else 0.02}
        for ends, ft in grades.items()
    ]
    breaks = analysed(storm(pipes)).analysis.grade_breaks
    steeper, distance = breaks.ahead
    assert (steeper.tolist(), distance[:2].tolist()) == ([2, 2, *[-1] * 5], [110 + 70, 70])
    assert breaks.sum_since(np.arange(1.0, 8)).tolist() == [0, 0, 0, 3, 3 + 4, 0, 0]
