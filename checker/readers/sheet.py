"""A grid of cells, from any kind of file that holds a table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import itemgetter
from typing import Any

Path2D = Sequence[tuple[float, float]]


@dataclass
class Sheet:
    """`where` gives a row's location. `decimal_comma` is what the file's form suggests.

    A map layer has `shapes`, a point or line for each row: in feet east and north if `measured`,
    and otherwise in units that are not known.
    """

    title: str
    rows: list[list[Any]]
    where: Callable[[int], str]
    name: str = ""
    decimal_comma: bool | None = None
    shapes: Sequence[Path2D] | None = None
    measured: bool = False
    units: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)

    def column(self, at: int, rows: Sequence[int]) -> list[Any]:
        """The cells of some rows; None where a row is too short."""
        try:
            return list(map(itemgetter(at), map(self.rows.__getitem__, rows)))
        except IndexError:
            return [line[at] if at < len(line := self.rows[row]) else None for row in rows]
