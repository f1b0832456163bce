"""Routing a site through time, and its peaks as columns."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.layout import Layout
from checker.analysis.methods import Methods
from checker.analysis.missed_storm import Storm, missed
from checker.analysis.time_series import watched
from checker.hydraulics.constants import Flags, Floats
from checker.model import Site
from criteria.columns import Column, Missing

if TYPE_CHECKING:
    from checker.analysis.swmm_model import ModelBuilder
    from checker.simulation.inp import Inp

_NOT_ASKED = "a simulation"
_TIME_LIMIT = 1200  # s
_LASTING_FLOOD = 10  # s: the surcharge method spikes to the rim for a step or two
_AT_RIM = 0.01  # ft
_OF_NODES = (
    *("head", "head_time", "last_heads", "inflow", "inflow_at_peak"),
    *("surcharge_time", "flood_volume", "flood_time"),
)
_OF_LEVEL = ("head", "head_time", "surcharge_time", "flood_volume")
_OF_DEPTH = ("depth", "velocity")
_SPIKE = 1.1  # a reported peak this many times the flow that lasts is a spike
_OF_LINKS = ("flow", "reported_flow", "mean_flow", "last_flows", "depth", "velocity")


class Unsteady:
    """`unroutable` gives what the site lacks besides its conduits' data.

    `sewage_peaks` gives, at each node, what a peaking factor adds to the steady check's loads.
    """

    def __init__(
        self,
        site: Site,
        layout: Layout,
        methods: Methods,
        builder: Callable[[], "ModelBuilder"],
        unroutable: Callable[[], list[str]],
        sewage_peaks: Callable[[], Floats],
        dry_weather: bool = False,
    ) -> None:
        self._dry_weather = dry_weather
        self.site, self.layout, self.methods = site, layout, methods
        self._builder, self._unroutable = builder, unroutable
        self._sewage_peaks = sewage_peaks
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
        if self._dry_weather:
            return ["a rule at the design flow, as dry weather is not simulated"]
        if self.site.origin.swmm_model:
            return []
        if omitted := self.layout.network.unknown_inflows | self.layout.unknown_levels:
            return list(omitted)
        builder = self._builder()
        reasons = [f"{why} on every conduit, to simulate" for why in builder.missing_in_conduits]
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
        own = self.site.origin.swmm_model
        return self._run_own(self._own, own) if self._own and own else self._run_built()

    def _run_built(self) -> dict[str, np.ndarray]:
        layout, builder = self.layout, self._builder()
        model = builder.model
        nodes, links = (
            [f"{letter}{at}" for at in range(len(items))]
            for letter, items in (("N", model.junctions), ("L", model.links))
        )
        losses = (
            "friction, and the losses at structures as they are with the pipes full"
            if builder.of_structures is not None
            else "friction and the culverts' own losses"
            if builder.culverts.given.any()
            else "friction as the only loss"
        )
        layout.assumptions.add(
            f"The simulation runs for {model.duration / 60:g} min in steps of"
            f" {model.time_step:g} s, with {losses}."
        )
        for why, nodes_above in self._behind_culverts.items():
            layout.assumptions.about(
                nodes_above,
                layout.node_ids,
                f"The simulated levels at {{}} are too low, and are not used. They need {why}.",
            )
        if builder.starts_flowing:
            layout.assumptions.add(
                "The simulation starts from the initial flows, at normal depth. A conduit that"
                " gives none starts with the flow that reaches it at time zero."
            )
        layout.assumptions.about(
            layout.nodes_of_kind("lift_station"),
            layout.node_ids,
            "In the simulation, {} pumps on whatever arrives.",
        )
        from checker.simulation.model import write_inp

        text = write_inp(model, nodes, links)
        return self._run(text, nodes[: layout.nodes.size], links[: layout.conduits.size], 1, 1)

    @cached_property
    def _own(self) -> "Inp | None":
        from checker.simulation.inp import Inp

        path = self.site.origin.swmm_model
        return Inp.read(path, []) if path else None

    def _run_own(self, inp: "Inp", path: Path) -> dict[str, np.ndarray]:
        from checker.simulation.own_model import runnable

        layout = self.layout
        layout.assumptions.add(
            f"The simulation is {path.name} itself, with its own settings and duration."
        )
        if given := self.site.simulation:
            layout.assumptions.about(
                np.array([given.time_step is not None, given.losses is not None]),
                ["time_step", "losses"],
                "The simulation's {} is not used. Set it in the SWMM model itself.",
            )
        text, files = runnable(inp)
        results = self._run(text, layout.node_ids, layout.conduit_ids, inp.foot, inp.cfs, files)
        reported = results["reported_flow"] * inp.cfs
        real = (reported <= _SPIKE * results["mean_flow"]) | (not inp.dynamic)
        return results | {"flow": np.where(real, reported, results["flow"])}

    def _run(
        self,
        text: str,
        nodes: list[str],
        links: list[str],
        foot: float,
        cfs: float,
        files: dict[str, Path] | None = None,
    ) -> dict[str, np.ndarray]:
        """`nodes` and `links` are the model's names for the site's, and the rest its units."""
        from checker.simulation import engine

        settings, elements = (
            self.site.simulation,
            (*self.layout.nodes.elements, *self.site.conduits),
        )
        places = {
            name: (f"{item.noun} {item.id}", item.location)
            for name, item in zip([*nodes, *links], elements, strict=True)
        }
        crowns = dict(zip(nodes, (self.crown / foot).tolist(), strict=True))
        time_limit = (settings and settings.time_limit) or _TIME_LIMIT
        on_nodes = [nodes[at] for at in watched(self.site, self.layout.node_ids)]
        on_links = [links[at] for at in watched(self.site, self.layout.conduit_ids)]
        where = self.site.location
        raw = engine.run(
            text.encode(), crowns, time_limit, places, where, files, (on_nodes, on_links)
        )
        results = _by_row(raw, nodes, links)
        inflows, flows, depths = np.hsplit(
            raw["watched"], np.cumsum([len(on_nodes), len(on_links)])
        )
        results["node_inflows"], results["link_flows"] = inflows * cfs, flows * cfs
        results["link_depths"] = depths * foot
        scales = dict.fromkeys(("head", "last_heads", "depth", "velocity", "levels"), foot)
        scales |= dict.fromkeys(
            ("flow", "mean_flow", "last_flows", "inflow", "inflow_at_peak"), cfs
        )
        scales["flood_volume"] = foot**3
        return results | {key: results[key] * scale for key, scale in scales.items()}

    @cached_property
    def expected_inflow(self) -> Floats:
        """The peak of each node's loads together, so far as the steady check knows them."""
        builder = self._builder()
        expected = builder.dry_weather_flow + self._sewage_peaks()
        for node, inflow in builder.inflows.items():
            expected[node] += inflow.peak
        return expected

    @cached_property
    def _computed(self) -> Flags:
        """The nodes with an inflow that only the site's own model can compute."""
        layout = self.layout
        return layout.network.at_nodes(layout.load_nodes, layout.loads.has("simulated")) > 0

    @cached_property
    def varying(self) -> Flags:
        """The nodes whose inflow changes with time."""
        varying = self._computed.copy()
        for node, inflow in self._builder().inflows.items():
            varying[node] |= np.ptp(inflow.flow) > 0
        return varying

    @cached_property
    def ponding(self) -> Flags:
        """The nodes where a culvert, or a loss or storage in a site's own model, holds water up."""
        from checker.simulation.coverage import ponding_nodes

        if not self._own:
            network = self.layout.network
            return network.at_nodes(network.up, self.layout.conduits.has("entrance")) > 0
        names = ponding_nodes(self._own)
        return np.array([id_.upper() in names for id_ in self.layout.node_ids], dtype=bool)

    @cached_property
    def too_coarse(self) -> list[str]:
        """What a run lacks, if its given step is so long that it may have smoothed the peaks."""
        step = self.site.simulation and self.site.simulation.time_step
        if not step or self._own or self.results is None:
            return []
        longest = self._builder().crossing_time
        if step <= longest:
            return []
        return [f"a time_step under {longest:.2g} s, in which a wave crosses the quickest conduit"]

    @cached_property
    def storage(self) -> Flags:
        """The storage nodes of the site's own model."""
        names = {line.key for line in self._own["STORAGE"]} if self._own else set()
        return np.array([id_.upper() in names for id_ in self.layout.node_ids], dtype=bool)

    @cached_property
    def missed(self) -> list[str]:
        """What a run lacks, if it missed the storm."""
        from checker.simulation.coverage import rain_series

        if (results := self.results) is None:
            return []
        # Our own series start after the warm-up, and a user's with it.
        end = float(results["duration"] + results["warm_up"] * bool(self._own))
        rain = rain_series(self._own) if self._own else {}
        settled = not (self._own or self.varying.any())
        storm = Storm(self.expected_inflow, self._computed, self._builder().inflows, rain, settled)
        reasons = missed(self.layout, results, storm, end)
        for why in reasons:
            self.layout.assumptions.add(
                f"The simulation missed the storm, so it clears nothing. The check needs {why}."
            )
        return reasons

    @cached_property
    def own_peak_flow(self) -> Column | None:
        """Each conduit's peak, if the site is a SWMM model that is being simulated.

        A run that missed the storm can still raise a flow that the steady check knows.
        """
        if not (self.asked and self.site.origin.swmm_model):
            return None
        network, peak = self.layout.network, self.column("flow", self.layout.conduits.size)
        if self.results is None or not self.trusted or not self.missed:
            return peak
        seen = ~network.below(self._computed[network.up]) & (self.results["flow"] > 0)
        return Column.numbers(np.where(seen, self.results["flow"], np.nan), self.missed[0])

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

    @cached_property
    def _behind_culverts(self) -> Missing:
        """The nodes at and above an inlet that our model lacks, by what it needs.

        Such an inlet could only hold flow back, so the figures below it are on the safe side.
        """
        if self._own:
            return {}
        network, found = self.layout.network, {}
        for why, inlets in self._builder().culverts.lacking.items():
            above = network.above(inlets[network.down], self.layout.pumped)
            found[why] = inlets | (network.at_nodes(network.up, above) > 0)
        return found

    def _unknown(self, size: int, reasons: list[str]) -> Column:
        return Column(np.full(size, np.nan), {why: np.ones(size, dtype=bool) for why in reasons})

    def column(self, name: str, size: int) -> Column:
        if self.results is None or not self.trusted:
            return self._unknown(
                size, self._obstacles or ["a simulation with a smaller continuity error"]
            )
        if self.missed:
            return self._unknown(size, self.missed)
        values, lacking = self.results[name], self._behind_culverts
        if name in _OF_DEPTH:
            lacking = {why: rows[self.layout.network.down] for why, rows in lacking.items()}
        elif name not in _OF_LEVEL:
            lacking = {}
        for rows in lacking.values():
            values = np.where(rows, np.nan, values)
        return Column.numbers(values, "a simulated result", lacking)

    def of_nodes(self, name: str) -> Column:
        return self.column(name, self.layout.nodes.size)

    @cached_property
    def flood_volume(self) -> Column:
        """Water lost at the rim. A flood counts even in a run that missed the storm.

        In a site's own model it is whatever SWMM reports. In ours a numerical spike is left out.
        """
        volume, rim = self.of_nodes("flood_volume"), self.layout.nodes.number("rim")
        if (results := self.results) is None:
            return Column.of(volume.data, volume.missing, rim.missing)
        lasting = results["head"] >= rim.floats - _AT_RIM
        lasting |= results["flood_time"] > _LASTING_FLOOD
        floods = (results["flood_volume"] > 0) & (lasting & self.trusted | bool(self._own))
        none = np.where(volume.unknown | rim.unknown, np.nan, 0)
        lost = np.where(floods, results["flood_volume"], none)
        return Column.numbers(lost, "rim", volume.missing, rim.missing)


def _by_row(
    raw: dict[str, np.ndarray], nodes: list[str], links: list[str]
) -> dict[str, np.ndarray]:
    def rows(names: list[str], key: str) -> np.ndarray:
        row_of = {name.upper(): row for row, name in enumerate(raw[key].tolist())}
        return np.array([row_of.get(name.upper(), -1) for name in names], dtype=np.intp)

    def taken(values: np.ndarray, at: np.ndarray) -> np.ndarray:
        return np.where(at >= 0, values[..., at], np.nan)

    at_nodes, at_links = rows(nodes, "node_names"), rows(links, "link_names")
    results = {key: taken(raw[key], at_nodes) for key in _OF_NODES}
    results |= {key: taken(raw[key], at_links) for key in _OF_LINKS}
    results |= {"times": raw["series"][:, 0], "levels": taken(raw["series"][:, 1:], at_nodes)}
    return results | {
        key: raw[key] for key in ("continuity_error", "duration", "warm_up", "gauge_names", "rain")
    }
