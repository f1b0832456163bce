"""The main inflow and main outlet of a node, and how the rest of its flow enters."""

import pytest
from helpers import outfall, reach
from worked import analysed, storm, values_of


def drain(ends, invert=100, **fields):
    return reach(ends, *ends, 100, invert + 1, invert, diameter=24) | fields


def linked(study, link, node="J"):
    conduits, rows = study.frame("node").link(link)
    row = rows[study.analysis.layout.node_ids.index(node)]
    return conduits.places.id[row] if row >= 0 else None


PUMPED = {"kind": "force_main", "hazen_williams_c": 120}


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ({"flow": 10, "angle": 30}, {"flow": 9.2, "angle": 0}, "AJ"),
        ({"flow": 9.4, "angle": 0}, {"flow": 10, "angle": 30}, "AJ"),
        ({"flow": 9.4, "diameter": 30}, {"flow": 10}, "AJ"),
        ({"flow": 9.4}, {"flow": 10, "invert_down": 100.3}, "AJ"),
        ({"flow": 1}, {"flow": 10} | PUMPED, "AJ"),
        ({}, {"flow": 10} | PUMPED, None),
    ],
    ids=["most flow", "straightest", "largest", "lowest", "gravity", "none with a load"],
)
def test_the_main_inflow(first, second, expected):
    pipes = [drain("AJ", **first), drain("BJ", **second), drain("JO", 99)]
    assert linked(analysed(storm(pipes)), "main_inflow") == expected


def test_a_force_main_does_not_make_two_inflows_nearly_equal():
    pipes = [drain("AJ", flow=5, angle=30), drain("BJ", flow=1), drain("CJ", flow=20, **PUMPED)]
    assert linked(analysed(storm([*pipes, drain("JO", 99)])), "main_inflow") == "AJ"


@pytest.mark.parametrize(
    ("others", "expected"),
    [
        ([{"diameter": 30, "invert_up": 102.9}], "second"),
        ([{"diameter": 30, "invert_up": 103}], "first"),
        ([{"diameter": 18}, {"diameter": 12, "share": 0.45}], "first"),
        ([{"diameter": 18}, {"diameter": 12, "share": 0.55}], "third"),
    ],
    ids=["the larger", "not an overflow", "the share that is left", "a given share"],
)
def test_the_main_outlet(others, expected):
    outlets = zip(("first", "second", "third"), [{}, *others], strict=False)
    pipes = [drain("JO", id=id_, **fields) for id_, fields in outlets]
    site = storm(pipes, nodes=[outfall("O", 106)], loads=[{"node": "J", "flow": 5}])
    assert linked(analysed(site), "outlet") == expected


@pytest.mark.parametrize(
    ("pipes", "loads", "part"),
    [
        ([], [{"flow": 12}], 0),
        ([], [{"flow": 3, "lateral": {"angle": 90}}, {"flow": 9}], 0.25),
        ([drain("AJ", flow=4, **PUMPED)], [{"flow": 8}], 1 / 3),
        ([], [{"flow": 2, "lateral": {"angle": 90}}], 1 / 6),
        ([], [{"flow": 8, "lateral": {"angle": 90}}, {"flow": 8}], 0.5),
    ],
)
def test_the_flow_that_starts_from_rest_needs_its_velocity_head(pipes, loads, part):
    """12 cfs leaves in a drowned 24 in pipe, at 0.2266 ft of velocity head."""
    site = storm(
        [*pipes, drain("JO", flow=12)],
        nodes=[outfall("O", 106)],
        loads=[{"node": "J"} | load for load in loads],
    )
    study = analysed(site)
    level, hgl = (values_of(study, "node", fact)["J"] for fact in ("water_level", "hgl"))
    assert hgl == pytest.approx(values_of(study, "pipe", "hgl_up")["JO"])
    assert level - hgl == pytest.approx(part * 1.2 * 0.2266, abs=1e-4)


def test_a_force_main_is_no_part_of_the_piped_share():
    pipes = [drain("AJ", flow=2), drain("BJ", flow=6, **PUMPED), drain("JO", 99)]
    assert values_of(analysed(storm(pipes)), "node", "piped_share")["J"] == pytest.approx(0.25)


@pytest.mark.parametrize(("stated", "used"), [(0.01009, 0.01009), (0.01011, 0.01)])
def test_a_stated_slope_stands_within_the_rounding_of_the_inverts(stated, used):
    study = analysed(storm([drain("AO", slope=stated, fall_rounding=0.01)]))
    assert values_of(study, "pipe", "slope")["AO"] == pytest.approx(used)
