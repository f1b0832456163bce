"""Loading a ruleset: every citation, name and dimension is checked before anything runs."""

import re
from collections.abc import Container
from functools import cache, partial
from pathlib import Path

from checker_common.problems import InputError, Problem, suggest
from checker_common.units import PLAIN, split_quantity
from criteria.building import Building, one_of
from criteria.columns import fold
from criteria.compiler import Compiler
from criteria.exemption import exemption
from criteria.expression import Expression, deferred
from criteria.fields import declared_fields
from criteria.merging import Merged
from criteria.methods import MethodBuilder
from criteria.overrides import LayeredRule
from criteria.released import Claim
from criteria.ruleset import Clause, Limit, Parameter, Rule, Ruleset
from criteria.scenarios import check_system, compile_storm
from criteria.schema import BOUNDS, ClauseEntry, ParameterEntry, RuleEntry, RulesetFile
from criteria.sources import Library, Placed, Source, gather
from criteria.syntax import names_in, parse
from criteria.tables import Table, build_table, column_type
from criteria.vocabulary import FLAG, Type, Vocabulary, text
from criteria.wording import Sentence, check_unit


def load_ruleset(
    path: Path,
    vocabulary: Vocabulary,
    library: Library,
    reserved: Container[Claim] = (),
    sound: bool = False,
) -> Ruleset:
    """The ruleset in a file, or an `InputError` with every mistake in it.

    `reserved` holds the names that users' rulesets in the same run have taken. Where it is known to
    be `sound`, the parts of its rules are compiled only as a run comes to need them.
    """
    sources = gather(path, library, reserved)
    merged = Merged(sources, library, reserved)
    return _Builder(sources, merged, vocabulary, library, sound).build()


class _Builder(Building):
    def __init__(
        self,
        sources: list[Source],
        merged: Merged,
        vocabulary: Vocabulary,
        library: Library,
        sound: bool,
    ) -> None:
        super().__init__(merged)
        self.sources, self.vocabulary, self.library = sources, vocabulary, library
        self.sound = sound
        self.remarks = [
            f"{own.source.owner} has its own {own.name}, which does not replace that of"
            f" {other.source.owner} in the rules and methods that it inherits."
            for own, other in merged.names.hidden()
        ]

    def build(self) -> Ruleset:
        merged, names = self.merged, self.merged.names
        heads = [item.content for item in self.sources if isinstance(item.content, RulesetFile)]
        system = self.system()
        parameters, tables = self.parameters(), self.tables()
        definitions, ranks = {}, {}
        for key, placed in names.section("definitions").items():
            definitions[key], ranks[key] = placed.entry, merged.rank(placed.source)
            if not self.sound:
                with self.noting(placed, f"definition {placed.name}"):
                    parse(placed.entry)
        types = {key: parameter.type for key, parameter in parameters.items()}
        scopes = [names.scope(head) for head in merged.heads]
        fields, remarks = declared_fields(self, self.vocabulary)
        self.remarks += remarks
        self.compiler = Compiler(self.vocabulary, types, tables, definitions, ranks, scopes, fields)
        builder = MethodBuilder(merged, self.compiler, cache(self.base))
        methods = {name: builder.method(name, layers) for name, layers in merged.methods.items()}
        rules = [self.rule(layered) for layered in merged.rules.all]
        design_storm = self.design_storm()
        ledger = [self.clause(key[0], placed) for key, placed in merged.ledger.items()]
        if self.problems:
            raise InputError(*self.problems)
        return Ruleset(
            id=merged.owners[-1],
            title=heads[-1].title,
            system=system,
            notices=tuple(" ".join(head.notice.split()) for head in heads[::-1] if head.notice),
            lineage=tuple(merged.owners),
            files={source.path: source.owner for source in self.sources},
            documents={key: placed.entry for key, placed in names.section("documents").items()},
            parameters=parameters,
            definitions=definitions,
            tables=tables,
            methods=methods,
            rules=tuple(rule for rule in rules if rule),
            ledger=tuple(ledger),
            scopes={key: scopes[rank] for key, rank in ranks.items()},
            remarks=tuple(dict.fromkeys(self.remarks)),
            fields=fields,
            claims=frozenset(merged.claims()),
            design_storm=design_storm,
        )

    def base(self) -> Ruleset | None:
        """The base ruleset, if it is not in the lineage."""
        if self.library.base in self.merged.owners:
            return None
        return load_ruleset(self.library.paths[self.library.base], self.vocabulary, self.library)

    def system(self) -> str | None:
        system = None
        for source in self.sources:
            if isinstance(source.content, RulesetFile) and (stated := source.content.system):
                with self.noting(Placed(None, source, ()), "", "system"):
                    one_of(stated, [system] if system else self.vocabulary.systems, "possible")
                system = stated
        return system

    def has_system(self, source: Source) -> bool:
        """Whether a file's ruleset, or one before it, is for one system only."""
        heads = self.merged.heads[: self.merged.rank(source) + 1]
        return any(getattr(head.content, "system", None) for head in heads)

    def design_storm(self) -> Expression | None:
        """As the last ruleset to state it has it."""
        for source in self.merged.heads[::-1]:
            head = source.content
            if isinstance(head, RulesetFile) and "design_storm" in head.model_fields_set:
                with self.noting(Placed(None, source, ()), "", "design_storm"):
                    if head.design_storm is not None:
                        check_system("design_storm", self.system())
                    return compile_storm(self.compiler, head.design_storm, self.merged.rank(source))
                break
        return None

    def parameters(self) -> dict[str, Parameter]:
        parameters = {}
        for key, placed in self.merged.names.section("parameters").items():
            entry, last = placed.entry, self.merged.names.default_of(placed)
            with self.noting(last, f"parameter {placed.name}"):
                if not entry.meaning:
                    raise ValueError("'meaning' is missing. Say what the parameter is for.")
                default, full_name = last.entry.default, f"{placed.source.owner}.{placed.name}"
                type_ = _type_of(entry.model_copy(update={"default": default}))
                type_ = type_._replace(signed=entry.signed)
                parameters[key] = Parameter(
                    key, type_, entry.meaning, default, full_name, placed.standing
                )
                parameters[key].column(None)
        return parameters

    def tables(self) -> dict[str, Table]:
        tables = {}
        for key, placed in self.merged.names.section("tables").items():
            self.citation(placed, f"table {placed.name}", placed.entry.cite)
            with self.noting(placed, f"table {placed.name}"):
                tables[key] = build_table(key, placed.entry)
        return tables

    def rule(self, layered: LayeredRule) -> Rule | None:
        """Each part of a rule is compiled in the scope of the ruleset that wrote it."""
        placed, (entry, writers) = layered.layers[-1], layered.merged()
        element = f"rule {entry.id}"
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
                one_of(subject, self.vocabulary.subjects, "something that a rule can be for")
            return None

        id_, aliases = self.merged.rules.identify(layered)
        scope = self.compiler.scope(rank := self.merged.rank(placed.source))

        def compile_(key: str, source: str, wanted: Type | None = None) -> Expression:
            compiled = self.compiler.compile(
                source, subject, self.merged.rank(writers[key]), wanted
            )
            if not placed.source.built_in and compiled.scope is not scope:
                self.remarks += [
                    f"The '{key}' that {id_} inherits uses the fact {name}, not the ruleset's own."
                    for name in names_in(source)
                    if name in self.vocabulary.subjects[subject].facts
                    and self.compiler.meaning(name, subject, rank)[0]
                    and name not in compiled.scope.keys
                ]
            return compiled

        def expression(key: str, source: str | None, type_: Type | None) -> Expression | None:
            if source is None:
                return None
            make = partial(self.made, partial(compile_, key, source, type_), placed, element, key)
            if self.sound and type_:
                seen = self.compiler.scope(self.merged.rank(writers[key]))
                return deferred(type_, partial(self.demand, make), source, seen)
            return make()

        def sentence(key: str) -> Sentence | None:
            if not (words := getattr(entry, key)):
                return None
            if self.sound:
                return Sentence(
                    words, lambda part: self.demand(partial(expression, key, part, None))
                )
            return self.made(
                partial(Sentence.parse, words, partial(compile_, key)), placed, element, key
            )

        condition = self.sound and not any(getattr(entry, bound) for bound in BOUNDS)
        where = expression("where", entry.where, FLAG)
        check = expression("check", source, FLAG if condition else None)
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
        topics = tuple(map(fold, entry.topic))
        for topic in topics:
            with self.noting(placed, element, "topic"):
                one_of(topic, self.vocabulary.topics, "an everyday topic")
        if not placed.source.built_in:
            self.remarks += _cautions(id_, entry, check, self.vocabulary)
        exempt = None
        if entry.new_only:
            read = [("check", check), ("where", where), *((x.bound, x.value) for x in limits)]
            written = [(item.source, self.merged.rank(writers[key])) for key, item in read if item]
            test = partial(exemption, self.compiler, subject, written)
            make = partial(self.made, test, placed, element, "new_only")
            exempt = deferred(FLAG, partial(self.demand, make)) if self.sound else make()
        storm = None
        with self.noting(placed, element, "storm"):
            storm = compile_storm(self.compiler, entry.storm, self.merged.rank(writers["storm"]))
        for key in ("storm", "flow"):
            with self.noting(placed, element, key):
                if getattr(entry, key) and self.has_system(writers[key]):
                    check_system(key, self.system())
        return Rule(
            id=id_,
            origin=placed.source.owner,
            aliases=aliases,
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
            scope=scope,
            topics=topics,
            exempt=exempt,
            storm=storm,
            flow=entry.flow,
        )

    def clause(self, document: str, placed: Placed[ClauseEntry]) -> Clause:
        """`document` is the key of the document that the clause is from."""
        entry, element = placed.entry, f"clause {placed.entry.section}"
        rules, shown = self.merged.rules, []
        for id_ in entry.rules:
            with self.noting(placed, element, "rules"):
                if (rule := rules.find(id_, placed.source)) is None:
                    raise ValueError(f"'{id_}' is not a rule. {suggest(id_, rules.ids())}".strip())
                shown.append(
                    f"{rule.author.owner}.{rule.name}" if rules.is_displaced(rule) else id_
                )
        for method in entry.methods:
            with self.noting(placed, element, "methods"):
                one_of(method, self.merged.methods, "a method of this ruleset")
        if entry.subject:
            with self.noting(placed, element, "for"):
                one_of(entry.subject, self.vocabulary.subjects, "a kind of element")
        citation = self.citation(placed, element, entry)
        entry = entry.model_copy(update={"document": document, "rules": shown})
        return Clause(citation, entry, placed.source.owner)


def _cautions(id_: str, entry: RuleEntry, check: Expression, vocabulary: Vocabulary) -> list[str]:
    """For each fact that the rule sets a minimum on, and that is often mistaken for another."""
    floor = entry.at_least or entry.above
    return [
        f"{id_} sets a minimum on {name}. {caution}"
        for name, caution in vocabulary.cautions.items()
        if (floor or re.search(rf"\b{name}\s*>|<=?\s*{name}\b", check.source))
        and any(term.text == name and not term.section for term in check.terms())
    ]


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
