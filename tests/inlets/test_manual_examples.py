"""The examples of HEC-22's chapters 5 and 7, each from a site, to their printed rounding or 2 %.

Where an example finds a flow or a size from a depth, the site has that answer, and gives the depth.
"""

import pytest
from helpers import run
from streets import CURB, alone, inlet, street

ONE_INCH = {"width": 2, "depression": 1}


def printed(text):
    return pytest.approx(float(text), rel=0.02, abs=0.5 * 10 ** -len(text.partition(".")[2]))


def grate(name, length, **more):
    return {"type": "grate", "grate": name, "length": length, "width": 2} | more


@pytest.mark.parametrize(
    ("flow", "gutter", "spread"),
    [
        (1.8, {}, "9.0"),
        (1.4, {}, "8.2"),
        (2.3, {"width": 2, "depression": 2}, "8.2"),
        (4.2, {"width": 2, "depression": 2}, "11.1"),
    ],
)
def test_examples_5_1_and_5_2_spread_in_uniform_and_composite_gutters(flow, gutter, spread):
    found = alone(flow, gutter=gutter)
    assert found["spread"] == printed(spread)
    drop = gutter.get("depression", 0) / 12
    assert found["gutter_depth"] == pytest.approx(0.02 * found["spread"] + drop)


@pytest.mark.parametrize(
    ("name", "length", "captured"),
    [
        ("P-1-7/8", 2, "3.15"),
        ("Reticuline", 2, "2.80"),
        ("P-50", 4, "3.60"),
        ("reticuline", 4, "3.60"),
    ],
)
def test_example_7_1_grates_on_grade(name, length, captured):
    found = alone(6.62, grate(name, length), {"slope": 0.04, "cross_slope": 0.025})
    assert (found["spread"], found["captured_flow"]) == (printed("9.84"), printed(captured))


@pytest.mark.parametrize(("gutter", "captured"), [({}, "1.08"), (ONE_INCH, "1.55")])
def test_example_7_2_curb_openings_on_grade(gutter, captured):
    found = alone(1.77, gutter=gutter)
    assert found["captured_flow"] == printed(captured)
    assert found["captured_flow"] + found["bypass_flow"] == pytest.approx(1.77)


def test_example_7_3_the_length_that_takes_it_all():
    short, long = (
        alone(2.26, CURB | {"length": 11.7 * part}, {"width": 2, "depression": 2})["bypass_flow"]
        for part in (0.98, 1.02)
    )
    assert short > 0
    assert long == 0


def test_example_7_4_a_sweeper():
    opening = grate("curved vane", 9.84, type="combination", grate_length=2)
    assert alone(1.77, opening, ONE_INCH)["captured_flow"] == printed("1.76")


def test_example_7_5_a_half_clogged_grate_in_a_sag():
    """The mean depth over the grate is 0.43 ft. The curb is 1 ft x 5 % lower than its middle."""
    found = alone(6.71, grate("P-1-7/8-4", 6, clogging=0.5), {"cross_slope": 0.05}, sump=True)
    assert found["gutter_depth"] - 0.05 == printed("0.43")
    assert (found["captured_flow"], found["bypass_flow"]) == (6.71, 0)


@pytest.mark.parametrize(("flow", "depression"), [(1.6, 0), (1.757, 1)])
def test_example_7_6_a_curb_opening_in_a_sag(flow, depression):
    """The second flow is printed as 1.7. Its own 0.29 x 64.4^0.5 x 11.8 x 0.16^1.5 is 1.757."""
    opening = {"type": "curb", "length": 8.2, "height": "0.43 ft", "depression": depression}
    found = alone(flow, opening, {"width": 2}, sump=True)
    assert found["gutter_depth"] == printed("0.16")
    assert found["spread"] == printed("8.0" if depression else "8.2")  # 0.16 ft at 2 % is 8.0 ft


def test_example_7_7_a_slot_in_a_sag():
    slot = {"type": "slotted", "length": 12, "width": "1.75 in"}
    assert alone(4.9, slot, sump=True)["gutter_depth"] == printed("0.300")


@pytest.mark.parametrize(("clogging", "depth", "spread"), [(0, "0.394", "13"), (1, "0.74", "24.7")])
def test_example_7_8_a_combination_in_a_sag(clogging, depth, spread):
    """The first depth is the example's own (5.3 / 24)^0.67 + 0.03, which it prints as 0.39."""
    opening = grate("P-1-7/8", 4, type="combination", grate_length=4, height=3.9)
    opening |= {"clogging": clogging, "curb_clogging": 0}
    found = alone(5.3, opening, {"cross_slope": 0.03}, sump=True)
    assert (found["gutter_depth"], found["spread"]) == (printed(depth), printed(spread))


def test_example_7_9_inlets_in_series_with_the_least_time_of_concentration():
    gutter, opening = {"slope": 0.03, "cross_slope": 0.04}, grate("P-1-7/8-4", 3)
    site = street(
        [inlet("40", opening, gutter, bypass_to="41"), inlet("41", opening, gutter)],
        [
            {"node": "40", "area": 0.64, "runoff_coefficient": 0.73, "inlet_time": 3.1},
            {"node": "41", "area": 0.35, "runoff_coefficient": 0.73, "inlet_time": 1.7},
        ],
        {"40": "41"},
        rainfall={"idf": [[1, 12], [5, 7.1], [10, 5.9]]},
    )
    nodes = run(site, "hec22").nodes
    names = ("approach_flow", "spread", "gutter_depth", "captured_flow", "bypass_flow")
    for id_, figures in (("40", "3.32 5.99 0.24 2.39 0.93"), ("41", "2.74 5.6 0.22 2.05 0.69")):
        assert [nodes[id_][name] for name in names] == list(map(printed, figures.split()))


def test_example_7_2_in_si_units():
    site = street(
        [inlet("I", CURB | {"length": 3}, {"width": 0.61, "depression": 25.4})], {"I": 0.05}
    )
    site["pipes"][0]["diameter"] = 900
    found = run(site | {"units": "si"}).nodes["I"]
    assert found["captured_flow"] == printed("0.044")
    assert found["gutter_depth"] == pytest.approx(0.02 * found["spread"] + 0.0254)
