"""Facts from a simulation, and levels that are the worse of steady and simulated."""

import numpy as np

from checker.analysis.attenuation import Attenuation
from checker.analysis.cover import straight_over_ground
from checker.analysis.simulated_surface import SimulatedSurface
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Compute
from checker.hydraulics.constants import Floats
from criteria.columns import Bound, Column
from criteria.logic import calculate
from criteria.vocabulary import FLAG, text

BASIS = "A sentence on where that level comes from; empty if it is plain steady flow."
_UPPER_BOUND = " The steady level is an upper bound, as water would spill downstream first."


def simulated(a: Analysis) -> Column:
    """True in every scenario, so that a rule on one that is not simulated is not checked."""
    return Column.of(a.unsteady.asked or a.site.origin.simulated_apart)


def peak_hgl(a: Analysis) -> Column:
    return a.keep(SimulatedSurface).level


def worse(steady: Compute, peak: Compute) -> Compute:
    """The larger of two values, or the one that is known."""

    def compute(a: Analysis) -> Column:
        ours = steady(a)
        theirs = peak(a)
        level = Column.numbers(np.fmax(ours.floats, theirs.floats), "a level", ours.missing)
        if not ours.bound:
            return level
        # Where the ground is known only in part, so are both values.
        bound = Bound(np.fmax(ours.floats_or_bound, theirs.floats_or_bound), upper=False)
        return Column(level.data, level.missing, bound)

    return compute


def basis(steady: Compute, peak: Compute) -> Compute:
    """Says which of the two `worse` took."""

    def compute(a: Analysis) -> Column:
        ours, theirs = steady(a).floats_or_bound, peak(a).floats_or_bound
        sentences = {
            "": np.full(ours.shape, not a.unsteady.asked),
            "This is the steady level; no simulated one is known.": np.isnan(theirs),
            "This is the simulated peak; no steady level is known.": np.isnan(ours),
            "This is the simulated peak, which is above the steady level.": theirs > ours,
        }
        steady_governs = "This is the steady level, which the simulation does not pass."
        which = np.select(list(sentences.values()), range(len(sentences)), -1)
        return Column.of(np.array([*sentences, steady_governs], dtype=object)[which])

    return compute


def with_caveats(at_nodes: Compute) -> Compute:
    """Adds to a node's sentence where a drop's pool sets its level, or that is an upper bound."""

    def compute(a: Analysis) -> Column:
        sentences = at_nodes(a).data
        if a.drop_sites.inlets.size:
            sentences = sentences + a.drops.at_nodes
        return Column(np.where(a.levels.upper_bound, sentences + _UPPER_BOUND, sentences))

    return compute


def peak_over_rim(a: Analysis) -> Column:
    return calculate(np.subtract, peak_hgl(a), a.layout.nodes.number("rim"))


def peak_over_ground(a: Analysis) -> Column:
    """Along a conduit, with the level straight between the peaks at its two ends."""
    over, level, network = peak_over_rim(a), peak_hgl(a), a.layout.network
    by_rims = calculate(np.maximum, over.take(network.up), over.take(network.down))
    return straight_over_ground(a, by_rims, level.take(network.up), level.take(network.down))


def _surcharge_depth(a: Analysis) -> Column:
    crown = Column.numbers(a.unsteady.crown, "a conduit's crown")
    return calculate(lambda level, top: np.maximum(level - top, 0), peak_hgl(a), crown)


def _surcharge_minutes(a: Analysis) -> Column:
    def minutes(seconds: Floats, depth: Floats) -> Floats:
        return np.where(depth > 0, seconds / 60, 0)

    return calculate(minutes, a.unsteady.of_nodes("surcharge_time"), _surcharge_depth(a))


def _of_links(name: str) -> Compute:
    return lambda a: a.unsteady.column(name, a.layout.conduits.size)


def _continuity_error(a: Analysis) -> Column:
    """A small error says nothing for a run that missed the storm."""
    unsteady = a.unsteady
    if unsteady.trusted and unsteady.missed:
        return Column.numbers([np.nan], unsteady.missed[0])
    return unsteady.continuity_error


def _why_not_cleared(attenuated: Compute) -> Compute:
    def compute(a: Analysis) -> Column:
        column = attenuated(a)
        sentences = np.full(column.data.size, "", dtype=object)
        for why, rows in [*column.missing.items()][::-1] if a.unsteady.asked else ():
            sentences[rows] = f"The simulation does not clear this. That would take {why}."
        return Column.of(sentences)

    return compute


def _add_attenuated(subject: Catalogue, name: str, unit: str, meaning: str, of: Compute) -> None:
    subject.add(name, unit, meaning, of)
    subject.add(
        "why_not_cleared",
        text(),
        f"A sentence on why a simulation gives no {name}; empty if it does, or there is none.",
        _why_not_cleared(of),
    )


def add_peak_facts(conduit: Catalogue, node: Catalogue, site: Catalogue) -> None:
    for catalogue in (conduit, node, site):
        catalogue.add("simulated", FLAG, "Whether a simulation was asked for.", simulated)
    site.add(
        "continuity_error",
        "%",
        "Water that the simulation made or lost.",
        _continuity_error,
    )

    conduit.add(
        "peak_flow", "cfs", "Simulated: the greatest flow held for 10 s.", _of_links("flow")
    )
    conduit.add(
        "peak_depth",
        "ft",
        "Simulated: the greatest depth at mid-length, or at the downstream end if backwater forces"
        " a jump that steady flow lacks.",
        lambda a: a.keep(SimulatedSurface).depth,
    )
    conduit.add(
        "peak_velocity",
        "ft/s",
        "Simulated: the greatest velocity.",
        lambda a: a.keep(SimulatedSurface).velocity,
    )
    _add_attenuated(
        conduit,
        "attenuated_flow",
        "cfs",
        "The design flow, less what a simulation shows that storage and timing take off its peak.",
        lambda a: a.keep(Attenuation).flow,
    )
    _add_attenuated(
        node,
        "attenuated_level",
        "ft",
        "The steady water level at the attenuated flows, with every loss, and at least peak_hgl.",
        lambda a: a.keep(Attenuation).level,
    )
    conduit.add(
        "peak_capacity_ratio",
        "",
        "Simulated: peak flow over full capacity.",
        lambda a: calculate(np.divide, _of_links("flow")(a), a.normal.full_flow),
    )

    node.add("peak_hgl", "ft", "Simulated: the highest level held for 10 s.", peak_hgl)
    node.add(
        "peak_time", "min", "Simulated: when that is.", lambda a: a.unsteady.of_nodes("head_time")
    )
    node.add(
        "surcharge_depth", "ft", "Simulated: that level above the highest crown.", _surcharge_depth
    )
    node.add(
        "surcharge_minutes", "", "Simulated: minutes above the highest crown.", _surcharge_minutes
    )
    node.add(
        "flood_volume",
        "ft3",
        "Simulated: the water lost at the rim.",
        lambda a: a.unsteady.flood_volume,
    )
    for name, steady in (("level", node.compute("water_level")), ("hgl", node.compute("hgl"))):
        key = "water_level" if name == "level" else name
        node.add(
            f"design_{name}", "ft", f"The higher of {key} and peak_hgl.", worse(steady, peak_hgl)
        )
        node.add(f"{name}_basis", text(), BASIS, with_caveats(basis(steady, peak_hgl)))
