"""Validating a long list of elements a field at a time, which is several times faster.

Entries with the same keys are taken together. Any batch with a fault is left as it was, for
pydantic to report, and pydantic still runs each element's checks across its fields.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import cache, lru_cache
from itertools import repeat
from operator import itemgetter, setitem
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, TypeAdapter

from checker import bulk
from checker.model.fields import Measure, Typed, parts_of

FEWEST = 200  # entries in a list; for fewer, setting up costs more than it saves
_FEWEST_ALIKE = 5


def prevalidated(model: type[BaseModel], entries: Any) -> Any:
    """`entries`, with instances of `model` in place of those that are sound.

    It is no generator, since pydantic would report a Ctrl-C in one as a fault of the list.
    """
    if not isinstance(entries, list) or len(entries) < FEWEST:
        return entries
    return [item for some in bulk.chunks(entries) for item in _batch(model, list(some))]


def _batch(model: type[BaseModel], entries: list[Any]) -> list[Any]:
    groups: dict[tuple[str, ...], list[int]] = {}
    for at, entry in enumerate(entries):
        if isinstance(entry, dict):
            groups.setdefault(tuple(entry), []).append(at)
    for keys, rows in groups.items():
        if len(rows) >= _FEWEST_ALIKE and (build := _builder(model, keys)):
            with suppress(ValueError):
                bulk.for_each(entries.__setitem__, rows, build([entries[at] for at in rows]))
    return entries


@lru_cache
def _builder(
    model: type[BaseModel], keys: tuple[str, ...]
) -> Callable[[list[dict[str, Any]]], list[BaseModel]] | None:
    """What makes elements of entries with these keys; None if one is missing or unknown."""
    fields = model.model_fields
    names = {info.alias or name: name for name, info in fields.items()}
    required = {key for key, name in names.items() if fields[name].is_required()}
    if not required <= set(keys) <= names.keys():
        return None
    defaults = {name: info.default for name, info in fields.items()}
    stated = {names[key] for key in keys}

    def build(entries: list[dict[str, Any]]) -> list[BaseModel]:
        values = list(map(dict.copy, repeat(defaults, len(entries))))
        for key in keys:
            column = _validator(model, names[key])(list(map(itemgetter(key), entries)))
            bulk.for_each(setitem, values, repeat(names[key]), column)
        slots: dict[str, Any] = {
            "__dict__": values,
            "__pydantic_fields_set__": repeat(stated),  # they are frozen, so may share it
            "__pydantic_extra__": repeat(None),
            "__pydantic_private__": repeat(None),
        }
        return bulk.objects(model, len(entries), slots)

    return build


@cache
def _validator(model: type[BaseModel], name: str) -> Callable[[list[Any]], list[Any]]:
    info = model.model_fields[name]

    @cache
    def adapter() -> TypeAdapter[list[Any]]:
        kind: Any = Annotated[info.annotation, *info.metadata] if info.metadata else info.annotation
        return TypeAdapter(list[kind])

    parts = parts_of(info)
    simple = not any(isinstance(part, BeforeValidator) for part in parts)
    quick = next((part for part in parts if simple and isinstance(part, Measure | Typed)), None)
    return lambda column: (quick and quick.plain(column)) or adapter().validate_python(column)
