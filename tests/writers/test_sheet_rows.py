"""The rows that are written a column at a time, as two other libraries read them."""

import io

import openpyxl
from python_calamine import CalamineWorkbook

from checker.writers.workbook import workbook_of

TEXTS = ["=1+1", " a <b> & c ", "{0}", "Név", "two\nlines", "007", "Value", "</sst>"]
ODD = [["Name", "Value", "Flag"], *([text, -1.5e-7, at % 2 == 0] for at, text in enumerate(TEXTS))]
WIDE = [[f"C{at}" for at in range(28)], [None, *range(27)]]
LONG = [["Id", "Size"], *([f"P{at % 7}", at / 8] for at in range(2003))]


def test_each_cell_reads_back_with_its_type():
    sheets = {"Odd": ODD, "Wide": WIDE, "Long": LONG, "Empty": [["Id"]]}
    book = openpyxl.load_workbook(io.BytesIO(workbook_of(sheets)), read_only=True)
    assert {sheet.title: list(map(list, sheet.values)) for sheet in book} == sheets
    assert [cell.data_type for cell in book["Odd"][2]] == ["s", "n", "b"]


def test_what_a_cell_cannot_hold_leaves_the_file_readable():
    texts = ["a\x1bb", "_x0041_", "x" * 40_000]
    data = workbook_of({"S": [["Text"], *([text] for text in texts)], "N": [["N"], [float("inf")]]})
    rows = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_name("S").to_python()
    assert rows == [["Text"], ["a\x1bb"], ["_x0041_"], ["x" * 32_767]]
    assert openpyxl.load_workbook(io.BytesIO(data))["N"]["A2"].value == "#NUM!"
