"""Whether the flow that is read is the design flow, or an average, a lesser event or a capacity."""

import re

import numpy as np

from checker.readers.schedules import evidence
from checker.readers.schedules.questions import ask, option
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import LARGER, full_flows, in_cfs, spare_flows
from checker.readers.schedules.table import Table
from checker_common.units import METRE, unit_named

_MOST_A_HEAD = 200 * unit_named("gpd").factor  # twice the usual average
PEAKING = re.compile(
    r"p(?:eak(?:ing)?|k\.?)[ _]?(?:fact|ratio|/ ?av)|^(?:p\.?f\.?|peak(?:ing)?)$|harmon",
    re.IGNORECASE,
)
# A title, and not a remark such as "Average flow = 100 gpcd".
_OF_AVERAGES = re.compile(r"^(?!.*peak).*\baverage [a-z -]*flows?\W*$", re.IGNORECASE)
_OTHER_EVENT = re.compile(
    r"wet.?weather|wwf|ultimate|future|build.?out|\bq.?\d|\d.?(?:yr|year)", re.IGNORECASE
)


def question_pipe_flow(table: Table, sample: Sample) -> None:
    """A sheet may give the dry and wet weather flows, or those of two storms, side by side."""
    used = table.columns["flow"]
    flow = sample.numbers(used) * (in_cfs(used) or (METRE**3 if table.si else 1))
    larger = [
        column
        for column, other in spare_flows(table, sample).items()
        if (other - sample.last_digit(column) * in_cfs(column) / 2 > LARGER * flow).any()
    ]
    if larger:
        question = (
            f"'{larger[0].heading}' is more than '{used.heading}', and either could be the flow"
            " that the pipes must carry."
        )
        raise ask(table, question, {option(table, "flow", each): "" for each in (*larger, used)})
    full = full_flows(table, sample)
    if np.isfinite(flow + full).sum() > 1 and evidence.are_share_of(flow, full, 1):
        answers = {
            option(table, "flow", "HEADING"): "if another column has the flow",
            option(table, "flow", "none"): "if none has",
            option(table, "flow", used): "if it is the flow after all",
        }
        raise ask(table, f"'{used.heading}' is what each pipe can carry when full.", answers)


def is_peaked(table: Table, sample: Sample) -> bool:
    """Whether the flow is far more than the people on its row could give on an average day."""
    flow = sample.of("flow") * in_cfs(table.columns["flow"])
    people = [
        sample.numbers(column)
        for column in table.all_columns()
        if re.match(r"(?i)(?:cum|tot|acc)\w*\W+pop\w*\W*$", column.heading)
    ]
    return bool(people) and bool((flow > _MOST_A_HEAD * people[0]).all())


def question_peak(table: Table, sample: Sample) -> None:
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
        signs = [
            f"Beside '{column.heading}'"
            for column in table.unused()
            if PEAKING.search(column.heading) and (sample.numbers(column) > 1).any()
            if not (column.at < used.at and is_peaked(table, sample))
        ]
        above = (cell for row in table.sheet.rows[: table.start - 1] for cell in row)
        signs += [f"Under '{cell}'" for cell in above if _OF_AVERAGES.search(str(cell))]
        if signs:
            average = "total_average_flow" if table.kind == "pipes" else "average_flow"
            answers = {
                option(table, average, used): "if it is an average",
                option(table, "flow", used): "if it is the peak",
            }
            raise ask(table, f"{signs[0]}, '{used.heading}' may not yet be peaked.", answers)
    if table.kind != "pipes" and in_cfs(used):
        flow = sample.numbers(used) * in_cfs(used)
        for column, other in spare_flows(table, sample).items():
            if _OTHER_EVENT.search(column.heading) and (other > LARGER * flow).any():
                question = f"'{column.heading}' is more than '{used.heading}', and may be the load."
                answers = {option(table, "flow", each): "" for each in (column, used)}
                raise ask(table, question, answers)
