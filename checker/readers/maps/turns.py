"""What a map's lines do between their nodes: they turn, and cross one another."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from checker.model.fields import Base
from checker.readers.draft import Draft
from checker.readers.maps.forks import Line
from checker.readers.sheet import Path2D
from checker_common.problems import name_some

_STRAIGHT = 0.5  # tolerances off the chord, which a drafter's hand may be
_LEAST_TURN = 0.5  # degrees
_STEP_OF_A_CURVE = 12  # degrees; a GIS writes an arc as chords that turn less


def add_angle_points(lines: Sequence[Line], draft: Draft) -> None:
    """A curve is left to its vertices where they are kept, which is on a survey grid."""
    bent = []
    for line in lines:
        if len(line.shape) < 3 or line.row in line.sheet.broken:
            continue
        turns = turns_of(line.shape, line.sheet.tolerance)
        is_curve = len(turns) > 2 and max(turns) < _STEP_OF_A_CURVE
        if turns and not (is_curve and "vertices" in line.entry):
            line.entry["angle_points"] = list(map(Base, turns))
            bent.append(line.id)
    draft.note("Where the line of {} turns between its nodes, that is an angle point.", bent)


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
    if ids := [drawn[one].id for one, other in pairs if ends[one].isdisjoint(ends[other])]:
        draft.notices.append(
            f"The lines of {name_some(list(dict.fromkeys(ids)))} cross, and are not checked for a"
            " clash. For that, export them as a shapefile or GeoPackage on a survey grid."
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
