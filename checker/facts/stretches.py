"""Facts that hold both along gravity conduits and at their nodes, for one rule to cover both."""

import numpy as np

from checker.analysis.cover import over_ground
from checker.analysis.stages import Analysis
from checker.facts.both import conduits_and_nodes
from checker.facts.conduits import CONDUIT
from checker.facts.nodes import NODE
from checker.facts.peaks import BASIS, basis, peak_over_ground, peak_over_rim, with_caveats, worse
from checker.hydraulics.constants import Flags
from criteria.columns import Column
from criteria.logic import both, calculate, compare
from criteria.vocabulary import FLAG, text


def _chosen(a: Analysis) -> tuple[Flags, Flags]:
    return ~a.layout.pumped, a.layout.nodes_on(~a.layout.pumped)


def _seals(a: Analysis) -> Column:
    after = CONDUIT.compute("depth_after_jump")(a)
    return both(Column.of(a.layout.closed), compare(">=", after, a.layout.height))


def _seals_an_inlet(a: Analysis) -> Column:
    network, surface = a.layout.network, a.grades.surface
    soffit = surface.reaches.invert_down + surface.reaches.sections.soffit
    sealed = surface.jump_at_end & (surface.level[network.down] >= soffit)
    return a.grades.of_nodes(network.at_nodes(network.down, sealed) > 0)


def _reaches_structure(a: Analysis) -> Column:
    built = ~a.layout.nodes_of_kind("point")[a.layout.network.down]
    near = compare("<=", *(CONDUIT.compute(name)(a) for name in ("jump_position", "jump_length")))
    return both(Column.of(built), near)


def _covered(a: Analysis) -> Column:
    layout, runs = a.layout, a.runs
    network, at_nodes = layout.network, layout.nodes.flag("pressure_cover").true
    ends = at_nodes[network.up] | at_nodes[network.down]
    ends = runs.total(Column.of(ends * 1.0)).data > 0
    ends &= ~(layout.conduits.floats("manholes") > 0)
    return Column.of(ends | layout.conduits.flag("pressure_cover").true)


def _node_covered(a: Analysis) -> Column:
    """A buried node within a run has no cover of its own, and fares as the pipe does."""
    network = a.layout.network
    within = network.at_nodes(network.up, a.roles.continues_pipe & a.keep(_covered).true) > 0
    return Column.of(within | a.layout.nodes.flag("pressure_cover").true)


def _energy_along(a: Analysis) -> Column:
    return over_ground(a, a.grades.surface.egl).value


def _energy_at_node(a: Analysis) -> Column:
    return calculate(np.subtract, a.levels.egl, a.layout.nodes.number("rim"))


STRETCH, add = conduits_and_nodes("stretch", "A gravity conduit, or a node on one.", _chosen)

add("is_node", FLAG, "Whether it is a node.", lambda _: Column.of(False), lambda _: Column.of(True))
add(
    "closed",
    FLAG,
    "Whether it is a pipe, or a node on one.",
    lambda a: Column.of(a.layout.closed),
    lambda a: Column.of(a.layout.nodes_on(a.layout.closed)),
)
add(
    "has_jump",
    FLAG,
    "Whether a hydraulic jump stands in it.",
    CONDUIT.compute("has_jump"),
    NODE.compute("has_jump"),
)
add(
    "jump_position",
    "ft",
    "From a conduit's downstream end.",
    CONDUIT.compute("jump_position"),
    lambda _: Column.numbers(np.nan, "a conduit"),
)
add(
    "jump_seals",
    FLAG,
    "Whether the water after the jump reaches the soffit.",
    _seals,
    _seals_an_inlet,
)
add(
    "jump_at_structure",
    FLAG,
    "Whether the jump is in a structure, or within its own length above one.",
    _reaches_structure,
    lambda a: Column.of(~a.layout.nodes_of_kind("point")),
)
add(
    "egl_above_ground",
    "ft",
    "The most that the energy line, or a simulated level, stands above the ground.",
    worse(_energy_along, peak_over_ground),
    worse(_energy_at_node, peak_over_rim),
)
add(
    "level_basis",
    text(),
    BASIS,
    basis(_energy_along, peak_over_ground),
    with_caveats(basis(_energy_at_node, peak_over_rim)),
)
add(
    "pressure_cover",
    FLAG,
    "Whether it has one; for a pipe with no manholes along it, whether either end of its run has.",
    _covered,
    _node_covered,
)
