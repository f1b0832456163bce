"""Prismatic reaches that each carry a steady flow, and the state of that flow at a depth."""

from dataclasses import dataclass, fields
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from checker.hydraulics import equations
from checker.hydraulics.blending import ramp
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.roots import rising_depth, rising_root
from checker.hydraulics.sections import Sections
from checker.hydraulics.uniform import critical_depth, depth_of_most_conveyance

_TRICKLE = 1e-6  # cfs. It replaces a flow of zero, so that still water is solved like any flow.


class State(NamedTuple):
    """The flow at one depth, in all barrels together."""

    area: Floats
    velocity_head: Floats
    friction_slope: Floats
    specific_force: Floats


def beside(values: Floats | Flags, depth: Floats) -> np.ndarray:
    """A value for each reach, shaped to combine with one depth or a row of depths for each."""
    return values[:, None] if depth.ndim == 2 else values


@dataclass(eq=False, repr=False)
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

        def run_per_foot_lost(depth: Floats) -> Floats:
            return 1 / draft.loss_slope(draft.state(depth))

        with np.errstate(all="ignore"):
            top, target = depth_of_most_conveyance(sections), 1 / draft.slope
            has_normal_depth = (draft.slope > 0) & (run_per_foot_lost(top) >= target)
        normal = rising_depth(run_per_foot_lost, np.where(has_normal_depth, target, np.nan), top)
        return cls(sections, **columns, critical=critical, normal=normal)

    def __getitem__(self, rows: Rows | Flags | slice) -> "Reaches":
        if isinstance(rows, np.ndarray) and rows.dtype == bool:
            rows = np.flatnonzero(rows)  # once, and not for each column
        return Reaches(*[column[rows] for column in _COLUMNS(self)])

    @cached_property
    def slope(self) -> Floats:
        return (self.invert_up - self.invert_down) / self.length

    @cached_property
    def full(self) -> State:
        """A closed reach flowing full, with no pressure at its soffit; NaN for an open one."""
        sections = self.sections
        return self.state(np.where(sections.closed, np.nextafter(sections.soffit, np.inf), np.nan))

    def state(self, depth: Floats) -> State:
        water = self.sections.at(depth)
        barrels, flow, n = self.barrels, self.flow, self.n
        if depth.ndim == 2:
            barrels, flow, n = barrels[:, None], flow[:, None], n[:, None]
        area = water.area * barrels
        velocity = flow / area
        return State(
            area,
            equations.velocity_head(velocity),
            equations.friction_slope(velocity, water.area / water.perimeter, n),
            equations.specific_force(flow, area, water.moment * barrels),
        )

    def area(self, depth: Floats) -> Floats:
        """That of `state`, without the cost of the rest."""
        return np.asarray(self.sections.area(depth) * beside(self.barrels, depth))

    def velocity_head(self, depth: Floats) -> Floats:
        return equations.velocity_head(beside(self.flow, depth) / self.area(depth))

    def froude(self, depth: Floats) -> Floats:
        """At one depth for each reach."""
        water = self.sections.at(depth)
        velocity = self.flow / self.barrels / water.area
        return equations.froude_number(velocity, water.area, water.top_width)

    def specific_energy(self, depth: Floats) -> Floats:
        return depth + self.velocity_head(depth)

    def fullness(self, depth: Floats) -> Floats:
        """How nearly a closed reach flows full: 0 up to nine tenths of its height, and then to 1.

        A reach at critical depth discharges freely, so the rise starts no lower than that.
        """
        soffit = beside(self.sections.soffit, depth)
        free = np.minimum(np.maximum(beside(self.critical, depth) / soffit, 0.9), 0.99)
        return ramp((depth / soffit - free) / (1 - free))

    def loss_slope(self, state: State) -> Floats:
        """The fall of the energy line per foot, with a free surface."""
        if not np.count_nonzero(self.bend_k):
            return state.friction_slope
        spread = beside(self.bend_k / self.length, state.area)
        return np.asarray(state.friction_slope + spread * state.velocity_head)

    def supercritical_depth(self, energy: Floats) -> Floats:
        """The supercritical depth with a specific energy, or critical if that is too little."""
        return rising_depth(
            lambda y: 1 / self.specific_energy(y),
            1 / np.maximum(energy, 1e-9),
            self.critical,
        )

    def sequent(self, depth: Floats) -> Floats:
        """The depth, or pressure head, that a supercritical `depth` would jump to."""
        force = self.state(depth).specific_force
        # Each foot above critical depth adds at least the critical area to the pressure.
        top = self.critical + force / self.state(self.critical).area
        after = rising_root(lambda y: self.state(y).specific_force - force, self.critical, top)
        return np.where(depth < self.critical, after, depth)


_COLUMNS = attrgetter(*(field.name for field in fields(Reaches)))
