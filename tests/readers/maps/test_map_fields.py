"""Fields and layers that a GIS keeps, and figures that belie a map's units."""

import pytest
from grids import each, found, gathered, layer, said

AB, BC = [(0, 0), (300, 0)], [(300, 0), (600, 0)]
MANHOLES = "id,rim / A,110 / B,110", AB[:1], AB[1:]
LOT = [(40, 60)]


def is_named(words, draft):
    return any(words in notice for notice in draft.notices)


@pytest.mark.parametrize(
    ("headings", "told", "angle"),
    [("ANGLE,x", {}, None), ("ANGLE,x", {"angle": "ANGLE"}, 90), ("ANGLE,DEFLECTION", {}, 20)],
)
def test_the_angle_of_a_label_is_no_deflection(headings, told, angle):
    draft = gathered(layer(f"id,{headings} / P,90,20", AB), **told)
    assert each(draft, "pipes", "angle") == [angle]
    assert ("taken to turn a label" in said(draft)) is (angle is None)


@pytest.mark.parametrize("heading", ["MH_ID", "FACILITYID"])
def test_points_that_name_the_manholes_of_another_layer_are_loads(heading):
    parcels = layer(f"{heading},EDU / A,3 / B,4", LOT, BC[1:], title="lots")
    sheets = layer("id / P / Q", AB, BC), layer(*MANHOLES, title="m"), parcels
    draft = gathered(*sheets, system="sanitary")
    assert [(load["node"], load["edu"]) for load in draft.entries("loads")] == [("A", 3), ("B", 4)]
    assert each(draft, "pipes", "to") == ["B", "Q end"]


@pytest.mark.parametrize(("last", "kind"), [("A", "loads"), ("C", "nodes")])
def test_points_that_keep_naming_one_end_are_loads(last, kind):
    points = layer(f"MH_ID,EDU / A,3 / B,4 / {last},5", LOT, LOT, LOT, title="lots")
    draft = gathered(layer("from,to / A,B / B,C", AB, BC), points, system="sanitary")
    assert draft.readings[1].kind == kind


@pytest.mark.parametrize(("stated", "measured"), [(984, None), (590, 300)])
def test_no_line_is_measured_where_the_lengths_belie_the_scale(stated, measured):
    draft = gathered(layer(f"id,length (ft) / P,{stated} / Q,", AB, BC))
    assert each(draft, "pipes", "length") == [stated, measured]
    assert is_named("far longer than their lines", draft) is (measured is None)


@pytest.mark.parametrize(
    ("units", "drawn", "feet"), [("us", 300.0006, 300), ("si", 328.085, 100 / 0.3048)]
)
def test_a_measured_length_is_rounded_as_on_plans(units, drawn, feet):
    draft = gathered(layer("id / P", [(0, 0), (drawn, 0)]), units=units)
    assert each(draft, "pipes", "length") == [pytest.approx(feet, abs=1e-9)]


@pytest.mark.parametrize(
    ("remark", "named"), [("Lined to 6 in", True), ("8 in; was 6 in", False), ("6 in tap", False)]
)
def test_a_smaller_size_in_a_remark_is_named(remark, named):
    draft = gathered(layer(f"id,dia,NOTES / P,8,{remark}", AB))
    assert is_named("'NOTES' speaks of a smaller", draft) is named


def test_what_would_lighten_a_pipe_or_steepen_it_is_named_at_the_top():
    manholes = layer("id,rim,inv_in,inv_out / A,110,,101 / B,110,102,", *MANHOLES[1:], title="m")
    lots = layer("MH_ID,EDU,STATUS / A,3,Inactive / B,4,Active", LOT, LOT, title="lots")
    draft = gathered(layer("from,to,inv_up,inv_dn / A,B,103,100", AB), manholes, lots)
    for words in ("above the pipe's at B", "below the pipe's at A", "are left out: A"):
        assert is_named(words, draft)


@pytest.mark.parametrize(
    ("heading", "invert", "units", "named"),
    [
        ("inv_up", 105, "si", True),
        ("inv_up", 105.1, "si", False),
        ("inv_up (m)", 100, "si", False),
        ("inv_up", 90, "us", False),
    ],
)
def test_depths_that_suit_feet_are_named_in_metres(heading, invert, units, named):
    pipes = layer(f"from,to,{heading} / A,B,{invert}", AB)
    draft = gathered(pipes, layer(*MANHOLES, title="m"), units=units)
    assert is_named("typically 5.0 m deep", draft) is named


def test_fields_that_only_look_like_rivals_are_not_named():
    pipes = layer("from,to,dia,inv_up,inv_dn,MEDIAN,LAT_SIZE,INV_NO / A,B,8,103,100,2,4,101", AB)
    points = layer("id,rim,RIM_DIA / A,28,24", AB[:1], title="m")
    assert not is_named("gives some", gathered(pipes, points))


@pytest.mark.parametrize(
    ("heading", "cell", "named"),
    [
        ("ERU", 40, True),
        ("LIFT", "40 gpm", True),
        ("NOTES", "Takes 200 gpm from a pump", True),
        ("UNITS_NUM", 40, True),
        ("PLAN_NUM", 40, False),
        ("BOT_WIDTH", 1, True),
        ("DAILY", 2000, True),
        ("RIM_UNITS", "m", True),
        ("RIM_UNITS", "ft", False),
        ("VDATUM", "NAVD88", False),
        ("LABEL", "Q100=12.4", True),
        ("NOTES", "Takes 12 ac", True),
        ("NOTES", "Sheet 12ac-3", False),
        ("Q_100YR", 12, True),
        ("GAL_PER_YR", 90000, True),
        ("PUMP_RATING", 200, True),
        ("NOTES", "40 dwelling units", True),
        ("NOTES", "inv out 102.10", True),
        ("ERU", 0, False),
        ("APARTMENTS", 1990, True),
        ("YR_LINED", 1990, False),
        ("CREATED", 1.6e12, False),
        ("LINED", 1, False),
        ("COND_SCORE", 4, False),
        ("LOCDESC", "12 Elm St", False),
        ("INVERT", 9, False),
        ("INVERT", 8, True),
    ],
)
def test_an_unread_field_is_named_unless_it_is_an_inventory_s_record(heading, cell, named):
    points = layer(f"id,rim,INVERTELEV,{heading} / A,110,101,{cell}", AB[:1], title="m")
    draft = gathered(layer("from,to,inv_up / A,B,101", AB), points)
    assert [item.text for item in draft.unread] == [heading] * named


@pytest.mark.parametrize(("start", "kind"), [("1", "nodes"), ("M1", "loads")])
def test_a_serial_number_names_no_manhole(start, kind):
    manholes = layer(f"id,rim / {start},110", AB[:1], title="m")
    lots = layer(f"id,SERVED_BY,EDU / 1,{start},3", LOT, title="lots")
    assert found(layer("id / P", AB), manholes, lots)[2].kind == kind


@pytest.mark.parametrize(
    ("title", "heading", "word", "shapes"),
    [
        ("swOpenDrain", "type", "", ["other", "other"]),
        ("pipes_and_ditches", "type", "Swale", [None, "other"]),
        ("p", "material", "HERCP", [None, "ellipse"]),
        ("Channelview", "type", "Main", [None, None]),
    ],
)
def test_a_ditch_or_an_ellipse_is_not_round(title, heading, word, shapes):
    draft = gathered(layer(f"id,dia,{heading} / P,24, / Q,24,{word}", AB, BC, title=title))
    assert each(draft, "pipes", "shape") == shapes
    assert is_named("ditches or channels", draft) is ("other" in shapes)


@pytest.mark.parametrize(("edu", "word", "named"), [(4, "Pond", True), (0, "Vault", False)])
def test_a_lost_load_or_a_control_is_named_at_the_top(edu, word, named):
    pipes = layer("from,to,status / A,B,Active / K,B,Abandoned", AB, BC[::-1])
    points = layer(f"id,rim,edu,type / A,110,2,{word} / K,110,{edu},", AB[:1], BC[1:], title="m")
    draft = gathered(pipes, points, system="sanitary")
    assert [is_named(words, draft) for words in ("left out: K", "as manholes")] == [named] * 2


CD = [(600, 0), (900, 0)]


@pytest.mark.parametrize(
    ("heading", "values", "measured", "words"),
    [
        ("length", (300, 300, 609), True, "for R is used, but is over twice"),
        ("length", (300, 300, 607), True, ""),
        ("Shape_Leng", (91, 91, 115), True, "of R is measured, but is shorter"),
        ("Shape_Leng", (91, 91, 113), True, ""),
        ("Shape_Leng", (0.001, 0.001, 0.0015), True, ""),
        ("Shape_Leng", (984, 984, 984), True, "of P, Q, R is measured, but is shorter"),
        ("length", (984, 984, 780), False, "line of R is longer"),
        ("length", (984, 984, 782), False, ""),
        ("length", (91, 91, 91), False, "line of P, Q, R is longer"),
        ("length", (25, 25, 25), False, ""),
        ("slope", (0.01, 0.01, 0.02), False, "line of R is longer"),
    ],
)
def test_a_length_that_is_out_of_step_with_its_line_is_named(heading, values, measured, words):
    rows = (f"{id_},103,100,{value}" for id_, value in zip("PQR", values, strict=True))
    sheet = layer(" / ".join([f"id,inv_up,inv_dn,{heading}", *rows]), AB, BC, CD, measured=measured)
    notices = [notice for notice in gathered(sheet).notices if "joined within" not in notice]
    assert [words in notice for notice in notices] == [True] * bool(words)


@pytest.mark.parametrize(("end", "named"), [(279, True), (281, False)])
def test_a_line_that_stops_short_of_its_manhole_is_named(end, named):
    draft = gathered(layer("from,to / A,B", [(0, 0), (end, 0)]), layer(*MANHOLES, title="m"))
    assert is_named("names B ends far from", draft) is named


def test_the_figures_of_points_that_keep_naming_a_manhole_are_named():
    lots = layer("MH_ID,USAGE,DATUM / A,300,NAVD88 / A,200,NGVD29", LOT, LOT, title="lots")
    draft = gathered(layer("from,to / A,B", AB), layer(*MANHOLES, title="m"), lots)
    assert [item.text for item in draft.unread] == ["USAGE", "DATUM"]


@pytest.mark.parametrize(
    ("cells", "named"),
    [("0,,", True), ("1,Inactive,", True), ("1,Abandoned,4", True), ("1,Abandoned,0", False)],
)
def test_a_pipe_that_is_left_out_is_named_if_it_may_be_in_use(cells, named):
    draft = gathered(layer(f"id,enabled,status,edu / P,1,,2 / Q,{cells}", AB, BC))
    assert is_named("left out: Q", draft) is named


@pytest.mark.parametrize(("word", "named"), [("CMP arch", True), ("Arch St", False)])
def test_a_shape_in_an_unread_field_is_named(word, named):
    assert bool(gathered(layer(f"id,dia,XSEC / P,18,{word}", AB)).unread) is named


@pytest.mark.parametrize(
    ("pipes", "words", "named"),
    [
        ("from,to / A,B", "with no other drop", True),
        ("from,to,inv_up,slope / A,B,103,0.01", "above the pipe's at B", True),
        ("from,to,inv_up,slope / A,B,103,0.009", "above the pipe's at B", False),
    ],
)
def test_an_invert_that_no_line_gives_is_doubted(pipes, words, named):
    points = layer("id,rim,invert / A,110,103 / B,110,100.3", *MANHOLES[1:], title="m")
    assert is_named(words, gathered(layer(pipes, AB), points)) is named


def test_a_load_enters_at_its_own_manhole_and_not_the_next():
    points = layer("OUTLET,FACILITYID,EDU / B,A,3", AB[:1], title="demand")
    draft = gathered(layer("from,to / A,B", AB), layer(*MANHOLES, title="m"), points)
    assert each(draft, "loads", "node") == ["A"]
    assert is_named("are named under 'OUTLET'", draft)


@pytest.mark.parametrize(("rim", "named"), [(9, True), (10, False), (0, False)])
def test_a_tailwater_of_zero_is_named_by_the_sea(rim, named):
    points = layer(f"id,rim,tailwater / B,{rim},0", AB[1:], title="m")
    assert is_named("under 'tailwater'", gathered(layer("from,to / A,B", AB), points)) is named
