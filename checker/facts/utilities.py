"""Facts of the places where other utilities cross the conduits, or come near them."""

from collections.abc import Callable
from operator import attrgetter
from typing import TYPE_CHECKING, Any

import numpy as np

from checker.analysis.existing import existing
from checker.analysis.stages import Analysis
from checker.analysis.utilities.listing import Listing, crossings, parallel_runs
from checker.facts.catalogue import Catalogue
from checker.facts.conduits import CONDUIT
from checker.facts.nodes import NODE
from checker.facts.places import Places
from checker.model.utilities import KINDS
from criteria.columns import Column, choose
from criteria.vocabulary import FLAG, Link, Type, number, text
from criteria.wording import display

if TYPE_CHECKING:
    from checker.analysis.utilities.measures import Groups, Meetings, Passes

_NOUNS = {
    "water": "water main",
    "reclaimed": "reclaimed water main",
    "sanitary": "sewer",
    "storm": "storm drain",
    "well": "well",
    "other": "utility",
}
_FEET = number("ft")


def _names(found: "Groups") -> list[str]:
    utilities = map(found.bodies.utilities.elements.__getitem__, found.utility.tolist())
    return [f"{_NOUNS.get(item.kind, f'{item.kind} line')} {item.id}" for item in utilities]


def _ids(found: "Groups | None") -> list[str]:
    return _field("id", "text")(found).data.tolist() if found and found.size else []


def _places(a: Analysis, rows: Listing, words: str) -> Places:
    places, parts = CONDUIT.places(a)[rows.conduit], [""] * rows.size
    if rows.found and not a.layout.conduits.copies:  # a trial's findings are never put into words
        unit, factor = display("ft", a.site.units == "si")
        stations = (rows.found.station.floats / factor).round(1).tolist()
        parts[: rows.count] = [
            f"{name}, {words} {at:zg} {unit} from the upstream end" if at == at else name
            for name, at in zip(_names(rows.found), stations, strict=True)
        ]
    return places.but(part=parts, utility=_ids(rows.found) + [""] * (rows.size - rows.count))


def _field(name: str, read: str) -> "Callable[[Groups], Column]":
    def of_found(found: "Groups") -> Column:
        column: Column = getattr(found.bodies.utilities, read)(name).take(found.utility)
        return Column(column.data, {f"the utility's {why}": x for why, x in column.missing.items()})

    return of_found


def _is_old(found: "Groups") -> np.ndarray:
    return np.asarray(_field("status", "text")(found).data == "existing")


def _encasement(found: "Meetings") -> Column:
    kind, encased = found.bodies.layout.conduits.text("encasement"), found.encased
    named = choose(encased.data, kind.take(found.conduit), Column(np.array("none", dtype=object)))
    return Column.of(named.data, encased.missing)


def _subject(name: str, meaning: str, listing: Callable[[Analysis], Listing], at: str) -> Catalogue:
    def add(
        fact: str, type_: Type, about: str, read: Callable[[Any], Column] | None = None
    ) -> None:
        of_found = read or attrgetter(fact)
        subject.add(fact, type_, about, lambda a: a.keep(listing).column(of_found, type_.blank))

    def both_old(a: Analysis) -> Column:
        rows = a.keep(listing)
        theirs = rows.column(lambda found: Column.of(_is_old(found)), False).true
        return Column.of(theirs & a.keep(existing).conduits[rows.conduit])

    subject = Catalogue(
        name, meaning, lambda a: a.keep(listing).size, lambda a: _places(a, a.keep(listing), at)
    )
    subject.present = lambda a: a.keep(listing).column(lambda _: Column.of(True), False)
    subject.link("pipe", Link("conduit", "the pipe"), lambda a: a.keep(listing).conduit)
    subject.add("kind", text(*KINDS), "What the utility carries.", lambda a: a.keep(listing).kind)
    subject.add(
        "listed",
        FLAG,
        "False where the site does not say whether there is such a utility.",
        lambda a: Column.of(a.keep(listing).listed),
    )
    subject.add("existing", FLAG, "Whether the pipe and the utility are both existing.", both_old)
    add("utility", text(), "The utility's id.", _field("id", "text"))
    add("diameter", number("in"), "The utility's diameter.", _field("diameter", "number"))
    add("material", text(), "The utility's material.", _field("material", "text"))
    add("status", text("existing", "proposed"), "The utility's status.", _field("status", "text"))
    add(
        "utility_encased",
        FLAG,
        "Whether the site says that the utility is encased.",
        lambda found: Column.of(_field("encased", "flag")(found).true),
    )
    add("encased", FLAG, "Whether the site says that the pipe is encased, over all of this place.")
    add("encasement", text("concrete", "casing", "none"), "What it is encased in.", _encasement)
    add("station", _FEET, "Where they are nearest in plan, from the pipe's upstream end.")
    add("angle", number("deg"), "Between the two in plan there, from 0 to 90.")
    add("utility_invert", _FEET, "The utility's invert there.")
    add("pipe_invert", _FEET, "The pipe's invert there.")
    add("utility_above", FLAG, "Whether the utility is the higher, by their centers.")
    add(
        "vertical",
        _FEET,
        "The least height of the utility's underside over the pipe's top; negative if it is lower.",
    )
    if listing is crossings:
        add(
            "clearance",
            _FEET,
            "Vertical, outside to outside, whichever is above; negative in a clash.",
        )
        add("encased_length", _FEET, "How far the pipe's encasement runs on the shorter side.")
    else:
        add(
            "horizontal", _FEET, "The least distance in plan, edge to edge; negative in an overlap."
        )
        add("vertical_clearance", _FEET, "As `vertical`, but whichever of the two is above.")
        add("clearance", _FEET, "The least distance in any direction; negative in a clash.")
        add("length", _FEET, "How much of the pipe it runs beside.")
    label = f"a {name.replace('_', ' ')}"
    CONDUIT.link(f"{name}s", Link(name, label, many=True), lambda a: a.keep(listing).conduit)
    return subject


CROSSING = _subject(
    "crossing",
    "A place where a utility passes over or under a conduit. Its findings are on the conduit.",
    crossings,
    "crossing",
)
PARALLEL_RUN = _subject(
    "parallel_run",
    "A utility or well that comes near a conduit other than by crossing it. Its findings are on the"
    " conduit. Levels and `length` are of the part that is nearer than the rules allow.",
    parallel_runs,
    "nearest",
)


def _passes(a: Analysis) -> "Passes | None":
    if not a.site.utilities:
        return None
    from checker.analysis.utilities.measures import Passes

    with np.errstate(all="ignore"):
        return Passes(a)


def _of_passes(read: "Callable[[Passes], Column]", blank: Any) -> Callable[[Analysis], Column]:
    return lambda a: read(x) if (x := a.keep(_passes)) else Column.optional([], blank, "")


def _nodes(a: Analysis) -> np.ndarray:
    return found.node if (found := a.keep(_passes)) else np.empty(0, np.intp)


def _structures(a: Analysis) -> Places:
    found = a.keep(_passes)
    return NODE.places(a)[_nodes(a)].but(part=_names(found) if found else [], utility=_ids(found))


UTILITY_AT_NODE = Catalogue(
    "utility_at_node",
    "A utility that overlaps a structure in plan. Its findings are on the node.",
    lambda a: _nodes(a).size,
    _structures,
)
UTILITY_AT_NODE.link("node", Link("node", "the node"), _nodes)
UTILITY_AT_NODE.add(
    "kind", text(*KINDS), "What the utility carries.", _of_passes(_field("kind", "text"), "")
)
UTILITY_AT_NODE.add(
    "clearance",
    _FEET,
    "Over the rim or under the lowest invert; negative if it enters the structure.",
    _of_passes(attrgetter("clearance"), 0.0),
)
UTILITY_AT_NODE.add(
    "existing",
    FLAG,
    "Whether the structure and the utility are both existing.",
    lambda a: Column.of(
        _of_passes(lambda found: Column.of(_is_old(found)), False)(a).data
        & a.keep(existing).nodes[_nodes(a)]
    ),
)
