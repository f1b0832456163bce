"""How the engine's results are taken in, and when they may be used. The results are made up."""

from types import SimpleNamespace as Fake
from unittest.mock import patch

import numpy as np
import pytest
from analysis.test_simulated_peaks import OF_LINKS, OF_NODES, Routed, drain, in_turn
from analysis.test_surface_gaps import named, said
from helpers import outfall
from worked import analysed, storm

from checker.analysis.time_series import time_series
from checker.model.storms import Simulation
from checker.readers import read_site
from checker.simulation import engine

FOOT, CFS = 1 / 0.3048, 1 / 0.3048**3
MODEL = """
[OPTIONS]
FLOW_UNITS CMS
FLOW_ROUTING {routing}
[RAINGAGES]
G INTENSITY 0:05 1 TIMESERIES RAIN
[TIMESERIES]
RAIN 0:00 10
RAIN 0:05 0
RAIN {burst} 9
[SUBCATCHMENTS]
S G b 1 50 100 1 0
[JUNCTIONS]
A 30 3
[STORAGE]
b 29 3 0 FUNCTIONAL 0 0 50
[OUTFALLS]
O 28 FREE
[CONDUITS]
P A b 50 0.013 0 0
Q b O 50 0.013 0 0
[XSECTIONS]
P CIRCULAR 0.6
Q CIRCULAR 0.9
[INFLOWS]
A FLOW "" FLOW 1 1 0.2
"""


@pytest.fixture
def own(tmp_path):
    """Runs a metric model for 10 min after 5 of warm-up. The engine lists its rows backwards."""

    def run(routing="DYNWAVE", burst="0:14", settings=(), **reported):
        path = tmp_path / "own.inp"
        path.write_text(MODEL.format(routing=routing, burst=burst))
        site = read_site(path).model_copy(update={"simulation": Simulation(**dict(settings))})
        study, asked = analysed(site), []
        results = {name: np.zeros(3) for name in OF_NODES} | {n: np.zeros(2) for n in OF_LINKS}
        results |= {"node_names": ["O", "B", "A"], "link_names": ["Q", "P"], "gauge_names": ["G"]}
        results |= {"last_heads": np.zeros((3, 3)), "last_flows": np.zeros((3, 2)), "rain": [10]}
        results |= {"series": np.zeros((2, 4)), "watched": np.zeros((2, 0)), "continuity_error": 0}
        results |= {"duration": 600, "warm_up": 300, "inflow": [0, 0.3, 0.2]}
        results |= dict.fromkeys(("flow", "mean_flow", "reported_flow"), (0.5, 0.2)) | reported
        results = {name: np.array(values) for name, values in results.items()}
        with patch.object(engine, "run", lambda *given: asked.extend(given) or results):
            unsteady = study.analysis.unsteady
            assert unsteady.results is not None
        return Fake(study=study, unsteady=unsteady, asked=asked, ids=unsteady.layout.node_ids)

    return run


def test_a_metric_model_is_asked_in_metres_and_read_in_feet(own):
    found = {"head": [28, 30, 31], "flood_volume": [0, 0, 2], "watched": [[0.2, 0.5, 0.4]]}
    run = own(settings={"watch": ["A", "Q"]}, **found)
    results, at_a = run.unsteady.results, run.ids.index("A")
    assert run.asked[1] == pytest.approx({"A": 30.6, "b": 29.9, "O": 28.9})
    assert results["head"][at_a] == pytest.approx(31 * FOOT)
    assert run.unsteady.flood_volume.floats[at_a] == pytest.approx(2 * CFS)
    watched = [results[name].item() for name in ("node_inflows", "link_flows", "link_depths")]
    assert watched == pytest.approx([0.2 * CFS, 0.5 * CFS, 0.4 * FOOT])
    marks = {name: getattr(run.unsteady, name) for name in ("storage", "ponding", "varying")}
    assert named(marks, run.ids) == dict.fromkeys(marks, "b")


def test_the_engine_has_twenty_minutes_unless_the_site_gives_it_another_time(own):
    assert [own().asked[2], own(settings={"time_limit": "45 s"}).asked[2]] == [1200, 45]


def test_a_node_that_the_engine_does_not_report_has_no_level(own):
    run = own(node_names=["O", "B", "another"], head=[28, 30, 31])
    assert named(run.unsteady.of_nodes("head").missing, run.ids) == {"a simulated result": "A"}


@pytest.mark.parametrize(("routing", "in_q"), [("DYNWAVE", 0.52), ("KINWAVE", 0.56)])
def test_a_reported_peak_stands_unless_it_is_a_spike_of_the_dynamic_wave(own, routing, in_q):
    """P's is 8 % above the flow that lasts, and Q's is 12 % above."""
    run = own(routing, reported_flow=[0.56, 0.216], flow=[0.52, 0.21])
    assert run.unsteady.own_peak_flow.floats == pytest.approx([0.216 * CFS, in_q * CFS])


@pytest.mark.parametrize("setting", [{"time_step": 50}, {"losses": False}])
def test_a_setting_that_a_model_has_for_itself_is_said_to_be_unused(own, setting):
    run = own(settings=setting)
    assert said(run.study, "is not used") == [
        f"The simulation's {next(iter(setting))} is not used. Set it in the SWMM model itself."
    ]
    assert run.unsteady.too_coarse == []


@pytest.mark.parametrize(
    ("in_p", "error", "expected"), [(0.2, 0, 0.2 * CFS), (0, 0, np.nan), (0.2, 0.9, np.nan)]
)
def test_a_sound_run_that_missed_the_rain_gives_only_flows_above_it(own, in_p, error, expected):
    flows = dict.fromkeys(("flow", "mean_flow", "reported_flow"), (0.5, in_p))
    run = own(burst="0:16", continuity_error=error, **flows)
    assert run.unsteady.missed == ["a simulation that covers the heavy rain at gauge G"]
    assert run.unsteady.own_peak_flow.floats == pytest.approx([expected, np.nan], nan_ok=True)


def line(loads, **first):
    pipes = [drain("P", "A", "B", 104, **first), drain("Q", "B", "O", 103)]
    return storm(pipes, nodes=[outfall("O")], loads=loads)


def test_one_inflow_that_peaks_after_the_run_is_enough_to_forbid_it():
    late = {"node": "B", "hydrograph": [[0, 0], [40, 3], [50, 0]]}
    study = analysed(line([*in_turn("A", 5), late]) | {"simulation": {"duration": 30}})
    assert list(study.analysis.unsteady.continuity_error.missing) == [
        "a simulation duration that reaches every inflow's peak"
    ]


def test_the_run_is_described_and_a_culvert_holds_water_up():
    routed = Routed(line(in_turn("A", 5), entrance=1), inflow={"A": 5}, flow={"P": 5, "Q": 5})
    assert said(routed.study, "runs for") == [
        "The simulation runs for 30 min in steps of 0.5 s, with friction and the culverts' own"
        " losses."
    ]
    assert routed.study.analysis.unsteady.ponding.tolist() == [True, False, False]


@pytest.mark.parametrize(("step", "coarse"), [(None, False), (20, False), (21, True)])
def test_a_step_is_too_coarse_if_a_wave_crosses_a_conduit_in_less(step, coarse):
    """200 ft / sqrt(32.2 x 3) is 20.4 s."""
    study = analysed(line(in_turn("A", 5)) | {"simulation": {"time_step": step}})
    unsteady = study.analysis.unsteady
    unsteady.results = {}
    needs = "a time_step under 20 s, in which a wave crosses the quickest conduit"
    assert unsteady.too_coarse == [needs] * coarse


def test_levels_and_depths_behind_an_inlet_that_the_model_lacks_are_not_used():
    pipes = [drain("P", "A", "B", 105), drain("Q", "B", "C", 104), drain("R", "C", "O", 103)]
    nodes = [outfall("O"), {"id": "B", "kind": "inlet", "headwall": True}]
    site = storm(pipes, nodes=nodes, loads=in_turn("A", 5))
    unsteady = Routed(site, inflow={"A": 5}, flow=dict.fromkeys("PQR", 5)).study.analysis.unsteady
    assert unsteady.of_nodes("head").tolist() == [None, None, 0, 0]
    assert unsteady.of_nodes("inflow").tolist() == [5, 0, 0, 0]
    assert unsteady.column("depth", 3).tolist() == [None, 0, 0]


@pytest.mark.parametrize(("error", "lost"), [(0, [90, None, 0]), (-0.9, [None] * 3)])
def test_no_flood_is_shown_or_cleared_without_a_rim_or_by_a_run_that_lost_water(error, lost):
    site = line(in_turn("A", 5))
    site["nodes"] = [{"id": "A", "rim": 110}, {"id": "B"}, outfall("O") | {"rim": 108}]
    found = {"inflow": {"A": 5}, "flow": {"P": 5}, "head": {"A": 110}, "flood_volume": {"A": 90}}
    routed = Routed(site, {"continuity_error": error}, **found)
    assert routed.study.analysis.unsteady.flood_volume.tolist() == lost


def test_a_watched_conduit_has_no_velocity_while_it_is_dry():
    """Half of a 3 ft pipe is 9 pi / 8 square feet."""
    a = analysed(line(in_turn("A", 5)) | {"simulation": {"watch": ["P"]}}).analysis
    results = {"link_flows": np.array([[0.001], [9]]), "link_depths": np.array([[0.005], [1.5]])}
    found = time_series(a.site, a.layout, results | {"levels": np.zeros((2, 3))}, 1)
    assert found["pipes"]["P"]["velocity"] == pytest.approx([0, 8 / np.pi])
