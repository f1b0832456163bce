"""What the cells of pipe, manhole and load tables become."""

import pytest
from helpers import GPM
from schedules import chain, column, notes, reader

from checker import InputError

LINE = "from,to\nA,B"


@pytest.fixture
def read(write):
    return reader(write, system="storm")


@pytest.mark.parametrize(
    ("tables", "system", "assumed"),
    [
        ([chain("edu", 3)], "sanitary", False),
        ([LINE, "node,area,c\nA,2,0.7"], "storm", False),
        ([chain("system", "Storm", "", "other")], "storm", False),
        ([chain("system", "Wastewater")], "sanitary", False),
        ([chain("system", "Storm", "Sanitary")], "sanitary", True),
        ([chain("system,edu,area,c", "Storm,,2,0.7")], "storm", False),
        ([chain("system,edu,area,c", "Sanitary,3,,")], "sanitary", False),
        ([LINE], "sanitary", True),
    ],
)
def test_the_columns_tell_the_system(read, tables, system, assumed):
    site = read(*tables, system=None)
    assert (site.system, "does not state its system" in notes(site)) == (system, assumed)


@pytest.mark.parametrize(
    ("headings", "rows", "asked", "units", "length"),
    [
        ("length,inv up (m)", ["30.48,5"], None, "si", 100),
        ("length,inv up (m)", ["30.48,5"], "us", "us", 100),  # a column of levels outweighs --units
        ("length,inv up", ["30.48,5 m", "9,"], "us", "us", 100),
        ("length,inv up", ["30.48,5 m", "9,4"], "us", "us", 30.48),
        ("length,size (mm)", ["30.48,300"], "us", "us", 30.48),  # a column of sizes does not
        ("length,size (mm)", ["30.48,300"], None, "si", 100),
        ("length,size (in),width (m)", ["30.48,12,"], None, "us", 30.48),
    ],
)
def test_bare_numbers_follow_the_other_columns(read, headings, rows, asked, units, length):
    site = read(chain(headings, *rows), units=asked)
    assert (site.units, site.pipes[0].length) == (units, pytest.approx(length))


def test_each_table_keeps_its_own_units_and_the_pipes_give_the_sites(read):
    site = read("id,rim (m)\nA,30.48", "from,to,length (ft)\nA,B,70", units=None)
    assert (site.units, site.nodes[0].rim, site.pipes[0].length) == ("us", pytest.approx(100), 70)


@pytest.mark.parametrize(
    ("units", "sizes", "feet"),
    [
        ("us", [1.5, 2, 4], 1.5),
        ("us", [3.5], 3.5),
        ("us", [3, 8, 10], 0.25),
        ("us", [144], 12),
        ("us", [18, 0, 0], 1.5),
        ("us", [18, "2 ft", "2 ft"], 1.5),
        ("si", [0.4572], 1.5),
        ("si", [5], 5 / 0.3048),
        ("si", [75], 75 / 304.8),
        ("si", [457.2], 1.5),
    ],
)
def test_a_bare_size_is_told_by_its_typical_value(read, units, sizes, feet):
    assert read(chain("size", *sizes), units=units).pipes[0].diameter == pytest.approx(feet)


@pytest.mark.parametrize(
    ("units", "size", "example"), [("si", 24, "in"), ("us", 300, "mm"), ("us", 145, "mm")]
)
def test_a_size_that_suits_neither_unit_is_queried(read, units, size, example):
    with pytest.raises(InputError, match=rf"typical value is {size}, .*size \({example}\)"):
        read(chain("size", size), units=units)


@pytest.mark.parametrize(
    ("headings", "row", "fields"),
    [
        ("shape,span,rise", "RCB,6,4", ("box", None, 6, 4)),
        ("shape,span,rise", "Box,18,16", ("box", None, 1.5, 16 / 12)),
        ("shape,span,rise", "Rectangle,72,48", ("box", None, 6, 4)),
        ("shape,span,rise", "Elliptical,30,18", ("ellipse", None, 2.5, 1.5)),
        ("shape,span,rise", "Round,12,12", ("circle", 1, None, None)),
        ("shape,size", "Egg,36", ("other", None, None, 3)),
        ("span,rise", "30,18", ("other", None, 2.5, 1.5)),
        ("span,rise", "12,12", ("circle", 1, None, None)),
        ("span,rise", "12,0", ("circle", 1, None, None)),
        ("span,rise", ",12", ("circle", 1, None, None)),
        ("size,span,rise", "24,30,18", ("circle", 2, None, None)),
    ],
)
def test_each_closed_section(read, headings, row, fields):
    (pipe,) = read(chain(headings, row)).pipes
    assert (pipe.shape, pipe.diameter, pipe.width, pipe.height) == fields


def test_a_span_is_in_inches_only_where_most_rows_are_round_and_have_no_diameter(read):
    assert read(chain("shape,span", "box,6", "round,6", "round,6")).pipes[0].width == 0.5
    assert read(chain("shape,span", "box,6", "round,6")).pipes[0].width == 6
    beside = chain("shape,size,span", "box,,6", "round,18,", "round,18,")
    assert read(beside).pipes[0].width == 6


def test_open_sections_are_channels(read):
    site = read(
        chain(
            "shape,width,height,side slope,material,type",
            "Trapezoidal,8,3,1.5,riprap,force main",
            "Rectangle,6,4,0,,",
            "Box,6,4,,RCB,",
        )
    )
    assert [(c.shape, c.width, c.height, c.side_slope, c.lining) for c in site.channels] == [
        ("trapezoid", 8, 3, 1.5, "riprap"),
        ("rectangle", 6, 4, None, None),
    ]
    assert [(pipe.shape, pipe.material) for pipe in site.pipes] == [("box", "RCB")]


def test_a_pipes_details(read):
    headings = "n,barrels,angle,share,material,type,HW C,flow (gpm)"
    site = read(chain(headings, "0.012,2,35,100%,DIP,Force Main,130,90", "0,0,0,,n/a,Lateral,0,0"))
    names = ("n", "barrels", "angle", "share", "material", "kind", "role", "hazen_williams_c")
    assert [[getattr(pipe, name) for name in names] for pipe in site.pipes] == [
        [0.012, 2, 35, 1, "DIP", "force_main", "main", 130],
        [None, 1, 0, None, None, "gravity", "lateral", None],
    ]
    assert column(site.pipes, "flow") == [pytest.approx(90 / GPM), None]
    assert not site.loads
    assert "each row's load" not in notes(site)


@pytest.mark.parametrize(
    ("heading", "cells", "slopes"),
    [
        ("slope", [0.004, 0.05, 0.3], [0.004, 0.05, 0.3]),
        ("slope", [0.4, 2.5], [0.004, 0.025]),
        ("slope", [0.01, 0.02, 2.5], [0.0001, 0.0002, 0.025]),
        ("slope (%)", [0.02], [0.0002]),
        ("slope (m/km)", [4], [0.004]),
        ("slope (1 in N)", [250, 0, "2%"], [0.004, None, 0.02]),
        ("slope", ["1 in 250", "1:0"], [0.004, 0]),
        ("grade %", [0.4], [0.004]),
        ("SlopePercent", [0.4], [0.004]),
    ],
)
def test_a_slope_without_inverts(read, heading, cells, slopes):
    site = read(chain(heading, *cells))
    assert column(site.pipes, "slope") == pytest.approx(slopes)
    assert "only some slopes" not in notes(site)


@pytest.mark.parametrize("cells", [[0.2, 0.3], [0.01, 0.02, 0.5], [0.4, 1], [20], [150, 250]])
def test_slopes_that_could_be_in_several_units_are_queried(read, cells):
    with pytest.raises(InputError, match="a ratio, a percentage or one in so many"):
        read(chain("slope", *cells))


@pytest.mark.parametrize(
    ("heading", "known", "bare"),
    [
        ("slope", 0.008, 0.3),
        ("slope", 0.8, 30),
        ("slope", 8, 300),
        ("slope", 125, 1 / 0.3),
        ("slope (%)", 0.008, 0.3),
    ],
)
def test_a_row_with_inverts_settles_the_slopes_of_the_others(read, heading, known, bare):
    # The first pipe falls 2 ft in 250 ft, which is 0.008.
    rows = [f"250,52,50,{known}", f"100,,,{bare}", "100,50,49.6,0.4%", "100,49,49,0", "100,49,48,"]
    site = read(chain(f"length,inv up,inv dn,{heading}", *rows))
    assert column(site.pipes, "slope") == [None, pytest.approx(0.3), None, None, None]
    assert column(site.pipes, "stated_slope") == [None] * 5


def test_a_headings_unit_governs_where_the_inverts_fit_two(read):
    # A fall of 10 % fits both 10 % and 1 in 10.
    site = read(chain("length,inv up,inv dn,slope (1 in N)", "20,52,50,10", "100,,,50"))
    assert site.pipes[1].slope == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("row", "slope", "stated"),
    [
        (",52,50,0.8", 0.008, None),
        (",50,50,0", 0, None),
        (",50,52,0.8", None, 0.008),
        (",52,50,0", None, 0),
        (",52,50,", None, None),
        ("250,52,,0.8", 0.008, None),
        ("250,,50,0.8", 0.008, None),
        ("250,52,50,0", None, 0),
        ("250,50,50,0.8", None, 0.008),
        ("250,52,50,1.6", None, 0.016),
    ],
)
def test_the_inverts_govern_a_slope(read, row, slope, stated):
    (pipe,) = read(chain("length,inv up,inv dn,slope (%)", row)).pipes
    assert (pipe.slope, pipe.stated_slope) == pytest.approx((slope, stated))


@pytest.mark.parametrize(
    ("levels", "inverts"),
    [([4, 0, -3], [4, 0, -3]), ([10, 0], [10, None]), ([-40, 0], [-40, None]), ([0], [None])],
)
def test_zero_is_a_level_only_near_the_sea(read, levels, inverts):
    site = read(chain("inv up", *levels))
    assert column(site.pipes, "invert_up") == inverts
    assert ("a zero under 'inv up' is taken as missing" in notes(site)) == (None in inverts)


@pytest.mark.parametrize(
    ("headings", "rows", "swapped"),
    [
        ("inv in,inv out", ["50,51", "48,49", "47,", ",46"], True),
        ("inv in,inv out", ["50,51", "48,49", "46,47", "45,44"], False),
        ("inv in,inv out", ["50,51", "48,48"], False),
        ("inv up,inv dn", ["50,51"], False),
        ("up elev,dn elev", ["50,51"], False),
        ("inv up,inv out", ["50,51"], False),
    ],
)
def test_in_and_out_are_swapped_only_if_nearly_all_run_uphill(read, headings, rows, swapped):
    site = read(chain(headings, *rows))
    assert site.pipes[0].invert_up == (51 if swapped else 50)
    assert ("from the manholes' view" in notes(site)) == swapped


def test_pipes_take_their_manholes_inverts(read):
    nodes = "id,invert,inv in,inv out\nN0,60,,\nN1,55,56,54\nN2,50,,49"
    site = read(chain("size", 8, 8, 8), nodes)
    inverts = [(pipe.invert_up, pipe.invert_down) for pipe in site.pipes]
    assert inverts == [(60, 56), (54, 50), (49, None)]
    assert "inverts are taken from their manholes'" in notes(site)
    assert "not in the manhole table, and are taken as manholes: N3." in notes(site)
    assert "taken from their manholes'" not in notes(read("from,to\nA,B\nB,C", "id,rim\nA,60"))
    assert "taken from their manholes'" in notes(read("from,to\nA,B\nB,C", "id,invert\nA,60"))


@pytest.mark.parametrize(
    ("rim", "value", "invert"),
    [(510, 8, 502), (105, 8, 8), (108, 8, 8), (60, 52, 52), (510, 100, 100), (150, -8, -8)],
)
def test_an_invert_is_a_depth_only_if_no_manhole_is_that_deep(read, rim, value, invert):
    site = read("from,to\nA,B\nB,C", f"id,rim,invert\nA,{rim},{value}\nB,,{value}\nC,{rim},")
    as_depth = invert != value
    assert column(site.pipes, "invert_up") == [invert, None if as_depth else value]
    assert site.pipes[1].invert_down is None
    assert ("taken as a depth below the rim" in notes(site)) == as_depth


@pytest.mark.parametrize(
    ("invert", "disputed"), [(49, False), (49.98, False), (50.04, False), (50.1, True)]
)
def test_a_manhole_invert_above_its_lowest_pipe_is_pointed_out(read, invert, disputed):
    pipes = "from,to,inv up,inv dn\nA,C,55,50\nB,C,55,53\nC,D,,48"
    site = read(pipes, f"id,rim,invert\nA,60,\nC,60,{invert}")
    assert ("invert is above the pipe's at C;" in "".join(site.origin.notices)) == disputed


def test_pipe_rows_give_rims_and_the_lowest_is_used(read):
    site = read(chain("rim up,rim dn", "60,58", "57,55.005", "55,", "52,51"))
    assert column(site.nodes, "rim") == [60, 57, 55, 52, 51]
    assert "more than one rim for N1; the lowest" in site.origin.notices[0]


def test_a_manhole_table(read):
    nodes = """
        id,type,diameter,x,y,inflow
        A,Catch_Basin,4,100,250,2.5
        B,Wet Well,8,,,0
        C,Standard,0,,,
        D,,,,,
        """
    site = read("from,to\nA,B\nC,D", nodes)
    assert column(site.nodes, "kind") == ["catch_basin", "lift_station", "manhole", "outfall"]
    assert column(site.nodes, "diameter") == [4, 8, None, None]
    assert (site.nodes[0].x, site.nodes[0].y) == (100, 250)
    assert [(load.node, load.flow) for load in site.loads] == [("A", 2.5)]
    assert "each row's load" not in notes(site)


@pytest.mark.parametrize(("units", "square_feet"), [("us", 87120), ("si", 20000 / 0.3048**2)])
def test_a_table_of_loads(read, units, square_feet):
    loads = "node,description,area,c,tc\nA,Roof,2,0.9,7\nB,Spare,,0.5,5"
    site = read(LINE, loads, units=units)
    (load,) = site.loads
    assert (load.node, load.name, load.runoff_coefficient) == ("A", "Roof", 0.9)
    assert (load.area, load.inlet_time) == pytest.approx((square_feet, 420))
    assert site.origin.readings[1][:2] == ("m.csv", "loads")


def test_an_area_is_a_load_only_in_a_table_of_loads_or_beside_its_use(read):
    assert not read(chain("area", 2)).loads
    assert read(LINE, "node,area\nA,2").loads[0].area == 87120
    site = read(chain("area,land use", "2,School"), system="sanitary")
    assert [(load.node, load.area, load.land_use) for load in site.loads] == [
        ("N0", 87120, "School")
    ]
    assert "each row's load is taken to enter at its upstream node" in notes(site)


def test_a_sewers_flows_need_their_unit(read):
    site = read(chain("adwf", "20 gpm"), system="sanitary")
    assert site.loads[0].average_flow * GPM == pytest.approx(20)
    with pytest.raises(InputError, match=r"flow \(L/s\)"):
        read(chain("flow", 20), system="sanitary", units="si")


@pytest.mark.parametrize(
    ("delimiter", "cells", "lengths"),
    [
        (";", ["1,250"], [1.25]),
        (",", ['"1,250"'], [1250]),
        ("\t", ["1,250", "3,5"], [1.25, 3.5]),
        ("\t", ["1,250", "3.5"], [1250, 3.5]),
        (";", ["1.250", "n/a"], [1.25, None]),
        (";", ["1.250", "1,5"], [1250, 1.5]),
        ("\t", ["1 250", "-999", "NaN", "TBD"], [1250, None, None, None]),
        ("\t", ["120", "-9999", "0", "-99999"], [120, None, None, None]),
    ],
)
def test_numbers_however_they_are_written(read, delimiter, cells, lengths):
    rows = [("from", "to", "length", "material")]
    rows += [(f"N{at}", f"N{at + 1}", cell, '"C 9,00"') for at, cell in enumerate(cells)]
    site = read("\n".join(map(delimiter.join, rows)))
    assert column(site.pipes, "length") == lengths


def test_both_decimal_marks_in_one_table_are_queried(read):
    with pytest.raises(InputError, match=r"p\.csv:3: .* the comma in '3,5'"):
        read("from;to;length\nA, east;B;2.5\nB;C;3,5")


@pytest.mark.parametrize(
    ("headings", "row", "message"),
    [
        ("length", "5 gpm", "length: 'gpm' is not a unit of a length. Use one such as ft."),
        ("length (gpm)", "5", "'gpm' is not a unit of a length"),
        ("length (1 in N)", "5", "'1 in N' is not a unit of a length"),
        ("n", "5 ft", "Use one such as none."),
    ],
)
def test_a_unit_of_the_wrong_kind_is_named(read, headings, row, message):
    with pytest.raises(InputError, match=rf"p\.csv:2.*: .*{message}"):
        read(chain(headings, row))


def test_the_reading_names_each_columns_unit_and_what_is_left(read):
    site = read(chain("size,length,n,,owner", "450 mm,90 ft,0.012,,City", "1.5 m,30 m,1.2%,,"))
    (reading,) = site.origin.readings
    assert reading.columns[2:] == (
        ("size", "diameter", "mm and m"),
        ("length", "length", "ft (but m where a cell says so)"),
        ("n", "n", "plain numbers (but % where a cell says so)"),
    )
    assert reading.unused == ("owner",)


def test_a_blank_shape_is_round(read):
    assert column(read(chain("shape,size", "box,48", ",18")).pipes, "shape") == ["box", "circle"]


def test_one_columns_decimal_comma_holds_for_the_others(read):
    (pipe,) = read("from;to;length;inv up\n1;2;1.250;51,5").pipes
    assert (pipe.length, pipe.invert_up) == (1250, 51.5)


def test_the_steepest_bare_slope_is_the_example_among_percentages(read):
    assert "so 0.04 is 4 %" in notes(read(chain("slope", "0.5%", 0.04, 0.01)))
