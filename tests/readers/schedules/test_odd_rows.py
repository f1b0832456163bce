"""Rows of column numbers, of sums, of other headings, and rows that a stray comma has shifted."""

import pytest
from grids import found, gathered, layer, links, sheet

from checker.readers.schedules.odd_rows import heads_another_table, numbers_the_columns


@pytest.mark.parametrize(
    ("row", "numbered"),
    [
        ("1,2,3,4,5", True),
        ("(1),(2),,Col. 3,[4],5,6", True),
        ("1,2,3,4", False),
        ("1,2,3,4,6", False),
        ("1,2,A,4,5", False),
    ],
)
def test_five_or_more_cells_that_count_from_one_number_the_columns(row, numbered):
    assert numbers_the_columns(row.split(",")) is numbered


@pytest.mark.parametrize(
    ("row", "heads"),
    [("manhole,rim", True), ("manhole,rim,7", False), ("manhole,type", False), ("rim,x", False)],
)
def test_an_id_and_a_quantity_with_no_number_head_another_table(row, heads):
    assert heads_another_table(row.split(",")) is heads


def test_the_answer_no_heads_no_table():
    assert links(gathered("from,to,active / A,B,yes / B,C,no")) == "A>B"


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("node,edu / A,12 / B,30 / ,42", [1, 2]),
        ("node,edu / A,12 / B,30 / ,17", [1, 2, 3]),
        ("node,edu / A,12 / ,12 / B,30 / C,5 / ,35 / ,47", [1, 3, 4]),
        ("node,edu,population / A,12,40 / B,30,90 / ,42,7", [1, 2, 3]),
        ("node,edu,area / A,12,4 / B,30,9 / ,42,7", [1, 2]),
        ("node,land use,area / A,park,4 / B,park,9 / ,,7", [1, 2, 3]),
        ("node,flow / A,4 / B,9 / ,7", [1, 2, 3]),
        ("from,to,flow / A,B,4 / B,C,9 / ,,7", [1, 2]),
        ("from,to,edu / A,B,4 / B,C,9 / ,,7", [1, 2, 3]),
        ("id,inv in,inv out / A,52,51 / ,53,", [1, 2]),
        ("id,inv in,inv out / A,52,51 / ,see plan,", [1]),
        ("node,name,edu / A,x / B,y,30 / ,,30", [1, 2]),
    ],
)
def test_a_figure_with_no_node_is_a_load_unless_it_sums_the_rows_above(text, rows):
    assert found(text)[0].rows == rows


PIPES = "from,to,material,length / A,B,PVC,120 / B,C,PVC,95 / C,D,VCP,80"


@pytest.mark.parametrize(
    ("row", "shifted"),
    [
        ("D,E,PVC,lined,70", True),
        ("D,E,PVC,1,200", True),
        ("D,E,PVC,70,see note,3", True),
        ("D,E,PVC,70,see note", False),
        ("D,E,,70,", False),
        ("D,E,35,70", False),
    ],
)
def test_a_long_row_is_shifted_if_its_cells_are_unlike_their_columns(row, shifted):
    draft = gathered(f"{PIPES} / {row} / E,F,PVC,60,")
    assert ("D>E" not in links(draft)) is shifted
    assert [
        (report.problem.location, report.problem.element, report.start, report.end)
        for report in draft.reports
    ] == [("p:5", "pipe D", "D", "E")] * shifted


def test_a_number_after_a_last_column_of_words_is_no_shift():
    draft = gathered("from,to,length,material / A,B,120,PVC / B,C,95,VCP / C,D,80,PVC,35")
    assert links(draft) == "A>B B>C C>D"


def test_a_column_that_other_rows_leave_out_shows_no_shift():
    draft = gathered("from,to,length,remark / A,B,120 / B,C,95 / C,D,80,lined,in part")
    assert links(draft) == "A>B B>C C>D"


def test_blank_cells_do_not_make_words_usual_in_a_column_of_numbers():
    draft = gathered("from,to,length,n / A,B,120,0.013 / B,C,,0.012 / C,D,lined,80,")
    assert links(draft) == "A>B B>C"


@pytest.mark.parametrize(("long", "kept"), [(3, 3), (4, 7)])
def test_where_most_rows_are_long_the_last_column_has_no_heading(long, kept):
    rows = "".join(f" / X{at},Y{at},PVC,70,4" for at in range(long))
    assert len(gathered(PIPES + rows).entries("pipes")) == kept


def test_only_a_text_file_has_stray_delimiters():
    text = f"{PIPES} / D,E,PVC,70,4"
    lines = [[(x, 0), (x + 90, 0)] for x in range(0, 360, 90)]
    for source in (sheet(text, name="Pipes"), layer(text, *lines, measured=False)):
        assert links(gathered(source)) == "A>B B>C C>D D>E"


@pytest.mark.parametrize(
    ("texts", "element"),
    [
        (["id,from,to,length / P1,A,B,120 / P2,B,C,95 / P3,C,D,1,200"], "pipe P3"),
        ([PIPES, "node,edu / A,12 / B,30 / C,1,200"], "load C"),
        ([PIPES, "id,rim / A,412 / B,410 / C,1,409"], "node C"),
    ],
)
def test_a_shifted_row_is_named_by_its_id_or_node(texts, element):
    assert [report.problem.element for report in gathered(*texts).reports] == [element]
