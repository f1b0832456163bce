"""Levels at structures that lie halfway between two equations, and the controls on either side."""

from math import cos, radians

import numpy as np
import pytest
from facts.round_pipes import Full, G, critical_depth, segment
from facts.test_drops import FLOOR, HIGH, least_energy, steep_outlet
from helpers import outfall, reach
from textbook import Flow, trapezoid
from worked import analysed, bisect, storm, values_of

from checker.hydraulics.sections import Sections

FLUME = Flow(trapezoid(4), 48, 0.05)
CRITICAL = FLUME.critical
SECTION = {"shape": "rectangle", "width": 4}


def chute(depth=0.8, step=0.0, sills=(), tailwater=None):
    """48 cfs arrives at J at a uniform `depth`, and goes on at 5 %."""
    top = 120 + step + 2000 * FLUME.friction(depth)
    channels = [reach("in", "A", "J", 2000, top, 120 + step, **SECTION)]
    nodes = [{"id": "J", "kind": "point", "tailwater": tailwater}, outfall("O")]
    if tailwater is None:
        channels.append(reach("out", "J", "O", 200, 120, 110, **SECTION))
    for at, sill in enumerate(sills):
        channels.append(reach(f"S{at}", "J", "O", 50, 120 + sill, 110, **SECTION, flow=0))
    return analysed(storm([], channels, nodes, loads=[{"node": "A", "flow": 48}]))


def at_j(study, fact="water_level"):
    return values_of(study, "node", fact)["J"]


@pytest.mark.parametrize(("clearance", "carried"), [(0.5, 1), (0.25, 0.5), (0, 0)])
def test_a_jet_fades_as_the_water_nears_the_lowest_overflow(clearance, carried):
    study = chute(sills=(5, CRITICAL + clearance))
    depth = CRITICAL + carried * (0.8 - CRITICAL)
    assert values_of(study, "channel", "depth_up")["out"] == pytest.approx(depth, abs=1e-4)
    assert at_j(study) == pytest.approx(120 + CRITICAL + carried * (depth - CRITICAL), abs=1e-4)
    assert at_j(study, "has_jump") is (carried == 0)


def test_the_jet_below_a_drop_fades_too():
    site = HIGH.site(steep_outlet(2))
    sill = FLOOR + critical_depth(2, HIGH.flow) + 0.25
    site["pipes"].append(reach("S", "MH", "O", 50, sill, 90, diameter=12, n=0.013, flow=0))
    energy = (HIGH.energy - HIGH.k * HIGH.velocity_head + least_energy(2, HIGH.flow)) / 2
    found = values_of(analysed(site), "pipe", "egl_up")["Q"]
    assert found == pytest.approx(FLOOR + energy, abs=1e-3)


def test_one_percent_of_spare_force_half_clears_a_node():
    depth = bisect(lambda y: FLUME.force(y) - 1.01 * FLUME.force(CRITICAL), 0.5, CRITICAL)
    assert at_j(chute(depth)) == pytest.approx(120 + (CRITICAL + depth) / 2, abs=2e-3)


def test_a_jet_down_a_small_step_stands_at_its_own_level():
    assert at_j(chute(step=0.2)) == pytest.approx(120.2 + 0.8, abs=1e-4)


@pytest.mark.parametrize(("above", "jumps"), [(-0.1, False), (0.004, False), (0.006, True)])
def test_a_ripple_at_the_end_of_a_chute_is_no_jump(above, jumps):
    assert at_j(chute(tailwater=120.8 + above), "has_jump") is jumps


PIPE = Full(24, 17, 300)
BELOW = 112 + PIPE.friction


def drowned(pipes, loads=(), ruleset="basic", flow=17):
    loads = [{"node": "A", "flow": flow}, *loads]
    return analysed(storm(pipes, nodes=[outfall("O", 112)], loads=loads), ruleset)


def test_an_inflow_that_is_half_over_the_outlets_opening_half_comes_to_rest():
    pipes = [PIPE.pipe("in", "A", "J", 103, 102.5), PIPE.pipe("out", "J", "O", 101, 100)]
    assert at_j(drowned(pipes)) == pytest.approx(BELOW + (1.2 + 0.05) / 2 * PIPE.velocity_head)


def test_a_side_inflow_that_is_barely_wet_brings_half_its_momentum():
    """It enters at critical depth, with the outlet's water an eighth of that above its invert."""
    main, depth = Full(24, 9, 300), critical_depth(3, 8)
    pipes = [main.pipe("in", "A", "J", 102, 101, angle=90), PIPE.pipe("out", "J", "O", 101, 100)]
    side = {"diameter": 36, "invert": BELOW - depth / 8, "angle": 60}
    study = drowned(pipes, [{"node": "J", "flow": 8, "lateral": side}], "lacfcd", 9)
    push = 8**2 / segment(3, depth)[0] * cos(radians(60)) / 2
    assert at_j(study) == pytest.approx(BELOW + (17 * PIPE.velocity - push) / G / PIPE.area)


def test_a_turn_into_two_outlets_loses_part_of_the_approach():
    """The smaller outlet needs more head, and so governs."""
    main = Full(36, 25, 300)
    pipes = [
        main.pipe("in", "A", "J", 102, 101, angle=30),
        PIPE.pipe("out", "J", "O", 101, 100, share=17 / 25),
        Full(48, 8, 300).pipe("wide", "J", "O", 101, 100),
    ]
    kept = (1 - 2 * (1 - cos(radians(30)))) * main.velocity_head
    assert at_j(drowned(pipes, flow=25)) == pytest.approx(
        BELOW + (1 + 0.0033 * 30) * PIPE.velocity_head - kept
    )


STARTS_FULL = """
    id: full
    title: Controls at the soffit
    methods: {losses: {cite: {document: basic, section: K}, summary: K., starts_full: "true"}}
"""


def test_a_round_pipe_starts_full_only_above_the_water_that_it_enters():
    """The channels run at critical depth, 0.26 ft."""
    inlets = {"A": (0.3, {}), "B": (0.2, {}), "C": (0.2, {"shape": "box", "width": 2, "height": 2})}
    pipes = [
        reach(id_, id_, f"{id_}1", 90, 100.1 + step, 100 + step, **(box or {"diameter": 24}))
        for id_, (step, box) in inlets.items()
    ]
    channels = [reach(f"{id_}1", f"{id_}1", "O", 90, 100, 90, **SECTION) for id_ in inlets]
    site = storm(pipes, channels, [outfall("O")], loads=[{"node": at, "flow": 3} for at in inlets])
    depths = values_of(analysed(site, STARTS_FULL), "pipe", "depth_down")
    assert [depth == 2 for depth in depths.values()] == [True, False, True]


def test_the_loss_at_a_turn_that_chokes_is_that_of_a_jump():
    top = 120 + 2000 * FLUME.friction(0.8)
    channels = [
        reach("in", "A", "J", 2000, top, 120, **SECTION, angle=90),
        reach("out", "J", "O", 200, 120, 110, **SECTION),
    ]
    study = analysed(storm([], channels, [outfall("O")], loads=[{"node": "A", "flow": 48}]))
    assert at_j(study, "drop_loss") == pytest.approx(FLUME.energy(0.8) - 1.5 * CRITICAL, abs=1e-3)
    assert at_j(study, "angle_point_loss") == 0


def test_the_force_of_water_under_pressure():
    """It is the full area times the head on its centroid."""
    water = Sections.of(["box", "ellipse", "circle"], [4, 4, 3], 3).at(np.full(3, 5.0))
    assert water.moment == pytest.approx(3.5 * np.array([12, 3 * np.pi, 2.25 * np.pi]))


@pytest.mark.parametrize(("depth", "part"), [(2.6, 0), (2.85, 0.5), (3.1, 1)])
def test_a_manholes_loss_comes_in_over_the_top_tenth_of_its_outlet(depth, part):
    box = {"shape": "box", "width": 4, "height": 3}
    pipes = [reach(a + b, a, b, 1e-3, 100, 100, **box) for a, b in ("AJ", "JO")]
    site = storm(pipes, nodes=[outfall("O", 100 + depth)], loads=[{"node": "A", "flow": 48}])
    head = (48 / (4 * min(depth, 3))) ** 2 / (2 * G)
    assert at_j(analysed(site), "manhole_loss") == pytest.approx(0.05 * part * head, rel=1e-3)


def losses(settings):
    return f"""
        id: k
        title: Own losses
        methods: {{losses: {{cite: {{document: basic, section: K}}, summary: K., {settings}}}}}
    """


THROUGH = [PIPE.pipe("in", "A", "J", 102, 101), PIPE.pipe("out", "J", "O", 101, 100)]


def test_thompsons_equation_takes_no_junction_coefficient():
    study = drowned(THROUGH, ruleset=losses("""balance: '"thompson"', junction: 0.5"""))
    assert at_j(study) == pytest.approx(BELOW)


def test_a_coefficient_that_lacks_an_input_denies_a_surface_above_its_node():
    study = drowned(THROUGH, ruleset=losses("junction: diameter / 10 ft"))
    assert values_of(study, "pipe", "hgl_up") == {"in": None, "out": pytest.approx(BELOW)}
    assert list(study.frame("pipe").column("hgl_up").missing) == ["diameter (downstream, at J)"]


def test_a_channel_that_falls_into_a_pipe_is_no_chute():
    channel = reach("in", "A", "J", 2000, 122 + 2000 * FLUME.friction(0.8), 122, **SECTION)
    box = reach("out", "J", "O", 200, 120, 110, shape="box", width=4, height=8)
    study = analysed(storm([box], [channel], [outfall("O")], loads=[{"node": "A", "flow": 48}]))
    assert values_of(study, "pipe", "depth_up")["out"] == pytest.approx(CRITICAL)


def test_a_larger_inflow_is_half_submerged_a_quarter_of_its_height_down():
    pipe = Full(48, 60, 300)
    pipes = [pipe.pipe("in", "A", "J", 105, 104), pipe.pipe("out", "J", "O", 101, 100)]
    expected = 112 + pipe.friction + (1.2 + 0.05) / 2 * pipe.velocity_head
    assert at_j(drowned(pipes, flow=60)) == pytest.approx(expected)


def test_the_energy_equation_alone_takes_no_account_of_side_flow():
    """The main line at 9 cfs keeps its whole velocity head, and the manhole loses 0.05."""
    study = drowned(THROUGH, [{"node": "J", "flow": 8}], losses("""balance: '"energy"'"""), 9)
    rise = 1.05 * PIPE.velocity_head - Full(24, 9).velocity_head
    assert at_j(study) == pytest.approx(BELOW + rise)
