"""Which column each field is given, by its heading or by the user."""

import pytest
from grids import found, headings

from checker.readers.schedules.columns import Subheading, fill_columns
from checker.readers.schedules.table import Table


@pytest.mark.parametrize(
    ("rows", "chosen"),
    [
        ("A,B,24,18", "diameter"),
        ("A,B,24,0 / B,C,24,n/a", "size"),
        ("A,B,24 / B,C,24", "size"),
        ("A,B,24, / B,C,24,18", "diameter"),
        ("A,B,,", "diameter"),
    ],
)
def test_the_surer_heading_is_taken_unless_its_column_is_empty(rows, chosen):
    (table,) = found(f"from,to,size,diameter / {rows}")
    assert headings(table)["diameter"] == chosen


@pytest.mark.parametrize(
    ("heading", "values", "field"),
    [
        ("Proposed Length", ["70", "80", "long"], "length"),
        ("Proposed Length", ["70", "long", "long"], None),
        ("Proposed Length", ["70", "", ""], "length"),
        ("Length", ["long"], "length"),
        ("Proposed Material", ["PVC"], "material"),
    ],
)
def test_a_loose_heading_of_a_quantity_must_stand_mostly_over_numbers(heading, values, field):
    rows = " / ".join(f"N{at},N{at + 1},{value}" for at, value in enumerate(values))
    (table,) = found(f"from,to,{heading} / {rows}")
    assert table.columns.keys() - {"from", "to"} == {field} - {None}


def under_groups(*pairs):
    (first,) = found("from,to / A,B,5,7")
    names = ["from", "to", *(Subheading(*pair) if pair[1] else pair[0] for pair in pairs)]
    table = Table(first.sheet, "pipes", names, {}, set(), first.draft, start=1)
    fill_columns(table, {})
    return list(headings(table).items())[2:]


@pytest.mark.parametrize(
    ("group", "own", "read"),
    [
        ("Flow", "Ultimate", [("flow", "Flow (Ultimate)")]),
        ("Flow", "Full", []),
        ("Material", "Bedding", []),
        ("Remarks", "Ultimate", []),
    ],
)
def test_an_unknown_word_under_a_quantity_is_that_quantity_unless_it_is_a_limit(group, own, read):
    assert under_groups((group, own)) == read


def test_an_unknown_word_under_a_group_gives_way_even_to_a_loose_heading():
    read = under_groups(("Length", "Surveyed"), ("Proposed Distance", ""))
    assert read == [("length", "Proposed Distance")]


def test_dn_beside_a_surer_downstream_node_is_the_nominal_diameter():
    (table,) = found("from node,to node,DN / A,B,300")
    assert headings(table) == {"from": "from node", "to": "to node", "diameter": "DN"}


@pytest.mark.parametrize(
    ("wanted", "at", "unit"),
    [
        ("RUN", 4, ""),
        ("rUN", 3, ""),
        ("#3", 2, ""),
        ("#7 (m)", 6, "m"),
        ("RUN (m)", 4, "m"),
        ("r-u-n", 3, ""),
        ("Run (old) (m)", 7, "m"),
        ("RUN (old)", 7, ""),
        ("RUN (old) (m)", 7, "m"),
        ("延長 (m)", 5, "m"),
        ("Weg", 8, "ft"),
    ],
)
def test_a_mapping_takes_the_heading_that_is_most_like_it(wanted, at, unit):
    text = "from,to,,Run,RUN,延長,Other,Run (old),Weg (ft) / A,B,2,3,4,5,6,7,8"
    (table,) = found(text, length=wanted)
    column = table.columns["length"]
    assert (column.at, column.unit) == (at, unit)
    assert column.heading == (table.headings[at] or "#3")


@pytest.mark.parametrize("wanted", ["口径 (m)", "延長 (旧)", "Run (new) (m)", "#9"])
def test_a_mapping_takes_no_heading_that_is_merely_near_it(wanted):
    (table,) = found("from,to,,Run,延長 / A,B,2,3,4", length=wanted)
    assert "length" not in table.columns
