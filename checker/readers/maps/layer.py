"""A map layer, whatever file it came from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from checker.readers.maps.coordinates import System
from checker.readers.sheet import Path2D

Vertex = Sequence[float]  # x, y and perhaps z
FARTHEST = 1e9  # no coordinate system has larger numbers, so one that is larger marks a blank
_ON_GRADE = 0.03  # ft or m
_MOST_PARTS = 200  # of a line that are put in order


class Figure(NamedTuple):
    """A feature's `kind` is point, line or area, or empty if it has no usable shape.

    `levels` are the Z values at its two ends. A `broken` line has parts that do not meet. The Z
    values of a `kinked` one do not lie on one grade.
    """

    kind: str = ""
    shape: Path2D = ()
    levels: tuple[float, float] | None = None
    broken: bool = False
    kinked: bool = False


@dataclass
class Layer:
    """`numbers` are its features' numbers in the file. `place` starts each row's location."""

    title: str
    place: str
    system: System
    fields: list[str]
    rows: list[list[Any]]
    figures: list[Figure]
    numbers: Sequence[int]
    crs: str | None = None  # its coordinate system, as EPSG:number or in well-known text
    kind: str = field(init=False)

    def __post_init__(self) -> None:
        kinds = {figure.kind for figure in self.figures}
        self.kind = next((kind for kind in ("line", "point") if kind in kinds), "")

    def by_kind(self) -> list["Layer"]:
        """A layer for each kind of feature. One with no shape goes with the main kind."""
        groups: dict[str, list[int]] = {"line": [], "point": [], "area": [], "": []}
        for at, figure in enumerate(self.figures):
            groups[figure.kind or self.kind].append(at)
        found = list(filter(None, groups.values()))
        return [self] if len(found) == 1 else list(map(self._part, found))

    def _part(self, chosen: list[int]) -> "Layer":
        rows = [self.rows[at] for at in chosen]
        used = [at for at in range(len(self.fields)) if any(row[at] is not None for row in rows)]
        return Layer(
            self.title,
            self.place,
            self.system,
            [self.fields[at] for at in used],
            [[row[at] for at in used] for row in rows],
            [self.figures[at] for at in chosen],
            [self.numbers[at] for at in chosen],
            self.crs,
        )


def figure_of(kind: str, parts: Sequence[Sequence[Vertex]]) -> Figure:
    """A point or a line, from the vertices of each of its parts."""
    parts = [part for part in parts if len(part)]
    if not parts:
        return Figure()
    broken = False
    if kind == "point":
        vertices = parts[0][:1]
    elif len(parts) == 1:
        vertices = parts[0]
    else:
        chained = _chained(parts) if len(parts) <= _MOST_PARTS else None
        vertices, broken = chained or [vertex for part in parts for vertex in part], not chained
    shape = [(float(vertex[0]), float(vertex[1])) for vertex in vertices]
    if not all(abs(x) + abs(y) < FARTHEST for x, y in shape) or (kind, len(shape)) == ("line", 1):
        return Figure()
    first, last = vertices[0], vertices[-1]
    levels = None
    if len(first) > 2 and len(last) > 2 and math.isfinite(first[2] + last[2]):
        levels = (first[2], last[2])
    kinked = bool(levels) and len(shape) > 2 and _is_kinked(vertices)
    return Figure(kind, shape, levels, broken, kinked)


def _is_kinked(vertices: Sequence[Vertex]) -> bool:
    along = [0, *accumulate(math.dist(one[:2], other[:2]) for one, other in pairwise(vertices))]
    first, fall = vertices[0][2], vertices[0][2] - vertices[-1][2]
    return any(
        abs(first - fall * run / (along[-1] or 1) - level) > _ON_GRADE
        for run, vertex in zip(along, vertices, strict=True)
        for level in vertex[2:3]
        if level  # a vertex that was added without one has zero
    )


def _chained(parts: Sequence[Sequence[Vertex]]) -> list[Vertex] | None:
    """The parts end to end, in the direction of the first; None if they make no single line."""
    line, left = list(parts[0]), list(parts[1:])
    while left:
        for at, part in enumerate(left):
            ways = (list(part), list(part[::-1]))
            if after := [way for way in ways if _meet(line[-1], way[0])]:
                line += after[0][1:]
            elif before := [way for way in ways if _meet(way[-1], line[0])]:
                line[:0] = before[0][:-1]
            else:
                continue
            del left[at]
            break
        else:
            return None
    return line


def _meet(first: Vertex, second: Vertex) -> bool:
    return all(math.isclose(first[at], second[at], rel_tol=1e-9) for at in (0, 1))
