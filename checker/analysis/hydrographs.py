"""Each load as a hydrograph."""

from functools import cached_property

import numpy as np

from checker.analysis.layout import Layout
from checker.flows import hydrographs
from checker.flows.hydrographs import Hydrograph
from checker.hydraulics.constants import Flags, Floats
from checker.model import Load
from criteria.columns import Column, choose

_BY_MODEL = "--simulate, for the inflows that only the SWMM model can compute"


class LoadHydrographs:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout

    @cached_property
    def shaped(self) -> dict[int, Hydrograph]:
        """Those of the loads that describe their own, by row."""
        loads = self.layout.loads
        rows = np.flatnonzero(loads.has("hydrograph") | loads.has("scs") | loads.has("clark"))
        self.layout.assumptions.about(
            np.array(
                [bool(load.clark and not load.clark.storage) for load in loads.elements], bool
            ),
            loads.values("node"),
            "The Clark storage constant at {} is taken as the travel time.",
        )
        return {row: _shaped(loads.elements[row]) for row in rows.tolist()}

    @cached_property
    def is_peak(self) -> Flags:
        """The loads that are a flow as they stand, with nothing to compute or peak."""
        return ~self.peak.unknown | self.layout.loads.has("simulated")

    @cached_property
    def peak(self) -> Column:
        """A load's `flow`, or its hydrograph's peak."""
        peaks = self.layout.loads.floats("flow").copy()
        peaks[list(self.shaped)] = [item.peak for item in self.shaped.values()]
        unknown = self.layout.loads.has("simulated")
        missing = {_BY_MODEL: unknown}
        if unknown.any():  # a load whose flow is another storm's says what it needs
            needs = np.array(self.layout.loads.values("needs", _BY_MODEL), dtype=object)
            missing = {why: unknown & (needs == why) for why in dict.fromkeys(needs[unknown])}
        return Column.numbers(peaks, "flow", missing)

    @cached_property
    def fixed(self) -> Column:
        """The same, and zero for the other kinds."""
        return choose(self.is_peak, self.peak, Column.of(np.zeros(self.layout.loads.size)))

    @cached_property
    def volume(self) -> Floats:
        volumes = np.full(self.layout.loads.size, np.nan)
        volumes[list(self.shaped)] = [item.volume for item in self.shaped.values()]
        return volumes

    def at_nodes(self, peaks: Floats, steady: Floats, times: Floats) -> dict[int, Hydrograph]:
        """The sum at each loaded node, with each load scaled to its entry in `peaks`.

        Each node has a `steady` flow besides. A rational load peaks at its entry in `times`.
        """
        parts = {
            node: [hydrographs.constant(steady[node])] for node in steady.nonzero()[0].tolist()
        }
        rational = self.layout.loads.has("runoff_coefficient")
        for row, peak in enumerate(peaks.tolist()):
            if not peak > 0:
                continue
            if own := self.shaped.get(row):
                part = Hydrograph(own.time, own.flow * peak / own.peak)
            elif rational[row]:
                part = hydrographs.triangle(peak, times[row])
            else:
                part = hydrographs.constant(peak)
            parts.setdefault(int(self.layout.load_nodes[row]), []).append(part)
        return {node: hydrographs.total(group) for node, group in parts.items()}


def _shaped(load: Load) -> Hydrograph:
    if load.scs:
        return hydrographs.scs(load.scs)
    if load.clark:
        return hydrographs.clark(load.clark)
    return Hydrograph(*np.array(load.hydrograph).T)
