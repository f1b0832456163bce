"""Water level against time at a node."""

from collections.abc import Sequence

from checker.report.drawings.svg import BLUE, INK, SOFT, Canvas, Pen, Scale, ticks
from checker.result import Row

_LEFT, _RIGHT, _TOP, _BOTTOM = 64, 900, 26, 200
_PENS = {
    "Water level": Pen(BLUE, 2),
    "Rim": Pen("#5b4a2f", 1.2, "1.5 2.5"),
    "Highest crown": Pen(INK, 1, "9 4"),
}


def level_chart(
    title: str, node: Row, seconds: Sequence[float], levels: Sequence[float], unit: str
) -> str:
    fixed = {"Rim": node["rim"], "Highest crown": node["peak_hgl"] - node["surcharge_depth"]}
    fixed = {name: level for name, level in fixed.items() if level is not None}
    per, name = (3600, "hours") if seconds[-1] > 6 * 3600 else (60, "minutes")
    shown = [*levels, *fixed.values()]
    across, up = ticks(0, seconds[-1] / per, 12), ticks(min(shown), max(shown), 5)
    x, y = Scale(0, across[-1], _LEFT, _RIGHT), Scale(up[0], up[-1], _BOTTOM, _TOP)
    canvas = Canvas(250)
    canvas.axis(up, y, _LEFT, _RIGHT)
    canvas.text(_LEFT - 5, 12, f"Elev. {unit}", 10, "end", SOFT)
    for value in across:
        canvas.text(x(value), _BOTTOM + 18, f"{value:g}", 10, colour=SOFT)
    canvas.text(_RIGHT, _BOTTOM + 36, f"Time in {name}", 10, "end", SOFT)
    for key, level in fixed.items():
        canvas.line([(_LEFT, y(level)), (_RIGHT, y(level))], _PENS[key])
    canvas.line(
        [(x(time / per), y(level)) for time, level in zip(seconds, levels, strict=True)],
        _PENS["Water level"],
    )
    canvas.legend(240, [(key, _PENS[key]) for key in ("Water level", *fixed)])
    return canvas.svg(title)
