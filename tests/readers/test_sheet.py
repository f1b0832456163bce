"""A grid of cells."""

from checker.readers.sheet import Sheet


def test_the_rows_shown_with_a_question_are_text_with_blanks_left_blank():
    rows = [["title"], ["P1", None, 0.1 + 0.2], ["P2", 8, 2.0], ["P3"], ["P4"]]
    assert Sheet("p", rows, str).first_rows(1, 2) == (("P1", "", "0.3"), ("P2", "8", "2"))
