"""Facts of the places where the site's own conduits cross each other, or pass its structures."""

from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.facts.conduits import CONDUIT
from checker.facts.nodes import NODE
from checker.facts.places import Places
from checker.hydraulics.constants import Rows
from criteria.columns import Column
from criteria.vocabulary import FLAG, Link
from criteria.wording import display

if TYPE_CHECKING:
    from checker.analysis.utilities.own_crossings import OwnCrossings


def _found(a: Analysis) -> "OwnCrossings | None":
    """A site that is not placed in plan has none, and is told so if it speaks of utilities."""
    if not (a.layout.nodes.has("x").any() or a.site.origin.on_grid):
        if a.layout.conduits.size > 1 and (a.site.utilities or a.site.utilities_complete_for):
            a.assumptions.add(
                "The nodes have no x and y, so no clash between the site's own conduits is looked"
                " for."
            )
        return None
    from checker.analysis.utilities.own_crossings import own_crossings

    return own_crossings(a)


def _conduits(a: Analysis) -> Rows:
    return found.conduit if (found := a.keep(_found)) else np.empty(0, np.intp)


def _others(a: Analysis) -> Rows:
    found = a.keep(_found)
    return np.where(found.at_node, -1, found.other) if found else np.empty(0, np.intp)


def _places(a: Analysis) -> Places:
    conduits = CONDUIT.places(a)
    if not ((found := a.keep(_found)) and found.conduit.size):
        return conduits[_conduits(a)]
    others = conduits.followed_by(NODE.places(a))[found.other + found.at_node * conduits.id.size]
    unit, factor = display("ft", a.site.units == "si")
    stations = (found.part * a.layout.length.floats[found.conduit] / factor).round(1)
    parts = [
        f"{kind} {id_}" + f", {at:zg} {unit} from the upstream end" * (at == at)
        for kind, id_, at in zip(others.kind, others.id, stations.tolist(), strict=True)
    ]
    return conduits[found.conduit].but(part=parts, utility=others.id)


CONDUIT_CROSSING = Catalogue(
    "conduit_crossing",
    "A place where a conduit crosses or overlaps another of the site's in plan, or one of its"
    " structures, and does not join it. Its findings are on the conduit; of two, on the new one.",
    lambda a: _conduits(a).size,
    _places,
)
CONDUIT_CROSSING.link("pipe", Link("conduit", "the pipe"), _conduits)
CONDUIT_CROSSING.link("other", Link("conduit", "the other pipe"), _others)
CONDUIT_CROSSING.add(
    "clearance",
    "ft",
    "Vertical, outside to outside; at a structure, from its rim or floor. Negative in a clash.",
    lambda a: found.clearance if (found := a.keep(_found)) else Column(np.empty(0)),
)
CONDUIT_CROSSING.add(
    "existing",
    FLAG,
    "Whether both are existing.",
    lambda a: Column(found.existing if (found := a.keep(_found)) else np.empty(0, dtype=bool)),
)
