"""The network in plan, with each conduit drawn by its outcome."""

import math
from collections.abc import Mapping

from checker.report.drawings.marks import Marks
from checker.report.drawings.svg import (
    AMBER,
    BLUE,
    INK,
    RED,
    SOFT,
    WIDTH,
    Canvas,
    Pen,
    Point,
    Scale,
    fitted,
)
from checker.report.drawings.utilities import border, on_plan
from checker.result import ElementRef, Result

_PENS = {
    "Violation": Pen(RED, 4),
    "Advisory": Pen(AMBER, 2.4, "8 3"),
    "Not fully checked": Pen(SOFT, 1.6, "1.5 3"),
    "No finding": Pen("#1d6b3a", 1.1),
}
_EXISTING = Pen("#c9ced6", 9)  # a band under the line that gives its outcome
_MARGIN, _TALLEST, _ROW = 50, 540, 40
_MOST_LABELS = 400
_MOST_ARROWS = 300
_MOST_NAMED = 20_000
_MOST_AVOIDED = 2000  # lines of each kind that labels keep off
Edge = tuple[str, str, ElementRef]


def plan(result: Result, marks: Marks) -> tuple[str, str]:
    """The title and the drawing."""
    edges: list[Edge] = [
        (item.from_node, item.to_node, ElementRef(item.noun, item.id))
        for item in result.site.conduits
    ]
    places, joined = result.details.places(), {end for edge in edges for end in edge[:2]}
    mapped = joined <= places.keys() and len({places[id_] for id_ in joined}) > 1
    spots, height = (
        _to_scale({id_: places[id_] for id_ in sorted(joined)}, border(result))
        if mapped
        else _schematic(edges)
    )
    canvas = Canvas(height + 30)
    open_ = {
        (gap.kind, id_)
        for gap in result.not_checked
        if gap.severity == "violation"
        for id_ in gap.elements
    }

    def outcome(element: ElementRef) -> str:
        if some := marks.get(element):
            return "Violation" if some[0].violation else "Advisory"
        return "Not fully checked" if element in open_ else "No finding"

    groups: dict[str, list[list[Point]]] = {name: [] for name in _PENS}
    for up, down, element in edges:
        groups[outcome(element)].append([spots[up], spots[down]])
    old = [
        [spots[item.from_node], spots[item.to_node]]
        for item in result.site.conduits
        if item.status == "existing"
    ]
    canvas.lines(old, _EXISTING)
    for name in reversed(_PENS):
        if len(edges) > _MOST_NAMED:
            canvas.lines(groups[name], _PENS[name])
        canvas.keep_clear(groups[name][:_MOST_AVOIDED])
    for up, down, element in edges if len(edges) <= _MOST_NAMED else ():
        with canvas.element(*element):
            canvas.line([spots[up], spots[down]], _PENS[outcome(element)])
    if len(edges) <= _MOST_ARROWS:
        canvas.lines((_arrow(spots[up], spots[down]) for up, down, _ in edges), Pen(INK, 0.5), INK)
        dots = (
            [(x - 2, y - 2), (x + 2, y - 2), (x + 2, y + 2), (x - 2, y + 2)]
            for x, y in spots.values()
        )
        squares = dict(zip(spots, dots, strict=True))
        for id_, square in squares.items():
            with canvas.element("node", id_):
                canvas.line(square, Pen(INK), "#fff")
        built = (squares[id_] for id_ in spots if result.nodes[id_].get("status") == "existing")
        canvas.lines(built, Pen(SOFT), SOFT)
    marked = {
        id_: some[0].violation for id_ in spots if (some := marks.get(ElementRef("node", id_)))
    }
    for id_, violation in marked.items():
        canvas.marker(spots[id_][0], spots[id_][1] - 2, violation)
    keys: list[tuple[str, Pen | bool]] = [
        (name, pen) for name, pen in _PENS.items() if groups[name]
    ]
    keys += [
        (f"{name} at a node", key)
        for name, key in (("Violation", True), ("Advisory", False))
        if key in marked.values()
    ]
    keys += [("Existing", _EXISTING)] * bool(old)
    keys += on_plan(canvas, result, spots, mapped, height) if result.site.utilities else []
    canvas.legend(height + 18, keys)
    labels = [(ElementRef("node", id_), spot) for id_, spot in spots.items()]
    labels += [(element, _between(spots[up], spots[down], 0.5)) for up, down, element in edges]
    order = list(_PENS)
    for element, (x, y) in sorted(labels, key=lambda item: order.index(outcome(item[0])))[
        :_MOST_LABELS
    ]:
        if element in marks or len(edges) <= _MOST_ARROWS:
            canvas.label(
                x, y, fitted(element.id, 10, 110), 10, INK if element.kind == "node" else BLUE
            )
    title = "Plan, north up" if mapped else "Schematic, not to scale; flow is to the right"
    return title, canvas.svg(title)


def _between(start: Point, stop: Point, part: float) -> Point:
    return start[0] + (stop[0] - start[0]) * part, start[1] + (stop[1] - start[1]) * part


def _arrow(start: Point, stop: Point) -> list[Point]:
    if (length := math.dist(start, stop)) < 24:
        return []
    (x, y), (east, south) = (
        _between(start, stop, 0.7),
        ((b - a) / length for a, b in zip(start, stop, strict=True)),
    )
    return [
        (x + 5 * east, y + 5 * south),
        *((x - 3 * east + side * south, y - 3 * south - side * east) for side in (-3.5, 3.5)),
    ]


def _to_scale(places: Mapping[str, Point], room: float) -> tuple[dict[str, Point], float]:
    corners = ((x + side, y + side) for x, y in places.values() for side in {-room, room})
    xs, ys = zip(*corners, strict=True)
    wide, tall, top = max(xs) - min(xs), max(ys) - min(ys), max(ys)
    scale = 1 / max(wide / (WIDTH - 2 * _MARGIN), tall / (_TALLEST - _MARGIN))
    left = WIDTH / 2 - (min(xs) + wide / 2) * scale
    spots = {
        id_: (left + x * scale, _MARGIN * 0.6 + (top - y) * scale) for id_, (x, y) in places.items()
    }
    return spots, tall * scale + _MARGIN


def _schematic(edges: list[Edge]) -> tuple[dict[str, Point], float]:
    """A tree from each outlet. A node's first inlet keeps its row; the others take new ones."""
    above: dict[str, list[str]] = {}
    for up, down, _ in edges:
        above.setdefault(down, []).append(up)
    starts = {up for up, _, _ in edges}
    grid: dict[str, tuple[int, int]] = {}
    rows = 0
    for root in sorted(above, key=lambda node: node in starts):
        stack = [(root, 0, True)]
        while stack:
            node, depth, new_row = stack.pop()
            if node not in grid:
                rows += new_row
                grid[node] = (depth, rows - 1)
                fresh = [up for up in above.get(node, ()) if up not in grid]
                stack += reversed([(up, depth + 1, at > 0) for at, up in enumerate(fresh)])
    height = min(_ROW * (rows - 1), _TALLEST - _MARGIN)
    x = Scale(0, max(depth for depth, _ in grid.values()), WIDTH - _MARGIN, _MARGIN)
    y = Scale(0, max(rows - 1, 1), _MARGIN * 0.6, _MARGIN * 0.6 + height)
    return {node: (x(depth), y(row)) for node, (depth, row) in grid.items()}, height + _MARGIN
