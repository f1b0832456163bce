"""Newton's step toward the flows at which the outlets of each node stand at one level.

The step is taken on a linear model of the network, with rough losses at structures. It only steers:
whether the heads agree is judged on the whole water surface.
"""

from typing import NamedTuple

import numpy as np

from checker.hydraulics import varied
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.elimination import solve_sparse
from checker.hydraulics.reaches import Reaches
from checker.hydraulics.surface import Surface

_MORE_FLOW = 1.05
_MORE_DEPTH = 0.02  # ft
_LEAST_RISE = 1e-9  # ft
_LEAST_FLOW = 1e-3  # cfs
_LEAST_RESISTANCE = 1e-7  # ft for each cfs
_MOST_PASSES = 8
# A reach that carries nothing is tried at this velocity, in water at least this deep.
_PROBE_DEPTH, _PROBE_VELOCITY = 0.2, 2.0  # ft, ft/s


def heads(surface: Surface) -> Floats:
    """Each reach's subcritical grade line at its upstream end: its sill or backwater, if dry.

    The outlets of an access hole draw on its one energy level instead.
    """
    reaches = surface.reaches
    grade_line = reaches.invert_up + np.maximum(surface.depth_up, reaches.critical)
    return np.where(np.isnan(surface.drawn_from), grade_line, surface.drawn_from)


class Response(NamedTuple):
    """How some links answer a small change.

    `conductance` is the flow gained for each foot of head at the upstream end, and `passed` is the
    part of a rise at the downstream end that reaches the upstream end.
    """

    conductance: Floats
    passed: Floats

    @classmethod
    def of(cls, surface: Surface, rows: Rows, flow: Floats, spare: Floats) -> "Response":
        reaches, end = surface.reaches[rows], surface.depth_down[rows]
        held = end > reaches.critical * (1 + 1e-6)
        end = np.where(held, end, 0)
        wetted = reaches.state(np.maximum(surface.depth_up[rows], _PROBE_DEPTH)).area
        about = np.where(flow > 0, reaches.flow, wetted * _PROBE_VELOCITY)
        head = _head(reaches, about, end)
        still = np.maximum(reaches.invert_up, reaches.invert_down + end)
        chord = np.maximum(head - still, _LEAST_RISE) / about
        tangent = (_head(reaches, about * _MORE_FLOW, end) - head) / (about * (_MORE_FLOW - 1))
        # Over a dry sill the flow starts as the square of the head, which is slower than the chord.
        starts = (flow == 0) & (spare > 0) & (still == reaches.invert_up)
        chord = np.where(starts, chord * np.maximum(chord * about / spare, 1), chord)
        raised = (_head(reaches, about, end + _MORE_DEPTH) - head) / _MORE_DEPTH
        return cls(
            1 / np.where(flow > 0, np.maximum(tangent, chord / 10), chord),
            np.where(held, raised.clip(0, 1), 0),
        )


def _head(reaches: Reaches, flow: Floats, end_depth: Floats) -> Floats:
    columns = ("barrels", "n", "length", "invert_up", "invert_down", "bend_k", "full_k")
    tried = Reaches.of(reaches.sections, flow=flow, **{k: getattr(reaches, k) for k in columns})
    line = varied.backwater(tried, np.maximum(end_depth, tried.critical))
    return np.asarray(reaches.invert_up + line.depth[:, -1])


class Model(NamedTuple):
    """Some reaches, each with `spare` head to use up, and the `node_loss` at every node."""

    up: Rows
    down: Rows
    flow: Floats
    spare: Floats
    response: Response
    node_loss: Floats

    def flow_changes(self) -> Floats:
        """The changes that use up the spare heads, keep continuity and leave no flow negative."""
        shut = (self.flow == 0) & (self.spare < 0)
        for _ in range(_MOST_PASSES):
            change = self._changes(shut)
            after = self.flow + change
            most = np.full(self.node_loss.size, -np.inf)
            np.maximum.at(most, self.up, after)
            was, shut = shut, (after < 0) & (after < most[self.up])
            if (shut == was).all():
                break
        return np.maximum(change, -self.flow)

    def _changes(self, shut: Flags) -> Floats:
        """With some reaches emptied. Those are given the change that their heads ask for.

        A node is a link of its own, whose loss goes as the square of its flow. The level stays as
        it is at a node that none of the reaches leaves.
        """
        count, (conductance, passed) = self.node_loss.size, self.response
        nodes = np.unique(self.up)
        through = np.maximum(np.bincount(self.up, self.flow)[nodes], _LEAST_FLOW)
        up, down = np.append(self.up, nodes + count), np.append(self.down + count, nodes)
        resistance = np.maximum(2 * self.node_loss[nodes] / through, _LEAST_RESISTANCE)
        by_up = np.append(conductance * ~shut, 1 / resistance)
        by_down = -by_up * np.append(passed, np.ones(nodes.size))
        driven = np.append(np.where(shut, -self.flow, conductance * self.spare), 0 * through)

        drains = np.bincount(up, minlength=2 * count) > 0
        rows, columns = np.concatenate([up, up, down, down]), np.concatenate([up, down, up, down])
        values = np.concatenate([by_up, by_down, -by_up, -by_down])
        kept = drains[rows] & drains[columns]
        right = np.bincount(down, driven, 2 * count) - np.bincount(up, driven, 2 * count)
        rise = solve_sparse(rows[kept], columns[kept], values[kept], right.astype(float))
        return np.asarray(
            conductance * (self.spare + rise[self.up] - passed * rise[self.down + count])
        )
