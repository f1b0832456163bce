"""The table of street inlets."""

from checker.report.tables import Field, Table, table, text
from checker.result import Row

_FIELDS = (
    text("id", "Inlet"),
    text("place", "Place"),
    text("opening_type", "Opening"),
    Field("opening_length", "Length", "ft", 1),
    Field("own_flow", "Own flow", "cfs"),
    Field("carryover_flow", "Carryover", "cfs"),
    Field("approach_flow", "Approach flow", "cfs"),
    Field("spread", "Spread", "ft"),
    Field("gutter_depth", "Depth at curb", "ft"),
    Field("captured_flow", "Captured", "cfs"),
    Field("inlet_efficiency", "Efficiency", "%", 0),
    Field("bypass_flow", "Bypass", "cfs"),
    text("goes_to", "Bypass to"),
)
_NOTE = (
    "Carryover is the bypass of the inlets upstream. Spread and depth are those in the gutter just"
    " above an inlet on a grade, and those of the pond in a sag. A blank figure could not be"
    " computed."
)


def _inlet(row: Row) -> Row:
    approach = row["approach_flow"]
    return row | {
        "place": "sag" if row["sump"] else row["opening_type"] and "on grade",
        "own_flow": None if approach is None else approach - row["carryover_flow"],
        "goes_to": row["bypass_to"] or ("off the site" if row["bypass_flow"] else None),
    }


def inlet_table(nodes: list[Row], si: bool) -> Table:
    inlets = [_inlet(row) for row in nodes if row.get("is_street_inlet")]
    return table("Inlets", _FIELDS, inlets, si, _NOTE)
