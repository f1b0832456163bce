"""A table's elevations, and the figures among them that are none."""

from collections.abc import Mapping, Sequence
from statistics import median

import numpy as np

from checker.hydraulics.constants import Floats
from checker.model.fields import Base
from checker.readers.draft import Entry
from checker.readers.schedules import units
from checker.readers.schedules.questions import ask, option
from checker.readers.schedules.table import Table

_SEA_LEVEL = 10  # ft: where levels are typically within this of zero, a zero may be one
_NINES = [
    float(whole + part)
    for whole in ("999", "9999", "99999", "999999", "-99", "-999", "-9999")
    for part in ("", ".9", ".99", ".999")
]
_NEAR = 100  # ft or m
_DEEPEST = 35  # ft, to the invert of an ordinary pipe
_SAMPLE = 1000  # rows


def levels(table: Table, name: str) -> units.Values:
    """Elevations, in which a zero or a row of nines marks a missing one."""
    values = _without_nines(table, name, units.measure(table, name, "ft"))
    if table.sheet.shapes:
        values = _without_minus_one(table, name, values)
    if Base(0) not in values:
        return values
    others = [abs(value) for value in values if value]
    if others and median(others) < _SEA_LEVEL:
        return values
    table.draft.notes.append(
        f"In {table.sheet.title}, a zero under '{table.columns[name].heading}' is taken as missing."
    )
    if name == "tailwater":  # by the sea, it may be the tide's level
        heights = (_typed(table, each) for each in table.columns if each.startswith(("inv", "rim")))
        is_low = any(((typed != 0) & (typed < _SEA_LEVEL)).any() for typed in heights)
        table.draft.notices += table.draft.notes[-1:] * is_low
    return [value or None for value in values]


def _without_minus_one(table: Table, name: str, values: units.Values) -> units.Values:
    """Some inventories write -1 for a level that is not known."""
    if name not in table.columns or not (marked := _typed(table, name) == -1).any():
        return values
    kept = [None if gone else value for value, gone in zip(values, marked, strict=True)]
    if min(filter(None, kept), default=_SEA_LEVEL) < _SEA_LEVEL:
        return values
    table.draft.notes.append(
        f"In {table.sheet.title}, -1 under '{table.columns[name].heading}' is taken as missing."
    )
    return kept


def _without_nines(table: Table, name: str, values: units.Values) -> units.Values:
    """A level such as 999 is real if another in the table lies near it."""
    if name not in table.columns or not (nines := np.isin(_typed(table, name), _NINES)).any():
        return values
    typed = _typed(table, name)
    others = np.concatenate(
        [_typed(table, each) for each in table.columns if each.startswith(("invert", "rim", name))]
    )
    others = others[~np.isin(others, [0, *_NINES])]
    false = [level for level in np.unique(typed[nines]) if not (abs(others - level) < _NEAR).any()]
    table.draft.note(
        f"In {table.sheet.title}, {{}} under '{table.columns[name].heading}' is taken as missing.",
        [f"{level:.10g}" for level in false],
    )
    return [
        None if gone else each for each, gone in zip(values, np.isin(typed, false), strict=True)
    ]


def _typed(table: Table, name: str) -> Floats:
    if (numbers := table.plain_numbers(name)) is not None:
        return numbers
    return np.array([item[0] if item else np.nan for item in table.quantities(name)])


def question_depths(table: Table, pipes: Sequence[Entry], nodes: Mapping[str, Entry]) -> None:
    """Columns that are called inverts may hold the depths to them, which fall as a pipe rises."""
    ends = {"invert_up": "from", "invert_down": "to"}
    if not table.columns.keys() >= ends.keys() or table.told & ends.keys():
        return
    pairs = [
        (pipe[name], rim - pipe[name])
        for pipe in pipes[:_SAMPLE]
        for name, end in ends.items()
        if name in pipe and (rim := nodes.get(pipe.get(end, ""), {}).get("rim")) is not None
    ]
    if pairs and all(0 < level < _DEEPEST < depth for level, depth in pairs):
        question = (
            f"'{table.columns['invert_up'].heading}' lies far below the rims, and may hold depths."
            " If it does, replace the depths with elevations."
        )
        named = " ".join(option(table, name, table.columns[name]) for name in ends)
        raise ask(table, question, {named: "if they are elevations"})
