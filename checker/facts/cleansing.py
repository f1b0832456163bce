"""The measures by which a sewer is judged to keep itself clean."""

import numpy as np

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from criteria.columns import Column, choose
from criteria.logic import calculate

_UNIT_WEIGHT = 62.4  # lb/ft3, of water


def _runs_full(a: Analysis) -> np.ndarray:
    layout = a.layout
    over = a.flows.flow.floats > a.normal.max_flow.floats
    return np.asarray(layout.pumped | (layout.closed & over & ~a.normal.depth.unknown))


def _hydraulic_radius(a: Analysis) -> Column:
    sections, depth = a.layout.sections, a.normal.depth
    water, full = sections.at(depth.floats), sections.full
    radius = np.where(depth.floats == 0, 0, water.area / water.perimeter)
    return choose(
        a.keep(_runs_full),
        Column.numbers(full.area / full.perimeter, "a size", a.layout.missing_size),
        Column.numbers(radius, "a size", depth.missing),
    )


def _shear_stress(a: Analysis) -> Column:
    layout = a.layout
    slope = choose(a.keep(_runs_full), a.normal.full_friction_slope, layout.slope)
    if layout.pumped.any():
        pumped = calculate(np.divide, a.normal.force_main_loss, layout.length)
        slope = choose(layout.pumped, pumped, slope)
    return calculate(lambda r, s: _UNIT_WEIGHT * r * s, a.keep(_hydraulic_radius), slope)


def add_cleansing_facts(conduit: Catalogue) -> None:
    conduit.add(
        "full_flow_velocity",
        "ft/s",
        "By Manning, flowing full, whatever the design flow. This is the one for a minimum"
        " velocity 'when flowing full'; `full_velocity` is not.",
        lambda a: calculate(np.divide, a.normal.full_flow, a.layout.full_area),
    )
    conduit.add(
        "hydraulic_radius",
        "ft",
        "At normal depth; flowing full in a force main or a pipe that is over capacity.",
        _hydraulic_radius,
    )
    conduit.add(
        "shear_stress",
        "psf",
        "The mean tractive stress at the design flow: 62.4 lb/ft3 x R x the friction slope.",
        _shear_stress,
    )
    conduit.add(
        "least_pumped_velocity",
        "ft/s",
        "In a force main, at `least_pumped_flow`.",
        lambda a: calculate(np.divide, a.flows.pumped_flow(least=True), a.layout.full_area),
    )
    conduit.add(
        "greatest_pumped_velocity",
        "ft/s",
        "In a force main, at `pumped_flow`.",
        lambda a: calculate(np.divide, a.flows.pumped_flow(), a.layout.full_area),
    )
