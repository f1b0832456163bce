"""The calculation tables, in the units that engineers print."""

from collections.abc import Iterable
from itertools import starmap

from checker.report.culvert_sheet import culvert_sheet
from checker.report.grade_sheet import grade_sheet
from checker.report.inlet_table import inlet_table
from checker.report.loss_sheets import loss_sheets
from checker.report.tables import Field, Table, table, text
from checker.result import Result, Row

ENDS = (text("id", "Pipe"), text("existing", "Existing"), text("from", "From"), text("to", "To"))
_CROSSINGS = (
    text("pipe", "Pipe"),
    text("utility", "Utility"),
    text("kind", "Kind"),
    Field("diameter", "Size", "in", 1),
    Field("station", "From upstream end", "ft", 1),
    Field("angle", "Angle", "deg", 0),
    Field("pipe_invert", "Pipe invert", "ft"),
    Field("utility_invert", "Utility invert", "ft"),
    text("above", "Above"),
    Field("clearance", "Clearance", "ft"),
    text("encased", "Pipe encased"),
)
_ABOVE = {True: "utility", False: "pipe", None: None}
_LOADS = (
    text("node", "Node"),
    text("name", "Load"),
    text("land_use", "Land use"),
    Field("dwelling_units", "Dwellings", "", 1),
    Field("area", "Area", "acre"),
    Field("edu", "EDU", "", 1),
    Field("population", "Population", "", 0),
    Field("quantity", "Quantity", "", 0),
    Field("floor_area", "Floor area", "ft2", 0),
    Field("average_flow", "Average flow", "gpm"),
    Field("infiltration", "Infiltration", "gpm"),
    Field("flow", "Own peak flow", "gpm"),
)
_SEWERS = (
    *ENDS,
    Field("diameter", "Diameter", "in", 1),
    Field("length", "Length", "ft", 1),
    Field("invert_up", "Invert up", "ft"),
    Field("invert_down", "Invert down", "ft"),
    Field("slope", "Slope", "ft/ft", 4),
    Field("n", "n", "", 3),
    Field("population", "Population", "", 0),
    Field("average_flow", "Average flow", "gpm", 1),
    Field("peaking_factor", "Peaking factor"),
    Field("infiltration", "Infiltration", "gpm", 1),
    Field("flow", "Peak flow", "gpm", 1),
    Field("full_flow", "Full capacity", "gpm", 1),
    Field("velocity", "Velocity", "ft/s"),
    Field("depth_ratio", "d/D"),
)
_RUNOFF = (
    text("node", "Node"),
    text("name", "Load"),
    text("subarea", "Subarea"),
    Field("area", "Area", "acre"),
    Field("runoff_coefficient", "C"),
    Field("sheet_time", "Sheet flow", "min", 1),
    Field("shallow_time", "Shallow flow", "min", 1),
    Field("channel_time", "Gutter or channel", "min", 1),
    Field("inlet_time", "Inlet time", "min", 1),
    Field("flow", "Peak flow", "cfs"),
)
_DRAINS = (
    *ENDS,
    Field("diameter", "Diameter", "in", 1),
    Field("span", "Width", "ft"),
    Field("rise", "Height", "ft"),
    Field("length", "Length", "ft", 1),
    Field("slope", "Slope", "ft/ft", 4),
    Field("n", "n", "", 3),
    Field("time_of_concentration", "Tc", "min", 1),
    Field("governing_time", "Duration", "min", 1),
    Field("governing_intensity", "Intensity", "in/h"),
    Field("effective_area", "C A", "acre", 3),
    text("partial_area_governs", "Part governs"),
    Field("flow", "Flow", "cfs"),
    Field("full_flow", "Full capacity", "cfs"),
    Field("normal_depth", "Normal depth", "ft"),
    Field("critical_depth", "Critical depth", "ft"),
    Field("velocity", "Velocity", "ft/s"),
)
_GRADE_LINES = (
    ENDS[0],
    *(
        Field(f"{key}_{end}", f"{heading} {end}", unit)
        for end in ("down", "up")
        for key, heading, unit in (
            ("invert", "Invert", "ft"),
            ("hgl", "HGL", "ft"),
            ("egl", "EGL", "ft"),
            ("velocity", "Velocity", "ft/s"),
        )
    ),
    Field("jump", "Jump at", "ft", 0),
)
_WALLS = (
    text("id", "Channel"),
    text("shape", "Shape"),
    text("lining", "Lining"),
    Field("max_depth", "Greatest depth", "ft"),
    Field("max_velocity", "Greatest velocity", "ft/s"),
    Field("superelevation", "Superelevation", "ft"),
    Field("required_wall_height", "Wall required", "ft"),
    Field("height", "Wall drawn", "ft"),
)
_PEAK_FLOWS = (
    ENDS[0],
    Field("peak_flow", "Peak flow", "cfs"),
    Field("peak_capacity_ratio", "Over capacity"),
    Field("peak_velocity", "Peak velocity", "ft/s"),
)
_PEAK_LEVELS = (
    text("id", "Node"),
    Field("rim", "Rim", "ft"),
    Field("peak_hgl", "Peak HGL", "ft"),
    Field("peak_time", "At", "min", 1),
    Field("surcharge_depth", "Above crown", "ft"),
    Field("surcharge_minutes", "Minutes surcharged", "", 1),
    Field("flood_volume", "Flooded", "ft3", 0),
)
_DROPS = (
    text("node", "Manhole"),
    text("pipe", "Pipe"),
    Field("height", "Drop", "ft"),
    Field("approach_velocity", "Approach", "ft/s"),
    Field("filling", "Filling"),
    Field("approach_froude", "Froude"),
    Field("impact_number", "Impact number"),
    text("regime", "Regime"),
    text("drowned", "Drowned"),
    Field("pool_height", "Pool", "ft"),
    Field("loss_coefficient", "K"),
    Field("head_loss", "Head loss", "ft"),
    Field("residual_energy", "Energy left", "ft"),
    Field("choking", "Choking parameter"),
    Field("choking_limit", "Least to run free"),
    Field("air_demand", "Air demand"),
    text("extrapolated", "Extrapolated"),
)
_DROP_WORKING = (
    "By Granata et al. (2011). The impact number is (2s/g)^0.5 V / D, of the drop s, the approach"
    " velocity V and the manhole's diameter D. It sets the regime, and with it the equation for the"
    " pool. The head loss is K V^2/2g. The choking parameter is y (F - hp/Dout), of the approach"
    " filling y and Froude number F and the pool's height hp, so a higher one is safer. The outlet"
    " runs free if it is above 3.5 - 5.9 y (Eq. 13), which was tested only for y of 0.3 to 0.75."
    " Air demand is air flow over water flow."
)
_DROP_UNWORKED = (
    "The pool and the loss were not worked out. They need the manhole's diameter and the flow."
)
_FORCE_MAINS = (
    *ENDS,
    Field("diameter", "Diameter", "in", 1),
    Field("length", "Length", "ft", 1),
    Field("hazen_williams_c", "C", "", 0),
    Field("n", "Manning's n", "", 3),
    Field("flow", "Peak station flow", "gpm", 1),
    Field("velocity", "Velocity", "ft/s"),
    Field("force_main_loss", "Friction loss", "ft"),
    Field("pumped_flow", "Pumped flow", "gpm", 1),
    Field("least_pumped_flow", "Least pumped flow", "gpm", 1),
)
_STATIONS = (
    text("id", "Station"),
    Field("station_flow", "Peak station flow", "gpm", 1),
    Field("system_head", "System head", "ft"),
    Field("firm_capacity", "Firm capacity", "gpm", 1),
    Field("total_capacity", "Total capacity", "gpm", 1),
    Field("delivery", "Delivery", "gpm", 1),
    Field("delivery_alone", "Delivery alone", "gpm", 1),
)
_WET_WELLS = (
    text("id", "Station"),
    Field("wet_well_floor", "Floor", "ft"),
    Field("wet_well_least_depth", "Least depth", "ft"),
    Field("wet_well_volume", "Working volume", "gal", 1),
    Field("cycle_time", "Shortest cycle", "min", 1),
    Field("starts_per_hour", "Starts an hour", "", 1),
    Field("average_cycle_time", "Cycle at average flow", "min", 1),
    Field("detention_time", "Detention", "min", 1),
    Field("storage_time", "Storage at peak flow", "min", 1),
)


def _conduit(id_: str, row: Row) -> Row:
    sizes = {} if row["shape"] == "circle" else {"span": row["width"], "rise": row["height"]}
    jump = next(iter(row.get("jumps") or ()), None)
    return row | {"id": id_, "jump": jump, "existing": row["status"] == "existing", **sizes}


def _force_main(row: Row) -> Row:
    """With only the roughness that its friction comes from."""
    unused = "hazen_williams_c" if row.get("friction_formula") == "manning" else "n"
    return _unless_alike(row, "least_pumped_flow", "pumped_flow") | {unused: None}


def _station(row: Row) -> Row:
    return _unless_alike(row, "delivery_alone", "delivery")


def _unless_alike(row: Row, key: str, other: str) -> Row:
    """Leaves out a figure that only repeats another, as it does where no main is shared."""
    return {**row, key: None} if row.get(key) == row.get(other) else row


def _having(rows: list[Row], key: str) -> list[Row]:
    return [row for row in rows if row.get(key) is not None]


def _if_wet(fields: tuple[Field, ...], rows: Iterable[Row]) -> list[Field]:
    """A job with no infiltration has no column for it."""
    wet = any(row.get("infiltration") for row in rows)
    return [field for field in fields if wet or field.key != "infiltration"]


def calculations(result: Result) -> list[Table]:
    si = result.site.units == "si"
    storm = result.site.system == "storm"
    pipes, channels = (
        list(starmap(_conduit, rows.items())) for rows in (result.pipes, result.channels)
    )
    nodes: list[Row] = [row | {"id": id_} for id_, row in result.nodes.items()]

    drops = _having([{"node": x["id"]} | drop for x in nodes for drop in x["drops"]], "height")

    solved = _having(pipes + channels, "hgl_up")

    def of_kind(rows: list[Row], kind: str) -> list[Row]:
        return [row for row in rows if row["kind"] == kind]

    found = [
        table("Loads", _RUNOFF if storm else _if_wet(_LOADS, result.loads), result.loads, si),
        inlet_table(nodes, result),
        table(
            "Gravity pipes",
            _DRAINS if storm else _if_wet(_SEWERS, pipes),
            of_kind(pipes, "gravity"),
            si,
        ),
        table("Channels", (text("id", "Channel"), *_DRAINS[1:]), channels, si),
        table("Channel walls", _WALLS, channels, si),
        table(
            "Grade lines",
            _GRADE_LINES,
            solved,
            si,
            "A jump is placed from the downstream end." * bool(_having(pipes + channels, "jump")),
        ),
        *([grade_sheet(result)] if solved else []),
        *loss_sheets(nodes, pipes, si),
        culvert_sheet(pipes, result),
        table(
            "Drop manholes",
            _DROPS,
            drops,
            si,
            _DROP_WORKING if _having(drops, "regime") else _DROP_UNWORKED,
        ),
        table("Simulated flows", _PEAK_FLOWS, _having(pipes + channels, "peak_flow"), si),
        table("Simulated levels", _PEAK_LEVELS, _having(nodes, "peak_hgl"), si),
        table("Force mains", _FORCE_MAINS, map(_force_main, of_kind(pipes, "force_main")), si),
        table("Wet wells", _WET_WELLS, _having(nodes, "wet_well_volume"), si),
        table("Lift stations", _STATIONS, map(_station, of_kind(nodes, "lift_station")), si),
        table(
            "Utility crossings",
            _CROSSINGS,
            (row | {"above": _ABOVE[row["utility_above"]]} for row in result.crossings),
            si,
            "Clearance is outside to outside where walls are given, and negative in a clash.",
        ),
    ]
    return [item for item in found if item.rows]
