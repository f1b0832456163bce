"""The lines of a profile, in stations and levels."""

from collections.abc import Mapping, Sequence
from itertools import cycle

from checker.report.drawings.svg import BLUE, Pen, Point
from checker.result import Line, Result
from checker.result.runs import Reach

HGL, EGL = Pen(BLUE, 2), Pen("#6b2d8f", 1.1, "9 4")
_OTHERS = (
    Pen("#0b8fa8", 1.8, "5 2.5"),
    Pen("#b0348b", 1.6, "10 3 2 3"),
    Pen("#3d7a1f", 1.8, "2 2"),
)
Traced = tuple[str, Pen, list[list[Point]]]


def grade_lines(
    reaches: Sequence[Reach],
    design: tuple[str | None, Mapping[str, Line]],
    storms: Mapping[str, Mapping[str, Line]],
) -> list[Traced]:
    """The name, pen and paths of each line, in stations and levels."""
    name, water = design
    named = f", {name}" if name and storms else ""
    found = [
        (f"{label}{named}", pen, _paths(reaches, water, key))
        for label, key, pen in (("HGL", "hgl", HGL), ("EGL", "egl", EGL))
    ]
    if not any(paths for _, _, paths in found):
        uniform = [along(item, depth) for item in reaches if (depth := item.row["normal_depth"])]
        found = [("Normal depth", HGL._replace(width=1.2), uniform)]
    for (storm, lines), pen in zip(storms.items(), cycle(_OTHERS)):
        found.append((f"HGL, {storm}", pen, _paths(reaches, lines, "hgl")))
    return [item for item in found if item[2]]


def _paths(reaches: Sequence[Reach], water: Mapping[str, Line], key: str) -> list[list[Point]]:
    paths: list[list[Point]] = [[]]
    for item in reaches:
        if line := water.get(item.id):
            points = zip(line.x, getattr(line, key), strict=True)
            paths[-1] += [(item.station + x, y) for x, y in points]
        else:
            paths.append([])
    return list(filter(None, paths))


def along(item: Reach, above: float) -> list[Point]:
    """A line at some height over a conduit's invert."""
    return [
        (item.station, item.row["invert_down"] + above),
        (item.end, item.row["invert_up"] + above),
    ]


def earlier(reaches: Sequence[Reach], before: Result) -> list[list[Point]]:
    """The outline that each conduit had, where it was another."""
    outlines, keys = [], ("invert_up", "invert_down", "height")
    for item in reaches:
        old = (before.pipes if item.kind == "pipe" else before.channels).get(item.id)
        if old is None or None in (old["invert_up"], old["invert_down"]):
            continue
        if any(abs((old[key] or 0) - (item.row[key] or 0)) > 1e-3 for key in keys):
            was = item._replace(row=item.row | {key: old[key] for key in keys})
            outlines.append([*along(was, 0), *reversed(along(was, old["height"] or 0))])
    return outlines
