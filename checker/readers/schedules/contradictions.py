"""Results and stations in a table that are at odds with what is read from it."""

import re
from collections.abc import Sequence

import numpy as np

from checker.hydraulics.constants import Floats
from checker.readers.schedules import cells
from checker.readers.schedules.joins import end_ids
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import in_cfs
from checker.readers.schedules.table import Column, Table

_CAPACITY = re.compile(r"(?:pipe |full |flow |q ?)*(?:cap(?:acity)?|full)(?: flow)?\W*(?:\(.*)?")
_PART_FULL = re.compile(r"q ?/ ?q|flow ?/ ?cap|(?:%|percent) ?(?:full|cap)")
_DEPTH_RATIO = re.compile(r"[dy] ?/ ?d\W*")
_GRADE_LINE = re.compile(r"\bhgl\b|hydraulic grade")
_LOWER_END = re.compile(r"\b(?:dn|ds|d/s|down\w*|out\w*|lower)\b")
_FAILED = (
    "ng",
    "n.g.",
    "no good",
    "not ok",
    "fail",
    "fails",
    "undersized",
    "inadequate",
    "surcharged",
)
_STATIONS = re.compile(r"\b(?:sta|stn|station|ch|chainage)\b", re.IGNORECASE)
_STRETCHED, _MANHOLES = 1.05, 8  # a ratio, and what lies between manhole faces and centers
_MOST_TIMES_FULL = 5  # a greater figure is a percentage


def own_results(table: Table, sample: Sample) -> list[str]:
    """The designer may have found a fault from something that the table does not show."""
    flow, said = table.columns.get("flow") if table.kind == "pipes" else None, []
    level = [table.columns[name] for name in {"water_level"} & table.columns.keys()]
    for column in (*table.unused(), *level):
        heading, values = column.heading.lower(), sample.numbers(column)
        if _PART_FULL.search(heading):
            is_percent = bool(re.search("%|percent", heading)) or (values > _MOST_TIMES_FULL).any()
            over, what = values > (100 if is_percent else 1), "over its capacity"
        elif _DEPTH_RATIO.fullmatch(heading):
            is_percent = (values > _MOST_TIMES_FULL).any()
            over = (values >= (100 if is_percent else 1)) | np.isin(sample.words(column), ["full"])
            what = "flowing full"
        elif _CAPACITY.fullmatch(heading) and flow and (flow.unit or not column.unit):
            scale = (in_cfs(column) or in_cfs(flow) or 1) / (in_cfs(flow) or 1)
            over, what = (values > 0) & (values * scale < sample.of("flow")), "over its capacity"
        elif _GRADE_LINE.search(heading):
            end = "rim_down" if _LOWER_END.search(heading) else "rim_up"
            rim = sample.of(end if table.kind == "pipes" else "rim")
            over, what = (values > rim) & (rim > 0), "with water above its rim"
        else:
            over, what = np.isin(sample.words(column), _FAILED), "as failing"
        said += [
            f"'{column.heading}' shows {table.locations[sample.rows[row]]} {what}. If"
            " this check does not, find out why the two differ."
            for row in np.flatnonzero(over)[:1]
        ]
    return said[:1]


def stations(table: Table, tables: Sequence[Table]) -> list[str]:
    """A length that is too short makes a pipe seem steeper."""
    if len(read := _stations(table)) != 2:
        at_nodes = {
            id_: station
            for item in tables
            if item is table or (item.kind == "nodes" and not item.sheet.shapes)
            for column in _stations(item)[:1]
            for id_, station in zip(
                item.words("from" if item is table else "id"), column, strict=True
            )
        }
        if not at_nodes:
            return []
        read = [np.array([at_nodes.get(id_, np.nan) for id_ in ids]) for ids in end_ids(table)]
    if "length" not in table.columns:
        return []
    apart, length = np.abs(read[0] - read[1]), _numbers(table, table.columns["length"])
    short = apart > np.maximum(_STRETCHED * length, length + _MANHOLES)
    # Where most rows differ, the stations are of another line, or a branch's end is on the main's.
    rows = np.flatnonzero(short) if 2 * short.sum() <= np.isfinite(apart).sum() else ()
    return [
        f"the stations at {table.locations[row]} are further apart than the length, which is used."
        for row in rows[:1]
    ]


def _stations(table: Table) -> list[Floats]:
    columns = [item for item in table.unused() if _STATIONS.search(item.heading.replace("_", " "))]
    return [each for item in columns if np.isfinite(each := _numbers(table, item)).any()]


def _numbers(table: Table, column: Column) -> Floats:
    """A station of 12+50 is 1250."""
    typed = (cells.text(cell).replace("+", "") for cell in table.cells_of(column))
    return np.array([cells.number(cell, bool(table.sheet.decimal_comma)) for cell in typed])
