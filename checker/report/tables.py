"""A table for a report."""

from collections.abc import Container, Iterable, Iterator, Sequence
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
    """`rows` hold unrounded values in the units of `fields`. `more` counts any left out."""

    title: str
    fields: Sequence[Field]
    rows: Sequence[Sequence[Any]]
    note: str = ""
    more: int = 0

    def only(self, keys: Container[str], most: int | None) -> "Table":
        """Some of its columns, in its first rows."""
        kept = [at for at, field in enumerate(self.fields) if field.key in keys]
        rows = [[row[at] for at in kept] for row in self.rows[:most]]
        more = self.more + len(self.rows) - len(rows)
        return Table(self.title, [self.fields[at] for at in kept], rows, self.note, more)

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
    as_it_is = field.decimals is None or isinstance(value, str)
    return str(value) if as_it_is else f"{value:z,.{field.decimals}f}"


def text(key: str, heading: str) -> Field:
    return Field(key, heading, "", None)


_EXTRA_SI_DECIMALS = {"m3/s": 2, "m": 1, "mm": -1, "L/s": 1}


class _Rows(Sequence[Any]):
    """Made when they are read, as a printed table of a city reads few of them."""

    def __init__(self, rows: list[Row], factors: dict[str, float | None]) -> None:
        self._rows, self._factors = rows, factors

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Any]:
        yield from self[:]

    def __getitem__(self, at: Any) -> Any:
        rows = self._rows[at] if isinstance(at, slice) else [self._rows[at]]
        columns = []
        for key, factor in self._factors.items():
            values = [row.get(key) for row in rows]
            columns.append([x and x / factor for x in values] if factor else values)
        found = list(zip(*columns, strict=True))
        return found if isinstance(at, slice) else found[0]


def table(
    title: str,
    fields: Sequence[Field],
    rows: Iterable[Row],
    si: bool,
    note: str = "",
    more: int = 0,
) -> Table:
    """A table of a result's rows, without the columns that are empty throughout."""
    rows = list(rows)
    shown, factors = [], {}
    for field in fields:
        if all((value := row.get(field.key)) is None or value is False for row in rows):
            continue
        unit, factor = display(field.unit, si)
        if si and field.unit:  # the result is already in metres
            factor /= unit_named("m").factor ** unit_named(unit).dimension.length
        decimals = field.decimals and field.decimals + _EXTRA_SI_DECIMALS.get(unit, 0)
        shown.append(field._replace(unit=unit, decimals=decimals))
        factors[field.key] = factor if field.unit else None
    return Table(title, shown, _Rows(rows, factors) if shown else [], note, more)
