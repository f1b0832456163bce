"""Finding, for each failure, the nearest value of each input that passes."""

import math
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain

from checker.analysis.stages import NeedsSurface
from checker.run.fixes.levers import Lever
from checker.run.fixes.trials import State, Target, Trial, Variant
from checker.run.plan import Plan

_SAMPLES = 6  # values that each round tries
_OVERHEAD = 10  # what a trial costs before its first variant, in copies


class OutOfEffort(Exception):
    """The search would take longer than is allowed."""


@dataclass(eq=False, repr=False)
class Attempt:
    """One lever tried on one failure. The answer lies above step `low`, and at `high` or below."""

    rule: Target
    element: tuple[str, str]
    lever: Lever
    low: int = -1
    high: int | None = None
    passes: bool = False
    responds: bool = False
    alone: bool = True
    proved: bool = False
    margins: dict[int, float] = field(default_factory=dict)
    breaks: list[tuple[str, bool, str]] = field(default_factory=list)
    worsens: list[tuple[str, str]] = field(default_factory=list)  # failures that are waived
    unchecks: list[str] = field(default_factory=list)

    @property
    def value(self) -> float:
        return self.lever.values[self.high or 0]

    def samples(self) -> list[int]:
        """At first, steps that spread out to the last; then steps that divide what is left."""
        count = len(self.lever.values)
        if self.high is None:
            spread = (max(round(count ** (at / (_SAMPLES - 1))), at + 1) for at in range(_SAMPLES))
            return sorted({min(step, count) - 1 for step in spread}) if self.low < 0 else []
        near = self._near_the_limit(self.high)
        gap, parts = self.high - self.low, _SAMPLES + 1 - len(near)
        even = [self.low + gap * at // parts for at in range(1, parts)]
        return sorted({step for step in (*near, *even) if self.low < step < self.high})

    def _near_the_limit(self, high: int) -> Sequence[int]:
        """Steps around where a parabola through the nearest margins reaches zero."""
        steps = sorted(self.margins, key=lambda step: abs(2 * step - self.low - high))[:3]
        points = {self.margins[step]: step for step in steps}
        if len(points) < 3 or high - self.low <= _SAMPLES + 1:
            return ()
        guess = sum(
            step * math.prod(other / (other - margin) for other in points if other != margin)
            for margin, step in points.items()
        )
        return range(int(guess) - 1, int(guess) + 3) if self.low <= guess <= high else ()

    def narrow(self, before: State, results: Sequence[tuple[int, State]]) -> None:
        self.margins |= {step: state.margin for step, state in [(-1, before), *results]}
        for step, state in results:
            self.responds |= state.passes or (state.limit >= 0 and state != before)
            overshot = state.limit >= 0 and state.margin * before.margin < 0
            if state.passes or overshot:
                self.high, self.passes = step, state.passes
                return
            self.low = step
        if self.high is None:
            self.low = len(self.lever.values)


class Search:
    """Each copy of the site that is computed takes its `cost` out of `effort`."""

    def __init__(self, plan: Plan, effort: float) -> None:
        self._plan, self._left = plan, effort

    def _trial(
        self,
        variants: Sequence[Variant],
        cost: int,
        rules: Collection[Target] = (),
        held: bool = False,
    ) -> Trial:
        self._left -= (len(variants) + _OVERHEAD) * cost
        if self._left < 0:
            raise OutOfEffort
        if held:
            with suppress(NeedsSurface):
                return Trial(self._plan, variants, rules, held=True)
        return Trial(self._plan, variants, rules)

    def _spares_flows(self, attempts: Sequence[Attempt]) -> bool:
        """A sewer's flows hardly depend on its gravity pipes. The proof finds where they do."""
        site = self._plan.site
        if site.system == "storm" or site.channels or site.links or site.simulation:
            return False
        levers = (item.lever for item in attempts)
        return self._plan.study.analysis.layout.network.is_tree and all(
            lever.field != "pieces" and vars(lever.conduit)["kind"] == "gravity" for lever in levers
        )

    def narrow(self, attempts: Sequence[Attempt], together: bool, cost: int) -> None:
        """With `together`, one copy tries a lever on all of a rule's failures at once."""
        held = together and self._spares_flows(attempts)
        while sampled := [(item, steps) for item in attempts if (steps := item.samples())]:
            groups: dict[object, list[tuple[Attempt, list[int]]]] = {}
            for item, steps in sampled:
                key = (item.rule, item.lever.name) if together else id(item)
                groups.setdefault(key, []).append((item, steps))
            variants: list[Variant] = []
            firsts = []
            for group in groups.values():
                firsts.append(len(variants) + 1)
                variants += [
                    [
                        (item.lever, item.lever.values[steps[at]])
                        for item, steps in group
                        if at < len(steps)
                    ]
                    for at in range(max(len(steps) for _, steps in group))
                ]
            trial = self._trial(variants, cost, {item.rule for item, _ in sampled}, held)
            for first, group in zip(firsts, groups.values(), strict=True):
                for item, steps in group:
                    item.alone &= len(group) == 1 and not held
                    before = trial.state(item.rule, (0, *item.element))
                    states = [
                        trial.state(item.rule, (first + at, *item.element))
                        for at in range(len(steps))
                    ]
                    # A failure that the copy lacks comes from a simulation, which is not rerun.
                    item.narrow(
                        before, list(zip(steps, states, strict=True)) if before.limit >= 0 else []
                    )

    def prove(self, attempts: Sequence[Attempt], cost: int) -> None:
        """Recomputes each answer alone, and the step before it, which must not pass."""
        found = [item for item in attempts if item.passes]
        doubted = [item for item in found if item.high and not item.alone]
        if not found:
            return
        trial = self._trial(
            [
                [(item.lever, item.lever.values[step or 0])]
                for item, step in chain(
                    ((item, item.high) for item in found), ((item, item.low) for item in doubted)
                )
            ],
            cost,
        )
        broken, unchecked = trial.newly_broken(), trial.newly_unchecked()
        worsened = trial.worsened_waivers()
        for copy, item in enumerate(found, 1):
            item.worsens = worsened.get(copy, [])
            item.proved = trial.state(item.rule, (copy, *item.element)).passes
            item.breaks, item.unchecks = broken.get(copy, []), unchecked.get(copy, [])
        for copy, item in enumerate(doubted, len(found) + 1):
            item.proved &= not trial.state(item.rule, (copy, *item.element)).passes
