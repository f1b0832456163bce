"""Which rows are existing work, and the cells that are kept though they are not read."""

import pytest
from grids import each, gathered, in_line, said

from checker.readers.sheet import Sheet

OLD, NEW = "existing", "proposed"


@pytest.mark.parametrize(
    ("heading", "cells", "read"),
    [
        ("status", ["(E)", "New", "", "odd"], [OLD, NEW, None, NEW]),
        ("status", ["active", "planned", "odd"], [OLD, NEW, NEW]),
        ("status", ["active", "ex"], [NEW, OLD]),
        ("Ex. or Prop.", ["ex", "prop"], [OLD, NEW]),
        ("Existing?", ["yes", "no", "as built"], [OLD, NEW, OLD]),
        ("Existing", ["yes", "3.5"], [None, None]),
        ("remark", ["ex", "prop"], [None, None]),
    ],
)
def test_a_row_is_proposed_unless_it_plainly_says_that_it_is_built(heading, cells, read):
    assert each(gathered(in_line(heading, *cells)), "pipes", "status") == read


def test_the_words_that_are_taken_as_existing_or_are_in_doubt_are_named():
    draft = gathered(in_line("status", "ex", "new", "odd", "as-built"))
    assert "In p, rows whose 'status' is 'as-built' or 'ex' are taken as existing." in draft.notices
    assert "In p, rows whose 'status' is 'odd' are checked as proposed." in said(draft)


def test_a_status_can_be_turned_off():
    assert each(gathered(in_line("Existing?", "yes"), status="none"), "pipes", "status") == [None]


@pytest.mark.parametrize("statuses", [("ex", "ex", "new"), ("ex",)])
def test_a_node_that_no_proposed_pipe_touches_is_existing(statuses):
    draft = gathered(in_line("status", *statuses))
    assert {node["id"] for node in draft.entries("nodes") if node.get("status")} == {"N0", "N1"}


def test_the_columns_of_pipes_are_not_kept_as_the_last_manholes_own():
    draft = gathered("from,to,invert,size,length,slope / A,B,52,8,200,0.005 / B,,51,8,,")
    assert each(draft, "nodes", "extra") == [None, None]


def test_a_kept_one_and_a_kept_true_stay_apart():
    rows = [["from", "to", "lined"], *(["A", "B", cell] for cell in (1.0, True, "part", None))]
    kept = each(gathered(Sheet("p", rows, str)), "pipes", "extra")
    assert kept == [{"lined": "1"}, {"lined": "True"}, {"lined": "part"}, None]


def test_cells_under_unread_headings_are_kept_with_their_row():
    draft = gathered(in_line("size,street,,street,lock", "8,Elm,x,Oak,none", "8,n/a,x,,"))
    assert each(draft, "pipes", "extra") == [
        {"street": "Elm", "street #6": "Oak", "lock": "none"},
        None,
    ]


@pytest.mark.parametrize(("comma", "kept"), [(True, "1.5"), (False, "1,5")])
def test_a_kept_number_has_a_point_for_its_decimal_comma(comma, kept):
    rows = [["from", "to", "bedding"], ["A", "B", "1,5"], ["B", "C", "sand, fine"], ["C", "D", 4.0]]
    draft = gathered(Sheet("p", rows, str, decimal_comma=comma))
    assert [own["bedding"] for own in each(draft, "pipes", "extra")] == [kept, "sand, fine", "4"]
