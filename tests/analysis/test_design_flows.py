"""The flow that each conduit is checked for, where pumps, bypasses and given flows have a say."""

from types import SimpleNamespace as Fake

import numpy as np
import pytest
from analysis.test_surface_gaps import named, said
from helpers import pipe
from worked import analysed, storm

from checker import Site
from checker.analysis.catchments import GivenLoads
from checker.analysis.design_flows import DesignFlows
from checker.analysis.hydrographs import LoadHydrographs
from checker.flows.routing import Routed
from criteria.columns import Column

PUMPED = {"kind": "force_main", "diameter": 6, "length": 100, "hazen_williams_c": 120}


def station(id_, *flows):
    return {"id": id_, "kind": "lift_station", "pumps": [{"flow": flow} for flow in flows]}


def test_only_a_load_whose_path_has_sheet_flow_asks_for_the_two_year_rainfall():
    sheet = [{"type": "sheet", "length": 80, "slope": 0.02, "n": 0.1}]
    parts = [{"area": 2, "runoff_coefficient": 0.4}]
    loads = [{"node": "A", "parts": parts, "flow_path": sheet}, {"node": "B", "flow": 3}]
    loads.append({"node": "B", "runoff_coefficient": 0.5, "flow_path": sheet})
    given = GivenLoads(Site.model_validate(storm([pipe("1", "A", "B")], loads=loads)))
    assert named(given.number("inlet_time").missing, [*"ABC"]) == {
        "the site's two_year_rainfall, for sheet flow": "A C",
        "inlet_time": "B",
    }
    assert named(given.number("area").missing, [*"ABC"]) == {"area": "B C"}


def flows_like(a, **options):
    return DesignFlows(a.layout, a.methods, a.storm.design, lambda: None, True, **options)


@pytest.mark.parametrize("dry_weather", [False, True])
def test_a_given_flow_is_said_to_replace_a_design_flow_and_no_other(dry_weather):
    pipes = [pipe("1", "A", "B", flow=7), pipe("2", "B", "C")]
    study = analysed(storm(pipes, loads=[{"node": "B", "flow": 2}]))
    flows = flows_like(study.analysis, dry_weather=dry_weather, given_flow=Column.of([5.0, 0]))
    assert flows.flow.tolist() == [5, 5 + 2]
    expected = [] if dry_weather else ["The flow given for 1 replaces the computed one."]
    assert said(study, "replaces") == expected


def test_a_bypass_gives_a_flow_to_the_inlet_that_it_reaches_and_to_no_other():
    pipes = [pipe(start, start, "O") for start in "ABC"]
    nodes = [{"id": "A", "kind": "inlet", "bypass_to": "B"}, {"id": "B", "kind": "inlet"}]
    a = analysed(storm(pipes, nodes=nodes, loads=[{"node": "A", "flow": 2}])).analysis
    found = a.flows.loaded(Routed(Column.of(np.ones(3)), Column.of(np.ones(4))))
    assert found.conduits.tolist() == [1, 1, None]


def test_mains_carry_their_shares_of_a_station_and_nothing_from_a_sewer_that_joins():
    pipes = [
        pipe("left", "L", "J", share=0.25, **PUMPED),
        pipe("right", "L", "X", share=0.75, **PUMPED),
        pipe("on", "J", "K", **PUMPED),
        pipe("sewer", "X", "J"),
    ]
    a = analysed(storm(pipes, nodes=[station("L")])).analysis
    put_out = Column.of(np.where(a.flows.mains.is_station, 8.0, 0))
    assert a.flows.along_force_mains(put_out).tolist() == [2, 6, 2, None]


def test_a_main_carries_the_more_of_its_stations_flow_and_all_the_loads_above_it():
    """The pumps at K deliver 9 cfs, so L must too. At M a load joins the main from N."""
    pipes = [pipe(ends, *ends, **PUMPED) for ends in ("KL", "LA", "NM", "MB")]
    loads = [{"node": at, "flow": flow} for at, flow in {"K": 2, "N": 3, "M": 4}.items()]
    nodes = [station("K", 9), station("L"), station("N")]
    a = analysed(storm([*pipes, pipe("on", "B", "C")], nodes=nodes, loads=loads)).analysis
    assert a.flows.flow.tolist() == [2, 9, 3, 7, 7]


def test_a_station_starts_its_standby_pump_for_what_the_station_above_delivers():
    pipes = [pipe(ends, *ends, **PUMPED) for ends in ("KL", "LA")]
    nodes = [station("K", 9), station("L", 6, 5)]
    site = storm([*pipes, pipe("on", "A", "B")], nodes=nodes, loads=[{"node": "K", "flow": 2}])
    assert analysed(site).analysis.flows.flow.floats[2] == 6 + 5


def test_a_clark_hydrograph_with_no_storage_constant_is_said_to_take_its_travel_time():
    clark = {"time_area": [[5, 2], [10, 3]], "duration": 10, "excess_depth": 1}
    loads = [{"node": "A", "clark": clark}, {"node": "B", "clark": clark | {"storage": 8}}]
    study = analysed(storm([pipe("1", "A", "B")], loads=loads))
    assert study.analysis.hydrographs.shaped.keys() == {0, 1}
    assert said(study, "Clark") == ["The Clark storage constant at A is taken as the travel time."]


def test_each_load_whose_flow_is_unknown_says_what_it_needs():
    needs = ["the 10-year flow", "the 100-year flow", "nothing"]
    loads = Fake(
        floats=lambda _: np.array([np.nan, np.nan, 3]),
        has=lambda _: np.array([True, True, False]),
        values=lambda *_: needs,
    )
    hydrographs = LoadHydrographs(Fake(loads=loads))
    hydrographs.shaped = {}
    assert named(hydrographs.peak.missing, [*"ABC"]) == {needs[0]: "A", needs[1]: "B"}
