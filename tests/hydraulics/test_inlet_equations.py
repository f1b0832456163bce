"""HEC-22's equations for gutters and inlets, worked by hand on uneven sizes."""

from math import sqrt

import numpy as np
import pytest

from checker.hydraulics.grade_inlets import curb_efficiency, grate_efficiency
from checker.hydraulics.gutters import CrossSection, Gutters
from checker.hydraulics.sag_inlets import SagInlets

NO_PART = {"length": 0, "height": 0, "grate_length": 0, "width": 0, "area": 0}
CURB = {"length": 7, "height": 0.45}
GRATE = {"grate_length": 3, "width": 1.5, "area": 2.6}


def column(*values):
    return np.array(values, dtype=float)


def section(a):
    """A cross slope of 0.03. A depression of 0.15 ft makes the gutter's 0.09."""
    return CrossSection(column(0.03), column(2.5 if a else 0), column(a))


def sag(a=0, slotted=False, **sizes):
    sizes = NO_PART | {"throat": 1, "curb_clear": 0.8, "grate_clear": 0.6} | sizes
    return SagInlets(section(a), np.array([slotted]), **{k: column(x) for k, x in sizes.items()})


def weir(cw, length, head):
    return cw * sqrt(64.4) * length * head**1.5


def orifice(co, area, head):
    return co * area * sqrt(64.4 * head)


@pytest.mark.parametrize(
    ("inlet", "depth", "flow"),
    [
        (sag(0.15, True, length=9, width=0.2), 0.1, 0),
        (sag(0.15, True, length=9, width=0.2), 0.35, 0.8 * weir(0.31, 9, 0.2)),
        (sag(0.15, True, length=9, width=0.2), 1.35, 0.8 * orifice(0.8, 1.8, 1.2)),
        (sag(**CURB), 0.3, 0.8 * weir(0.37, 7, 0.3)),
        (sag(0.15, **CURB), 0.35, 0.8 * weir(0.29, 11.5, 0.2)),
        (sag(0.15, length=12, height=0.45), 0.35, 0.8 * weir(0.29, 16.5, 0.2)),
        (sag(0.15, length=12.5, height=0.45), 0.35, 0.8 * weir(0.37, 12.5, 0.2)),
        (sag(**CURB, throat=0.6), 1.4, 0.8 * orifice(0.67, 3.15, 1.4 - 0.135)),
        (sag(**GRATE), 0.3, weir(0.37, 4.8, 0.3 - 0.0225)),
        (sag(0.15, **GRATE), 1.4, orifice(0.67, 1.56, 1.4 - 0.0675)),
        (sag(**CURB, **GRATE), 0.2, weir(0.37, 4.8, 0.1775) + 0.8 * weir(0.37, 4, 0.2)),
        (sag(0.15, **CURB, **GRATE), 0.3, weir(0.37, 4.8, 0.2325) + 0.8 * weir(0.29, 4, 0.15)),
        (sag(**CURB, **GRATE), 2, orifice(0.67, 1.56, 1.9775) + 0.8 * orifice(0.67, 3.15, 1.775)),
    ],
)
def test_an_inlet_in_a_sag_is_the_lesser_of_a_weir_and_an_orifice(inlet, depth, flow):
    assert inlet.capacity(column(depth)) == pytest.approx([flow])
    assert inlet.depth(column(flow)) == pytest.approx([depth if flow else 0])


def test_a_clogged_inlet_has_no_depth():
    assert np.isnan(sag(**CURB, curb_clear=0).depth(column(2))).all()


def test_the_shape_of_a_composite_gutter():
    """The gutter's lip is 0.225 ft above the flow line."""
    gutter = section(0.15)
    assert gutter.rise(column(1.5, 4)) == pytest.approx([0.135, 0.27])
    assert gutter.mean_rise(column(1.5, 4)) == pytest.approx([0.0675, (0.28125 + 0.37125) / 4])
    assert gutter.spread(column(0.135, 0.27)) == pytest.approx([1.5, 4])
    assert gutter.area(column(0.135, 0.27)) == pytest.approx([0.10125, 0.4275])


def past(lip):
    """Eq. 5.2 on the pavement, at a slope of 0.025 with n = 0.015."""
    return 0.56 / 0.015 * sqrt(0.025) * lip**2.67 / 0.03


GUTTER = Gutters(section(0.15), column(0.025), column(0.015))
# At a depth of 0.405 ft the spread is 8.5 ft, with 0.18 ft of water at the gutter's lip.
FLOW = past(0.18) + (past(0.405) - past(0.18)) / 3
FRONTAL = 1 - past(0.18) / FLOW


def test_the_depth_of_each_flow_is_found_in_full():
    assert GUTTER.flow(column(0.405)) == pytest.approx([FLOW])
    assert GUTTER.depth(column(0, past(0.2) / 3, FLOW)) == pytest.approx([0, 0.2, 0.405], abs=1e-10)


def test_both_depressions_add_to_a_curb_openings_cross_slope():
    se = 0.03 + (0.15 + 0.1) / 2.5 * FRONTAL
    needed = 0.6 * FLOW**0.42 * 0.025**0.3 / (0.015 * se) ** 0.6
    found = curb_efficiency(GUTTER, column(FLOW), column(6, 60), column(2.5), column(0.1))
    assert found == pytest.approx([1 - (1 - 6 / needed) ** 1.8, 1])


def test_a_narrow_grate_takes_its_share_of_the_gutter_by_area():
    """There are 0.50625 ft2 of water over the grate, 0.73125 in the gutter and 1.27125 in all."""
    velocity = FLOW / 1.27125
    side = 1 / (1 + 0.15 * velocity**1.8 / (0.03 * 3**2.3))
    frontal = np.array([FRONTAL * 0.50625 / 0.73125, 1 - past(0.135) / FLOW])
    found = grate_efficiency(GUTTER, column(FLOW), column(3), column(1.5, 4), column(2.2))
    assert found == pytest.approx((1 - 0.09 * (velocity - 2.2)) * frontal + side * (1 - frontal))
