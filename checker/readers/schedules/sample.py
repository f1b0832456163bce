"""Some of a table's rows as numbers, on which readings are tried."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from checker.hydraulics.constants import Floats
from checker.readers.schedules import cells
from checker.readers.schedules.evidence import Joint
from checker.readers.schedules.table import Column, Table

_SIZE = 300  # rows
_MOST_INLETS = 8


class Sample:
    """Rows from all through a table. Given each row's nodes, it also holds the rows above them."""

    def __init__(self, table: Table, starts: Sequence[str] = (), stops: Sequence[str] = ()) -> None:
        self.table = table
        count = len(table.rows)
        picked = sorted({*range(0, count, math.ceil(count / _SIZE) or 1), *range(count)[-1:]})
        above: dict[str, list[int]] = {starts[row]: [] for row in picked} if starts else {}
        above.pop("", None)
        for row in [row for row, stop in enumerate(stops) if stop in above]:
            above[stops[row]].append(row)
        outlets = dict.fromkeys(above, 0)
        for start in filter(above.__contains__, starts):
            outlets[start] += 1
        # Where flow divides, no one pipe carries what arrives.
        inlets = {
            row: above[starts[row]]
            for row in (picked if starts else ())
            if outlets.get(starts[row]) == 1 and len(above[starts[row]]) <= _MOST_INLETS
        }
        self.rows = sorted({*picked, *(row for rows in inlets.values() for row in rows)})
        place = {row: at for at, row in enumerate(self.rows)}
        self.heads = [place[row] for row, rows in inlets.items() if not rows]
        self.joints: list[Joint] = [
            (place[row], [place[each] for each in rows]) for row, rows in inlets.items() if rows
        ]
        self._numbers: dict[int, Floats] = {}

    @cached_property
    def _lines(self) -> list[list[Any]]:
        return [self.table.sheet.rows[self.table.rows[row]] for row in self.rows]

    def cells(self, column: Column) -> list[Any]:
        return [line[column.at] if column.at < len(line) else None for line in self._lines]

    def words(self, column: Column) -> list[str]:
        return [cells.word(cell).casefold() for cell in self.cells(column)]

    def numbers(self, column: Column | None) -> Floats:
        """As typed, without regard to units. What is no number is NaN."""
        if column is None:
            return np.full(len(self.rows), np.nan)
        if column.at not in self._numbers:
            typed = self.cells(column)
            comma = bool(cells.decimal_comma(typed, self.table.sheet.decimal_comma))
            self._numbers[column.at] = np.array([cells.number(cell, comma) for cell in typed])
        return self._numbers[column.at]

    def with_unit(self, column: Column) -> Column:
        """With the unit that its cells name, if they name just one."""
        comma = bool(self.table.sheet.decimal_comma)
        typed = zip(self.cells(column), self.numbers(column), strict=True)
        found = (cells.quantity(cell, comma) for cell, value in typed if math.isfinite(value))
        try:
            units = {each[1] for each in found if each}
        except ValueError:
            return column
        return column._replace(unit=units.pop() or column.unit) if len(units) == 1 else column

    def last_digit(self, column: Column) -> float:
        """One in the finest place that a column shows."""
        return float(10.0 ** -max(map(cells.decimals, self.cells(column))))

    def of(self, name: str) -> Floats:
        return self.numbers(self.table.columns.get(name))

    def filled(self, columns: Sequence[Column]) -> list[Column]:
        """Those that hold a number other than zero."""
        return [column for column in columns if np.nan_to_num(self.numbers(column)).any()]
