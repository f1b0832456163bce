"""Routing a site through time, and its peaks as columns."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from checker.analysis.layout import Layout
from checker.analysis.methods import Methods
from checker.analysis.swmm_model import ModelBuilder
from checker.hydraulics.constants import Floats
from checker.model import Site
from checker.simulation.model import write_inp
from criteria.columns import Column

_NOT_ASKED = "a simulation"
_TIME_LIMIT = 1200  # s
_LASTING_FLOOD = 10  # s: the surcharge method spikes to the rim for a step or two
_AT_RIM = 0.01  # ft


class Unsteady:
    """`unroutable` gives what the site lacks besides its conduits' data."""

    def __init__(
        self,
        site: Site,
        layout: Layout,
        methods: Methods,
        builder: Callable[[], ModelBuilder],
        unroutable: Callable[[], list[str]],
    ) -> None:
        self.site, self.layout, self.methods = site, layout, methods
        self._builder, self._unroutable = builder, unroutable
        self.asked = site.simulation is not None

    @cached_property
    def crown(self) -> Floats:
        """The highest crown at each node."""
        layout, crown = self.layout, np.full(self.layout.nodes.size, np.nan)
        for ends, invert in (
            (layout.network.up, layout.invert_up),
            (layout.network.down, layout.invert_down),
        ):
            np.fmax.at(crown, ends, invert.floats + layout.height.floats)
        return crown

    @cached_property
    def _obstacles(self) -> list[str]:
        if not self.asked:
            return [_NOT_ASKED]
        builder = self._builder()
        reasons = [f"{why} on every conduit, to simulate" for why in builder.conduit_gaps]
        if builder.open_ends.any():
            reasons.append("kind: outfall where each line ends, to simulate")
        if reasons := reasons + self._unroutable():
            return reasons
        if any(item.peak_time > builder.model.duration for item in builder.inflows.values()):
            return ["a simulation duration that reaches every inflow's peak"]
        return []

    @cached_property
    def results(self) -> dict[str, np.ndarray] | None:
        """The engine's results, with a row for each of the site's nodes or conduits."""
        if self._obstacles:
            return None
        from checker.simulation import engine

        layout, model, settings = self.layout, self._builder().model, self.site.simulation
        nodes, links = (
            [f"{letter}{at}" for at in range(len(items))]
            for letter, items in (("N", model.junctions), ("L", model.links))
        )
        places = {
            name: (f"node {item.id}", item.location)
            for name, item in zip(nodes, layout.nodes.elements, strict=False)
        }
        places |= {
            name: (f"pipe {item.id}", item.location)
            for name, item in zip(links, self.site.conduits, strict=False)
        }
        raw = engine.run(
            write_inp(model, nodes, links).encode(),
            dict(zip(nodes, self.crown.tolist(), strict=False)),
            (settings and settings.time_limit) or _TIME_LIMIT,
            places,
            self.site.location,
        )
        layout.assumptions.add(
            f"The simulation runs for {model.duration / 60:g} min in steps of"
            f" {model.time_step:g} s, with friction as the only loss."
        )
        layout.assumptions.about(
            layout.nodes_of_kind("lift_station"),
            layout.node_ids,
            "In the simulation, {} pumps on whatever arrives.",
        )
        return _by_row(raw, nodes[: layout.nodes.size], links[: layout.conduits.size])

    @cached_property
    def continuity_error(self) -> Column:
        if self.results is None:
            return self._unknown(1, self._obstacles)
        return Column.numbers(
            [abs(self.results["continuity_error"])], "a simulation that conserves water"
        )

    @cached_property
    def trusted(self) -> bool:
        if self.results is None:
            return False
        return bool(
            self.continuity_error.floats[0]
            <= self.methods.run("simulation", "continuity_limit").floats[0]
        )

    def _unknown(self, size: int, reasons: list[str]) -> Column:
        return Column(np.full(size, np.nan), {why: np.ones(size, dtype=bool) for why in reasons})

    def column(self, name: str, size: int) -> Column:
        if self.results is None or not self.trusted:
            return self._unknown(
                size, self._obstacles or ["a simulation with a smaller continuity error"]
            )
        return Column.numbers(self.results[name], "a simulated result")

    def of_nodes(self, name: str) -> Column:
        return self.column(name, self.layout.nodes.size)

    @cached_property
    def flood_volume(self) -> Column:
        """Water lost at the rim, unless it is only a numerical spike."""
        volume, rim = self.of_nodes("flood_volume"), self.layout.nodes.number("rim")
        lasting = (self.of_nodes("head").floats >= rim.floats - _AT_RIM) | (
            self.of_nodes("flood_time").floats > _LASTING_FLOOD
        )
        return Column.of(np.where(lasting, volume.floats, 0), volume.gaps, rim.gaps)


def _by_row(
    raw: dict[str, np.ndarray], nodes: list[str], links: list[str]
) -> dict[str, np.ndarray]:
    def rows(names: list[str], key: str) -> np.ndarray:
        row_of = {name.upper(): row for row, name in enumerate(raw[key].tolist())}
        return np.array([row_of.get(name.upper(), -1) for name in names], dtype=np.intp)

    def taken(values: np.ndarray, at: np.ndarray) -> np.ndarray:
        return np.where(at >= 0, values[..., at], np.nan)

    at_nodes, at_links = rows(nodes, "node_names"), rows(links, "link_names")
    results = {
        key: taken(raw[key], at_nodes)
        for key in ("head", "head_time", "surcharge_time", "flood_volume", "flood_time")
    }
    results |= {key: taken(raw[key], at_links) for key in ("flow", "depth", "velocity")}
    results |= {"times": raw["series"][:, 0], "levels": taken(raw["series"][:, 1:], at_nodes)}
    return results | {key: raw[key] for key in ("continuity_error", "duration")}
