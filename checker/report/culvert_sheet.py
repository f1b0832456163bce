"""The calculation sheet's table of culverts."""

from collections.abc import Iterable

from checker.report.tables import Field, Table, table, text
from checker.result import Row

_CULVERTS = (
    text("id", "Pipe"),
    text("entrance_name", "Entrance"),
    Field("entrance_k", "Ke"),
    Field("flow", "Flow", "cfs"),
    Field("inlet_control_level", "Inlet control", "ft"),
    Field("outlet_control_level", "Outlet control", "ft"),
    text("control", "Governs"),
    Field("headwater", "Headwater", "ft"),
    Field("headwater_ratio", "HW/D"),
    Field("velocity_down", "Outlet velocity", "ft/s"),
)


def culvert_sheet(pipes: Iterable[Row], si: bool) -> Table:
    return table("Culverts", _CULVERTS, [row for row in pipes if row.get("entrance")], si)
