"""Utilities whose figures, if believed, would hide a conflict."""

import pytest
from helpers import failing, finding, reach, run, unchecked

RULE = "wa-ecology.water-crossing"


def crossed(*utilities, rims=(110, 108), pipe=(), **more):
    nodes = [{"id": id_, "rim": rim} for id_, rim in zip("AB", rims, strict=True) if rim]
    main = {"id": "W", "kind": "water", "diameter": 6, "crosses": "P", "at": 120}
    site = {
        "system": "sanitary",
        "units": "us",
        "nodes": nodes,
        "pipes": [reach("P", "A", "B", 300, 103, 100, diameter=12, **dict(pipe))],
        "utilities": [main | item for item in utilities],
    }
    return run(site | more, "wa-ecology", select="wa-ecology.water-*")


@pytest.mark.parametrize(
    ("invert", "options", "doubted"),
    [
        (111.9, {}, False),
        (112.1, {}, True),
        (112.1, {"pipe": {"ground": [[0, 110], [120, 117], [300, 108]]}}, False),
        (302, {"rims": (None, None)}, False),
        (304, {"rims": (None, None)}, True),
        (50.1, {}, False),
        (49.9, {}, True),
        (0, {}, True),
    ],
)
def test_an_invert_that_cannot_be_right_is_unknown(invert, options, doubted):
    lacks = unchecked(crossed({"invert": invert}, **options), RULE)
    assert ("as an elevation" in lacks.get("P", "")) == doubted == bool(lacks)


@pytest.mark.parametrize(("offset", "doubted"), [(7, True), (9, False)])
def test_the_ground_may_rise_beside_the_pipe(offset, doubted):
    result = crossed({"crosses": None, "at": None, "beside": "P", "offset": offset, "invert": 116})
    assert bool(unchecked(result, "wa-ecology.water-parallel-height")) == doubted


@pytest.mark.parametrize(("angle", "runs_along"), [(14, True), (166, True), (15, False)])
def test_a_stated_crossing_at_a_shallow_angle_is_a_parallel_run_too(angle, runs_along):
    result = crossed({"invert": 106, "angle": angle})
    assert bool(result.findings) == runs_along
    if runs_along:
        assert finding(result, "wa-ecology.water-parallel").value == pytest.approx(-0.75)


@pytest.mark.parametrize(
    ("utility", "statuses"),
    [(None, ["waived", "waived"]), ("W2", ["fail", "waived"]), ("W3", ["fail", "fail"])],
)
def test_a_waiver_may_be_for_one_utility(utility, statuses):
    waiver = {"rule": RULE, "element": "P", "reason": "It is cased."}
    waiver |= {"utility": utility} if utility else {}
    result = crossed({"invert": 103.5}, {"id": "W2", "at": 200, "invert": 103}, waivers=[waiver])
    found = sorted(result.findings, key=lambda item: item.value)
    assert [item.status for item in found] == statuses
    assert ("matches no finding on utility W3" in " ".join(result.assumptions)) == (utility == "W3")


@pytest.mark.parametrize(
    ("place", "struck"),
    [
        ({"crosses": "P", "at": 297.8}, ["B"]),
        ({"crosses": "P", "at": 297.7}, []),
        ({"beside": "P", "offset": 2.2}, ["A", "B"]),
        ({"beside": "P", "offset": 2.2, "length": 250}, ["A"]),
    ],
)
def test_a_stated_utility_may_strike_a_manhole(place, struck):
    site = {
        "system": "sanitary",
        "units": "us",
        "nodes": [{"id": id_, "rim": 110, "diameter": 48} for id_ in "AB"],
        "pipes": [reach("P", "A", "B", 300, 103, 100, diameter=12)],
        "utilities": [{"id": "G", "kind": "gas", "diameter": 6, "invert": 106} | place],
    }
    assert failing(run(site), "basic.utility-in-structure") == struck
