"""Dressing a site's sheets for an engineer: notes on the headings, dropdowns and an example."""

from collections.abc import Sequence
from typing import Any

from xlsxwriter.utility import xl_range_abs

from checker.model.fields import Convention
from checker.readers.book import values
from checker.readers.book.layout import EXAMPLE, LISTS, PROJECT, Needs, tabs
from checker.readers.book.slots import Slot
from checker.writers.grids import OWN_PATH, Grid
from checker_common.problems import InputError, Problem

_LONGEST_TEXT = 32_767
_LAST_ROW = 1_048_575
_SPARE_ROWS = 2000  # of ids that a dropdown offers, beyond those already there
_EXAMPLE_ROWS = 4
_NAMES_A = {"from": "nodes", "to": "nodes", "node": "nodes"} | {
    "subarea": "subareas",
    "channel": "channels",
}
_HOW = {
    "texts": "Put commas between several.",
    "numbers": "Put semicolons between several.",
    "points": "Write the points in one cell, as in 0, 80; 200, 65.",
}
_GUIDE = (
    "Fill in the sheets from left to right. Those with grey tabs may stay empty.",
    "Each row needs the columns with dark headings. Leave blank what you do not have: the check"
    " says what it still needs.",
    "Point at a heading for its meaning. A unit typed in a cell, such as 4 ft or 0.5 %, outranks"
    " the heading's.",
    "Columns and sheets of your own are allowed, and are not checked.",
)
_WARNING = "An example of each sheet. Nothing here is checked: type on the other sheets."
_WIDEST_PROSE = 90  # characters


class JobBook:
    def __init__(self, book: Any, convention: Convention, needs: Needs) -> None:
        self._book, self._convention, self._needs = book, convention, needs
        self._lists: dict[tuple[str, ...], str] = {}
        self._ids: dict[str, str] = {}
        head = {"bold": True, "bottom": 1, "text_wrap": True, "valign": "top", "num_format": "@"}
        self._required = book.add_format(head | {"bg_color": "#1F4E79", "font_color": "white"})
        self._optional = book.add_format(head | {"bg_color": "#DDEBF7"})
        self._own = book.add_format(head | {"bg_color": "#EDEDED"})
        self._text = book.add_format({"num_format": "@"})
        self._prose = book.add_format({"text_wrap": True, "valign": "top", "font_color": "#595959"})
        self._shown = book.add_format({"align": "left", "font_color": "#595959"})
        self._bold = book.add_format({"bold": True, "valign": "top"})
        box = {"bg_color": "#FFF9E5", "border": 4, "align": "left", "valign": "top"}
        self._box = book.add_format(box)
        self._text_box = book.add_format(box | {"num_format": "@"})

    def write(self, grids: Sequence[Grid], examples: Sequence[Grid]) -> None:
        main = {tab.name for tab in tabs() if tab.is_main}
        for grid in grids:
            if grid.name in main and grid.columns[0].path == "id":
                last = min(len(grid.rows) + _SPARE_ROWS, _LAST_ROW)
                self._ids[grid.section] = f"='{grid.name}'!$A$2:$A${last}"
        shown = {grid.name: grid for grid in examples if grid.rows and not grid.items}
        for grid in grids:
            self._sheet(grid, shown[grid.name].rows if grid.name in shown else [])
        if shown:
            self._example([(grid, shown[grid.name]) for grid in grids if grid.name in shown])
        if self._lists:
            sheet = self._book.add_worksheet(LISTS)
            sheet.hide()
            for row, choices in enumerate(self._lists):
                for column, choice in enumerate(choices):
                    sheet.write_string(row, column, choice)

    def _heading(self, sheet: Any, row: int, column: int, slot: Slot) -> str:
        own = slot.path.startswith(OWN_PATH)
        required = slot.required and ("." not in slot.path or slot.path == "id")
        style = self._own if own else self._required if required else self._optional
        sheet.write_string(row, column, heading := slot.heading(self._convention), style)
        return heading

    def _sheet(self, grid: Grid, examples: list[dict[str, Any]]) -> None:
        sheet = self._book.add_worksheet(grid.name)
        sheet.freeze_panes(1, 0 if grid.items else 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_header("&C&A")
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        if grid.rare and grid.name not in self._needs.sheets:
            sheet.set_tab_color("#A6A6A6")
        if not grid.items:
            sheet.set_row(0, 48)
        for column, slot in enumerate(grid.columns):
            heading = self._heading(sheet, 0, column, slot)
            note = self._note(grid, slot, column, examples)
            sheet.write_comment(0, column, note, {"width": 300, "height": 50 + len(note) // 2})
            is_text = slot.form in ("text", "texts", "choice", "numbers", "points")
            cells = [row.get(slot.path) for row in (*grid.rows[:200], *examples)]
            words = [*heading.split(), *self._choices(grid.section, slot), *cells]
            widest = max(len(word) for word in words if isinstance(word, str))
            width = min(
                max(widest + 2, 30 if grid.items else 11), _WIDEST_PROSE if grid.items else 32
            )
            sheet.set_column(column, column, width, self._text if is_text else None)
            if not grid.items:
                self._dropdown(sheet, (1, column, _LAST_ROW, column), grid.section, slot)
        for row, cells_by_path in enumerate(grid.rows, 1):
            styles: list[Any] = [None] * len(grid.columns)
            if grid.items:
                item = grid.items[row - 1]
                box = self._text_box if item.form in ("text", "texts") else self._box
                styles = [self._bold, box, self._prose]
                lines = len(cells_by_path["meaning"] or "") // _WIDEST_PROSE + 1
                sheet.set_row(row, 15 * lines + 3)
                self._dropdown(sheet, (row, 1, row, 1), "", item)
            for column, slot in enumerate(grid.columns):
                _write(sheet, row, column, cells_by_path.get(slot.path), styles[column])
        for row, line in enumerate(_GUIDE * (grid.name == PROJECT), len(grid.rows) + 2):
            sheet.write_string(row, 0, line)

    def _note(self, grid: Grid, slot: Slot, column: int, examples: list[dict[str, Any]]) -> str:
        lines = [grid.about * (column == 0), slot.meaning, _HOW.get(slot.form, "")]
        if slot.default not in (None, ()):
            lines.append(f"A blank means {values.text(slot.default).replace('_', ' ')}.")
        if shown := [row[slot.path] for row in examples if slot.path in row]:
            lines.append(f"Example: {values.text(_rounded(shown[0]))}")
        if not (grid.items or slot.path.startswith(OWN_PATH) or slot.path[-1].isdigit()):
            lines.append(f"Messages call it '{slot.path}'.")
        return "\n".join(filter(None, lines))

    def _choices(self, section: str, slot: Slot) -> tuple[str, ...]:
        if slot.form in ("flag", "record"):
            return "yes", "no"
        if slot.form == "choice":
            return tuple(choice.replace("_", " ") for choice in slot.choices)
        return slot.choices or tuple(self._needs.choices.get((section, slot.path), ()))

    def _dropdown(self, sheet: Any, cells: tuple[int, ...], section: str, slot: Slot) -> None:
        """Anything may be typed as well: the check says what is wrong with it."""
        is_key = slot.path == "id" and slot.form == "texts"
        source = self._ids.get(section if is_key else _NAMES_A.get(slot.path, ""))
        if choices := self._choices(section, slot):
            row = len(self._lists)
            place = f"={LISTS}!{xl_range_abs(row, 0, row, len(choices) - 1)}"
            source = self._lists.setdefault(choices, place)
        if source:
            sheet.data_validation(
                *cells, {"validate": "list", "source": source, "show_error": False}
            )

    def _example(self, pairs: Sequence[tuple[Grid, Grid]]) -> None:
        sheet = self._book.add_worksheet(EXAMPLE)
        sheet.protect()
        sheet.set_tab_color("#70AD47")
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_column(0, max(len(grid.columns) for grid, _ in pairs), 19)
        written: list[Any] = [_WARNING]
        sheet.write_string(0, 0, _WARNING, self._bold)
        row = 2
        for grid, example in pairs:
            rows = example.rows[:_EXAMPLE_ROWS]
            columns = [slot for slot in grid.columns if any(slot.path in item for item in rows)]
            written.append(title := f"{grid.name}: {grid.about}")
            sheet.write_string(row, 0, title, self._bold)
            sheet.set_row(row + 1, 32)
            written += [self._heading(sheet, row + 1, at, slot) for at, slot in enumerate(columns)]
            for at, cells in enumerate(rows, row + 2):
                for column, slot in enumerate(columns):
                    written.append(cell := _rounded(cells.get(slot.path)))
                    _write(sheet, at, column, cell, self._shown)
            row += len(rows) + 3
        sheet.write_string(row, 0, values.stamp(written), self._shown)


def _rounded(cell: Any) -> Any:
    return float(f"{cell:.5g}") if isinstance(cell, float) else cell


def _write(sheet: Any, row: int, column: int, cell: Any, style: Any) -> None:
    """Text is always written as text, never as a formula."""
    if isinstance(cell, str) and len(cell) > _LONGEST_TEXT:
        message = f"Row {row + 1} of the sheet {sheet.name} has more text than a cell holds."
        raise InputError(Problem(message, "Write a .yaml file instead."))
    if isinstance(cell, str) and cell:
        sheet.write_string(row, column, cell, style)
    elif cell not in (None, ""):
        sheet.write_number(row, column, cell, style)
    elif style:
        sheet.write_blank(row, column, None, style)
