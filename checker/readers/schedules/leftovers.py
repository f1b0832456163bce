"""The figures in a file that are not read, whatever their headings.

No list of spellings is complete. So the only list here is of figures that cannot change a check,
and whatever it does not know is named at the top of the result.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from checker.model.reading import Unread
from checker.readers.draft import Draft, Hints
from checker.readers.schedules import cells, evidence
from checker.readers.schedules.headings import readings_in_words
from checker.readers.schedules.joins import end_ids
from checker.readers.schedules.odd_rows import numbers_the_columns
from checker.readers.schedules.patterns import ADDED
from checker.readers.schedules.rivals import is_converted
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.table import TEXT_FIELDS, Column, Table
from checker.readers.schedules.words import words_in
from checker.readers.sheet import Sheet

NO_OTHERS = ("others", "none")  # the mapping by which a user sets all such figures aside
# Headings made of these words alone are of places and bookkeeping, or of results that the check
# works out for itself. A heading needs one of the first words, and may add some of the second.
_WHERE = "up us upstream upper start from dn ds down downstream lower end stop to in out at of"
_WHAT = f"{_WHERE} pipe line mh manhole structure no number total unit"
_HARMLESS = [
    (frozenset(telling.split()), frozenset(neutral.split()))
    for telling, neutral in (
        (
            "station sta chainage northing easting latitude longitude lat lon long x y id objectid"
            " fid apn date year installed cost price sheet page drawing dwg phase class rev"
            " revision project job street address",
            f"{_WHAT} 0 1",
        ),
        (
            "capacity cap full qfull qf qcap vf vfull velocity vel v froude fr depth cover ratio"
            " freeboard hgl egl hydraulic headloss hf sf travel intensity rainfall rain shear crown"
            " obvert soffit",
            f"{_WHAT} flow q design actual normal critical min minimum max maximum avg average peak"
            " percent pct time elev elevation level invert half d i grade middle rise",
        ),
    )
]
_RATIO = re.compile(r"[dyq] ?/ ?[dq]\w{0,4}|i \((?:in|mm)/h\w*\)", re.IGNORECASE)
# In a remark: a decimal, a value that is set, or a number with a unit. MH-3 and Type 1 are names.
_FIGURE = re.compile(
    r"(?<![\w.+-])\d+\.\d+(?!\.\d)|[=:] ?\.?\d"
    r"""|(?<![\w.-])\d[\d,]*[ -]?(?:["'%]|(?:in|inch|ft|mm|m|cfs|gp[md]|mgd|l/s|ac|acres?|ha"""
    r"|e?dus?|units|lots|homes|barrels)\b)",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"[-+]?[0.,]*[1-9][\d.,]*(?:e[-+]?\d+)?(?![\d/:+-])", re.IGNORECASE)
_OF_THE_JOB = re.compile(
    r"(?:(?:run )?date|project|job|sheet|page|rev|file|printed|scale|number of lines)\b",
    re.IGNORECASE,
)
_SUM = re.compile(r"(?:(?:grand |sub-? ?)?totals?|sum)\b", re.IGNORECASE)
_LEVEL = 0.02  # ft or m, that rounding two inverts may put in a fall
_QUOTED = 50  # characters of a row


def note_leftovers(
    sheets: Sequence[Sheet], tables: Sequence[Table], hints: Hints, draft: Draft
) -> None:
    """Lists the figures of some tables and of unread `sheets`, unless a notice names them."""

    def is_wanted(sheet: Sheet) -> bool:
        return NO_OTHERS not in {**hints.columns, **sheet.columns}.items()

    found = [
        each
        for table in tables
        if table.rows and not table.is_part and is_wanted(table.sheet)
        for each in (*_columns(table), *(() if table.sheet.shapes else _rows(table)))
    ]
    found += [
        Unread(sheet.title, "")
        for sheet in sheets
        if is_wanted(sheet) and any(any(map(_is_figure, row)) for row in sheet.rows)
    ]
    draft.unread += [
        item
        for item in found
        if not any(
            item.source in said and (f"'{item.text}'" in said or not item.text)
            for said in draft.notices
        )
    ]


def _is_figure(cell: Any) -> bool:
    if type(cell) is str:
        return bool(_NUMBER.match(cell.lstrip()) or _FIGURE.search(cell.lstrip("0. ")))
    return isinstance(cell, int | float) and not isinstance(cell, bool) and bool(cell)


def _is_harmless(heading: str) -> bool:
    """
    >>> [_is_harmless(text) for text in ("Full Flow (cfs)", "d/D", "Pump Capacity", "Flow")]
    [True, True, False, False]
    """
    return bool(_RATIO.fullmatch(heading)) or any(
        (left := set(words_in(words)) - neutral) and left <= telling
        for words in readings_in_words(heading)
        for telling, neutral in _HARMLESS
    )


def _columns(table: Table) -> Iterator[Unread]:
    """A row of a text file may run on past the last heading."""
    width = max(map(len, map(table.sheet.rows.__getitem__, table.rows)))
    beyond = [Column(at, f"#{at + 1}", "", 0) for at in range(len(table.headings), width)]
    answered = {column.at for name in table.told for column in table.proposed.get(name, ())}
    columns = [
        column
        for column in (*table.unused(), *beyond)
        if column.at not in answered
        and not _is_harmless(column.heading)
        and (table.sheet.shapes or any(map(_is_figure, set(table.cells_of(column)))))
    ]
    if table.sheet.shapes:
        from checker.readers.schedules.map_layers import holds_figures

        columns = [column for column in columns if holds_figures(table, column)]
    if columns:
        sample = Sample(table, *(end_ids(table) if table.kind == "pipes" else ()))
        for column in columns:
            if not _repeats(table, sample, column):
                yield Unread(table.sheet.title, str(column.heading))


def _repeats(table: Table, sample: Sample, column: Column) -> bool:
    """Whether it gives a column that is read in another unit, or runs one up, or is the fall."""
    values = sample.numbers(column)
    fall = sample.of("invert_up") - sample.of("invert_down")
    if "fall" in column.heading.lower() and (abs(values - fall) < _LEVEL).all():
        return True
    return any(
        len(evidence.known(values, sample.numbers(used))[0]) == len(sample.rows)
        and (
            is_converted(sample, (used, column), 0)
            or (
                name in ADDED
                and evidence.is_total_of(values, sample.numbers(used), sample.joints, sample.heads)
            )
        )
        for name, used in table.columns.items()
        if name not in TEXT_FIELDS
    )


def _rows(table: Table) -> Iterator[Unread]:
    """The title above a table, and the remarks and side tables among its rows or below them."""
    headings = " ".join(table.headings)
    for row in (*range(table.start), *table.passed_over):
        said = list(filter(None, map(cells.with_unit, table.sheet.rows[row])))
        if not said or _SUM.match(said[0]) or numbers_the_columns(said):
            continue
        for label, cell in pairwise(["", *said]):
            text = f"{label} {cell}".strip() if _NUMBER.match(cell) else cell
            is_heading = row < table.start and cell in headings and not _NUMBER.fullmatch(cell)
            if _is_figure(cell) and not (is_heading or _OF_THE_JOB.match(text)):
                yield Unread(table.sheet.title, text[:_QUOTED], is_column=False)
                break
