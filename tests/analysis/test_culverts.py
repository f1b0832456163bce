"""Culverts, against HDS-5's equations worked by hand, and against SWMM's own culverts."""

import math
from itertools import pairwise

import pytest
from helpers import drain, failing, outfall, reach, run, unchecked
from pydantic import ValidationError

from checker import check

pytestmark = pytest.mark.usefixtures("swmm_here")
RIM = "basic.water-above-rim"
BOX = {"shape": "box", "width": 5, "height": 4, "diameter": None}


def culvert(flow, entrance=1, fall=5.0, tailwater=None, inlet=None, ruleset=None, **fields):
    """100 ft of 24 in pipe, with its entrance's invert at 100."""
    fields = {"diameter": 24, "entrance": entrance} | fields
    more = {"simulation": fields.pop("simulation", None)}
    nodes = [{"id": "A", "kind": "inlet", "rim": 120} | (inlet or {}), outfall("B", tailwater)]
    pipes = [reach("C", "A", "B", 100, 100, 100 - fall, **fields)]
    return drain(pipes, [{"node": "A", "flow": flow}], nodes, ruleset, **more)


@pytest.mark.parametrize("ruleset", ["basic", "hec22", "lacfcd"])
def test_a_steep_concrete_pipe_is_under_inlet_control(ruleset):
    result = culvert(40, ruleset=ruleset)
    row, node = result.pipes["C"], result.nodes["A"]
    assert row["headwater_depth"] == pytest.approx(7.74, abs=0.005)
    assert (row["control"], row["headwater_ratio"]) == ("inlet", pytest.approx(3.87, abs=0.005))
    assert node["headwater"] == node["water_level"] == row["headwater"]


def weir(q, k, m, slope_term):
    """Form 1 for the box, whose critical energy is 1.5 (q^2 / g)^(1/3)."""
    return 1.5 * ((q / 5) ** 2 / 32.2) ** (1 / 3) + 4 * (k * (q / 40) ** m + slope_term)


ORIFICE_AT_4 = 4 * (0.0347 * 16 + 0.81 - 0.025)


@pytest.mark.parametrize(
    ("flow", "entrance", "fields", "depth"),
    [
        (80, 10, BOX, weir(80, 0.061, 0.75, -0.025)),
        (140, 9, BOX, weir(140, 0.026, 1, -0.025)),
        (145, 9, BOX, 0.75 * weir(140, 0.026, 1, -0.025) + 0.25 * ORIFICE_AT_4),
        (160, 9, BOX, ORIFICE_AT_4),
        (80, 15, BOX, 4 * 0.495 * 2**0.667),  # form 2 has no slope term
        (240, 15, BOX | {"barrels": 3}, 4 * 0.495 * 2**0.667),
        (30, "mitered", {}, 2 * (0.0463 * 900 / (2 * math.pi**2) + 0.75 + 0.7 * 0.05)),
    ],
)
@pytest.mark.parametrize("ruleset", ["basic", "hec22"])
def test_each_equation_of_inlet_control(flow, entrance, fields, depth, ruleset):
    row = culvert(flow, entrance, ruleset=ruleset, **fields).pipes["C"]
    assert (row["headwater_depth"], row["control"]) == (pytest.approx(depth, abs=0.002), "inlet")


def test_the_slope_term_takes_no_trickle_below_critical_depth():
    row = culvert(0.2, 9, fall=20, **BOX).pipes["C"]
    assert row["inlet_control_level"] == pytest.approx(100 + (0.04**2 / 32.2) ** (1 / 3), abs=1e-4)


@pytest.mark.parametrize(("fields", "ke"), [({}, 0.5), ({"entrance_k": 0.05}, 0.05)])
@pytest.mark.parametrize("ruleset", ["basic", "hec22"])
def test_a_drowned_barrel_is_under_outlet_control(fields, ke, ruleset):
    """HW = TW + (1 + Ke + 29 n^2 L / R^1.33) V^2 / 2g."""
    row = culvert(20, fall=0.3, tailwater=104, ruleset=ruleset, **fields).pipes["C"]
    friction = 64.4 / 1.486**2 * 0.013**2 * 100 / 0.5 ** (4 / 3)
    level = 104 + (1 + ke + friction) * (20 / math.pi) ** 2 / 64.4
    assert (row["headwater"], row["control"]) == (pytest.approx(level, abs=0.003), "outlet")


def test_outlet_control_of_a_steep_barrel_is_carried_back_from_critical_depth():
    yc = (16**2 / 32.2) ** (1 / 3)
    friction = 100 * (0.013 * 16 / yc / 1.486) ** 2 / (5 * yc / (5 + 2 * yc)) ** (4 / 3)
    level = culvert(80, 9, fall=1, **BOX).pipes["C"]["outlet_control_level"]
    assert level == pytest.approx(99 + yc + 1.4 * yc / 2 + friction, abs=0.001)


def test_the_headwater_does_not_leap_as_tailwater_drowns_the_entrance():
    tailwaters = [100 + at / 20 for at in range(12, 36)]
    pipes = [reach(f"C{x}", f"A{x}", f"B{x}", 100, 100, 99, diameter=24) for x in tailwaters]
    result = drain(
        [item | {"entrance": 1} for item in pipes],
        [{"node": f"A{x}", "flow": 10} for x in tailwaters],
        [outfall(f"B{x}", x) for x in tailwaters],
    )
    rows = list(result.pipes.values())
    assert (rows[0]["control"], rows[-1]["control"]) == ("inlet", "outlet")
    steps = [b["headwater"] - a["headwater"] for a, b in pairwise(rows)]
    assert min(steps) > -0.001
    assert max(steps) < 0.17  # Ke of the critical velocity head is 0.23 ft


def test_a_metric_culvert_has_the_same_headwater():
    site = {"system": "storm", "units": "si", "loads": [{"node": "A", "flow": 1.13267}]}
    pipe = reach("C", "A", "B", 30, 10, 8.5, diameter=609.6, n=0.013, entrance="1")
    result = run(site | {"pipes": [pipe], "nodes": [{"id": "A"}, outfall("B")]})
    assert result.pipes["C"]["headwater"] == pytest.approx(10 + 7.742 * 0.3048, abs=0.001)


def below_a_channel(ruleset=None, **fields):
    ditch = reach("D", "U", "A", 200, 100.4, 100, shape="rectangle", width=10, height=7)
    nodes = [{"id": "A", "kind": "inlet", "headwall": True, "rim": 120}, outfall("B")]
    pipes = [reach("C", "A", "B", 100, 100, 95, diameter=24, **fields)]
    return drain(pipes, [{"node": "U", "flow": 40}], nodes, ruleset, channels=[ditch])


@pytest.mark.parametrize("ruleset", ["basic", "hec22"])
def test_the_headwater_backs_up_the_channel_above(ruleset):
    result = below_a_channel(ruleset, entrance=1)
    assert result.pipes["C"]["headwater"] == pytest.approx(107.74, abs=0.005)
    assert result.channels["D"]["hgl_up"] == pytest.approx(107.74, abs=0.01)
    assert failing(result, "basic.channel-overtopping") == ["D"]


def test_a_headwall_with_no_entrance_passes_no_level():
    result = below_a_channel()
    assert "inlet control" in unchecked(result, RIM)["A"]
    assert "inlet control" in unchecked(result, "basic.channel-overtopping")["D"]
    assert failing(result, "basic.inlet-control") == ["C"]
    assert [result.nodes["A"][name] for name in ("headwater", "hgl", "egl")] == [None] * 3
    assert result.pipes["C"]["velocity_down"] > 15


def test_a_headwall_with_no_entrance_is_simulated_but_for_the_water_behind_it():
    nodes = [{"id": "U", "rim": 115}, {"id": "A", "kind": "inlet", "headwall": True, "rim": 115}]
    nodes += [{"id": "M", "rim": 101}, outfall("B")]
    pipes = [
        reach("D", "U", "A", 100, 101, 100, diameter=24),
        reach("C", "A", "M", 100, 100, 98, diameter=24),
        reach("E", "M", "B", 300, 98, 97, diameter=12),
    ]
    result = drain(pipes, [{"node": "U", "flow": 15}], nodes, simulation={"duration": 5})
    assert failing(result, "basic.flooding") == ["M"]
    lacking = unchecked(result, "basic.flooding")
    assert {id_: "inlet control" in why for id_, why in lacking.items()} == {"U": True, "A": True}
    assert [result.nodes[id_]["peak_hgl"] for id_ in "UAM"] == [None, None, pytest.approx(101)]
    assert result.pipes["D"]["peak_depth"] is None
    assert result.pipes["C"]["peak_flow"] == pytest.approx(15, rel=0.02)


def test_what_overtops_without_inlet_control_still_fails():
    assert failing(culvert(40, None, inlet={"headwall": True, "rim": 104}), RIM) == ["A"]


@pytest.mark.parametrize("kind", ["inlet", "point"])
def test_the_headwater_is_held_to_the_rim(kind):
    assert failing(culvert(40, inlet={"kind": kind, "rim": 107.7}), RIM) == ["A"]
    assert not failing(culvert(40, inlet={"kind": kind, "rim": 107.8}), RIM)
    assert unchecked(culvert(40, inlet={"kind": kind, "rim": None}), RIM) == {"A": "rim"}


def test_a_culvert_cites_its_method_and_its_road_may_stand_above_the_bed():
    result = culvert(40, inlet={"rim": 110}, ground=[[0, 100], [30, 110], [70, 110], [100, 95]])
    assert "HDS-5" in {note.about: note.text for note in result.methods}["culverts"]
    assert "disagrees" not in " ".join(result.assumptions)


def test_no_entrance_loss_is_invented():
    result = culvert(80, 14, **BOX)
    assert "entrance_k" in unchecked(result, RIM)["A"]
    assert (result.pipes["C"]["headwater"], result.pipes["C"]["control"]) == (None, None)
    assert result.pipes["C"]["inlet_control_level"] == pytest.approx(100 + 4 * 0.515 * 2**0.667)
    assert not unchecked(culvert(80, 14, entrance_k=0.5, **BOX), RIM)


def test_a_rack_adds_to_the_headwater():
    result = culvert(40, inlet={"trashrack": {"net_area": 12, "gross_area": 16}})
    row, rack = result.pipes["C"], (1.45 - 0.45 * 0.375 - 0.375**2) * (40 / 6) ** 2 / 64.4
    assert row["headwater"] == row["inlet_control_level"] == pytest.approx(107.742 + rack, abs=1e-3)
    clear = culvert(40).pipes["C"]["outlet_control_level"]
    assert row["outlet_control_level"] == pytest.approx(clear + rack, abs=1e-3)


def test_unlike_culverts_share_the_flow_at_one_headwater():
    pipes = [reach(f"C{x}", "A", "B", 100, 100, 95, diameter=24, entrance=x) for x in (1, 2)]
    result = drain(pipes, [{"node": "A", "flow": 80}], [outfall("B")])
    depth = result.nodes["A"]["water_level"] - 100
    for id_, c, y in (("C1", 0.0398, 0.67), ("C2", 0.0292, 0.74)):
        flow = math.pi * math.sqrt(2 * (depth / 2 - y + 0.025) / c)
        assert result.pipes[id_]["flow"] == pytest.approx(flow, rel=0.003)


def test_an_overflow_takes_what_the_culvert_cannot():
    """The road is a channel at critical depth, 7.742 - 7 ft: 20 sqrt(g 0.742^3) = 72.5 cfs."""
    road = reach("R", "A", "B", 30, 107, 104, shape="rectangle", width=20, height=2)
    pipes = [reach("C", "A", "B", 100, 100, 95, diameter=24, entrance=1)]
    result = drain(pipes, [{"node": "A", "flow": 112.5}], [outfall("B")], channels=[road])
    assert result.pipes["C"]["flow"] == pytest.approx(40, abs=0.1)


ELLIPSE = {"shape": "ellipse", "diameter": None, "width": 3.2, "height": 2}


@pytest.mark.parametrize(
    ("said", "fields", "name"),
    [
        ("Square-edged headwall", {}, "concrete pipe, square edge with headwall"),
        ("CMP projecting", {}, "corrugated metal pipe, projecting"),
        (3.0, {}, "concrete pipe, groove end projecting"),
        ("parallel wingwalls", BOX, "box, parallel wingwalls"),
        ("groove end projecting", ELLIPSE, "horizontal concrete ellipse, groove end projecting"),
    ],
)
def test_an_entrance_goes_by_name_or_number(said, fields, name):
    assert culvert(5, said, **fields).pipes["C"]["entrance_name"] == name


@pytest.mark.parametrize(
    ("said", "fields", "fault"),
    [
        (9, {}, "is for a box, which this pipe is not"),
        (1, BOX, "is for a round pipe"),
        (33, ELLIPSE, "higher than it is wide"),
        ("headwall", {}, r"could be any of several inlets. Give one of 1 \(concrete"),
        (58, {}, "not one of HDS-5's"),
        ("?", {}, "not one of HDS-5's"),
        (1, BOX | {"shape": "other"}, "no inlet for this shape"),
        (1, {"kind": "force_main"}, "force main has no"),
        (None, {"entrance_k": 0.5}, "Add its 'entrance'"),
    ],
)
def test_an_entrance_that_does_not_suit_is_refused(said, fields, fault):
    with pytest.raises(ValidationError, match=fault):
        culvert(5, said, **fields)


def test_swmm_finds_the_same_headwater():
    result = culvert(40, simulation={"duration": 10})
    assert result.nodes["A"]["peak_hgl"] == pytest.approx(107.74, abs=0.05)


SITE = """
system: storm
units: us
nodes: [{id: A, kind: inlet, rim: 110}, {id: B, kind: outfall}]
pipes:
  - {id: C, from: A, to: B, diameter: 24, n: 0.013, length: 100, invert_up: 100, invert_down: 95,
     entrance: square edge with headwall, entrance_k: 0.7}
loads: [{node: A, flow: 40}]
"""


@pytest.mark.parametrize("name", ["model.inp", "job.xlsx"])
def test_an_entrance_survives_conversion(cli, write, name):
    site = write("site.yaml", SITE)
    assert cli("convert", "site.yaml", name).code == 0
    row = check(site.with_name(name)).pipes["C"]
    assert (row["entrance"], row["entrance_k"]) == (1, 0.7)
    assert row["headwater"] == pytest.approx(107.74, abs=0.005)


def test_storage_behind_a_culvert_does_not_clear_a_rational_flow():
    pond = reach("D", "U", "A", 300, 100.3, 100, shape="rectangle", width=40, height=9)
    result = drain(
        [reach("C", "A", "B", 100, 100, 95, diameter=24, entrance=1)],
        [{"node": "U", "area": 10, "runoff_coefficient": 0.8, "inlet_time": 5}],
        [{"id": "A", "kind": "inlet", "rim": 106}, outfall("B")],
        channels=[pond],
        rainfall={"idf": [[5, 5], [60, 4.5]]},
        simulation={"duration": 40, "time_step": 1},
    )
    assert result.nodes["A"]["peak_hgl"] < 103
    assert RIM in [item.rule for item in result.violations]
