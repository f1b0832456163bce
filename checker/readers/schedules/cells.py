"""The values in a table's cells: blanks, ids, and numbers however they are written."""

import math
import re
from collections.abc import Iterable
from types import NoneType
from typing import Any

import numpy as np

from checker import bulk
from checker.hydraulics.constants import Floats
from checker.readers.sheet import UNCALCULATED, Shown
from checker_common.units import QuantityError, split_quantity

NOTHING = frozenset({"-", "--", "\u2013", "\u2014", "n/a", "(n/a)", "none", "<none>"})
_UNKNOWN = frozenset({"?", "unknown", "unk", "tbd", "varies"})
_BLANKS = NOTHING | _UNKNOWN | {"", "na", "nan", "null", "<null>"}
# Such as "8 inch PVC".
_PART_NAME = re.compile(r'([\d.]+ ?(?:"|in|inch|mm))\.? [a-z][a-z .-]*', re.IGNORECASE)
_ERROR = re.compile(
    r"#(?:REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|N/A|SPILL!|CALC!|#{2,})|Err:\d+", re.IGNORECASE
)
_STARTS_NUMBER = re.compile(r"[-+]?[.,]?\d")
_DECIMALS = re.compile(r"[.,](\d+)(?![\d.,])")
_FLAGS = dict.fromkeys(("true", "t", "yes", "y", "1", "-1", "active", "on"), True) | dict.fromkeys(
    ("false", "f", "no", "n", "0", "inactive", "off"), False
)
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_SPACE = re.compile(r"\s")
_HUGE = 1e300
_EMPTY: dict[Any, Any] = {"": math.nan, None: math.nan}
_NO_DATA = frozenset({-999.0, -9999.0, -99999.0})
_ONE_IN = re.compile(r"1\s*v?\s*(?::|/|in)\s*(\d+\.?\d*)\s*h?", re.IGNORECASE)
_COMMA_IS_DECIMAL = re.compile(
    r"\d,(?:\d{1,2}|\d{4,})(?![\d,])|(?<![\d.,])(?:0|\d{4,}),\d|\d\.\d{3},\d"
)
_POINT_IS_DECIMAL = re.compile(
    r"\d\.(?:\d{1,2}|\d{4,})(?![\d.])|(?<![\d.,])(?:0|\d{4,})?\.\d|\d,\d{3}\.\d"
)
_GROUPING = re.compile(r"(?<=\d)[\s\u00a0\u202f'\u2019](?=\d{3}(?!\d))")


def text(cell: Any) -> str:
    """A cell as text, with a whole number as its digits."""
    if type(cell) is str:
        return " ".join(cell.split()) if not cell.isalnum() else cell
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell)


def with_unit(cell: Any) -> str:
    """As `text`, with any unit that the cell's format shows."""
    return cell.reads if type(cell) is Shown else text(cell)


def texts(cells: list[Any]) -> list[str]:
    """`text` for a column, which is quick where no cell has a space."""
    if (joined := bulk.joined(cells)) is not None and not _SPACE.search(joined):
        return list(cells)
    return list(map(text, cells))


def word(cell: Any) -> str:
    """A cell as text; empty if it only says that there is no value."""
    return "" if (said := text(cell)).lower() in _BLANKS else said


def is_placeholder(id_: str) -> bool:
    """Whether some text stands where an id is missing. `NA` may be one, beside `NB`."""
    return id_.lower() in _BLANKS and id_ not in ("", "NA")


def placeholders(ids: list[str]) -> set[str]:
    """Those of some ids that stand where one is missing."""
    if _BLANKS.isdisjoint(map(str.lower, ids)):
        return set()
    return set(filter(is_placeholder, set(ids)))


def is_unknown(cell: Any, comma: bool) -> bool:
    """Whether a cell says that there is a value, which is not known. `ValueError` if faulty."""
    if not word(cell):
        return text(cell).lower() in _UNKNOWN
    return quantity(cell, comma) is None  # a GIS's mark for no data, such as -9999


def error(cell: Any) -> str:
    """What is wrong with a cell whose formula gave no value; empty for any other cell."""
    if cell == UNCALCULATED:
        return "The cell's formula has no saved result. Open the workbook in Excel and save it."
    if type(cell) is str and _ERROR.fullmatch(cell.strip()):
        return f"The cell shows {cell.strip()} in place of a value. Correct its formula."
    return ""


def flag(cell: Any) -> bool | None:
    """A yes or a no, however it is written."""
    return _FLAGS.get(text(cell).lower())


def is_numeric(cell: Any) -> bool:
    return bool(_STARTS_NUMBER.match(text(cell)))


def number(cell: Any, comma: bool) -> float:
    """A cell's number without its unit, and NaN if it has none."""
    try:
        return found[0] if (found := quantity(cell, comma)) else math.nan
    except ValueError:
        return math.nan


def decimals(cell: Any) -> int:
    """How many places a number shows.

    >>> decimals("100.40"), decimals(100.4), decimals("1,200.5 ft"), decimals(0.1 + 0.2)
    (2, 1, 1, 1)
    """
    if type(cell) is Shown:
        cell = cell.reads
    elif type(cell) is float:
        cell = f"{cell:.8f}".rstrip("0")
    return len(found[1]) if (found := _DECIMALS.search(text(cell))) else 0


def decimal_comma(cells: Iterable[Any], suggested: bool | None) -> bool | None:
    """Whether these cells mark decimals with a comma; None if they could be read either way."""
    joined = " | ".join([cell for cell in cells if type(cell) is str])
    if "," not in joined:
        return False
    comma, point = (
        bool(pattern.search(joined)) for pattern in (_COMMA_IS_DECIMAL, _POINT_IS_DECIMAL)
    )
    if comma != point:
        return comma
    if comma or re.search(r"\d,\d", joined):
        return None if comma else suggested
    return False


def plain_numbers(cells: list[Any], is_amount: bool = False) -> Floats | None:
    """The cells' numbers, with NaN for a blank, if each is one that needs no more thought."""
    if (joined := bulk.joined(cells)) is None:
        if not set(map(type, cells)) <= {int, float, str, NoneType}:
            return None
        joined = "".join([cell for cell in cells if type(cell) is str])
    filled: Iterable[Any] = cells if all(cells) else map(_EMPTY.get, cells, cells)
    try:
        values = np.fromiter(map(float, filled), np.float64)
    except (ValueError, OverflowError):
        return None
    blanks = np.count_nonzero(np.isnan(values))
    if blanks and blanks != cells.count("") + cells.count(None):
        return None
    if "_" in joined or (np.abs(values) >= _HUGE).any():
        return None
    no_data = np.isin(values, list(_NO_DATA))
    if is_amount and no_data.any():  # as a blank it would pass for zero
        return None
    return np.where(no_data, np.nan, values)


def quantity(cell: Any, comma: bool) -> tuple[float, str] | None:
    """A cell's number and the unit written with it. None for a blank; `ValueError` if faulty."""
    if type(cell) is str:
        typed = cell if cell.isascii() else cell.translate(_FULL_WIDTH)
        typed = typed.replace(".", "").replace(",", ".") if comma else typed
        try:
            value, unit = float(typed), ""
            if "_" in typed or not math.isfinite(value):
                raise ValueError
        except ValueError:
            if not word(cell):
                return None
            if wrong := error(cell):
                raise QuantityError(wrong) from None
            if ratio := _ONE_IN.fullmatch(typed.strip()):
                return (1 / float(ratio[1]) if float(ratio[1]) else 0.0), "ratio"
            if part := _PART_NAME.fullmatch(text(typed)):
                typed = part[1]
            value, unit = split_quantity(_GROUPING.sub("", text(typed)).rstrip("."))
    elif type(cell) is Shown:
        return quantity(cell.reads, False)
    elif type(cell) in (int, float) and abs(cell) < _HUGE:
        value, unit = float(cell), ""
    elif cell is None or cell != cell:
        return None
    else:
        raise QuantityError(f"'{cell}' is not a number. If Excel made it a date, retype it.")
    return None if value in _NO_DATA else (value, unit)
