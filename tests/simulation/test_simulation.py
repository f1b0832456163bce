"""Hydrographs, and routing on SWMM."""

import json
import math
import subprocess
import sys
import tempfile
from functools import cache

import pytest
from helpers import EXAMPLES, ROOT, drain, example, failing, outfall, reach, run, table, unchecked
from scipy.integrate import solve_ivp

from checker import InputError, check
from checker.simulation import engine

ACRE_INCH = 3630


@cache
def case(name):
    return check(EXAMPLES / f"{name}.yaml", fixes="none")


@pytest.mark.parametrize(
    ("name", "feet"), [("campostella", 0.5), ("stadium-road", 0.5), ("north-magazine", 1.0)]
)
def test_peaks_match_pfsm(name, feet):
    result = case(name)
    for row in table(f"{name}.expected.csv"):
        if row["field"] == "peak_flow":
            assert result.pipes[row["id"]]["peak_flow"] == pytest.approx(
                float(row["value"]), rel=0.07
            )
        elif row["field"] == "peak_hgl":
            assert result.nodes[row["id"]]["peak_hgl"] == pytest.approx(
                float(row["value"]), abs=feet
            )
    assert not failing(result, "basic.flooding")
    assert not unchecked(result, "basic.flooding")


def test_at_stadium_road_only_junction_5_surcharges():
    result = case("stadium-road")
    assert failing(result, "basic.surcharge") == list(result.simulation["hgl"]) == ["5"]
    assert result.nodes["5"]["surcharge_minutes"] == pytest.approx(31, abs=1)


def test_scs_peaks_match_table_7():
    peaks = [load["flow"] for load in case("stadium-road").loads]
    assert peaks == pytest.approx([2.20, 2.83, 3.69, 10.69, 3.72, 4.80, 0.41], rel=0.01)


def test_clark_hydrographs_hold_their_rain():
    loads = case("kaighn-mountain").loads
    assert [load["volume"] / ACRE_INCH for load in loads] == pytest.approx([60] * 3, rel=0.01)


def test_a_clark_peak_against_direct_integration():
    """An hour of rain at 1 in/h on 10 acres, reached evenly over 30 min, with K = 20 min."""

    def inflow(minutes):
        return 10 * ACRE_INCH / 3600 * (min(minutes, 30) - min(max(minutes - 60, 0), 30)) / 30

    flows = solve_ivp(lambda t, q: (inflow(t) - q) / 20, (0, 120), [0], max_step=0.1).y
    clark = {"time_area": [[30, 10]], "storage": 20, "duration": 60, "excess_depth": 1}
    assert line({"clark": clark}, simulation=None).loads[0]["flow"] == pytest.approx(
        flows.max(), rel=1e-3
    )


def line(load, rim=130, ruleset=None, size=None, **more):
    """Three 200 ft pipes of 18 in, into water 6 ft deep."""
    pipes = [
        reach(
            f"P {at}",
            f"N;{at}",
            f"N;{at + 1}",
            200,
            100.6 - 0.2 * at,
            100.4 - 0.2 * at,
            **size or {"diameter": 18},
        )
        for at in range(3)
    ]
    nodes = [*({"id": f"N;{at}", "rim": rim} for at in range(3)), outfall("N;3", 106)]
    return drain(pipes, [{"node": "N;0", **load}], nodes, ruleset, **{"simulation": {}} | more)


def friction_slope(flow, area=math.pi * 0.75**2, radius=0.375):
    return (flow * 0.013 / (1.486 * area * radius ** (2 / 3))) ** 2


@pytest.mark.parametrize("load", [{"flow": 12}, {"hydrograph": [[0, 12], [30, 12]]}])
def test_a_constant_inflow_settles_to_the_friction_line(load):
    nodes = line(load).nodes
    levels = [nodes[f"N;{at}"]["peak_hgl"] for at in (0, 2)]
    assert levels == pytest.approx(
        [106 + length * friction_slope(12) for length in (600, 200)], abs=0.1
    )


@pytest.mark.parametrize(
    "size",
    [
        {"shape": "arch", "width": 3, "height": 1.85},
        {"shape": "ellipse", "width": 3, "height": 1.5},
        {"shape": "box", "width": 2, "height": 1, "barrels": 2},
    ],
    ids=lambda size: size["shape"],
)
def test_swmm_agrees_with_our_sections(size):
    result = line({"flow": 20}, size=size)
    steady = sum(row["friction_loss"] for row in result.pipes.values())
    assert result.nodes["N;0"]["peak_hgl"] - 106 == pytest.approx(steady, rel=0.05)


def test_an_undersized_system_floods():
    result = line({"hydrograph": [[0, 0], [10, 30], [20, 0]]}, rim=110)
    assert failing(result, "basic.flooding") == ["N;0"]
    assert 0 < result.nodes["N;0"]["flood_volume"] < 30 * 600


def test_an_agency_rule_says_which_level_it_took():
    result = line({"flow": 12}, rim=108, ruleset="lacfcd")
    (finding,) = [item for item in result.findings if item.rule == "lacfcd.hgl-below-street"]
    assert "steady level, which the simulation does not pass" in finding.message


def test_without_a_simulation_a_hydrographs_peak_is_the_steady_load():
    result = line({"hydrograph": [[0, 1], [10, 7], [20, 2]]}, simulation=None)
    assert (result.pipes["P 2"]["flow"], result.simulation) == (7, None)
    assert not unchecked(result, "basic.flooding")


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"simulation": {"duration": 5}}, "reaches every inflow's peak"),
        ({"size": {"diameter": None}}, "diameter on every conduit"),
        ({"size": {"diameter": 18, "flow": 3}}, "flows given for pipes"),
    ],
)
def test_what_cannot_be_simulated_is_not_checked(options, said):
    result = line({"hydrograph": [[0, 0], [10, 3], [20, 0]]}, **options)
    assert said in unchecked(result, "basic.flooding")["N;0"]


def test_a_continuity_error_too_large_leaves_the_peaks_unchecked(monkeypatch):
    real = engine.run
    monkeypatch.setattr(engine, "run", lambda *given: real(*given) | {"continuity_error": -0.2})
    result = line({"flow": 5})
    assert failing(result, "basic.continuity")
    assert "continuity error" in unchecked(result, "basic.flooding")["N;0"]
    assert result.nodes["N;0"]["peak_hgl"] is None


def test_an_outfall_may_have_several_inlets():
    pipes = [reach(end, end, "OUT", 100, 101, 100, diameter=24) for end in "AB"]
    result = drain(
        pipes, [{"node": end, "flow": 5} for end in "AB"], [outfall("OUT")], simulation={}
    )
    assert [row["peak_flow"] for row in result.pipes.values()] == pytest.approx([5, 5], rel=0.01)


def test_a_method_outside_its_range_is_pointed_out():
    rational = {"area": 700, "runoff_coefficient": 0.5, "inlet_time": 30}
    assert failing(line(rational, simulation=None), "basic.rational-range") == ["P 0"]


@pytest.mark.parametrize(
    ("script", "said"),
    [
        ("import os; os._exit(9)", "stopped unexpectedly"),
        ("import time; time.sleep(60)", "did not finish"),
    ],
)
def test_a_killed_or_hung_engine_is_a_clear_error_and_leaves_nothing(
    monkeypatch, write, tmp_path, script, said
):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    monkeypatch.setattr(engine, "WORKER", write("worker.py", script))
    with pytest.raises(InputError, match=said):
        run(example("north-magazine") | {"simulation": {"time_limit": "1 s"}})
    assert not list(scratch.iterdir())


def test_the_engines_errors_name_the_users_element():
    model = b"[OPTIONS]\nEND_TIME 01:00\n[JUNCTIONS]\nN0 1\nN1 0\n"
    model += b"[CONDUITS]\nL0 N0 N1 100 0 0 0\n[XSECTIONS]\nL0 CIRCULAR 1 0 0 0\n"
    with pytest.raises(
        InputError, match=r"site.yaml:7  pipe Main St: SWMM refused.*roughness for Conduit Main St"
    ):
        engine.run(model, {}, 60, {"L0": ("pipe Main St", "site.yaml:7")}, "site.yaml")


def test_the_engine_says_nothing_on_standard_output():
    words = [EXAMPLES / "lacfcd-junction.yaml", "--simulate", "--format", "json"]
    done = subprocess.run([sys.executable, "-m", "checker", *words], capture_output=True, cwd=ROOT)
    assert json.loads(done.stdout)["pipes"]["D2"]["peak_flow"] == pytest.approx(250, rel=0.01)


@pytest.mark.parametrize("name", ["stadium-road", "canyon-street", "subdivision"])
def test_swmm_itself_runs_a_converted_site(cli, tmp_path, name):
    assert (
        cli(
            "convert",
            EXAMPLES / f"{name}.yaml",
            "site.inp",
            *["-r", "emwd"] * (name == "subdivision"),
        ).code
        == 0
    )
    script = "from swmm.toolkit import solver; solver.swmm_run('site.inp', 'site.rpt', 'site.out')"
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)
    assert "Link Flow Summary" in (tmp_path / "site.rpt").read_text()


def test_convert_names_what_a_model_lacks(cli):
    done = cli("convert", EXAMPLES / "moreno-valley.yaml", "site.inp", "-r", "emwd")
    assert (done.code, "moreno-valley.yaml:35  pipe 1: A SWMM model needs length" in done.err) == (
        2,
        True,
    )
