"""The stages of the analysis, wired together."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

import numpy as np

from checker.analysis.assumptions import Assumptions
from checker.analysis.backwater import Backwater
from checker.analysis.channel_points import ChannelPoints
from checker.analysis.design_flows import DesignFlows
from checker.analysis.drop_manholes import DropResults, DropSites
from checker.analysis.grade_lines import GradeLines
from checker.analysis.hydrographs import LoadHydrographs
from checker.analysis.inflows import Inflows
from checker.analysis.layout import Layout
from checker.analysis.methods import Methods
from checker.analysis.node_levels import NodeLevels
from checker.analysis.normal_flow import NormalFlow
from checker.analysis.roles import Roles
from checker.analysis.roughness import believed_n
from checker.analysis.runoff import StormLoads
from checker.analysis.scenario import DESIGN, Scenario
from checker.analysis.sewage import SewageLoads
from checker.analysis.structures import Structures
from checker.analysis.unsteady import Unsteady
from checker.analysis.utilities.search import Search
from checker.flows.network import Division
from checker.hydraulics.composite import composite_n
from checker.hydraulics.constants import Flags, Floats
from checker.model import Site
from criteria.columns import Column, choose, merge_missing

if TYPE_CHECKING:
    from checker.analysis.access import Alignment
    from checker.analysis.confluences import Confluences
    from checker.analysis.connectors import Runs, Series
    from checker.analysis.grade_breaks import GradeBreaks
    from checker.analysis.swmm_model import ModelBuilder

_Value = TypeVar("_Value")
_LARGE_SEWER = 5000  # conduits


class NeedsSurface(Exception):
    """The water surface was asked of an analysis whose flows are held."""


class OfVariant(Protocol):
    """Analyses another site under the same methods, with trial shares if they are given."""

    def __call__(self, variant: Site, shares: Division | None = None) -> "Analysis": ...


class Analysis:
    """One site under one set of methods, in one scenario."""

    def __init__(
        self,
        site: Site,
        methods: Methods,
        assumptions: Assumptions,
        of_variant: OfVariant,
        division: Division | None = None,
        main_shares: Floats | None = None,
        scenario: Scenario = DESIGN,
    ) -> None:
        self.site = site
        self.scenario = scenario
        self.of_variant = of_variant
        self.methods = methods
        self.assumptions = assumptions
        self.layout = Layout(site, methods, assumptions, division, main_shares)
        self.roles = Roles(self.layout, site.system)
        self.hydrographs = LoadHydrographs(self.layout)
        self.sewage = SewageLoads(self.layout, methods, self.hydrographs, scenario.flow)
        self.storm = StormLoads(site, self.roles, methods, self.hydrographs, lambda: self.wall_n)
        self.sewage.check_land_uses()
        self.search = Search()  # a run puts its own here, which knows what its rules ask
        self._backwater_only = self._held = False
        self._kept: dict[Callable[[Analysis], Any], Any] = {}

    def keep(self, compute: "Callable[[Analysis], _Value]") -> _Value:
        """The result of a function of this analysis, which is called only once."""
        if compute not in self._kept:
            self._kept[compute] = compute(self)
        value: _Value = self._kept[compute]
        return value

    @cached_property
    def n(self) -> Column:
        layout, walls = self.layout, self.wall_n
        mixed = layout.conduits.has("bottom_lining") | layout.conduits.has("bottom_n")
        if not mixed.any():
            return walls
        bottom, exponent = (
            self.methods.run("composite-roughness", key) for key in ("bottom_n", "exponent")
        )
        inputs = (self.flows.flow, layout.slope, walls, bottom, exponent)
        flow, *others = (column.floats[mixed] for column in inputs)
        n = walls.floats.copy()
        n[mixed] = composite_n(layout.sections[mixed], flow / layout.barrels[mixed], *others)
        return Column.numbers(
            n,
            "a composite n that converges",
            merge_missing(
                layout.missing_size, *(column.missing for column in inputs), within=mixed
            ),
            walls.missing,
        )

    @cached_property
    def wall_n(self) -> Column:
        """Manning's n, before a channel's bottom is weighed in."""
        given = self.layout.conduits.number("n")
        if "roughness" not in self.methods:
            return believed_n(given)
        used = self.methods.run("roughness", "n")
        self.assumptions.about(
            (np.abs(used.floats - given.floats) > 1e-9) & ~self.layout.pumped,
            self.layout.conduit_ids,
            "The ruleset's Manning's n is used in place of the one given for {}.",
        )
        return believed_n(used)

    @cached_property
    def flows(self) -> DesignFlows:
        is_storm = self.site.system == "storm"
        hydrology = self.storm.design if is_storm else self.sewage.flows
        return DesignFlows(
            self.layout,
            self.methods,
            hydrology,
            lambda: self.unsteady.own_peak_flow,
            is_storm,
            self._dry_weather,
            self.sewage.given_flow,
        )

    @property
    def _dry_weather(self) -> bool:
        return self.site.system == "sanitary" and self.scenario.flow in ("average", "peak_dry")

    @cached_property
    def load_flow(self) -> Column:
        """Each load's own peak."""
        return self.storm.own_flow if self.site.system == "storm" else self.sewage.own_flow

    @cached_property
    def average_flow(self) -> Column:
        network, average = self.layout.network, self.sewage.sewage.average
        averaged = network.at_nodes(self.layout.load_nodes, self.sewage.averaged) > 0
        reached = network.below(averaged[network.up])
        return Column.of(
            average.conduits.data, average.conduits.missing, {"an average flow upstream": ~reached}
        )

    @cached_property
    def normal(self) -> NormalFlow:
        return NormalFlow(self.layout, self.flows, self.n)

    @cached_property
    def inflows(self) -> Inflows:
        return Inflows(self.layout, self.flows.flow, self.load_flow)

    @cached_property
    def structures(self) -> Structures:
        return Structures(self.layout, self.methods, self.inflows)

    @cached_property
    def confluences(self) -> "Confluences":
        from checker.analysis.confluences import Confluences

        return Confluences(self.roles, self.flows.flow, self.load_flow)

    @cached_property
    def alignment(self) -> "Alignment":
        from checker.analysis.access import Alignment

        return Alignment(self.roles, self.confluences)

    @cached_property
    def grade_breaks(self) -> "GradeBreaks":
        from checker.analysis.grade_breaks import GradeBreaks

        return GradeBreaks(self.layout, self.alignment.upstream)

    @cached_property
    def runs(self) -> "Runs":
        from checker.analysis.connectors import Runs

        return Runs(self.roles)

    @cached_property
    def series(self) -> "Series":
        from checker.analysis.connectors import Series

        return Series(self.roles)

    @cached_property
    def grades(self) -> GradeLines:
        if self._held:
            raise NeedsSurface
        extent = self.backwater.extent() if self._backwater_only else None
        flows = self.flows
        # In the design storm such a station fails basic.station-capacity.
        swamped = flows.swamped if self.site.origin.other_storm and flows.pumping else None
        return GradeLines(self.structures, self.drop_sites, flows.flow, self.n, extent, swamped)

    def hold(self, flow: Column) -> None:
        """Takes the design flows as these, to try pipes one by one. They then have no surface."""
        self.flows.flow, self._held = flow, True

    def solve_backwater_only(self) -> None:
        """Lets a large sewer's surface, unless already solved, end where its backwater ends."""
        site, layout = self.site, self.layout
        self._backwater_only = (
            site.system == "sanitary"
            and layout.conduits.size > _LARGE_SEWER
            and not (site.channels or site.origin.figures or site.simulation)
            and not (layout.nodes.has("tailwater") | (layout.network.outlet_count > 1)).any()
        )

    @cached_property
    def backwater(self) -> Backwater:
        return Backwater(self.inflows, self.normal, self.drop_sites, lambda: self.grades)

    @cached_property
    def drop_sites(self) -> DropSites:
        return DropSites(self.layout)

    @cached_property
    def drops(self) -> DropResults:
        grades = self.grades
        return DropResults(grades.pools, grades.surface, grades.solved)

    @cached_property
    def points(self) -> ChannelPoints:
        return ChannelPoints(self.grades, self.alignment.upstream)

    @cached_property
    def levels(self) -> NodeLevels:
        return NodeLevels(self.grades)

    @cached_property
    def _averaged(self) -> Flags:
        """The loads that are average flows of sewage."""
        return self.sewage.averaged & (self.site.system == "sanitary")

    @cached_property
    def swmm_loads(self) -> Column:
        """Each load's peak, or its average if it is sewage."""
        if self.site.system == "storm":
            return self.load_flow
        return choose(self.hydrographs.is_peak, self.hydrographs.peak, self.sewage.average_flow)

    @cached_property
    def swmm_infiltration(self) -> Column:
        """The steady inflow at each node."""
        if self.site.system == "storm":
            return Column.of(np.zeros(self.layout.nodes.size))
        return self.sewage.infiltration_at_nodes

    @cached_property
    def swmm(self) -> "ModelBuilder":
        from checker.analysis.swmm_model import ModelBuilder

        layout, flows = self.layout, np.nan_to_num(self.swmm_loads.floats)
        rational = layout.loads.has("runoff_coefficient").any()
        return ModelBuilder(
            self.site,
            layout,
            self.n,
            self.flows.hazen_williams_c,
            self.hydrographs.at_nodes(
                np.where(self._averaged, 0, flows),
                np.nan_to_num(self.swmm_infiltration.floats),
                self.storm.inlet_time.floats if rational else flows,
            ),
            layout.network.at_nodes(layout.load_nodes, np.where(self._averaged, flows, 0)),
            self._structure_losses,
        )

    def _structure_losses(self) -> Floats | None:
        """If the site asks for them, or leaves it open and gives a K, or its ruleset asks."""
        settings = self.site.simulation
        if settings is None or settings.losses is False:
            return None
        asked = settings.losses or self.layout.nodes.has("junction_k").any()
        if not (asked or self.methods.run("simulation", "losses").true.all()):
            return None
        from checker.analysis.swmm_losses import loss_coefficients

        return loss_coefficients(self)

    def _unroutable(self) -> list[str]:
        faults = {
            "a network without weirs, orifices or pump links": bool(self.site.links),
            "loads": not self.site.loads or not self.site.conduits,
            "loads in place of the flows given for pipes": self.flows.given.rows.any(),
            "flows or hydrographs in place of average flows": self._averaged.any(),
        }
        lacks = [*self.swmm_loads.missing, *self.swmm_infiltration.missing]
        return [
            f"{why}, to simulate"
            for why in [*lacks, *(why for why, found in faults.items() if found)]
        ]

    def _sewage_peaks(self) -> Floats:
        added = self.load_flow.floats - self.swmm_loads.floats - self.sewage.infiltration.floats
        added = np.nan_to_num(added)
        return self.layout.network.at_nodes(self.layout.load_nodes, added)

    @cached_property
    def unsteady(self) -> Unsteady:
        return Unsteady(
            self.site,
            self.layout,
            self.methods,
            lambda: self.swmm,
            self._unroutable,
            self._sewage_peaks,
            self._dry_weather,
        )

    @property
    def has_surface(self) -> bool:
        """A storm drain always has its water surface solved, and a sewer if a rule asked for it."""
        return self.site.system == "storm" or "grades" in vars(self)
