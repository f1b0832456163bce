"""A sewer's design sheet, with its flow scenarios side by side."""

from itertools import islice

from checker.report.tables import Field, Table, table, text
from checker.result import Result, Row

_ENDS = (text("id", "Pipe"), text("existing", "Existing"), text("from", "From"), text("to", "To"))
_DESIGN = (
    *_ENDS,
    Field("length", "Length", "ft", 1),
    Field("diameter", "Size", "in", 1),
    Field("slope", "Slope", "%", 3),
    Field("n", "n", "", 3),
    Field("full_flow", "Capacity", "gpm", 1),
    Field("population", "People", "", 0),
    Field("average_flow", "Average flow", "gpm", 1),
    Field("peaking_factor", "Peak factor"),
    Field("infiltration", "Infiltration", "gpm", 1),
)
_STATE = (
    Field("flow", "flow", "gpm", 1),
    Field("velocity", "V", "ft/s"),
    Field("depth_ratio", "d/D"),
)
_LEVELS = (
    *_ENDS,
    Field("length", "Length", "ft", 1),
    Field("diameter", "Size", "in", 1),
    Field("slope", "Slope", "%", 3),
    *(
        Field(f"{key}_{end}", f"{key.capitalize()} {end}", "ft")
        for key in ("invert", "rim", "cover")
        for end in ("up", "down")
    ),
    Field("cover", "Least cover", "ft"),
)
_NOTE = (
    "Capacity is flowing full. The velocity V and the depth ratio d/D are at normal depth, or full"
    " if the flow has none."
)
_WET = " Infiltration is not peaked, and counts only in wet weather."


def sewer_sheets(result: Result, most: int | None = None) -> list[Table]:
    si = result.site.units == "si"
    pipes = [id_ for id_, row in result.pipes.items() if row["kind"] == "gravity"]
    rows: dict[str, Row] = {}
    for id_ in pipes[:most]:
        row = result.pipes[id_]
        rows[id_] = row | {
            "id": id_,
            "existing": row["status"] == "existing",
            "rim_up": result.nodes[row["from"]]["rim"],
            "rim_down": result.nodes[row["to"]]["rim"],
        }
    wet = any(row.get("infiltration") for row in rows.values())
    fields = [field for field in _DESIGN if wet or field.key != "infiltration"]
    for name, tables in result.scenario_tables.items():
        found = ((id_, row) for id_, row in tables.pipes() if id_ in rows)
        for id_, row in islice(found, len(rows)):
            rows[id_] |= {f"{name} {x.key}": row[x.key] for x in _STATE}
        fields += [_under(x, name)._replace(key=f"{name} {x.key}") for x in _STATE]
    if result.scenario_tables:
        fields += [_under(x, result.design_scenario or "design") for x in _STATE]
    else:
        fields += [_under(_STATE[0], "peak"), *_STATE[1:]]
    more = len(pipes) - len(rows)
    levels = list(rows.values()) if any(x["invert_up"] is not None for x in rows.values()) else []
    return [
        table("Sewer design sheet", fields, rows.values(), si, _NOTE + _WET * wet, more),
        table("Sewer levels", _LEVELS, levels, si, more=more),
    ]


def _under(field: Field, scenario: str) -> Field:
    short = scenario.removesuffix(" weather").capitalize()
    return field._replace(heading=f"{short} {field.heading}")
