"""What a broken rule asks, in words: the limit in force and why, without the cases not taken."""

import re
from collections.abc import Iterator

from criteria.comments import BOUND_WORDS
from criteria.english import English, capital, series
from criteria.syntax import Node, parse
from criteria.terms import written
from criteria.working import Demand, Working

_TANGLED = re.compile(
    r"\u201d is (?:yes|no|not known|known)|not known|not so that|; otherwise|whether |\(.*(?:,|\()"
    r"|\bone$|table's"
)
_LONGEST = 110  # characters of a condition that can be read once
_LONG_VALUE = 50  # characters, after which its reason needs a comma
_COMPARISONS = ("<", "<=", ">", ">=")


def readable(words: str) -> bool:
    """Whether a condition's words would help. The figures behind one that would not are listed."""
    return len(words) <= _LONGEST and not _TANGLED.search(words)


def as_taken(working: Working, source: str) -> Node:
    found = working.traces.get(source)
    return found.node if found else parse(source)


def _all_of(node: Node) -> Iterator[Node]:
    if node.kind == "operator" and node.value == "and":
        for item in node.operands:
            yield from _all_of(item)
    else:
        yield node


def demands(working: Working, english: English, verb: str) -> list[str]:
    rule = working.statement
    tables = {x.text: f"value in {x.table.entry.cite.section}" for x in working.terms if x.table}
    if not rule.limits:
        parts = _all_of(parse(rule.where)) if rule.where else ()
        thresholds = (english.clause(x) for x in parts if x.value in _COMPARISONS)
        where, met = series(list(filter(readable, thresholds))), english.that(rule.check)
        said = [f"It applies where {where}."] * bool(where)
        return said + [f"It is met where {met}."] * readable(met)
    check = as_taken(working, rule.check)
    name = capital(english.the(parse(rule.check))) if rule.unlabelled else rule.label
    said = []
    if not rule.unlabelled and check.kind not in ("name", "number"):
        said.append(f"{name} is {english.the(check, alone=True)}.")
        name = "It"
    for limit in rule.limits:
        node = as_taken(working, limit.value)
        value = english.the(node, alone=not limit.because)
        value = f"the {tables[written(node)]}" if written(node) in tables else value
        repeats = any(word in limit.because for word in value.split() if len(word) > 7)
        because = f" {limit.because}" * bool(limit.because and not repeats)
        because = "," * (bool(because) and len(value) > _LONG_VALUE) + because
        bound = f"{name} {verb} be {BOUND_WORDS[limit.bound]} {value}{because}."
        said.append(bound + _why(working, limit, english))
        name = "It"
    return said


def _why(working: Working, limit: Demand, english: English) -> str:
    """A limit's own reason is the better one."""
    found = working.traces.get(limit.value)
    reasons = [parse(limit.when)] if limit.when and not limit.because else []
    reasons += found.reasons if found else []
    words = series([english.clause(item) for item in reasons])
    return f" That is the limit where {words}." if words and readable(words) else ""
