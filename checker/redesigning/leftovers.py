"""The violations that a redesign leaves, held against those of the design as it was drawn.

The search counts failures, and not their size. To give one sewer more fall, it would lay the next
as a 24 in pipe on next to no grade. No agency would waive that, so such a design is set aside.
"""

from collections.abc import Iterable, Iterator

from checker.result import Result

Place = tuple[str, str]  # a rule, and the id of an element
_ROUNDING = 1e-6


def _misses(result: Result) -> dict[Place, float]:
    found: dict[Place, float] = {}
    for item in result.violations:
        miss = 0 if item.value is None or item.limit is None else abs(item.value - item.limit)
        place = item.rule, item.element.id
        found[place] = max(miss, found.get(place, 0))
    return found


def worsened(before: Result, after: Result) -> list[Place]:
    """Under the rules that the old design broke, the violations that are new or larger."""
    old = _misses(before)
    rules = {rule for rule, _ in old}
    return [
        place
        for place, miss in _misses(after).items()
        if place[0] in rules and (place not in old or miss > old[place] + _ROUNDING)
    ]


def does_no_harm(before: Result, after: Result) -> bool:
    """Whether each violation was there already, and is no larger."""
    return not worsened(before, after) and _misses(after).keys() <= _misses(before).keys()


def left_over(before: Result, after: Result, drawn: bool) -> Iterator[str]:
    """The ids are listed whole, to be pasted into a waiver."""
    if drawn and (worse := worsened(before, after)):
        yield f"These are worse than you drew them: {_by_rule(worse)}."
    if left := list(_misses(after)):
        yield (
            "If the agency will accept what is left, add these waivers to the new file (in a"
            f" workbook, on the sheet Waivers) and check it: {_by_rule(left)}."
        )


def _by_rule(places: Iterable[Place]) -> str:
    """
    >>> _by_rule([("a", "P1"), ("b", "P1"), ("a", "P2")])
    'a at P1, P2; b at P1'
    """
    ids: dict[str, list[str]] = {}
    for rule, id_ in places:
        ids.setdefault(rule, []).append(id_)
    return "; ".join(f"{rule} at {', '.join(own)}" for rule, own in ids.items())
