"""A JSON object whose long parts are made only as they are written.

Control characters are dropped from all its text.
"""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import chain
from json.encoder import encode_basestring_ascii
from typing import Any, NamedTuple

import numpy as np
from pydantic_core import PydanticSerializationError, SchemaSerializer, to_json

from checker import bulk
from checker_common.printable import UNPRINTABLE, printable

AT_A_TIME = 1000  # rows
_FEW = 200  # rows, among which it does not pay to look for repeats
_ESCAPED_CONTROL = re.compile(r"\\[bfru]")
_UNESCAPED = bytes(code for code in range(32, 127) if chr(code) not in '"\\')
_FLOATS = SchemaSerializer(
    {"type": "list", "items_schema": {"type": "float"}}, {"ser_json_inf_nan": "null"}
)

# The keys of some objects, each with its values. A key that holds an object has columns of its own.
Columns = dict[str, "Sequence[Any] | np.ndarray | Columns"]


class Items(NamedTuple):
    """An array of objects, given a few at a time as columns. None of the batches is empty."""

    batches: Iterator[Columns]

    def rows(self) -> Iterator[dict[str, Any]]:
        return chain.from_iterable(map(_rows, self.batches))

    def in_full(self) -> list[dict[str, Any]]:
        return list(self.rows())

    def in_pieces(self) -> Iterator[str]:
        return _between("[]", (_objects(columns, None) for columns in self.batches))


class Members(NamedTuple):
    """An object of objects, given as `Items` are, with the names of each batch."""

    batches: Iterator[tuple[Sequence[str], Columns]]

    def rows(self) -> Iterator[tuple[str, dict[str, Any]]]:
        for names, columns in self.batches:
            yield from zip(names, _rows(columns), strict=True)

    def in_full(self) -> dict[str, dict[str, Any]]:
        return dict(self.rows())

    def in_pieces(self) -> Iterator[str]:
        return _between("{}", (_objects(columns, names) for names, columns in self.batches))


def in_full(document: dict[str, Any]) -> dict[str, Any]:
    return {
        key: _cleaned(value.in_full() if isinstance(value, Items | Members) else value)[0]
        for key, value in document.items()
    }


def in_pieces(document: dict[str, Any]) -> Iterator[str]:
    for at, (key, value) in enumerate(document.items()):
        yield f"{',' if at else '{'}{_text(key)}:"
        yield from value.in_pieces() if isinstance(value, Items | Members) else [_text(value)]
    yield "}"


def _between(brackets: str, pieces: Iterable[str]) -> Iterator[str]:
    yield brackets[0]
    for at, piece in enumerate(pieces):
        yield from (",", piece) if at else (piece,)
    yield brackets[1]


def listed(column: Sequence[Any] | np.ndarray) -> Sequence[Any]:
    return column.tolist() if isinstance(column, np.ndarray) else column


def _rows(columns: Columns) -> list[dict[str, Any]]:
    return bulk.dicts(
        {key: _rows(x) if isinstance(x, dict) else listed(x) for key, x in columns.items()}
    )


def _objects(columns: Columns, names: Sequence[str] | None) -> str:
    """Rows, with commas between them. Writing a column at a time takes less than half as long.

    >>> _objects({"n": [1, 2.5], "same": [None, None], "to": {"id": ["A, B", "C"]}}, None)
    '{"n":1,"same":null,"to":{"id":"A, B"}},{"n":2.5,"same":null,"to":{"id":"C"}}'
    """
    # Each row is the `fixed` pieces, with a cell between each two.
    fixed, cells = [""], list[Sequence[str]]()
    if names:
        _add(names, fixed, cells)
        fixed[-1] += ":"
    count, width = _lay_out(columns, fixed, cells, {}), 2 * len(fixed)
    pieces = [piece for text in fixed for piece in (text, ",")] * count
    for at, texts in enumerate(cells):
        pieces[2 * at + 1 :: width] = texts
    pieces.pop()
    return "".join(pieces)


def _lay_out(
    columns: Columns, fixed: list[str], cells: list[Sequence[str]], written: dict[bytes, list[str]]
) -> int:
    """Adds an object to the pieces of some rows, and gives the number of rows.

    `written` keeps each array's cells, as columns such as a round pipe's sizes are often the same.
    """
    for at, (key, column) in enumerate(columns.items()):
        fixed[-1] += f"{',' if at else '{'}{_key(key)}:"
        if isinstance(column, dict):
            count = _lay_out(column, fixed, cells, written)
            continue
        count = len(column)
        if not isinstance(column, np.ndarray) or column.dtype != float:
            _add(listed(column), fixed, cells)
        elif (raw := column.tobytes()) == raw[: column.itemsize] * count:
            fixed[-1] += _FLOATS.to_json([column.item(0)]).decode()[1:-1]
        else:
            if raw not in written:
                written[raw] = _numbers(column)
            cells.append(written[raw])
            fixed.append("")
    fixed[-1] += "}"
    return count


def _numbers(values: np.ndarray) -> list[str]:
    """The JSON of each. Where nearly all are repeats, as sizes are, each is worked out once."""
    if values.size > _FEW:
        ordered = np.sort(bits := values.view(np.int64))  # as bits, NaN is equal to itself
        rises = ordered[1:] != ordered[:-1]
        if 8 * np.count_nonzero(rises) < values.size:
            distinct = np.concatenate([ordered[:1], ordered[1:][rises]])
            texts = np.array(_numbers(distinct.view(float)), object)
            return list(texts[distinct.searchsorted(bits)].tolist())
    return _FLOATS.to_json(values.tolist())[1:-1].decode().split(",")


def _add(column: Sequence[Any], fixed: list[str], cells: list[Sequence[str]]) -> None:
    if column[0] == column[-1] and column.count(column[0]) == len(column):
        fixed[-1] += _text(column[0])
        return
    words = bulk.joined(column)
    if words and words.isascii() and not words.encode().translate(None, _UNESCAPED):
        fixed[-1] += '"'
        cells.append(column)
        fixed.append('"')
    else:
        plain = words and words.isprintable()
        cells.append(list(map(encode_basestring_ascii, column)) if plain else _cells(column))
        fixed.append("")


def _cells(column: Sequence[Any]) -> list[str]:
    """The JSON of each value."""
    if isinstance(next(filter(None, column), None), str):
        once = lru_cache(None, typed=True)(_text)
        with suppress(TypeError):  # a list cannot be looked up
            return list(map(once, column))
    texts = _text(column)[1:-1].split(",")
    if len(texts) == len(column):  # so no value holds a comma
        return texts
    return list(map(_text, column))


@lru_cache(maxsize=1024)
def _key(key: str) -> str:
    return _text(key)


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
