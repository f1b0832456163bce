"""Look-up tables. The first column is the key."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from checker_common.units import parse_quantity
from criteria.columns import Column, Index, Mask, choose, fold, merge_missing
from criteria.logic import same_number
from criteria.schema import TableEntry
from criteria.vocabulary import FLAG, Type, number, text

_BLANKS = (None, "-")


class TableError(ValueError):
    """A mistake in a table, in the row numbered `row` from 0 where there is one."""

    def __init__(self, message: str, row: int | None = None) -> None:
        super().__init__(message)
        self.row = row


class Table(NamedTuple):
    name: str
    entry: TableEntry
    types: Mapping[str, Type]
    columns: Mapping[str, Column]

    @property
    def key(self) -> str:
        return next(iter(self.types))

    @property
    def names(self) -> dict[str, int]:
        """The row of each text key and alias."""
        rows = {fold(key): row for row, key in enumerate(self.columns[self.key].data)}
        return rows | {fold(alias): rows[fold(key)] for alias, key in self.entry.aliases.items()}

    def look_up(self, column: str, keys: Column) -> Column:
        values = self.columns[column]
        if self.types[self.key].kind == "text":
            names = self.names
            found = [names.get(key, -1) for key in keys.folded.ravel().tolist()]
            rows = np.array(found, dtype=np.intp).reshape(keys.data.shape)
            result, covered = values.take(rows), rows >= 0
        else:
            result, covered = self._by_number(values, keys.floats)
        beyond = f"a row for this {self.key} in the table of {self.entry.title}"
        if self.types[self.key].kind == "number":
            first, last = self.entry.rows[0][0], self.entry.rows[-1][0]
            span = first if first == last else f"{first} to {last}"
            beyond += f", which has {span} {self.types[self.key].unit}".rstrip()
        own = merge_missing(result.missing, within=covered & ~keys.unknown)
        blank = np.asarray(self.types[column].blank, dtype=result.data.dtype)
        data = np.where(covered, result.data, blank)
        return Column.of(data, keys.missing, own, {beyond: ~covered & ~keys.unknown})

    def _by_number(self, values: Column, at: np.ndarray) -> tuple[Column, Mask]:
        keys = self.columns[self.key].data
        after = np.searchsorted(keys, at)
        upper: Index = np.minimum(after, keys.size - 1)
        lower: Index = np.maximum(after - 1, 0)
        lower = np.where(same_number(keys[upper], at), upper, lower)
        exact = same_number(keys[lower], at)
        upper = np.where(exact, lower, upper)
        covered = exact | np.where(
            lower == upper,
            np.where(after == 0, self.entry.below, self.entry.above) == "nearest",
            self.entry.between != "none",
        )
        low, high = values.take(lower), values.take(upper)
        match self.entry.between:
            case "larger" | "smaller":
                pick = np.maximum if self.entry.between == "larger" else np.minimum
                return Column.of(pick(low.data, high.data), low.missing, high.missing), covered
            case "linear":
                part = np.where(lower == upper, 0, (at - keys[lower]) / (keys[upper] - keys[lower]))
                line = low.data + (high.data - low.data) * part
                return Column.of(line, low.missing, high.missing), covered
        return choose(np.asarray(self.entry.between == "next-row"), high, low), covered


def column_type(unit: str) -> Type:
    """The type that a table's column or a parameter declares."""
    return {"text": text(), "flag": FLAG, "number": number()}.get(unit) or number(unit)


def build_table(name: str, entry: TableEntry) -> Table:
    try:
        types = {column: column_type(unit) for column, unit in entry.columns.items()}
    except ValueError as error:
        raise TableError(str(error)) from None
    cells = [_read_row(row, at, list(types.values())) for at, row in enumerate(entry.rows)]
    columns = {
        column: Column.optional(values, type_.blank, f"{column} in the table of {entry.title}")
        for (column, type_), values in zip(types.items(), zip(*cells, strict=True), strict=True)
    }
    table = Table(name, entry, types, columns)
    _check_keys(table)
    kinds = {type_.kind for type_ in types.values()}
    if entry.between in ("larger", "smaller", "linear") and kinds != {"number"}:
        raise TableError(f"'between: {entry.between}' needs numbers in every column.")
    return table


def _read_row(row: list[str | None], at: int, types: list[Type]) -> list[object]:
    if len(row) != len(types) or row[0] in _BLANKS:
        raise TableError(f"A row needs its key and {len(types)} cells in all; - is a blank.", at)
    try:
        return [
            None
            if cell is None or cell in _BLANKS
            else parse_quantity(cell, type_.unit, bare=type_.unit)
            if type_.kind == "number"
            else type_.parse(cell)
            for cell, type_ in zip(row, types, strict=True)
        ]
    except ValueError as error:
        raise TableError(str(error), at) from None


def _check_keys(table: Table) -> None:
    keys, kind = table.columns[table.key], table.types[table.key].kind
    if kind == "flag":
        raise TableError("The first column is the key. Make it a number or text.")
    if kind == "number":
        if (out_of_order := np.flatnonzero(np.diff(keys.data) <= 0)).size:
            raise TableError("Keys must rise from row to row. Sort them.", int(out_of_order[0]) + 1)
        return
    seen: set[str] = set()
    for at, key in enumerate(keys.folded):
        if key in seen:
            raise TableError(f"'{key}' has two rows. Keep one.", at)
        seen.add(key)
    for alias, key in table.entry.aliases.items():
        if fold(key) not in seen or fold(alias) in seen:
            raise TableError(f"The alias '{alias}' must be a new name for a row that exists.")
