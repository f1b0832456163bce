"""FHWA's method for the energy level in an access hole or inlet (HEC-22, 4th edition, 9.1.6.7).

Energies are measured from the outlet's invert. The doctests are from the manual's Example 9.2.
"""

from typing import NamedTuple

import numpy as np

from checker.hydraulics.chambers import Outlets
from checker.hydraulics.constants import GRAVITY, Flags, Floats, Rows
from checker.hydraulics.groups import Groups
from checker.hydraulics.pipe_ends import PipeEnds, PipeHead, by_tables
from checker.hydraulics.reaches import Reaches

# Table 9.5: CB with the bench submerged, and with it unsubmerged.
BENCHES = {
    "flat": (-0.05, -0.05),
    "depressed": (0.0, 0.0),
    "half": (-0.05, -0.85),
    "full": (-0.25, -0.93),
    "improved": (-0.60, -0.98),
}
TESTED_INTENSITY = 1.6  # The data behind Eq. 9.17 go no higher.
_HIGHEST_PLUNGE = 10  # outlet diameters
_SAME = 1e-9  # ft


def discharge_intensity(flow: Floats, area: Floats, diameter: Floats) -> Floats:
    """DI = Q / (A sqrt(g Do)), with Q and A of one barrel or of all (Eq. 9.16).

    >>> discharge_intensity(*np.array([[6.75], [np.pi], [2]])).round(3)
    array([0.268])
    """
    return np.asarray(flow / (area * np.sqrt(GRAVITY * diameter)))


def submerged_control(intensity: Floats, diameter: Floats) -> Floats:
    """Eais = Do DI^2: the outlet as an orifice (Eq. 9.17). It was tested up to a DI of 1.6.

    >>> submerged_control(np.array([0.415]), np.array([1.5])).round(2)
    array([0.26])
    """
    return diameter * intensity**2


def unsubmerged_control(intensity: Floats, diameter: Floats) -> Floats:
    """Eaiu = 1.6 Do DI^0.67: the outlet as a weir (Eq. 9.18).

    >>> unsubmerged_control(np.array([0.415]), np.array([1.5])).round(2)
    array([1.33])
    """
    return np.asarray(1.6 * diameter * intensity**0.67)


def benching_coefficient(submerged: Floats, unsubmerged: Floats, relative_depth: Floats) -> Floats:
    """CB, which is linear between an Eai / Do of 1.0 and 2.5 (Table 9.5).

    >>> benching_coefficient(*np.array([[-0.05], [-0.85], [1.75]])).round(2)  # a half bench
    array([-0.45])
    """
    part = np.minimum(np.maximum((relative_depth - 1.0) / (2.5 - 1.0), 0), 1)
    return np.asarray(unsubmerged + part * (submerged - unsubmerged))


def angle_coefficient(share: Floats, interior_angle: Floats) -> Floats:
    """C theta = 4.5 (sum Qj / Qo) cos(theta w / 2), with 180 degrees for straight (Eq. 9.22).

    >>> angle_coefficient(np.array([5.1 / 6.75]), np.array([90])).round(2)
    array([2.4])
    """
    return np.asarray(4.5 * share * np.sin(np.radians(180 - interior_angle) / 2))


def relative_plunge(height: Floats, initial: Floats, diameter: Floats) -> Floats:
    """hk = (zk - Eai) / Do, with zk at most 10 Do (Eq. 9.24); zero for what does not plunge.

    >>> relative_plunge(*np.array([[5.24], [1.68], [2]])).round(2)
    array([1.78])
    """
    return np.maximum(np.minimum(height, _HIGHEST_PLUNGE * diameter) - initial, 0) / diameter


class Entering(NamedTuple):
    """What enters the structures, sorted by `node`.

    `share` is its part of the outflow, and `deflection` its turn from straight, in degrees. It
    falls from the elevation `top`, and has an angle once the water is above `invert`. For a pipe
    of known invert the two are the same. Water from the surface has an infinite `invert`.
    """

    node: Rows
    share: Floats
    deflection: Floats
    invert: Floats
    top: Floats


class Terms(NamedTuple):
    """The manual's Ei, DI, Eaio, Eai, CB, C theta, CP, Ha and Ea, for some outlets."""

    outlet_energy: Floats
    intensity: Floats
    outlet_control: Floats
    initial: Floats
    benching: Floats
    angle: Floats
    plunge: Floats
    added: Floats
    energy: Floats


class AccessHoles:
    """A row for each node. `entrance` is Ki, and `benches` holds a row of Table 9.5."""

    def __init__(
        self, governs: Flags, entrance: Floats, benches: Floats, entering: Entering, ends: PipeEnds
    ) -> None:
        self.governs, self.entrance, self.benches = governs, entrance, benches
        self.entering, self.ends = entering, ends
        self._by_node = Groups(entering.node, governs.size)

    def level(self, outlets: Outlets) -> Floats:
        """EGLa (Eq. 9.29), which the manual also takes as the water level."""
        return outlets.reaches.invert_up + self.terms(outlets).energy

    def terms(self, outlets: Outlets) -> Terms:
        """By the outlet's computed profile or by the manual's tables, whichever gives more.

        The tables can give more from a lower Ei, since Ha grows with Eai - Ei under inlet control.
        """
        reaches = outlets.reaches
        free = (reaches.normal < reaches.critical) & (outlets.depth <= reaches.critical + _SAME)
        depth = np.where(free, reaches.normal, outlets.depth)
        head = reaches.velocity_head(depth)
        computed = PipeHead(depth + head, head, ~free)  # Eq. 9.11
        terms = self._terms(outlets.nodes, reaches, computed)
        k = self.ends.exit_k[outlets.rows]
        tabled = by_tables(reaches, outlets.face, k)
        if (differs := ~np.isnan(k) & (np.abs(tabled.energy - computed.energy) > _SAME)).any():
            energy, head, controls = tabled
            some = PipeHead(energy[differs], head[differs], controls[differs])
            other = self._terms(outlets.nodes[differs], reaches[differs], some)
            higher = other.energy > terms.energy[differs]
            rows = np.flatnonzero(differs)[higher]
            for whole, part in zip(terms, other, strict=True):
                whole[rows] = part[higher]
        return terms

    def _terms(self, nodes: Rows, outlets: Reaches, pipe: PipeHead) -> Terms:
        (outlet_energy, head, controls), diameter = pipe, outlets.sections.soffit
        outlet_control = controls * (outlet_energy + self.entrance[nodes] * head)  # Eqs. 9.14, 9.15
        intensity = discharge_intensity(outlets.flow, outlets.full.area, diameter)
        inlet_control = np.maximum(
            submerged_control(intensity, diameter), unsubmerged_control(intensity, diameter)
        )
        initial = np.maximum(outlet_control, inlet_control)  # Eq. 9.13
        submerged, unsubmerged = self.benches[nodes].T
        benching = benching_coefficient(submerged, unsubmerged, initial / diameter)
        angle, plunge = self._of_inflows(nodes, outlets, initial)
        excess = np.maximum(initial - outlet_energy, 0)
        added = np.maximum(benching + angle + plunge, 0) * excess  # Eq. 9.27
        energy = np.maximum(initial + added, outlet_energy)  # Eq. 9.28
        return Terms(
            outlet_energy,
            intensity,
            outlet_control,
            initial,
            benching,
            angle,
            plunge,
            added,
            energy,
        )

    def _of_inflows(self, nodes: Rows, outlets: Reaches, initial: Floats) -> tuple[Floats, Floats]:
        """C theta of the inflows that the water reaches, and CP of those that plunge."""
        entering = self.entering
        rows, owner = self._by_node.members(nodes)
        share, level = entering.share[rows], initial[owner]
        floor, diameter = outlets.invert_up[owner], outlets.sections.soffit[owner]
        plunge = share * relative_plunge(entering.top[rows] - floor, level, diameter)  # Eq. 9.25
        joining = share * (entering.invert[rows] - floor <= level)
        joined = np.bincount(owner, joining, nodes.size)
        turned = np.bincount(owner, joining * entering.deflection[rows], nodes.size)
        interior = 180 - turned / np.where(joined > 0, joined, 1)  # Eq. 9.21
        return (
            angle_coefficient(joined.astype(float), interior),
            np.bincount(owner, plunge, nodes.size).astype(float),
        )
