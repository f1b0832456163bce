"""Uniform and critical flow. Flows are for one barrel.

Clauses, charts and pages are those of the LACFCD Design Manual: Hydraulic (1982).
"""

from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import GRAVITY, MANNING, Floats
from checker.hydraulics.equations import froude_number
from checker.hydraulics.roots import rising_depth
from checker.hydraulics.sections import Sections

DEEPEST = 1e4  # ft: where the search for a depth in an open section ends
_NEAR_SOFFIT = np.linspace(0.88, 0.98, 11)


class Capacity(NamedTuple):
    """`most` is the greatest uniform flow, which runs a little short of full."""

    full: Floats
    most: Floats


class UniformFlow(NamedTuple):
    """Over its greatest capacity, a closed section runs full and has no Froude number."""

    depth: Floats
    velocity: Floats
    froude: Floats


def depth_of_most_conveyance(sections: Sections) -> Floats:
    """Above this depth a rounded section conveys less, so Manning's equation has two roots.

    >>> depth_of_most_conveyance(Sections.of("circle", 1, 1)).round(3)
    array([0.938])
    """
    depth = np.minimum(sections.soffit, DEEPEST)
    if (pick := sections.rounded).any():
        # Only the proportions matter, and a network has few of them.
        rise = sections.soffit[pick]
        proportions = (sections.width[pick] + 1j * sections.springline[pick]) / rise
        kinds, kind = np.unique(proportions, return_inverse=True)
        ones = np.ones(kinds.size)
        unit = Sections(kinds.real, ones, 0 * ones, kinds.imag, 0 * ones)
        curve = unit.at(np.outer(ones, _NEAR_SOFFIT)).conveyance_factor()
        best = np.clip(curve.argmax(axis=1), 1, _NEAR_SOFFIT.size - 2)
        left, middle, right = (curve[np.arange(kinds.size), best + step] for step in (-1, 0, 1))
        shift = (left - right) / (2 * (left - 2 * middle + right))  # vertex of the parabola
        depth[pick] = rise * (_NEAR_SOFFIT[best] + shift * np.diff(_NEAR_SOFFIT)[0])[kind]
    return depth


def flow_at(sections: Sections, depth: Floats, slope: Floats, n: Floats) -> Floats:
    """Q = (1.486 / n) A R^(2/3) S^(1/2) (B-2.3.1); zero on a flat or adverse slope."""
    return MANNING / n * np.sqrt(np.maximum(slope, 0)) * sections.at(depth).conveyance_factor()


def capacity(sections: Sections, slope: Floats, n: Floats) -> Capacity:
    """Zero on a flat or adverse slope, and NaN for an open section.

    >>> pipe = Sections.of("circle", 4, 4)  # LACFCD Chart B-11: K = 1,436 for 48 in
    >>> capacity(pipe, np.ones(1), np.full(1, 0.013)).full.round()
    array([1436.])
    """
    soffit = np.where(sections.closed, sections.soffit, np.nan)
    full = flow_at(sections, np.nextafter(soffit, np.inf), slope, n)
    return Capacity(
        full, flow_at(sections, np.minimum(depth_of_most_conveyance(sections), soffit), slope, n)
    )


def uniform_flow(sections: Sections, flow: Floats, slope: Floats, n: Floats) -> UniformFlow:
    """Flow at normal depth, always the lower root. NaN on a flat or adverse slope.

    >>> flow, slope, n = np.array([[181.4 / 448.831], [0.007], [0.015]])
    >>> found = uniform_flow(Sections.of("circle", 8 / 12, 8 / 12), flow, slope, n)
    >>> found.velocity.round(2), found.froude.round(2)  # Moreno Valley study, pipe 19
    (array([2.46]), array([0.87]))
    """
    with np.errstate(all="ignore"):
        top = depth_of_most_conveyance(sections)
        needed = np.where(slope > 0, flow * n / (MANNING * np.sqrt(slope)), np.nan)
        depth = rising_depth(lambda y: sections.at(y).conveyance_factor(), needed, top)
        over = sections.closed & (needed > sections.at(top).conveyance_factor())
        depth = np.where(over, sections.soffit, depth)
        water = sections.at(depth)
        velocity = np.where(depth == 0, 0, flow / water.area)
        froude = np.where(depth == 0, 0, froude_number(velocity, water.area, water.top_width))
    return UniformFlow(depth, velocity, np.where(over, np.nan, froude))


def critical_depth(sections: Sections, flow: Floats) -> Floats:
    """The depth at which Q^2 T = g A^3, and no more than the soffit.

    >>> critical_depth(Sections.of("box", 9, 8.5), np.array([622.0])).round(1)  # LACFCD p. F-16
    array([5.3])
    """

    def section_factor(depth: Floats) -> Floats:
        water = sections.at(depth)
        return water.area * np.sqrt(water.area / water.top_width)

    # A rounded section has no top width at its soffit.
    top = np.minimum(sections.soffit, DEEPEST) * np.where(sections.rounded, 1 - 1e-9, 1)
    return rising_depth(section_factor, flow / np.sqrt(GRAVITY), top)
