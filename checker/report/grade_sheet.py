"""The hydraulic grade line sheet: each run from its outlet up, with each loss in its column."""

from collections.abc import Iterator

from checker.report.runs import Reach, runs, station_text
from checker.report.tables import Field, Table, table, text
from checker.result import Result, Row

_LOSSES = {"friction": "hf", "bend": "hb", "manhole": "hm", "angle_point": "hap"}
_LOSSES |= {"junction": "hj", "transition": "ht"}
_OTHERS = ("branch", "trashrack", "drop", "jump")
_FIELDS = (
    text("through", "Up through"),
    text("station", "Station"),
    Field("invert", "Invert", "ft"),
    Field("diameter", "D", "in", 0),
    Field("flow", "Q", "cfs", 1),
    Field("velocity", "V", "ft/s"),
    Field("velocity_head", "Hv", "ft"),
    Field("friction_slope", "Sf", "ft/ft", 5),
    Field("length", "L", "ft", 1),
    *(Field(f"{kind}_loss", symbol, "ft", 3) for kind, symbol in _LOSSES.items()),
    Field("other_loss", "Other", "ft", 3),
    Field("egl", "EGL", "ft"),
    Field("hgl", "HGL", "ft"),
)
_NOTE = (
    "Each row gives the losses through a conduit or node, and the state just upstream of it. The"
    " losses are friction (hf), bend (hb), manhole (hm), angle point (hap), junction (hj) and"
    " transition (ht); the other is that of a jump, drop, branch or rack. Sf is the mean over L."
)


def grade_sheet(result: Result) -> Table:
    rows = [row for run in runs(result) for row in _rows(result, run)]
    unit = "gpm" if result.site.system == "sanitary" else "cfs"
    fields = [x._replace(unit=unit) if x.key == "flow" else x for x in _FIELDS]
    return table("Hydraulic grade line sheet", fields, rows, result.site.units == "si", _NOTE)


def _rows(result: Result, run: list[Reach]) -> Iterator[Row]:
    si = result.site.units == "si"
    below = None
    for reach in run:
        row, node = reach.row, reach.row["to"]
        if row.get("hgl_up") is None:
            below = None
            continue
        start = _state(row, "down") | {"station": station_text(reach.station, si)}
        if below is None:
            yield start | {"through": f"(start at {node})"}
        else:
            length = reach.station - below.end
            yield start | _losses(result.nodes[node], length) | {"through": f"node {node}"}
        yield (
            _state(row, "up")
            | _losses(row, row["length"])
            | {
                "through": f"{reach.kind} {reach.id}",
                "station": station_text(reach.end, si),
            }
        )
        below = reach


def _state(row: Row, end: str) -> Row:
    state = {name: row[f"{name}_{end}"] for name in ("invert", "velocity", "egl", "hgl")}
    head = state["egl"] - state["hgl"]
    return state | {"diameter": row["diameter"], "flow": row["flow"], "velocity_head": head}


def _losses(row: Row, length: float) -> Row:
    """A loss too small to print is left blank."""
    losses = {f"{kind}_loss": row.get(f"{kind}_loss") or 0 for kind in _LOSSES}
    losses["other_loss"] = sum(row.get(f"{kind}_loss") or 0 for kind in _OTHERS)
    along = {"length": length, "friction_slope": losses["friction_loss"] / length} if length else {}
    return along | {name: value for name, value in losses.items() if abs(value) > 1e-4}
