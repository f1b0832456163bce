"""Pipes that are drawn against their flow."""

import pytest
from grids import each, gathered, layer, links, said

REMARKS = "from,to,Remark / A,B, / C,B,End to Start"


def test_one_direction_in_plain_words_shows_a_column_of_directions():
    draft = gathered(REMARKS)
    assert links(draft) == "A>B B>C"
    assert "flow from their end to their start, and are turned round: C." in said(draft)


def test_the_user_may_say_that_there_is_no_column_of_directions():
    assert links(gathered(REMARKS, direction="none")) == "A>B C>B"


def test_a_column_that_is_headed_as_the_direction_outranks_a_remark():
    assert links(gathered("from,to,Direction,Remark / A,B,Forward,End to Start")) == "A>B"


def test_a_pipe_that_flows_by_slope_is_turned_only_if_it_is_drawn_uphill():
    rows = "P,A,B,52,51,By Slope / Q,C,B,50,51,By Slope / R,C,D,49,50,Forward"
    draft = gathered(f"id,from,to,inv up,inv down,Direction / {rows}")
    assert links(draft) == "A>B B>C C>D"
    assert each(draft, "pipes", "invert_up") == [52, 51, 49]
    assert "are turned round: Q." in said(draft)


@pytest.mark.parametrize(("flag", "link"), [("yes", "B>A"), ("no", "A>B")])
def test_a_column_may_only_say_whether_a_pipe_is_reversed(flag, link):
    assert links(gathered(f"from,to,Reversed / A,B,{flag}")) == link


def test_a_turned_line_on_a_map_has_its_nodes_where_they_were_drawn():
    text = "id,from,to,Direction / P,A,B,Forward / Q,C,B,Reverse"
    draft = gathered(layer(text, [(0, 0), (300, 0)], [(300, 400), (300, 0)]))
    places = {node["id"]: node["sketch"] for node in draft.entries("nodes")}
    assert places == {"A": (0, 0), "B": (300, 0), "C": (300, 400)}
