"""Which simulated levels and depths give way to the steady ones. Both sets are made up."""

from math import nan
from types import SimpleNamespace as Fake

import numpy as np
import pytest
from helpers import reach
from worked import analysed, storm

from checker.analysis import simulated_surface
from checker.analysis.simulated_surface import SimulatedSurface
from criteria.columns import Column


def simulated(ends, ponding="", floods="", **reported):
    """Values are by id, and zero where left out. Every pipe is 3 ft across and falls to 100 ft."""
    pipes = [reach(pair, *pair, 200, 101, 100, diameter=36) for pair in ends.split()]
    a = analysed(storm(pipes)).analysis
    nodes, conduits = a.layout.node_ids, a.layout.conduit_ids

    def column(name, ids):
        return Column.numbers([reported.get(name, {}).get(id_, 0) for id_ in ids], "a result")

    a.unsteady = Fake(
        column=lambda name, _: column(name, conduits),
        of_nodes=lambda name: column(name, nodes),
        ponding=np.isin(nodes, list(ponding)),
        flood_volume=Column.of(90.0 * np.isin(nodes, list(floods))),
    )
    return SimulatedSurface(a)


def with_steady(found, end_depths, normal=2.0):
    """Critical depth is 1.5 ft and every sequent depth 2.5 ft. The grade line is at 102 ft."""
    ends = np.array(end_depths, dtype=float)
    critical = np.full(len(ends), 1.5)
    reaches = Fake(critical=critical, normal=np.array(normal), sequent=lambda _: 2.5)
    surface = Fake(end_depths=ends, depth=ends, x=[[0, 200]] * len(ends), reaches=reaches)
    found._steady = Fake(grades=Fake(surface=surface), levels=Fake(hgl=Column.of(102.0)))
    found._at_peak_level = np.ones(found._layout.nodes.size)
    return found


def test_a_peak_is_held_to_the_sum_of_the_inflows_except_below_a_division(monkeypatch):
    found = simulated("AB BC BD", inflow={"A": 6}, mean_flow={"AB": 7, "BC": 5, "BD": 2})
    found._a.flows.flow = Column.of([10.0, 9, 1])
    monkeypatch.setattr(simulated_surface, "steady_with", lambda _, flows: flows)
    assert found._steady.tolist() == [6, 5, 2]


def test_the_flow_at_a_peak_level_is_weighed_against_what_leaves_or_else_what_arrives():
    """(1/8)^(2/3) is 1/4, and (27/64)^(2/3) is 9/16. No flow sweeps out a pond."""
    then = {"A": 1, "B": 27, "O": 8, "P": 5}
    found = simulated("AB BO PB", "P", flow={"AB": 8, "BO": 64, "PB": 5}, inflow_at_peak=then)
    assert found._at_peak_level == pytest.approx([1 / 4, 9 / 16, 1 / 4, 0])


def test_a_level_is_swept_out_by_supercritical_flow_unless_the_node_floods():
    """B's outlet starts at critical depth, and C floods. Nothing was reported for D."""
    heads = dict.fromkeys("ABC", 103) | {"D": nan, "O": 101}
    found = with_steady(
        simulated("AO BO CO DO", floods="C", head=heads), [[2, 1], [2, 1.5], [2, 1], [2, 1]]
    )
    assert found.level.tolist() == [102, 101, 103, 103, None]


def test_a_depth_is_the_steady_one_where_either_end_is_supercritical_or_the_pipe_is_steep():
    """DO is subcritical and mild, and water stands 2.9 ft deep at P. FO was not reported."""
    pipes = "AO BO CO DO EP FO"
    depths = dict.fromkeys(pipes.split(), 2.2) | {"FO": nan}
    found = with_steady(
        simulated(pipes, depth=depths, head={"O": 101, "P": 102.9}),
        [[1, 1.8], [2, 1.2], [1.9, 1.5], [1.9, 1.5], [2, 1.2], [2, 2]],
        normal=[2, 2, 1.4, 2, 2, 2],
    )
    assert found.depth.floats == pytest.approx([1.4, 1.6, 1.7, 2.2, 2.2, nan], nan_ok=True)
