"""The working behind a finding: the test, its inputs and formulas, and the table rows used."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from criteria.columns import Index, fold
from criteria.comments import demands
from criteria.expression import Context, Expression
from criteria.ruleset import Rule
from criteria.tables import Table
from criteria.terms import Term
from criteria.wording import UNKNOWN, printed


def rule_terms(rule: Rule) -> list[Term]:
    """What a rule's value and limits are made from."""
    parts = [rule.check, *(part for limit in rule.limits for part in (limit.value, limit.when))]
    return list({term.text: term for part in parts if part for term in part.terms()}.values())


def workings(rule: Rule, context: Context, rows: Index, si: bool) -> list[tuple[str, ...]]:
    """The lines of working for each of `rows`. Terms that are unknown there are left out."""
    test = tuple(f"Test: {demand}" for demand in demands(rule))
    columns = [_lines(term, context, rows, si) for term in rule_terms(rule)]
    whole = cache(lambda *lines: (*test, *filter(None, lines)))  # many are alike
    return list(map(whole, *columns)) if columns else [test] * rows.size


def _lines(term: Term, context: Context, rows: Index, si: bool) -> list[str]:
    values = printed(term.value, term.value.type.unit, context, rows, si, digits=4)
    sources = [term.formula] * rows.size
    if term.table and term.key:
        sources = _table_rows(term.table, term.key, context, rows)

    @cache
    def line(value: str, source: str) -> str:
        if value == UNKNOWN:
            return ""
        return f"{term.text} = {value}" + (f", from {source}" if source else "")

    return list(map(line, values, sources))


def _table_rows(table: Table, key: Expression, context: Context, rows: Index) -> list[str]:
    keys = key(context).take(rows).tolist()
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


def _described(table: Table, rows: Sequence[int]) -> str:
    entry = table.entry
    cells = [
        ", ".join(
            f"{name} {cell} {table.types[name].unit if cell[-1].isdigit() else ''}".strip()
            for name, cell in zip(entry.columns, entry.rows[row], strict=True)
            if cell and cell != "-"
        )
        for row in rows
    ]
    used = " and ".join(f"[{text}]" for text in cells)
    return f"the table of {entry.title} ({entry.cite.section}), row{'s' * (len(rows) > 1)} {used}"
