"""Where a line steepens, and how far each conduit is from such a grade break."""

from functools import cached_property

import numpy as np

from checker.analysis.layout import Layout
from checker.hydraulics.constants import Floats, Rows
from criteria.columns import Column

_SAME_GRADE = 0.05  # slopes within this part of each other differ only by rounding


class GradeBreaks:
    """`upstream` is the conduit above each one on its line, or -1."""

    def __init__(self, layout: Layout, upstream: Rows) -> None:
        self._layout, self._upstream = layout, upstream

    @cached_property
    def since(self) -> Column:
        """From where the line last steepened to each conduit's upstream end; -1 if it did not.

        A slope is compared with the one that its grade began with, so that many small changes add
        up to a break. A break counts for as long as the line stays steeper than it was above it.
        """
        layout = self._layout
        slope, length = layout.slope.floats.tolist(), layout.length.floats.tolist()
        before = self._upstream.tolist()
        distance, grade, above_break = [np.nan] * len(slope), list(slope), list(slope)
        for row in layout.network.order:
            if (last := before[row]) < 0:
                distance[row] = -1
                continue
            change, noise = slope[row] - grade[last], _SAME_GRADE * abs(grade[last])
            above_break[row] = base = above_break[last]
            if change > noise:
                distance[row], above_break[row] = 0, grade[last]
            elif change < -noise and not slope[row] - base > _SAME_GRADE * abs(base):
                distance[row] = -1
            elif change == change:
                distance[row] = -1 if distance[last] < 0 else distance[last] + length[last]
                if change >= -noise:
                    grade[row] = grade[last]
        return Column.numbers(
            distance, "slope and length (of the pipes upstream)", layout.slope.missing
        )

    def sum_since(self, values: Floats) -> Floats:
        """The sum of a value over the conduits between the last break and each conduit."""
        own, before, sums = values.tolist(), self._upstream.tolist(), [0.0] * values.size
        for row, _, _ in self._layout.network.walk(self.since.floats > 0):
            sums[row] = sums[before[row]] + own[before[row]]
        return np.array(sums)

    @cached_property
    def ahead(self) -> tuple[Rows, Floats]:
        """The next conduit that steepens the line, or -1, and the distance to it.

        The distance is from each conduit's upstream end. The search ends where the line grows.
        """
        layout, below = self._layout, self._layout.downstream
        area = layout.full_area.floats
        on_line = (below >= 0) & (self._upstream[below] == np.arange(below.size))
        on_line &= ~(area[below] > area * (1 + 1e-9)) & layout.is_pipe[below]
        after, length = below.tolist(), layout.length.floats.tolist()
        steepens = (self.since.floats == 0).tolist()
        steeper, distance = [-1] * len(after), [np.nan] * len(after)
        for row, _, _ in reversed(list(layout.network.walk(on_line))):
            next_ = after[row]
            steeper[row] = next_ if steepens[next_] else steeper[next_]
            distance[row] = length[row] + (0 if steepens[next_] else distance[next_])
        return np.array(steeper, dtype=np.intp), np.array(distance)
