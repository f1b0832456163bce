"""A result's tables, held as columns. Making rows is slow on a large site, so it waits for use."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from checker.jsonstream import AT_A_TIME, Columns, Items, Members, listed
from criteria.columns import Column

Row = dict[str, Any]


def _values(column: Column | None, part: slice) -> list[Any] | np.ndarray:
    """An array if all are known, and otherwise a list with None for each that is not."""
    size = part.stop - part.start
    unknown = size if column is None else column.missing and np.count_nonzero(column.unknown[part])
    if column is None or unknown == size:
        return [None] * size
    return column.take(np.arange(part.start, part.stop)).tolist() if unknown else column.data[part]


class Rows(NamedTuple):
    """Calling it gives a row for each element: its `labels`, and then its `figures`.

    A figure with no column was not computed, and is None in every row.
    """

    size: int
    labels: Mapping[str, Sequence[Any]]
    figures: Mapping[str, Column | None]

    def batches(self) -> Iterator[tuple[slice, dict[str, Any]]]:
        """The columns of a few rows at a time."""
        for start in range(0, self.size, AT_A_TIME):
            part = slice(start, min(start + AT_A_TIME, self.size))
            figures = {name: _values(column, part) for name, column in self.figures.items()}
            yield part, {key: items[part] for key, items in self.labels.items()} | figures

    def as_json(self) -> Items:
        return Items(columns for _, columns in self.batches())

    def __call__(self) -> Iterator[Row]:
        return self.as_json().rows()


class ConduitRows(NamedTuple):
    """Calling it gives each conduit's id and row."""

    ids: Sequence[str]
    rows: Rows

    def _batches(self) -> Iterator[tuple[Sequence[str], Columns]]:
        for part, columns in self.rows.batches():
            levels, jumps = listed(columns["hgl_up"]), listed(columns.pop("jump_position"))
            columns["jumps"] = [
                None if level is None else [] if jump is None else [jump]
                for level, jump in zip(levels, jumps, strict=True)
            ]
            yield self.ids[part], columns

    def as_json(self) -> Members:
        return Members(self._batches())

    def __call__(self) -> Iterator[tuple[str, Row]]:
        return self.as_json().rows()


class NodeRows(NamedTuple):
    """Calling it gives each node's id and row. `drop_nodes` holds the node's row for each drop."""

    ids: Sequence[str]
    rows: Rows
    drops: Rows
    drop_nodes: Sequence[int]

    def _batches(self) -> Iterator[tuple[Sequence[str], Columns]]:
        drops: dict[int, list[Row]] = {}
        for node, drop in zip(self.drop_nodes, self.drops(), strict=True):
            drops.setdefault(node, []).append(drop)
        for part, columns in self.rows.batches():
            columns["drops"] = [drops.get(at, []) for at in range(part.start, part.stop)]
            yield self.ids[part], columns

    def as_json(self) -> Members:
        return Members(self._batches())

    def __call__(self) -> Iterator[tuple[str, Row]]:
        return self.as_json().rows()


class Tables(NamedTuple):
    """Each of these is called for its rows."""

    pipes: ConduitRows
    channels: ConduitRows
    nodes: NodeRows
    loads: Rows
    crossings: Rows = Rows(0, {}, {})
