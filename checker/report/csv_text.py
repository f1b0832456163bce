"""Rows as the `csv` module writes them for Excel, but a column at a time, which is far quicker.

Text loses its control characters, and is marked where Excel would take it for a formula.
"""

from collections.abc import Sequence
from functools import lru_cache
from types import NoneType
from typing import Any

from pydantic_core import to_json

from checker_common.printable import printable

_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r", "\n")


def lines(rows: Sequence[Sequence[Any]]) -> str:
    r"""There must be some rows, all of one length.

    >>> lines([("=A1", -2.5, None), ('8" main', 1e-5, 3)])
    '\'=A1,-2.5,\r\n"8"" main",1e-05,3\r\n'
    """
    cells = zip(*map(_cells, zip(*rows, strict=True)), strict=True)
    return "\r\n".join([",".join(row) or '""' for row in cells]) + "\r\n"


def _cells(column: Sequence[Any]) -> list[str]:
    if not {float, NoneType}.issuperset(map(type, column)):
        return list(map(_cell, column))
    # pydantic gives the digits of `repr` in a tenth of the time, but spells an exponent otherwise.
    texts = to_json(column).decode()[1:-1].split(",")
    return [
        "" if value is None else text if 1e-4 <= abs(value) < 1e15 else repr(value)
        for value, text in zip(column, texts, strict=True)
    ]


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return _text(value)
    return "" if value is None else _quoted(str(value))


@lru_cache(maxsize=1024)  # most of a list of findings repeats
def _text(text: str) -> str:
    text = printable(text)
    return _quoted(f"'{text}" if text.lstrip(" ").startswith(_STARTS_A_FORMULA) else text)


def _quoted(text: str) -> str:
    if "," in text or '"' in text or "\n" in text:
        return '"' + text.replace('"', '""') + '"'
    return text
