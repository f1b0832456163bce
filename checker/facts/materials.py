"""Facts that bear on what a conduit may be made of."""

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from criteria.columns import Column
from criteria.vocabulary import FLAG


def _below_abrasive(a: Analysis) -> Column:
    given = a.layout.conduits
    marked = given.flag("abrasive").true
    settled = given.flag("below_debris_basin").true & ~marked
    return Column.of(a.layout.network.below(marked, settled))


def add_material_facts(conduit: Catalogue) -> None:
    conduit.add(
        "below_abrasive",
        FLAG,
        "Whether it or a pipe above it is marked abrasive, with no debris basin between.",
        _below_abrasive,
    )
