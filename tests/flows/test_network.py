"""The network's searches, against plain ones on small random graphs."""

import random

import numpy as np
import pytest

from checker.flows.network import Division, Network

NODES = 9


def graph(seed):
    chance = random.Random(seed)
    ends = [chance.sample(range(NODES), 2) for _ in range(chance.randint(5, 12))]
    up, down = np.array([sorted(pair) for pair in ends] if seed % 2 else ends).T
    return Network(NODES, up, down, np.full(up.size, np.nan))


def reached(steps, start):
    found = set(start)
    for _ in steps:
        found |= {end for begin, end in steps if begin in found}
    return found


@pytest.mark.parametrize("seed", range(12))
def test_loops_parts_and_what_lies_below(seed):
    network = graph(seed)
    ends = list(zip(network.up.tolist(), network.down.tolist(), strict=True))
    looped = [up in reached(ends, [down]) for up, down in ends]
    assert network.in_loop.tolist() == looped
    fed = reached(ends, network.up[looped].tolist())
    assert network.unordered.tolist() == [up in fed for up, _ in ends]

    rows = np.arange(len(ends))
    part, kept = network.parts(rows > 1), [*ends[2:], *(pair[::-1] for pair in ends[2:])]
    for node in range(NODES):
        assert set(np.flatnonzero(part == part[node])) == reached(kept, [node])

    below = reached(ends[:-2], [ends[0][1]])
    expected = [row < rows.size - 2 and (row == 0 or ends[row][0] in below) for row in rows]
    assert network.below(rows == 0, stops=rows >= rows.size - 2).tolist() == expected


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ([0.2, 0.3, np.nan], [0.2, 0.3, 0.5]),
        ([0.2, 0.3, 0.3], [0.25, 0.375, 0.375]),
        ([0.75, 0.5, np.nan], [0.6, 0.4, 0]),
        ([0.2, np.nan, np.nan], [0.2, np.nan, np.nan]),
    ],
)
def test_the_shares_at_a_node_add_up_to_one(given, expected):
    network = Network(2, np.zeros(3, np.intp), np.ones(3, np.intp), np.array(given))
    assert network.share == pytest.approx(expected, nan_ok=True)


def test_the_greatest_part_of_a_source_that_one_path_brings():
    """Node 0 divides 0.2 and 0.8 on the way to node 1, which divides in halves."""
    up, down = np.array([[0, 0, 1, 1, 4], [1, 1, 2, 3, 3]])
    division = Division(up < 2, np.array([0.2, 0.8, 0.5, 0.5, np.nan]), {}, 1)
    network = Network(5, up, down, np.full(5, np.nan), division)
    assert network.part_of_source(np.arange(5) == 0) == pytest.approx([0.2, 0.8, 0.4, 0.4, 0])
