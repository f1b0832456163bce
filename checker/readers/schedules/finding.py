"""Finding the table in a sheet: its headings, its columns and its rows."""

import re
from collections.abc import Mapping
from itertools import zip_longest
from typing import Any

from checker.readers.draft import Draft
from checker.readers.schedules import cells
from checker.readers.schedules.headings import NEXT_LINE, PATTERNS, readings, recognise, unit_in
from checker.readers.schedules.table import Column, Table
from checker.readers.sheet import Sheet
from checker_common.problems import InputError, Problem

_SEARCHED_ROWS = 40
_HEADING_ROWS = 3
_TOTAL = re.compile(r"(?:grand |sub-? ?)?totals?\b|sum\b|average\b|notes?\b.*:", re.IGNORECASE)
_LOAD_FIELDS = frozenset(PATTERNS["loads"]) - {"node", "name"}
_KEYS = {"pipes": ("from", "to"), "nodes": ("id",), "loads": ("node",)}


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
    """A row as headings: alone, and joined with those below. Each with its first row of data."""
    headings = list(map(cells.text, grid[row]))
    ways = [(headings, row + 1)] if any(headings) else []
    for line in grid[row + 1 : row + _HEADING_ROWS] if ways else ():
        below = list(map(cells.text, line))
        if not any(below) or any(
            re.match(r"[-+.]?\d", cell) and not unit_in(cell) for cell in below
        ):
            break
        joined, group = [], ""
        for upper, lower in zip_longest(headings, below, fillvalue=""):
            group = upper or group  # a merged cell heads the columns to its right
            bare = lower[1:-1] if lower[:1] + lower[-1:] in ("()", "[]") else lower
            both = f"{group} ({bare})"
            fits = upper or any(recognise(both, kind) for kind in PATTERNS)
            joined.append(both if lower and group and fits else upper or lower)
        start, headings = ways[-1][1] + 1, joined
        if all(unit_in(cell.strip("()[]")) or not cells.word(cell) for cell in below):
            ways.pop()  # a row of units is never data
        ways.append((joined, start))
    return ways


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
    if kind == "pipes":
        _settle_by_company(columns, candidates)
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


def _settle_by_company(columns: dict[str, Column], candidates: dict[str, list[Column]]) -> None:
    """Some headings of a pipe table mean one thing or another by what stands beside them."""

    def spelled(name: str, pattern: str) -> list[Column]:
        return [
            item
            for item in candidates.get(name, ())
            if re.fullmatch(pattern, readings(item.heading)[0].key)
        ]

    if "area" not in columns and spelled("runoff_coefficient", "c"):
        del columns["runoff_coefficient"]  # it may be Hazen-Williams's
    for column in spelled("to", "dn"):
        if column != columns["to"]:
            columns.setdefault("diameter", column)
    if "to" in columns and columns["to"] in spelled("to", NEXT_LINE):
        for column in spelled("id", "line(?:no)?"):  # a line's number also names its upper end
            columns.setdefault("from", column)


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
    rows = range(start, len(sheet.rows))
    if sheet.shapes:
        table.rows += rows
        return
    keys = [table.columns[key] for key in _KEYS[table.kind] if key in table.columns]
    above = [
        list(map(cells.text, line)) for line in sheet.rows[max(start - _HEADING_ROWS, 0) : start]
    ]
    headings = {
        tuple(line[key.at] if key.at < len(line) else "" for key in keys): line for line in above
    }
    sure = [
        column.at
        for name, column in table.columns.items()
        if name in ("diameter", "invert_up", "invert_down", "rim")
    ]
    columns = sheet.transposed(rows, [key.at for key in keys])
    names = zip(*(cells.texts(columns[key.at]) for key in keys), strict=True)
    for row, line, named in zip(rows, sheet.rows[start:], names, strict=True):
        if all(named) and not (len(named) == 1 and _TOTAL.match(named[0])):
            if (first := headings.get(named)) is None:
                table.rows.append(row)
            elif any(
                cells.text(cell) != old for cell, old in zip_longest(line, first, fillvalue="")
            ):
                message = "These headings differ from the first ones."
                mend = "Make them the same, or put this table in a sheet or file of its own."
                raise InputError(Problem(message, mend, sheet.where(row)))
        elif filled := [cell for cell in map(cells.text, line) if cell]:
            is_data = any(named) or any(at < len(line) and cells.word(line[at]) for at in sure)
            if is_data and len(filled) > 1 and not any(map(_TOTAL.match, filled[:2])):
                table.rows.append(row)
            else:
                skipped.append(sheet.where(row).rpartition(" " if sheet.name else ":")[2])
    table.draft.note(f"In {sheet.title}, these rows are taken as totals or remarks: {{}}.", skipped)
