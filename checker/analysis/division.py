"""Dividing the flow between outlets that have no share, so that their heads agree.

Flows rest on shares and the water surface on flows, so the whole analysis is repeated with trial
shares. Parts of a network that cannot affect each other settle each on its own, and so a site gives
the same answer alone as beside its variants.
"""

from collections import deque
from collections.abc import Callable
from typing import Protocol

import numpy as np

from checker.analysis.design_flows import DesignFlows
from checker.analysis.grade_lines import GradeLines
from checker.analysis.layout import Layout
from checker.flows.network import Division
from checker.flows.routing import NO_LOAD, NO_SHARE
from checker.hydraulics.constants import Flags, Floats
from checker.hydraulics.division import Model, Response, heads
from criteria.columns import Missing, any_missing, merge_missing

_UNSETTLED = f"{NO_SHARE} (no division was found at which the outlets' heads agree)"
_AGREED = 0.001  # ft
_NEARLY_AGREED = 0.02  # ft. This is accepted of a division that comes no closer.
_SETTLED = 1e-4  # of a node's flow
_LEAST_FLOW = 1e-5  # cfs
_BRACKET = 0.005  # of a node's flow: how closely a leap in a head must be found
_CLOSING = 0.005  # An outlet that is running dry is shut once it has less of the flow than this.
_PATIENCE = 12  # trials that bring the heads no closer
_MOST_TRIALS = 40


class Trial(Protocol):
    """An analysis with trial shares."""

    @property
    def flows(self) -> DesignFlows: ...

    @property
    def grades(self) -> GradeLines: ...


def open_outlets(layout: Layout) -> Flags:
    """The gravity outlets whose shares are left to be found."""
    network = layout.network
    unstated = np.isnan(network.stated_share)
    if not unstated.any():
        return unstated
    takes_rest = network.at_nodes(network.up, unstated & ~layout.conduits.has("flow")) > 0
    # Heads do not tell which outlet of a station its pumps fill.
    drains = (network.at_nodes(network.up, layout.pumped) == 0) & ~layout.lifts_to_gravity
    return np.asarray(unstated & (takes_rest & drains)[network.up] & ~network.unordered)


def divide(
    layout: Layout, outlets: Flags, fixed: Flags, tried: Callable[[Division], Trial]
) -> Division:
    """The shares of some `outlets`. Those that are `fixed` take their given flows first."""
    with np.errstate(all="ignore"):
        return _Search(layout, outlets, fixed).run(tried)


class _Search:
    """`weight` divides, among a node's `free` outlets, what the stated and `taken` shares leave."""

    def __init__(self, layout: Layout, outlets: Flags, fixed: Flags) -> None:
        self.layout, self.network, self.outlets = layout, layout.network, outlets
        self.fixed, self.free = outlets & fixed, outlets & ~fixed
        self.contested = self.free & (self._at_node(self.free) > 1)
        stated = np.where(outlets, 0, np.nan_to_num(self.network.stated_share))
        self.unstated = np.maximum(1 - self._at_node(stated), 0)
        self.below = self.network.below(outlets)
        self.part = self.network.parts(self.below)[self.network.up]
        self.weight, self.taken = self._first_guess(), np.zeros(outlets.size)
        self.last_step, self.relaxation = np.zeros(outlets.size), np.ones(outlets.size)
        self.was_shut = np.zeros(outlets.size, dtype=bool)
        self.recent: deque[tuple[Floats, Floats]] = deque(maxlen=_PATIENCE)
        self.missing: Missing = {}
        self.trials = 0

    def _highest(self, values: Floats) -> Floats:
        return self.network.highest(self.network.up, values)[self.network.up]

    def _at_node(self, values: Floats | Flags) -> Floats:
        """For each conduit, the sum over all that leave its upstream node."""
        return self.network.at_nodes(self.network.up, values)[self.network.up]

    def _worst_in_part(self, values: Floats) -> Floats:
        worst = np.zeros(self.network.node_count)
        np.fmax.at(worst, self.part[self.outlets], values[self.outlets])
        return worst[self.part]

    def _normalised(self, weight: Floats) -> Floats:
        weight = np.where(self.free, weight, 0)
        return np.where(self.free, weight / self._at_node(weight), 0)

    def _first_guess(self) -> Floats:
        """As between drowned pipes: by conveyance, over the root of the length."""
        layout = self.layout
        section = layout.sections.at(np.nan_to_num(layout.height.floats, nan=1))
        guess = section.conveyance_factor() * layout.barrels / np.sqrt(layout.length.floats)
        guess = np.where(np.isfinite(self._at_node(guess * self.free)), guess, 1)
        return self._normalised(guess * np.where(layout.perched, 0.05, 1))

    def _shares(self) -> Floats:
        rest = np.maximum(self.unstated - self._at_node(self.taken), 0)
        return np.where(self.free, self.weight * rest, self.taken)

    def _division(self, share: Floats) -> Division:
        known = self.outlets & ~any_missing(self.missing, share.size)
        return Division(
            self.outlets, np.where(known, share, np.nan), dict(self.missing), self.trials
        )

    def run(self, tried: Callable[[Division], Trial]) -> Division:
        size = self.outlets.size
        best, least, waited = self._shares(), np.full(size, np.inf), np.zeros(size)
        going = self.outlets.copy()
        for _ in range(_MOST_TRIALS):
            share = np.where(going, self._shares(), best)
            self.trials += 1
            trial = tried(self._division(share))
            # A node that cannot be divided leaves others unknown, which the next trial shows.
            upset = self._worst_in_part(self._give_up(trial, going).astype(float)) > 0
            going &= ~any_missing(self.missing, size)
            if (judged := going & ~upset).any():
                apart, moved = map(self._worst_in_part, self._advance(trial, judged))
                settled = judged & (apart < _AGREED) & (moved < _SETTLED)
                closer = judged & (apart < least)
                waited = np.where(apart < 0.9 * least, 0, waited + judged)
                best = np.where(closer | settled, share, best)
                least = np.where(closer, apart, least)
                going &= ~settled & (waited < np.where(least <= _NEARLY_AGREED, 4, _PATIENCE))
            least[upset] = np.inf
            if not going.any():
                break
        failed = self.outlets & ~any_missing(self.missing, size) & (least > _NEARLY_AGREED)
        self.missing = merge_missing(self.missing, {_UNSETTLED: failed})
        return self._division(best)

    def _give_up(self, trial: Trial, going: Flags) -> Flags:
        """Notes why some nodes cannot be divided, and gives their outlets."""
        loaded = going & ~trial.flows.flow.missing.get(NO_LOAD, np.zeros_like(going))
        lacks = merge_missing(trial.flows.flow.missing, within=loaded & self.free)
        contested = loaded & self.contested & ~any_missing(lacks, going.size)
        if contested.any():
            lacks = merge_missing(lacks, merge_missing(trial.grades.missing, within=contested))
        if not lacks and contested.any():
            lacks = merge_missing(trial.grades.solved.missing, within=contested)
        for why, rows in lacks.items():
            reason = NO_SHARE if NO_SHARE in why else f"{NO_SHARE} (or, to work it out, {why})"
            self.missing = merge_missing(
                self.missing, {reason: self.outlets & (self._at_node(rows) > 0)}
            )
        return going & any_missing(self.missing, going.size)

    def _advance(self, trial: Trial, rows: Flags) -> tuple[Floats, Floats]:
        """Moves some outlets' shares on. Gives how far their heads were apart, and the step."""
        flow = np.nan_to_num(trial.flows.flow.floats)
        apart, moved = np.zeros((2, rows.size))
        if (fixed := rows & self.fixed).any():
            arriving = trial.flows.routed.nodes.floats[self.network.up]
            taken = np.where(fixed & (flow > 0), np.fmin(flow / arriving, 1), 0)
            taken *= np.fmin(self.unstated / self._at_node(taken), 1)
            # A share that still moves counts as heads far apart, and the less so as it settles.
            moving = np.abs(taken - self.taken) / (_SETTLED / 100)
            apart = np.where(fixed & (moving > 1), moving, 0)
            self.taken = np.where(fixed, taken, self.taken)
        if not (running := rows & self.contested & (self.unstated > 0)).any():
            return apart, moved
        head, wet = trial.grades.heads, running & (flow > 0)
        running &= np.isfinite(self._at_node(np.where(running, head, 0)))
        level = self._at_node(np.where(wet, head * flow, 0)) / self._at_node(flow * wet)
        level = np.where(np.isnan(level), -self._highest(np.where(running, -head, np.nan)), level)
        spare = np.where(running, level - head, 0)
        apart += self._apart(flow, np.where(flow > 0, spare, np.maximum(spare, 0)))
        if running.any():
            step = np.where(running, self._newton(trial, flow, running, spare), 0)
            moved = np.nan_to_num(np.abs(step) / np.maximum(self._at_node(flow), _LEAST_FLOW))
            self._move(flow, step, running)
        return apart, moved

    def _apart(self, flow: Floats, spare: Floats) -> Floats:
        """How far the heads at each outlet's node are from agreeing.

        A head can leap with next to no change of flow, as when a pipe seals and so conveys less.
        If it leaps across the level, no flow makes the heads agree, and the flow at the leap holds.
        """
        total, lowest, highest = self._at_node(flow), spare, spare
        near = np.minimum(10 * flow + total / 10, total) * _BRACKET + _LEAST_FLOW
        for earlier, its_spare in self.recent:
            close = self._worst_in_part(np.abs(flow - earlier) / near) < 1
            lowest = np.where(close, np.minimum(lowest, its_spare), lowest)
            highest = np.where(close, np.maximum(highest, its_spare), highest)
        self.recent.append((flow, spare))
        left = self._highest(np.maximum(lowest, 0)) + self._highest(np.maximum(-highest, 0))
        apart = self._highest(spare) + self._highest(-spare)
        return np.where(left < _NEARLY_AGREED / 2, np.minimum(apart, _NEARLY_AGREED), apart)

    def _newton(self, trial: Trial, flow: Floats, running: Flags, spare: Floats) -> Floats:
        """The changes of flow at which the heads would agree, were the network linear."""
        network, surface = self.network, trial.grades.surface
        responds = self.below & (self._worst_in_part(running.astype(float)) > 0)
        responds &= np.isfinite(surface.depth_up) & ~(trial.flows.given.rows & ~self.free)
        shared = np.nan_to_num(trial.grades.layout.network.share) > 0
        rows = np.flatnonzero(responds & np.where(self._at_node(running) > 0, running, shared))
        highest = network.highest(network.up, np.where(flow > 0, trial.grades.heads, np.nan))
        response = Response.of(surface, rows, flow[rows], spare[rows])
        # The pool at a culvert's entrance stands over its grade line as the square of the flow.
        if (pool := (trial.grades.heads - heads(surface))[rows]).any():
            rise = np.where(flow[rows] > 0, 2 * pool / flow[rows], 0)
            response = response._replace(conductance=1 / (1 / response.conductance + rise))
        model = Model(
            network.up[rows],
            network.down[rows],
            flow[rows],
            spare[rows],
            response,
            np.fmax(surface.level - highest, 0),
        )
        change = np.zeros(flow.size)
        change[rows] = model.flow_changes()
        return np.nan_to_num(change)

    def _move(self, flow: Floats, step: Floats, running: Flags) -> None:
        """Aitken's relaxation: the last two steps in a part show how far the model is out."""
        turn = np.where(running, step - self.last_step, 0)
        along, across = (
            np.bincount(self.part, values)[self.part] for values in (self.last_step * turn, turn**2)
        )
        relaxation = np.where(along < 0, -along / across, 2) * self.relaxation
        relaxation = relaxation.clip(self.relaxation / 4, np.minimum(2 * self.relaxation, 1))
        self.relaxation = np.where(running, relaxation, self.relaxation)
        self.last_step = np.where(running, step, self.last_step)
        after, total = flow + self.relaxation * step, self._at_node(flow * self.free)
        after = np.where(after > 0, after, flow + step)
        # From above, Newton's step overshoots a small flow over a sill, so an outlet that has had
        # to open again is not shut at once.
        closing = flow + step <= 0
        after = np.where(
            closing,
            np.where((flow < _CLOSING * total) | ~self.was_shut, 0, np.maximum(after, flow / 10)),
            after,
        )
        self.was_shut |= closing & (flow > 0)
        # A peak flow is not in proportion to its share, so each share is scaled by its own flow.
        scale = np.where(flow > 0, self.weight / flow, 1 / np.where(total > 0, total, 1))
        weight = self._normalised(after * scale)
        sound = running & np.isfinite(weight) & (self._at_node(after * running) > _LEAST_FLOW)
        self.weight = np.where(sound, weight, self.weight)
