"""Pipe and manhole schedules, from CSV files, workbooks and map layers."""

from collections.abc import Sequence

from checker.readers.draft import Draft, Hints
from checker.readers.inference import mark_outfalls, settle_system
from checker.readers.schedules import ours
from checker.readers.schedules.finding import find_table
from checker.readers.schedules.network import Builder
from checker.readers.schedules.table import Table
from checker.readers.schedules.units import settle_units
from checker.readers.sheet import Sheet
from checker_common.problems import InputError, Problem, suggest

_SEWAGE = ("average_flow", "edu", "land_use")


def read_schedules(sheets: Sequence[Sheet], hints: Hints, draft: Draft) -> None:
    if ours.is_ours(sheets):
        ours.read(sheets, hints, draft)
        return
    tables = []
    for sheet in sheets:
        if table := find_table(sheet, {**hints.columns, **sheet.columns}, draft):
            tables.append(table)
        elif any(cell not in (None, "") for row in sheet.rows for cell in row):
            draft.notes.append(
                f"{sheet.title} is ignored: it has no headings of pipes, manholes or loads."
            )
    _check_columns(tables, sheets, hints, draft)
    if not any(table.kind == "pipes" and table.rows for table in tables):
        mend = (
            "A pipe table needs columns for both ends, such as From and To; name others with "
            "--column from=HEADING. A manhole table is given together with one."
        )
        raise InputError(Problem("No table of pipes was found.", mend, draft.name))
    sewage = any(field in table.columns for table in tables for field in _SEWAGE)
    runoff = any("runoff_coefficient" in table.columns for table in tables)
    stated = (
        "sanitary"
        if sewage and not runoff
        else "storm"
        if runoff and not sewage
        else _named_system(tables)
    )
    system = settle_system(draft, hints, stated, "sanitary")
    settle_units(tables, hints, draft)
    Builder(draft, system).build(tables)
    mark_outfalls(draft)
    draft.notes += [sentence for table in tables for sentence in table.mapping()]


def _named_system(tables: list[Table]) -> str | None:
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
    problems = [
        Problem(
            f"'{key}: {heading}' matches no field and column.",
            suggest(heading, headings, "Check both names."),
            draft.name,
        )
        for key, heading in asked.items()
        if key not in used
    ]
    if problems:
        raise InputError(*problems)
