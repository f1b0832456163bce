"""Cross-sections and the flow in them, held against a textbook's formulas."""

from math import pi

import numpy as np
import pytest
from flumes import floats, flume, reaches_of
from textbook import Flow, circle, oval, trapezoid

from checker.hydraulics.sections import Sections

SHAPES = [
    (("circle", 3, 3, 0), circle(3)),
    (("box", 5, 3, 9), trapezoid(5)),
    (("trapezoid", 5, 3, 1.5), trapezoid(5, 1.5)),
    (("triangle", 5, 3, 2.5), trapezoid(0, 2.5)),
    (("ellipse", 5, 3, 0), oval(5, 3, 0.5)),
    (("arch", 5, 3, 0), oval(5, 3, 0.28)),
    (("arch", 3, 3, 0), oval(3, 3, 0.28)),
]


@pytest.mark.parametrize(
    "rows", [SHAPES, SHAPES[:1] * 2, SHAPES[-1:]], ids=["mixed", "round", "arch"]
)
def test_the_water_in_each_shape(rows):
    sections = Sections.of(*zip(*(sizes for sizes, _ in rows), strict=True))
    depths = np.tile([0.6, 2.3], (len(rows), 1))
    parts = ("area", "top", "perimeter", "moment")
    expected = np.array(
        [[[getattr(shape, part)(y) for y in (0.6, 2.3)] for _, shape in rows] for part in parts]
    )
    assert np.array(sections.at(depths)) == pytest.approx(expected, rel=2e-4)
    assert np.array(sections.at(depths[:, 1])) == pytest.approx(expected[..., 1], rel=2e-4)
    assert sections.area(depths) == pytest.approx(expected[0])
    assert sections.area(depths[:, 1]) == pytest.approx(expected[0, :, 1])


def test_a_round_pipe_under_pressure_has_its_full_area():
    pipe = Sections.of("circle", 3, 3)
    assert np.ravel(pipe.at(floats(7))) == pytest.approx([2.25 * pi, 0, 3 * pi, 2.25 * pi * 5.5])
    assert pipe.area(floats(7)) == pytest.approx([2.25 * pi])


def test_a_box_wets_both_faces_of_each_pier_and_at_last_its_roof():
    box = Sections.of("box", 5, 3)
    box.piers[:] = 3
    water = box.at(floats([1.5, 3, 7]))
    assert water.perimeter[0] == pytest.approx([5 + 8 * 1.5, 5 + 8 * 3, 10 + 8 * 3])
    assert water.top_width[0] == pytest.approx([5, 5, 0])
    assert water.moment[0, 2] == pytest.approx(15 * 5.5)
    assert box.full.conveyance_factor() == pytest.approx([15 * (15 / 34) ** (2 / 3)])


def test_sections_are_alike_only_in_every_size():
    others = Sections.of(["box", "box", "box", "ellipse"], [5 + 1e-12, 4, 5, 5], [3, 3, 2, 3])
    assert Sections.of(["box"] * 4, 5, 3).same_as(others).tolist() == [True, False, False, False]


def test_an_open_or_unknown_section_is_never_full():
    full = Sections.of(["rectangle", "other", "box"], 5, 3).full
    assert full.area == pytest.approx([np.nan, np.nan, 15], nan_ok=True)


BARREL = Flow(trapezoid(4), 48, 0.02, k_per_foot=0.6 / 200)


@pytest.fixture
def barrels():
    return reaches_of(*[flume(0.02, shape="box", flow=144, barrels=3, bend_k=0.6)] * 2)


def test_barrels_share_the_flow(barrels):
    expected = floats(
        *([12 * y, BARREL.head(y), BARREL.friction(y), 3 * BARREL.force(y)] for y in (0.7, 2.3))
    ).T
    depths = floats(0.7, 2.3)
    assert np.array(barrels.state(depths)) == pytest.approx(expected)
    assert np.array(barrels.state(floats(depths, depths)))[:, 1] == pytest.approx(expected)
    assert barrels.specific_energy(depths) == pytest.approx(depths + expected[1])
    assert barrels.froude(depths) == pytest.approx([BARREL.froude(y) for y in depths])
    assert barrels.critical == pytest.approx([BARREL.critical] * 2)


def test_normal_depth_allows_for_bends(barrels):
    assert barrels.normal == pytest.approx([BARREL.normal] * 2)


def test_a_flat_adverse_or_overloaded_reach_has_no_normal_depth():
    reaches = reaches_of(flume(0), flume(-0.01), flume(0.0005, shape="box"), flume(0.01, flow=0))
    assert np.isnan(reaches.normal).tolist() == [True, True, True, False]


def test_a_jet_has_a_sequent_depth_and_a_depth_for_its_energy(barrels):
    """The first jumps to a pressure head: the force of a full box is 12 (y - 1.5) + Q V / g."""
    head = 1.5 + (BARREL.force(0.3) - 48 * 4 / 32.2) / 12
    assert barrels.sequent(floats(0.3, 1.2)) == pytest.approx([head, BARREL.sequent(1.2)])
    assert barrels.sequent(floats(1.9, 2.5)) == pytest.approx([1.9, 2.5])
    depths = barrels.supercritical_depth(floats(BARREL.energy(0.7), -3))
    assert depths == pytest.approx([0.7, BARREL.critical])


def test_fullness_rises_from_nine_tenths_or_from_critical_depth():
    critical = Flow(trapezoid(4), 110, 0).critical
    boxes = reaches_of(flume(0.01, shape="box"), flume(0.01, shape="box", flow=110))
    depths = floats(*(np.linspace(start, 3, 5) for start in (2.7, critical)))
    assert boxes.fullness(depths) == pytest.approx(floats(*[[0, 5 / 32, 0.5, 27 / 32, 1]] * 2))


def test_a_trickle_has_a_sequent_depth():
    """Belanger's equation, for 0.1 cfs in a flume 0.5 ft wide."""
    froude_squared = 0.2**2 / (32.2 * 0.03**3)
    sequent = reaches_of(flume(0.1, width=0.5, flow=0.1)).sequent(floats(0.03))
    assert sequent == pytest.approx([0.03 / 2 * ((1 + 8 * froude_squared) ** 0.5 - 1)])
