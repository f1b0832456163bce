"""Whether a row's levels are its pipe's or its manhole's."""

import pytest
from grids import found, in_line, layer

from checker import InputError
from checker.readers.schedules.viewpoint import settle_viewpoint, split_last_manholes

PIPE, MANHOLE, SWAPPED, ASKED = "up down", "in out", "down up", "asked"


def view(text, turned=(), **columns):
    """What the columns of levels are taken for, from left to right."""
    (table,) = found(text, **columns)
    table.turned = list(turned)
    try:
        settle_viewpoint(table)
    except InputError as error:
        assert "may be the two sides of a manhole, or the two ends" in str(error)  # noqa: PT017
        return ASKED
    names = sorted(table.columns, key=table.columns.get)
    return " ".join(name.removeprefix("invert_") for name in names if name[:3] in ("inv", "rim"))


def on_map(text):
    return layer(text, *[[(0, 0), (9, 0)]] * text.count(" / "))


CHAIN = "manhole,drains to,{0} / A,B,{1} / B,C,{1} / C,,{1}"


@pytest.mark.parametrize(
    ("text", "columns", "read"),
    [
        (in_line("rim,inv out", "60,52"), {}, "rim_up out"),
        (CHAIN.format("inv out", 52), {}, "out"),
        (in_line("inv out", 52), {}, "down"),
        (in_line("rim,inv dn", "60,52"), {}, "down"),
        (in_line("rim,inv out", "60,52"), {"invert_down": "inv out"}, "down"),
        (in_line("rim,inv in,inv out", "60,52,51"), {}, PIPE),
        (in_line("rim,inv up", "60,52"), {"rim": "rim"}, "rim_up up"),
        (in_line("rim up,rim,inv out", "60,61,52"), {}, "rim_up out"),
        (in_line("invert,inv up,inv dn", "50,52,51"), {}, PIPE),
        (in_line("invert,inv up,inv dn", "50,52,51"), {"invert": "invert"}, "invert"),
        (CHAIN.format("rim,size", "60,8"), {}, "rim_up"),
        (CHAIN.format("invert", 52), {}, "invert"),
        (in_line("invert,length,slope", "52,200,0.005", "51,90,0.02"), {}, "invert"),
        (in_line("invert,length,slope", "52,200,0.008", "51,90,0.02"), {}, ""),
    ],
)
def test_a_lone_level_is_the_upstream_manholes_where_something_shows_it(text, columns, read):
    assert view(text, **columns) == read


# Pipes of 100 ft that fall 2 ft, and manholes that drop 0.2 ft, as each would list them.
OF_PIPES = ("60,58", "57.8,55.8", "55.6,53.6")
OF_MANHOLES = ("60.2,60", "58,57.8", "55.8,55.6")
DRY_HEAD = (",60", *OF_MANHOLES[1:])


def sloped(rows, slope):
    return [f"{row},100,{slope}" for row in rows]


@pytest.mark.parametrize(
    ("rows", "in_and_out", "up_and_down"),
    [
        (OF_PIPES, PIPE, PIPE),
        (OF_MANHOLES, ASKED, PIPE),
        (DRY_HEAD, MANHOLE, ASKED),
        (("-,60", *OF_MANHOLES[1:]), MANHOLE, ASKED),
        (("0,60", *OF_MANHOLES[1:]), MANHOLE, ASKED),
        (("58,60", "55.8,57.8"), SWAPPED, PIPE),
        (("60,58",), PIPE, PIPE),
        ((",60", "58,58.1", "56,56.1", "54,53.9"), PIPE, PIPE),
        ((",60", "58,"), MANHOLE, ASKED),
        (("60,58", "55.1,53.1"), PIPE, PIPE),  # 2.9 ft is not clearly more than 2
        (("60,58", "54.9,52.9"), ASKED, PIPE),
        (("60,60", "60,60"), PIPE, PIPE),
        ((",58", "57.8,55.8", "55.6,53.6"), ASKED, PIPE),
        ((",58", "57.8,55.8"), PIPE, PIPE),
        ((",58", "58,56", "56,54"), PIPE, PIPE),
        (("60,58,100,0.02", "54,52,100,0.02"), PIPE, PIPE),
        (sloped(OF_MANHOLES, 0.02), MANHOLE, ASKED),
        (sloped(OF_MANHOLES, 0.002), PIPE, PIPE),
        (sloped(DRY_HEAD, 0.002), PIPE, PIPE),
        (sloped(OF_MANHOLES, 0.05), ASKED, PIPE),
        (sloped(("60,58", "56,54", "52,50"), 0.02), PIPE, PIPE),
        (sloped((",60", "58,56", "54,52"), 0.02), ASKED, PIPE),
        (sloped(("60.2,60", "58,57.8", "55.8,"), 0.02), ASKED, PIPE),
    ],
)
def test_two_levels_are_a_manholes_if_its_falls_fit_better(rows, in_and_out, up_and_down):
    more = ",length,slope" * (rows[0].count(",") > 1)
    assert view(in_line(f"inv in,inv out{more}", *rows)) == in_and_out
    assert view(in_line(f"inv up,inv dn{more}", *rows)) == up_and_down


def test_a_blank_inlet_shows_a_manhole_only_if_every_line_starts_with_one():
    text = "from,to,inv in,inv out / A,C,,60 / B,C,{},61 / C,D,58,57.8"
    assert (view(text.format("")), view(text.format(61.2))) == (MANHOLE, ASKED)


def test_one_heading_that_names_an_end_makes_the_levels_a_pipes():
    assert view(in_line("inv up,inv out", *OF_MANHOLES)) == PIPE


def test_levels_that_are_named_turned_or_on_a_map_are_a_pipes():
    text = in_line("inv in,inv out", *DRY_HEAD)
    assert view(text, invert_up="inv in") == PIPE
    assert view(text, turned=[True, False, False]) == PIPE
    assert view(on_map(text)) == PIPE
    assert view(on_map(in_line("inv in,inv out", "58,60"))) == SWAPPED


def test_a_slope_in_percent_is_not_taken_per_thousand_to_make_it_fit():
    rows = sloped(OF_MANHOLES, 2)  # the drops in the manholes are 2 per thousand
    assert view(in_line("inv in,inv out,length,slope (%)", *rows)) == MANHOLE


ROWS = "A,B,60,52,120 / B,C,59,51,95 / C,,58,50,0.0 / D,,57,49,"


def test_a_manhole_that_pipes_reach_and_none_leaves_is_no_pipe():
    (table,) = found(f"from,to,rim up,invert,length / {ROWS}")
    nodes = split_last_manholes(table)
    assert table.texts("from") == ["A", "B", "D"]
    assert [nodes.texts(name) for name in ("id", "rim", "invert")] == [["C"], ["58"], ["50"]]


@pytest.mark.parametrize(
    "text",
    [
        f"from,to,rim up,other,length / {ROWS}",
        f"from,to,inv up,invert,length / {ROWS}",
        on_map(f"from,to,rim up,invert,length / {ROWS}"),
        "from,to,invert,length / A,B,52,120 / B,,51,95",
    ],
)
def test_a_row_with_a_length_or_in_a_table_of_pipes_stays_a_pipe(text):
    assert split_last_manholes(*found(text)) is None


@pytest.mark.parametrize(
    ("headings", "loads"),
    [
        ("edu,total population", ["edu"]),
        ("q,area", []),
        ("incr q,c", ["flow"]),
        ("area,c", ["area"]),
    ],
)
def test_the_last_manhole_keeps_the_columns_that_may_be_its_own_load(headings, loads):
    (table,) = found(f"from,to,invert,{headings} / A,B,52,3,0.5 / B,,51,4,0.7")
    assert list(split_last_manholes(table).helpers.values()) == loads
