"""Solving ahead from forecasts gives just what solving in turn gives."""

import numpy as np
import pytest
from helpers import run, together
from trees import random_tree

from checker.hydraulics import sweep


def test_a_hopeless_forecast_still_ends_on_the_answer():
    count, handed = 400, np.full(400, np.nan)

    def solve(rows, given):
        handed[rows] = (np.nan_to_num(given) * 7 + 3) % 101
        return handed[rows]

    links = sweep.Links(np.arange(count) - 1, np.ones(count), np.zeros(count))
    sweep.sweep(list(np.arange(count)[:, None]), links, solve)
    expected = [3]
    while len(expected) < count:
        expected.append((expected[-1] * 7 + 3) % 101)
    assert handed.tolist() == expected


@pytest.mark.parametrize("seeds", [range(1), range(1, 12)], ids=["within a batch", "past one"])
def test_the_size_of_a_batch_moves_no_level_or_jump(seeds, monkeypatch):
    def surface():
        result = run(together({seed: random_tree(seed, 60) for seed in seeds}))
        rows = [*result.pipes.values(), *result.channels.values()]
        return [
            *(value for row in rows for value in (row["hgl_up"], row["hgl_down"], *row["jumps"])),
            *(value for row in result.nodes.values() for value in (row["hgl"], row["has_jump"])),
        ]

    ahead = surface()
    monkeypatch.setattr(sweep, "BATCH", 1)
    assert ahead == pytest.approx(surface(), abs=1e-5)
