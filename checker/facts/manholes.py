"""Facts of manhole shafts, whether they are nodes or stand along a pipe."""

import numpy as np

from checker.analysis.stages import Analysis
from checker.facts.both import conduits_and_nodes
from checker.facts.conduits import CONDUIT
from checker.facts.nodes import NODE
from checker.facts.peaks import BASIS, basis, peak_over_ground, peak_over_rim, worse
from checker.hydraulics.constants import Flags
from criteria.columns import Column, choose
from criteria.logic import calculate
from criteria.vocabulary import FLAG, text


def _chosen(a: Analysis) -> tuple[Flags, Flags]:
    layout = a.layout
    return layout.conduits.floats("manholes") > 0, layout.nodes_of_kind(
        "manhole"
    ) & layout.nodes_on(layout.closed)


def _deepest_along(a: Analysis) -> Column:
    layout = a.layout
    top, bottom = layout.ground
    return calculate(
        lambda g1, z1, g2, z2: np.maximum(g1 - z1, g2 - z2),
        top,
        layout.invert_up,
        bottom,
        layout.invert_down,
    )


def _depth_of_node(a: Analysis) -> Column:
    layout = a.layout
    leaving = layout.invert_up.follow(layout.outlet, "the outlet")
    arriving = layout.invert_down.follow(a.inflows.main, "an inlet")
    return calculate(
        np.subtract, layout.nodes.number("rim"), choose(layout.outlet >= 0, leaving, arriving)
    )


_steady_along = CONDUIT.compute("hgl_above_ground")


def _steady_at_node(a: Analysis) -> Column:
    return calculate(np.subtract, a.levels.water_level, a.layout.nodes.number("rim"))


MANHOLE, add = conduits_and_nodes(
    "manhole",
    "A manhole on a pipe. Those along a pipe count as one, at the worst place along it.",
    _chosen,
    part="a manhole along it",
)
add("depth", "ft", "From the rim to the invert.", _deepest_along, _depth_of_node)
add(
    "water_above_rim",
    "ft",
    "Its water level less its rim: the worse of steady and simulated.",
    worse(_steady_along, peak_over_ground),
    worse(_steady_at_node, peak_over_rim),
)
add(
    "level_basis",
    text(),
    BASIS,
    basis(_steady_along, peak_over_ground),
    NODE.compute("level_basis"),
)
for _name, _meaning in {
    "pressure_cover": "Whether it has a pressure shaft, frame and cover.",
    "safety_ledge": "Whether its shaft has a safety ledge.",
}.items():
    add(_name, FLAG, _meaning, CONDUIT.compute(_name), NODE.compute(_name))
