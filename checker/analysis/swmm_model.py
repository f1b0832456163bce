"""A site as a SWMM model."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checker.analysis.culverts import Culverts
from checker.analysis.layout import Layout
from checker.flows.hydrographs import Hydrograph
from checker.hydraulics.constants import GRAVITY, Flags, Floats
from checker.model import Site
from checker.simulation.model import Junction, Link, Model
from criteria.columns import Column, Missing, merge_missing

_LONGEST_STEP, _SHORTEST_STEP = 0.5, 0.05  # s
_SLOW_TRAVEL = 2  # ft/s, for how long a network takes to respond
_LEAST_RESPONSE = 600  # s
_UNKNOWN_WALL = 50.0  # ft: high enough not to be reached
_SUMP = 0.1  # ft below a wet well's inlets. With none, SWMM takes their ends to be dry.
_FORCE_MAIN_N = 0.013  # SWMM asks for one, and uses it only while the main fills


@dataclass(frozen=True)
class ModelBuilder:
    """The first junctions and links of the model are the site's nodes and conduits, in order."""

    site: Site
    layout: Layout
    n: Column
    hazen_williams_c: Column
    inflows: dict[int, Hydrograph]
    dry_weather_flow: Floats
    structure_losses: Callable[[], Floats | None]

    @cached_property
    def missing_in_conduits(self) -> Missing:
        layout = self.layout
        return merge_missing(
            *(
                layout.missing_size,
                layout.length.missing,
                layout.invert_up.missing,
                layout.invert_down.missing,
            ),
            merge_missing(self.n.missing, within=~layout.pumped),
            merge_missing(self.hazen_williams_c.missing, within=layout.pumped),
        )

    @cached_property
    def open_ends(self) -> Flags:
        """Where the network stops without saying what it discharges into."""
        layout = self.layout
        return np.asarray(
            self._ends & ~layout.nodes_of_kind("outfall") & np.isnan(layout.standing_level)
        )

    @property
    def _ends(self) -> Flags:
        network = self.layout.network
        return np.asarray((network.outlet_count == 0) & (network.inlet_count > 0))

    @cached_property
    def _response(self) -> float:
        """A generous time for water to cross the network."""
        layout, distance = self.layout, [0.0] * self.layout.nodes.size
        length = layout.length.floats.tolist()
        for conduit, up, down in layout.network.walk(np.ones(len(length), dtype=bool)):
            distance[down] = max(distance[down], distance[up] + length[conduit])
        return float(60 * np.ceil(max(max(distance) / _SLOW_TRAVEL, _LEAST_RESPONSE) / 60))

    @cached_property
    def crossing_time(self) -> float:
        """The least time in which a wave crosses a conduit. A step must be shorter (Courant)."""
        wave = np.sqrt(GRAVITY * np.nan_to_num(self.layout.height.floats, nan=10))
        return float((self.layout.length.floats / wave).min())

    @property
    def starts_flowing(self) -> bool:
        return bool(self.layout.conduits.has("initial_flow").any())

    def _initial_flows(self) -> Floats:
        """A conduit that gives none starts with what reaches it at time zero."""
        layout = self.layout
        if not self.starts_flowing:
            return np.zeros(layout.conduits.size)
        inflow = self.dry_weather_flow.copy()
        for node, item in self.inflows.items():
            inflow[node] += np.interp(0, *item)
        given = layout.conduits.floats("initial_flow")
        return np.nan_to_num(layout.network.accumulate(inflow, given))

    @cached_property
    def of_structures(self) -> Floats | None:
        return self.structure_losses()

    @cached_property
    def losses(self) -> Floats:
        """Each conduit's Kentry, Kexit and Kavg, in three rows."""
        losses = np.zeros((3, self.layout.conduits.size))
        if self.of_structures is not None:
            losses += self.of_structures
        # A culvert loses Ke at its entrance, and its velocity head at its exit.
        rows = self.culverts.given
        losses[0, rows], losses[1, rows] = np.nan_to_num(self.culverts.ke.floats[rows]), 1
        return losses

    @cached_property
    def culverts(self) -> Culverts:
        return Culverts(self.layout)

    @cached_property
    def model(self) -> Model:
        settings = self.site.simulation
        junctions, links = self._junctions(), self._links()
        self._add_pumps_and_outfalls(junctions, links)
        storms = self.inflows.values()
        last = max((min(item.time[-1], 3 * item.peak_time) for item in storms), default=0)
        step = float(np.clip(self.crossing_time / 2, _SHORTEST_STEP, _LONGEST_STEP).round(2))
        warms_up = not self.starts_flowing and any(item.flow[0] > 0 for item in storms)
        return Model(
            title=self.site.name or "Site",
            junctions=junctions,
            links=links,
            duration=(settings and settings.duration) or float(np.ceil(last + self._response)),
            warm_up=4 * self._response if warms_up else 0,
            time_step=(settings and settings.time_step) or step,
        )

    @cached_property
    def _wells(self) -> Flags:
        """The stations that lift, so that nothing below them backs up into their wet wells."""
        layout, network = self.layout, self.layout.network
        mains = network.at_nodes(network.up, layout.pumped) > 0
        return np.asarray(layout.nodes_of_kind("lift_station") & mains | layout.lifts_to_gravity)

    @cached_property
    def _start_levels(self) -> list[float | None]:
        """For each node, the level of the wet well or the outfall that it drains to."""
        layout = self.layout
        levels = [None if np.isnan(level) else level for level in layout.standing_level.tolist()]
        main = layout.outlet[layout.network.up] == np.arange(layout.conduits.size)
        drains = main & ~self._wells[layout.network.up]
        for _, up, down in reversed(list(layout.network.walk(drains))):
            levels[up] = levels[down]
        return levels

    def _junctions(self) -> list[Junction]:
        layout, network = self.layout, self.layout.network
        invert = np.full(layout.nodes.size, np.inf)
        np.minimum.at(invert, network.up, layout.invert_up.floats)
        sump = _SUMP * self._wells[network.down]
        np.minimum.at(invert, network.down, layout.invert_down.floats - sump)
        invert = np.where(self._wells, np.fmin(invert, layout.standing_level), invert)
        buried = (
            layout.nodes_of_kind("junction", "point") | layout.nodes.flag("pressure_cover").true
        )
        return [
            Junction(
                name=node.id,
                invert=float(invert[at]) if invert[at] < np.inf else (node.rim or 0.0),
                rim=node.rim,
                sealed=bool(buried[at]) or node.rim is None,
                outfall=bool(self._ends[at]),
                tailwater=self._start_levels[at] if self._ends[at] else None,
                start_level=self._start_levels[at],
                place=node.sketch if node.x is None else (node.x, node.y),
                tag="" if node.kind in ("manhole", "outfall") else node.kind,
                inflow=self.inflows.get(at),
                dry_weather_flow=float(self.dry_weather_flow[at]),
            )
            for at, node in enumerate(layout.nodes.elements)
        ]

    def _links(self) -> list[Link]:
        layout = self.layout
        codes = np.nan_to_num(self.culverts.code.floats)
        columns = (
            np.where(layout.pumped, _FORCE_MAIN_N, self.n.floats),
            layout.length.floats,
            layout.invert_up.floats,
            layout.invert_down.floats,
            self._initial_flows(),
        )
        n, length, up, down, start = (column.tolist() for column in columns)
        return [
            Link(
                item.id,
                int(layout.network.up[at]),
                int(layout.network.down[at]),
                *self._section(at),
                item.barrels,
                *(n[at], length[at], up[at], down[at], start[at]),
                self.losses[:, at].tolist(),
                int(codes[at]),
            )
            for at, item in enumerate(self.site.conduits)
        ]

    def _section(self, at: int) -> tuple[str, tuple[float, ...]]:
        layout = self.layout
        height = float(np.nan_to_num(layout.height.floats[at], nan=_UNKNOWN_WALL))
        width, side = float(layout.sections.width[at]), float(layout.sections.side_slope[at])
        if layout.pumped[at]:
            return "FORCE_MAIN", (height, float(self.hazen_williams_c.floats[at]))
        standard = 1.55 <= width / height <= 1.68
        return {
            "circle": ("CIRCULAR", (height,)),
            "box": ("RECT_CLOSED", (height, width)),
            "ellipse": ("HORIZ_ELLIPSE" if standard else "CUSTOM", (height, width)),
            "arch": ("ARCH", (height, width)),
            "rectangle": ("RECT_OPEN", (height, width)),
            "trapezoid": ("TRAPEZOIDAL", (height, width, side, side)),
            "triangle": ("TRIANGULAR", (height, 2 * side * height)),
        }[layout.shape.data[at]]

    def _add_pumps_and_outfalls(self, junctions: list[Junction], links: list[Link]) -> None:
        """A station becomes an ideal pump, and an outfall gets a copy for each inlet past one."""
        stations, reached = self.layout.nodes_of_kind("lift_station"), set()
        network, discharge = self.layout.network, dict[int, int]()
        lowest = -network.highest(network.up, -self.layout.invert_up.floats)

        def copy(node: int, **changes: object) -> int:
            junctions.append(junctions[node]._replace(inflow=None, dry_weather_flow=0, **changes))  # type: ignore[arg-type]
            return len(junctions) - 1

        for at, link in enumerate(links[:]):
            if stations[link.start]:
                if link.start not in discharge:
                    # Water that had to fill a shaft below the outlet would count as lost.
                    discharge[link.start] = copy(
                        link.start,
                        invert=float(lowest[link.start]),
                        start_level=self._start_levels[link.end],
                        sealed=True,
                        rim=None,
                        tag="point",
                    )
                    links.append(
                        Link(
                            f"{junctions[link.start].name}_pump", link.start, discharge[link.start]
                        )
                    )
                link = link._replace(start=discharge[link.start])
            if junctions[link.end].outfall and link.end in reached:
                link = link._replace(end=copy(link.end))
            reached.add(link.end)
            links[at] = link
