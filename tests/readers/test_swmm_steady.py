"""How a SWMM file's pumps, dividers, ponds, culverts and series reach the steady check."""

import numpy as np
import pytest

from checker.readers.draft import Draft, Hints
from checker.readers.swmm import read_swmm

SECTIONS = {
    "JUNCTIONS": "A 107 6\nB 100 8",
    "OUTFALLS": "O 90 FREE",
    "CONDUITS": "P A B 250 0.012 0 0\nQ B O 250 0.012 0 0",
    "XSECTIONS": "P CIRCULAR 1.5 0 0 0\nQ CIRCULAR 1.5 0 0 0",
}
METRIC = "FLOW_UNITS LPS"
RAIN = "S G A 5 100 500 1 0"


@pytest.fixture
def read(write):
    """A section whose name is in lower case adds its lines to those above."""

    def draft(name="m.inp", likely=None, **sections):
        lines = (SECTIONS | sections).items()
        path = write(name, "".join(f"[{key.upper()}]\n{text}\n" for key, text in lines))
        read_swmm(path, Hints(likely_system=likely), found := Draft(name))
        assert found.problems == []
        return found

    return draft


def notes(draft):
    return "\n".join(draft.notes)


def by_id(draft, section, key):
    return {entry["id"]: entry[key] for entry in draft.entries(section) if key in entry}


def unknown(draft):
    """The nodes below which the flow is not known, and those above which the level is not."""
    entries = draft.entries("unmodelled")
    keys = ("flow_below", "level_above")
    return tuple("".join(id_ for entry in entries for id_ in entry[key]) for key in keys)


def first_pipe(section):
    return {"XSECTIONS": f"P {section}\nQ CIRCULAR 1.5 0 0 0"}


def test_places_in_outsize_units_keep_their_proportions(read):
    places = by_id(read(COORDINATES="A 8e12 2e12\nB -4e12 0"), "nodes", "sketch")
    assert places == {"A": pytest.approx((5e8, 1.25e8)), "B": pytest.approx((-2.5e8, 0))}


def test_an_endless_surcharge_depth_is_a_head_that_a_site_can_hold(read):
    assert read(junctions="C 100 8 0 1e30").data["nodes"][2]["cover_head"] < 1e9


@pytest.mark.parametrize(("more", "ids"), [({}, "ABO"), ({"DWF": "X FLOW 1"}, "ABOX")])
def test_an_outfall_that_only_runoff_reaches_is_left_out(read, more, ids):
    runoff = "S G X 5 100 500 1 0\nT G O 5 100 500 1 0"
    draft = read(outfalls="X 95 FREE", SUBCATCHMENTS=runoff, **more)
    assert "".join(by_id(draft, "nodes", "id")) == ids
    assert {load["node"] for load in draft.data["loads"]} == set(ids[2:])


@pytest.mark.parametrize(("offset", "named"), [(-0.2, True), (-0.0005, False), (0, False)])
def test_an_end_below_its_node_is_named_unless_it_is_a_rounding(read, offset, named):
    draft = read(CONDUITS=f"P A B 250 0.012 {offset} 0")
    assert (draft.data["pipes"][0]["invert_up"], "An end of P" in notes(draft)) == (107, named)


STATION = {"junctions": "W 80 10", "PUMPS": "U W A *"}
SIDE = {"conduits": "R C B 250 0.012 0 0", "xsections": "R CIRCULAR 1 0 0 0"}


def mains(draft):
    return "".join(by_id(draft, "pipes", "kind"))


# A pump feeds A, from which the 1.5 ft pipes P and Q run through B to the outfall.
@pytest.mark.parametrize(
    ("first", "second", "outfall", "more", "pressed"),
    [
        ("100 12", "105 8", 95, {}, "P"),
        ("100 4", "105 8", 95, {}, ""),  # it would spill at 104
        ("100 4 0 3", "105 8", 95, {}, "P"),
        ("100 0", "101 8", 95, {}, "P"),  # with no depth, the crown is the top
        ("100 20", "105 20", 110, {}, "PQ"),
        ("100 20", "98 20", 110, {}, ""),
        ("100 4 0 30", "98 4 0 30", 110, {}, "PQ"),
        ("100 4 0 30", "98 4 0 30", 95, {}, ""),
        ("100 20", "105 20", 110, first_pipe("RECT_CLOSED 2 2 0 0"), ""),
        ("100 4", "105 20", 110, first_pipe("FORCE_MAIN 1 130 0 0"), "PQ"),
        ("100 20", "105 20\nC 108 5", 110, SIDE, "P"),
        ("100 20", "105 20\nC 101 20", 110, SIDE | {"pumps": "V W C *"}, "PQR"),
    ],
)
def test_the_pipes_that_a_pump_presses(read, first, second, outfall, more, pressed):
    nodes = {"JUNCTIONS": f"A {first}\nB {second}", "OUTFALLS": f"O {outfall} FREE"}
    draft = read(**STATION, **nodes, **more)
    assert (mains(draft), unknown(draft)) == (pressed, ("", ""))


def test_only_a_main_that_is_not_drawn_as_one_is_named(read):
    nodes = {"JUNCTIONS": "A 80 4\nB 85 20"}
    draft = read(**STATION, **nodes, **first_pipe("FORCE_MAIN 1 130 0 0"))
    assert "A pump drives the water up Q, which" in notes(draft)


@pytest.mark.parametrize(
    ("sections", "pressed", "no_level"),
    [
        ({}, "", ""),
        (STATION, "P", ""),
        ({"junctions": "W 110 5", "WEIRS": "U W A TRANSVERSE 0 3.3"}, "", ""),
        ({"JUNCTIONS": "A 107 6 0 9\nB 100 8"}, "P", ""),
        ({"TAGS": "Node A lift_station"}, "P", ""),
        ({"JUNCTIONS": "A 97 6\nB 100 8"}, "P", "A"),
    ],
)
def test_a_force_main_section_that_nothing_presses(read, sections, pressed, no_level):
    draft = read(**first_pipe("FORCE_MAIN 1 130 0 0"), **sections)
    assert (mains(draft), unknown(draft)) == (pressed, ("", no_level))


def rule(action):
    return {"CONTROLS": f"RULE R\nIF NODE A DEPTH > 1\nTHEN {action}"}


# The wet well is 10 m deep.
@pytest.mark.parametrize(
    ("pumps", "more", "starts"),
    [
        ("OFF", {}, False),
        ("ON 0 2", {}, False),
        ("OFF 11 2", {}, False),
        ("OFF 9 2", {}, True),
        ("OFF\nV W A * ON", {}, True),
        ("OFF", rule("PUMP U STATUS = ON"), True),
        ("OFF", rule("PUMP V STATUS = ON"), False),
    ],
)
def test_a_station_runs_if_any_of_its_pumps_starts(read, pumps, more, starts):
    draft = read(OPTIONS=METRIC, junctions="W 80 10", PUMPS=f"U W A * {pumps}", **more)
    assert any("No pump at W ever starts" in text for text in draft.notices) != starts


@pytest.mark.parametrize(("setting", "no_flow"), [("CURVE speed", "A"), ("0.8", "")])
def test_a_pump_that_is_run_above_its_curve(read, setting, no_flow):
    curve = "speed CONTROL 0 0.5 4 1.2"
    draft = read(**STATION, **rule(f"PUMP U SETTING = {setting}"), CURVES=curve)
    assert unknown(draft) == (no_flow, "")


def test_a_metric_pump_curve_keeps_heads_that_are_close(read):
    draft = read(OPTIONS=METRIC, PUMPS="U B O head", CURVES="head PUMP3 9 0 8 20 8 10 7 30")
    heads = [head * 0.3048 for _, head in draft.data["nodes"][1]["pumps"][0]["curve"]]
    assert heads == pytest.approx([9, 8, 7])


# 100 L/s at most enters A, and the divider B sends a part down R.
@pytest.mark.parametrize(
    ("law", "table", "more", "share"),
    [
        ("CUTOFF 30", "", {}, 0.7),
        ("TABULAR T", "0 0 50 10 150 70", {}, 0.4),
        ("TABULAR T", "120 10 150 20", {}, None),  # it starts above the flow
        ("TABULAR T", "0 0 50 10 150 5", {}, None),  # the diverted flow falls
        ("TABULAR T", "0 0 50 10 150 130", {}, None),  # the rest falls
        ("CUTOFF 30", "", {"WEIRS": "U A O TRANSVERSE 0 3.3"}, None),
    ],
)
def test_a_dividers_share_at_the_peak(read, law, table, more, share):
    draft = read(
        OPTIONS=f"{METRIC}\nFLOW_ROUTING KINWAVE",
        JUNCTIONS="A 107 6",
        DIVIDERS=f"B 100 R {law} 8",
        conduits="R B O 250 0.012 0 0",
        xsections="R CIRCULAR 1 0 0 0",
        INFLOWS="A FLOW storm",
        TIMESERIES="storm 0 0 1 100 2 0",
        CURVES=f"T DIVERSION {table}",
        **more,
    )
    assert by_id(draft, "pipes", "share").get("R") == pytest.approx(share)
    assert unknown(draft) == ("" if share else "B", "")


TWO_HOURS = "START_DATE 01/02/2020\nEND_DATE 01/02/2020\nEND_TIME 2:00"


@pytest.mark.parametrize(
    ("series", "points"),
    [
        ("0:30 4 1:00 6 1:30 0", [(0, 0), (1799, 0), (1800, 4), (3600, 6), (5400, 0)]),
        ("0:00 0 1:00 6 3:00 2", [(0, 0), (3600, 6), (10800, 2)]),
        ("0:00 3 1:00 0 3:00 2", [(0, 3), (3600, 0), (10800, 2)]),
        ("0:00 0 1:00 6", [(0, 0), (3600, 6), (3601, 0)]),
        ("5:00 0 6:00 6 7:00 0", [(0, 0), (3600, 6), (7200, 0)]),  # it is after the run
    ],
)
def test_a_series_gives_no_flow_beyond_its_ends_within_the_run(read, series, points):
    draft = read(OPTIONS=TWO_HOURS, INFLOWS="A FLOW s", TIMESERIES=f"s {series}")
    assert np.array(draft.data["loads"][0]["hydrograph"]) == pytest.approx(np.array(points))


def test_a_series_of_many_decades_is_steady_at_its_peak(read):
    draft = read(OPTIONS=TWO_HOURS, INFLOWS="A FLOW s", TIMESERIES="s 0 1 1 6 400000 2")
    assert draft.data["loads"][0]["flow"] == 6


def test_a_series_that_only_withdraws(read):
    assert unknown(read(INFLOWS="A FLOW s", TIMESERIES="s 0 0 1 -3")) == ("A", "")


def test_runoff_is_a_load_unless_it_runs_onto_another_subcatchment(read):
    draft = read(
        SUBCATCHMENTS="S G T 5 100 500 1 0\nT G Z 5 100 500 1 0",
        LID_USAGE="S cell 1 9 3 0 0 0 * b\nT cell 1 9 3 0 0 0 * S",
    )
    loads = [(load["node"], load["simulated"]) for load in draft.data["loads"]]
    assert loads == [("Z", "subcatchment T"), ("B", "the underdrain of S")]


# Each is 4 deep. A pond covers more than 200 sq ft, which is 18.58 sq m.
@pytest.mark.parametrize(
    ("shape", "more", "pond"),
    [
        ("FUNCTIONAL 3 3 9", {}, True),  # 3 x 64 + 9 = 201
        ("FUNCTIONAL 3 3 7", {}, False),
        ("PYRAMIDAL 2 3 1.5", {}, True),  # 14 x 15 = 210
        ("PYRAMIDAL 1 3 1.5", {}, False),  # 13 x 15 = 195
        ("TABULAR areas", {}, True),
        ("TABULAR areas", {"PUMPS": "U B O *"}, False),
        ("FUNCTIONAL 0 0 19", {"OPTIONS": METRIC}, True),
        ("FUNCTIONAL 0 0 18", {"OPTIONS": METRIC}, False),
    ],
)
def test_the_flow_below_a_pond_is_not_known(read, shape, more, pond):
    storage = {"STORAGE": f"B 100 4 0 {shape}", "CURVES": "areas STORAGE 0 50 4 300"}
    assert unknown(read(JUNCTIONS="A 107 6", **storage, **more)) == ("B" if pond else "", "")


# Code 1 is a square-edged concrete pipe in a headwall, for which HDS-5 Table C.2 gives 0.5.
@pytest.mark.parametrize(
    ("section", "losses", "entrance", "no_level"),
    [
        ("CIRCULAR 2 0 0 0 1 1", "", ("1", None), ""),
        ("CIRCULAR 2 0 0 0 1 1", "P 0.5 0.8 0", ("1", None), ""),
        ("CIRCULAR 2 0 0 0 1 1", "P 0.9 1 0", ("1", 0.9), ""),
        ("CIRCULAR 2 0 0 0 1 1", "P 0 1.2 0", ("1", None), "A"),
        ("RECT_CLOSED 2 3 0 0 1 1", "", (None, None), "A"),
        ("FORCE_MAIN 2 130 0 0 1 1", "", (None, None), "A"),
    ],
)
def test_a_culverts_code_and_losses(read, section, losses, entrance, no_level):
    draft = read(**first_pipe(section), LOSSES=losses)
    assert tuple(map(draft.data["pipes"][0].get, ("entrance", "entrance_k"))) == entrance
    assert unknown(draft) == ("", no_level)


# SWMM's third standard ellipse is 22 by 34 in, and its third arch 15.5 by 26 in.
@pytest.mark.parametrize(
    ("section", "inches"),
    [
        ("HORIZ_ELLIPSE 3 0 0 0", (22, 34)),
        ("VERT_ELLIPSE 3 0 0 0", (34, 22)),
        ("ARCH 3 0 0 0", (15.5, 26)),
        ("RECT_CLOSED 0.6096 0.9144 0 0", (24, 36)),
    ],
)
def test_sizes_in_a_metric_file(read, section, inches):
    pipe = read(OPTIONS=METRIC, **first_pipe(section)).data["pipes"][0]
    assert (pipe["height"] * 12, pipe["width"] * 12) == pytest.approx(inches)


@pytest.mark.parametrize(("series", "no_level"), [('FILE "absent.dat"', "O"), ("0 95", "")])
def test_no_level_is_known_above_an_outfall_without_its_stages(read, series, no_level):
    draft = read(OUTFALLS="O 90 TIMESERIES river", TIMESERIES=f"river {series}")
    assert unknown(draft) == ("", no_level)


@pytest.mark.parametrize("outfall", ["FREE YES", "FIXED 95 YES"])
def test_an_outfalls_flap_gate_is_named(read, outfall):
    assert "The flap gate at O counts only" in notes(read(OUTFALLS=f"O 90 {outfall}"))


RUN = "check-design m.inp --simulate"
PART = f"A part of this model counts only when it is run: {RUN}"
SEWAGE = {"DWF": "A FLOW 1", "likely": "sanitary"}


@pytest.mark.parametrize(
    ("sections", "notices"),
    [
        ({"INFLOWS": 'A FLOW "" FLOW 1 1 4'}, []),
        (SEWAGE, []),
        (SEWAGE | {"RDII": "A UH 20"}, [PART]),
        (SEWAGE | {"GROUNDWATER": "S aquifer B"}, [PART]),
        ({"SUBCATCHMENTS": RAIN}, [f"This model's flows come only from running it: {RUN}"]),
        (
            {"SUBCATCHMENTS": RAIN, "name": "a b.inp"},
            ['This model\'s flows come only from running it: check-design "a b.inp" --simulate'],
        ),
    ],
)
def test_a_run_is_offered_only_where_it_would_tell_more(read, sections, notices):
    assert read(**sections).notices == notices
