"""Stopping to ask, where the data leave a table with two readings or none."""

import re
from collections.abc import Mapping, Sequence

from checker.readers.schedules.table import Column, Table
from checker_common.problems import Choice, InputError, Problem, Question

_OPTION = re.compile(r'--column "([^"]*)"')


def option(table: Table, name: str, column: Column | str) -> str:
    """What to type so that a column is read as a field. Text is put in as it is."""
    field = name if table.kind == "pipes" and name != "id" else f"{table.kind}.{name}"
    said = column if isinstance(column, str) else table.name_of(column)
    return f'--column "{field}={said}"'


def ask(table: Table, question: str, answers: Mapping[str, str]) -> InputError:
    """`answers` holds the options for each case, the case being worded to follow them."""
    choices = ", or ".join(f"{options} {case}".strip() for options, case in answers.items())
    hint = f"Give {choices}. In a site file, put the same under 'columns:'."
    offered = (Choice(case, tuple(_OPTION.findall(options))) for options, case in answers.items())
    asked = Question("columns", tuple(item for item in offered if item.values), table.first_rows())
    location = table.sheet.where(max(table.start - 1, 0))
    return InputError(Problem(question, hint, location, question=asked))


def ask_which(table: Table, name: str, rivals: Sequence[Column]) -> InputError:
    headings = " and ".join(f"'{column.heading}'" for column in rivals)
    question = f"{headings} could each be the column for {name}, and they differ."
    return ask(table, question, {option(table, name, column): "" for column in rivals})
