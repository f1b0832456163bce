"""Small designs whose flows are easy to get wrong. Their outcomes are model-worked."""

from math import pi
from pathlib import Path

import pytest
from helpers import GPM, failing, run

from checker.report.calculations import calculations
from checker_common.yamlfile import read_yaml


def design(name):
    return read_yaml(Path(__file__).parent / "design" / f"{name}.yaml", name)


def test_a_slow_lawn_does_not_halve_the_flow():
    result = run(design("added-area-halves-flow"))
    row = result.pipes["PO"]
    minutes = 5 + 100 / result.pipes["PA"]["velocity"] / 60
    rain = 7.1 - 1.1 * (minutes - 5) / 5
    assert row["flow"] == pytest.approx((5.4 + 0.09 * minutes / 30) * rain)
    assert row["flow"] > 38.1
    assert row["partial_area_governs"]
    assert failing(result, "basic.over-capacity") == ["PO"]


def test_a_ruleset_may_take_the_whole_area_alone(write):
    own = """
        format: 1
        id: town
        title: Town
        extends: basic
        documents: {town: {title: Town standards}}
        methods:
          rational: {cite: {document: town, section: "1"}, partial_areas: false}
    """
    row = run(design("added-area-halves-flow"), write("town.yaml", own)).pipes["PO"]
    assert row["flow"] == pytest.approx(5.49 * 3.6)
    assert (row["time_of_concentration"], row["partial_area_governs"]) == (1800, False)


def test_stations_on_one_main_are_solved_together():
    result = run(design("shared-force-main"), "emwd")
    for station in "AB":
        assert result.nodes[station]["firm_capacity"] * GPM == pytest.approx(219.8, abs=0.05)
    assert result.pipes["G"]["flow"] * GPM == pytest.approx(439.6, abs=0.1)
    assert failing(result, "emwd.max-depth-ratio") == ["G"]


def test_a_shared_main_is_held_to_its_least_and_greatest_velocity():
    """Alone, each gives about 600 gpm. 6 ft/s in 6 in is 529 gpm, and 2 ft/s in 12 in is 705."""
    site = design("shared-force-main")
    site["pipes"][2]["diameter"] = 12
    assert failing(run(site, "emwd"), "emwd.force-main-pumped-velocity") == ["FA", "FB", "FC"]


def test_a_storm_discharge_line_is_worked_by_manning():
    result = run(design("storm-force-main"))
    conveyance = 1.486 / 0.013 * pi * 0.75**2 * 0.375 ** (2 / 3)
    assert result.pipes["FM"]["force_main_loss"] == pytest.approx(2000 * (11.5 / conveyance) ** 2)
    assert result.nodes["LS"]["total_capacity"] == pytest.approx(11.12, abs=0.005)
    assert failing(result, "basic.station-capacity") == ["LS"]
    assert any("hazen_williams_c given for FM is not used" in line for line in result.assumptions)
    (table,) = [item for item in calculations(result) if item.title == "Force mains"]
    assert {"n", "hazen_williams_c"} & {field.key for field in table.fields} == {"n"}


def test_soft_pipe_is_held_to_the_velocity_that_its_pumps_give():
    """5 ft/s in 18 in is 8.8 cfs: more than the inflow, and less than the pump delivers."""
    site = design("storm-force-main")
    site["pipes"][0]["material"], site["loads"][0]["flow"] = "asbestos cement", 6
    site["parameters"]["abrasive_flow"] = True
    assert failing(run(site), "lacfcd.material-velocity") == ["FM"]


def test_a_users_pumping_method_keeps_hazen_williams(write):
    own = """
        format: 1
        id: town
        title: Town
        extends: lacfcd
        documents: {town: {title: Town standards}}
        methods:
          pumping: {cite: {document: town, section: "1"}, allowance: 1, hazen_williams_c: 140}
    """
    result = run(design("storm-force-main"), write("town.yaml", own))
    assert result.nodes["LS"]["total_capacity"] == pytest.approx(13.99, abs=0.005)
