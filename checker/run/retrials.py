"""No rule passes on a given flow that is less than reaches its conduit.

Each rule is tried again with such flows made up. What then fails was not shown to pass.
"""

from typing import NamedTuple

import numpy as np

from checker.analysis.understated import Arrivals
from checker.facts.places import Places
from checker.facts.study import Study
from checker.model import Site
from checker_common.problems import name_some
from criteria.columns import Mask, merge_missing
from criteria.evaluation import Evaluation, Outcome, evaluate
from criteria.expression import Context

_RULE = "given-flow-too-low"


class Retrial(NamedTuple):
    """`study` has the greater flows, and `needs` says which were given too low."""

    study: Study
    needs: str

    @classmethod
    def of(cls, study: Study) -> "Retrial | None":
        """None if every flow is sound. A waiver, as for detention, vouches for a node's."""
        a = study.analysis
        waivers = (x for x in a.site.waivers if x.rule.rpartition(".")[2] == _RULE)
        waived = [id_ for waiver in waivers for id_ in waiver.element]
        with np.errstate(all="ignore"):
            raised = Arrivals(a.flows).raised(np.isin(a.layout.node_ids, waived))
        if raised is None:
            return None
        ids = a.layout.conduit_ids
        flows = {x: y for x, y in zip(ids, raised.flows.tolist(), strict=True) if y == y}
        short = name_some([ids[row] for row in np.flatnonzero(raised.short).tolist()], 5)
        needs = (
            f"a flow for {short} that is no less than what reaches it, as only the smaller one that"
            f" is given passes. If water is held back, waive 'basic.{_RULE}' at the node above"
        )
        return cls(study.variant(_with_flows(a.site, flows)), needs)

    def doubt(
        self, given: Evaluation, context: Context, places: Places, waived: Mask | None
    ) -> Evaluation:
        """`given`, with the elements that fare worse on the greater flows not checked."""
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
        return given._replace(
            outcomes=outcomes,
            missing_inputs=merge_missing(given.missing_inputs, {self.needs: rows}),
            tightest=-1 if rows[given.tightest] else given.tightest,
        )


def _same_rows(rows: Mask, among: Places, others: Places) -> Mask:
    """Some subjects have rows that come and go with the flow. Then each element goes whole."""
    if np.array_equal(among.id, others.id):
        return rows
    chosen = set(among[np.flatnonzero(rows)].elements())
    return np.array([key in chosen for key in others.elements()], dtype=bool)


def _with_flows(site: Site, flows: dict[str, float]) -> Site:
    """It is not simulated again."""
    changes = {
        name: tuple(
            item.model_copy(update={"flow": flows[item.id]}) if item.id in flows else item
            for item in getattr(site, name)
        )
        for name in ("pipes", "channels", "links")
    }
    apart = site.origin.simulated_apart or site.simulation is not None
    origin = site.origin._replace(swmm_model=None, simulated_apart=apart)
    return site.model_copy(update=changes | {"simulation": None, "origin": origin})
