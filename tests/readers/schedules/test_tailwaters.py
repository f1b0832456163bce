"""The water level at an outfall, from a pipe's row or a table of results."""

import pytest
from grids import each, gathered, in_line


def tailwaters(draft):
    return {node["id"]: node["tailwater"] for node in draft.entries("nodes") if "tailwater" in node}


@pytest.mark.parametrize(
    ("heading", "level", "read"),
    [
        ("tailwater", "50.5", {"N2": 50.5}),
        ("tailwater", "", {}),
        ("HGL down", "51.6 j", {"N2": 51.6}),
        ("HGL down", "51.4", {}),
    ],
)
def test_a_computed_level_is_a_tailwater_only_above_the_crown(heading, level, read):
    draft = gathered(in_line(f"size,inv up,inv dn,{heading}", "18,54,52,58", f"18,52,50,{level}"))
    assert tailwaters(draft) == read
    assert (f"In p, '{heading}' is the tailwater at N2." in draft.notes) is bool(read)
    assert (heading in draft.readings[0].unused) is (not read)


@pytest.mark.parametrize(
    ("headings", "row", "read"),
    [
        ("shape,height,inv up,inv dn", "box,4,52,50,53.5", {}),
        ("shape,height,inv up,inv dn", "box,4,52,50,54.5", {"N1": 54.5}),
        ("inv up,inv dn", "52,50,50.5", {"N1": 50.5}),
        ("size", "18,20.5", {"N1": 20.5}),
    ],
)
def test_the_crown_is_the_invert_and_as_much_of_the_rise_as_is_known(headings, row, read):
    assert tailwaters(gathered(in_line(f"{headings},HGL down", row))) == read


def test_an_outfall_of_two_pipes_has_the_higher_level_if_that_covers_either():
    text = "from,to,size,inv up,inv dn,HGL down / A,O,48,54,50,52.5 / B,O,18,53,50,52"
    assert tailwaters(gathered(text)) == {"O": 52.5}


def test_an_outfall_keeps_its_own_tailwater():
    draft = gathered(in_line("tailwater", 55), "id,tailwater / N0, / N1,53")
    assert tailwaters(draft) == {"N1": 53}


@pytest.mark.parametrize(
    ("heading", "read"),
    [("HGL end", {"P": 57}), ("HGL down", {"O": 58, "P": 57}), ("TW", {"O": 58, "P": 57})],
)
def test_the_level_at_the_end_of_a_turned_pipe_is_not_at_its_outlet(heading, read):
    text = f"from,to,direction,{heading} / O,A,reversed,58 / B,P,,57"
    assert tailwaters(gathered(text)) == read


def test_a_table_of_results_gives_the_level_at_the_outfall_alone():
    draft = gathered(in_line("size", 18, 18), "id,HGL / N1,58 / N2,57")
    assert tailwaters(draft) == {"N2": 57}


def test_a_tailwater_that_is_no_number_is_a_fault_of_the_outfall():
    draft = gathered(in_line("tailwater", "free", "high"))
    (report,) = draft.reports
    assert (report.problem.location, report.field, report.entry["id"]) == ("p:3", "tailwater", "N2")
    assert each(draft, "nodes", "tailwater") == [None] * 3
