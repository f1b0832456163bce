"""A site's steady water surface: which reaches can be solved, and why the others cannot."""

from functools import cached_property, reduce

import numpy as np

from checker.analysis.drop_manholes import DropSites, Pools
from checker.analysis.structures import Structures
from checker.flows.routing import LOOP, NO_LOAD, add
from checker.hydraulics import profile
from checker.hydraulics.constants import Flags, Floats
from checker.hydraulics.division import heads
from checker.hydraulics.reaches import Reaches
from checker.hydraulics.surface import Surface
from checker.hydraulics.uniform import critical_depth, uniform_flow
from checker_common.problems import name_some
from criteria.columns import Column, Missing, any_missing, choose, merge_missing

_UNSOLVED = "a water surface (the equations have no solution here)"
_DEEPEST_TAILWATER, _HIGHEST_FALL = 20, 50  # ft
_TAILWATER_AS_DEPTH = "a tailwater that is an elevation, and not a depth"
_BEYOND = "a smaller site (a large sewer is solved only as far as its backwater should reach)"
_SWAMPED = "pumps that keep up in this storm, or the storm's 'tailwater' at the station"
_WET = 0.01  # ft of still water on an invert


class GradeLines:
    """`extent` limits the conduits that are solved. A `swamped` wet well holds no usual level."""

    def __init__(
        self,
        structures: Structures,
        drop_sites: DropSites,
        flow: Column,
        n: Column,
        extent: Flags | None = None,
        swamped: Flags | None = None,
    ) -> None:
        self._swamped = swamped
        self._beyond = {} if extent is None else {_BEYOND: ~extent}
        layout, self._drop_sites = structures.layout, drop_sites
        self.layout, self.structures, self.flow, self.n = layout, structures, flow, n
        network = layout.network
        self._ends: Flags = network.at_nodes(network.up, ~layout.pumped & ~layout.lifted) == 0
        # A conduit that no load reaches is solved as still water, and reported where that is wet.
        self._unloaded = structures.inflows.unloaded
        self._flow = choose(self._unloaded, Column.of(0.0), flow)

    @cached_property
    def _settings(self) -> dict[str, Column]:
        names = ("bend", "manholes", "angle_points", "starts_full")
        return {name: self.structures.setting(name) for name in names}

    def coefficient(self, name: str) -> Floats:
        return self._settings[name].floats

    @cached_property
    def minor_k(self) -> Column:
        return reduce(add, (self._settings[name] for name in ("bend", "manholes", "angle_points")))

    @cached_property
    def _tailwater(self) -> Column:
        """The level that the water stands at where gravity flow ends; -inf for a free outfall."""
        layout = self.layout
        level = np.fmax(layout.standing_level, self._normal_levels())
        free = self._ends & np.isnan(level) & layout.nodes_of_kind("outfall")
        layout.assumptions.about(
            free & (layout.network.inlet_count > 0),
            layout.node_ids,
            "The outfall {} has no tailwater, and is taken to discharge freely.",
        )
        lacking = self._ends & np.isnan(level) & ~free
        station = layout.nodes_of_kind("lift_station")
        missing = {
            "wet_well_level": lacking & station,
            "kind: outfall, or a tailwater": lacking & ~station,
            _TAILWATER_AS_DEPTH: self._tailwater_is_a_depth(),
        }
        if self._swamped is not None:
            missing[_SWAMPED] = self._swamped & self._ends & ~layout.nodes.has("tailwater")
            level = np.where(missing[_SWAMPED], np.nan, level)
        rack = np.where(self._ends, np.nan_to_num(self.structures.at_nodes("trashrack")), 0)
        if (screened := (rack > 0)[layout.network.down] & ~layout.pumped).any():
            # A rack holds the water above the tailwater, or above the pipe's own free outfall.
            barrel = self._flow.floats[screened] / layout.barrels[screened]
            brink = layout.invert_down.floats[screened]
            brink = brink + critical_depth(layout.sections[screened], barrel)
            np.fmax.at(level, layout.network.down[screened], brink)
        return Column.of(np.where(np.isnan(level), -np.inf, level + rack), missing)

    def _tailwater_is_a_depth(self) -> Flags:
        """A small number far below the outlet is a depth, and would pass for a free outfall."""
        layout, network = self.layout, self.layout.network
        given = layout.nodes.floats("tailwater")
        below = -network.highest(network.down, -layout.invert_down.floats) - given
        return self._ends & (given > 0) & (given < _DEEPEST_TAILWATER) & (below > _HIGHEST_FALL)

    def _normal_levels(self) -> Floats:
        """Normal depth at the outfalls that hold it; the crown, if the pipe has no such depth."""
        layout, down = self.layout, self.layout.network.down
        levels = np.full(layout.nodes.size, np.nan)
        rows = (self._ends & layout.nodes.flag("normal_tailwater").true)[down] & ~layout.pumped
        if rows.any():
            flow = self._flow.floats[rows] / layout.barrels[rows]
            slope, n = layout.slope.floats[rows], self.n.floats[rows]
            depth = uniform_flow(layout.sections[rows], flow, slope, n).depth
            depth = np.where(flow > 0, np.fmin(depth, layout.height.floats[rows]), 0)
            np.fmax.at(levels, down[rows], layout.invert_down.floats[rows] + depth)
        return levels

    @cached_property
    def missing(self) -> Missing:
        """Why each conduit has no water surface. One that lacks it denies it to all above."""
        layout, network, main_inflow = (
            self.layout,
            self.layout.network,
            self.structures.inflows.main_inflow,
        )
        inputs = (layout.length, layout.invert_up, layout.invert_down, self.n, self._flow)
        own = merge_missing(
            layout.missing_size, *(column.missing for column in inputs), {LOOP: network.unordered}
        )
        lacking = any_missing(own, layout.conduits.size)
        for column in self._settings.values():
            own = merge_missing(
                own, merge_missing(column.missing, within=~lacking & ~self._unloaded)
            )
        own = merge_missing(own, within=~layout.pumped)
        beyond = merge_missing(self._beyond, within=~layout.pumped)
        lacking = any_missing(own, layout.conduits.size)

        # A node's level rests on its outlets and on its main inflow.
        at_nodes = merge_missing(
            {why: network.at_nodes(network.up, rows) > 0 for why, rows in own.items()},
            {
                why: rows[main_inflow] & (main_inflow >= 0) & ~self._ends
                for why, rows in own.items()
            },
        )
        settled = ~any_missing(at_nodes, main_inflow.size)
        at_nodes = merge_missing(
            at_nodes,
            merge_missing(self.structures.missing, within=settled & ~self._ends),
            self.structures.chosen.missing,
            self._tailwater.missing,
            self.structures.culverts.lacking,
            layout.unknown_levels,
        )
        above = {
            f"{why} (downstream, at {self._some(rows)})": network.above(
                rows[network.down], stops=layout.pumped
            )
            for why, rows in at_nodes.items()
        }
        return merge_missing(
            own, beyond, merge_missing(above, within=~lacking), {"a gravity pipe": layout.pumped}
        )

    def _some(self, nodes: Flags) -> str:
        return name_some([self.layout.node_ids[row] for row in np.flatnonzero(nodes).tolist()], 3)

    @cached_property
    def _plain(self) -> profile.System:
        """The system before drop manholes are counted."""
        layout, network, structures = self.layout, self.layout.network, self.structures
        solvable = ~any_missing(self.missing, layout.conduits.size)
        main_inflow, beyond = (
            structures.inflows.main_inflow,
            any_missing(self._beyond, solvable.size),
        )
        lacking = ~solvable & ~beyond
        if beyond.any():
            layout.assumptions.add("The water surface is solved only where backwater may reach.")
        layout.assumptions.about(
            solvable & (main_inflow >= 0)[network.up] & lacking[main_inflow[network.up]],
            layout.conduit_ids,
            "No supercritical flow is carried into {}, as the pipe above cannot be solved.",
        )
        junctions = structures.junctions(solvable)
        reaches = Reaches.of(
            layout.sections,
            barrels=layout.barrels,
            flow=self._flow.floats,
            n=self.n.floats,
            length=layout.length.floats,
            invert_up=layout.invert_up.floats,
            invert_down=layout.invert_down.floats,
            bend_k=self.coefficient("bend"),
            full_k=self.coefficient("manholes") + self.coefficient("angle_points"),
        )
        return profile.System(
            reaches,
            network.up,
            network.down,
            [conduit for conduit, _, _ in network.walk(solvable)],
            main_inflow,
            self._tailwater.data,
            structures.chambers,
            junctions,
            structures.sides(junctions),
            starts_full=self._settings["starts_full"].true & layout.sections.closed,
            free=np.zeros(layout.conduits.size, dtype=bool),
            idle=structures.idle,
            jets=profile.Jets.none(layout.conduits.size),
            methods=structures.chosen.level_methods,
            ends=holes.ends if (holes := structures.chosen.access_holes) else None,
            entrances=structures.entrances,
            lifted=layout.lifted,
        )

    @cached_property
    def pools(self) -> Pools:
        pools = Pools(self._drop_sites, self.structures.inflows, self._plain)
        if (pools.solved & pools.pooled).any():
            self.structures.methods.cite("drops")
        return pools

    @property
    def system(self) -> profile.System:
        return self.pools.system

    @cached_property
    def surface(self) -> Surface:
        return profile.solve(self.system)

    @cached_property
    def heads(self) -> Floats:
        """What each conduit needs at its upstream node: its grade line, or its headwater."""
        system, needed = self.system, heads(self.surface)
        if system.entrances is None:
            return needed
        rows, depth = np.arange(needed.size), self.surface.depth_up
        return np.fmax(needed, system.entrances.headwater(rows, system.reaches, depth, 0 * depth))

    @cached_property
    def highest_levels(self) -> Floats:
        """Each node's level, with the highest pool that a manhole of unknown diameter can have."""
        return self.pools.highest_levels(self.surface)

    @cached_property
    def dry(self) -> Flags:
        """The conduits that neither a load nor backwater reaches."""
        return self._unloaded & (self.surface.depth_down < _WET)

    @cached_property
    def _unsolved(self) -> Flags:
        return np.isnan(self.surface.depth_down + self.surface.depth_up) | self.dry

    @cached_property
    def solved(self) -> Column:
        """Each conduit's downstream depth. Its missing inputs say why a surface is unknown."""
        depth = np.where(self._unsolved, np.nan, self.surface.depth_down)
        unloaded = {NO_LOAD: self._unloaded & ~self.layout.pumped}
        return Column.numbers(depth, _UNSOLVED, self.missing, unloaded)

    def of_conduits(self, values: np.ndarray, otherwise: str = _UNSOLVED) -> Column:
        """Values read off the surface, unknown where it is."""
        if values.dtype.kind != "f":
            return Column.of(values, self.solved.missing)
        return Column.numbers(
            np.where(self._unsolved, np.nan, values), otherwise, self.solved.missing
        )

    @cached_property
    def missing_at_nodes(self) -> Missing:
        network, main_inflow = self.layout.network, self.structures.inflows.main_inflow
        gravity = ~self.layout.pumped & ~self.layout.lifted & ~self.structures.idle
        dry = {NO_LOAD: self._unloaded & (self.surface.depth_up < _WET)}
        outlets = {
            why: network.at_nodes(network.up, rows & gravity) > 0
            for why, rows in merge_missing(self.solved.missing, dry).items()
        }
        open_ = ~any_missing(outlets, main_inflow.size) & (main_inflow >= 0)
        open_ &= ~(self._ends & np.isfinite(self._tailwater.data))
        lacking = self.structures.culverts.lacking
        open_ &= ~any_missing(lacking, main_inflow.size)
        inlets = merge_missing(self.solved.take(main_inflow).missing, within=open_)
        wells = merge_missing(self._tailwater.missing, within=self.layout.lifts_to_gravity)
        chosen = self.structures.chosen.missing
        return merge_missing(outlets, inlets, wells, lacking, chosen, self.layout.unknown_levels)

    def of_nodes(self, values: np.ndarray, otherwise: str = "a gravity pipe with a load") -> Column:
        """Values at nodes, unknown where the surface is on either side."""
        if values.dtype.kind != "f":
            return Column.of(values, self.missing_at_nodes)
        return Column.numbers(
            Column.of(values, self.missing_at_nodes).floats, otherwise, self.missing_at_nodes
        )
