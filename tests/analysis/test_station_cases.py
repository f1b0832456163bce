"""The ways in which stations may run, on small systems that can be worked by hand."""

from collections import defaultdict
from math import inf, nan
from types import SimpleNamespace as Fake

import numpy as np
import pytest
from analysis.test_design_flows import PUMPED, station
from analysis.test_surface_gaps import named, said
from helpers import pipe
from worked import analysed, storm

from checker.analysis.force_mains import System
from checker.analysis.stations import _OFF_CURVE, _UNSETTLED, _Cases
from checker.flows.routing import NO_SHARE
from checker.hydraulics.pumping import Main, Operation, PumpedSystem, Source
from criteria.columns import Column

CURVE = np.array([[0, 60.0], [6, 0]])  # head = 60 - 10 Q


def main(up, down=None, **fields):
    """It loses 10 ft for each cfs, and ends at 120 ft if it discharges."""
    return Main(up, down, 1, 10, 1, -inf, 120 if down is None else -inf, 0)._replace(**fields)


def source(node, **fields):
    return Source(node, 0, 100, nan)._replace(**fields)


def cases(mains, sources):
    return _Cases(System(PumpedSystem(mains, sources), [], []), defaultdict(dict))


@pytest.mark.parametrize(
    ("mains", "rise", "least", "most"),
    [
        ([main(0)], 0, 2, 2),
        ([main(0), main(1)], 4, 2, 2.2),
        ([main(0, drawdown=6), main(1)], 0, 2, 2.3),
        ([main(0, given_flow=3)], 0, 1, 2),
        ([main(0, share=0.25), main(0, share=0.75)], 0, 40 / 17.5, 40 / 12.5),
    ],
    ids=["one lift", "a rising wet well", "a falling end", "a given flow", "a fork"],
)
def test_the_least_and_the_most_that_a_pump_delivers(mains, rise, least, most):
    """60 - 10 Q = 20 + 10 Q at one lift. A second station may have a main of its own."""
    pumps = [source(0, curves=(CURVE,), rise=rise), source(1, rated=(1,))]
    found = cases(mains, pumps[: mains[-1].up + 1])
    flows = [found._operate(found._duty[None], most=way)[0, 0] for way in (False, True)]
    assert flows == pytest.approx([least, most])


def test_the_largest_pump_is_the_one_that_delivers_the_most():
    pumps = [source(0, curves=(CURVE,), rated=(1.5,)), source(1, curves=(CURVE,), rated=(2.5,))]
    assert cases([main(0), main(1)], pumps).largest_pumps() == pytest.approx([2, 2.5])


def test_the_least_flow_in_a_main_is_from_the_station_that_sends_it_the_least():
    """Station 0 is the strongest, but sends a tenth of its flow. Flow with no pump is left out."""
    mains = [main(0, 6, share=0.1), main(0, share=0.9), *(main(at, 6) for at in range(1, 6))]
    sources = [source(at, rated=(flow,)) for at, flow in enumerate([8, 2, 3, 4, 5])]
    found = cases([*mains, main(6)], [*sources, source(5, inflow=7)])
    assert found.least_flows()[-1] == pytest.approx(0.8)


@pytest.mark.parametrize("ask", [_Cases.capacities, lambda found: found.heads_at(np.ones(2))])
def test_one_case_that_does_not_converge_is_given_as_the_reason(ask, monkeypatch):
    def first_fails(_, running, most):
        return Operation(running * 1.0, running * 1.0, np.arange(len(running)) > 0)

    found = cases([main(0), main(1)], [source(0, rated=(1,)), source(1, rated=(2,))])
    assert found.lacks == [_OFF_CURVE]
    monkeypatch.setattr(PumpedSystem, "operate", first_fails)
    ask(found)
    assert found.lacks == [_UNSETTLED]


def test_a_system_head_is_given_only_at_a_station_with_a_flow_and_says_which_is_lacking():
    pipes = [pipe(ends, *ends, **PUMPED) for ends in ("KJ", "LJ", "MJ", "JO")]
    stations = analysed(storm(pipes, nodes=[*map(station, "KLM")])).analysis.flows.stations
    heads = np.array([30, 31, nan, 33])
    stations._systems = [Fake(nodes=[0, 1, 2, 3], lacks=[_OFF_CURVE], heads_at=lambda _: heads)]
    found = stations.head_at(Column.numbers([1, 1, 1, nan, 1], "a load"))
    assert named(found.missing, stations.layout.node_ids) == {
        _OFF_CURVE: "L",
        "a load": "M",
        "a lift station": "J O",
    }


def test_what_is_said_of_the_stations():
    """K and L share a main. Only M's standby pump can help with an inflow above its duty pump's."""
    pipes = [pipe(ends, *ends, **PUMPED) for ends in ("KJ", "LJ", "JO", "MO", "NO")]
    nodes = [station("K", 2), station("L", 5, 4), station("M", 3, 2), station("N")]
    nodes[3]["pumps"] = [{"flow": 2}, {"curve": CURVE.tolist()}]
    loads = [{"node": at, "flow": 4} for at in "KLMJ"]
    study = analysed(storm(pipes, nodes=nodes, loads=loads))
    assert study.analysis.flows.fixed_flows.flow.tolist()[:2] == [2, 5]
    (standby,), (shared,), (rated,) = (said(study, s) for s in ("needs the", "shared", "rated"))
    assert "at M needs" in standby
    assert "from K, L is shared" in shared
    assert "at K, L, M, N are" in rated


def test_only_a_main_with_a_given_flow_beyond_a_station_is_raised_to_what_the_pumps_deliver():
    """N has no force main. The sewer that it lifts into joins the main at J."""
    pipes = [pipe("KJ", "K", "J", **PUMPED), pipe("JB", "J", "B", flow=1, **PUMPED)]
    pipes += [
        pipe("BO", "B", "O", flow=2),
        pipe("NJ", "N", "J", flow=4),
        pipe("apart", "C", "O", flow=3),
    ]
    a = analysed(storm(pipes, nodes=[station("K", 5), station("N", 7)])).analysis
    assert a.flows.fixed_flows.flow.tolist() == [5, 5, 2, 7, 3]


def test_the_level_that_each_main_must_reach_at_its_end():
    """The stations V and W hold water at 104 ft, and their own mains start at 130 ft."""
    ends = {
        "AB": {"invert_down": 110},  # into a sewer at 112 ft
        "CD": {},  # into one main at 115 ft
        "EF": {},  # into a fork, whose branches each need their own level
        "GV": {"invert_down": 101},
        "HW": {},  # which may enter at any height
    }
    onward = {"DO": 115, "FO": 116, "FP": 117, "VO": 130, "WO": 130}
    pipes = [pipe(pair, *pair, **PUMPED, **end) for pair, end in ends.items()]
    pipes += [pipe(pair, *pair, **PUMPED, invert_up=level) for pair, level in onward.items()]
    nodes = [station(id_) | {"wet_well_level": 104} for id_ in "VW"]
    site = storm([*pipes, pipe("BO", "B", "O", invert_up=112)], nodes=nodes)
    assert analysed(site).analysis.flows.mains._ends[:5].tolist() == [112, 115, -inf, 104, -inf]


def test_a_main_beside_a_sewer_is_not_given_a_share_though_both_have_a_resistance():
    pipes = [pipe("main", "A", "O", **PUMPED), pipe("sewer", "A", "O")]
    mains = analysed(storm([item | {"invert_down": 120} for item in pipes])).analysis.flows.mains
    mains.resistance = Column.of([1.0, 4.0])
    assert mains.parallel_shares() is None


def test_mains_that_fork_start_at_their_inverts_and_lack_their_shares():
    pipes = [pipe("1", "A", "O", invert_up=105, **PUMPED), pipe("2", "A", "P", **PUMPED)]
    mains = analysed(storm(pipes, nodes=[station("A")])).analysis.flows.mains
    assert [item.start for item in mains._mains(np.zeros(2)).values()] == [105, -inf]
    assert named(mains._usable.missing, ["1", "2"]) == {NO_SHARE: "1 2"}
