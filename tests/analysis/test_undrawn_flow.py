"""What leaves a node beyond what is drawn entering it."""

import pytest
from analysis.test_confluences import LATERAL, line, study_of
from worked import values_of


@pytest.mark.parametrize(
    ("load", "kind", "undrawn"),
    [
        ({}, "manhole", 15),
        ({"lateral": {"angle": 45}}, "manhole", 9),
        ({"area": 2}, "manhole", 9),
        ({}, "catch_basin", 9),
    ],
)
def test_a_load_is_local_if_it_has_a_lateral_or_an_area_or_falls_into_a_basin(load, kind, undrawn):
    """10 cfs enters, 25 cfs leaves, and the load is 6 cfs."""
    pipes = [line("AJ", flow=10), line("JO", flow=25)]
    analysis = study_of(pipes, {"J": kind}, {"J": {"flow": 6} | load}).analysis
    assert analysis.confluences._undrawn_flow[analysis.layout.node_ids.index("J")] == undrawn


@pytest.mark.parametrize(("leaving", "main"), [(25, 25 - 10 - 6), (14, 0)])
def test_a_main_that_is_not_drawn_carries_what_the_side_inflows_do_not(leaving, main):
    pipes = [line("AJ", flow=10, angle=45, **LATERAL), line("JO", 48, flow=leaving)]
    study = study_of(pipes, {}, {"J": {"flow": 6, "lateral": {"angle": 45}}})
    assert values_of(study, "side_inlet", "main_flow") == {"J": main}


def test_a_connector_joins_a_lateral_from_the_side_though_nothing_else_is_drawn_there():
    study = study_of([line("BJ"), line("JK", **LATERAL)], {"B": "catch_basin"})
    assert values_of(study, "pipe", "joins_from_side")["BJ"] is True
