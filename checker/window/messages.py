"""Problems as the page shows them."""

import os
from collections.abc import Sequence
from typing import Any

from checker.window.answers import Job
from checker.window.options import for_page
from checker_common.printable import one_line
from checker_common.problems import Problem

ANSWERS = ".answers.yaml"
_MOST = 100


def shown(problems: Sequence[Problem], job: Job | None = None) -> list[dict[str, Any]]:
    more = f"There are {len(problems) - _MOST:,} more."
    return [
        _one(item, job) for item in (*problems[:_MOST], *[Problem(more)][: len(problems) > _MOST])
    ]


def without_folders(text: str, job: Job | None) -> str:
    """The folders of our copies would mean nothing to the user, and their own they know."""
    text = for_page(text)
    if job is None:
        return one_line(text)
    if text.startswith(str(job.folder)) and ANSWERS in text:
        return "Your answers"
    for folder in sorted({str(path.parent) for path in job.files.chosen}, key=len, reverse=True):
        text = text.replace(folder + os.sep, "")
    return one_line(text)


def _one(problem: Problem, job: Job | None) -> dict[str, Any]:
    question = problem.question
    return {
        "message": without_folders(problem.message, job),
        "hint": without_folders(problem.hint, job),
        "location": without_folders(problem.location, job),
        "element": one_line(problem.element),
        "question": question
        and question._asdict() | {"choices": [item._asdict() for item in question.choices]},
    }
