"""Facts of the figures that a study prints."""

import re

import numpy as np

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.facts.conduits import CONDUIT
from checker.facts.nodes import NODE
from checker.facts.places import Places
from checker_common.units import unit_named
from criteria.columns import Column, choose
from criteria.vocabulary import FLAG, text

_LEVEL = re.compile(
    r"^(hgl|egl|invert|crown)_(up|down)$|(^|_)(hgl|egl|level)$|^(rim|headwater|tailwater)$"
)


def _places(a: Analysis) -> Places:
    figures, names = a.site.origin.figures, ("kind", "id", "location", "unit")
    return Places.of(
        len(figures), **{name: [getattr(item, name) for item in figures] for name in names}
    )


def _computed(a: Analysis) -> Column:
    figures, layout = a.site.origin.figures, a.layout
    result = Column.of(np.zeros(len(figures)))
    for catalogue, given in ((CONDUIT, layout.conduits), (NODE, layout.nodes)):
        own = np.array([(item.kind == "node") == (catalogue is NODE) for item in figures])
        rows = given.rows(item.id for item in figures)
        facts = np.array([item.fact for item in figures])
        for fact in dict.fromkeys(facts[own].tolist()):
            result = choose(own & (facts == fact), catalogue.compute(fact)(a).take(rows), result)
    return Column(result.data / [unit_named(item.unit).factor for item in figures], result.missing)


def _own(a: Analysis, name: str) -> Column:
    return Column.of([getattr(figure, name) for figure in a.site.origin.figures])


def _words(a: Analysis, name: str) -> Column:
    words = [getattr(figure, name) for figure in a.site.origin.figures]
    return Column.optional([word.replace("_", " ") or None for word in words], "", name)


def _is_level(a: Analysis) -> Column:
    return Column.of(
        np.array([bool(_LEVEL.search(item.fact)) for item in a.site.origin.figures], bool)
    )


def _level_error(a: Analysis) -> Column:
    computed, factors = (
        a.keep(_computed),
        [unit_named(item.unit).factor for item in a.site.origin.figures],
    )
    error = np.abs(computed.data - _own(a, "value").data) - _own(a, "digit").data / 2
    return Column(np.maximum(error, 0) * factors, computed.missing)


FIGURE = Catalogue(
    "figure",
    "A figure from a `--submitted` table or an imported file. Its numbers are in its own unit.",
    lambda a: len(a.site.origin.figures),
    _places,
)
FIGURE.add("quantity", text(), "The fact that it gives.", lambda a: _words(a, "fact"))
FIGURE.add("unit", text(), "Its unit.", lambda a: _words(a, "unit"))
FIGURE.add("printed", "", "As the study prints it.", lambda a: _own(a, "value"))
FIGURE.add("last_digit", "", "One unit of its last printed digit.", lambda a: _own(a, "digit"))
FIGURE.add("computed", "", "As it is computed here.", _computed)
FIGURE.add(
    "by_other_method",
    FLAG,
    "Whether it is an imported file's stored result, which follows that program's own methods.",
    lambda a: Column.of(np.array([bool(item.program) for item in a.site.origin.figures], bool)),
)
FIGURE.add("is_level", FLAG, "Whether it is an elevation.", _is_level)
FIGURE.add("level_error", "ft", "How far off a level is, beyond its rounding.", _level_error)
