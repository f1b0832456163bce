"""Flows that a table's reading would leave out, and cells that only look like values."""

import re

import pytest
from helpers import GPM, failing
from schedules import chain, column, ends, reader

from checker import InputError, check

PIPE = "Dia (in),Length (ft),Slope (%)"


@pytest.fixture
def read(write):
    return reader(write, likely_system="storm")


@pytest.fixture
def answers(read):
    """The site under each answer that the question offers."""

    def sites(*tables, match, **options):
        with pytest.raises(InputError, match=match) as caught:
            read(*tables, **options)
        parts = caught.value.problems[0].mend.split(", or ")
        offers = [dict(re.findall(r'--column "(.*?)=(.*?)"', part)) for part in parts]
        offers = [offer for offer in offers if "HEADING" not in offer.values()]
        return [read(*tables, columns=offer, **options) for offer in offers]

    return sites


def test_a_total_that_takes_in_more_than_the_rows_own_is_asked_about(answers):
    table = chain("EDU,Offsite EDU,Total EDU", "40,900,940", "25,,965", "10,,975")
    sites = answers(table, match="'Total EDU' is more than 'EDU' adds up to")
    assert [column(site.loads, "edu") for site in sites] == [
        [940, 25, 10],
        [940, 965, 975],
        [40, 25, 10],
    ]


def test_a_total_may_gain_part_way_down(answers):
    table = chain("Avg Flow (gpm),Cum Avg Flow (gpm)", "4,4", "3,7", "2,59", "1,60")
    total, *_ = answers(table, match="is more than")
    assert column(total.loads, "average_flow") == pytest.approx([q / GPM for q in (4, 3, 52, 1)])


def test_a_total_that_differs_by_rounding_is_not(read):
    site = read(chain("EDU,Total EDU", "1.4,1", "1.4,3", "1.4,4", "1.4,6"))
    assert column(site.loads, "edu") == [1.4] * 4


def test_a_larger_flow_beside_the_one_that_is_read(answers):
    table = chain(f"{PIPE},PDWF (gpm),PWWF (gpm)", "8,300,.8,100,380", "8,300,.8,120,440")
    wet, dry = answers(table, match=r"'PWWF \(gpm\)' is more than 'PDWF \(gpm\)'")
    assert column(wet.pipes, "flow") == pytest.approx([380 / GPM, 440 / GPM])
    assert column(dry.pipes, "flow") == pytest.approx([100 / GPM, 120 / GPM])


def test_flows_are_compared_in_one_unit(read, answers):
    # 1 cfs is 449 gpm.
    assert read(chain("Q (cfs),Wet (gpm)", "1,449", "2,898")).pipes[1].flow == 2
    assert answers(chain("Q (cfs),Wet (gpm)", "1,449", "2,990"), match="is more than")
    assert answers(chain("Q,Wet (cfs)", "1,2", "2,3"), match="is more than")
    assert read(chain("Q,Wet (L/s)", "0.1,100", "0.2,200"), units="si").pipes
    assert read(chain("Q (gpm),Wet (cfs)", "30,0.1", "70,0.2")).pipes  # rounded up


# Full, at n = 0.013: 18 in at 0.5 % carries 7.43 cfs, 24 in at 0.4 % 14.31, and at 0.6 % 17.52.
SIZES = ("18,200,.5", "24,200,.4", "24,200,.6")


@pytest.mark.parametrize(
    ("heading", "figures"),
    [
        ("Qmax (cfs)", (7.43, 14.31, 17.52)),
        ("Qd (cfs)", (3.71, 7.15)),
        ("Qd (cfs)", (9.66, 18.6, 22.8)),  # at n = 0.010
        ("Capacity (cfs)", (20, 21, 50)),
    ],
)
def test_a_capacity_is_no_larger_flow(read, heading, figures):
    rows = (f"{size},2,{full}" for size, full in zip(SIZES, figures, strict=False))
    assert read(chain(f"{PIPE},Q (cfs),{heading}", *rows)).pipes[0].flow == 2


def test_a_capacity_is_worked_from_inverts_and_the_tables_n(read):
    table = chain(
        "Dia (in),Length (ft),Inv Up,Inv Down,n,Q (cfs),Qmax (cfs)",
        "18,200,104,103,.010,2,9.66",
        "24,200,103,102.2,.010,2,18.6",
    )
    assert read(table).pipes[0].flow == 2


def test_a_flow_that_is_each_pipes_capacity_is_asked_about(answers, read):
    rows = [f"{size},{full}" for size, full in zip(SIZES, (7.4, 14.3, 17.5), strict=True)]
    sites = answers(chain(f"{PIPE},Q (cfs)", *rows), match="can carry when full")
    assert [site.pipes[0].flow for site in sites] == [None, 7.4]
    assert read(chain(f"{PIPE},Q (cfs)", rows[0])).pipes[0].flow == 7.4  # one may be chance


@pytest.mark.parametrize(
    ("headings", "rows"),
    [
        ("EDU,Pumped Flow (gpm)", ("40,", "25,45", "10,")),
        ("EDU,Pumped Flow (gpm)", ("40,450", "25,450", "10,450")),
        ("EDU,Pumped Flow (gpm)", ("40,20", "25,450", "10,450")),
        ("EDU,Pumped Flow (cfs)", ("400,", "250,1", "100,")),
        ("EDU,Dwelling Units,Pumped (gpm)", ("40,,", ",25,45", "10,,")),
        ("EDU,Offsite EDU", ("40,900", "25,", "10,")),
        ("EDU,Offsite EDU", ("40,40", "25,25", "10,")),
        ("EDU,Offsite EDU", ("40,30", "25,90", "10,20")),
        ("EDU,Offsite EDU", ("40,30", "25,", "10,")),
        ("EDU,Existing EDU", ("40,50", "25,60", "10,20")),
        ("Avg Flow (gpm),School (gpm)", ("40,", "25,15", "10,0")),
        ("Area (ac),C,Offsite (cfs)", ("3,.8,", "2,.8,15", "1,.8,")),
    ],
)
def test_a_load_that_stands_apart_is_asked_about(answers, headings, rows):
    (site,) = answers(chain(headings, *rows), match="may be a load that")
    assert len(site.loads) == 3


@pytest.mark.parametrize(
    ("headings", "rows"),
    [
        ("EDU,Sewage (gpm)", ("40,19", "25,31", "10,35")),
        ("EDU,Sewage (mgd)", ("40,0.01", "250,0.06", "10,0.00")),
        ("EDU,SF EDU,MF EDU", ("40,40,", "25,5,20", "10,10,")),
        ("EDU,EDU Served", ("40,40", "25,65", "10,75")),
        ("EDU,gpd per EDU", ("40,235", "25,235", "10,235")),
        ("Avg Flow (gpm),Homes (gpm),Shops (gpm)", ("40,40,", "25,10,15", "10,10,")),
        ("Avg Flow (gpm),Peaked (gpm)", ("40,120", "25,195", "10,225")),
    ],
)
def test_a_figure_that_is_worked_from_the_loads_is_not(read, headings, rows):
    assert len(read(chain(headings, *rows)).loads) == 3


@pytest.mark.parametrize(
    "tables",
    [
        [f"from,to,{PIPE},EDU\nA,B,8,200,.5,40\n,,,,,900\nB,C,8,200,.5,10\nC,D,8,200,.5,5"],
        [chain(PIPE, "8,200,.5", "8,200,.5"), "Node,EDU\nN0,400\n,500\nN1,30"],
        [chain(f"{PIPE},EDU", "8,200,.5,40", "8,200,.5,TBD", "8,200,.5,10")],
        [chain(f"{PIPE},Q (gpm)", "8,200,.5,40", "8,200,.5,?", "8,200,.5,")],
        [chain(f"{PIPE},EDU", "8,200,.5,40", "8,200,.5,-9999", "8,200,.5,10")],
        [chain(PIPE, "8,200,.5", "8,200,.5"), "Node,Avg Flow (gpm)\nN0,-999.0\nN1,30 gpm"],
    ],
)
def test_a_load_with_no_node_or_no_figure_leaves_the_flow_unknown(read, tables):
    result = check(read(*tables, system="sanitary"), "emwd", fixes="none")
    assert result.verdict == "fail"
    assert result.site.bad_rows
    assert list(result.pipes.values())[-1]["flow"] is None


def test_sums_with_no_label_are_no_loads(read):
    site = read("from,to,EDU\nA,B,40\nB,C,10\n,,50\nD,E,7\nE,C,2\n,,9\n,,59")
    assert (column(site.loads, "edu"), site.bad_rows) == ([40, 10, 7, 2], ())


def test_subareas_under_a_pipe_with_its_own_flow_are_remarks(read):
    site = read("from,to,Area (ac),C,Q (cfs)\nA,B,1,.8,5\n,,2,.5,\nB,C,1,.8,6")
    assert (column(site.pipes, "flow"), site.bad_rows) == ([5, 6], ())


@pytest.mark.parametrize(
    ("headings", "sound", "shifted"),
    [
        ("Street,Dia (in),Length (ft)", "Main,18,200", "Main, 24,18,200"),
        ("Dia (in),Length (ft)", "18,200", "18,1,200,"),
        ("Length (ft),Dia (in),Material", "200,18,RCP", "1,200,18,RCP"),
    ],
)
def test_a_row_that_a_stray_comma_has_shifted_is_left_out(read, headings, sound, shifted):
    site = read(chain(headings, sound, shifted, sound))
    assert ends(site) == [("N0", "N1"), ("N2", "N3")]
    assert [(row.kind, row.id) for row in site.bad_rows] == [("pipe", "N1")]
    assert [(row.flow_below, row.level_above) for row in site.bad_rows] == [(("N2",), ("N1",))]


@pytest.mark.parametrize(
    "table",
    [
        chain("Dia (in),Notes", "18,new", "18,Main St, 2 ft left", "18,"),
        chain("Dia (in)", "18", "18,see plan", "18"),
        chain("Dia (in)", "18,1", "18,2", "18"),
    ],
)
def test_a_cell_beyond_the_headings_need_not_shift_anything(read, table):
    assert column(read(table).pipes, "diameter") == [1.5] * 3


@pytest.mark.parametrize("numbers", ["1,2,3,4,5", "(1),(2),(3),(4),(5)"])
def test_the_numbers_of_the_columns_are_no_pipe(read, numbers):
    site = read(f"from,to,{PIPE}\n{numbers}\n1,2,8,200,.5")
    assert (column(site.pipes, "length"), site.bad_rows) == ([200], ())


def test_a_table_under_the_pipes_is_not_read_as_more_pipes(read):
    with pytest.raises(InputError, match="csv:4: A table of manholes"):
        read(chain(PIPE, "8,200,.5") + "\n\nManhole,Rim,Invert\nN0,110,104")


def test_an_unknown_end_joins_nothing(read):
    site = read("from,to,Dia (in)\nA,UNK,8\nUNK,C,8\nC,D,8\nD,E,8\nE,F,8")
    assert ends(site) == [("C", "D"), ("D", "E"), ("E", "F")]
    assert [row.flow_anywhere for row in site.bad_rows] == [True, False]


def test_an_end_with_no_structure_is_a_node_of_its_own(read):
    site = read("from,to,Dia (in)\n<none>,A,8\n<none>,A,8\nA,<none>,8\nNA,-,8")
    assert ends(site) == [
        ("Head of A", "A"),
        ("Head of A (2)", "A"),
        ("A", "Outfall of A"),
        ("NA", "Outfall of NA"),
    ]


def test_a_manhole_that_is_listed_keeps_its_name(read):
    assert ends(read("from,to\nA,UNK\nUNK,C", "MH,Rim\nA,110\nUNK,109\nC,108"))[0] == ("A", "UNK")


def test_nines_far_from_every_level_are_missing(read):
    site = read(chain("Rim Up,Inv Up,Inv Down", "9999,999.99,103", "110,103,-99", "0,102 ft,101"))
    assert column(site.nodes, "rim")[:2] == [None, 110]
    assert column(site.pipes, "invert_up") == [None, 103, 102]
    assert column(site.pipes, "invert_down") == [103, None, 101]
    assert read(chain("Inv Up,Inv Down", "999,998", "998,850")).pipes[0].invert_up == 999


def test_a_size_in_another_unit_is_a_bad_row(read):
    site = read(chain("Dia (in)", "18", "600", "96"))
    assert column(site.pipes, "diameter") == [1.5, None, 8]
    assert column(read(chain("Dia (ft)", "22", "24")).pipes, "diameter") == [22, 24]


def test_inverts_that_may_be_depths_are_asked_about(answers, read):
    headings = "Rim Up,Rim Down,Inv Up,Inv Down"
    (site,) = answers(chain(headings, "110,112,7,6", "112,114,6,5"), match="may hold depths")
    assert column(site.pipes, "invert_up") == [7, 6]
    assert read(chain(headings, "37,36,30,29", "36,90,29,28")).pipes
    assert read(chain(headings, "150,152,100,99")).pipes


def test_a_manholes_one_outlet_is_where_its_pipe_starts(read):
    site = read(
        "Structure,Rim,Inv In (N),Inv In (E),Inv Out,To Structure,Length (ft)\n"
        "A,112,,,104,C,200\nB,112,,,105,C,200\nC,111,103,104,102.9,D,200\nD,110,101.9,,,,"
    )
    assert column(site.pipes, "invert_up") == [104, 105, 102.9]
    assert (column(site.pipes, "invert_down"), site.bad_rows) == ([None] * 3, ())
    assert read(chain("Inv Out", "104")).pipes[0].invert_down == 104
    assert read(chain("Rim,Inv Down", "110,104")).pipes[0].invert_down == 104


def test_a_type_that_is_a_shape(read):
    site = read(chain("Line Type,Rise (in),Span (in)", "Box,24,36", "Cir,15,15"))
    assert column(site.pipes, "shape") == ["box", "circle"]
    assert read(chain("Type,Dia (in)", "B,18", "C,18")).pipes[0].shape == "circle"
    assert read(chain("Type,Dia (in)", "Force main,4", "Pipe,8")).pipes[0].kind == "force_main"


def test_headings_and_sizes_of_other_programs(read):
    site = read(
        chain(
            "Pipe Diameter or Height (in),Manning's Roughness,Slope (ft/100ft)", "18(2b),.012,.04"
        ),
        "Structure,Top of Grate\nN0,110",
    )
    pipe = site.pipes[0]
    assert (pipe.diameter, pipe.barrels, pipe.n, site.nodes[0].rim) == (1.5, 2, 0.012, 110)
    assert pipe.slope == pytest.approx(0.0004)


def test_dwellings_from_off_the_site_are_asked_about(answers):
    table = chain("Dwelling Units,Offsite Units", "40,900", "30,")
    assert answers(table, match="'Offsite Units' may be a load")


def test_a_sheet_of_flows_that_is_not_read_is_named_first(read):
    site = read(chain("EDU", "40"), "Connection,Pumped (gpm)\nN0,500", "Item,Cost\nPipe,500")
    assert [notice[:26] for notice in site.origin.notices] == ["m.csv has 'Pumped (gpm)', "]


@pytest.mark.parametrize(
    ("flows", "carried"), [((5, "", 6), [5, None, 6]), ((5, "", ""), [5, 5, 5])]
)
def test_a_blank_among_given_flows_is_not_checked(read, flows, carried):
    result = check(read(chain("Q (cfs)", *flows)), fixes="none")
    assert [figures["flow"] for figures in result.pipes.values()] == carried


LEVELS = "Dia (in),Length (ft),n,Q (cfs),Rim Up,Inv Up,Inv Down"
LINE = ("18,200,.013,5,110,104,103", "18,200,.013,6,110,103,102")  # its last crown is 103.5


@pytest.mark.parametrize(
    ("heading", "first", "last", "tailwater"),
    [
        ("Tailwater (ft)", "", "111", 111),
        ("Starting HGL", "", "102.5", 102.5),
        ("HGL Dn", "111.7 j", "111.0*", 111),
        ("HGL Dn", "104", "103.6", 103.6),
        ("HGL Dn", "see plan", "103.4", None),
        ("HGL Up", "112", "111", None),
    ],
)
def test_the_level_at_the_last_pipes_outlet(read, heading, first, last, tailwater):
    site = read(chain(f"{LEVELS},{heading}", f"{LINE[0]},{first}", f"{LINE[1]},{last}"))
    assert (column(site.nodes, "tailwater"), site.bad_rows) == ([None, None, tailwater], ())
    assert (heading in site.origin.readings[0].unused) == (tailwater is None)


def test_an_outfalls_water_surface_drowns_the_line(read):
    result = check(read(chain(LEVELS, *LINE), "Node,WSEL\nN1,105\nN2,111"), fixes="none")
    assert column(result.site.nodes, "tailwater") == [None, None, 111]
    assert failing(result, "basic.water-above-rim")  # 111 is above the rims


def test_a_stated_tailwater_outranks_a_computed_level(read):
    table = chain(f"{LEVELS},HGL Dn", f"{LINE[1]},111")
    assert read(table, "Node,Tailwater\nN1,105").nodes[0].tailwater == 105


def test_a_tailwater_that_cannot_be_read_leaves_the_levels_unknown(read):
    site = read(chain(f"{LEVELS},Tailwater", f"{LINE[0]},", f"{LINE[1]},#REF!"))
    assert column(site.bad_rows, "level_above") == [("N2",)]


def test_a_table_of_water_levels_is_no_second_list_of_manholes(read):
    manholes = "Node,Rim\nN0,110\nN1,110\nN2,112"
    site = read(chain(LEVELS, *LINE), manholes, "Node,Max HGL\nN0,112\nN1,111.5\nN2,111")
    assert (column(site.nodes, "tailwater"), site.bad_rows) == ([None, None, 111], ())
    assert read(chain(LEVELS, *LINE), manholes, "Node,Max HGL\nX1,112").pipes


def test_an_area_that_is_no_load_raises_no_doubt(read):
    site = read("from,to,Area (ac),Overland (cfs)\nA,B,2,\n,,9,\nB,C,3,50")
    assert (len(site.pipes), site.loads, site.bad_rows) == (2, (), ())


def test_a_catchment_with_no_node_is_a_bad_row(read):
    assert read("from,to,Area (ac),C\nA,B,2,.8\n,,9,.8\nB,C,3,.8\nC,D,1,.8").bad_rows


def test_a_short_row_of_rising_numbers_is_a_pipe(read):
    assert ends(read("Pipe,from,to\n1,2,3\n2,3,4")) == [("2", "3"), ("3", "4")]
    assert len(read(f"from,to,{PIPE},n\n1,2,3,4,5,6\n1,2,8,200,.5,.013").pipes) == 1


def test_a_pipe_may_be_named_like_a_heading(read):
    assert ends(read("from,to,Dia (in)\nA,Manhole,18\nManhole,Invert,18"))[1][0] == "Manhole"


@pytest.mark.parametrize(
    ("headings", "rows", "tailwater"),
    [
        ("Tailwater", ("A,O,104", "B,O,106", "C,O,105"), 106),
        ("HGL Dn", ("A,O,104",), 104),
        ("Shape,Span (ft),Rise (ft),Inv Dn,HGL Dn", ("A,O,box,4,3,102,104",), None),
        ("Direction,Tailwater", ("O,A,End to Start,104",), 104),
        ("Direction,HGL End", ("O,A,End to Start,109", "B,O,Start to End,104"), 104),
    ],
)
def test_which_level_an_outfall_takes(read, headings, rows, tailwater):
    site = read("\n".join([f"from,to,{headings}", *rows]))
    assert [node.tailwater for node in site.nodes if node.id == "O"] == [tailwater]


def test_percentages_under_a_heading_of_ratios_are_asked_about(answers, read):
    sites = answers(chain("Slope (ft/ft)", "0.4", "0.5"), match="very steep")
    assert [site.pipes[0].slope for site in sites] == pytest.approx([0.004, 0.4])
    assert read(chain("Slope (ft/ft)", "0.4", "0.02", "0.01")).pipes[0].slope == 0.4


@pytest.mark.parametrize(
    ("headings", "rows"),
    [
        ("EDU,Pumped (mgd)", ("400,0.00", "250,0.20")),
        ("EDU,Pumped (gpm)", ("40,", ",45")),
        ("EDU,Other EDU", ("40,45", "25,90", "10,5", "100,100")),
    ],
)
def test_more_loads_that_stand_apart(answers, headings, rows):
    assert answers(chain(headings, *rows), match="may be a load that")
