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
from checker.readers.schedules.words import words_in

_CAPACITY = frozenset({"full", "capacity", "capac", "cap", "qfull", "qf", "qcap", "allowable"})
_NOT_THE_PIPES = frozenset(
    {"remaining", "excess", "spare", "available", "reserve", "residual", "required", "req"}
    | {"inlet", "gutter", "street", "grate", "pump", "build", "v", "vel", "velocity", "depth"}
)
PART_FULL = re.compile(
    r"q ?/ ?q|(?:q|flow) ?/ ?cap|(?:%|percent|pct)[ _]?(?:of )?(?:full|cap)"
    r"|max ?/ ?full flow|utili[sz]a"
    r"|^(?:pipe )?(?:full|cap\w*)(?: used)?[\W_]*(?:%|ratio|pct|percent)"
)
DEPTH_RATIO = re.compile(
    r"(?:(?:peak|max|actual|design)\.? )?"
    r"(?:[dy]n? ?/ ?d|(?:flow )?depth(?: \(normal\))? ?/ ?(?:rise|dia\w*|total depth)"
    r"|max ?/ ?full depth|d_over_d|depth (?:ratio|\(%\)))(?: ratio)?\W*"
)
_FAILED = re.compile(
    r"n\.?g\.?|no good|not ok|fail(?:s|ed)?|undersized|inadequate|surcharged?|flood(?:s|ed|ing)?"
    r"|pressuri[sz]ed|(?:up|re)size|(?:over|exceeds|>) ?capacity"
    r"|too (?:flat|steep|slow|fast|small|shallow|deep|low|high)"
)
_ASKS_OF_A_FAULT = re.compile(r"flood(?:s|ed|ing|\?)|surcharg|overflowing|overtop|exceed|deficien")
_ASKS_OK = re.compile(
    r"\b(?:ok|meets?|met|pass(?:es)?|adequate|acceptable|sufficient|compli\w+|self.?clean\w*)\b"
    r"|\bcheck\b|below rim"
    r"|^(?:(?:v|vel|cover|slope|cap)[^<>]*[>\u2265]|(?:[dy]/d|q|flow|hgl)[^<>]*[<\u2264])"
)
_GOOD = frozenset({"ok", "o.k.", "okay", "good", "pass", "passes", "adequate", "\u2713", "\u2714"})
_REMARK = re.compile("remark|note|comment|condition")
_YES, _NO = ("yes", "y", "true", "x"), ("no", "n", "false")
_STATIONS = re.compile(r"\b(?:sta|stn|station|ch|chainage)\b", re.IGNORECASE)
_STRETCHED, _MANHOLES = 1.05, 8  # a ratio, and what lies between manhole faces and centers
_MOST_TIMES_FULL = 5  # a greater figure is a percentage


def as_ratio(column: Column, values: Floats) -> Floats:
    is_percent = re.search("(?i)%|percent", column.heading) or (values > _MOST_TIMES_FULL).any()
    return values / 100 if is_percent else values


def is_capacity(column: Column) -> bool:
    words = set(words_in(column.heading))
    if not words & _CAPACITY or words & _NOT_THE_PIPES:
        return False
    return bool(in_cfs(column) or (not column.unit and words <= {*_CAPACITY, "pipe", "flow", "q"}))


def _mostly(flags: np.ndarray) -> bool:
    return bool(2 * flags.sum() > len(flags))


def own_result(table: Table, sample: Sample, column: Column) -> tuple[np.ndarray, str]:
    """The rows that a column itself shows to be at fault, and how."""
    flow = table.columns.get("flow") if table.kind == "pipes" else None
    flow = flow and sample.with_unit(flow)
    heading, values, words = column.heading.lower(), sample.numbers(column), sample.words(column)
    if PART_FULL.search(heading):
        ratio = as_ratio(column, values)
        # A Capacity Ratio that is mostly over 1 is capacity over flow.
        is_inverse = heading.endswith("ratio") and "/" not in heading and _mostly(ratio > 1)
        return (ratio < 1 if is_inverse else ratio > 1), "over its capacity"
    if DEPTH_RATIO.fullmatch(heading):
        return (as_ratio(column, values) >= 1) | np.isin(words, ["full"]), "flowing full"
    if is_capacity(column) and flow and (flow.unit or not column.unit):
        scale = (in_cfs(column) or in_cfs(flow) or 1) / (in_cfs(flow) or 1)
        return (values > 0) & (values * scale < sample.of("flow")), "over its capacity"
    answers = _YES if _ASKS_OF_A_FAULT.search(heading) else _NO if _ASKS_OK.search(heading) else ()
    # Where the usual word is OK, any other is a complaint.
    judges = 2 * sum(word in _GOOD for word in words) >= len(words) and not _REMARK.search(heading)
    failed = [
        word in answers or bool(_FAILED.fullmatch(word) or (judges and word and word not in _GOOD))
        for word in words
    ]
    return np.array(failed), "as failing"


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
