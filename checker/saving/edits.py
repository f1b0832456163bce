"""What the editors of each kind of file share."""

import codecs
import re
from collections.abc import Iterable
from typing import NamedTuple

from checker.model.conduits import Pipe
from checker.model.fields import Convention, measure_of
from checker.redesigning.outcome import Revision
from checker_common.units import NUMBER, unit_named

# In the order that they are added to a pipe that lacks them.
FIELDS = ("diameter", "invert_up", "invert_down", "slope", "stated_slope", "fall_rounding")
EXACT = 1e-11  # ft
_SLOPE_ROUNDING = 5e-6  # of a slope that is only stated beside its inverts
_MOST_DECIMALS, _TIDY_DECIMALS = 15, 6
_TYPED = re.compile(rf"[-+\u2212]?(?:\d{{1,3}}(?:,\d{{3}})+\.?\d*|{NUMBER})(\s*)([^\d]*)")
# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_WIDE = (
    ((codecs.BOM_UTF32_LE,), "utf-32-le"),
    ((codecs.BOM_UTF32_BE,), "utf-32-be"),
    ((codecs.BOM_UTF16_LE,), "utf-16-le"),
    ((codecs.BOM_UTF16_BE,), "utf-16-be"),
)


class CannotEdit(Exception):
    """The changes have no place in the file. Its text is the reason, as a clause."""


class Edit(NamedTuple):
    start: int
    end: int
    text: str


def applied(text: str, edits: Iterable[Edit]) -> str:
    """Insertions at one place keep their order.

    >>> applied("a: 1", [Edit(4, 4, " ft"), Edit(3, 4, "2.5")])
    'a: 2.5 ft'
    """
    pieces, at = [], 0
    for edit in sorted(edits, key=lambda edit: edit[:2]):
        pieces += [text[at : edit.start], edit.text]
        at = edit.end
    return "".join([*pieces, text[at:]])


def wide_codec(data: bytes) -> str | None:
    """For UTF-16 or UTF-32, a codec that keeps the byte order and any mark of it."""
    if marked := next((codec for marks, codec in _WIDE if data.startswith(marks)), None):
        return marked
    return ("utf-16-le" if data[0] else "utf-16-be") if b"\0" in data[:2] else None


def tolerance(revision: Revision, field: str) -> float:
    """A slope that the inverts govern may be rounded. Nothing else may."""
    return _SLOPE_ROUNDING if field == "slope" and revision.after.invert_up is not None else EXACT


def bare_unit(field: str, si: bool) -> str:
    measure = measure_of(Pipe.model_fields[field])
    assert measure
    return measure.written_in(Convention(si))


def digits(value: float, factor: float, within: float = EXACT, like: str = "") -> str:
    """In a unit of `factor` feet, with the decimals of `like`, or as many more as it needs.

    >>> digits(1.25, 1 / 12), digits(101.5, 1, like="99.00"), digits(0.004126, 0.01, 5e-6)
    ('15', '101.50', '0.413')
    """
    typed = re.search(r"\.(\d*)", like)
    for decimals in range(min(len(typed[1]) if typed else 0, _MOST_DECIMALS), _MOST_DECIMALS + 1):
        text = f"{value / factor:z.{decimals}f}"
        if abs(float(text) * factor - value) <= within:
            break
    return text


def retyped(old: str, value: float, bare: str, within: float = EXACT) -> str:
    """A value as `old` was typed; or in the `bare` unit, if it has no short form in that of `old`.

    >>> retyped("0.40%", 0.0125, "ft/ft"), retyped("8", 1, "in"), retyped("1 ft", 10 / 12, "in")
    ('1.25%', '12', '10 in')
    """
    if not (match := _TYPED.fullmatch(old.strip())) or not match[2]:
        unit = "" if match or not old else f" {bare}"
        return digits(value, unit_named(bare).factor, within, old * bool(match)) + unit
    number = digits(value, unit_named(match[2]).factor, within, old)
    plain = digits(value, unit_named(bare).factor, within)
    if len(number.partition(".")[2]) > _TIDY_DECIMALS >= len(plain.partition(".")[2]):
        return f"{plain} {bare}"
    return number + match[1] + match[2]
