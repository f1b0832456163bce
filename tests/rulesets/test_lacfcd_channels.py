"""Sections C, D and F on whole sites."""

import math

import numpy as np
import pytest
from helpers import EXAMPLES, drain, example, failing, outfall, reach, run
from oracle import G, trapezoid
from scipy.optimize import brentq

from checker import check
from checker.hydraulics import contractions
from checker.run.rulesets import load

RECTANGLE = {"shape": "rectangle", "width": 10, "lining": "concrete", "n": 0.014}


def uniform_slope(width, depth, flow, n=0.014):
    return trapezoid(width).friction(depth, flow, n)


def waterway(channels, flow, tailwater=None, nodes=(), loads=(), pipes=()):
    ends = [{"id": item["from"], "kind": "point"} for item in channels]
    nodes = [*ends, outfall(channels[-1]["to"], tailwater), *nodes]
    loads = [{"node": channels[0]["from"], "flow": flow}, *loads]
    return drain(pipes, loads, nodes, "lacfcd", channels=[RECTANGLE | item for item in channels])


def limit(result, rule):
    (finding,) = [item for item in result.findings if item.rule == f"lacfcd.{rule}"]
    return finding.limit


def test_junction_example_1():
    """Page F-10: the invert must drop 4.16 ft to take 5.0 ft of water to 6.5 ft."""

    def depth_below(drop):
        top = 100 + drop
        channels = [
            reach("1", "A", "J", 9000, top + 9000 * uniform_slope(15, 5, 1600), top, width=15),
            reach("2", "J", "B", 100, 100, 99, width=16.5),
        ]
        box = reach("3", "S", "J", 50, 101, 100, shape="box", width=9.25, height=4.5, angle=30)
        result = waterway(
            channels, 1600, None, [{"id": "J", "length": 22}], [{"node": "S", "flow": 900}], [box]
        )
        return result.channels["2"]["hgl_up"] - 100

    assert brentq(lambda drop: depth_below(drop) - 6.5, 3.5, 5, xtol=1e-3) == pytest.approx(
        4.16, abs=0.03
    )


def test_the_contraction_example():
    """Page F-22 tries whole degrees on a chart: 5 gives a depth ratio of 2.03, and 34.3 ft."""
    depth_ratio, _ = contractions.through_contraction(np.array([5.01]), np.radians([5.0]))
    assert depth_ratio == pytest.approx([1.35 * 1.50], abs=0.05)  # each read off the chart to 0.05
    slope = uniform_slope(12, 0.7, 200)

    def contract(length, width=6):
        channels = [
            reach("1", "A", "J", 900, 100 + 900 * slope, 100, width=12),
            reach("2", "J", "B", 50, 99, 95, width=width),
        ]
        return waterway(channels, 200, nodes=[{"id": "J", "kind": "junction", "length": length}])

    assert not failing(contract(34.3), "lacfcd.contraction-length")
    solved = math.degrees(math.atan(3 / limit(contract(25), "contraction-length")))
    assert round(solved) == 5
    assert contract(90, 1).channels["1"]["jumps"]  # too narrow to stay supercritical


def test_an_oblique_wave_conserves_mass_and_momentum():
    (ratio,), (froude,) = contractions.oblique_wave(np.array([4.0]), np.radians([10.0]))
    front = math.asin(math.sqrt(ratio * (ratio + 1) / 2) / 4)
    after = front - math.radians(10)
    assert math.tan(front) / math.tan(after) == pytest.approx(ratio, rel=1e-5)
    assert 4 * math.cos(front) == pytest.approx(
        froude * math.sqrt(ratio) * math.cos(after), rel=1e-5
    )


def test_freeboard_is_taken_at_the_worst_point():
    result = waterway([reach("1", "A", "B", 500, 101, 100, height=6.5)], 200, tailwater=105)
    assert (
        limit(result, "channel-freeboard")
        == result.channels["1"]["required_wall_height"]
        == pytest.approx(7)
    )


def test_near_critical_flow_needs_a_wall_of_the_sequent_depth():
    """A drawdown from critical depth passes 0.8 of it, where the sequent depth is greatest."""
    critical = (300**2 / G) ** (1 / 3)
    sequent = 0.8 * critical * (math.sqrt(1 + 8 / 0.8**3) - 1) / 2
    result = waterway([reach("1", "A", "B", 900, 136, 100, height=16)], 3000)
    assert limit(result, "channel-freeboard") == pytest.approx(sequent, abs=0.1)


def test_superelevation_carries_past_a_curve_with_no_easement():
    slope = uniform_slope(10, 2, 500)
    ends = [
        ("0", "S", "A", 5000, 5400),
        ("1", "A", "B", 100, 400),
        ("2", "B", "C", 200, 300),
        ("3", "C", "D", 100, 100),
    ]
    channels = [
        reach(*end[:4], 100 + slope * end[4], 100 + slope * (end[4] - end[3])) for end in ends
    ]
    channels[1]["bend"] = {"angle": 30, "radius": 100}
    rise = 25**2 * 10 / (G * 100)
    rows = waterway(channels, 500).channels
    assert [rows[id_]["superelevation"] for id_ in "123"] == pytest.approx(
        [rise, rise, 0], abs=0.002
    )
    assert rows["2"]["required_wall_height"] == pytest.approx(2 + rise + 1, abs=0.002)
    channels[1]["easement"] = 50
    rows = waterway(channels, 500).channels
    assert [rows[id_]["superelevation"] for id_ in "123"] == pytest.approx(
        [rise / 2, 0, 0], abs=0.002
    )


@pytest.mark.parametrize(("nose", "blocked"), [("square", 1.5), ("round", 1.0)])
@pytest.mark.parametrize(("slope", "tailwater"), [(0.001, 107), (0.03, None)], ids=["slow", "fast"])
def test_piers_balance_pressure_plus_momentum(nose, blocked, slope, tailwater):
    lengths = {"1": ("A", "B", 400, 480), "2": ("B", "C", 30, 80), "3": ("C", "D", 50, 50)}
    channels = [
        reach(k, a, b, n, 100 + slope * at, 100 + slope * (at - n))
        for k, (a, b, n, at) in lengths.items()
    ]
    channels[1]["piers"] = {"width": 1, "debris": 0.5, "nose": nose}
    rows = waterway(channels, 300, tailwater).channels
    above, below = (
        rows["1"]["hgl_down"] - rows["1"]["invert_down"],
        rows["3"]["hgl_up"] - rows["3"]["invert_up"],
    )
    start, end = (rows["2"][f"hgl_{key}"] - rows["2"][f"invert_{key}"] for key in ("up", "down"))
    open_, net = trapezoid(10), trapezoid(10 - blocked)
    assert open_.force(above, 300) * (1 - blocked / 10) == pytest.approx(
        net.force(start, 300), rel=1e-5
    )
    assert net.force(end, 300) == pytest.approx(
        open_.force(below, 300) - blocked * below**2 / 2, rel=1e-5
    )


def test_composite_roughness():
    row = waterway(
        [reach("1", "A", "B", 500, 101, 100, bottom_lining="sand and gravel")], 200
    ).channels["1"]
    walls = 2 * row["normal_depth"]
    assert row["n"] == pytest.approx(
        ((10 * 0.025**1.5 + walls * 0.014**1.5) / (10 + walls)) ** (2 / 3)
    )


def test_a_side_inflow_by_spillway():
    channels = [
        reach("1", "A", "J", 300, 110, 105, width=40),
        reach("2", "J", "B", 300, 105, 100, width=40),
    ]

    def joined(**lateral):
        return waterway(channels, 15000, loads=[{"node": "J", "flow": 700, "lateral": lateral}])

    assert failing(joined(angle=20), "lacfcd.spillway-inlet") == ["J"]
    assert not failing(joined(spillway={"length": 150, "head": 1.5}), "lacfcd.spillway-length")
    assert limit(joined(spillway={"length": 100, "head": 1.5}), "spillway-length") == pytest.approx(
        700 / 5.7, rel=0.01
    )


def test_the_example_has_only_its_one_violation(cli, tmp_path):
    result = check(EXAMPLES / "canyon-street.yaml", fixes="none")
    assert [(item.rule, item.element.id) for item in result.violations] == [
        ("lacfcd.channel-freeboard", "C2")
    ]
    assert not result.not_checked
    cli(EXAMPLES / "canyon-street.yaml", "--report", "r.html")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert page.index("Wall required") < page.index("Wall drawn")


def test_the_head_available_to_basins_in_series():
    def loss(inches, flow, length):
        area, radius = math.pi * (inches / 24) ** 2, inches / 48
        return (1.2 / (2 * G) + length * (0.013 / 1.486) ** 2 / radius ** (4 / 3)) * (
            flow / area
        ) ** 2

    site = example("canyon-street")
    site["nodes"][0]["rim"] = 516
    result = run(site)
    (finding,) = [item for item in result.findings if item.rule == "lacfcd.available-head"]
    assert finding.value == pytest.approx(loss(18, 6, 45) + loss(21, 14, 51))
    assert finding.limit == pytest.approx(516 - 0.5 - result.nodes["MH2"]["hgl"])


def test_a_levee_may_stand_alone_or_take_a_channels_velocity():
    alone = {"system": "storm", "units": "us", "levees": [{"id": "L", "velocity": 21}]}
    assert failing(run(alone, "lacfcd"), "lacfcd.levee-velocity") == ["L"]
    site = example("canyon-street")
    site["levees"][0] |= {"channel": "C3", "lining": "gunite", "velocity": 5}
    assert failing(run(site), "lacfcd.levee-velocity") == ["L1"]


def test_a_site_of_pipes_sees_no_rule_for_channels_basins_or_levees():
    others = {
        rule.id
        for rule in load("lacfcd").rules
        if rule.citation.section[:2] in ("C-", "D-", "F-", "F,")
    }
    result = check(EXAMPLES / "juan-tabo-trunk.yaml", "lacfcd", fixes="none")
    assert len(others) > 60
    assert not others & {rule.rule for rule in result.rules if rule.applied}
