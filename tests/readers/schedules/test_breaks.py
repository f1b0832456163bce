"""A line that is broken in two because one manhole goes by two names."""

import pytest
from grids import gathered

LEVELS = "from,to,inv up,inv down,rim up,rim down"


def doubts(*texts):
    found = gathered(*texts).entries("unmodelled")
    return [(*item["level_above"], *item["flow_below"]) for item in found]


@pytest.mark.parametrize(
    ("stop", "start"),
    [("EX B", "B"), ("MH-3 (EX)", "MH-3"), ("SSMH 03", "3"), ("MH-3*", "Drop MH #3")],
)
def test_a_name_with_and_without_its_trimmings(stop, start):
    assert doubts(f"from,to / A,{stop} / {start},Z") == [(stop, start)]


@pytest.mark.parametrize(
    "rows",
    [
        "MH-1,B / B,EX MH-1 / C,D",  # the new line begins at its own MH-1
        "A,CB-3 / MH-3,Z",
        "A,MH-3A / MH-3,Z",
        "A,(1) / (2),Z",
    ],
)
def test_names_of_two_structures(rows):
    assert not doubts(f"from,to / {rows}")


@pytest.mark.parametrize("nodes", ["id,rim / EX B,61 / B,61", "id,type / EX B,outfall"])
def test_a_table_of_manholes_settles_it(nodes):
    assert not doubts("from,to / A,EX B / B,Z", nodes)


@pytest.mark.parametrize(
    ("stop", "invert", "rim", "is_doubted"),
    [
        ("EX B", 49, "", True),
        ("EX B", 52.3, "", True),
        ("EX B", 52.4, "", False),
        ("EX B", 41, "", False),
        ("EX B", 41, 61, True),
        ("EX B", 51.9, 61.3, True),
        ("EX B", 51.9, 61.4, False),
        ("N", 51.7, "", True),
        ("N", 51.6, "", False),
        ("N", 43, 61, True),
        ("N", 41, 61, False),
        ("N", 52.04, 61, True),
        ("N", 52.1, 61, False),
        ("N", 51.9, 61.02, False),
        ("Pond", 51.9, 61, False),
    ],
)
def test_the_levels_show_whether_two_names_are_one_manhole(stop, invert, rim, is_doubted):
    text = f"{LEVELS} / A,{stop},53,52,62,61 / B,Z,{invert},30,{rim},45"
    assert doubts(text) == [(stop, "B")] * is_doubted


@pytest.mark.parametrize(("rim", "found"), [(61, [("N", "B")]), ("", [])])
def test_rows_that_are_apart_need_the_same_rim(rim, found):
    rows = f"A,N,53,52,62,61 / C,D,58,57,66,65 / D,B,56,55,65,{rim} / B,Z,51.9,30,{rim},45"
    assert doubts(f"{LEVELS} / {rows}") == found


def test_a_branch_that_names_the_pipe_that_it_joins():
    assert doubts("id,from,to / P1,A,B / P2,C,P1") == [("P1", "A")]
    assert not doubts("id,from,to / 7,A,B / 8,C,7")


@pytest.mark.parametrize(
    ("texts", "named"),
    [
        (["from,to / A,Outfall 1 / C,Wye"], "Wye"),
        (["from,to / A,B / C,D"], "B, D"),
        (["from,to / A,EX MH-7 / C,HW-2"], ""),
        (["from,to / A,B / C,B"], ""),
        (["from,to / A,Pond / Pond Outlet,HW-2"], "Pond"),
        (["from,to / A,EX B / B,Z"], ""),  # the flow below B is not checked
        (["from,to / A,B / C,D", "id,type / B,outfall"], ""),  # D is then a dead end
    ],
)
def test_ends_that_may_be_no_outfalls_are_named_first(texts, named):
    notices = gathered(*texts).notices
    assert [f"leave the site at {named}." in each for each in notices] == [True] * bool(named)
