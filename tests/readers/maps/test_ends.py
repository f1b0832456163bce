"""The nodes that a line names, and those that it is drawn to."""

import pytest
from grids import faults, layer

from checker.readers.draft import Draft
from checker.readers.maps.ends import Joints

A, B, C, BEND = (0, 0), (200, 0), (200, 300), (90, 40)
MANHOLES = (("A", A), ("B", B), ("C", C))


def named(start, stop, shape, manholes=MANHOLES, tolerances=(1, 1)):
    """The two nodes of a line P, and the draft."""
    draft = Draft("site", {"units": "us"})
    points, lines = layer("id", *([place] for _, place in manholes)), layer("id", shape)
    points.tolerance, lines.tolerance = tolerances
    ids, starts, stops = [id_ for id_, _ in manholes], [start], [stop]
    layers = [(points, range(1, len(ids) + 1), [ids]), (lines, [1], [starts, stops])]
    Joints(layers, draft).name_ends(lines, [1], ["P"], starts, stops)
    return (*starts, *stops), draft


@pytest.mark.parametrize("shape", [[A, BEND, B], [B, BEND, A], [B, BEND, (40, 30), A]])
@pytest.mark.parametrize("names", [("A", ""), ("", "B"), ("A", "B")])
def test_one_named_end_shows_which_way_a_line_is_drawn(names, shape):
    ends, draft = named(*names, shape)
    assert (ends, faults(draft)) == (("A", "B"), [])


def test_an_end_that_repeats_the_start_is_taken_from_the_map():
    assert named("A", "A", [A, BEND, B])[0] == ("A", "B")


def test_a_line_that_is_not_drawn_keeps_the_nodes_that_it_names():
    ends, draft = named("A", "B", ())
    assert (ends, faults(draft)) == (("A", "B"), [])


def test_manholes_that_share_an_id_say_nothing_of_a_lines_direction():
    manholes = (("A", C), ("B", B), ("A", A))
    ends, draft = named("A", "C", [B, (-50, 0)], manholes)
    assert (ends, faults(draft)) == (("A", "C"), [])


@pytest.mark.parametrize("tolerances", [(0.5, 3), (3, 0.5)])
def test_the_finer_of_two_layers_sets_the_tolerance(tolerances):
    ends, draft = named("A", "", [A, (198, 0)], tolerances=tolerances)
    assert ends == ("A", "P end")
    assert draft.notices == [
        "Ends on the map are joined within 0.5 ft, a tolerance that --join-tolerance sets."
    ]
    assert faults(named("A", "C", [A, (198, 0)], tolerances=tolerances)[1]) == []


@pytest.mark.parametrize("off", [(0, 0), (0.7, 0), (-0.7, 0), (0, 0.7), (0, -0.7)])
def test_a_line_that_names_one_manhole_and_ends_at_another_is_a_bad_row(off):
    manholes = (("A", A), ("B", B), ("C", (200.5, 300.5)))
    _, draft = named("A", "B", [A, (200.5 + off[0], 300.5 + off[1])], manholes)
    assert faults(draft) == [("p:2", "It names B, but that end of its line is drawn at C.")]
    assert draft.entries("unmodelled")[0]["flow_below"] == ["B", "C"]


@pytest.mark.parametrize(("shape", "wrong"), [([C, BEND, A], "B"), ([B, BEND, C], "A")])
def test_a_line_drawn_against_its_flow_is_held_to_both_its_names(shape, wrong):
    _, draft = named("A", "B", shape)
    assert faults(draft) == [("p:2", f"It names {wrong}, but that end of its line is drawn at C.")]
