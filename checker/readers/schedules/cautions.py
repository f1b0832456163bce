"""Unread columns that cast doubt on a table's sizes and levels."""

import re

import numpy as np

from checker.hydraulics.constants import Floats
from checker.readers.schedules import cells
from checker.readers.schedules.load_cautions import load_cautions
from checker.readers.schedules.questions import option
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.table import Table
from checker_common.problems import name_some

_BORE = re.compile(r"inside|inner|internal|\bi\.?d\b|line[dr]|bore|actual|rise", re.IGNORECASE)
_NEXT_SIZE = 0.93  # the next size down is less than this part of a size
_NEAR_NOMINAL = 0.97  # a bore of this part of its size carries 8 % less
_CALLOUT = re.compile(r"""(\d{1,4}) ?(?:"|in\b|inch|mm|rcp|pvc|vcp|hdpe|cmp|dip)""")
_OPENING = re.compile(r"grate|throat|gutter|opening", re.IGNORECASE)
_FINISHED = re.compile(r"finish|\bf\.?[gs]\b", re.IGNORECASE)
_NEAR = 20  # ft or m, from a level to another at the same structure
_STATION = re.compile(r"(\d+)\+(\d{2,3}(?:\.\d+)?)")
_STRETCHED, _MANHOLES = 1.05, 8  # a ratio, and what lies between manhole faces and centers


def note_cautions(table: Table) -> None:
    if not table.rows:
        return
    sample = Sample(table)
    said = load_cautions(table, sample)
    if not table.sheet.shapes:
        doubts = (_bores, _callouts, _stations) if table.kind == "pipes" else ()
        said += [each for doubt in (_openings, *doubts) for each in doubt(table, sample)]
    if struck := [str(row + 1) for row in table.rows if row in table.sheet.struck]:
        said.append(
            f"what is struck out in row {name_some(struck)} is read. Delete it if it is old."
        )
    table.draft.notices += [f"In {table.sheet.title}, {each}" for each in said]


def _bores(table: Table, sample: Sample) -> list[str]:
    """A lined pipe, or one that is sized by its outside, is smaller than its name."""
    if "diameter" not in table.columns.keys() - table.told:
        return []
    used, size = table.columns["diameter"], sample.of("diameter")
    # With no shape, a pipe that has a diameter is round, whatever its rise.
    rise = [table.columns[name] for name in {"height"} & table.columns.keys()]
    return [
        f"'{column.heading}' is less than '{used.heading}', which is used, so capacity may be"
        f" overstated. {option(table, 'diameter', column)} changes that."
        for column in (*table.unused(), *(() if "shape" in table.columns else rise))
        if _BORE.search(column.heading)
        and (column.unit == used.unit != "" or re.search("dia|size|bore", column.heading.lower()))
        and (((bore := sample.numbers(column)) >= size / 2) & (bore < _NEAR_NOMINAL * size)).any()
    ]


def _openings(table: Table, sample: Sample) -> list[str]:
    """Water leaves a curb inlet by its throat, before it reaches the top."""
    name = "rim_up" if table.kind == "pipes" else "rim"
    if name not in table.columns.keys() - table.told:
        return []
    rim, is_ground = sample.of(name), "ground" in table.columns[name].heading.lower()
    return [
        f"'{column.heading}' is below '{table.columns[name].heading}', which is taken as the level"
        f" at which water escapes. {option(table, name, column)} changes that."
        for column in table.unused()
        if (_OPENING.search(column.heading) or (is_ground and _FINISHED.search(column.heading)))
        and (
            ((level := sample.numbers(column)) < rim) & (level > np.maximum(rim - _NEAR, rim / 2))
        ).any()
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
