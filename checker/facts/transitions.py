"""Facts of the nodes at which a channel changes its section."""

import numpy as np

from checker.analysis.approaches import Approaches, approaches
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.hydraulics import contractions
from checker.hydraulics.constants import Floats
from checker.hydraulics.surface import CLEARLY_BELOW
from criteria.columns import Column
from criteria.logic import calculate
from criteria.vocabulary import FLAG, Link


def _approaches(a: Analysis) -> Approaches:
    return approaches(a.grades, a.alignment.upstream)


def _of_inlet(a: Analysis, values: Floats) -> Column:
    return a.grades.of_conduits(values).follow(a.confluences.inlet, "the inlet")


def _approach_froude(a: Analysis) -> Column:
    return _of_inlet(a, a.grades.surface.reaches.froude(a.keep(_approaches).depth))


def _forces_a_jump(a: Analysis) -> Column:
    """An outlet that has the energy to pass the flow may drown the approach by its mild slope."""
    reaches, approach = a.grades.surface.reaches, a.keep(_approaches)
    missing = a.keep(_approach_froude).missing
    if not approach.drowned.any():
        return Column.of(np.zeros(a.layout.nodes.size, dtype=bool), missing)
    one, two, depth = reaches[a.confluences.inlet], reaches[a.layout.outlet], approach.depth
    arriving = depth[a.confluences.inlet]
    narrower = two.state(arriving).area < one.state(arriving).area
    energy = one.invert_down + arriving + one.state(arriving).velocity_head
    least_energy = two.invert_up + two.critical + two.state(two.critical).velocity_head
    steep = two.normal < two.critical * CLEARLY_BELOW
    drowned = (a.confluences.inlet >= 0) & approach.drowned[a.confluences.inlet]
    return Column.of(drowned & narrower & (steep | (energy < least_energy)), missing)


def _contraction_angle(a: Analysis) -> Column:
    """0 where the flow cannot stay supercritical."""
    layout, one, two = a.layout, a.confluences.inlet, a.layout.outlet
    froude = a.keep(_approach_froude)
    ratio = calculate(
        np.divide, layout.span.follow(one, "the inlet"), layout.span.follow(two, "the outlet")
    )
    upright = np.isin(layout.shape.data, ("rectangle", "box"))
    upright |= ~layout.closed & (layout.side_slope.floats == 0)
    rows = np.flatnonzero((froude.floats > 1) & (ratio.floats > 1) & upright[one] & upright[two])
    angle = np.full(layout.nodes.size, np.nan)
    angle[rows] = np.nan_to_num(contractions.wall_angle(froude.floats[rows], ratio.floats[rows]))
    return Column.numbers(
        np.degrees(angle),
        "a supercritical contraction between upright walls",
        froude.missing,
        ratio.missing,
    )


def add_transition_facts(node: Catalogue) -> None:
    node.add(
        "approach_depth",
        "ft",
        "Its main inlet's depth here, but for any jump that a channel's transition or turn forces.",
        lambda a: _of_inlet(a, a.keep(_approaches).depth),
    )
    node.add("approach_froude", "", "The Froude number at that depth.", _approach_froude)
    meaning = "Whether a narrower outlet makes a supercritical approach jump upstream of it."
    node.add("forces_jump", FLAG, meaning, _forces_a_jump)
    meaning = "The wall angle that cancels a supercritical contraction's waves; 0 if it chokes."
    node.add("contraction_angle", "deg", meaning, _contraction_angle)
    node.link(
        "side_inlets",
        Link("side_inlet", "a side inlet", many=True),
        lambda a: a.inflows.node[a.confluences.sides],
    )
