"""Which scenario each rule is judged in, and what the site has for it."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from checker.analysis import infiltration
from checker.analysis.scenario import DESIGN, Scenario
from checker.flows.rational import intensity
from checker.model import Site
from checker.model.storm_list import is_given
from checker.model.storms import Rainfall
from checker_common.problems import InputError, Problem
from criteria.columns import Column
from criteria.expression import Expression
from criteria.ruleset import Rule, Ruleset
from criteria.scenarios import years_of

_DURATIONS = (300.0, 900.0, 3600.0)  # s, at which a formula is held against another curve
_ROUNDING = 0.99  # an intensity this near another's is not lower
_WHICH = "'rainfall: {return_period: N}', to say which of the 'storms' is the design storm"


class Loading(NamedTuple):
    """A scenario as the site provides for it.

    It is the site's `own` if the flows and results that the site gives belong to it. `needs` says
    what to add where its rainfall is not known, and it is `absent` if nothing of it is.
    """

    scenario: Scenario = DESIGN
    own: bool = True
    simulated: bool = True
    needs: str = ""
    absent: bool = False


class Asked(NamedTuple):
    """What a rule is judged in. `name` is None where that goes without saying.

    With `lacks`, the rule cannot be judged at all.
    """

    loading: Loading = Loading()
    name: str | None = None
    lacks: str = ""


def period(
    storm: Expression, parameters: Mapping[str, Column], owner: Rule | Ruleset
) -> float | str:
    """In years, or else what is needed to tell."""
    try:
        return years_of(storm, parameters)
    except ValueError as error:
        if isinstance(owner, Rule):
            place = owner.location, f"rule {owner.id}"
        else:
            file = next(path for path, id_ in owner.files.items() if id_ == owner.id)
            place = str(file), f"ruleset {owner.id}"
        raise InputError(Problem(f"storm: {error}", "", *place)) from None


class Loadings:
    """`parameters` holds each ruleset's values, by its id."""

    def __init__(
        self,
        site: Site,
        rulesets: Sequence[Ruleset],
        parameters: Mapping[str, Mapping[str, Column]],
    ) -> None:
        self.site, self._parameters, self._rulesets = site, parameters, rulesets
        is_storm = site.system == "storm"
        self.storms = {item.return_period: item for item in site.storms if is_storm and item.stated}
        self.rainfall = site.rainfall or Rainfall()
        self.unlabelled = self.rainfall.has_curve and self.rainfall.return_period is None
        self.asked_for = {
            item.id: period(item.design_storm, parameters[item.id], item)
            for item in rulesets
            if is_storm and item.design_storm
        }
        self.own = self._own_period() if is_storm else None
        self.designs = {item.id: self._design(item.id) for item in rulesets}
        self.first = self.designs[rulesets[0].id]

    @cached_property
    def gives_flows(self) -> bool:
        site = self.site
        return any(map(is_given, site.loads)) or any(x.flow is not None for x in site.conduits)

    @cached_property
    def has_infiltration(self) -> bool:
        rated = any(infiltration.METHOD in item.methods for item in self._rulesets)
        return rated or any(load.infiltration for load in self.site.loads)

    def _own_period(self) -> float | None:
        """That of the storm which the site was designed for, if it can be told."""
        if self.rainfall.return_period or self.unlabelled:
            return self.rainfall.return_period
        if asked := set(self.asked_for.values()):
            only = asked.pop()
            return None if asked or isinstance(only, str) else only
        # With flows of its own, a site may have listed its one storm as a second one.
        return next(iter(self.storms)) if len(self.storms) == 1 and not self.gives_flows else None

    def _design(self, ruleset: str) -> Loading:
        years = self.asked_for.get(ruleset, self.own)
        if years is None:
            return Loading(needs=_WHICH * (bool(self.storms) and not self.unlabelled))
        return self._storm(years)

    def curve(self, years: float) -> Rainfall | None:
        curves = (self.rainfall, self.storms.get(years))
        return next((x for x in curves if x and x.has_curve and x.return_period == years), None)

    def _storm(self, years: float | str) -> Loading:
        if isinstance(years, str):
            return Loading(own=False, simulated=False, needs=years, absent=True)
        scenario, own, curve = Scenario(storm=years), years == self.own, self.curve(years)
        designed = years in self.asked_for.values() and not self.site.origin.swmm_model
        loading = Loading(scenario, own, own or designed)
        if curve and curve is not self.rainfall and (lower := next(self.lower(curve), None)):
            needs = f"a corrected curve under 'storms': {lower}"
            return Loading(scenario, False, False, needs, absent=True)
        if curve or (years == self.rainfall.return_period and not self.storms):
            return loading
        if own or years in self.storms:
            return loading._replace(needs=f"the {scenario.name} storm's curve, under 'storms'")
        needs = f"the {scenario.name} storm, under 'storms'"
        if self.rainfall.return_period is None and (self.unlabelled or self.own is None):
            needs += f" (or 'return_period: {years:g}' in 'rainfall', if that is the design storm)"
        return loading._replace(needs=needs, absent=True)

    def lower(self, curve: Rainfall) -> Iterator[str]:
        """A clause for each more frequent storm that a curve falls below.

        A table is held against others at its own rows only, where it is not interpolated.
        """
        years = curve.return_period or 0
        times = np.array([time for time, _ in curve.idf] if curve.idf else _DURATIONS)
        times = times[times <= max(_DURATIONS[-1], times[0])]
        rates = intensity(curve, Column.of(times)).floats
        for other_years in sorted({*self.storms, self.rainfall.return_period or years}):
            if other_years < years and (other := self.curve(other_years)):
                # The other's next row, as a line between its rows lies above its true curve.
                rows = np.array([*(time for time, _ in other.idf or ()), np.inf])
                later = rows[np.searchsorted(rows, times - 1e-6)] if other.idf else times
                below = rates < _ROUNDING * intensity(other, Column.of(later)).floats
                if below.any():
                    yield (
                        f"the {years:g}-year intensity at {times[below][0] / 60:g} min is less than"
                        f" the {other_years:g}-year one"
                    )

    def spare(self, years: float) -> Loading:
        """That of a storm which no rule names."""
        return self._storm(years)

    def of(self, rule: Rule, ruleset: str) -> Asked:
        design, is_storm = self.designs[ruleset], self.site.system == "storm"
        if is_storm and rule.storm:
            loading = self._storm(period(rule.storm, self._parameters[ruleset], rule))
            return Asked(loading, self.name(loading), loading.needs * loading.absent)
        if rule.flow == "peak_sewage" and not is_storm and not self.has_infiltration:
            return Asked(design)
        if rule.flow and not is_storm:
            scenario = Scenario(rule.flow)
            # The peaks in a site's own SWMM model hold none of the infiltration that is added here.
            modelled = rule.flow == "peak_sewage" and bool(self.site.origin.swmm_model)
            own = scenario == DESIGN or modelled
            return Asked(Loading(scenario, own, own), scenario.name)
        if rule.storm or rule.flow:
            system, key = ("sanitary", "flow") if is_storm else ("storm", "storm")
            return Asked(design, None, f"a {system} site, as the rule names a '{key}'")
        return Asked(design, None if design == self.first else self.name(design))

    def name(self, loading: Loading) -> str | None:
        """None for a storm whose return period is not known."""
        unknown = self.site.system == "storm" and loading.scenario.storm is None
        return None if unknown else loading.scenario.name
