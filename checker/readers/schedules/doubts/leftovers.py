"""The figures in a file that are not read, whatever their headings.

No list of spellings is complete. So the only list here is of figures that cannot change a check,
and whatever it does not know is named at the top of the result.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from checker.model.reading import Unread
from checker.readers.draft import Draft, Hints
from checker.readers.schedules import cells
from checker.readers.schedules.doubts.contradictions import DEPTH_RATIO
from checker.readers.schedules.doubts.repeats import repeats
from checker.readers.schedules.headings import readings_in_words, unit_in
from checker.readers.schedules.joins import end_ids
from checker.readers.schedules.odd_rows import numbers_the_columns
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.table import Column, Table
from checker.readers.schedules.words import words_in
from checker.readers.sheet import Sheet

NO_OTHERS = ("others", "none")  # the mapping by which a user sets all such figures aside
# Headings made of these words alone are of places and bookkeeping, or of results that the check
# works out for itself. A heading needs one of the first words, and may add some of the second.
_ANY = (
    "up us upstream upper start from dn ds down downstream lower end stop to in out at of pipe line"
    " mh manhole structure no number total unit junct junction pit node"
)
_OF_A_RESULT = (
    f"{_ANY} flow q design actual normal critical min minimum max maximum avg average peak percent"
    " pct time elev elevation level invert half d grade grad gradient middle rise uniform unif"
)
_PLACES = (
    "station sta chainage latitude longitude lat lon long apn date year"
    " installed cost price sheet page drawing dwg phase project job street address sn sl pn",
    _ANY,
)
_COORDINATES = "northing easting x y", _ANY
_IDS = "id objectid fid", _ANY
_LEVELS = "hgl hydraulic hyd egl energy", _OF_A_RESULT
_DEPTHS = "depth cover freeboard cut", _OF_A_RESULT
_OF_PIPES = (
    "capacity capac cap full qfull qf qcap vf vfull velocity vel v froude fr ratio hf sf travel"
    " shear utilization utilisation",
    _OF_A_RESULT,
)
_SYMBOLS = re.compile(r"[dyq] ?/ ?[dq]\w{0,4}|[xy][01]", re.IGNORECASE)
_WORKED_OUT = re.compile(
    r"(?:(?:flow|sec(?:tion)?\.?|pipe) time|fr(?:ic\w*)?\.? slope|hgl slope|water depth"
    r"|(?:unif\w*\.? )?vel\w* \(f/s\)|time (?:of flow|in pipe)|(?:max )?flow depth / .*"
    r"|(?:remaining|excess|spare|available|reserve) cap\w*|cap\w* (?:1/2|3/4) full)(?: ?\(.*\))?",
    re.IGNORECASE,
)
_BEYOND = re.compile(r"[<>]|full|surch")  # in place of a result
_CAPTURE = re.compile("capture eff", re.IGNORECASE)
_DEEPEST = 60  # ft or m; a greater depth or cover is a level
# In a remark any number is a figure, but for a date and for a name such as MH-3 or Type 1.
_NAMED = re.compile(
    r"\b(?:type|class|cl|sheet|sht|page|line|lateral|mh|manhole|inlet|cb|no|detail|dwg|plan|std"
    r"|phase|basin|lot|tract|table|note|rev|sta|version|of(?= \d+$))\b\W{0,3}\d[\w.-]*"
    r"|(?:[a-z]-?|#)\d[\w.-]*|\d+(?:[/:+]\d+|-\d+-\d+)[\d/:.]*|\d+(?:st|nd|rd|th)\b"
    r"|(?:\d\d? )?\b(?:jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec)[a-z]*\.? (?:\d\d?, )?\d{4}",
    re.IGNORECASE,
)
# These words stand for a roughness, a size, a scale or a load.
_TELLING = re.compile(
    r"\b(?:cmp|csp|corrugated|lined|liner|plugged|blocked|thousands|off-?site|submerged|flap)\b"
    r"|\d ?(?:cfs|gp[md]|mgd|l/s)",
    re.IGNORECASE,
)
_REMARKS = re.compile(r"remark|\bnotes?\b|comment", re.IGNORECASE)
_DIGIT = re.compile("[1-9]")
_NUMBER = re.compile(r"[-+]?[0.,]*[1-9][\d.,]*(?:e[-+]?\d+)?(?![\d/:+-])", re.IGNORECASE)
_OF_THE_JOB = re.compile(
    r"(?:(?:run )?date|project|job|sheet|page|rev|file|printed|scale|number of lines)\b",
    re.IGNORECASE,
)
_SUM = re.compile(r"(?:(?:grand |sub-? ?)?totals?|sum)\b", re.IGNORECASE)
_METRIC = re.compile(r"\bmet(?:res|ers|ric)\b", re.IGNORECASE)
_UNIT = re.compile(r"\b(?:cfs|gp[md]|mgd|l/s|m3/s|ha|hectares)\b", re.IGNORECASE)
_STATEMENT = re.compile(r"\b(?:is|are|per|shall|excludes?|excluding|without)\b", re.IGNORECASE)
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
        return bool(
            _NUMBER.fullmatch(cell) or _TELLING.search(cell) or _DIGIT.search(_NAMED.sub("", cell))
        )
    return isinstance(cell, int | float) and not isinstance(cell, bool) and bool(cell)


def _says_something(table: Table, column: Column) -> bool:
    """A remark may qualify its row in any words, such as "second barrel by others"."""
    is_remark = _REMARKS.search(column.heading)
    return any(map(cells.word if is_remark else _is_figure, set(table.cells_of(column))))


def _is_harmless(table: Table, sample: Sample, column: Column) -> bool:
    """The figures must suit the heading: an ID may be a bore, and a Cover the level of one."""

    def says(words: tuple[str, str]) -> bool:
        telling, neutral = (set(each.split()) for each in words)
        ways = (set(words_in(way)) - neutral for way in readings_in_words(column.heading))
        return any(left and left <= telling for left in ways)

    if says(_PLACES):
        return True
    if any(map(_BEYOND.match, sample.words(column))):
        return False
    if _SYMBOLS.fullmatch(column.heading) or says(_LEVELS):
        return True
    if says(_COORDINATES):  # on a pipe's row they would give its length
        return table.kind != "pipes" or bool(table.sheet.shapes)
    if says(_IDS):
        return not column.unit and not (sample.numbers(column) % 1 > 0).any()
    if says(_DEPTHS):
        most = np.inf if column.unit in ("mm", "%") else _DEEPEST
        return not ((sample.numbers(column) < 0) | (sample.numbers(column) > most)).any()
    if column.unit in ("ft/s", "fps", "m/s") or _WORKED_OUT.fullmatch(column.heading):
        return table.kind == "pipes"
    if table.kind == "pipes" and DEPTH_RATIO.fullmatch(column.heading.lower()):
        return True
    if _CAPTURE.match(column.heading):
        return not (sample.numbers(column) < 100).any()
    return table.kind == "pipes" and says(_OF_PIPES)


def _columns(table: Table) -> Iterator[Unread]:
    """A row of a text file may run on past the last heading."""
    width = max(map(len, map(table.sheet.rows.__getitem__, table.rows)))
    beyond = [Column(at, f"#{at + 1}", "", 0) for at in range(len(table.headings), width)]
    sample = Sample(table)
    answered = {column.at for name in table.told for column in table.proposed.get(name, ())}
    columns = [
        column
        for column in (*table.unused(), *beyond)
        if column.at not in answered
        and not _is_harmless(table, sample, column)
        and (table.sheet.shapes or _says_something(table, column))
    ]
    if table.sheet.shapes:
        from checker.readers.schedules.doubts.map_records import holds_figures

        columns = [column for column in columns if holds_figures(table, column)]
    if "wall" in table.columns.keys() - table.told and not any("wall" in x for x in table.entries):
        classes = filter(cells.word, table.cells("wall"))  # such as B
        if any(not cells.is_numeric(cell) for cell in classes):
            yield Unread(table.sheet.title, str(table.columns["wall"].heading))
    if columns:
        sample = Sample(table, *(end_ids(table) if table.kind == "pipes" else ()))
        for column in columns:
            if not repeats(table, sample, column):
                yield Unread(table.sheet.title, str(column.heading))


def _rows(table: Table) -> Iterator[Unread]:
    """The title above a table, the remarks and side tables round its rows, and its comments."""
    headings = " ".join(table.headings)
    for row in (*range(table.start), *table.passed_over):
        said = list(filter(None, map(cells.with_unit, table.sheet.rows[row])))
        is_sum = any(map(_SUM.match, said[:2])) and row not in table.unsummed
        if is_sum or numbers_the_columns(said):
            continue
        for at, cell in enumerate(said):
            if row < table.start and cell in (
                table.headings if _NUMBER.fullmatch(cell) else headings
            ):
                continue
            if at and _OF_THE_JOB.match(said[at - 1]) and said[at - 1].endswith(":"):
                continue
            text = " ".join(said[at - bool(at and _NUMBER.match(cell)) :])  # with a number's label
            is_note = _REMARKS.match(cell) and len(text.split()) > 1
            tells = is_note or _is_figure(cell) or _qualifies(table, cell)
            if tells and not _OF_THE_JOB.match(text):
                yield Unread(table.sheet.title, text[:_QUOTED], is_column=False)
                break
    if _UNIT.search(table.sheet.name) and _qualifies(table, table.sheet.name):
        yield Unread(table.sheet.title, table.sheet.name, is_column=False)
    for comment in table.sheet.comments:
        yield Unread(table.sheet.title, comment[:_QUOTED], is_column=False)


def _qualifies(table: Table, text: str) -> bool:
    """Whether some words name a unit that is not in use, or else make a statement."""
    if _METRIC.search(text):
        return not table.si
    if unit := _UNIT.search(text):
        return unit_in(unit[0]) not in {column.unit for column in table.columns.values()}
    return bool(_STATEMENT.search(text))
