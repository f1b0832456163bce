"""The pipes as they were before a redesign, for drawing under the new ones."""

from collections.abc import Sequence

from checker.report.drawings.svg import Pen, Point
from checker.report.runs import Reach
from checker.result import Result

FORMER = Pen("#b5651d", 1, "3 3")


def former_outlines(before: Result | None, reaches: Sequence[Reach]) -> list[list[Point]]:
    """Stations and levels around each pipe that had inverts, and has since changed."""
    outlines = []
    for item in reaches:
        old = before.pipes.get(item.id) if before and item.kind == "pipe" else None
        if not old or None in (old["invert_down"], old["invert_up"]):
            continue
        keys = ("invert_down", "invert_up", "height")
        if any(abs((old[key] or 0) - (item.row[key] or 0)) > 1e-6 for key in keys):
            floor = [(item.station, old["invert_down"]), (item.end, old["invert_up"])]
            crown = [(x, y + (old["height"] or 0)) for x, y in reversed(floor)]
            outlines.append([*floor, *crown, floor[0]])
    return outlines
