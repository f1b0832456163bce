"""What a map's lines do between their nodes: they turn, and cross one another."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise, starmap
from statistics import median

from checker.model.fields import Base
from checker.readers.draft import Draft
from checker.readers.maps.forks import Line
from checker.readers.sheet import Path2D

_STRAIGHT = 0.5  # tolerances off the chord, which a drafter's hand may be
_LEAST_TURN = 0.5  # degrees
_STEP_OF_A_CURVE = 12  # degrees; a GIS writes an arc as chords that turn less
_OFF_THE_ARC = 1  # ft; such a chord lies off its arc by its length times its turn over 8
_WIDEST_CURVE = 180  # degrees


def add_turns(lines: Sequence[Line], draft: Draft) -> None:
    """Several slight turns make a curve, and any others are angle points."""
    bent, curved = [], []
    for line in lines:
        if len(line.shape) < 3 or line.row in line.sheet.broken:
            continue
        turns = turns_of(line.shape, line.sheet.tolerance)
        if not turns:
            continue
        chord = median(starmap(math.dist, pairwise(line.shape))) or 1
        largest = min(2 * median(turns), _STEP_OF_A_CURVE, math.degrees(8 * _OFF_THE_ARC / chord))
        steps = [turn for turn in turns if turn <= largest]
        if len(steps) > 2:
            # The two end chords each lie half a step off the tangent.
            angle = min(sum(steps) + median(steps), _WIDEST_CURVE)
            line.entry["bend"] = {"angle": Base(round(angle, 1))}
            curved.append(line.id)
            turns = [turn for turn in turns if turn > largest]
        if turns:
            line.entry["angle_points"] = list(map(Base, turns))
            bent.append(line.id)
    draft.note("Where the line of {} turns between its nodes, that is an angle point.", bent)
    draft.note("The line of {} turns by slight steps, which are taken as one curve.", curved)


def note_crossings(lines: Sequence[Line], draft: Draft) -> None:
    """Clashes are looked for only on a survey grid."""
    if draft.on_grid or len(drawn := [line for line in lines if line.shape]) < 2:
        return
    import numpy as np
    import shapely

    owners = np.repeat(np.arange(len(drawn)), [len(line.shape) for line in drawn])
    shapes = shapely.linestrings([at for line in drawn for at in line.shape], indices=owners)
    ends = [{line.entry.get("from"), line.entry.get("to")} for line in drawn]
    pairs = shapely.STRtree(shapes).query(shapes, "crosses").T.tolist()
    draft.note(
        "The lines of {} cross, and are not checked for a clash. For that, export them as a"
        " shapefile or GeoPackage on a survey grid.",
        [drawn[one].id for one, other in pairs if ends[one].isdisjoint(ends[other])],
        at_top=True,
    )


def turns_of(shape: Path2D, tolerance: float) -> list[float]:
    """In degrees. A line that keeps near its chord has none, and a very short step makes none.

    >>> turns_of([(0, 0), (50, 0), (100, 0), (100, 0.2), (130, 40)], 1)
    [53.1]
    """
    points = [complex(*point) for point in shape]
    along = (points[-1] - points[0]) / (abs(points[-1] - points[0]) or 1)
    if max(abs(((at - points[0]) * along.conjugate()).imag) for at in points) <= (
        _STRAIGHT * tolerance
    ):
        return []
    kept = points[:1]
    for point in points:
        kept += [point] * (abs(point - kept[-1]) > tolerance)
    steps = [stop - start for start, stop in pairwise(kept)]
    turns = (abs(math.degrees(cmath.phase(out / into))) for into, out in pairwise(steps))
    return [round(turn, 1) for turn in turns if turn > _LEAST_TURN]
