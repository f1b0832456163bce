"""The best size and inverts of every pipe, by dynamic programming from the heads of the lines.

The method is that of Duque, Duque and Saldarriaga, J. Hydroinformatics 18(5), 2016, on a tree. For
each size and downstream invert of a pipe, it keeps the least cost of that pipe and all above it.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from checker import progress
from checker.hydraulics.constants import Floats
from checker.redesigning.bands import Band, Lowest, charged, charged_at_end, cheapest, spans
from checker.redesigning.costs import Costs
from checker.redesigning.space import Design

PENALTY = 1e6  # the weight of one failure, where a pipe costs about 1


class Choices(NamedTuple):
    """What one pipe may be, and what each choice is charged.

    `bands` go by its size, and `drops` by its size and that of the pipe below. `as_given` is the
    charge for leaving it alone, if it may be left: that is known exactly, and needs no band.
    """

    ups: Floats
    downs: Floats
    bands: dict[float, tuple[Band, ...]]
    drops: dict[tuple[float, float], tuple[Band, ...]]
    as_given: float | None


class _Stage(NamedTuple):
    """By size: the least cost at each upstream invert, and at each downstream one."""

    choices: Choices
    entering: dict[float, Floats]
    leaving: dict[float, Floats]
    unchanged: tuple[float, int, int] | None  # its size and places, if that is best there
    unavoidable: float


def _same(first: Choices, second: Choices) -> bool:
    levels = all(a is b or np.array_equal(a, b) for a, b in zip(first[:2], second[:2], strict=True))
    return levels and first[2:] == second[2:]


def _least(tables: Sequence[Sequence[Band]]) -> float:
    """What every fall or drop in any of these is charged."""
    falls = ([band for band in bands if not band.at] for bands in set(tables))
    return min((weight for bands in falls for _, _, weight in spans(bands)), default=0.0)


class Program:
    """It keeps its stages, so that after a change only the pipes below it are worked again."""

    def __init__(self, costs: Costs) -> None:
        self._costs, self._space = costs, costs.space
        self._stages: dict[int, _Stage] = {}
        self._strict: dict[int, bool] = {}  # for each last pipe of a line

    def solve(self, choices: Sequence[Choices]) -> Design:
        """It first tries only what breaks no rule needlessly, which is several times quicker."""
        space = self._space
        design = Design(*(values.copy() for values in space.given))
        lines: dict[int, list[int]] = {}
        last: dict[int, int] = {}
        for pipe in space.order:
            last[pipe] = last.get(int(space.below[pipe]), pipe)
            lines.setdefault(last[pipe], []).append(pipe)
        for root, pipes in lines.items():
            if not space.free[pipes].any():
                continue
            self._forward(pipes, choices, strict := self._strict.setdefault(root, True))
            least = min(costs.min() for costs in self._stages[root].leaving.values())
            unavoidable = sum(self._stages[pipe].unavoidable for pipe in pipes)
            if strict and not least < unavoidable + PENALTY / 100:
                self._strict[root] = False
                for pipe in pipes:
                    del self._stages[pipe]
                self._forward(pipes, choices, strict=False)
            self._back(pipes, design)
        return design

    def _forward(self, pipes: list[int], choices: Sequence[Choices], strict: bool) -> None:
        stale = set()
        for done, pipe in enumerate(reversed(pipes)):
            old = self._stages.get(pipe)
            if pipe in stale or old is None or not _same(old.choices, choices[pipe]):
                progress.report("Choosing sizes and inverts", done / len(pipes))
                self._stages[pipe] = self._stage(pipe, choices[pipe], strict)
                stale.add(int(self._space.below[pipe]))

    def _arriving(self, pipe: int, own: Choices, strict: bool) -> tuple[dict[float, Floats], float]:
        """By size, the least cost of all above the pipe, at each of its upstream inverts."""
        totals = {size: np.zeros(own.ups.size) for size in own.bands}
        unavoidable = 0.0
        for inlet in self._space.above[pipe]:
            stage = self._stages[inlet]
            drops = stage.choices.drops
            least = _least([drops.get((a, b), ()) for a in stage.leaving for b in totals])
            unavoidable += least
            best = {size: np.full(own.ups.size, np.inf) for size in totals}
            for its_size, costs in stage.leaving.items():
                upper = Lowest(stage.choices.downs, costs)
                found: dict[tuple[Band, ...], Floats] = {}
                for size, so_far in best.items():
                    bands = drops.get((its_size, size), ())
                    if bands not in found:
                        found[bands] = cheapest(upper, own.ups, bands, least if strict else np.inf)
                    np.minimum(so_far, found[bands], out=so_far)
            for size, total in totals.items():
                total += best[size]
        return totals, unavoidable

    def _stage(self, pipe: int, own: Choices, strict: bool) -> _Stage:
        arriving, unavoidable = self._arriving(pipe, own, strict)
        least = _least(list(own.bands.values()))
        entering, leaving = {}, {}
        for_up = self._costs.of_levels(pipe, 0, own.ups)
        for_down = self._costs.of_levels(pipe, 1, own.downs)
        for size, bands in own.bands.items():
            at_up, at_down = ([x for x in bands if x.end == end] for end in (0, 1))
            entering[size] = arriving[size] + for_up + charged_at_end(at_up, own.ups)
            along = [band for band in bands if band.end is None]
            upper = Lowest(own.ups, entering[size])
            leaving[size] = cheapest(upper, own.downs, along, least if strict else np.inf)
            leaving[size] += for_down + charged_at_end(at_down, own.downs)
            leaving[size] += self._costs.of_size(pipe, size)

        unchanged = None
        if own.as_given is not None:
            size, up, down = (float(np.nan_to_num(values[pipe])) for values in self._space.given)
            first, last = (
                int(np.abs(x - y).argmin()) for x, y in ((own.ups, up), (own.downs, down))
            )
            cost = arriving[size][first] + own.as_given + self._costs.of_pipe(pipe, size, up, down)
            if cost <= leaving[size][last] or not self._space.free[pipe]:
                leaving[size][last], unchanged = cost, (size, first, last)
        return _Stage(own, entering, leaving, unchanged, unavoidable + least)

    def _back(self, pipes: list[int], design: Design) -> None:
        """Reads the choices off, from the last pipe of a line to its heads."""
        chosen: dict[int, tuple[float, float]] = {}
        for pipe in pipes:
            stage, onward = self._stages[pipe], chosen.get(int(self._space.below[pipe]))
            own, options = stage.choices, []
            for size, costs in stage.leaving.items():
                if onward:
                    costs = costs + charged(
                        own.drops.get((size, onward[0]), ()), own.downs, onward[1]
                    )
                options.append((costs.min(), size, int(costs.argmin())))
            _, size, last = min(options)
            if stage.unchanged and stage.unchanged[::2] == (size, last):
                chosen[pipe] = size, own.ups[stage.unchanged[1]]
                continue
            along = [band for band in own.bands[size] if band.end is None]
            first = (stage.entering[size] + charged(along, own.ups, own.downs[last])).argmin()
            chosen[pipe] = size, own.ups[first]
            if self._space.free_size[pipe]:
                design.size[pipe] = size
            if self._space.free_up[pipe]:
                design.up[pipe] = own.ups[first]
            if self._space.free_down[pipe]:
                design.down[pipe] = own.downs[last]
