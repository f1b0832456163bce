"""What a layer's flags and words say of its pipes, and the points that are not manholes."""

import pytest
from grids import each, gathered, layer, said

from checker.readers.maps.loose_ends import review

AB, BC = [(0, 0), (300, 0)], [(300, 0), (600, 0)]


def unread(draft):
    return [item.text for item in draft.unread]


@pytest.mark.parametrize(
    ("heading", "cell", "named"),
    [
        ("FLAPGATE", "Yes", True),
        ("FLAPGATE", "No", False),
        ("PLUGGED", "1", True),
        ("INSPECTED", "Y", False),
        ("CONDITION", "Partly collapsed", True),
        ("CONDITION", "Not blocked", False),
        ("MATERIAL_2", "CMP", True),
        ("PLUGGED", "X", True),
        ("PLUGGED", "U", False),
        ("SUBTYPE", "InvertedSiphon", True),
        ("GRAVITY", "N", True),
        ("GRAVITY", "Y", False),
        ("YR_ABAND", "2015", True),
        ("YR_ABAND", "9999", False),
        ("SUBTYPE", "Abandoned", True),
        ("SUBTYPE", "Force Main", True),
        ("COMMENTS", "CCTV shows no sags", False),
        ("ST_NAME", "Weir Canyon Rd", False),
        ("Autogenera", "7", False),
        ("isconnecte", "2", False),
    ],
)
def test_a_flag_or_a_word_that_bears_on_the_flow_is_named(heading, cell, named):
    draft = gathered(layer(f"id,material,{heading} / P,RCP,{cell}", AB))
    assert unread(draft) == [heading] * named


def test_a_ground_that_is_the_rim_is_not_named():
    points = layer("id,rim,GROUND,OTHER / A,110,110,111", AB[:1], title="m")
    assert unread(gathered(layer("from,to / A,B", AB), points)) == ["OTHER"]


def test_a_siphon_or_a_plugged_pipe_is_named():
    draft = gathered(layer("id,type,status / P,Siphon,Active / Q,Main,Plugged", AB, BC))
    assert "'type' is 'siphon' are checked" in " ".join(draft.notices)
    assert "'status' is 'plugged' are checked" in " ".join(draft.notices)


@pytest.mark.parametrize("label", ["C-SSWR-6IN", "6 PVC", "6\u00f8 VCP"])
def test_a_size_in_a_label_is_named(label):
    draft = gathered(layer(f"id,dia,Layer / P,8,{label}", AB))
    assert any("'Layer' speaks of a smaller size" in notice for notice in draft.notices)


@pytest.mark.parametrize("units", ["us", "si"])
def test_a_grade_line_above_a_rim_is_named(units):
    pipes = layer("from,to,HGL_UP,HGL_DN / A,B,109.9,105.1", AB)
    points = layer("id,rim,MAX_HGL / A,110,110.1 / B,105,9999", AB[:1], AB[1:], title="m")
    notices = gathered(pipes, points, units=units).notices
    floods = [notice.partition(". The")[0] for notice in notices if "above the rim" in notice]
    assert floods == [
        "In m, 'MAX_HGL' puts the water above the rim of A",
        "In p, 'HGL_DN' puts the water above the rim of B",
    ]


def test_an_abandoned_manhole_on_a_working_line_is_named():
    points = layer("id,rim,status / A,110,Abandoned / B,105,Active", AB[:1], AB[1:], title="m")
    notices = gathered(layer("from,to / A,B", AB), points).notices
    assert any("m marks A as out of use" in notice for notice in notices)


@pytest.mark.parametrize(
    ("id_", "part", "kind"),
    [
        ("A", "6 in Sanitary Cleanout", "cleanout"),
        ("A", "Near cleanout", None),
        ("CO-1", "", "cleanout"),
        ("StartNullStruct3", "", "point"),
    ],
)
def test_a_part_or_an_id_tells_what_is_no_manhole(id_, part, kind):
    points = layer(f"id,rim,part / {id_},110,{part}", AB[:1], title="m")
    assert each(gathered(layer(f"from,to / {id_},B", AB), points), "nodes", "kind")[0] == kind


def test_only_wyes_with_no_load_and_beside_no_bare_end_are_left_out():
    places = [(100, 0)], [(200, 0)], [(291, 0)], [(5, 0)]
    sheets = (
        layer("from,to / A,B / B,C", AB, BC),
        layer("id,rim / A,110", AB[:1], title="m"),
        layer("id,EDU / W1, / W2,3 / W3, / W4,", *places, title="wyes.shp"),
    )
    review(sheets, draft := gathered(*sheets, system="sanitary"))
    assert each(draft, "nodes", "id") == ["A", "W2", "W3", "B", "C"]
    assert "so they are left out: W1, W4." in said(draft)


@pytest.mark.parametrize(
    ("fields", "sound", "faulty", "words"),
    [
        ("WATERTYPE", "Sewage", "Storm Runoff", "both sanitary and storm pipes"),
        ("PCT_FULL", "100", "101", "'PCT_FULL' is over 100 for Q."),
        ("flowdirection", "1", "2", "is 2 for Q, which"),
        ("dia,HEIGHT,WIDTH", "18,18,18", "18,8,8", "less than the diameter"),
        ("dia,material", "8,PVC", "8,HDPE DR11", "sized by its outside"),
    ],
)
def test_what_a_layer_says_against_its_pipes_is_named(fields, sound, faulty, words):
    for cells, named in ((sound, False), (faulty, True)):
        draft = gathered(layer(f"id,{fields} / P,{sound} / Q,{cells}", AB, BC))
        assert (words in " ".join(draft.notices)) is named


def test_a_z_value_that_leaves_its_level_is_named():
    rows = "id,inv_up,inv_dn,Z first,Z last / P,106,103,106,103 / Q,103,100,103,100"
    pipes = layer(f"{rows} / R,100,97,100,99.5", AB, BC, [(600, 0), (900, 0)])
    (notice,) = (notice for notice in gathered(pipes).notices if "Z values" in notice)
    assert "agree with 'inv_dn' but for R." in notice


@pytest.mark.parametrize(("word", "named"), [("Plug", True), ("Manhole", False)])
def test_a_line_that_ends_at_a_plug_is_named(word, named):
    points = layer(f"id,rim,type / B,110,{word}", AB[1:], title="m")
    notices = gathered(layer("from,to / A,B", AB), points).notices
    assert any("ends at the cleanout or fitting B" in notice for notice in notices) is named


@pytest.mark.parametrize(
    ("title", "kinds"),
    [("ssPressurizedMain.shp", ["force_main", None]), ("gravity_force_mains.shp", [None, None])],
)
def test_a_layer_of_force_mains_is_known_by_its_name(title, kinds):
    draft = gathered(layer("id,type / P, / Q,Gravity", AB, BC, title=title))
    assert each(draft, "pipes", "kind") == kinds


@pytest.mark.parametrize(("datum", "named"), [("NGVD 29", True), ("navd88", False)])
def test_layers_on_two_datums_are_named(datum, named):
    points = layer(f"id,rim,VDATUM / A,110,{datum}", AB[:1], title="m")
    notices = gathered(layer("from,to,DATUM / A,B,NAVD88", AB), points).notices
    assert any("are on NAVD, and those of m on NGVD" in notice for notice in notices) is named


@pytest.mark.parametrize(
    ("word", "offset", "stays"),
    [("Cleanout", 0, True), ("Cleanout", 30, False), ("Wye", 0, False), ("Reducer", 0, True)],
)
def test_a_structure_on_a_main_is_not_left_out(word, offset, stays):
    sheets = layer("from,to / A,B", AB), layer(f"id,rim,type / X,99,{word}", [(90, offset)])
    review(sheets, draft := gathered(*sheets))
    assert ("X" in each(draft, "nodes", "id")) is stays


@pytest.mark.parametrize(
    ("title", "word", "named"),
    [("storm_mains.shp", "", True), ("p", "Storm", True), ("storm.gpkg, layer p", "SS", False)],
)
def test_a_layer_of_the_other_system_is_named(title, word, named):
    draft = gathered(layer(f"id,WATERTYPE / P,{word}", AB, title=title), system="sanitary")
    assert any("but is checked as sanitary" in notice for notice in draft.notices) is named


def test_a_field_that_calls_points_manholes_gives_their_kinds():
    rows = "id,rim,FEATURE / A,110,Manhole / B,109,Lift Station / C,108,Sewer Manhole"
    points = layer(rows, AB[:1], AB[1:], BC[1:], title="m")
    draft = gathered(layer("from,to / A,B / B,C", AB, BC), points)
    assert each(draft, "nodes", "kind") == [None, "lift_station", "outfall"]


def test_layers_of_siphons_and_of_stations_are_known_by_their_names():
    points = layer("id,rim / A,110", AB[:1], title="pump_stations.shp")
    draft = gathered(layer("from,to / A,B", AB, title="siphons.shp"), points)
    assert each(draft, "nodes", "kind")[0] == "lift_station"
    assert any("Despite its name, the pipes of siphons.shp" in notice for notice in draft.notices)


@pytest.mark.parametrize(("status", "named"), [("", True), ("Proposed", False)])
def test_a_second_flag_that_calls_a_built_pipe_inactive_is_named(status, named):
    draft = gathered(layer(f"id,ENABLED,ACTIVEFLAG,status / P,1,1, / Q,1,0,{status}", AB, BC))
    assert unread(draft) == ["ACTIVEFLAG"] * named
