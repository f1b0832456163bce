"""Whether a row's levels are those of a pipe, or of the manhole at its upstream end."""

import re

import numpy as np

from checker.hydraulics.constants import Floats
from checker.readers.schedules import cells, evidence
from checker.readers.schedules.headings import key_of, tally
from checker.readers.schedules.joins import end_ids, names_next_line
from checker.readers.schedules.patterns import ADDED, BY_AREA
from checker.readers.schedules.questions import ask, option
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.table import Column, Table

_OF_PIPES = ("invert_up", "invert_down")
_OF_MANHOLES = ("invert_in", "invert_out", "invert")
_CLEARLY, _ROUNDING = 1.5, 0.001  # by how much one reading's falls must exceed the other's
_SIDED = re.compile("up|us$|^us|down|dn|ds|start|end|from|to$|^to|stop|^st|beg|low")


def settle_viewpoint(table: Table) -> None:
    """Leaves a table with the inverts of pipes or those of manholes, but not both."""
    columns = table.columns
    if table.told.intersection(_OF_MANHOLES):
        _drop(table, *_OF_PIPES)
    elif _has_lone_outlet(table):
        table.use("invert_out", columns["invert_down"])
    elif columns.keys() & _OF_PIPES:
        _drop(table, *_OF_MANHOLES)
        if not table.told.intersection(_OF_PIPES):
            _settle_in_and_out(table)
    elif "invert" in columns and not _suits_upper_end(table):
        _drop(table, "invert")
    of_manholes = columns.keys() & _OF_MANHOLES or table.chained or "rim" in table.told
    if of_manholes and "rim" in columns and "rim_up" not in columns:
        table.use("rim_up", columns["rim"])
    _drop(table, "rim")


def _has_lone_outlet(table: Table) -> bool:
    """On a manhole's row, an Out with no one In beside it is where the pipe starts."""
    out = table.columns.get("invert_down")
    if not out or "invert_up" in table.columns or "invert_down" in table.told:
        return False
    return not _SIDED.search(key_of(out.heading)) and (table.chained or "rim" in table.columns)


def _drop(table: Table, *names: str) -> None:
    for name in set(names) - (table.told - {"rim"}):
        table.columns.pop(name, None)


def _below(sample: Sample, values: Floats) -> Floats:
    """For each row, the value in the row that it drains to."""
    below = np.full(len(values), np.nan)
    for row, above in sample.joints:
        below[above] = values[row]
    return below


def _suits_upper_end(table: Table) -> bool:
    """One invert on a row is its upstream manhole's only where something bears that out."""
    sample = Sample(table, *end_ids(table))
    invert = sample.of("invert")
    fall = invert - _below(sample, invert)
    return table.chained or evidence.slopes_agree(sample.of("slope"), fall, sample.of("length"))


def _all_start(table: Table) -> bool:
    """Whether every row has an upper invert. A dash or a 0 is how some tables leave it blank."""
    numbers = table.plain_numbers("invert_up")
    return numbers is not None and bool(np.nan_to_num(numbers).all())


def _settle_in_and_out(table: Table) -> None:
    """In and Out may be a pipe's two ends, in either order, or the two sides of a manhole.

    The falls of one reading are the drops of the other.
    """
    if not table.columns.keys() >= set(_OF_PIPES) or table.turned:
        return
    first, second = (table.columns[name] for name in _OF_PIPES)
    sided = any(_SIDED.search(key_of(column.heading)) for column in (first, second))
    if sided and (table.sheet.shapes or ("slope" not in table.columns and _all_start(table))):
        return
    sample = Sample(table, *end_ids(table))
    into, out = sample.numbers(first), sample.numbers(second)
    across, between = into - out, out - _below(sample, into)
    if not sided and evidence.run_uphill(across):
        table.draft.notes.append(
            f"In {table.sheet.title}, In and Out are taken from the manholes' view, since the "
            "pipes would otherwise run uphill."
        )
        table.columns["invert_up"], table.columns["invert_down"] = second, first
        return
    slope, length = sample.of("slope"), sample.of("length")
    unit = table.columns["slope"].unit if "slope" in table.columns else ""
    as_pipe, as_manhole = (
        evidence.slopes_agree(slope, fall, length, unit) for fall in (across, between)
    )
    (drops,), (falls,) = evidence.known(across), evidence.known(between)
    drop = np.median(drops) if len(drops) else 0
    if table.sheet.shapes or (as_pipe and not as_manhole) or not len(falls) or drop < 0:
        return  # water does not rise through a manhole
    nothing_enters = bool(sample.heads) and not np.nan_to_num(into[sample.heads]).any()
    all_have_outlets = np.isfinite(out[np.isfinite(length)]).all()
    falls_more = np.median(falls) > _CLEARLY * drop + _ROUNDING
    by_slope = as_manhole and not as_pipe and all_have_outlets
    if sided and not (by_slope or (nothing_enters and falls_more)):
        return
    if not sided and (by_slope or (nothing_enters and falls_more)):
        _drop(table, *_OF_PIPES)
        table.use("invert_in", first)
        table.use("invert_out", second)
    elif sided or falls_more or (nothing_enters and np.median(falls) > 0 and len(falls) > 1):
        answers = {
            f"{option(table, names[0], first)} {option(table, names[1], second)}": case
            for names, case in (
                (_OF_MANHOLES, "if they are at each row's upstream manhole"),
                (_OF_PIPES, "if they are the ends of each row's pipe"),
            )
        }
        question = (
            f"'{first.heading}' and '{second.heading}' may be the two sides of a manhole, or the "
            "two ends of a pipe."
        )
        raise ask(table, question, answers)


def split_last_manholes(table: Table) -> Table | None:
    """Where rows are manholes, those that no pipe leaves, as a table of their own."""
    if not (table.columns.keys() & _OF_MANHOLES or table.chained) or table.sheet.shapes:
        return None
    of_pipes = ["to", "length", "slope", *["diameter"] * names_next_line(table)]
    said = zip(*map(table.cells, of_pipes), strict=True)
    last = [not any(cells.word(cell).strip("0.") for cell in row) for row in said]
    reached = set(table.texts("to"))
    last = [ends and id_ in reached for ends, id_ in zip(last, table.texts("from"), strict=True)]
    if not any(last) or table.columns.keys() & _OF_PIPES:
        return None
    names = {"from": "id", "rim_up": "rim"} | {name: name for name in _OF_MANHOLES}
    columns = {new: table.columns[old] for old, new in names.items() if old in table.columns}
    rows = [row for row, ends in zip(table.rows, last, strict=True) if ends]
    table.keep([not ends for ends in last])
    part = Table(table.sheet, "nodes", table.headings, columns, set(), table.draft, rows)
    part.is_part, part.helpers = True, _load_columns(table)
    return part


def _load_columns(table: Table) -> dict[Column, str]:
    """Those that may hold what enters at each row's manhole."""
    names = {*ADDED, "added_flow"} - (set() if table.columns.keys() & BY_AREA else {"area"})
    return {
        column: name
        for name, column in table.columns.items()
        if name in names and tally(column.heading) in (("own",) if name == "flow" else ("own", ""))
    }
