"""A JSON object whose long parts are made only as they are written."""

import json
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from pydantic_core import PydanticSerializationError, to_json

_AT_A_TIME = 2000


class Items(NamedTuple):
    """An array."""

    parts: Iterator[Any]


class Members(NamedTuple):
    """An object."""

    parts: Iterator[tuple[str, Any]]


_KINDS: dict[type, type] = {Items: list, Members: dict}


def in_full(document: dict[str, Any]) -> dict[str, Any]:
    return {
        key: _KINDS[type(value)](value.parts) if type(value) in _KINDS else value
        for key, value in document.items()
    }


def in_pieces(document: dict[str, Any]) -> Iterator[str]:
    for at, (key, value) in enumerate(document.items()):
        yield f"{',' if at else '{'}{_text(key)}:"
        if (kind := _KINDS.get(type(value))) is None:
            yield _text(value)
            continue
        opening, closing = list(_text(kind()))
        yield opening
        comma = ""
        while some := kind(islice(value.parts, _AT_A_TIME)):
            yield comma + _text(some)[1:-1]
            comma = ","
        yield closing
    yield "}"


def _text(value: Any) -> str:
    """In ASCII, which every console takes. pydantic's writer is faster, but keeps UTF-8."""
    with suppress(PydanticSerializationError):
        if (text := to_json(value, inf_nan_mode="null")).isascii():
            return text.decode()
    return json.dumps(value, allow_nan=False, separators=(",", ":"))
