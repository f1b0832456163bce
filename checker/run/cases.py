"""The small sites of a ruleset's cases: building one, and computing it for one rule."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from checker.analysis.assumptions import Assumptions
from checker.facts.study import Study
from checker.model import Site
from checker.model.fields import LOCATION_KEY
from checker.readers import overlay
from checker.readers.draft import CONDUITS, ID_KEYS, SECTIONS, Draft, Hints, text_of
from checker.readers.exports import is_site_file
from checker.run.changes import apply_change, copied
from checker.run.plan import Plan
from checker.run.rulesets import for_site
from checker.run.submitted import with_figures
from checker_common.problems import InputError, Problem, suggest
from checker_common.yamlfile import Block, read_yaml
from criteria.columns import Index
from criteria.expression import Context
from criteria.ruleset import Rule, Ruleset


class SiteTrial:
    """A site under one ruleset. Only what a rule asks for is computed."""

    def __init__(self, site: Site, ruleset: Ruleset, parameters: Mapping[str, str]) -> None:
        self._site, self._ruleset, self._parameters = site, ruleset, parameters
        self._checks: dict[str, tuple[Study, Context]] = {}

    def _check(self, rule: Rule) -> tuple[Study, Context]:
        if rule.disabled:
            raise ValueError(f"{rule.id} is switched off.")
        if rule.id not in self._checks:
            # Other rules bear on this one only by how far from a pipe they seek utilities.
            rules = self._ruleset.rules if self._site.utilities else (rule,)
            ruleset = self._ruleset._replace(rules=rules)
            plan = Plan(self._site, [ruleset], self._parameters, [rule.id], [], Assumptions())
            self._checks |= {item.id: (study, context) for item, study, context in plan.checks()}
        return self._checks[rule.id]

    def context(self, rule: Rule) -> Context:
        return self._check(rule)[1]

    def rows(self, rule: Rule, element: str, part: str) -> Index:
        """`element` is an id, or a kind and an id as in `node 1`, or `site`."""
        study, _ = self._check(rule)
        places = study.frame(rule.subject).places
        if rule.subject == "site" and element == "site":
            return np.arange(1)
        rows = np.flatnonzero(places.id == element)
        if not rows.size:
            rows = np.flatnonzero(places.kind + " " + places.id == element)
        if len(kinds := sorted(set(places.kind[rows]))) > 1:
            choices = " or ".join(f"'{kind} {element}'" for kind in kinds)
            raise ValueError(f"Several elements have the id '{element}'. Write {choices}.")
        if not rows.size and element not in (known := self._names()):
            raise ValueError(f"The site has no '{element}'. {suggest(element, known)}".strip())
        parts = places.part[rows].tolist()
        if parts and not any(part in item for item in parts):
            raise ValueError(f"{element} has no part '{part}'. {suggest(part, parts)}".strip())
        return np.compress([part in item for item in parts], rows)

    def _names(self) -> list[str]:
        site = self._site
        lists = (site.conduits, site.nodes, site.levees, site.subareas)
        named = [(item.noun, item.id) for items in lists for item in items]
        named += [("node", end) for item in site.conduits for end in (item.from_node, item.to_node)]
        return [name for kind, id_ in named for name in (id_, f"{kind} {id_}")]


def run_site(
    ruleset: Ruleset,
    file: Path,
    site: Any,
    changes: Sequence[Mapping[str, Any]],
    parameters: Mapping[str, str],
) -> SiteTrial:
    """The trial of a `site` that is written in the cases `file`, or that is a path from there."""
    draft = _draft(site, file)
    folder, tree = Path(draft.name).parent, draft.data
    for change in changes:
        apply_change(tree, change)
    for key, default in (("units", "us"), ("system", ruleset.system)):
        tree[key] = tree.get(key) or default
    if tree["system"] is None:
        raise ValueError("The site does not state its system. Add 'system: sanitary' or storm.")
    if tree.get("simulation", {}) is None:
        tree["simulation"] = {}  # the key alone asks for one
    submitted = tree.pop("submitted", None)
    for entry in draft.entries(*SECTIONS):
        entry[LOCATION_KEY] = f"{draft.name}:{entry.line}" if isinstance(entry, Block) else ""
    overlay.apply(draft, folder, Hints())
    _list_the_ends(draft)
    built = draft.site()
    problems: list[Problem] = []
    for_site(built, [ruleset], problems)
    if problems:
        raise InputError(*problems)
    if submitted is not None:
        built = with_figures(built, folder / str(submitted))
    return SiteTrial(built, ruleset, parameters)


def _draft(site: Any, file: Path) -> Draft:
    if isinstance(site, dict):
        return Draft(str(file), copied(site))
    if not isinstance(site, str):
        raise ValueError("'site' takes a file's path, or the keys of a site file.")
    path = file.parent / site.replace("\\", "/")
    if not is_site_file(path):
        return Draft(str(file), {"network": site})
    return Draft(str(path), read_yaml(path, str(path), ID_KEYS))


def _list_the_ends(draft: Draft) -> None:
    """Adds a plain manhole at each end of a conduit that is not listed."""
    listed = {text_of(node, "id") for node in draft.entries("nodes")}
    ends = [text_of(item, key) for item in draft.entries(*CONDUITS) for key in ("from", "to")]
    if listed and isinstance(nodes := draft.data["nodes"], list):
        nodes += [{"id": end} for end in dict.fromkeys(ends) if end and end not in listed]
