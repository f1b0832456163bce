"""The working behind a finding: the test, its inputs and formulas, and the table rows used."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np

from checker_common.problems import InputError
from criteria.columns import Column, Index, fold
from criteria.comments import demands
from criteria.expression import Context, Term
from criteria.ruleset import Rule
from criteria.tables import Table
from criteria.traces import Trace
from criteria.wording import UNKNOWN, as_text


def rule_terms(rule: Rule) -> list[Term]:
    """What a rule's value and limits are made from."""
    parts = [rule.check, *(part for limit in rule.limits for part in (limit.value, limit.when))]
    terms = (term for part in parts if part for term in part.terms())
    return list({(term.section, term.text): term for term in terms}.values())


class TermValues(NamedTuple):
    """A term's value in each row. A look-up has its `table` and `keys`."""

    text: str
    formula: str
    unit: str
    values: Column
    table: Table | None
    keys: Column | None
    section: str = ""

    def take(self, rows: Index) -> "TermValues":
        return self._replace(values=self.values.take(rows), keys=self.keys and self.keys.take(rows))

    def table_rows(self) -> list[str]:
        """For each row, the entries of the table that its value is from."""
        if not (self.table and self.keys):
            return []
        keys = self.keys.tolist()
        found = {key: _entries(self.table, _rows_at(self.table, key)) for key in set(keys)}
        return [found[key] for key in keys]


class Demand(NamedTuple):
    """A limit as it was typed."""

    bound: str
    value: str
    when: str
    because: str


class Statement(NamedTuple):
    """A rule as it was typed. `conditions` are the definitions of yes or no that it uses."""

    rule: str = ""
    subject: str = ""
    label: str = ""
    where: str = ""
    check: str = ""
    limits: tuple[Demand, ...] = ()
    unit: str = ""
    conditions: tuple[tuple[str, str], ...] = ()

    @classmethod
    def of(cls, rule: Rule) -> "Statement":
        limits = tuple(
            Demand(x.bound, x.value.source, x.when.source if x.when else "", x.because)
            for x in rule.limits
        )
        where = rule.where.source if rule.where else ""
        conditions = tuple(
            (term.text, term.formula)
            for term in (*rule_terms(rule), *(rule.where.terms() if rule.where else ()))
            if term.section == "definitions" and term.value.type.kind == "flag"
        )
        check = rule.check.source
        return cls(rule.id, rule.subject, rule.label, where, check, limits, rule.unit, conditions)

    @property
    def unlabelled(self) -> bool:
        return self.label == self.check.replace("_", " ").capitalize()


class Working(NamedTuple):
    """The working of a rule in `size` rows, as plain data that has yet to be put into words.

    `traces` are those of its expressions, by their text.
    """

    test: tuple[str, ...]
    terms: tuple[TermValues, ...]
    size: int
    si: bool
    statement: Statement = Statement()
    traces: Mapping[str, Trace] = {}

    @classmethod
    def of(cls, rule: Rule, context: Context, rows: Index, si: bool) -> "Working":
        terms, shown = [], rule_terms(rule)
        if rule.where and not rule.limits:  # its figures are then in what it applies to
            texts = {term.text for term in shown}
            numbers = (x for x in rule.where.terms() if x.value.type.kind == "number")
            shown += [term for term in numbers if term.text not in texts]
        for term in shown:
            # A term in a branch that the rule did not take may have no value at all.
            with suppress(InputError):
                values = term.value(context).take(rows)
                keys = term.key(context).take(rows) if term.key else None
                unit = term.value.type.unit
                found = (term.text, term.formula, unit, values, term.table, keys, term.section)
                terms.append(TermValues(*found))
        test = tuple(f"Test: {demand}" for demand in demands(rule))
        parts = [rule.check, *(x for limit in rule.limits for x in (limit.value, limit.when))]
        parts += [] if rule.limits else [rule.where]
        traces = {x.source: x.trace(context, rows) for x in parts if x and x.trace and rows.size}
        return cls(test, tuple(terms), rows.size, si, Statement.of(rule), traces)

    def lines(self) -> list[tuple[str, ...]]:
        """The lines for each row. Terms that are unknown there are left out."""
        columns = [_lines(term, self.si) for term in self.terms]
        whole = cache(lambda *lines: (*self.test, *filter(None, lines)))  # many are alike
        return list(map(whole, *columns)) if columns else [self.test] * self.size


def workings(rule: Rule, context: Context, rows: Index, si: bool) -> list[tuple[str, ...]]:
    """The lines of working for each of `rows`."""
    return Working.of(rule, context, rows, si).lines()


def _lines(term: TermValues, si: bool) -> list[str]:
    values = as_text(term.values, term.unit, si, digits=4)
    sources = [term.formula] * len(values)
    if term.table and term.keys:
        sources = _table_rows(term.table, term.keys.tolist())

    @cache
    def line(value: str, source: str) -> str:
        if value == UNKNOWN:
            return ""
        return f"{term.text} = {value}" + (f", from {source}" if source else "")

    return list(map(line, values, sources))


def _table_rows(table: Table, keys: Sequence[object]) -> list[str]:
    described = {item: _described(table, _rows_at(table, item)) for item in set(keys)}
    return [described[item] for item in keys]


def _rows_at(table: Table, key: object) -> Sequence[int]:
    """The row that has a key, or the two on either side of it."""
    if isinstance(key, str):
        return [table.names[fold(key)]] if fold(key) in table.names else []
    if not isinstance(key, float | int):
        return []
    keys = table.columns[table.key].data
    if (same := np.flatnonzero(np.isclose(keys, key, rtol=1e-9))).size:
        return [int(same[0])]
    after = int(np.searchsorted(keys, key))
    return [row for row in (after - 1, after) if 0 <= row < keys.size]


def _entries(table: Table, rows: Sequence[int]) -> str:
    return " and ".join(_cells(table, rows)).replace("_", " ")


def _cells(table: Table, rows: Sequence[int]) -> list[str]:
    entry = table.entry
    return [
        ", ".join(
            f"{name} {cell} {table.types[name].unit if cell[-1].isdigit() else ''}".strip()
            for name, cell in zip(entry.columns, entry.rows[row], strict=True)
            if cell and cell != "-"
        )
        for row in rows
    ]


def _described(table: Table, rows: Sequence[int]) -> str:
    entry, used = table.entry, " and ".join(f"[{text}]" for text in _cells(table, rows))
    return f"the table of {entry.title} ({entry.cite.section}), row{'s' * (len(rows) > 1)} {used}"
