"""The Moreno Valley study, its FlowMaster output, and the subdivision."""

import pytest
from helpers import EXAMPLES, GPM, example, failing, pipe, run, sewer, table, unchecked

from checker import check


@pytest.mark.parametrize("row", table("moreno-valley.submitted.csv"), ids=lambda row: row["pipe"])
def test_peak_flows_match_the_study(moreno, row):
    flow = moreno.pipes[row["pipe"]]["flow"] * GPM
    assert flow == pytest.approx(float(row["flow (gpm)"]), abs=0.3)


def test_exactly_eleven_pipes_are_too_slow(moreno):
    assert moreno.verdict == "fail"
    assert [(item.rule, item.element.id) for item in moreno.violations] == [
        ("emwd.min-velocity", str(id_)) for id_ in (1, 2, 3, 4, 6, 7, 10, 11, 12, 17, 21)
    ]


def test_a_finding_reads_like_a_plan_check_comment(moreno):
    finding = moreno.violations[0]
    assert finding.message == "Velocity at peak flow is 1.30 ft/s; EMWD requires at least 2 ft/s."
    assert str(finding.citation) == "EMWD Wastewater Collection System Master Plan (2015), 3A.4.1.1"
    assert finding.location.endswith("moreno-valley.yaml:35")


def test_the_force_main_passes_and_the_station_wants_its_pumps(moreno):
    assert moreno.pipes["9"]["velocity"] == pytest.approx(2.46, abs=0.005)
    assert not [item for item in moreno.findings if item.element == ("pipe", "9")]
    assert unchecked(moreno, "emwd.firm-capacity") == {"J": "pumps"}


@pytest.mark.parametrize("row", table("flowmaster.csv"), ids=lambda row: row["pipe"])
def test_uniform_flow_matches_flowmaster(row):
    given = {"diameter": row["diameter_in"], "slope": row["slope"], "n": row["n"]}
    ours = sewer([pipe("P", "A", "B", flow=f"{row['flow_gpm']} gpm", **given)]).pipes["P"]
    assert 100 * ours["depth_ratio"] == pytest.approx(float(row["percent_full"]), abs=0.2)
    assert ours["velocity"] == pytest.approx(float(row["velocity_fps"]), abs=0.02)
    assert ours["froude"] == pytest.approx(float(row["froude"]), rel=0.005)
    assert ours["full_flow"] * GPM == pytest.approx(float(row["full_flow_gpm"]), rel=0.005)
    assert ours["max_flow"] * GPM == pytest.approx(float(row["max_flow_gpm"]), rel=0.005)


@pytest.mark.parametrize("name", ["subdivision", "subdivision-si"])
def test_the_subdivision_passes_cleanly(name):
    result = check(EXAMPLES / f"{name}.yaml")
    assert (result.verdict, result.findings, result.not_checked) == ("pass", (), ())


def test_both_unit_systems_find_the_same_faults():
    us, si = example("subdivision"), example("subdivision-si")
    us["pipes"][3]["diameter"], si["pipes"][3]["diameter"] = 6, 152.4
    us, si = run(us), run(si)
    assert failing(us, "emwd.min-diameter") == failing(us, "emwd.max-depth-ratio") == ["P4"]
    assert [(f.rule, f.element) for f in us.findings] == [(f.rule, f.element) for f in si.findings]
    assert (si.findings[0].value, si.findings[0].unit) == (pytest.approx(152.4), "mm")
    assert si.pipes["P5"]["flow"] == pytest.approx(us.pipes["P5"]["flow"] * 0.3048**3)


@pytest.mark.parametrize(
    ("section", "field", "rule"),
    [
        ("nodes", "rim", "basic.crown-above-rim"),
        ("pipes", "diameter", "emwd.min-diameter"),
        ("pipes", "invert_up", "emwd.min-slope"),
        ("loads", "dwelling_units", "emwd.max-depth-ratio"),
    ],
)
def test_an_input_taken_away_is_never_a_pass(section, field, rule):
    site = example("subdivision")
    del site[section][0][field]
    result = run(site)
    assert result.verdict == "incomplete"
    assert unchecked(result, rule)
