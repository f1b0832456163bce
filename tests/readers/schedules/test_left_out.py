"""Abandoned rows, and tables that are two versions of one design."""

import pytest
from grids import each, gathered, layer, links, sheet

from checker import InputError

LINES = [(0, 0), (300, 0)], [(300, 0), (300, 400)]


@pytest.mark.parametrize(
    ("heading", "first", "second", "kept"),
    [
        ("status", "Existing", "To be removed", "A>B"),
        ("Remark", "", " Abandoned ", "A>B"),
        ("Remark", "", "Lined", "A>B B>C"),
        ("active", "yes", "no", "A>B"),
        ("active", "", "yes", "A>B B>C"),
        ("Is Abandoned", "no", "yes", "A>B"),
        ("active,status", "yes,", "yes,Abandoned", "A>B"),
        ("status,Old Main", "New,", "New,Abandoned", "A>B B>C"),
    ],
)
def test_a_pipe_that_is_marked_as_gone_is_left_out(heading, first, second, kept):
    assert links(gathered(f"from,to,size,{heading} / A,B,18,{first} / B,C,18,{second}")) == kept


def test_a_remark_is_no_status_on_a_map_or_if_the_user_says_there_is_none():
    text = "from,to,Remark / A,B, / B,C,Abandoned"
    assert links(gathered(text, status="none")) == "A>B B>C"
    assert links(gathered(layer(text, *LINES))) == "A>B B>C"


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("id,from,to,status / P,A,B, / Q,B,C,void", "Q"),
        ("from,to,status / A,B, / B,C,void", "B"),
        ("id,from,to,status / P,A,B, / ,B,C,void", "p:3"),
    ],
)
def test_what_is_left_out_is_named(text, name):
    note = f"In p, these pipes are inactive or abandoned, and are left out: {name}."
    assert note in gathered(text).notices


def test_a_manhole_goes_with_its_abandoned_pipes_unless_a_working_one_names_it():
    draft = gathered("from,to,status / A,B, / B,C,void", "id,rim / A,60 / B,59 / C,58 / D,57")
    assert each(draft, "nodes", "id") == ["A", "B", "D"]


def test_an_abandoned_manhole_stays_if_a_working_pipe_names_it():
    draft = gathered("from,to / A,B", "id,rim,status / A,60,void / B,59, / C,58,void / D,57,")
    assert each(draft, "nodes", "id") == ["A", "B", "D"]
    assert "these nodes are inactive or abandoned, and are left out: C." in draft.notices[0]


def test_an_inactive_load_is_left_out_even_at_a_working_manhole():
    draft = gathered("from,to / A,B", "node,flow (cfs),active / A,2,no / B,3,yes")
    assert each(draft, "loads", "flow") == [3]
    assert "these loads are inactive or abandoned, and are left out: A." in draft.notices[0]


PIPES = "from,to / A,B / B,C / C,D / D,E / E,F"


@pytest.mark.parametrize(
    ("tables", "kind"),
    [
        ([PIPES, "from,to / a,b"], "pipes"),
        ([PIPES, "from,to / A,B / B,C / K,C"], "pipes"),
        ([PIPES, "id,rim / A,60 / B,59", "id,rim / A,61 / B,59 / C,58"], "nodes"),
    ],
)
def test_tables_that_mostly_list_the_same_things_are_two_versions(tables, kind):
    with pytest.raises(InputError, match=f"list the same {kind}") as caught:
        gathered(*tables)
    (problem,) = caught.value.problems
    assert (problem.mend, problem.question) == (
        "Check one at a time: leave the other file out.",
        None,
    )


@pytest.mark.parametrize(
    "tables",
    [
        [PIPES, "from,to / A,B / K,C"],
        [PIPES, "id,rim / A,60 / B,59", "id,rim / B,59"],
        [PIPES, "id,rim / A,60 / B,59 / C,58 / D,57", "id,rim / C,58 / D,57 / E,56 / F,55"],
        [PIPES, "id,rim / A,60 / B,59", "id,HGL / A,55 / B,54"],
        ["from,to,size / A,,18", "from,to,size / A,,24"],
    ],
)
def test_tables_may_share_a_little(tables):
    assert [reading.source for reading in gathered(*tables).readings] == [*"pmn"][: len(tables)]


def test_sheets_that_are_two_versions_are_offered_in_turn():
    sheets = [("id,rim / A,60", "Manholes"), (PIPES, "Old"), (PIPES, "New")]
    with pytest.raises(InputError, match="Old and New list the same pipes") as caught:
        gathered(*(sheet(text, name, name=name) for text, name in sheets))
    (problem,) = caught.value.problems
    assert 'give --sheet "Manholes" --sheet "Old", or --sheet "Manholes" --sheet "New".' in (
        problem.mend
    )
    assert problem.question.choices == (("Old", ("Manholes", "Old")), ("New", ("Manholes", "New")))


@pytest.mark.parametrize("names", [("Pipes", "Pipes"), ("Pipes", ""), ("", "Pipes")])
def test_versions_in_two_files_cannot_be_chosen_by_their_sheets(names):
    with pytest.raises(InputError, match="leave the other file out"):
        gathered(*(sheet(PIPES, name=name) for name in names))
