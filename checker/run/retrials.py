"""No rule passes on a given flow, length or angle that the rest of the site contradicts.

Each rule is tried again with the computed value. What then fails was not shown to pass.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from checker.analysis import misdrawn
from checker.analysis.stages import Analysis
from checker.analysis.understated import Arrivals
from checker.facts.places import Places
from checker.facts.study import Study
from checker.hydraulics.constants import Floats
from checker.model import Site
from checker_common.problems import name_some
from criteria.columns import Mask, merge_missing
from criteria.evaluation import Evaluation, Outcome, evaluate
from criteria.expression import Context

_RULE = "given-flow-too-low"
_NAMED = 5  # conduits
# What a rule needs, with a place for the conduits.
_TOO_LOW = (
    "a flow for {} that is no less than what reaches it, as only the smaller one that is given"
    f" passes. If water is held back, waive 'basic.{_RULE}' at the node above"
)
_TOO_HIGH = (
    "a flow for {} that its loads account for, as only the larger one that is given passes. Correct"
    " it, or add the load that is left out"
)
_MISDRAWN = (
    " for {} that agrees with the nodes' x and y, as only the one that is given passes. Give any"
    " bend or vertices, or give x and y as 'sketch' if they are only for drawing"
)


class _Doubt(NamedTuple):
    """New `values` of a field. Where one is NaN, a `suspect` conduit's is left to be computed."""

    field: str
    values: Floats
    suspect: Mask
    needs: str


def retrials(study: Study, scenario: Sequence[str]) -> list["Retrial"]:
    """One for each kind of value that is doubted, and one for all, since two slips may add up.

    `scenario` holds the names by which a waiver may know the study's.
    """
    a = study.analysis
    with np.errstate(all="ignore"):
        doubts = [item for item in (*_flows(a, scenario), *_plan(a)) if item.suspect.any()]
    trials = [[item] for item in doubts] + [doubts] * (len(doubts) > 1)
    return [Retrial(study.variant(_corrected(a, items)), items) for items in trials]


def _flows(a: Analysis, scenario: Sequence[str]) -> Iterator[_Doubt]:
    """A waiver, as for detention, vouches for a node's."""
    if not a.flows.given.rows.any():
        return
    waived = [
        id_
        for waiver in a.site.waivers
        if waiver.rule.rpartition(".")[2] == _RULE and waiver.scenario in (None, *scenario)
        for id_ in waiver.element
    ]
    arrivals = Arrivals(a, np.isin(a.layout.node_ids, waived))
    if raised := arrivals.raised():
        yield _Doubt("flow", raised.flows, raised.short, _TOO_LOW)
    if a.site.system == "sanitary" and a.site.loads:  # more flow helps a sewer to clean itself
        over = arrivals.unaccounted()
        yield _Doubt("flow", np.full(over.size, np.nan), over, _TOO_HIGH)


def _plan(a: Analysis) -> Iterator[_Doubt]:
    layout = a.layout
    if not layout.nodes.has("x").any():
        return
    for field, noun, measure in (
        ("length", "a length", misdrawn.measured_lengths),
        ("angle", "an angle", misdrawn.measured_angles),
        ("branch_angle", "a branch angle", misdrawn.measured_branch_angles),
    ):
        if not np.isnan(layout.conduits.floats(field)).all():
            values = measure(layout)
            yield _Doubt(field, values, ~np.isnan(values), noun + _MISDRAWN)


class Retrial(NamedTuple):
    """`study` has the computed values, in place of those that are doubted."""

    study: Study
    doubts: list[_Doubt]

    def doubt(
        self, given: Evaluation, context: Context, places: Places, waived: Mask | None
    ) -> Evaluation:
        """`given`, with the elements that fare worse on the computed values not checked."""
        rule, elements = given.rule, self.study.frame(given.rule.subject)
        again = evaluate(rule, Context(elements, context.parameters, {}, context.lacks))
        as_severe = again.advisory == (rule.severity == "advisory")
        worse = (again.outcomes == Outcome.FAILED.value) & as_severe
        if not self.study.analysis.site.origin.simulated_apart:
            worse |= again.outcomes == Outcome.NOT_CHECKED.value
        if not worse.any():
            return given
        cleared = np.isin(given.outcomes, (Outcome.PASSED, Outcome.NOT_APPLICABLE))
        if rule.severity != "advisory":
            cleared |= (given.outcomes == Outcome.FAILED.value) & given.advisory
        if waived is not None:
            cleared &= ~waived
        if not (rows := cleared & _same_rows(worse, elements.places, places)).any():
            return given
        outcomes = np.where(rows, np.int8(Outcome.NOT_CHECKED), given.outcomes)
        needs = dict.fromkeys(self._needs(set(places.id[rows].tolist())), rows)
        return given._replace(
            outcomes=outcomes,
            missing_inputs=merge_missing(given.missing_inputs, needs),
            tightest=-1 if rows[given.tightest] else given.tightest,
        )

    def _needs(self, own: set[str]) -> Iterator[str]:
        """Of many suspects, those that are themselves not checked are named first."""
        ids = self.study.analysis.layout.conduit_ids
        for item in self.doubts:
            suspects = [ids[row] for row in np.flatnonzero(item.suspect).tolist()]
            if len(suspects) > _NAMED:
                suspects.sort(key=lambda id_: id_ not in own)
            yield item.needs.format(name_some(suspects, _NAMED))


def _same_rows(rows: Mask, among: Places, others: Places) -> Mask:
    """Some subjects have rows that come and go with the flow. Then each element goes whole."""
    if np.array_equal(among.id, others.id):
        return rows
    chosen = set(among[np.flatnonzero(rows)].elements())
    return np.array([key in chosen for key in others.elements()], dtype=bool)


def _corrected(a: Analysis, doubts: Sequence[_Doubt]) -> Site:
    """It is not simulated again."""
    site, new = a.site, defaultdict[str, dict[str, float | None]](dict)
    for field, values, suspect, _ in doubts:
        for row in np.flatnonzero(suspect | ~np.isnan(values)).tolist():
            value = float(values[row])
            new[a.layout.conduit_ids[row]][field] = None if np.isnan(value) else value
    changes = {
        name: tuple(
            item.model_copy(update=new[item.id]) if item.id in new else item
            for item in getattr(site, name)
        )
        for name in ("pipes", "channels", "links")
    }
    apart = site.origin.simulated_apart or site.simulation is not None
    origin = site.origin._replace(swmm_model=None, simulated_apart=apart)
    return site.model_copy(update=changes | {"simulation": None, "origin": origin})
