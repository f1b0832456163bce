"""The network in plan, with each conduit drawn by its outcome."""

import math
from contextlib import nullcontext
from itertools import pairwise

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
    ticks,
)
from checker.report.drawings.utilities import Keys, border, on_plan
from checker.result import ElementRef, Result

_PENS = {
    "Violation": Pen(RED, 4),
    "Advisory": Pen(AMBER, 2.4, "8 3"),
    "Not fully checked": Pen(SOFT, 1.6, "1.5 3"),
    "No finding": Pen("#1d6b3a", 1.5),
}
_EXISTING = Pen("#c9ced6", 9)  # a band under the line that gives its outcome
_MARGIN, _TALLEST, _ROW = 50, 540, 40
_BYPASS = Pen(BLUE, 1, "4 3")
MOST_SMALL, _TALLEST_SMALL = 40, 370  # a plan of so few conduits is drawn for a report's first page
_MOST_LABELS = 400
_MOST_ARROWS = 300
_MOST_NAMED = 20_000
_MOST_AVOIDED = 2000  # lines of each kind that labels keep off
Edge = tuple[str, str, ElementRef]


def plan(result: Result, marks: Marks) -> tuple[str, str]:
    """The title and the drawing."""
    drawing = _Plan(result, marks)
    keys = drawing.conduits() + drawing.bypasses() + drawing.nodes()
    canvas, height = drawing.canvas, drawing.height
    if result.site.utilities:
        keys += on_plan(canvas, result, drawing.spots, drawing.mapped, height)
    drawing.scale_bar()
    drawing.labels()
    canvas.legend(height + 18, keys)
    title = "Plan, north up" if drawing.mapped else "Schematic, not to scale; flow is to the right"
    return title, canvas.svg(title)


class _Plan:
    def __init__(self, result: Result, marks: Marks) -> None:
        self.result, self.marks, site = result, marks, result.site
        self.edges: list[Edge] = [
            (item.from_node, item.to_node, ElementRef(item.noun, item.id)) for item in site.conduits
        ]
        self.few = len(self.edges) <= _MOST_ARROWS
        places, joined = result.details.places(), {end for edge in self.edges for end in edge[:2]}
        self.mapped = joined <= places.keys() and len({places[id_] for id_ in joined}) > 1
        # A sketch is to no scale, and its conduits' vertices may be on another grid.
        self.surveyed = self.mapped and (
            site.origin.on_grid or not any(node.sketch for node in result.details.nodes)
        )
        curves, tallest = {}, _TALLEST if len(self.edges) > MOST_SMALL else _TALLEST_SMALL
        if self.surveyed and len(self.edges) <= _MOST_NAMED:
            curves = {item.id: item.vertices for item in site.conduits if item.vertices}
        if self.mapped:
            points = [places[id_] for id_ in joined] + [x for y in curves.values() for x in y]
            self.scale, left, top, self.height = _to_scale(points, border(result), tallest)

            def placed(point: Point) -> Point:
                return left + point[0] * self.scale, top - point[1] * self.scale

            self.spots = {id_: placed(places[id_]) for id_ in sorted(joined)}
            curves = {id_: tuple(map(placed, line)) for id_, line in curves.items()}
        else:
            self.spots, self.height = _schematic(self.edges, tallest)
        self.lines = [
            result.details.route(self.spots[up], curves[element.id], self.spots[down])
            if element.id in curves
            else [self.spots[up], self.spots[down]]
            for up, down, element in self.edges
        ]
        self.canvas = Canvas(self.height + 30)
        gaps = (gap for gap in result.not_checked if gap.severity == "violation")
        self._open = {(gap.kind, id_) for gap in gaps for id_ in gap.elements}

    def _outcome(self, element: ElementRef) -> str:
        if some := self.marks.get(element):
            return "Violation" if some[0].violation else "Advisory"
        return "Not fully checked" if element in self._open else "No finding"

    def conduits(self) -> Keys:
        canvas, groups = self.canvas, {name: list[int]() for name in _PENS}
        for at, edge in enumerate(self.edges):
            groups[self._outcome(edge[2])].append(at)
        pairs = zip(self.result.site.conduits, self.lines, strict=True)
        old = [line for item, line in pairs if item.status == "existing"]
        canvas.lines(old, _EXISTING)
        for name in reversed(_PENS):
            lines = [self.lines[at] for at in groups[name]]
            if len(self.edges) > _MOST_NAMED:
                canvas.lines(lines, _PENS[name])
            else:
                for at, line in zip(groups[name], lines, strict=True):
                    with canvas.element(*self.edges[at][2]):
                        canvas.line(line, _PENS[name])
            canvas.keep_clear(lines[:_MOST_AVOIDED])
        if self.few:
            canvas.lines((_arrow(*_longest(line)) for line in self.lines), Pen(INK, 0.5), INK)
        keys: Keys = [(name, pen) for name, pen in _PENS.items() if groups[name]]
        return keys + [("Existing", _EXISTING)] * bool(old)

    def bypasses(self) -> Keys:
        """Each is bowed, so that it stands clear of the pipe between the same inlets."""
        lines = []
        for node in self.result.details.nodes if self.few else ():
            if node.id in self.spots and node.bypass_to in self.spots:
                start, stop = (complex(*self.spots[id_]) for id_ in (node.id, node.bypass_to))
                bow = (stop - start) * -1j * min(0.2, 26 / (abs(stop - start) or 1))
                parts = (at / 12 for at in range(13))
                points = (start + (stop - start) * t + 4 * t * (1 - t) * bow for t in parts)
                lines.append([(point.real, point.imag) for point in points])
        self.canvas.lines(lines, _BYPASS)
        self.canvas.lines((_arrow(line[4], line[7], 0) for line in lines), Pen(BLUE, 0.5), BLUE)
        self.canvas.keep_clear(lines)
        return [("Gutter bypass", _BYPASS)] * bool(lines)

    def nodes(self) -> Keys:
        canvas, kinds = self.canvas, set()
        for id_, (x, y) in self.spots.items() if self.few else ():
            old = self.result.nodes[id_].get("status") == "existing"
            with canvas.element("node", id_):
                square = [(x - 3, y - 3), (x + 3, y - 3), (x + 3, y + 3), (x - 3, y + 3)]
                canvas.line(square, Pen(SOFT if old else INK), SOFT if old else "#fff")
        marked = [x for x in self.marks.items() if x[0].kind == "node" and x[0].id in self.spots]
        for element, some in reversed(marked):  # which leaves the violations on top
            x, y = self.spots[element.id]
            with canvas.element(*element) if len(marked) <= _MOST_NAMED else nullcontext():
                canvas.marker(x, y - 3, some[0].violation)
            kinds.add(some[0].violation)
        names = (("Violation at a node", True), ("Advisory at a node", False))
        return [(name, key) for name, key in names if key in kinds]

    def scale_bar(self) -> None:
        if not self.surveyed:
            return
        foot, y = self.result.details.foot, self.height - 4
        length = ticks(0, 160 / self.scale * foot, 2)[1]
        end = WIDTH - 20 - length / foot * self.scale
        self.canvas.line([(end, y - 5), (end, y), (WIDTH - 20, y), (WIDTH - 20, y - 5)], Pen(INK))
        unit = "m" if self.result.site.units == "si" else "ft"
        self.canvas.text(end - 6, y, f"{length:,g} {unit}", 11, "end", SOFT)

    def labels(self) -> None:
        """Those with findings come first, and on a large plan they are the only ones."""
        spots = [
            (ElementRef("node", id_), spot)
            for id_, spot in self.spots.items()
            if self.few or ("node", id_) in self.marks
        ]
        spots += [
            (edge[2], _between(*_longest(line), 0.4))
            for edge, line in zip(self.edges, self.lines, strict=True)
            if self.few or edge[2] in self.marks
        ]
        order, size = list(_PENS), 13 if len(self.edges) <= MOST_SMALL else 10
        spots.sort(key=lambda item: order.index(self._outcome(item[0])))
        for element, (x, y) in spots[:_MOST_LABELS]:
            failing = self._outcome(element) == "Violation"
            colour = RED if failing else INK if element.kind == "node" else BLUE
            with self.canvas.element(*element):
                self.canvas.label(x, y, fitted(element.id, size, 11 * size), size, colour)


def _longest(line: list[Point]) -> tuple[Point, Point]:
    if len(line) == 2:
        return line[0], line[1]
    return max(pairwise(line), key=lambda ends: math.dist(*ends))


def _between(start: Point, stop: Point, part: float) -> Point:
    return start[0] + (stop[0] - start[0]) * part, start[1] + (stop[1] - start[1]) * part


def _arrow(start: Point, stop: Point, shortest: float = 24) -> list[Point]:
    if (length := math.dist(start, stop)) <= shortest:
        return []
    (x, y), (east, south) = (
        _between(start, stop, 0.7),
        ((b - a) / length for a, b in zip(start, stop, strict=True)),
    )
    return [
        (x + 5 * east, y + 5 * south),
        *((x - 3 * east + side * south, y - 3 * south - side * east) for side in (-3.5, 3.5)),
    ]


def _to_scale(
    points: list[Point], room: float, tallest: float
) -> tuple[float, float, float, float]:
    """The scale, where the map's origin falls on the page, and the page's height."""
    xs, ys = zip(*points, strict=True)
    wide, tall = max(xs) - min(xs) + 2 * room, max(ys) - min(ys) + 2 * room
    scale = 1 / max(wide / (WIDTH - 2 * _MARGIN), tall / (tallest - _MARGIN))
    left = WIDTH / 2 - (min(xs) + max(xs)) / 2 * scale
    return scale, left, _MARGIN * 0.8 + (max(ys) + room) * scale, tall * scale + 1.7 * _MARGIN


def _schematic(edges: list[Edge], tallest: float) -> tuple[dict[str, Point], float]:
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
    height = min(_ROW * (rows - 1), tallest - _MARGIN)
    x = Scale(0, max(depth for depth, _ in grid.values()), WIDTH - _MARGIN, _MARGIN)
    y = Scale(0, max(rows - 1, 1), _MARGIN * 0.6, _MARGIN * 0.6 + height)
    return {node: (x(depth), y(row)) for node, (depth, row) in grid.items()}, height + _MARGIN
