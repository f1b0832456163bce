"""A result's tables, held as columns. Making rows is slow on a large site, so it waits for use."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from checker import bulk
from criteria.columns import Column

Row = dict[str, Any]
_AT_A_TIME = 2000  # rows


@dataclass(frozen=True)
class Rows:
    """Calling it gives a row for each element: its `labels`, and then its `figures`.

    A figure with no column was not computed, and is None in every row.
    """

    size: int
    labels: Mapping[str, Sequence[Any]]
    figures: Mapping[str, Column | None]

    def __call__(self) -> Iterator[Row]:
        blank = dict.fromkeys([*self.labels, *self.figures])
        known = {name: column for name, column in self.figures.items() if column is not None}
        for start in range(0, self.size, _AT_A_TIME):
            part = np.arange(start, min(start + _AT_A_TIME, self.size))
            rows = bulk.dicts(
                {key: items[start : start + _AT_A_TIME] for key, items in self.labels.items()}
                | {name: column.take(part).tolist() for name, column in known.items()}
            )
            yield from rows if len(known) == len(self.figures) else map(blank.__or__, rows)


@dataclass(frozen=True)
class ConduitRows:
    """Calling it gives each conduit's id and row."""

    ids: Sequence[str]
    rows: Rows

    def __call__(self) -> Iterator[tuple[str, Row]]:
        for id_, row in zip(self.ids, self.rows(), strict=True):
            jump = row.pop("jump_position")
            row["jumps"] = None if row["hgl_up"] is None else [] if jump is None else [jump]
            yield id_, row


@dataclass(frozen=True)
class NodeRows:
    """Calling it gives each node's id and row. `drop_nodes` holds the node's row for each drop."""

    ids: Sequence[str]
    rows: Rows
    drops: Rows
    drop_nodes: Sequence[int]

    def __call__(self) -> Iterator[tuple[str, Row]]:
        drops: dict[int, list[Row]] = {}
        for node, drop in zip(self.drop_nodes, self.drops(), strict=True):
            drops.setdefault(node, []).append(drop)
        for at, (id_, row) in enumerate(zip(self.ids, self.rows(), strict=True)):
            row["drops"] = drops.get(at, [])
            yield id_, row


class Tables(NamedTuple):
    """Each of these is called for its rows."""

    pipes: ConduitRows
    channels: ConduitRows
    nodes: NodeRows
    loads: Rows
    crossings: Rows = Rows(0, {}, {})
