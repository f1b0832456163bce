"""Whether a column that is left unread holds more flow than those that are read."""

import re
from collections.abc import Sequence

import numpy as np

from checker.hydraulics.constants import Floats
from checker.readers.draft import Draft
from checker.readers.schedules import cells, evidence, units
from checker.readers.schedules.headings import ADDED, BY_AREA, tally, unit_of
from checker.readers.schedules.questions import ask, option
from checker.readers.schedules.rivals import settle
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.table import Column, Table
from checker.readers.schedules.words import words_in
from checker.readers.sheet import Sheet
from checker_common.problems import InputError
from checker_common.units import METRE, find_unit, unit_named

# Flows that a pipe or an inlet could take, or that leave the network, and rates for each dwelling.
_NO_LOAD = re.compile(
    r"cap|full|allow|avail|remain|reserve|excess|spare|limit|half|crit|bypass|overflow|flood"
    r"|\bq ?[fo]\b|\bper\b|/ ?(?:e?du|ac)|factor|d/d",
    re.IGNORECASE,
)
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
_FROM_ELSEWHERE = re.compile(f"pump|known|exist|{_NOT_FROM_PEOPLE.pattern}", re.IGNORECASE)
_MORE_LAND = re.compile(r"off.?site|external|future|addition|roof", re.IGNORECASE)
_WET = re.compile(f"inflow|{_LEAKS.pattern}", re.IGNORECASE)
# Such a heading is of a flow that has infiltration in it, or none, and not of the infiltration.
_A_SUM = re.compile(r"\b(?:with(?:out)?|w/o?|incl\w*|excl\w*|plus|no)\b|\w\w ?\+", re.IGNORECASE)
_PEAKING = re.compile(r"peak(?:ing)?[ _]?fact|^p\.?f\.?$", re.IGNORECASE)
_OTHER_EVENT = re.compile(r"wet.?weather|wwf|\bq.?\d|\d.?(?:yr|year)", re.IGNORECASE)
_HEADING_ROWS = 5
_LARGER = 1.05
_MOST_PEAKING = 8  # no study's peak is more times its average
_MOST_FOR_A_DWELLING = 600 * unit_named("gpd").factor  # on an average day
_USUAL_N = 0.013
_SHARES_OF_FULL = (0.5, 0.784, 0.912, 1, 1.076)  # at d/D of 1/2, 2/3, 3/4 and 1, and the most


def question_unread_flows(table: Table, system: str) -> None:
    """Asks about such a column, unless the user has named the one to use."""
    if not table.rows:
        return
    sample = Sample(table)
    if "flow" in table.columns.keys() - table.told:
        _question_peak(table, sample)
    if table.kind == "pipes" and "flow" in table.columns:
        has_unit = system == "storm" or table.columns["flow"].unit
        if has_unit and "flow" not in table.told:
            _question_pipe_flow(table, sample)
        return
    sources = (source for name in ADDED for source in (name, f"total_{name}", f"added_{name}"))
    read = [source for source in sources if source in table.columns]
    if not table.columns.keys() & BY_AREA:
        read = [source for source in read if not source.endswith("area")]
    if read and table.told.isdisjoint(read):
        _question_loads(table, sample, read)
    if read and "runoff_coefficient" in table.columns.keys() - table.told:
        settle(table, sample, "runoff_coefficient", table.rivals("runoff_coefficient"), 0.01)
    if read and system == "sanitary":
        _question_other_half(table, sample, read)


def note_unread_sheets(sheets: Sequence[Sheet], draft: Draft) -> None:
    """A sheet of flows that is ignored is named in the first lines."""
    for sheet in sheets:
        headings = (cell for row in sheet.rows[:_HEADING_ROWS] for cell in row if type(cell) is str)
        if flows := [text for text in headings if _cfs(Column(0, text, unit_of(text[:120]), 0))]:
            draft.notices.append(
                f"{sheet.title} has '{flows[0]}', but is not read. If it lists loads, head its"
                " columns Node and Flow."
            )


def _spare(table: Table, sample: Sample) -> list[Column]:
    columns = [column for column in table.unused() if not _NO_LOAD.search(column.heading)]
    return sample.filled(columns)


def _cfs(column: Column) -> float:
    """One of a column's unit in cfs, or zero if it is no flow."""
    unit = find_unit(column.unit)
    return unit.factor if unit and unit.dimension == unit_named("cfs").dimension else 0


def _spare_flows(table: Table, sample: Sample) -> dict[Column, Floats]:
    """The unread flows in cfs, but for those that are capacities."""
    columns = filter(_cfs, _spare(table, sample))
    flows = {column: sample.numbers(column) * _cfs(column) for column in columns}
    if not flows or table.kind != "pipes":
        return flows
    full = _full_flows(table, sample)
    return {
        column: flow
        for column, flow in flows.items()
        if not evidence.are_capacities(flow, full, _SHARES_OF_FULL)
    }


def _full_flows(table: Table, sample: Sample) -> Floats:
    """Each pipe's capacity in cfs by Manning's equation, as its designer would have worked it."""

    some = table.aside(sample.rows)
    try:
        up, down, length = (
            np.array(units.measure(some, name, "ft"), dtype=float)
            for name in ("invert_up", "invert_down", "length")
        )
        diameter = np.array(units.size(some, "diameter", 3.5, 3.5), dtype=float)
        slope = (up - down) / np.where(length > 0, length, np.nan)
        if "slope" in some.columns and np.isnan(slope).all():
            slope = np.array(units.slope(some, [None] * len(slope)), dtype=float)
    except InputError:  # the question is asked when the whole table is read
        return sample.numbers(None)
    n = np.where(sample.of("n") > 0, sample.of("n"), _USUAL_N)
    diameter, slope = (np.where(each > 0, each, np.nan) for each in (diameter, slope))
    full: Floats = 1.486 / n * np.pi / 4 * diameter**2 * (diameter / 4) ** (2 / 3) * slope**0.5
    return full


def _question_pipe_flow(table: Table, sample: Sample) -> None:
    """A sheet may give the dry and wet weather flows, or those of two storms, side by side."""
    used = table.columns["flow"]
    flow = sample.numbers(used) * (_cfs(used) or (METRE**3 if table.si else 1))
    larger = [
        column
        for column, other in _spare_flows(table, sample).items()
        if (other - sample.last_digit(column) * _cfs(column) / 2 > _LARGER * flow).any()
    ]
    if larger:
        question = (
            f"'{larger[0].heading}' is more than '{used.heading}', and either could be the flow"
            " that the pipes must carry."
        )
        raise ask(table, question, {option(table, "flow", each): "" for each in (*larger, used)})
    full = _full_flows(table, sample)
    if np.isfinite(flow + full).sum() > 1 and evidence.are_share_of(flow, full, 1):
        answers = {
            option(table, "flow", "HEADING"): "if another column has the flow",
            option(table, "flow", "none"): "if none has",
            option(table, "flow", used): "if it is the flow after all",
        }
        raise ask(table, f"'{used.heading}' is what each pipe can carry when full.", answers)


def _question_peak(table: Table, sample: Sample) -> None:
    """A flow is taken as the design flow, but the table may show that it is less."""
    used = table.columns["flow"]
    leak = table.columns.get("infiltration") or table.columns.get("total_infiltration")
    if leak and table.kind == "pipes" and re.search("dry|dwf", used.heading, re.IGNORECASE):
        question = (
            f"'{used.heading}' would be all that each pipe carries, without '{leak.heading}'. Add"
            " the two in a column of their own, and name it."
        )
        answers = {
            option(table, "flow", "HEADING"): "for that column",
            option(table, "flow", used): "to check the dry weather alone",
        }
        raise ask(table, question, answers)
    has_average = table.columns.keys() & {"average_flow", "total_average_flow"}
    if not (has_average or re.search("peak|design|max|p[dw]w?f", used.heading, re.IGNORECASE)):
        for column in table.unused():
            if _PEAKING.search(column.heading) and (sample.numbers(column) > 1).any():
                average = "total_average_flow" if table.kind == "pipes" else "average_flow"
                answers = {
                    option(table, average, used): "if it is an average",
                    option(table, "flow", used): "if it is the peak",
                }
                question = f"Beside '{column.heading}', '{used.heading}' may not yet be peaked."
                raise ask(table, question, answers)
    if table.kind != "pipes" and _cfs(used):
        flow = sample.numbers(used) * _cfs(used)
        for column, other in _spare_flows(table, sample).items():
            if _OTHER_EVENT.search(column.heading) and (other > _LARGER * flow).any():
                question = f"'{column.heading}' is more than '{used.heading}', and may be the load."
                answers = {option(table, "flow", each): "" for each in (column, used)}
                raise ask(table, question, answers)


def _question_loads(table: Table, sample: Sample, read: list[str]) -> None:
    """A figure that is worked from a load stands on every loaded row, and is of its size."""
    loads = np.nan_to_num([sample.of(source) for source in read])
    loaded = loads.any(axis=0)

    def stands_apart(column: Column) -> bool:
        values = sample.numbers(column)
        zeros_are_rounded = (np.abs(values[values != 0]) < 5 * sample.last_digit(column)).any()
        missing = np.isnan(values) | ((values == 0) & ~zeros_are_rounded)
        return bool((loaded & missing).any())

    flows = _spare_flows(table, sample)
    most = _most_flow(table, read) if flows else 0
    apart = [item for item, flow in flows.items() if stands_apart(item) or (flow > most).any()]
    apart += [item for item in flows if _FROM_ELSEWHERE.search(item.heading)]
    fields = {source.removeprefix("total_") for source in read}
    if fields & _COUNTS.keys() and fields.isdisjoint({"edu", "flow", "average_flow"}):
        apart += [
            item
            for item in _spare(table, sample)
            if _NOT_FROM_PEOPLE.search(item.heading)
            and not any(_counts(item, _COUNTS[name]) for name in fields & _COUNTS.keys())
        ]
    # A row with no load may give its amount in another measure, such as a school's pupils.
    apart += [
        item
        for item in _spare(table, sample)
        if np.nan_to_num(sample.numbers(item)[~loaded]).any()
        and stands_apart(item)
        and (table.kind == "loads" or _NOT_FROM_PEOPLE.search(item.heading))
    ]
    for source, own in zip(read, loads, strict=True):
        if words := _COUNTS.get(source.removeprefix("total_")):
            alike = [item for item in _spare(table, sample) if _counts(item, words)]
            apart += _beyond(own, alike, sample)
        elif source.endswith("area"):
            areas = [item for item in _spare(table, sample) if _is_area(item)]
            apart += [
                item for item in _beyond(own, areas, sample) if _MORE_LAND.search(item.heading)
            ]
        elif _cfs(table.columns[source]):
            parts = [item for item in flows if item.unit == table.columns[source].unit]
            within = set(parts) - set(_beyond(own, parts, sample))
            apart = [item for item in apart if item not in within]
            if source.endswith("infiltration"):
                wet = [item for item in flows if _WET.search(item.heading)]
                apart += _beyond(own, [item for item in wet if not tally(item.heading)], sample)
    # Two columns may be one field, as paved and lawn are under Area.
    spare = {item.at for item in _spare(table, sample)}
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


def _question_other_half(table: Table, sample: Sample, read: list[str]) -> None:
    """Sewage without its infiltration, or the reverse, would pass for the whole flow."""
    wet = [source for source in read if source.endswith("infiltration")]
    if wet == read and "land_use" not in table.columns:
        what, lacking = "sewage", ["population", "edu", "dwelling_units", "average_flow"]
        found = [
            item
            for item in _spare(table, sample)
            if not _WET.search(item.heading)
            and (
                _cfs(item)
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
            and (_cfs(item) or (table.kind == "loads" and not item.unit))
        ]
    else:
        return
    if found and table.told.isdisjoint(lacking):
        name = lacking[-1 if _cfs(found[0]) else 0]
        answers = {
            option(table, name, found[0]): f"if it is the {name.replace('_', ' ')}",
            option(table, name, "none"): "if it is no load",
        }
        question = f"'{found[0].heading}' is not read, and the loads of this table have no {what}."
        raise ask(table, question, answers)


def _counts(column: Column, words: re.Pattern[str]) -> bool:
    named = words.search(column.heading)
    return bool(named) and not column.unit and tally(column.heading) != "total"


def _is_area(column: Column) -> bool:
    if column.unit and (unit := find_unit(column.unit)):
        return unit.dimension == unit_named("acre").dimension
    return "area" in words_in(column.heading)


def _beyond(whole: Floats, columns: list[Column], sample: Sample) -> list[Column]:
    """Those of some columns that are not parts of a whole, nor that whole again or run up."""
    values = {column: np.nan_to_num(sample.numbers(column)) for column in columns}
    parts = [column for column in columns if (values[column] <= _LARGER * whole).all()]
    added = sum((values[column] for column in parts), np.zeros(len(whole)))
    if not (added >= whole / _LARGER).all():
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
        each = _cfs(table.columns[source])
        if source.endswith(tuple(_COUNTS)):
            each = _MOST_FOR_A_DWELLING
        figures = (
            cells.number(cell, bool(table.sheet.decimal_comma)) for cell in table.cells(source)
        )
        most += each * float(np.nansum(list(figures))) if each else np.inf
    return _MOST_PEAKING * most
