"""Forecasts save work, which is counted here in calls of the solver."""

import numpy as np
import pytest

from checker.hydraulics import sweep


def swept(count, hand_on, least, rise, first=2.0):
    """The size of each batch along one line, whose reaches are numbered from its far end."""
    handed, batches = np.full(count, -9.0), []

    def solve(rows, given):
        batches.append(rows.size)
        handed[rows] = np.where(rows == count - 1, first, hand_on(given))
        return handed[rows]

    before = np.append(np.arange(1, count), -1)
    links = sweep.Links(before, np.full(count, least), np.where(before < 0, np.nan, rise))
    sweep.sweep(list(np.arange(count)[::-1, None]), links, solve)
    expected = [first]
    while len(expected) < count:
        expected.append(float(hand_on(np.array(expected[-1]))))
    assert handed[::-1] == pytest.approx(expected, abs=1e-7, nan_ok=True)
    return batches


def test_a_true_first_estimate_solves_a_line_at_once():
    assert swept(12, lambda y: y + 0.3, least=2.0, rise=0.3) == [12]
    assert swept(12, lambda y: np.maximum(y - 0.3, 2), least=2.0, rise=-0.3) == [12]


def test_a_line_that_hands_on_no_depth_is_solved_at_once():
    assert swept(12, lambda y: y, least=np.nan, rise=np.nan, first=np.nan) == [12]


def test_a_steady_error_is_learned_in_one_pass():
    assert swept(12, lambda y: y + 0.7, least=2.0, rise=0.3) == [12, 10]


def test_only_the_reaches_that_start_from_a_new_depth_are_solved_again():
    assert swept(12, lambda y: np.full(y.shape, 2.0), least=2.0, rise=np.nan, first=5.0) == [12, 1]


@pytest.mark.parametrize("part", [0.6, -0.6])
def test_an_error_that_changes_with_the_depth_is_learned_in_two_passes(part):
    assert swept(12, lambda y: 3 + part * y, least=2.0, rise=np.nan) == [12, 10, 9]


def test_a_long_line_is_solved_a_batch_at_a_time(monkeypatch):
    monkeypatch.setattr(sweep, "BATCH", 5)
    assert swept(12, lambda y: y + 0.3, least=2.0, rise=0.3) == [5, 5, 2]


def test_a_step_that_is_wider_than_a_batch_is_solved_whole(monkeypatch):
    monkeypatch.setattr(sweep, "BATCH", 2)
    batches = []

    def solve(rows, given):
        batches.append(given.tolist())
        return rows + 1.5

    links = sweep.Links(np.array([-1, -1, -1, 2, 0, 1]), *np.full((2, 6), np.nan))
    sweep.sweep([np.arange(3), np.arange(3, 6)], links, solve)
    assert np.isnan(batches[0]).tolist() == [True] * 3
    assert batches[1:] == [[3.5, 1.5, 2.5]]
