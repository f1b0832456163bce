"""Solving lines of reaches, each of which starts from a depth that the one before it hands on.

This module is about speed, and holds no hydraulics. Numpy solves dozens of reaches in about the
time of one, so reaches further along a line are solved early, from forecast starting depths. Each
is solved again until its starting depth equals the depth that its neighbour hands it. The first
unsolved reach of a line always has its true starting depth, so every pass makes progress. A poor
forecast costs time, and cannot change the answer.
"""

from bisect import bisect
from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Floats, Rows

BATCH = 640  # reaches
_SAME = 1e-9  # ft
_NOTHING = -1.0  # It replaces NaN, so that "no depth" can be compared.
_UNSOLVED = -2.0


class Links(NamedTuple):
    """`before` is the reach that each one starts from, or -1.

    A reach is first estimated to hand on the depth that it is handed plus `rise`, but no less than
    `least`.
    """

    before: Rows
    least: Floats
    rise: Floats


def sweep(steps: Sequence[Rows], links: Links, solve: Callable[[Rows, Floats], Floats]) -> None:
    """Solves every reach in `steps`. A reach starts only from one in an earlier step.

    `solve` takes reaches and the depths that they are handed, and gives those that they hand on.
    A depth is NaN where there is none.
    """
    queue = np.concatenate(steps)
    forecasts = _Forecasts(queue, links)
    done, step_ends = 0, list(accumulate(step.size for step in steps))
    while done < queue.size:
        stop = min(max(step_ends[bisect(step_ends, done)], done + BATCH), queue.size)
        places, given = forecasts.unsettled(done, stop)
        handed = solve(queue[places], np.where(given < 0, np.nan, given))
        forecasts.learn(places, given, np.fmax(handed, _NOTHING))
        done = forecasts.settle(done, stop)


class _Forecasts:
    """What is known of each reach, by its place in the queue.

    A forecast is the first estimate, corrected by that estimate's `error` when the reach was last
    solved. `trend` is how the error changed with the starting depth over the last two solutions.
    """

    def __init__(self, queue: Rows, links: Links) -> None:
        order, before = np.argsort(queue), links.before[queue]
        self.before = np.where(before < 0, -1, order[np.searchsorted(queue[order], before)])
        self.least = np.fmax(links.least[queue], _NOTHING)
        self.rise = np.fmax(links.rise[queue], -np.inf)
        self.given = np.full(queue.size, _UNSOLVED)
        self.handed, self.error, self.trend = np.zeros((3, queue.size))
        self.expected = [_NOTHING] * (queue.size + 1)

    def settle(self, start: int, stop: int) -> int:
        """The first place that is yet to be solved, given that all before `start` are solved."""
        before = self.before[start:stop]
        depth = np.where(before < 0, _NOTHING, self.handed[before])
        unsolved = np.flatnonzero(~(np.abs(depth - self.given[start:stop]) <= _SAME))
        end = start + int(unsolved[0]) if unsolved.size else stop
        self.expected[start:end] = self.handed[start:end].tolist()
        return end

    def unsettled(self, start: int, stop: int) -> tuple[Rows, Floats]:
        """The places that are yet to be solved, and the depth that each should start from."""
        expected, places, depths = self.expected, [], []
        known = (
            self.before,
            self.given,
            self.handed,
            self.least,
            self.rise,
            self.error,
            self.trend,
        )
        # A memory view yields Python's numbers, as a list would, but only one at a time.
        rows = zip(range(start, stop), *(item[start:stop].data for item in known), strict=True)
        for place, before, given, handed, least, rise, error, trend in rows:
            depth = expected[before]
            if -_SAME <= depth - given <= _SAME:
                expected[place] = handed
                continue
            places.append(place)
            depths.append(depth)
            rough = depth + rise if depth + rise > least else least
            forecast = rough + error + trend * (depth - given)
            expected[place] = forecast if forecast > 0 else _NOTHING
        return np.array(places, dtype=np.intp), np.array(depths)

    def learn(self, places: Rows, given: Floats, handed: Floats) -> None:
        error = handed - np.maximum(given + self.rise[places], self.least[places])
        trend = (error - self.error[places]) / (given - self.given[places])
        smooth = np.min([given, handed, self.given[places], self.handed[places]], axis=0) > 0
        self.trend[places] = np.where(smooth, trend, 0).clip(-1, 1)
        self.given[places], self.handed[places], self.error[places] = given, handed, error
