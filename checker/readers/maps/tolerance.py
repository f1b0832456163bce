"""How near two ends on a map must be to be joined."""

from checker_common.problems import InputError, Problem
from checker_common.units import QuantityError, parse_quantity

USUAL = 1.0  # ft
WIDEST = 50.0  # ft


def tolerance_in(text: str, units: str | None, location: str) -> float:
    """In feet. A bare number other than zero needs the site's `units`."""
    bare = {"us": "ft", "si": "m"}.get(units or "", None if text.strip("0. ") else "ft")
    try:
        feet = parse_quantity(text, "ft", bare)
    except QuantityError as error:
        raise InputError(Problem(f"The join tolerance: {error}", "", location)) from None
    if not 0 <= feet <= WIDEST:
        message = f"The join tolerance must be from 0 to {WIDEST:g} ft."
        raise InputError(Problem(message, "Write one such as '0.5 ft'.", location))
    return feet
