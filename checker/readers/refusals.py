"""Finding which values of one entry the model refuses."""

from collections.abc import Callable
from itertools import combinations
from typing import Any

from pydantic import BaseModel, ValidationError

from checker_common.problems import Problem
from checker_common.validation import problems_in

Entry = dict[str, Any]
_MOST_AT_ODDS = 2  # values that are tried together


def errors_in(model: type[BaseModel], entry: Entry) -> list[tuple[str, Problem]]:
    """Each problem with the key that it is about; no key if it is about several together."""
    try:
        model.model_validate(entry)
    except ValidationError as error:
        found = problems_in(error, model, lambda steps: str(steps[0]) if steps else "", _unnamed)
        return [(item.location, Problem(item.message, item.hint)) for item in found]
    return []


def _unnamed(_: object) -> str:
    return ""


def at_odds(model: type[BaseModel], entry: Entry, may_go: Callable[[str], bool]) -> list[str]:
    """The keys whose values contradict one another. Any of them may be the wrong one."""
    keys = list(filter(may_go, entry))
    for count in range(1, _MOST_AT_ODDS + 1):
        suspects = [
            key
            for some in combinations(keys, count)
            if not errors_in(model, {key: entry[key] for key in entry if key not in some})
            for key in some
        ]
        if suspects:
            return list(dict.fromkeys(suspects))
    return keys
