"""Facts of the places where the site's own conduits cross each other."""

from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.existing import existing
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.facts.conduits import CONDUIT
from checker.facts.places import Places
from checker.hydraulics.constants import Rows
from criteria.columns import Column
from criteria.vocabulary import FLAG, Link
from criteria.wording import display

if TYPE_CHECKING:
    from checker.analysis.utilities.own_crossings import OwnCrossings


def _found(a: Analysis) -> "OwnCrossings | None":
    """As with other utilities, clashes are looked for only where the site speaks of them."""
    if not (a.site.utilities or a.site.utilities_complete_for):
        return None
    if not (a.layout.nodes.has("x").any() or a.site.origin.on_grid):
        return None
    from checker.analysis.utilities.own_crossings import own_crossings

    return own_crossings(a)


def _pairs(a: Analysis) -> Rows:
    return found.pair if (found := a.keep(_found)) else np.empty((2, 0), np.intp)


def _places(a: Analysis) -> Places:
    ours, theirs = (CONDUIT.places(a)[rows] for rows in _pairs(a))
    if not (found := a.keep(_found)):
        return ours
    unit, factor = display("ft", a.site.units == "si")
    stations = (found.part[0] * a.layout.length.floats[found.pair[0]] / factor).round(1)
    parts = [
        f"{kind} {id_}" + f", crossing {at:zg} {unit} from the upstream end" * (at == at)
        for kind, id_, at in zip(theirs.kind, theirs.id, stations.tolist(), strict=True)
    ]
    return ours.but(part=parts, utility=theirs.id)


CONDUIT_CROSSING = Catalogue(
    "conduit_crossing",
    "A place where two of the site's own conduits cross in plan and do not join. Its findings are"
    " on one of them, which is the new one if the other is existing.",
    lambda a: _pairs(a).shape[1],
    _places,
)
CONDUIT_CROSSING.link("pipe", Link("conduit", "the pipe"), lambda a: _pairs(a)[0])
CONDUIT_CROSSING.link("other", Link("conduit", "the other pipe"), lambda a: _pairs(a)[1])
CONDUIT_CROSSING.add(
    "clearance",
    "ft",
    "Vertical, outside to outside, where the centers cross; negative in a clash.",
    lambda a: found.clearance if (found := a.keep(_found)) else Column(np.empty(0)),
)
CONDUIT_CROSSING.add(
    "existing",
    FLAG,
    "Whether both are existing.",
    lambda a: Column.of(a.keep(existing).conduits[_pairs(a)].all(axis=0)),
)
