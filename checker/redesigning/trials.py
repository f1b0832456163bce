"""Asking the rules about many designs at once."""

import gc
import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from checker.analysis.stages import NeedsSurface
from checker.facts.study import Elements, Study
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.redesigning.space import Design, Space
from checker.resources import LIBRARY
from checker.run.copies import SHARED_SUBJECTS, side_by_side
from checker.run.plan import Plan
from checker.run.waivers import excuses_of, waivers_of
from criteria.columns import Column, any_missing
from criteria.evaluation import Evaluation, Outcome, evaluate
from criteria.expression import Context
from criteria.ruleset import Rule

_ROWS_AT_ONCE, _ROWS_A_STUDY = 20_000, 500
# What a rule lacks is a field or a parameter, and not something that a design supplies.
_AN_INPUT = re.compile(
    r"the parameter |(?!(diameter|slope|invert_up|invert_down)\b)[\w.]+(,| \(|$)"
)
Grades = NDArray[np.int8]
# How a rule ends at a place, from best to worst. What is `LOST` can no longer be checked, or has
# slipped out from under a rule that it does not meet.
MET, ADVISED, FAILED, LOST = range(4)


class Answers(NamedTuple):
    """By check, design and place. `margin` is negative by as much as a limit is missed.

    `limit` says which limit that is, and `applies` where the rule was checked.
    """

    grade: Grades
    margin: Floats
    limit: Grades
    applies: Flags


class Trials:
    """A check goes by its number in `checks`.

    Under an agency's rules that are `stubborn`, a failure that is no worse than it was drawn counts
    for little. So it is cured only where that does no harm.
    """

    def __init__(
        self, plan: Plan, space: Space, advisories: bool, stubborn: Container[str] = ()
    ) -> None:
        self._plan, self.space, self.advisories = plan, space, advisories
        self.checks = plan.to_run
        self.wanted = [
            at
            for at, check in enumerate(self.checks)
            if check.rule.subject not in SHARED_SUBJECTS
            and (advisories or check.rule.severity == "violation")
        ]
        layout = space.layout
        self.ids = [*layout.conduit_ids, *layout.node_ids]
        self._conduit = {id_: at for at, id_ in enumerate(layout.conduit_ids)}
        self._node = {id_: space.count + at for at, id_ in enumerate(layout.node_ids)}
        shape = (len(self.checks), len(self.ids))
        self.unknowable = np.zeros(shape, bool)  # where no design lets a rule be checked
        self.excused = np.zeros(shape[0], bool)  # whether it may go unchecked for want of an input
        self.failing = np.zeros(shape, bool)  # where it failed as the design was given
        self.guarded = np.zeros(shape, bool)  # where it must be met even if it no longer applies
        self.conceded = np.zeros(shape, np.int8)  # the grade of a failure that a size softens
        self.stubborn = [
            at for at in self.wanted if self.checks[at].id in stubborn and not self.is_base(at)
        ]
        self._tolerated = np.full(shape, np.nan)  # the margin of such a failure
        # The rules that may take over from each, with the places that they covered at first.
        self.heirs: dict[int, list[tuple[Rule, Flags]]] = {}
        self._waivers = [waivers_of(space.site, check) for check in self.checks]
        self._accepted: dict[tuple[object, ...], float] = {}
        self._accepting = self._drawn = False
        self.needs_surface: set[int] = set()
        self._held: dict[int, Column] = {}
        self._shares: Floats | None = None
        self.greatest_flow: Floats = np.zeros(space.count)  # of any scenario
        self._uncollected = 0  # rows

    def is_base(self, check: int) -> bool:
        """Whether it holds under any agency."""
        return self.checks[check].id.startswith(f"{LIBRARY.base}.")

    def accept(self, design: Design) -> None:
        """A waiver accepts the design as it was drawn, and is no licence to make it worse."""
        if waived := [check for check in self.wanted if self._waivers[check]]:
            self._accepting = True
            self.ask(design.repeated(1), waived, held=False)
            self._accepting, self._drawn = False, True
        if self.stubborn:
            drawn = self.ask(design.repeated(1), self.stubborn, held=False)
            margin = np.nan_to_num(drawn.margin[:, 0], nan=-np.inf)
            self._tolerated[self.stubborn] = np.where(drawn.grade[:, 0] == FAILED, margin, np.nan)

    def _allowed(
        self, check: int, elements: Elements, failed: Flags, margin: Floats
    ) -> tuple[Floats, Flags]:
        """By how much a waiver lets each element miss its limit; NaN where it has no waiver.

        The flags are where the design as it was drawn had no need of the waiver.
        """
        allowed, spare = np.full(elements.size, np.nan), np.zeros(elements.size, bool)
        places = elements.places
        excuses = excuses_of(self._waivers[check], places) if self._waivers[check] else []
        seen: Counter[tuple[object, ...]] = Counter()  # one utility may cross a pipe twice
        for row in np.flatnonzero([excuse is not None for excuse in excuses]).tolist():
            place = places.kind[row], places.id[row], places.utility[row] or places.part[row]
            seen[places.copy[row], place] += 1
            key = check, place, seen[places.copy[row], place]
            if self._accepting and failed[row]:
                self._accepted[key] = -margin[row] if margin[row] < 0 else np.inf
            allowed[row] = self._accepted.get(key, np.inf)
            spare[row] = self._drawn and key not in self._accepted
        return allowed, spare

    def hold(self, design: Design) -> bool:
        """Takes the flows of a design for the trials that are `held`. Says if they have changed.

        A pipe is then judged at one flow, whatever is being tried upstream of it.
        """
        plan = self._plan_for(design.repeated(1), held=False)
        before = self._held
        self._held = {at: x[1].analysis.flows.flow for at, x in enumerate(plan.checks())}
        self.greatest_flow = np.fmax.reduce([flow.floats for flow in self._held.values()])
        network = plan.study.analysis.layout.network
        self._shares = network.share if network.division else None
        return not before or not all(
            np.allclose(before[at].floats, flow.floats, 1e-4, equal_nan=True)
            for at, flow in self._held.items()
        )

    def _plan_for(self, designs: Design, held: bool) -> Plan:
        variants = [{"pipes": pipes} for pipes in self.space.pipes(designs)]
        if held and self._shares is not None:
            for variant in variants:
                variant["pipes"] = tuple(
                    pipe.model_copy(update={"share": share}) if 0 <= share < 1 else pipe
                    for pipe, share in zip(variant["pipes"], self._shares.tolist(), strict=False)
                )
        return side_by_side(self._plan, variants)

    def ask(
        self, designs: Design, checks: Sequence[int], held: bool, rules: Sequence[Rule] = ()
    ) -> Answers:
        """`rules` stand in for the checks' own."""
        parts = [answers for _, answers in self.in_turn(designs, checks, held, rules)]
        return Answers(*(np.concatenate(part, axis=1) for part in zip(*parts, strict=True)))

    def in_turn(
        self, designs: Design, checks: Sequence[int], held: bool, rules: Sequence[Rule] = ()
    ) -> Iterator[tuple[int, Answers]]:
        """The answers for a few designs at a time, each with the number of the first."""
        batch = max(_ROWS_AT_ONCE // self.space.count, 1)
        for start in range(0, len(designs.size), batch):
            yield (
                start,
                self._answers(designs.part(slice(start, start + batch)), checks, held, rules),
            )

    def _answers(
        self, designs: Design, checks: Sequence[int], held: bool, rules: Sequence[Rule]
    ) -> Answers:
        count = len(designs.size)
        # Each study refers to itself, and the command runs with the collector off.
        if self._uncollected > _ROWS_AT_ONCE // 2:
            gc.collect(1)
            self._uncollected = 0
        self._uncollected += count * self.space.count + _ROWS_A_STUDY
        shape = (len(checks), count, len(self.ids))
        answers = Answers(
            np.zeros(shape, np.int8),
            np.full(shape, np.nan),
            np.zeros(shape, np.int8),
            np.zeros(shape, bool),
        )
        position = {check: at for at, check in enumerate(checks)}
        places: dict[Elements, Rows] = {}
        holding: set[Study] = set()
        for check, (item, study, context) in enumerate(self._plan_for(designs, held).checks()):
            if (at := position.get(check)) is None:
                continue
            if held and study not in holding:
                holding.add(study)
                study.analysis.hold(self._held[check].take(self._stacked_rows(count)))
            try:
                elements = study.frame(item.rule.subject)
                if elements not in places:
                    places[elements] = self._places(elements)
                own = Answers(*(values[at].reshape(-1) for values in answers))
                rule = rules[at] if rules else item.rule
                self._fill(own, check, rule, context, elements, places[elements])
            except NeedsSurface:
                self.needs_surface.add(check)
        return answers

    def _stacked_rows(self, count: int) -> Rows:
        """Copies side by side list all their pipes first, then their channels, then their links."""
        layout = self.space.layout
        is_link = layout.closed & ~layout.is_pipe
        order = np.argsort(np.tile(~layout.is_pipe * 1 + is_link, count), kind="stable")
        return order % self.space.count

    def _places(self, elements: Elements) -> Rows:
        """For each element, its design and place as one number; -1 if it is on neither kind."""
        places = elements.places
        found = np.full(elements.size, -1)
        is_node = places.kind == "node"
        is_conduit = (places.kind == "pipe") | (places.kind == "channel") | (places.kind == "link")
        for rows, numbers in ((is_node, self._node), (is_conduit, self._conduit)):
            found[rows] = [numbers.get(id_, -1) for id_ in places.id[rows].tolist()]
        return np.where(found >= 0, places.copy.astype(np.intp) * len(self.ids) + found, -1)

    def _fill(
        self, into: Answers, check: int, rule: Rule, context: Context, elements: Elements, at: Rows
    ) -> None:
        evaluation = evaluate(rule, context)
        outcomes, place = evaluation.outcomes, at % len(self.ids)
        margin = _margins(evaluation)
        failed = outcomes == Outcome.FAILED
        applies = failed | (outcomes == Outcome.PASSED)
        allowed, spare = self._allowed(check, elements, failed, margin)
        taken_up = failed & spare
        waived = ~np.isnan(allowed)
        failed &= ~waived | (margin < -allowed - 1e-9)
        margin = np.where(applies, margin + np.nan_to_num(allowed, posinf=1e9) * ~spare, np.nan)
        grade = np.where(evaluation.advisory, ADVISED * self.advisories, FAILED) * failed
        grade = np.maximum(grade, self.conceded[check, place] * failed)
        if check in self.stubborn:
            no_worse = np.nan_to_num(margin) >= self._tolerated[check, place] - 1e-9
            grade[(grade == FAILED) & no_worse] = ADVISED
        grade[taken_up] = ADVISED  # to cure a failure, but never to save cost
        lost = (outcomes == Outcome.NOT_CHECKED) & ~self.unknowable[check, place]
        inputs = {why: x for why, x in evaluation.missing_inputs.items() if _AN_INPUT.match(why)}
        excused = lost & any_missing(inputs, lost.shape) & self.excused[check]
        grade[excused & self.failing[check, place]] = ADVISED  # a true cure is better
        lost &= ~excused
        if (slipped := (outcomes == Outcome.NOT_APPLICABLE) & self.guarded[check, place]).any():
            for heir, covered in self.heirs.get(check, ()):
                its = evaluate(heir, context).outcomes
                binds = (its == Outcome.FAILED) & (heir.severity == "violation")
                slipped &= covered[place] | ~(binds | (its == Outcome.PASSED))
            regardless = evaluate(rule._replace(where=None), context).outcomes
            failing = self.failing[check, place]
            lost |= slipped & failing & (regardless != Outcome.PASSED)
            # A rule that was met is left behind only to cure a failure, never to save cost.
            grade[slipped & ~failing & (regardless == Outcome.FAILED) & ~waived] = ADVISED
        grade[lost] = LOST if rule.severity == "violation" else ADVISED

        # An element may have several parts, such as crossings. It fares as the worst of them.
        rows = np.flatnonzero((at >= 0) & (applies | (grade != MET)))
        if rows.size and (np.diff(at[rows]) <= 0).any():
            rows = rows[np.lexsort((-np.nan_to_num(margin[rows], nan=np.inf), grade[rows]))]
        at = at[rows]
        into.grade[at], into.margin[at] = grade[rows], margin[rows]
        into.limit[at], into.applies[at] = evaluation.governing[rows], applies[rows]


def _margins(evaluation: Evaluation) -> Floats:
    signs = [1 if x.bound in ("at_least", "above") else -1 for x in evaluation.rule.limits]
    sign: Floats = np.array(signs or [1])[evaluation.governing]
    return (evaluation.value - evaluation.limit) * sign
