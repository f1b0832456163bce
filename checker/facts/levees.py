"""Facts of levees."""

import numpy as np

from checker.analysis.given import Given
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Place
from checker.facts.conduits import CONDUIT
from checker.model.levees import Gradation, Levee
from criteria.columns import Column, choose
from criteria.logic import calculate, first_known


def _levees(a: Analysis) -> Given:
    return Given(a.site.levees)


def _velocity(a: Analysis) -> Column:
    levees = a.keep(_levees)
    given = levees.number("velocity")
    if not (beside := levees.has("channel")).any():
        return given
    row_of = {id_: row for row, id_ in enumerate(a.layout.conduit_ids)}
    rows = np.array([row_of.get(id_, -1) for id_ in levees.values("channel")], dtype=np.intp)
    computed = CONDUIT.compute("max_velocity")(a).follow(rows, "the channel")
    return choose(beside, calculate(np.maximum, computed, first_known(given, computed)), given)


def _add_gradation(name: str) -> None:
    LEVEE.add_fields(Gradation, lambda a: a.keep(_levees).part(name), f"{name}_")


LEVEE = Catalogue(
    "levee",
    "A lined bank.",
    lambda a: len(a.site.levees),
    lambda a, row: Place("levee", a.site.levees[row].id, a.site.levees[row].location),
)
LEVEE.add_fields(Levee, lambda a: a.keep(_levees))
LEVEE.add("velocity", "ft/s", "As given, or its channel's greatest if that is more.", _velocity)
for _name in ("rock", "filter", "base"):
    _add_gradation(_name)
