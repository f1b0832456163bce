"""Ordinary tables whose one faulty pipe is hidden if a heading or a word is misread.

An 18 in pipe at 0.5 % with n = 0.013 carries 7.43 cfs by Manning's equation, and 4.02 cfs with
n = 0.024.
"""

import pytest
from grids import asked, each, faults, found, gathered, in_line

from checker import check
from checker_common.units import QuantityError, parse_quantity

MANHOLES = "id,invert / N0,52 / N1,51"


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("n,Q10", "0.013,7.6"),
        ("n,25-yr Flow (cfs)", "0.013,7.6"),
        ("n,Q (M.G.D.)", "0.013,4.9"),
        ("n,Q (cumecs)", "0.013,0.215"),
        ("Mann. N,Q", "0.024,4.1"),
        ("n,Q,Pipe Type", "0.013,7.6,Reinforced Concrete"),
        ("n,Q,Type", "0.013,7.6,PVC pressure rated"),
        ("n,Q,In Service,Status", "0.013,7.6,No,Proposed"),
    ],
)
def test_a_pipe_that_is_too_small_is_reported(write, headings, cells):
    table = f"From,Lower End,Dia (in),Length (ft),Slope,{headings}\nA,B,18,300,1V:200H,{cells}"
    result = check(write("p.csv", table), system="storm", fixes="none")
    assert [item.rule for item in result.violations] == ["basic.over-capacity"]


def test_one_storms_flow_is_named_and_gives_way_to_catchments():
    assert "'Q10' is taken as the design flow" in gathered(in_line("Q10", 4)).notices[0]
    for table in (in_line("Area,C,Q10", "2,0.6,4"), in_line("Q 50%", 4)):
        assert each(gathered(table), "pipes", "flow") == [None]


@pytest.mark.parametrize(
    ("tables", "question"),
    [
        ([in_line("Q,Q100", "4,6")], "'Q100' is more than 'Q'"),
        ([in_line("Q,Q (Ultimate)", "4,6")], "is more than 'Q'"),
        ([in_line("Q,Q w/ Bypass (cfs)", "4,6")], "is more than 'Q'"),
        ([in_line("Area,C,Offsite Q", "2,0.6,4")], "'Offsite Q' may be a load"),
        ([in_line("Area,C,Offsite CA", "2,0.6,4")], "'Offsite CA' may be a load"),
        ([in_line("Area,C,Offsite Bypass (cfs)", "2,0.6,4")], "may be a load"),
        ([in_line("Size,Revised Size", "18,", "18,15")], "'Revised Size' differs from 'Size'"),
        ([in_line("Inv Up,Inv Up (As-Built)", "52,51.8")], "differs from 'Inv Up'"),
        ([in_line("Friction Factor", 0.024)], "may be Manning's n"),
        ([in_line("OutOffset", 0.6), MANHOLES], "'OutOffset' is not read"),
        ([in_line("Size", 18), "id,invert,Drop / N0,52, / N1,51,2"], "'Drop' is not read"),
        ([in_line("Size,Inv Dn,Design WSE", "18,53,", "18,51,52.6")], "may be its tailwater"),
        ([in_line("Size,Inv Dn,Boundary HGL", "18,51,52.6")], "may be its tailwater"),
        ([in_line("Size,Inv Dn", "18,51"), "id,rim,100-yr WSE / N1,58,52.6"], "its tailwater"),
        ([in_line("Dia (in)", 200, 250, 8)], "look like millimetres"),
        (["from,to,Flow / ,,(1000 gpd) / A,B,40"], "'1000 gpd' is not a known unit"),
    ],
)
def test_a_column_that_could_hide_a_fault_is_asked_about(tables, question):
    assert question in asked(*tables)


@pytest.mark.parametrize(
    "tables",
    [
        [in_line("Q,Q2", "4,3")],
        [in_line("Size,Revised Size", "18,", "15,15", "12,0")],
        [in_line("Friction Factor,Rough Grade", "0.005,0.05")],
        [in_line("OutOffset,Offset", "0,5"), MANHOLES],
        [in_line("Slope (%),Drop", "0.5,1"), MANHOLES],
        [in_line("Inv Up,Inv Dn,OutOffset", "52,51.6,0.6"), MANHOLES],
        [in_line("Size", 18), "id,inv in,inv out,invert,Drop / N0,,52,52, / N1,51,49,49,2"],
        [in_line("Size,Inv Dn,Boundary HGL", "18,51,52.4")],
        [in_line("Size,Inv Dn,Boundary HGL,TW", "18,51,52.6,53")],
        [in_line("Size,Inv Dn,HGL,Water Zone", "18,53,55,", "18,51,53,140")],
        [in_line("Size,Inv Dn", "18,51"), "id,rim,Water Table / N1,58,54"],
        ["from,to,Flow / ,,100-yr / A,B,40"],
    ],
)
def test_one_that_could_not_is_left_alone(tables):
    assert not asked(*tables)


def test_millimetres_among_inches_and_a_change_of_size_are_bad_rows():
    draft = gathered(in_line("Dia (in)", 108, 200, 110, 144, "12.5 ft", "8-12", 96))
    assert sorted(location for location, _ in faults(draft)) == ["p:3", "p:4", "p:7"]


@pytest.mark.parametrize("cell", ["-", "N/A", "0"])
def test_a_pipe_whose_flow_is_left_out_does_not_take_the_flow_above_it(cell):
    assert each(gathered(in_line("Q", 3, 5, cell)), "unmodelled", "flow_below") == [["N2"]]


@pytest.mark.parametrize(
    ("headings", "inverts"),
    [
        ("from,to,Inv Up,Inv Dn", (50, 51)),
        ("from,to,Start Inv,End Inv", (51, 50)),
        ("US MH,DS MH,Inv Up,Inv Dn", (51, 50)),
    ],
)
def test_upstream_is_upstream_however_a_pipe_is_drawn(headings, inverts):
    (pipe,) = gathered(f"{headings},Direction / A,B,50,51,Reverse").entries("pipes")
    assert (pipe["from"], pipe["invert_up"], pipe["invert_down"]) == ("B", *inverts)


@pytest.mark.parametrize(
    ("heading", "other", "kind"),
    [("Type", "Inlet", None), ("Type", "Manhole", "junction"), ("kind", "Inlet", "junction")],
)
def test_a_models_junction_is_a_manhole(heading, other, kind):
    draft = gathered(in_line("Size", 18), f"id,{heading} / N0,Junction / N1,{other}")
    assert each(draft, "nodes", "kind")[0] == kind


def test_a_description_gives_the_material_and_an_inlets_rim_is_upstream():
    draft = gathered(in_line("Description,Inlet/Rim El", "18 in CMP,58"))
    assert each(draft, "pipes", "material") == ["CMP"]
    assert each(draft, "nodes", "rim") == [58, None]


@pytest.mark.parametrize(
    ("other", "notice"),
    [
        ("Origin,Terminus,Length,Slope / K,L,90,0.01", "m is not read. If it lists pipes"),
        ("Origin,Terminus,Dia,Length,Slope / K,N1,12,90,0.01", "m is read as nodes"),
        ("Node,Area,C,Cf / N0,2,0.6,1.25", "'Cf' is not applied"),
        ("Node,Area,C,Cf / N0,2,0.6,1", ""),
    ],
)
def test_what_is_left_unread_is_named_first(other, notice):
    notices = gathered(in_line("Size", 18), other).notices
    assert [notice in each for each in notices] == [True] * bool(notice)


@pytest.mark.parametrize(
    ("text", "unit", "hint"),
    [
        ("1:350", "ft/ft", "Write a slope of 1 in 350 as 0.2857 %."),
        ("1 in 200", "%", "as 0.5 %."),
        ("1+50", "ft", "'1+50' is a station."),
        ("3:1", "ft/ft", "is not a known unit"),
        ("1:350", "ft", "is not a known unit"),
        ("40+12", "", "is not a known unit"),
    ],
)
def test_a_gradient_or_a_station_in_a_site_file_is_named(text, unit, hint):
    with pytest.raises(QuantityError) as caught:
        parse_quantity(text, unit)
    assert hint in str(caught.value)


@pytest.mark.parametrize("heading", ["\u0394Q", "+Q"])
def test_a_sign_marks_a_flow_as_each_rows_own(heading):
    assert each(gathered(in_line(heading, 2, 3, 4)), "loads", "flow") == [2, 3, 4]


@pytest.mark.parametrize(
    ("group", "word", "field"),
    [
        ("Flow (cfs)", "Inlet", None),
        ("Flow (gpm)", "Avg. Day", "average_flow"),
        ("Flow (cfs)", "Routed", "flow"),
        ("Diameter", "Outside", None),
    ],
)
def test_the_word_under_a_heading_may_make_it_another_figure(group, word, field):
    (table,) = found(f"from,to,{group} / ,,{word} / A,B,12")
    assert table.columns.keys() == {"from", "to", field} - {None}


@pytest.mark.parametrize(
    ("table", "question"),
    [
        (in_line("Flow (gpm),Peak", "90,3.5"), "Beside 'Peak', 'Flow (gpm)' may not yet be peaked"),
        ("Average Daily Flows /  / " + in_line("Flow (gpm)", 90), "Under 'Average Daily Flows'"),
        ("Average flow = 100 gpcd /  / " + in_line("Flow (gpm)", 90), ""),
        (in_line("No. of Pipes", 1, 5), "counts more pipes"),
        (in_line("No. of Pipes", 1, 4), ""),
        (in_line("Barrels", 1, 5), ""),
        ("from,to,size,from,to,size / A,B,8,C,D,8", "A second table of pipes"),
        ("from,to,size,from,to,size / A,B,8,A,B,8", ""),
        (in_line("Dia (in),Area (ac),C,Area (sf)", "18,3,0.6,1.77", "24,1,0.6,3.14"), ""),
        (in_line("Dia (in),Area (ac),C,Area (sf)", "18,3,0.6,900", "24,1,0.6,3.14"), "they differ"),
        (in_line("Home EDU,Shop EDU,Total EDU", "40,0,40", "24,5,69", "9,0,78"), ""),
        (in_line("Home EDU,Shop EDU,Total EDU", "40,0,40", "24,5,64", "9,0,73"), "may be a load"),
        (in_line("ADWF (gpm),PDWF (gpm)", "10,39", "16,61", "30,108"), ""),
        (in_line("ADWF (gpm),PDWF (gpm)", "10,39", "16,99", "30,200"), "may be a running total"),
    ],
)
def test_a_question_is_asked_only_where_the_figures_leave_a_doubt(table, question):
    said = asked(table, system="storm" if "Area" in table else "sanitary")
    assert question in said if question else not said


STATIONS = "Length,Sta Up,Sta Dn", "200,9+00,7+00", "200,7+00,5+00"
PUMPED = "Peak Flow (gpm),Pumped (gpm)", "200,"


@pytest.mark.parametrize(
    ("table", "notice"),
    [
        (in_line("Size (in),I.D. (in)", "18,17.4"), "'I.D. (in)' is less than 'Size (in)'"),
        (in_line("Size (in),I.D. (in),Liner (in)", "18,17.5,0.3"), ""),
        (in_line(*STATIONS, "200,5+00,2+89"), "the stations at p:4 are further apart"),
        (in_line(*STATIONS, "200,5+00,2+91"), ""),
        (in_line(*PUMPED, "270,150"), "seems to leave out 'Pumped (gpm)'"),
        (in_line(*PUMPED, "280,150", "290,150"), ""),
        (in_line("Peak Flow (gpm),I&I (gpm)", "200,50"), "is taken to include 'I&I (gpm)'"),
        (in_line("Design Flow (gpm),I&I (gpm)", "200,50"), ""),
        (in_line("Q (gpm),Inflow Allowance (gpm)", "200,50"), "is taken to include"),
        (in_line("Peak Flow (gpm),Extraneous (gpm)", "200,50"), "to include 'Extraneous (gpm)'"),
    ],
)
def test_a_figure_that_casts_doubt_on_another_is_named_first(table, notice):
    notices = gathered(table, system="sanitary").notices
    assert [notice in each for each in notices] == [True] * bool(notice)


@pytest.mark.parametrize(("heading", "is_named"), [("inv out", True), ("invert", False)])
def test_an_outlet_invert_that_is_below_its_pipe_is_named(heading, is_named):
    draft = gathered(in_line("inv up,inv dn", "52,51"), f"id,{heading} / N0,51.9")
    assert ("outlet invert is below the pipe's at N0" in " ".join(draft.notices)) is is_named


@pytest.mark.parametrize(
    ("loads", "field", "value"),
    [
        ("Node,Flow,Unit / N0,0.3,m3/s", "flow", 10.594),
        ("Node,Area,Area Units,C / N0,1.3,ha,0.8", "area", 139931),
        ("Node,Area,Units,C / N0,1.3,12,0.8", "area", 56628),
        ("All flows are in MGD /  / Node,Flow / N0,6", "flow", 9.2834),
        ("Flows in Basin 4 /  / Node,Flow / N0,6", "flow", 6),
    ],
)
def test_a_unit_may_stand_beside_its_column_or_in_the_title(loads, field, value):
    draft = gathered(in_line("Size", 18), loads)
    assert each(draft, "loads", field) == pytest.approx([value], rel=1e-4)


@pytest.mark.parametrize(
    ("headings", "row", "is_asked"),
    [
        ("Grade (%),Pipe Slope (%)", "2,0.2", True),
        ("n,Pipe n", "0.013,0.024", True),
        ("Dia,Size", "48,15", True),
        ("Dia,Actual Dia", "8,7.92", False),
        ("Length,Actual Length", "200,500", True),
        ("Length,Actual Length", "200,196", False),
        ("Rim Up,Prop Rim Up", "58,56", True),
        ("Dia,Selected Size", "21,18", True),
        ("Slope (%),Slope Provided (%)", "0.5,0.2", True),
        ("Slope (%),Slope Provided (ft/ft)", "0.5,0.005", False),
        ("Area,C,Post C", "3,0.3,0.8", True),
        ("Area,C,C100", "3,0.8,0.8", False),
        ("Area,C,Post C x A", "3,0.8,2.4", False),
    ],
)
def test_a_second_column_for_one_figure(headings, row, is_asked):
    assert ("they differ" in asked(in_line(headings, row))) is is_asked


@pytest.mark.parametrize(
    ("loads", "question"),
    [
        ("Node,Area,C,Paved Area / N0,1.5,0.8,2", "'Paved Area' may be a load"),
        ("Node,Area,C,Paved Area / N0,1.5,0.8,1", ""),
        ("Node,Area,,C / ,Paved,Lawn, / N0,1.5,1.5,0.6", "'Area (Lawn)' may be a load"),
        ("Node,Flow (cfs),Buildout (cfs) / N0,1,5", "'Buildout (cfs)' is more"),
    ],
)
def test_a_larger_load_beside_the_one_that_is_read(loads, question):
    said = asked(in_line("Size", 18), loads)
    assert question in said if question else not said


def test_a_description_that_gives_a_smaller_size_is_named():
    draft = gathered(in_line("Size,Description", "18,18 in RCP", "18,2 in cover", "18,15 in RCP"))
    assert draft.notices == [
        "In p, 'Description' gives a smaller size at p:4 than 'Size', which is used."
    ]


def test_a_material_may_give_a_shape():
    draft = gathered(in_line("Size,Material", "18,RCP", "23,HERCP", "22,CMP Arch"))
    assert each(draft, "pipes", "shape") == [None, "ellipse", "arch"]


@pytest.mark.parametrize(
    ("tables", "notice"),
    [
        ([in_line("Cum Area,C", "2,0.3", "3,0.5")], "If it is weighted"),
        ([in_line("Cum Area,C", "2,0.5", "3,0.5")], ""),
        ([in_line("Size", 18), "id,Top Elev,Throat / N0,58,57.2"], "'Throat' is below 'Top Elev'"),
        ([in_line("Size", 18), "id,Top Elev,Throat,Grate Length / N0,12,12,4"], ""),
        ([in_line("Area,C,Total CA", "2,0.5,1.5", "1,0.5,2.0")], "shows land above"),
        ([in_line("Area,C,Total CA", "2,0.5,1.25", "1,0.5,1.9")], ""),
        ([in_line("Area,C,Upstream Area", "2,0.5,2", "1,0.5,3")], ""),
        ([in_line("Flow (gpd)", 9000)], "is not peaked"),
        ([in_line("Peak Flow (gpd)", 9000)], ""),
        ([in_line("Size", 18), "id,Ground,FG / N0,58,56"], "'FG' is below 'Ground'"),
        ([in_line("Size", 18), "id,Rim,FG / N0,58,57.9"], ""),
        ([in_line("Q (cfs),Existing Flow (cfs)", "4,3")], "to include 'Existing Flow (cfs)'"),
        (["Line,To Line,Size / 1,Outfall,18 / 2,1,18 / 3,,18"], "line 3 names no line below it"),
        (["Line,To Line,Size / 1,,18 / 2,1,18 / 3,,18"], ""),
        (["MH,Drains To,Invert,Size,Length / A,B,52,18,90 / B,,51,,"], ""),
        ([in_line("Dia (in),Rise (in)", "23,14")], "'Rise (in)' is less than 'Dia (in)'"),
        ([in_line("Tailwater Depth", 4)], "'Tailwater Depth' is not used, and N1 is taken"),
        ([in_line("Size,TW", "18,55", "18,")], "'TW' is not used, and N2 is taken"),
        ([in_line("Size,TW", "18,55", "18,54")], ""),
        (["Starting HGL = 55.2 /  / " + in_line("Size", 18)], "'Starting HGL = 55.2' is not used"),
        ([in_line("Size", 18) + " / Note: tailwater is 55.2"], "'tailwater is 55.2' is not used"),
        ([in_line("Size", 18) + " / Note: no tailwater"], ""),
    ],
)
def test_a_level_or_an_area_that_is_not_used_is_named_first(tables, notice):
    assert [notice in each for each in gathered(*tables).notices] == [True] * bool(notice)


@pytest.mark.parametrize(
    ("heading", "field"),
    [
        ("Invert Elev (D/S)", "invert_down"),
        ("Invert Upper End", "invert_up"),
        ("Pipe Flow Q (cu.m/s)", "flow"),
        ("Drain Area A (acres)", "area"),
        ("Time of Conc. (min)", "inlet_time"),
    ],
)
def test_the_headings_of_highway_forms(heading, field):
    assert found(in_line(heading, 12))[0].columns[field].heading == heading
