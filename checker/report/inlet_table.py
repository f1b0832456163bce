"""The table of street inlets."""

from checker.report.tables import Field, Table, table, text
from checker.result import Result, Row

_FIELDS = (
    text("id", "Inlet"),
    text("place", "Place"),
    text("opening_type", "Opening"),
    Field("opening_length", "Length", "ft", 1),
    Field("own_flow", "Own flow", "cfs"),
    Field("carryover_flow", "Carryover", "cfs"),
    Field("approach_flow", "Approach flow", "cfs"),
    Field("spread", "Spread", "ft"),
    Field("approach_spread", "Approach spread", "ft"),
    Field("allowed", "Allowed spread", "ft"),
    Field("gutter_depth", "Depth at curb", "ft"),
    Field("captured_flow", "Captured", "cfs"),
    Field("inlet_efficiency", "Efficiency", "%", 0),
    Field("bypass_flow", "Bypass", "cfs"),
    text("goes_to", "Bypass to"),
)
_NOTE = (
    "Carryover is the bypass of the inlets upstream. Spread and depth are those in the gutter just"
    " above an inlet on a grade, and those of the pond in a sag. The approach spread is that in the"
    " gutter that leads to a sag. Any other blank figure could not be computed."
)


def _inlet(row: Row) -> Row:
    approach = row["approach_flow"]
    return row | {
        "place": "sag" if row["sump"] else row["opening_type"] and "on grade",
        "own_flow": None if approach is None else approach - row["carryover_flow"],
        "approach_spread": row.get("approach_spread") if row["sump"] else None,
        "goes_to": row["bypass_to"] or ("off the site" if row["bypass_flow"] else None),
    }


def inlet_table(nodes: list[Row], result: Result) -> Table:
    allowed = result.details.allowed_for("spread", result.design_scenario)
    inlets = [
        _inlet(row) | {"allowed": allowed.get(row["id"])}
        for row in nodes
        if row.get("is_street_inlet")
    ]
    return table("Inlets", _FIELDS, inlets, result.site.units == "si", _NOTE)
