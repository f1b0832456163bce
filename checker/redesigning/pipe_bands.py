"""The falls and the levels at which one pipe fails a rule."""

from collections.abc import Iterator, Sequence

import numpy as np

from checker.hydraulics.constants import Floats, Rows
from checker.redesigning.scans import Lines, Run, Scanner
from checker.redesigning.space import Design, Space, colours

_SLOPES = np.array([0.0004, 0.0015, 0.004, 0.01, 0.03, 0.09, 0.25, 0.6])
_DEPTHS = np.array([-3, 1, 3.5, 6, 8.5, 11, 14, 17, 21, 30, 100])  # ft

# A pipe and its size; a run of failure; and for a band of levels, the places that its ends are for.
Found = tuple[int, float, Run, tuple[float, float] | None]


def _lines(
    space: Space, pipes: Rows, sizes: Floats, up: Floats, down: Floats, lift: float
) -> Lines:
    """Each pipe is tried beside all the others. x is its fall, or with `lift` its level."""
    sizes = np.where(space.free_size[pipes], sizes, space.given.size[pipes])
    moves = (np.full((pipes.size, 1), x) for x in (lift, 2 * lift - 1))
    own, base = pipes[:, None], (up[:, None], down[:, None])
    return Lines(own, sizes[:, None], base, (*moves,), own, pipes, np.zeros_like(pipes))  # type: ignore[arg-type]


def _falls(space: Space, pipes: Rows) -> Floats:
    falls = np.nan_to_num(space.length[pipes], nan=100)[:, None] * _SLOPES
    return np.maximum(space.snapped(falls), space.step)


def fall_bands(
    scanner: Scanner, space: Space, design: Design, pipes: Rows, sizes: Floats
) -> Iterator[Found]:
    lines = _lines(space, pipes, sizes, design.up[pipes], design.up[pipes], 0)
    known = np.nan_to_num(np.column_stack([space.given.fall[pipes], design.fall[pipes]]))
    flat = np.broadcast_to([-space.step, 0, space.step], (pipes.size, 3))
    for run in scanner.runs(scanner.scan(lines, np.hstack([flat, _falls(space, pipes), known]))):
        yield int(pipes[run.line]), float(sizes[run.line]), run, None


def always_failing(
    scanner: Scanner, space: Space, design: Design, pipes: Rows, sizes: Floats
) -> Rows:
    """For each pipe and size, how many rules fail at every slope."""
    lines = _lines(space, pipes, sizes, design.up[pipes], design.up[pipes], 0)
    falls = _falls(space, pipes)[:, ::2]
    falls = np.hstack([falls, _falls(space, pipes)[:, -1:]])
    readings = scanner.read(lines, np.repeat(np.arange(pipes.size), falls.shape[1]), falls.ravel())
    grade, limit = (x.reshape(*falls.shape, -1) for x in (readings.grade, readings.limit))
    return np.asarray(((grade > 0) & (limit == limit[:, :1])).all(axis=1).sum(axis=1))


def level_bands(
    scanner: Scanner,
    space: Space,
    design: Design,
    pipes: Rows,
    sizes: Floats,
    *,
    alone: bool,
    tilted: bool,
) -> Iterator[Found]:
    """Raises and lowers each pipe at the slope that it has.

    `alone`, its neighbours stay still and its nodes are watched too. If `tilted`, it is also tried
    steeper and flatter than the ground, so that each end has its turn at governing.
    """
    usable = space.levelled[pipes] & ~np.isnan(design.fall[pipes])
    pipes, sizes = pipes[usable], sizes[usable]
    falls = [design.fall[pipes]]
    ground = space.ground[space.from_node]
    if tilted:
        natural = np.nan_to_num(ground - space.ground[space.to_node])[pipes]
        falls = [np.maximum(natural, 0) + 2, np.maximum(natural - 2, space.step)]
    pipes, sizes = np.tile(pipes, len(falls)), np.tile(sizes, len(falls))
    fall = np.concatenate(falls)
    fall = space.snapped(fall)
    lines = _lines(space, pipes, sizes, np.zeros(pipes.size), -fall, 1)
    if alone:
        ends = np.column_stack([space.from_node, space.to_node])
        tried, which = np.unique(pipes, return_inverse=True)
        watch = np.column_stack([pipes, space.count + ends[pipes]])
        lines = lines._replace(watch=watch, colour=colours(ends[tried].tolist())[which])
    top = np.where(np.isnan(ground), design.up + 10, ground)[pipes, None]
    depths = _DEPTHS[[0, 2, 4, 7, -1]] if alone else _DEPTHS
    starts = np.hstack([space.snapped(top - depths), design.up[pipes, None]])
    starts[:, 0] += space.snapped(np.maximum(fall, 0))
    # A node that fails wherever this pipe lies fails for the sake of another.
    runs = [
        run
        for run in scanner.runs(scanner.scan(lines, starts))
        if not (alone and run.low == -np.inf and run.high == np.inf)
    ]
    for run, at, edges in zip(runs, *_edges(scanner, lines, runs), strict=True):
        low, high = (x - part * fall[run.line] for x, part in zip(edges, at, strict=True))
        yield int(pipes[run.line]), float(sizes[run.line]), run._replace(low=low, high=high), at


def _edges(
    scanner: Scanner, lines: Lines, runs: Sequence[Run]
) -> tuple[list[tuple[float, float]], list[list[float]]]:
    """The place along the pipe that governs at each end of each run, from 0 to 1, and those ends.

    Just inside the run, each invert in turn is moved a step towards passing. The margin gains in
    proportion to how near the place is to that end.
    """
    edges = [
        (at, side) for at, run in enumerate(runs) for side in (0, 1) if np.isfinite(run[4 + side])
    ]
    found = np.full((len(runs), 2), np.nan)
    ends = np.array([run[4:6] for run in runs]).reshape(-1, 2)
    if edges:
        own = [runs[at] for at, _ in edges]
        x = np.array([runs[at].inside[side] for at, side in edges])
        outward = np.array([runs[at][4 + side] for at, side in edges]) - x
        probes = lines.take(np.tile([run.line for run in own], 3))
        nudges = np.kron([[0, 1, 0], [0, 0, 1]], outward)[..., None]
        probes = probes._replace(base=(probes.base[0] + nudges[0], probes.base[1] + nudges[1]))
        readings = scanner.read(probes, np.arange(3 * x.size), np.tile(x, 3))
        column = [scanner.checks.index(run.check) * lines.watch.shape[1] + run.watch for run in own]
        read = np.arange(3 * x.size), np.tile(column, 3)
        margin, grade = (
            values[read].reshape(3, -1) for values in (readings.margin, readings.grade)
        )
        gains = np.maximum(np.nan_to_num(margin[1:] - margin[0]), 0)
        cells = tuple(zip(*edges, strict=True))
        # Between the ends, a level may be anything. There the band ends where the margin is zero.
        part = -margin[0] / gains.sum(axis=0)
        exact = (gains > 1e-9).all(axis=0) & (part > 0) & (part < 1)
        ends[cells] = np.where(exact, x + outward * (part + 1e-3), ends[cells])
        gains = np.where(gains.sum(axis=0) > 1e-12, gains, (grade[1:] != grade[0]) + 1e-12)
        found[cells] = np.round(gains[1] / gains.sum(axis=0), 6)
    found = np.nan_to_num(np.where(np.isnan(found), found[:, ::-1], found))
    return [(low, high) for low, high in found.tolist()], ends.tolist()
