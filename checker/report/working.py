"""The working of the findings: each rule once, in words and equations, then a row an element."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice, starmap
from typing import NamedTuple

import numpy as np

from checker.facts import VOCABULARY
from checker.report.demands import as_taken, demands, readable
from checker.report.equations import worked
from checker.report.phrasing import Phrasing, english_of
from checker.report.summary import rule_name
from checker.report.tables import Field, Table, text
from checker.result import Finding, Result
from criteria.columns import Column, Index
from criteria.english import English, capital, spaced
from criteria.syntax import Node, names_in, parse
from criteria.terms import written
from criteria.traces import Step
from criteria.wording import UNKNOWN, as_text, display, figures_apart, with_unit
from criteria.working import TermValues, Working

_FLOWS = ("gpm", "gpd", "mgd")
_SLOPES = ("ft/ft", "%")
_NO_LIMIT = "This requirement has no limit to work out. Each finding says what was found."
_SQUARED = re.compile(r"(?:\^|(?<=/s))2(?![\d.])")
_FIGURE = re.compile(r"-?[\d.]+(?: (\S+))?")
_MOST_AFAR = 12  # definitions that are explained
_MOST_COLUMNS = 7  # of terms, in one table


class Part(NamedTuple):
    """A rule's findings by their numbers, and its working in their rows.

    With `from_first`, the first of them is the row that the working's steps are for.
    """

    numbers: list[int]
    findings: list[Finding]
    working: Working
    from_first: bool = False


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
            found.append(Part((places + 1).tolist(), findings, some, bool(rows[0] == 0)))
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
        traces = part.working.traces.values()
        self._taken = {name: node for x in traces for name, node in x.definitions.items()}
        self._steps = {name: steps for x in traces for name, steps in x.steps.items()}
        used = (
            x
            for x in part.working.terms
            if x.section != "definitions" or x.text in self._taken or not traces
        )
        shown = ((x, _printed(x.values, self._unit(x), si)) for x in used)
        self._values = [(term, values) for term, values in shown if set(values) != {UNKNOWN}]

    def _unit(self, term: TermValues) -> str:
        """Flows and slopes are in the unit of the finding, so that the two can be held together."""
        unit = self._rule.unit
        judged = term.table or term.text == self._rule.check
        alike = term.unit in _SLOPES and unit in _SLOPES and judged
        return unit if alike or (term.unit == "cfs" and unit in _FLOWS) else term.unit

    def _label(self, term: TermValues) -> str:
        node = parse(term.text)
        if term.table:
            column = node.value.rpartition(".")[2]
            column = column if column in term.table.types else list(term.table.types)[1]
            return f"\u201c{capital(spaced(column))}\u201d in {term.table.entry.cite.section}"
        return capital(self._english.value(node))

    def _formula(self, term: TermValues) -> Node:
        return self._taken.get(term.text) or parse(term.formula)

    def test(self) -> list[str]:
        """What the rule asks of these elements."""
        verb = "must" if any(x.severity == "violation" for x in self.part.findings) else "should"
        said = demands(self.part.working, self._english, verb)
        return list(map(self._phrasing.plain, said)) or [_NO_LIMIT]

    def terms(self) -> list[str]:
        """Where the figures come from."""
        said = [self._source(term) for term, _ in self._values]
        if not self._steps:
            said += islice(filter(readable, self._at_neighbours()), _MOST_AFAR)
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
            key = english.the(parse(term.text).operands[0])
            return f"{label}: from the table of {term.table.entry.title}, by {key}."
        if term.section == "definitions" and term.values.data.dtype == bool:
            words = english.that(term.formula)
            wanted = readable(words) and not english.spelled_out(term.text)
            return f"\u201c{label}\u201d means that {words}." * wanted
        if term.section == "definitions":
            if steps := self._steps.get(term.text):
                extreme, subject = self._formula(term).value, spaced(steps[-1].subject)
                return f"{label}: worked out at each {subject}, of which the {extreme} governs."
            return f"{label} = {english.value(self._formula(term))}."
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
            if term.text in self._steps and self.part.from_first:
                lines += self._worked_afar(self._steps[term.text])
            elif term.section == "definitions" and term.text in numbers:
                lines += _equation(self._label(term), self._formula(term), value, filled)
        if first.value is not None and first.limit is not None:
            value, limit = (
                with_unit(x, first.unit or "") for x in figures_apart(first.value, first.limit)
            )
            name = capital(self._english.of(rule.check)) if rule.unlabelled else rule.label
            lines += _equation(name, as_taken(self.part.working, rule.check), value, filled)
            if len(rule.limits) == 1:
                node = as_taken(self.part.working, rule.limits[0].value)
                lines += _equation("The limit", node, limit, filled)
        return [_SQUARED.sub("\u00b2", line) for line in lines]

    def _worked_afar(self, steps: Sequence[Step]) -> Iterator[str]:
        """At the neighbour that governs. What comes to nothing there is left out."""

        def printed(value: float, unit: str) -> str:
            return _printed(Column.of(np.array([value])), unit, self.part.working.si)[0]

        yield f"At the {spaced(steps[-1].subject)} that governs:"
        for step in (*(x for x in steps[:-1] if x.answer[0]), steps[-1]):
            there = self._english._replace(subject=step.subject, conditions={})
            numbers = {key: printed(*amount) for key, amount in step.figures.items()}
            sides = [there.value(step.node), there._replace(numbers=numbers).value(step.node)]
            sides.append(printed(*step.answer))
            yield " = ".join(dict.fromkeys([capital(spaced(step.name)), *sides]))

    def _columns(self) -> Iterator[tuple[str, list[str]]]:
        for term, values in self._values:
            if (term.text in self._hidden and not term.table) or self._english.spelled_out(
                term.text
            ):
                continue
            is_test = term.text == self._rule.check.removeprefix("not ")
            if (is_test or "(" in term.text) and term.values.data.dtype == bool:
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
        # A lone element's figures are not repeated from its equations.
        worked_out = " ".join(self.example()) if len(findings) == 1 else ""
        shared = [
            f"{label} = {values[0]}"
            for label, values in columns
            if len(set(values)) == 1 and not _used_in(worked_out, label, values[0])
        ]
        varying = [column for column in columns if len(set(column[1])) > 1]
        limits_shown = {written(as_taken(self.part.working, x.value)) for x in self._rule.limits}
        has_column = len(limits_shown) == 1 and any(
            term.text in limits_shown - self._hidden for term, _ in self._values
        )
        if len(findings) > 1 and findings[0].limit is not None and not has_column:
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


def _used_in(equations: str, label: str, value: str) -> bool:
    named = label.casefold() in equations.casefold()
    return named and bool(re.search(rf"(?<![\d.]){re.escape(value)}(?![\w.])", equations))


def _column(label: str, values: Sequence[str]) -> tuple[Field, Sequence[str]]:
    """Figures have their unit in the heading."""
    figures = [_FIGURE.fullmatch(value) for value in values if value]
    units = {found and (found[1] or "") for found in figures}
    if len(units) > 1 or (unit := units.pop()) is None:
        return text(label, label), values
    return Field(label, label, unit), [value.partition(" ")[0] for value in values]


def _printed(values: Column, unit: str, si: bool) -> list[str]:
    """Levels keep a third decimal, without which the fall of a flat pipe would not add up."""
    shown = as_text(values, unit, si, digits=4)
    if unit != "ft" or values.data.dtype.kind != "f":
        return shown
    name, factor = display(unit, si)
    for at in np.flatnonzero((np.abs(values.floats) >= 10 * factor) & ~values.unknown).tolist():
        level = f"{values.data[at] / factor:.3f}".rstrip("0").rstrip(".")
        shown[at] = f"{level} {name}"
    return shown


def _equation(name: str, node: Node, answer: str, filled: English) -> list[str]:
    """None where there is no arithmetic to show."""
    sums = node.kind == "operator" or node.value in ("min", "max", "abs", "sqrt", "ceil", "atan")
    negative = node.value == "-" and len(node.operands) == 1
    wanted = sums and node.kind != "name" and not negative
    return [f"{name} = {filled.value(node)} = {answer}"] if wanted else []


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
