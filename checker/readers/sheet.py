"""A grid of cells, from any kind of file that holds a table."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from operator import itemgetter
from typing import Any, Self

from checker import bulk

Path2D = Sequence[tuple[float, float]]
UNCALCULATED = "#FORMULA"  # in place of a formula that was saved without its result


class Shown(float):
    """A workbook's number, and how it `reads` with the unit that its format shows."""

    reads: str

    def __new__(cls, stored: float, scale: float, unit: str) -> Self:
        number = super().__new__(cls, stored)
        number.reads = f"{stored * scale:.14g} {unit}"
        return number


@dataclass(eq=False, repr=False)
class Sheet:
    """`where` gives a row's location. `decimal_comma` is what the file's form suggests.

    A map layer has `shapes`, a point or line for each row: in feet east and north if `measured`,
    and otherwise in units that are not known. Ends within `tolerance` of each other are joined.
    `map_units` are those of its coordinate system, and `broken` the rows whose lines have gaps.
    The Z values of those that are `kinked` do not lie on one grade.
    `placed` are the rows that name no downstream node, so that the map had to tell.
    A workbook may have `struck` rows, and `hidden_rows`, which are sought only if they matter.
    """

    title: str
    rows: list[list[Any]]
    where: Callable[[int], str]
    name: str = ""
    decimal_comma: bool | None = None
    shapes: Sequence[Path2D] | None = None
    measured: bool = False
    tolerance: float = 0
    map_units: str | None = None
    broken: Sequence[int] = ()
    kinked: Sequence[int] = ()
    placed: set[int] = field(default_factory=set)
    units: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    hidden: bool = False
    struck: Collection[int] = ()
    comments: Sequence[str] = ()  # the words of its cell comments and text boxes
    hidden_rows: Callable[[], Collection[int]] = tuple

    def first_rows(self, start: int = 0, count: int = 6) -> tuple[tuple[str, ...], ...]:
        """As text, to show with a question."""
        return tuple(
            tuple("" if x is None else f"{x:.10g}" if isinstance(x, float) else str(x) for x in row)
            for row in self.rows[start : start + count]
        )

    def transposed(self, rows: Sequence[int], wanted: Collection[int]) -> dict[int, list[Any]]:
        """Some columns of some rows, with None where a row is too short."""
        columns: dict[int, list[Any]] = {at: [] for at in wanted}
        for some in bulk.chunks(rows):
            lines = list(map(self.rows.__getitem__, some))
            shortest = min(map(len, lines))
            for at, column in columns.items():
                if at < shortest:
                    column += map(itemgetter(at), lines)
                else:
                    column += [line[at] if at < len(line) else None for line in lines]
        return columns
