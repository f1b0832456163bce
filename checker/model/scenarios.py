"""The names of scenarios."""

import re

from criteria.columns import fold
from criteria.schema import SewerFlow

DESIGN_NAME = "design"
FLOW_NAMES: dict[SewerFlow, str] = {
    "average": "average dry weather",
    "peak_dry": "peak dry weather",
    "peak_sewage": "peak sewage",
    "peak_wet": "peak wet weather",
}
_STORM = re.compile(r"(\d+(?:\.\d+)?)(?:[\s-]*(?:years?|yrs?))?(?: storm)?", re.IGNORECASE)


def storm_name(years: float) -> str:
    return f"{years:g}-year"


def scenario_name(typed: str) -> str:
    """The name that results use, for any usual way of writing it.

    >>> [scenario_name(text) for text in ("100", "25 YR storm", "peak_dry", "Design")]
    ['100-year', '25-year', 'peak dry weather', 'design']
    """
    if storm := _STORM.fullmatch(typed):
        return storm_name(float(storm[1]))
    words = fold(typed).removesuffix(" flow").removesuffix(" storm")
    for key, name in (*FLOW_NAMES.items(), (DESIGN_NAME, DESIGN_NAME)):
        if words in (fold(key), name):
            return name
    names = ", ".join(FLOW_NAMES.values())
    raise ValueError(f"'{typed}' is not a scenario. Write a storm, as in 100-year, or {names}.")
