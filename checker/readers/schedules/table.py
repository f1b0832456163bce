"""Finding the table in a sheet, and reading its columns."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from checker.readers.draft import Draft
from checker.readers.schedules import cells
from checker.readers.schedules.headings import PATTERNS, readings, recognise, unit_in
from checker.readers.sheet import Sheet
from criteria.problems import InputError, Problem, name_some

_SEARCHED_ROWS = 40
_TOTAL = re.compile(r"(?:grand |sub-? ?)?totals?\b|sum\b|average\b|notes?\b.*:", re.IGNORECASE)
_TEXT_FIELDS = frozenset(
    {
        "id",
        "from",
        "to",
        "node",
        "name",
        "material",
        "lining",
        "land_use",
        "shape",
        "kind",
        "role",
        "system",
    }
)
_LOAD_FIELDS = frozenset(PATTERNS["loads"]) - {"node", "name"}
_KEYS = {"pipes": ("from", "to"), "nodes": ("id",), "loads": ("node",)}
Quantity = tuple[float, str] | None


class Column(NamedTuple):
    at: int
    heading: str
    unit: str
    doubt: int


@dataclass
class Table:
    """`rows` are the sheet's rows that hold data. `mapped` are the user's mappings that fitted."""

    sheet: Sheet
    kind: str
    headings: list[str]
    columns: dict[str, Column]
    mapped: set[str]
    draft: Draft
    rows: list[int] = field(default_factory=list)
    si: bool = False
    taken_as: dict[str, str] = field(default_factory=dict)
    _cells: dict[int, list[Any]] = field(default_factory=dict)
    _quantities: dict[str, list[Quantity]] = field(default_factory=dict)

    def cells(self, name: str) -> list[Any]:
        if name not in self.columns:
            return [None] * len(self.rows)
        at = self.columns[name].at
        if at not in self._cells:
            lines = map(self.sheet.rows.__getitem__, self.rows)
            self._cells[at] = [line[at] if at < len(line) else None for line in lines]
        return self._cells[at]

    def plain_numbers(self, name: str) -> list[float] | None:
        """The quick way to read a column that holds nothing else."""
        return None if self._comma else cells.plain_numbers(self.cells(name))

    def texts(self, name: str) -> list[str]:
        return (
            list(map(cells.text, self.cells(name)))
            if name in self.columns
            else [""] * len(self.rows)
        )

    def words(self, name: str) -> list[str]:
        """In small letters, with `unknown` and the like as blanks."""
        return (
            [cells.word(cell).lower() for cell in self.cells(name)]
            if name in self.columns
            else [""] * len(self.rows)
        )

    @cached_property
    def locations(self) -> list[str]:
        return list(map(self.sheet.where, self.rows))

    @cached_property
    def _comma(self) -> bool:
        numeric = [
            cell for name in self.columns if name not in _TEXT_FIELDS for cell in self.cells(name)
        ]
        comma = cells.decimal_comma(numeric, self.sheet.decimal_comma)
        if comma is None:
            row, cell = next(
                (row, cell)
                for name in self.columns
                if name not in _TEXT_FIELDS
                for row, cell in enumerate(self.cells(name))
                if "," in str(cell)
            )
            mend = "Use a point for decimals throughout, and no thousands separators."
            raise InputError(
                Problem(
                    f"It is unclear whether the comma in '{cell}' marks decimals.",
                    mend,
                    self.locations[row],
                )
            )
        return comma

    def quantities(self, name: str) -> list[Quantity]:
        """Each cell's number and its own unit. A cell that is no number is a problem."""
        if name not in self._quantities:
            values: list[Quantity] = []
            for row, cell in enumerate(self.cells(name)):
                try:
                    values.append(
                        None if cell is None or cell == "" else cells.quantity(cell, self._comma)
                    )
                except ValueError as error:
                    self.problem(row, name, str(error))
                    values.append(None)
            self._quantities[name] = values
        return self._quantities[name]

    def problem(self, row: int, name: str, message: str) -> None:
        self.draft.problems.append(
            Problem(f"{self.columns[name].heading}: {message}", "", self.locations[row])
        )

    def stop(self, name: str, question: str, example: str) -> InputError:
        """The error for a column whose unit cannot be settled."""
        heading = self.columns[name].heading
        mend = (
            f'Put the unit in its heading, or give --column "{name}={heading} ({example})", or '
            "the same under 'columns:' in a site file."
        )
        return InputError(Problem(f"{heading}: {question}", mend, self.locations[0]))

    def mapping(self) -> list[str]:
        used = ", ".join(
            f"{name} = '{column.heading}'"
            + (f" in {self.taken_as[name]}" if self.taken_as.get(name) else "")
            for name, column in self.columns.items()
        )
        taken = {column.at for column in self.columns.values()}
        rest = [heading for at, heading in enumerate(self.headings) if heading and at not in taken]
        ignored = f" Ignored: {name_some(rest, 60)}." if rest else ""
        return [f"{self.sheet.title} is read as {self.kind}, with {used}.{ignored}"]


def find_table(sheet: Sheet, mapping: Mapping[str, str], draft: Draft) -> Table | None:
    """The table under the row of headings that names the most fields."""
    best: tuple[tuple[bool, int], int, Table] | None = None
    for row in range(min(len(sheet.rows), 1 if sheet.shapes else _SEARCHED_ROWS)):
        for headings, start in _heading_rows(sheet.rows, row):
            if table := _as_table(sheet, headings, start, mapping, draft):
                score = (
                    table.kind == "pipes",
                    sum(2 + bool(column.unit) for column in table.columns.values()),
                )
                if best is None or score > best[0]:
                    best = (score, start, table)
    if best is None:
        return None
    _, start, table = best
    _find_rows(table, start)
    return table


def _heading_rows(grid: list[list[Any]], row: int) -> list[tuple[list[str], int]]:
    """A row as headings: alone, and joined with the row below. Each with its first row of data."""
    own = list(map(cells.text, grid[row]))
    below = list(map(cells.text, grid[row + 1])) if row + 1 < len(grid) else []
    if not any(below) or any(re.match(r"[-+.]?\d", cell) and not unit_in(cell) for cell in below):
        return [(own, row + 1)]
    own += [""] * (len(below) - len(own))
    below += [""] * (len(own) - len(below))
    joined, group = [], ""
    for upper, lower in zip(own, below, strict=True):
        group = upper or group  # a merged cell heads the columns to its right
        joined.append(f"{upper or group} ({lower.strip('()[]')})" if lower else upper)
    units_only = all(unit_in(cell.strip("()[]")) or not cells.word(cell) for cell in below)
    return [(joined, row + 2)] if units_only else [(own, row + 1), (joined, row + 2)]


def _as_table(
    sheet: Sheet, headings: list[str], start: int, mapping: Mapping[str, str], draft: Draft
) -> Table | None:
    lines = sheet.shapes is not None and any(len(shape) > 1 for shape in sheet.shapes)
    points = sheet.shapes is not None and not lines and any(sheet.shapes)
    for kind in ("pipes", "nodes", "loads"):
        columns, mapped = _columns(sheet, headings, start, kind, mapping)
        keyed = all(key in columns for key in _KEYS[kind])
        if kind == "pipes":
            fits = lines or keyed
        elif kind == "nodes":
            described = columns.keys() - {"id"} - _LOAD_FIELDS
            fits = keyed and bool(points or described) and "load" not in sheet.name.lower()
        else:
            fits = keyed and bool(columns.keys() & _LOAD_FIELDS)
        if fits:
            return Table(sheet, kind, headings, columns, mapped, draft)
    return None


def _columns(
    sheet: Sheet, headings: list[str], start: int, kind: str, mapping: Mapping[str, str]
) -> tuple[dict[str, Column], set[str]]:
    candidates: dict[str, list[Column]] = {}
    for at, heading in enumerate(headings):
        if heading and (found := recognise(heading, kind)):
            candidates.setdefault(found[0], []).append(Column(at, heading, found[2], found[1]))

    def rank(column: Column) -> tuple[bool, int]:
        """An empty column, or one of zeros, comes after all others."""
        values = (row[column.at] for row in sheet.rows[start:] if column.at < len(row))
        return not any(cells.word(value) not in ("", "0") for value in values), column.doubt

    columns = {
        name: min(found, key=rank) if len(found) > 1 else found[0]
        for name, found in candidates.items()
    }
    mapped = set()
    for key, wanted in mapping.items():
        table, _, name = key.rpartition(".")
        if name not in PATTERNS[kind] or table not in ("", kind):
            continue
        if wanted.lower() == "none":
            columns.pop(name, None)
            mapped.add(key)
        elif column := _named(headings, wanted):
            columns = {other: item for other, item in columns.items() if item.at != column.at} | {
                name: column
            }
            mapped.add(key)
    return columns, mapped


def _named(headings: list[str], wanted: str) -> Column | None:
    """The column that a mapping names; the mapping may add a unit in brackets."""
    asked = readings(wanted)[0]
    for at, heading in enumerate(headings):
        ways = readings(heading)
        if heading and (
            heading.lower() == wanted.lower() or (asked.key and ways[0].key == asked.key)
        ):
            return Column(
                at, heading, asked.unit or next((way.unit for way in ways if way.unit), ""), 0
            )
    return None


def _find_rows(table: Table, start: int) -> None:
    """Leaves out blank rows, repeated headings, totals and remarks."""
    sheet, skipped = table.sheet, []
    keys = [table.columns[key] for key in _KEYS[table.kind] if key in table.columns]
    headings = [key.heading for key in keys]
    sure = [
        column.at
        for name, column in table.columns.items()
        if name in ("diameter", "invert_up", "invert_down", "rim")
    ]
    for row in range(start, len(sheet.rows)):
        line = sheet.rows[row]
        named = [cells.text(line[key.at]) if key.at < len(line) else "" for key in keys]
        if sheet.shapes:
            table.rows.append(row)
        elif all(named) and not (len(named) == 1 and _TOTAL.match(named[0])):
            if named != headings:
                table.rows.append(row)
        elif filled := [cell for cell in map(cells.text, line) if cell]:
            is_data = any(named) or any(at < len(line) and cells.word(line[at]) for at in sure)
            if is_data and len(filled) > 1 and not any(map(_TOTAL.match, filled[:2])):
                table.rows.append(row)
            else:
                skipped.append(sheet.where(row).rpartition(" " if sheet.name else ":")[2])
    table.draft.note(f"In {sheet.title}, these rows are taken as totals or remarks: {{}}.", skipped)
