"""Finding where rules begin and cease to fail, along many straight lines through the designs."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from checker.hydraulics.constants import Floats, Rows
from checker.redesigning.space import Design
from checker.redesigning.trials import MET, Grades, Trials

_BY_SECANT = 6  # rounds, after which a bracket is halved
_NEAR = 1e-4  # of a step


class Lines(NamedTuple):
    """A row for each. At x, the `pipes` of a line have `size`, and inverts `base + x * move`.

    Lines of one `group` are tried in different designs, and so are groups of different `colour`.
    `watch` holds the places whose outcomes count. Short rows are padded with -1.
    """

    pipes: Rows
    size: Floats
    base: tuple[Floats, Floats]
    move: tuple[Floats, Floats]
    watch: Rows
    group: Rows
    colour: Rows

    def take(self, rows: Rows) -> "Lines":
        base, move = ((pair[0][rows], pair[1][rows]) for pair in (self.base, self.move))
        rest = (self.watch[rows], self.group[rows], self.colour[rows])
        return Lines(self.pipes[rows], self.size[rows], base, move, *rest)


class Readings(NamedTuple):
    """A row for each point tried, and a column for each check at each watched place."""

    line: Rows
    x: Floats
    grade: Grades
    margin: Floats
    limit: Grades


class Run(NamedTuple):
    """A check fares as `grade` between `low` and `high`, and last does so at `inside`."""

    line: int
    check: int
    watch: int
    grade: int
    low: float
    high: float
    inside: tuple[float, float]


class Scanner:
    """Pipes that a line does not set are as in the `reference` design."""

    def __init__(self, trials: Trials, reference: Design, checks: Sequence[int]) -> None:
        self._trials, self._reference, self.checks = trials, reference, list(checks)

    def read(self, lines: Lines, line: Rows, x: Floats) -> Readings:
        copy = _designs_for(lines.group[line], lines.colour[line])
        designs = self._reference.repeated(int(copy.max(initial=-1)) + 1)
        points, members = np.nonzero(lines.pipes[line] >= 0)
        own = line[points], members
        where = copy[points], lines.pipes[own]
        designs.size[where] = lines.size[own]
        for levels, base, move in zip(designs[1:], lines.base, lines.move, strict=True):
            levels[where] = base[own] + x[points] * move[own]

        shape = (line.size, len(self.checks), lines.watch.shape[1])
        found: list[Any] = [np.zeros(shape, kind) for kind in (np.int8, float, np.int8)]
        for start, answers in self._trials.in_turn(designs, self.checks, held=True):
            rows = np.flatnonzero((copy >= start) & (copy < start + answers.grade.shape[1]))
            watch = lines.watch[line[rows]]
            parts: Any = answers[:3]
            for into, values, blank in zip(found, parts, (MET, np.nan, 0), strict=True):
                picked = np.where(watch >= 0, values[:, copy[rows, None] - start, watch], blank)
                into[rows] = np.moveaxis(picked, 0, 1)
        return Readings(
            line, x, *(values.reshape(line.size, shape[1] * shape[2]) for values in found)
        )

    def scan(self, lines: Lines, starts: Floats) -> Readings:
        """Tries each line at its `starts`, and closes in on every change to within one step."""
        line, at = np.nonzero(~np.isnan(starts))
        line, x = _distinct(line, starts[line, at])
        readings = self.read(lines, line, x)
        done = 0
        while (more := _next_points(readings, self._trials.space.step, done < _BY_SECANT))[0].size:
            both: Any = zip(readings, self.read(lines, *more), strict=True)
            readings = Readings._make(map(np.concatenate, both))
            order = np.lexsort((readings.x, readings.line))
            readings, done = Readings._make(values[order] for values in readings), done + 1
        return readings

    def runs(self, readings: Readings) -> list[Run]:
        """A run that reaches the last point tried is taken to go on for ever."""
        line, x, grade = readings[:3]
        first = np.append(True, line[1:] != line[:-1])
        last = np.roll(first, -1)
        starts = (grade != MET) & (first[:, None] | (grade != np.roll(grade, 1, axis=0)))
        stops = (grade != MET) & (last[:, None] | (grade != np.roll(grade, -1, axis=0)))
        (column, start), (_, stop) = np.nonzero(starts.T), np.nonzero(stops.T)
        low = np.where(first, -np.inf, np.roll(x, 1))[start]
        high = np.where(last, np.inf, np.roll(x, -1))[stop]
        check, watch = np.divmod(column, max(grade.shape[1] // len(self.checks), 1))
        columns = (
            line[start],
            np.array(self.checks)[check],
            watch,
            grade[start, column],
            low,
            high,
        )
        inside = zip(x[start].tolist(), x[stop].tolist(), strict=True)
        runs = map(Run, *(values.tolist() for values in columns), inside)
        return [run for run in runs if run.check not in self._trials.needs_surface]


def _designs_for(group: Rows, colour: Rows) -> Rows:
    """The number of the design in which each point is tried."""
    order = np.argsort(group, kind="stable")
    rank = np.empty_like(order)
    rank[order] = np.arange(order.size) - np.searchsorted(group[order], group[order])
    counts = np.zeros(int(colour.max(initial=0)) + 1, np.intp)
    np.maximum.at(counts, colour, rank + 1)
    return np.asarray((np.cumsum(counts) - counts)[colour] + rank)


def _distinct(line: Rows, x: Floats) -> tuple[Rows, Floats]:
    order = np.lexsort((x, line))
    line, x = line[order], x[order]
    new = np.ones(line.size, bool)
    new[1:] = (np.diff(line) != 0) | (np.diff(x) > 1e-8)
    return line[new], x[new]


def _next_points(readings: Readings, step: float, by_secant: bool) -> tuple[Rows, Floats]:
    """Multiples of the step, in each gap across which an outcome changes."""
    line, x, grade, margin, limit = readings
    least, most = np.floor(x[:-1] / step + _NEAR) + 1, np.ceil(x[1:] / step - _NEAR) - 1
    # Between failing one limit and failing another, there may be room to pass.
    changes = (grade[:-1] != grade[1:]) | ((grade[1:] != MET) & (limit[:-1] != limit[1:]))
    gap, column = np.nonzero(changes & ((line[:-1] == line[1:]) & (least <= most))[:, None])

    # The secant is drawn through the failing end and whichever point beside it is nearer.
    fails = gap + (grade[gap + 1, column] != MET)
    across, beyond = 2 * gap + 1 - fails, np.clip(3 * fails - 2 * gap - 1, 0, x.size - 1)
    behind = np.clip(2 * across - fails, 0, x.size - 1)
    roots = []
    with np.errstate(all="ignore"):
        for a, b in ((fails, beyond), (across, behind), (fails, across)):
            at_a, at_b = margin[a, column], margin[b, column]
            root = x[a] - at_a * (x[b] - x[a]) / (at_b - at_a)
            usable = (line[a] == line[b]) & (limit[a, column] == limit[b, column]) & by_secant
            usable &= (root >= x[gap] - _NEAR * step) & (root <= x[gap + 1] + _NEAR * step)
            roots.append((np.where(usable, np.abs(x[b] - x[a]), np.inf), root))
    spread, root = (np.array(values) for values in zip(*roots, strict=True))
    root = root[spread.argmin(axis=0), np.arange(gap.size)] / step
    found = np.isfinite(spread.min(axis=0))
    middle = np.round((least[gap] + most[gap]) / 2)
    # At the root itself the rule is met, so the second point lies on the failing side.
    passing = np.where(fails > gap, np.floor(root + _NEAR), np.ceil(root - _NEAR))
    pair = [np.where(found, passing + side * np.sign(fails - across), middle) for side in (0, 1)]
    points = np.clip(pair, least[gap], most[gap]) * step
    return _distinct(np.tile(line[gap], 2), points.ravel())
