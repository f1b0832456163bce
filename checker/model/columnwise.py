"""Validating a long list of elements a field at a time, which is several times faster.

It works from the schema that pydantic builds for the model, so no constraint or validator can be
missed. A model or field whose schema holds anything not named here is left whole to pydantic. So is
any batch with a fault, and pydantic still runs each element's checks across its fields. The list
then keeps its columns, for the checks of references and for the analysis.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property, lru_cache
from itertools import repeat
from operator import attrgetter, is_, itemgetter, setitem
from sys import getsizeof
from types import NoneType
from typing import Any, NamedTuple

from pydantic import BaseModel
from pydantic_core import SchemaValidator, core_schema

from checker import bulk
from checker.model.fields import TEXT_SCHEMA, Measure, Typed

FEWEST = 200  # entries in a list; for fewer, setting up costs more than it saves
_FEWEST_ALIKE = 5

Columns = dict[str, list[Any]]
Schema = Mapping[str, Any]
Validate = Callable[[list[Any]], list[Any]]

# The keys of a schema that have no bearing on what is valid.
_INERT = {"metadata", "ref", "serialization", "serialization_alias", "serialization_exclude"}
_INERT |= {"model_name", "computed_fields", "title", "validate_by_name"}
_PLAIN_CONFIG = {"extra_fields_behavior": "forbid", "validate_by_alias": True}
_SHAREABLE = (NoneType, bool, int, float, str)  # pydantic copies any other default


class _Fields(NamedTuple):
    """A model's fields. `names` is by the key in a file; `schemas` and `defaults` are by name."""

    names: dict[str, str]
    schemas: dict[str, Schema]
    defaults: dict[str, Any]
    definitions: list[Any]


class Elements(tuple[Any, ...]):
    """Elements that keep their fields as columns, for all who ask. Do not change a column."""

    @classmethod
    def of(cls, items: Sequence[Any]) -> "Elements":
        return items if isinstance(items, cls) else cls(items)

    @classmethod
    def having(cls, items: Sequence[Any], columns: Columns) -> "Elements":
        elements = cls(items)
        elements.columns = columns
        return elements

    @cached_property
    def columns(self) -> Columns | None:
        """The values of each field that any of them sets; None if they are of several kinds."""
        kinds = set(map(type, self))
        if len(kinds) != 1 or NoneType in kinds:
            return {} if len(kinds) == 1 else None
        columns: Columns = {name: [] for name in _names(self)}
        for some in bulk.chunks(self):
            fields = list(map(vars, some))
            for name, column in columns.items():
                column += map(itemgetter(name), fields)
        return columns

    @cached_property
    def names(self) -> Collection[str]:
        """The fields that any of them sets."""
        return _names(self) if self.columns is None else self.columns

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)  # a copy has no need of the columns


def values_of(items: Sequence[Any], name: str) -> list[Any]:
    """A field of each of some elements; None for those that have no such field."""
    if isinstance(items, Elements) and items.columns is not None:
        return items.columns.get(name) or [getattr(items[0], name, None)] * len(items)
    return list(map(getattr, items, repeat(name), repeat(None)))


def _names(items: Sequence[Any]) -> set[str]:
    sets = list(map(attrgetter("__pydantic_fields_set__"), items))
    return set().union(*dict(zip(map(id, sets), sets, strict=True)).values())  # most are shared


def _extend(items: list[Any], columns: Columns, some: Elements) -> None:
    """Adds some elements to `items`, and their values to its `columns`."""
    columns |= {name: values_of(items, name) for name in some.names if name not in columns}
    for name, column in columns.items():
        column += values_of(some, name)
    items += some


def prevalidated(model: type[BaseModel], entries: Any) -> Any:
    """`Elements`, which need no more validation, if all of a long list are sound.

    Otherwise it gives `entries`, with instances of `model` in place of some. It is no generator,
    since pydantic would report a Ctrl-C in one as a fault of the list.
    """
    if not isinstance(entries, list) or len(entries) < FEWEST or _fields(model) is None:
        return entries
    validate = model.__pydantic_validator__.validate_python
    items: list[Any] = []
    columns: Columns = {}
    sound = all(map(isinstance, entries, repeat(dict)))
    for some in bulk.chunks(entries):  # each is finished while it is still in the cache
        batch = _batch(model, list(some))
        if sound:
            with suppress(ValueError):
                checked = list(map(validate, batch))
                same = all(map(is_, checked, batch))
                _extend(items, columns, Elements.of(batch if same else checked))
                continue
        sound = False
        items += batch
    return Elements.having(items, columns) if sound else items


def _batch(model: type[BaseModel], entries: list[Any]) -> Sequence[Any]:
    groups: dict[tuple[str, ...], list[int]] = {}
    for at, entry in enumerate(entries):
        if isinstance(entry, dict):
            groups.setdefault(tuple(entry), []).append(at)
    for keys, rows in groups.items():
        if len(rows) >= _FEWEST_ALIKE and (build := _builder(model, keys)):
            with suppress(ValueError):
                if len(rows) == len(entries):
                    return build(entries)
                bulk.for_each(entries.__setitem__, rows, build([entries[at] for at in rows]))
    return entries


@lru_cache
def _builder(
    model: type[BaseModel], keys: tuple[str, ...]
) -> Callable[[list[dict[str, Any]]], Elements] | None:
    """What makes elements of entries with these keys in this order; None if only pydantic can."""
    if (fields := _fields(model)) is None or not set(keys) <= fields.names.keys():
        return None
    names = fields.names
    stated = {names[key] for key in keys}
    if not fields.schemas.keys() <= stated | fields.defaults.keys():
        return None
    defaults = _compact(dict.fromkeys(fields.schemas) | fields.defaults)
    validators = {key: _validator(model, names[key]) for key in keys}

    def build(entries: list[dict[str, Any]]) -> Elements:
        values = list(map(dict.copy, repeat(defaults, len(entries))))
        cells: list[Any] = []
        for entry in entries:
            cells += entry.values()
        columns = {
            names[key]: validators[key](cells[at :: len(keys)]) for at, key in enumerate(keys)
        }
        for name, column in columns.items():
            bulk.for_each(setitem, values, repeat(name), column)
        slots: dict[str, Any] = {
            "__dict__": values,
            "__pydantic_fields_set__": repeat(stated),  # they are frozen, so may share it
            "__pydantic_extra__": repeat(None),
            "__pydantic_private__": repeat(None),
        }
        return Elements.having(bulk.objects(model, len(entries), slots), columns)

    return build


def _compact(values: dict[str, Any]) -> dict[str, Any]:
    """The same values, in an object's `__dict__` if it is smaller: its copies can share keys."""
    holder = type("Holder", (), {})()
    bulk.for_each(setattr, repeat(holder), values, values.values())
    return min(values, vars(holder), key=getsizeof)


def _active(schema: Schema) -> dict[str, Any]:
    return {key: value for key, value in schema.items() if key not in _INERT}


def _is(schema: Schema, kind: str, *keys: str) -> bool:
    """Whether a schema is of a kind, and asks for nothing but what is under these keys."""
    asked = {key for key, value in _active(schema).items() if value is not False}
    return schema["type"] == kind and asked <= {"type", *keys}


@cache
def _fields(model: type[BaseModel]) -> _Fields | None:
    """None unless the model is just its fields, and checks that run on the finished element."""
    model.model_rebuild()
    schema: Schema = model.__pydantic_core_schema__
    definitions = []
    if _is(schema, "definitions", "schema", "definitions"):
        schema, definitions = schema["schema"], schema["definitions"]
    while _is(schema, "function-after", "function", "schema"):
        schema = schema["schema"]
    if not (_is(schema, "model", "cls", "config", "schema") and model.model_config.get("frozen")):
        return None
    config = _active(schema["config"])
    if _PLAIN_CONFIG | config != _PLAIN_CONFIG or "extra_fields_behavior" not in config:
        return None
    schema = schema["schema"]
    if not _is(schema, "model-fields", "fields") or _reads_other_fields([schema, definitions]):
        return None
    found = _Fields({}, {}, {}, definitions)
    for name, field in schema["fields"].items():
        key, own = field.get("validation_alias", name), field["schema"]
        if not _is(field, "model-field", "schema", "validation_alias") or not isinstance(key, str):
            return None
        if own["type"] == "default":
            default = own.get("default")
            shareable = isinstance(default, _SHAREABLE) or default == ()
            if not (_is(own, "default", "schema", "default") and shareable):
                return None
            found.defaults[name], own = default, own["schema"]
        found.names[key], found.schemas[name] = name, own
    return found if len(found.names) == len(found.schemas) else None


def _reads_other_fields(schema: Any) -> bool:
    """Whether any validator in a schema takes pydantic's `info`, which holds the other fields."""
    if isinstance(schema, dict):
        return schema.get("type") == "with-info" or _reads_other_fields(list(schema.values()))
    return isinstance(schema, list | tuple) and any(map(_reads_other_fields, schema))


@cache
def _validator(model: type[BaseModel], name: str) -> Validate:
    fields = _fields(model)
    assert fields
    schema: Any = fields.schemas[name]

    @cache
    def in_full() -> SchemaValidator:
        column = core_schema.list_schema(schema)
        return SchemaValidator(core_schema.definitions_schema(column, fields.definitions))

    quick = _bare_type(schema)
    return lambda column: (quick and quick.plain(column)) or in_full().validate_python(column)


def _bare_type(schema: Schema) -> Measure | Typed | None:
    """A field's type, if it has a short cut and the field adds nothing to it."""
    if _is(schema, "nullable", "schema"):
        schema = schema["schema"]
    if _active(schema) == TEXT_SCHEMA:
        return Typed()
    if _is(schema, "function-plain", "function"):
        function = schema["function"]["function"]
        measure = getattr(function, "__self__", None)
        if type(measure) is Measure and function == measure.validate:
            return measure
    return None
