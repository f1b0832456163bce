"""Unread columns that cast doubt on a table's figures, and are named at the top of the result."""

import re
from collections.abc import Sequence

import numpy as np

from checker.hydraulics.constants import Floats
from checker.readers.schedules import cells
from checker.readers.schedules.joins import end_ids
from checker.readers.schedules.patterns import ADDED
from checker.readers.schedules.questions import option
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import in_cfs, spare_columns
from checker.readers.schedules.table import Table

_FREQUENCY = re.compile(r"c_?f|freq\w*\.? (?:adj\w*\.? )?factor", re.IGNORECASE)
_BORE = re.compile(r"inside|inner|internal|\bi\.?d\b|line[dr]|bore|actual", re.IGNORECASE)
_NEXT_SIZE = 0.93  # the next size down is less than this part of a size
_NEAR_NOMINAL = 0.97  # a bore of this part of its size carries 8 % less
_CALLOUT = re.compile(r"""(\d{1,4}) ?(?:"|in\b|inch|mm|rcp|pvc|vcp|hdpe|cmp|dip)""")
_ENTERS = re.compile(r"pump|off.?site|external|known|\b(?:added|local|lateral|load)", re.IGNORECASE)
_COUNTED = re.compile(r"\b(?:lots|units|homes|houses|apartments|students)\b", re.IGNORECASE)
_WHOLE = re.compile(r"tot|cum|design|wet|ww", re.IGNORECASE)
_STATION = re.compile(r"(\d+)\+(\d{2,3}(?:\.\d+)?)")
_STRETCHED, _MANHOLES = 1.05, 8  # a ratio, and what lies between manhole faces and centers


def note_cautions(table: Table, tables: Sequence[Table]) -> None:
    if not table.rows:
        return
    sample = Sample(table)
    said = _frequency_factors(table, sample)
    if not table.sheet.shapes:
        said += _lost_loads(table, sample, tables)
        if table.kind == "pipes":
            said += _bores(table, sample) + _callouts(table, sample)
            said += _stations(table, sample) + _infiltration(table)
    table.draft.notices += [f"In {table.sheet.title}, {each}" for each in said]


def _frequency_factors(table: Table, sample: Sample) -> list[str]:
    return [
        f"'{column.heading}' is not applied. Runoff is raised for a rare storm only if the ruleset"
        " sets a 'frequency_factor'."
        for column in (table.unused() if "runoff_coefficient" in table.columns else ())
        if _FREQUENCY.fullmatch(column.heading) and (sample.numbers(column) > 1).any()
    ]


def _bores(table: Table, sample: Sample) -> list[str]:
    """A lined pipe, or one that is sized by its outside, is smaller than its name."""
    if "diameter" not in table.columns.keys() - table.told:
        return []
    used, size = table.columns["diameter"], sample.of("diameter")
    return [
        f"'{column.heading}' is less than '{used.heading}', which is used, so capacity may be"
        f" overstated. {option(table, 'diameter', column)} changes that."
        for column in table.unused()
        if _BORE.search(column.heading)
        and (column.unit == used.unit != "" or re.search("dia|size|bore", column.heading.lower()))
        and (((bore := sample.numbers(column)) >= size / 2) & (bore < _NEAR_NOMINAL * size)).any()
    ]


def _callouts(table: Table, sample: Sample) -> list[str]:
    """A description such as 15 in RCP gives the size a second time."""
    size, said = sample.of("diameter"), []
    for column in table.all_columns():
        if re.search("desc|type|material|part", column.heading.lower()):
            found = map(_CALLOUT.match, sample.words(column))
            called = np.array([float(match[1]) if match else np.nan for match in found])
            said += [
                f"'{column.heading}' gives a smaller size at {table.locations[sample.rows[row]]}"
                f" than '{table.columns['diameter'].heading}', which is used."
                for row in np.flatnonzero((called > size / 4) & (called < _NEXT_SIZE * size))[:1]
            ]
    return said


def _stations(table: Table, sample: Sample) -> list[str]:
    """A length that is too short makes a pipe seem steeper."""

    def distance(cell: object) -> float:
        return (
            float(found[1] + found[2])
            if (found := _STATION.fullmatch(cells.text(cell)))
            else np.nan
        )

    columns = [item for item in table.unused() if re.search("sta|ch", item.heading.lower())]
    read: list[Floats] = [np.array(list(map(distance, sample.cells(item)))) for item in columns]
    read = [each for each in read if np.isfinite(each).any()]
    if len(read) != 2:
        return []
    length = sample.of("length")
    short = np.abs(read[0] - read[1]) > np.maximum(_STRETCHED * length, length + _MANHOLES)
    # Where most rows differ, the stations are of another line, or a branch's end is on the main's.
    rows = np.flatnonzero(short) if 2 * short.sum() < len(short) else ()
    return [
        f"the stations at {table.locations[sample.rows[row]]} are further apart than the length,"
        " which is used."
        for row in rows[:1]
    ]


def _infiltration(table: Table) -> list[str]:
    leak = table.columns.get("infiltration") or table.columns.get("total_infiltration")
    flow = table.columns.get("flow")
    if not (leak and flow) or "flow" in table.told or _WHOLE.search(flow.heading):
        return []
    return [f"'{flow.heading}' is taken to include '{leak.heading}'. If it does not, add the two."]


def _lost_loads(table: Table, sample: Sample, tables: Sequence[Table]) -> list[str]:
    """A table whose loads are read is questioned. One that has none may yet hold some."""
    if table.kind == "pipes" and "flow" in table.columns:
        return _beyond_the_flow(table, sample)
    has_flows = any(item.kind == "pipes" and "flow" in item.columns for item in tables)
    if has_flows or any(name.endswith(ADDED) for name in table.columns):
        return []
    return [
        f"'{column.heading}' is not read. If it is a load, name it with --column, or move it to a"
        " table of loads."
        for column in spare_columns(table, sample)
        if (_ENTERS if in_cfs(column) else _COUNTED).search(column.heading)
    ]


def _beyond_the_flow(table: Table, sample: Sample) -> list[str]:
    """A pipe's flow that takes in what enters is at least that much more than any above it."""
    used = table.columns["flow"]
    columns = [item for item in spare_columns(table, sample) if _ENTERS.search(item.heading)]
    if not (columns := list(filter(in_cfs, columns)) if in_cfs(used) else []):
        return []
    sample = Sample(table, *end_ids(table))
    flow, said = sample.of("flow") * in_cfs(used), []
    for column in columns:
        added = np.nan_to_num(sample.numbers(column)) * in_cfs(column)
        # A pumped flow may be repeated on each row below its station, and a peak is attenuated.
        if any(
            (new := added[row] - added[above].sum()) > 0 and flow[row] < flow[above].max() + new / 2
            for row, above in sample.joints
        ):
            said.append(f"'{used.heading}' is used, and seems to leave out '{column.heading}'.")
    return said
