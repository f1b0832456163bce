"""Laying layers on one map, each as a table of its features' attributes."""

import math
import re
from collections.abc import Sequence
from itertools import permutations
from statistics import median

from checker.readers.draft import Draft
from checker.readers.maps import coordinates
from checker.readers.maps.coordinates import UNKNOWN, System
from checker.readers.maps.layer import Layer
from checker.readers.maps.tolerance import USUAL
from checker.readers.sheet import Path2D, Sheet

_LONGEST_TYPICAL = 0.1  # degrees; longer lines are on a local grid that only looks like degrees
_SHORTEST_TYPICAL = 1.0  # units of a grid; shorter lines are in degrees
_BESIDE = 200  # tolerances; parcels and cleanouts lie so far to the side of a main
_SAMPLE = 2000  # lines
_NAMES_SOMETHING = re.compile("id|name|no|num|label|ref|key|mh|manhole|struct|str$|junc", re.I)
Box = tuple[float, float, float, float]


def as_sheets(layers: Sequence[Layer], tolerance: float | None, draft: Draft) -> list[Sheet]:
    """A sheet for each layer. `tolerance` is in feet, or None for the usual one."""
    drawn = [[figure.shape for figure in layer.figures] for layer in layers]
    systems = _systems(layers, drawn)
    near: tuple[float, float] | None = None
    sheets = []
    for layer, shapes, system in zip(layers, drawn, systems, strict=True):
        if system.kind == "web":
            shapes = coordinates.in_degrees(shapes)
        if system.kind in ("web", "degrees") and any(shapes):
            near = near or next(filter(None, shapes))[0]
            shapes = coordinates.in_feet(shapes, near)
        elif system.feet != 1:
            feet = system.feet
            shapes = [[(x * feet, y * feet) for x, y in shape] for shape in shapes]
        sheets.append(_sheet(layer, shapes, system))
        if layer.kind:
            scale = "" if sheets[-1].measured else ", so nothing is measured on it"
            draft.notes.append(f"{layer.title} is drawn in {system.name}{scale}.")
    drawn_in = [system for layer, system in zip(layers, systems, strict=True) if layer.kind]
    if drawn_in and all(system.kind == "grid" for system in drawn_in):
        draft.on_grid, draft.plan_foot = True, drawn_in[0].feet
    draft.globe = near
    named = {
        layer.crs if layer.system == system else None  # its coordinates may belie it
        for layer, system in zip(layers, systems, strict=True)
        if layer.kind and layer.crs
    }
    draft.crs = named.pop() if len(named) == 1 and not near else None
    _set_tolerance(sheets, tolerance)
    _note_layers_apart(sheets, draft)
    return sheets


def units_of_map(sheets: Sequence[Sheet], draft: Draft) -> str | None:
    """For tables that give no other sign of their units: those of their coordinate system."""
    found = {sheet.map_units for sheet in sheets} - {None}
    if len(found) != 1:
        return None
    units = found.pop()
    draft.notices.append(
        f"Lengths and levels are taken to be in {'feet' if units == 'us' else 'metres'}, as the"
        " map's coordinates are. --units changes that."
    )
    return units


def _systems(layers: Sequence[Layer], drawn: Sequence[list[Path2D]]) -> list[System]:
    """What each layer states, if its coordinates bear that out.

    Points are in degrees only if the lines that they overlie are. A layer whose system is unknown
    takes that of one which it overlies.
    """
    boxes = list(map(_box, drawn))
    systems = [
        layer.system if _fits(layer.system, shapes, box) else _misfit(layer.system)
        for layer, shapes, box in zip(layers, drawn, boxes, strict=True)
    ]
    overlying = [
        (at, other)
        for at, other in permutations(range(len(layers)), 2)
        if (box := boxes[at]) and (under := boxes[other]) and _overlap(box, under, 0)
    ]
    for at, other in overlying:
        on_lines = (layers[at].kind, layers[other].kind) == ("point", "line")
        if on_lines and (systems[at].kind, systems[other]) == ("degrees", UNKNOWN):
            systems[at] = UNKNOWN
    for at, other in overlying:
        if systems[at] == UNKNOWN:
            systems[at] = systems[other]
    return systems


def _misfit(system: System) -> System:
    return (
        UNKNOWN
        if system.kind == "degrees"
        else System("unknown", f"other units than its {system.name}")
    )


def _fits(system: System, shapes: Sequence[Path2D], box: Box | None) -> bool:
    if box is None or system.kind == "unknown":
        return True
    west, south, east, north = box
    on_globe = max(-west, east) <= 180 and max(-south, north) <= 90
    typical = _typical(shapes)
    if system.kind == "degrees":
        return on_globe and typical < _LONGEST_TYPICAL
    return not (on_globe and 0 < typical < _LONGEST_TYPICAL)


def _typical(shapes: Sequence[Path2D]) -> float:
    """The median distance between the ends of a line; zero if there are no lines."""
    some = shapes[:: len(shapes) // _SAMPLE + 1]
    spans = [span for shape in some if shape and (span := math.dist(shape[0], shape[-1]))]
    return median(spans) if spans else 0


def _box(shapes: Sequence[Path2D]) -> Box | None:
    xs, ys = ([point[at] for shape in shapes for point in shape] for at in (0, 1))
    return (min(xs), min(ys), max(xs), max(ys)) if xs else None


def _overlap(first: Box, second: Box, margin: float) -> bool:
    return all(
        one[at] <= other[at + 2] + margin
        for one, other in ((first, second), (second, first))
        for at in (0, 1)
    )


def _sheet(layer: Layer, shapes: list[Path2D], system: System) -> Sheet:
    fields, rows, numbers = list(layer.fields), layer.rows, layer.numbers
    if layer.kind == "point" and not any(map(_NAMES_SOMETHING.search, fields)):
        fields.append("FID")
        rows = [[*row, f"point {number}"] for row, number in zip(rows, numbers, strict=True)]
    if any(figure.levels and any(figure.levels) for figure in layer.figures):
        # A Z value may be an invert, a center line or the ground, so only the user can map it.
        names = ["Z first", "Z last"] if layer.kind == "line" else ["Z value"]
        fields += names
        rows = [
            [*row, *(figure.levels or (None, None))[: len(names)]]
            for row, figure in zip(rows, layer.figures, strict=True)
        ]
    return Sheet(
        layer.title,
        [fields, *rows],
        lambda row: f"{layer.place}, feature {numbers[row - 1]}" if row else layer.place,
        decimal_comma=False,
        shapes=[(), *shapes] if layer.kind else None,
        measured=bool(layer.kind) and system.kind != "unknown",
        map_units=system.units if layer.kind else None,
        broken=[at for at, figure in enumerate(layer.figures, 1) if figure.broken],
        kinked=[at for at, figure in enumerate(layer.figures, 1) if figure.kinked],
    )


def _set_tolerance(sheets: Sequence[Sheet], asked: float | None) -> None:
    """A map with no scale is taken to be in feet, unless its lines are too short for that."""
    for sheet in sheets:
        sheet.tolerance = USUAL if asked is None else asked
        if not sheet.measured and 0 < (typical := _typical(sheet.shapes or ())) < _SHORTEST_TYPICAL:
            sheet.tolerance *= float(f"{typical / 200:.1g}")  # as if a typical pipe were 200 ft


def _note_layers_apart(sheets: Sequence[Sheet], draft: Draft) -> None:
    boxes = [
        (sheet, box) for sheet in sheets if len(sheets) > 1 and (box := _box(sheet.shapes or ()))
    ]
    joined = boxes[:1]
    for _, under in joined:
        joined += [
            (sheet, box)
            for sheet, box in boxes
            if _overlap(box, under, _BESIDE * sheet.tolerance)
            and all(sheet is not x for x, _ in joined)
        ]
    for sheet, _ in boxes:
        if all(sheet is not other for other, _ in joined):
            draft.notices.append(
                f"{sheet.title} lies apart from {joined[0][0].title}, so it is joined to that only"
                " by ids. Check that all are in one coordinate system."
            )
