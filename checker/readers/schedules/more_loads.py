"""Whether an unread column holds a load that adds to those that are read."""

import re

import numpy as np

from checker.hydraulics.constants import Floats
from checker.readers.schedules import cells, evidence
from checker.readers.schedules.headings import tally
from checker.readers.schedules.joins import end_ids
from checker.readers.schedules.questions import ask, option
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import LARGER, in_cfs, spare_columns, spare_flows
from checker.readers.schedules.table import Column, Table
from checker.readers.schedules.words import words_in
from checker_common.units import find_unit, unit_named

_COUNTS = {
    "edu": re.compile(r"(?<![a-z])edu", re.IGNORECASE),
    "dwelling_units": re.compile(r"(?<![a-z])(?:e?dus?|units|dwellings)(?![a-z])|apart", re.I),
    "population": re.compile(r"(?<![a-z])(?:pop|people|persons|students|employees)", re.IGNORECASE),
}
_LEAKS = re.compile(
    r"infil|rdii|gwi|ground ?water|\bi ?[/&+] ?i\b|leak|extraneous|(?:storm|rain)\w* inflow"
    r"|(?:inflow|weather) allow",
    re.IGNORECASE,
)
_NOT_FROM_PEOPLE = re.compile(
    r"commerc|industr|institut|non.?res|off.?site|hotel|retail|office|restaurant|school|student"
    r"|(?<![a-z])(?:comm|ici)(?![a-z])",
    re.IGNORECASE,
)
_FROM_ELSEWHERE = re.compile(
    f"pump|known|base.?flow|exist|{_NOT_FROM_PEOPLE.pattern}", re.IGNORECASE
)
_MORE_LAND = re.compile(r"off.?site|external|future|addition|roof", re.IGNORECASE)
_A_PART = re.compile(r"pave|perv|lawn|landscap|street|road|area ?[2-9b]\b", re.IGNORECASE)
_WET = re.compile(f"inflow|{_LEAKS.pattern}", re.IGNORECASE)
# Such a heading is of a flow that has infiltration in it, or none, and not of the infiltration.
_A_SUM = re.compile(r"\b(?:with(?:out)?|w/o?|incl\w*|excl\w*|plus|no)\b|\w\w ?\+", re.IGNORECASE)
_MOST_PEAKING = 8  # no study's peak is more times its average
_MOST_FOR_A_DWELLING = 600 * unit_named("gpd").factor  # on an average day


def question_loads(table: Table, sample: Sample, read: list[str]) -> None:
    """A figure that is worked from a load stands on every loaded row, and is of its size."""
    loads = np.nan_to_num([sample.of(source) for source in read])
    loaded = loads.any(axis=0)

    def stands_apart(column: Column) -> bool:
        values = sample.numbers(column)
        zeros_are_rounded = (np.abs(values[values != 0]) < 5 * sample.last_digit(column)).any()
        missing = np.isnan(values) | ((values == 0) & ~zeros_are_rounded)
        return bool((loaded & missing).any())

    flows = spare_flows(table, sample)
    most = _most_flow(table, read) if flows else 0
    apart = [item for item, flow in flows.items() if stands_apart(item) or (flow > most).any()]
    apart += [item for item in flows if _FROM_ELSEWHERE.search(item.heading)]
    fields = {source.removeprefix("total_") for source in read}
    if fields & _COUNTS.keys() and fields.isdisjoint({"edu", "flow", "average_flow"}):
        apart += [
            item
            for item in spare_columns(table, sample)
            if _NOT_FROM_PEOPLE.search(item.heading)
            and not any(_counts(item, _COUNTS[name]) for name in fields & _COUNTS.keys())
        ]
    # A row with no load may give its amount in another measure, such as a school's pupils.
    apart += [
        item
        for item in spare_columns(table, sample)
        if np.nan_to_num(sample.numbers(item)[~loaded]).any()
        and stands_apart(item)
        and (table.kind == "loads" or _NOT_FROM_PEOPLE.search(item.heading))
    ]
    for source, own in zip(read, loads, strict=True):
        if words := _COUNTS.get(source.removeprefix("total_")):
            alike = [item for item in spare_columns(table, sample) if _counts(item, words)]
            if not (source.startswith("total_") and _runs_up(table, source, alike)):
                apart += _beyond(own, alike, sample)
        elif source.endswith("area"):
            areas = [item for item in spare_columns(table, sample) if _is_area(item)]
            apart += [
                item
                for item in _beyond(own, areas, sample)
                if _MORE_LAND.search(item.heading)
                or (
                    _A_PART.search(item.heading)
                    and item.unit == table.columns[source].unit
                    and (sample.numbers(item) > LARGER * own).any()
                )
            ]
        elif in_cfs(table.columns[source]):
            parts = [item for item in flows if item.unit == table.columns[source].unit]
            within = set(parts) - set(_beyond(own, parts, sample))
            apart = [item for item in apart if item not in within]
            if source.endswith("infiltration"):
                wet = [item for item in flows if _WET.search(item.heading)]
                apart += _beyond(own, [item for item in wet if not tally(item.heading)], sample)
    # Two columns may be one field, as paved and lawn are under Area.
    spare = {item.at for item in spare_columns(table, sample)}
    for source, own in zip(read, loads, strict=True):
        twins = [
            item
            for item in table.rivals(source)
            if item.at in spare
            and item.unit == table.columns[source].unit
            and item.doubt == table.columns[source].doubt
            and tally(item.heading) != "total"
        ]
        apart += _beyond(own, twins, sample)
        if _A_PART.search(table.columns[source].heading):  # two parts may be equal by chance
            apart += [item for item in twins if _A_PART.search(item.heading)]
    if apart and loaded.any():
        kinds = _COUNTS | {"infiltration": _WET}
        named = tuple(name for name, words in kinds.items() if words.search(apart[0].heading))
        source = next((name for name in read if name.endswith(named)), read[0])
        used = table.columns[source]
        question = (
            f"'{apart[0].heading}' may be a load that '{used.heading}' leaves out. If it is, add"
            " the two in one column, or move it to a table of loads."
        )
        # One answer settles them all, so the user must see them all.
        if more := [f"'{item.heading}'" for item in apart if item.at != apart[0].at]:
            question += f" The same goes for {', '.join(dict.fromkeys(more))}."
        raise ask(table, question, {option(table, source, used): "if it is not"})


def question_other_half(table: Table, sample: Sample, read: list[str]) -> None:
    """Sewage without its infiltration, or the reverse, would pass for the whole flow."""
    wet = [source for source in read if source.endswith("infiltration")]
    if wet == read and "land_use" not in table.columns:
        what, lacking = "sewage", ["population", "edu", "dwelling_units", "average_flow"]
        found = [
            item
            for item in spare_columns(table, sample)
            if not _WET.search(item.heading)
            and (
                in_cfs(item)
                or any(words.search(item.heading) for words in _COUNTS.values())
                or (table.kind == "loads" and not item.unit)
            )
        ]
    elif not wet and not {"flow", "total_flow", "added_flow"} & set(read):
        what, lacking = "infiltration", ["infiltration"]
        found = [
            item
            for item in sample.filled(table.unused())
            if _LEAKS.search(item.heading)
            and not _A_SUM.search(item.heading)
            and (in_cfs(item) or (table.kind == "loads" and not item.unit))
        ]
    else:
        return
    if found and table.told.isdisjoint(lacking):
        name = lacking[-1 if in_cfs(found[0]) else 0]
        answers = {
            option(table, name, found[0]): f"if it is the {name.replace('_', ' ')}",
            option(table, name, "none"): "if it is no load",
        }
        question = f"'{found[0].heading}' is not read, and the loads of this table have no {what}."
        raise ask(table, question, answers)


def _runs_up(table: Table, source: str, parts: list[Column]) -> bool:
    """Whether a running total gains just what some columns add, such as homes and shops."""
    if table.kind != "pipes" or not parts:
        return False
    sample = Sample(table, *end_ids(table))
    added = np.nansum([sample.numbers(column) for column in parts], axis=0)
    total = sample.of(source)
    arriving = [(row, 0.0) for row in sample.heads]
    arriving += [(row, total[above].sum()) for row, above in sample.joints]
    return bool(arriving) and all(
        abs(total[row] - above - added[row]) < 1 for row, above in arriving
    )


def _counts(column: Column, words: re.Pattern[str]) -> bool:
    named = words.search(column.heading)
    return bool(named) and not column.unit and tally(column.heading) != "total"


def _is_area(column: Column) -> bool:
    if column.unit and (unit := find_unit(column.unit)):
        return unit.dimension == unit_named("acre").dimension
    return bool(re.search(r"\b(?:area|acres|c ?x? ?a|ac)\b", " ".join(words_in(column.heading))))


def _beyond(whole: Floats, columns: list[Column], sample: Sample) -> list[Column]:
    """Those of some columns that are not parts of a whole, nor that whole again or run up."""
    values = {column: np.nan_to_num(sample.numbers(column)) for column in columns}
    parts = [column for column in columns if (values[column] <= LARGER * whole).all()]
    added = sum((values[column] for column in parts), np.zeros(len(whole)))
    if not (added >= whole / LARGER).all():
        parts = []
    return [
        column
        for column in columns
        if column not in parts and not evidence.may_run_up(values[column], whole)
    ]


def _most_flow(table: Table, read: list[str]) -> float:
    """In cfs, more than any peak that could be worked from all of a table's loads."""
    most = 0.0
    for source in read:
        each = in_cfs(table.columns[source])
        if source.endswith(tuple(_COUNTS)):
            each = _MOST_FOR_A_DWELLING
        figures = (
            cells.number(cell, bool(table.sheet.decimal_comma)) for cell in table.cells(source)
        )
        most += each * float(np.nansum(list(figures))) if each else np.inf
    return _MOST_PEAKING * most
