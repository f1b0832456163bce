"""What some profiles need of the whole site, gathered once."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from checker.report.runs import Reach
from checker.result import Line, Result


class End(NamedTuple):
    """A conduit where it meets a node."""

    id: str
    way: str  # in or out
    invert: float


class Setting(NamedTuple):
    """`storms` has the grade lines of each storm but the design one. `ends` is by node."""

    water: Mapping[str, Line]
    storms: Mapping[str, Mapping[str, Line]]
    ends: Mapping[str, list[End]]
    headwalls: frozenset[str]
    before: Result | None

    @classmethod
    def of(cls, result: Result, reaches: Sequence[Reach], before: Result | None) -> "Setting":
        ids, details = [item.id for item in reaches], result.details
        ends: dict[str, list[End]] = {x.row[end]: [] for x in reaches for end in ("from", "to")}
        for rows in (result.pipes, result.channels):
            for id_, row in rows.items():
                if row["to"] in ends and row["invert_down"] is not None:
                    ends[row["to"]].append(End(id_, "in", row["invert_down"]))
                if row["from"] in ends and row["invert_up"] is not None:
                    ends[row["from"]].append(End(id_, "out", row["invert_up"]))
        walls = {node.id for node in details.nodes if node.headwall}
        others = details.other_surfaces if result.site.system == "storm" else ()
        storms = {name: details.water(ids, name) for name in others}
        return cls(details.water(ids), storms, ends, frozenset(walls), before)
