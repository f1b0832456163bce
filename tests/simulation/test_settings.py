"""A simulation's losses, time step, starting flows and watched elements."""

import math

import pytest
from helpers import outfall, reach, run

from checker import InputError, Site
from checker.report.drawings import drawings
from checker.run.converting import as_swmm

pytestmark = pytest.mark.usefixtures("swmm_here")
HEAD = (9 / math.pi) ** 2 / 64.4  # of 9 cfs in 24 in


def line(simulation, a=None, b=None, upper=None, **more):
    """Two 24 in pipes that a tailwater keeps full."""
    nodes = [
        {"id": "A", "kind": "inlet", "rim": 112} | (a or {}),
        {"id": "B", "rim": 112} | (b or {}),
    ]
    pipes = [
        reach("P", "A", "B", 120, 101, 100.5, diameter=24, n=0.013) | (upper or {}),
        reach("Q", "B", "O", 120, 100.5, 100, diameter=24, n=0.013),
    ]
    site = {"system": "storm", "units": "us", "nodes": [*nodes, outfall("O", 105)], "pipes": pipes}
    return site | {"loads": [{"node": "A", "flow": 9}], "simulation": simulation} | more


def written(site, section, ruleset="basic"):
    text, _ = as_swmm(Site.model_validate(site), [ruleset])
    rows = text.partition(f"[{section}]\n")[2].partition("\n\n")[0].splitlines()
    return {name: words for name, *words in map(str.split, rows)}


def losses(site, ruleset="basic"):
    return {name: list(map(float, k)) for name, k in written(site, "LOSSES", ruleset).items()}


def test_each_loss_becomes_a_coefficient():
    """An inlet needs 1.2 velocity heads, a manhole 0.05, and a 90 degree curve 0.2."""
    site = line({"losses": True}, upper={"bend": 90})
    assert losses(site) == {"P": [1.2, 0, 0.2], "Q": [0.05, 0, 0]}


def test_an_access_holes_exit_loss_nets_against_the_pipes_entry():
    """The level is an energy level: 1.2 heads over the pipe below, and 0.6 over the one above."""
    assert losses(line({"duration": 5}), "hec22")["Q"] == pytest.approx([1.2, 0, 0], abs=0.002)
    headwall = {"natural_channel": True}
    assert losses(line({"duration": 5}, headwall), "hec22")["P"] == pytest.approx(
        [0.6, 0, 0], abs=0.002
    )


def test_when_losses_are_passed():
    assert not losses(line({"duration": 5}))
    assert not losses(line({"losses": False}), "hec22")
    assert losses(line({"duration": 5}, b={"junction_k": 0.8}))["Q"] == [0.8, 0, 0]


def test_a_culvert_takes_its_own_losses_and_code():
    site = line(None, upper={"entrance": 5})
    assert losses(site) == {"P": [0.7, 1, 0]}
    assert written(site, "XSECTIONS")["P"][-2:] == ["1", "5"]


def test_with_losses_swmm_agrees_with_the_steady_levels_and_keeps_the_watched():
    settings = {"duration": 3, "time_step": 1, "watch": ["B", "P"]}
    result = run(line(settings, b={"junction_k": 2.5}))
    friction = 120 * (9 * 0.013 / (1.486 * math.pi * 0.5 ** (2 / 3))) ** 2
    at_b = 105 + friction + 2.5 * HEAD
    at_a = at_b + friction + 1.2 * HEAD
    series = result.simulation["series"]
    assert {name: values[-1] for name, values in series["nodes"]["B"].items()} == pytest.approx(
        {"hgl": at_b, "inflow": 9}, abs=0.01
    )
    assert {name: values[-1] for name, values in series["pipes"]["P"].items()} == pytest.approx(
        {"flow": 9, "velocity": 9 / math.pi, "depth": 2, "level_up": at_a, "level_down": at_b},
        abs=0.01,
    )
    assert len(series["pipes"]["P"]["flow"]) == len(result.simulation["times"])
    assert any("steps of 1 s, with friction, and the losses" in x for x in result.assumptions)
    titles = [item.title for item in drawings(result)[0]]
    assert {"Node B against time", "Pipe P against time"} <= set(titles)


def test_series_are_in_the_sites_units():
    pipe = reach("P", "A", "O", 50, 10.2, 10, diameter=600, n=0.013, barrels=2)
    site = {"system": "storm", "units": "si", "nodes": [{"id": "A"}, outfall("O", 12)]}
    site |= {"pipes": [pipe], "loads": [{"node": "A", "flow": 0.5}]}
    result = run(site | {"simulation": {"duration": 2, "time_step": 1, "watch": "P"}})
    last = {name: values[-1] for name, values in result.simulation["series"]["pipes"]["P"].items()}
    expected = [0.5, 0.25 / (math.pi * 0.09), 0.6, 12]
    assert [last[name] for name in ("flow", "velocity", "depth", "level_down")] == pytest.approx(
        expected, rel=0.005
    )


def test_starting_flows_take_the_place_of_the_warm_up():
    loads = [{"node": "A", "flow": 9}, {"node": "B", "hydrograph": [[0, 2], [5, 6]]}]
    site = line({"duration": 9}, upper={"initial_flow": 4}, loads=loads)
    assert [words[-1] for words in written(site, "CONDUITS").values()] == ["4", "6"]
    options = written(site, "OPTIONS")
    assert options["START_TIME"] == options["REPORT_START_TIME"]
    options = written(line({"duration": 9}), "OPTIONS")
    assert options["START_TIME"] != options["REPORT_START_TIME"]


def test_a_step_that_a_wave_outruns_clears_nothing():
    """A wave crosses 120 ft of 24 in pipe in 120 / sqrt(2 g) = 15 s."""
    loads = [{"node": "A", "hydrograph": [[0, 0], [10, 19], [20, 0]]}]
    result = run(line({"duration": 40, "time_step": 16}, loads=loads))
    (over, _) = [item for item in result.violations if item.rule == "basic.over-capacity"]
    assert "time_step under 15 s" in over.message


@pytest.mark.parametrize(
    ("settings", "said"),
    [({"watch": "PP"}, "no such node or conduit"), ({"time_step": "2 min"}, "0.01 s to 60 s")],
)
def test_bad_settings_are_refused(settings, said):
    with pytest.raises((InputError, ValueError), match=said):
        Site.model_validate(line(settings))
