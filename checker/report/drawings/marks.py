"""Which findings a drawing shows on each element."""

from typing import NamedTuple

from checker.result import ElementRef, Result


class Mark(NamedTuple):
    """A finding, by its number in the report."""

    number: int
    violation: bool


Marks = dict[ElementRef, list[Mark]]


def marks(result: Result) -> Marks:
    found: Marks = {}
    for number, item in enumerate(result.findings, 1):
        if item.status == "fail":
            mark = Mark(number, item.severity == "violation")
            found.setdefault(item.element, []).append(mark)
    return found


def numbers(some: list[Mark], most: int = 3) -> str:
    more = f" +{len(some) - most}" if len(some) > most else ""
    return "#" + ", ".join(str(mark.number) for mark in some[:most]) + more
