"""Whether a column of loads holds each row's own, or a running total down the line."""

import re
from collections import defaultdict
from collections.abc import Sequence

from checker.model.fields import Base
from checker.readers.schedules import evidence
from checker.readers.schedules.headings import tally
from checker.readers.schedules.joins import KEYS, end_ids, ids_in
from checker.readers.schedules.patterns import ADDED, BY_AREA
from checker.readers.schedules.questions import ask, option
from checker.readers.schedules.rivals import settle, surest
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import in_cfs
from checker.readers.schedules.table import Column, Table

# Loads in no order grow through n pipes once in (n + 1)! tables: 1 in 6, and 1 in 5,040.
_SUSPECT, _SURE = 2, 6
_ROUNDING = 0.02  # of a total


def settle_totals(table: Table, pipes: Sequence[Table]) -> None:
    """Moves each running total to its field, such as `total_edu`."""
    for name in ADDED:
        if table.told & {f"total_{name}", f"added_{name}"} and name not in table.told:
            table.columns.pop(name, None)
    open_ = [name for name in ADDED if name in table.columns and name not in table.told]
    if table.kind != "loads" and not table.columns.keys() & BY_AREA:
        open_ = [name for name in open_ if name != "area"]  # which is then no load
    if not open_:
        return
    sample = Sample(table, *_drainage(table, pipes))
    for name in open_:
        if not (rivals := sample.filled(table.rivals(name))):
            continue
        if name == "flow" and table.kind == "pipes":
            _settle_pipe_flow(table, sample, rivals)
        else:
            _settle_load(table, sample, name, rivals)


def _drainage(table: Table, pipes: Sequence[Table]) -> tuple[list[str], list[str]]:
    """Each row's node, and the node that it drains to."""
    if table.kind == "pipes":
        return end_ids(table)
    below = {start: stop for each in pipes for start, stop in zip(*end_ids(each), strict=True)}
    starts = ids_in(table, table.columns[KEYS[table.kind]])
    return starts, [below.get(start, "") for start in starts]


def _totals_of(sample: Sample, own: Column, others: Sequence[Column]) -> list[Column]:
    return [
        other
        for other in others
        if other.at != own.at
        and other.unit in ("", own.unit)
        and evidence.is_total_of(
            sample.numbers(other), sample.numbers(own), sample.joints, sample.heads
        )
    ]


def _settle_pipe_flow(table: Table, sample: Sample, rivals: list[Column]) -> None:
    """A pipe's flow is all that it carries."""
    whole = [
        column
        for column in rivals
        if tally(column.heading) != "own" and not _totals_of(sample, column, rivals)
    ]
    carried = [
        column for column in whole if evidence.is_carried_on(sample.numbers(column), sample.joints)
    ]
    first = surest(carried or whole or rivals)[0]
    # With one joint to go by, only a column in the same unit is taken for a total.
    spare = [item for item in table.unused() if item.unit or len(sample.joints) > 1]
    if tally(first.heading) != "total" and len(totals := _totals_of(sample, first, spare)) == 1:
        table.use("flow", totals[0]._replace(unit=first.unit))
    elif carried:
        settle(table, sample, "flow", carried, _ROUNDING)
    elif not whole:
        del table.columns["flow"]
        table.use("added_flow", first)
    elif tally(first.heading) == "total" or table.sheet.shapes:
        table.use("flow", first)
    else:
        answers = {
            option(table, "added_flow", first): "if it is what enters at each upstream node",
            option(table, "flow", first): "if it is all that each pipe carries",
        }
        question = f"'{first.heading}' often falls from one pipe to the next."
        raise ask(table, question, answers)


def _settle_load(table: Table, sample: Sample, name: str, rivals: list[Column]) -> None:
    """A load is what enters at one node."""
    own = [column for column in rivals if tally(column.heading) == "own"] or [
        column for column in rivals if _totals_of(sample, column, rivals)
    ]
    plain = [column for column in rivals if not tally(column.heading)]
    column = surest(own or plain or rivals)[0]
    table.use(name, column)
    if not own and _is_running(table, sample, name, column):
        table.use(f"total_{name}", column)
    else:
        _question_totals(table, sample, name, rivals)


def _question_totals(table: Table, sample: Sample, name: str, rivals: list[Column]) -> None:
    """A total may take in flow from off the site, which no row has as its own."""
    own = table.columns[name]
    for total in rivals:
        if total == own or tally(total.heading) != "total" or total.unit not in ("", own.unit):
            continue
        digit = max(map(sample.last_digit, (total, own)))
        figures = sample.numbers(total), sample.numbers(own)
        if evidence.gains_more(*figures, sample.joints, sample.heads, digit):
            answers = {
                option(table, f"total_{name}", total): "if it includes all that is upstream",
                option(table, name, total): "if it is the whole of each row's own",
                option(table, name, own): "to ignore it",
            }
            question = f"'{total.heading}' is more than '{own.heading}' adds up to."
            raise ask(table, question, answers)


def _is_running(table: Table, sample: Sample, name: str, column: Column) -> bool:
    values = sample.numbers(column)
    growth, said = evidence.growth(values, sample.joints), tally(column.heading) == "total"
    if said and not re.search("tot|sum", column.heading.lower()):
        return True  # a total may be of one row's parts, but what is cumulative is not
    if said and growth >= _SUSPECT:
        table.warn(
            f"In {table.sheet.title}, '{{}}' is taken to include all that is upstream. If it is"
            f" each row's own, give {option(table, name, column)}.",
            [column.heading] * (growth < _SURE and "flow" not in table.columns.keys() - {name}),
        )
        return True
    # The lines of a map may name no ends, so that growth cannot be seen.
    unseen = said and table.kind == "pipes" and table.sheet.shapes and not sample.joints
    if not (growth or unseen):
        return False
    others = sample.filled([other for other in table.all_columns() if other.at != column.at])
    settled = {item.at for field, item in table.columns.items() if field.startswith("total_")}
    for other in others:
        if evidence.are_proportional(values, sample.numbers(other)):
            if _totals_of(sample, other, others):
                return False
            parts = (item for item in others if _totals_of(sample, item, [other]))
            if tally(other.heading) == "total" or other.at in settled or any(parts):
                return True
    if _totals_of(sample, column, others):
        return False
    # A calculation sheet runs totals down its pipes, which a list of loads seldom does.
    of_pipes = table.kind == "pipes"
    if (of_pipes and growth >= _SURE) or any(_totals_of(sample, item, [column]) for item in others):
        return True
    if growth < (_SUSPECT if of_pipes else _SURE) and not said:
        return False
    if of_pipes and name == "average_flow" and _is_peaked(table, sample, column):
        return True
    answers = {
        option(table, f"total_{name}", column): "if it includes all that is upstream",
        option(table, name, column): "if it is each row's own",
    }
    why = "does not fall downstream" if growth else "is called a total"
    question = f"'{column.heading}' {why}, so it may be a running total."
    raise ask(table, question, answers)


def _is_peaked(table: Table, sample: Sample, average: Column) -> bool:
    """Whether each pipe's own flow is an average times a peaking factor, which changes little."""
    flow = table.columns.get("flow")
    if not (flow and in_cfs(flow) and in_cfs(average)):
        return False
    peak, mean = evidence.known(*(sample.numbers(item) * in_cfs(item) for item in (flow, average)))
    factors = peak[mean > 0] / mean[mean > 0]
    return len(factors) > _SUSPECT and 1 < factors.min() <= factors.max() < 1.25 * factors.min()


def own_parts(
    totals: Sequence[Base | None], starts: Sequence[str], stops: Sequence[str]
) -> tuple[list[Base | None], list[int]]:
    """What each row adds to a running total, and the rows at which the total falls."""
    leaving: dict[str, float] = defaultdict(float)
    inlets = defaultdict(list)
    for row, (total, start, stop) in enumerate(zip(totals, starts, stops, strict=True)):
        leaving[start] += total or 0
        inlets[stop].append(row)
    parts: list[Base | None] = []
    falls = []
    for row, (total, start) in enumerate(zip(totals, starts, strict=True)):
        if not total or start not in leaving:
            parts.append(None)
            continue
        arriving, above = 0.0, inlets.pop(start, [])
        while above:
            if passed := totals[inlet := above.pop()]:
                arriving += passed
            else:  # a blank passes on what reaches it
                above += inlets.pop(starts[inlet], [])
        part = leaving.pop(start) - arriving
        falls += [row] * (part < -_ROUNDING * arriving)
        parts.append(Base(part) if part > 1e-9 * arriving else None)
    return parts, falls
