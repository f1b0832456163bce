"""The flow that each conduit is checked for, where pumps, bypasses and given flows have a say."""

from types import SimpleNamespace as Fake

import numpy as np
import pytest
from analysis.test_surface_gaps import named, said
from helpers import pipe
from worked import analysed, sanitary, storm

from checker import Site
from checker.analysis.catchments import GivenLoads
from checker.analysis.design_flows import DesignFlows
from checker.analysis.hydrographs import LoadHydrographs
from checker.analysis.methods import _fault
from checker.analysis.scenario import Scenario
from checker.flows.routing import Routed
from criteria.columns import Column
from criteria.vocabulary import Setting, number, text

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


@pytest.mark.parametrize(
    ("changes", "in_part"),
    [
        ({}, True),
        ({"system": "storm"}, False),
        ({"pipes": [pipe("1", "A", "B"), pipe("2", "C", "B")]}, False),
        ({"simulation": {}}, False),
        ({"channels": [pipe("4", "D", "E", shape="rectangle")]}, False),
        ({"nodes": [*({"id": id_} for id_ in "ABCD"), {"id": "E", "tailwater": 100}]}, False),
        ({"pipes": [pipe(end, "A", end) for end in "BCD"]}, False),
    ],
    ids=["plain", "a drain", "small", "simulated", "a channel", "a tailwater", "a division"],
)
def test_only_a_large_plain_sewer_is_solved_in_part(changes, in_part, monkeypatch):
    monkeypatch.setattr("checker.analysis.stages._LARGE_SEWER", 2)
    site = {"system": "sanitary", "units": "us", "nodes": [{"id": id_} for id_ in "ABCDE"]}
    site["pipes"] = [pipe(ends, *ends) for ends in ("AB", "BC", "CD")]
    a = analysed(site | changes).analysis
    a.solve_backwater_only()
    assert a._backwater_only == in_part


def sewer():
    load = {"node": "A", "average_flow": "0.2 cfs", "infiltration": "0.05 cfs"}
    return analysed(sanitary([pipe("1", "A", "O")], loads=[load]), "emwd").analysis


def test_infiltration_is_simulated_as_it_is_and_is_no_part_of_what_peaking_adds():
    """EMWD peaks 0.2 cfs (0.1293 MGD) by 2.13 Q^-0.13."""
    a = sewer()
    assert a.swmm_infiltration.floats == pytest.approx([0.05, 0])
    assert a._sewage_peaks() == pytest.approx([0.2 * (2.13 * 0.1293**-0.13 - 1), 0], rel=1e-3)


def test_a_sewer_is_in_dry_weather_at_its_average_flow_and_has_a_surface_only_if_asked():
    a, drain = sewer(), analysed(storm([pipe("1", "A", "O")])).analysis
    a.scenario = Scenario(flow="average")
    assert (a._dry_weather, a.has_surface, drain.has_surface) == (True, False, True)
    assert a.grades.layout is a.layout
    assert a.has_surface


@pytest.mark.parametrize(
    ("result", "type_", "fault"),
    [
        (Column.optional(["k", None], "", "a kind"), text("k", "wspg"), ""),
        (Column.optional(["z", "k", "b"], "", ""), text("k", "wspg"), "as 'b', not k or wspg"),
        (Column.of([0.2, -0.1]), number(), "negative"),
    ],
)
def test_what_is_wrong_with_a_setting_of_a_rulesets_method(result, type_, fault):
    assert _fault(result, Setting("node", type_, "")) == fault
