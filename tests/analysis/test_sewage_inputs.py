"""What a sanitary load or pipe is said to lack. Flows are in cfs."""

import numpy as np
import pytest
from helpers import pipe
from worked import analysed, sanitary

from checker.analysis import sewage
from checker.flows.routing import FixedFlows
from criteria.columns import Column

LINE = [pipe("AB", *"AB"), pipe("BC", *"BC")]
PUMPS = {"id": "B", "kind": "lift_station", "pumps": [{"flow": "1 cfs"}]}
LEAK = {"infiltration": "0.2 cfs"}


def loads_of(loads, pipes=LINE, nodes=(), ruleset="basic", scenario="peak_wet"):
    a = analysed(sanitary(pipes, nodes, loads=[{"node": "A"} | x for x in loads]), ruleset).analysis
    return sewage.SewageLoads(a.layout, a.methods, a.hydrographs, scenario)


def shown(column):
    """Each value, or the reasons for which it is unknown."""
    return [
        [why for why, rows in column.missing.items() if rows[at]] or pytest.approx(value)
        for at, value in enumerate(column.tolist())
    ]


@pytest.mark.parametrize(
    ("site", "expected"),
    [
        ({}, [sewage._NO_SEWAGE]),
        ({"pipes": [LINE[0], LINE[1] | {"flow": "1 cfs"}]}, 0),
        ({"nodes": [PUMPS]}, 0),
    ],
    ids=["nothing else", "one given flow", "one station"],
)
def test_infiltration_alone_lacks_sewage_unless_that_comes_from_elsewhere(site, expected):
    assert shown(loads_of([LEAK], **site).average_flow) == [expected]


def test_people_alone_lack_a_rate_and_land_use_lacks_a_ruleset():
    people = {"population": 90}
    loads = [people, people | {"edu": 3}, people | {"land_use": "school"}, {"edu": 3}]
    found = loads_of([*loads, people | {"average_flow": "2 cfs"}, LEAK])
    assert shown(found.average_flow) == [[sewage._NO_RATE], *[[sewage._NO_METHOD]] * 3, 2, 0]
    assert shown(found.edu)[:2] == [[sewage._NO_METHOD], 3]


@pytest.mark.parametrize(
    ("scenario", "expected"),
    [("peak_wet", [0.2, 3.2]), ("peak_sewage", [0, 3]), ("peak_dry", [0, [sewage._DESIGN_LOAD]])],
)
def test_what_a_load_adds_unpeaked(scenario, expected):
    loads = [LEAK | {"average_flow": "2 cfs"}, LEAK | {"flow": "3 cfs"}]
    assert shown(loads_of(loads, scenario=scenario)._unpeaked) == expected


def test_a_loads_effect_counts_its_average_and_its_infiltration():
    found = loads_of([LEAK | {"average_flow": "2 cfs"}, {"average_flow": "3 cfs"}])
    assert found.effect == pytest.approx([2.2, 3])


def test_a_gravity_pipes_given_flow_is_no_peak_of_sewage_below_infiltration():
    given = {"flow": "5 cfs"}
    pipes = [LINE[0] | given, LINE[1], pipe("CD", *"CD", kind="force_main") | given]
    pipes.append(pipe("EF", *"EF") | given)
    found = shown(loads_of([LEAK], pipes, scenario="peak_sewage").given_flow)
    assert found == [[sewage._DESIGN_PIPE], ["flow"], 5, 5]
    assert shown(loads_of([LEAK], pipes).given_flow)[0] == 5


def test_an_average_is_unknown_beside_a_given_flow_and_below_pumps_with_no_load():
    pipes = [pipe("AE", *"AE"), pipe("BC", *"BC"), pipe("EF", *"EF", flow="1 cfs")]
    pipes += [pipe("EG", *"EG"), pipe("HI", *"HI", flow="1 cfs")]
    loads = loads_of([{"average_flow": "2 cfs"}], pipes, [PUMPS], scenario="average")
    routed = loads.flows(FixedFlows(np.zeros(5, bool), Column.of(np.zeros(5))), 1)
    assert shown(routed.conduits) == [2, [sewage._UNLOADED], *[[sewage._DESIGN_PIPE]] * 3]


def test_a_load_with_no_flow_needs_no_population():
    pipes = [pipe(f"{at}O", at, "O") for at in "ABCD"]
    people = {"population": 70, "average_flow": "1 cfs"}
    loads = [people, {"average_flow": "0 cfs"}, {"node": "B", "flow": "1 cfs"}]
    loads.append({"node": "C", "average_flow": "1 cfs"})
    found = shown(loads_of(loads, pipes).carried_population)
    assert found == [70, [sewage._NO_PEOPLE], [sewage._NO_PEOPLE], ["a load upstream"]]


def test_a_load_with_sewage_beside_its_infiltration_is_averaged():
    loads = [LEAK, LEAK | {"edu": 3}, {"edu": 3}, {"flow": "1 cfs"}]
    assert loads_of(loads).averaged.tolist() == [False, True, True, False]


@pytest.mark.parametrize("reads_people", [False, True])
def test_a_rate_is_asked_only_for_people_that_the_ruleset_does_not_read(reads_people, monkeypatch):
    found = loads_of([{"population": 90}, {"beds": 30}])
    monkeypatch.setattr(type(found.methods), "reads", lambda *_: reads_people)
    first = sewage._NO_METHOD if reads_people else sewage._NO_RATE
    assert shown(found.average_flow) == [[first], [sewage._NO_METHOD]]
