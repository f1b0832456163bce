"""Solving lines of reaches, each of which starts from a depth that the one before it hands on.

A batch costs about as much for one reach as for dozens. So a small batch is filled out with the
reaches that come next, started from forecasts. A reach is solved again until the depth that it
started from is the depth that it is handed. The first in line always is, so the sweep ends, and a
poor forecast costs only time.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Floats, Rows

BATCH = 160  # reaches
_SAME = 1e-9  # ft
_NOTHING = -1.0  # stands for NaN, which equals nothing
_UNSOLVED = -2.0


class Links(NamedTuple):
    """For each reach, the one that it starts from, or -1, and a rough idea of what it hands on.

    That is the depth that it is handed plus `rise`, but no less than `least`.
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
    done = 0
    for step_end in accumulate(step.size for step in steps):
        while done < step_end:
            stop = min(max(step_end, done + BATCH), queue.size)
            places, depths = forecasts.unsettled(done, stop)
            done = places[0] if places else stop
            if done < step_end:
                given = np.array(depths)
                handed = solve(queue[places], np.where(given < 0, np.nan, given))
                forecasts.learn(places, depths, np.fmax(handed, _NOTHING).tolist())


class _Forecasts:
    """What is known of each reach, by its place in the queue.

    A forecast is the rough idea, plus its error when last solved, carried along the `trend` of the
    last two solutions.
    """

    def __init__(self, queue: Rows, links: Links) -> None:
        place_of = {reach: place for place, reach in enumerate(queue.tolist())} | {-1: -1}
        self.before = [place_of[reach] for reach in links.before[queue].tolist()]
        self.least: list[float] = np.fmax(links.least[queue], _NOTHING).tolist()
        self.rise: list[float] = np.fmax(links.rise[queue], -np.inf).tolist()
        self.given = [_UNSOLVED] * queue.size
        self.handed, self.error, self.trend = ([0.0] * queue.size for _ in range(3))
        self.expected = [_NOTHING] * (queue.size + 1)

    def unsettled(self, start: int, stop: int) -> tuple[list[int], list[float]]:
        """The places that are yet to be solved, and the depth that each should start from."""
        expected, places, depths = self.expected, [], []
        for place in range(start, stop):
            depth = expected[self.before[place]]
            change = depth - self.given[place]
            if -_SAME <= change <= _SAME:
                expected[place] = self.handed[place]
                continue
            places.append(place)
            depths.append(depth)
            forecast = self._rough(place, depth) + self.error[place] + self.trend[place] * change
            expected[place] = forecast if forecast > 0 else _NOTHING
        return places, depths

    def learn(self, places: list[int], given: list[float], handed: list[float]) -> None:
        for place, start, end in zip(places, given, handed, strict=True):
            error, change = end - self._rough(place, start), start - self.given[place]
            smooth = self.given[place] > 0 and min(start, end, self.handed[place]) > 0
            self.trend[place] = (
                min(max((error - self.error[place]) / change, -1), 1) if smooth else 0
            )
            self.given[place], self.handed[place], self.error[place] = start, end, error

    def _rough(self, place: int, depth: float) -> float:
        least, raised = self.least[place], depth + self.rise[place]
        return raised if raised > least else least
