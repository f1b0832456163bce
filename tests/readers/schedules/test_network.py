"""The nodes that tables give, with their rims, inverts and places."""

import pytest
from grids import asked, each, gathered, layer, links, said

PIPES = "from,to / A,B / B,C / C,D / D,E / K,C"


def test_a_running_total_passes_through_manholes_that_the_table_does_not_list():
    loads = "node,Total EDU / A,10 / K,4 / D,20 / E,23"
    draft = gathered(PIPES, loads, system="sanitary", total_edu="Total EDU")
    assert each(draft, "loads", "edu") == [10, 4, 6, 3]


@pytest.mark.parametrize(
    ("flows", "blank"),
    [((2, "", 3, "", 4), ["B", "D"]), ((2, "", 3, ""), None), ((2, 3, 4), None)],
)
def test_a_blank_flow_among_many_that_are_given_is_unknown(flows, blank):
    rows = " / ".join(f"{a},{b},{q}" for a, b, q in zip("ABCDE", "BCDEF", flows, strict=False))
    draft = gathered(f"from,to,Q (cfs) / {rows}")
    assert each(draft, "unmodelled", "flow_below") == [blank] * bool(blank)


def test_a_blank_flow_is_worked_out_only_where_there_are_loads():
    text = "from,to,Q (cfs) / A,B,2 / B,C, / C,D,3"
    lines = [[(at * 300, 0), (at * 300 + 300, 0)] for at in range(3)]
    assert each(gathered(layer(text, *lines)), "unmodelled", "flow_below") == [["B"]]
    assert not gathered(text, "node,Q (cfs) / A,2").entries("unmodelled")


@pytest.mark.parametrize(
    ("tables", "missing"),
    [
        (["from,to / A,B / B,C", "id,rim / A,60 / C,58"], "B"),
        (["from,to / A,B / B,C"], ""),
        (["from,to / A,B / B,C", "node,Q (cfs) / A,2"], ""),
        (["MH,drains to,rim,invert / A,B,60,52 / B,C,59,51 / C,,58,50"], ""),
    ],
)
def test_nodes_that_a_manhole_table_lacks_are_named(tables, missing):
    sentence = "These nodes are not in the manhole table, and are taken as manholes:"
    notes = [note for note in gathered(*tables).notes if note.startswith(sentence)]
    assert notes == [f"{sentence} {missing}."] * bool(missing)


def test_a_node_that_only_existing_pipes_name_is_existing():
    draft = gathered("from,to,status / A,B,Existing / B,C,Existing", "id,rim / A,60")
    assert each(draft, "nodes", "status") == [None, "existing", "existing"]


def test_a_manhole_of_no_size_has_none():
    draft = gathered("from,to / A,B", "id,Diameter (in) / A,48 / B,0")
    assert each(draft, "nodes", "diameter") == [4, None]


def test_a_manholes_one_invert_serves_for_any_side_that_has_none():
    nodes = "id,invert,invert in,invert out / A,52,53,52.5 / B,51,, / C,50,50.5,49.5"
    draft = gathered("from,to / A,B / B,C", nodes)
    assert each(draft, "pipes", "invert_up") == [52.5, 51]
    assert each(draft, "pipes", "invert_down") == [51, 50.5]


@pytest.mark.parametrize(
    ("rows", "inverts"),
    [
        ("A,412,8 / B,,7 / C,409, / D,408,6", [404, None, None]),
        ("A,105,8 / B,104,7 / C,103,6", [8, 7, 6]),
        ("A,412,204 / B,411,203 / C,410,202", [204, 203, 202]),
        ("A,112,-2 / B,111,-3 / C,110,-4", [-2, -3, -4]),
    ],
)
def test_a_small_invert_far_below_its_rim_is_a_depth(rows, inverts):
    draft = gathered("from,to / A,B / B,C / C,D", f"id,rim,invert / {rows}")
    assert each(draft, "pipes", "invert_up") == inverts
    assert ("'invert' is taken as a depth below the rim" in said(draft)) is (404 in inverts)


@pytest.mark.parametrize(
    ("second", "rim", "is_said"),
    [(58, 58, True), (59.5, 59, True), (58.995, 58.995, False), ("", 59, False)],
)
def test_of_two_rims_for_one_manhole_the_lower_is_used(second, rim, is_said):
    draft = gathered(f"from,to,rim up,rim down / A,B,60,{second} / B,C,59,57")
    assert each(draft, "nodes", "rim") == [60, rim, 57]
    assert ("more than one rim for B; the lowest is used." in "".join(draft.notices)) is is_said


@pytest.mark.parametrize(
    ("invert", "is_said"), [(49, False), (50.04, False), (50.06, True), ("", False)]
)
def test_a_manholes_invert_may_be_a_sump_but_not_stand_above_its_lowest_pipe(invert, is_said):
    pipes = "from,to,inv up,inv down / A,C,53,50 / B,C,54,52 / K,C,55,"
    draft = gathered(pipes, f"id,invert / A,53 / C,{invert}")
    assert (
        "invert is above the pipe's at C; the pipe's is used." in "".join(draft.notices)
    ) is is_said


TWO_LINES = "id,from,to / P,A,B / Q,B,C / R,C,D"
BENT, STRAIGHT = [(0, 0), (100, 50), (300, 0)], [(300, 0), (300, 400)]


@pytest.mark.parametrize("on_grid", [True, False])
def test_a_line_gives_its_nodes_their_places_and_on_a_grid_keeps_its_bends(on_grid):
    draft = gathered(layer(TWO_LINES, BENT, STRAIGHT, ()), on_grid=on_grid)
    assert each(draft, "nodes", "sketch") == [(0, 0), (300, 0), (300, 400), None]
    assert each(draft, "pipes", "vertices") == [BENT if on_grid else None, None, None]
    assert draft.unscaled == {}


def test_a_bent_line_ends_at_its_last_point():
    assert each(gathered(layer("id,from,to / P,A,B", BENT)), "nodes", "sketch") == [
        (0, 0),
        (300, 0),
    ]


def test_places_on_a_map_of_no_known_scale_are_kept_apart():
    draft = gathered(layer(TWO_LINES, BENT, STRAIGHT, (), measured=False))
    assert draft.unscaled == {"A": (0, 0), "B": (300, 0), "C": (300, 400)}
    assert each(draft, "nodes", "sketch") == [None] * 4


@pytest.mark.parametrize(
    ("heading", "figure", "start", "is_unknown"),
    [
        ("EDU", 400, "MH2", True),
        ("EDU", 400, "mh2", True),
        ("Incr Flow (cfs)", 4, "MH2", True),
        ("Area (ac),Land Use", "4,Homes", "MH2", True),
        ("EDU", 400, "MH7", False),
        ("EDU", "0.0", "MH2", False),
        ("Cum EDU", 400, "MH2", False),
        ("Flow (cfs)", 4, "MH2", False),
        ("Area (ac)", 4, "MH2", False),
    ],
)
def test_a_load_on_a_lines_last_row_leaves_unknown_the_flow_of_a_line_that_leads_on(
    heading, figure, start, is_unknown
):
    lateral = f"MH,drains to,length,{heading} / MH1,MH2,200,{figure} / MH2,,,{figure}"
    draft = gathered(lateral, f"from,to / {start},MH3", system="sanitary")
    assert each(draft, "unmodelled", "flow_below") == [["MH2"]] * is_unknown


@pytest.mark.parametrize(
    ("text", "joined"),
    [
        ("Line No,DnStm Ln No,Size (in) / 1,,24 / 2,1,18", "1>Outfall of 1 2>1"),
        ("Line No,DnStm Ln No,Size (in) / 1,, / 2,1,18", "2>1"),
        ("MH,drains to,Diameter (in) / 1,,48 / 2,1,48", "2>1"),
    ],
)
def test_a_last_row_with_only_a_size_is_a_pipe_where_the_rows_are_lines(text, joined):
    assert links(gathered(text)) == joined


def test_a_second_inlet_invert_is_asked_about_where_the_pipes_have_none():
    pipes, nodes = "from,to / A,C / B,C", "id,inv in,{},inv out / A,,,60 / B,,,59.3 / C,58,{},57.9"
    two = nodes.format("Inv In 2", 59.2)
    assert asked(pipes, two).startswith("'Inv In 2' gives a second invert")
    assert asked(pipes, two.replace("inv in,", "invert,", 1))
    assert not asked(pipes, two, invert_in="inv in")
    assert not asked("from,to,inv up,inv dn / A,C,60,58 / B,C,59.3,59.2", two)
    assert not asked(pipes, nodes.format("Inv In 2", 58))
    assert not asked(pipes, nodes.format("Size In", 8))
    assert not asked(pipes, nodes.format("Inv Depth", 8))
    assert not asked(pipes, nodes.format("Inv S", 57.9))
    assert asked(pipes, nodes.format("Drop Inv", 59.2))


def test_a_running_total_that_another_table_drains_into_is_noted():
    branch, trunk = "from,to,edu / A,C,10", "from,to,cum edu / C,D,40 / D,E,45"
    assert "also drain to C. Their" in said(gathered(branch, trunk, system="sanitary"))
    own = trunk.replace("cum ", "")
    assert "also drain" not in said(gathered(branch, own, system="sanitary"))


def test_an_outlet_control_structure_is_no_outfall():
    draft = gathered("from,to / A,B", "id,type / A,Outlet Control Structure / B,Outlet")
    assert each(draft, "nodes", "kind") == [None, "outfall"]


def test_a_length_well_short_of_its_line_is_named():
    lines = [(0, 0), (211, 0)], [(211, 0), (420, 0)], [(420, 0), (467, 0)]
    draft = gathered(layer("id,length (ft) / P,200 / Q,200 / R,40", *lines))
    assert "The length given for P is used, but" in " ".join(draft.notices)


@pytest.mark.parametrize(
    ("stop", "start", "doubted"),
    [
        ("MH-2", "MH2", True),
        ("mh 2", "MH\u201302", True),
        ("02", "2", True),
        ("1-11", "11-1", False),
        ("M2", "M2", False),
    ],
)
def test_a_line_broken_by_a_hyphen_has_no_flow_checked_below(stop, start, doubted):
    draft = gathered(f"from,to / A,{stop} / {start},Z")
    assert each(draft, "unmodelled", "flow_below") == [[start]] * doubted
    branch = gathered(f"from,to / A,{stop} / K,{start} / {start},Z")
    assert each(branch, "unmodelled", "flow_below") == [[start]] * doubted


def test_an_invert_elevation_is_preferred_to_the_depth_beside_it():
    draft = gathered("from,to / A,B", "id,RIMELEV,INVERT,INVERTELEV / A,30,9,21 / B,28,7.2,20.8")
    assert each(draft, "pipes", "invert_down") == [20.8]
