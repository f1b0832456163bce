"""A site's drop manholes: finding them, and tying their pools into the water surface."""

from functools import cached_property

import numpy as np

from checker.analysis.inflows import Inflows
from checker.analysis.layout import Layout
from checker.analysis.structures import MATERIAL
from checker.hydraulics import profile
from checker.hydraulics.blending import blend, ramp
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.drops import Drops, free_loss, pool_weight
from checker.hydraulics.surface import CLEARLY_BELOW, Surface
from criteria.columns import Column
from criteria.logic import calculate, compare

_HALF = 0.5


class DropSites:
    """The pipes that enter a manhole above its outlet's soffit, or may for all that is known."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        nodes, onward = layout.network.down, layout.downstream
        shaft = layout.nodes_of_kind("manhole", "junction") | layout.nodes.has("diameter")
        shaft &= ~layout.lifts_to_gravity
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

    def __init__(self, sites: DropSites, inflows: Inflows, plain: profile.System) -> None:
        self.sites, self._plain = sites, plain
        layout, count = sites.layout, plain.up.size
        solvable = np.zeros(count, dtype=bool)
        solvable[plain.order] = True
        self.solved: Flags = sites.falls.true & ~sites.manhole.unknown & solvable[sites.inlets]
        self.solved &= ~inflows.unloaded[sites.inlets]
        self._share = inflows.share_of_outflow(inflows.carried[sites.inlets], sites.nodes)
        self._main: Flags = plain.main_inflow[sites.nodes] == sites.inlets
        # HEC-22's access-hole method has its own term for a plunge, and needs no diameter.
        self.pooled = ~plain.ends.uniform[sites.outlets] if plain.ends else np.True_
        unsized = sites.falls.true & sites.manhole.unknown & self.pooled
        self._unsized: Flags = unsized & solvable[sites.inlets] & (self._share >= MATERIAL)
        material = unsized & self._main & (self._share >= MATERIAL)
        self.uncounted: Flags = layout.network.at_nodes(sites.nodes, material) > 0
        layout.assumptions.about(
            layout.network.at_nodes(sites.nodes, unsized) > 0,
            layout.node_ids,
            "The water surface counts no pool below the drop at {}, as no diameter is given.",
        )

    @cached_property
    def weight(self) -> Floats:
        """How far each drop's pool counts in the water surface, by the height of the drop."""
        outlets = self._plain.reaches.sections.soffit[self.sites.outlets]
        return np.where(
            self.solved & self.pooled, pool_weight(self.sites.height.floats, outlets), 0
        )

    def _jets(self, energy: Floats) -> profile.Jets:
        """Only a main inflow's jet drives the outlet, and only for its share of the flow."""
        sites, jets = self.sites, profile.Jets.none(self._plain.up.size)
        jets.weight[sites.inlets] = self.weight * self._share * self._main
        jets.energy[sites.inlets] = energy
        jets.head_loss[sites.inlets] = free_loss(sites.height.floats, sites.manhole.floats)
        return jets

    @cached_property
    def drops(self) -> Drops:
        """The approach to each drop is found with every drop discharging freely."""
        sites, plain = self.sites, self._plain
        depth = np.full(self.solved.size, np.nan)
        if self.solved.any():
            free = np.isin(np.arange(plain.up.size), sites.inlets[self.solved])
            surface = profile.solve(plain._replace(free=free, jets=self._jets(depth)))
            depth[self.solved] = surface.depth_down[sites.inlets[self.solved]]
        return self._approaching_at(depth)

    def _approaching_at(self, depth: Floats) -> Drops:
        sites, reaches = self.sites, self._plain.reaches
        inlets, outlets = reaches[sites.inlets], reaches[sites.outlets]
        # Flow that runs straight through makes no pool, unless half of all the flow falls on it.
        counted = self._share * self.weight
        others = sites.layout.network.at_nodes(sites.nodes, counted)[sites.nodes] - counted
        falling = np.minimum(self._share + others, 1)
        pooled = blend(falling, np.ones(falling.size), ramp(falling / _HALF))
        return Drops(
            height=sites.height.floats,
            manhole=sites.manhole.floats,
            inlet=inlets.sections.soffit,
            outlet=outlets.sections.soffit,
            depth=depth,
            velocity=inlets.flow / inlets.state(depth).area,
            flow=inlets.flow / inlets.barrels,
            pool_flow=pooled * outlets.flow / outlets.barrels,
        )

    @cached_property
    def heights(self) -> Floats:
        """The pool that each drop makes by the paper's equations.

        It counts less for a jet that is a trickle, or is small beside another in its manhole.
        """
        largest = np.full(self._plain.tailwater.size, MATERIAL)
        np.maximum.at(largest, self.sites.nodes, self._share * self.weight)
        return self.drops.free_pool * ramp(self._share / largest[self.sites.nodes])

    @cached_property
    def system(self) -> profile.System:
        if not self.solved.any():
            return self._plain
        sites, drops, plain = self.sites, self.drops, self._plain
        least, rise = plain.tailwater.copy(), plain.chambers.drowned_rise.copy()
        floor = plain.reaches.invert_up[sites.outlets]
        np.fmax.at(least, sites.nodes, floor + self.weight * self.heights)
        np.fmax.at(rise, sites.nodes, self.weight * ramp(self._share / _HALF) * drops.drowned_rise)
        return plain._replace(
            tailwater=least,
            chambers=plain.chambers._replace(drowned_rise=rise),
            jets=self._jets(drops.depth + drops.velocity_head),
        )

    def highest_levels(self, surface: Surface) -> Floats:
        """Each node's level if the manholes of unknown diameter had the highest pools they can."""
        sites, system = self.sites, self.system
        if not self._unsized.any():
            return surface.level
        depth = np.minimum(surface.depth_down[sites.inlets], system.reaches.critical[sites.inlets])
        drops = self._approaching_at(depth)
        pool = pool_weight(drops.height, drops.outlet) * drops.highest_pool
        pool += system.reaches.invert_up[sites.outlets]
        if not (higher := self._unsized & (pool > surface.level[sites.nodes])).any():
            return surface.level
        least = system.tailwater.copy()
        np.fmax.at(least, sites.nodes[higher], pool[higher])
        return profile.solve(system._replace(tailwater=least)).level


class DropResults:
    """What follows for each drop once the surface is solved."""

    def __init__(self, pools: Pools, surface: Surface, inlet_solved: Column) -> None:
        self.sites, self.drops = pools.sites, pools.drops
        sites, drops = self.sites, self.drops
        self._missing = (
            sites.falls.missing,
            sites.manhole.missing,
            inlet_solved.take(sites.inlets).missing,
        )
        self._solved, self._weight, self._heights = pools.solved, pools.weight, pools.heights
        outlets, depth = surface.reaches[sites.outlets], surface.depth_up[sites.outlets]
        highest = np.zeros(surface.level.size)
        np.fmax.at(highest, sites.nodes, pools.heights)
        self._level: Floats = surface.level[sites.nodes] - outlets.invert_up
        # The paper's rules are judged on its own pool, unless the outlet's water is higher.
        below = blend(depth, self._level, outlets.fullness(depth))
        self.pool: Floats = np.maximum(below, highest[sites.nodes])
        self.drowned: Flags = depth >= outlets.sections.soffit
        self.drowned &= surface.supercritical_from[sites.outlets] == outlets.length
        critical = surface.reaches.critical[sites.inlets]
        self.supercritical: Flags = drops.depth < critical * CLEARLY_BELOW
        self.least_energy: Floats = outlets.specific_energy(outlets.critical)
        k = np.where(
            self.drowned, drops.drowned_loss_coefficient(self.pool), drops.free_loss_coefficient
        )
        left = np.maximum(drops.energy - k * drops.velocity_head, self.least_energy)
        # Under water there is no jet, and the loss is read off the grade lines instead.
        submerged = self.drowned & (self.pool > drops.height + drops.depth)
        heads = surface.ends.velocity_head
        arriving = drops.height + surface.depth_down[sites.inlets] + heads[sites.inlets, 0]
        self.energy: Floats = np.where(submerged, arriving, drops.energy)
        self.residual: Floats = np.where(submerged, depth + heads[sites.outlets, 1], left)
        self.loss_coefficient: Floats = np.where(
            submerged, (self.energy - self.residual) / drops.velocity_head, k
        )

    def column(self, values: np.ndarray) -> Column:
        known = Column.numbers(
            np.where(self._solved, self.pool, np.nan), "a water surface", *self._missing
        )
        return Column.of(values, known.missing)

    @cached_property
    def sets_pool(self) -> Column:
        """Whether each drop gives its manhole's highest pool; one at each manhole does."""
        network, sites = self.sites.layout.network, self.sites
        rank = sites.layout.id_rank[sites.inlets]
        first = network.greatest(sites.nodes, np.nan_to_num(self._heights), rank)
        return Column.of(first[sites.nodes] == np.arange(sites.nodes.size))

    @cached_property
    def at_nodes(self) -> np.ndarray:
        """For each node, a sentence that says so if its level is a drop's pool."""
        sentences = np.full(self.sites.layout.nodes.size, "", dtype=object)
        rows = (
            self._solved
            & self.sets_pool.data
            & (self._weight * self._heights >= self._level - 1e-6)
        )
        rows |= self._solved & self.sets_pool.data & self.drowned & (self._weight > 0)
        sentences[self.sites.nodes[rows]] = (
            " The level is a drop manhole's pool. " + self.caveats().data[rows]
        )
        return sentences

    def caveats(self, *equations: str) -> Column:
        """A sentence for each drop on how some equations are stretched; empty if they are not."""
        layout, sites, drops = self.sites.layout, self.sites, self.drops
        round_ = (layout.shape.data == "circle") & (layout.barrels == 1)
        inflows = layout.network.inlet_count + layout.network.at_nodes(layout.load_nodes)
        reasons = {
            "the approach is not supercritical": ~self.supercritical,
            **drops.beyond_the_models(),
            "the pipes are not single round ones": ~(round_[sites.inlets] & round_[sites.outlets]),
            "other flow enters the manhole too": inflows[sites.nodes] > 1,
            "the drop is so low that the water surface counts only part of its pool": self._weight
            < 1,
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
