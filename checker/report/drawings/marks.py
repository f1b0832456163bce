"""Which findings a drawing shows on each element."""

import math
from itertools import count, repeat
from typing import NamedTuple

from checker.result import ElementRef, Result


class Mark(NamedTuple):
    """A finding, by its number in the report."""

    number: int
    violation: bool
    station: float = math.nan  # from its conduit's upstream end


Marks = dict[ElementRef, list[Mark]]


def marks(result: Result) -> Marks:
    found: Marks = {}
    stations = result.details.stations
    along = repeat(math.nan) if stations is None else stations.tolist()
    for number, item, station in zip(count(1), result.findings, along):
        if item.status == "fail":
            mark = Mark(number, item.severity == "violation", station)
            found.setdefault(item.element, []).append(mark)
    return found


def numbers(some: list[Mark], most: int = 3) -> str:
    more = f" +{len(some) - most}" if len(some) > most else ""
    return "#" + ", ".join(str(mark.number) for mark in some[:most]) + more
