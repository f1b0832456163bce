"""What follows from a site's drawing alone."""

from math import nan
from types import SimpleNamespace as Fake

import numpy as np
import pytest
from helpers import pipe, reach
from worked import storm

from checker import Site
from checker.analysis.assumptions import Assumptions
from checker.analysis.layout import Layout
from checker.analysis.sewer_roles import sewer_roles
from checker.flows.network import Division
from criteria.columns import Column


def layout_of(site, methods=None, **options):
    return Layout(Site.model_validate(site), methods, Assumptions(), **options)


def drain(ends, top=101, **fields):
    return reach(ends, *ends, 100, top, top - 1, diameter=24) | fields


def test_with_no_nodes_listed_the_ends_are_manholes_and_only_those_of_new_pipes_are_new():
    site = storm([drain("AB", status="existing"), drain("BC")])
    layout = layout_of(site | {"nodes": []})
    assert (layout.nodes.text("status").data == "existing").tolist() == [True, False, False]
    assert [list(each.assumptions) for each in (layout, layout_of(site))] == [
        ["The site lists no nodes, so each end of a pipe is a manhole."],
        [],
    ]


def test_water_stands_at_the_highest_of_a_stations_levels():
    wells = {"K": (96, 95), "L": (94, 95)}
    nodes = [
        {"id": id_, "kind": "lift_station", "wet_well_level": level, "wet_well": {"pump_on": on}}
        for id_, (level, on) in wells.items()
    ]
    nodes.append({"id": "M", "kind": "lift_station", "wet_well_level": 93, "tailwater": 97})
    layout = layout_of(storm([drain("AK"), drain("AL"), drain("AM")], nodes=nodes))
    assert layout.standing_level == pytest.approx([nan, 96, 95, 97], nan_ok=True)
    assert layout.nodes_of_kind("lift_station", "inlet").tolist() == [False, True, True, True]


def test_only_a_station_with_no_force_main_lifts_into_a_gravity_pipe():
    pumps = {"kind": "lift_station", "pumps": [{"flow": 2}]}
    nodes = [{"id": "K"} | pumps, {"id": "L"} | pumps, {"id": "M", "tailwater": 95}]
    pipes = [drain("KO"), drain("LO", kind="force_main"), drain("MO")]
    assert layout_of(storm(pipes, nodes=nodes)).lifted.tolist() == [True, False, False]


def test_a_stated_slope_stands_only_within_the_rounding_of_the_inverts():
    """The inverts fall 1 ft in 100. The stated slopes would fall 0.008 and 0.012 ft more."""
    layout = layout_of(storm([drain("AO", slope=0.01008), drain("BO", slope=0.01012)]))
    layout.conduits._numbers["fall_rounding"] = np.full(2, 0.01)
    assert layout.slope.floats == pytest.approx([0.01008, 0.01])


def test_barrels_widen_a_conduit_and_piers_narrow_it():
    size = {"shape": "rectangle", "width": 12, "height": 5}
    channels = [pipe("BC", "B", "C", piers={"count": 2, "width": 0.75}, **size)]
    methods = Fake(run=lambda *_: Column.of(0.8))
    layout = layout_of(storm([drain("AB", barrels=3)], channels), methods)
    assert layout.span.tolist() == [6, 12]
    assert layout.pier_width == pytest.approx([0, 0.8 * 2 * 0.75])


def dividing(pipes):
    """The flow of every pipe that states no share is worked out."""
    outlets = np.array(["share" not in item for item in pipes])
    return layout_of(storm(pipes), division=Division(outlets, np.full(len(pipes), nan), {}, 0))


def test_an_overflow_is_not_its_nodes_main_outlet_however_large_it_is():
    """The 24 in pipes have their crowns at 103 ft."""
    pipes = [
        drain("AO"),
        drain("AP", 103, diameter=36),
        drain("BO"),
        drain("BP", 102.9, diameter=36),
    ]
    layout = dividing(pipes)
    assert layout.perched.tolist() == [False, True, False, False]
    ends = dict(zip(layout.node_ids, np.array(layout.node_ids)[layout.outfall], strict=True))
    assert ends == {"A": "O", "B": "P", "O": "O", "P": "P"}


@pytest.mark.parametrize(("share", "outlet"), [(0.6, 0), (0.4, 1)])
def test_a_stated_share_is_weighed_against_all_that_is_left_to_divide(share, outlet):
    layout = dividing([drain("AO", share=share), drain("AP", diameter=30), drain("AQ")])
    assert layout.outlet[0] == outlet


def test_a_house_connection_is_a_main_wherever_it_carries_more_than_one_place():
    """A load joins at E, and two connections at H. J is fed by a force main, and M by a main."""
    laterals = [
        drain(ends, role="lateral") for ends in ("AO", "DE", "EO", "FH", "GH", "HO", "JO", "MO")
    ]
    others = [drain("IJ", kind="force_main"), drain("LM"), drain("NO", role="connector")]
    layout = layout_of(storm(laterals + others, loads=[{"node": at, "flow": 1} for at in "AE"]))
    kept = np.array(layout.conduit_ids)[sewer_roles(layout).data != "main"]
    assert kept.tolist() == ["AO", "DE", "FH", "GH", "JO"]


def test_a_pumped_pipe_that_is_called_a_connector_is_a_main():
    layout = layout_of(storm([drain("AO", role="connector", kind="force_main")]))
    assert sewer_roles(layout).tolist() == ["main"]
