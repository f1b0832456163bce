"""A loaded ruleset, with every expression checked and ready to run."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from criteria.columns import Column
from criteria.expression import Expression
from criteria.schema import ClauseEntry, DocumentEntry, Severity
from criteria.tables import Table
from criteria.vocabulary import Type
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
    name: str
    type: Type
    meaning: str
    default: str | None

    def column(self, value: str | None) -> Column:
        """The given value, or the default, or a gap. A bad value is a `ValueError`."""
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
    """`id` is `ruleset.name`; `origin` is the ruleset that last defined or changed it."""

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

    def bind(self, values: Mapping[str, str]) -> dict[str, Column]:
        """A column for each parameter, from `values` or its default."""
        return {name: item.column(values.get(name)) for name, item in self.parameters.items()}


def document_name(document: DocumentEntry) -> str:
    """How a citation names a document."""
    issue = ", ".join(part for part in (document.edition, document.date) if part)
    return f"{document.title} ({issue})" if issue else document.title
