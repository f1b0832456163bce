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


LINE = np.array([[0.0, 60], [6, 0]])  # it gives 6 - H / 10


def main(up, down, end=100.0, share=1.0, resistance=0.0):
    return Main(up, down, share, resistance, 1, -np.inf, end, 0)


def test_at_a_fork_the_most_is_pumped_against_the_lower_branch():
    mains = [main(0, None, 120, 0.5), main(0, None, 140, 0.5)]
    system = PumpedSystem(mains, [Source(0, 0.1, 100, np.nan, (), (LINE,))])
    found = system.operate(np.full((2, 1), Running.ALL), np.array([True, False]))
    assert found.flow[:, 0] == pytest.approx([4, 2])


def test_a_rated_pump_has_a_standby_in_one_with_a_curve():
    """Against a head of 20 + 10 Q, the weaker pump gives 2 cfs."""
    sources = [Source(0, 0.1, 100, np.nan, (5,), (LINE,))]
    system = PumpedSystem([main(0, None, 120, resistance=10)], sources)
    found = system.operate(np.full((1, 1), Running.FIRM), np.zeros(1, dtype=bool))
    assert found.flow.item() == pytest.approx(2)


@pytest.mark.parametrize("short", [[[0.0, 60], [3, 30]], [[5.0, 10], [6, 0]]])
def test_one_pump_off_its_curve_leaves_the_other_unknown_too(short):
    curves = (LINE, np.array(short))
    sources = [Source(at, 0.1, 100, np.nan, (), (curve,)) for at, curve in enumerate(curves)]
    found = operated(PumpedSystem([main(0, 2), main(1, 2), main(2, None, 120)], sources))
    assert np.isnan(found.flow).all()


def test_a_rated_station_does_not_make_the_others_converge(monkeypatch):
    monkeypatch.setattr(pumping, "_MOST_STEPS", 0)
    sources = [Source(0, 0.1, 100, np.nan, (1,)), Source(1, 0.1, 100, np.nan, (), (LINE,))]
    mains = [main(0, 2), main(1, 2), main(2, None, 120, resistance=10)]
    assert not operated(PumpedSystem(mains, sources)).converged[0]
