"""The loads that a table's rows give."""

from collections.abc import Sequence
from itertools import filterfalse

import numpy as np

from checker.readers.draft import Entry, as_entries
from checker.readers.schedules import cells, evidence, units
from checker.readers.schedules.headings import key_of, recognise
from checker.readers.schedules.joins import end_ids, ids_in
from checker.readers.schedules.patterns import ADDED, BY_AREA
from checker.readers.schedules.questions import ask, option
from checker.readers.schedules.table import Table
from checker.readers.schedules.totals import own_parts
from checker_common.units import find_unit, unit_named

_UNITS = {
    "edu": "",
    "dwelling_units": "",
    "population": "",
    "area": "acre",
    "runoff_coefficient": "",
    "inlet_time": "min",
}
# Where a row describes its load twice, the field that is used and the one that gives way to it.
_TWICE = (
    ("edu", "average_flow"),
    ("edu", "dwelling_units"),
    ("flow", "runoff_coefficient"),
)
_LONG_INLET_TIME = 30 * 60  # s
_AT_ODDS = (("average_flow", "land_use"), ("average_flow", "flow"), ("edu", "flow"))


def add_loads(table: Table, nodes: list[str], below: Sequence[str], system: str) -> None:
    """Each row's load enters at its one of `nodes`, and drains to its one of those `below`."""
    if table.kind != "loads" and not table.columns.keys() & BY_AREA:
        for name in ("area", "total_area"):
            table.columns.pop(name, None)  # it may be the area of anything
    if system == "storm":
        for name in ("population", "infiltration", "total_population", "total_infiltration"):
            table.columns.pop(name, None)
    sources = {name: name for name in (*ADDED, *_UNITS)}
    sources |= {name: total for name in ADDED if (total := f"total_{name}") in table.columns}
    if table.kind == "pipes":
        sources["flow"] = "added_flow"
    columns: dict[str, Sequence[object]] = {}
    for name, source in sources.items():
        if source in table.columns:
            columns[name] = _values(table, name, source, nodes, below, system)
    columns |= {
        name: list(map(cells.word, table.cells(name)))
        for name in ("land_use", "name")
        if name in table.columns
    }
    telling = columns.keys() - {"name", "inlet_time", "runoff_coefficient"}
    if table.kind == "pipes" and telling:
        _question_own_nodes(table)
        table.draft.notes.append(
            f"In {table.sheet.title}, each row's load is taken to enter at its upstream node."
        )
    if "runoff_coefficient" in columns and not (telling or "flow" in table.columns):
        table.draft.notices.append(
            f"{table.sheet.title} has runoff coefficients but no area that is read, so it gives no"
            f" load. Name one with {option(table, 'area', 'HEADING (ac)')}."
        )
    if telling:
        given = {
            name: [value or None for value in column]
            for name, column in {"node": nodes, **columns}.items()
        }
        if "population" in given:  # beside another amount, no people is not the same as a blank
            others = zip(given["node"], *(given[name] for name in telling), strict=True)
            given["population"] = [
                people if any(row[1:]) else None
                for people, row in zip(columns["population"], others, strict=True)
            ]
        rows = as_entries(given, table.locations)
        if table.kind == "loads":
            table.entries = rows
        loads = list(filterfalse(telling.isdisjoint, rows))
        _note_blanks(table, rows, [sources.get(name, name) for name in telling])
        _count_once(table, loads, {name: sources.get(name, name) for name in columns})
        _note_repeats(table, loads, sorted(telling))
        table.draft.extend("loads", loads)


def _note_blanks(table: Table, rows: list[Entry], amounts: list[str]) -> None:
    """A row that was begun as a load, and whose amount was left out, is not one of zero."""
    if table.kind == "loads" or "runoff_coefficient" in table.columns:
        typed = zip(rows, *map(table.cells, amounts), strict=True)
        table.warn(
            f"In {table.sheet.title}, the rows for {{}} give no amount, and add no load.",
            [
                row["node"]
                for row, *own in typed
                if not any(map(cells.word, own))
                and "node" in row
                and (table.kind == "loads" or "runoff_coefficient" in row)
            ],
        )


def _note_repeats(table: Table, loads: list[Entry], amounts: list[str]) -> None:
    """A design sheet may copy its loads from another, and too much flow hides a slow pipe."""
    if len(loads) > 1 and (earlier := table.draft.entries("loads")):
        names = ("node", *amounts)
        known = {tuple(map(load.get, names)) for load in earlier}
        if all(tuple(map(load.get, names)) in known for load in loads):
            table.draft.notices.append(
                f"Each load of {table.sheet.title} is also in another table, and both are counted."
                " If they are the same loads, leave one table's out."
            )


def _question_own_nodes(table: Table) -> None:
    """A list of loads may stand beside the pipes, on rows that have nothing to do with theirs."""
    if "from" not in table.columns or "from" in table.told:
        return
    starts, stops = end_ids(table)
    known = {*starts, *stops} - {""}
    for column in table.unused():
        found = recognise(column.heading, "loads")
        if found and found[0] == "node":
            pairs = zip(ids_in(table, column), starts, strict=True)
            if any(own != start and own in known for own, start in pairs):
                question = (
                    f"'{column.heading}' names other nodes than those that the pipes start at. If"
                    " the loads enter there, move them to a sheet or file of their own."
                )
                answer = option(table, "from", table.columns["from"])
                raise ask(table, question, {answer: "if each enters at its pipe's upstream end"})


def _values(
    table: Table, name: str, source: str, nodes: list[str], below: Sequence[str], system: str
) -> units.Values:
    if name == "infiltration" and _is_rate(table.columns[source].unit):
        question = (
            f"'{table.columns[source].heading}' is a rate, and not a flow. Work the flow out in a"
            " column of its own, or state the rate in a ruleset's method 'infiltration'."
        )
        raise ask(table, question, {option(table, source, "none"): "to go without this column"})
    values = (
        units.measure(table, source, _UNITS[name])
        if name in _UNITS
        else units.flow(table, source, system)
    )
    if name == "inlet_time":
        _question_top_of_curb(table, values)
    if not source.startswith("total_"):
        return values
    table.draft.notes.append(
        f"In {table.sheet.title}, '{table.columns[source].heading}' is a running total, so each "
        "row's load is what it adds to the rows above."
    )
    parts, falls = own_parts(values, nodes, below)
    for row in falls:
        table.problem(row, source, "This running total is less than those that drain into it.")
    return parts


def _question_top_of_curb(table: Table, times: units.Values) -> None:
    """On plans TC is the top of curb, and a level read as minutes would give too little runoff."""
    column = table.columns["inlet_time"]
    is_bare = key_of(column.heading) == "tc" and not column.unit and "inlet_time" not in table.told
    if is_bare and min(filter(None, times), default=0) > _LONG_INLET_TIME:
        answers = {
            option(table, "inlet_time", column): "if it is a time in minutes",
            option(table, "inlet_time", "none"): "if it is a level",
        }
        raise ask(table, f"'{column.heading}' may be the top of curb, and not a time.", answers)


def _is_rate(unit: str) -> bool:
    found = find_unit(unit)
    return bool(unit and found and found.dimension != unit_named("cfs").dimension)


def _count_once(table: Table, loads: list[Entry], sources: dict[str, str]) -> None:
    """A study lists its dwellings, and beside them the flow that it works from them."""

    def both(first: str, second: str) -> list[Entry]:
        present = first in sources and second in sources
        return [load for load in loads if first in load and second in load] if present else []

    def question(first: str, second: str) -> Exception:
        one, other = (table.columns[sources[name]].heading for name in (first, second))
        answers = {
            option(table, sources[second], "none"): f"to use '{one}'",
            option(table, sources[first], "none"): f"to use '{other}'",
        }
        return ask(table, f"'{one}' and '{other}' each give a load on the same rows.", answers)

    for kept, spare in _TWICE:
        if not (twice := both(kept, spare)):
            continue
        figures = (np.array([load[name] for load in twice]) for name in (kept, spare))
        if spare == "average_flow" and not evidence.are_proportional(*figures):
            raise question(kept, spare)
        for load in twice:
            del load[spare]
        used, unused = (table.columns[sources[name]].heading for name in (kept, spare))
        # A column that no row uses is named with the others that are not read.
        is_partly_used = any(spare in load for load in loads)
        table.draft.note(
            f"In {table.sheet.title}, a row with both '{used}' and '{{}}' is loaded by the "
            f"first; {option(table, sources[kept], 'none')} changes that.",
            [unused],
            at_top=is_partly_used,
        )
        if not is_partly_used:
            del table.columns[sources[spare]]
    # As a design flow it would take the place of the people's sewage.
    if both("population", "flow") and sources["flow"] not in table.told:
        column = table.columns[sources["flow"]]
        if key_of(column.heading) == "inflow":
            answers = {
                option(table, "infiltration", column): "if it adds to the sewage",
                option(table, sources["flow"], column): "if it is the whole design flow",
            }
            doubt = f"Beside a population, '{column.heading}' may be wet-weather inflow."
            raise ask(table, doubt, answers)
        table.warn(
            f"In {table.sheet.title}, '{{}}' is taken as the whole design flow, so the population"
            " beside it adds none.",
            [column.heading],
        )
    for first, second in _AT_ODDS:
        if both(first, second):
            raise question(first, second)
