"""The unit of each column, from its heading, its cells or its neighbours."""

import pytest
from grids import asked, each, faults, found, gathered, in_line, layer, said, sheet

from checker import InputError
from checker.readers.draft import Draft, Hints
from checker.readers.schedules import units

M = 1 / 0.3048
BARE = "from,to,length / A,B,120"


def systems(*texts, told=None):
    """Of each table, and then of the results."""
    tables, draft = found(*texts), Draft("site")
    try:
        units.settle_units(tables, Hints(units=told), draft)
    except InputError as error:
        return error.problems[0].message
    return " ".join([*("si" if table.si else "us" for table in tables), draft.data["units"]])


@pytest.mark.parametrize(
    ("texts", "told", "read"),
    [
        ([BARE], None, "The table does not state its units."),
        ([BARE], "si", "si si"),
        ([sheet(BARE, units="si")], "us", "si us"),
        (["from,to,length (m) / A,B,120"], "us", "si us"),
        (["from,to,length / A,B,120 m / B,C,"], "us", "si us"),
        (["from,to,length / A,B,120 m / B,C,95"], "us", "us us"),
        (["from,to,length / A,B,120 m / B,C,95"], None, "si si"),
        (["from,to,dia (mm) / A,B,300"], "us", "us us"),
        (["from,to,dia (mm),width (in) / A,B,300,12"], None, "si si"),
        ([BARE, "id,rim (m) / A,52"], "us", "si si us"),
        ([BARE, "id,rim,dia (mm) / A,52,1200"], "us", "us us us"),
        ([BARE, "id,rim,dia (mm) / A,52,1200"], None, "si si si"),
        (["from,to,dia (mm) / A,B,300", "id,rim (m) / A,52"], "us", "si si us"),
        (["from,to,dia (in) / A,B,12", "id,rim (m) / A,52"], None, "us si us"),
        (["id,rim (m) / A,52", "from,to,length (ft) / A,B,120"], None, "si us us"),
        (["from,to,length (m) / A,B,120", "node,flow / A,3"], "us", "si us us"),
        (["from,to,length (m) / A,B,9", "id,rim (ft) / A,52", "id,rim / B,5"], "us", "si us us us"),
    ],
)
def test_a_whole_column_of_levels_outweighs_the_user_but_a_size_does_not(texts, told, read):
    assert systems(*texts, told=told) == read


@pytest.mark.parametrize(
    ("lengths", "told", "read"),
    [
        ([100], None, "us us"),
        ([70], None, "us us"),
        ([140], None, "us us"),
        ([30.5], None, "si si"),
        ([55], None, "The table does not state its units."),
        ([160], None, "The table does not state its units."),
        ([30.5, 30.5], "us", "us us"),
        ([30.5, 29, 32, 0, ""], "us", "si us"),
        ([30.5, 30.5, 30.5, 40], "us", "si us"),
        ([30.5, 30.5, 30.5, 40, 40], "us", "us us"),
        ([100, 95, 105], "si", "us si"),
    ],
)
def test_lengths_beside_lines_of_100_ft_show_their_unit(lengths, told, read):
    lines = [[(0, 0), (30, 40), (30, 90)]] * len(lengths)
    assert systems(layer(in_line("length", *lengths), *lines), told=told) == read


def test_only_a_line_on_a_map_with_a_scale_has_a_length():
    text, lines = in_line("size", 8, 8), ([(0, 0), (30, 40), (30, 47)], [])
    assert units.drawn_lengths(*found(layer(text, *lines))) == [57, None]
    assert units.drawn_lengths(*found(layer(text, *lines, measured=False))) == [None, None]


@pytest.mark.parametrize(
    ("heading", "cells", "feet", "taken_as"),
    [
        ("length", ["120", ""], [120, None], "ft"),
        ("length (m)", ["120", ""], [120 * M, None], "m"),
        ("length", ["120", "95 ft"], [120, 95], "ft"),
        ("length", ["120", "95 m", ""], [120, 95 * M, None], "ft (but m where a cell says so)"),
        ("length", ["24 in", "95 m"], [2, 95 * M], "in and m"),
    ],
)
def test_a_cell_may_have_a_unit_of_its_own(heading, cells, feet, taken_as):
    (table,) = found(in_line(heading, *cells))
    assert units.measure(table, "length", "ft") == pytest.approx(feet)
    assert table.taken_as["length"] == taken_as


def test_a_unit_of_another_kind_stops_a_column_but_is_only_a_fault_in_a_cell():
    assert "'gpm' is not a unit of" in asked(in_line("length (gpm)", 120))
    draft = gathered(in_line("length,n", "120,0.013", "95 gpm,0.012 ft"))
    assert each(draft, "pipes", "length") == [120, None]
    endings = [(at, message.rpartition(" such as ")[2]) for at, message in faults(draft)]
    assert endings == [("p:3", "ft."), ("p:3", "none.")]


def test_a_bare_area_is_in_acres_or_hectares():
    (table,) = found("node,area / A,2")
    acres = units.measure(table, "area", "acre")[0]
    table.si = True
    assert units.measure(table, "area", "acre")[0] / acres == pytest.approx(2.47105, rel=1e-5)


@pytest.mark.parametrize(
    ("system", "sizes", "feet"),
    [
        ("us", [3.5], 3.5),
        ("us", [4], 1 / 3),
        ("us", [144], 12),
        ("us", [18, 0, 0, "2 ft", "3 ft"], 1.5),
        ("si", [5], 5 * M),
        ("si", [75], 0.075 * M),
    ],
)
def test_a_bare_size_is_in_the_unit_that_suits_a_pipe(system, sizes, feet):
    draft = gathered(in_line("dia", *sizes), units=system)
    assert each(draft, "pipes", "diameter")[0] == pytest.approx(feet)


@pytest.mark.parametrize(
    ("system", "size", "named", "likely"), [("us", 300, "US", "mm"), ("si", 18, "metric", "in")]
)
def test_a_size_that_suits_the_other_system_is_asked_about(system, size, named, likely):
    question = asked(in_line("dia", size), units=system)
    assert f"A typical value is {size}, which in {named} units" in question
    assert f'"diameter=dia ({likely})"' in question


@pytest.mark.parametrize(
    ("widths", "heights", "diameters", "inches"),
    [
        ([24], [12], [], True),
        ([24, 24], [12, 10], [], False),
        ([16], [12], [], False),
        ([12, 12, 24], [12, 12, 12], [], False),
        ([12, 15], [12, 12], [1, 1.25, None], True),
        ([12, 15], [12, 12], [1, 1.5], False),
        ([""], [""], [1], False),
    ],
)
def test_sides_of_12_or_more_are_inches_if_too_large_for_feet_or_like_the_round_pipes(
    widths, heights, diameters, inches
):
    rows = (f"{width},{height}" for width, height in zip(widths, heights, strict=True))
    (table,) = found(in_line("width,height", *rows))
    assert units.sides_in_inches(table, diameters) is inches
    table.si = True
    assert not units.sides_in_inches(table, diameters)


@pytest.mark.parametrize(
    ("heading", "flow", "system", "question"),
    [
        ("q", 3, "sanitary", "On a sanitary site a flow must state its unit."),
        ("q", "3 gpm", "sanitary", ""),
        ("q", 3, "storm", ""),
        ("q", 300, "storm", "In cfs, these flows are far more than the pipes could carry."),
        ("q", "300 cfs", "storm", ""),
        ("q (cfs)", 300, "storm", ""),
    ],
)
def test_a_bare_flow_is_taken_only_in_a_storm_drain_that_could_carry_it(
    heading, flow, system, question
):
    stopped = asked(in_line(f"dia,{heading}", f"12,{flow}"), system=system)
    assert stopped.removeprefix("q: ").partition(" Put")[0] == question


def slopes(text, implied=None, **columns):
    (table,) = found(text, **columns)
    try:
        return units.slope(table, implied or [None] * len(table.rows))
    except InputError as error:
        return f"{error.problems[0].message} {error.problems[0].hint}"


@pytest.mark.parametrize(
    ("heading", "typed", "implied", "read"),
    [
        ("slope", 0.004, 0.004, 0.004),
        ("slope (ft/ft)", 0.4, 0.0055, 0.004),
        ("slope (ft/ft)", 0.4, 0.003, 0.004),
        ("slope (ft/ft)", 0.4, 0.0065, 0.4),
        ("slope (ft/ft)", 0.4, 0.0025, 0.4),
        ("slope (%)", 4, 0.004, 0.004),
        ("slope", 250, 0.004, 0.004),
        ("slope", 11, 0.1, 0.11),
        ("slope (1 in N)", 11, 0.1, 1 / 11),
        ("slope (ft/ft)", "0.4 %", 0.4, 0.004),
        ("slope", 0, 0.004, 0),
        ("slope (1 in N)", 0, 0.004, None),
    ],
)
def test_the_inverts_show_the_unit_of_a_slope(heading, typed, implied, read):
    assert slopes(in_line(heading, typed), [implied]) == pytest.approx([read])


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ([0.004, 0.05, 0.4], 0.004),
        ([0.4, 0.5, 1.2], 0.004),
        ([0.004, 0.02, 0.6], None),
        ([0.06, 0.1, 0.4], None),
        ([150, 200, 250], None),
    ],
)
def test_without_inverts_the_size_of_the_slopes_shows_their_unit(typed, first):
    read = slopes(in_line("slope", *typed))
    if first:
        assert read[0] == pytest.approx(first)
    else:
        assert f"It is unclear whether {typed[1]} is a ratio, a percentage or one in" in read


@pytest.mark.parametrize(("other", "noted"), [("0.5 %", True), ("1:200", False)])
def test_bare_slopes_among_percentages_are_said_to_be_ratios(other, noted):
    draft = gathered(in_line("slope", other, 0.004, 0.02, ""))
    assert each(draft, "pipes", "slope") == pytest.approx([0.005, 0.004, 0.02, None])
    assert ("The others are taken as ratios, so 0.02 is 2 %." in said(draft)) is noted


def test_ratios_of_10_percent_or_more_are_asked_about():
    text = in_line("slope (ft/ft)", 0.1, "")
    assert slopes(text).startswith(
        "As ratios, the slopes under 'slope (ft/ft)' are very steep. Give --column"
        ' "slope=#3 (%)" if they are percentages, or --column "slope=#3 (ft/ft)" if not.'
    )
    assert slopes(text, slope="#3 (ft/ft)") == [0.1, None]
    assert slopes(in_line("slope (ft/ft)", 0.09)) == [0.09]
    assert slopes(in_line("slope (ft/ft)", "20 %")) == [0.2]


@pytest.mark.parametrize(
    ("heading", "cells", "name", "columns", "doubted"),
    [
        ("slope (%)", [0.02, 0.04, 0.9], "Pipes", {}, True),
        ("slope (%)", [0.06, 0.0, 0.0], "Pipes", {}, False),
        ("slope (%)", ["0.02"], "Pipes", {}, False),
        ("slope (%)", [0.02], "", {}, False),
        ("slope (%)", [0.02], "Pipes", {"slope": "slope (%)"}, False),
        ("slope (%)", [0.02], "Pipes", {"to": "to"}, True),
        ("slope", [0.02], "Pipes", {}, False),
    ],
)
def test_small_percentages_in_a_workbook_may_be_ratios(heading, cells, name, columns, doubted):
    source = sheet(in_line(heading, *cells), name=name)
    for row, cell in zip(source.rows[1:], cells, strict=True):
        row[2] = cell
    assert ("ratios that Excel shows with a % sign" in slopes(source, **columns)) is doubted
