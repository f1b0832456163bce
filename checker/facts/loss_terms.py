"""Facts of the method that gives a structure its level."""

import numpy as np

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Compute
from criteria.columns import Column
from criteria.vocabulary import text

_ACCESS_HOLE = "a structure whose losses are by HEC-22's method"
# A fact's name: its field in `hydraulics.access_holes.Terms`, its unit and its meaning.
TERMS = {
    "outlet_energy": ("outlet_energy", "ft", "Ei: the outlet's energy above its invert."),
    "discharge_intensity": ("intensity", "", "DI of a barrel of the outlet."),
    "initial_energy": ("initial", "ft", "Eai: the higher of outlet and inlet control."),
    "benching_coefficient": ("benching", "", "CB, for its floor."),
    "angle_coefficient": ("angle", "", "Cθ, for the inflows that do not plunge."),
    "plunge_coefficient": ("plunge", "", "CP, for those that do."),
    "added_energy": ("added", "ft", "Ha: those three times Eai less Ei, if that is positive."),
    "structure_energy": ("energy", "ft", "Ea: its energy level above the outlet's invert."),
}


def _term(field: str) -> Compute:
    def compute(a: Analysis) -> Column:
        values = np.full(a.layout.nodes.size, np.nan)
        if a.structures.chosen.access_holes:
            values = getattr(a.levels.terms, field)
        return a.grades.of_nodes(values, _ACCESS_HOLE)

    return compute


def _control(a: Analysis) -> Column:
    initial, by_outlet = _term("initial")(a), _term("outlet_control")(a)
    names = np.where(by_outlet.floats >= initial.floats, "outlet", "inlet")
    return Column.of(names.astype(object), initial.missing)


def add_loss_terms(conduit: Catalogue, node: Catalogue) -> None:
    node.add(
        "loss_method",
        text("wspg", "hec22", "k", "culvert"),
        "The method that gives its level.",
        lambda a: a.structures.chosen.name,
    )
    node.add("loss_k", "", "Under `k`: the K that is used.", lambda a: a.structures.chosen.k)
    node.add(
        "loss_by_k",
        "ft",
        "Under `k`: that K times the outlet's velocity head.",
        lambda a: a.levels.loss_by_k,
    )
    for name, (field, unit, meaning) in TERMS.items():
        node.add(name, unit, f"Under `hec22`, {meaning}", _term(field))
    node.add("initial_control", text("outlet", "inlet"), "Which of the two gives Eai.", _control)
    conduit.add(
        "exit_loss",
        "ft",
        "Under `hec22`, Ho: the loss as it enters a structure or the tailwater.",
        lambda a: a.grades.of_conduits(a.levels.exit_losses, "an end by HEC-22's method"),
    )
