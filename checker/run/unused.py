"""Saying which of a site's fields had no effect on a run."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import compress
from operator import attrgetter

import numpy as np

from checker.analysis.field_scopes import SCOPES, out_of_place, stated
from checker.analysis.given import Given
from checker.analysis.stages import Analysis
from checker.facts.levees import given_levees
from checker.hydraulics.constants import Flags
from checker.model import Load
from checker.run.plan import Plan
from checker_common.problems import name_some

_AMOUNTS = ("dwelling_units", "area", "beds", "students", "population", "quantity", "floor_area")
_OWN_FLOWS = ("flow", "average_flow", "edu", "hydrograph", "simulated")


def unused_fields(plan: Plan) -> list[str]:
    """Sentences for the assumptions. Call it once the rules have run and the tables are made."""
    a = plan.study.analysis
    unread = _unread([study.analysis for study in plan.studies])
    sentences = []
    for section in SCOPES:
        for path, need, rows in out_of_place(a, section, telling=False):
            if (section, path) not in unread:
                sentences.append(
                    f"'{path}' is for {need.words}, so it has no effect{_on(a, section, rows)}."
                )
    sentences += _idle_amounts(plan)
    by_elements: dict[str, list[str]] = defaultdict(list)
    for (section, path), rows in unread.items():
        by_elements[_on(a, section, rows)].append(f"'{path}'")
    sentences += [
        f"Nothing in this run depends on {', '.join(paths)}, given{elements}."
        for elements, paths in by_elements.items()
    ]
    return sentences


def _unread(analyses: Sequence[Analysis]) -> dict[tuple[str, str], Flags]:
    """The rows that give each field which no rule or method asked for."""
    found: dict[tuple[str, str], Flags] = {}
    for section, scopes in SCOPES.items():
        for path, scope in scopes.items():
            if scope.always or (section, path.rpartition(".")[0]) in found:
                continue
            if not any(_given(a, section).was_read(path) for a in analyses):
                found[section, path] = analyses[0].keep(stated)[section].rows(path)
    return {key: rows for key, rows in found.items() if rows.any()}


def _given(a: Analysis, section: str) -> Given:
    return a.keep(given_levees) if section == "levees" else getattr(a.layout, section)


def _idle_amounts(plan: Plan) -> Iterator[str]:
    """A ruleset's table decides which of a sanitary load's amounts set its flow.

    One load of each form is computed again with each amount changed, to see which count.
    """
    a, site = plan.study.analysis, plan.site
    if site.system != "sanitary":
        return
    gives = {name: a.keep(stated)["loads"].rows(name) for name in (*_AMOUNTS, *_OWN_FLOWS)}
    forms: dict[tuple[object, ...], list[int]] = defaultdict(list)
    flags = np.array(list(gives.values()))
    if not (several := np.flatnonzero(flags.sum(axis=0) > 1).tolist()):
        return
    codes, uses = (2 ** np.arange(len(gives)) @ flags).tolist(), a.layout.loads.values("land_use")
    for row in several:
        forms[uses[row], codes[row]].append(row)
    trials = [(name, rows) for rows in forms.values() for name in _AMOUNTS if gives[name][rows[0]]]
    if not trials:
        return
    conduit, loads = site.conduits[0], list[Load]()
    for name, rows in trials:
        load = site.loads[rows[0]].model_copy(update={"node": conduit.from_node})
        loads += [load, load.model_copy(update={name: 2 * getattr(load, name) + 1})]
    lists = {"pipes": (), "channels": (), "links": (), f"{conduit.noun}s": (conduit,)}
    other = plan.on(site.model_copy(update={**lists, "nodes": (), "loads": tuple(loads)}))
    checks = (*other.checks(), *other.checks(left_out=True))
    studies = dict.fromkeys([other.study, *(study for _, study, _ in checks)])
    flows = np.array([study.analysis.sewage.effect for study in studies])
    same = np.count_nonzero(np.abs(flows[:, ::2] - flows[:, 1::2]) > 0, axis=0) == 0
    idle = {name: np.zeros(len(site.loads), dtype=bool) for name in _AMOUNTS}
    for (name, rows), unchanged, unknown in zip(trials, same, np.isnan(flows[0, ::2]), strict=True):
        idle[name][rows] = unchanged and not unknown
    for name, found in idle.items():
        if found.any():
            yield f"'{name}' does not set the flow where it is given{_on(a, 'loads', found)}."


def _on(a: Analysis, section: str, rows: Flags) -> str:
    """Some elements, to end a sentence with."""
    if section == "site":
        return " here"
    chosen = list(compress(a.keep(stated)[section].elements, rows.tolist()))
    plural = "s" * (len(chosen) > 1)
    if section == "loads":
        nodes = list(dict.fromkeys(map(attrgetter("node"), chosen)))
        return f" on the load{plural} at {name_some(nodes)}"
    noun = chosen[0].noun if len(set(map(type, chosen))) == 1 else "conduit"
    return f" on {noun}{plural} {name_some(list(map(attrgetter('id'), chosen)))}"
