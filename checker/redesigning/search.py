"""The search: scan the rules, choose the best design that they allow, check it, and repeat."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from checker import progress
from checker.redesigning.costs import Costs
from checker.redesigning.kinds import Kind, natures, set_terms
from checker.redesigning.limits import Limits, Restriction
from checker.redesigning.pipe_bands import always_failing
from checker.redesigning.program import Program
from checker.redesigning.ranges import Ranges
from checker.redesigning.repair import Offence, Repairer
from checker.redesigning.scans import Scanner
from checker.redesigning.space import SAME, Design
from checker.redesigning.start import first_guess, sizes_to_carry
from checker.redesigning.trials import FAILED, Trials

_ROUNDS = 80
_FRESH_FLOWS = 3  # times that all slopes are scanned again for the flows of a new design
_SCANS = 6  # of one failure, before it is left to repair
_PATIENCE = 6  # repairs in a row that bring no better design
_ROWS_TO_EASE = 3000
_FEW = 30  # conduits; so few are also searched with pipes under pressure from the start
_SCANNED = (Kind.SLOPE, Kind.LEVEL, Kind.END, Kind.JOINT)


class Checked(NamedTuple):
    """A design as the rules found it. The lower its `score`, the better."""

    design: Design
    offences: list[Offence]
    score: float
    imposed: tuple[Restriction, ...]

    @property
    def passes(self) -> bool:
        return all(item.grade < FAILED for item in self.offences)


class Search:
    def __init__(self, trials: Trials, costs: Costs) -> None:
        self.trials, self.costs, self.space = trials, costs, trials.space
        space = self.space
        start = first_guess(space)
        trials.hold(start)
        carrying = sizes_to_carry(space, start, trials.greatest_flow)
        start = first_guess(space, carrying)
        trials.hold(start)
        set_terms(trials, start)
        self.ranges = Ranges(space, costs.aim)
        self.limits = Limits(trials, self.ranges, start)
        self.program = Program(costs)
        self._repairer = Repairer(self.limits, costs, self._unscanned)
        self._scans: Counter[tuple[int, int]] = Counter()
        self._start, self._carrying = start, carrying
        self._flows_moved = False
        self.best = Checked(start, [], np.inf, ())

    def run(self) -> Checked:
        start = self._start
        self._rule_out_small_sizes(start)
        self.ranges.widen(start.size, 1, 2)
        self.ranges.widen(self._carrying, 1, 2)
        self.limits.learn_new_sizes(start)
        if all(map(self.ranges.may_stay, np.flatnonzero(self.space.free).tolist())):
            self._keep(start)
        far = self._descend(repairs=self.costs.aim == "least-change")
        if far and (self.best.offences or self.costs.aim == "least-cost"):
            self._begin_again(self._gentle(far[0]))
            self._descend()
            if self.costs.aim == "least-cost" and (self.best.offences or self.space.count <= _FEW):
                self._ease()
                self._begin_again([])
                self._descend()
        self._ease()
        self._soften()
        return self.best

    def _soften(self) -> None:
        """Cover that must be short in a dip is short by little, though less would be cheaper."""
        if not self.best.offences or not (steps := self.limits.lesser_misses(self.best.design)):
            return
        self.limits.imposed = [*self.best.imposed, *steps]
        found = self._checked(self.solve())
        if {item[:3] for item in found.offences} <= {item[:3] for item in self.best.offences}:
            self.best = found._replace(imposed=self.best.imposed)
        self.limits.imposed = list(self.best.imposed)

    def hangs_on_repair(self) -> bool:
        """Whether the failures that are left may be the search's own doing, and not a conflict."""
        natures, left = self.limits.natures, self.best.offences
        sloped = any(natures[item.check].sloped for item in left)
        inexact = sloped or self._flows_moved or self.best.imposed or self._surprises(self.best)
        return bool(inexact) and all(map(self._repairer.can_reach, left))

    def _unscanned(self) -> list[int]:
        scanned = self.limits.of_kind(*_SCANNED)
        return [check for check in self.trials.wanted if check not in scanned]

    def _begin_again(self, imposed: list[Restriction]) -> None:
        self.limits.imposed = imposed
        self._scans.clear()
        self._repairer.forget()

    def _gentle(self, cause: Offence) -> list[Restriction]:
        """No pipe runs under pressure. A high grade line is then cured by laying a pipe deeper."""
        flow = self.trials.greatest_flow
        pipes = np.flatnonzero(self.space.free & self.space.gravity & (flow > 0)).tolist()
        return [Restriction(x, cause.check, cause.grade, carries=1.02 * flow[x]) for x in pipes]

    def _descend(self, repairs: bool = True) -> list[Offence]:
        """Gives back the failures that first called for a repair."""
        far: list[Offence] = []
        fresh, widened, idle, least = 0, False, 0, np.inf
        for _ in range(_ROUNDS):
            design = self.solve()
            if self.ranges.widen(design.size):
                self.limits.learn_new_sizes(design)
                continue
            found = self._keep(design)
            if self.trials.hold(design) and fresh < _FRESH_FLOWS:
                fresh, self._flows_moved = fresh + 1, True
                free = np.flatnonzero(self.space.free).tolist()
                self.limits.learn_again(design, self.limits.of_kind(Kind.SLOPE), free, forget=True)
                continue
            surprises = self._surprises(found)
            if self._scan_again(design, surprises):
                continue
            sloped = [x for x in found.offences if self.limits.natures[x.check].sloped]
            curable = [x for x in dict.fromkeys(surprises + sloped) if self._repairer.can_reach(x)]
            curable = self._not_backed_up(found, surprises, curable)
            far = far or curable
            if curable and not repairs:
                break
            idle, least = (0, found.score) if found.score < least else (idle + 1, least)
            if idle < _PATIENCE and self._repair(design, curable):
                continue
            if not found.offences or widened:
                break
            widened = True
            self.ranges.widen(design.size, 2, 4)
            self.ranges.depth = self.ranges.depth_needed(design)
            self.limits.learn_new_sizes(design)
        return far

    def solve(self) -> Design:
        return self.program.solve(self.limits.choices())

    def _rule_out_small_sizes(self, design: Design) -> None:
        space, checks = self.space, self.limits.of_kind(Kind.SLOPE)
        free = np.flatnonzero(space.free_size).tolist()
        if not checks or not free:
            return
        counts = [space.sizes(pipe).size for pipe in free]
        pipes, sizes = np.repeat(free, counts), np.concatenate([space.sizes(x) for x in free])
        failing = always_failing(Scanner(self.trials, design, checks), space, design, pipes, sizes)
        for pipe, own in zip(free, np.split(failing, np.cumsum(counts)[:-1]), strict=True):
            self.ranges.rule_out(pipe, int(own.argmin()))

    def _checked(self, design: Design) -> Checked:
        progress.report("Checking a design")
        checks = self.trials.wanted
        answers = self.trials.ask(design.repeated(1), checks, held=False)
        grade, margin = answers.grade[:, 0], answers.margin[:, 0]
        offences = [
            Offence(checks[at], int(place), int(grade[at, place]), float(margin[at, place]))
            for at, place in zip(*np.nonzero(grade), strict=True)
        ]
        weight = sum(self.limits.weight(item.check, item.grade) for item in offences)
        score = weight + self.limits.standing_charge(design) + self.costs.of_design(design)
        return Checked(design, offences, score, tuple(self.limits.imposed))

    def _keep(self, design: Design) -> Checked:
        found = self._checked(design)
        if found.score < self.best.score:
            self.best = found
        return found

    def _surprises(self, found: Checked) -> list[Offence]:
        """The failures that the bands did not foretell."""
        foreseen = self.limits.foreseen(found.design)
        return [
            item
            for item in found.offences
            if not any((item.check, pipe) in foreseen for pipe in self.blamed(item))
        ]

    def _not_backed_up(
        self, found: Checked, surprises: list[Offence], curable: list[Offence]
    ) -> list[Offence]:
        """Less those above a pipe that must be overloaded. In a large network they are let be."""
        space, natures = self.space, self.limits.natures
        if space.count <= _FEW:
            return curable
        drowned = np.zeros(space.count, bool)
        for item in set(found.offences).difference(surprises):
            if self.trials.is_base(item.check) and natures[item.check].kind == Kind.SLOPE:
                drowned[self.blamed(item)] |= item.grade >= FAILED
        for pipe in space.order if drowned.any() else ():
            drowned[pipe] |= space.below[pipe] >= 0 and drowned[space.below[pipe]]
        return [item for item in curable if not drowned[self.blamed(item)].any()]

    def blamed(self, offence: Offence) -> list[int]:
        own = self.limits.natures[offence.check].kind in (Kind.SLOPE, Kind.LEVEL)
        on_pipe = offence.place < self.space.count
        return [offence.place] if own and on_pipe else self.space.around(offence.place)

    def _scan_again(self, design: Design, surprises: list[Offence]) -> bool:
        limits, space = self.limits, self.space
        unknown = {x.check for x in surprises if limits.natures[x.check].kind == Kind.NONE}
        if unknown := {check for check in unknown if not self._scans[check, -1]}:
            self._scans.update((check, -1) for check in unknown)
            limits.natures |= natures(self.trials, design, sorted(unknown))
        scanned = set(limits.of_kind(*_SCANNED))
        again = [x for x in surprises if x.check in scanned and self._scans[x[:2]] < _SCANS]
        again = [x for x in again if space.free[self.blamed(x)].any()]
        if not again:
            return False
        self._scans.update(item[:2] for item in again)
        if unknown & scanned:
            limits.learn_again(design, unknown, np.flatnonzero(space.free).tolist(), forget=True)
        pipes = {pipe for item in again for pipe in self.blamed(item)}
        limits.learn_again(design, {item.check for item in again}, pipes, forget=False)
        foreseen, learned = limits.foreseen(design), False
        for item in again:
            if not any((item.check, pipe) in foreseen for pipe in self.blamed(item)):
                self._scans[item[:2]] = _SCANS
                continue
            learned = True
            if limits.natures[item.check].kind == Kind.SLOPE:
                limits.widen_bands(item.check, item.place, 0.005 * (self._scans[item[:2]] - 1) ** 2)
        return learned

    def _repair(self, design: Design, surprises: list[Offence]) -> bool:
        sloped = any(self.limits.natures[item.check].sloped for item in surprises)
        found = self._repairer.restrictions(design, surprises, sloped) if surprises else []
        older = [x for x in self.limits.imposed if not any(map(x.contradicts, found))]
        self.limits.imposed = older + found
        sizes = design.size.copy()
        for item in found:
            sizes[item.pipe] = np.clip(sizes[item.pipe], item.smallest, item.largest)
        if self.ranges.widen(sizes):
            self.limits.learn_new_sizes(design)
        return bool(found)

    def _ease(self) -> None:
        """Lifts each repair in turn, or eases it by one size, if the design is then better."""
        limits = self.limits
        limits.imposed = list(self.best.imposed)
        waiting = limits.imposed[:]
        for _ in range(_ROWS_TO_EASE // self.space.count):
            if not waiting:
                break
            item, kept, before = waiting.pop(0), limits.imposed, self.best
            smaller = [x for x in self.ranges.sizes(item.pipe) if x < item.smallest - SAME]
            eased = (
                [item._replace(smallest=smaller[-1])]
                if len(smaller) > 1 and item.smallest and not item.bands
                else []
            )
            limits.imposed = [other for other in kept if other != item] + eased
            design = self.solve()
            if design.differs(before.design).any():
                self._keep(design)
                if self.best is before:
                    limits.imposed = kept
                    continue
            waiting += eased
        self.best = self.best._replace(imposed=tuple(limits.imposed))
