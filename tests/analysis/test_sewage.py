"""Sanitary loads and flows. Expected values are worked from EMWD's figures."""

import pytest
from helpers import GPM, failing, pipe, sewer, unchecked

from checker import InputError

MGD = 1e6 / 1440 / GPM
LINE = [pipe("P", "A", "B")]


def gpd(load, ruleset="emwd"):
    result = sewer(LINE, [{"node": "A", **load}], ruleset=ruleset)
    return result.pipes["P"]["average_flow"] * GPM * 1440


@pytest.mark.parametrize(
    ("load", "edu"),
    [
        ({"edu": 10}, 10),
        ({"land_use": "Estate Density", "dwelling_units": 10}, 15),
        ({"land_use": "very_high_density", "area": 10}, 111),
        ({"land_use": "low density", "dwelling_units": 10, "area": 99}, 13),
        ({"land_use": "heavy industrial", "area": 4}, 30),
        ({"land_use": "business park/light industrial/warehouse", "area": 4}, 5),
        ({"land_use": "rural", "dwelling_units": 10}, 0),
        ({"land_use": "open space", "area": 10}, 0),
    ],
)
def test_land_use_gives_235_gpd_an_edu(load, edu):
    assert gpd(load) == pytest.approx(235 * edu, rel=1e-5)


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ({"land_use": "low density", "dwelling_units": 10}, 10 * 4 * 105),
        ({"land_use": "very high density", "area": 2}, 2 * 2992),
        ({"land_use": "commercial office", "area": 2}, 2 * 1700),
        ({"land_use": "hospital", "beds": 100}, 100 * 250),
        ({"land_use": "school", "students": 500}, 500 * 20),
    ],
)
def test_the_manual_loads_by_population(load, expected):
    assert gpd(load, "emwd-2006") == pytest.approx(expected, rel=1e-5)


def test_a_mistyped_land_use_is_refused_with_the_near_match():
    with pytest.raises(InputError, match="Did you mean 'commercial retail'"):
        gpd({"land_use": "comercial retail", "area": 1})


def test_averages_are_added_and_then_peaked():
    pipes = [pipe("1", "A", "C"), pipe("2", "B", "C"), pipe("3", "C", "D")]
    result = sewer(pipes, [{"node": node, "average_flow": "0.5 mgd"} for node in "AB"])
    assert result.pipes["1"]["peaking_factor"] == pytest.approx(2.13 * 0.5**-0.13)
    assert result.pipes["3"]["flow"] == pytest.approx(2.13 * MGD, rel=1e-5)


@pytest.mark.parametrize("average", [0.01, 0.1, 0.1005])
def test_the_peaking_factor_stops_at_its_maximum(average):
    result = sewer(LINE, [{"node": "A", "average_flow": f"{average} mgd"}])
    assert result.pipes["P"]["peaking_factor"] == 2.87


def test_a_given_peak_is_added_unpeaked():
    loads = [{"node": "A", "average_flow": "10 gpm"}, {"node": "A", "flow": "50 gpm"}]
    assert sewer(LINE, loads).pipes["P"]["flow"] * GPM == pytest.approx(78.7, rel=1e-5)


def test_a_pipes_own_flow_reaches_the_pipes_below():
    pipes = [pipe("1", "A", "B", flow="200 gpm"), pipe("2", "B", "C")]
    result = sewer(pipes, [{"node": "B", "average_flow": "10 gpm"}])
    assert result.pipes["2"]["flow"] * GPM == pytest.approx(228.7, rel=1e-5)


@pytest.mark.parametrize(
    ("own", "project", "used"),
    [
        (None, "private", 0.015),
        (0.011, "private", 0.015),
        (0.011, "capital", 0.013),
        (0.02, "capital", 0.02),
    ],
)
def test_a_pipes_own_n_never_loosens_the_districts(own, project, used):
    result = sewer([pipe("P", "A", "B", n=own)], parameters={"project_type": project})
    assert result.pipes["P"]["n"] == used


def test_a_pipe_that_no_load_reaches_is_not_checked():
    pipes = [pipe("1", "A", "B"), pipe("2", "B", "C")]
    result = sewer(pipes, [{"node": "B", "edu": 300}])
    assert unchecked(result, "emwd.max-depth-ratio") == {
        "1": "a load at or above its upstream node"
    }


def test_without_an_agency_sewage_is_not_peaked_by_guess():
    result = sewer(
        [pipe("P", "A", "B", n=0.013)], [{"node": "A", "average_flow": "9 gpm"}], ruleset=None
    )
    assert "peaking factor" in unchecked(result, "basic.over-capacity")["P"]
    assert any("No agency's criteria" in text for text in result.assumptions)


def split(**first):
    pipes = [
        pipe("0", "S", "A"),
        pipe("1", "A", "B", **first),
        pipe("2", "A", "C"),
        pipe("3", "B", "D"),
    ]
    return sewer(pipes, [{"node": "S", "average_flow": "40 gpm"}])


def test_a_split_with_no_share_is_not_checked_from_there_down():
    missing = unchecked(split(), "emwd.min-velocity")
    assert set(missing) == {"1", "2", "3"}
    assert "share" in missing["3"]


def test_a_share_divides_the_flow_and_leaves_the_rest():
    pipes = split(share="25 %").pipes
    assert [pipes[id_]["average_flow"] * GPM for id_ in "123"] == pytest.approx(
        [10, 30, 10], rel=1e-5
    )


def test_a_loop_is_a_finding_and_stops_the_flow_checks_below_it():
    ends = ["SA", "AB", "BA", "BC", "CD", "DE", "ED"]
    result = sewer([pipe(end, *end) for end in ends], [{"node": "S", "edu": 300}])
    assert failing(result, "basic.loop") == ["AB", "BA", "DE", "ED"]
    assert set(unchecked(result, "emwd.min-velocity")) == set(ends[1:])


@pytest.mark.parametrize("gpm", [320, 330, 5000])
def test_a_pipe_over_capacity_fails(gpm):
    """FlowMaster: 8 in at 0.4 % carries 297.27 gpm full, and 319.78 gpm at the most."""
    result = sewer([pipe("P", "A", "B", slope=0.004, flow=f"{gpm} gpm")])
    assert (
        failing(result, "basic.over-capacity") == failing(result, "emwd.max-depth-ratio") == ["P"]
    )
    assert result.pipes["P"]["depth_ratio"] == 1


def test_between_full_and_greatest_capacity_the_lower_root_is_taken():
    result = sewer([pipe("P", "A", "B", slope=0.004, flow="310 gpm")])
    assert 0.82 < result.pipes["P"]["depth_ratio"] < 0.938


@pytest.mark.parametrize("slope", [0, -0.01])
def test_a_flat_or_adverse_pipe_is_a_finding(slope):
    result = sewer([pipe("P", "A", "B", slope=slope, flow="50 gpm")])
    assert failing(result, "basic.adverse-slope") == ["P"]
    assert "no normal depth" in unchecked(result, "emwd.min-velocity")["P"]


def test_a_slope_exactly_at_its_limit_passes_whatever_the_datum():
    given = {"slope": None, "length": 250, "invert_up": 5431.17, "invert_down": 5430.17}
    assert not failing(sewer([pipe("P", "A", "B", **given)]), "emwd.min-slope")


def test_faults_of_geometry_are_found():
    pipes = [
        pipe("1", "A", "B", diameter=10, length=100, invert_down=100),
        pipe("2", "B", "C", length=100, invert_up=100.1),
        pipe("3", "D", "E"),
    ]
    nodes = [{"id": "A", "rim": 101.5}, {"id": "C", "kind": "outfall"}, {"id": "X"}]
    result = sewer(pipes, nodes=nodes, ruleset="basic")
    assert {(item.rule, item.element.id) for item in result.findings} == {
        ("basic.outlet-above-inlet", "1"),
        ("basic.crown-above-rim", "A"),
        ("basic.size-decrease", "2"),
        ("basic.stray-node", "X"),
        ("basic.dead-end", "E"),
    }


def test_a_trunk_deeper_than_the_recursion_limit():
    pipes = [pipe(at, f"N{at}", f"N{at + 1}") for at in range(3000)]
    result = sewer(pipes, [{"node": "N0", "average_flow": "10 gpm"}])
    assert result.pipes["2999"]["flow"] * GPM == pytest.approx(28.7, rel=1e-5)


def test_a_given_flow_below_the_loads_is_pointed_out():
    result = sewer([pipe("P", "A", "B", flow="100 gpm")], [{"node": "A", "edu": 2000}])
    assert failing(result, "basic.given-flow-too-low") == ["A"]


def test_a_tailwater_on_a_sewer_is_followed_upstream():
    pipes = [pipe("P", "A", "B", length=100, invert_down=100, flow="100 gpm")]
    result = sewer(pipes, nodes=[{"id": "A", "rim": 108}, {"id": "B", "tailwater": 113}])
    assert failing(result, "basic.water-above-rim") == ["A"]
