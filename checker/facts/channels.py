"""Facts of open channels, and of the points along them."""

from collections.abc import Callable

import numpy as np

from checker.analysis.channel_points import ChannelPoints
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


def _froude_down(surface: Surface) -> Floats:
    return surface.reaches.froude(surface.depth[:, 0])


def _reynolds(a: Analysis) -> Column:
    water = a.layout.sections.at(a.normal.depth.floats)
    radius = Column(water.area / water.perimeter, a.normal.depth.gaps)
    return calculate(lambda v, r: v * r / VISCOSITY, a.normal.velocity, radius)


def _by_method(setting: str) -> Compute:
    def compute(a: Analysis) -> Column:
        if "freeboard" in a.methods:
            return a.methods.run("freeboard", setting)
        return Column.numbers(np.nan, "a ruleset with a freeboard method")

    return compute


def _reverses(a: Analysis) -> Column:
    turn = np.sign(np.nan_to_num(a.layout.conduits.part("bend").floats("angle")))
    beside = [
        np.where(rows >= 0, turn[rows], 0) for rows in (a.alignment.upstream, a.layout.downstream)
    ]
    return Column.of((turn * beside[0] < 0) | (turn * beside[1] < 0))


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
        "superelevation", "ft", "By the ruleset's freeboard method.", _by_method("superelevation")
    )
    conduit.add("required_wall_height", "ft", "By the same.", _by_method("wall_height"))
    conduit.link("points", Link("channel_point", "along the channel", many=True), _owners)


def _contraction_angle(a: Analysis) -> Column:
    """0 where the flow cannot stay supercritical."""
    layout, one, two = a.layout, a.confluences.inlet, a.layout.outlet
    froude = CONDUIT.compute("froude_down")(a).follow(one, "the inlet")
    ratio = calculate(
        np.divide, layout.width.follow(one, "the inlet"), layout.width.follow(two, "the outlet")
    )
    upright = np.isin(layout.shape.data, ("rectangle", "box"))
    rows = np.flatnonzero((froude.floats > 1) & (ratio.floats > 1) & upright[one] & upright[two])
    angle = np.full(layout.nodes.size, np.nan)
    angle[rows] = np.nan_to_num(contractions.wall_angle(froude.floats[rows], ratio.floats[rows]))
    return Column.numbers(
        np.degrees(angle),
        "a supercritical contraction between upright walls",
        froude.gaps,
        ratio.gaps,
    )


def add_contraction_facts(node: Catalogue) -> None:
    meaning = "The wall angle that cancels a supercritical contraction's waves; 0 if it chokes."
    node.add("contraction_angle", "deg", meaning, _contraction_angle)
