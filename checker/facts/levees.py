"""Facts of levees."""

import numpy as np

from checker.analysis.given import Given
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.facts.conduits import CONDUIT
from checker.facts.places import Places
from checker.hydraulics.constants import Rows
from checker.model.levees import Gradation, Levee
from criteria.columns import Column, choose
from criteria.logic import calculate, either, first_known
from criteria.vocabulary import FLAG


def given_levees(a: Analysis) -> Given:
    return Given(a.site.levees, copies=a.site.copy_numbers("levees"))


def _channels(a: Analysis) -> Rows:
    return a.layout.conduits.rows(a.keep(given_levees).references("channel"))


def _curved(a: Analysis) -> Column:
    bent = Column(a.layout.conduits.has("bend")).follow(_channels(a), "the channel").true
    return either(Column(bent), a.keep(given_levees).flag("curved"))


def _velocity(a: Analysis) -> Column:
    levees = a.keep(given_levees)
    given = levees.number("velocity")
    if not (beside := levees.has("channel")).any():
        return given
    computed = CONDUIT.compute("max_velocity")(a).follow(_channels(a), "the channel")
    return choose(beside, calculate(np.maximum, computed, first_known(given, computed)), given)


def _add_gradation(name: str) -> None:
    LEVEE.add_fields(Gradation, lambda a: a.keep(given_levees).part(name), f"{name}_")


LEVEE = Catalogue(
    "levee",
    "A lined bank.",
    lambda a: len(a.site.levees),
    lambda a: Places.listed(a.keep(given_levees), "levee"),
)
LEVEE.add_fields(Levee, lambda a: a.keep(given_levees))
LEVEE.add("velocity", "ft/s", "As given, or its channel's greatest if that is more.", _velocity)
LEVEE.add("curved", FLAG, "Whether it, or its channel, is on a curve.", _curved)
for _name in ("rock", "filter", "base"):
    _add_gradation(_name)
