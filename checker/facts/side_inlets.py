"""Facts of what joins a main line from the side: a conduit, or a load's lateral."""

from collections.abc import Callable

import numpy as np

from checker.analysis.given import Given
from checker.analysis.inflows import stack
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Compute
from checker.facts.conduits import CONDUIT
from checker.facts.nodes import NODE
from checker.facts.places import Places
from checker.hydraulics.constants import Rows
from checker.model.conduits import Spillway
from criteria.columns import Column, choose
from criteria.logic import calculate, first_known
from criteria.vocabulary import FLAG, Link, text


def _places(a: Analysis) -> Places:
    conduits, loads, sides = CONDUIT.places(a), a.layout.loads, a.confluences.sides
    laterals = [f"lateral {name}" if name else "lateral" for name in loads.values("name")]
    own = conduits.but(part=conduits.kind + " " + conduits.id)
    own = own.followed_by(Places.listed(loads, "node", "node").but(part=laterals))[sides]
    return NODE.places(a)[a.inflows.node[sides]].but(location=own.location, part=own.part)


def _either(of_conduit: Compute, of_lateral: Callable[[Analysis, Given], Column]) -> Compute:
    def compute(a: Analysis) -> Column:
        conduits = of_conduit(a).sized(a.layout.conduits.size)
        return stack(conduits, of_lateral(a, a.inflows.laterals)).take(a.confluences.sides)

    return compute


def _conduit_velocity(a: Analysis) -> Column:
    return first_known(CONDUIT.compute("velocity_down")(a), a.normal.velocity)


def _lateral_velocity(a: Analysis, laterals: Given) -> Column:
    return calculate(lambda q, d: 4 * q / (np.pi * d**2), a.load_flow, laterals.number("diameter"))


def _gated(a: Analysis) -> Column:
    own = a.layout.conduits.flag("flapgate")
    gated = a.runs.total(Column.of(own.true * 1.0)).data > 0
    return choose(gated, Column.of(gated), own)


def _nodes(a: Analysis) -> Rows:
    return a.inflows.node[a.confluences.sides]


def _main(a: Analysis) -> Rows:
    above = a.confluences.main_inlet
    return np.where(above >= 0, above, a.layout.outlet)[_nodes(a)]


SIDE_INLET = Catalogue(
    "side_inlet",
    "A conduit or a load that joins a main line, drawn or not. Its findings are on the node.",
    lambda a: a.confluences.sides.size,
    _places,
)
add = SIDE_INLET.add

add("flow", "cfs", "Its own design flow.", lambda a: a.inflows.flow.take(a.confluences.sides))
add("angle", "deg", "Its angle to the outlet.", lambda a: a.inflows.angle.take(a.confluences.sides))
add("invert", "ft", "Its invert at the node.", lambda a: a.inflows.invert.take(a.confluences.sides))
add(
    "role",
    text("main", "lateral", "connector"),
    "A conduit's role, or the one given for a load's lateral.",
    _either(CONDUIT.compute("role"), lambda _, laterals: laterals.text("role", "lateral")),
)
add(
    "diameter",
    "in",
    "Its diameter, or that of a circle with its area.",
    _either(
        lambda a: a.layout.equivalent_diameter, lambda _, laterals: laterals.number("diameter")
    ),
)
add(
    "length",
    "ft",
    "Its length, with every piece of its run.",
    _either(CONDUIT.compute("run_length"), lambda _, laterals: laterals.number("length")),
)
add(
    "velocity",
    "ft/s",
    "At its outlet; for a load's lateral, flowing full.",
    _either(_conduit_velocity, _lateral_velocity),
)
add(
    "flapgate",
    FLAG,
    "Whether it has a flapgate, on any piece of its run.",
    _either(_gated, lambda _, laterals: laterals.flag("flapgate")),
)
add(
    "ground",
    "ft",
    "The lowest ground that it drains.",
    _either(
        lambda a: a.alignment.lowest_rim_upstream, lambda _, laterals: laterals.number("ground")
    ),
)
add(
    "main_flow",
    "cfs",
    "The main's flow above it. With no main drawn there, the outflow less the side inflow.",
    lambda a: a.confluences.main_flow.take(_nodes(a)),
)

SIDE_INLET.link("node", Link("node", "the node"), _nodes)
SIDE_INLET.link("main", Link("conduit", "the main that it joins"), _main)


def _add_spillway(key: str, meaning: str) -> None:
    of_lateral = _either(
        CONDUIT.compute(f"spillway_{key}"),
        lambda _, laterals: laterals.part("spillway").number(key),
    )
    add(f"spillway_{key}", "ft", meaning, of_lateral)


for _key, _field in Spillway.model_fields.items():
    _add_spillway(_key, _field.description or "")
