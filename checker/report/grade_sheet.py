"""The hydraulic grade line sheet: each run from its outlet up, with each loss in its column."""

from collections.abc import Callable, Iterator, Sequence
from operator import itemgetter

from checker.report.tables import Field, Table, table, text
from checker.result import Result, Row
from checker.result.runs import Reach, station_text

_LOSSES = {"friction_loss": "hf", "bend_loss": "hb", "manhole_loss": "hm"}
_LOSSES |= {"angle_point_loss": "hap", "junction_loss": "hj", "transition_loss": "ht"}
_OTHERS = ("branch_loss", "trashrack_loss", "drop_loss", "jump_loss")
_LEAST_LOSS = 1e-4
_DOWN = itemgetter("invert_down", "velocity_down", "egl_down", "hgl_down")
_UP = itemgetter("invert_up", "velocity_up", "egl_up", "hgl_up")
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
    *(Field(name, symbol, "ft", 3) for name, symbol in _LOSSES.items()),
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
    rows = [row for run in result.runs for row in _rows(result, run)]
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
        if below is None:
            yield _state(f"(start at {node})", station_text(reach.station, si), row, _DOWN)
        else:
            state = _state(f"node {node}", station_text(reach.station, si), row, _DOWN)
            yield _with_losses(state, result.nodes[node], reach.station - below.end)
        state = _state(f"{reach.kind} {reach.id}", station_text(reach.end, si), row, _UP)
        yield _with_losses(state, row, row["length"])
        below = reach


def _state(through: str, station: str, row: Row, end: Callable[[Row], Sequence[float]]) -> Row:
    invert, velocity, egl, hgl = end(row)
    return {
        "through": through,
        "station": station,
        "invert": invert,
        "diameter": row["diameter"],
        "flow": row["flow"],
        "velocity": velocity,
        "velocity_head": egl - hgl,
        "egl": egl,
        "hgl": hgl,
    }


def _with_losses(state: Row, row: Row, length: float) -> Row:
    """A loss too small to print is left blank."""
    if length:
        state["length"], state["friction_slope"] = length, (row.get("friction_loss") or 0) / length
    for name in _LOSSES:
        if (loss := row.get(name)) and abs(loss) > _LEAST_LOSS:
            state[name] = loss
    if abs(other := sum(filter(None, map(row.get, _OTHERS)))) > _LEAST_LOSS:
        state["other_loss"] = other
    return state
