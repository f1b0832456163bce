"""Nodes that several lines leave, one of which may carry none of the flow.

The flow is divided among a node's outlets, so a line that should not be there relieves the others.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from checker.model.fields import LOCATION_KEY
from checker.readers.draft import CONDUITS, PARALLEL, Draft, Entry, text_of
from checker.readers.sheet import Path2D, Sheet
from checker_common.problems import name_some

_NEEDS = "a 'share' where lines that may not all be in use leave one node, or a corrected map"
_DISUSED = re.compile(
    r"aband|(?<![a-z])(?:abnd?|abd|demo|dead)(?![a-z])|demol|retired|remove|replaced|plugged"
    r"|inactive|decommis|not in (?:use|service)|out of service"
)
# Headings under which a code or a date may mark a line that is gone, or is of another system.
_OF_STATE = re.compile(
    r"status|stat$|lifec|active|aband|retire|remov|(?:water|sewer)_?type|^system"
)
_LIVE = re.compile(
    r"e|ex|exist\w*|as.?built|p|n|prop\w*|new|planned|future|active|in.?service|in.?use"
)
_SAME_INVERT = 0.05  # ft
_APART = 20  # tolerances, between the outlets of one large structure
_MOST_OUTLETS = 12  # of one node that are compared


class Line(NamedTuple):
    """A conduit, and the row of a layer that it came from."""

    entry: Entry
    sheet: Sheet
    row: int

    @property
    def shape(self) -> Path2D:
        """Empty if it is not drawn, or is drawn as a point."""
        shape = (self.sheet.shapes or ())[self.row]
        return shape if len(shape) > 1 else ()

    @property
    def id(self) -> str:
        return text_of(self.entry, "id")

    def words(self) -> dict[str, str]:
        """Its cells by their headings, and its layer's name, all in small letters."""
        cells = [*zip(self.sheet.rows[0], self.sheet.rows[self.row], strict=False)]
        cells.append(("", self.sheet.title))
        return {key.lower(): "" if x is None else str(x).strip().lower() for key, x in cells}


def doubt_forks(lines: Sequence[Line], draft: Draft) -> None:
    """Leaves the flow below such a node unknown, unless the layer says how it divides."""
    conduits = draft.entries(*CONDUITS)
    starts = Counter(text_of(entry, "from") for entry in conduits)
    if len(starts) == len(conduits):
        return
    outlets: dict[str, dict[str, Line]] = defaultdict(dict)  # by id, as a repeat is a bad row
    for line in lines:
        if starts[start := text_of(line.entry, "from")] > 1:
            outlets[start].setdefault(line.id, line)
    doubted: dict[str, dict[str, list[Line]]] = defaultdict(dict)
    for node, found in outlets.items():
        fork = list(found.values())[:_MOST_OUTLETS]
        if _is_divided([line.entry for line in fork]):
            starts[node] = 1
        elif sentence := next(_doubts(fork, starts), ""):
            doubted[sentence][node] = fork
    for sentence, forks in doubted.items():
        ids = [line.id for fork in forks.values() for line in fork]
        draft.notices.append(
            f"{sentence.format(name_some(ids))} The flow below is not checked until that is"
            " corrected, or they are given a 'share'."
        )
        for node, fork in forks.items():
            doubt = draft.unmodelled(_NEEDS, fork[0].entry[LOCATION_KEY], flow_below=[node])
            keys = {(id(line.entry), key) for line in fork for key in ("share", "from")}
            draft.settled_by[id(doubt)] = keys, draft.notices[-1]
            starts[node] = 1
    reaches: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for entry in conduits:  # a table beside the map may have one of them
        if starts[start := text_of(entry, "from")] > 1:
            reaches[start, text_of(entry, "to")][text_of(entry, "id")] = None
    parallel = [id_ for ids in reaches.values() if len(ids) > 1 for id_ in ids]
    draft.note(PARALLEL, parallel, at_top=True)
    ways = Counter(start for start, _ in reaches)
    draft.note(
        "Lines lead from {} to more than one node, and may share the flow. Remove any that is out"
        " of use, or give it a 'share'.",
        [node for node, count in ways.items() if count > 1],
        at_top=True,
    )


def _is_divided(outlets: Sequence[Entry]) -> bool:
    """Whether the user has said what some outlet takes, or the flow in each is given."""
    return any("share" in item for item in outlets) or all("flow" in item for item in outlets)


def _doubts(fork: Sequence[Line], draining: Container[str]) -> Iterator[str]:
    for first, second in combinations(fork, 2):
        if _coincide(first, second):
            yield "Of {}, one is drawn over another, and may be a copy or may have been replaced."
        elif math.dist(first.shape[0], second.shape[0]) > _APART * first.sheet.tolerance:
            yield "Of {}, one is drawn from another place, and may be a part of a split line."
        if _count_each_other(first.entry, second.entry):
            yield "Of {}, one may be drawn for a barrel that the other already counts."
        if _differ_in_state(first.words(), second.words()):
            yield "Of {}, one may be out of use or of another system, as its fields show."
        for line, other in ((first, second), (second, first)):
            if line.entry.get("to") not in draining and _could_enter(line, other):
                yield "Of {}, one leads nowhere, and may be drawn against its flow."


def _coincide(first: Line, second: Line) -> bool:
    """Whether one of two lines lies along the other, or either is not drawn."""
    import shapely

    if not (first.shape and second.shape):
        return True
    short, long = sorted(map(shapely.LineString, (first.shape, second.shape)), key=shapely.length)
    points = shapely.line_interpolate_point(short, [at / 8 for at in range(9)], normalized=True)
    return bool(shapely.distance(points, long).max() <= first.sheet.tolerance)


def _count_each_other(first: Entry, second: Entry) -> bool:
    barrels = first.get("barrels", 1)
    return bool(first.get("to") == second.get("to") and second.get("barrels") == barrels > 1)


def _differ_in_state(first: dict[str, str], second: dict[str, str]) -> bool:
    for heading in first.keys() | second.keys():
        pair = {first.get(heading, ""), second.get(heading, "")}
        if len(pair) == 1:
            continue
        if any(map(_DISUSED.search, pair)):
            return True
        shared = heading in first and heading in second
        if shared and _OF_STATE.search(heading) and not all(map(_LIVE.fullmatch, pair - {""})):
            return True
    return False


def _could_enter(line: Line, outlet: Line) -> bool:
    """Whether a line that only the drawing directs could fall into the node, and on by `outlet`."""
    lower = line.entry.get("invert_down", math.inf)
    floor = outlet.entry.get("invert_up", -math.inf)
    return line.row in line.sheet.placed and bool(lower >= floor - _SAME_INVERT)
