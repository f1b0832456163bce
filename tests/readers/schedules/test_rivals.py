"""Two columns that could each be a pipe's size, length, slope or invert."""

import pytest
from grids import asked, each, found, gathered, in_line, layer

from checker.readers.schedules.questions import ask, option
from checker.readers.schedules.rivals import choose_columns
from checker.readers.schedules.sample import Sample

LINES = [[(0, 0), (30, 40)], [(30, 40), (30, 160)]]


def chosen(name, text, **columns):
    (table,) = found(text, **columns)
    choose_columns(table)
    return table.cells(name)


@pytest.mark.parametrize(
    ("name", "headings", "rows", "read"),
    [
        ("length", "length,len", ["120,121", ",95"], "120,95"),
        ("length", "length (ft),len (m)", ["100,30.48", "200,60.96", ",20"], "100,200,"),
        ("length", "length (ft),len (m)", ["100,", ",20"], "100,"),
        ("length", "distance,length", ["300,120", "40,95"], "120,95"),
        ("slope", "slope,grade", ["0.005,0.5", "0.012,1.2"], "0.005,0.012"),
        ("diameter", "diameter,dia", ["12,11.5", ",18"], "12,18"),
        ("diameter", "diameter,dia", ["7.3,12", "9.2,18"], "12,18"),
        ("diameter", "d,D", ["6,12", "8,18"], "12,18"),
        ("diameter", "d,D", ["11.5,12", "17.3,18"], "12,18"),
        ("diameter", "d", ["12", "18"], "12,18"),
        ("diameter", "D", ["7.3", "9.2"], "7.3,9.2"),
        ("diameter", "dia", ["7.3", "9.2"], "7.3,9.2"),
        ("diameter", "dia,size", ["8,12", "10,18"], "8,10"),
        ("diameter", "d,size", ["12,12", "18,19"], "12,18"),
        ("diameter", "d (in),size (mm)", ["12,", ",450"], "12,"),
        ("diameter", "d (in),size (mm)", ["12,300", "18,450"], "12,18"),
        ("diameter", "dia,other,part", ["6,12,0.5", "8,20,0.4"], "6,8"),
        ("diameter", "d,other,part", ["6,12,0.9", "8,20,0.7"], "6,8"),
    ],
)
def test_the_column_that_the_figures_bear_out_is_used(name, headings, rows, read):
    assert chosen(name, in_line(headings, *rows)) == read.split(",")


@pytest.mark.parametrize(
    ("name", "headings", "rows"),
    [
        ("length", "length,len", ["120,140", "95,95"]),
        ("length", "length,len", ["120,240", "95,190"]),
        ("length", "length,len,pipe length", ["120,120,140", "95,95,95"]),
        ("length", "length (ft),len (m)", ["100,30.48", "200,40"]),
        ("slope", "slope,grade", ["0.005,0.5", "0.012,0.7"]),
        ("diameter", "diameter,dia", ["12,12", "18,24"]),
    ],
)
def test_equally_sure_columns_that_differ_are_asked_about(name, headings, rows):
    assert f"each be the column for {name}, and they" in asked(in_line(headings, *rows))


def test_of_two_lengths_the_one_that_gives_the_slope_is_used():
    text = in_line("length,len,slope,inv up,inv dn", "140,120,0.005,52,51.4", "60,80,0.01,51,50.2")
    assert chosen("length", text) == ["120", "80"]
    assert chosen("length", text, length="length") == ["140", "60"]


@pytest.mark.parametrize("name", ["length", "diameter"])
@pytest.mark.parametrize("rows", [("12,12", ",18"), ("12,24", ",18")])
def test_a_map_uses_its_first_column_alone(name, rows):
    assert chosen(name, layer(in_line(f"{name},pipe {name}", *rows), *LINES)) == ["12", ""]


def test_a_lone_d_that_is_no_pipe_size_is_asked_about():
    text = in_line(
        "d (in),bore as laid (in),cover (mm),drop (in)", "7.3,12,900,1.13", "9.2,18,900,1.37"
    )
    assert asked(text) == (
        "'d (in)' looks like a depth of flow, and not a pipe's size. Give"
        ' --column "diameter=bore as laid (in)", or --column "diameter=d (in)" if it is the'
        " diameter after all. In a site file, put the same under 'columns:'."
    )
    assert not asked(text, diameter="d (in)")
    assert 'Give --column "diameter=HEADING", or' in asked(in_line("d", 7.3, 9.2))


@pytest.mark.parametrize("heading", ["d", "D"])
def test_a_d_is_a_depth_if_another_column_is_its_ratio_to_a_size(heading):
    text = in_line(f"{heading},other,part", "6,12,0.5", "8,16,0.5", "6,24,0.25")
    assert "looks like a depth of flow" in asked(text)


TYPED = "length (user defined),length (scaled)"


@pytest.mark.parametrize(
    ("headings", "rows", "read"),
    [
        (TYPED, ["130,120", "0.0,95"], "130,95"),
        (f"{TYPED},has user defined length", ["130,120,false", "80,95,true"], "120,80"),
        (f"{TYPED},length (unified)", ["130,120,125", "0,95,90"], "125,90"),
        ("length (scaled)", ["120", "95"], "120,95"),
        ("length (user defined) (m),length (scaled) (ft)", ["30.48,100", "0,95"], "30.48,0"),
    ],
)
def test_a_typed_length_takes_the_place_of_a_drawn_one(headings, rows, read):
    assert chosen("length", in_line(headings, *rows)) == read.split(",")


def test_a_length_that_the_user_names_is_not_merged():
    text = in_line(TYPED, "130,120", "0,95")
    assert chosen("length", text, length="length (scaled)") == ["120", "95"]


def test_the_columns_of_a_merged_length_are_shown_as_read():
    draft = gathered(in_line(f"{TYPED},has user defined length", "130,120,no", "80,95,yes"))
    assert each(draft, "pipes", "length") == [120, 80]
    assert [column.field for column in draft.readings[0].columns][2:] == ["length"] * 2 + [
        "which length"
    ]


def test_an_option_names_the_kind_of_table_but_for_a_field_of_pipes():
    pipes, nodes = found("id,from,to,size / P,A,B,8", "id,rim / A,412")
    assert option(pipes, "diameter", "X") == '--column "diameter=X"'
    assert option(pipes, "id", "X") == '--column "pipes.id=X"'
    assert option(nodes, "rim", nodes.columns["rim"]) == '--column "nodes.rim=rim"'


def test_a_question_is_placed_at_the_headings():
    (table,) = found("Tract 7 /  / from,to,size / A,B,8")
    error = ask(table, "Which?", {})
    assert error.problems[0].location == "p:3"


def test_a_sample_of_a_long_table_is_spread_through_it_and_has_its_last_row():
    (table,) = found(in_line("size", *[8] * 602))
    assert Sample(table).rows == [*range(0, 602, 3), 601]


def test_a_sample_has_no_joint_where_flow_divides():
    (table,) = found("from,to / A,C / B,C / C,D / D,E / D,F")
    sample = Sample(table, table.texts("from"), table.texts("to"))
    assert (sample.heads, sample.joints) == ([0, 1], [(2, [0, 1])])


def test_a_sample_reads_short_rows_as_blanks_and_knows_its_finest_digit():
    (table,) = found("from,to,length,n / A,B,120.25,0 / B,C,95.5,0 / C,D")
    sample, length = Sample(table), table.columns["length"]
    assert sample.cells(length) == ["120.25", "95.5", None]
    assert sample.last_digit(length) == pytest.approx(0.01)
    assert sample.filled([length, table.columns["n"]]) == [length]


@pytest.mark.parametrize(
    ("headings", "first", "second", "doubted"),
    [
        ("n,n", "0.011,0.024", "0.011,0.011", True),
        ("n,n", "0.011,0.011", "0.011,", False),
        ("diameter,pipe size", "48,8", "48,10", True),
        ("inside diameter,pipe size", "7.9,8", "9.9,10", False),
        ("size,proposed size", "12,10", "12,12", True),
        ("area (sf),area (ac),c", "0.35,1,0.5", "0.35,2,0.5", True),
        ("area (sf),area (ac),c", "43560,1,0.5", "87120,2,0.5", False),
        ("area (sf),area (ac),c", "0.35,2,0.5", "0.35,2,0.5", True),
        ("area (sf),area (ac),c", "1520,0.03,0.5", "7050,0.16,0.5", False),
        ("area (sf),area (ac),c", "1520,0.04,0.5", "1700,0.03,0.5", True),
        ("area (ac),area (sf),c", "1.00,45900,0.5", "2.00,87120,0.5", False),
        ("area (ac),area (sf),c", "1.00,46000,0.5", "2.00,87120,0.5", True),
        ("tc (min),tc (hr)", "5,0.08", "12,0.20", False),
        ("tc (min),tc", "5,5", "12,12", False),
        ("tc,tc (min)", "5,5", "12,12", False),
        ("tc (min),tc (min)", "5,5", "12,12.2", True),
        ("n,N", "0.013,2200150", "0.013,2200310", False),
        ("n,n", "0.013,13", "0.013,0.024", True),
        ("diameter,pipe size", "48,8", "48,36", True),
    ],
)
def test_a_column_with_as_good_a_claim_is_asked_about(headings, first, second, doubted):
    text = f"from,to,{headings} / A,B,{first} / K,B,{second}"
    assert ("could each be the column" in asked(text)) is doubted
    assert not asked(text, n="none", diameter="none", area="none", inlet_time="none")


def test_an_inventory_uses_the_first_of_two_figures_unasked():
    lines = layer("id,n,n / P,0.011,0.024", [(0, 0), (120, 0)])
    assert each(gathered(lines), "pipes", "n") == [0.011]


def test_a_weighted_coefficient_and_hydraflows_n_are_read():
    pipes = "from,to,N Value (n),Area (ac),C,Weighted C / A,B,0.024,2,0.35,0.5"
    draft = gathered(pipes, "node,Area (ac),C,Weighted C / A,3,0.9,0.62")
    assert each(draft, "pipes", "n") == [0.024]
    assert each(draft, "loads", "runoff_coefficient") == [0.35, 0.62]


@pytest.mark.parametrize(
    ("headings", "first", "second", "slopes"),
    [
        ("slope (ft/ft),slope (%)", "0.004,0.44", "0.003,0.28", [0.0044, 0.0028]),
        ("slope (%),slope (ft/ft)", "0.4,0.0044", "0.3,0.0028", [0.0044, 0.0028]),
        ("slope (ft/ft),slope (%)", "0.004,0.46", "0.003,0.28", None),
        ("slope (ft/ft),slope (%)", "0.004,0.44", "0.003,0.28 / N2,N3,0.005,", None),
        ("slope (%),slope (%)", "0.4,0.44", "0.3,0.28", None),
        ("slope,slope (%)", "0.004,0.44", "0.003,0.28", None),
        ("slope (ft/ft),slope (%),slope (ft/ft)", "0.004,0.44,0.009", "0.003,0.28,0.003", None),
    ],
)
def test_of_one_figure_in_two_units_the_finer_is_used(headings, first, second, slopes):
    text = in_line(headings, first, second)
    if slopes:
        assert each(gathered(text), "pipes", "slope") == pytest.approx(slopes)
    else:
        assert "could each be the column" in asked(text)
