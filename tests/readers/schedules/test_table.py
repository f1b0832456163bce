"""A table's columns, its cells as numbers, and how it reports on them."""

import pytest
from grids import faults, found, gathered, in_line

from checker import InputError
from checker.readers.draft import Draft
from checker.readers.schedules.finding import find_tables
from checker.readers.sheet import Sheet

SIZE_HINT = "Write a size such as 18, 2-24 in or 6 ft x 4 ft box."


def test_a_column_is_named_by_its_number_if_its_heading_will_not_do():
    (table,) = found('from,to,,note,note,18" only / A,B,1,2,3,4')
    assert [table.name_of(column) for column in table.all_columns()] == [
        *("from", "to", "#3", "#4", "#5", "#6")
    ]
    assert [column.heading for column in table.unused()] == ["#3", "note", "note", '18" only']


def test_a_column_that_the_user_gives_to_one_field_is_no_rival_for_another():
    (table,) = found(in_line("length,len,l", "120,8,95"), diameter="len", length="l", n="none")
    assert [column.heading for column in table.rivals("length")] == ["length", "l"]


@pytest.mark.parametrize(
    ("headings", "results"),
    [("id,HGL", True), ("id,status,HGL", True), ("id,rim,HGL", False), ("id,rim", False)],
)
def test_a_table_of_water_levels_alone_is_one_of_results(headings, results):
    assert found(f"{headings} / A,52,53")[0].is_results is results


def test_an_unclear_comma_is_reported_at_its_first_number():
    rows = [["from", "to", "length"], ["A,1", "B", "95"], ["B", "C", "1,200"]]
    (table,) = find_tables([Sheet("p", rows, str)], {}, Draft("site"))
    with pytest.raises(InputError) as error:
        table.quantities("length")
    (problem,) = error.value.problems
    assert problem.message == "It is unclear whether the comma in '1,200' marks decimals."
    assert problem.location == "2"


def test_beside_decimal_commas_a_point_parts_thousands():
    rows = [["from", "to", "length", "slope"], ["A", "B", "1.200", "0,5"]]
    (table,) = find_tables([Sheet("p", rows, str)], {}, Draft("site"))
    assert (table.quantities("length"), table.quantities("slope")) == ([(1200, "")], [(0.5, "")])


def test_an_unknown_load_is_a_fault_but_an_unknown_length_is_a_blank():
    (table,) = found(in_line("length,edu", "tbd,tbd", "95 m,12", ","))
    assert table.quantities("length") == [None, (95, "m"), None]
    assert table.quantities("edu") == [None, (12, ""), None]
    assert faults(table.draft) == [
        ("p:2", "edu: 'tbd' is not a number, and is not taken for zero.")
    ]


@pytest.mark.parametrize(
    ("text", "columns", "name", "report"),
    [
        ("from,to,dia / A,B,big", {}, "diameter", (SIZE_HINT, "diameter", "", False)),
        ("from,to,dia / A,B,#REF!", {}, "diameter", ("", "diameter", "", True)),
        ("id,rim,dia / A,52,big", {}, "diameter", ("", "diameter", "", False)),
        ("from,to,q / A,B,big", {}, "flow", ("", "flow", "", False)),
        ("from,to,q / A,B,big", {"added_flow": "q"}, "added_flow", ("", "average_flow", "", False)),
        ("from,to,edu / A,B,big", {"total_edu": "edu"}, "total_edu", ("", "edu", "", False)),
        ("node,q / A,big", {"total_flow": "q"}, "total_flow", ("", "flow", "A", False)),
    ],
)
def test_a_bad_cell_is_reported_with_the_field_that_it_leaves_unknown(text, columns, name, report):
    (table,) = found(text, **columns)
    table.problem(0, name, "It is wrong.")
    (made,) = table.draft.reports
    assert (made.problem.hint, made.field, made.end, made.certain) == report


@pytest.mark.parametrize("error", ["#N/A", "Err:502"])
@pytest.mark.parametrize("other", ["PVC", 35])
def test_an_error_in_a_column_of_text_is_a_fault_and_no_name(error, other):
    (table,) = found(in_line("material,length", f"{error},#REF!", "PVC,95"))
    table.sheet.rows[2][2] = other
    table.report_errors()
    assert table.cells("material") == [None, other]
    assert [report.field for report in table.draft.reports] == ["material"]


def test_a_question_about_a_unit_shows_the_option_for_that_kind_of_table():
    pipes, nodes = found("from,to,dia / A,B,8", "id,rim,dia / A,52,48")
    for table, key in ((pipes, "diameter"), (nodes, "nodes.diameter")):
        (problem,) = table.stop("diameter", "Which unit?", "in").problems
        assert f'--column "{key}=dia (in)"' in problem.hint
        assert problem.question.blank == f"{key}=dia ({{unit}})"


def test_a_reading_lists_each_column_with_its_field_and_unit():
    (reading,) = gathered(in_line("size,,,street", "8,120,x,Elm"), length="#4").readings
    assert reading.columns[2:] == (("size", "diameter", "in"), ("#4", "length", "ft"))
    assert reading.unused == ("street",)
