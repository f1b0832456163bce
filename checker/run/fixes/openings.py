"""Fixes that lengthen the opening of an inlet."""

import math
import re

import numpy as np

from checker.analysis.layout import Layout
from checker.analysis.street_nodes import bypass_targets
from checker.facts.streets import CAPTURE_FACTS
from checker.run.fixes.levers import OPENING_FIELD, Lever, Steps
from checker_common.units import METRE
from criteria.ruleset import Rule
from criteria.working import rule_terms

_STEP = (0.5, 0.1 * METRE)  # ft, on a us and on an si site
_LONGEST = {"grate": 12.0, "curb": 40.0, "combination": 40.0, "slotted": 60.0}  # ft
_INLETS_ABOVE = 3  # how many of the inlets whose bypass comes here are tried


def opening_fields(rule: Rule) -> tuple[str, ...] | None:
    """What to change for a rule about gutters and inlets; None for any other rule."""
    words = {word for term in rule_terms(rule) for word in re.findall(r"\w+", term.text)}
    if not words.isdisjoint((*CAPTURE_FACTS, "opening_length")):
        return (OPENING_FIELD,)
    about_street = any(word.startswith(("gutter_", "opening_")) for word in words)
    return () if about_street else None


def opening_levers(layout: Layout, id_: str, si: bool) -> list[Lever]:
    """A node's own opening, and those of the nearest inlets that let flow by to it."""
    rows, targets = layout.nodes.rows([id_]).tolist(), bypass_targets(layout)
    for row in rows:
        if len(rows) <= _INLETS_ABOVE:
            rows += [at for at in np.flatnonzero(targets == row).tolist() if at not in rows]
    found = []
    for node in (layout.nodes.elements[row] for row in rows[: _INLETS_ABOVE + 1]):
        if node.opening and node.opening.type and (now := node.opening.length):
            count = math.floor((_LONGEST[node.opening.type] - now) / _STEP[si])
            found += [Lever(node, OPENING_FIELD, now, Steps(now, _STEP[si], count), 0, 0)]
    return [lever for lever in found if len(lever.values)]
