"""Facts of open channels, and of the points along them."""

from collections.abc import Callable

import numpy as np

from checker.analysis.channel_points import ChannelPoints, NearbyCurves
from checker.analysis.roles import STRAIGHT
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Compute
from checker.facts.conduits import CONDUIT
from checker.facts.levels import read
from checker.hydraulics import contractions
from checker.hydraulics.constants import VISCOSITY, Floats, Rows
from checker.hydraulics.surface import CLEARLY_BELOW, Surface
from checker.model.conduits import Piers, Spillway
from criteria.columns import Column
from criteria.logic import calculate
from criteria.vocabulary import FLAG, Link


def _at_points(values: Callable[[ChannelPoints], np.ndarray]) -> Compute:
    return lambda a: a.points.column(values(a.points))


def _owners(a: Analysis) -> Rows:
    """A site with no channels never builds its points."""
    return a.points.conduit if a.site.channels else np.zeros(0, dtype=np.intp)


POINT = Catalogue(
    "channel_point",
    "One of many points along a channel. Use it as highest(points, ...).",
    lambda a: _owners(a).size,
    lambda a: CONDUIT.places(a)[a.points.conduit],
)
add = POINT.add
add("depth", "ft", "Depth of flow.", _at_points(lambda p: p.depth))
add("velocity", "ft/s", "Mean velocity.", _at_points(lambda p: p.velocity))
add("froude", "", "Froude number, on the hydraulic depth.", _at_points(lambda p: p.froude))
add(
    "critical_depth",
    "ft",
    "The channel's critical depth.",
    _at_points(lambda p: p.reaches.critical),
)
add(
    "supercritical",
    FLAG,
    "Whether it is below that.",
    _at_points(lambda p: p.depth < p.reaches.critical * CLEARLY_BELOW),
)
add("energy", "ft", "Depth plus velocity head.", _at_points(lambda p: p.energy(p.depth)))
add(
    "least_energy",
    "ft",
    "The same at critical depth.",
    _at_points(lambda p: p.energy(p.reaches.critical)),
)
add(
    "sequent_depth",
    "ft",
    "What it would jump to; its own depth if subcritical.",
    _at_points(lambda p: p.reaches.sequent(p.depth)),
)
add(
    "after_curve",
    "ft",
    "Distance below the end of curve_above.",
    lambda a: a.points.curve_above.distance,
)
add(
    "before_curve",
    "ft",
    "Distance above the start of curve_below.",
    lambda a: a.points.curve_below.distance,
)
POINT.link("channel", Link("conduit", "the channel"), _owners)
POINT.link(
    "curve_above", Link("conduit", "the curve upstream"), lambda a: a.points.curve_above.conduit
)
POINT.link(
    "curve_below", Link("conduit", "the curve downstream"), lambda a: a.points.curve_below.conduit
)


def _nearby(a: Analysis) -> NearbyCurves:
    return a.points.nearby_curves if a.site.channels else NearbyCurves.none()


NEARBY_CURVE = Catalogue(
    "nearby_curve",
    "Another curved channel on the line, within ten wave lengths of a point in supercritical flow."
    " A wave length is T sqrt(V^2 / gD - 1). Use it as any(curves, ...).",
    lambda a: _nearby(a).point.size,
    lambda a: POINT.places(a)[_nearby(a).point],
)
NEARBY_CURVE.add(
    "distance",
    "ft",
    "From the point to the curve's nearer end.",
    lambda a: Column.of(_nearby(a).distance),
)
NEARBY_CURVE.add(
    "above", FLAG, "Whether it is upstream of the point.", lambda a: Column.of(_nearby(a).above)
)
NEARBY_CURVE.add(
    "past_tangent",
    FLAG,
    "Whether a straight conduit lies between it and the point's channel.",
    lambda a: Column.of(_nearby(a).past_tangent),
)
NEARBY_CURVE.add(
    "opposite",
    FLAG,
    "Whether it and the point's channel curve opposite ways.",
    lambda a: Column.of(_hand(a)[_nearby(a).curve] * _hand(a)[_owners(a)[_nearby(a).point]] < 0),
)
NEARBY_CURVE.link("point", Link("channel_point", "the point"), lambda a: _nearby(a).point)
NEARBY_CURVE.link("curve", Link("conduit", "the curve"), lambda a: _nearby(a).curve)
POINT.link("curves", Link("nearby_curve", "a curve nearby", many=True), lambda a: _nearby(a).point)


def _froude_down(surface: Surface) -> Floats:
    return surface.reaches.froude(surface.depth_down)


def _reynolds(a: Analysis) -> Column:
    water = a.layout.sections.at(a.normal.depth.floats)
    radius = Column(water.area / water.perimeter, a.normal.depth.missing)
    return calculate(lambda v, r: v * r / VISCOSITY, a.normal.velocity, radius)


def _by_method(setting: str) -> Compute:
    def compute(a: Analysis) -> Column:
        if "freeboard" in a.methods:
            return a.methods.run("freeboard", setting)
        return Column.numbers(np.nan, "a ruleset with a freeboard method")

    return compute


def _hand(a: Analysis) -> Floats:
    """The sign of each conduit's curve; 0 if it is straight."""
    return np.asarray(np.sign(np.nan_to_num(a.layout.conduits.part("bend").floats("angle"))))


def _reverses(a: Analysis) -> Column:
    turn = _hand(a)
    beside = [
        np.where(rows >= 0, turn[rows], 0) for rows in (a.alignment.upstream, a.layout.downstream)
    ]
    return Column.of((turn * beside[0] < 0) | (turn * beside[1] < 0))


def _corner_angle(a: Analysis) -> Column:
    layout, onward = a.layout, a.layout.downstream
    is_open = ~layout.closed & (onward >= 0) & ~layout.closed[onward]
    angle = np.nan_to_num(layout.angle.floats)
    return Column.of(np.where(a.confluences.line_turns & is_open & (angle > STRAIGHT), angle, 0))


def _corner_depth(a: Analysis) -> Column:
    """Behind the oblique wave, or behind a jump where no wave can turn the flow so far."""
    surface, angle = a.grades.surface, np.radians(a.keep(_corner_angle).data)
    depth, froude = surface.depth_down.copy(), _froude_down(surface)
    if (rows := np.flatnonzero((angle > 0) & (froude > 1))).size:
        ratio, _ = contractions.oblique_wave(froude[rows], angle[rows])
        jumped = surface.reaches[rows].sequent(depth[rows])
        turns = ~np.isnan(ratio) & (angle[rows] < np.pi / 2)
        depth[rows] = np.where(turns, np.fmin(ratio * depth[rows], jumped), jumped)
    return a.grades.of_conduits(depth)


def add_channel_facts(conduit: Catalogue) -> None:
    conduit.add_fields(Piers, lambda a: a.layout.conduits.part("piers"), "pier_")
    conduit.add_fields(Spillway, lambda a: a.layout.conduits.part("spillway"), "spillway_")
    conduit.add("froude_down", "", "Froude number at the downstream end.", read(_froude_down))
    conduit.add(
        "reynolds", "", "V R over the viscosity of water at 60 F, at normal depth.", _reynolds
    )
    conduit.add(
        "reverse_curve",
        FLAG,
        "Whether its curve adjoins one whose angle has the other sign.",
        _reverses,
    )
    conduit.add(
        "corner_angle",
        "deg",
        "The turn, with no curve, from a channel into the next on its line; 0 if none.",
        _corner_angle,
    )
    conduit.add(
        "corner_depth",
        "ft",
        "Depth at its downstream end, with the wave that this turn raises in supercritical flow.",
        _corner_depth,
    )
    conduit.add(
        "superelevation", "ft", "By the ruleset's freeboard method.", _by_method("superelevation")
    )
    conduit.add("required_wall_height", "ft", "By the same.", _by_method("wall_height"))
    conduit.link("points", Link("channel_point", "along the channel", many=True), _owners)
