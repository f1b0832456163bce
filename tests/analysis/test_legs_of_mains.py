"""Which legs of a main cross a pipe, which only lead to a crossing, and which run beside it."""

import numpy as np
import pytest
from helpers import reach
from plans import laid, main, studied, values
from worked import analysed, storm

from checker.analysis.utilities.bodies import Outside, outsides
from checker.analysis.utilities.measures import Crossings, Passes, Runs

# P's invert is 104 at its top and Q's is 98 at its foot. Q starts 2 ft below P's end.
PIPES = [
    laid("P", [(0, 0), (200, 0)], 104, 102),
    laid("Q", [(200, 0), (400, 0)], 100, 98),
    laid("R", [(400, 0), (700, 0)], 98, 95),
]
OLD = {"status": "existing"}
FIRST = main((120, -40), (120, 40), id="A", kind="gas", invert=110)


def measured(kind, fact, *mains, pipes=PIPES, nodes=None):
    """The pipe and the value, in each row but those of a gas main that crosses P."""
    a = studied(pipes, [FIRST, *mains], nodes).analysis
    with np.errstate(all="ignore"):
        rows = a.keep(kind)
        column = getattr(rows, fact)
    ids = a.layout.node_ids if kind is Passes else a.layout.conduit_ids
    where = rows.node if kind is Passes else rows.conduit
    found = zip(where, rows.pieces.utility[rows.lead], values(column), strict=True)
    return [(ids[row], value) for row, utility, value in found if utility]


def beside(*mains, **more):
    return [pipe for pipe, clear in measured(Runs, "horizontal", *mains, **more) if clear <= 0]


def stated(pipe, at, angle=18.4, id_="W"):
    return {"id": id_, "kind": "water", "diameter": 12, "crosses": pipe, "at": at, "angle": angle}


@pytest.mark.parametrize(
    ("mains", "woven"),
    [
        # At 1 in 3, crossings 63 ft apart part by 9.5 ft clear, and those 69 ft apart by 10.5.
        ([stated("Q", 50), stated("Q", 113)], ["Q", "Q"]),
        ([stated("Q", 50), stated("Q", 119)], []),
        ([stated("P", 180), stated("Q", 43)], ["P", "Q"]),
        ([stated("P", 180), stated("Q", 49)], []),
        ([stated("Q", 180), stated("R", 43)], ["Q", "R"]),
        ([stated("P", 50), stated("Q", 80)], []),
        ([stated("Q", 50), stated("Q", 51)], []),
        ([stated("Q", 50), stated("Q", 60, 45)], []),
        ([stated("Q", 50), stated("Q", 80, id_="X")], []),
        ([stated("Q", 50), stated("P", 80, id_="X")], []),
        ([stated("P", 50), stated("Q", 80, id_="X"), stated("P", 90, 90, "Y")], []),
    ],
)
def test_a_main_weaves_if_it_crosses_twice_without_drawing_10_ft_away(mains, woven):
    assert beside(*mains) == woven


@pytest.mark.parametrize(("offset", "clearance"), [(2.5, 1.5), (3.5, 106 - 100)])
def test_a_leg_that_dives_within_2_ft_of_the_pipe_is_part_of_the_crossing(offset, clearance):
    """Level with the pipe and to one side, it is clear by the distance between them."""
    diving = main((300, -30, 106), (300, offset, 106), (300, offset, 97), (300, 30, 97))
    assert measured(Crossings, "clearance", diving) == [("Q", clearance)]


def test_each_barrel_widens_the_trench():
    """Three barrels of 12 in reach 1.5 ft aside, so a main that dives at 3.8 ft is 1.8 ft clear."""
    pipes = [PIPES[0], PIPES[1] | {"barrels": 3}, PIPES[2]]
    diving = main((300, -30, 106), (300, 3.8, 106), (300, 3.8, 97), (300, 30, 97))
    assert measured(Crossings, "clearance", diving, pipes=pipes) == [("Q", 1.8)]


def test_a_riser_that_stops_above_the_pipe_is_measured_at_its_foot():
    diving = main((300, -30, 106), (300, 2.5, 106), (300, 2.5, 101.5), (330, 90, 109))
    assert measured(Crossings, "clearance", diving) == [("Q", 101.5 - 100)]


def test_a_riser_belongs_to_the_nearer_of_two_crossings():
    path = [(294, -30, 106), (294, 2, 106), (294, 2, 107), (300, 2, 107), (300, 2, 103)]
    crossings = measured(Crossings, "clearance", main(*path, (300, -30, 103)))
    assert crossings == [("Q", 5.94), ("Q", 103 - 100)]


@pytest.mark.parametrize(
    ("pipe", "crossing", "branch", "runs"),
    [(OLD, OLD, {}, True), (OLD, OLD, OLD, False), ({}, OLD, {}, False), (OLD, {}, {}, False)],
)
def test_only_a_crossing_that_is_judged_answers_for_a_new_branch(pipe, crossing, branch, runs):
    mains = main((300, -40), (300, 4), **crossing), main((300, 4), (330, 32), **branch)
    found = measured(Runs, "horizontal", *mains, pipes=[PIPES[0], PIPES[1] | pipe, PIPES[2]])
    assert (("Q", 3) in found) == runs


def test_another_mains_crossing_does_not_answer_for_a_leg():
    stub = main((300, 4), (330, 32), id="X")
    mains = main((299, -40), (299, 40)), stub
    assert ("Q", 3) in measured(Runs, "horizontal", *mains)


def test_among_many_mains_each_is_judged_by_its_own_crossings():
    square = [stated("R", 50 * at, 90, id_) for at, id_ in enumerate("CD", 1)]
    mains = stated("Q", 190, id_="B"), stated("P", 170, id_="E"), stated("Q", 10, id_="F")
    assert not beside(*square, *mains)
    others = [main((x, -40), (x, 40), id=str(x)) for x in (500, 550, 600)]
    assert ("P", 3) in measured(Runs, "horizontal", *others, main((121, 4), (150, 32)))


@pytest.mark.parametrize("way", [1, -1])
def test_a_stub_of_a_main_that_crosses_is_a_run_whichever_way_it_is_drawn(way):
    mains = main((300, -40), (300, 30), (308, 30)), main(*[(308, 30), (308, 4)][::way])
    assert ("Q", 3) in measured(Runs, "horizontal", *mains)


def test_a_main_that_ends_just_across_the_next_pipe_does_not_run_beside_this_one():
    assert not measured(Runs, "horizontal", main((234, 30), (203, -1)))


def test_a_crossing_with_no_station_has_no_clearance():
    crossing = stated("Q", None, 90) | {"invert": 106}
    lacks = "the utility's 'at', within the length of the pipe"
    assert measured(Crossings, "clearance", crossing) == [("Q", lacks)]


def well(pipe, **more):
    return {"id": "W", "kind": "well", "beside": pipe, "offset": 30} | more


@pytest.mark.parametrize(
    ("wells", "distances"),
    [
        ([well("Q", at=40)], [("P", 50), ("Q", 30), ("R", (160**2 + 30**2) ** 0.5)]),
        ([well("R", at=40)], [("Q", 50), ("R", 30)]),
        ([well("P", at=160), well("Q", at=0, offset=70)], [("P", 30), ("Q", 70), ("R", 211.8962)]),
        (
            [well("P", at=160), well("R", at=72, id="X")],
            [("P", 30), ("Q", 50), ("Q", 78), ("R", 30)],
        ),
        # With no station it may be at the far end.
        ([well("P", offset=150)], [("P", 150), ("Q", 250)]),
    ],
)
def test_a_well_is_as_near_to_the_next_pipe_as_to_the_node_between(wells, distances):
    expected = [(pipe, round(distance - 0.5, 4)) for pipe, distance in distances]
    assert measured(Runs, "horizontal", *wells) == expected


def test_a_well_is_opposite_the_nearer_end_of_the_next_pipes():
    inverts = measured(Runs, "pipe_invert", well("Q", at=40), stated("R", 90, 90, "X"))
    assert inverts == [("P", 102), ("Q", 99.6), ("R", 98)]


def said(words, *utilities):
    study = studied(PIPES, list(utilities))
    study.frame("parallel_run").column("horizontal")
    return [line for line in study.analysis.assumptions if words in line]


def test_the_pipes_that_a_well_is_carried_over_to_are_named():
    (note,) = said("beside the next pipe", well("P", at=160))
    assert "only to the end of Q, and not" in note


def test_a_utility_that_is_listed_beside_only_some_pipes_is_named():
    mains = [well(pipe, kind="water") for pipe in "PQR"] + [well("P", kind="water", id="X")]
    (note,) = said("has no 'path'", *mains, main((0, 6), (90, 6), id="Y"))
    assert note.startswith("Utility X has no")


@pytest.mark.parametrize(
    ("utility", "named"),
    [
        (main((90, 900), (90.01, 900), kind="other"), False),
        (main((90, 900), (95, 900), kind="other"), True),
        (main((90, 900), kind="well"), True),
    ],
)
def test_a_distant_path_is_named_unless_it_stands_for_a_structure(utility, named):
    notes = said("near no pipe", FIRST, utility)
    assert notes == ["The path of W is near no pipe, so no rule applies to it."] * named


WELL = {"kind": "lift_station", "rim": 112}
BOX = {"kind": "inlet", "rim": 112}


# The main is 2.2 ft from the center of the node, where the lowest invert is 104.
@pytest.mark.parametrize(
    ("node", "invert", "clearance"),
    [
        (BOX | {"diameter": 48}, 106, 2.2 - 2.5),
        (BOX | {"diameter": 48, "headwall": True}, 106, None),
        (BOX | {"diameter": 48, "rim": None}, 106, None),
        (BOX | {"diameter": 48, "kind": "junction"}, 106, None),
        (BOX | {"diameter": 48}, 102.3, 0.7),
        (BOX | {"diameter": 48}, 112.4, 0.4),
        (WELL | {"diameter": 48, "wet_well": {"diameter": 72}}, 106, 2.2 - 3.5),
        (WELL | {"wet_well": {"length": 9, "width": 5}}, 106, 2.2 - 3),
        (WELL | {"wet_well": {"diameter": 48, "floor": 95, "pump_off": 97}}, 93.3, 0.7),
        (WELL | {"wet_well": {"diameter": 48, "pump_off": 97, "pump_on": 99}}, 97.5, 2.2 - 2.5),
        (WELL | {"wet_well": {"diameter": 48, "pump_off": 97}}, 95.5, "the floor of the wet well"),
        (WELL | {"diameter": 48}, None, "the utility's invert"),
    ],
)
def test_a_main_beside_a_structure(node, invert, clearance):
    passing = main((-2.2, -20), (-2.2, 30), invert=invert)
    found = measured(Passes, "clearance", passing, nodes={"0,0": node})
    expected = round(clearance, 4) if isinstance(clearance, float) else clearance
    assert found == ([("0,0", expected)] if clearance else [])


def test_the_open_end_of_a_culvert_is_no_structure():
    pipes = [PIPES[0] | {"entrance": 1}, *PIPES[1:]]
    passing = main((-1, -20), (-1, 30), invert=106)
    assert not measured(Passes, "clearance", passing, pipes=pipes, nodes={"0,0": BOX})


@pytest.mark.parametrize(("inverts", "clearance"), [((110, 118), 1.6), ((98, 106), 0.6)])
def test_a_sloping_main_is_nearest_to_a_structure_at_its_wall(inverts, clearance):
    """It rises 1 in 5, and is within 2.5 ft of the center for 2 ft on either side."""
    passing = main((-1.5, -20, inverts[0]), (-1.5, 20, inverts[1]))
    found = measured(Passes, "clearance", passing, nodes={"0,0": BOX | {"diameter": 48}})
    assert found == [("0,0", clearance)]


@pytest.mark.parametrize(
    ("across", "rise", "gap"), [(8, -6.5, 5 - 0.3), (4.6, 0.5, -0.4 - 0.3), (1, 2.3, -0.2 - 0.3)]
)
def test_the_gap_between_two_boxes_with_rounded_corners(across, rise, gap):
    """Their flat sides reach 5 ft across and 2.5 ft up, and their corners 0.3 ft more."""
    ours = Outside._make([0] * len(Outside._fields))._replace(flat=3, upright=1.5, radius=0.1)
    theirs = ours._replace(flat=2, upright=1, radius=0.2)
    assert ours.gap(theirs, across, rise) == pytest.approx(gap)


def test_a_channel_is_as_wide_as_its_top():
    ditch = reach("C", "A", "B", 100, 101, 100, width=4, height=3, side_slope=1.5)
    layout = analysed(storm(channels=[ditch | {"shape": "trapezoid"}])).analysis.layout
    assert outsides(layout).half_width.tolist() == [2 + 1.5 * 3]
