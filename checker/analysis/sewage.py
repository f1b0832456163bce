"""A sanitary site's loads and design flows."""

from functools import cached_property

import numpy as np

from checker.analysis.hydrographs import LoadHydrographs
from checker.analysis.layout import Layout
from checker.analysis.methods import Methods
from checker.flows.routing import gather
from checker.flows.sanitary import Sewage
from checker_common.problems import InputError, Problem, suggest
from criteria.columns import Column, choose
from criteria.logic import calculate

_NO_METHOD = "an agency's ruleset, to turn land use into flow"
_NO_CURVE = "an agency's ruleset, for a peaking factor"


class SewageLoads:
    def __init__(self, layout: Layout, methods: Methods, peaks: LoadHydrographs) -> None:
        self.peaks = peaks
        self.layout = layout
        self.methods = methods
        self.given = layout.loads

    def _computed(self, setting: str) -> Column:
        if "sewage-loads" not in self.methods:
            return Column.numbers(np.full(self.given.size, np.nan), _NO_METHOD)
        return self.methods.run("sewage-loads", setting)

    def check_land_uses(self) -> None:
        if "sewage-loads" not in self.methods:
            return
        table = self.methods.table("sewage-loads", "land_uses")
        uses, known = self.given.text("land_use"), table.names
        listed = [*table.columns[table.key].data, *table.entry.aliases]
        problems = [
            Problem(
                f"land_use: '{load.land_use}' is not in the table of {table.entry.title}.",
                suggest(load.land_use, listed, f"Use one of: {', '.join(listed)}."),
                load.location,
                f"load at {load.node}",
            )
            for load, use in zip(self.given.elements, uses.folded, strict=True)
            if load.land_use is not None and use not in known
        ]
        if problems:
            raise InputError(*problems)

    @cached_property
    def edu(self) -> Column:
        return choose(self.given.has("edu"), self.given.number("edu"), self._computed("edu"))

    @cached_property
    def average_flow(self) -> Column:
        given = self.given
        stated = given.has("average_flow") | self.peaks.is_peak
        average = Column.of(np.nan_to_num(given.floats("average_flow")))
        return average if stated.all() else choose(stated, average, self._computed("average_flow"))

    def peaking_factor(self, average: Column) -> Column:
        if "peaking" in self.methods:
            return self.methods.run("peaking", "factor", average_flow=average)
        return Column.numbers(np.full(average.data.size, np.nan), _NO_CURVE)

    @cached_property
    def own_flow(self) -> Column:
        """Each load's peak, were it alone."""
        peak = calculate(np.multiply, self.average_flow, self.peaking_factor(self.average_flow))
        return choose(self.peaks.is_peak, self.peaks.peak, peak)

    @cached_property
    def sewage(self) -> Sewage:
        network, nodes = self.layout.network, self.layout.load_nodes
        return Sewage(
            network,
            gather(self.average_flow, nodes, network.node_count),
            gather(self.peaks.fixed, nodes, network.node_count),
            self.peaking_factor,
        )
