"""A site's network and geometry, with whatever follows from what was drawn."""

from functools import cached_property

import numpy as np

from checker.analysis.assumptions import Assumptions
from checker.analysis.given import Given
from checker.flows.network import Network
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.sections import Sections
from checker.model import Node, Site
from criteria.columns import Column


class Layout:
    """Rows follow the site file; `network.order` gives the order of the flow."""

    def __init__(self, site: Site, assumptions: Assumptions) -> None:
        self.assumptions = assumptions
        self.conduits = Given(site.conduits)
        self.loads = Given(site.loads)
        self.nodes = Given(site.nodes or _nodes_at_ends(site))
        if not site.nodes:
            assumptions.add("The site lists no nodes, so each end of a pipe is a manhole.")
        self.node_ids: list[str] = self.nodes.values("id")
        self.conduit_ids: list[str] = self.conduits.values("id")
        self._row_of = {id_: row for row, id_ in enumerate(self.node_ids)}
        self.network = Network(
            self.nodes.size,
            self._node_rows(self.conduits, "from_node"),
            self._node_rows(self.conduits, "to_node"),
            self.conduits.floats("share"),
        )
        self.load_nodes = self._node_rows(self.loads, "node")
        self.pipe_rows = np.arange(len(site.pipes))
        self.node_kind = self.nodes.text("kind")
        self.kind = self.conduits.text("kind", "gravity")
        self.pumped: Flags = self.kind.data == "force_main"

    def _node_rows(self, given: Given, field: str) -> Rows:
        return np.array([self._row_of[id_] for id_ in given.values(field)], dtype=np.intp)

    def nodes_of_kind(self, *kinds: str) -> Flags:
        return np.isin(self.node_kind.data, kinds)

    @cached_property
    def _run(self) -> np.ndarray:
        """Each conduit's vector in plan, as a complex number."""
        place = self.nodes.floats("x") + 1j * self.nodes.floats("y")
        run = place[self.network.down] - place[self.network.up]
        return np.where(run == 0, np.nan, run)

    @cached_property
    def length(self) -> Column:
        given, measured = self.conduits.floats("length"), np.abs(self._run)
        taken = np.isnan(given) & ~np.isnan(measured)
        self.assumptions.about(taken, self.conduit_ids, "Length is measured from x and y for {}.")
        return Column.numbers(np.where(taken, measured, given), "length")

    @cached_property
    def slope(self) -> Column:
        """From the inverts where it can be, since they are what gets built."""
        given = self.conduits
        drawn = (given.floats("invert_up") - given.floats("invert_down")) / self.length.floats
        slope = np.where(np.isnan(drawn), given.floats("slope"), drawn)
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

    @cached_property
    def height(self) -> Column:
        return self.conduits.number("diameter")

    @cached_property
    def sections(self) -> Sections:
        return Sections.of("circle", self.height.floats, self.height.floats)

    @cached_property
    def full_area(self) -> Column:
        return Column.numbers(self.sections.full.area, "diameter")

    @cached_property
    def id_rank(self) -> Rows:
        """Breaks ties, so that the order of the file changes nothing."""
        return np.argsort(np.argsort(np.array(self.conduit_ids)))

    @cached_property
    def outlet(self) -> Rows:
        """Each node's outlet: of several, the one with the largest share, or else the largest."""
        network = self.network
        keys: list[Floats] = [np.nan_to_num(network.share), np.nan_to_num(self.full_area.floats)]
        return network.greatest(network.up, *keys, self.id_rank)

    @cached_property
    def downstream(self) -> Rows:
        return self.outlet[self.network.down]

    @cached_property
    def angle(self) -> Column:
        """The deflection into the conduit downstream."""
        onward = np.where(self.downstream >= 0, self._run[self.downstream], np.nan)
        measured = np.abs(np.angle(onward * np.conj(self._run), deg=True))
        given = np.abs(self.conduits.floats("angle"))
        return Column.numbers(np.where(np.isnan(given), measured, given), "angle, or x and y")


def _nodes_at_ends(site: Site) -> list[Node]:
    first_seen: dict[str, str] = {}
    for conduit in site.conduits:
        first_seen.setdefault(conduit.from_node, conduit.location)
        first_seen.setdefault(conduit.to_node, conduit.location)
    manhole = Node(id="-")
    return [
        manhole.model_copy(update={"id": id_, "location": at}) for id_, at in first_seen.items()
    ]
