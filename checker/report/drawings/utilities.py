"""Other utilities, on the plan and on a profile."""

import cmath
import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from checker.report.drawings.svg import WIDTH, Canvas, Pen, Point, Scale, fitted
from checker.result import Result
from checker.result.runs import Reach
from criteria.wording import figure

_TEAL = "#00707a"
_PATH, _SECTION = Pen(_TEAL, 1.2, "7 2 1.5 2"), Pen(_TEAL, 1.4)
_TICK = 9  # half the length of a stated crossing on the plan
_BORDER = 25.0  # ft
_MOST_LABELS = 100
Keys = list[tuple[str, Pen | bool]]


class Section(NamedTuple):
    """A crossing as a profile shows it."""

    station: float
    bottom: float
    top: float
    label: str


def sections(result: Result, reaches: Sequence[Reach]) -> list[Section]:
    ends, unit = {item.id: item.end for item in reaches}, "m" if result.site.units == "si" else "ft"
    found = []
    for row in result.crossings:
        if row["pipe"] in ends and None not in (row["station"], invert := row["utility_invert"]):
            label = f"{fitted(row['utility'], 10, 90)} {row['kind']}"
            if (clearance := row["clearance"]) is not None:
                label += ", clash" if clearance < 0 else f", {figure(clearance)} {unit} clear"
            station = ends[row["pipe"]] - row["station"]
            found.append(Section(station, invert, invert + (row["height"] or 0), label))
    return found


def on_profile(canvas: Canvas, crossings: Sequence[Section], x: Scale, y: Scale) -> Keys:
    """Each is an oval of its true height. At a profile's scales its true width would not show."""
    for item in crossings:
        middle, half = y((item.bottom + item.top) / 2), max((y(item.bottom) - y(item.top)) / 2, 2)
        turns = [at * math.tau / 20 for at in range(20)]
        oval = [(x(item.station) + 4 * math.cos(t), middle + half * math.sin(t)) for t in turns]
        canvas.line(oval, _SECTION, "#d9f0f2")
        canvas.keep_clear([oval])
    for item in crossings[:_MOST_LABELS]:
        canvas.label(x(item.station), y(item.top), item.label, 10, _TEAL)
    return [("Utility crossing", _SECTION)] if crossings else []


def border(result: Result) -> float:
    """How much of the map to show around the network, so that what runs beside it is seen."""
    return _BORDER if _has_paths_to_draw(result) else 0


def _has_paths_to_draw(result: Result) -> bool:
    """A sketch of the network is to no scale, so a path has no place on it."""
    return any(item.path for item in result.site.utilities) and (
        result.site.origin.on_grid or any(node.x is not None for node in result.details.nodes)
    )


def on_plan(
    canvas: Canvas, result: Result, spots: Mapping[str, Point], mapped: bool, height: float
) -> Keys:
    """Paths where the plan is to scale, and what is stated against its conduit on any plan."""
    lines = [*_stated(result, spots), *(_paths(result, spots, height) if mapped else ())]
    canvas.lines((line for _, line in lines), _PATH)
    for id_, line in list(dict(lines).items())[:_MOST_LABELS]:
        x, y = line[0]
        canvas.label(x, y, fitted(id_, 10, 110), 10, _TEAL)
    return [("Other utility", _PATH)] if lines else []


def _stated(result: Result, spots: Mapping[str, Point]) -> list[tuple[str, list[Point]]]:
    """The side that a utility runs on is not stated, so only crossings are drawn."""
    rows, lines = {**result.pipes, **result.channels}, []
    for item in result.site.utilities:
        if item.crosses and item.at is not None and (row := rows[item.crosses])["length"]:
            up, down = (complex(*spots[row[end]]) for end in ("from", "to"))
            middle = up + (down - up) * item.at * result.details.foot / row["length"]
            arm = cmath.rect(_TICK, cmath.phase(down - up) + math.pi / 2)
            lines.append((item.id, [(end.real, end.imag) for end in (middle - arm, middle + arm)]))
    return lines


def _paths(
    result: Result, spots: Mapping[str, Point], height: float
) -> list[tuple[str, list[Point]]]:
    if not _has_paths_to_draw(result):
        return []
    import shapely

    # The page is the map turned over, scaled and moved, so two nodes fix it.
    places = {id_: complex(*at).conjugate() for id_, at in result.details.places().items()}
    first = next(iter(spots))
    other = max(spots, key=lambda id_: abs(places[id_] - places[first]))
    origin = complex(*spots[first])
    scale = (complex(*spots[other]) - origin) / (places[other] - places[first])
    lines = []
    for item in (item for item in result.site.utilities if item.path):
        points = [origin + (complex(x, -y) - places[first]) * scale for x, y, _ in item.path or ()]
        if len(set(points)) == 1:  # a well
            points = [points[0] + cmath.rect(4, at * math.tau / 12) for at in range(13)]
        whole = shapely.LineString([(point.real, point.imag) for point in points])
        parts = shapely.get_parts(shapely.clip_by_rect(whole, 8, 8, WIDTH - 8, height))
        lines += [(item.id, list(part.coords)) for part in parts if not part.is_empty]
    return lines
