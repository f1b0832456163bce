"""Infiltration, as the loads give it and by a ruleset's rates. It is never peaked."""

from collections.abc import Iterable

import numpy as np

from checker.analysis.layout import Layout
from checker.analysis.methods import Methods
from checker.flows.routing import add
from checker.hydraulics.constants import Flags
from criteria.columns import Column, choose
from criteria.logic import calculate

METHOD = "infiltration"


def by_rates(methods: Methods, rows: Flags, amounts: Iterable[tuple[str, Column]]) -> Column:
    """The sum of each rate times its amount, in some `rows`. A zero needs no other factor."""
    total = nothing = Column.of(np.zeros(rows.size))
    for setting, amount in amounts:
        rate = methods.run(METHOD, setting)
        counts = rows & (rate.floats != 0) & (amount.floats != 0)
        total = add(total, choose(counts, calculate(np.multiply, rate, amount), nothing))
    return total


def along_pipes(layout: Layout, methods: Methods) -> Column | None:
    """What leaks into each gravity pipe, from its own size and length."""
    rates = [name for name in ("per_inch_mile", "per_length") if methods.states(METHOD, name)]
    if not rates:
        return None
    length = calculate(np.multiply, layout.length, Column.of(layout.barrels))
    amounts = {
        "per_inch_mile": calculate(np.multiply, length, layout.equivalent_diameter),
        "per_length": length,
    }
    return by_rates(
        methods, layout.is_pipe & ~layout.pumped, ((name, amounts[name]) for name in rates)
    )
