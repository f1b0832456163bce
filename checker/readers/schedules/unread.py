"""Whether a column or a sheet that is left unread holds more flow than those that are read."""

from collections.abc import Sequence

from checker.readers.draft import Draft
from checker.readers.schedules.columns import names_storm
from checker.readers.schedules.design_flows import question_peak, question_pipe_flow
from checker.readers.schedules.headings import propose, unit_of
from checker.readers.schedules.more_loads import question_loads, question_other_half
from checker.readers.schedules.patterns import ADDED, BY_AREA
from checker.readers.schedules.rivals import settle
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import in_cfs
from checker.readers.schedules.table import Column, Table
from checker.readers.sheet import Sheet

_COUNTED = ("edu", "dwelling_units", "population", "runoff_coefficient")
_HEADING_ROWS = 5
_OF_PIPES = frozenset({"diameter", "length", "slope", "invert_up", "invert_down"})


def question_unread_flows(table: Table, system: str) -> None:
    """Asks about such a column, unless the user has named the one to use."""
    if not table.rows:
        return
    sample = Sample(table)
    if "flow" in table.columns.keys() - table.told:
        question_peak(table, sample)
    if table.kind == "pipes" and "flow" in table.columns:
        has_unit = system == "storm" or table.columns["flow"].unit
        if has_unit and "flow" not in table.told:
            question_pipe_flow(table, sample)
            if names_storm(column := table.columns["flow"]):
                table.draft.notices.append(
                    f"In {table.sheet.title}, '{column.heading}' is taken as the design flow. Check"
                    " that its storm is the one that the agency requires."
                )
        return
    sources = (source for name in ADDED for source in (name, f"total_{name}", f"added_{name}"))
    read = [source for source in sources if source in table.columns]
    if not table.columns.keys() & BY_AREA:
        read = [source for source in read if not source.endswith("area")]
    if read and table.told.isdisjoint(read):
        question_loads(table, sample, read)
    if read and "runoff_coefficient" in table.columns.keys() - table.told:
        settle(table, sample, "runoff_coefficient", table.rivals("runoff_coefficient"), 0.01)
    if read and system == "sanitary":
        question_other_half(table, sample, read)


def note_unread_sheets(sheets: Sequence[Sheet], tables: Sequence[Table], draft: Draft) -> None:
    """A sheet that is ignored, and may be part of the design, is named in the first lines."""
    for table in tables:
        if (
            table.kind != "pipes"
            and not table.is_part
            and _heads_pipes([item.heading for item in table.unused()])
        ):
            draft.notices.append(
                f"{table.sheet.title} is read as {table.kind}. If it lists pipes, head their ends"
                " From and To."
            )
    for sheet in sheets:
        headings = [cell for row in sheet.rows[:_HEADING_ROWS] for cell in row if type(cell) is str]
        if flows := list(filter(_heads_a_load, headings)):
            draft.notices.append(
                f"{sheet.title} has '{flows[0]}', but is not read. If it lists loads, head its"
                " columns Node and Flow."
            )
        elif _heads_pipes(headings):
            draft.notices.append(
                f"{sheet.title} is not read. If it lists pipes, head their ends From and To."
            )


def _heads_a_load(text: str) -> bool:
    counted = (found := propose(text, "loads")) and found[0] in _COUNTED
    return bool(counted or in_cfs(Column(0, text, unit_of(text[:120]), 0)))


def _heads_pipes(headings: list[str]) -> bool:
    fields = {found[0] for text in headings if (found := propose(text, "pipes"))}
    return len(fields & _OF_PIPES) > 1 and not fields.isdisjoint({"length", "slope"})
