"""A node's invert and depth, and the drop from each inlet to the outlet."""

import numpy as np

from checker.analysis.given import ASKED_FOR_DIAMETER
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Compute
from criteria.columns import Column, choose
from criteria.logic import calculate
from criteria.vocabulary import FLAG


def _invert(a: Analysis) -> Column:
    layout = a.layout
    leaving = layout.invert_up.follow(layout.outlet, "the outlet")
    arriving = layout.invert_down.follow(a.confluences.inlet, "an inlet")
    floor = choose(layout.outlet >= 0, leaving, arriving)
    lowest = floor.floats.copy()
    np.fmin.at(lowest, layout.network.up, layout.invert_up.floats)
    np.fmin.at(lowest, layout.network.down, layout.invert_down.floats)
    return Column.of(lowest, floor.missing)


def depth_of_node(a: Analysis) -> Column:
    return calculate(np.subtract, a.layout.nodes.number("rim"), _invert(a))


def _diameter(a: Analysis) -> Column:
    a.layout.nodes.note_read(ASKED_FOR_DIAMETER)
    return a.layout.nodes.number("diameter")


def _drop(part: float) -> Compute:
    """Between the points at some `part` of the height of a conduit and of the one below it."""

    def compute(a: Analysis) -> Column:
        layout = a.layout
        arriving, leaving = layout.invert_down, layout.invert_up
        if part:
            arriving, leaving = (
                calculate(lambda invert, height: invert + part * height, end, layout.height)
                for end in (arriving, leaving)
            )
        onward = np.where(layout.pumped[layout.downstream], -1, layout.downstream)
        return calculate(np.subtract, arriving, leaving.follow(onward, "the gravity outlet"))

    return compute


_INVERT_DROP = _drop(0)


def _extreme_drop(pick: np.ufunc) -> Compute:
    def compute(a: Analysis) -> Column:
        network, drop, draining = a.layout.network, a.keep(_INVERT_DROP), ~a.layout.pumped
        found = np.full(network.node_count, np.nan)
        pick.at(found, network.down[draining], drop.floats[draining])
        missing = {
            why if "outlet" in why else f"{why} (an inlet)": (
                network.at_nodes(network.down, rows & draining) > 0
            )
            for why, rows in drop.missing.items()
        }
        none = network.at_nodes(network.down, draining) == 0
        return Column.of(found, missing, {"a gravity inlet": none})

    return compute


def _grade_change(a: Analysis) -> Column:
    slope = a.layout.slope
    ends = (
        slope.follow(a.layout.outlet, "the outlet"),
        slope.follow(a.confluences.inlet, "an inlet"),
    )
    return calculate(np.subtract, *ends)


def _terminal(a: Analysis) -> Column:
    network = a.layout.network
    draining = network.at_nodes(network.up, ~a.layout.pumped) > 0
    mains = a.roles.role.data == "main"
    fed = network.at_nodes(network.down, mains | a.layout.pumped | ~mains[a.layout.downstream]) > 0
    return Column.of(draining & ~fed)


def add_invert_facts(conduit: Catalogue, node: Catalogue) -> None:
    below = "less the outlet's, at its downstream node."
    conduit.add("drop", "ft", f"Its invert {below}", _INVERT_DROP)
    conduit.add("crown_drop", "ft", f"Its crown {below} 0 where crowns match.", _drop(1))
    conduit.add("eight_tenths_drop", "ft", f"Its 0.8-depth point {below}", _drop(0.8))
    node.add("diameter", "in", "Inside diameter of the structure.", _diameter)
    node.add("invert", "ft", "The lowest invert of the conduits at it.", _invert)
    node.add("depth", "ft", "From the rim to that invert.", depth_of_node)
    node.add("least_drop", "ft", "The least `drop` of its gravity inlets.", _extreme_drop(np.fmin))
    node.add("greatest_drop", "ft", "The greatest of them.", _extreme_drop(np.fmax))
    node.add("grade_change", "ft/ft", "Its outlet's slope less its main inlet's.", _grade_change)
    node.add(
        "terminal",
        FLAG,
        "Whether a gravity line starts here. Laterals and connectors may enter the end of a main.",
        _terminal,
    )
