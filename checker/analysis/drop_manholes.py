"""A site's drop manholes: finding them, and tying their pools into the water surface."""

from functools import cached_property

import numpy as np

from checker.analysis.layout import Layout
from checker.hydraulics import profile
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.drops import Drops
from checker.hydraulics.surface import Surface
from criteria.columns import Column
from criteria.logic import calculate, compare

_MOST_PASSES = 6
_SETTLED = 0.002  # ft


class DropSites:
    """The pipes that enter a manhole above its outlet's soffit, or may for all that is known."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        nodes, onward = layout.network.down, layout.downstream
        shaft = layout.nodes_of_kind("manhole", "junction") | layout.nodes.has("diameter")
        draining = layout.is_pipe & ~layout.pumped
        possible = np.flatnonzero(draining & shaft[nodes] & (onward >= 0) & draining[onward])
        floor = layout.invert_up.follow(onward[possible], "the outlet")
        height = calculate(np.subtract, layout.invert_down.take(possible), floor)
        falls = compare(">", height, layout.height.follow(onward[possible], "the outlet"))
        kept = np.flatnonzero(~falls.false)
        self.inlets: Rows = possible[kept]
        self.nodes: Rows = nodes[self.inlets]
        self.outlets: Rows = onward[self.inlets]
        self.height, self.falls = height.take(kept), falls.take(kept)
        self.manhole = layout.nodes.number("diameter").follow(self.nodes, "the manhole")


class Pools:
    """The drops' approach flows and pools, and the `system` that holds them."""

    def __init__(self, sites: DropSites, plain: profile.System) -> None:
        self.sites, self._plain = sites, plain
        layout, count = sites.layout, plain.up.size
        solvable = np.zeros(count, dtype=bool)
        solvable[plain.order] = True
        self.solved: Flags = sites.falls.true & ~sites.manhole.unknown & solvable[sites.inlets]
        self._falling = np.zeros(count, dtype=bool)
        self._falling[sites.inlets[self.solved]] = True
        # A manhole whose largest inflow runs straight through is not ruled by its drops.
        self.plunge: Flags = self._falling[plain.main_inflow[sites.nodes]] & self.solved
        unsized = sites.falls.true & sites.manhole.unknown
        main = unsized & (plain.main_inflow[sites.nodes] == sites.inlets)
        self.uncounted: Flags = layout.network.at_nodes(sites.nodes, main) > 0
        layout.assumptions.about(
            layout.network.at_nodes(sites.nodes, unsized) > 0,
            layout.node_ids,
            "The water surface counts no pool below the drop at {}, as no diameter is given.",
        )

    @cached_property
    def _parted(self) -> profile.System:
        """The system with nothing carried across a plunge."""
        plain = self._plain
        kept = np.flatnonzero(~self._falling[plain.junctions.inlet])
        main_inflow = np.where(self._falling[plain.main_inflow], -1, plain.main_inflow)
        return plain._replace(
            junctions=plain.junctions[kept],
            sides=plain.sides.of_junctions(kept),
            main_inflow=main_inflow,
        )

    def _approach(self, surface: Surface | None) -> Drops:
        sites, reaches, network = self.sites, self._plain.reaches, self.sites.layout.network
        inlets, outlets = reaches[sites.inlets], reaches[sites.outlets]
        depth = np.full(self.solved.size, np.nan)
        if surface is not None:
            depth[self.solved] = surface.depth[sites.inlets[self.solved], 0]
        falling = network.at_nodes(sites.nodes, np.where(self.solved, inlets.flow, 0))[sites.nodes]
        return Drops(
            height=sites.height.floats,
            manhole=sites.manhole.floats,
            inlet=inlets.sections.soffit,
            outlet=outlets.sections.soffit,
            depth=depth,
            velocity=inlets.flow / inlets.state(depth).area,
            flow=inlets.flow / inlets.barrels,
            pool_flow=np.where(self.plunge, outlets.flow, falling) / outlets.barrels,
        )

    def _exit_depths(self, drops: Drops) -> Floats:
        """Each conduit's starting depth: critical, or less if a plunge leaves energy over."""
        energy = np.full(self._falling.size, np.nan)
        left = drops.energy - drops.free_loss_coefficient * drops.velocity_head
        np.fmax.at(energy, self.sites.outlets[self.plunge], left[self.plunge])
        depths, rows = self._plain.supercritical_start.copy(), np.flatnonzero(~np.isnan(energy))
        depths[rows] = self._plain.reaches[rows].supercritical_depth(energy[rows])
        return depths

    @cached_property
    def drops(self) -> Drops:
        """One drop's outflow is the next one's approach, so this repeats until they agree."""
        if not self.solved.any():
            return self._approach(None)
        free = self._parted._replace(free=self._falling)
        for _ in range(_MOST_PASSES):
            drops = self._approach(profile.solve(free))
            starts = self._exit_depths(drops)
            if not (np.abs(starts - free.supercritical_start) > _SETTLED).any():
                break
            free = free._replace(supercritical_start=starts)
        return drops

    @cached_property
    def system(self) -> profile.System:
        if not self.solved.any():
            return self._plain
        sites, drops, parted = self.sites, self.drops, self._parted
        least, rise = parted.tailwater.copy(), parted.drowned_rise.copy()
        np.fmax.at(least, sites.nodes, parted.reaches.invert_up[sites.outlets] + drops.free_pool)
        np.fmax.at(rise, sites.nodes[self.plunge], drops.drowned_rise[self.plunge])
        return parted._replace(
            tailwater=least, drowned_rise=rise, supercritical_start=self._exit_depths(drops)
        )


class DropResults:
    """What follows for each drop once the surface is solved."""

    def __init__(self, pools: Pools, surface: Surface, inlet_solved: Column) -> None:
        self.sites, self.drops = pools.sites, pools.drops
        sites, drops = self.sites, self.drops
        self._gaps = (sites.falls.gaps, sites.manhole.gaps, inlet_solved.take(sites.inlets).gaps)
        self._solved = pools.solved
        outlets, depth = surface.reaches[sites.outlets], surface.depth[sites.outlets, -1]
        self.pool: Floats = surface.level[sites.nodes] - outlets.invert_up
        self.drowned: Flags = depth >= outlets.sections.soffit
        self.drowned &= surface.supercritical_from[sites.outlets] == outlets.length
        self.least_energy: Floats = outlets.critical + outlets.state(outlets.critical).velocity_head
        k = np.where(
            self.drowned, drops.drowned_loss_coefficient(self.pool), drops.free_loss_coefficient
        )
        left = np.maximum(drops.energy - k * drops.velocity_head, self.least_energy)
        # Under water there is no jet, and the loss is read off the grade lines instead.
        submerged = self.drowned & (self.pool > drops.height + drops.depth)
        heads = surface.ends.velocity_head
        arriving = drops.height + surface.depth[sites.inlets, 0] + heads[sites.inlets, 0]
        self.energy: Floats = np.where(submerged, arriving, drops.energy)
        self.residual: Floats = np.where(submerged, depth + heads[sites.outlets, 1], left)
        self.loss_coefficient: Floats = np.where(
            submerged, (self.energy - self.residual) / drops.velocity_head, k
        )

    def column(self, values: np.ndarray) -> Column:
        known = Column.numbers(
            np.where(self._solved, self.pool, np.nan), "a water surface", *self._gaps
        )
        return Column.of(values, known.gaps)

    @cached_property
    def sets_pool(self) -> Column:
        """Whether each drop gives its manhole's highest pool; one at each manhole does."""
        network, sites = self.sites.layout.network, self.sites
        rank = sites.layout.id_rank[sites.inlets]
        first = network.greatest(sites.nodes, np.nan_to_num(self.drops.free_pool), rank)
        return Column.of(first[sites.nodes] == np.arange(sites.nodes.size))

    @cached_property
    def at_nodes(self) -> np.ndarray:
        """For each node, a sentence that says so if its level is a drop's pool."""
        sentences = np.full(self.sites.layout.nodes.size, "", dtype=object)
        rows = self._solved & self.sets_pool.data
        sentences[self.sites.nodes[rows]] = (
            " The level is a drop manhole's pool. " + self.caveats().data[rows]
        )
        return sentences

    def caveats(self, *equations: str) -> Column:
        """A sentence for each drop on how some equations are stretched; empty if they are not."""
        layout, sites, drops = self.sites.layout, self.sites, self.drops
        round_ = (layout.shape.data == "circle") & (layout.barrels == 1)
        inflows = layout.network.inlet_count + layout.network.at_nodes(layout.load_nodes)
        reasons = drops.beyond_the_models() | {
            "the pipes are not single round ones": ~(round_[sites.inlets] & round_[sites.outlets]),
            "other flow enters the manhole too": inflows[sites.nodes] > 1,
        }
        own = {
            "choking": drops.beyond_choking(),
            "air": drops.beyond_air(),
            "loss": drops.beyond_loss(self.pool, self.drowned),
        }
        for equation in equations:
            reasons |= own[equation]
        rows = zip(*(flags.tolist() for flags in reasons.values()), strict=True)
        lists = ["; ".join(why for why, on in zip(reasons, row, strict=True) if on) for row in rows]
        sentences = [text and f"This is an extrapolation: {text}." for text in lists]
        return self.column(np.array(sentences, dtype=object))
