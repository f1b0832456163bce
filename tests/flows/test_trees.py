"""Networks that never divide are worked by `Trees`, and must agree with a walk down each line."""

import numpy as np
import pytest

from checker import Site, check
from checker.flows.network import Network
from checker.flows.trees import Trees

NODES = 60


@pytest.fixture(params=range(4))
def forest(request):
    """Each node drains to one of the three before it, except a few that are outfalls."""
    chance = np.random.default_rng(request.param)
    up = chance.permutation(np.arange(3, NODES))[3:]
    return up, up - chance.integers(1, 4, up.size), chance


def line_below(node, up, down):
    """The conduits from a node to its outfall."""
    line = []
    while node in up:
        line.append(up.tolist().index(node))
        node = down[line[-1]]
    return line


def test_sums_and_maxima_are_those_along_each_line(forest):
    up, down, chance = forest
    values, travel, ranks = chance.random(NODES), chance.random(up.size), chance.permutation(NODES)
    total, latest, greatest, below = values.copy(), values.copy(), ranks.copy(), np.zeros(NODES)
    for node in range(NODES):
        for conduit in line_below(node, up, down):
            reached = down[conduit]
            below[node] += travel[conduit]
            total[reached] += values[node]
            latest[reached] = max(latest[reached], values[node] + below[node])
            greatest[reached] = max(greatest[reached], ranks[node])
    trees = Trees(NODES, up, down)
    assert trees.total_above(values) == pytest.approx(total)
    assert trees.total_below(travel) == pytest.approx(below)
    assert trees.latest_arrival(values, travel) == pytest.approx(latest)
    assert trees.greatest_above(ranks).tolist() == greatest.tolist()


def test_a_fixed_flow_replaces_what_reaches_it():
    network = Network(5, np.array([0, 1, 2, 3]), np.array([2, 2, 3, 4]), np.full(4, np.nan))
    fixed = np.array([np.nan, 20, np.nan, np.nan])
    carried = network.accumulate(np.array([3.0, 5, 7, 11, 13]), fixed)
    assert network.is_tree
    assert carried.tolist() == [3, 20, 3 + 20 + 7, 30 + 11]


@pytest.mark.parametrize(
    ("up", "down", "share"),
    [([0, 0], [1, 2], [1, 0]), ([0, 1], [1, 0], [np.nan] * 2), ([0, 1, 1], [1, 2, 2], [1, 1, 1])],
)
def test_a_network_that_divides_or_loops_is_no_tree(up, down, share):
    assert not Network(3, np.array(up), np.array(down), np.array(share, float)).is_tree


@pytest.mark.parametrize("whole_area_only", [True, False])
def test_a_fork_elsewhere_changes_no_runoff(forest, whole_area_only):
    up, down, chance = forest
    pipe = {"diameter": 36, "n": 0.013, "length": 400, "slope": 0.002}
    site = {
        "system": "storm",
        "units": "us",
        "whole_area_only": whole_area_only,
        "rainfall": {"formula": {"a": 60, "b": 10, "c": 0.8}},
        "pipes": [{"id": a, "from": a, "to": b} | pipe for a, b in np.c_[up, down].tolist()],
        "loads": [
            {"node": node, "area": 0.7, "runoff_coefficient": 0.6, "inlet_time": time}
            for node, time in zip(up.tolist()[::2], chance.uniform(5, 40, NODES), strict=False)
        ],
    }
    fork = [{"id": end, "from": "A", "to": end, "share": 0.5} | pipe for end in "BC"]
    alone = check(Site(**site), fixes="none").pipes
    beside = check(Site(**site | {"pipes": site["pipes"] + fork}), fixes="none").pipes
    for name in ("flow", "time_of_concentration", "governing_time", "effective_area"):
        assert [beside[id_][name] for id_ in alone] == pytest.approx(
            [row[name] for row in alone.values()]
        )
    assert sum(row["flow"] is not None for row in alone.values()) >= up.size / 2
