"""What a map's lines leave in doubt about the network that was built from them."""

import math
from collections import Counter, defaultdict
from collections.abc import Container, Sequence
from itertools import pairwise

from checker.model.fields import LOCATION_KEY
from checker.readers.draft import CONDUITS, Draft, Entry, text_of
from checker.readers.maps.fittings import drop_fittings
from checker.readers.maps.forks import Line, doubt_forks
from checker.readers.maps.joining import Point
from checker.readers.maps.turns import add_turns, note_crossings
from checker.readers.sheet import Path2D, Sheet
from checker_common.problems import Problem, name_some

_REACH = 10  # tolerances, within which a line that stops short may be meant to join another
_ROUNDING = 0.0051  # ft, of a measured length
_PUMPED = "lift_station"
_NOT_JOINED = "a node where a line that ends beside this network joins it, or a wider tolerance"
_LEFT_OUT = "a pipe in use to carry on the flow that reaches one that is left out"
_NOT_DRAWN = "the downstream node of each pipe that is not drawn on the map"


def review(sheets: Sequence[Sheet], draft: Draft) -> None:
    """Sees that no flow is lost in silence where a line is not drawn, or does not join."""
    conduits = {entry.get(LOCATION_KEY): entry for entry in draft.entries(*CONDUITS)}
    lines: list[tuple[Entry, Path2D]] = []
    placed: list[tuple[Entry, Path2D]] = []
    undrawn, found, idle = [], [], []
    for sheet in sheets:
        rows = {row: conduits.get(sheet.where(row)) for row in range(1, len(sheet.shapes or ()))}
        for row, entry in rows.items():
            if entry:
                found.append(Line(entry, sheet, row))
            elif sheet.shapes and len(sheet.shapes[row]) > 1:
                idle.append(sheet.shapes[row])
            if entry and sheet.shapes and len(sheet.shapes[row]) > 1:
                lines.append((entry, sheet.shapes[row]))
                placed += lines[-1:] * (row in sheet.placed)
            elif entry and row in sheet.placed:
                undrawn.append(entry)
        _note_broken(sheet, [(entry, row) for row in sheet.broken if (entry := rows[row])], draft)
    _refuse_dots([entry for entry, shape in placed if len(set(shape)) == 1], draft)
    for entry in undrawn:
        message = "It has no line on the map, and names no downstream node."
        draft.bad_row(Problem(message, "Draw it, or remove it.", entry[LOCATION_KEY]), entry=entry)
    if undrawn:
        unknown = {"needs": _NOT_DRAWN, "flow_anywhere": True}
        draft.add("unmodelled", unknown, undrawn[0][LOCATION_KEY])
    doubt_forks(found, draft)
    add_turns(found, draft)
    note_crossings(found, draft)
    tolerance = min(sheet.tolerance for sheet in sheets)
    drop_fittings(sheets, found, _REACH * tolerance, draft)
    closed = {text_of(node, "id") for node in draft.entries("nodes") if node.get("kind") == _PUMPED}
    closed |= {text_of(entry, "from") for entry in conduits.values()}
    loose = [
        (line.entry, line.shape[-1])
        for line in found
        if text_of(line.entry, "to") not in closed and line.shape
    ]
    missed = _note_near_misses(loose, lines, _REACH * tolerance, draft)
    _note_scattered(lines, 2 * _REACH * tolerance, draft)
    _note_several_ends([entry for entry, _ in loose], missed, draft)
    _note_cut_off(loose, idle, lines, tolerance, draft)


def _note_scattered(lines: list[tuple[Entry, Path2D]], reach: float, draft: Draft) -> None:
    """A mistyped end sends its flow past the pipes that the map shows it to enter."""
    ends = [(entry.get("from"), shape[0]) for entry, shape in lines]
    ends += [(entry.get("to"), shape[-1]) for entry, shape in lines]
    places = dict(ends)
    draft.note(
        "The lines that name {} are not drawn to one place. The names are followed, so check them"
        " against the map.",
        [id_ for id_, place in ends if id_ and math.dist(place, places[id_]) > reach],
        at_top=True,
    )


def _note_several_ends(loose: list[Entry], named: Container[str], draft: Draft) -> None:
    """A reach that is missing, or stops well short, leaves an end that is taken for an outfall."""
    ends = dict.fromkeys(text_of(item, "to") for item in loose if item["id"] not in named)
    if len(ends) > 1 and (assumed := [id_ for id_ in ends if id_ in draft.assumed_outfalls]):
        draft.notices.append(
            f"The map's lines do not all join, and flow is taken to leave at {name_some(assumed)}."
            " Join any line that goes on into another, or mark the outfalls."
        )


def _note_cut_off(
    loose: list[tuple[Entry, Point]],
    idle: list[Path2D],
    lines: list[tuple[Entry, Path2D]],
    tolerance: float,
    draft: Draft,
) -> None:
    """A line that is marked as out of use may be the only way on for the flow that reaches it."""
    if not (loose and idle):
        return
    import shapely

    def near(places: list[Point], others: list[Point]) -> list[list[int]]:
        tree = shapely.STRtree(shapely.points(others))
        pairs: list[list[int]] = tree.query(shapely.points(places), "dwithin", tolerance).T.tolist()
        return pairs

    starts, stops = ([shape[at] for shape in idle] for at in (0, -1))
    if not (cut := near([end for _, end in loose], starts)):
        return
    onward = defaultdict(list)
    for at, after in near(stops, starts):
        onward[at].append(after)
    reached = list(dict.fromkeys(at for _, at in cut))
    for at in reached:
        reached += [after for after in onward.pop(at, ()) if after not in reached]
    rejoined = near([stops[at] for at in reached], [shape[0] for _, shape in lines])
    below = list(dict.fromkeys(text_of(lines[at][0], "from") for _, at in rejoined))
    nodes = list(dict.fromkeys(text_of(loose[at][0], "to") for at, _ in cut))
    draft.notices.append(
        f"Flow reaches {name_some(nodes)}, but the line that leads on from there is left out."
        " Correct its status if it is in use."
    )
    if below:
        draft.unmodelled(_LEFT_OUT, loose[cut[0][0]][0][LOCATION_KEY], flow_below=below)


def _refuse_dots(entries: list[Entry], draft: Draft) -> None:
    """A line of no length leads back to where it starts, and not to a node of its own."""
    made_up = {text_of(entry, "to") for entry in entries}
    for entry in entries:
        entry["to"] = entry["from"]
        problem = Problem("Its line has no length.", "Draw it, or remove it.", entry[LOCATION_KEY])
        draft.bad_row(problem, entry=entry)
    if entries:
        made_up -= {
            text_of(item, key) for item in draft.entries(*CONDUITS) for key in ("from", "to")
        }
        draft.data["nodes"] = [
            item for item in draft.entries("nodes") if item.get("id") not in made_up
        ]


def _note_broken(sheet: Sheet, broken: list[tuple[Entry, int]], draft: Draft) -> None:
    for entry, row in broken:
        drawn = sum(math.dist(*pair) for pair in pairwise((sheet.shapes or ())[row]))
        if isinstance(length := entry.get("length"), float) and abs(length - drawn) < _ROUNDING:
            del entry["length"]
    if broken:
        draft.notices.append(
            f"The line of {name_some([text_of(entry, 'id') for entry, _ in broken])} is drawn in"
            " parts that do not meet. It is taken from its first point to its last, and is not"
            " measured."
        )


def _note_near_misses(
    loose: list[tuple[Entry, Point]],
    lines: list[tuple[Entry, Path2D]],
    reach: float,
    draft: Draft,
) -> Container[str]:
    """The lines that stop just short of another, or on its side, where there is no node."""
    outlets = Counter(text_of(entry, "from") for entry in draft.entries(*CONDUITS))
    if not loose or len({text_of(entry, "to") for entry, _ in lines} - outlets.keys()) < 2:
        return ()
    import numpy as np
    import shapely

    sizes = [len(shape) for _, shape in lines]
    tree = shapely.STRtree(
        shapely.linestrings(
            [point for _, shape in lines for point in shape],
            indices=np.repeat(np.arange(len(lines)), sizes),
        )
    )
    ends = shapely.points([end for _, end in loose])
    missed: dict[str, Entry] = {}
    below: dict[str, dict[str, None]] = defaultdict(dict)
    for at, line in tree.query(ends, "dwithin", reach).T.tolist():
        (entry, end), (other, shape) = loose[at], lines[line]
        own = (text_of(entry, "from"), text_of(entry, "to"))
        beside = not outlets[text_of(other, "to")] and math.dist(end, shape[-1]) <= reach
        if text_of(other, "to") not in own and text_of(other, "from") not in own and not beside:
            missed[text_of(entry, "id")] = entry
            at_foot = math.dist(end, shape[-1]) <= reach
            below[text_of(entry, "id")][text_of(other, "to" if at_foot else "from")] = None
    nodes = {node.get("id"): node for node in draft.entries("nodes")}
    marked = {id_ for id_, node in nodes.items() if node.get("kind") == "outfall"}
    marked -= draft.assumed_outfalls
    draft.note(
        "The outfall {} lies on or near another line. Its flow is not added to that line's.",
        [entry["to"] for entry in missed.values() if entry["to"] in marked],
    )
    if missed := {id_: entry for id_, entry in missed.items() if entry["to"] not in marked}:
        draft.notices.append(
            f"The line of {name_some(list(missed))} ends on or near another without joining it, so"
            " the flow in that other is not checked. Join them at one node, or widen"
            " --join-tolerance. If it is an outfall, mark it as one."
        )
        for id_, entry in missed.items():
            doubt = draft.unmodelled(_NOT_JOINED, entry[LOCATION_KEY], flow_below=list(below[id_]))
            keys = {(id(entry), "to"), (id(nodes.get(entry["to"])), "kind")}
            draft.settled_by[id(doubt)] = keys, draft.notices[-1]
    return missed
