"""The rows that rules about utilities run on.

What was found comes first. After it come stand-ins, one for each conduit and each kind of utility
that may be near it unseen. All that a stand-in knows is its kind, so no rule can pass on it.
"""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from checker.analysis.inflows import stack
from checker.analysis.stages import Analysis
from checker.hydraulics.constants import Flags, Rows
from checker.model import Site
from checker.model.utilities import ALL, KINDS, SHAFT
from checker_common.problems import name_some
from criteria.columns import Column, Missing, merge_missing

if TYPE_CHECKING:
    from checker.analysis.utilities.measures import Meetings

NOT_LISTED = (
    "the other utilities, listed under 'utilities:', or 'utilities: none' if there are none"
)
MISPLACED = "utility paths in the same coordinates as the nodes"
_LEAST_DRAIN = 0.32  # ft


def listed_kinds(site: Site) -> tuple[str, ...]:
    """The kinds of which the site has every utility."""
    kinds = site.utilities_complete_for
    if kinds is None:
        return KINDS if site.utilities else ()
    return KINDS if ALL in kinds else tuple(kind for kind in KINDS if kind in kinds)


class Listing:
    """`found` is None for a site without utilities. `listed` is false of a kind left unsaid."""

    def __init__(self, a: Analysis, found: "Meetings | None") -> None:
        self.found, layout = found, a.layout
        self.count = found.size if found else 0
        real = np.flatnonzero(layout.is_pipe | ~layout.closed)
        self._blocks: list[tuple[str, Rows, Missing, bool]] = []
        known = listed_kinds(a.site)
        if not known and not found:
            self._blocks.append(("", real, {NOT_LISTED: np.True_}, False))  # type: ignore[dict-item]
        elif len(known) < len(KINDS):
            have = f"only {name_some(list(known), len(KINDS))}" if known else "none"
            why = (
                f"the other kinds of utility under 'utilities:', as the list is complete for {have}"
                ", or 'utilities_complete_for: all' if there are no more"
            )
            lacks: Any = {why: np.True_}
            self._blocks += [(kind, real, lacks, False) for kind in KINDS if kind not in known]
        if found:
            self._add_unplaced(found, real)
            _note(a, found)
        own = [found.conduit] if found else []
        self.conduit: Rows = np.concatenate([real[:0], *own, *(item[1] for item in self._blocks)])
        self.size = self.conduit.size

    def _add_unplaced(self, found: "Meetings", real: Rows) -> None:
        bodies = found.bodies
        drawn = {item.kind for item in bodies.utilities.elements if item.path}
        lost = real[Column(np.zeros(bodies.length.size), bodies.unplaced).unknown[real]]
        for kind in filter(drawn.__contains__, KINDS):
            if lost.size:
                lacks = {why: rows[lost] for why, rows in bodies.unplaced.items()}
                self._blocks.append((kind, lost, lacks, True))
            if kind in bodies.misplaced_kinds:
                self._blocks.append((kind, real, {MISPLACED: np.ones(real.size, dtype=bool)}, True))

    def _by_block(self, values: list[Any], dtype: type) -> np.ndarray:
        return np.repeat(np.array(values, dtype=dtype), [item[1].size for item in self._blocks])

    @cached_property
    def _lacks(self) -> Missing:
        reasons = dict.fromkeys(why for item in self._blocks for why in item[2])
        return merge_missing(
            {
                why: np.concatenate(
                    [
                        np.broadcast_to(lacks.get(why, False), rows.size)
                        for _, rows, lacks, _ in self._blocks
                    ]
                )
                for why in reasons
            }
        )

    def column(self, of_found: "Callable[[Any], Column]", blank: Any) -> Column:
        """A value of what was found, which the stand-ins lack."""
        dtype = object if isinstance(blank, str) else type(blank)
        rest = Column(np.full(self.size - self.count, blank, dtype), self._lacks)
        return self._joined(of_found, rest)

    def _joined(self, of_found: "Callable[[Any], Column]", rest: Column) -> Column:
        if not (self.found and self.count):
            return rest
        first = of_found(self.found).sized(self.count)
        return stack(first, rest) if rest.data.size else first

    @property
    def kind(self) -> Column:
        kinds = self._by_block([item[0] for item in self._blocks], object)
        rest = Column(kinds, merge_missing(self._lacks, within=kinds == ""))
        return self._joined(
            lambda found: found.bodies.utilities.text("kind").take(found.utility), rest
        )

    @property
    def listed(self) -> Flags:
        rest = self._by_block([item[3] for item in self._blocks], bool)
        return np.append(np.ones(self.count, dtype=bool), rest)


def crossings(a: Analysis) -> Listing:
    """Use it through `a.keep`."""
    if not a.site.utilities:
        return Listing(a, None)
    from checker.analysis.utilities.measures import Crossings

    return Listing(a, a.keep(Crossings))


def parallel_runs(a: Analysis) -> Listing:
    """Use it through `a.keep`."""
    if not a.site.utilities:
        return Listing(a, None)
    from checker.analysis.utilities.measures import Runs

    return Listing(a, a.keep(Runs))


def _note(a: Analysis, found: "Meetings") -> None:
    """What the clearances take for granted."""
    layout, given = a.layout, found.bodies.utilities
    if layout.conduits.copies:  # a trial's assumptions are never shown
        return
    pieces = found.bodies.pieces
    ours = np.bincount(pieces.conduit, minlength=layout.conduits.size) > 0
    theirs = np.bincount(pieces.utility, minlength=given.size) > 0
    kinds, ids = given.text("kind").data, given.text("id").data
    theirs &= kinds != "well"
    theirs[kinds == "other"] &= ~np.array(
        [x.startswith(SHAFT) for x in ids[kinds == "other"]], bool
    )
    inside = "Clearances are measured to the inside of {}, and so are too large. Add 'wall'."
    sentences = {
        inside: layout.is_pipe & ~layout.conduits.has("wall"),
        "Clearances are measured to the inside face of channel {}.": ~layout.closed,
        "For clearances, the barrels of {} are taken to touch each other.": layout.barrels > 1,
        "For clearances, force main {} is taken as straight between its inverts.": layout.pumped,
    }
    for sentence, rows in sentences.items():
        a.assumptions.about(ours & rows, layout.conduit_ids, sentence)
    level = given.has("invert") & ~given.has("crosses") & ~given.has("invert_end")
    _, name, listed = np.unique(ids, return_inverse=True, return_counts=True)
    for sentence, rows in (
        (
            "Utility {} has no 'path', so it is measured only to the pipes that it is listed for."
            " List it for each pipe that it crosses or is near.",
            ~given.has("path") & (listed[name] < layout.conduits.size),
        ),
        (inside.replace("{}", "utility {}"), ~given.has("wall")),
        ("Utility {} has one invert, and is taken to be level.", level),
        (
            "Storm drain {} is under 4 in (100 mm) across. If its size is in feet, add the unit.",
            (kinds == "storm") & (given.floats("diameter") < _LEAST_DRAIN),
        ),
    ):
        if named := list(dict.fromkeys(ids[theirs & rows].tolist())):
            a.assumptions.add(sentence.format(name_some(named)))
    if any(load.lateral for load in a.site.loads):
        a.assumptions.add(
            "A load's 'lateral' has no line in plan, so it is not checked against utilities."
            " To check one, give it as a pipe."
        )
