"""Friction in force mains, and the operating points of the stations that pump into them.

Many cases are solved at once: an array of flows or heads has a last axis with one entry a source.
"""

from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Flags, Floats, Rows

HAZEN_WILLIAMS_EXPONENT = 1 / 0.54
_MOST_STEPS = 100
_SETTLED = 1e-8  # ft
_NUDGE = 1e-7  # ft or cfs, to find a slope
_STEP_SIZES = 0.5 ** np.arange(16)
_BATCH = 2_000_000  # values held at once


def hazen_williams_slope(velocity: Floats, hydraulic_radius: Floats, c: Floats) -> Floats:
    """The friction slope S in V = 1.318 C R^0.63 S^0.54 (EMWD Master Plan, 3A.4.1.5).

    It holds for water in turbulent flow through a full pipe.

    >>> hazen_williams_slope(np.array(1.40), np.array(1 / 12), np.array(100)).round(4)  # FlowMaster
    np.float64(0.004)
    """
    return np.asarray((velocity / (1.318 * c * hydraulic_radius**0.63)) ** HAZEN_WILLIAMS_EXPONENT)


class Running(IntEnum):
    """What a source puts into its main."""

    OFF = 0
    INFLOW = 1  # what flows into it
    FIRM = 2  # the least with one pump out
    DUTY = 3  # the most with one pump on standby, or its only pump
    ALL = 4


class Main(NamedTuple):
    """A force main between two numbered nodes; `down` is None where it discharges.

    It loses `resistance` Q^`exponent` to friction. `start` and `end` are the levels that water must
    reach at its two ends, or -inf. It carries `share` of its node's flow, or its `given_flow`.
    A wet well that covers its end lowers that level by `drawdown` in each cycle.
    """

    up: int
    down: int | None
    share: float
    resistance: float
    exponent: float
    start: float
    end: float
    given_flow: float
    drawdown: float = 0


class Source(NamedTuple):
    """A station, or another flow into a main. A pump is a rated flow, or rows of (flow, head).

    `level` is the wet well's. It or the `static_head` may be NaN. The pumps start `rise` above it.
    If the static head `is_doubted`, it does not lessen the most that they deliver.
    """

    node: int
    inflow: float
    level: float
    static_head: float
    rated: tuple[float, ...] = ()
    curves: tuple[Floats, ...] = ()
    rise: float = 0
    is_doubted: bool = False

    def flow(self, head: Floats, running: Rows, beyond: bool | None = None) -> Floats:
        """What it delivers against a head. Pumps in parallel share one head, and add their flows.

        Curves are read along straight lines, and are level past their ends. With `beyond`, a pump
        past its curve gives the most that it could if True, and the least if False.
        """
        if not (self.rated or self.curves):
            return np.where(running == Running.OFF, 0, self.inflow + np.zeros(head.shape))
        each = [np.full(head.shape, flow) for flow in self.rated]
        for curve in self.curves:
            flows, heads = curve[::-1].T
            low, high = np.inf if beyond else None, 0 if beyond is False else None
            each.append(np.interp(head, heads, flows, low, high))
        ranked = np.sort(each, axis=0)
        duty = ranked[min(1, len(each) - 1) :].sum(axis=0)
        choices = (0, self.inflow, ranked[:-1].sum(axis=0), duty, ranked.sum(axis=0))
        return np.asarray(np.choose(running, choices))


class Operation(NamedTuple):
    """Each source's flow and head, a row a case. What is not known is NaN."""

    flow: Floats
    head: Floats
    converged: Flags


class PumpedSystem(NamedTuple):
    """Force mains that are joined, in the order of the flow, and all that feeds them.

    A case is worked for the `most` flow or for the least. Where a main forks, the most is found
    against the branch that needs less head and the least against the other. A main's given flow
    holds pumps back only in the search for the least. The most is found at the least lift of the
    wet wells' cycles.
    """

    mains: list[Main]
    sources: list[Source]

    @property
    def likeness(self) -> str:
        """The same for two systems that differ only in the numbers of their nodes."""
        nodes: dict[int | None, int] = {None: 0}

        def own(node: int | None) -> int:
            return nodes.setdefault(node, len(nodes))

        mains = [(own(main.up), own(main.down), *main[2:]) for main in self.mains]
        sources = [
            (own(item.node), *item._replace(curves=tuple(x.tolist() for x in item.curves))[1:])
            for item in self.sources
        ]
        return repr((mains, sources))

    def carried(self, flows: Floats, most: Flags) -> list[Floats]:
        """The flow in each main."""
        at_node = {source.node: flows[..., at] for at, source in enumerate(self.sources)}
        carried = []
        for main in self.mains:
            flow = main.share * at_node.get(main.up, np.zeros(flows.shape[:-1]))
            if main.given_flow:
                flow = np.where(most, flow, np.maximum(flow, main.given_flow))
            if main.down is not None:
                at_node[main.down] = at_node.get(main.down, 0) + flow
            carried.append(flow)
        return carried

    def heads(self, flows: Floats, most: Flags) -> Floats:
        """Each source's system head: static head plus friction, or more to pass a summit."""
        needs: dict[int, Floats] = {}  # the friction to the discharge, and the grade line
        for main, flow in zip(self.mains[::-1], self.carried(flows, most)[::-1], strict=True):
            if main.share == 0:
                continue
            loss = main.resistance * flow**main.exponent
            friction, grade = (0, -np.inf) if main.down is None else needs[main.down]
            end = main.end - most * main.drawdown
            grade = np.maximum(np.maximum(grade, end) + loss, main.start)
            need = np.array([friction + loss, grade])
            if (other := needs.get(main.up)) is not None:
                need = np.where(most, np.minimum(need, other), np.maximum(need, other))
            needs[main.up] = need
        heads = np.full(flows.shape, np.nan)
        for at, source in enumerate(self.sources):
            if source.node in needs:
                friction, grade = needs[source.node]
                stated = np.where(most & source.is_doubted, np.nan, source.static_head)
                head = np.fmax(stated + friction, grade - source.level)
                heads[..., at] = head - most * source.rise
        return np.where(np.isfinite(heads), heads, np.nan)

    def operate(self, running: Rows, most: Flags) -> Operation:
        """The operating points, at which every pump's head is its station's system head.

        A curve is never extended: where a pump runs off its curve, the flows of all the pumps with
        curves are unknown, for each depends on the others.
        """
        size = max(_BATCH // ((len(self.sources) + _STEP_SIZES.size) * (len(self.mains) + 1)), 1)
        with np.errstate(all="ignore"):
            batches = [
                self._operate(running[at : at + size], most[at : at + size])
                for at in range(0, most.size, size)
            ]
        return Operation(*map(np.concatenate, zip(*batches, strict=True)))

    def _flows(self, heads: Floats, running: Rows, beyond: bool | None = None) -> Floats:
        flows = [
            source.flow(heads[..., at], running[:, at], beyond)
            for at, source in enumerate(self.sources)
        ]
        return np.stack(flows, axis=-1)

    def _operate(self, running: Rows, most: Flags) -> Operation:
        # The flow of one pump with that pump out is known, whatever the head.
        spare = np.array([len(source.curves) + len(source.rated) > 1 for source in self.sources])
        curved = np.array([bool(source.curves) for source in self.sources])
        curved = curved & (running >= np.where(spare, Running.FIRM, Running.DUTY))

        def excess(heads: Floats) -> Floats:
            return np.where(curved, heads - self.heads(self._flows(heads, running), most), 0)

        def slopes(heads: Floats, found: Floats) -> Floats:
            flows, count = self._flows(heads, running), len(self.sources)
            nudged = flows + _NUDGE * np.eye(count)[:, None, :]
            system = (self.heads(nudged, most) - (heads - found)) / _NUDGE
            pumps = (self._flows(heads + _NUDGE, running) - flows) / _NUDGE
            both = np.where(curved[:, :, None], np.moveaxis(system, 0, -1) * pumps[:, None, :], 0)
            return np.asarray(np.eye(count) - np.nan_to_num(both))

        static = np.nan_to_num(self.heads(np.zeros(running.shape), most))
        heads, left = _newton(excess, slopes, static)
        low, high = (self._flows(heads, running, beyond) for beyond in (False, True))
        sound = (left <= _SETTLED) & ~(curved & (low != high)).any(axis=1)
        flows = np.where(curved & ~sound[:, None], np.nan, low)
        return Operation(flows, self.heads(flows, most), ~(left > _SETTLED))


def _newton(
    function: Callable[[Floats], Floats], slopes: Callable[[Floats, Floats], Floats], x: Floats
) -> tuple[Floats, Floats]:
    """For each row, a root by Newton's method and the error that is left.

    A pump curve has corners, so each step is cut to the size that leaves the least error.
    """
    found, rows = function(x), np.arange(x.shape[0])
    for _ in range(_MOST_STEPS):
        unsettled = np.abs(found).max(axis=1) > _SETTLED
        if not unsettled.any():
            break
        wanted = np.where(unsettled[:, None], found, 0)
        step = np.linalg.solve(slopes(x, found), wanted[:, :, None])[:, :, 0]
        trials = x - _STEP_SIZES[:, None, None] * step
        errors = function(trials)
        best = np.square(errors).sum(axis=2).argmin(axis=0)
        x, found = trials[best, rows], errors[best, rows]
    return x, np.abs(found).max(axis=1)
