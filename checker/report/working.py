"""The working of the findings: each rule once, in words and equations, then a row an element."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice, starmap
from typing import NamedTuple

import numpy as np

from checker.facts import VOCABULARY
from checker.report.equations import worked
from checker.report.phrasing import Phrasing, english_of
from checker.report.summary import rule_name
from checker.report.tables import Field, Table, text
from checker.result import Finding, Result
from criteria.columns import Index
from criteria.comments import BOUND_WORDS
from criteria.english import English, capital, spaced
from criteria.syntax import names_in, parse
from criteria.terms import written
from criteria.wording import UNKNOWN, as_text, figures_apart, with_unit
from criteria.working import TermValues, Working

_FLOWS = ("gpm", "gpd", "mgd")
_FIGURE = re.compile(r"-?[\d.]+(?: (\S+))?")
_MOST_AFAR = 12  # definitions that are explained
_MOST_COLUMNS = 7  # of terms, in one table


class Part(NamedTuple):
    """A rule's findings by their numbers, and its working in their rows."""

    numbers: list[int]
    findings: list[Finding]
    working: Working


def parts(result: Result, most: int | None = None) -> list[Part]:
    """In the order of the findings, with the first `most` of each."""
    found, start, order = [], 0, result.details.order
    for working in result.details.by_rule:
        places = np.flatnonzero((order >= start) & (order < start + working.size))[:most]
        rows: Index = order[places] - start
        start += working.size
        if places.size:
            terms = tuple(term.take(rows) for term in working.terms)
            findings = [result.findings[at] for at in places.tolist()]
            some = working._replace(terms=terms, size=rows.size)
            found.append(Part((places + 1).tolist(), findings, some))
    return sorted(found, key=lambda part: part.numbers[0])


class Explanation:
    def __init__(self, part: Part, phrasing: Phrasing) -> None:
        self.part, self._phrasing = part, phrasing
        self._rule, self._english = part.working.statement, english_of(part.working)
        terms, si = {term.text: term for term in part.working.terms}, part.working.si
        if "diameter" in terms and not terms["diameter"].values.unknown.any():
            named = names_in(" ".join([self._rule.check, *(x.value for x in self._rule.limits)]))
            self._hidden = {"width", "height"} - set(named)  # a round pipe's only repeat it
        else:
            self._hidden = set()
        named_terms = (x for x in part.working.terms if x.section == "definitions")
        self._hidden |= {text for x in named_terms if "(" in (text := written(parse(x.formula)))}
        shown = ((x, as_text(x.values, self._unit(x), si, digits=4)) for x in part.working.terms)
        self._values = [(term, values) for term, values in shown if set(values) != {UNKNOWN}]

    def _unit(self, term: TermValues) -> str:
        """Flows are in the unit of the finding, so that the two can be held together."""
        return self._rule.unit if term.unit == "cfs" and self._rule.unit in _FLOWS else term.unit

    def _label(self, term: TermValues) -> str:
        node = parse(term.text)
        if term.table:
            column = node.value.rpartition(".")[2]
            column = column if column in term.table.types else list(term.table.types)[1]
            key = self._english.the(node.operands[0])
            return f"Table's \u201c{spaced(column)}\u201d entry for {key}"
        return capital(self._english.value(node))

    def test(self) -> list[str]:
        """What the rule covers, and what it asks."""
        rule, english = self._rule, self._english
        verb = "must" if any(x.severity == "violation" for x in self.part.findings) else "should"
        subject = rule.subject.replace("_", " ")
        said = (
            [f"It applies to each {subject} where {english.that(rule.where)}."]
            if rule.where
            else []
        )
        if not rule.limits:
            return [*said, f"It is met where {english.that(rule.check)}."]
        check = parse(rule.check)
        name = capital(english.the(check)) if rule.unlabelled else rule.label
        if not rule.unlabelled and check.kind != "name":
            said.append(f"{name} is {english.the(check, alone=True)}.")
        for limit in rule.limits:
            value = english.the(parse(limit.value), alone=not limit.because)
            because = f" {limit.because}" * bool(limit.because)
            when = f" That limit applies where {english.that(limit.when)}." if limit.when else ""
            said.append(f"{name} {verb} be {BOUND_WORDS[limit.bound]} {value}{because}.{when}")
            name = "It"
        return list(map(self._phrasing.plain, said))

    def terms(self) -> list[str]:
        """Where the figures come from."""
        english = self._english
        said = [self._source(term) for term, _ in self._values]
        said += [
            f"\u201c{capital(spaced(name))}\u201d is yes where {english.that(source)}."
            for name, source in self._rule.conditions
            if not english.spelled_out(name)
        ]
        said += islice(self._at_neighbours(), _MOST_AFAR)
        return [self._phrasing.plain(line) for line in dict.fromkeys(said) if line]

    def _at_neighbours(self) -> Iterator[str]:
        """The definitions that are worked out at other elements, and so have no column."""
        terms, seen = self.part.working.terms, set[str]()
        pending = [x for term in terms for x in self._english.elsewhere(parse(term.text))]
        for there, name in pending:
            source = self._phrasing.definitions.get(name)
            if source and name not in seen and name not in VOCABULARY.subjects[there.subject].facts:
                seen.add(name)
                yield f"{capital(spaced(name))} = {there.of(source)}."
                pending += there.elsewhere(parse(source), True)

    def _source(self, term: TermValues) -> str:
        label, english = self._label(term), self._english
        if term.table:
            entry = term.table.entry
            return f"{label}: from the table of {entry.title} ({entry.cite.section})."
        if term.section == "definitions":
            flag = term.values.data.dtype == bool
            return "" if flag else f"{label} = {english.of(term.formula)}."
        if term.section:
            meaning = " ".join(self._phrasing.meanings.get(term.text, "").split())
            return meaning and f"{label}: {meaning}"
        if term.formula:
            return f"{label}: from {term.formula}."
        fact = VOCABULARY.subjects[self._rule.subject].facts.get(term.text)
        wanted = term.text == self._rule.check
        return f"{label}: {fact.meaning}" if fact and wanted else ""

    def example(self) -> list[str]:
        """The equations of the first element, with its numbers put in."""
        rule, first = self._rule, self.part.findings[0]
        known = [(term, values[0]) for term, values in self._values if values[0] != UNKNOWN]
        numbers = {term.text: value for term, value in known if term.values.data.dtype.kind == "f"}
        filled = self._english._replace(numbers=numbers)
        facts = {term.text: term.values.data[0] for term, _ in known if not term.section}
        lines = worked(facts, numbers, self.part.working.si)
        for term, value in reversed(known):
            if term.section == "definitions" and term.text in numbers:
                lines += _equation(self._label(term), term.formula, value, filled)
        if first.value is not None and first.limit is not None:
            value, limit = (
                with_unit(x, first.unit or "") for x in figures_apart(first.value, first.limit)
            )
            name = capital(self._english.of(rule.check)) if rule.unlabelled else rule.label
            lines += _equation(name, rule.check, value, filled)
            if len(rule.limits) == 1:
                lines += _equation("The limit", rule.limits[0].value, limit, filled)
        return lines

    def _columns(self) -> Iterator[tuple[str, list[str]]]:
        for term, values in self._values:
            if (term.text in self._hidden and not term.table) or self._english.spelled_out(
                term.text
            ):
                continue
            label = self._label(term)
            if term.values.data.dtype == object and term.text not in ("id", "name", "utility"):
                values = [self._phrasing.plain(value) for value in values]
            yield label, ["" if value == UNKNOWN else value for value in values]
            if term.table:
                yield f"Row of {term.table.entry.cite.section}", term.table_rows()

    def lines(self) -> list[tuple[str, ...]]:
        """Each element's figures."""
        columns = list(self._columns())

        @cache  # many are alike
        def whole(*values: str) -> tuple[str, ...]:
            pairs = zip(columns, values, strict=True)
            return tuple(
                dict.fromkeys(f"{label} = {value}" for (label, _), value in pairs if value)
            )

        return (
            list(map(whole, *(x for _, x in columns))) if columns else [()] * len(self.part.numbers)
        )

    def tables(self) -> tuple[str, list[Table]]:
        """A sentence of what the elements share, and a row each for the rest."""
        numbers, findings = self.part.numbers, self.part.findings
        columns = {(label, tuple(values)): None for label, values in self._columns()}
        shared = [f"{label} = {values[0]}" for label, values in columns if len(set(values)) == 1]
        varying = [column for column in columns if len(set(column[1])) > 1]
        if len(findings) > 1 and findings[0].limit is not None:
            limits = [
                with_unit(figures_apart(x.value or 0, x.limit or 0)[1], x.unit or "")
                for x in findings
            ]
            varying += [("Limit", tuple(limits))] * (len(set(limits)) > 1)
        tables = []
        for start in range(0, len(varying), _MOST_COLUMNS):
            own, cells = zip(*starmap(_column, varying[start : start + _MOST_COLUMNS]), strict=True)
            fields = [text("No.", "No."), text("Element", "Element"), *own]
            rows = zip(numbers, (str(x.element) for x in findings), *cells, strict=True)
            tables.append(Table("", fields, list(rows)))
        who = "For every element" if len(findings) > 1 else f"For {findings[0].element}"
        return f"{who}: {'; '.join(shared)}." if shared else "", tables


def _column(label: str, values: Sequence[str]) -> tuple[Field, Sequence[str]]:
    """Figures have their unit in the heading."""
    figures = [_FIGURE.fullmatch(value) for value in values if value]
    units = {found and (found[1] or "") for found in figures}
    if len(units) > 1 or (unit := units.pop()) is None:
        return text(label, label), values
    return Field(label, label, unit), [value.partition(" ")[0] for value in values]


def _equation(name: str, source: str, answer: str, filled: English) -> list[str]:
    """None where there is no arithmetic to show."""
    node = parse(source)
    sums = node.kind == "operator" or node.value in ("min", "max", "abs", "sqrt", "ceil", "atan")
    return [f"{name} = {filled.value(node)} = {answer}"] if sums and node.kind != "name" else []


def lines_by_number(explanations: Sequence[Explanation]) -> dict[int, tuple[str, ...]]:
    return {
        number: lines
        for item in explanations
        for number, lines in zip(item.part.numbers, item.lines(), strict=True)
    }


def in_words(explanations: Sequence[Explanation]) -> Table:
    """For a spreadsheet, whose findings have the figures."""
    rows = [
        (rule_name(item.part.findings[0]), heading, line)
        for item in explanations
        for heading, lines in (
            ("Test", item.test()),
            ("Terms", item.terms()),
            (f"Worked for {item.part.findings[0].element}", item.example()),
        )
        for line in lines
    ]
    return Table("Working", [text(name, name) for name in ("Rule", "Part", "In words")], rows)
