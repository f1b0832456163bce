"""A JSON object whose long parts are made only as they are written.

Control characters are dropped from all its text.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from pydantic_core import PydanticSerializationError, to_json

from checker_common.printable import UNPRINTABLE, printable

_AT_A_TIME = 2000
_ESCAPED_CONTROL = re.compile(r"\\[bfru]")


class Items(NamedTuple):
    """An array."""

    parts: Iterator[Any]


class Members(NamedTuple):
    """An object."""

    parts: Iterator[tuple[str, Any]]


_KINDS: dict[type, type] = {Items: list, Members: dict}


def in_full(document: dict[str, Any]) -> dict[str, Any]:
    return {
        key: _cleaned(_KINDS[type(value)](value.parts) if type(value) in _KINDS else value)[0]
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
    value, text = _cleaned(value)
    if text and text.isascii():
        return text
    return json.dumps(value, allow_nan=False, separators=(",", ":"))


def _cleaned(value: Any) -> tuple[Any, str | None]:
    """A value with no control characters, and its JSON if it had none.

    Searching its JSON for them is far quicker than going through the value.
    """
    with suppress(PydanticSerializationError):
        text = to_json(value, inf_nan_mode="null").decode()
        escaped = "\\" in text and _ESCAPED_CONTROL.search(text.replace("\\\\", ""))
        if not (escaped or ("\x7f" in text if text.isascii() else UNPRINTABLE.search(text))):
            return value, text
    return _printable(value), None


def _printable(value: Any) -> Any:
    if isinstance(value, dict):
        return {printable(key): _printable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_printable, value))
    return printable(value) if isinstance(value, str) else value
