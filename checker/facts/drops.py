"""Facts of drops into circular manholes."""

from collections.abc import Callable

import numpy as np

from checker.analysis.drop_manholes import DropResults
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Compute
from checker.facts.nodes import NODE
from checker.facts.places import Places
from checker.hydraulics.drops import REGIMES
from criteria.columns import Column
from criteria.vocabulary import FLAG, Link, text


def _places(a: Analysis) -> Places:
    sites = a.drop_sites
    parts = [f"drop from pipe {a.layout.conduit_ids[row]}" for row in sites.inlets.tolist()]
    return NODE.places(a)[sites.nodes].but(part=parts)


def _read(values: Callable[[DropResults], np.ndarray]) -> Compute:
    return lambda a: a.drops.column(values(a.drops))


def _extrapolated(a: Analysis) -> Column:
    caveats = DROP.compute("extrapolation")(a)
    return Column(caveats.data != "", caveats.missing)


DROP = Catalogue(
    "drop",
    "A pipe that enters a manhole above the outlet's soffit. Its findings are on the node.",
    lambda a: a.drop_sites.inlets.size,
    _places,
)
add = DROP.add

add("falls", FLAG, "True, or unknown for want of an invert or size.", lambda a: a.drop_sites.falls)
add("height", "ft", "From its invert to the outlet's.", lambda a: a.drop_sites.height)
add(
    "approach_velocity",
    "ft/s",
    "As the pipe would discharge freely.",
    _read(lambda d: d.drops.velocity),
)
add("filling", "", "Approach depth over diameter.", _read(lambda d: d.drops.filling))
add("approach_froude", "", "Q / sqrt(g D h^4).", _read(lambda d: d.drops.froude))
add(
    "supercritical_approach",
    FLAG,
    "Whether the pipe would arrive below critical depth, as in all the paper's tests.",
    _read(lambda d: d.supercritical),
)
add(
    "impact_number",
    "",
    "The jet's throw over the manhole's diameter.",
    _read(lambda d: d.drops.impact_number),
)
add(
    "regime",
    text(*REGIMES),
    "Where the jet lands: pool, outlet or far wall.",
    _read(lambda d: d.drops.regime),
)
add("drowned", FLAG, "Whether backwater fills the outlet.", _read(lambda d: d.drowned))
add(
    "pool_height",
    "ft",
    "Above the outlet's invert: by the paper's equations, or by backwater if that is higher.",
    _read(lambda d: d.pool),
)
add(
    "sets_pool",
    FLAG,
    "True of one drop in each manhole: that with the highest pool.",
    lambda a: a.drops.sets_pool,
)
add(
    "loss_coefficient",
    "",
    "Head loss over the approach's velocity head.",
    _read(lambda d: d.loss_coefficient),
)
add(
    "head_loss",
    "ft",
    "Approach energy less residual energy.",
    _read(lambda d: d.energy - d.residual),
)
add(
    "relative_loss",
    "",
    "Head loss over approach energy.",
    _read(lambda d: 1 - d.residual / d.energy),
)
add(
    "residual_energy",
    "ft",
    "Energy head that is left, above the outlet's invert.",
    _read(lambda d: d.residual),
)
add(
    "least_energy",
    "ft",
    "The outlet's energy head at critical depth.",
    _read(lambda d: d.least_energy),
)
add("choking", "", "The choking parameter.", _read(lambda d: d.drops.choking(d.pool)))
add(
    "choking_limit",
    "",
    "Its value at the onset of choking, with no safety factor.",
    _read(lambda d: d.drops.choking_limit),
)
add(
    "air_demand",
    "",
    "The most air drawn in, over the water flow.",
    _read(lambda d: d.drops.air_demand),
)
add(
    "pool_caveat",
    text(),
    "How the pool equation is stretched; empty if it is not.",
    lambda a: a.drops.caveats(),
)
add("loss_caveat", text(), "The same, for the loss.", lambda a: a.drops.caveats("loss"))
add("choking_caveat", text(), "The same, for choking.", lambda a: a.drops.caveats("choking"))
add("air_caveat", text(), "The same, for air demand.", lambda a: a.drops.caveats("air"))
add(
    "extrapolation",
    text(),
    "The same, for all of them.",
    lambda a: a.drops.caveats("loss", "choking", "air"),
)
add("extrapolated", FLAG, "Whether any equation is outside its tested range.", _extrapolated)

DROP.link("node", Link("node", "the manhole"), lambda a: a.drop_sites.nodes)
DROP.link("pipe", Link("conduit", "the inlet"), lambda a: a.drop_sites.inlets)
DROP.link("outlet", Link("conduit", "the outlet"), lambda a: a.drop_sites.outlets)
