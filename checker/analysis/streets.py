"""Flow along the gutters: what reaches each inlet, what it captures and what goes past it."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis.layout import Layout
from checker.analysis.methods import Methods
from checker.analysis.openings import Openings
from checker.analysis.street_nodes import bypass_targets, described, street_inlets
from checker.flows.network import Network
from checker.flows.routing import gather
from checker.hydraulics.constants import Flags, Floats, Rows
from criteria.columns import Column, Missing, any_missing, choose, merge_missing

_LONG_OPENING = 10 - 1e-9  # ft (HEC-22, 7.2.2)
_HIGHEST_CURB = 1.0  # ft; a deeper pond is taken to top a curb whose height is not given
_PATTERN = "opening.grate, or opening.splash_over"
_LOOP = "a bypass_to that does not lead round in a loop"
_OVERFLOW = "the overflow from a sump upstream, whose water may top the curb"


class GutterFlows(NamedTuple):
    """At each node. `carried` is the part of the approach flow that other inlets let by."""

    approach: Column
    carried: Column
    captured: Column
    bypass: Column


class Streets:
    """`load_flow` is each load's own peak. Peaks are added with no lag (HEC-22, 7.4.2)."""

    def __init__(
        self, layout: Layout, methods: Methods, load_flow: Column, simulated: bool
    ) -> None:
        self.layout, self.methods = layout, methods
        self._load_flow, self._simulated = load_flow, simulated
        self.size = layout.nodes.size
        self.is_inlet, self.target = street_inlets(layout), bypass_targets(layout)
        shortens = np.zeros(self.size, dtype=bool)
        if described(layout).any():
            shortens = methods.run("inlets", "clogging_shortens").sized(self.size).true
        self.openings = Openings(layout.nodes, shortens)
        self.sump: Flags = self.openings.sump & self.is_inlet
        self._stated: Flags = ~np.isnan(self.openings.stated)

    def _links(self, sources: Flags) -> Network:
        """The gutters that lead on from some inlets, as a network."""
        up = np.flatnonzero(sources & (self.target >= 0))
        return Network(self.size, up, self.target[up], np.ones(up.size))

    @cached_property
    def _shut(self) -> Flags:
        """The sumps that are wholly clogged."""
        return self.sump & self.openings.blocked

    @cached_property
    def _ponds(self) -> Flags:
        """The sumps that hold the water until they have taken all of it."""
        return self.sump & ~self._stated & ~self._shut

    @cached_property
    def network(self) -> Network:
        return self._links(~self._ponds)

    @cached_property
    def in_loop(self) -> Flags:
        return self.network.at_nodes(self.network.up, self.network.in_loop) > 0

    def reached(self, sources: Flags) -> Flags:
        """The nodes that the bypass of some inlets goes on to."""
        network = self.network
        return network.at_nodes(network.down, network.below(sources[network.up])) > 0

    def flooded_by(self, sources: Flags) -> Flags:
        """The nodes that the overflow of some inlets goes on to. Even a sump then overflows."""
        return self.reached(sources) | self._below_sumps(sources & self._ponds)

    def _onward(self, missing: Missing) -> Missing:
        """What the inlets downstream lack, when some inlets' bypass is unknown."""
        return {
            why if "upstream" in why else f"{why} (at an inlet upstream)": self.reached(rows)
            for why, rows in missing.items()
        }

    @cached_property
    def own(self) -> Column:
        """Each node's runoff from the surface. What comes by a pipe never runs in the gutter."""
        layout = self.layout
        surface = np.flatnonzero(~layout.loads.has("lateral"))
        nodes = layout.load_nodes[surface]
        total = gather(self._load_flow.take(surface), nodes, self.size)
        fed = layout.network.at_nodes(np.append(nodes, self.target[self.target >= 0])) > 0
        unfed = {"a load at the node that comes from the surface": ~fed}
        return Column.of(total.data, total.missing, unfed, layout.network.unknown_inflows)

    def _ranks(self) -> Iterator[Rows]:
        """The inlets, in groups that each need only the bypass of those before."""
        rank = [0] * self.size
        for _, up, down in self.network.walk(np.ones(self.network.up.size, dtype=bool)):
            rank[down] = max(rank[down], rank[up] + 1)
        rows = np.flatnonzero(self.is_inlet & ~self.in_loop)
        ranks = np.array(rank, dtype=np.intp)[rows]
        order = np.argsort(ranks, kind="stable")
        yield from np.split(rows[order], np.flatnonzero(np.diff(ranks[order])) + 1)

    def _carry(self) -> tuple[Floats, Floats]:
        """The flow that is carried to each node, and that which goes past it."""
        openings, own = self.openings, np.nan_to_num(self.own.floats)
        computed = openings.computable & ~self.sump
        most = np.where(self._shut, 0, openings.stated)
        carried, bypass = np.zeros(self.size + 1), np.zeros(self.size)  # the last is for no target
        for rows in self._ranks():
            flow = own[rows] + carried[rows]
            taken, some = np.fmin(flow, most[rows]), computed[rows]
            if some.any():
                taken[some] = np.minimum(
                    taken[some], openings.captured_on_grade(rows[some], flow[some])
                )
            bypass[rows] = flow - taken
            np.add.at(carried, self.target[rows], bypass[rows])
        return carried[:-1], bypass

    @cached_property
    def flows(self) -> GutterFlows:
        with np.errstate(all="ignore"):
            carried, bypass = self._carry()
            total = np.nan_to_num(self.own.floats) + carried
            on_grade = self.is_inlet & ~self.sump & ~self._stated
            splashes = self.openings.may_splash(total)
            opening = merge_missing(
                self.openings.missing_on_grade, {_PATTERN: splashes}, within=on_grade
            )
            own = merge_missing(self.own.missing, {_LOOP: self.in_loop})
            upstream = self._onward(merge_missing(self.own.missing, opening))
            upstream = merge_missing(upstream, {_LOOP: self.in_loop})
            spills = self._spills(total, any_missing(merge_missing(own, upstream), self.size))
        upstream = merge_missing(upstream, {_OVERFLOW: self._below_sumps(spills)})
        approach = Column.of(total, own, upstream)
        passing = merge_missing(
            merge_missing(approach.missing, opening, within=self.is_inlet & ~self._ponds),
            {"a sump whose water stays below the curb": spills},
        )
        self._note(bypass, ~splashes & ~any_missing(approach.missing, self.size))
        return GutterFlows(
            approach,
            Column.of(carried, upstream),
            Column.of(total - bypass, approach.missing, passing),
            Column.of(bypass, passing),
        )

    def _spills(self, flow: Floats, unknown: Flags) -> Flags:
        """The sumps with a `bypass_to` whose water is not known to stay below a given curb, or is
        known to top any curb.
        """
        openings, curb = self.openings, self.openings.gutter.floats("curb_height")
        over = flow > openings.sags.capacity(
            np.nan_to_num(curb, nan=_HIGHEST_CURB) + openings.local
        )
        unsure = unknown | any_missing(openings.missing_in_sag, self.size)
        return self._ponds & (self.target >= 0) & np.where(unsure, ~np.isnan(curb), over)

    def _below_sumps(self, spills: Flags) -> Flags:
        """The nodes that some sumps would overflow to, through any other sumps on the way."""
        links = self._links(self.is_inlet)
        return links.at_nodes(links.down, links.below(spills[links.up])) > 0

    @cached_property
    def running_depth(self) -> Column:
        """At the curb, of the flow along the gutter. A sump's comes from its larger side."""
        openings, approach = self.openings, self.flows.approach
        share = np.fmin(openings.gutter.floats("approach_share"), 1)
        missing = merge_missing(approach.missing, openings.missing_gutter)
        flow = np.where(any_missing(missing, self.size), np.nan, approach.data)
        with np.errstate(all="ignore"):
            depth = openings.gutters.depth(flow * np.where(self.sump, share, 1))
        return Column.of(depth, missing)

    @cached_property
    def ponded_depth(self) -> Column:
        """Above the lip of the opening, in a sump."""
        approach, depth = self.flows.approach, np.full(self.size, np.nan)
        if self.sump.any():
            with np.errstate(all="ignore"):
                depth = self.openings.sags.depth(approach.floats)
        short = {
            "an opening.capacity that takes all its flow": approach.floats > self.openings.stated
        }
        lacks = merge_missing(approach.missing, self.openings.missing_in_sag, short)
        found = Column.numbers(depth, "an opening that is not wholly clogged", lacks)
        return Column.of(depth, found.missing, lacks)

    def in_sump_or(self, ponded: Floats, running: Floats) -> Column:
        """A figure that follows from the ponded depth in a sump, and the running one elsewhere."""
        return choose(
            self.sump,
            Column(ponded, self.ponded_depth.missing),
            Column(running, self.running_depth.missing),
        )

    def _note(self, bypass: Floats, slow: Flags) -> None:
        openings, opening = self.openings, self.openings.opening
        typed, grade = opening.has("type") & self.is_inlet, ~self.sump
        sentences = {
            "No clogging is given for the opening at {}, so it is taken as clear.": typed
            & ~opening.has("clogging"),
            "The inlet at {} is taken to be on a grade, as it does not say 'sump: yes'.": typed
            & ~self.layout.nodes.has("sump"),
            "The capacity that is stated for {} is used, unless less is computed.": self._stated,
            "The capacity that is stated for {} is taken as that of a clear opening, and is cut by"
            " its clogging.": self._stated & (opening.floats("clogging") > 0),
            "The grate at {} has no pattern. The flow is too slow to splash over any that HEC-22"
            " tested, so it is taken to do as well as those.": openings.unrated & grade & slow,
            "The grate at {} has both a pattern and a splash_over, and the lower of their"
            " velocities is used.": opening.has("grate") & opening.has("splash_over") & grade,
            "The local depression at {} adds nothing to what its grate captures on a grade.": (
                openings.has_grate & grade & (openings.local > 0)
            ),
            "The sump at {} is taken to pond until it has captured all its flow. No overflow to its"
            " bypass_to is computed.": self._ponds & (self.target >= 0),
            "The curb opening at {} is 10 ft (3 m) or longer. HEC-22 (7.2.2) warns that its"
            " equation may overstate what such an opening captures.": openings.has_curb
            & grade
            & (openings.length >= _LONG_OPENING),
            "The simulation puts all the runoff of {} into its own node, with no bypass.": (
                (bypass > 0) & self._simulated
            ),
        }
        for sentence, rows in sentences.items():
            self.layout.assumptions.about(rows, self.layout.node_ids, sentence)
