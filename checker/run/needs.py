"""What some rulesets need from a site, found by running them on a sample that has everything.

Facts are computed only when a rule or method asks, and the analysis records each field that it
reads. So this holds for any ruleset, and for any fact, with no list of which fields a fact uses.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from checker.analysis.assumptions import Assumptions
from checker.analysis.field_scopes import SCOPES, Scope
from checker.analysis.methods import INPUTS, METHODS
from checker.analysis.stages import Analysis
from checker.analysis.utilities.listing import NOT_LISTED
from checker.facts import VOCABULARY
from checker.facts.levees import given_levees
from checker.model import Node, Site
from checker.model.loads import KINDS
from checker.readers import read_site
from checker.readers.book.layout import Key, Needs, Setting, side_sheets, tabs, within
from checker.readers.book.slots import Slot, slots
from checker.readers.draft import CONDUITS
from checker.resources import LIBRARY, TEMPLATES
from checker.run.judging import Judge
from checker.run.loadings import period
from checker.run.plan import Plan
from checker_common.problems import InputError
from criteria.expression import Expression
from criteria.ruleset import Rule, Ruleset

# Only a reader of another program's file has these to give.
IMPORTED = (
    "sketch",
    "vertices",
    "surface.unit",
    "stated_slope",
    "fall_rounding",
    "simulated",
    "storms",
)
_TYPED = ("nodes", "pipes", "loads", "waivers", "channels", "subareas", "levees", "utilities", "")
# These get columns if a ruleset's method counts them.
_COUNTED = ("land_use", "dwelling_units", "beds", "students", "quantity", "floor_area")
# The sample is not simulated, but any workbook can ask for that.
_SIMULATED = ("initial_flow",)
_NAMES = {"from": "from_node", "to": "to_node"}
_ORDINARY = {"pipe": ("pipes", "P1", "P2"), "node": ("nodes", "MH1", "MH2")}  # in each sample


def sample(system: str) -> Site:
    return read_site(TEMPLATES / f"sample-{system}.yaml")


def needs_of(rulesets: Sequence[Ruleset], system: str) -> Needs:
    site, assumptions = sample(system), Assumptions()
    storms = _storms(rulesets) if system == "storm" else []
    designed = _storms([item._replace(rules=()) for item in rulesets]) if storms else []
    rulesets = list(map(_in_one_storm, rulesets))
    plan, judge = Plan(site, rulesets, {}, [], [], assumptions), Judge(site, assumptions)
    for check, study, context in plan.checks():
        with suppress(InputError):  # the fault is reported when a real site is checked
            judge.apply(check, study, context)
        # Judging stops early where a rule applies to none of the sample's elements.
        for expression in _expressions(check.rule) if context.frame.size else ():
            with suppress(InputError):
                expression(context)
    analyses = [study.analysis for study in plan.studies]
    with np.errstate(all="ignore"):
        for analysis in analyses:
            _run_methods(analysis)
        subjects = {item.rule.subject for item in plan.to_run if item.rule.origin != LIBRARY.base}
        fields = {
            (section, path)
            for section in _sections(system, subjects)
            for path, slot in slots(section).items()
            if any(_is_needed(analysis, section, slot) for analysis in analyses)
        }
    pressing = {
        (section, path)
        for item in judge.not_checked()
        for section, *ids in [_ORDINARY.get(item.kind, ("",))]
        if item.severity == "violation" and not set(ids).isdisjoint(item.elements)
        for reason in item.missing.split("; ")
        for path in re.findall(r"^[\w.]+$", reason)
    }
    return Needs(
        fields,
        pressing,
        _choices(rulesets),
        _parameters(rulesets),
        storms,
        _own(rulesets),
        designed[0] if len(designed) == 1 else None,
        _sheets_to_fill(site, rulesets),
    )


def _sheets_to_fill(site: Site, rulesets: Sequence[Ruleset]) -> set[str]:
    """The rare sheets that an agency's mandatory rule asks for when they are left empty."""
    rare = [tab for tab in tabs() if tab.rare and tab.row == "details" and not tab.kind]
    blank = {path: Node.model_fields[path].default for tab in rare for path in tab.takes}
    nodes = tuple(node.model_copy(update=blank) for node in site.nodes)
    site = site.model_copy(
        update={"nodes": nodes, "utilities": None, "utilities_complete_for": None}
    )
    judge = Judge(site, Assumptions())
    for check, study, context in Plan(site, rulesets, {}, [], [], Assumptions()).checks():
        if check.rule.severity == "violation" and check.rule.origin != LIBRARY.base:
            with suppress(InputError):
                judge.apply(check, study, context)
    missing = {reason for item in judge.not_checked() for reason in item.missing.split("; ")}
    asked = {tab.name for tab in rare}.intersection(side_sheets(missing))
    return asked | ({"Utilities"} if NOT_LISTED in missing else set())


def _storms(rulesets: Sequence[Ruleset]) -> list[float]:
    """The return periods that they name, with their parameters at their defaults."""
    found = (
        period(storm, item.bind({}), item)
        for item in rulesets
        for storm in (item.design_storm, *(rule.storm for rule in item.rules if not rule.disabled))
        if storm
    )
    return sorted({years for years in found if not isinstance(years, str)})


def _in_one_storm(ruleset: Ruleset) -> Ruleset:
    """A rule reads the same fields in any storm, and the sample has only one."""
    rules = tuple(rule._replace(storm=None) for rule in ruleset.rules)
    return ruleset._replace(design_storm=None, rules=rules)


def example(system: str, needs: Needs) -> Site:
    """The sample, with a material and a land use that the rulesets know."""
    site = sample(system)
    pipes, loads = list(site.pipes), list(site.loads)
    for material in needs.choices.get(("pipes", "material"), ())[:1]:
        pipes = [pipe.model_copy(update={"material": material}) for pipe in pipes]
    for use in needs.choices.get(("loads", "land_use"), ())[:1]:
        loads[0] = loads[0].model_copy(update={"land_use": use})
    loads = [load for load in loads if load.land_use or load.dwelling_units is None]
    return site.model_copy(update={"pipes": tuple(pipes), "loads": tuple(loads)})


def _run_methods(a: Analysis) -> None:
    """A method's figures are in the report whether or not a rule asks for them."""
    for name, settings in METHODS.items():
        for key, setting in settings.items():
            if a.methods.states(name, key) and setting.type and setting.subject not in INPUTS:
                with suppress(InputError):
                    a.methods.run(name, key)


def _sections(system: str, subjects: set[str]) -> Iterator[str]:
    wanted = {
        "channels": system == "storm" or any("channel" in subject for subject in subjects),
        "subareas": system == "storm",
        "levees": "levee" in subjects,
    }
    return (section for section in _TYPED if wanted.get(section, True))


def _is_needed(a: Analysis, section: str, slot: Slot) -> bool:
    if slot.form in ("record", "records") and slot.path != "simulation":
        return False
    if section in ("waivers", "utilities") or slot.path in _SIMULATED:
        return True
    steps = _NAMES.get(slot.path, slot.path).split(".")
    if within(slot.path, IMPORTED) or (
        section == "loads" and KINDS.get(steps[0]) not in (None, a.site.system)
    ):
        return False
    name = "conduits" if section in CONDUITS else section or "site"
    paths = [".".join(steps[: at + 1]) for at in range(len(steps))]
    scopes: dict[str, Scope] = {path: SCOPES[name][path] for path in paths if path in SCOPES[name]}
    if not all(np.any(need.met(a)) for scope in scopes.values() for need in scope.needs):
        return False
    if_read = section == "loads" and within(slot.path, _COUNTED)
    if any(scope.always for scope in scopes.values()) and not if_read:
        return True
    given = a.keep(given_levees) if section == "levees" else getattr(a.layout, name)
    return bool(given.was_read(list(scopes)[-1]))


def _choices(rulesets: Sequence[Ruleset]) -> dict[Key, list[str]]:
    """The keys of each table that is looked up by a field, and the rules that can be waived."""
    found: dict[Key, list[str]] = {}
    texts = [
        (section, path)
        for section in _TYPED
        for path, slot in slots(section).items()
        if slot.form == "text"
    ]
    for ruleset in rulesets:
        sources = " ".join(_sources(ruleset))
        method = ruleset.methods.get("sewage-loads")
        for name, table in ruleset.tables.items():
            called = rf"\b{re.escape(name)}(?:\.\w+)?\(\s*(?:\w+\.)*(\w+)\s*\)"
            by = {table.key, *re.findall(called, sources)}
            if method:  # a land use that is not in its own table is refused
                by.discard("land_use")
                by |= {"land_use"} if table is method.tables.get("land_uses") else set()
            for key in texts:
                if key[1] in by and table.types[table.key].kind == "text":
                    found.setdefault(key, []).extend(map(str, table.columns[table.key].data))
    found["channels", "bottom_lining"] = found.get(("channels", "lining"), [])
    rules = [rule.id for ruleset in rulesets for rule in ruleset.rules if not rule.disabled]
    found["waivers", "rule"] = sorted(rules, key=lambda id_: (id_.startswith(LIBRARY.base), id_))
    return {key: list(dict.fromkeys(choices)) for key, choices in found.items()}


def _sources(ruleset: Ruleset) -> Iterator[str]:
    yield from ruleset.definitions.values()
    for method in ruleset.methods.values():
        yield from (expression.source for expression in method.settings.values())
    for rule in ruleset.rules:
        yield from (expression.source for expression in _expressions(rule))


def _expressions(rule: Rule) -> list[Expression]:
    limits = (part for limit in rule.limits for part in (limit.value, limit.when))
    return list(filter(None, (rule.where, rule.check, rule.advisory_when, *limits)))


def _own(rulesets: Sequence[Ruleset]) -> dict[str, list[Setting]]:
    found: dict[str, dict[str, Setting]] = {}
    for field in (field for ruleset in rulesets for field in ruleset.fields.values()):
        choices = ("yes", "no") if field.type.kind == "flag" else field.type.choices
        column = Setting(field.name, field.meaning, field.type.unit, choices, None)
        for subject in field.subjects:
            section = "nodes" if VOCABULARY.families[subject] == "node" else f"{subject}s"
            for name in ("pipes", "channels") if subject == "conduit" else (section,):
                found.setdefault(name, {}).setdefault(field.name, column)
    return {section: list(columns.values()) for section, columns in found.items()}


def _parameters(rulesets: Sequence[Ruleset]) -> list[Setting]:
    declared = {item.full_name: item for rules in rulesets for item in rules.parameters.values()}
    names = [item.name for item in declared.values()]
    return [
        Setting(
            item.name if names.count(item.name) == 1 else item.full_name,
            " ".join(item.meaning.split()),
            item.type.unit,
            ("yes", "no") if item.type.kind == "flag" else item.type.choices,
            item.default,
        )
        for item in declared.values()
    ]
