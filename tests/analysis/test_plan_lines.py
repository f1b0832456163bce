"""Center lines in plan, of pipes that run from (40, 30) to (340, 30) unless they say otherwise."""

import cmath
import math

import numpy as np
import pytest
from helpers import pipe
from worked import analysed, storm

from checker.analysis.plan_lines import NO_FIT, NO_PLACE, NO_SIDE, NO_TURNS, plan_lines

A, B = 40 + 30j, 340 + 30j


def drawn(pipes, **places):
    nodes = [{"id": id_, "x": at.real, "y": at.imag} for id_, at in places.items()]
    a = analysed(storm(pipes, nodes=nodes)).analysis
    return a.keep(plan_lines), " ".join(a.assumptions)


def points(lines, row=0):
    own = lines.row == row
    return np.append(lines.start[own], lines.end[own][-1:])


def heading(degrees, length):
    return cmath.rect(length, math.radians(degrees))


def test_each_line_that_cannot_be_told_has_its_own_reason():
    left = {"angle": 40, "side": "left"}
    cases = [
        (pipe("straight", "A", "B"), None),
        (pipe("about the origin", "A", "C"), None),
        (pipe("no end", "A", "X"), NO_PLACE),
        (pipe("no end, turns", "A", "X", angle_points=[9]), NO_PLACE),
        (pipe("no end, curved", "A", "X", bend=left), NO_PLACE),
        (pipe("no end, drawn", "A", "X", vertices=[[9, 9]]), None),
        (pipe("turns", "A", "B", angle_points=[9]), NO_TURNS),
        (pipe("curved", "A", "B", bend=40), NO_SIDE),
        (pipe("left", "A", "B", bend=left), None),
        (pipe("long", "A", "B", length=310.1), NO_FIT),
        (pipe("nearly long", "A", "B", length=309.9), None),
        (pipe("short", "A", "B", length=280.9), NO_FIT),
        (pipe("nearly short", "A", "B", length=281.1), None),
    ]
    lines, said = drawn([item for item, _ in cases], A=A, B=B, C=-A)
    for row, (item, reason) in enumerate(cases):
        found = [why for why, rows in lines.missing.items() if rows[row]]
        assert found == ([reason] if reason else []), item["id"]
        assert (row in lines.row) == (not reason) == (lines.length[row] > 0), item["id"]
    assert "The curve of" not in said


@pytest.mark.parametrize("way", [1, -1])
def test_vertices_in_either_order(way):
    vertices = [[40, 30], [70, 70], [340, 70]][::way]
    lines, _ = drawn([pipe("S", "A", "B"), pipe("P", "A", "B", vertices=vertices)], A=A, B=B)
    assert points(lines, 1).tolist() == [A, 70 + 70j, 340 + 70j, B]
    assert 360 * lines.start_part == pytest.approx([0, 0, 50, 320])
    assert 360 * lines.end_part == pytest.approx([360, 50, 320, 360])


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("radius", [None, 298, 302])
def test_an_arc_from_node_to_node_is_tangent_to_the_pipe_above(side, radius):
    """A turn of 60 degrees has its chord for a radius."""
    bend = {"angle": 60, "radius": radius}
    pipes = [pipe("P", "A", "B", bend=bend), pipe("Q", "A", "B", bend=bend, length=400)]
    pipes.append(pipe("above", "U", "A"))
    lines, said = drawn(pipes, A=A, B=B, U=A - heading(-30 * side, 80))
    arc, center = points(lines), A + heading(60 * side, 300)
    assert np.abs(arc - center) == pytest.approx(300)
    assert 0.004 < 300 - abs((arc[0] + arc[1]) / 2 - center) <= 0.005
    assert "The curve of P is taken to turn" in said


def between_tangents(first, second, side):
    """A curve of 100 ft radius and 70 degrees, whose tangents meet so far from the two nodes."""
    corner = A + heading(25, first)
    end = corner + heading(25 + 70 * side, second)
    pipes = [pipe("P", "A", "B", bend={"angle": 70, "radius": 100})]
    pipes += [pipe("above", "U", "A"), pipe("below", "B", "D")]
    places = {"U": A - heading(25, 60), "D": end + heading(25 + 70 * side, 45)}
    return drawn(pipes, A=A, B=end, **places)[0], end


TANGENT = 100 * math.tan(math.radians(35))


@pytest.mark.parametrize("side", [1, -1])
def test_a_short_curve_lies_between_its_tangents(side):
    lines, end = between_tangents(130, 95, side)
    line, begins = points(lines), A + heading(25, 130 - TANGENT)
    assert line[[0, 1, -1]] == pytest.approx([A, begins, end])
    assert np.abs(line[1:-1] - begins - heading(25 + 90 * side, 100)) == pytest.approx(100)
    assert lines.length[0] == pytest.approx(225 - 2 * TANGENT + 100 * math.radians(70), abs=0.01)


@pytest.mark.parametrize(("short", "fits"), [(0.9, True), (1.1, False)])
def test_its_tangents_may_be_short_by_their_rounding(short, fits):
    for lengths in ((TANGENT - short, 95), (130, TANGENT - short)):
        assert (0 in between_tangents(*lengths, 1)[0].row) == fits


def test_the_chord_of_a_curved_neighbour_is_no_tangent():
    pipes = [pipe("P", "A", "B", bend=60), pipe("above", "U", "A", bend=10)]
    assert drawn(pipes, A=A, B=B, U=A - heading(30, 80))[0].missing[NO_SIDE][0]


def test_parallel_tangents_do_not_place_a_hairpin():
    pipes = [pipe("P", "A", "B", bend={"angle": 179.5, "radius": 10, "side": "left"})]
    pipes += [pipe("above", "U", "A"), pipe("below", "B", "D")]
    end = A + 2000 + heading(179.5, 2000)
    lines, _ = drawn(pipes, A=A, B=end, U=A - 60, D=end + heading(179.5, 45))
    assert lines.missing[NO_SIDE][0]
