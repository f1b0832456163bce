"""Small designs whose flows are easy to get wrong. Their outcomes are model-worked."""

from pathlib import Path

import pytest
from helpers import failing, run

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
