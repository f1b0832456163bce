"""The table that NOAA's Precipitation Frequency Data Server gives for a point (Atlas 14).

A few lines name the unit, the series and the place. Then come the estimates, a row for each
duration and a column for each storm, and perhaps two like tables of their confidence bounds.
"""

import re
from collections.abc import Iterator
from datetime import date
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any, NamedTuple

from checker.model.fields import Base
from checker.model.storms import MOST_STORMS
from checker.readers.draft import Entry
from checker_common.problems import InputError, Problem
from checker_common.textfile import read_start, read_text
from checker_common.units import unit_named

DAY = 86400  # s. Longer storms are left out: no drain has such a time of concentration.
MAX_BYTES = 1_000_000  # NOAA's file has a few thousand
_AGAIN = "Download the CSV again from NOAA's Precipitation Frequency Data Server."
_SECONDS = {"min": 60, "hr": 3600, "day": DAY}
_DURATION = re.compile(r"(\d{1,9})[- ]?(min|hr|day):?", re.IGNORECASE)
_AMOUNT = re.compile(r"(\d*\.?\d+(?:E[-+]\d\d)?)", re.IGNORECASE)
_UNIT = re.compile(r"\((inches|millimeters)(/hour)?\)", re.IGNORECASE)
_HEADING = re.compile(r"by duration for (ARI|AEP)", re.IGNORECASE)
_BOUND = re.compile(r"\b(upper|lower)\b.*\b(bounds?|limits?)\b|confidence", re.IGNORECASE)
# Excel takes a probability such as 1/25 for a date.
_CHANCE = re.compile(r"'?1/(\d+)(?:/\d{4})?|(\d+)-Jan|Jan-(\d+)", re.IGNORECASE)
_PLACE = ("latitude", "longitude", "location name")


class Line(NamedTuple):
    location: str
    cells: list[str]

    @property
    def text(self) -> str:
        return ", ".join(self.cells)

    def fault(self, message: str) -> InputError:
        return InputError(Problem(message, _AGAIN, self.location))


class Download(NamedTuple):
    """`day_depths` has each storm's 24-hour depth in feet, where the file gives it."""

    storms: list[Entry]
    day_depths: dict[float, float]
    note: str


def read_atlas14(path: Path, notes: list[str]) -> Download:
    lines = [line for line in _lines(path, notes) if line.cells]
    start = _start(lines, path)
    head, heading = lines[:start], lines[start]
    foot, per_hour = _unit(head, heading)
    annual = "AEP" in heading.cells[0].upper()
    periods = [_period(cell, annual, heading) for cell in heading.cells[1:]]
    if not periods or any(later <= earlier for earlier, later in pairwise(periods)):
        raise heading.fault("The storms of this heading are not in rising order.")
    if len(periods) > MOST_STORMS:
        raise heading.fault(f"The table has more than {MOST_STORMS} storms.")
    rows = {time: row for time, row in _rows(lines[start + 1 :], len(periods)) if time <= DAY}
    if not rows:
        raise heading.fault("No duration of 24 hours or less follows this heading.")
    storms, depths = [], dict[float, float]()
    for at, years in enumerate(periods):
        rates = {t: row[at] * foot / (3600 if per_hour else t) for t, row in rows.items()}
        if any(later > earlier * (1 + 1e-9) for earlier, later in pairwise(rates.values())):
            raise heading.fault(f"The {years:g}-year intensity rises with duration.")
        # Rounding may leave two equal intensities a hair apart.
        falling = accumulate(rates.values(), min)
        idf = [[Base(t), Base(rate)] for t, rate in zip(rates, falling, strict=True)]
        storms.append({"return_period": years, "idf": idf})
        depths |= {years: rates[DAY] * DAY} if DAY in rates else {}
    place = "; ".join(x.text for x in head if x.text.lower().startswith(_PLACE))
    series = (
        "annual-maximum series, in which a chance of 1/N is taken as the N-year storm"
        if annual
        else "partial-duration series"
    )
    note = (
        f"{path.name} is read as NOAA Atlas 14's {'intensities' if per_hour else 'depths'}"
        f"{f' ({place})' * bool(place)}, of the {series}. Its estimates up to 24 hours are used,"
        " and no confidence bound."
    )
    return Download(storms, depths, note)


def _lines(path: Path, notes: list[str]) -> Iterator[Line]:
    if len(data := read_start(path, str(path), MAX_BYTES + 1)) > MAX_BYTES:
        message = f"The file is larger than {MAX_BYTES // 10**6} MB, which no Atlas 14 table is."
        raise InputError(Problem(message, _AGAIN, str(path)))
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from checker.readers.workbook import read_workbook

        for sheet in read_workbook(path, None):
            for at, row in enumerate(sheet.rows):
                yield Line(sheet.where(at), _cells("\t".join(map(_as_typed, row))))
        return
    for number, text in enumerate(read_text(path, str(path), notes).splitlines(), 1):
        yield Line(f"{path}:{number}", _cells(text))


def _as_typed(cell: Any) -> str:
    if isinstance(cell, date):
        return f"{cell.month}/{cell.day if cell.day > 1 else cell.year % 100}"
    return "" if cell is None else f"{cell:g}" if isinstance(cell, float) else str(cell)


def _cells(text: str) -> list[str]:
    """Excel may save another delimiter, with a decimal comma, or a whole line as one cell.

    >>> _cells("5-min:, 0.4,0.5,,"), _cells("5-min:;0,4;0,5;"), _cells('"5-min:, 0.4,0.5";;')
    (['5-min:', '0.4', '0.5'], ['5-min:', '0.4', '0.5'], ['5-min:', '0.4', '0.5'])
    """
    text = text.replace('"', "").replace("\xa0", " ").strip(",;\t ")
    cells = re.split("[;\t]", text) if re.search("[;\t]", text) else text.split(",")
    return [re.sub(r"^(\d+),(\d+)$", r"\1.\2", cell.strip()) for cell in cells if text]


def _start(lines: list[Line], path: Path) -> int:
    """The heading of the estimates. A table of bounds says so in the lines above its own."""
    bounds, seen = False, False
    for at, line in enumerate(lines):
        if _HEADING.match(line.cells[0]):
            if not bounds:
                return at
            seen = True
        elif _BOUND.search(line.text) and not line.text.lower().startswith(_PLACE):
            bounds = True
        elif seen and line.text.upper() == "PRECIPITATION FREQUENCY ESTIMATES":
            bounds = False
    if seen:
        message = "This holds confidence bounds only, and not the estimates."
        hint = "Download the precipitation frequency estimates, or all of the tables."
        raise InputError(Problem(message, hint, str(path)))
    message = "This is not a NOAA Atlas 14 table: no line starts with 'by duration for'."
    raise InputError(Problem(message, f"{_AGAIN} Or list the storms in the site.", str(path)))


def _unit(head: list[Line], heading: Line) -> tuple[float, bool]:
    """The unit of depth in feet, and whether the figures are for an hour."""
    text = " ".join(line.text for line in head).lower()
    if not (unit := _UNIT.search(text)):
        raise heading.fault("No line above this table gives its unit, such as (inches).")
    if f"precipitation {'depth' if unit[2] else 'intensity'}" in text:
        raise heading.fault(f"The table's data type does not agree with its unit, {unit[0]}.")
    return unit_named("in" if unit[1] == "inches" else "mm").factor, bool(unit[2])


def _period(cell: str, annual: bool, heading: Line) -> float:
    match = (_CHANCE if annual else _AMOUNT).fullmatch(cell)
    if not (match and (years := float(next(filter(None, match.groups()))))):
        raise heading.fault(f"'{cell}' is not a {'probability' if annual else 'return period'}.")
    return years


def _rows(lines: list[Line], count: int) -> Iterator[tuple[int, list[float]]]:
    last = 0
    for at, line in enumerate(lines):
        if not (duration := _DURATION.fullmatch(line.cells[0])):
            after = lines[at + 1 : at + 2]
            if after and _DURATION.fullmatch(after[0].cells[0]) and not _ends_table(line):
                raise line.fault(f"'{line.cells[0]}' is not a duration.")
            return
        if (time := int(duration[1]) * _SECONDS[duration[2].lower()]) <= last:
            raise line.fault("The durations are not in rising order.")
        last, cells = time, line.cells[1:]
        if time > DAY:
            return
        if len(cells) != count:
            raise line.fault(f"This row has {len(cells)} figures for {count} storms.")
        for cell in cells:
            if not (_AMOUNT.fullmatch(cell) and float(cell)):
                raise line.fault(f"'{cell}' is not an amount of rain.")
        yield time, list(map(float, cells))


def _ends_table(line: Line) -> bool:
    return bool(_BOUND.search(line.text) or _HEADING.match(line.text))
