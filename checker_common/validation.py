"""Pydantic's validation errors, retold for people who do not program."""

import re
from collections.abc import Callable, Sequence
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from checker_common.problems import Problem, suggest
from checker_common.records import Record as Record

Steps = Sequence[str | int]

_EXPECTED = {
    "bool": "yes or no",
    "int": "a whole number",
    "float": "a number",
    "string": "plain text",
    "list": "a list, such as [a, b] or lines that start with '- '",
    "tuple": "a list, such as [a, b] or lines that start with '- '",
    "dict": "a set of 'key: value' entries",
    "model": "a set of 'key: value' entries",
}


def problems_in(
    error: ValidationError,
    model: type[BaseModel],
    locate: Callable[[Steps], str],
    element_at: Callable[[Steps], str],
) -> list[Problem]:
    """One problem for each error that validating against `model` raised, in the file's order."""
    problems = [
        Problem(*_retell(detail, model), locate(detail["loc"]), element_at(detail["loc"]))
        for detail in error.errors(include_url=False)
    ]
    return sorted(problems, key=lambda problem: (len(problem.location), problem.location))


def _retell(detail: ErrorDetails, model: type[BaseModel]) -> tuple[str, str]:
    path, kind, given = detail["loc"], detail["type"], detail["input"]
    key = next((step for step in reversed(path) if isinstance(step, str)), "")
    context = detail.get("ctx", {})
    if kind == "extra_forbidden":
        if given is None and key[:1].isdigit():
            hint = "Inside {...} a comma ends a value: write the number without one."
        elif given is None and ":" in key:
            hint = "Put a space after the colon."
        else:
            hint = suggest(key, _keys_at(model, path[:-1])) or "Remove it, or check its spelling."
        return f"'{key}' is not a known key.", hint
    if kind == "missing":
        if isinstance(path[-1], int):
            return f"An entry of '{key}' has too few values.", "Complete it."
        return f"'{key}' is missing.", "Add it."
    if kind == "too_long":
        count, most = context["actual_length"], context["max_length"]
        if isinstance(path[-1], int):
            return f"An entry of '{key}' has {count:,} values, and takes {most}.", "Correct it."
        return f"'{key}' has {count:,} entries, and the limit is {most:,}.", "Give fewer."
    if kind == "value_error":
        about_one_value = key and not isinstance(given, dict | BaseModel)
        return (f"{key}: {context['error']}" if about_one_value else str(context["error"])), ""
    if given is None or given == "":
        return f"'{key}' is empty.", "Give it a value or remove it."
    if kind == "literal_error":
        choices = re.findall(r"'([^']*)'", context["expected"])
        return f"{key} cannot be '{given}'.", suggest(str(given), choices)
    if expected := _EXPECTED.get(kind.split("_")[0]) if kind.endswith(("type", "parsing")) else "":
        shown = f", not '{given}'" if isinstance(given, str) else ""
        return f"'{key}' takes {expected}{shown}.", ""
    return f"{key}: {detail['msg']}.", ""


def _keys_at(model: type[BaseModel], path: Steps) -> list[str]:
    """The keys allowed in the mapping that `path` leads to."""
    for step in path:
        fields = {field.alias or name: field for name, field in model.model_fields.items()}
        if isinstance(step, str) and step in fields:
            model = model_within(fields[step].annotation) or model
    return [field.alias or name for name, field in model.model_fields.items() if not field.exclude]


def model_within(annotation: Any) -> type[BaseModel] | None:
    """The model that a field holds, alone or in a list."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(model_within, get_args(annotation))), None)
