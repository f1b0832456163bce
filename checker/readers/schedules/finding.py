"""Finding the table in a sheet: its headings, its columns and its rows."""

import re
from collections.abc import Mapping, Sequence
from itertools import compress, zip_longest
from typing import Any

from checker.readers.draft import Draft
from checker.readers.schedules import cells, joins, odd_rows
from checker.readers.schedules.columns import Subheading, fill_columns, is_qualified
from checker.readers.schedules.headings import propose, unit_in, unit_of
from checker.readers.schedules.patterns import PATTERNS
from checker.readers.schedules.table import TEXT_FIELDS, Table
from checker.readers.schedules.words import OWN, TOTAL
from checker.readers.sheet import Sheet
from checker_common.problems import InputError, Problem

_SEARCHED_ROWS = 40
_HEADING_ROWS = 3
_NEARBY = 5  # rows, with which a row of headings is compared
_TOTAL = re.compile(r"(?:grand |sub-? ?)?totals?\b|sum\b|average\b|notes?\b.*:", re.IGNORECASE)
# A row of totals may have summed the numbers of the manholes too.
_SUMS = frozenset(
    case(word) for word in ("Total", "Totals", "Grand Total", "Sum") for case in (str, str.upper)
)
_STORM = re.compile(r"\d+[ -]?(?:yr|year)", re.IGNORECASE)
_DIGIT = re.compile(r"\d")
_SIDES = {"up", "us", "upper", "upstream", "dn", "ds", "down", "lower", "downstream", "in", "out"}
_LOAD_FIELDS = frozenset(PATTERNS["loads"]) - {"node", "name", "active", "status"}
_OF_ANYTHING = _LOAD_FIELDS | {"id", "active", "status"}
_OF_PIPES = {"length", "slope", "invert_up", "invert_down", "n"}
_KEYS = {"pipes": ("from", "to"), "nodes": ("id",), "loads": ("node",)}


def find_tables(sheets: Sequence[Sheet], mapping: Mapping[str, str], draft: Draft) -> list[Table]:
    """The table in each sheet that has one.

    Manholes that say where they drain to are the pipes, unless a table of pipes already has them.
    """
    found = [_find_table(sheet, {**mapping, **sheet.columns}, draft, False) for sheet in sheets]
    pipes = [table for table in found if table and table.kind == "pipes"]
    for at, (sheet, table) in enumerate(zip(sheets, found, strict=True)):
        if sheet.shapes or (table and table.kind == "pipes"):
            continue
        chain = _find_table(sheet, {**mapping, **sheet.columns}, draft, True)
        if chain and chain.kind == "pipes":
            starts = {id_ for other in pipes for id_ in joins.end_ids(other)[0]}
            uppers, lowers = joins.end_ids(chain)
            draining = compress(uppers, map(cells.word, lowers))  # the last row may be on a main
            if not pipes or ("length" in chain.columns and starts.isdisjoint(draining)):
                found[at] = chain
    tables = list(filter(None, found))
    if any(sheet.shapes for sheet in sheets):
        from checker.readers.schedules.map_layers import settle_layer

        tables = [settle_layer(table, tables, mapping) for table in tables]
    for table in tables:
        draft.note(
            f"In {table.sheet.title}, these rows are taken as totals or remarks: {{}}.",
            [_number_of(table.sheet, row) for row in table.passed_over],
        )
    return tables


def _find_table(
    sheet: Sheet, mapping: Mapping[str, str], draft: Draft, chained: bool
) -> Table | None:
    """The table under the row of headings that names the most fields."""
    if sheet.shapes:
        ways = [(list(map(cells.text, sheet.rows[0])), 1)]
    else:
        rows = range(min(len(sheet.rows), _SEARCHED_ROWS))
        named = set(mapping.values())
        ways = [
            way
            for row in rows
            if not _is_data(sheet.rows, row) or named.intersection(map(cells.text, sheet.rows[row]))
            for way in _heading_rows(sheet.rows, row)
        ]
    tables = list(filter(None, (_as_table(sheet, *way, mapping, draft, chained) for way in ways)))
    if table := max(tables, key=_score, default=None):
        _refuse_tables_above(table, tables)
        _find_rows(table)
    return table


def _refuse_tables_above(table: Table, others: Sequence[Table]) -> None:
    """What stands above the headings is passed over as a title, so it must hold no elements."""
    for other in others:
        keys = [other.columns[key].at for key in _KEYS[other.kind] if key in other.columns]
        figures = [item.at for name, item in other.columns.items() if name not in TEXT_FIELDS]
        for line in table.sheet.rows[other.start : table.start - 1] if keys else ():
            own = dict(enumerate(line))
            if all(cells.word(own.get(at)) for at in keys) and any(
                cells.is_numeric(own.get(at)) for at in figures
            ):
                message = f"A second table starts here, under a table of {other.kind}."
                hint = "Put each in a sheet or file of its own."
                raise InputError(Problem(message, hint, table.sheet.where(table.start - 1)))


def _score(table: Table) -> tuple[bool, bool, int, int, bool]:
    keyed = all(key in table.columns for key in _KEYS[table.kind])
    named = sum(2 + bool(column.unit) for column in table.columns.values())
    first = table.sheet.rows[table.start : table.start + 1]
    over_numbers = any(cells.is_numeric(cell) for line in first for cell in line)
    proposed = sum(map(len, table.proposed.values()))
    return table.kind == "pipes", keyed, named, proposed, over_numbers


def _is_data(grid: list[list[Any]], row: int) -> bool:
    """Headings are words over numbers. Data are like the rows around them, column for column."""
    nearby = [line for line in grid[row + 1 : row + 1 + _NEARBY] if any(line)]
    if not nearby:
        return row > 0 and any(re.search(r"\d$", cells.text(cell)) for cell in grid[row])
    alike = unlike = ids = 0
    for at, own in enumerate(map(cells.word, grid[row])):
        others = [word for line in nearby if at < len(line) and (word := cells.word(line[at]))]
        if not (own and others):
            continue
        if 2 * sum(map(cells.is_numeric, others)) > len(others):
            alike, unlike = alike + cells.is_numeric(own), unlike + (not cells.is_numeric(own))
        elif "0" in (form := _form(own)):
            ids += form in map(_form, others)
    return alike + ids > unlike and (alike > 0 or not unlike)


def _form(text: str) -> str:
    return re.sub(r"\d+", "0", text)


def _heading_rows(grid: list[list[Any]], row: int) -> list[tuple[list[str], int]]:
    """A row as headings: alone, and joined with those below. Each with its first row of data."""
    headings = list(map(cells.text, grid[row]))
    ways = [(headings, row + 1)] if any(headings) else []
    for at in range(row + 1, min(row + _HEADING_ROWS, len(grid))) if ways else ():
        below = list(map(cells.text, grid[at]))
        figures = (cell for cell in below if not (unit_in(cell) or _STORM.match(cell)))
        if not any(below) or any(map(cells.is_numeric, figures)):
            break
        headings = _joined(headings, below)
        if all(unit_in(cell.strip("()[]")) or not cells.word(cell) for cell in below):
            ways.pop()  # a row of units is never data
        elif not below[0] and any(map(is_qualified, headings)):
            ways.pop()  # nor is this a remark, though the headings name more fields without it
        ways.append((headings, at + 1))
    return ways


def _joined(above: list[str], below: list[str]) -> list[str]:
    """A merged cell heads the columns to its right, so far as their words need it or suit it."""
    joined, group, before = [], "", ""
    for upper, lower in zip_longest(above, below, fillvalue=""):
        group = upper or group
        bare = lower[1:-1] if lower[:1] + lower[-1:] in ("()", "[]") else lower
        both = Subheading(group, bare)
        fits = upper or _fields(both) or (before and _continues(group, before, bare))
        joined.append(both if lower and group and fits else upper or lower)
        before = bare
    return joined


def _fields(heading: str) -> set[str]:
    return {found[0] for kind in PATTERNS if (found := propose(heading, kind))}


def _continues(group: str, before: str, own: str) -> bool:
    """Whether a word belongs with the one before it: Dn after Up, or any under a quantity."""
    if {word.lower().rstrip(".") for word in (before, own)} <= _SIDES | OWN | TOTAL:
        return True
    is_quantity = unit_of(group) or _fields(group) - TEXT_FIELDS
    return bool(is_quantity) and not (unit_of(own) or _fields(own) - {"id"})


def _as_table(
    sheet: Sheet,
    headings: list[str],
    start: int,
    mapping: Mapping[str, str],
    draft: Draft,
    chained: bool,
) -> Table | None:
    """One without its column of node ids is given too, as its values may yet show that column."""
    pipes, nodes, loads = (
        Table(sheet, kind, headings, {}, set(), draft, start=start) for kind in _KEYS
    )
    lines = sheet.shapes is not None and any(len(shape) > 1 for shape in sheet.shapes)
    points = sheet.shapes is not None and not lines and any(sheet.shapes)
    fill_columns(pipes, mapping)
    if (
        "to" in pipes.columns
        and "from" not in pipes.columns
        and (chained or joins.names_next_line(pipes))
    ):
        pipes.rows = list(range(start, len(sheet.rows)))
        if upper := joins.find_upper_end(pipes):
            pipes.columns["from"], pipes.chained = upper, True
    keyed = pipes.columns.keys() >= {"from", "to"}
    if lines or (keyed and (pipes.columns.keys() & _OF_PIPES or "rim" not in pipes.columns)):
        return pipes
    fill_columns(nodes, mapping)
    if keyed and (chained or not _has_own_id(nodes, pipes)):
        return pipes
    fill_columns(loads, mapping)
    loaded = bool(loads.columns.keys() & _LOAD_FIELDS)
    drains = loaded and "area" in loads.columns and not nodes.columns.keys() & {"rim", "invert"}
    drains = drains and "node" in loads.columns and loads.columns["node"] != nodes.columns.get("id")
    described = points or nodes.columns.keys() - _OF_ANYTHING
    if (
        described
        and not drains
        and "load" not in sheet.name.lower()
        and ("id" in nodes.columns or "node" not in loads.columns)
    ):
        return nodes
    return loads if loaded else None


def _has_own_id(nodes: Table, pipes: Table) -> bool:
    """A table of manholes may name the ones above and below each, beside its own id."""
    of_pipes = {column.at for column in pipes.columns.values()}
    return "id" in nodes.columns and nodes.columns["id"].at not in of_pipes


def _find_rows(table: Table) -> None:
    """Leaves out blank rows, repeated headings, totals and remarks."""
    sheet, start = table.sheet, table.start
    rows = range(start, len(sheet.rows))
    keys = [table.columns[key] for key in _KEYS[table.kind] if key in table.columns]
    if sheet.shapes or not keys:
        table.set_rows([row for row in rows if sheet.shapes or _is_filled(sheet.rows[row])])
        return
    table.set_rows([])
    above = [
        list(map(cells.text, line)) for line in sheet.rows[max(start - _HEADING_ROWS, 0) : start]
    ]
    headings = {
        tuple(line[key.at] if key.at < len(line) else "" for key in keys): line for line in above
    }
    sure = [
        column.at
        for name, column in table.columns.items()
        if name in ("diameter", "invert_up", "invert_down", "rim", "invert_in")
    ]
    columns = sheet.transposed(rows, [key.at for key in keys])
    names = zip(*(cells.texts(columns[key.at]) for key in keys), strict=True)
    sums = odd_rows.Sums(table)
    for row, line, named in zip(rows, sheet.rows[start:], names, strict=True):
        is_footer = ": " in named[0] and not any(map(cells.is_numeric, line))
        is_sum = line and line[0] in _SUMS and named[-1].replace(".", "").isdigit()
        if is_footer or is_sum or (not table.rows and odd_rows.numbers_the_columns(line)):
            table.passed_over.append(row)
        elif (
            not _DIGIT.search(named[0])
            and table.rows
            and table.kind == "pipes"
            and named not in headings
            and odd_rows.heads_another_table(line)
        ):
            message = "A table of manholes or loads starts here, under the table of pipes."
            hint = "Put it in a sheet or file of its own."
            raise InputError(Problem(message, hint, sheet.where(row)))
        elif all(named) and not (len(named) == 1 and _TOTAL.match(named[0])):
            if (first := headings.get(named)) is None:
                table.rows.append(row)
            elif any(
                cells.text(cell) != old for cell, old in zip_longest(line, first, fillvalue="")
            ):
                message = "These headings differ from the first ones."
                hint = "Make them the same, or put this table in a sheet or file of its own."
                raise InputError(Problem(message, hint, sheet.where(row)))
        elif filled := [cell for cell in map(cells.text, line) if cell]:
            is_data = any(named) or any(at < len(line) and cells.word(line[at]) for at in sure)
            # A manhole's second inlet may stand alone on the next row.
            is_level = table.kind == "nodes" and not any(named) and cells.is_numeric(filled[0])
            if not any(map(_TOTAL.match, filled[:2])) and (
                (is_data and (len(filled) > 1 or is_level)) or sums.holds_a_load(line)
            ):
                table.rows.append(row)
            else:
                table.passed_over.append(row)
                table.unsummed |= {row} if sums.holds_a_load(line) else set()
                sums.end_group()


def _number_of(sheet: Sheet, row: int) -> str:
    return sheet.where(row).rpartition(" " if sheet.name else ":")[2]


def _is_filled(line: list[Any]) -> bool:
    filled = [cell for cell in map(cells.text, line) if cell]
    return len(filled) > 1 and not _TOTAL.match(filled[0])
