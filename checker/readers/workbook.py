"""Excel and OpenDocument workbooks."""

import re
import zipfile
from functools import partial
from pathlib import Path

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from checker.readers.cell_formats import PARTS, apply_errors, apply_formats, column_number
from checker.readers.marked_rows import comments, hidden_rows, struck_rows
from checker.readers.sheet import Sheet
from checker_common.problems import InputError, Problem, suggest

MAX_EXPANDED_BYTES = 500_000_000
MAX_STYLE_BYTES = 50_000_000
MAX_CELLS = 30_000_000  # rows times columns, filled or not

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d{1,9})"[^>]*(?<!/)>')


def read_workbook(path: Path, only: str | None) -> list[Sheet]:
    try:
        if zipfile.is_zipfile(path):
            _check_size(path)
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        if only is not None and only not in book.sheet_names:
            raise InputError(
                Problem(f"There is no sheet '{only}'.", suggest(only, book.sheet_names), str(path))
            )
        sheets = [_sheet(path, book, name) for name in ([only] if only else book.sheet_names)]
        shown = {
            item.name for item in book.sheets_metadata if item.visible == SheetVisibleEnum.Visible
        }
        for sheet in sheets:
            sheet.hidden = not only and sheet.name not in shown
        if zipfile.is_zipfile(path):
            grids = {sheet.name: sheet.rows for sheet in sheets}
            with zipfile.ZipFile(path) as archive:
                apply_formats(archive, grids)
                apply_errors(archive, grids)
                struck, remarks = struck_rows(archive), comments(archive)
            for sheet in sheets:
                sheet.struck = struck.get(sheet.name, ())
                sheet.comments = remarks.get(sheet.name, ())
                sheet.hidden_rows = partial(hidden_rows, path, sheet.name)
        return sheets
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in the reader's Rust is no Exception
        hint = "Open it in Excel, remove any password, and save it again as .xlsx."
        raise InputError(
            Problem(f"The workbook cannot be read ({error}).", hint, str(path))
        ) from None


def _sheet(path: Path, book: CalamineWorkbook, name: str) -> Sheet:
    rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    return Sheet(
        f"{path.name}, sheet {name}", rows, lambda row: f"{path}, sheet {name}, row {row + 1}", name
    )


def _check_size(path: Path) -> None:
    """The reader holds each sheet as a full grid, so one far cell could take all the memory."""
    with zipfile.ZipFile(path) as archive:
        members = archive.infolist()
        if sum(member.file_size for member in members) > MAX_EXPANDED_BYTES:
            message = f"The workbook expands to more than {MAX_EXPANDED_BYTES // 1_000_000} MB."
            raise InputError(Problem(message, "Save the tables alone, or as CSV.", str(path)))
        for member in members:
            if member.filename in PARTS and member.file_size > MAX_STYLE_BYTES:
                message = f"Its styles or names take more than {MAX_STYLE_BYTES // 1_000_000} MB."
                raise InputError(Problem(message, "Copy the tables to a new workbook.", str(path)))
            if "worksheets/" not in member.filename:
                continue
            cells = _FILLED_CELL.findall(archive.read(member))
            width = max(map(column_number, {letters for letters, _ in cells}), default=0)
            height = max((int(row) for _, row in cells), default=0)
            if width * height > MAX_CELLS:
                message = f"A sheet spans more than {MAX_CELLS:,} cells."
                raise InputError(
                    Problem(message, "Clear the stray cells far from the table.", str(path))
                )
