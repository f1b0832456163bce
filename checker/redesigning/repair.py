"""Curing failures that no band describes, such as a high grade line, by trying changes nearby."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from checker import progress
from checker.hydraulics.constants import Floats
from checker.redesigning.bands import Band
from checker.redesigning.costs import Costs
from checker.redesigning.limits import Limits, Restriction
from checker.redesigning.space import Design, Space, colours
from checker.redesigning.trials import LOST, MET

_MOST_AT_ONCE = 200  # failures
_ROWS_ALONE = 4000  # up to this, each change is tried in a design of its own
_ROWS_IN_ALL = 6_000_000  # of all the trials of a search, so that a hopeless one ends
_LEAST_GAIN = 0.05
_RIVAL = 0.4  # of the most that any change gains; a lesser gain is not worth a restriction
_FOR_ANY_CHANGE = {"least-change": 0.3, "least-cost": 0.02}


class Offence(NamedTuple):
    check: int
    place: int
    grade: int
    margin: float


class Move(NamedTuple):
    """Some sizes up or down; or one or both inverts raised by a height; or a part of the fall."""

    sizes: int = 0
    up: float = 0
    down: float = 0
    fall: float = 1
    undo: bool = False
    like: int = 0  # 1 takes the size of the pipe below, and -1 that of the largest above
    meet: bool = False  # `up` or `down` is then the way that it goes, to meet the next pipe


_SIZES = [Move(sizes=count) for count in (1, 2, 3, 5)] + [Move(like=1), Move(like=-1)]
_OTHERS = [
    Move(undo=True),
    Move(sizes=-1),
    Move(up=1, meet=True),
    Move(down=-1, meet=True),
    Move(down=1, meet=True),
    *(Move(up=x, down=x) for x in (-0.2, -0.5, -1, -2, -4, -8, 0.25, 1, 3)),
    *(Move(down=x) for x in (-0.5, -2, 0.5)),
    *(Move(fall=x) for x in (0.2, 0.45, 0.7, 1.3, 3)),
]
_FALLS = [Move(fall=x) for x in (0.1, 0.3, 0.5, 0.6, 0.8, 0.9, 0.95, 1.05, 1.1, 1.6, 2, 5)]


class Repairer:
    """`unscanned` gives the checks that a change may break without the bands showing it."""

    def __init__(self, limits: Limits, costs: Costs, unscanned: Callable[[], list[int]]) -> None:
        self._trials, self._costs, self._space = limits.trials, costs, limits.space
        self._limits, self._unscanned = limits, unscanned
        self._tried: set[Restriction] = set()
        self._rows = 0

    def forget(self) -> None:
        self._tried.clear()

    def can_reach(self, offence: Offence) -> bool:
        return bool(_near(self._space, offence.place, np.zeros(self._space.count)))

    def restrictions(
        self, design: Design, offences: Sequence[Offence], sloped: bool
    ) -> list[Restriction]:
        """The cheapest changes that promise to cure the failures. None is offered twice.

        If some are `sloped`, falls are tried in finer steps.
        """
        space = self._space
        rank = {pipe: at for at, pipe in enumerate(space.order)}
        offences = sorted(
            offences, key=lambda x: min(map(rank.__getitem__, space.around(x.place)), default=0)
        )
        loss = np.nan_to_num(
            self._trials.greatest_flow**2 * space.length / np.fmax(design.size, 0.1) ** (16 / 3)
        )
        near = {item: pipes for item in offences if (pipes := _near(space, item.place, loss))}
        offences = list(near)[:_MOST_AT_ONCE]
        options: list[tuple[Restriction, float]] = []
        gains = np.zeros((0, len(offences)))
        # A larger pipe cures most of them, and is tried first where trials are slow.
        others = _OTHERS + _FALLS * sloped
        for moves in [_SIZES + others] if space.count < 50 else [_SIZES, others]:
            wanted = [at for at in range(len(offences)) if gains[:, at].sum() < 1]
            if wanted and self._rows < _ROWS_IN_ALL:
                progress.report("Trying changes")
                more, gained = self._try(
                    design, moves, [(offences[x], near[offences[x]]) for x in wanted]
                )
                options += more
                spread = np.zeros((len(more), len(offences)))
                spread[:, wanted] = gained
                gains = np.vstack([gains, spread])
        chosen = [options[at][0] for at in _cheapest_cover(options, gains)]
        self._tried.update(chosen)
        return chosen

    def _try(
        self, design: Design, moves: Sequence[Move], near: Sequence[tuple[Offence, list[int]]]
    ) -> tuple[list[tuple[Restriction, float]], Floats]:
        """Each change with its price, and the part of each failure that it cures."""
        space = self._space
        serves: dict[int, list[int]] = {}
        for at, (_, pipes) in enumerate(near):
            for pipe in pipes:
                serves.setdefault(pipe, []).append(at)
        alone = len(serves) * space.count <= _ROWS_ALONE
        colour = np.arange(len(serves)) if alone else colours(serves.values())
        moved = [_moved(space, design, move) for move in moves]
        cases = [
            (pipe, at, int(own))
            for at, other in enumerate(moved)
            for changed in [other.changed_from(design)]
            for pipe, own in zip(serves, colour, strict=True)
            if changed[pipe]
        ]
        copies = {key: at for at, key in enumerate(dict.fromkeys(case[1:] for case in cases))}
        if not copies:
            return [], np.zeros((0, len(near)))
        self._rows += len(copies) * space.count
        designs = design.repeated(len(copies))
        for pipe, at, own in cases:
            for values, new in zip(designs, moved[at], strict=True):
                values[copies[at, own], pipe] = new[pipe]
        checks = sorted({offence.check for offence, _ in near} | set(self._unscanned()))
        answers = self._trials.ask(Design.stacked([designs, design]), checks, held=False)
        worse = (answers.grade > answers.grade[:, -1:]).sum(axis=0)

        options, gains = [], []
        for pipe, at, own in cases:
            gain = np.zeros(len(near))
            for which in serves[pipe]:
                offence = near[which][0]
                cell = checks.index(offence.check), copies[at, own], offence.place
                gain[which] = _gain(offence, answers.grade[cell], answers.margin[cell])
            offence = near[int(gain.argmax())][0]
            asked = _restriction(space, moved[at], moves[at], pipe, design.size[pipe], offence)
            nearby = [pipe, *(space.count + x[pipe] for x in (space.from_node, space.to_node))]
            harm = worse[copies[at, own], slice(None) if alone else nearby].sum()
            useful = gain.max() >= _LEAST_GAIN and asked not in self._tried
            if useful and not self._limits.forbids(asked, design, moved[at]):
                after, before = (
                    self._costs.of_pipe(pipe, *(float(x[pipe]) for x in item))
                    for item in (moved[at], design)
                )
                price = abs(after - before) + _FOR_ANY_CHANGE[self._costs.aim]
                options.append((asked, price * (1 + 3 * harm)))
                gains.append(gain)
        return options, np.array(gains).reshape(len(gains), len(near))


def _near(space: Space, place: int, loss: Floats) -> list[int]:
    """The pipes at a place, the next few below, and those farther down that lose the most head."""
    around = space.around(place)
    reach = int(np.clip(1000 // space.count, 2, 25))
    path: list[int] = []
    for pipe in around if place >= space.count else [place]:
        while (pipe := int(space.below[pipe])) >= 0:
            path.append(pipe)
    path = [pipe for pipe in dict.fromkeys(path) if space.free[pipe] and pipe not in around]
    worst = sorted(path[reach:], key=lambda pipe: -loss[pipe])[:reach]
    return [pipe for pipe in (*around, *path[:reach], *worst) if space.free[pipe]]


def _moved(space: Space, design: Design, move: Move) -> Design:
    """Every pipe moved, as far as it is free to be. A pipe stays downhill."""
    if move.undo:
        return Design(*np.where(np.isnan(space.given), design, space.given))
    if move.meet:
        return _meeting(space, design, move)
    size = design.size.copy()
    for pipe in np.flatnonzero(space.free_size).tolist() if move.sizes else ():
        sizes = space.sizes(pipe)
        others = sizes[(sizes - size[pipe]) * move.sizes > 1e-6][:: np.sign(move.sizes)]
        if others.size >= abs(move.sizes):
            size[pipe] = others[abs(move.sizes) - 1]
    more = design.fall * (move.fall - 1)
    for pipe in np.flatnonzero(space.free_size).tolist() if move.like else ():
        beside = space.above[pipe] if move.like < 0 else [x for x in [space.below[pipe]] if x >= 0]
        sizes, wanted = space.sizes(pipe), np.fmax.reduce(design.size[beside], initial=0)
        size[pipe] = sizes[np.abs(sizes - wanted).argmin()] if wanted else size[pipe]
    # A larger pipe keeps its crown, which may be what the water starts from.
    lift, growth = space.levelled * 1.0, np.maximum(np.nan_to_num(size - design.size), 0)
    by_top = (move.fall < 1) & space.free_up | ~space.free_down
    up = space.snapped(design.up + lift * (move.up - growth) + more * by_top)
    down = space.snapped(design.down + lift * (move.down - growth) - more * ~by_top)
    up = np.where(space.free_up & (np.abs(up - design.up) > space.step / 2), up, design.up)
    down = np.where(
        space.free_down & (np.abs(down - design.down) > space.step / 2), down, design.down
    )
    downhill = up - down > space.step / 2
    return Design(size, np.where(downhill, up, design.up), np.where(downhill, down, design.down))


def _meeting(space: Space, design: Design, move: Move) -> Design:
    """One end of each pipe moved to take out its drop or its rise, with the crowns level."""
    inlets = np.flatnonzero((space.below >= 0) & space.levelled & space.levelled[space.below])
    outlets = space.below[inlets]
    growth = np.maximum(np.nan_to_num(design.size[outlets] - design.size[inlets]), 0)
    up, down = np.full((2, space.count), np.nan)
    np.fmin.at(up, outlets, design.down[inlets] - growth)
    down[inlets] = design.up[outlets] + growth
    up, down = space.snapped(up), space.snapped(down)
    up = np.where(space.free_up & ((up - design.up) * move.up > 0), up, design.up)
    moves = space.free_down & ((down - design.down) * move.down > 0) & (down < design.up)
    return Design(design.size, up, np.where(moves, down, design.down))


def _restriction(
    space: Space, new: Design, move: Move, pipe: int, before: float, offence: Offence
) -> Restriction:
    """What holds a pipe at least as far from where it was as the move took it."""
    size, up, down = (float(np.nan_to_num(values[pipe])) for values in new)
    asked = Restriction(pipe, offence.check, offence.grade)

    def beyond(value: float, rising: bool, at: tuple[float, float] | None) -> Band:
        return Band(*((-np.inf, value) if rising else (value, np.inf)), 0, offence.check, at)

    if move.undo:
        ends = [
            beyond(x, way, (at, at)) for at, x in enumerate((up, down)) for way in (True, False)
        ]
        return asked._replace(smallest=size, largest=size, bands=tuple(ends))
    if move.sizes or move.like:
        return asked._replace(smallest=size) if size > before else asked._replace(largest=size)
    if move.fall != 1:
        return asked._replace(bands=(beyond(up - down, move.fall > 1, None),))
    moved = zip((up, down), (move.up, move.down), (space.free_up, space.free_down), strict=True)
    bands = [
        beyond(x, by > 0, (at, at)) for at, (x, by, free) in enumerate(moved) if by and free[pipe]
    ]
    return asked._replace(bands=tuple(bands))


def _gain(offence: Offence, grade: int, margin: float) -> float:
    """The part of a failure that is cured. To be checked again, and fail, is half way."""
    if grade == MET:
        return 1.0
    if LOST in (grade, offence.grade):
        return 0.5 * (grade != LOST)
    gain = 1 - margin / offence.margin if offence.margin < 0 else 0
    return float(np.clip(np.nan_to_num(gain), 0, 0.95))


def _cheapest_cover(options: Sequence[tuple[Restriction, float]], gains: Floats) -> list[int]:
    """One change of each of a few pipes, taking at each turn the most gain for the price."""
    pipes = np.array([item.pipe for item, _ in options], np.intp)
    prices = np.array([price for _, price in options])
    left = np.ones(gains.shape[1])
    useful = (gains >= np.maximum(_RIVAL * gains.max(axis=0, initial=0), _LEAST_GAIN)).any(axis=1)
    have, paid = np.zeros_like(gains), np.zeros(prices.size)  # by the change that its pipe has now
    chosen: dict[int, int] = {}
    for _ in options:
        more = np.minimum(gains - have, left).sum(axis=1)
        worth = np.where(useful & (more >= _LEAST_GAIN), more / np.maximum(prices - paid, 1e-6), 0)
        if not worth[best := int(worth.argmax())]:
            break
        left = np.clip(left - gains[best] + have[best], 0, 1)
        chosen[int(pipes[best])] = best
        have[pipes == pipes[best]], paid[pipes == pipes[best]] = gains[best], prices[best]
    return list(chosen.values())
