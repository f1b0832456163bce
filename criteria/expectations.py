"""Holding one row of an evaluation against what a case expects of it."""

import re
from math import isclose

import numpy as np

from checker_common.units import parse_quantity, split_quantity
from criteria.evaluation import Evaluation, Outcome
from criteria.logic import same_number
from criteria.wording import display, figure, with_unit

KINDS = ("passes", "at_limit", "fails", "advises", "not_checked", "not_applicable")
HAND_TOLERANCE = 0.005  # a figure worked by hand is given to about three digits


def kind_of(result: Evaluation, row: int) -> str:
    """The heading that a case with this outcome stands under."""
    outcome = Outcome(result.outcomes[row])
    if outcome == Outcome.FAILED:
        softened = result.advisory[row] and result.rule.severity == "violation"
        return "advises" if softened else "fails"
    return "passes" if outcome == Outcome.PASSED else outcome.name.lower()


def expect(kind: str, result: Evaluation, row: int) -> None:
    """Raises a `ValueError` unless the row's outcome is of this kind."""
    outcome, expected = kind_of(result, row), kind
    if kind == "at_limit" and outcome != "not_checked":
        if not same_number(result.value[[row]], result.limit[[row]])[0]:
            raise ValueError(f"The value is not at the limit{figures(result, row)}.")
        inclusive = result.rule.limits[result.governing[row]].bound.startswith("at_")
        expected = "passes" if inclusive else "fails"
    if outcome != expected:
        raise ValueError(f"Expected '{expected}' but got '{outcome}'{details(result, row)}.")


def agrees(stated: str, computed: float, unit: str, within: str | None = None) -> bool:
    """Whether a figure worked by hand holds to 0.5 % and to its last digit, or else `within`.

    The last digit matters for an elevation, of which 0.5 % may be feet.

    >>> agrees("1.30 ft", 1.304, "ft"), agrees("104.5 ft", 104.8, "ft")
    (True, False)
    >>> agrees("104.5 ft", 104.8, "ft", within="6 in")
    True
    """
    value = parse_quantity(stated, unit)
    if within is not None:
        return abs(value - computed) <= parse_quantity(within, unit)
    number, _ = split_quantity(stated)
    if number == 0:
        return isclose(computed, 0, abs_tol=1e-9)
    decimals = re.search(r"\.(\d+)", stated)
    last_digit = 10.0 ** -len(decimals[1] if decimals else "") * abs(value / number)
    return abs(value - computed) <= min(HAND_TOLERANCE * abs(value), last_digit)


def lacks(result: Evaluation, row: int) -> str:
    """The missing inputs that kept a row from being checked."""
    return "; ".join(reason for reason, rows in result.missing_inputs.items() if rows[row])


def details(result: Evaluation, row: int) -> str:
    """What a row lacks, or else its value and limit, to end a sentence with."""
    missing = lacks(result, row)
    return f", lacking {missing}" if missing else figures(result, row)


def figures(result: Evaluation, row: int, digits: int | None = None) -> str:
    if np.isnan(result.value[row] + result.limit[row]):
        return ""
    unit, factor = display(result.rule.unit, si=False)
    value, limit = (
        with_unit(f"{number:.{digits}g}" if digits else figure(number), unit)
        for number in (result.value[row] / factor, result.limit[row] / factor)
    )
    return f" (value {value}, limit {limit})"
