"""Maps whose lines would lose or relieve some flow, and site files that settle or add a doubt.

The main runs A, B, C in 8 in pipe at 1 %. Full, with n = 0.013, each reach carries 1.21 cfs.
"""

import json

import pytest
import stm
from grids import each, gathered, layer, said

from checker import check, read_site
from checker.readers.draft import Draft
from checker.readers.maps.layer import figure_of
from checker.readers.maps.loose_ends import review

AB, BC = [(0, 0), (300, 0)], [(300, 0), (600, 0)]
ROUND_ABOUT = [(300, 0), (450, 9), (600, 0)]
SIDE = [(300, 0), (300, 200)]


def reviewed(text, *shapes, on_grid=False):
    sheet = layer(text, *shapes)
    draft = gathered(sheet, on_grid=on_grid)
    review([sheet], draft)
    return draft


def doubted(draft: Draft):
    return [node for nodes in each(draft, "unmodelled", "flow_below") for node in nodes]


@pytest.mark.parametrize(
    ("heading", "live", "other", "shape", "nodes"),
    [
        ("street", "Elm", "Elm", BC, ["B"]),
        ("street", "Elm", "Elm", [(300, 0), (450, 0.9), (600, 0)], ["B"]),
        ("share", "", "0.5", BC, []),
        ("flow (cfs)", "1", "1", BC, []),
        ("street", "Elm", "Oak", ROUND_ABOUT, []),
        ("barrels", "2", "2", ROUND_ABOUT, ["B"]),
        ("barrels", "1", "1", ROUND_ABOUT, []),
        ("barrels", "2", "3", ROUND_ABOUT, []),
        ("status", "Existing", "Proposed", ROUND_ABOUT, []),
        ("status", "1", "2", ROUND_ABOUT, ["B"]),
        ("ACTIVEFLAG", "1", "0", ROUND_ABOUT, ["B"]),
        ("RETIREDDAT", "", "2019-01-01", ROUND_ABOUT, ["B"]),
        ("Layer", "C-SSWR-PIPE", "C-SSWR-PIPE-ABND", ROUND_ABOUT, ["B"]),
        ("watertype", "Sewage", "Storm", ROUND_ABOUT, ["B"]),
    ],
)
def test_a_line_that_may_not_be_there_does_not_halve_the_flow(heading, live, other, shape, nodes):
    rows = f"id,from,to,{heading} / P,A,B,{live} / Q,B,C,{live} / R,B,C,{other}"
    draft = reviewed(rows, AB, BC, shape)
    assert doubted(draft) == nodes
    assert any("Of Q, R, one" in notice for notice in draft.notices) is bool(nodes)


def test_a_pipe_that_is_drawn_as_a_point_is_joined_by_its_names():
    sheets = [layer("from,to / A,B / K,L", AB, SIDE), layer("from,to / B,C", BC[:1], title="q")]
    review(sheets, draft := gathered(*sheets))
    assert each(draft, "pipes", "to") == ["B", "L", "C"]


def test_a_line_that_leads_some_flow_another_way_is_named():
    draft = reviewed("id,from,to / Q,B,C / R,B,K", BC, SIDE)
    assert "Lines lead from B to more than one node" in " ".join(draft.notices)


def test_parallel_lines_are_named():
    draft = reviewed("id,from,to / Q,B,C / R,B,C", BC, ROUND_ABOUT)
    assert "taken as parallel pipes: Q, R." in draft.notices[-1]


@pytest.mark.parametrize(("levels", "nodes"), [("105,103", ["Q start"]), ("103.5,101", [])])
def test_a_branch_that_is_drawn_against_its_flow_is_no_overflow(levels, nodes):
    rows = f"id,inv_up,inv_dn / P,106,103 / Q,103,100 / R,{levels}"
    assert doubted(reviewed(rows, AB, BC, SIDE)) == nodes


def test_a_line_that_is_left_out_does_not_take_the_flow_with_it():
    rows = "id,from,to,status / P,A,B,Active / Q,B,C,Abandoned - filled / R,C,D,Abandoned"
    shapes = AB, BC, [(600, 0), (900, 0)], [(900, 0), (1200, 0)]
    draft = reviewed(f"{rows} / S,D,E,Active", *shapes)
    assert doubted(draft) == ["D"]
    assert any("Flow reaches B, but" in notice for notice in draft.notices)


def test_a_proposed_line_is_checked_though_it_is_not_yet_active():
    draft = gathered(layer("id,active,status / P,0,Existing / Q,0,Proposed", AB, BC))
    assert each(draft, "pipes", "id") == ["Q"]


@pytest.mark.parametrize(("heads", "upper"), [("upelev,downelev", 100), ("st_inv,end_inv", 103)])
def test_a_field_of_directions_does_not_swap_upstream_and_downstream(heads, upper):
    draft = gathered(layer(f"id,{heads},flowdir / P,100,103,Against digitized", AB))
    assert each(draft, "pipes", "invert_up") == [upper]


def test_ends_that_follow_the_flow_are_not_turned_round_unremarked():
    manholes = layer("id,rim / A,110 / B,110", AB[:1], AB[1:], title="m")
    draft = gathered(layer("id,from,to,flowdir / P,A,B,Against", AB[::-1]), manholes)
    assert "already turned round" in draft.reports[0].problem.message


@pytest.mark.parametrize(("other", "read"), [(10, None), (9, -1)])
def test_minus_one_is_a_level_only_near_the_sea(other, read):
    draft = gathered(layer(f"id,inv_up,inv_dn / P,20,{other} / Q,{other},-1", AB, BC))
    assert each(draft, "pipes", "invert_down") == [other, read]


@pytest.mark.parametrize(
    ("size", "named"), [(6, True), (1, True), (7.6, False), (0.67, False), (48, False)]
)
def test_a_smaller_size_in_another_field_is_named(size, named):
    draft = gathered(layer(f"id,diameter,NEW_DIA / P,8,{size}", AB))
    assert any("'NEW_DIA' gives" in notice for notice in draft.notices) is named


@pytest.mark.parametrize(
    ("heading", "cell", "named"),
    [
        ("AB_DN_INV", 102.5, True),
        ("AB_DN_INV", 100.01, False),
        ("AB_DN_INV", 0, False),
        ("INV_DEPTH", 9, False),
        ("DOWN_ELEV", 110, False),
        ("ROUGHNESS", 0.024, True),
        ("ROUGHNESS", 0.013, False),
        ("ROUGHNESS", 120, False),
    ],
)
def test_another_invert_or_roughness_is_named(heading, cell, named):
    draft = gathered(layer(f"id,inv_up,inv_dn,n,{heading} / P,103,100,0.013,{cell}", AB))
    assert any(f"'{heading}' gives" in notice for notice in draft.notices) is named


def test_the_parts_of_a_split_line_do_not_share_its_flow():
    parts = [(300, 0), (450, 0)], [(450, 0), (600, 0)]
    assert doubted(reviewed("id,from,to / Q,B,C / R,B,C", *parts)) == ["B"]
    assert doubted(reviewed("id,from,to / Q,B,C / R,B,K", BC, parts[0])) == ["B"]


def test_a_catchment_is_read_under_names_that_are_cut_short():
    draft = gathered(layer("id,DRAINAGE_A,RUNOFF_COE / P,2,0.9", AB))
    assert each(draft, "loads", "area") == [2 * 43_560]


@pytest.mark.parametrize(("sides", "shape"), [("23,14", "other"), ("48,60", None)])
def test_sides_that_are_under_the_size_make_a_pipe_other_than_round(sides, shape):
    draft = gathered(layer(f"id,dia (in),width (in),height (in) / P,18,{sides}", AB))
    assert each(draft, "pipes", "shape") == [shape]


def test_a_code_is_no_count_of_barrels():
    (report,) = gathered(layer("id,barrels / P,99 / Q,2", AB, BC)).reports
    assert (report.problem.location, report.field) == ("p:2", "barrels")


@pytest.mark.parametrize(("middle", "kinked"), [(102.02, False), (0, False), (101.9, True)])
def test_a_sag_in_z_values_is_seen(middle, kinked):
    assert figure_of("line", [[(0, 0, 103), (100, 0, middle), (300, 0, 100)]]).kinked is kinked


def test_z_values_follow_the_named_ends_and_a_sag_is_reported():
    sheet = layer("id,from,to,Z first,Z last / P,A,B,100,103 / Q,B,C,100,97", AB[::-1], BC)
    manholes = layer("id,rim / A,110 / B,110", AB[:1], AB[1:], title="m")
    sheet.kinked = [2]
    draft = gathered(sheet, manholes, invert_up="Z first", invert_down="Z last")
    assert each(draft, "pipes", "invert_up") == [103, 100]
    assert [report.problem.location for report in draft.reports] == ["p:3"]


@pytest.mark.parametrize("drawn_in", ["us", "si"])
def test_levels_in_other_units_than_the_map_are_named(drawn_in):
    sheet = layer("id,inv_up,inv_dn / P,103,100", AB)
    sheet.map_units = drawn_in
    words = "in feet, though it is drawn in metres"
    assert any(words in notice for notice in gathered(sheet).notices) is (drawn_in == "si")


@pytest.fixture
def overlaid(tmp_path):
    def run(more, site):
        lines = [("P", "A", "B", 106, AB), ("Q", "B", "C", 103, BC), *more]
        features = [
            {
                "properties": {"id": id_, "from": start, "to": stop, "inv_up": top, "dia_in": 8}
                | {"inv_dn": top - 3, "length_ft": 300, "n": 0.013, "status": "Existing"},
                "geometry": {"type": "LineString", "coordinates": shape},
            }
            for id_, start, stop, top, shape in lines
        ]
        (tmp_path / "m.geojson").write_text(json.dumps({"features": features}))
        (tmp_path / "s.yaml").write_text(f"system: storm\nnetwork: m.geojson\n{site}")
        return check(tmp_path / "s.yaml", fixes="none")

    return run


@pytest.mark.parametrize(
    ("mark", "named"),
    [
        ({"exceededTransferLimit": True}, True),
        ({"properties": {"exceededTransferLimit": True}}, True),
        ({"numberMatched": 2}, True),
        ({"numberMatched": 1, "exceededTransferLimit": False}, False),
    ],
)
def test_a_download_that_its_server_cut_short_is_named(tmp_path, mark, named):
    line = {"properties": {"dia_in": 8}, "geometry": {"type": "LineString", "coordinates": AB}}
    (path := tmp_path / "m.geojson").write_text(json.dumps({"features": [line]} | mark))
    assert any("only some of" in notice for notice in read_site(path).origin.notices) is named


def overloaded(result):
    """The pipes that fail, and those that are not checked."""
    rule = "basic.over-capacity"
    return (
        [item.element.id for item in result.findings if item.rule == rule],
        [id_ for item in result.not_checked if item.rule == rule for id_ in item.elements],
    )


COPY = "R", "B", "C", 103, BC
TEE = "R", "K", "TEE", 106, [(303, 300), (303, 0)]
LOADS = "loads: [{node: A, flow: 0.8}, {node: K, flow: 0.8}]\n"


@pytest.mark.parametrize(
    ("line", "site", "outcome"),
    [
        (COPY, LOADS.replace("K", "B"), ([], ["Q", "R"])),
        (COPY, LOADS.replace("K", "B") + "pipes: [{id: R, share: 0}]", (["Q"], [])),
        (TEE, LOADS, ([], ["Q"])),
        (TEE, LOADS + "nodes: [{id: TEE, kind: outfall}]", ([], [])),
        (TEE, LOADS + "nodes: [{id: TEE, kind: manhole}]", ([], ["Q"])),
        (TEE, LOADS + "pipes: [{id: R, to: B}]", (["Q"], [])),
    ],
)
def test_a_site_file_can_settle_what_the_map_leaves_in_doubt(overlaid, line, site, outcome):
    result = overlaid([line], site)
    assert overloaded(result) == outcome
    assert any("is not checked" in notice for notice in result.notices) is bool(outcome[1])


def test_what_a_site_file_adds_to_an_export_is_named(overlaid):
    result = overlaid(
        [],
        "defaults: {pipes: {n: 0.024}}\nnodes: [{id: D, kind: outfall}]\npipes:\n"
        "- {id: P, diameter: 6}\n- {id: Q, diameter: 6, status: existing}\n"
        "- {id: X, from: C, to: D, n: 0.013}\n- {id: Q2, from: B, to: C, n: 0.013}\n",
    )
    assert [node.id for node in result.site.nodes if node.kind == "outfall"] == ["D"]
    assert any("The site changes P, which" in notice for notice in result.notices)
    notes = " ".join(result.site.origin.notes)
    assert "parallel pipes: Q, Q2." in notes
    assert "default n is not used" in notes


def test_a_load_above_a_flow_that_the_export_gives_is_named(tmp_path):
    lines = stm.line(1, **{"Known Q": 6}), stm.line(2)
    (tmp_path / "a.stm").write_text(stm.project(*lines, **{"Accumulate Known Qs": False}))
    (tmp_path / "s.yaml").write_text("network: a.stm\nloads: [{node: S2, flow: 2}]")
    notices = check(tmp_path / "s.yaml", fixes="none").notices
    assert any("the export gives for P1, or below" in notice for notice in notices)


@pytest.mark.parametrize(
    ("end", "unknown"),
    [((52.5, 400), ["P1"]), ((50, 300), ["P1"]), ((54, 400), []), ((52, 200), [])],
)
def test_a_hydraflow_outfall_on_another_line_may_feed_it(tmp_path, end, unknown):
    loose = {"Downstream Line No.": 0, "X,Y Coord Dn": end, "Known Q": 5}
    path = tmp_path / "a.stm"
    path.write_text(stm.project(stm.line(1, **{"Known Q": 5}), stm.line(2, **loose)))
    assert overloaded(check(path, fixes="none")) == ([], unknown)


ARC = [(0, 0), (50, 0), (100, 5), (150, 15), (200, 30)]  # atan 0.1, 0.2, 0.3: 5.7, 11.3, 16.7 deg


@pytest.mark.parametrize(
    ("shape", "on_grid", "angles", "bend"),
    [
        ([(0, 0), (100, 0), (130, 40)], True, [53.1], None),
        ([(0, 0), (20, 0.4), (130, 0)], False, None, None),
        (ARC[:4], False, [5.7, 5.6], None),
        (ARC, False, None, {"angle": 22.3}),  # four chords, of about 5.6 deg each
        ([(1.6 * x, 1.6 * y) for x, y in ARC], True, [5.7, 5.6, 5.4], None),
        ([*ARC, (250, 57.5)], True, [12.1], {"angle": 22.3}),
    ],
)
def test_a_line_that_turns_between_its_nodes_is_not_straight(shape, on_grid, angles, bend):
    (pipe,) = reviewed("id / P", shape, on_grid=on_grid).entries("pipes")
    assert (pipe.get("angle_points"), pipe.get("bend")) == (angles, bend)


@pytest.mark.parametrize(
    ("title", "word", "kind"),
    [
        ("city.gpkg, layer ssCleanOut", "", "cleanout"),
        ("fittings.shp", "Cross", "junction"),
        ("inlets.shp", "Manhole", None),
        ("inlets.gpkg, layer points", "", None),
        ("manholes_and_inlets.shp", "", None),
        ("m", "Reducer", "junction"),
        ("m", "End cap", "junction"),
        ("m", "Discharge manhole", None),
        ("m", "Tee base manhole", None),
    ],
)
def test_a_fitting_or_a_cleanout_is_no_manhole(title, word, kind):
    points = layer(f"id,rim,type / A,110,{word}", AB[:1], title=title)
    assert each(gathered(layer("from,to / A,B", AB), points), "nodes", "kind")[0] == kind


@pytest.mark.parametrize(("other", "named"), [(103, True), (110, False), (9, False)])
def test_another_rim_is_named(other, named):
    points = layer(f"id,rim,NEW_RIM / A,110,{other}", AB[:1], title="m")
    notices = gathered(layer("from,to / A,B", AB), points).notices
    assert any("'NEW_RIM' gives some nodes" in notice for notice in notices) is named


def test_a_stated_slope_is_held_roughly_against_a_measured_length():
    rows = "id,inv_up,inv_dn,slope (%) / P,106,103,0.92 / Q,103,100,0.89"
    assert "The slope stated for Q is flatter" in gathered(layer(rows, AB, BC)).notices[-1]


def test_a_layer_of_loads_that_names_no_nodes_is_named():
    notices = gathered(layer("id / P", AB), "NAME,EDU / North,400").notices
    assert any("has 'EDU', but is not read" in notice for notice in notices)


def test_a_marked_outfall_on_another_line_is_named_and_believed():
    sheets = [
        layer("from,to / A,B / K,T", AB, [(90, 90), (90, 0)]),
        layer("id,type / T,Outfall", [(90, 0)], title="m"),
    ]
    review(sheets, draft := gathered(*sheets))
    assert (doubted(draft), "The outfall T lies on" in said(draft)) == ([], True)


def test_a_site_file_may_move_a_pipe_to_a_node_of_its_own(overlaid):
    site = overlaid([], "nodes: [{id: Z, kind: outfall}]\npipes: [{id: Q, to: Z}]").site
    assert site.pipes[1].to_node == "Z"
    assert "The site moves an end of Q, but" in " ".join(site.origin.notices)


def test_a_layer_s_name_may_show_that_its_lines_are_out_of_use():
    sheets = [layer("dia (in) / 8", BC), layer("dia (in) / 8", ROUND_ABOUT, title="abandoned.shp")]
    review(sheets, draft := gathered(*sheets))
    assert (each(draft, "pipes", "id"), doubted(draft)) == (["#1", "#2"], ["#1 start"])


def test_the_ends_of_lines_that_do_not_join_are_named():
    sheets = [
        layer("id / P / Q", AB, [(90, 90), (90, 12)]),
        layer("id,rim / A,110 / B,110", AB[:1], AB[1:], title="m"),
    ]
    review(sheets, draft := gathered(*sheets))
    assert any("leave at B, Q end." in notice for notice in draft.notices)


def test_a_height_with_no_width_or_shape_is_named():
    draft = gathered(layer("id,dia (in),height (in) / P,24,14", AB))
    assert any("'height (in)' gives some pipes a smaller" in notice for notice in draft.notices)


@pytest.mark.parametrize(("second", "named"), [(91.4, True), (300, False)])
def test_lengths_in_the_metres_of_a_grid_are_named_among_feet(second, named):
    draft = gathered(layer(f"id,dia (in),length / P,8,91.4 / Q,8,{second}", AB, BC))
    assert any("The length given for P, Q is" in notice for notice in draft.notices) is named


def test_a_subtype_may_say_that_a_point_is_no_manhole():
    rows = "id,rim,SUBTYPE / A,110,Cleanout / B,110,Near a cleanout"
    draft = gathered(layer("from,to / A,B / B,C", AB, BC), layer(rows, AB[:1], AB[1:], title="m"))
    assert each(draft, "nodes", "kind")[:2] == ["cleanout", None]


@pytest.mark.parametrize(
    ("end", "on_grid", "named"), [("L", False, True), ("L", True, False), ("B", False, False)]
)
def test_lines_that_cross_off_a_survey_grid_are_named(end, on_grid, named):
    draft = reviewed(f"id,from,to / P,A,B / Q,K,{end}", AB, [(90, 90), (90, -90)], on_grid=on_grid)
    assert any("of P, Q cross" in notice for notice in draft.notices) is named


def test_a_type_that_is_not_known_is_named():
    points = layer("id,rim,type / A,110,3 / B,110,Standard", AB[:1], AB[1:], title="m")
    assert "are taken as manholes: '3'." in said(gathered(layer("from,to / A,B", AB), points))


@pytest.mark.parametrize(("north", "named"), [(19, False), (21, True)])
def test_lines_that_name_one_node_and_are_drawn_apart_are_named(north, named):
    draft = reviewed("from,to / A,B / B,C / K,B", AB, BC, [(300, 200), (300, north)])
    assert any("that name B are not drawn" in notice for notice in draft.notices) is named
