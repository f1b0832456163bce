"""Tables that can be read in more than one way, under headings of many kinds."""

import re
import zipfile

import networks
import pytest
import xlsxwriter
from helpers import GPM
from schedules import chain, column, ends, notes, reader

from checker import InputError, check
from checker.readers import read_site

LINE = "Pipe,From,To,Inv Up,Inv Down\nA,MH1,MH2,104,103\nB,MH2,MH3,102.9,102"


@pytest.fixture
def read(write):
    return reader(write, system="storm")


@pytest.fixture
def answers(read):
    """The site under each answer that the question offers."""

    def sites(*tables, **options):
        with pytest.raises(InputError) as caught:
            read(*tables, **options)
        (problem,) = caught.value.problems
        offers = (
            re.findall(r'--column "(.*?)=(.*?)"', part) for part in problem.hint.split(", or ")
        )
        chosen = [dict(offer) for offer in offers if offer and offer[0][1] != "HEADING"]
        return [read(*tables, columns=columns, **options) for columns in chosen]

    return sites


@pytest.mark.parametrize(
    "manholes",
    [
        "Structure ID;Next Structure;Cover Level;Material\nMH1;MH2;104,3;Brick\nMH2;MH3;111;Brick",
        "Tract 9\n\nTop Elev,Outlets To,MH No.\n104.3,MH2,MH1\n111,MH3,MH2",
        "Manhole,Upstream MH,Downstream MH,Rim,Dia (in)\nMH1,,MH2,104.3,48\nMH2,MH1,MH3,111,48",
        "OBJECTID,Tag,Rim Elev\n1,MH1,104.3\n2,MH2,111",
        "Tag,Rim Elev,Top of Pipe Elev,Pipe Dia (in)\nMH1,104.3,99,8\nMH2,111,98,8",
        "Name,Label,Rim\nMH2,MH1,104.3\nX,MH2,111",
    ],
)
def test_a_table_of_manholes_is_found_by_the_ids_that_the_pipes_use(read, manholes):
    site = read(LINE, manholes)
    assert column(site.pipes, "id") == ["A", "B"]
    assert [(node.id, node.rim) for node in site.nodes[:2]] == [("MH1", 104.3), ("MH2", 111)]
    assert site.nodes[0].diameter in (None, 4)


def test_one_row_of_manholes_is_not_the_headings(read):
    assert read(LINE, "Manhole,Rim,Drains To\nMH1,104.3,MH2").nodes[0].rim == 104.3


def test_two_columns_that_both_name_the_nodes_are_asked_about(answers):
    sites = answers("from,to\n1,2", "ID,Label,Rim\n1,2,60\n2,1,58")
    assert [{node.id: node.rim for node in site.nodes}["1"] for site in sites] == [60, 58]


def test_manholes_that_no_pipe_names_are_asked_about(answers):
    (site,) = answers(LINE, "id,rim\nMH-1,60\nMH-2,58")
    assert len(site.nodes) == 5


def test_the_ends_are_the_columns_that_join(read):
    pipes = "Start Node ID,Stop Node ID,Start Node,Stop Node\n39,40,A,B\n40,41,B,C"
    assert ends(read(pipes))[0] == ("39", "40")
    assert ends(read(pipes, "Label,Rim\nA,60\nB,58"))[0] == ("A", "B")
    assert ends(read("US MH,Up MH,DS MH\nx,A,B\ny,B,C"))[0] == ("A", "B")


def test_a_pipe_may_name_the_pipe_below_it(read):
    site = read("Pipe,US MH,Downstream Pipe\nP1,A,P2\nP2,B,Outfall")
    assert ends(site) == [("A", "B"), ("B", "Outfall")]


@pytest.mark.parametrize(
    ("table", "ids"),
    [
        ("ID,Reach,From,To\n7,a,X,Y\n8,b,Y,Z", ["7", "8"]),
        ("Line,Name,From,To\nA,P1,X,Y\nA,P2,Y,Z", ["P1", "P2"]),
        ("ID,Label,From,To\n7,P1,1,2\n8,P2,2,3", ["7", "8"]),
        ("ID,Label,From,To\n7,P1,X,Y\n8,P2,Y,Z", ["P1", "P2"]),
        ("ID,Label,From,To\n7,P1,X,Y\n8,P1,Y,Z", ["7", "8"]),
    ],
)
def test_a_pipes_id_tells_it_apart(read, table, ids):
    assert column(read(table).pipes, "id") == ids


def test_a_report_of_lines_with_its_footer(read):
    site = read(
        "Line #,To Line,Pipe Size (mm),Inv Elev Dn (m)\n1,End,450,30\n2,1,375,31\n3,,375,30\n"
        "Project File: a.stm,,,Number of lines: 3"
    )
    assert ends(site) == [("1", "End"), ("2", "1"), ("3", "Outfall of 3")]
    assert not site.bad_rows


@pytest.mark.parametrize(
    ("second", "manholes", "count"),
    [("100.5,104", "", 1), ("120,104", "", 2), ("100,105", "", 2), ("120,", "id,rim\nOut,104", 1)],
)
def test_a_word_for_an_outfall_is_one_node_unless_the_levels_differ(read, second, manholes, count):
    site = read(f"from,to,inv dn,rim dn\nA,Out,100,104\nB,Out,{second}", *filter(None, [manholes]))
    assert len({pipe.to_node for pipe in site.pipes}) == count


@pytest.mark.parametrize(
    ("headings", "rows"),
    [
        ("D (in),d (in)", ["8,4", "10,6"]),
        ("d (in),Pipe (in)", ["4.2,8", "5,10"]),
        ("Dn (in),Size (in)", ["4.2,8", "5,10"]),
        ("D,Size,y/D (%)", ["4,8,50", "6,10,60"]),
        ("Ø (in),Cover", ["8,4", "10,6"]),
        ("Size (in),Size (mm)", ["8,203", "10,254"]),
        ("Size,Size", ["8,", ",10"]),
        ("Proposed Pipe Dia.", ["8", "10"]),
        ("Diameter (Inside)", ["8", "10"]),
    ],
)
def test_the_diameter_is_the_column_of_pipe_sizes(read, headings, rows):
    sizes = column(read(chain(headings, *rows)).pipes, "diameter")
    assert sizes == pytest.approx([8 / 12, 10 / 12])


def test_a_bore_is_not_passed_over_for_its_nominal_size(read):
    (pipe,) = read(chain("Inside Dia (in),Nominal Dia (in)", "7.75,8")).pipes
    assert pipe.diameter * 12 == pytest.approx(7.75)


@pytest.mark.parametrize(
    ("headings", "row", "inches"),
    [("d (in),Weite (in)", "4.2,8", [8, 4.2]), ("Size (in),Size (in)", "8,12", [8, 12])],
)
def test_a_doubtful_diameter_is_asked_about(answers, headings, row, inches):
    sizes = [site.pipes[0].diameter * 12 for site in answers(chain(headings, row))]
    assert sizes == pytest.approx(inches)


def test_a_second_row_of_headings_is_no_pipe(read):
    site = read(
        "US,DS,Diameter (in),,Q (cfs),\n,,Required,Chosen,Subarea,Line\n"
        "1,2,7.2,8,3,3\n2,3,9.1,10,3,5.9"
    )
    assert [(pipe.diameter * 12, pipe.flow) for pipe in site.pipes] == [(8, 3), (10, 5.9)]
    assert not site.bad_rows


@pytest.mark.parametrize(
    ("headings", "rows", "lengths"),
    [
        ("Length (Scaled),Length (User Defined)", ["200,0", "90,250"], [200, 250]),
        ("Length (User Defined),Length (Scaled),Has User Defined Length?", ["5,200,No"], [200]),
        ("Length (User Defined),Length (Scaled),Length (Unified)", ["5,6,200"], [200]),
        ("Length,Pipe Length,Inv Up,Inv Dn,Slope", ["150,200,51,50,0.005"], [200]),
        ("Length,Pipe Length", ["200,196"], [200]),
    ],
)
def test_one_of_several_lengths(read, headings, rows, lengths):
    assert column(read(chain(headings, *rows)).pipes, "length") == lengths


def test_inverts_that_differ_are_asked_about(answers):
    sites = answers(chain("Inv Up,US Invert", "100,100.1"))
    assert [site.pipes[0].invert_up for site in sites] == [100, 100.1]


@pytest.mark.parametrize(
    "headings",
    ["Q (cfs),ΣQ (cfs)", "Inlet Q (cfs),Pipe Q (cfs)", "Flow (cfs),Zulauf (cfs)", "Added Q,Q"],
)
def test_a_pipe_carries_the_column_that_runs_up_the_other(read, headings):
    assert column(read(chain(headings, "3,3", "3,5.9")).pipes, "flow") == [3, 5.9]


def test_a_capacity_is_no_running_total(read):
    site = read(chain("Q (cfs),Capacity (cfs)", "1,8", "1,8", "1,8"))
    assert column(site.pipes, "flow") == [1, 1, 1]


def test_increments_alone_are_loads(read):
    site = read(chain("Incr. Q (cfs)", 3, 4))
    assert (column(site.pipes, "flow"), column(site.loads, "flow")) == ([None, None], [3, 4])


def test_flows_that_keep_falling_are_asked_about(answers):
    added, carried = answers(chain("Q (cfs)", 5, 3, 4, 2))
    assert column(added.loads, "flow") == column(carried.pipes, "flow") == [5, 3, 4, 2]
    assert (added.pipes[0].flow, carried.loads) == (None, ())


def test_a_bare_flow_that_no_such_pipe_could_carry_is_asked_about(answers):
    (site,) = answers(chain("Size (mm),Q", "300,80"), units="si")
    assert site.pipes[0].flow * 0.3048**3 == pytest.approx(0.08)


@pytest.mark.parametrize(
    ("headings", "rows", "own"),
    [
        ("Homes,Homes Served,Q avg (gpm)", ["4,4,8", "3,7,14", "1,8,16"], [8, 6, 2]),
        ("Total Pop.,ADWF (gpm)", ["40,8", "70,14"], [8, 6]),
        ("Homes,Homes Served,ADWF (gpm)", ["1,1,2", "2,3,4", "3,6,6"], [2, 4, 6]),
        ("ADWF (gpm),Through (gpm)", ["2,2", "4,6", "6,12"], [2, 4, 6]),
        ("Total ADWF (gpm),ADWF (gpm)", ["2,2", "6,4", "12,6"], [2, 4, 6]),
        ("Entering (gpm),ADWF (gpm)", ["2,2", "4,6", "3,9"], [2, 4, 3]),
        ("Cum. Average Flow (gpm)", [8, 14], [8, 6]),
        ("Total Average Flow (gpm)", [8, 14, 16], [8, 6, 2]),
        ("Total Average Flow (gpm)", [8, 14, 3], [8, 14, 3]),
        ("ADWF (gpm)", [8, 14], [8, 14]),
        ("ADWF (gpm)", [5, 5, 5], [5, 5, 5]),
        ("Local ADWF (gpm)", [1, 2, 3], [1, 2, 3]),
        ("ADWF (gpm)", range(1, 8), [1] * 7),
    ],
)
def test_a_load_is_what_its_row_adds(read, headings, rows, own):
    loads = read(chain(headings, *rows), system="sanitary").loads
    assert [load.average_flow * GPM for load in loads] == pytest.approx(own)


@pytest.mark.parametrize(("heading", "count"), [("EDU", 3), ("EDU", 6), ("Total EDU", 2)])
def test_growth_with_nothing_else_to_go_by_is_asked_about(answers, heading, count):
    rows = range(1, count + 1)
    running, own = answers(chain(heading, *rows), system="sanitary")
    assert (column(running.loads, "edu"), column(own.loads, "edu")) == ([1] * count, list(rows))


def test_a_table_of_loads_is_a_running_total_only_if_it_says_so(read):
    pipes = chain("size", 8, 8, 8, 8)
    for heading, own in (("EDU", [1, 3, 7]), ("Cumulative EDU", [1, 2, 4])):
        site = read(pipes, f"Node,{heading}\nN0,1\nN1,3\nN3,7", system="sanitary")
        assert column(site.loads, "edu") == own


def test_a_running_total_that_falls_is_a_bad_row(read):
    site = read(chain("Cum. EDU", 10, 20, 15), system="sanitary")
    assert [(row.id, row.flow_below) for row in site.bad_rows] == [("N2-N3", ("N2",))]


def test_a_flow_that_is_not_worked_from_the_dwellings_is_asked_about(answers):
    by_edu, by_flow = answers(chain("EDU,ADWF (gpm)", "40,8", "20,7"), system="sanitary")
    assert (column(by_edu.loads, "edu"), column(by_flow.loads, "edu")) == ([40, 20], [None, None])


def test_a_row_without_dwellings_keeps_its_flow(read):
    site = read(chain("EDU,ADWF (gpm)", "40,8", ",7"), system="sanitary")
    assert [(load.edu, load.average_flow) for load in site.loads] == [
        (40, None),
        (None, pytest.approx(7 / GPM)),
    ]


def test_a_catchment_drains_to_the_column_that_names_nodes(read):
    (load,) = read(LINE, "Name,Goes Into,Type,Area,C\nB1,MH2,Roof,2,0.9").loads
    assert (load.node, load.name) == ("MH2", "B1")
    (load,) = read(LINE, "Name,Zu,Area,C\nB1,MH2,2,0.9").loads
    assert load.node == "MH2"


@pytest.mark.parametrize(
    "table",
    [
        "Manhole,Downstream MH,Lid,IL In,IL Out,Length\nA,B,112,,104,200\nB,C,111,103,102.9,200\n"
        "C,,110,101.9,,",
        "From,To,Length,Slope (%),Invert,,Rim\n,,,,In,Out,\nA,B,200,0.5,104.1,104,112\n"
        "B,C,200,0.5,103,102.9,111\nC,D,200,0.5,101.9,101.8,110",
    ],
)
def test_rows_of_manholes_give_each_pipe_the_next_rows_inlet(read, table):
    site = read(table)
    assert [(p.invert_up, p.invert_down) for p in site.pipes[:2]] == [(104, 103), (102.9, 101.9)]
    assert {node.id: node.rim for node in site.nodes}["C"] == 110
    assert not site.bad_rows


@pytest.mark.parametrize(
    ("headings", "first"), [("Inv In,Inv Out", 104.1), ("US Invert,DS Invert", "")]
)
def test_more_drop_than_fall_is_asked_about(answers, headings, first):
    manholes, pipes = answers(chain(headings, f"{first},104", "103,102.9", "101.9,101.8"))
    assert column(manholes.pipes, "invert_down") == [103, 101.9, None]
    assert column(pipes.pipes, "invert_down") == [104, 102.9, 101.8]


@pytest.mark.parametrize(
    ("headings", "rows"),
    [
        ("Inv In,Inv Out", ["104,103", "102.9,102"]),
        ("Inv In,Inv Out", ["104,103", "101.6,100.6"]),
        ("Inv In,Inv Out,L,S", ["104,103,200,0.005", "99,98,200,0.005"]),
        ("Inv Up,Inv Dn", ["104,103", "99,98"]),
    ],
)
def test_an_ordinary_table_of_pipes_is_not(read, headings, rows):
    assert read(chain(headings, *rows)).pipes[0].invert_up == 104


@pytest.mark.parametrize(("slope", "invert"), [(0.005, 104), (0.008, None)])
def test_one_invert_on_a_row_is_used_if_the_slopes_bear_it_out(read, slope, invert):
    site = read(chain("Invert,L,S", f"104,200,{slope}", f"103,200,{slope}"))
    assert site.pipes[0].invert_up == invert


@pytest.mark.parametrize(
    ("heading", "forward", "backward"),
    [
        ("Flow", "Start to End", "End to Start"),
        ("Direction", "", "Reversed"),
        ("Reversed?", "no", "yes"),
        ("Flow Direction", "By Slope", "By Slope"),
    ],
)
def test_a_pipe_is_turned_round(read, heading, forward, backward):
    site = read(
        f"From,To,From Invert,To Invert,From Rim,L,S,{heading}\n"
        f"1,2,51,50,60,200,0.005,{forward}\n3,2,49,50,58,200,-0.005,{backward}"
    )
    assert ends(site) == [("1", "2"), ("2", "3")]
    assert "are turned round: 3." in notes(site)
    assert (site.pipes[1].invert_up, site.pipes[1].stated_slope) == (50, None)
    assert {node.id: node.rim for node in site.nodes} == {"1": 60, "2": None, "3": 58}


def test_slopes_may_be_negative_where_pipes_fall(read):
    site = read(chain("inv up,inv dn,L,S", "51,50,200,-0.005", "50,49,200,-0.005", ",,200,-0.01"))
    assert (column(site.pipes, "stated_slope"), site.pipes[2].slope) == ([None] * 3, 0.01)


@pytest.mark.parametrize(
    ("heading", "working", "idle"),
    [
        ("State", "Proposed", "Abandoned"),
        ("Status", "", "Existing - to be removed"),
        ("Enabled", "1", "0"),
        ("Abandoned?", "N", "Y"),
    ],
)
def test_idle_pipes_and_their_manholes_are_left_out(read, heading, working, idle):
    pipes = f"id,from,to,{heading}\nP,A,B,{working}\nX,B,C,{idle}"
    site = read(pipes, "id,rim,active\nA,60,no\nB,59,\nC,58,yes\nD,57,no")
    assert (column(site.pipes, "id"), column(site.nodes, "rim")) == (["P"], [60, 59])
    assert (
        "these nodes are inactive or abandoned, and are left out: C, D." in site.origin.notices[-1]
    )


def test_a_table_of_idle_pipes_says_so(read):
    with pytest.raises(InputError, match="Every pipe is marked as inactive"):
        read(chain("active", "no"))
    assert read(chain("active", "no"), columns={"active": "none", "status": "none"}).pipes


@pytest.mark.parametrize(
    ("size", "fields"),
    [
        ("2 x 24 in", (2, "circle", 2, None, None, None)),
        ("2x24", (2, "circle", 2, None, None, None)),
        ("Twin 36", (2, "circle", 3, None, None, None)),
        ("(3) 36 in. CMP", (3, "circle", 3, None, None, "CMP")),
        ("RCP 24\u201d", (1, "circle", 2, None, None, "RCP")),
        ("2/609.6mm", (2, "circle", 2, None, None, None)),
        ("DBL 8' x 4' Box Culvert", (2, "box", None, 8, 4, None)),
        ("4'H x 6'W RCB", (1, "box", None, 6, 4, "RCB")),
        ("6x12 RCB", (1, "box", None, 6, 12, "RCB")),
        ("4'x4'", (1, "box", None, 4, 4, None)),
        ("1828.8x1219.2 box", (1, "box", None, 6, 4, None)),
        ("18x30 Elliptical", (1, "ellipse", None, 2.5, 1.5, None)),
        ("30x18 VERCP", (1, "ellipse", None, 1.5, 2.5, "RCP")),
        ("24x24", (1, "other", None, 2, 2, None)),
        ("1'-6\u2033", (1, "circle", 1.5, None, None, None)),
    ],
)
def test_a_size_as_it_is_called_out(read, size, fields):
    (pipe,) = read(chain("size (in)", size).replace(" (in)", " (in)" * ("1828" not in size))).pipes
    names = ("barrels", "shape", "diameter", "width", "height", "material")
    assert tuple(getattr(pipe, name) for name in names) == pytest.approx(fields)


def test_a_size_takes_its_shape_from_the_row(read):
    (pipe,) = read(chain("size,shape,material", "18x30,Ell,Steel")).pipes
    assert (pipe.shape, pipe.width, pipe.height, pipe.material) == ("ellipse", 2.5, 1.5, "Steel")


def test_a_range_of_sizes_is_not_a_count_of_barrels(read):
    assert [row.id for row in read(chain("size", "8-10", 12)).bad_rows] == ["N0-N1"]


def test_shapes_by_other_names(read):
    site = read(chain("shape,size", "RND,18", "Polyline,18", "Semi-circular,18", "Zed,18"))
    assert column(site.pipes, "shape") == ["circle", "circle", "other", "other"]
    assert "geometry is checked: zed." in notes(site)


@pytest.mark.parametrize(
    ("units", "row", "slope"),
    [
        ("us", "23.6,100.09,100.00,0.40", 0.004),
        ("us", "25,100.09,100.00,0.40", 0.09 / 25),  # a whole digit short
        ("us", "60,100.2,100.0,0.40", 0.004),
        ("us", "60,100.20,100.00,0.40", 0.2 / 60),
        ("us", "300,101,100,0.40", 1 / 300),
        ("si", "8.6,30.53,30.50,0.40", 0.004),
        ("si", "8.6,30.530,30.500,0.40", 0.03 / 8.6),
        ("si", "60,30.7,30.5,0.40", 0.2 / 60),
    ],
)
def test_a_slope_is_allowed_the_rounding_that_the_inverts_show(write, units, row, slope):
    path = write("p.csv", chain("length,inv up,inv dn,slope (%)", row))
    assert check(path, units=units, fixes="none").pipes["N0-N1"]["slope"] == pytest.approx(slope)


@pytest.mark.parametrize(
    ("rows", "reported"),
    [
        (["40,100.40,100.00,1.11"], False),
        (["40,100.40,100.00,1.24"], False),  # 8 ft less gives 1.25 %
        (["40,100.40,100.00,1.32"], True),
        (["20,100.400,100.000,2.22"], False),  # 2 ft less gives 2.222 %
        (["40,100.40,100.00,0.90"], True),
        (["40,100.40,100.00,1.11", "100,99.00,98.00,1.00"], True),
        (["1000,103.60,100.00,0.4"], False),
        (["1000,103.60,100.00,0.40"], True),
        (["1000,106.00,100.00,1"], True),
    ],
)
def test_a_slope_that_differs_from_its_inverts(read, rows, reported):
    site = read(chain("length,inv up,inv dn,slope (%)", *rows))
    assert (site.pipes[0].stated_slope is not None) == reported


TWINS = (
    "Pipe,From,To,Length,Inv Up,Inv Dn\n"
    "a,M1,T,100,50,49\nb,T,M2,100,49,48\nc,M3,T,200,60,59\nd,T,M2,300,59,48"
)


@pytest.mark.parametrize(
    "manholes",
    [
        "MH,Northing,Easting\nM1,0,0\nT,0,100\nM2,0,200\nM3,300,400\nT,300,200",
        "MH,Invert\nM1,50\nT,48.9\nM2,48\nM3,60\nT,59",
    ],
)
def test_twins_are_told_apart(read, manholes):
    site = read(TWINS, manholes)
    assert ends(site) == [("M1", "T"), ("T", "M2"), ("M3", "T (2)"), ("T (2)", "M2")]
    assert column(site.bad_rows, "id") == ["T (2)"]


def test_twins_that_nothing_tells_apart_are_still_a_finding(read):
    site = read(TWINS, "MH,Rim,X,Y\nM1,70,,\nT,70,0,0\nM2,70,,\nM3,70,,\nT,71,9,9")
    assert (ends(site)[2], column(site.bad_rows, "id")) == (("M3", "T"), ["T"])


def test_an_error_is_not_the_name_of_a_node(read):
    site = read("id,from,to\nP,A,B\nQ,B,#REF!\nR,C,B")
    assert (column(site.pipes, "id"), column(site.bad_rows, "id")) == (["P", "R"], ["Q"])


def test_formulas_without_a_value_are_named(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "b.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["From", "To", "Length (ft)"])
        for row, value in enumerate(["#N/A", 777, 90], 1):
            sheet.write_row(row, 0, [f"N{row}", f"N{row + 1}"])
            sheet.write_formula(row, 2, "=Z1", None, value)
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content.replace(b"<v>777</v>", b"<v/>"))
    site = read_site(path)
    first, second = site.bad_rows
    assert "shows #N/A" in first.problem
    assert "no saved result" in second.problem
    assert site.pipes[2].length == 90


def test_a_hidden_sheet_is_read_when_it_is_named(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "b.xlsx") as book:
        book.add_worksheet("Cover")
        (sheet := book.add_worksheet("Old")).hide()
        sheet.write_row(0, 0, ["From", "To"])
        sheet.write_row(1, 0, ["A", "B"])
    with pytest.raises(InputError, match=r"Hidden sheets \(Old\)"):
        read_site(path, units="us")
    assert read_site(path, units="us", sheets=["Old"]).pipes


def test_two_versions_of_the_pipes_name_the_sheets_to_keep(tmp_path, read):
    rows = [["From", "To"], ["A", "B"]]
    path = networks.workbook(tmp_path / "b.xlsx", Dry=rows, Wet=rows, MH=[["id", "rim"], ["A", 9]])
    with pytest.raises(InputError, match='give --sheet "Dry" --sheet "MH", or --sheet "Wet" --s'):
        read_site(path, units="us")
    with pytest.raises(InputError, match="leave the other file out"):
        read(LINE, LINE)
    assert column(read("from,to\nA,B\nB,C", "from,to\nA,B\nD,C").bad_rows, "id") == ["A-B"]


def test_a_long_table_in_no_order_is_judged_on_a_sample(read):
    rows = [f"N{at},N{at + 1},{at + 1}" for at in range(1009)]
    shuffled = [rows[at * 389 % 1009] for at in range(1009)]
    site = read("\n".join(["from,to,EDU", *shuffled]), system="sanitary")
    assert set(column(site.loads, "edu")) == {1}


def test_a_row_of_totals_is_no_pipe_though_it_sums_the_manholes_numbers(read):
    site = read("Pipe,From,To,Length\nA,1,2,\uff12\uff13\uff0e\uff16\nB,2,3,50\nTotal,3,5,73.6")
    assert [(pipe.id, pipe.length) for pipe in site.pipes] == [("A", 23.6), ("B", 50)]


def test_a_level_pipe_is_not_given_a_slope_by_rounding(read):
    (pipe,) = read(chain("length,inv up,inv dn,slope (%)", "20,100.5,100.5,0.40")).pipes
    assert (pipe.slope, pipe.stated_slope) == (None, 0.004)


def test_a_total_flow_that_keeps_falling_is_taken_as_it_is(read):
    assert column(read(chain("Total Q (cfs)", 5, 3, 4, 2)).pipes, "flow") == [5, 3, 4, 2]


def test_tables_of_manholes_may_share_one_but_not_most(read):
    assert len(read(LINE, "id,rim\nMH1,110", "id,rim\nMH1,110\nMH2,109").bad_rows) == 1
    with pytest.raises(InputError, match="list the same nodes"):
        read(LINE, *["id,rim\nMH1,110\nMH2,109"] * 2)


def test_a_column_without_a_heading_is_named_by_its_number(read):
    site = read("from,to,,Run\nA,B,8,70\nB,C,x,80", columns={"diameter": "#3 (in)", "n": "none"})
    assert site.pipes[0].diameter * 12 == pytest.approx(8)
    assert site.bad_rows[0].problem.startswith("#3: ")
    site = read("from,to,Run\nA,B,70\nB,C,x", columns={"length": "run"})
    assert site.bad_rows[0].problem.startswith("Run: ")


@pytest.mark.parametrize(("first", "count"), [("MH1", 2), ("X1", 4)])
def test_manholes_with_lengths_are_pipes_unless_those_are_listed(read, first, count):
    chained = f"Manhole,Drains To,Rim,Length\n{first},X2,110,90\nX2,MH2,109,80"
    assert len(read(LINE, chained).pipes) == count


def test_headings_with_digits_are_told_from_data_by_the_numbers_below(read):
    assert ends(read("MH1,MH2,Length\nMH7,MH8,70\nMH8,MH9,80"))[0] == ("MH7", "MH8")
    with pytest.raises(InputError, match="No table of pipes"):
        read("MH1,MH2,60\nMH2,MH3,70\nMH3,MH4,80")


@pytest.mark.parametrize("group", ["Runoff (cfs)", "Q"])
def test_a_word_under_a_quantity_is_not_a_heading_of_its_own(read, group):
    site = read(f"From,To,{group},,Size\n,,Subarea,Pipe,\n1,2,3,3,18\n2,3,3,5.9,18")
    assert column(site.pipes, "id") == ["1-2", "2-3"]


def test_a_field_that_the_user_ignores_is_not_taken_from_a_size(read):
    assert read(chain("size", "24 in RCP"), columns={"material": "none"}).pipes[0].material is None


def test_a_row_of_data_with_a_word_among_its_numbers_is_not_the_headings(read):
    with pytest.raises(InputError, match="No table of pipes"):
        read("MH1,MH2,60,see plan\nMH2,MH3,70,8\nMH3,MH4,80,8")


@pytest.mark.parametrize(
    ("diameter", "width", "height", "feet"),
    [
        (12, 16, 12, 1 / 12),
        (16, 16, 12, 1 / 12),
        (18, 16, 12, 1),
        (8, 16, 10, 1),
        (36, 18, 12, 1 / 12),
    ],
)
def test_a_box_is_in_inches_where_its_neighbours_or_its_other_side_show_it(
    read, diameter, width, height, feet
):
    heading = "Pipe,From,To,Shape,Diameter,Width,Height"
    box = read(f"{heading}\nA,M1,M2,CIR,{diameter},,\nB,M2,M3,BOX,,{width},{height}").pipes[1]
    assert (box.width, box.height) == pytest.approx((width * feet, height * feet))
