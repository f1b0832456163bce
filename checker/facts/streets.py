"""Facts of gutters and the inlets in them."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.stages import Analysis
from checker.analysis.street_nodes import bypass_targets, described, street_inlets
from checker.facts.catalogue import Catalogue, Compute
from checker.facts.nodes import NODE
from checker.hydraulics.constants import Flags, Rows
from checker.model.streets import Gutter, InletOpening
from criteria.columns import Column, choose, merge_missing
from criteria.vocabulary import FLAG, Link

if TYPE_CHECKING:
    from checker.analysis.streets import Streets

# The facts that the length of an opening can change.
CAPTURE_FACTS = (
    *("approach_flow", "carryover_flow", "captured_flow", "bypass_flow", "inlet_efficiency"),
    *("spread", "gutter_depth", "depth_at_opening", "approach_spread", "escaping_flow"),
)
_DROWNED = "a water level in the inlet that is below its rim"


def inlet_rows(a: Analysis) -> Rows:
    return np.flatnonzero(street_inlets(a.layout) & (a.site.system == "storm"))


def _drowned(a: Analysis) -> Flags:
    """The inlets whose pipes fill them to the street, so that their openings do not govern."""
    level, rim = (NODE.compute(name)(a).floats for name in ("water_level", "rim"))
    inlets = described(a.layout)
    a.assumptions.about(
        inlets & np.isnan(level - rim),
        a.layout.node_ids,
        "The rim or the water level at {} is not known, so it is taken to drain freely.",
    )
    return np.asarray(inlets & (level > rim + 1e-6))


def _figure(of: "Callable[[Streets], Column]", when_drowned: str = "") -> Compute:
    """A figure of the street inlets, which is unknown where a drowned inlet's bypass reaches.

    `when_drowned` is where it is unknown at the drowned inlet too: "always", or in a "sump".
    """

    def compute(a: Analysis) -> Column:
        size = a.layout.nodes.size
        if not a.keep(inlet_rows).size:
            return Column.numbers(np.full(size, np.nan), "an inlet on a storm site")
        streets = a.storm.streets
        column, drowned = of(streets), a.keep(_drowned)
        own = drowned & (streets.sump if when_drowned == "sump" else when_drowned == "always")
        below = {f"{_DROWNED} (at an inlet upstream)": streets.flooded_by(drowned)}
        missing = merge_missing(column.missing, {_DROWNED: own}, below)
        inlets = streets.is_inlet
        return Column.of(
            column.data, merge_missing(missing, within=inlets), {"a street inlet": ~inlets}
        )

    return compute


def _efficiency(streets: "Streets") -> Column:
    captured = streets.flows.captured
    return Column.numbers(captured.floats / streets.flows.approach.data, "a flow", captured.missing)


def _approach_spread(streets: "Streets") -> Column:
    depth = streets.running_depth
    return Column(streets.openings.gutters.section.spread(depth.data), depth.missing)


def _spread(streets: "Streets") -> Column:
    ponded = streets.openings.sags.section.spread(streets.ponded_depth.data)
    return streets.in_sump_or(ponded, _approach_spread(streets).data)


def _gutter_depth(streets: "Streets") -> Column:
    ponded = np.maximum(streets.ponded_depth.data - streets.openings.local, 0)
    return streets.in_sump_or(ponded, streets.running_depth.data)


def _depth_at_opening(streets: "Streets") -> Column:
    running = streets.running_depth.data + streets.openings.local
    return streets.in_sump_or(streets.ponded_depth.data, running)


def _escaping(a: Analysis) -> Column:
    target = bypass_targets(a.layout)
    leaves = (target < 0) | a.layout.nodes_of_kind("outfall")[target]
    return choose(leaves, NODE.compute("bypass_flow")(a), Column.of(np.zeros(target.size)))


def _in_loop(a: Analysis) -> Column:
    named = a.layout.nodes.has("bypass_to")
    return Column.of(a.storm.streets.in_loop if named.any() else named)


def add_street_facts(node: Catalogue) -> None:
    node.add_fields(Gutter, lambda a: a.layout.nodes.part("gutter"), "gutter_")
    node.add_fields(InletOpening, lambda a: a.layout.nodes.part("opening"), "opening_")
    add = node.add
    add(
        "is_street_inlet",
        FLAG,
        "Whether it takes water from a gutter, and is not the open end of a pipe or a channel.",
        lambda a: Column.of(street_inlets(a.layout)),
    )
    add(
        "street_described",
        FLAG,
        "Whether it gives a `gutter`, an `opening` or a `bypass_to`.",
        lambda a: Column.of(described(a.layout)),
    )
    add(
        "approach_flow",
        "cfs",
        "The gutter flow that reaches it: its own loads from the surface, and others' bypass.",
        _figure(lambda streets: streets.flows.approach),
    )
    add(
        "carryover_flow",
        "cfs",
        "The part of that which other inlets let by.",
        _figure(lambda streets: streets.flows.carried),
    )
    add(
        "captured_flow",
        "cfs",
        "What its opening takes from the gutter.",
        _figure(lambda streets: streets.flows.captured, "always"),
    )
    add(
        "bypass_flow",
        "cfs",
        "What goes past it.",
        _figure(lambda streets: streets.flows.bypass, "always"),
    )
    add("escaping_flow", "cfs", "Its bypass, if that goes to no node or to an outfall.", _escaping)
    add("inlet_efficiency", "", "Captured over approach flow.", _figure(_efficiency, "always"))
    add(
        "spread",
        "ft",
        "Width of the water from the curb: in the gutter just upstream, or ponded in a sump.",
        _figure(_spread, "sump"),
    )
    add(
        "approach_spread",
        "ft",
        "Spread of the water that runs toward it. For a sump, that on its larger side.",
        _figure(_approach_spread),
    )
    add(
        "gutter_depth",
        "ft",
        "Depth at the curb above the gutter's flow line, without any local depression.",
        _figure(_gutter_depth, "sump"),
    )
    add(
        "depth_at_opening",
        "ft",
        "That depth with the local depression.",
        _figure(_depth_at_opening, "sump"),
    )
    add("in_bypass_loop", FLAG, "Whether its bypass comes back to it.", _in_loop)
    node.link(
        "next_inlet",
        Link("node", "the node that it bypasses to"),
        lambda a: bypass_targets(a.layout),
    )
