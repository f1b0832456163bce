"""Energy and momentum across a junction, term by term.

48 cfs arrives in a rectangle 4 ft wide, and 70 cfs leaves in a box 5 ft wide, 0.4 ft lower.
"""

import numpy as np
import pytest
from flumes import floats, flume, junctions_of, no_sides, reaches_of
from textbook import Flow, G, trapezoid

from checker.hydraulics.junctions import Balance, SideInflows, seamless
from checker.hydraulics.sections import Sections

ONE, TWO = Flow(trapezoid(4), 48, 0), Flow(trapezoid(5), 70, 0)
REACHES = reaches_of(flume(0, 100.4), flume(0, 100, "box", 5, flow=70))
Y1, Y2 = 3.3, 2.85  # The box is halfway through its top tenth.
FALL, HV1, HV2 = 0.4 + Y1 - Y2, ONE.head(Y1), TWO.head(Y2)
A1, A2 = 4 * Y1, 5 * Y2
M1, M2 = 48**2 / (G * A1), 70**2 / (G * A2)
BY_ENERGY = HV2 - HV1


def side(invert):
    """Two barrels 3 ft wide bring 11 cfs each, at a cosine of 0.6. Critical depth is 0.75 ft."""
    columns = floats(2, 11, 22 / 70, 0.75, invert, 0.6)[:, None]
    return SideInflows(np.array([0]), Sections.of("rectangle", 3, 0), *columns)


def balance(sides=None, reaches=REACHES, **given):
    return Balance(junctions_of([0], [1], **given), sides or no_sides(), reaches)


def spare(junction, y1=Y1, y2=Y2, supercritical=False):
    one, two = junction.section_1(floats([y1])), junction.section_2(floats([y2]))
    return junction.spare_head(one, two, supercritical).item()


@pytest.mark.parametrize(
    ("given", "lost"),
    [
        ({}, 0),
        ({"length": 30}, 15 * (ONE.friction(Y1) + TWO.friction(Y2))),
        ({"head_loss": 0.23}, 0.23),
        ({"k": 0.3, "full_k": 0.8}, (0.3 + 0.8 / 2) * HV2),
        ({"contraction": 0.1, "expansion": 0.7}, 0.1 * (HV2 - HV1)),
        ({"approach_k": 0.3}, 0.3 * HV1),
        ({"side_share": 0.3}, 0.3 * HV1),
        ({"cosine": 0.6}, 0),
    ],
)
def test_each_loss_comes_off_the_spare_energy(given, lost):
    assert spare(balance(**given)) == pytest.approx(FALL - BY_ENERGY - lost)


def test_momentum_governs_by_its_weight_where_it_needs_more_head():
    by_momentum = (M2 - 0.6 * M1) / ((A1 + A2) / 2)
    needed = 0.7 * BY_ENERGY + 0.3 * by_momentum
    assert spare(balance(thompson=0.3, cosine=0.6)) == pytest.approx(FALL - needed)
    assert spare(balance(thompson=1)) == pytest.approx(FALL - (M2 - M1) / ((A1 + A2) / 2))
    assert spare(balance(thompson=1, k=3)) == pytest.approx(FALL - BY_ENERGY - 3 * HV2)


def test_one_junction_of_several_is_enough_to_need_momentum():
    both = Balance(junctions_of([0, 0], [1, 1], thompson=[0, 1]), no_sides(), REACHES)
    heads = both.spare_head(
        both.section_1(floats([Y1], [Y1])), both.section_2(floats([Y2], [Y2])), False
    )
    assert FALL - heads[:, 0] == pytest.approx([BY_ENERGY, (M2 - M1) / ((A1 + A2) / 2)])


@pytest.mark.parametrize("weight", [0, 0.3])
def test_a_jet_that_turns_keeps_only_its_axial_momentum(weight):
    """A large coefficient leaves the energy equation to govern."""
    turn = 0.4 * 48**2 / (G * 4 * 0.8) / ((4 * 0.8 + 5 * 1.1) / 2)
    needed = 4 * TWO.head(1.1) - ONE.head(0.8) + (1 - weight) * turn
    assert spare(balance(cosine=0.6, k=3, thompson=weight), 0.8, 1.1, True) == pytest.approx(
        0.1 - needed
    )


@pytest.mark.parametrize(
    ("piers", "area_1", "area_2"), [(0.7, A1 - 0.7 * Y1, A2), (-0.7, A1, A2 - 0.7 * Y2)]
)
def test_momentum_alone_holds_at_the_nose_or_tail_of_a_pier(piers, area_1, area_2):
    needed = (M2 - M1 * area_1 / A1) / ((area_1 + area_2) / 2)
    both = Balance(junctions_of([0, 0], [1, 1], piers=[piers, 0], k=3), no_sides(), REACHES)
    heads = both.spare_head(
        both.section_1(floats([Y1], [Y1])), both.section_2(floats([Y2], [Y2])), False
    )
    assert FALL - heads[:, 0] == pytest.approx([needed, BY_ENERGY + 3 * HV2])


@pytest.mark.parametrize(
    ("invert", "at_mean", "at_highest", "counts"),
    [(101, 2.275, 2.7, 1), (102.85 - 0.75 / 8, 0.75, 0.85 + 0.75 / 8, 0.5), (102.9, 1, 1, 0)],
)
def test_a_side_inflow_drives_the_outlet_once_it_is_submerged(invert, at_mean, at_highest, counts):
    """The levels are 103.7 and 102.85 ft."""
    head = counts * 22 / 70 * (11 / (3 * at_highest)) ** 2 / (2 * G)
    assert spare(balance(side(invert))) == pytest.approx(FALL - BY_ENERGY + head)
    m_3 = counts * 2 * 11**2 / (G * 3 * at_mean) * 0.6
    needed = (M2 - M1 - m_3) / ((A1 + A2) / 2)
    assert spare(balance(side(invert), thompson=1)) == pytest.approx(FALL - needed)


def test_side_flow_joins_a_jet_at_the_outlets_level():
    arriving = 0.7 * (100.4 + ONE.energy(0.8)) + 0.3 * 101.1
    assert spare(balance(side_share=0.3), 0.8, 1.1, True) == pytest.approx(
        arriving - 100 - TWO.energy(1.1)
    )


@pytest.mark.parametrize("loss", [0, 0.3, 2000])
def test_the_depth_upstream_is_the_subcritical_one_with_enough_energy(loss):
    depth = balance(head_loss=loss).upstream_depth(floats(Y2)).item()
    assert depth > ONE.critical
    assert 0.4 + ONE.energy(depth) == pytest.approx(TWO.energy(Y2) + loss)


def test_the_depth_downstream_is_the_supercritical_one_with_the_energy_that_is_left():
    depth = balance(head_loss=0.3).downstream_depth(floats(0.8)).item()
    assert depth < TWO.critical
    assert TWO.energy(depth) == pytest.approx(0.4 + ONE.energy(0.8) - 0.3)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_there_is_no_depth_where_the_flow_passes_through_critical():
    assert np.isnan(balance().upstream_depth(floats(TWO.critical))).item()
    assert np.isnan(balance(head_loss=3).downstream_depth(floats(0.8))).item()


@pytest.mark.parametrize(
    ("outlet", "given"),
    [
        ({"width": 5}, {}),
        ({"barrels": 2}, {}),
        ({"flow": 49}, {}),
        ({"foot": 100.1}, {}),
        ({}, {"cosine": [1, 0.9]}),
        *(({}, {name: [0, 0.2]}) for name in ("length", "k", "full_k", "head_loss")),
        *(({}, {"length": [0, 0.2], name: [0, 0.2]}) for name in ("k", "full_k", "head_loss")),
    ],
)
def test_any_change_or_loss_makes_a_seam(outlet, given):
    reaches = reaches_of(flume(0.01), flume(0), flume(0, **outlet))
    assert seamless(junctions_of([0, 0], [1, 2], **given), reaches).tolist() == [True, False]


def test_a_pier_needs_momentum_even_in_a_straight_line():
    area = A2 - 0.7 * Y2
    assert spare(balance(piers=-0.7)) == pytest.approx(FALL - (M2 - M1) / ((A1 + area) / 2))


@pytest.mark.parametrize(("floor", "width", "depth"), [(9000, 5, 1.9), (0, 0.9, 6), (0, 5, 4000)])
def test_the_depth_upstream_is_found_at_any_elevation_velocity_or_depth(floor, width, depth):
    reaches = reaches_of(flume(0, floor), flume(0, floor, width=width, flow=70))
    found = balance(reaches=reaches, k=1).upstream_depth(floats(depth)).item()
    energy = depth + 2 * Flow(trapezoid(width), 70, 0).head(depth)
    assert ONE.energy(found) == pytest.approx(energy, abs=1e-5)


def test_a_trickle_is_held_back_by_a_large_flow():
    """The outlet's velocity head is more than its depth above the inflow's invert."""
    reaches = reaches_of(flume(0, 102, flow=0.1), flume(0, 100, width=5, flow=70))
    found = balance(reaches=reaches).upstream_depth(floats(2.1)).item()
    assert Flow(trapezoid(4), 0.1, 0).energy(found) == pytest.approx(TWO.energy(2.1) - 2)
