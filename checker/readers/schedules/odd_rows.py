"""Rows that are not like the rest of their table."""

import math
import re
from collections.abc import Sequence
from itertools import compress
from typing import Any

from checker.readers.schedules import cells
from checker.readers.schedules.headings import propose
from checker.readers.schedules.patterns import ADDED
from checker.readers.schedules.table import TEXT_FIELDS, Table
from checker_common.problems import Problem

_FEWEST_NUMBERED = 5  # columns
_COMPARED = 50  # rows
_NUMBER = re.compile(r"(?:col(?:umn)?\.? ?)?[(\[-]?(\d{1,3})[)\]]?", re.IGNORECASE)


def numbers_the_columns(line: Sequence[Any]) -> bool:
    """Whether a row reads 1, 2, 3, as under the headings of an agency's form."""
    found = [_NUMBER.fullmatch(cell) for cell in map(cells.text, line) if cell]
    numbers = [match and int(match[1]) for match in found]
    return len(numbers) >= _FEWEST_NUMBERED and numbers == list(range(1, len(numbers) + 1))


def heads_another_table(line: Sequence[Any]) -> bool:
    """Whether a row is the headings of some manholes or loads."""
    filled = [cell for cell in map(cells.text, line) if cell]
    if any(map(cells.is_numeric, filled)):
        return False
    named = (cell for cell in filled if cell.lower() != "no")  # an answer, and not "No."
    fields = {found[0] for cell in named if (found := propose(cell, "nodes"))}
    return "id" in fields and bool(fields - TEXT_FIELDS)


class Sums:
    """Tells a row of sums from a load that has lost its node, as a table's rows are found."""

    def __init__(self, table: Table) -> None:
        self.table, self.summed = table, 0
        loads = table.columns.keys() & ADDED
        if not table.columns.keys() & {"land_use", "runoff_coefficient"}:
            loads.discard("area")
        if table.kind == "pipes" and "flow" in loads:
            loads.clear()  # each pipe's own flow is given
        self.totals = {table.columns[name].at: 0.0 for name in loads}
        self.subtotals = dict(self.totals)

    def holds_a_load(self, line: Sequence[Any]) -> bool:
        """Whether a row has a figure that sums neither all the rows above, nor their last group."""
        lines = self.table.sheet.rows
        for at in self.totals:
            added = sum(self._figure(lines[row], at) for row in self.table.rows[self.summed :])
            self.totals[at] += added
            self.subtotals[at] += added
        self.summed = len(self.table.rows)
        return any(
            not any(math.isclose(value, each, rel_tol=0.01) for each in (total, self.subtotals[at]))
            for at, total in self.totals.items()
            if (value := self._figure(line, at))
        )

    def end_group(self) -> None:
        self.holds_a_load(())
        self.subtotals = dict.fromkeys(self.totals, 0.0)

    def _figure(self, line: Sequence[Any], at: int) -> float:
        comma = bool(self.table.sheet.decimal_comma)
        value = cells.number(line[at], comma) if at < len(line) else 0
        return 0 if math.isnan(value) else value


def drop_shifted(table: Table) -> None:
    """Leaves out each row of a text file in which a stray delimiter has moved the values along."""
    lines, width = table.sheet.rows, len(table.headings)
    if table.sheet.name or table.sheet.shapes or max(map(len, lines), default=0) <= width:
        return
    sound = [lines[row] for row in table.rows if len(lines[row]) <= width]
    if 2 * len(sound) < len(table.rows):
        return  # the last column has no heading
    kinds = [
        {cells.is_numeric(line[at]) for line in sound[:_COMPARED] if any(line[at : at + 1])}
        for at in range(width)
    ]

    def is_shifted(line: Sequence[Any]) -> bool:
        if len(line) <= width:
            return False
        unlike = (
            cells.word(cell) and kind and cells.is_numeric(cell) not in kind
            for cell, kind in zip(line, kinds, strict=False)
        )
        return any(unlike) or (True in kinds[-1] and any(map(cells.is_numeric, line[width:])))

    shifted = [is_shifted(lines[row]) for row in table.rows]
    ends = {"pipes": ("from", "to"), "nodes": ("id", "id"), "loads": ("", "node")}[table.kind]
    names = zip(table.locations, *map(table.texts, ("id", *ends)), strict=True)
    for location, id_, start, end in compress(names, shifted):
        problem = Problem(
            f"The row has more cells than the {width} headings, so its values are out of place.",
            "Remove the stray delimiter, or put quotation marks round the cell that holds it.",
            location,
            f"{table.kind[:-1]} {id_ or start or end}",
        )
        table.draft.leave_out(problem, start, end)
    table.keep([not gone for gone in shifted])
