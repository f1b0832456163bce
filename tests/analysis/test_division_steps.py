"""The rules by which the search for shares steps and stops, on made-up heads at twin outlets."""

from functools import cache

import numpy as np
import pytest
from helpers import pipe
from worked import analysed, storm

from checker.analysis.division import _Search

BOTH = np.ones(2, dtype=bool)


@cache
def layout(forks):
    twins = [
        pipe(f"{at}{k}", at, f"{at} end", diameter=24, length=90) for at in forks for k in "12"
    ]
    return analysed(storm(twins)).analysis.layout


@pytest.fixture(autouse=True)
def _as_the_search_is_run():
    with np.errstate(all="ignore"):
        yield


def twins():
    return _Search(layout("A"), BOTH, ~BOTH)


def apart(*trials):
    """Each trial is the smaller flow, out of 30 cfs, and the two spare heads."""
    search = twins()
    found = [search._apart(np.array([30 - q, q]), np.array(spare)) for q, *spare in trials]
    return found[-1][0]


@pytest.mark.parametrize(
    ("earlier", "expected"),
    [
        ((10.14, -0.3, 0.2), 0.02),
        ((10.16, -0.3, 0.2), 0.15),
        ((10.14, 0.3, -0.2), 0.15),
        ((10.14, 0.3, 0.2), 0.15),
        ((10.14, -0.3, -0.2), 0.15),
        ((10.14, 0.004, -0.004), 0.02),
        ((10.14, 0.006, -0.006), 0.15),
    ],
)
def test_heads_that_change_places_within_half_a_percent_of_the_flow_nearly_agree(earlier, expected):
    assert apart(earlier, (10, 0.1, -0.05)) == pytest.approx(expected)


@pytest.mark.parametrize(("more", "expected"), [(0.020005, 0.02), (0.0201, 0.15)])
def test_a_leap_at_a_small_flow_is_bracketed_more_closely(more, expected):
    """0.5 % of ten times the flow and a tenth of the whole is 0.02 cfs."""
    assert apart((0.1 + more, -0.3, 0.2), (0.1, 0.1, -0.05)) == pytest.approx(expected)


def test_heads_that_are_closer_than_that_keep_their_distance():
    assert apart((10, 0.003, -0.001)) == pytest.approx(0.004)


def after(*steps, flow=None):
    """The second outlet's flow after each step of it."""
    search, found = twins(), []
    for step in steps:
        search._move(
            flow if flow is not None else 30 * search.weight, np.array([-step, step]), BOTH
        )
        found.append(30 * search.weight[1])
    return found


def test_a_step_is_relaxed_by_the_last_two():
    """Aitken's factor is the last step over the fall in the step, within a quarter and twice."""
    factors = np.array([1, 1 / 2, 1 / 2 * 3 / 2, 3 / 4 / 4, 2 * 3 / 16, 2 * 3 / 8, 1])
    steps = np.array([0.3, -0.3, -0.1, 0.9, 1, 1.1, 1.2])
    assert after(*steps) == pytest.approx(15 + np.cumsum(factors * steps))


def test_an_outlet_is_shut_at_once_the_first_time_and_by_stages_after_that():
    """It is shut again once it has under 0.15 cfs."""
    third = 2.5 - 2.6 * 5 / 6 * 3 / 5.6
    assert after(-15, 3, -2.6) == pytest.approx([0, 2.5, third])
    assert after(-15, 3, -2.6, -third - 1e-9, -1)[3:] == pytest.approx([third / 10, 0], abs=0.01)


def test_each_share_is_scaled_by_its_own_flow():
    """Half shares gave 20 and 10 cfs, and the flows should be 22 and 8."""
    assert after(-2, flow=np.array([20.0, 10])) == pytest.approx([30 * 0.8 / (1.1 + 0.8)])


class Scripted(_Search):
    """At each fork, a trial gives the next gap between heads and step; the last one repeats."""

    def __init__(self, *scripts):
        outlets = np.ones(2 * len(scripts), dtype=bool)
        super().__init__(layout("AB"[: len(scripts)]), outlets, ~outlets)
        self.scripts, self.weight = scripts, np.ones(outlets.size)

    def _give_up(self, trial, going):
        return np.zeros_like(going)

    def _advance(self, trial, rows):
        self.weight += 1  # so that a share is the number of its trial
        now = [script[min(self.trials, len(script)) - 1] for script in self.scripts]
        return np.repeat(now, 2, axis=0).T


def shrinking(first, ratio):
    return [(first * ratio**at, 0) for at in range(40)]


@pytest.mark.parametrize(
    ("script", "trials", "kept"),
    [
        ([(0.0009, 0)], 1, 1),
        ([(0.0005, 0.01), (0.0008, 0)], 2, 2),
        ([(0.5, 0), (0.015, 0), (0.018, 0)], 2 + 4, 2),
        ([(0.5, 0), (0.021, 0)], 2 + 12, np.nan),
        (shrinking(0.5, 0.95), 1 + 12, np.nan),
        (shrinking(0.05, 0.85), 26, 26),
    ],
    ids=["agreed", "still moving", "nearly agreed", "stuck", "too slow", "slow"],
)
def test_when_the_search_ends(script, trials, kept):
    found = Scripted(script).run(lambda _: None)
    assert [found.trials, found.share[0]] == pytest.approx([trials, kept], nan_ok=True)
    assert bool(found.missing) == np.isnan(kept)


def test_a_fork_that_has_ended_keeps_its_shares_while_another_goes_on():
    first = [(0.015, 0)] * 5 + [(0, 0)]
    found = Scripted(first, [(0.5, 0)] * 7 + [(0, 0)]).run(lambda _: None)
    assert found.share.tolist() == [1, 1, 8, 8]
