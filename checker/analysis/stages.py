"""The stages of the analysis, wired together."""

from functools import cached_property

import numpy as np

from checker.analysis.assumptions import Assumptions
from checker.analysis.design_flows import DesignFlows
from checker.analysis.layout import Layout
from checker.analysis.methods import Methods
from checker.analysis.normal_flow import NormalFlow
from checker.analysis.sewage import SewageLoads
from checker.model import Site
from criteria.columns import Column


class Analysis:
    """One site under one set of methods."""

    def __init__(self, site: Site, methods: Methods, assumptions: Assumptions) -> None:
        self.site = site
        self.methods = methods
        self.assumptions = assumptions
        self.layout = Layout(site, assumptions)
        self.loads = SewageLoads(self.layout, methods)
        self.loads.check_land_uses()

    @cached_property
    def n(self) -> Column:
        given = self.layout.conduits.number("n")
        if "roughness" not in self.methods:
            return given
        used = self.methods.run("roughness", "n")
        self.assumptions.about(
            (np.abs(used.floats - given.floats) > 1e-9) & ~self.layout.pumped,
            self.layout.conduit_ids,
            "The ruleset's Manning's n is used in place of the one given for {}.",
        )
        return used

    @cached_property
    def flows(self) -> DesignFlows:
        return DesignFlows(self.layout, self.methods, self.loads.sewage.design)

    @cached_property
    def average_flow(self) -> Column:
        network, average = self.layout.network, self.loads.sewage.average
        averaged = network.at_nodes(self.layout.load_nodes, ~self.layout.loads.has("flow")) > 0
        reached = network.below(averaged[network.up])
        return Column.of(
            average.conduits.data, average.conduits.gaps, {"an average flow upstream": ~reached}
        )

    @cached_property
    def normal(self) -> NormalFlow:
        return NormalFlow(self.layout, self.flows, self.n)
