"""Force mains: their friction, and the systems that they form with what feeds them."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.layout import Layout
from checker.analysis.methods import Methods
from checker.analysis.wet_well_levels import Suction, drawdowns, suction
from checker.flows.routing import NO_SHARE, Routed, missing_share
from checker.hydraulics.constants import Flags, Floats
from checker.hydraulics.equations import friction_slope
from checker.hydraulics.pumping import (
    HAZEN_WILLIAMS_EXPONENT,
    Main,
    PumpedSystem,
    Source,
    hazen_williams_slope,
)
from criteria.columns import Column, choose, merge_missing

_NO_LIFT = "static_head, or wet_well_level and the force main's invert_down"
# The allowance of basic's length_is_short: a part of the distance, and room for the structures.
_LEAST_LENGTH, _STRUCTURES = 0.95, 20  # ft
_SAME_LIFT = 0.1  # ft


class System(NamedTuple):
    """`rows` are the conduits of the mains. `lacks` names what is missing to find the heads."""

    hydraulics: PumpedSystem
    rows: list[int]
    lacks: list[str]


class ForceMains:
    def __init__(self, layout: Layout, methods: Methods) -> None:
        self.layout, self._methods = layout, methods
        self.is_station = layout.nodes_of_kind("lift_station")
        self.present = bool(layout.pumped.any() or self.is_station.any())
        self.by_method = self.present and "pumping" in methods

    @cached_property
    def hazen_williams_c(self) -> Column:
        if self.by_method:
            return self._methods.run("pumping", "hazen_williams_c")
        return self.layout.conduits.number("hazen_williams_c")

    @cached_property
    def formula(self) -> Column:
        size = self.layout.conduits.size
        chosen = Column.of(np.full(size, "hazen williams", dtype=object))
        if self.by_method:
            chosen = self._methods.run("pumping", "friction").sized(size)
        return self._only_mains(Column(chosen.folded, chosen.missing))

    def _only_mains(self, column: Column) -> Column:
        pumped = self.layout.pumped
        missing = merge_missing(column.missing, within=pumped)
        return Column.of(column.data, missing, {"a force main": ~pumped})

    @cached_property
    def _manning(self) -> Flags:
        return np.asarray((self.formula.data == "manning") & ~self.formula.unknown)

    @cached_property
    def exponent(self) -> Floats:
        return np.where(self._manning, 2, HAZEN_WILLIAMS_EXPONENT)

    @cached_property
    def resistance(self) -> Column:
        """The head that 1 cfs loses, divided among the barrels."""
        layout, manning, full = self.layout, self._manning, self.layout.sections.full
        velocity, radius = 1 / layout.full_area.floats, full.area / full.perimeter
        roughness = self.hazen_williams_c
        slope = hazen_williams_slope(velocity, radius, roughness.floats)
        if manning.any():
            given, ruled = layout.conduits, "roughness" in self._methods
            n = self._methods.run("roughness", "n") if ruled else given.number("n")
            slope = np.where(manning, friction_slope(velocity, radius, n.floats), slope)
            roughness = choose(manning, n, roughness)
            layout.assumptions.about(
                manning & given.has("hazen_williams_c"),
                layout.conduit_ids,
                "The ruleset computes friction by Manning's equation, so the hazen_williams_c given"
                " for {} is not used for it.",
            )
            layout.assumptions.about(
                manning & (np.abs(n.floats - given.floats("n")) > 1e-9),
                layout.conduit_ids,
                "The ruleset's Manning's n is used in place of the one given for {}.",
            )
        inputs = (layout.length, layout.full_area, roughness, self.formula)
        loss = Column.of(slope * layout.length.floats, *(column.missing for column in inputs))
        return self._only_mains(loss)

    def loss(self, flow: Column) -> Column:
        lost = self.resistance.floats * flow.floats**self.exponent
        return self._only_mains(Column.of(lost, self.resistance.missing, flow.missing))

    @cached_property
    def _ordered(self) -> Flags:
        return self.layout.pumped & ~self.layout.network.unordered

    @cached_property
    def overflows(self) -> Flags:
        """The gravity outlets of stations that have a force main. The pumps send them nothing."""
        network, pumped = self.layout.network, self.layout.pumped
        pumping = self.is_station & (network.at_nodes(network.up, pumped) > 0)
        return np.asarray(pumping[network.up] & ~pumped)

    @cached_property
    def share(self) -> Floats:
        """Each conduit's share. Beside an overflow, it is a main's part of what is pumped."""
        network, pumped = self.layout.network, self.layout.pumped
        beside = pumped & (network.at_nodes(network.up, self.overflows) > 0)[network.up]
        count, total = (
            network.at_nodes(network.up, np.where(pumped, values, 0))[network.up]
            for values in (1.0, network.share)
        )
        with np.errstate(invalid="ignore", divide="ignore"):
            return np.where(beside, np.where(count == 1, 1, network.share / total), network.share)

    @cached_property
    def _discharges(self) -> Flags:
        """The mains that end in a wet well, or where no force main goes on."""
        network = self.layout.network
        last = self.is_station | (network.at_nodes(network.up, self._ordered) == 0)
        return np.asarray(last[network.down])

    def parallel_shares(self) -> Floats | None:
        """The shares at which mains that part and meet again lose the same head; otherwise NaN.

        With one exponent m, each line's flow is in proportion to its resistance to the power -1/m.
        None where the site has no such mains.
        """
        if not self.present:
            return None
        network = self.layout.network
        shares = np.full(network.up.size, np.nan)
        for node in sorted(set(network.up[self._ordered & np.isnan(network.share)].tolist())):
            outlets = network.outlets(node)
            lines = [self._line(outlet) for outlet in outlets]
            rows, lasts = np.concatenate(lines), [line[-1] for line in lines]
            if (
                (self._ordered & self.layout.is_pipe)[rows].all()
                and np.isnan(network.given_share[outlets]).all()
                and not self.layout.conduits.has("flow")[rows].any()
                and np.ptp(network.down[lasts]) == np.ptp(self.exponent[rows]) == 0
                and self._end_alike(lasts)
            ):
                totals = np.array([self.resistance.floats[line].sum() for line in lines])
                conveyance = totals ** (-1 / self.exponent[outlets[0]])
                shares[outlets] = conveyance / conveyance.sum()
        self.layout.assumptions.about(
            ~np.isnan(shares),
            self.layout.conduit_ids,
            "The parallel force mains {} are all taken to be open, and to lose the same head.",
        )
        return None if np.isnan(shares).all() else shares

    def _line(self, first: int) -> list[int]:
        """A main and those that go on from it, until anything joins or leaves."""
        network, line = self.layout.network, [first]
        while not self._discharges[line[-1]]:
            node = network.down[line[-1]]
            plain = network.inlet_count[node] == network.outlet_count[node] == 1
            if not plain or node in self.layout.load_nodes:
                break
            line += network.outlets(node)
        return line

    def _end_alike(self, mains: list[int]) -> bool:
        """Whether mains that end at one node have one level to reach there."""
        levels = self._ends[mains]
        return bool(not self._discharges[mains[0]] or (levels == levels[0]).all())

    @cached_property
    def _ends(self) -> Floats:
        """A main ends as high as the pipe that goes on from it, or the water that it enters.

        What leaves a wet well is lifted by that station's own pumps. A pipe may enter one at any
        height above the water, so there its end must be given.
        """
        layout, down = self.layout, self.layout.network.down
        onward = layout.invert_up.follow(layout.downstream, "the next pipe").floats
        in_well, invert = self.is_station[down], layout.invert_down.floats
        beyond = np.fmax(np.where(in_well, np.nan, onward), layout.standing_level[down])
        counts = self._discharges | (layout.network.outlet_count[down] == 1)
        counts &= ~(in_well & layout.is_pipe & np.isnan(invert))
        ends = np.fmax(invert, np.where(counts, beyond, np.nan))
        return np.nan_to_num(ends, nan=-np.inf, neginf=-np.inf)

    @cached_property
    def _drawdowns(self) -> Floats:
        return drawdowns(self.layout, self._ends)

    @cached_property
    def _suction(self) -> Suction:
        return suction(self.layout)

    def inflows(self, arriving: Routed) -> Column:
        """What each node brings to the force mains, apart from what mains bring through it."""
        layout, network = self.layout, self.layout.network
        flows, total = arriving.conduits.floats, arriving.nodes.floats

        def summed(ends: np.ndarray, conduits: Flags) -> Floats:
            return network.at_nodes(ends, np.where(conduits, flows, 0))

        passing = ~self.is_station & (network.at_nodes(network.down, layout.pumped) > 0)
        side = network.at_nodes(network.down, ~layout.pumped) + network.at_nodes(layout.load_nodes)
        joining = np.maximum(
            total - np.nan_to_num(summed(network.down, layout.pumped)),
            summed(network.down, ~layout.pumped),
        )
        own = np.fmax(total, summed(network.up, layout.pumped & layout.conduits.has("flow")))
        own = np.where(np.isnan(total) & (own == 0), np.nan, own)
        return Column.numbers(
            np.where(passing, np.where(side > 0, joining, 0), own), "the flow in the force main"
        )

    def systems(self, arriving: Routed) -> Iterator[System]:
        """Each set of joined mains. A station with no force main is a system by itself."""
        layout, network = self.layout, self.layout.network
        part = network.parts(self._ordered & ~self._discharges)
        mains, fed = defaultdict(list), defaultdict(list)
        for conduit, up, _ in network.walk(self._ordered):
            mains[part[up]].append(conduit)
        inflow = self.inflows(arriving).floats
        feeds = (network.at_nodes(network.up, self._ordered) > 0) & (inflow != 0)
        for node in np.flatnonzero(self.is_station | feeds).tolist():
            fed[part[node]].append(node)
        # A flow given for a main counts where it is more than what is known to reach the main.
        given = np.nan_to_num(layout.conduits.floats("flow"))
        passing = ~self.is_station & (network.at_nodes(network.down, layout.pumped) > 0)
        given *= passing[network.up] & ~(given <= arriving.nodes.floats[network.up])
        by_row = self._mains(given) if self.is_station.any() else {}
        for key, nodes in fed.items():
            if self.is_station[nodes].any():
                yield self._system(mains[key], [by_row[row] for row in mains[key]], nodes, inflow)

    @cached_property
    def _usable(self) -> Column:
        """Each main's resistance. A pump's own link has no length to lose head in."""
        layout, network = self.layout, self.layout.network
        own = choose(layout.is_pipe, self.resistance, Column.of(np.zeros(layout.is_pipe.size)))
        mixed = network.at_nodes(network.up, ~layout.pumped & ~self.overflows)[network.up] > 0
        short = layout.is_pipe & (
            layout.length.floats < _LEAST_LENGTH * self._routes() - _STRUCTURES
        )
        return Column.of(
            own.data,
            {"a force main's length that agrees with its line in plan": short},
            {f"{why} (the force main)": rows for why, rows in own.missing.items()},
            {"force mains alone at the node that a force main leaves": mixed},
            merge_missing(missing_share(network), within=np.isnan(self.share)),
            {NO_SHARE: np.isnan(self.share) & ~network.divided},
        )

    def _routes(self) -> Floats:
        """Each main's length in plan, by its nodes' x and y and its vertices."""
        layout, network = self.layout, self.layout.network
        place = layout.nodes.floats("x") + 1j * layout.nodes.floats("y")
        start, end = place[network.up], place[network.down]
        routes = np.abs(end - start)
        for row in np.flatnonzero(layout.pumped & layout.conduits.has("vertices")).tolist():
            between = [complex(*point) for point in layout.conduits.elements[row].vertices]
            routes[row] = np.abs(np.diff([start[row], *between, end[row]])).sum()
        return np.asarray(routes)

    def _mains(self, given: Floats) -> dict[int, Main]:
        """By row. `given` holds their given flows."""
        network, rows = self.layout.network, np.flatnonzero(self._ordered)
        if not rows.size:
            return {}
        columns = (
            network.up,
            np.where(self._discharges, np.array(None), network.down),
            self.share,
            self._usable.floats,
            self.exponent,
            np.fmax(self.layout.invert_up.floats, -np.inf),
            self._ends,
            given,
            self._drawdowns,
        )
        mains = map(Main, *(column[rows].tolist() for column in columns))
        return dict(zip(rows.tolist(), mains, strict=True))

    def _system(
        self, rows: list[int], mains: list[Main], nodes: list[int], inflow: Floats
    ) -> System:
        layout = self.layout
        sources = [self._source(node, float(inflow[node])) for node in nodes]
        lacks = [why for why, lacking in self._usable.missing.items() if lacking[rows].any()]
        if not rows:
            lacks.append("a force main from the station")
        if any(np.isnan(source.inflow) and not layout.has_pumps[source.node] for source in sources):
            lacks += ["the flow in the force main"] * (len(sources) > 1)
        levelled = all(main.end > -np.inf for main in mains if main.down is None)
        hidden = any(main.end == -np.inf for main in mains if main.down is not None)
        joined = any(main.down is not None for main in mains)
        for at, source in enumerate(sources):
            if not self.is_station[source.node]:
                continue
            if np.isnan(source.static_head) and (np.isnan(source.level) or not levelled):
                sources[at] = source._replace(level=np.nan)
                lacks.append(_NO_LIFT if len(sources) == 1 else f"{_NO_LIFT} ({self._id(source)})")
            elif hidden or (joined and np.isnan(source.level)):
                layout.assumptions.add(
                    f"The force main from {self._id(source)} is taken to have no summit where its"
                    " levels are not given."
                )
            elif levelled and self._overstates_lift(source, rows, mains):
                sources[at] = source._replace(is_doubted=True)
                layout.assumptions.add(
                    f"The capacity of {self._id(source)} is found at its static_head, but what it"
                    " sends on is found at the lesser lift that its levels give."
                )
        return System(PumpedSystem(mains, sources), rows, lacks)

    def _overstates_lift(self, source: Source, rows: list[int], mains: list[Main]) -> bool:
        """A main that stops at an outfall may pump against a pressure that no level shows."""
        network = self.layout.network
        ends = network.down[rows]
        return bool(
            rows
            and not self._suction.is_bound[source.node]
            and source.static_head > max(main.end for main in mains) - source.level + _SAME_LIFT
            and ((network.outlet_count[ends] > 0) | self.is_station[ends]).all()
        )

    def _id(self, source: Source) -> str:
        return self.layout.node_ids[source.node]

    def _source(self, node: int, inflow: float) -> Source:
        nodes = self.layout.nodes
        item = nodes.elements[node]
        return Source(
            node,
            inflow,
            float(self._suction.level[node]),
            float(nodes.floats("static_head")[node]),
            tuple(pump.flow for pump in item.pumps if pump.flow is not None),
            tuple(np.array(pump.curve) for pump in item.pumps if pump.curve),
            float(self._suction.rise[node]),
        )
