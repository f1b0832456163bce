"""The step toward equal heads, on networks that are small enough to solve by hand."""

import numpy as np
import pytest
from facts.round_pipes import Full
from helpers import outfall, reach
from worked import analysed, storm

from checker.hydraulics.division import Model, Response


def changes(ends, flow, spare, conductance, passed=None, node_loss=(0, 0, 0, 0)):
    up, down = np.array(ends).T
    flow, spare, conductance, passed, node_loss = (
        np.array(values, dtype=float)
        for values in (flow, spare, conductance, passed or [1] * len(ends), node_loss)
    )
    return Model(up, down, flow, spare, Response(conductance, passed), node_loss).flow_changes()


def test_twin_outlets_close_the_gap_between_their_heads():
    """They are 1.5 ft apart, and each cfs that changes sides closes 1/2 + 1/4 ft of that."""
    found = changes([(0, 1), (0, 2)], [9, 5], [1, -0.5], [2, 4])
    assert found == pytest.approx([2, -2], abs=1e-4)


def test_the_reach_and_the_node_below_an_outlet_resist_too():
    """Below the first, each cfs costs 1/5 ft in the pipe and 2 x 0.9 / 9 ft in the node.

    Half of that passes up to the fork, so each cfs closes 1/2 + 0.2 + 1/4 ft.
    """
    ends = [(0, 1), (0, 2), (1, 3)]
    found = changes(ends, [9, 5, 9], [1.4, -0.5, 0], [2, 4, 5], [0.5, 1, 1], (0, 0.9, 0, 0))
    assert found == pytest.approx([2, -2, 2], abs=1e-4)


def test_an_outlet_that_runs_dry_gives_the_others_no_more_than_it_had():
    found = changes([(0, 1), (0, 2), (0, 3)], [9, 5, 1], [0, 0, -8], [3, 1, 2])
    assert found == pytest.approx([0.75, 0.25, -1], abs=1e-4)


def test_a_dry_outlet_opens_once_the_level_reaches_it():
    """The level rises by r, where (r - 2) + (r + 0) + (r - 0.4) = 0."""
    found = changes([(0, 1), (0, 2), (0, 3)], [9, 5, 0], [-2, 0, -0.4], [1, 1, 1])
    assert found == pytest.approx([-1.2, 0.8, 0.4], abs=1e-4)


def response(pipes, flow, spare, tailwater):
    site = storm(pipes, nodes=[outfall("O", tailwater)], loads=[{"node": "A", "flow": 12}])
    with np.errstate(all="ignore"):
        surface = analysed(site).analysis.grades.surface
        return Response.of(surface, np.arange(len(pipes)), np.array(flow), np.array(spare))


def test_drowned_pipes_lose_head_as_the_square_of_the_flow():
    """The one that runs is tried at 5 % more flow, and the idle one at 2 ft/s."""
    running, idle = Full(18, 12, 260), Full(24, 2 * np.pi, 260)
    pipes = [running.pipe("P", "A", "O", 101, 100), idle.pipe("Q", "A", "O", 101, 100, flow=0)]
    found = response(pipes, [12, 0], [0, 0.01], 106)
    assert found.conductance == pytest.approx(
        [12 / (2.05 * running.friction), idle.flow / idle.friction]
    )
    assert found.passed == pytest.approx([1, 1])


def test_flow_over_a_dry_sill_starts_slowly():
    """The box is tried at 0.2 ft and 2 ft/s. With h of spare head it passes q (h / yc)^2."""
    box = {"shape": "box", "width": "5 ft", "height": "3 ft"}
    pipes = [reach(id_, "A", "O", 100, 110, 100, **box) for id_ in "PQR"]
    pipes[1]["flow"] = pipes[2]["flow"] = 0
    found = response(pipes, [12, 0, 0], [0.05, 0.05, -0.05], None)
    critical, tried = ((flow**2 / 5**2 / 32.2) ** (1 / 3) for flow in (12, 2))
    assert found.conductance == pytest.approx(
        [0.6 / (critical * (1.05 ** (2 / 3) - 1)), 2 * 0.05 / tried**2, 2 / tried]
    )
    assert found.passed.tolist() == [0, 0, 0]
