"""What one cell of the workbook says."""

import datetime

import pytest

from checker.readers.book.slots import Slot, slots
from checker.readers.book.values import items, listed, stamp, text, value, with_unit
from checker.readers.sheet import Shown

NODES, PIPES = slots("nodes"), slots("pipes")
ELEMENT, PATH = slots("waivers")["element"], slots("utilities")["path"]
DAY = datetime.date(2026, 1, 2)


@pytest.mark.parametrize(
    ("cell", "said"),
    [(" P 1 ", "P 1"), (True, "yes"), (False, "no"), (12.0, "12"), (2.5, "2.5"), (None, "")],
)  # fmt: skip
def test_a_cell_as_text(cell, said):
    assert text(cell) == said


@pytest.mark.parametrize(
    ("said", "unit", "read"), [("18", "in", "18 in"), ("2 ft", "in", "2 ft"), ("18", "", "18")]
)
def test_only_a_bare_number_takes_the_headings_unit(said, unit, read):
    assert with_unit(said, unit) == read


@pytest.mark.parametrize(
    ("slot", "unit", "cell", "read"),
    [
        (PIPES["diameter"], "in", 18.0, "18 in"),
        (PIPES["slope"], "ft/ft", Shown(0.004, 100, "%"), "0.4 %"),
        (PIPES["id"], "", Shown(7, 1, "ft"), "7"),
        (PIPES["material"], "", DAY, "2026-01-02"),
        (PIPES["material"], "", "[sic]", "[sic]"),
        (ELEMENT, "", "P1; P2", ["P1", "P2"]),
        (ELEMENT, "", "[010, 1.10]", ["010", "1.10"]),
        (slots("")["storms"], "", "{node: null, idf: null}", {"node": "null", "idf": None}),
        (ELEMENT, "", "[old] 3", ["[old] 3"]),
        (PIPES["angle_points"], "deg", "5; 12.5", ["5 deg", "12.5 deg"]),
        (NODES["pumps.curve"], "gpm, ft", "0, 80; 9 6 ", [["0 gpm", "80 ft"], ["9 gpm", "6 ft"]]),
        (NODES["pumps.curve"], "", "0, 80\n2 cfs, 65;", [["0", "80"], ["2 cfs", "65"]]),
        (PATH, "", "1, 2, 3; 4, 5", [["1", "2", "3"], ["4", "5"]]),
        (PIPES["bend"], "", "Yes", {}),
        (PIPES["bend"], "", "No", None),
        (PIPES["bend"], "", 30, "30"),
        (Slot("note", "Note", "other"), "", "yes", "yes"),
    ],
)
def test_a_cell_takes_the_form_of_its_field(slot, unit, cell, read):
    assert value(slot, unit, cell, "row 2", {"[old] 3"}) == read


@pytest.mark.parametrize(
    ("slot", "cell", "said"),
    [
        (PIPES["id"], DAY, "made this a date"),
        (PIPES["slope"], datetime.time(1, 50), "made this a date"),
        (PIPES["slope"], datetime.timedelta(hours=30), "made this a date"),
        (PIPES["material"], "#N/A", "gives no value"),
        (PIPES["angle_points"], "5,5", "is unclear"),
        (NODES["pumps.curve"], "0, 80; 200", "'200' is not a point of 2"),
        (PATH, "1, 2, 3, 4", "is not a point of 3"),
    ],
)
def test_a_cell_that_cannot_be_trusted_is_refused(slot, cell, said):
    with pytest.raises(ValueError, match=said):
        value(slot, "", cell, "row 2")


@pytest.mark.parametrize(
    ("cell", "ids"),
    [
        ("A, , B,", ["A", "B"]),
        ('A, "x, ""y""", B', ["A", 'x, "y"', "B"]),
        ("A & B and C", ["A", "B", "C"]),
        ("A B; Z; C", ["A", "B", "Z", "C"]),
        ("A Z", ["A Z"]),
        ("and", ["and"]),
        ("B C, A", ["B C", "A"]),
        ("C, north, 2, A", ["C, north, 2", "A"]),
        ("C, north, A", ["C, north", "A"]),
    ],
)
def test_the_longest_known_id_is_kept_whole(cell, ids):
    assert items(cell, {"A", "B", "C", "B C", "C, north", "C, north, 2"}) == ids


@pytest.mark.parametrize(
    ("names", "cell"),
    [
        (["A", "C"], "A, C"),
        (["A", "B"], '"A", "B"'),
        (["C", "A, B"], '"C", "A, B"'),
        (['"x"'], '"""x"""'),
    ],
)
def test_a_list_is_quoted_where_it_could_be_misread(names, cell):
    assert listed(names, {"A, B"}) == cell


def test_a_stamp_ignores_blanks_and_the_way_a_number_is_stored():
    assert stamp(["MH 1", None, 12.0]) == stamp(["MH1", "12", ""]) != stamp(["MH1", 13])
