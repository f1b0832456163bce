"""Rulesets, rules and facts described from their own definitions."""

from collections import Counter
from collections.abc import Iterator

from checker.facts import VOCABULARY
from checker.model.scenarios import FLOW_NAMES, storm_name
from checker.report.terminal import Line
from criteria.comments import demands, scope
from criteria.expression import Expression
from criteria.ruleset import Clause, Rule, Ruleset, document_name
from criteria.tables import Table
from criteria.vocabulary import Type


def explain(rule: Rule, ruleset: Ruleset) -> Iterator[Line]:
    yield f"{rule.id}: {rule.title}", "bold"
    yield f"  Source: {rule.citation}", ""
    if rule.disabled:
        yield f"  Switched off in {rule.origin}: {rule.disabled}", ""
        return
    softened = f"; an advisory when {rule.advisory_when.source}" if rule.advisory_when else ""
    yield f"  Severity: {rule.severity}{softened}", ""
    yield f"  Covers: {scope(rule)}", ""
    if judged := judged_in(rule) or (ruleset.design_storm and _storm(ruleset.design_storm)):
        yield f"  Judged in: {judged}", ""
    yield from ((f"  Asks: {demand}", "") for demand in demands(rule))
    if rule.reading:
        yield f"  This ruleset's reading: {rule.reading}", ""
    for label, sentence in (("Note", rule.note), ("Fix", rule.fix)):
        if sentence:
            yield f"  {label}: {sentence.source}", ""
    yield from _terms(rule, ruleset)


def _storm(storm: Expression) -> str:
    if isinstance(storm.literal, float):
        return f"the {storm_name(storm.literal)} storm"
    return f"the storm of {storm.source} years"


def judged_in(rule: Rule) -> str:
    """The scenario that a rule names, if any."""
    named = (rule.storm and _storm(rule.storm), rule.flow and f"{FLOW_NAMES[rule.flow]} flow")
    return " or ".join(filter(None, named))


def _terms(rule: Rule, ruleset: Ruleset) -> Iterator[Line]:
    """The definitions, parameters, tables and facts that the rule speaks of."""
    facts = VOCABULARY.subjects[rule.subject].facts
    for section, key in ruleset.uses(rule, facts):
        if section == "definitions":
            yield f"  {key} = {' '.join(ruleset.definitions[key].split())}", "dim"
        elif section == "parameters":
            yield f"  {describe_parameter(ruleset, key)}", "dim"
        elif section == "fields":
            field = ruleset.fields[key]
            yield f"  {key} ({type_name(field.type)}; under 'extra'): {field.meaning}", "dim"
        elif section == "tables":
            yield from ((f"  {line}", "dim") for line in _table_lines(ruleset.tables[key]))
        elif key in facts:
            yield f"  {key}: {facts[key].meaning}", "dim"


def _table_lines(table: Table) -> list[str]:
    entry = table.entry
    cells = [[f"{name} ({unit})" for name, unit in entry.columns.items()]]
    cells += [[cell or "-" for cell in row] for row in entry.rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    between = "" if entry.between == "none" else f"; between rows: {entry.between}"
    return [
        f"{table.name}: the table of {entry.title} ({entry.cite.section}{between})",
        *("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in cells),
    ]


def describe_parameter(ruleset: Ruleset, name: str) -> str:
    parameter = ruleset.parameters[name]
    default = "no default" if parameter.default is None else f"default {parameter.default}"
    return f"{name} ({type_name(parameter.type)}; {default}): {parameter.meaning}"


def type_name(type_: Type) -> str:
    if type_.kind == "number":
        return type_.unit or "number"
    return ", ".join(type_.choices) or ("yes or no" if type_.kind == "flag" else "text")


def fate(clause: Clause) -> tuple[str, str]:
    """What became of a clause, and by what means or for what reason."""
    entry = clause.entry
    if entry.review:
        return "left for review", " ".join(entry.review.split())
    if entry.no_criterion:
        return "no criterion", " ".join(entry.no_criterion.split())
    means = [*entry.rules, *(f"method {name}" for name in entry.methods)]
    return "checked by rule" if entry.rules else "applied as a method", ", ".join(means)


def ledger_counts(ruleset: Ruleset) -> str:
    counts = Counter(fate(clause)[0] for clause in ruleset.ledger)
    kinds = ("checked by rule", "applied as a method", "left for review", "no criterion")
    parts = ", ".join(f"{counts[kind]} {kind}" for kind in kinds)
    return f"{len(ruleset.ledger)} clauses in all: {parts}"


def describe(ruleset: Ruleset) -> Iterator[Line]:
    yield f"{ruleset.id}: {ruleset.title}", "bold"
    yield from ((f"  {notice}", "") for notice in ruleset.notices)
    if ruleset.design_storm:
        yield f"  It designs for {_storm(ruleset.design_storm)}.", ""
    sections = {
        "Documents": [document_name(item) for item in ruleset.documents.values()],
        "Parameters": [describe_parameter(ruleset, name) for name in ruleset.parameters],
        "Methods": [
            f"{name}: {method.summary} ({method.citation})"
            for name, method in ruleset.methods.items()
        ],
        "Rules": [
            f"{rule.id} ({'off' if rule.disabled else rule.severity}): {rule.title}"
            + (f" (in {judged})" if (judged := judged_in(rule)) else "")
            for rule in ruleset.rules
        ],
        "Ledger": [
            f"{clause.entry.document} {clause.entry.section}, {clause.entry.about}: "
            + ": ".join(fate(clause))
            for clause in ruleset.ledger
        ],
    }
    for title, items in sections.items():
        if items:
            yield from [("", ""), (title, "bold underline"), *((f"  {item}", "") for item in items)]
    if ruleset.ledger:
        yield from [("", ""), (ledger_counts(ruleset), "bold")]


def list_facts(name: str) -> Iterator[Line]:
    subject = VOCABULARY.subjects[name]
    yield f"{name}: {subject.meaning}", "bold"
    for key, fact in sorted(subject.facts.items()):
        yield f"  {key} ({type_name(fact.type)}): {fact.meaning}", ""
    for key, link in subject.links.items():
        yield f"  {key} ({'many' if link.many else 'one'} {link.subject}): {link.label}", ""
