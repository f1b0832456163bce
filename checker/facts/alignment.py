"""Facts of a conduit's line in plan and profile."""

from collections.abc import Callable, Iterable

import numpy as np

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.facts.conduits import CONDUIT
from criteria.columns import Column, choose, merge_missing
from criteria.vocabulary import FLAG


def _angle_points(a: Analysis, combine: Callable[[Iterable[float]], float]) -> list[float]:
    listed = a.layout.conduits.values("angle_points")
    return [combine(map(abs, angles)) if angles else 0.0 for angles in listed]


def _sharpest(a: Analysis) -> Column:
    return Column.of(np.maximum(_angle_points(a, max), a.alignment.buried_deflection))


def _is_branch(a: Analysis) -> Column:
    layout = a.layout
    return Column.of(layout.outlet[layout.network.up] != np.arange(layout.conduits.size))


def _since_steepening(a: Analysis) -> Column:
    distance = a.grade_breaks.since
    return choose(distance.floats < 0, Column.numbers(np.nan, "a steepening upstream"), distance)


def _k_since_steepening(a: Analysis) -> Column:
    """A node counts with the conduit that leaves it, unless the node is the grade break."""
    layout, since = a.layout, a.grade_breaks.since
    pipes = CONDUIT.compute("minor_k")(a)
    nodes = sum(a.methods.run("losses", name).floats for name in ("manhole", "deflection"))
    at_start = np.where(since.floats > 0, np.asarray(nodes)[layout.network.up], 0)
    sums = a.grade_breaks.sum_since(pipes.floats + at_start)
    return Column.numbers(
        np.where(since.unknown, np.nan, sums), "the losses below the grade break", since.missing
    )


def _to_steepening(a: Analysis) -> Column:
    steeper, distance = a.grade_breaks.ahead
    return Column.numbers(distance, "length", {"a steepening downstream": steeper < 0})


def _plan_offset(a: Analysis) -> Column:
    drawn = a.layout.conduits.has("vertices")
    offset = np.zeros(drawn.size)
    if not drawn.any():
        return Column.of(offset)
    from checker.analysis.plan_lines import plan_lines

    lines = a.keep(plan_lines)
    first = lines.start[np.searchsorted(lines.row, lines.row)]
    chord = lines.end[np.searchsorted(lines.row, lines.row, side="right") - 1] - first
    np.maximum.at(offset, lines.row, np.abs(((lines.end - first) / chord).imag * np.abs(chord)))
    return Column.of(np.where(drawn, offset, 0), merge_missing(lines.missing, within=drawn))


def add_alignment_facts(conduit: Catalogue) -> None:
    add = conduit.add
    add(
        "bend_angle",
        "deg",
        "Central angle of its curve; 0 if straight.",
        lambda a: Column.of(np.abs(np.nan_to_num(a.layout.conduits.part("bend").floats("angle")))),
    )
    add(
        "bend_radius",
        "ft",
        "Radius of its curve.",
        lambda a: a.layout.conduits.part("bend").number("radius"),
    )
    add(
        "angle_point_total",
        "deg",
        "The sum of the angle points along it.",
        lambda a: Column.of(_angle_points(a, sum)),
    )
    add(
        "largest_angle_point",
        "deg",
        "The largest of them; 0 if there is none.",
        lambda a: Column.of(_angle_points(a, max)),
    )
    add(
        "plan_offset",
        "ft",
        "How far its `vertices` lie off a straight line between its ends; 0 if it has none.",
        _plan_offset,
    )
    add(
        "sharpest_angle_point",
        "deg",
        "The largest of them, or of the main line's turn at a buried node at its end.",
        _sharpest,
    )
    add("is_branch", FLAG, "Whether it leaves a node beside a larger outlet.", _is_branch)
    add("branch_angle", "deg", "Its divergence from that outlet.", lambda a: a.layout.branch_angle)
    add(
        "access_spacing",
        "ft",
        "The longest stretch between access points that it is part of.",
        lambda a: a.alignment.stretch.length,
    )
    add(
        "turns_between_access",
        "",
        "The bends and angle points between those access points.",
        lambda a: a.alignment.stretch.turns,
    )
    add(
        "below_steepening",
        FLAG,
        "Whether the line has steepened above it, and not flattened back since.",
        lambda a: Column.of(a.grade_breaks.since.data >= 0, a.grade_breaks.since.missing),
    )
    add("since_steepening", "ft", "From that grade break to its upstream end.", _since_steepening)
    add(
        "k_since_steepening",
        "",
        "The sum of the bend, manhole and angle-point coefficients over that distance.",
        _k_since_steepening,
    )
    add(
        "above_steepening",
        FLAG,
        "Whether the line steepens below it, before it grows in size.",
        lambda a: Column.of(a.grade_breaks.ahead[0] >= 0),
    )
    add("to_steepening", "ft", "From its upstream end to that grade break.", _to_steepening)
    add(
        "steeper_slope",
        "ft/ft",
        "The slope below that grade break.",
        lambda a: a.layout.slope.follow(a.grade_breaks.ahead[0], "a steepening downstream"),
    )
