"""An analysis, presented to the rule language as frames."""

from collections.abc import Mapping

import numpy as np

from checker.analysis.assumptions import Assumptions
from checker.analysis.methods import Methods
from checker.analysis.scenario import DESIGN, Scenario
from checker.analysis.shares import note_division, shares_by_heads
from checker.analysis.stages import Analysis
from checker.facts import CATALOGUES
from checker.facts.places import Places
from checker.flows.network import Division
from checker.hydraulics.constants import Floats
from checker.model import Site
from criteria.columns import Column, Frame, Index
from criteria.groups import Groups
from criteria.logic import UNDEFINED
from criteria.ruleset import Method
from criteria.vocabulary import OwnField


class Study:
    """One site under one set of methods, in one scenario."""

    def __init__(
        self,
        site: Site,
        methods: Mapping[str, tuple[Method, Mapping[str, Column]]],
        assumptions: Assumptions,
        division: Division | None = None,
        scenario: Scenario = DESIGN,
    ) -> None:
        self._frames: dict[str, Elements] = {}
        self._methods = methods

        def of_variant(variant: Site, shares: Division | None = None) -> Analysis:
            return Study(variant, methods, Assumptions(), shares, scenario).analysis

        def analysed(shares: Division | None, mains: Floats | None = None) -> Analysis:
            self._frames.clear()
            own = Methods(methods, self.frame)
            return Analysis(site, own, assumptions, of_variant, shares, mains, scenario)

        self.analysis: Analysis = analysed(division)
        if (mains := self.analysis.flows.mains.parallel_shares()) is not None:
            self.analysis = analysed(division, mains)
        if division is None and (found := shares_by_heads(self.analysis)):
            self.analysis = analysed(found, mains)
            with np.errstate(all="ignore"):
                note_division(self.analysis)

    def variant(self, site: Site) -> "Study":
        """Of a site with the same plan. What it assumes is dropped."""
        other = Study(site, self._methods, Assumptions(), None, self.analysis.scenario)
        other.analysis.search = self.analysis.search
        return other

    def frame(self, subject: str) -> "Elements":
        if subject not in self._frames:
            self._frames[subject] = Elements(self, subject)
        return self._frames[subject]


def _finite(column: Column) -> Column:
    """A wild input may overflow a formula. No rule is judged on what comes of that."""
    if column.data.dtype.kind != "f" or (sound := np.isfinite(column.data)).all():
        return column
    if (sound := sound | column.unknown).all():
        return column
    return Column.of(column.data, column.missing, {UNDEFINED: ~sound})


class Elements:
    """The elements of one subject."""

    def __init__(self, study: Study, subject: str) -> None:
        self._study = study
        self._catalogue = CATALOGUES[subject]
        self._columns: dict[str, Column] = {}
        self._own: dict[OwnField, Column] = {}
        self.size = self._catalogue.size(study.analysis)

    def column(self, name: str) -> Column:
        if name not in self._columns:
            with np.errstate(all="ignore"):  # a NaN marks an unknown value here, not an accident
                self._columns[name] = _finite(self._catalogue.compute(name)(self._study.analysis))
        return self._columns[name]

    def own(self, field: OwnField) -> Column:
        from checker.facts.own_values import own_column

        if field not in self._own:
            self._own[field] = own_column(self._study.analysis, self._catalogue.name, field)
        return self._own[field]

    def link(self, name: str) -> tuple[Frame, Index]:
        link, rows = self._catalogue.links[name]
        return self._study.frame(link.subject), rows(self._study.analysis)

    def groups(self, name: str) -> tuple[Frame, Groups]:
        link, groups = self._catalogue.groups[name]
        return self._study.frame(link.subject), groups(self._study.analysis)

    @property
    def present(self) -> Column | None:
        compute = self._catalogue.present
        return compute and self._study.analysis.keep(compute)

    @property
    def places(self) -> Places:
        return self._catalogue.places(self._study.analysis)
