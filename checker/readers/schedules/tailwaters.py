"""The water level at each outfall, where a table gives it on a pipe's row or as a result."""

import math
import re
from collections.abc import Sequence

from checker.model.fields import LOCATION_KEY
from checker.readers.draft import CONDUITS, Draft, Entry, text_of
from checker.readers.schedules import cells
from checker.readers.schedules.ends import Names
from checker.readers.schedules.levels import levels
from checker.readers.schedules.table import Table

_FIELDS = {"pipes": ("tailwater", "water_level"), "nodes": ("water_level",), "loads": ()}
_MARKS = re.compile(r"(?<=\d)[ *ij]+$")  # Hydraflow's, for surcharge, inlet control and a jump


def add_tailwaters(tables: Sequence[Table], names: Names, draft: Draft) -> None:
    """A computed level counts only above the crown, as a lower one may be the pipe's own depth."""
    sources = [
        (table, name) for table in tables for name in _FIELDS[table.kind] if name in table.columns
    ]
    if not sources:
        return
    outfalls = {
        text_of(node, "id"): node
        for node in draft.entries("nodes")
        if node.get("kind") == "outfall" and "tailwater" not in node
    }
    last = [item for item in draft.entries(*CONDUITS) if item.get("to") in outfalls]
    ending_at = {item[LOCATION_KEY]: item["to"] for item in last}
    crowns = {item["to"]: _crown(item) for item in sorted(last, key=_crown, reverse=True)}
    for table, name in sources:
        on_pipes = table.kind == "pipes"
        ids = list(map(ending_at.get, table.locations)) if on_pipes else names.of(table, "id")
        rows = [row for row, id_ in enumerate(ids) if id_ in crowns]
        if table.turned and name == "water_level":  # the outlet's level is in another column
            rows = [row for row in rows if not table.turned[row]]
        some = table.aside(rows)
        some.put(name, [_MARKS.sub("", cells.with_unit(cell)) for cell in some.cells(name)])
        used = []
        for row, level in zip(rows, levels(some, name), strict=True):
            node = outfalls[id_ := str(ids[row])]
            if level is not None and (name == "tailwater" or level > crowns[id_]):
                node["tailwater"] = max(level, node.get("tailwater", level))
                used.append(id_)
        for report in some.draft.reports:
            node = outfalls[str(ids[rows[some.locations.index(report.problem.location)]])]
            draft.bad_row(report.problem, "tailwater", node, certain=True)
        heading = table.columns[name].heading
        draft.note(f"In {table.sheet.title}, '{heading}' is the tailwater at {{}}.", used)
        table.taken_as[name] = some.taken_as[name]
        if not used and name not in table.told:
            del table.columns[name]


def _crown(pipe: Entry) -> float:
    """At its outlet. With no invert, any level may be above it."""
    invert: float = pipe.get("invert_down", -math.inf)
    return invert + float(pipe.get("diameter") or pipe.get("height") or 0)
