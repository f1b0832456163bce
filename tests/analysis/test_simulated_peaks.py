"""What is made of a simulation's peaks. The engine's results are made up, to be worked by hand."""

from unittest.mock import patch

import numpy as np
import pytest
from facts.round_pipes import Full
from helpers import outfall, reach
from textbook import Flow, circle, trapezoid
from worked import analysed, storm, values_of

from checker.simulation import engine

OF_LINKS = ("flow", "reported_flow", "mean_flow", "depth", "velocity")
OF_NODES = (
    *("head", "head_time", "inflow", "inflow_at_peak"),
    *("surcharge_time", "flood_volume", "flood_time"),
)


class Routed:
    """A site whose simulation reports some values by id. The others are zero.

    `whole` holds other results, in the engine's own form.
    """

    def __init__(self, site, whole=(), **reported):
        self.study = analysed(site | {"simulation": {"duration": 30}})
        layout = self.study.analysis.layout
        nodes, links = layout.node_ids, layout.conduit_ids
        reported = {"mean_flow": reported["flow"]} | reported
        results = {
            name: np.array([reported.get(name, {}).get(id_, 0.0) for id_ in ids], dtype=float)
            for names, ids in ((OF_NODES, nodes), (OF_LINKS, links))
            for name in names
        }
        results |= {
            "node_names": np.array([f"N{at}" for at in range(len(nodes))]),
            "link_names": np.array([f"L{at}" for at in range(len(links))]),
            "last_heads": np.zeros((3, len(nodes))),
            "last_flows": np.zeros((3, len(links))),
            "series": np.zeros((2, len(nodes) + 1)),
            "watched": np.zeros((2, 0)),
            **{"continuity_error": 0.0, "duration": 1800.0, "warm_up": 0.0},
            **{"gauge_names": np.array([]), "rain": np.array([])},
        }
        with patch.object(engine, "run", lambda *_: results | dict(whole)):
            self.study.frame("site").column("continuity_error")

    def of(self, subject, fact):
        return values_of(self.study, subject, fact)


def in_turn(node, flow):
    """Two storms that the steady check adds, and that never meet."""
    return [
        {"node": node, "hydrograph": [[start, 0], [start + 4, flow], [start + 8, 0]]}
        for start in (0, 10)
    ]


def drain(id_, start, end, invert, **fields):
    return reach(id_, start, end, 200, invert, invert - 1, diameter=36, **fields)


def test_flow_that_the_simulation_lacked_or_sent_another_way_is_put_back():
    """A is 0.5 cfs short. Of the 8 cfs that leave B, M should take 6, and it takes 5.

    The pipes' own storage takes 0.5 cfs off the peak that enters P, and 0.2 cfs off that into S.
    """
    site = storm(
        [
            drain("P", "A", "B", 104),
            drain("M", "B", "C", 103, share=0.75),
            drain("R", "B", "O2", 103, share=0.25),
            drain("S", "C", "O", 102),
        ],
        nodes=[outfall("O"), outfall("O2")],
        loads=[*in_turn("A", 6), {"node": "B", "flow": 4}],
    )
    routed = Routed(site, inflow={"A": 5.5, "B": 4}, flow={"P": 5, "M": 5, "R": 3, "S": 4.8})
    assert routed.of("pipe", "attenuated_flow") == pytest.approx(
        {"P": 5 + 0.5 + 0.5, "M": 6 + 0.375, "R": 3 + 0.125, "S": 4.8 + 1 + 0.375 + 0.2}
    )


@pytest.mark.parametrize(("rise", "pooled"), [(-1, 0), (0.2, 40), (2, 100)])
def test_what_a_node_stores_is_shared_by_the_surface_of_its_pipes(rise, pooled):
    """B takes 2 cfs off the peak. Half of the twin outlet is 100 x 6 ft, and the inlet is 3 ft."""
    site = storm(
        [drain("P", "A", "B", 104), drain("Q", "B", "O", 103, barrels=2)],
        nodes=[outfall("O")],
        loads=in_turn("A", 6),
    )
    routed = Routed(site, inflow={"A": 6}, flow={"P": 6, "Q": 4}, head={"B": 103 + rise})
    assert routed.of("pipe", "attenuated_flow") == pytest.approx(
        {"P": 6, "Q": 4 + 2 * 600 / (600 + 3 * pooled)}
    )


def test_the_rational_runoff_of_two_loads_is_not_attenuated():
    area = {"area": 2, "runoff_coefficient": 0.5, "inlet_time": 10}
    site = storm(
        [drain("P", "A", "B", 104), drain("Q", "B", "C", 103), drain("R", "C", "O", 102)],
        nodes=[outfall("O")],
        loads=[{"node": "A"} | area, *in_turn("B", 1), {"node": "C"} | area],
        rainfall={"idf": [[10, 4], [60, 4]]},
    )
    routed = Routed(site, inflow={"A": 4, "B": 1, "C": 4}, flow={"P": 4, "Q": 4.5, "R": 7})
    assert routed.of("pipe", "attenuated_flow") == pytest.approx({"P": 4, "Q": 4.5, "R": 10})


def test_water_that_still_rises_matters_only_if_an_inflow_varies():
    def peak(*loads):
        site = storm([drain("P", "A", "O", 104)], nodes=[outfall("O")], loads=list(loads))
        rising = {"last_heads": np.array([[104.8, 0], [104.9, 0], [105, 0]])}
        routed = Routed(site, rising, inflow={"A": 6}, flow={"P": 6}, head={"A": 105})
        return routed.of("pipe", "peak_flow")["P"]

    assert (peak({"node": "A", "flow": 6}), peak(*in_turn("A", 6))) == (6, None)


@pytest.mark.parametrize(("minutes", "peak"), [(28, 6), (35, None)])
def test_the_warm_up_is_no_part_of_the_time_that_a_storm_is_run_for(minutes, peak):
    load = {"node": "A", "hydrograph": [[0, 1], [5, 6], [10, 1], [minutes, 5], [36, 1]]}
    site = storm([drain("P", "A", "O", 104)], nodes=[outfall("O")], loads=[load])
    routed = Routed(site, {"warm_up": 600.0}, inflow={"A": 6}, flow={"P": 6})
    assert routed.of("pipe", "peak_flow") == {"P": peak}


def test_only_a_varying_flow_that_no_pump_delivers_is_attenuated():
    site = storm(
        [
            drain("constant", "A", "O", 104),
            drain("by 1.5 %", "B", "O2", 104),
            drain("by 2.5 %", "C", "L", 104),
            drain("below a station", "L", "O3", 103),
            drain("main", "D", "E", 104, kind="force_main", hazen_williams_c=120),
            drain("below a main", "E", "O4", 103),
        ],
        nodes=[*map(outfall, ("O", "O2", "O3", "O4")), {"id": "L", "kind": "lift_station"}],
        loads=[{"node": "A", "flow": 10}, *(item for at in "BCD" for item in in_turn(at, 5))],
    )
    peaks = dict.fromkeys(("constant", "below a station", "main", "below a main"), 5)
    routed = Routed(
        site,
        inflow={"A": 10, "B": 5, "C": 5, "D": 5},
        flow=peaks | {"by 1.5 %": 9.85, "by 2.5 %": 9.75},
    )
    assert routed.of("pipe", "attenuated_flow") == pytest.approx(
        dict.fromkeys([*peaks, "by 1.5 %"], 10) | {"by 2.5 %": 9.75}
    )


def test_a_flood_leaves_its_own_system_without_attenuated_values():
    site = storm(
        [drain("P", "A", "B", 104), drain("Q", "B", "O", 103), drain("apart", "C", "O2", 104)],
        nodes=[{"id": "A", "rim": 110}, outfall("O"), outfall("O2")],
        loads=[*in_turn("A", 5), *in_turn("C", 5)],
    )
    routed = Routed(
        site,
        inflow={"A": 5, "C": 5},
        flow={"P": 4, "Q": 4, "apart": 5},
        head={"A": 110},
        flood_volume={"A": 90},
    )
    assert routed.of("pipe", "attenuated_flow") == {"P": None, "Q": None, "apart": 5}
    levels = routed.of("node", "attenuated_level")
    assert [id_ for id_, level in levels.items() if level is None] == ["A", "B", "O"]


@pytest.mark.parametrize(
    ("head", "seconds", "lost"), [(109.995, 2, 90), (109.9, 11, 90), (109.9, 9, 0)]
)
def test_a_flood_counts_if_it_holds_the_rim_or_lasts(head, seconds, lost):
    site = storm(
        [drain("P", "A", "O", 104)],
        nodes=[{"id": "A", "rim": 110}, outfall("O")],
        loads=in_turn("A", 5),
    )
    flood = {"head": {"A": head}, "flood_volume": {"A": 90}, "flood_time": {"A": seconds}}
    routed = Routed(site, inflow={"A": 5}, flow={"P": 5}, **flood)
    assert routed.of("node", "flood_volume")["A"] == lost


def test_losses_at_the_attenuated_flow_are_added_to_what_a_pond_holds():
    """B is simulated at 109 ft, which is above any steady level there."""
    upper = Full(18, 6, 260)
    site = storm(
        [upper.pipe("P", "A", "B", 102.1, 101.2), upper.pipe("Q", "B", "O", 101.2, 100)],
        nodes=[{"id": "A", "kind": "inlet"}, outfall("O", 104)],
        loads=in_turn("A", 6),
    )
    heads = {"A": 109.1, "B": 109, "O": 104}
    routed = Routed(site, inflow={"A": 6}, flow={"P": 6, "Q": 6}, head=heads)
    assert routed.of("node", "attenuated_level") == pytest.approx(
        heads | {"A": 109 + upper.friction + 1.2 * upper.velocity_head}
    )


CHUTE = Flow(trapezoid(5), 200, 0.03)
NORMAL = CHUTE.normal
SEQUENT = CHUTE.sequent(NORMAL)


def chute(at_b, then=400, depth=3.0, flow=400, at_a=9):
    """Twin channels fall at 3 % to B, and run on at 0.3 % for 50 ft."""
    size = {"shape": "rectangle", "width": 5, "height": 12, "barrels": 2}
    site = storm(
        channels=[
            reach("steep", "A", "B", 3000, 190, 100, **size),
            reach("mild", "B", "O", 50, 100, 99.85, **size),
        ],
        nodes=[{"id": "A", "kind": "point"}, {"id": "B", "kind": "point"}, outfall("O")],
        loads=[{"node": "A", "flow": 400}],
    )
    return Routed(
        site,
        inflow={"A": 400},
        flow={"steep": flow, "mild": flow},
        inflow_at_peak={"A": flow, "B": then, "O": flow},
        head={"A": 190 + at_a, "B": 100 + at_b, "O": 102},
        depth={"steep": depth, "mild": 2},
        velocity={"steep": 9, "mild": 9},
    )


@pytest.mark.parametrize("flow", [398, 400, 440])
def test_water_below_the_sequent_depth_is_swept_out(flow):
    """A peak above the inflow is the engine's overshoot, and does not deepen the steady flow."""
    routed = chute(SEQUENT - 0.05, then=flow, flow=flow)
    assert routed.of("channel", "flow") == {"steep": 400, "mild": 400}
    assert routed.of("node", "peak_hgl") == pytest.approx(
        {"A": 190 + CHUTE.critical, "B": 100 + NORMAL, "O": 102}, abs=0.002
    )
    assert routed.of("channel", "peak_depth") == pytest.approx(
        {"steep": NORMAL, "mild": 2}, abs=0.002
    )
    assert routed.of("channel", "peak_velocity") == pytest.approx(
        {"steep": flow / 10 / NORMAL, "mild": 9}, rel=0.001
    )


def test_a_lower_peak_runs_shallower():
    routed = chute(4, then=300, flow=300)
    assert routed.of("channel", "peak_depth")["steep"] == pytest.approx(
        CHUTE._replace(q=150).normal, abs=0.002
    )


@pytest.mark.parametrize(("at_b", "then"), [(SEQUENT + 0.1, 400), (0.64 * SEQUENT + 0.1, 204.8)])
def test_water_above_the_sequent_depth_stays(at_b, then):
    """At 0.512 of the peak flow, the depths are 0.512^(2/3) = 0.64 of those at the peak."""
    routed = chute(at_b, then)
    assert routed.of("node", "peak_hgl") == pytest.approx({"A": 199, "B": 100 + at_b, "O": 102})
    assert routed.of("channel", "peak_depth")["steep"] == pytest.approx(at_b)
    assert routed.of("channel", "peak_velocity")["steep"] == 9


def test_a_falling_flow_still_sweeps_out_what_is_below_its_own_sequent_depth():
    found = chute(0.64 * SEQUENT - 0.1, 204.8).of("node", "peak_hgl")["B"]
    assert found == pytest.approx(100 + NORMAL, abs=0.002)


def test_water_just_over_the_sequent_depth_does_not_back_up_the_chute():
    found = chute(SEQUENT + 0.03).of("channel", "peak_depth")["steep"]
    assert found == pytest.approx(NORMAL, abs=0.002)


STEEP_PIPE = Flow(circle(3), 20, 0.02)


@pytest.mark.parametrize(
    ("at_a", "at_o", "level", "depth"),
    [
        (2.9, 0.5, STEEP_PIPE.critical, STEEP_PIPE.normal),
        (3.1, 0.5, 3.1, STEEP_PIPE.normal),
        (2.9, 4, 2.9, 3),
    ],
    ids=["a free surface", "a drowned entrance", "a drowned outlet"],
)
def test_a_steep_pipe(at_a, at_o, level, depth):
    site = storm(
        [reach("P", "A", "O", 2000, 140, 100, diameter=36)],
        nodes=[outfall("O")],
        loads=[{"node": "A", "flow": 20}],
    )
    routed = Routed(
        site,
        inflow={"A": 20},
        flow={"P": 20},
        inflow_at_peak={"A": 20, "O": 20},
        head={"A": 140 + at_a, "O": 100 + at_o},
        depth={"P": 1.7},
    )
    assert routed.of("node", "peak_hgl")["A"] == pytest.approx(140 + level, abs=0.002)
    assert routed.of("pipe", "peak_depth")["P"] == pytest.approx(depth, abs=0.002)
