"""The columns by which rows refer to one another, and words that stand for no node."""

import pytest
from grids import each, found, gathered, headings, layer, links, said

from checker import InputError
from checker.readers.schedules import joins

LINES = [(0, 0), (300, 0)], [(0, 400), (300, 400)]
PIPES = "from,to / A,B / B,C / C,D / D,E"


@pytest.mark.parametrize(
    ("text", "upper"),
    [
        ("tag,drains to / A,B / B,C / C,", "tag"),
        ("tag,alias,drains to / A,C,B / B,K,C / C,L,", "tag"),
        ("copy,tag,drains to / B,A,B / C,B,C / D,C,D", "tag"),
        ("zone,drains to / B,A / A,B / A,B / B,A", None),
        ("Cover (ft),drains to / 1,2 / 2,3 / 3,", None),
        # At least half of the manholes that are drained to must have rows, the outfall aside.
        ("tag,drains to / A,B / B,K / C,L / D,", "tag"),
        ("tag,drains to / A,B / B,K / E,G / F,M", None),
        ("tag,drains to / A,K", None),
        ("Line No,DnStm Ln No / 1,Outfall", "Line No"),
        ("Line No,drains to / 1,Outfall", None),
        ("tag,DnStm Ln No / 1,Outfall", None),
    ],
)
def test_the_column_that_a_rows_outlet_refers_to_is_its_upper_end(text, upper):
    assert [headings(table)["from"] for table in found(text)] == [upper] * bool(upper)


def test_one_id_in_ten_may_be_repeated_in_that_column():
    rows = " / ".join(f"N{min(at, 10)},N{at + 1}" for at in range(12))
    assert headings(found(f"tag,drains to / {rows}")[0])["from"] == "tag"


@pytest.mark.parametrize(
    ("tables", "joined"),
    [
        (["from node,from,to / 7,A,B / 8,B,C"], "A>B B>C"),
        (["from node,from,to / A,7,B / B,8,C"], "A>B B>C"),
        (["from,to node,to / A,7,B / B,8,C"], "A>B B>C"),
        (["from,to node,to / A,,B / B,,C"], "A>B B>C"),
        (["from node,from,to / 7,A,B / 8,B,C / 9,K,L"], "A>B B>C K>L"),
        (["from node,from,to / 7,A,B", "id,rim / A,60 / B,59"], "A>B"),
        (["from,to node,to / A,7,B", "id,rim / A,60 / B,59"], "A>B"),
        (["from node,from,to / 7,A,B / 8,B,C", "id,rim / 7,60 / 8,59 / C,58"], "A>B B>C"),
        (["from node,from,to / 7,A,B", "name,node,edu / A,7,3"], "7>B"),
        ([layer("from node,from,to / 7,A,B / 8,B,C", *LINES)], "7>B 8>C"),
    ],
)
def test_the_ends_are_the_columns_that_join_pipes_and_then_manholes(tables, joined):
    assert links(gathered(*tables)) == joined


def test_manholes_keep_the_outlet_by_which_their_ids_were_found():
    draft = gathered("tag,to,drains to / A,B,E / B,E,K / E,F,K", "id,rim / A,60 / K,58")
    assert links(draft) == "A>B B>E E>F"


def test_an_end_that_the_user_names_is_kept():
    draft = gathered("from node,from,to / 7,A,B / 8,B,C", **{"from": "from node"})
    assert links(draft) == "7>B 8>C"


def test_a_pipe_that_names_the_line_below_ends_where_that_one_starts():
    draft = gathered("Line No,from,DnStm Ln No / 1,A,Outfall / 2,B,1 / 3,C,2")
    assert links(draft) == "A>Outfall B>A C>B"


def test_a_downstream_node_is_not_looked_up_among_the_pipes_numbers():
    assert links(gathered("id,from,to / 1,3,2 / 2,2,1")) == "3>2 2>1"


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("id,label,from,to / 7,P,A,B / 8,Q,B,C", ["P", "Q"]),
        ("id,label,from,to / 7,P,1,2 / 8,Q,2,3", ["7", "8"]),
        ("id,label,from,to / 7,P,A,B / X,Q,B,C", ["7", "X"]),
        ("id,label,from,to / 7,1,A,B / 8,2,B,C", ["7", "8"]),
        ("id,label,from,to / 7,P,A,B / 8,P,B,C", ["7", "8"]),
        ("id,label,from,to / 7,P,A,B / 8,,B,C", ["7", "8"]),
        ("id,reach,from,to / 7,P,A,B / 8,Q,B,C", ["7", "8"]),
        ("pipe,label,from,to / 7,P,A,B / 8,Q,B,C", ["7", "8"]),
        ("name,fid,reach,from,to / Elm,7,P,A,B / Elm,8,Q,B,C", ["P", "Q"]),
        ("name,reach,from,to / Elm,P,A,B / Elm,P,B,C", ["Elm", "Elm"]),
        (layer("id,label,from,to / 7,P,A,B / 8,Q,K,L", *LINES), ["7", "8"]),
    ],
)
def test_a_pipes_id_tells_the_rows_apart_and_is_a_label_if_there_is_one(text, ids):
    assert each(gathered(text), "pipes", "id") == ids


def test_an_id_that_the_user_names_is_kept():
    draft = gathered("id,label,from,to / 7,P,A,B / 8,Q,B,C", id="id")
    assert each(draft, "pipes", "id") == ["7", "8"]


def key_of(text, ends="abcde", on_map=False, **columns):
    """The heading that is chosen to name the pipes' nodes, or None if the table is not used."""
    (table,) = found(text, **columns)
    is_used = joins.choose_key(table, set(ends), on_map)
    return headings(table)[joins.KEYS[table.kind]] if is_used else None


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("id,label,rim / A,K,60 / B,L,59", "id"),
        ("id,label,rim / K,A,60 / L,B,59", "label"),
        ("id,ref,rim / A,B,60 / B,A,59", "id"),
        ("id,label,rim / A,A,60 / B,B,59", "id"),
        ("id,ref,rim / A,A,60 / A,B,59", "ref"),
        ("id,label,ref,rim / A,K,A,60 / A,L,B,59", "ref"),
        ("id,tag,rim / 7,A,60 / 8,B,59", "tag"),
        ("tag,rim / A,60 / B,59", "tag"),
        ("id,rim", "id"),
        # A column under some other heading must name more than twice as many of the nodes.
        ("id,tag,rim / A,A,60 / K,B,59 / L,C,58", "tag"),
        ("id,tag,rim / A,A,60 / K,B,59", "id"),
        # It must also name most of the nodes, or hold little else.
        ("tag,rim / A,60 / B,59 / K,58 / ,57", "tag"),
        ("tag,rim / A,60 / B,59 / K,58 / L,57", None),
        ("tag,rim / A,60 / B,59 / C,58 / K,57 / L,56 / M,55 / N,54", "tag"),
        # A manhole has one row, but may have many loads.
        ("tag,rim / A,60 / B,59 / B,58", None),
        ("tag,edu / A,3 / B,4 / B,5", "tag"),
        ("tag,upstream,rim / K,A,60 / L,B,59", None),
        ("material,rim / A,60 / B,59", "material"),
        ("Cover (ft),rim / A,60 / B,59", None),
        ("node,edu / K,3", "node"),
        ("id,HGL / K,55", None),
    ],
)
def test_the_key_of_a_table_is_the_column_that_names_the_pipes_nodes(text, key):
    assert key_of(text) == key


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("tag,edu / 1,30 / 2,40", None),
        ("tag,edu / 1,30 / A,40", "tag"),
        ("tag,rim / 1,60 / 2,59", "tag"),
        ("node,outlet,edu / 8,1,30 / 9,2,40", "outlet"),
    ],
)
def test_small_numbers_beside_loads_match_numbered_manholes_by_chance(text, key):
    assert key_of(text, "123a") == key


def test_a_key_that_the_user_names_is_kept():
    assert key_of("id,label,rim / K,A,60 / L,B,59", id="id") == "id"
    assert key_of("id,rim / A,60", id="none") is None


def test_two_keys_that_are_as_good_and_differ_are_asked_about_except_on_a_map():
    text = "id,label,rim / A,B,60 / B,A,59"
    with pytest.raises(InputError, match="'id' and 'label' could each be the column for id"):
        key_of(text)
    assert key_of(text, on_map=True) == "id"


@pytest.mark.parametrize(
    ("tables", "joined"),
    [
        (["from,to / <none>,A / A,--"], "Head of A>A A>Outfall of A"),
        (["from,to / none,A / none,A"], "Head of A>A Head of A (2)>A"),
        (["from,to / UNK,A / A,?"], ">A A>"),
        (["from,to / A,B / none,none"], "A>B >"),
        (["from,to / UNK,A / A,TBD", "id,rim / UNK,60 / A,59"], "UNK>A A>"),
        (["id,from,to / UNK,A,B / Q,B,UNK"], "A>B B>"),
        ([layer("id,from,to / P,none,A", LINES[0])], "P start>A"),
    ],
)
def test_a_word_for_no_structure_is_a_node_of_its_own_and_an_unknown_one_is_missing(tables, joined):
    assert links(gathered(*tables)) == joined


APART = "A>Outfall of A B>Outfall of B"


@pytest.mark.parametrize(
    ("heading", "first", "second", "joined"),
    [
        ("rim down", 60, 60.2, APART),
        ("rim down", 60, 60.05, "A>Out B>Out"),
        ("rim down", 60, 0, "A>Out B>Out"),
        ("rim down", "", 60, "A>Out B>Out"),
        ("inv down", 50, 61, APART),
        ("inv down", 50, 59, "A>Out B>Out"),
    ],
)
def test_lines_share_an_outfall_unless_their_levels_show_two(heading, first, second, joined):
    draft = gathered(f"from,to,{heading} / A,Out,{first} / B,Out,{second}")
    assert links(draft) == joined
    note = "Each line is taken to end at an outfall of its own: Outfall of A, Outfall of B."
    assert (note in said(draft)) is (joined == APART)


def test_a_blank_level_does_not_hide_that_two_outfalls_differ():
    draft = gathered("from,to,rim down / K,Out, / A,Out,60 / B,Out,70")
    assert links(draft) == f"K>Outfall of K {APART}"


@pytest.mark.parametrize(
    ("tables", "joined"),
    [
        (["from,to,rim down / A,Out,60 / B,Out,70", "id,rim / A,80 / Out,60"], "A>Out B>Out"),
        (["from,to,rim down / A,Out,60 / B,Out,70 / Out,C,50"], "A>Out B>Out Out>C"),
        (["id,from,to,rim down / Out,A,Out,60 / Q,B,Out,70"], APART),
        (["from,to,rim down / A,,60 / B,,70"], "A> B>"),
        (["from,to,rim down / A,Out,60 / A,Out,70"], "A>Outfall of A A>Outfall of A (2)"),
        ([layer("from,to,rim down / A,Out,60 / B,Out,70", *LINES)], "A>Out B>Out"),
    ],
)
def test_a_word_for_an_outfall_is_one_node_if_it_is_also_a_manhole(tables, joined):
    assert links(gathered(*tables)) == joined


@pytest.mark.parametrize(
    ("first", "second", "joined"),
    [
        ("Outfall", "Outfall", "1>Outfall of 1 2>Outfall of 2 3>1"),
        ("Outfall", "1", "1>Outfall 2>1 3>1"),
        ("", "1", "1>Outfall of 1 2>1 3>1"),
        ("?", "0", "1>Outfall of 1 2>0 3>1"),
    ],
)
def test_each_line_with_none_below_it_has_its_own_outfall(first, second, joined):
    draft = gathered(f"Line No,DnStm Ln No,length / 1,{first},70 / 2,{second},80 / 3,1,90")
    assert links(draft) == joined
