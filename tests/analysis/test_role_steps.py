"""Each step by which a drain's role is told from the network. 'AB' is a pipe from A to B."""

import numpy as np
import pytest
from analysis.test_confluences import BASIN, BOX, CONNECTOR, LATERAL, MAIN, NATURAL, line, study_of
from helpers import pipe

PUMPED = {"kind": "force_main"}


def roles_of(*site, **more):
    return study_of(*site, **more).analysis.roles


def those(roles, rows):
    return " ".join(roles.layout.conduit_ids[row] for row in np.flatnonzero(rows))


def test_the_pipes_that_are_held_to_a_connectors_rules():
    """A main runs through the basin C, and only its label makes a connector of DJ or FG."""
    pipes = [line("BP"), line("PJ"), line("AC", 48), line("CJ", 48), line("JO", 60)]
    pipes += [line("DJ", **CONNECTOR), line("EJ", **LATERAL), line("XF"), line("FG", **CONNECTOR)]
    pipes += [line("YK", 12), line("KJ", 12)]
    pipes[2]["angle"] = pipes[3]["angle"] = 0
    roles = roles_of(pipes, dict.fromkeys("BCK", "catch_basin") | {"P": "point"})
    assert those(roles, roles.role.data == "connector") == "BP PJ"
    assert those(roles, roles.role.data == "lateral") == "DJ EJ YK KJ"
    assert those(roles, roles.as_connector) == "BP PJ DJ KJ"
    assert those(roles, roles.takes_basin_peak) == "BP PJ CJ DJ FG KJ"


def test_a_force_main_or_a_channel_keeps_its_label_and_only_a_stated_role_is_given():
    pipes = [line("BJ", **PUMPED), line("AJ", **MAIN), line("CJ", **LATERAL)]
    channel = pipe("DJ", *"DJ", shape="rectangle", width=2)
    roles = roles_of(pipes, dict.fromkeys("BD", "catch_basin"), channels=[channel])
    assert roles.role.tolist() == ["main", "main", "lateral", "main"]
    assert roles.given.tolist() == [None, "main", "lateral", None]


def test_a_pipe_has_an_only_inlet_where_nothing_else_enters():
    """Two pipes enter C, a load enters D, EF gains flow, and XY and YX are a loop."""
    pipes = [line("AB"), line("BC"), line("GC"), line("CD"), line("DH"), line("XY"), line("YX")]
    pipes += [line("IE", flow=3), line("EF", flow=4), line("FK", flow=2), line("KL", flow=2)]
    found = roles_of(pipes, {}, {"D": 1}).only_inlet
    assert found.tolist() == [-1, 0, -1, -1, -1, -1, -1, -1, -1, 8, 9]


def test_only_a_gravity_pipe_continues_another():
    pipes = [line("AB", **PUMPED), line("BC"), line("CD"), line("DE", **PUMPED), line("FG")]
    roles = roles_of(pipes, dict.fromkeys("ABCDF", "point"))
    assert those(roles, roles.continues_pipe) == "CD"


def test_a_lateral_may_be_a_main_unless_both_label_and_network_show_it():
    pipes = [line("AJ", 36, angle=0), line("JO", 48), line("BJ", angle=30)]
    pipes += [line("CJ", angle=30, **LATERAL), line("DE", **LATERAL)]
    pipes.append(line("FJ", angle=30, below_debris_basin=True, **LATERAL))
    roles = roles_of(pipes)
    assert those(roles, roles.role.data == "lateral") == "BJ CJ DE FJ"
    assert those(roles, roles.may_be_main) == "BJ DE FJ"


def test_a_label_does_not_make_a_side_pipe_of_one_that_runs_on():
    pipes = [line("AB", angle=0, **LATERAL), line("BC"), line("CD", angle=9, **LATERAL), line("DE")]
    roles = roles_of(pipes)
    assert those(roles, roles.called_side) == "CD"


def meeting(first, *others, **more):
    """The leader at J, the minor drains, and the dominant one."""
    inlets = [line(f"{at}J", **item) for at, item in zip("ABC", (first, *others), strict=False)]
    roles = roles_of([*inlets, line("JO", 48), line("XY"), line("YZ")], **more)
    leader, minor, dominant = roles._meeting
    return roles.layout.conduit_ids[leader[0]], those(roles, minor), those(roles, dominant)


LARGE, TURNS = {"inches": 36, "angle": 0}, {"angle": 30}
MEETINGS = {
    "all are minor": ((LARGE, TURNS, TURNS), ("AJ", "BJ CJ", "AJ")),
    "one is as large": ((LARGE, TURNS, LARGE | {"angle": 0.3}), ("AJ", "BJ", "")),
    "a force main has no say": ((LARGE, TURNS, PUMPED | {"inches": 48}), ("AJ", "BJ", "AJ")),
    "no angles": (({"inches": 36}, {}), ("AJ", "BJ", "")),
    "the leader's angle": ((LARGE, {}), ("AJ", "BJ", "AJ")),
    "twins, the second a lateral": (({}, LATERAL), ("AJ", "", "")),
    "twins, the first a lateral": ((LATERAL, {}), ("BJ", "", "")),
    "more flow": ((LARGE | {"flow": 3}, TURNS | {"flow": 4}), ("AJ", "", "")),
    "less flow": ((LARGE | {"flow": 4}, TURNS | {"flow": 3}), ("AJ", "BJ", "AJ")),
}


@pytest.mark.parametrize("name", MEETINGS)
def test_how_the_drains_at_a_node_compare(name):
    inlets, expected = MEETINGS[name]
    assert meeting(*inlets) == expected


def test_a_pipe_meets_more_where_it_brings_under_half_of_the_flow_below():
    pipes = [line("AJ", flow=4), line("BJ", flow=5), line("CE", flow=1), line("JO", flow=9)]
    roles = roles_of(pipes)
    assert those(roles, roles._meets_more) == "AJ"


ON = line("JO", 48)
# The pipes that run on, those on a branch, those on a main line, and the site.
LINES = {
    "two straight laterals": (
        *("", "BJ", "JO"),
        [line("AJ", 36, angle=0, **LATERAL), line("BJ", 36, angle=0.3, **LATERAL), ON],
    ),
    "a force main beside a straight lateral": (
        *("AJ", "", "AJ JO"),
        [line("AJ", angle=0, **LATERAL), line("BJ", angle=0, **PUMPED), ON],
    ),
    "a straight lateral at the end": ("", "", "", [line("AO", angle=0, **LATERAL)]),
    "two laterals at the end": ("", "", "", [line("AO", **LATERAL), line("BO", **LATERAL)]),
    "a straight lateral beside a larger main that turns": (
        *("", "CA AJ", "BJ JO"),
        [line("CA"), line("AJ", angle=0, **LATERAL), line("BJ", 36, angle=30), ON],
    ),
    "a smaller pipe beside a leader that does not run on": (
        *("", "AJ", "BJ JO"),
        [line("AJ", **LARGE, **LATERAL), line("BJ", angle=30), pipe("JO", *"JO", **BOX)],
    ),
    "a branch that the site calls a main": (
        *("", "CB BJ", "AJ BJ JO"),
        [line("AJ", **LARGE), line("CB"), line("BJ", angle=30, **MAIN), ON],
    ),
    "a lateral that runs on into a branch": (
        *("AJ CB", "CB BJ", "AJ JO"),
        [line("AJ", **LARGE), line("CB", angle=0, **LATERAL), line("BJ", angle=30), ON],
    ),
    "the leader of two laterals, above one that runs on": (
        *("KJ", "BK", "AK KJ JO"),
        [
            line("AK", angle=5, **LATERAL),
            line("BK", 36, angle=30, **LATERAL),
            line("KJ", angle=0, **LATERAL),
            ON,
        ],
    ),
    "pipes that part and meet again": (
        *("", "", "HA HB AJ BJ JO"),
        [line("HA"), line("HB"), line("AJ", **LARGE), line("BJ", angle=30), ON],
    ),
    "a lateral that runs on into a branch that the site calls a main": (
        *("AJ CB", "CB BJ", "AJ CB BJ JO"),
        [line("AJ", **LARGE), line("CB", angle=0, **LATERAL), line("BJ", angle=30, **MAIN), ON],
    ),
    "a main that is called a lateral below a main": (
        *("", "", "CD DJ JO"),
        [line("CD"), line("DJ", angle=30, **LATERAL), ON],
    ),
}


@pytest.mark.parametrize("name", LINES)
def test_branches_and_main_lines(name):
    *expected, pipes = LINES[name]
    roles = roles_of(pipes)
    found = (roles._runs_on, roles._on_branch, roles._main_line)
    assert [those(roles, rows) for rows in found] == expected


def test_a_lateral_is_a_main_at_a_natural_channel_only_where_it_ends_there():
    pipes = [line("AO", **LATERAL), line("BP", **LATERAL), line("PQ", **PUMPED), line("CO")]
    roles = roles_of(pipes, {"O": NATURAL, "P": NATURAL | {"kind": "inlet"}, "C": "catch_basin"})
    assert those(roles, roles.role.data == "lateral") == "BP"


def test_a_main_line_does_not_start_in_a_connector_or_in_an_inlet_with_a_pipe_above_it():
    pipes = [line("AI", **LATERAL), line("IJ", **CONNECTOR), line("BC", **MAIN), line("CJ"), ON]
    roles = roles_of(pipes, BASIN | {"I": "inlet", "C": "catch_basin"})
    assert those(roles, roles._connector) == "BC CJ"


@pytest.mark.parametrize(
    ("first", "connectors"),
    [(LATERAL, "BJ"), (PUMPED, "BJ"), (MAIN, ""), ({}, "")],
    ids=["a lateral", "a force main", "a main", "no label"],
)
def test_only_a_main_that_enters_a_basin_keeps_its_outlet_from_being_a_connector(first, connectors):
    roles = roles_of([line("AB", **first), line("BJ"), ON], BASIN)
    assert those(roles, roles._connector) == connectors


def test_a_connector_goes_on_only_by_its_label_or_across_a_plain_node():
    """No connector goes on as a force main, or below a debris basin."""
    pipes = [line("AE"), line("EF"), line("BG"), line("GH", **CONNECTOR), line("CI")]
    pipes += [line("IK", **CONNECTOR, **PUMPED), line("DL", below_debris_basin=True)]
    roles = roles_of(pipes, dict.fromkeys("ABCD", "catch_basin"))
    assert those(roles, roles._connector) == "AE BG GH CI"


def test_a_site_with_no_basin_has_connectors_from_its_small_inlets():
    pipes = [line("IJ", **CONNECTOR), line("NJ", **CONNECTOR), line("KJ"), ON]
    roles = roles_of(pipes, {"I": "inlet", "K": "inlet", "N": NATURAL | {"kind": "inlet"}})
    assert those(roles, roles._connector) == "IJ"


def test_a_main_line_reaches_back_from_a_main_that_is_called_a_lateral():
    """Debris makes a main of DK, and so of KJ. The straighter AK is drawn as a part of KJ."""
    pipes = [line("AK", angle=5, **LATERAL), line("DK", 36, angle=30, debris=True)]
    roles = roles_of([*pipes, line("KJ", angle=30, **LATERAL), ON])
    assert those(roles, roles._main_line) == "AK DK KJ JO"
