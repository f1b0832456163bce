"""Each conduit's center line in plan, for whatever is measured along it or against it.

A point is a complex number, x + iy, in feet. A line that cannot be told is unknown, never guessed:
a chord in place of a curve would put the pipe under other ground, and across other utilities.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from checker.analysis.layout import Layout
from checker.analysis.stages import Analysis
from checker.hydraulics.constants import Floats, Rows
from checker.model.conduits import Bend
from criteria.columns import Missing, merge_missing

# A stated length may be rounded, or be measured between the walls of two structures.
_LENGTH_ALLOWANCE, _ROUNDING, _STRUCTURES = 0.03, 1.0, 10.0  # of the length; ft; ft
_SAG = 0.005  # ft, the most that a chord of a drawn arc departs from the arc
_SAME_POINT = 1e-9  # ft
_TANGENT = math.radians(1)
_WHOLE = 0.99  # of the distance between the nodes; a curve with such a chord has no tangents

NO_PLACE = "x and y of the nodes at both ends"
NO_SIDE = "bend.side, or vertices, to place its curve in plan"
NO_TURNS = "vertices, to place its turns in plan"
NO_FIT = "a length that agrees with its x and y, or vertices where it is not straight"


class PlanLines(NamedTuple):
    """Straight segments, sorted by conduit and then downstream. An unknown line has none.

    `start_part` and `end_part` are parts of the whole line, from 0 upstream to 1 downstream, so a
    station is a part times the conduit's length. `length`, as drawn, and `missing` are by conduit.
    """

    row: Rows
    start: np.ndarray
    end: np.ndarray
    start_part: Floats
    end_part: Floats
    length: Floats
    missing: Missing


def node_places(a: Analysis) -> np.ndarray:
    """NaN where a node has none. A sketch counts only if it is from a map on a survey grid."""
    nodes = a.layout.nodes
    places = nodes.floats("x") + 1j * nodes.floats("y")
    if a.site.origin.on_grid:
        drawn = np.array([complex(*at) if at else np.nan for at in nodes.values("sketch")])
        return np.where(np.isnan(drawn), places, drawn)
    return places


def plan_lines(a: Analysis) -> PlanLines:
    """Use it through `a.keep`."""
    layout, places = a.layout, a.keep(node_places)
    given, size = layout.conduits, layout.conduits.size
    up, down = places[layout.network.up], places[layout.network.down]
    placed, drawn = np.abs(down - up) > _SAME_POINT, given.has("vertices")
    turns = np.fromiter(map(bool, given.values("angle_points")), bool, size) & ~drawn
    curved = (np.abs(given.part("bend").floats("angle")) > 0) & ~drawn & ~turns & placed
    vertices, bends = given.values("vertices"), given.values("bend")
    lines = {
        row: _through(vertices[row], up[row], down[row]) for row in np.flatnonzero(drawn).tolist()
    }
    for row in np.flatnonzero(curved).tolist():
        lines[row] = _curve(bends[row], up[row], down[row], *_neighbours(layout, down - up, row))
    shaped = {row: line for row, line in lines.items() if len(line) > 1}
    straight = np.flatnonzero(placed & ~drawn & ~turns & ~curved)
    rows = np.concatenate([straight, *([row] * (len(x) - 1) for row, x in shaped.items())])
    order = np.argsort(rows, kind="stable")
    start = np.concatenate([up[straight], *(line[:-1] for line in shaped.values())])[order]
    end = np.concatenate([down[straight], *(line[1:] for line in shaped.values())])[order]
    rows, steps = rows[order], np.abs(end - start)
    length = np.bincount(rows, steps, size)
    excess = given.floats("length") - length
    allowed = _LENGTH_ALLOWANCE * length
    misfit = (length > 0) & ((excess > allowed + _ROUNDING) | (-excess > allowed + _STRUCTURES))
    reasons = {NO_PLACE: ~placed & (length == 0), NO_TURNS: turns & placed, NO_FIT: misfit}
    reasons[NO_SIDE] = curved & (length == 0)
    a.assumptions.about(
        curved & (length > 0) & ~misfit & ~given.part("bend").has("side"),
        layout.conduit_ids,
        "The curve of {} is taken to turn the way that makes it tangent to the line beside it.",
    )
    before = np.cumsum(steps) - steps
    before -= before[np.searchsorted(rows, rows)]
    kept = ~misfit[rows]
    rows, before, whole = rows[kept], before[kept], length[rows[kept]]
    last = np.diff(rows, append=-1) != 0
    return PlanLines(
        rows,
        start[kept],
        end[kept],
        before / whole,
        np.where(last, 1, np.roll(before / whole, -1)),
        np.where((length > 0) & ~misfit, length, np.nan),
        merge_missing(reasons),
    )


def _through(vertices: tuple[tuple[float, float], ...], up: complex, down: complex) -> np.ndarray:
    """From node to node by way of the vertices, whichever way they were listed."""
    line = np.array([complex(*vertex) for vertex in vertices])
    ends = np.array([up, down])
    if np.nansum(np.abs(line[[-1, 0]] - ends)) < np.nansum(np.abs(line[[0, -1]] - ends)):
        line = line[::-1]
    line = np.concatenate([[up], line, [down]])
    line = line[~np.isnan(line)]
    return np.asarray(line[np.abs(np.diff(line, prepend=np.inf)) > _SAME_POINT])


def _neighbours(layout: Layout, chords: np.ndarray, row: int) -> tuple[np.ndarray, np.ndarray]:
    """The directions of the straight conduits that lead into this one, and out of it."""
    network, conduits = layout.network, layout.conduits.elements

    def straight(rows: list[int]) -> np.ndarray:
        turning = ("bend", "vertices", "angle_points")
        found = chords[[at for at in rows if not any(map(vars(conduits[at]).get, turning))]]
        return np.asarray(found[np.abs(found) > 0])

    inlets, outlets = network.reversed.outlets(network.up[row]), network.outlets(network.down[row])
    return straight(list(inlets)), straight(list(outlets))


def _curve(
    bend: Bend, up: complex, down: complex, before: np.ndarray, after: np.ndarray
) -> np.ndarray:
    """The points of a curved conduit; none if it could lie in more than one place."""
    delta, chord = math.radians(abs(bend.angle)), down - up
    whole = abs(chord) / (2 * math.sin(delta / 2))  # the radius of an arc from node to node
    sides = {"left": [1], "right": [-1], None: [1, -1]}[bend.side]

    def meets(direction: complex, others: np.ndarray) -> bool:
        return bool((np.abs(np.angle(others / direction)) < _TANGENT).any())

    if bend.radius is None or _WHOLE * whole <= bend.radius <= whole / _WHOLE:
        halves = [cmath.rect(1, side * delta / 2) for side in sides]
        fitting = [
            side
            for side, half in zip(sides, halves, strict=True)
            if bend.side or meets(chord / half, before) or meets(chord * half, after)
        ]
        return _arc(up, down, fitting[0] * delta) if len(fitting) == 1 else np.empty(0)
    # A shorter curve lies between two tangents, which the conduits on both sides must give.
    turns = [
        (first / abs(first), side * delta)
        for first in before
        for side in sides
        if meets(first * cmath.rect(1, side * delta), after)
    ]
    if len(turns) != 1 or delta > math.pi - _TANGENT:
        return np.empty(0)
    first, turn = turns[0]
    second, tangent = first * cmath.rect(1, turn), bend.radius * math.tan(delta / 2)
    to_corner = (chord / second).imag / (first / second).imag
    corner = up + to_corner * first
    if min(to_corner, ((down - corner) / second).real) < tangent - _ROUNDING:
        return np.empty(0)
    line = np.array([up, *_arc(corner - tangent * first, corner + tangent * second, turn), down])
    return np.asarray(line[np.diff(line, prepend=np.inf) != 0])


def _arc(start: complex, end: complex, turn: float) -> np.ndarray:
    """Points on a circular arc that turns left by an angle in radians, or right if negative.

    >>> round(float(_arc(0j, 100 + 0j, -math.pi).imag.max()), 1)
    50.0
    """
    spoke = (end - start) / (cmath.rect(1, turn) - 1)  # from the center to the start
    count = min(math.ceil(abs(turn) * math.sqrt(abs(spoke) / (8 * _SAG))), 1000)
    points = start + spoke * (np.exp(1j * turn * np.linspace(0, 1, count + 1)) - 1)
    points[-1] = end
    return np.asarray(points)
