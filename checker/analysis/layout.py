"""A site's network and geometry, with whatever follows from what was drawn."""

from collections.abc import Container
from dataclasses import replace
from functools import cached_property, reduce

import numpy as np

from checker.analysis.assumptions import Assumptions
from checker.analysis.catchments import GivenLoads
from checker.analysis.given import Given
from checker.analysis.methods import Methods
from checker.analysis.omissions import unknown_inflows, unknown_levels
from checker.analysis.tangents import end_directions
from checker.flows.network import Division, Network
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.sections import Sections
from checker.model import Node, Site
from criteria.columns import Column, Missing, choose, fold, merge_missing


class Layout:
    """Rows follow the site file; `network.order` gives the order of the flow."""

    def __init__(
        self,
        site: Site,
        methods: Methods,
        assumptions: Assumptions,
        division: Division | None = None,
        main_shares: Floats | None = None,
    ) -> None:
        self._methods = methods
        self.assumptions = assumptions
        self.conduits = Given(site.conduits, copies=site.copy_numbers("pipes", "channels", "links"))
        self.loads = GivenLoads(site)
        self.nodes = Given(site.nodes or _nodes_at_ends(site), copies=site.copy_numbers("nodes"))
        if not site.nodes:
            assumptions.add("The site lists no nodes, so each end of a pipe is a manhole.")
        self.node_ids: list[str] = self.nodes.values("id")
        self.conduit_ids: list[str] = self.conduits.values("id")
        given = self.conduits.floats("share")
        self.network = Network(
            self.nodes.size,
            self._node_rows(self.conduits, "from_node"),
            self._node_rows(self.conduits, "to_node"),
            given if main_shares is None else np.fmax(given, main_shares),
            division,
            unknown_inflows(site, self.nodes),
        )
        self.unknown_levels = unknown_levels(site, self.nodes)
        self.load_nodes = self._node_rows(self.loads, "node")
        section = np.repeat([0, 1, 2], [len(site.pipes), len(site.channels), len(site.links)])
        self.is_pipe: Flags = section == 0
        self.closed: Flags = section != 1
        self.shape = self.conduits.text("shape")
        self.barrels = self.conduits.floats("barrels")
        self.node_kind = self.nodes.text("kind")
        self.kind = self.conduits.text("kind", "gravity")
        self.pumped: Flags = np.isin(self.kind.data, ("force_main", "pump"))

    def _node_rows(self, given: Given, field: str) -> Rows:
        return self.nodes.rows(given.references(field))

    @cached_property
    def has_pumps(self) -> Flags:
        return np.array(list(map(bool, self.nodes.values("pumps"))), dtype=bool)

    @cached_property
    def standing_level(self) -> Floats:
        """Of a tailwater or a wet well, which fills to its pump-on level in every cycle.

        A well with no such level is taken to stay below its inlets, unless its pump off is higher.
        """
        level = np.fmax(self.nodes.floats("tailwater"), self.nodes.floats("wet_well_level"))
        if self.nodes.has("wet_well").any():
            well, network = self.nodes.part("wet_well"), self.network
            level, off = np.fmax(level, well.floats("pump_on")), well.floats("pump_off")
            drowns = network.at_nodes(network.down, off[network.down] > self.invert_down.floats) > 0
            self.assumptions.about(
                drowns & np.isnan(level),
                self.node_ids,
                "With no pump_on, the wet well at {} is taken to stay at its pump-off level, which"
                " understates the backwater.",
            )
            level = np.fmax(level, np.where(drowns, off, np.nan))
        return np.asarray(level)

    @cached_property
    def lifts_to_gravity(self) -> Flags:
        """The stations that have no force main, and pump straight into a gravity conduit.

        Nothing in that conduit can back up into the wet well.
        """
        network, found = self.network, self.nodes_of_kind("lift_station")
        if not found.any():
            return found
        found = found & (network.at_nodes(network.up, self.pumped) == 0)
        lowest = -network.highest(network.up, -self.invert_up.floats)
        lifts = self.has_pumps | (self.standing_level < lowest)
        return np.asarray(found & (network.outlet_count > 0) & lifts)

    @cached_property
    def lifted(self) -> Flags:
        """The conduits that those stations pump into."""
        return self.lifts_to_gravity[self.network.up]

    def nodes_of_kind(self, *kinds: str) -> Flags:
        return reduce(np.logical_or, [self.node_kind.reads(fold(kind)) for kind in kinds])

    def nodes_on(self, conduits: Flags) -> Flags:
        """The nodes at either end of some conduits."""
        network = self.network
        return network.at_nodes(network.up, conduits) + network.at_nodes(network.down, conduits) > 0

    @cached_property
    def ground(self) -> tuple[Column, Column]:
        """The rims at each conduit's upstream and downstream ends."""
        rim, network = self.nodes.number("rim"), self.network
        return rim.follow(network.up, "the upstream node"), rim.follow(
            network.down, "the downstream node"
        )

    @cached_property
    def chords(self) -> np.ndarray:
        """Each conduit's vector in plan, as a complex number."""
        place = self.nodes.floats("x") + 1j * self.nodes.floats("y")
        run = place[self.network.down] - place[self.network.up]
        return np.where(run == 0, np.nan, run)

    @cached_property
    def plan_length(self) -> Floats:
        """The least that each conduit's can be, from node to node by its vertices or its curve."""
        length: Floats = np.abs(self.chords)
        if np.isnan(length).all():
            return length
        bend, up = self.conduits.part("bend"), self.network.up
        turn = np.radians(np.abs(bend.floats("angle")))
        length += np.nan_to_num(bend.floats("radius") * (turn - 2 * np.sin(turn / 2)))
        start = self.nodes.floats("x")[up] + 1j * self.nodes.floats("y")[up]
        vertices = self.conduits.values("vertices")
        for row in np.flatnonzero(self.conduits.has("vertices") & ~np.isnan(length)).tolist():
            points = [complex(*vertex) - start[row] for vertex in vertices[row]]
            ways = ([0, *way, self.chords[row]] for way in (points, points[::-1]))
            length[row] = np.abs(np.diff(np.array(list(ways)))).sum(axis=1).min()
        return length

    @cached_property
    def length(self) -> Column:
        given = self.conduits.floats("length")
        measured = self.plan_length if np.isnan(given).any() else given
        taken = np.isnan(given) & ~np.isnan(measured)
        self.assumptions.about(taken, self.conduit_ids, "Length is measured from x and y for {}.")
        return Column.numbers(np.where(taken, measured, given), "length")

    @cached_property
    def slope(self) -> Column:
        """From the inverts where it can be, since they are what gets built, rounding aside."""
        given = self.conduits
        drawn = (given.floats("invert_up") - given.floats("invert_down")) / self.length.floats
        stated = given.floats("slope")
        rounded = np.abs(stated - drawn) * self.length.floats < given.floats("fall_rounding")
        slope = np.where(np.isnan(drawn) | rounded, stated, drawn)
        return Column.numbers(slope, "slope, or both inverts and length")

    @cached_property
    def invert_up(self) -> Column:
        return self._invert("invert_up", "invert_down", 1)

    @cached_property
    def invert_down(self) -> Column:
        return self._invert("invert_down", "invert_up", -1)

    def _invert(self, name: str, other: str, sign: int) -> Column:
        given = self.conduits.floats(name)
        implied = self.conduits.floats(other) + sign * self.slope.floats * self.length.floats
        return Column.numbers(np.where(np.isnan(given), implied, given), name)

    @cached_property
    def fall(self) -> Column:
        drawn = self.invert_up.floats - self.invert_down.floats
        implied = self.slope.floats * self.length.floats
        return Column.numbers(np.where(np.isnan(drawn), implied, drawn), "both inverts")

    def _size(self, name: str) -> Column:
        return choose(
            self.shape.data == "circle",
            self.conduits.number("diameter"),
            self.conduits.number(name),
        )

    @cached_property
    def height(self) -> Column:
        """A pipe's inside height, or a channel's wall height."""
        return self._size("height")

    @cached_property
    def width(self) -> Column:
        """A pipe's inside span, or a channel's bottom width."""
        return choose(self.shape.data == "triangle", Column.of(0.0), self._size("width"))

    @cached_property
    def side_slope(self) -> Column:
        sloped = np.isin(self.shape.data, ("trapezoid", "triangle"))
        return choose(sloped, self.conduits.number("side_slope"), Column.of(0.0))

    @cached_property
    def span(self) -> Column:
        """The width of all its barrels."""
        return Column(self.width.data * self.barrels, self.width.missing)

    @cached_property
    def outlines(self) -> Sections:
        """The sections without their piers."""
        sizes = (self.width.floats, self.height.floats, self.side_slope.floats)
        return Sections.of(self.shape.data, *sizes)

    @cached_property
    def pier_width(self) -> Floats:
        """The width that piers block, as the losses method counts it."""
        blocked = np.array(
            [piers.blocked if piers else 0.0 for piers in self.conduits.values("piers")]
        )
        if blocked.any():
            return np.where(
                blocked > 0, blocked * self._methods.run("losses", "pier_factor").floats, 0
            )
        return blocked

    @cached_property
    def sections(self) -> Sections:
        count = np.nan_to_num(self.conduits.part("piers").floats("count"))
        return replace(self.outlines, width=self.outlines.width - self.pier_width, piers=count)

    @cached_property
    def missing_size(self) -> Missing:
        """What each conduit lacks for its section to be known."""
        odd = self.shape.data == "other"
        needed = merge_missing(
            self.width.missing,
            self.side_slope.missing,
            merge_missing(self.height.missing, within=self.closed),
        )
        return merge_missing(
            merge_missing(needed, within=~odd), {"a shape that can be solved": odd}
        )

    @cached_property
    def full_area(self) -> Column:
        """Of all barrels, up to the soffit or the top of the wall."""
        area = self.sections.at(self.height.floats).area * self.barrels
        return Column.numbers(area, "height", self.missing_size)

    @cached_property
    def equivalent_diameter(self) -> Column:
        area = self.full_area.floats / self.barrels
        size = np.where(self.shape.data == "circle", self.height.floats, np.sqrt(4 * area / np.pi))
        return Column(size, self.full_area.missing)

    @cached_property
    def id_rank(self) -> Rows:
        """Breaks ties, so that the order of the file changes nothing."""
        return np.argsort(np.argsort(np.array(self.conduit_ids)))

    @cached_property
    def perched(self) -> Flags:
        """The overflows: conduits that leave a node at or above another outlet's crown."""
        network, invert = self.network, self.invert_up.floats
        return invert >= -network.highest(network.up, -invert - self.height.floats)[network.up]

    @cached_property
    def outlet(self) -> Rows:
        """Each node's outlet: of several, the one with the largest share, or else the largest.

        A share that is worked out has no say, so that a change of flow cannot change the outlet.
        """
        network = self.network
        share = np.nan_to_num(network.stated_share)
        if network.division:
            rest = 1 - network.at_nodes(network.up, share)[network.up]
            share = np.where(network.divided, rest * ~self.perched, share)
        area = np.nan_to_num(self.full_area.floats)
        return network.greatest(network.up, share, area, self.id_rank)

    @cached_property
    def downstream(self) -> Rows:
        return self.outlet[self.network.down]

    @cached_property
    def outfall(self) -> Rows:
        """The node that each node's flow ends at, by way of the main outlets."""
        last = list(range(self.nodes.size))
        chosen = self.outlet[self.network.up] == np.arange(self.conduits.size)
        for _, up, down in reversed(list(self.network.walk(chosen))):
            last[up] = last[down]
        return np.array(last, dtype=np.intp)

    @cached_property
    def _tangents(self) -> tuple[np.ndarray, np.ndarray]:
        """Each conduit's direction at its upstream and downstream ends."""
        bend, measured = self.conduits.part("bend"), ~self.conduits.has("angle")
        return end_directions(
            self.network, self.chords, bend.floats("angle"), bend.floats("radius"), measured
        )

    @cached_property
    def branch_angle(self) -> Column:
        """The divergence from its upstream node's main outlet."""
        start, _ = self._tangents
        return self._turn("branch_angle", start * np.conj(start[self.outlet[self.network.up]]))

    @cached_property
    def angle(self) -> Column:
        """The deflection into the conduit downstream."""
        start, end = self._tangents
        onward = np.where(self.downstream >= 0, start[self.downstream], np.nan)
        return self._turn("angle", onward * np.conj(end))

    def _turn(self, name: str, rotation: np.ndarray) -> Column:
        given, measured = self.conduits.floats(name), np.angle(rotation, deg=True)
        return Column.numbers(
            np.abs(np.where(np.isnan(given), measured, given)), f"{name}, or x and y"
        )


def _nodes_at_ends(site: Site) -> list[Node]:
    first_seen: dict[str, str] = {}
    for conduit in site.conduits:
        first_seen.setdefault(conduit.from_node, conduit.location)
        first_seen.setdefault(conduit.to_node, conduit.location)
    manhole = Node(id="-")
    # An old pipe ends at something, but nothing says what a new pipe does to it.
    new = [item for item in site.conduits if item.status != "existing"]
    touched: Container[str] = first_seen
    if len(new) < len(site.conduits):
        touched = {end for item in new for end in (item.from_node, item.to_node)}
    built = Node(id="-", status="existing")
    return [
        (manhole if id_ in touched else built).model_copy(update={"id": id_, "location": at})
        for id_, at in first_seen.items()
    ]
