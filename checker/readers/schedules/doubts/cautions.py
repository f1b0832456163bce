"""Unread columns that cast doubt on a table's sizes and levels."""

import re
from collections.abc import Sequence

import numpy as np

from checker.readers.schedules import cells
from checker.readers.schedules.doubts.contradictions import stations
from checker.readers.schedules.doubts.load_cautions import load_cautions
from checker.readers.schedules.patterns import ADDED
from checker.readers.schedules.questions import option
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.table import Table
from checker_common.problems import name_some

_BORE = re.compile(
    r"inside|inner|internal|\bi\.?d\b|line[dr]|bore|actual|rise|height", re.IGNORECASE
)
_NEXT_SIZE = 0.93  # the next size down is less than this part of a size
_NEAR_NOMINAL = 0.97  # a bore of this part of its size carries 8 % less
_CALLOUT = re.compile(r"""(\d{1,4}) ?(?:"|in\b|inch|mm|rcp|pvc|vcp|hdpe|cmp|dip)""")
_OPENING = re.compile(r"grate|throat|gutter|opening", re.IGNORECASE)
_FINISHED = re.compile(r"finish|\bf\.?[gs]\b", re.IGNORECASE)
_GROUPED = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_THICK_WALL = re.compile(r"dr[ -]?(?:7|9|11|13|17|21)\b")
_NEAR = 20  # ft or m, from a level to another at the same structure


def note_cautions(table: Table, tables: Sequence[Table]) -> None:
    if not table.rows:
        return
    sample = Sample(table)
    said = load_cautions(table, sample)
    if not table.sheet.shapes:
        doubts = (_bores, _callouts, _thick_walls, _blanks) if table.kind == "pipes" else ()
        said += [
            each for doubt in (_openings, _thousands, *doubts) for each in doubt(table, sample)
        ]
        said += stations(table, tables) if table.kind == "pipes" else []
    elif table.kind == "pipes":
        said += _thick_walls(table, sample)
    has_drop = "invert" in table.columns and "drop" in " ".join(set(table.words("kind")))
    if has_drop and not any(item.columns.keys() & {"invert_down", "invert_in"} for item in tables):
        said.append("a drop manhole has one invert. Give that of the pipe which enters it.")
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


def _thick_walls(table: Table, sample: Sample) -> list[str]:
    """Polyethylene is sized by its outside. At DR 11 the bore carries about 40 % less."""
    size, material = table.columns.get("diameter"), table.columns.get("material")
    if not (size and material) or "diameter" in table.told or _BORE.search(size.heading):
        return []
    return [
        f"'{size.heading}' is taken as the bore, but {word.upper()} is sized by its outside. Give"
        " the inside diameter."
        for word in filter(_THICK_WALL.search, sample.words(material))
    ][:1]


def _blanks(table: Table, _: Sample) -> list[str]:
    """A sheet may give a value only where it changes, or merge its cell down several rows."""
    said = []
    for name in ("diameter", "n", "material"):
        column = table.columns.get(name)
        if not column or (name == "diameter" and table.columns.keys() & {"width", "height"}):
            continue
        blanks = {cell for cell in set(table.cells_of(column)) if not cells.word(cell)}
        is_blank = [cell in blanks for cell in table.cells_of(column)]
        if blanks and not all(is_blank) and (name != "material" or "n" not in table.columns):
            said.append(
                f"'{column.heading}' gives nothing at {table.locations[is_blank.index(True)]}. A"
                " blank is not filled from the row above."
            )
    return said[:1]


def _thousands(table: Table, sample: Sample) -> list[str]:
    """Where semicolons part the cells, a point usually marks thousands."""
    return [
        f"{grouped[0]} under '{column.heading}' is taken as a decimal. If its point marks"
        " thousands, remove it."
        for name, column in table.columns.items()
        if table.sheet.decimal_comma
        and name.endswith(ADDED)
        and table.plain_numbers(name) is not None
        if (grouped := [word for word in sample.words(column) if "." in word])
        and all(map(_GROUPED.fullmatch, grouped))
    ]
