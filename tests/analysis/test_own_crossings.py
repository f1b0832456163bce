"""A site's own pipes against each other, and against its structures."""

import pytest
from plans import laid, plan, studied, values
from worked import analysed

from checker import Site, check
from checker.analysis.assumptions import Assumptions
from checker.analysis.utilities.own_crossings import own_crossings
from checker.run.copies import side_by_side
from checker.run.plan import Plan
from checker.run.rulesets import load

# At x its invert is 104 - x / 50.
P = laid("P", [(0, 0), (200, 0)], 104, 100)
OLD = {"status": "existing"}
MANHOLE = {"kind": "manhole", "diameter": 48, "rim": 112}
WELL = {"kind": "lift_station", "diameter": 48}


def found(*pipes, nodes=None):
    """The pipe, what it meets, how far along the pipe that is, and the clearance."""
    a = studied(pipes, nodes=nodes).analysis
    places, layout = own_crossings(a), a.layout
    return [
        (
            layout.conduit_ids[row],
            (layout.node_ids if at_node else layout.conduit_ids)[other],
            round(part * layout.length.floats[row], 2),
            clearance,
        )
        for row, part, other, at_node, clearance in zip(
            *places[:4], values(places.clearance), strict=True
        )
    ]


@pytest.mark.parametrize(
    ("points", "levels", "clearance"),
    [
        ([(50, 30), (50, -10)], (108, 106), 106.5 - 104),
        ([(50, 30), (50, -10)], (99, 97), 103 - 100.5),
        ([(68, 24), (50, 0), (50, -10)], (108, 106), 106.5 - 104),
        ([(70, 20), (50, 20), (50, -10)], (108, 106), 106.4 - 104),
        ([(50, 30), (50, -1.1)], (106,), 2),
        ([(50, 0.9), (50, -30)], (106,), 2),
        ([(50, 30), (50, -0.9)], (106,), None),
        ([(50, 30), (50, 3), (90, 33)], (106,), None),
    ],
)
def test_a_pipe_crosses_another_unless_it_ends_in_it(points, levels, clearance):
    """It ends in P if it stops within half a foot of P's outside."""
    expected = [("P", "R", 50, round(clearance, 4))] if clearance else []
    assert found(P, laid("R", points, *levels, diameter=36)) == expected


def test_a_line_that_goes_on_does_not_end_in_the_pipe_that_it_crosses():
    line = laid("R", [(50, 30), (50, -0.9)], 106), laid("S", [(50, -0.9), (50, -30)], 106)
    assert found(P, *line) == [("P", "R", 50, 2)]


@pytest.mark.parametrize(("x", "crosses"), [(0.9, False), (1.5, True)])
def test_pipes_that_cross_at_their_very_ends_are_joined(x, crosses):
    expected = [("P", "R", x, 1.03)] * crosses
    assert found(P, laid("R", [(x, 0.9), (x, -30)], 106)) == expected


def test_a_crossing_is_on_the_new_pipe_and_needs_the_levels_of_both():
    over = laid("R", [(50, 30), (50, -10)], 106)
    unknown = laid("S", [(80, 30), (80, -10)], 106) | {"invert_up": None}
    first, second = found(P | OLD, over, unknown)
    assert first == ("R", "P", 30, 2)
    assert second[:3] == ("S", "P", 30)
    assert second[3].endswith("of both conduits")


# R is 24 in, so it overlaps P in plan where their centers are within 1.5 ft.
@pytest.mark.parametrize(
    ("points", "levels", "expected"),
    [
        # Their centers are 1.2 ft apart in plan, and 1.6 ft in height at the nearest.
        ([(40, 1.2), (140, 1.2)], (104.3,), (90, 0.5)),
        ([(140, -1.2), (40, -1.2)], (104.5, 104.3), (90, 0.5)),
        ([(40, 1.2), (140, 1.2)], (99.1,), (90, 0.5)),
        ([(40, 1.2), (100, 1.2), (140, 1.2)], (99.1,), (120, 0.5)),
        ([(40, 2.1), (140, 1.1)], (102.7, 100.7), (120, -0.4)),
        ([(140, 1.1), (40, 2.1)], (100.7, 102.7), (120, -0.4)),
        ([(40, 1.6), (140, 1.6)], (102.7, 100.7), None),
        # It comes in at 11 degrees, and then at 22.
        ([(90, 11.1), (140, 1.1)], (101.7, 100.7), (139, -0.4)),
        ([(115, 11.1), (140, 1.1)], (101.2, 100.7), None),
        # It ends within half a foot of P's outside, and so drains into it.
        ([(40, 2.1), (140, 0.9)], (102.7, 100.7), None),
        ([(140, 0.9), (40, 2.1)], (100.7, 102.7), (115, -0.6)),
    ],
)
def test_a_pipe_that_lies_along_another(points, levels, expected):
    other = laid("R", points, *levels, diameter=24)
    assert found(P, other) == ([("P", "R", *expected)] if expected else [])


def test_large_pipes_overlap_from_farther_apart():
    other = laid("R", [(40, 4.7), (140, 4.7)], 103.2, 101.2, diameter=60)
    assert found(P | {"diameter": 60}, other) == [("P", "R", 90, -0.3)]


def test_each_pair_that_lies_together_has_one_finding():
    beside = laid("R", [(140, 0.8), (40, 0.8)], 101.2, 103.2, diameter=12)
    away = laid("S", [(40, 0.8), (40, 50)], 103.2)
    third = laid("T", [(150, -1.2), (190, -1.2)], 100.5, 99.7, diameter=24)
    assert found(away, P, beside, third) == [("P", "R", 90, -0.2), ("P", "T", 170, -0.3)]


@pytest.mark.parametrize(("invert", "clearances"), [(102.8, [-0.2]), (103.4, [0.3])])
def test_a_shallow_crossing_is_told_once(invert, clearances):
    """Where it clears, the least distance is given, and not the 0.4 ft at the centers."""
    aside = laid("S", [(0, 50), (9, 50)], 110)
    met = found(aside, P, laid("R", [(40, 3), (160, -3)], invert))
    assert [item[:3] for item in met] == [("P", "R", 100)] * len(clearances)
    assert [round(item[3], 1) for item in met] == clearances


@pytest.mark.parametrize(
    ("points", "named"),
    [
        ([(0, 8), (200, 0)], True),
        ([(0, 12.5), (200, 0)], False),
        ([(0, 0), (200, -8)], True),
        ([(0, 8), (187.5, 0.5), (200, 0)], True),
    ],
)
def test_pipes_that_share_a_node_are_named_if_they_overlap_for_over_20_ft(points, named):
    """They are within 1 ft for 200 / 8 ft, or 200 / 12.5 ft."""
    onward = laid("Q", [(200, 0), (200, 90)], 100), laid("S", [(200, -8), (200, -90)], 100)
    a = studied([*onward, P, laid("R", points, 104, 100)]).analysis
    assert not own_crossings(a).conduit.size
    said = [line.partition(" lie along")[0] for line in a.assumptions if "lie along" in line]
    assert said == ["P, R"] * named


def test_a_pipe_with_no_place_is_named():
    nodes = {"0,50": {"x": None, "y": None}}
    a = studied([P, laid("R", [(0, 50), (9, 50)], 110)], nodes=nodes).analysis
    own_crossings(a)
    assert any(line.startswith("The line of R in plan is unknown") for line in a.assumptions)


# P passes at x = 50, with its invert at 103 and its crown at 104.
@pytest.mark.parametrize(
    ("y", "floor", "node", "clearance"),
    [
        (2.2, 99, {"diameter": 48, "rim": 112}, 2.2 - 2.5),
        (2.6, 99, {"diameter": 48, "rim": 112}, None),
        (3.3, 99, {"diameter": 72, "rim": 112}, 3.3 - 3.5),
        (1.2, 104.7, {"diameter": 48, "rim": 112}, 0.7),
        (1.2, 103.9, {"diameter": 48, "rim": 112}, -0.1),
        (1.2, 95, {"diameter": 48, "rim": 102.6}, 0.4),
        (1.2, 95, {"diameter": 48, "rim": 103.2}, -0.2),
        (1.2, 104.7, {"diameter": 48}, 0.7),
        (1.2, 99, {"diameter": 48}, "the rim of the structure that it passes"),
        (2.2, 99, WELL, "the rim of the structure that it passes"),
        (0.2, 99, {"rim": 112}, 0.2 - 0.5),
        (1.2, 99, {"rim": 112}, "the diameter of the structure that it passes"),
        (1.2, 104.7, {"rim": 112}, 0.7),
        (2.2, 105, WELL | {"rim": 112}, "the floor of the wet well"),
        (2.2, 99, WELL | {"rim": 112}, 2.2 - 2.5),
        (2.2, 95, WELL | {"rim": 102.6}, 0.4),
        (2.2, 99, {"kind": "junction", "diameter": 48, "rim": 112}, None),
    ],
)
def test_a_pipe_that_passes_a_structure(y, floor, node, clearance):
    name, clearance = f"50,{y}", round(clearance, 4) if isinstance(clearance, float) else clearance
    met = found(laid("R", [(50, y), (50, 60)], floor), P, nodes={name: {"kind": "manhole"} | node})
    assert met == ([("P", name, 50, clearance)] if clearance else [])


@pytest.mark.parametrize(("x", "clearance"), [(2.3, None), (2.7, -0.3), (197.3, -0.3), (198, None)])
def test_a_pipe_that_ends_in_a_structure_does_not_strike_it(x, clearance):
    met = found(P, laid("R", [(x, 2.2), (x, 60)], 95), nodes={f"{x},2.2": MANHOLE})
    assert [item[3] for item in met] == [clearance] * bool(clearance)


@pytest.mark.parametrize(("floor", "struck"), [(102.4, True), (102.7, False)])
def test_a_lines_last_manhole_is_on_a_pipe_that_is_low_enough_to_drain_it(floor, struck):
    met = found(P, laid("R", [(50, 60), (50, 2.2)], floor), nodes={"50,2.2": MANHOLE})
    assert met == [("P", "50,2.2", 50, -0.3)] * struck


def test_a_bent_pipe_strikes_each_structure_once_where_it_is_nearest():
    bent = laid("P", [(0, 0), (51, 0), (200, 0)], 104, 100)
    others = laid("R", [(50, 2.2), (50, 60)], 95), laid("S", [(90, -2.1), (90, -60)], 95)
    met = found(*others, bent, nodes=dict.fromkeys(("50,2.2", "90,-2.1"), MANHOLE))
    assert met == [("P", "50,2.2", 50, -0.3), ("P", "90,-2.1", 90, -0.4)]


def test_a_clash_is_old_only_if_both_things_are():
    others = laid("R", [(50, 2.2), (50, 60)], 95), laid("S", [(90, -2.1), (90, -60)], 95) | OLD
    over = laid("T", [(150, 30), (150, -10)], 106)
    nodes = {"50,2.2": MANHOLE, "90,-2.1": MANHOLE | OLD, "90,-60": {"x": None, "y": None}}
    frame = studied([P | OLD, *others, over], nodes=nodes).frame("conduit_crossing")
    assert frame.column("existing").tolist() == [False, False, True]
    assert frame.link("other")[1].tolist() == [0, -1, -1]
    assert frame.places.part.tolist() == [
        "pipe P, 30 ft from the upstream end",
        "node 50,2.2, 50 ft from the upstream end",
        "node 90,-2.1, 90 ft from the upstream end",
    ]


def test_a_station_is_in_meters_on_an_si_site():
    site = plan([P, laid("R", [(50, 30), (50, -10)], 106)])
    site["pipes"] = [pipe | {"diameter": 300} for pipe in site["pipes"]]
    places = analysed(site | {"units": "si"}).frame("conduit_crossing").places
    assert places.part.tolist() == ["pipe R, 50 m from the upstream end"]


def test_a_square_crossing_is_told_as_well_as_an_overlap_elsewhere():
    hook = laid("R", [(20, -30), (20, 20), (40, 0.6), (90, 0.6), (90, 30)], 106)
    assert [item[2] for item in found(P, hook)] == [20, 65]


def test_a_clash_is_found_on_a_site_that_says_nothing_of_utilities():
    """Both are 12 in, with their inverts at 103 where they cross."""
    site = plan([P, laid("R", [(50, 30), (50, -10)], 103.3, 102.9, diameter=12)])
    del site["utilities"]
    result = check(Site.model_validate(site), "basic", fixes="none")
    [clash] = [item for item in result.violations if item.rule == "basic.conduit-clash"]
    assert clash.element.id == "P"
    assert "overlap by 1 ft" in clash.message


def test_what_the_chord_of_an_unknown_line_meets_is_not_checked():
    """Each length disagrees with its ends. R crosses P, and S starts at a manhole on P."""
    lines = P, laid("R", [(50, 30), (50, -10)], 103), laid("S", [(90, 2.2), (90, 60)], 95)
    site = plan([item | {"length": 300} for item in lines], nodes={"90,2.2": MANHOLE})
    result = check(Site.model_validate(site), "basic", fixes="none")
    assert any(x.startswith("The line of P, R, S in plan is unknown") for x in result.assumptions)
    assert not [item for item in result.findings if item.rule == "basic.conduit-clash"]
    entries = [item for item in result.not_checked if item.rule == "basic.conduit-clash"]
    assert [(*item.elements, item.missing[:20]) for item in entries] == [
        ("P", "a length that agrees")
    ] * 2


def test_copies_in_a_trial_of_fixes_meet_only_their_own():
    """They would meet if each were moved aside by less than the site's width."""
    long = laid("L", [(-2400, 1800), (2400, -1790)], 80)
    others = laid("R", [(50, 2.2), (50, 60)], 95), laid("S", [(90, 30), (90, -10)], 106)
    site = Site.model_validate(plan([P, *others, long], nodes={"50,2.2": MANHOLE}))
    one = Plan(site, [load("basic")], {}, [], [], Assumptions())
    alone = own_crossings(one.study.analysis)
    together = own_crossings(side_by_side(one, [{}] * 3).study.analysis)
    assert alone.conduit.size == 3
    assert sorted(values(together.clearance)) == sorted(values(alone.clearance) * 3)
