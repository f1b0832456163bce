"""SWMM models whose pumps, force mains or wet weather could hide a flood."""

import pytest
from helpers import failing, unchecked

from checker import check

CAPACITY, STATION = "basic.over-capacity", "basic.station-capacity"
BELOW = """
[OPTIONS]
FLOW_UNITS CFS
[JUNCTIONS]
B 99 8
[OUTFALLS]
O 98 FREE
[CONDUITS]
P2 B O 200 0.013 0 0
[XSECTIONS]
P2 CIRCULAR 1.5 0 0 0
"""  # Full, P2 carries 7.43 cfs.
WELL = "[STORAGE]\nA 90 18 0 FUNCTIONAL 0 0 50\n[CURVES]\nC PUMP2 30 5\nUP CONTROL 0 0.5 5 2\n"
RULE = "[CONTROLS]\nRULE 1\nIF NODE A DEPTH > 2\nTHEN PUMP k "


@pytest.fixture
def run(write):
    def checked(text, flow=1, system="storm"):
        text = f'{BELOW}{text}\n[INFLOWS]\nA FLOW "" FLOW 1 1 {flow}\n'
        return check(write("m.inp", text), system=system, fixes="none")

    return checked


def main(node, inverts="0 0"):
    return (
        f"[JUNCTIONS]\n{node}\n[CONDUITS]\nP1 A B 200 0.013 {inverts}\n"
        "[XSECTIONS]\nP1 FORCE_MAIN 0.5 120 0 0\n"
    )


@pytest.mark.parametrize(
    ("settings", "more", "starts"),
    [
        ("OFF 0 0", "", False),
        ("OFF 25 1", "", False),  # The well is 18 ft deep.
        ("ON 25 1", "", False),
        ("ON 0 0", "", True),
        ("OFF 17 1", "", True),
        ("OFF 0 0", f"{RULE}STATUS = ON", True),
        ("OFF 0 0", "K2 A B C ON 4 1", True),
    ],
)
def test_a_station_that_never_starts_is_no_pass(run, settings, more, starts):
    result = run(f"{WELL}[PUMPS]\nK A B C {settings}\n{more}")
    assert result.verdict == ("pass" if starts else "incomplete")
    assert any("No pump at A ever starts" in text for text in result.notices) != starts


@pytest.mark.parametrize(
    ("setting", "flow"), [("3", None), ("CURVE UP", None), ("1", 5), ("0.5", 5)]
)
def test_a_pump_that_is_run_above_its_curve_needs_a_simulation(run, setting, flow):
    result = run(f"{WELL}[PUMPS]\nK A B C ON 0 0\n{RULE}SETTING = {setting}")
    assert result.pipes["P2"]["flow"] == flow


@pytest.mark.parametrize(("inflow", "flow", "over"), [(4, 5, []), (7, 10, ["P2"])])
def test_a_storm_that_needs_the_standby_pump_sends_its_flow_on(run, inflow, flow, over):
    result = run(f"{WELL}[PUMPS]\nK A B C ON 4 1\nK2 A B C OFF 6 1", inflow)
    assert (result.pipes["P2"]["flow"], failing(result, CAPACITY)) == (flow, over)
    assert not failing(result, STATION)


def test_a_force_main_below_an_open_manhole_is_a_gravity_pipe(run):
    result = run(main("A 100 8"), 4)  # Full, a 6 in pipe at 0.5 % carries 0.4 cfs.
    assert (failing(result, CAPACITY), failing(result, "basic.water-above-rim")) == (["P1"], ["A"])


def test_a_force_main_below_a_sealed_cover_stays_one(run):
    assert run(main("A 100 8 0 200")).site.pipes[1].kind == "force_main"


def test_no_level_is_checked_above_a_main_that_climbs_with_no_pump(run):
    above = (
        "[JUNCTIONS]\nZ 96 8\n[CONDUITS]\nP0 Z A 200 0.013 0 0\n[XSECTIONS]\nP0 CIRCULAR 1 0 0 0"
    )
    result = run(f'{main("A 95 8")}{above}\n[INFLOWS]\nZ FLOW "" FLOW 1 1 1')
    assert result.site.pipes[1].kind == "force_main"
    assert "Z" in unchecked(result, "basic.water-above-rim")


@pytest.mark.parametrize("system", ["storm", "sanitary"])
@pytest.mark.parametrize("wet", ["[FILES]\nUSE RDII wet.txt", "[RDII]\nB UH 20"])
def test_wet_weather_inflow_that_no_ruleset_allows_for_needs_a_simulation(run, write, system, wet):
    write("wet.txt", "")
    result = run(main("A 100 8").replace("FORCE_MAIN 0.5", "CIRCULAR 1.5") + wet, system=system)
    assert (result.verdict, result.pipes["P2"]["flow"]) == ("incomplete", None)
