"""The calculation sheet's table of culverts."""

from collections.abc import Iterable

from checker.report.tables import Field, Table, table, text
from checker.result import Result, Row

_CULVERTS = (
    text("id", "Pipe"),
    text("entrance_name", "Entrance"),
    Field("entrance_k", "Ke"),
    Field("flow", "Flow", "cfs"),
    Field("inlet_control_level", "Inlet control", "ft"),
    Field("outlet_control_level", "Outlet control", "ft"),
    text("control", "Governs"),
    Field("headwater", "Headwater", "ft"),
    Field("allowed", "Allowed headwater", "ft"),
    Field("rim", "Rim or road", "ft"),
    Field("freeboard", "Freeboard to it", "ft"),
    Field("headwater_ratio", "HW/D"),
    Field("velocity_down", "Outlet velocity", "ft/s"),
)


_NOTE = (
    "By HDS-5. The headwater is the higher of inlet and outlet control. The rim is that of the"
    " upstream node. An allowed headwater is given where a rule limits it in this storm."
)


def culvert_sheet(pipes: Iterable[Row], result: Result) -> Table:
    allowed, rows = result.details.allowed_for("headwater", result.design_scenario), []
    for row in (row for row in pipes if row.get("entrance")):
        rim, level = result.nodes[row["from"]]["rim"], row["headwater"]
        freeboard = None if None in (rim, level) else rim - level
        rows.append(row | {"allowed": allowed.get(row["id"]), "rim": rim, "freeboard": freeboard})
    return table("Culverts", _CULVERTS, rows, result.site.units == "si", _NOTE)
