"""What several tables come to, when they are read as one site."""

import pytest
from grids import each, gathered, layer, links, said, sheet

from checker import InputError

LINE = [(0, 0), (300, 0)]


def test_only_a_sheet_that_holds_something_unread_is_said_to_be_ignored():
    draft = gathered("from,to / A,B", "Tract 5,", ", / ,")
    assert [note for note in draft.notes if "ignored" in note] == [
        "m is ignored: it has no headings of pipes, manholes or loads."
    ]


def test_a_table_of_pipes_may_be_wholly_abandoned_if_another_is_not():
    draft = gathered("from,to / A,B", "from,to,status / C,D,abandoned", "id,rim / A,60 / C,59")
    assert (links(draft), each(draft, "nodes", "id")) == ("A>B", ["A", "B"])


def test_a_site_whose_pipes_are_all_abandoned_is_refused():
    with pytest.raises(InputError, match="Every pipe is marked as inactive or abandoned"):
        gathered("from,to,status / C,D,abandoned")


def test_headings_with_no_pipes_under_them_are_pointed_at():
    with pytest.raises(InputError, match="has headings, but no rows") as caught:
        gathered("id,rim / A,60", "Tract 5 /  / from,to,length")
    assert caught.value.problems[0].location == "m:3"


def test_hidden_sheets_are_named_when_no_pipes_show():
    hidden = sheet("from,to / A,B", name="Old", hidden=True)
    with pytest.raises(InputError, match=r"Hidden sheets \(Old\) are read only if --sheet"):
        gathered(sheet("id,rim / A,60", name="Manholes"), hidden)


def test_manholes_that_no_pipe_names_are_asked_about():
    with pytest.raises(InputError, match="No id under 'id' is an end of a pipe, such as 'a'"):
        gathered("from,to / A,B", "id,rim / K,60")


@pytest.mark.parametrize(
    "pipes",
    [
        [layer("id,from,to / P,A,B", LINE)],
        [layer("id,size / P,18", LINE)],
        [layer("id,from,to / P,A,B", LINE), "from,to / B,C"],
    ],
)
def test_on_a_map_a_manhole_need_not_be_named_by_any_pipe(pipes):
    draft = gathered(*pipes, layer("id,rim / K,60", [(0, 0)], title="k"))
    assert (each(draft, "nodes", "id")[0], each(draft, "nodes", "rim")[0]) == ("K", 60)


def test_two_manholes_with_one_label_are_told_apart_by_the_pipes_lengths():
    nodes = "MH,X (ft),Y (ft) / K,0,0 / K,0,900 / A,300,0 / B,300,900"
    draft = gathered("from,to,Length (ft) / K,A,300 / K,B,300", nodes)
    assert links(draft) == "K>A K (2)>B"


def test_pipes_with_one_label_are_not_told_apart_by_their_manholes_inverts():
    draft = gathered("id,from,to,invert / P,A,B,52 / P,B,C,51", invert="invert")
    assert each(draft, "pipes", "id") == ["P", "P"]


def test_loads_at_one_manhole_stay_together():
    loads = "node,name,flow (cfs) / A,North,2 / A,South,3"
    assert each(gathered("from,to / A,B", loads), "loads", "node") == ["A", "A"]


@pytest.mark.parametrize(
    ("table", "system", "is_stated"),
    [
        ("from,to,edu / A,B,40", "sanitary", True),
        ("from,to,Area (ac),C / A,B,2,0.7", "storm", True),
        ("from,to,system / A,B,Storm / B,C,", "storm", True),
        ("from,to,system / A,B,Wastewater / B,C,Other", "sanitary", True),
        ("from,to,system / A,B,Storm / B,C,Sewage", "sanitary", False),
        ("from,to / A,B", "sanitary", False),
    ],
)
def test_the_columns_may_tell_the_system(table, system, is_stated):
    draft = gathered(table, "id,rim / A,60", system=None)
    assert draft.data["system"] == system
    assert ("does not state its system" not in said(draft)) is is_stated


@pytest.mark.parametrize(
    ("tables", "heading", "message"),
    [
        (["Alpha,Beta,Length / A,B,70"], "Alpha", "'Alpha' is one end of each pipe"),
        (["Alpha,Beta,Length / A,B,70", "id,rim / A,60"], "Alpha", "'Alpha' is one end"),
        (["Alpha,Beta,Length / A,B,70"], "Gamma", "'from: Gamma' matches no field and column"),
        (["from,to / A,B", "Alpha,Beta / x,y"], "Alpha", "'from: Alpha' matches no field"),
    ],
)
def test_naming_one_end_asks_for_the_other_only_if_that_would_help(tables, heading, message):
    with pytest.raises(InputError, match=message):
        gathered(*tables, **{"from": heading})


def test_one_end_may_be_named_where_the_other_is_known_by_its_heading():
    assert links(gathered("Alpha,to / A,B", **{"from": "Alpha"})) == "A>B"
