"""The distances from a utility that a run's rules ask about, found by trying the rules.

Each rule is run on a made-up utility beside every conduit, at two distances. A comparison whose
sides move between the two is about the distance, and they meet at its limit. So a limit is found
whether it is a number, a parameter, a table or a formula.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import cast

import numpy as np

from checker.analysis.utilities.search import LEAST_REACH, Distances
from checker.facts import VOCABULARY
from checker.model import Site
from checker_common.problems import InputError
from criteria.columns import Column, Frame, Index
from criteria.expression import Context, Expression
from criteria.fields import HasOwnValues
from criteria.groups import Grouping, Groups
from criteria.ruleset import Rule
from criteria.vocabulary import OwnField

_TRIED = (1e4, 2e4)  # ft
_UNSOLVED = 500.0  # ft; the reach where a limit rests on something that only a real run has
_MARGIN = 1.0  # ft
_GROUPS = {"parallel_runs": "parallel_run", "crossings": "crossing"}
_OF_A_STRETCH = ("vertical", "utility_above", "length", "encase")


class _Beside:
    """A utility of each kind at one distance from each of some conduits."""

    def __init__(self, conduits: Frame, subject: str, sizes: dict[str, float], at: float) -> None:
        self._conduits, self._subject, self._trial = conduits, subject, (sizes, at)
        self.size = conduits.size * len(sizes)
        self.owners = np.repeat(np.arange(conduits.size), len(sizes))

    def column(self, name: str) -> Column:
        sizes, at = self._trial
        known = {"kind": list(sizes), "diameter": list(sizes.values()), "horizontal": [at]}
        if name in known:
            values = np.array(known[name], dtype=object if name == "kind" else float)
            return Column(np.tile(values, self.size // values.size))
        type_ = VOCABULARY.subjects[self._subject].facts[name].type
        return type_.constant(None, name).sized(self.size)

    def link(self, name: str) -> tuple[Frame, Index]:
        return _Among(self._conduits, *self._trial), self.owners


class _Among:
    """Real elements, whose only utilities are the made-up ones."""

    def __init__(self, frame: Frame, sizes: dict[str, float], at: float) -> None:
        self._frame, self._trial = frame, (sizes, at)
        self.size = frame.size

    def column(self, name: str) -> Column:
        return self._frame.column(name)

    def own(self, field: OwnField) -> Column:
        return cast(HasOwnValues, self._frame).own(field)

    def link(self, name: str) -> tuple[Frame, Index]:
        if name in _GROUPS:
            beside = _Beside(self._frame, _GROUPS[name], *self._trial)
            return beside, beside.owners
        frame, rows = self._frame.link(name)
        return _Among(frame, *self._trial), rows

    def groups(self, name: str) -> tuple[Frame, Groups]:
        assert isinstance(self._frame, Grouping)
        frame, groups = self._frame.groups(name)
        return _Among(frame, *self._trial), groups


def _expressions(rule: Rule) -> list[Expression]:
    limits = (part for limit in rule.limits for part in (limit.value, limit.when))
    return list(filter(None, (rule.where, rule.check, rule.advisory_when, *limits)))


def words_of(rule: Rule) -> str:
    """All that a rule reads, with its definitions spelt out."""
    terms = (term for expression in _expressions(rule) for term in expression.terms())
    return " ".join(f"{term.text} {term.formula}" for term in terms)


def is_about_runs(rule: Rule) -> bool:
    return rule.subject == "parallel_run" or "parallel_runs" in words_of(rule)


def distances(site: Site, rules: Iterable[tuple[Rule, Context]]) -> Distances:
    """A rule for parallel runs comes with the conduits as its context; any other, with its own."""
    sizes: dict[str, float] = {}
    for item in site.utilities:
        sizes[item.kind] = max(sizes.get(item.kind, 0), item.diameter or item.width or 0)
    reach, within = LEAST_REACH, dict[str, float]()
    for rule, context in rules:
        joint = any(word in words_of(rule) for word in _OF_A_STRETCH)
        for limits in _limits(rule, context, sizes):
            whole = limits.size == context.frame.size * len(sizes)
            by_kind = limits.reshape(-1, len(sizes) if whole else 1)
            found = np.broadcast_to(np.fmax.reduce(by_kind, axis=0), len(sizes))
            found = np.nan_to_num(found, nan=_UNSOLVED * np.isnan(found).all())
            reach = max(reach, found.max() + _MARGIN)
            for kind, limit in zip(sizes, found.tolist(), strict=True):
                if joint and limit > 0:
                    within[kind] = max(within.get(kind, 0), limit)
    return Distances(float(reach), within)


def _limits(rule: Rule, context: Context, sizes: dict[str, float]) -> Iterator[np.ndarray]:
    """For each comparison that is about the distance, the limit in each row."""
    tried = (_compared(rule, context, sizes, at) for at in _TRIED)
    for (left, right), (far_left, far_right) in zip(*tried, strict=False):
        if left.data.dtype.kind != "f" or left.data.shape != far_left.data.shape:
            continue
        with np.errstate(all="ignore"):
            moves = [
                np.abs(b.floats - a.floats) > 0 for a, b in ((left, far_left), (right, far_right))
            ]
            if any(rows.any() for rows in moves):
                near, far = left.floats - right.floats, far_left.floats - far_right.floats
                limit = _TRIED[0] - near * (_TRIED[1] - _TRIED[0]) / (far - near)
                yield np.where(np.isfinite(limit), limit, np.nan).round(8).ravel()


def _compared(
    rule: Rule, context: Context, sizes: dict[str, float], at: float
) -> list[tuple[Column, Column]]:
    real = context.frame
    own = rule.subject == "parallel_run"
    frame: Frame = _Beside(real, rule.subject, sizes, at) if own else _Among(real, sizes, at)
    sides: list[tuple[Column, Column]] = []
    trial = Context(frame, context.parameters, compared=sides)
    for expression in _expressions(rule):
        with suppress(InputError):  # the fault is reported when the rule is judged
            expression(trial)
    for limit in rule.limits:
        with suppress(InputError):
            sides.append((rule.check(trial), limit.value(trial)))
    return sides
