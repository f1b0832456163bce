"""What a result says of its scenarios: their tables, and how each was made up."""

from collections.abc import Collection, Iterator

import numpy as np

from checker.analysis.assumptions import Assumptions
from checker.facts.study import Study
from checker.flows.rational import intensity, shortest_duration
from checker.model.storms import BY_ID, Rainfall
from checker.result.tables import Tables
from checker.run.loadings import Loading, Loadings
from checker.run.plan import Plan
from checker.run.tables import tables
from checker_common.problems import name_some
from checker_common.units import unit_named
from criteria.columns import Column

_ROUNDING = 0.01  # of a flow
# No design storm has under 0.6 in/h (15 mm/h) in its first quarter of an hour.
_LIGHT_RAIN = 0.6 * unit_named("in/h").factor
_MINUTE, _BURST, _LONGEST_BURST = 60.0, 300.0, 900.0  # s
_MOST_SPARE = 3  # storms that no rule names. With more, as in a download, none is tabulated.


def other_scenarios(
    plan: Plan, judged: Collection[Study], assumptions: Assumptions
) -> tuple[dict[str, tuple[Study, Tables]], tuple[str, ...]]:
    """The study and tables of every scenario but the design one, and the notices about them.

    `judged` holds the studies in which a rule applied to something.
    """
    loadings = plan.loadings
    used: dict[Loading, tuple[Study, str]] = {}
    for check in sorted(
        (*plan.to_run, *plan.left_out), key=lambda x: plan.has_own_methods(x.ruleset)
    ):
        if (study := plan.study_in(check.ruleset, check.asked.loading)) in judged:
            used.setdefault(check.asked.loading, (study, check.ruleset))
    named = {item.scenario.storm for item in (*used, *loadings.designs.values())}
    spare = sorted(loadings.storms.keys() - named)
    notices = list(_notices(loadings))
    if spare:
        names = f"No rule is judged in the {_storms(spare)}"
        if len(spare) > _MOST_SPARE:
            assumptions.add(f"{names}, which are not computed.")
        else:
            notices.append(f"{names}. Figures are tabulated, but not checked.")
            for loading in map(loadings.spare, spare):
                used[loading] = plan.study_in(plan.first, loading), plan.first
                notices += [f"The tables need {loading.needs}."] * loading.absent
    found = {}
    for loading in dict.fromkeys([loadings.first, *sorted(used, key=_order)]):
        if loading.absent:
            continue
        for sentence in _made_of(loading, loadings):
            assumptions.add(sentence)
        if loading != loadings.first:
            study, ruleset = used[loading]
            name = loadings.name(loading) or "the site's rainfall"
            found[name] = study, tables(study)
            notices += _no_greater(loading, study, plan.study_in(ruleset, loadings.first), loadings)
            if plan.has_own_methods(ruleset):
                assumptions.add(f"The {name} tables show the figures for {ruleset}.")
    return found, tuple(notices)


def _no_greater(loading: Loading, study: Study, design: Study, loadings: Loadings) -> Iterator[str]:
    """A rarer storm that brings no more water has a wrong curve, or a wrong or missing flow."""
    years, first = loading.scenario.storm, loadings.first.scenario.storm
    if not (years and first and years > first):
        return
    if loadings.own and years in loadings.storms and _lesser_flows(loadings, years):
        return  # said already
    flow, designed = study.analysis.flows.flow.floats, design.analysis.flows.flow.floats
    ids, name = study.analysis.layout.conduit_ids, loading.scenario.name
    if (less := np.flatnonzero(flow < (1 - _ROUNDING) * designed)).size:
        where = name_some([ids[row] for row in less.tolist()])
        yield f"Check the {name} storm: it brings less to {where} than the design storm does."
    elif designed.any() and (flow <= (1 + _ROUNDING) * designed).all():
        yield f"Check the {name} storm: no flow in it is greater than in the design storm."


def _order(loading: Loading) -> tuple[float, str]:
    return loading.scenario.storm or 0, loading.scenario.flow


def _storms(periods: list[float]) -> str:
    """
    >>> _storms([100]), _storms([1, 2.33, 5])
    ('100-year storm', 'storms of 1, 2.33 and 5 years')
    """
    *others, last = (f"{years:g}" for years in periods)
    return f"storms of {', '.join(others)} and {last} years" if others else f"{last}-year storm"


def _notices(loadings: Loadings) -> Iterator[str]:
    """What may not be as the user meant it."""
    site, rainfall = loadings.site, loadings.rainfall
    years = rainfall.return_period
    for curve in (rainfall, *loadings.storms.values()):
        if curve.has_curve and (doubt := _odd_units(curve, site.units == "si")):
            yield f"Check the units of the rainfall: {doubt}"
            break
    for ruleset, asked in loadings.asked_for.items():
        if isinstance(asked, str):
            yield f"{ruleset} needs {asked} to name its design storm, so no flow is known."
        elif asked != loadings.own and (years or loadings.unlabelled or loadings.gives_flows):
            whose = (
                f"the site's 'rainfall' is the {years:g}-year one"
                if years
                else "the site's 'rainfall' states no 'return_period'"
            )
            then = (
                "Whatever depends on flow is not checked."
                if loadings.designs[ruleset].absent
                else "It is taken from 'storms'."
            )
            if site.origin.figures:
                then += " The submitted figures are not compared with it."
            if site.simulation and not loadings.designs[ruleset].simulated:
                then += " It is not simulated."
            yield f"{ruleset} designs for the {asked:g}-year storm, but {whose}. {then}"
    same = loadings.storms.get(years or 0)
    if same and same.has_curve and rainfall.has_curve and same.curve != rainfall.curve:
        yield (
            f"'rainfall' and 'storms' give different curves for the {years:g}-year storm. That of"
            " 'rainfall' is used."
        )
    if years and rainfall.has_curve and (lower := next(loadings.lower(rainfall), None)):
        yield f"Check the design 'rainfall': {lower}."
    if loadings.own in loadings.storms and (
        replaced := [id_ for id_, new, old in _restated(loadings, loadings.own) if new != old]
    ):
        yield (
            f"The design storm has two flows for {name_some(replaced)}. That under 'storms' is"
            " used."
        )
    levels = loadings.storms[loadings.own].tailwater if loadings.own in loadings.storms else {}
    outfalls = (x for x in (site.nodes if levels else ()) if x.tailwater is not None)
    if replaced := [x.id for x in outfalls if levels.get(x.id, x.tailwater) != x.tailwater]:
        yield (
            f"The design storm has two tailwaters at {name_some(replaced)}. That under 'storms' is"
            " used."
        )
    for at, storm in loadings.storms.items():
        if loadings.own and at > loadings.own and (less := _lesser_flows(loadings, at)):
            yield (
                f"Check the {storm.return_period:g}-year flows given for {name_some(less)}: they"
                " are less than the design storm's."
            )
        if loadings.own and at > loadings.own and (lower_at := _lower_tailwaters(loadings, at)):
            yield (
                f"Check the {storm.return_period:g}-year tailwater at {name_some(lower_at)}: it is"
                " lower than the design storm's."
            )


def _odd_units(curve: Rainfall, si: bool) -> str:
    """A curve in hours, or in in/h on an si site, gives so little flow that any pipe passes."""
    which = f"the {curve.return_period:g}-year curve" if curve.return_period else "its curve"
    if curve.idf and (first := curve.idf[0][0]) < _MINUTE:
        return f"{which} starts at {first / _MINUTE:g} min. A bare duration is in minutes."
    burst = max(shortest_duration(curve), _BURST)
    rate = intensity(curve, Column.of(np.array([burst]))).floats[0]
    if not (burst <= _LONGEST_BURST and rate < _LIGHT_RAIN):
        return ""
    unit = "mm/h" if si else "in/h"
    return (
        f"{which} gives only {rate / unit_named(unit).factor:.2g} {unit} at {burst / _MINUTE:g}"
        f" min. A bare intensity is in {unit}, and a formula's time is in minutes."
    )


def _lower_tailwaters(loadings: Loadings, years: float) -> list[str]:
    if not (levels := loadings.storms[years].tailwater):
        return []
    design = {x.id: x.tailwater for x in loadings.site.nodes if x.tailwater is not None}
    if loadings.own in loadings.storms:
        design |= loadings.storms[loadings.own].tailwater
    return [id_ for id_, level in levels.items() if level < design.get(id_, level)]


def _lesser_flows(loadings: Loadings, years: float) -> list[str]:
    return [id_ for id_, new, old in _restated(loadings, years) if new < old]


def _restated(loadings: Loadings, years: float) -> list[tuple[str, float, float]]:
    """What has both a storm's flow and one of its own: its id, and the two."""
    site, storm = loadings.site, loadings.storms[years]
    if not any(getattr(storm, key) for key in BY_ID[1:]):
        return []
    pairs = [(item.id, storm.pipe_flows, item.flow) for item in site.conduits]
    pairs += [(item.id, storm.subarea_flows, item.peak_flow) for item in site.subareas]
    pairs += [
        (load.name if load.name and load.name in storm.inflows else load.node, storm.inflows, flow)
        for load in site.loads
        if (flow := load.flow)
    ]
    return [(id_, flows[id_], flow) for id_, flows, flow in pairs if flow and id_ in flows]


def _made_of(loading: Loading, loadings: Loadings) -> Iterator[str]:
    site, name, years = loadings.site, loading.scenario.name, loading.scenario.storm
    if site.simulation and not loading.simulated:
        yield f"The simulation is of the design scenario only, and not of the {name} one."
    if loading.scenario.flow == "peak_sewage":
        yield (
            "The rules that are judged at the peak sewage flow leave out infiltration. Give any"
            " that enters in dry weather as an average_flow."
        )
    if years is None:
        return
    if loading.own and not loadings.rainfall.return_period:
        why = "the ruleset names it" if loadings.asked_for else "the site gives no other"
        flows = " The flows that the site gives are taken as that storm's." * loadings.gives_flows
        yield f"The design storm is the {name} one, as {why}.{flows}"
    if not loading.own:
        from checker.run.loaded_sites import lacking_tailwaters

        own = {*loadings.storms[years].tailwater} if years in loadings.storms else set()
        own.update(lacking_tailwaters(loading, loadings))
        if kept := [x.id for x in site.nodes if x.tailwater is not None and x.id not in own]:
            yield (
                f"The {name} storm has no tailwater of its own at {name_some(kept)}, so the"
                " node's is used."
            )
        if streets := [x.id for x in site.nodes if x.basin and x.basin.street_flow]:
            yield f"The street_flow given at {name_some(streets)} is used in the {name} storm too."
        if shared := [item.id for item in site.conduits if item.share is not None]:
            yield f"The share given for {name_some(shared)} is used in the {name} storm too."
