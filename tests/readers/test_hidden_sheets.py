"""Sheets that a workbook hides."""

import openpyxl

from checker.readers.workbook import read_workbook


def test_a_sheet_is_hidden_unless_it_is_asked_for_by_name(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "job.xlsx"
    book.create_sheet("Old").sheet_state = "hidden"
    book.save(path)
    assert [sheet.hidden for sheet in read_workbook(path, None)] == [False, True]
    assert [sheet.hidden for sheet in read_workbook(path, "Old")] == [False]
