"""Unread columns that would change a pipe's size, levels, roughness or count."""

import re
from collections.abc import Sequence

import numpy as np

from checker.readers.schedules import evidence
from checker.readers.schedules.headings import propose
from checker.readers.schedules.patterns import ADDED
from checker.readers.schedules.questions import ask, ask_which, option
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.table import TEXT_FIELDS, Column, Table
from checker.readers.schedules.words import words_in

_LATER = re.compile(
    r"(?<![a-z])(?:revised|rev|new|as.?built|final|adjusted|adj|survey(?:ed)?|updated|corrected"
    r"|upsized|replacement)(?![a-z])",
    re.IGNORECASE,
)
_ROUGHNESS = re.compile(r"mann|rough|friction (?:f|c)|(?<![a-z])n(?![a-z])", re.IGNORECASE)
_USUAL_N = (0.008, 0.04)
_OFFSET = re.compile(r"(?:in|inlet|out|outlet|up|us|d[ns]|down|stream|start|end|inv|invert)offset")
_LATER_C = re.compile(r"post|future|dev|prop|ult|\b(?:10|25|50|100)\b")
_MOST_BARRELS = 4
_DEEPEST_SUMP = 6  # ft or m
_COUNT = re.compile(r"qty\.?|quantity|count", re.IGNORECASE)


def question_overlooked(table: Table, tables: Sequence[Table]) -> None:
    if not table.rows:
        return
    sample = Sample(table)
    if not table.sheet.shapes:
        _question_revisions(table, sample)
    if table.kind == "pipes" and "n" not in {*table.columns, *table.told}:
        _question_roughness(table, sample)
    if table.kind != "loads":
        _question_drops(table, sample, tables)
    if "runoff_coefficient" in table.columns.keys() - table.told:
        _question_coefficient(table, sample)
    if "barrels" in table.columns.keys() - table.told:
        _question_barrels(table, sample)
    for column in table.unused() if not table.sheet.shapes else ():
        if _COUNT.fullmatch(column.heading):
            _question_count(table, sample, column)


def _question_revisions(table: Table, sample: Sample) -> None:
    """A sheet that is kept by hand gains a column for a change, and keeps the old one."""
    for column in table.unused():
        plain, changes = _LATER.subn("", column.heading)
        if not (changes and (found := propose(plain.strip(" ._-").replace("()", ""), table.kind))):
            continue
        name = found[0]
        if name in TEXT_FIELDS or name in table.told or not (used := table.columns.get(name)):
            continue
        old, new = sample.numbers(used), sample.numbers(column)
        if ((new != old) & (np.nan_to_num(new) != 0)).any():
            question = (
                f"'{column.heading}' differs from '{used.heading}'. If it replaces only some of"
                " the values, put them all in one column."
            )
            raise ask(table, question, {option(table, name, each): "" for each in (column, used)})


def _question_roughness(table: Table, sample: Sample) -> None:
    """A default n would take the place of the table's own."""
    for column in table.unused():
        if _ROUGHNESS.search(column.heading):
            (values,) = evidence.known(sample.numbers(column))
            if len(values) and _USUAL_N[0] <= np.median(values) <= _USUAL_N[1]:
                answers = {
                    option(table, "n", column): "if it is",
                    option(table, "n", "none"): "if it is not",
                }
                raise ask(table, f"'{column.heading}' may be Manning's n.", answers)


def _question_coefficient(table: Table, sample: Sample) -> None:
    """A study gives C before and after development, or for each storm."""
    used = table.columns["runoff_coefficient"]
    for column in table.unused():
        words = words_in(column.heading)
        if {"c", "coeff", "coefficient"}.intersection(words) and _LATER_C.search(" ".join(words)):
            other = sample.numbers(column)
            if (other > sample.numbers(used)).any() and not (other > 1).any():
                raise ask_which(table, "runoff_coefficient", [used, column])


def _question_drops(table: Table, sample: Sample, tables: Sequence[Table]) -> None:
    """A pipe that is laid between its manholes' floors is steeper than one that ends above one."""
    levelled = [item for item in tables if "invert" in item.columns.keys() - item.told]
    pipes = [table] if table.kind == "pipes" else [item for item in tables if item.kind == "pipes"]
    if not levelled or all(item.columns.keys() & {"invert_up", "invert_down"} for item in pipes):
        return
    if any(item.columns.keys() & {"invert_in", "invert_out"} for item in levelled):
        return
    for column in table.unused():
        words = words_in(column.heading)
        is_offset = table.kind == "pipes" and _OFFSET.search("".join(words))
        # On a pipe's row a drop may be its fall, which a stated slope bears out.
        is_drop = "drop" in words and "slope" not in table.columns
        # Beside a sump's depth, the invert may be the floor of that sump.
        is_sump = "sump" in words and not (sample.numbers(column) > _DEEPEST_SUMP).any()
        if (is_offset or is_drop or is_sump) and np.nansum(np.abs(sample.numbers(column))) > 0:
            question = (
                f"'{column.heading}' is not read, so each pipe would run from the invert of one"
                " manhole to that of the next. Put each pipe's two inverts in the table of pipes."
            )
            answer = option(levelled[0], "invert", levelled[0].columns["invert"])
            raise ask(table, question, {answer: "to go without it"})


def _question_barrels(table: Table, sample: Sample) -> None:
    """A list of quantities counts the lengths of pipe that make up each run."""
    column = table.columns["barrels"]
    if "pipes" in column.heading.lower() and (sample.numbers(column) > _MOST_BARRELS).any():
        answers = {
            option(table, "barrels", column): "if they lie side by side",
            option(table, "barrels", "none"): "if they lie end to end",
        }
        raise ask(
            table, f"'{column.heading}' counts more pipes than a culvert usually has.", answers
        )


def _question_count(table: Table, sample: Sample, column: Column) -> None:
    """A row may stand for several barrels, or for several buildings that are alike."""
    count = sample.numbers(column)
    if not (count > 1).any():
        return
    if table.kind == "pipes":
        if "barrels" not in {*table.columns, *table.told} and not (count > _MOST_BARRELS).any():
            answers = {
                option(table, "barrels", column): "if it does",
                option(table, "barrels", "none"): "if it does not",
            }
            raise ask(table, f"'{column.heading}' may count pipes that lie side by side.", answers)
        return
    read = [name for name in ADDED if name in table.columns]
    rates = [
        np.ones_like(count),
        *(sample.numbers(item) for item in table.unused() if item != column),
    ]
    is_worked = any(
        evidence.are_share_of(sample.of(name), count * rate, 1) for name in read for rate in rates
    )
    if read and table.told.isdisjoint(read) and not is_worked:
        used = table.columns[read[0]]
        question = (
            f"'{used.heading}' may be the load of just one of each row's '{column.heading}'. If it"
            " is, multiply the two in a column of their own."
        )
        raise ask(table, question, {option(table, read[0], used): "if it is the whole"})
