"""The keys that say in which loading of a site a rule is judged."""

import re
from collections.abc import Mapping

from criteria.columns import Column, PlainFrame
from criteria.compiler import Compiler
from criteria.expression import Context, Expression
from criteria.vocabulary import number

_IN_YEARS = re.compile(r"\s*([\d.]+)[\s-]*(?:years?|yrs?)\s*", re.IGNORECASE)
_SYSTEMS = {"storm": "storm", "design_storm": "storm", "flow": "sanitary"}


def check_system(key: str, system: str | None) -> None:
    if system not in (None, _SYSTEMS[key]):
        raise ValueError(
            f"It is for a {_SYSTEMS[key]} ruleset, and this is a {system} one. Remove it."
        )


def compile_storm(compiler: Compiler, source: str | None, rank: int) -> Expression | None:
    """A return period: years, or an expression of parameters. `design` names no other storm."""
    if source is None or source.strip() == "design":
        return None
    if typed := _IN_YEARS.fullmatch(source):
        source = typed[1]
    storm = compiler.compile(source, "nothing", rank, number())
    if not storm.terms():
        years_of(storm, {})
    return storm


def years_of(storm: Expression, parameters: Mapping[str, Column]) -> float | str:
    """The return period, or else what it lacks. One that cannot be is a `ValueError`."""
    column = storm(Context(PlainFrame(1, {}), parameters))
    if column.unknown.any():
        return "; ".join(column.missing)
    if not (years := float(column.data[0])) > 0 or "%" in storm.source:
        raise ValueError(f"'{storm.source}' must be a number of years above zero, such as 100.")
    return years
