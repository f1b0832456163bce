"""The invented street, worked by hand: its gutters in one storm and its culvert in another."""

import pytest
from helpers import EXAMPLES, example, run

from checker import check

# The 25-year storm gives 8.2 in/h at 5 min and 6.6 at 10. Sx is 0.03 and n 0.016 throughout.
# On the 3 % grade, T = (Q n / (0.56 Sx^(5/3) S^0.5))^(3/8) (HEC-22 Eq. 5.2). A curb opening takes
# it all in LT = 0.6 Q^0.42 S^0.3 (n Sx)^-0.6, and one of 12 ft lets (1 - 12 / LT)^1.8 of it by.
GUTTERS = {  # approach flow, spread, bypass
    "I1": (0.85 * 8.2 * 0.26, 5.69, 0.607),  # LT = 26.36 ft
    "I2": (0.70 * 6.6 * 0.25 + 0.607, 5.63, 0.580),  # 26.06 ft
    "I3": (0.85 * 8.2 * 0.16 + 0.580, 5.55, 0.544),  # 25.64 ft
    "I5": (0.70 * 6.6 * 0.28, 5.02, 0.339),  # 22.88 ft
    # The sump is a weir: d = (1.769 / (0.37 x 8.025 x 12))^(2/3) = 0.1351 ft, and T = d / Sx.
    "I4": (0.90 * 8.2 * 0.12 + 0.544 + 0.339, 4.50, 0),
}


@pytest.fixture(scope="module")
def street():
    return check(EXAMPLES / "creek-street.yaml", fixes="none")


def test_it_passes_with_each_rule_judged_in_its_own_storm(street):
    rules = {item.rule.removeprefix("johns-creek."): item for item in street.rules}
    assert (street.verdict, street.design_scenario) == ("pass", "25-year")
    assert (rules["spread"].scenario, rules["spread"].passed) == (None, 5)
    freeboard = rules["culvert-freeboard-100"]
    assert (freeboard.scenario, freeboard.passed) == ("100-year", 1)


@pytest.mark.parametrize("inlet", GUTTERS)
def test_the_gutters_in_the_25_year_storm(street, inlet):
    ours = [street.nodes[inlet][name] for name in ("approach_flow", "spread", "bypass_flow")]
    assert ours == pytest.approx(GUTTERS[inlet], rel=0.005)


def test_the_culvert_in_the_100_year_storm(street):
    """Q = 0.40 x 4.9 x 30, so Q / (A D^0.5) is 4.803 and the inlet is submerged.

    HW / D = 0.0398 x 4.803^2 + 0.67 - 0.5 x 0.005 = 1.586, above an invert of 990.5.
    """
    culvert = street.scenarios["100-year"]["pipes"]["C1"]
    assert (culvert["flow"], culvert["control"]) == (pytest.approx(58.8), "inlet")
    assert culvert["headwater"] == pytest.approx(995.257, abs=0.005)
    assert street.pipes["C1"]["flow"] == pytest.approx(0.40 * 4.0 * 30)


def test_narrower_lanes_and_a_lower_road_fail_in_one_run():
    """The road would clear the 25-year headwater, of about 994.4, by more than 1.5 ft."""
    site = example("creek-street")
    site["parameters"]["travel_lane_width"] = "11.2 ft"
    site["pipes"][-1]["extra"]["road_centerline"] = 996.5
    found = {(x.rule, x.element.id, x.scenario): x.limit for x in run(site).violations}
    assert found == pytest.approx(
        {
            ("johns-creek.spread", "I1", None): 5.6,
            ("johns-creek.spread", "I2", None): 5.6,
            # 60 % of the sump's flow spreads 5.72 ft on its 1 % approach.
            ("johns-creek.sag-approach-spread", "I4", None): 5.6,
            ("johns-creek.culvert-freeboard-100", "C1", "100-year"): 995.0,
        }
    )


def test_a_street_with_other_access_needs_the_50_year_storm():
    site = example("creek-street")
    site["pipes"][-1]["extra"]["other_access"] = True
    result = run(site)
    (lacking,) = [item for item in result.not_checked if item.severity == "violation"]
    assert (result.verdict, lacking.rule) == ("incomplete", "johns-creek.culvert-freeboard-50")
    assert "50-year storm" in lacking.missing
