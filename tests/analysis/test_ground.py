"""The ground over pipes of 18 in, whose crowns fall from 103.5 to 101.5 in 300 ft."""

import math

import numpy as np
import pytest
from helpers import outfall, reach
from worked import analysed, sanitary, storm

from checker import Site
from checker.analysis import cover
from checker.analysis.ground import Profiles, ground_of
from checker.model.surfaces import Surface
from checker.model.terrain import Terrain
from criteria.columns import Column

NAN = math.nan
DIP = [[0, 110], [120, 104.5], [210, 111.3], [300, 108]]
RIMS = [{"id": "A", "rim": 110}, {"id": "B", "rim": 107.2}]


def line(id_, start="A", end="B", length=300, **fields):
    return reach(id_, start, end, length, 102, 100, diameter=18, **fields)


def near(expected):
    return pytest.approx(np.array(expected, dtype=float), nan_ok=True)


def said(a):
    return " ".join(a.assumptions)


def test_profiles_with_gaps():
    row = np.array([0, 0, 1, 1, 1, 2, 2])
    part = np.array([[0, 0.4], [0.4, 1], [0, 0.2], [0.2, 0.5], [0.7, 1], [0, 0.3], [0.35, 1]])
    level = np.array([[9.0, 7], [7, 7], [5, 3], [3, 6], [3, 8], [4, 4], [6, 9]])
    profiles = Profiles.of(3, (row[::-1], part[::-1], level[::-1]))
    assert profiles.along(1)[1].tolist() == [[5, 3], [3, 6], [3, 8]]
    assert np.array(profiles.least(level)) == near([[7, 3, 4], [0.4, 0.2, 0]])
    places = np.array([0.3, 0.52, 0.6, 0.68, 0.85])
    assert profiles.at(np.full(5, 1), places, 0.03) == near([4, 6, NAN, 3, 5.5])
    assert profiles.spans(np.full(3, 0.1)).tolist() == [True, False, True]


def test_the_pieces_that_profiles_and_rims_give():
    pipes = [
        line("longer", ground=[[-60, 104], [60, 108], [360, 113], [400, 80], [500, 70]]),
        line("rims"),
        line("one rim", end="C"),
        line("late", ground=[[30, 111], [299.6, 108]]),
        line("no length", length=None, ground=DIP),
        line("stub", length=2, ground=[[0, 110], [1.85, 107.2]]),
        line("short stub", length=2, ground=[[0, 110], [1.7, 107.2]]),
    ]
    a = analysed(storm(pipes, nodes=RIMS)).analysis
    ground = a.keep(ground_of)
    for row, pieces in enumerate(
        [
            [[0, 0.2, 106, 108], [0.2, 1, 108, 112]],
            [[0, 1, 110, 107.2]],
            [[0, 0, 110, 110]],
            [[0, 0, 110, 110], [0.1, 299.6 / 300, 111, 108]],
        ]
    ):
        assert np.hstack(ground.profiles.along(row)) == near(pieces)
    lacks = [[why for why, rows in ground.missing.items() if rows[row]] for row in range(7)]
    whole = ["a ground profile that runs from end to end of the pipe"]
    assert lacks[3:] == [whole, ["length"], [], whole]
    assert "The rim of A, B disagrees" in said(a).replace(" and ", ", ")
    assert "by up to 4.8 ft" in said(a)


def test_only_the_pipes_that_a_sentence_is_true_of_are_named():
    pipes = [
        line("P", wall=2, ground=DIP, kind="force_main"),
        line("Q", ground=DIP),
        line("R", wall=2, kind="force_main"),
        line("S", "C", "D"),
    ]
    a = analysed(storm(pipes, nodes=RIMS)).analysis
    a.keep(cover.least_cover)
    for words in ("The ground over R is", "inside crown of Q.", "the force main P runs"):
        assert words in said(a)


# The ground meets the crown at 290 ft on the first, and at 260 ft on the second.
BANK = [[0, 110], [270, 105.7], [294, 100.74], [300, 99.5]]
LONG_BANK = [[0, 110], [240, 105.9], [270, 99.7], [300, 100.5]]


def test_where_a_pipe_may_come_out_of_the_ground():
    pipes = [
        line("outfall", end="O", ground=BANK),
        line("manhole", ground=BANK),
        line("channel", end="C", ground=BANK),
        line("known nearly to its end", end="O", ground=BANK[:-1]),
        line("long", end="O", ground=LONG_BANK),
        line("long and known in part", end="O", ground=LONG_BANK[:-1]),
        line("inlet", "I", ground=[[0, 102.5], [30, 105.3], [300, 108]]),
    ]
    ditch = reach("ditch", "C", "O", 50, 100, 99, shape="rectangle", width=4)
    site = storm(pipes, [ditch], [outfall("O"), {"id": "I", "kind": "inlet"}])
    start, stop = analysed(site).analysis.keep(cover.buried_stretch)
    assert 300 * start[:7] == near([0, 0, 0, 0, 0, 0, 10])
    assert 300 * stop[:7] == near([290, 300, 290, 290, 260, 300, 300])


def test_a_sewer_comes_out_only_at_a_headwall():
    pipes = [line("P", end="O", ground=BANK), line("Q", end="H", ground=BANK)]
    site = sanitary(pipes, [outfall("O"), outfall("H") | {"headwall": True}])
    assert 300 * analysed(site).analysis.keep(cover.buried_stretch)[1] == near([300, 290])


@pytest.mark.parametrize("tailwater", [106, 101.3])
def test_a_sloping_line_over_rims_dips_and_banks(tailwater):
    """The line is at 104 downstream, 4 ft over the invert, so a bank may be 40 ft long."""
    grounds = {
        "rims": None,
        "dip": DIP,
        "low ground": [[0, 115], [200, 112], [240, 105.38], [300, 99]],
        "bank": [[0, 115], [260, 106], [300, 99]],
    }
    pipes = [line(id_, f"{id_} A", f"{id_} O", ground=x) for id_, x in grounds.items()]
    nodes = [{"id": f"{id_} A", "rim": 110} for id_ in grounds]
    nodes += [outfall(f"{id_} O", tailwater) | {"rim": 107.2} for id_ in grounds]
    loads = [{"node": f"{id_} A", "flow": 6} for id_ in grounds]
    a = analysed(storm(pipes, nodes=nodes, loads=loads)).analysis
    value, part = cover.over_ground(a, 104 + 0.023 * a.grades.surface.x)
    assert value.floats[:3] == near([110.9 - 110, 108.14 - 104.5, 104 - 99])
    assert part[:3] == near([NAN, 0.4, 1])
    by_rims, up, down = (Column(np.full(4, level)) for level in (0.9, 110.9, 104.0))
    found = cover.straight_over_ground(a, by_rims, up, down)
    assert found.floats == near([0.9, 108.14 - 104.5, 104 - 99, 104.92 - 106])


def under_a_surface(pipes, places, unasked=False, **more):
    """It is level, at 105, as far east as x = 200. `places` has x, y and the rim of each node."""
    nodes = [{"id": id_, "x": x, "y": y, "rim": rim} for id_, (x, y, rim) in places.items()]
    site = Site.model_validate(storm(pipes, nodes=nodes, **more))
    corners = np.array([-200 - 90j, 200 - 90j, 200 + 900j, -200 + 900j])
    terrain = Terrain("FG", corners, np.full(4, 105.0), np.array([[0, 1, 2], [0, 2, 3]]))
    origin = site.origin._replace(terrain=terrain, surface_unasked=unasked)
    return analysed(site.model_copy(update={"surface": Surface(), "origin": origin})).analysis


def test_pipes_that_run_off_a_surface_which_nobody_named():
    pipes = [
        line("under it", "W", "X"),
        line("both rims"),
        line("one rim", end="C"),
        line("stands out", end="C") | {"diameter": 48},
        line("beyond it", "B", "D"),
    ]
    places = {"A": (0, 0, 105), "B": (300, 0, 105), "C": (300, 9, None), "D": (600, 0, 105)}
    places |= {"W": (-150, 50, None), "X": (150, 50, None)}
    ditch = reach("ditch", "D", "E", 50, 100, 99, shape="rectangle", width=4)
    a = under_a_surface(pipes, places, unasked=True, channels=[ditch])
    assert cover.has_ground(a).tolist() == [True, True, False, True, False, False]
    by_rims, found = Column(np.array([7.0, 7, 2, 7, 7, 2])), np.array([3.0, 3, 3, 3, NAN, 3])
    assert cover.on_real_ground(a, by_rims, found).floats == near([3, 7, 3, 7, 7, 2])


def test_stations_are_in_proportion_where_a_length_is_not_that_in_plan():
    pipes = [
        line("P", length=296.9),
        line("Q", length=302.9),
        line("R", "A", "C", length=50.9),
        line("S", length=296, ground=DIP),
        line("T", "D", "B", length=400, vertices=[[0, 0]]),
    ]
    places = {"A": (0, 0, 105), "B": (300, 0, 105), "C": (50, 0, 105), "D": (0, 100, 105)}
    a = under_a_surface(pipes, places)
    part, _ = a.keep(ground_of).profiles.along(4)
    assert part[:-1].max() == pytest.approx(300 / 400)  # the last piece is the rim of B
    assert "The length of P is not its length in plan." in said(a)
    assert "No pipe lies under" not in said(a)


def test_a_surface_that_lies_over_no_pipe():
    a = under_a_surface([line("P")], {"A": (300, 0, 105), "B": (600, 0, 105)})
    a.keep(ground_of)
    assert "No pipe lies under the surface." in said(a)
    unplaced = under_a_surface([line("P")], {"A": (None, None, 105), "B": (None, None, 105)})
    unplaced.keep(ground_of)
    assert "No pipe lies under" not in said(unplaced)


@pytest.mark.parametrize(("rim", "disagrees"), [(113, False), (107, True)])
def test_the_rim_at_a_culverts_entrance_may_be_the_road_above_the_ground(rim, disagrees):
    culvert = line("P", end="O", ground=DIP, entrance="concrete-square-edge-headwall")
    nodes = [{"id": "A", "kind": "inlet", "rim": rim}, outfall("O")]
    a = analysed(storm([culvert], nodes=nodes)).analysis
    a.keep(ground_of)
    assert ("The rim of A disagrees" in said(a)) == disagrees


def test_a_rounded_coordinate_may_put_a_short_pipe_just_off_the_surface():
    places = {"A": (190, 0, 105), "B": (200.009, 0, 105), "C": (200.011, 0, 105)}
    a = under_a_surface([line("P", length=10), line("Q", end="C", length=10)], places)
    assert a.keep(cover.least_cover).value.floats == near([105 - 103.5, NAN])
