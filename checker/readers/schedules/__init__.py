"""Pipe and manhole schedules, from CSV files, workbooks and map layers.

Headings only propose what a column is. Each proposal is then tried on the data, and where two
readings survive, or none, the user is asked.
"""

from collections.abc import Sequence

import numpy as np

from checker.readers.book import reading as workbook
from checker.readers.draft import Draft, Hints
from checker.readers.inference import mark_outfalls, settle_system
from checker.readers.schedules import joins, left_out, odd_rows
from checker.readers.schedules.direction import turn_pipes
from checker.readers.schedules.doubts.cautions import note_cautions
from checker.readers.schedules.doubts.leftovers import NO_OTHERS, note_leftovers
from checker.readers.schedules.doubts.overlooked import question_overlooked
from checker.readers.schedules.doubts.restated import note_restated
from checker.readers.schedules.finding import find_tables
from checker.readers.schedules.network import Builder
from checker.readers.schedules.rivals import choose_columns, question_rivals
from checker.readers.schedules.sizes import spell_out_sizes
from checker.readers.schedules.stated_units import find_stated_units
from checker.readers.schedules.status import keep_own_values
from checker.readers.schedules.table import Table
from checker.readers.schedules.tailwaters import add_tailwaters
from checker.readers.schedules.totals import settle_totals
from checker.readers.schedules.twins import part_twins
from checker.readers.schedules.units import settle_units
from checker.readers.schedules.unread import note_unread_sheets, question_unread_flows
from checker.readers.schedules.viewpoint import settle_viewpoint, split_last_manholes
from checker.readers.sheet import Sheet
from checker_common.problems import InputError, Problem, Question, name_some, suggest

_SEWAGE = (
    *("average_flow", "edu", "land_use", "population"),
    *("total_average_flow", "total_edu", "total_population"),
)


# A wild number may overflow where a column is tried on its data. The model refuses it afterwards.
@np.errstate(all="ignore")
def read_schedules(sheets: Sequence[Sheet], hints: Hints, draft: Draft) -> None:
    if workbook.is_ours(sheets):
        workbook.read(sheets, hints, draft)
        return
    shown = left_out.chosen_sheets(sheets, hints.sheets, draft)
    found = find_tables(shown, hints.columns, draft)
    _check_columns(found, shown, hints, draft)
    if not any(table.kind == "pipes" and table.rows for table in found):
        raise _no_pipes(found, sheets, draft)
    for table in found:
        odd_rows.drop_shifted(table)
    tables = _joined(found)
    read = {id(table.sheet) for table in tables}
    unread = [sheet for sheet in shown if id(sheet) not in read]
    draft.notes += [
        f"{sheet.title} is ignored: it has no headings of pipes, manholes or loads."
        for sheet in unread
        if any(cell not in (None, "") for row in sheet.rows for cell in row)
    ]
    note_unread_sheets(unread, tables, draft)
    left_out.refuse_copies(tables)
    pipes = [table for table in tables if table.kind == "pipes"]
    for table in pipes:
        joins.part_placeholders(table, tables)
        joins.part_outfalls(table, tables)
    for table in tables:
        find_stated_units(table)
        settle_totals(table, pipes)
    system = settle_system(draft, hints, _stated_system(tables), "sanitary")
    settle_units(tables, hints, draft)
    for table in tables:
        question_unread_flows(table, system)
        question_rivals(table)
        question_overlooked(table, tables)
        note_cautions(table, tables)
        if table.kind == "nodes" and not table.is_results:
            part_twins(table, pipes)
    builder = Builder(draft, system)
    builder.build(tables)
    for table in tables:
        note_restated(table, builder.nodes)
    mark_outfalls(draft)
    add_tailwaters(tables, builder.names, draft)
    for table in tables:
        keep_own_values(table)
    draft.readings += [table.reading() for table in tables if not table.is_part]
    unread += [sheet for sheet in sheets if sheet.hidden and not hints.sheets]
    note_leftovers(unread, tables, hints, draft)


def _joined(found: Sequence[Table]) -> list[Table]:
    """The tables that belong to the network, each with its columns and rows settled."""
    pipes = [table for table in found if table.kind == "pipes"]
    vacated: set[str] = set()
    parts: list[Table] = []
    for table in pipes:
        left_out.refuse_side_by_side(table)
        joins.choose_ends(table, found)
        joins.choose_pipe_id(table)
        vacated |= left_out.drop_idle_pipes(table)
        table.report_errors()
        choose_columns(table)
        spell_out_sizes(table)
        turn_pipes(table)
        settle_viewpoint(table)
        parts += filter(None, [split_last_manholes(table)])
    if not any(table.rows for table in pipes):
        message = "Every pipe is marked as inactive or abandoned."
        hint = "Give --column active=none --column status=none to check them all the same."
        raise InputError(Problem(message, hint, pipes[0].sheet.where(0)))
    if len(pipes) == len(found):
        return [*pipes, *parts]
    ends = {id_ for table in pipes for ids in joins.end_ids(table) for id_ in ids} - {""}
    by_place = not ends or any(table.sheet.shapes for table in pipes)
    tables = []
    for table in found:
        if table.kind != "pipes":
            if not joins.choose_key(table, ends | vacated, by_place):
                continue
            left_out.drop_idle_nodes(table, ends, vacated)
            table.report_errors()
        tables.append(table)
    return [*tables, *parts]


def _no_pipes(tables: Sequence[Table], sheets: Sequence[Sheet], draft: Draft) -> InputError:
    if empty := next((table for table in tables if table.kind == "pipes"), None):
        message = "The table of pipes has headings, but no rows under them."
        hint = "Export it again, with the pipes selected."
        return InputError(Problem(message, hint, empty.sheet.where(empty.start - 1)))
    hint = (
        "A pipe table needs columns for both ends, such as From and To; name others with "
        "--column from=HEADING. A manhole table is given together with one."
    )
    if hidden := [sheet.name for sheet in sheets if sheet.hidden]:
        hint += f" Hidden sheets ({name_some(hidden)}) are read only if --sheet names them."
    asked = Question("columns", rows=sheets[0].first_rows() if sheets else ())
    return InputError(Problem("No table of pipes was found.", hint, draft.name, question=asked))


def _stated_system(tables: list[Table]) -> str | None:
    sewage = any(field in table.columns for table in tables for field in _SEWAGE)
    runoff = any("runoff_coefficient" in table.columns for table in tables)
    if sewage != runoff:
        return "sanitary" if sewage else "storm"
    words = {word[:3] for table in tables for word in table.words("system") if word}
    systems = {
        {"san": "sanitary", "sew": "sanitary", "was": "sanitary", "sto": "storm"}.get(word)
        for word in words
    } - {None}
    return systems.pop() if len(systems) == 1 else None


def _check_columns(
    tables: list[Table], sheets: Sequence[Sheet], hints: Hints, draft: Draft
) -> None:
    """Each mapping that the user gave must have found its column."""
    asked = {
        **hints.columns,
        **{key: value for sheet in sheets for key, value in sheet.columns.items()},
    }
    used = {key for table in tables for key in table.mapped}
    headings = [str(cell) for sheet in sheets for row in sheet.rows[:1] for cell in row] + [
        text for table in tables for text in table.headings
    ]
    if len(ends := {"from", "to"} & asked.keys()) == 1 and not ends & used:
        (end,), other = ends, "to" if "from" in ends else "from"
        if asked[end] in headings and not any(table.kind == "pipes" for table in tables):
            message = f"'{asked[end]}' is one end of each pipe, but no column names the other."
            asking = Question("columns", rows=sheets[0].first_rows())
            hint = f"Give --column {other}=HEADING as well."
            raise InputError(Problem(message, hint, draft.name, question=asking))
    problems = [
        Problem(
            f"'{key}: {heading}' matches no field and column.",
            suggest(heading, headings, "Check both names."),
            draft.name,
        )
        for key, heading in asked.items()
        if key not in used and (key, heading) != NO_OTHERS
    ]
    if problems:
        raise InputError(*problems)
