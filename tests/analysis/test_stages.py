"""How the stages are wired together, and what is asked of a ruleset's methods."""

import pytest
from helpers import pipe
from worked import analysed, sanitary, storm

from checker.analysis.methods import _fault
from checker.analysis.scenario import Scenario
from criteria.columns import Column
from criteria.vocabulary import Setting, number, text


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
