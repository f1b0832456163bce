"""Flow, velocity and level against time, at the elements that a site names."""

from collections.abc import Iterator, Mapping, Sequence

from checker.report.drawings.svg import BLUE, INK, SOFT, Canvas, Pen, Scale, ticks
from checker.result import Result, Row

_LEFT, _RIGHT, _TOP = 64, 900, 26
_PANEL, _GAP = 110, 40
_PENS = (Pen(BLUE, 2), Pen(INK, 1.2, "9 4"))
_RIM = Pen("#5b4a2f", 1.2, "1.5 2.5")
Values = Sequence[float | None]
Panel = tuple[str, list[tuple[str, Values, Pen]]]  # a heading, and lines with their names


def series_charts(result: Result) -> Iterator[tuple[str, str]]:
    """A title and a drawing for each element."""
    simulation = result.simulation or {}
    si = result.site.units == "si"
    for kind, elements in simulation.get("series", {}).items():
        for id_, series in elements.items():
            title = f"{kind.removesuffix('s').title()} {id_} against time"
            panels = (
                _of_node(series, result.nodes[id_], si)
                if kind == "nodes"
                else _of_conduit(series, si)
            )
            if panels := [item for item in panels if all(None not in x[1] for x in item[1])]:
                yield title, _chart(title, simulation["times"], panels)


def _of_node(series: Mapping[str, Values], node: Row, si: bool) -> list[Panel]:
    rim = [] if node["rim"] is None else [("Rim", [node["rim"]] * len(series["hgl"]), _RIM)]
    return [
        (f"Inflow, {'m³/s' if si else 'cfs'}", [("", series["inflow"], _PENS[0])]),
        (f"Elevation, {'m' if si else 'ft'}", [("Water level", series["hgl"], _PENS[0]), *rim]),
    ]


def _of_conduit(series: Mapping[str, Values], si: bool) -> list[Panel]:
    levels = [
        ("Level at the upstream node", series["level_up"], _PENS[0]),
        ("Level at the downstream node", series["level_down"], _PENS[1]),
    ]
    return [
        (f"Flow, {'m³/s' if si else 'cfs'}", [("", series["flow"], _PENS[0])]),
        (f"Velocity, {'m/s' if si else 'ft/s'}", [("", series["velocity"], _PENS[0])]),
        (f"Elevation, {'m' if si else 'ft'}", levels),
    ]


def _chart(title: str, seconds: Sequence[float], panels: list[Panel]) -> str:
    per, name = (3600, "hours") if seconds[-1] > 6 * 3600 else (60, "minutes")
    across, foot = ticks(0, seconds[-1] / per, 12), _TOP + len(panels) * (_PANEL + _GAP) - _GAP
    x, canvas = Scale(0, across[-1], _LEFT, _RIGHT), Canvas(foot + 50)
    for at, (heading, lines) in enumerate(panels):
        top, named = _TOP + at * (_PANEL + _GAP), lines[0][0]
        shown = [value or 0 for _, values, _ in lines for value in values] + [0] * (not named)
        up = ticks(min(shown), max(*shown, min(shown) + 0.01), 4)
        y = Scale(up[0], up[-1], top + _PANEL, top)
        canvas.axis(up, y, _LEFT, _RIGHT)
        canvas.text(_LEFT, top - 10, heading, 11, "start", INK)
        for _, values, pen in lines:
            points = zip(seconds, values, strict=True)
            canvas.line([(x(time / per), y(value or 0)) for time, value in points], pen)
    for value in across:
        canvas.text(x(value), foot + 18, f"{value:g}", 10, colour=SOFT)
    canvas.text(_RIGHT, foot + 36, f"Time in {name}", 10, "end", SOFT)
    canvas.legend(foot + 40, [(key, pen) for key, _, pen in panels[-1][1] if key])
    return canvas.svg(title)
