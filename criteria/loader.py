"""Loading a ruleset: every citation, name and dimension is checked before anything runs."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from checker_common.problems import InputError, Problem, suggest
from checker_common.units import PLAIN, split_quantity
from criteria.compiler import Compiler
from criteria.expression import Expression
from criteria.merging import Merged, Placed
from criteria.ruleset import (
    Citation,
    Clause,
    Limit,
    Method,
    Parameter,
    Rule,
    Ruleset,
    document_name,
)
from criteria.schema import (
    BOUNDS,
    CiteEntry,
    ClauseEntry,
    MethodEntry,
    ParameterEntry,
    RuleEntry,
    RulesetFile,
)
from criteria.sources import Library, Source, gather
from criteria.syntax import parse
from criteria.tables import Table, TableError, build_table, column_type
from criteria.vocabulary import FLAG, Setting, Type, Vocabulary, setting_names, text
from criteria.wording import Sentence, check_unit


def load_ruleset(path: Path, vocabulary: Vocabulary, library: Library) -> Ruleset:
    """The ruleset in a file, or an `InputError` with every mistake in it."""
    return _Builder(gather(path, library), vocabulary, library).build()


def _one_of(name: str, known: Any, what: str) -> None:
    if name not in known:
        raise ValueError(f"'{name}' is not {what}. {suggest(name, known)}".strip())


class _Builder:
    def __init__(self, sources: list[Source], vocabulary: Vocabulary, library: Library) -> None:
        self.sources = sources
        self.vocabulary = vocabulary
        self.library = library
        self.merged = Merged(library.base)
        for source in sources:
            self.merged.add(source)
        self.id = self.merged.owners[-1]
        self.problems = list(self.merged.problems)

    @contextmanager
    def noting(self, placed: Placed[Any], element: str, *steps: str) -> Iterator[None]:
        """Turns a `ValueError` into a problem at the given key, and carries on."""
        try:
            yield
        except ValueError as error:
            row = ("rows", error.row) if isinstance(error, TableError) and error.row else ()
            message = f"{steps[0]}: {error}" if steps else str(error)
            self.problems.append(Problem(message, "", placed.at(*steps, *row), element))

    def build(self) -> Ruleset:
        merged = self.merged
        heads = [item.content for item in self.sources if isinstance(item.content, RulesetFile)]
        system = self.system()
        parameters, tables = self.parameters(), self.tables()
        definitions = {name: placed.entry for name, placed in merged.definitions.items()}
        for name, placed in merged.definitions.items():
            with self.noting(placed, f"definition {name}"):
                parse(placed.entry)
        types = {name: parameter.type for name, parameter in parameters.items()}
        self.compiler = Compiler(self.vocabulary, types, tables, definitions, merged.ranks)
        methods = [self.method(name, layers) for name, layers in merged.methods.items()]
        rules = [self.rule(key, placed) for key, placed in merged.rules.items()]
        ledger = [self.clause(placed) for placed in merged.ledger.values()]
        if self.problems:
            raise InputError(*self.problems)
        return Ruleset(
            id=self.id,
            title=heads[-1].title,
            system=system,
            notices=tuple(" ".join(head.notice.split()) for head in heads[::-1] if head.notice),
            lineage=tuple(merged.owners),
            files={source.path: source.owner for source in self.sources},
            documents={name: placed.entry for name, placed in merged.documents.items()},
            parameters=parameters,
            definitions=definitions,
            tables=tables,
            methods={method.name: method for method in methods},
            rules=tuple(rule for rule in rules if rule),
            ledger=tuple(ledger),
        )

    def system(self) -> str | None:
        system = None
        for source in self.sources:
            if isinstance(source.content, RulesetFile) and (stated := source.content.system):
                with self.noting(Placed(None, source, ()), "", "system"):
                    _one_of(stated, [system] if system else self.vocabulary.systems, "possible")
                system = stated
        return system

    def citation(
        self, placed: Placed[Any], element: str, cite: CiteEntry | ClauseEntry
    ) -> Citation:
        documents = self.merged.documents
        with self.noting(placed, element, "cite"):
            _one_of(cite.document, documents, "listed under documents")
            document = documents[cite.document].entry
            return Citation(document_name(document), cite.section, document.issuer)
        return Citation(cite.document, cite.section)

    def parameters(self) -> dict[str, Parameter]:
        parameters = {}
        for name, placed in self.merged.parameters.items():
            entry = placed.entry
            with self.noting(placed, f"parameter {name}"):
                if not entry.meaning:
                    raise ValueError("'meaning' is missing. Say what the parameter is for.")
                parameters[name] = Parameter(name, _type_of(entry), entry.meaning, entry.default)
                parameters[name].column(None)
        return parameters

    def tables(self) -> dict[str, Table]:
        tables = {}
        for name, placed in self.merged.tables.items():
            self.citation(placed, f"table {name}", placed.entry.cite)
            with self.noting(placed, f"table {name}"):
                tables[name] = build_table(name, placed.entry)
        return tables

    def method(self, name: str, layers: list[Placed[MethodEntry]]) -> Method:
        """The last ruleset's method, with the settings that it leaves to those before it."""
        element, last = f"method {name}", layers[-1]
        citation = self.citation(last, element, last.entry.cite)
        method = Method(name, last.source.owner, last.at(), citation, "", {}, {})
        with self.noting(last, element):
            _one_of(name, self.vocabulary.methods, "a method")
        wanted = self.vocabulary.methods.get(name)
        if wanted is None:
            return method
        stated = {key: item for placed in layers for key, item in self.stated(name, placed).items()}
        values: dict[str, Expression | Table] = {}
        locations, lenders = {}, {}
        for key, setting in wanted.items():
            placed, written = stated.get(key, (last, key))
            source = (placed.entry.model_extra or {}).get(written)
            locations[key] = placed.at()
            with self.noting(placed, element, written):
                if isinstance(source, str):
                    values[key] = self.setting(setting, source, self.merged.rank(placed))
                    if placed is not last:
                        lenders[key] = str(self.citation(placed, element, placed.entry.cite))
                elif key not in stated and (base := self.base_method(name)):
                    values[key] = {**base.settings, **base.tables}[key]
                    locations[key], lenders[key] = base.location, str(base.citation)
                elif key not in stated and setting.default is not None:
                    values[key] = self.setting(setting, setting.default, -1)
                    lenders[key] = f"the default, {setting.default}"
                else:
                    raise ValueError(f"Give it a value. {setting.meaning}")
        named = {alias: values.get(key) for alias, key in setting_names(wanted).items()}
        return method._replace(
            summary=self.summary(last, element, lenders),
            settings={key: item for key, item in named.items() if isinstance(item, Expression)},
            tables={key: item for key, item in named.items() if isinstance(item, Table)},
            locations=locations,
        )

    def stated(
        self, name: str, placed: Placed[MethodEntry]
    ) -> dict[str, tuple[Placed[MethodEntry], str]]:
        """The settings that one entry states, each with the name that it is stated by."""
        names = setting_names(self.vocabulary.methods[name])
        stated: dict[str, tuple[Placed[MethodEntry], str]] = {}
        for written in placed.entry.model_extra or {}:
            with self.noting(placed, f"method {name}", written):
                _one_of(written, names, "a setting of this method")
                if earlier := stated.get(names[written]):
                    raise ValueError(f"It is another name for '{earlier[1]}'. Give only one.")
                stated[names[written]] = placed, written
        return stated

    def setting(self, setting: Setting, source: str, rank: int) -> Expression | Table:
        if setting.type is None:
            _one_of(source, self.compiler.tables, "a table")
            return self.compiler.tables[source]
        return self.compiler.compile(source, setting.subject, rank, setting.type)

    def base_method(self, name: str) -> Method | None:
        """The base ruleset's method, for a ruleset that does not extend it."""
        if self.library.base in self.merged.owners:
            return None
        base = load_ruleset(self.library.paths[self.library.base], self.vocabulary, self.library)
        return base.methods.get(name)

    def summary(self, placed: Placed[MethodEntry], element: str, lenders: dict[str, str]) -> str:
        """An inherited summary is not shown, as it may quote a number that has been changed."""
        given = placed.entry.model_extra or {}
        sentences = [f"It sets {key} to {value}." for key, value in given.items()]
        if placed.entry.summary:
            sentences = [placed.entry.summary]
        elif not given:
            self.problems.append(Problem("'summary' is missing.", "Add it.", placed.at(), element))
        for lender in dict.fromkeys(lenders.values()):
            keys = ", ".join(key for key, item in lenders.items() if item == lender)
            sentences.append(f"For {keys} it follows {lender}.")
        return " ".join(" ".join(sentences).split())

    def rule(self, key: str, placed: Placed[RuleEntry]) -> Rule | None:
        entry, element = placed.entry, f"rule {placed.entry.id}"
        citation = self.citation(placed, element, entry.cite)
        title, severity, subject, source = entry.title, entry.severity, entry.subject, entry.check
        if not (title and severity and subject and source):
            required = {"title": title, "severity": severity, "for": subject, "check": source}
            self.problems += [
                Problem(f"'{name}' is missing.", "Add it.", placed.at(), element)
                for name, value in required.items()
                if not value
            ]
            return None
        if subject not in self.vocabulary.subjects:
            with self.noting(placed, element, "for"):
                _one_of(subject, self.vocabulary.subjects, "something that a rule can be for")
            return None

        compile_ = partial(self.compiler.compile, subject=subject, rank=self.merged.rank(placed))

        def expression(key: str, source: str | None, type_: Type | None) -> Expression | None:
            with self.noting(placed, element, key):
                return None if source is None else compile_(source, wanted=type_)
            return None

        def sentence(key: str) -> Sentence | None:
            with self.noting(placed, element, key):
                if words := getattr(entry, key):
                    return Sentence.parse(words, compile_)
            return None

        where, check = expression("where", entry.where, FLAG), expression("check", source, None)
        if check is None:
            return None
        with self.noting(placed, element, "check"):
            _check_suits_limits(check, entry)
        with self.noting(placed, element, "unit"):
            if entry.unit:
                check_unit(check, entry.unit)
        limits = tuple(
            Limit(bound, value, expression(bound, limit.when, FLAG), limit.because or "")
            for bound in BOUNDS
            for limit in getattr(entry, bound)
            if (value := expression(bound, limit.value, check.type))
        )
        for limit in limits:
            with self.noting(placed, element, limit.bound):
                _check_ratio(check, limit.value)
        name = key.rpartition(".")[2]
        prefixes = [self.merged.base] if "." in key else self.merged.owners[::-1]
        prefixes = [item for item in prefixes if "." in key or item != self.merged.base]
        return Rule(
            id=f"{prefixes[0]}.{name}",
            origin=placed.source.owner,
            aliases=frozenset({name, *(f"{prefix}.{name}" for prefix in prefixes)}),
            location=placed.at(),
            title=title,
            severity=severity,
            citation=citation,
            subject=subject,
            where=where,
            check=check,
            limits=limits,
            advisory_when=expression("advisory_when", entry.advisory_when, FLAG),
            label=entry.label or check.source.replace("_", " ").capitalize(),
            unit=entry.unit or check.type.unit,
            message=sentence("message"),
            note=sentence("note"),
            fix=sentence("fix"),
            reading=entry.reading and " ".join(entry.reading.split()),
            disabled=entry.disabled,
        )

    def clause(self, placed: Placed[ClauseEntry]) -> Clause:
        entry, element = placed.entry, f"clause {placed.entry.section}"
        for rule in entry.rules:
            with self.noting(placed, element, "rules"):
                _one_of(
                    self.merged.rule_key(rule, placed.source.owner), self.merged.rules, "a rule"
                )
        for method in entry.methods:
            with self.noting(placed, element, "methods"):
                _one_of(method, self.merged.methods, "a method of this ruleset")
        if entry.subject:
            with self.noting(placed, element, "for"):
                _one_of(entry.subject, self.vocabulary.subjects, "a kind of element")
        return Clause(self.citation(placed, element, entry), entry, placed.source.owner)


def _type_of(entry: ParameterEntry) -> Type:
    if entry.choices:
        return text(*entry.choices)
    if entry.unit:
        return column_type(entry.unit)
    try:
        return column_type(split_quantity(entry.default or "")[1])
    except ValueError:
        raise ValueError(
            "Its type is unclear. Give it choices, or a unit such as ft, number, text or flag."
        ) from None


def _check_suits_limits(check: Expression, entry: RuleEntry) -> None:
    limited = any(getattr(entry, bound) for bound in BOUNDS)
    if limited and check.type.kind != "number":
        raise ValueError(f"A limit needs a number to check, not {check.type.describe()}.")
    if not limited and check.type.kind != "flag":
        raise ValueError(f"Add a limit ({', '.join(BOUNDS)}), or check a condition.")


def _check_ratio(check: Expression, limit: Expression) -> None:
    """A bare limit on a ratio such as ft/ft, if above 1, is a percentage that lost its sign."""
    ratio = check.type.unit and check.type.dimension == PLAIN and not limit.type.unit
    if ratio and isinstance(limit.literal, float) and limit.literal > 1:
        raise ValueError(f"A bare {limit.source} is a ratio. Add '%' or {check.type.unit}.")
