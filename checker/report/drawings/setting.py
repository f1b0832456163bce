"""What some profiles need of the whole site, gathered once."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from checker.result import Line, Result
from checker.result.runs import Reach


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
    headwaters: Mapping[str, list[tuple[str, float]]]  # by culvert: a label and a level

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
        headwaters = _headwaters(result, {x.id for x in reaches if x.row.get("entrance")})
        return cls(details.water(ids), storms, ends, frozenset(walls), before, headwaters)


def _headwaters(result: Result, culverts: set[str]) -> dict[str, list[tuple[str, float]]]:
    found: dict[str, list[tuple[str, float]]] = {id_: [] for id_ in culverts}
    storms = {result.design_scenario: result.pipes} if culverts else {}
    for name, tables in result.scenario_tables.items() if culverts else ():
        storms[name] = {id_: row for id_, row in tables.pipes() if id_ in culverts}
    for storm, pipes in storms.items():
        for id_ in culverts:
            if (level := pipes[id_].get("headwater")) is not None:
                found[id_].append((f"{storm or 'design'} headwater {level:,.2f}", level))
    return found
