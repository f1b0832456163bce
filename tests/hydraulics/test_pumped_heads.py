"""What a station delivers and the head that it meets, on mains that lose 2 Q^2."""

import numpy as np
import pytest
from flumes import floats

from checker.hydraulics import pumping
from checker.hydraulics.pumping import Main, PumpedSystem, Running, Source

CURVE = floats([1, 60], [5, 20])  # Q = 7 - H / 10
MAIN = Main(0, None, 1, 2, 2, -np.inf, 120, 0)
BOTH = np.array([True, False])  # the most flow, and the least


@pytest.mark.parametrize(
    ("rated", "flows"),
    [((), [0, 0.7, 0.7, 0.7, 0.7]), ((3,), [0, 0.7, 0, 3, 3]), ((5, 2, 9), [0, 0.7, 7, 14, 16])],
)
def test_the_flow_with_each_choice_of_pumps(rated, flows):
    source = Source(0, 0.7, 100, np.nan, rated)
    assert source.flow(np.zeros(5), np.array(list(Running))) == pytest.approx(flows)


@pytest.mark.parametrize(
    ("beyond", "flows"), [(None, [5, 3, 1]), (True, [np.inf, 3, 1]), (False, [5, 3, 0])]
)
def test_a_pump_past_its_curve_has_only_bounds(beyond, flows):
    source = Source(0, 0.7, 100, np.nan, (), (CURVE,))
    assert source.flow(floats(10, 40, 70), np.full(3, Running.ALL), beyond).tolist() == flows


def test_a_given_flow_counts_only_in_the_search_for_the_least():
    mains = [MAIN._replace(given_flow=4), MAIN._replace(up=1)]
    system = PumpedSystem(mains, [Source(0, 0, 100, np.nan)])
    carried = system.carried(floats([[3], [3]], [[5], [5]]), BOTH)
    assert [flows.tolist() for flows in carried] == [[[3, 4], [5, 5]], [[0, 0], [0, 0]]]


@pytest.mark.parametrize(
    ("static_head", "heads"),
    [(np.nan, [38 - 1.5 - 0.7, 38]), (11, [38 - 1.5 - 0.7, 38]), (31, [49 - 0.7, 49])],
)
def test_the_head_is_the_greater_lift_and_friction_less_the_wet_wells_cycles(static_head, heads):
    system = PumpedSystem([MAIN._replace(drawdown=1.5)], [Source(0, 0, 100, static_head, rise=0.7)])
    assert system.heads(floats([3], [3]), BOTH)[:, 0] == pytest.approx(heads)


def test_cases_are_solved_in_batches_of_bounded_size(monkeypatch):
    """Each case holds 17 x 2 values. The pump meets 20 + 2 Q^2 at the root of Q^2 + 5 Q = 25."""
    sizes, newton = [], pumping._newton
    monkeypatch.setattr(pumping, "_BATCH", 3 * 34)
    monkeypatch.setattr(
        pumping, "_newton", lambda *args: sizes.append(len(args[2])) or newton(*args)
    )
    system = PumpedSystem([MAIN], [Source(0, 0.7, 100, np.nan, (), (CURVE,))])
    found = system.operate(np.array([*Running, Running.ALL])[:, None], np.ones(6, dtype=bool))
    flow = (125**0.5 - 5) / 2
    assert found.flow[:, 0] == pytest.approx([0, 0.7, 0, flow, flow, flow])
    assert sizes == [3, 3]


def test_a_rated_pump_keeps_its_flow_beside_one_that_is_off_its_curve():
    sources = [Source(0, 0, 100, np.nan, (6,)), Source(1, 0, 100, np.nan, (), (CURVE,))]
    system = PumpedSystem([MAIN._replace(up=1, down=0), MAIN], sources)
    found = system.operate(np.full((1, 2), Running.ALL), BOTH[:1])
    assert found.flow[0] == pytest.approx([6, np.nan], nan_ok=True)


def test_a_case_is_solved_beside_one_that_needs_no_search():
    system = PumpedSystem([MAIN], [Source(0, 0.7, 100, np.nan, (), (CURVE,))])
    found = system.operate(np.array([[Running.OFF], [Running.ALL]]), BOTH)
    assert found.flow[:, 0] == pytest.approx([0, (125**0.5 - 5) / 2])
