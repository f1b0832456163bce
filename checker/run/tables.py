"""The computed figures of a result, in the site's system of units."""

from collections.abc import Sequence

from checker.facts import VOCABULARY
from checker.facts.study import Study
from checker.result import Row
from criteria.columns import Column
from criteria.units import unit_named

_CONDUIT = (
    *("kind", "role", "diameter", "length", "slope", "invert_up", "invert_down", "n"),
    *("average_flow", "peaking_factor", "flow", "full_flow", "max_flow"),
    *("velocity", "normal_depth", "critical_depth", "depth_ratio", "froude"),
)
_FORCE_MAIN = ("hazen_williams_c", "force_main_loss", "pumped_flow")
_NODE = ("kind", "rim")
_STATION = ("station_flow", "system_head", "total_capacity", "firm_capacity", "delivery")
_LOAD = ("name", "land_use", "dwelling_units", "area", "edu", "average_flow", "flow")


def _rows(study: Study, subject: str, names: Sequence[str]) -> list[Row]:
    frame, facts = study.frame(subject), VOCABULARY.subjects[subject].facts
    foot = 1 / unit_named("m").factor if study.analysis.site.units == "si" else 1
    columns = []
    for name in names:
        column, power = frame.column(name), facts[name].type.dimension.length
        columns.append(
            (Column(column.data * foot**power, column.gaps) if power else column).tolist()
        )
    return [dict(zip(names, values, strict=True)) for values in zip(*columns, strict=True)]


def pipes(study: Study) -> dict[str, Row]:
    analysis = study.analysis
    rows = _rows(study, "pipe", [*_CONDUIT, *(_FORCE_MAIN if analysis.flows.pumping else ())])
    return {
        pipe.id: {"from": pipe.from_node, "to": pipe.to_node} | row
        for pipe, row in zip(analysis.site.pipes, rows, strict=True)
    }


def nodes(study: Study) -> dict[str, Row]:
    analysis = study.analysis
    rows = _rows(study, "node", [*_NODE, *(_STATION if analysis.flows.pumping else ())])
    return dict(zip(analysis.layout.node_ids, rows, strict=True))


def loads(study: Study) -> tuple[Row, ...]:
    given, rows = study.analysis.site.loads, _rows(study, "load", _LOAD)
    return tuple({"node": load.node} | row for load, row in zip(given, rows, strict=True))
