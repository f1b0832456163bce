"""A loaded ruleset, with every expression checked and ready to run."""

from collections.abc import Container, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from criteria.columns import Column
from criteria.expression import Expression
from criteria.released import Claim, Standing
from criteria.schema import ClauseEntry, DocumentEntry, Severity, SewerFlow
from criteria.scopes import Scope
from criteria.syntax import names_in
from criteria.tables import Table
from criteria.vocabulary import OwnField, Type
from criteria.wording import Sentence


@dataclass(frozen=True)
class Citation:
    """`document` is the source's full name."""

    document: str
    section: str
    issuer: str | None = None

    def __str__(self) -> str:
        return f"{self.document}, {self.section}"


class Parameter(NamedTuple):
    """`full_name` is `ruleset.name`. It is the `name` too where another parameter keeps that."""

    name: str
    type: Type
    meaning: str
    default: str | None
    full_name: str = ""
    standing: Standing = Standing.USER

    def given_as(self, names: Container[str]) -> str | None:
        """The one of `names` that sets this parameter."""
        return next((name for name in (self.full_name, self.name) if name in names), None)

    def column(self, value: str | None) -> Column:
        """The given value, or the default, or unknown. A bad value is a `ValueError`."""
        typed = self.default if value is None else value
        parsed = None if typed is None else self.type.parse(typed)
        return self.type.constant(parsed, f"the parameter {self.name}")


class Limit(NamedTuple):
    """`bound` is at_least, at_most, above or below."""

    bound: str
    value: Expression
    when: Expression | None
    because: str


class Rule(NamedTuple):
    """`id` is `ruleset.name`. `origin` is the ruleset that last defined or changed it; `scope`
    holds that ruleset's names. `topics` are the everyday topics that it is a criterion for.
    """

    id: str
    origin: str
    aliases: frozenset[str]
    location: str
    title: str
    severity: Severity
    citation: Citation
    subject: str
    where: Expression | None
    check: Expression
    limits: tuple[Limit, ...]
    advisory_when: Expression | None
    label: str
    unit: str
    message: Sentence | None
    note: Sentence | None
    fix: Sentence | None
    reading: str | None
    disabled: str | None
    scope: Scope = Scope()
    topics: tuple[str, ...] = ()
    exempt: Expression | None = None  # of a `new_only` rule: true for what is existing
    storm: Expression | None = None  # the return period that it is judged in, if not the design's
    flow: SewerFlow | None = None

    @property
    def name(self) -> str:
        return self.id.partition(".")[2]


class Method(NamedTuple):
    """`settings` holds each under its aliases too. `locations` says where each was written."""

    name: str
    origin: str
    location: str
    citation: Citation
    summary: str
    settings: Mapping[str, Expression]
    tables: Mapping[str, Table]
    locations: Mapping[str, str] = {}


class Clause(NamedTuple):
    citation: Citation
    entry: ClauseEntry
    origin: str


class Ruleset(NamedTuple):
    """`lineage` lists the rulesets that it is built from, itself last; `files` gives each
    file's ruleset.

    Of documents, parameters, definitions or tables that share a name, one has the name as its key
    and the others have `ruleset.name`. `scopes` says what the names in each definition mean, and
    `remarks` which built-in names a user's hide. `claims` holds the names of its rulesets,
    parameters and rules, for settling them with the other rulesets of a run.
    """

    id: str
    title: str
    system: str | None
    notices: tuple[str, ...]
    lineage: tuple[str, ...]
    files: Mapping[Path, str]
    documents: Mapping[str, DocumentEntry]
    parameters: Mapping[str, Parameter]
    definitions: Mapping[str, str]
    tables: Mapping[str, Table]
    methods: Mapping[str, Method]
    rules: tuple[Rule, ...]
    ledger: tuple[Clause, ...]
    scopes: Mapping[str, Scope] = {}
    remarks: tuple[str, ...] = ()
    claims: frozenset[tuple[Claim, Standing]] = frozenset()
    design_storm: Expression | None = None
    fields: Mapping[str, OwnField] = {}

    def bind(self, values: Mapping[str, str | None]) -> dict[str, Column]:
        """A column for each parameter, from `values` or its default. None leaves one unknown."""
        columns = {}
        for key, parameter in self.parameters.items():
            name = parameter.given_as(values)
            stated = parameter if name is None else parameter._replace(default=values[name])
            columns[key] = stated.column(None)
        return columns

    def uses(self, rule: Rule, facts: Container[str]) -> list[tuple[str, str]]:
        """The section and key of each name that a rule's outcome rests on, through its definitions.

        A fact, link or function has no section.
        """
        parts = [rule.storm, rule.where, rule.check, rule.advisory_when]
        parts += [item for limit in rule.limits for item in (limit.value, limit.when)]
        pending = [(item.source, item.scope) for item in parts if item is not None]
        found: dict[tuple[str, str], None] = {}
        for source, scope in pending:
            for name in names_in(source):
                section = scope.keys.get(name, ("", ""))[0]
                key = scope.key(section, name, facts)
                meaning = (section, key) if key else ("", name)
                if key and section == "definitions" and meaning not in found:
                    pending.append((self.definitions[key], self.scopes[key]))
                found[meaning] = None
        return list(found)


def document_name(document: DocumentEntry) -> str:
    """How a citation names a document."""
    issue = ", ".join(part for part in (document.edition, document.date) if part)
    return f"{document.title} ({issue})" if issue else document.title
