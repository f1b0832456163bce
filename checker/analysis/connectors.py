"""Pipes that are drawn in several pieces, and the way from each catch basin to the main line."""

from functools import cached_property

import numpy as np

from checker.analysis.roles import Roles
from checker.flows.routing import gather
from checker.hydraulics.constants import Flags, Rows
from criteria.columns import Column, merge_missing


def _ends(step: Rows) -> Rows:
    """Where each chain of steps ends. A step of -1 ends it."""
    end = np.where(step < 0, np.arange(step.size), step)
    while not np.array_equal(further := end[end], end):
        end = further
    return end


class Runs:
    """A run is one pipe, however many pieces it is drawn in.

    It crosses buried nodes where nothing else happens, and a connector's crosses manholes too.
    """

    def __init__(self, roles: Roles) -> None:
        network, above = roles.layout.network, roles.only_inlet
        connector = roles.as_connector & roles.as_connector[above] & ~roles.leaves_basin
        undivided = network.outlet_count[network.up] == 1
        self.continues: Flags = roles.continues_pipe | (connector & undivided & (above >= 0))
        below = np.full(above.size, -1)
        below[above[self.continues]] = np.flatnonzero(self.continues)
        self.first, self.last = _ends(np.where(self.continues, above, -1)), _ends(below)

    def total(self, values: Column) -> Column:
        """For each conduit, the sum over its run."""
        return gather(values, self.first, self.first.size).take(self.first)

    def greatest(self, values: Column) -> Column:
        greatest = np.full(self.first.size, -np.inf)
        np.fmax.at(greatest, self.first, values.floats)
        return Column.of(greatest[self.first], self.total(values).missing)


class Series:
    """The conduits from each catch basin to the main: its outlet, and the connectors after it."""

    def __init__(self, roles: Roles) -> None:
        self._layout = layout = roles.layout
        connector, below = roles.as_connector & ~layout.network.unordered, layout.downstream
        self._next: Rows = np.where(connector & (below >= 0) & connector[below], below, -1)
        self._first: Rows = np.where(layout.nodes_of_kind("catch_basin"), layout.outlet, -1)
        self._leaves_basin = roles.leaves_basin

    @cached_property
    def last(self) -> Rows:
        """For each node, the last of its conduits; -1 unless it is a drained catch basin."""
        return np.append(_ends(self._next), -1)[self._first]

    @cached_property
    def basins(self) -> Column:
        """The catch basins on the way, with the one at its head."""
        return Column.of(np.fmax(self.total(Column.of(self._leaves_basin * 1.0)).floats, 1))

    def total(self, values: Column) -> Column:
        """For each catch basin, the sum of a value over its conduits."""
        missing = {why: self._onward_sum(rows * 1.0) > 0 for why, rows in values.missing.items()}
        sums = Column.of(self._onward_sum(np.nan_to_num(values.floats)), merge_missing(missing))
        return sums.follow(self._first, "a catch basin's connector")

    def _onward_sum(self, values: np.ndarray) -> np.ndarray:
        """Each pass doubles the number of conduits that are summed."""
        sums, step = np.append(values, 0), np.append(self._next, -1)
        while (step >= 0).any():
            sums, step = sums + sums[step], step[step]
        return sums[:-1]

    @cached_property
    def legs(self) -> tuple[Rows, Rows]:
        """Each such conduit, once for every basin that it serves, and those basins."""
        owners = [np.flatnonzero(self._first >= 0)]
        members = [self._first[owners[0]]]
        while (goes_on := self._next[members[-1]] >= 0).any():
            owners.append(owners[-1][goes_on])
            members.append(self._next[members[-1][goes_on]])
        basins = np.concatenate(owners)
        order = np.argsort(basins, kind="stable")
        return np.concatenate(members)[order], basins[order]
