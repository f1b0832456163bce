"""A sanitary site's loads, and its flows in each scenario."""

from functools import cached_property

import numpy as np

from checker.analysis import infiltration
from checker.analysis.hydrographs import LoadHydrographs
from checker.analysis.layout import Layout
from checker.analysis.methods import Methods
from checker.flows.peaking import babbitt, harmon
from checker.flows.routing import FixedFlows, Routed, add, gather, route
from checker.flows.sanitary import Sewage, peak_of, route_with_leaks
from checker.hydraulics.constants import Flags, Floats
from checker.model.loads import SEWAGE_KEYS
from checker_common.problems import InputError, Problem, suggest
from criteria.columns import Column, choose
from criteria.logic import calculate

_LOADS = "sewage-loads"
_NO_METHOD = "an agency's ruleset, to turn land use into flow"
_NO_RATE = "average_flow, or a ruleset with a flow per person, to turn population into flow"
_NO_CURVE = "an agency's ruleset, for a peaking factor"
_NO_PEOPLE = "population on every load upstream (0 where it has no people)"
_DESIGN_LOAD = "average_flow in place of the design flow of a load, for dry weather"
_DESIGN_PIPE = "loads in place of a pipe's given flow, for dry weather"
_NO_SEWAGE = "loads of sewage as well as infiltration ('population: 0' if there is none)"
_UNLOADED = "loads above the pumps or the given flow upstream"


class SewageLoads:
    """`scenario` is `average`, `peak_dry`, `peak_sewage` or `peak_wet`, the design flow."""

    def __init__(
        self, layout: Layout, methods: Methods, peaks: LoadHydrographs, scenario: str
    ) -> None:
        self.peaks = peaks
        self.layout = layout
        self.methods = methods
        self.scenario = scenario
        self.given = layout.loads
        self._nothing = Column.of(np.zeros(self.given.size))

    def _computed(self, setting: str, lacking: str) -> Column:
        if self.methods.states(_LOADS, setting):
            return self.methods.run(_LOADS, setting)
        return Column.numbers(np.full(self.given.size, np.nan), lacking)

    def _at_nodes(self, values: Column) -> Column:
        return gather(values, self.layout.load_nodes, self.layout.nodes.size)

    def check_land_uses(self) -> None:
        if _LOADS not in self.methods:
            return
        if not self.methods.states(_LOADS, "land_uses"):
            if not self.methods.reads(_LOADS, "average_flow", "land_use"):
                self.layout.assumptions.about(
                    np.array([load.land_use is not None for load in self.given.elements], bool),
                    self.given.values("node"),
                    "The ruleset has no table of land uses, so 'land_use' sets no flow at {}.",
                )
            return
        table = self.methods.table(_LOADS, "land_uses")
        uses, known = self.given.text("land_use"), table.names
        listed = [*table.columns[table.key].data, *table.entry.aliases]
        problems = [
            Problem(
                f"land_use: '{load.land_use}' is not in the table of {table.entry.title}.",
                suggest(load.land_use, listed, f"Use one of: {', '.join(listed)}."),
                load.location,
                f"load at {load.node}",
            )
            for load, use in zip(self.given.elements, uses.folded, strict=True)
            if load.land_use is not None and use not in known
        ]
        if problems:
            raise InputError(*problems)

    @cached_property
    def _only_infiltration(self) -> Flags:
        rows = self.given.has("infiltration")
        for name in SEWAGE_KEYS if rows.any() else ():
            rows = rows & ~self.given.has(name)
        return rows

    @cached_property
    def averaged(self) -> Flags:
        """The loads that have an average flow, which is peaked."""
        return ~self.peaks.is_peak & ~self._only_infiltration

    @cached_property
    def edu(self) -> Column:
        computed = self._computed("edu", "edu" if _LOADS in self.methods else _NO_METHOD)
        return choose(self.given.has("edu"), self.given.number("edu"), computed)

    @cached_property
    def population(self) -> Column:
        """Each load's people."""
        given = self.given.number("population")
        if given.missing and self.methods.states(_LOADS, "population"):
            given = choose(given.unknown, self.methods.run(_LOADS, "population"), given)
        return choose(self._only_infiltration, self._nothing, given)

    @property
    def _unaccounted_sewage(self) -> bool:
        """Whether sewage comes from something other than a load."""
        return bool(self.layout.conduits.has("flow").any() or self.layout.has_pumps.any())

    @cached_property
    def average_flow(self) -> Column:
        given = self.given
        stated = given.has("average_flow") | ~self.averaged
        average = Column.of(np.nan_to_num(given.floats("average_flow")))
        if given.size and self._only_infiltration.all() and not self._unaccounted_sewage:
            return Column.numbers(np.full(given.size, np.nan), _NO_SEWAGE)
        if stated.all():
            return average
        computed = self._computed("average_flow", _NO_METHOD)
        people = computed.unknown & given.has("population")
        if people.any() and not self.methods.reads(_LOADS, "average_flow", "population"):
            people &= ~given.has("land_use") & ~given.has("edu")
            computed = choose(people, Column.numbers(computed.floats, _NO_RATE), computed)
        return choose(stated, average, computed)

    @cached_property
    def infiltration(self) -> Column:
        """Each load's: the larger of what it gives and what the ruleset's rates do.

        A design flow is taken to hold its own already, so no rate is applied to one.
        """
        given = Column.of(np.nan_to_num(self.given.floats("infiltration")))
        amounts = {
            "per_area": lambda: self.given.number("area"),
            "per_person": lambda: self.population,
            "of_average": lambda: self.average_flow,
        }
        rates = [name for name in amounts if self.methods.states(infiltration.METHOD, name)]
        if not rates:
            return given
        by_rates = infiltration.by_rates(
            self.methods, self.averaged, ((name, amounts[name]()) for name in rates)
        )
        self.layout.assumptions.about(
            self.given.has("infiltration") & (by_rates.floats > given.floats),
            self.given.values("node"),
            "The ruleset's rate gives more infiltration than is given at {}, and is used.",
        )
        return calculate(np.maximum, given, by_rates)

    @cached_property
    def leaks(self) -> Column | None:
        """The infiltration along each conduit, if the ruleset has a rate for it."""
        return infiltration.along_pipes(self.layout, self.methods)

    @cached_property
    def has_infiltration(self) -> bool:
        return infiltration.METHOD in self.methods or bool(self.given.has("infiltration").any())

    @cached_property
    def _peaked_people(self) -> Column | None:
        """The people behind each load's average flow, if the peaking factor goes by them."""
        if not self.methods.reads("peaking", "factor", "population", "harmon", "babbitt"):
            return None
        people = Column.numbers(self.population.floats, _NO_PEOPLE)
        return choose(self.average_flow.floats == 0, self._nothing, people)

    def peaking_factor(self, average: Column, people: Column | None) -> Column:
        if "peaking" not in self.methods:
            return Column.numbers(np.full(average.data.size, np.nan), _NO_CURVE)
        inputs = {"average_flow": average}
        if people is not None:
            inputs["population"] = people
            inputs |= {form.__name__: calculate(form, people) for form in (harmon, babbitt)}
        return self.methods.run("peaking", "factor", **inputs)

    @cached_property
    def _unpeaked(self) -> Column:
        """What each load adds as it stands. A design flow's dry-weather part is not known."""
        fixed = self.peaks.fixed
        if self.scenario == "peak_sewage":
            return fixed
        if self.scenario != "peak_wet":
            return Column.of(self._nothing.data, {_DESIGN_LOAD: fixed.floats != 0})
        return add(fixed, self.infiltration) if self.has_infiltration else fixed

    @cached_property
    def own_flow(self) -> Column:
        """Each load's flow, were it alone."""
        flow = self.average_flow
        if self.scenario != "average":
            flow = peak_of(flow, self.peaking_factor(flow, self._peaked_people))
        return add(flow, self._unpeaked)

    @cached_property
    def effect(self) -> Floats:
        """A figure for each load that changes if anything does that sets a flow."""
        others = (self.infiltration, self._peaked_people or self._nothing)
        return self.average_flow.floats + sum(np.nan_to_num(item.floats) for item in others)

    @cached_property
    def sewage(self) -> Sewage:
        people = self._peaked_people
        return Sewage(
            self.layout.network,
            self._at_nodes(self.average_flow),
            self._at_nodes(self._unpeaked),
            self.peaking_factor,
            people and self._at_nodes(people),
            self.leaks if self.scenario == "peak_wet" else None,
        )

    @property
    def given_flow(self) -> Column:
        """A gravity pipe's may hold the infiltration above it, so is then no peak of sewage."""
        given = self.layout.conduits.number("flow")
        if self.scenario != "peak_sewage" or given.unknown.all():
            return given
        wet = (self.carried_infiltration.floats != 0) & ~given.unknown & ~self.layout.pumped
        return Column.numbers(np.where(wet, np.nan, given.floats), _DESIGN_PIPE, given.missing)

    def flows(self, fixed: FixedFlows, allowance: float) -> Routed:
        """The scenario's flows. A station's allowance is for wet weather."""
        if self.scenario in ("peak_sewage", "peak_wet"):
            return self.sewage.design(fixed, allowance)
        network, given = self.layout.network, self.layout.conduits.has("flow")
        # What is left for the outlet beside one with a given flow is not known either.
        given = network.at_nodes(network.up, given)[network.up] > 0
        if self.scenario == "peak_dry":
            flow = choose(given, Column.of(np.zeros(given.size), {_DESIGN_PIPE: given}), fixed.flow)
            return self.sewage.design(FixedFlows(fixed.rows | given, flow))
        # Over a day, pumps pass on just what reaches them.
        missing = {_DESIGN_PIPE: given, _UNLOADED: self._unloaded & ~given}
        unknown = FixedFlows(given | self._unloaded, Column.of(np.zeros(given.size), missing))
        return route(network, self._at_nodes(self.own_flow), unknown)

    @cached_property
    def _reached(self) -> Flags:
        network = self.layout.network
        return network.below(network.at_nodes(self.layout.load_nodes)[network.up] > 0)

    @cached_property
    def _unloaded(self) -> Flags:
        """The conduits that have a given or pumped flow, and no loads to account for it."""
        layout = self.layout
        return (layout.conduits.has("flow") | layout.has_pumps[layout.network.up]) & ~self._reached

    @cached_property
    def carried_population(self) -> Column:
        """The people above each conduit. They divide as the flow does."""
        if self.population.unknown.all():
            return Column.numbers(np.full(self.layout.conduits.size, np.nan), _NO_PEOPLE)
        people = Column.numbers(self.population.floats, _NO_PEOPLE)
        if people.missing:
            no_flow = add(self.average_flow, self.peaks.fixed).floats == 0
            people = choose(people.unknown & no_flow, self._nothing, people)
        unknown = Column.of(np.zeros(self._unloaded.size), {_UNLOADED: self._unloaded})
        fixed = FixedFlows(self._unloaded, unknown)
        carried = route(self.layout.network, self._at_nodes(people), fixed).conduits
        return Column.of(carried.data, carried.missing, {"a load upstream": ~self._reached})

    @cached_property
    def carried_infiltration(self) -> Column:
        """The infiltration in each conduit: its own, and all from above."""
        if not self.has_infiltration:
            return Column.of(np.zeros(self.layout.conduits.size))
        inflow = self._at_nodes(self.infiltration)
        return route_with_leaks(self.layout.network, inflow, self.leaks).conduits

    @cached_property
    def infiltration_at_nodes(self) -> Column:
        """For a model that takes inflows only at nodes. A pipe's enters at its upper end."""
        network, inflow = self.layout.network, self._at_nodes(self.infiltration)
        if self.leaks is None:
            return inflow
        return add(inflow, gather(self.leaks, network.up, network.node_count))
