"""A site as it stands in one scenario. No flow that was given for one passes for another's."""

from collections.abc import Iterator, Mapping
from typing import Any

from checker.model import Load, Site
from checker.model.omissions import Unmodelled
from checker.model.storm_list import GIVEN_FLOWS, is_given
from checker.model.storms import Rainfall, Storm, UnknownRainfall
from checker.run.loadings import Loading, Loadings

_CONDUITS = ("pipes", "channels", "links")


class UnknownLoad(Load):
    """A load whose flow is given for another storm only."""

    needs: str = ""

    @property
    def noun(self) -> str:
        return "load"


def loaded(site: Site, loading: Loading, loadings: Loadings) -> Site:
    """`site` is that of `loadings`, or is made of changed copies of it."""
    return _Loader(site, loading, loadings).site()


def lacking_tailwaters(loading: Loading, loadings: Loadings) -> list[str]:
    """The outfalls where, by omission, this storm would have less water than a lesser one."""
    years, storms = loading.scenario.storm, loadings.storms
    own = storms[years].tailwater if years in storms else {}
    highest: dict[str, float] = {}
    for at, storm in storms.items():
        if years is None or at < years:  # with no return period, it may be any of them
            highest |= {id_: max(y, highest.get(id_, y)) for id_, y in storm.tailwater.items()}
    return [
        node.id
        for node in (loadings.site.nodes if highest else ())
        if node.id in highest
        and node.id not in own
        # A node's level is the design storm's own, and is only borrowed by another.
        and (node.tailwater is None or (not loading.own and node.tailwater < highest[node.id]))
    ]


class _Loader:
    def __init__(self, site: Site, loading: Loading, loadings: Loadings) -> None:
        self._site, self._loading, self._loadings = site, loading, loadings
        self._years = loading.scenario.storm
        stated = None if loading.absent else loadings.storms.get(self._years or 0)
        self._storm = stated or Storm(return_period=1)
        self._unknown: list[Unmodelled] = []
        self._origin = site.origin

    def site(self) -> Site:
        site, loading, storm = self._site, self._loading, self._storm
        changes: dict[str, Any] = {}
        if site.system == "storm":  # a sewer's analysis itself tells its three flows apart
            changes = {"rainfall": self._rainfall(), **self._tailwaters()}
            self._leave_omitted_inflows()
            if storm.inflows or storm.subarea_flows or not loading.own:
                changes |= self._loads()
            if not loading.own:
                changes["levees"] = tuple(
                    item if item.channel else item.model_copy(update={"velocity": None})
                    for item in site.levees
                )
            if storm.pipe_flows or not loading.own:
                changes |= {name: tuple(self._conduits(name)) for name in _CONDUITS}
        if not loading.own:
            self._origin = self._origin._replace(figures=(), other_storm=site.system == "storm")
        if not loading.own or changes.keys() & {
            "nodes",
            "loads",
            *_CONDUITS,
        }:  # it is no longer that model
            self._origin = self._origin._replace(swmm_model=None)
        if not loading.simulated:
            changes["simulation"] = None
            self._origin = self._origin._replace(simulated_apart=site.simulation is not None)
        unmodelled = (*site.unmodelled, *self._unknown)
        return site.model_copy(update=changes | {"origin": self._origin, "unmodelled": unmodelled})

    def _needs(self, key: str) -> str:
        loading = self._loading
        if loading.absent:
            return loading.needs
        return (
            f"'{key}' for the {loading.scenario.name} storm, under 'storms', as a flow that is"
            " given is the design storm's"
        )

    def _is_too_low(self, flow: float, in_design_storm: float | None) -> bool:
        """Whether a rarer storm is given less flow than the design storm, as by a lost digit."""
        years, own = self._years, self._loadings.own
        return bool(years and own and years > own and flow < (in_design_storm or 0))

    def _design_inflows(self) -> Mapping[str, float]:
        design = self._loadings.storms.get(self._loadings.own or 0)
        return design.inflows if design else {}

    def _needs_more(self) -> str:
        return f"a {self._loading.scenario.name} flow that is no less than the design storm's"

    def _leave_unknown(self, needs: str, **nodes: Any) -> None:
        self._unknown.append(Unmodelled.model_construct(needs=needs, **nodes))

    def _leave_omitted_inflows(self) -> None:
        """An inflow that the design storm or a lesser one adds does not stop in this one."""
        years, loadings = self._years, self._loadings
        stated = {
            id_: at
            for at, storm in loadings.storms.items()
            if years is not None and (at < years or at == loadings.own)
            for id_ in storm.inflows
            if id_ not in self._storm.inflows
        }
        if not stated:
            return
        given = {
            id_ for load in self._site.loads if is_given(load) for id_ in (load.name, load.node)
        }
        if nodes := [id_ for id_ in stated if id_ not in given]:
            needs = (
                f"'inflows' for the {self._loading.scenario.name} storm, under 'storms', as the"
                f" {stated[nodes[0]]:g}-year storm has one at {nodes[0]}"
            )
            loading = self._loading
            self._leave_unknown(loading.needs if loading.absent else needs, flow_below=nodes)

    def _rainfall(self) -> Rainfall | None:
        loading = self._loading
        if not loading.needs:
            return self._loadings.curve(self._years or 0) or self._site.rainfall
        stated = self._years in (*self._loadings.storms, self._loadings.rainfall.return_period)
        years = self._years if stated and not loading.absent else None
        return UnknownRainfall.model_construct(return_period=years, lacks=loading.needs)

    def _tailwaters(self) -> dict[str, Any]:
        loading, levels = self._loading, self._storm.tailwater
        if lacking := lacking_tailwaters(loading, self._loadings):
            name = self._loadings.name(loading) or "design"
            needs = f"the {name} storm's 'tailwater', as another storm has one at the outfall"
            self._leave_unknown(loading.needs if loading.absent else needs, level_above=lacking)
        if not levels:
            return {}
        nodes = (
            node.model_copy(update={"tailwater": levels[node.id]}) if node.id in levels else node
            for node in self._site.nodes
        )
        return {"nodes": tuple(nodes)}

    def _conduits(self, section: str) -> Iterator[Any]:
        site, flows, own = self._site, self._storm.pipe_flows, self._loading.own
        design = self._loadings.storms.get(self._loadings.own or 0)
        designed = design.pipe_flows if design else {}
        for item in getattr(site, section):
            if item.id in flows and self._is_too_low(
                flows[item.id], designed.get(item.id, item.flow)
            ):
                self._leave_unknown(self._needs_more(), flow_below=[item.from_node])
                item = item.model_copy(update={"flow": None})
            elif item.id in flows:
                item = item.model_copy(update={"flow": flows[item.id]})
            elif (item.flow is not None or item.id in designed) and not own:
                self._leave_unknown(self._needs("pipe_flows"), flow_below=[item.from_node])
                item = item.model_copy(update={"flow": None})
            elif item.share is not None and not own and self._loadings.site.origin.swmm_model:
                needs = "the flows below a SWMM divider, whose shares hold for the model's own only"
                self._leave_unknown(needs, flow_below=[item.from_node])
            yield item

    def _loads(self) -> dict[str, Any]:
        site, storm = self._site, self._storm
        given = list(filter(is_given, site.loads))
        taken = {load.name if load.name in storm.inflows else load.node for load in given}
        copies = site.origin.copies
        numbers = sorted({at for name in _CONDUITS for at in copies[name]}) if copies else [0]
        added = [
            Load.model_construct(node=node, flow=flow, location=site.location)
            for node, flow in storm.inflows.items()
            if node not in taken
        ]
        own = self._design_inflows()
        if low := [x.node for x in added if self._is_too_low(x.flow or 0, own.get(x.node))]:
            self._leave_unknown(self._needs_more(), flow_below=low)
        if copies:
            more = [number for number in numbers for _ in added]
            self._origin = site.origin._replace(copies=copies | {"loads": copies["loads"] + more})
        peaks = storm.subarea_flows
        return {
            "loads": (*map(self._load, site.loads), *added * len(numbers)),
            "subareas": tuple(
                item.model_copy(update={"peak_flow": peaks[item.id], "added_flow": None})
                if item.id in peaks
                else item
                for item in site.subareas
            ),
        }

    def _load(self, load: Load) -> Load:
        if not is_given(load):
            return load
        inflows, blank = self._storm.inflows, dict.fromkeys(GIVEN_FLOWS)
        if (flow := inflows.get(load.name or "", inflows.get(load.node))) is not None:
            drawn = max((q for _, q in load.hydrograph or ()), default=load.flow)
            own = self._design_inflows()
            if not self._is_too_low(flow, own.get(load.name or "", own.get(load.node, drawn))):
                return load.model_copy(update=blank | {"flow": flow})
            needs = self._needs_more()
        elif self._loading.own or load.subarea in self._storm.subarea_flows:
            return load
        else:
            needs = self._needs("subarea_flows" if load.subarea else "inflows")
        fields: dict[str, Any] = vars(load) | blank | {"simulated": needs, "needs": needs}
        return UnknownLoad.model_construct({*load.model_fields_set, "simulated", "needs"}, **fields)
