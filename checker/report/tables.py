"""A table for a report."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from checker.result import Row
from checker_common.units import unit_named
from criteria.wording import display


class Field(NamedTuple):
    """A table's column. `unit` is the US one; `decimals` is None for text."""

    key: str
    heading: str
    unit: str = ""
    decimals: int | None = 2


@dataclass(frozen=True)
class Table:
    """`rows` hold unrounded values in the units of `fields`."""

    title: str
    fields: Sequence[Field]
    rows: Sequence[Sequence[Any]]
    note: str = ""

    def printed(self, most: int) -> list[list[str]]:
        return [
            [_cell(value, field) for value, field in zip(row, self.fields, strict=True)]
            for row in self.rows[:most]
        ]


def _cell(value: Any, field: Field) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else ""
    return str(value) if field.decimals is None else f"{value:z,.{field.decimals}f}"


def text(key: str, heading: str) -> Field:
    return Field(key, heading, "", None)


_EXTRA_SI_DECIMALS = {"m3/s": 2, "m": 1, "mm": -1, "L/s": 1}


def table(
    title: str, fields: Sequence[Field], rows: Iterable[Row], si: bool, note: str = ""
) -> Table:
    """A table of a result's rows, without the columns that are empty throughout."""
    rows = list(rows)
    shown, columns = [], []
    for field in fields:
        values = [row.get(field.key) for row in rows]
        if all(value is None or value is False for value in values):
            continue
        unit, factor = display(field.unit, si)
        if si and field.unit:  # the result is already in metres
            factor /= unit_named("m").factor ** unit_named(unit).dimension.length
        if field.unit:
            values = [None if value is None else value / factor for value in values]
        decimals = field.decimals and field.decimals + _EXTRA_SI_DECIMALS.get(unit, 0)
        shown.append(field._replace(unit=unit, decimals=decimals))
        columns.append(values)
    return Table(title, shown, list(zip(*columns, strict=True)), note)
