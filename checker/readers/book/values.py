"""What a cell says, in the form that a site file would have it. A fault is a `ValueError`."""

import re
import zlib
from collections.abc import Container, Iterable, Sequence
from datetime import date, time, timedelta
from typing import Any

from checker.readers.book.slots import Slot
from checker.readers.draft import ID_KEYS
from checker.readers.sheet import Shown
from checker_common.units import NUMBER
from checker_common.yamlfile import parse_value

_BARE = re.compile(rf"[-+]?{NUMBER}|[-+]?\d[\d.]*[,\s][\d.,\s]*\d")
_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|N/A|FORMULA)")
_ITEM = re.compile(r'\s*(?:"((?:[^"]|"")*)"\s*|([^,;\n]*))(?:[,;\n]|\Z)')
_SEPARATOR = re.compile(r'[,;\n]|^["\[]')
_MOST_PARTS = 6  # of an id that holds commas
STAMP = "Example "  # with a checksum, in the example sheet's last cell


def text(cell: Any) -> str:
    """A cell as text, with a whole number as its digits."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell)


def shown(cell: Any) -> str:
    """As `text`, with any unit that the cell's format shows."""
    return cell.reads if isinstance(cell, Shown) else text(cell)


def with_unit(said: str, unit: str) -> str:
    """A unit in the cell outranks the heading's."""
    return f"{said} {unit}" if unit and _BARE.fullmatch(said) else said


def value(slot: Slot, unit: str, cell: Any, location: str, known: Container[str] = ()) -> Any:
    """`known` holds the ids that a list may name."""
    if isinstance(cell, date | time | timedelta) and (slot.form != "text" or slot.path in ID_KEYS):
        raise ValueError(
            f"Excel has made this a date or a time, {cell}. Type it again with ' before it."
        )
    said = text(cell) if slot.form in ("text", "texts") else shown(cell)
    if _ERROR.fullmatch(said):
        raise ValueError(
            f"Its formula gives no value ({said}). Correct it in Excel, and save again."
        )
    if slot.form == "number":
        return with_unit(said, unit)
    if slot.form in ("text", "choice", "flag", "count") or said in known:
        return [said] if slot.form == "texts" else said
    if said.startswith(("[", "{")):
        return parse_value(said, location, ID_KEYS | {""})
    if slot.form == "texts":
        return items(said, known)
    if slot.form == "numbers":
        if re.search(r"\d,\d", said):
            raise ValueError(f"The comma in '{said}' is unclear. Write a list as '5; 12.5'.")
        return [with_unit(item, unit) for item in items(said)]
    if slot.form == "points":
        units = unit.split(",") if unit else [""] * len(slot.measures)
        return _points(said, units, optional=slot.path == "path")
    if slot.form == "record" and said.casefold() in ("yes", "no"):
        return {} if said.casefold() == "yes" else None
    return said


def _points(said: str, units: Sequence[str], optional: bool = False) -> list[list[str]]:
    """A point may go without its last number if that is `optional`."""
    points = []
    for point in filter(str.strip, re.split(r"[;\n]", said)):
        numbers = point.split(",") if "," in point else point.split()
        if len(numbers) not in (len(units), len(units) - optional):
            raise ValueError(
                f"'{point.strip()}' is not a point of {len(units)} numbers. Write points as"
                " '0, 80; 200, 65', with no thousands separators."
            )
        points.append(
            [with_unit(n.strip(), u.strip()) for n, u in zip(numbers, units, strict=False)]
        )
    return points


def items(said: str, known: Container[str] = ()) -> list[str]:
    """The items of a list. A `known` id is kept whole, whatever it holds.

    >>> items('P1, MH 2; "A, B"')
    ['P1', 'MH 2', 'A, B']
    >>> items("P1 P2, Main St, north", {"P1", "P2", "Main St, north"})
    ['P1', 'P2', 'Main St, north']
    """
    parts = [match for match in _ITEM.finditer(said) if match[1] or (match[2] or "").strip()]
    found: list[str] = []
    at = 0
    while at < len(parts):
        first = parts[at]
        if first[1]:
            found.append(first[1].replace('""', '"'))
            at += 1
            continue
        runs = [
            said[first.start() : last.end(2)].strip() if last[2] else ""
            for last in parts[at : at + _MOST_PARTS]
        ]
        count = max((count for count, run in enumerate(runs, 1) if run in known), default=0)
        words = [word for word in runs[0].split() if word in known or word not in ("and", "&")]
        if not count and words and all(word in known for word in words):
            found += words
        else:
            found.append(runs[max(count - 1, 0)])
        at += max(count, 1)
    return found


def listed(names: Sequence[str], known: Container[str] = ()) -> str:
    """A list as a cell that reads back the same."""
    said = ", ".join(names)
    if not any(map(_SEPARATOR.search, names)) and items(said, known) == list(names):
        return said
    return ", ".join('"' + name.replace('"', '""') + '"' for name in names)


def stamp(cells: Iterable[Any]) -> str:
    """A mark of what a sheet holds, which a spreadsheet program keeps when it saves the file."""
    said = ("".join(text(cell).split()) for cell in cells)
    return f"{STAMP}{zlib.crc32('|'.join(filter(None, said)).encode()):08x}"
