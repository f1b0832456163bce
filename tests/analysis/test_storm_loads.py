"""The steps from a storm site's loads to its flows: times, proration and restricted outlets."""

from types import SimpleNamespace as Fake

import numpy as np
import pytest
from analysis.test_partial_drops import ramp
from analysis.test_surface_gaps import said
from facts.round_pipes import manning_slope, segment
from helpers import outfall, pipe
from worked import analysed, storm

from checker.flows.network import Division
from criteria.columns import Column

IDF = {"idf": [[5, 6], [10, 4], [20, 3]]}


def study_of(ends, loads=(), nodes=(), fields=(), **more):
    size = {"diameter": 24, "slope": 0.01, "length": 300}
    pipes = [pipe(pair, *pair, **size | dict(fields).get(pair, {})) for pair in ends.split()]
    return analysed(storm(pipes, nodes=nodes, loads=list(loads), **more))


def area(node, minutes):
    return {"node": node, "area": 2, "runoff_coefficient": 0.5, "inlet_time": minutes}


def limited(id_, capacity):
    return outfall(id_) | {"outlet_capacity": capacity}


SUBAREA = {"subareas": [{"id": "S", "area": 10, "peak_flow": 20, "added_flow": 15}]}
PRORATED, GIVEN = {"node": "A", "subarea": "S", "area": 4}, {"node": "B", "flow": 1}


@pytest.mark.parametrize(
    ("loads", "nodes", "cited"),
    [([PRORATED, GIVEN], [], True), ([GIVEN], [limited("O", 9)], True), ([GIVEN], [], False)],
)
def test_proration_is_cited_for_one_prorated_load_or_one_restricted_outlet(loads, nodes, cited):
    study = study_of("AB BO", loads, nodes, **SUBAREA)
    assert ("proration" in study.analysis.methods.used) == cited


def test_a_connector_takes_its_share_of_the_peak_and_the_main_its_share_of_the_added_flow():
    nodes = [{"id": "A", "kind": "catch_basin"}]
    study = study_of("AB CB BO", [PRORATED, GIVEN | {"node": "C"}], nodes, **SUBAREA)
    assert study.analysis.flows.flow.floats == pytest.approx([0.4 * 20, 1, 0.4 * 15 + 1])


def test_an_inlet_time_under_the_least_is_raised_and_that_is_said():
    """C A is 1 acre, so the flows are the intensities: 4 in/h at 10 min, and 3 at 20."""
    study = study_of("AO BO CO", [area("A", 6), area("B", 10), area("C", 20)], rainfall=IDF)
    study.analysis.storm.minimum_time = Column.of(np.full(3, 600.0))
    assert study.analysis.flows.flow.floats == pytest.approx([4, 4, 3], rel=0.01)
    (sentence,) = said(study, "least time")
    assert sentence.startswith("The inlet time at A is")


def test_a_pipe_that_nears_full_keeps_its_greatest_velocity_where_quick_parts_are_tried():
    """A circle's velocity is greatest at 0.8128 of its diameter. The flow is 0.9 of it deep."""
    (flow_area, radius, _), (_, greatest, _) = segment(2, 1.8), segment(2, 2 * 0.8128)
    fields = {"AO": {"slope": manning_slope(5, radius)}}
    loads = study_of("AO", [area("A", 10), GIVEN | {"node": "A"}], (), fields).analysis.storm
    assert loads._travel_time(np.array([5 * flow_area])).floats == pytest.approx(
        [300 / (5 * (greatest / radius) ** (2 / 3))], rel=1e-4
    )


def test_the_travel_time_of_a_trickle_over_an_overflow_counts_in_part():
    """The pipes are level, so 1.5 ft/s is the flow over the full area."""
    fields = {"AO": {"slope": 0, "share": 0.99}, "AP": {"slope": 0}}
    loads = study_of("AO AP", [area("A", 10)], (), fields).analysis.storm
    split = Division(np.ones(2, bool), np.array([0.99, 0.01]), {}, 0)
    vars(loads.layout.network).update(division=split, divided=split.outlets)
    assert loads._travel_time(np.full(2, 1.5 * np.pi)).floats == pytest.approx(
        [200, 200 * ramp(0.01 / 0.05)]
    )


def test_the_pipes_take_only_the_part_of_a_load_that_enters_at_its_inlet():
    nodes = [{"id": "A", "kind": "inlet", "bypass_to": "B"}, {"id": "B", "kind": "inlet"}]
    loads = study_of("AO BO", [{"node": "A", "flow": 6}], nodes).analysis.storm
    assert loads._carryover is not None
    loads._carryover = Fake(entering=np.array([0.75]))
    assert loads._entering(Column.of([6.0])).tolist() == [4.5]


def test_an_allowance_raises_the_flows():
    a = study_of("BO", [GIVEN]).analysis
    assert a.storm.design(a.flows.given, 1.2).conduits.tolist() == [1.2]


@pytest.mark.parametrize(
    ("to_o", "to_p", "cut"),
    [
        ({"share": 0.75}, {"share": 0.25}, 1),
        ({"share": 1}, {"share": 0}, 3 / 8),
        ({"share": 0.75}, {"share": 0.25, "flow": 2}, 3 / 6),
        ({"flow": 6, "diameter": 30}, {"flow": 2}, 3 / 6),
        ({"flow": 6}, {"flow": 2, "diameter": 30}, 1),
    ],
    ids=["a second way out", "a shut one", "a fixed one", "the main of two fixed", "the lesser"],
)
def test_a_load_is_cut_to_its_outfalls_capacity_unless_it_has_another_way_out(to_o, to_p, cut):
    """O takes 3 cfs of the 8 at A. B drains to an outfall of its own."""
    fields = {"AO": to_o, "AP": to_p}
    loads = [{"node": "A", "flow": 8}, {"node": "B", "flow": 5}]
    a = study_of("AO AP BQ", loads, [limited("O", 3), outfall("P")], fields).analysis
    assert a.load_flow.floats == pytest.approx([8 * cut, 5])


def test_a_load_stays_known_beside_an_unknown_one_where_the_outfall_is_not_restricted():
    """The site gives no rainfall."""
    loads = [GIVEN, area("B", 10), GIVEN | {"node": "A"}]
    a = study_of("AO BP", loads, [limited("O", 0.5)]).analysis
    assert a.load_flow.tolist() == [1, None, 0.5]
