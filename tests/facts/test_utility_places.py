"""Utilities along two pipes, and what their clearances take for granted."""

import math

import pytest
from facts.test_utilities import JOINT, line, main
from helpers import outfall, reach
from worked import Unknown, analysed, sanitary, storm, worked

from checker.analysis.utilities.bodies import NO_INVERT, NO_SIZE, ODD_INVERT, Bodies
from checker.analysis.utilities.listing import crossings

NODES = [
    {"id": "A", "x": 0, "y": 0, "rim": 111, "diameter": 48},
    {"id": "B", "x": 300, "y": 0, "rim": 109, "diameter": 48},
    {"id": "C", "x": 500, "y": 0, "rim": 108},
]
TWO = [line(), reach("Q", "B", "C", 200, 99.6, 98, diameter=12, wall=1.2)]


def north(id_, x, level):
    """It climbs 1 in 10, and is at `level` where it passes the pipes' line."""
    return main(id_, path=[[x, -20, level - 2], [x, 40, level + 4]])


# 1.38 ft off center, a main is over a 48 in manhole for 1.84 ft each way, in which it climbs 0.184.
test_mains_that_climb_past_structures = worked(
    sanitary(
        TWO,
        NODES,
        utilities=[
            north("over", -1.38, 112),
            north("under", 1.38, 100),
            north("under the outlet", 298.62, 97),
            north("through", 301.38, 104),
            north("through the center", 500.1, 102),
        ],
    ),
    {
        "utility_at_node": {
            0: {"clearance": 112 - 0.184 - 0.05 - 111},
            1: {"clearance": 103 - (100 + 0.184 + 0.55)},
            2: {"clearance": 99.6 - (97 + 0.184 + 0.55), "node": "B"},
            3: {"clearance": 1.38 - 2.3, "node": "B"},
            4: {"clearance": 0.1 - 0.3, "node": "C"},
        }
    },
    rel=1e-5,
)

test_each_pipe_has_its_own_rows = worked(
    sanitary(
        [TWO[0] | {"encasement": "concrete"}, TWO[1]],
        NODES,
        utilities=[
            main("twice", path=[[450, -40], [450, 40], [260, 40], [260, -40]], invert=106),
            main("stated", crosses="Q", at=30, invert=105),
            main("same place", path=[[260, -40], [260, 40]], invert=96, kind="gas"),
            main("along", path=[[100, 7], [380, 7]], invert=104),
            main("westward", path=[[470, -9], [220, -9]], invert=95),
        ],
    ),
    {
        "crossing": {
            0: {"utility": "twice", "station": 260, "encased_length": 40},
            1: {"utility": "same place", "clearance": 100.3 - 96.55},
            2: {"utility": "stated", "pipe": "Q", "pipe_invert": 99.36, "encased": False},
            3: {"utility": "twice", "station": 150, "clearance": 105.95 - 99.5},
        },
        "parallel_run": {
            0: {"utility": "along", "length": 200, "station": 100, "encased": True},
            1: {"utility": "westward", "length": 80, "vertical_clearance": 99.9 - 95.55},
            2: {"utility": "along", "length": 80, "pipe": "Q", "vertical": 103.95 - 100.7},
            3: {"utility": "westward", "length": 170, "horizontal": 8.1},
        },
    },
)

BOX = {"shape": "box", "width": 4, "height": 3, "wall": 6}
BANK = {"kind": "electric", "width": 2, "height": 1, "beside": "P"}

# Outside, the box reaches 2.5 ft to each side, and from 99.5 to 103.5.
test_a_duct_bank_beside_a_box = worked(
    storm(
        [
            reach("P", "A", "B", 300, 100, 100, **BOX),
            reach("Q", "B", "C", None, 100, 99, **BOX),
        ],
        [reach("D", "C", "O", 50, 99, 98, shape="trapezoid", width=4, side_slope=2)],
        utilities=[
            BANK | {"id": "corner", "offset": 6.5, "invert": 107.5},
            BANK | {"id": "inside", "offset": 3.2, "invert": 102.7},
            BANK | {"id": "no length", "offset": 6.5, "invert": 107.5, "beside": "Q"},
            BANK | {"id": "no depth", "offset": 9, "invert": 97, "beside": "D"},
        ],
    ),
    {
        "parallel_run": {
            0: {"clearance": math.hypot(3, 4)},
            1: {"clearance": -0.3},
            2: {"horizontal": 3, "station": Unknown("length"), "vertical": Unknown("length")},
            3: {"horizontal": Unknown("height")},
        }
    },
)


def test_only_what_is_near_a_utility_is_named_in_the_assumptions():
    pipes = [
        reach(id_, f"{id_}1", f"{id_}2", 90, 103, 100, diameter=12, **fields)
        for id_, fields in {
            "bare": {},
            "twin": {"wall": 2, "barrels": 2},
            "pumped": {"wall": 2, "kind": "force_main"},
            "alone": {"barrels": 2},
        }.items()
    ]
    ditch = reach("ditch", "D1", "D2", 90, 103, 100, shape="rectangle", width=4, height=2)
    utilities = [
        main("thin", crosses="bare", at=9, invert=95, wall=None),
        main("level", beside="twin", offset=9, invert=95),
        main("sloping", beside="pumped", offset=9, invert=95, invert_end=94),
        main("unknown", beside="ditch", offset=9),
        {"id": "well", "kind": "well", "beside": "bare", "offset": 9},
    ]
    a = analysed(storm(pipes, [ditch], utilities=utilities)).analysis
    a.keep(crossings)
    said = " ".join(a.assumptions)
    for words in (
        "to the inside of bare, and so",
        "inside face of channel ditch.",
        "the barrels of twin are",
        "force main pumped is",
        "to the inside of utility thin, and so",
        "Utility level has one invert",
    ):
        assert words in said


@pytest.mark.parametrize(
    ("kinds", "invert", "rise", "believed"),
    [
        (("manhole", "outfall"), 24, 0, False),  # the higher rim is at 21
        (("inlet", "manhole"), 24, 0, False),
        (("inlet", "outfall"), 24, 0, True),  # an embankment may lie between
        (("manhole", "manhole"), 0, 0, False),  # the lower invert is at 12
        (("manhole", "manhole"), 0, 0.4, True),
        (("manhole", "manhole"), 0.4, 0, True),
        (("manhole", "manhole"), 20, 7, False),  # 23.5 where it crosses
        (("manhole", "manhole"), 20, 5, True),
    ],
)
def test_which_inverts_are_believed(kinds, invert, rise, believed):
    nodes = [
        {"id": "A", "kind": kinds[0], "x": 0, "y": 0, "rim": 21},
        outfall("B") | {"kind": kinds[1], "x": 300, "y": 0, "rim": 19},
    ]
    water = main(path=[[90, -30, invert], [90, 30, invert + rise]])
    site = storm([reach("P", "A", "B", 300, 14, 12, diameter=12)], nodes=nodes, utilities=[water])
    (found,) = analysed(site).analysis.keep(Bodies).pieces.invert
    assert math.isnan(found) != believed


def test_each_utility_lacks_only_what_it_is_without():
    utilities = [
        main("odd", beside="P", offset=5, invert=10),
        main("blank", beside="P", offset=5),
        BANK | {"id": "no height", "offset": 5, "invert": 101, "height": None},
        main("no size", beside="P", offset=5, invert=101, diameter=None),
    ]
    column = analysed(sanitary(TWO, NODES, utilities=utilities)).frame("parallel_run").column
    lacks = column("vertical").missing
    found = [[why for why, rows in lacks.items() if rows[row]] for row in range(4)]
    assert found == [[ODD_INVERT], [NO_INVERT], [NO_SIZE], [NO_SIZE]]


test_wide_things_are_found_by_their_edges = worked(
    storm(
        [reach("P", "A", "B", 300, 103, 100, diameter=12, wall=1.2)],
        [reach("D", "E", "F", 300, 103, 100, shape="trapezoid", width=4, height=8, side_slope=5)],
        [*NODES[:2], {"id": "E", "x": 0, "y": 900}, {"id": "F", "x": 300, "y": 900}],
        utilities=[
            {"id": "vault", "kind": "other", "width": 60, "path": [[90, 54], [190, 54]]},
            main(path=[[90, 966], [190, 966]]),
        ],
    ),
    {"parallel_run": {"P": {"horizontal": 54 - 30 - 0.6}, "D": {"horizontal": 66 - 42 - 0.3}}},
)

# The main drops 2 ft over the edge of the box, just past its first crossing.
DROPPING = [[100, -30, 107], [100, 2, 107], [100, 2.1, 105], [100, 30, 105], [104, 30, 107]]
test_a_leg_belongs_to_the_nearer_crossing = worked(
    storm(
        [reach("P", "A", "B", 300, 100, 100, **BOX)],
        nodes=NODES[:2],
        utilities=[main(path=[*DROPPING, [104, -30, 107]])],
    ),
    {
        "crossing": {
            0: {"station": 100, "clearance": 104.95 - 103.5},
            1: {"station": 104, "clearance": 106.95 - 103.5},
        },
        "pipe": {"P": {"parallel_runs": []}},
    },
)

test_utilities_listed_from_downstream_up = worked(
    sanitary(
        TWO,
        NODES,
        utilities=[
            main("last", crosses="Q", at=200, invert=102),
            main("first", crosses="P", at=0.1, invert=106),
            main("second", crosses="P", at=70, invert=106),
        ],
    ),
    {
        "crossing": {0: {"utility": "first"}, 1: {"station": 70}, 2: {"station": 200}},
        "utility_at_node": {0: {"node": "A", "clearance": 0.1 - 2.3}, 1: {"node": "C"}},
    },
)

# P turns north after 300 ft of its 400.
test_a_pipe_with_a_corner = worked(
    sanitary(
        [reach("P", "A", "N", 400, 103, 100, diameter=12, wall=1.2, vertices=[[300, 0]])],
        [NODES[0], {"id": "N", "x": 300, "y": 100}],
        utilities=[
            main(path=[[260, 60], [340, 60]], invert=105),
            main("turns away", path=[[90, 5, 106], [-3, 5, 106], [-3, 20, 100]]),
            main("down the hill", beside="P", offset=20, invert=45),
        ],
    ),
    {
        "crossing": {0: {"station": 360, "pipe_invert": 100.3}},
        "parallel_run": {0: {"vertical": 99.95 - 104.1}, 1: {"vertical": 44.95 - 104.1}},
    },
)

test_the_part_of_a_run_that_is_too_near = worked(
    sanitary(
        [line(encasement="casing", encased_along=[[90, 150]])],
        NODES[:2],
        utilities=[
            main("drawing away", path=[[0, 10.4], [300, 20.4]]),
            # It falls half as fast as the pipe, so it is lowest against it opposite A.
            main("skew", path=[[-8, 2, 106], [4, 11, 105.94]]),
            main("skew, climbing", path=[[-8, 2, 105], [4, 11, 106]]),
            main("past the casing", beside="P", offset=5, at=100, length=100),
        ],
    ),
    {
        "parallel_run": {
            0: {"length": 15},
            1: {"vertical": 105.91 - 104.1},
            2: {"vertical": 104.95 - 104.1},
            3: {"encased": False},
        }
    },
    JOINT,
    rel=1e-5,
)

test_a_main_under_a_structure_of_no_stated_size = worked(
    sanitary(TWO, NODES, utilities=[main(path=[[501, -9], [501, 9]], invert=95)]),
    {"utility_at_node": {0: {"clearance": 98 - 95.55}}},
)


def test_utilities_that_are_left_out_may_be_near_a_channel():
    ditch = reach("D", "A", "B", 90, 103, 100, shape="rectangle", width=4)
    assert analysed(storm(channels=[ditch])).analysis.keep(crossings).conduit.tolist() == [0]
