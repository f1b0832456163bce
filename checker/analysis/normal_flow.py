"""Each conduit on its own at its design flow: uniform if it drains, full if it is pumped."""

from functools import cached_property

import numpy as np

from checker.analysis.design_flows import DesignFlows
from checker.analysis.layout import Layout
from checker.hydraulics import uniform
from checker.hydraulics.constants import Floats
from checker.hydraulics.equations import friction_slope
from criteria.columns import Column, choose
from criteria.logic import calculate

_NO_FALL = "a slope that falls (there is no normal depth)"


class NormalFlow:
    def __init__(self, layout: Layout, flows: DesignFlows, n: Column) -> None:
        self.layout = layout
        self.flows = flows
        self.n = n
        self._sized = Column(layout.barrels, layout.missing_size)

    def _gravity(self, values: Floats, otherwise: str, *inputs: Column) -> Column:
        """Values that only a gravity conduit has, unknown where an input is."""
        known = Column.numbers(values, otherwise, *(column.missing for column in inputs))
        none = Column.numbers(np.full(values.size, np.nan), "a gravity pipe")
        return choose(self.layout.pumped, none, known)

    def _at_normal_depth(self, values: Floats, otherwise: str = _NO_FALL) -> Column:
        layout = self.layout
        level = Column.of(values, {_NO_FALL: layout.slope.floats <= 0})
        inputs = (self._sized, layout.slope, self.n, self.flows.flow, level)
        return self._gravity(values, otherwise, *inputs)

    @cached_property
    def _capacity(self) -> uniform.Capacity:
        return uniform.capacity(self.layout.sections, self.layout.slope.floats, self.n.floats)

    @cached_property
    def _uniform(self) -> uniform.UniformFlow:
        layout, flow = self.layout, self.flows.flow.floats / self.layout.barrels
        return uniform.uniform_flow(layout.sections, flow, layout.slope.floats, self.n.floats)

    def _of_section(self, values: Floats) -> Column:
        layout = self.layout
        return self._gravity(values * layout.barrels, "height", self._sized, layout.slope, self.n)

    @cached_property
    def full_flow(self) -> Column:
        return self._of_section(np.where(self.layout.closed, self._capacity.full, self._bank_full))

    @cached_property
    def max_flow(self) -> Column:
        return self._of_section(np.where(self.layout.closed, self._capacity.most, self._bank_full))

    @cached_property
    def _bank_full(self) -> Floats:
        layout = self.layout
        return uniform.flow_at(
            layout.sections, layout.height.floats, layout.slope.floats, self.n.floats
        )

    @cached_property
    def full_friction_slope(self) -> Column:
        layout, flow = self.layout, self.flows.flow
        full = layout.sections.full
        velocity = flow.floats / layout.barrels / full.area
        slope = friction_slope(velocity, full.area / full.perimeter, self.n.floats)
        return self._gravity(slope, "a closed section", self._sized, self.n, flow)

    @cached_property
    def depth(self) -> Column:
        return self._at_normal_depth(self._uniform.depth)

    @cached_property
    def depth_ratio(self) -> Column:
        return calculate(np.divide, self.depth, self.layout.height)

    @cached_property
    def full_velocity(self) -> Column:
        return calculate(np.divide, self.flows.flow, self.layout.full_area)

    @cached_property
    def velocity(self) -> Column:
        draining = self._at_normal_depth(self._uniform.velocity)
        return choose(self.layout.pumped, self.full_velocity, draining)

    @cached_property
    def froude(self) -> Column:
        return self._at_normal_depth(self._uniform.froude, "a free surface (the pipe runs full)")

    @cached_property
    def critical_depth(self) -> Column:
        layout, flow = self.layout, self.flows.flow
        depth = uniform.critical_depth(layout.sections, flow.floats / layout.barrels)
        return self._gravity(depth, "a size", self._sized, flow)

    @cached_property
    def force_main_loss(self) -> Column:
        return self.flows.mains.loss(self.flows.flow)
