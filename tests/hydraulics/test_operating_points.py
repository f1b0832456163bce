"""Stations on random trees of force mains: every pump must sit on its curve at the system head."""

import random

import numpy as np
import pytest

from checker.hydraulics import pumping
from checker.hydraulics.pumping import Main, PumpedSystem, Running, Source


def some_system(chance):
    """Node 0 discharges, and each other node has a station and a main to a lower number."""
    count = chance.randint(2, 9)
    mains = [
        Main(
            node,
            chance.randrange(node) if node else None,
            1,
            10 ** chance.uniform(-1, 2.5),
            chance.choice([2, 1 / 0.54]),
            -np.inf,
            chance.uniform(100, 150),
            0,
        )
        for node in reversed(range(count + 1))
    ]

    def curve():
        flows = np.cumsum([0, *(10 ** chance.uniform(-1.5, 0) for _ in range(4))])
        heads = np.cumsum([0, *(10 ** chance.uniform(-0.5, 1.8) for _ in range(4))])
        return np.column_stack([flows, heads[::-1]])

    def source(node):
        rated = (chance.uniform(0.1, 0.5),) * (chance.random() < 0.2)
        curves = tuple(curve() for _ in range(chance.randint(not rated, 3)))
        return Source(node, 0.1, chance.uniform(80, 99), np.nan, rated, curves)

    return PumpedSystem(mains, [source(node) for node in range(1, count + 1)])


def head_by_hand(system, flows, source):
    """The most that any point on the way to the discharge needs."""
    leaving = {main.up: main for main in system.mains}

    def path(node):
        return [] if node is None else [leaving[node], *path(leaving[node].down)]

    lost, needs = 0, []
    for main in path(source.node):
        pairs = zip(system.sources, flows, strict=True)
        flow = sum(flow for other, flow in pairs if main in path(other.node))
        lost += main.resistance * flow**main.exponent
        needs.append(main.end - source.level + lost)
    return max(needs)


def operated(system):
    return system.operate(np.full((1, len(system.sources)), Running.ALL), np.ones(1, dtype=bool))


@pytest.mark.parametrize("seed", range(40))
def test_every_pump_is_on_its_curve(seed):
    system = some_system(random.Random(seed))
    flows = operated(system).flow[0]
    for source, flow in zip(system.sources, flows, strict=True):
        head = head_by_hand(system, flows, source)
        pumped = sum(np.interp(head, curve[::-1, 1], curve[::-1, 0]) for curve in source.curves)
        assert flow == pytest.approx(sum(source.rated) + pumped, abs=1e-6)


def test_what_does_not_converge_is_unknown(monkeypatch):
    monkeypatch.setattr(pumping, "_MOST_STEPS", 1)
    found = operated(some_system(random.Random(1)))
    assert not found.converged[0]
    assert np.isnan(found.flow).any()
