"""Which inlet of a node is the main line, what joins from the side, and what each pipe is."""

import pytest
from helpers import pipe
from worked import analysed, sanitary, storm, values_of


def line(text, inches=24, **fields):
    """'AB' is a pipe from A to B."""
    return pipe(text, *text, diameter=inches, **fields)


def study_of(pipes, nodes=(), loads=(), system=storm, **more):
    """A node is given as its kind or its fields, and a load as its flow or its fields."""
    nodes = [{"id": k} | ({"kind": v} if isinstance(v, str) else v) for k, v in dict(nodes).items()]
    loads = [
        {"node": k} | (v if isinstance(v, dict) else {"flow": v}) for k, v in dict(loads).items()
    ]
    return analysed(system(pipes, nodes=nodes, loads=loads, **more))


def those(study, fact, value=True):
    return " ".join(k for k, v in values_of(study, "conduit", fact).items() if v == value)


ON = line("JO", 48)
BASIN = {"B": "catch_basin"}
MAIN, LATERAL, CONNECTOR = ({"role": role} for role in ("main", "lateral", "connector"))
NATURAL = {"kind": "outfall", "natural_channel": True}
BOX = {"shape": "box", "width": "4 ft", "height": "4 ft"}

# The pipes that join from the side, and the site.
SIDES = {
    "a connector beside a lateral": (
        "BJ JK",
        ([line("AJ", 18, angle=30, **LATERAL), line("BJ", angle=0), line("JK", **LATERAL)], BASIN),
    ),
    "the straighter": ("BJ", ([line("AJ", angle=5, **MAIN), line("BJ", 36, angle=9, **MAIN), ON],)),
    "the greater flow": ("BJ", ([line("AJ", flow=9, **MAIN), line("BJ", 36, flow=5, **MAIN), ON],)),
    "the larger": ("BJ", ([line("AJ", 36, **MAIN), line("BJ", **MAIN), ON],)),
    "a turn gives way to an unknown angle": (
        "BJ",
        ([line("AJ", flow=5, **MAIN), line("BJ", flow=9, angle=30, **MAIN), ON],),
    ),
    "but not to a smaller pipe": (
        "AJ",
        ([line("AJ", 18, flow=5, **MAIN), line("BJ", flow=9, angle=30, **MAIN), ON],),
    ),
    "a straight pipe does not give way": (
        "AJ",
        ([line("AJ", flow=5, **MAIN), line("BJ", flow=9, angle=0, **MAIN), ON],),
    ),
    "a label counts before an angle": (
        "BJ",
        (
            [
                line("CA"),
                line("AJ", 36, angle=9),
                line("DB", **MAIN),
                line("BJ", angle=5, **LATERAL),
                ON,
            ],
        ),
    ),
    "a sole main that is called a lateral": (
        "BJ",
        ([line("DB", angle=0, **MAIN), line("BJ", angle=30, **LATERAL), ON],),
    ),
    "such a main into another": (
        "",
        (
            [line("DB", **MAIN), line("BJ", angle=30, **LATERAL), line("JK", angle=30, **LATERAL)],
            {"K": "lift_station"},
        ),
    ),
    "pipes into a basin that a connector drains": (
        "BJ",
        ([line("CB"), line("DB"), line("BJ"), line("AJ"), ON], dict.fromkeys("BCD", "catch_basin")),
    ),
    "pipes into a basin on the main": ("CB", ([line("AB", 36), line("CB"), line("BO", 36)], BASIN)),
    "a turn at the end": ("AO", ([line("AO", angle=40)], {"O": "outfall"})),
    "no turn at the end": ("", ([line("AO", angle=0)], {"O": "outfall"})),
    "a connector at the end": ("BO", ([line("BO")], BASIN)),
    "a main that is called a lateral at the end": ("BO", ([line("AB"), line("BO", **LATERAL)],)),
    "a turn into a natural channel": ("", ([line("AO", angle=40)], {"O": NATURAL})),
    "a turn into a lift station": ("", ([line("AO", angle=40)], {"O": "lift_station"})),
}


def undrawn(load=(), node="manhole", inches=36, **inlet):
    """10 cfs in 24 in enters a 36 in pipe that carries 25 cfs."""
    pipes = [line("AJ", flow=10, **{"angle": 30} | inlet), line("JO", inches, flow=25)]
    return pipes, {"J": node}, {"J": {"flow": 6} | dict(load)}


SIDES |= {
    "a main that is not drawn": ("AJ", undrawn()),
    "straight into it": ("", undrawn(angle=0)),
    "at no known angle": ("", undrawn(angle=None)),
    "at no known angle into a box": (
        "AJ",
        ([line("AJ", flow=10), pipe("JO", *"JO", flow=25, **BOX)],),
    ),
    "straight into a box": (
        "",
        ([line("AJ", flow=10, angle=0), pipe("JO", *"JO", flow=25, **BOX)],),
    ),
    "into less than twice the area": ("", undrawn(inches=33)),
    "the gain is a lateral's": ("", undrawn({"lateral": {"angle": 45}})),
    "the gain is runoff": ("", undrawn({"area": 2})),
    "the gain falls into an inlet": ("", undrawn(node="inlet")),
}


@pytest.mark.parametrize("name", SIDES)
def test_what_joins_from_the_side(name):
    expected, site = SIDES[name]
    assert those(study_of(*site), "joins_from_side") == expected


@pytest.mark.parametrize(
    ("fields", "expected"), [({}, "JKL"), ({"lateral": {"angle": 9}}, "AJIKO")]
)
def test_the_loads_that_join_from_the_side(fields, expected):
    """A is the head of the line, I an inlet on it, and B a basin with a connector."""
    pipes = [line(text) for text in ("AJ", "JI", "IK", "KL", "LO", "BL")]
    loads = {id_: {"flow": 1} | fields for id_ in "AJIKOB"}
    places = study_of(pipes, BASIN | {"I": "inlet"}, loads).frame("side_inlet").places
    assert sorted(places.id) == sorted({*expected, "L"})


def test_the_main_flow_where_a_lateral_meets_an_end():
    study = study_of([line("AO", flow=9), line("BO", flow=2, **LATERAL)])
    assert values_of(study, "side_inlet", "main_flow") == {"O": 9}


@pytest.mark.parametrize(("below", "turn"), [(10.5, 30), (11.5, 0)])
def test_a_sole_source_turns_the_line_until_a_tenth_more_joins(below, turn):
    pipes = [line("AJ", flow=10, angle=30, **LATERAL), line("JO", flow=below)]
    study = study_of(pipes, {"J": "junction"})
    assert values_of(study, "pipe", "sharpest_angle_point")["AJ"] == turn


def fork(first, second, *more, loads=()):
    return [line("AJ", **first), line("BJ", **second), ON, *more], {}, loads


STRAIGHT = {"inches": 36, "angle": 0}
AREA = {"runoff_coefficient": 0.5, "inlet_time": 10}

# The laterals, the connectors, and the site.
ROLES = {
    "the smaller of two": ("CB BJ", "", ([line("CB"), *fork(STRAIGHT, {"angle": 30})[0]],)),
    "one size, and a turn": ("BJ", "", fork({"angle": 0}, {"angle": 30})),
    "one size, and hardly a turn": ("", "", fork({"angle": 0}, {"angle": 0.3})),
    "a larger pipe that turns": ("", "", fork({"angle": 0}, {"inches": 36, "angle": 30})),
    "a smaller pipe with more flow": (
        "",
        "",
        fork(STRAIGHT, {"angle": 30}, loads={"A": 4, "B": 5}),
    ),
    "a smaller pipe with more land": (
        *("", ""),
        fork(STRAIGHT, {"angle": 30}, loads={"A": {"area": 2} | AREA, "B": {"area": 3} | AREA}),
    ),
    "a smaller pipe with debris": ("", "", fork(STRAIGHT, {"angle": 30, "debris": True})),
    "or below a debris basin": ("", "", fork(STRAIGHT, {"angle": 30, "below_debris_basin": True})),
    "pipes that part and meet": ("", "", fork(STRAIGHT, {"angle": 30}, line("HA"), line("HB"))),
    "two pipes to an end": ("", "", ([line("AO", **STRAIGHT), line("BO", angle=30)],)),
    "a trunk that is called a lateral": ("BJ", "", fork(STRAIGHT | LATERAL, {"angle": 30})),
    "the same with no angles": ("AJ", "", fork({"inches": 36} | LATERAL, {})),
    "the same with one angle": ("BJ", "", fork({"inches": 36} | LATERAL, {"angle": 30})),
    "a lateral that runs straight on": ("", "", ([line("AJ", angle=0, **LATERAL), ON],)),
    "or on across a point": ("", "", ([line("AJ", **LATERAL), ON], {"J": "point"})),
    "but not round a turn there": (
        "AJ",
        "",
        ([line("AJ", angle=9, **LATERAL), ON], {"J": "point"}),
    ),
    "nor across a manhole": ("AJ", "", ([line("AJ", **LATERAL), ON],)),
    "nor into a box": ("AJ", "", ([line("AJ", angle=0, **LATERAL), pipe("JO", *"JO", **BOX)],)),
    "nor into twice its flow": (
        "AJ",
        "",
        ([line("AJ", angle=0, flow=4, **LATERAL), ON | {"flow": 9}],),
    ),
    "less than twice": ("", "", ([line("AJ", angle=0, flow=5, **LATERAL), ON | {"flow": 9}],)),
    "an unknown part of its flow": (
        "AJ",
        "",
        ([line("AJ", angle=0, **LATERAL), ON | {"flow": 9}],),
    ),
    "the pipes above a lateral": (
        *("CB BJ", ""),
        ([line("CB"), *fork({"angle": 30}, STRAIGHT | LATERAL, line("DJ", 36, angle=0))[0][1:]],),
    ),
    "above a sole lateral into more flow": (
        *("CA AJ", ""),
        ([line("CA"), line("AJ", flow=4, **LATERAL), ON | {"flow": 9}],),
    ),
    "a lateral that runs on into a second main": (
        *("", ""),
        fork(STRAIGHT, {"angle": 30} | MAIN, line("CB", angle=0, **LATERAL)),
    ),
    "a lateral above one that runs on": (
        *("", ""),
        ([line("CA", **LATERAL), line("AJ", angle=0, **LATERAL), ON],),
    ),
    "a main above a sole lateral": ("", "", ([line("CA"), line("AJ", **LATERAL), ON],)),
    "laterals into a natural channel": (
        *("", ""),
        ([line("AJ", **LATERAL), line("JO", **LATERAL)], {"O": NATURAL}),
    ),
    "laterals to an end": ("AJ JO", "", ([line("AJ", **LATERAL), line("JO", **LATERAL)],)),
    "a connector across a point": (
        "",
        "BP PJ",
        ([line("BP"), line("PJ", 30), ON], BASIN | {"P": "point"}),
    ),
    "across a junction of one size": (
        *("", "BP PJ"),
        ([line("BP"), line("PJ"), ON], BASIN | {"P": "junction"}),
    ),
    "not of two sizes": ("", "BP", ([line("BP"), line("PJ", 30), ON], BASIN | {"P": "junction"})),
    "nor where it forks": (
        "",
        "BP",
        ([line("BP"), line("PJ"), line("PK")], BASIN | {"P": "point"}),
    ),
    "nor where it gains": (
        *("", "BP"),
        ([line("BP", flow=3), line("PJ", flow=4)], BASIN | {"P": "point"}),
    ),
    "with one given flow": (
        *("", "BP PJ"),
        ([line("BP", flow=3), line("PJ", flow=3)], BASIN | {"P": "point"}),
    ),
    "across a manhole by its label": (
        "",
        "BM MJ",
        ([line("BM"), line("MJ", **CONNECTOR), ON], BASIN),
    ),
    "from an inlet by its label": ("", "IJ", ([line("IJ", **CONNECTOR), ON], {"I": "inlet"})),
    "from an inlet with none": ("", "BJ", ([line("IJ"), line("BJ"), ON], BASIN | {"I": "inlet"})),
    "from a natural channel": (
        *("IJ", ""),
        ([line("IJ", **CONNECTOR), ON], {"I": {"kind": "inlet", "natural_channel": True}}),
    ),
    "from a debris basin": ("", "", ([line("BJ", below_debris_basin=True), ON], BASIN)),
    "from a basin that a main enters": (
        "",
        "",
        ([line("AC"), line("CB", **LATERAL), line("BJ")], BASIN),
    ),
    "from a basin below an inlet": ("IB", "BJ", ([line("IB"), line("BJ")], BASIN | {"I": "inlet"})),
    "from a basin below a lateral": ("AB", "BJ", ([line("AB", **LATERAL), line("BJ")], BASIN)),
}


@pytest.mark.parametrize("name", ROLES)
def test_laterals_and_connectors(name):
    laterals, connectors, site = ROLES[name]
    study = study_of(*site)
    found = those(study, "role", "lateral"), those(study, "role", "connector")
    assert found == (laterals, connectors)


def test_a_house_connection_serves_one_place():
    pipes = [line(text, 6, **LATERAL) for text in ("AB", "BC", "CD", "EG", "FG", "GH", "JK", "MN")]
    pipes += [line("IJ", 8), line("LM", 4, kind="force_main"), line("PQ", 6, **CONNECTOR)]
    study = study_of(pipes, loads={"A": "9 gpm", "C": "9 gpm"}, system=sanitary)
    assert those(study, "role", "lateral") == "AB BC EG FG MN"
    assert those(study, "role", "connector") == those(study, "may_be_main") == ""


def test_debris_stops_at_a_basin_or_a_pump():
    pipes = [line("AB", debris=True), line("BC"), line("CD", below_debris_basin=True), line("DE")]
    pipes += [line("FG", debris=True, below_debris_basin=True), line("GH", kind="force_main")]
    assert those(study_of(pipes), "debris") == "AB BC FG"


def test_a_run_ends_at_a_basin_a_fork_or_a_main():
    texts = ("BM", "MC", "CN", "NJ", "NK", "DP")
    pipes = [*(line(text, **CONNECTOR) for text in texts), line("PO"), line("EF", **CONNECTOR)]
    study = study_of(pipes, dict.fromkeys("BCD", "catch_basin"))
    assert those(study, "continues_run") == "MC"


def test_the_way_from_a_basin_to_the_main_names_what_it_lacks():
    pipes = [line("BC", length=20), line("CJ"), line("DJ", length=30), line("AJ"), ON]
    study = study_of(pipes, dict.fromkeys("BCD", "catch_basin"), dict.fromkeys("BCD", 2))
    friction = values_of(study, "catch_basin", "series_friction")
    assert [id_ for id_, lost in friction.items() if lost is None] == ["B", "C"]
    assert study.frame("node").link("last_leg")[1].tolist() == [1, 1, -1, 2, -1, -1]


def test_a_drawn_main_has_its_own_flow_whatever_is_given_below_it():
    pipes = [line("AJ", flow=9), line("BJ", flow=2, **LATERAL), ON | {"flow": 15}]
    assert values_of(study_of(pipes), "side_inlet", "main_flow") == {"J": 9}
