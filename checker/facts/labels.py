"""Facts that hold what a site says of an element against what the element is."""

import numpy as np

from checker.analysis.field_scopes import out_of_place, stated
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Compute
from criteria.columns import Column
from criteria.vocabulary import FLAG, text


def _misplaced_fields(catalogue: Catalogue, section: str) -> Compute:
    def compute(a: Analysis) -> Column:
        said = np.full(catalogue.size(a), "", dtype=object)
        for path, need, rows in out_of_place(a, section, telling=True):
            sentence = f"'{path}' is for {need.words}."
            said[rows] += np.where(said[rows] == "", sentence, f" {sentence}").astype(object)
        return Column.of(said)

    return compute


def _has_misplaced_field(catalogue: Catalogue) -> Compute:
    return lambda a: Column.of(catalogue.compute("misplaced_fields")(a).data != "")


def _denies_debris(a: Analysis) -> Column:
    denied = np.zeros(a.layout.conduits.size, dtype=bool)
    for name in ("debris", "below_debris_basin"):
        gives = a.keep(stated)["conduits"].rows
        yes = gives(name, denials=False)
        if yes.any() and (no := gives(name) & ~yes).any():
            denied |= no & getattr(a.roles, name).true
    return Column.of(denied)


def add_label_facts(conduit: Catalogue, node: Catalogue) -> None:
    conduit.add(
        "denies_debris",
        FLAG,
        "Whether it says no to `debris` or `below_debris_basin`, though a pipe above it says yes.",
        _denies_debris,
    )
    for catalogue, section in ((conduit, "conduits"), (node, "nodes")):
        catalogue.add(
            "misplaced_fields",
            text(),
            "A sentence for each of its fields that describes another kind of element.",
            _misplaced_fields(catalogue, section),
        )
        catalogue.add(
            "has_misplaced_field",
            FLAG,
            "Whether it has such a field.",
            _has_misplaced_field(catalogue),
        )
