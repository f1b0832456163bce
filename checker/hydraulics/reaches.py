"""Prismatic reaches that each carry a steady flow, and the state of that flow at a depth."""

from dataclasses import dataclass, fields
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import GRAVITY, MANNING, Flags, Floats, Rows
from checker.hydraulics.roots import rising_depth, rising_root
from checker.hydraulics.sections import Sections
from checker.hydraulics.uniform import critical_depth, depth_of_most_conveyance

_TRICKLE = 1e-6  # cfs: stands for no flow, so that still water needs no case of its own


class State(NamedTuple):
    """For all barrels together. `force` is pressure plus momentum, over unit weight."""

    area: Floats
    velocity_head: Floats
    friction_slope: Floats
    force: Floats


def beside(values: Floats | Flags, depth: Floats) -> np.ndarray:
    """A value for each reach, shaped to combine with one depth or a row of depths for each."""
    return values[:, None] if depth.ndim == 2 else values


@dataclass(frozen=True)
class Reaches:
    """A row for each reach.

    Minor losses are spread along a reach: `bend_k` at any depth, and `full_k` only where it flows
    full. `normal` is the lower depth at which losses match the slope, or NaN if there is none.
    """

    sections: Sections
    barrels: Floats
    flow: Floats
    n: Floats
    length: Floats
    invert_up: Floats
    invert_down: Floats
    bend_k: Floats
    full_k: Floats
    critical: Floats
    normal: Floats

    @classmethod
    def of(cls, sections: Sections, **columns: Floats) -> "Reaches":
        """Reaches from every column but `critical` and `normal`, which are solved for."""
        columns["flow"] = np.maximum(columns["flow"], _TRICKLE)
        critical = critical_depth(sections, columns["flow"] / columns["barrels"])
        draft = cls(sections, **columns, critical=critical, normal=critical)

        def ease(depth: Floats) -> Floats:
            return 1 / draft.loss_slope(draft.state(depth))

        with np.errstate(all="ignore"):
            top, target = depth_of_most_conveyance(sections), 1 / draft.slope
            target = np.where((draft.slope > 0) & (ease(top) >= target), target, np.nan)
        return cls(sections, **columns, critical=critical, normal=rising_depth(ease, target, top))

    def __getitem__(self, rows: Rows | Flags) -> "Reaches":
        return Reaches(*[column[rows] for column in _COLUMNS(self)])

    @property
    def slope(self) -> Floats:
        return (self.invert_up - self.invert_down) / self.length

    def state(self, depth: Floats) -> State:
        water = self.sections.at(depth)
        barrels, flow, roughness = self.barrels, self.flow, self.n / MANNING
        if depth.ndim == 2:
            barrels, flow, roughness = barrels[:, None], flow[:, None], roughness[:, None]
        area = water.area * barrels
        velocity = flow / area
        radius = water.area / water.perimeter
        return State(
            area,
            velocity * velocity / (2 * GRAVITY),
            (velocity * roughness) ** 2 / (radius * np.cbrt(radius)),
            water.moment * barrels + flow / GRAVITY * velocity,
        )

    def loss_slope(self, state: State) -> Floats:
        """The fall of the energy line per foot, with a free surface."""
        spread = beside(self.bend_k / self.length, state.area)
        return np.asarray(state.friction_slope + spread * state.velocity_head)

    def fast_depth(self, energy: Floats) -> Floats:
        """The supercritical depth with a specific energy, or critical if that is too little."""
        return rising_depth(
            lambda y: 1 / (y + self.state(y).velocity_head),
            1 / np.maximum(energy, 1e-9),
            self.critical,
        )

    def sequent(self, depth: Floats) -> Floats:
        """The depth, or pressure head, that a supercritical `depth` would jump to."""
        force = self.state(depth).force
        # Each foot above critical depth adds at least the critical area to the pressure.
        top = self.critical + force / self.state(self.critical).area
        after = rising_root(lambda y: self.state(y).force - force, self.critical, top)
        return np.where(depth < self.critical, after, depth)


_COLUMNS = attrgetter(*(field.name for field in fields(Reaches)))
