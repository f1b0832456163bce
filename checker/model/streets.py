"""The gutter that leads to an inlet, and the opening that takes its flow."""

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from checker.model.fields import (
    Angle,
    Distance,
    Flow,
    Fraction,
    Keyword,
    Length,
    Opening,
    Roughness,
    Slope,
    Small,
    Velocity,
    about,
    synonyms,
)
from checker_common.validation import Record

_TILT_BAR = re.compile(r"(30|45)\D*(?:60|85)?\W*tilt\W*bar", re.IGNORECASE)


def _tilt_bar(name: Any) -> Any:
    """The manual puts the angle first, and then the spacing of the bars: `45-85 Tilt-Bar`."""
    found = _TILT_BAR.fullmatch(name.strip()) if isinstance(name, str) else None
    return f"tilt_bar_{found[1]}" if found else name


# HEC-22's Table 7.1. Its earlier editions and SWMM name the bar grates in millimetres.
Grate = Annotated[
    Literal[
        "p_1_7/8", "p_1_7/8_4", "p_1_1/8", "curved_vane", "tilt_bar_45", "tilt_bar_30", "reticuline"
    ],
    synonyms(p_50="p_1_7/8", p_50x100="p_1_7/8_4", p_30="p_1_1/8"),
    BeforeValidator(_tilt_bar),
]
_Type = Annotated[
    Literal["curb", "grate", "combination", "slotted"],
    synonyms(curb_opening="curb", slot="slotted", slotted_drain="slotted"),
]


class Gutter(Record):
    """The gutter at an inlet or catch basin."""

    slope: Slope | None = about("Its grade along the street; at a sump, that of the approach.")
    cross_slope: Slope | None = about("The pavement's cross slope.")
    n: Roughness | None = about("Manning's n.")
    width: Distance | None = about("Width of the gutter.")
    depression: Small | None = about("How far it lies below the pavement's slope, at the curb.")
    curb_height: Small | None = about("Height of the curb above the gutter's flow line.")
    allowable_spread: Length | None = about("How far from the curb the water may spread here.")
    approach_share: Annotated[Fraction, Field(ge=0.5)] | None = about(
        "The part of a sump's flow that comes from its larger side; all of it if not given."
    )


class InletOpening(Record):
    """The opening of an inlet or catch basin."""

    type: _Type | None = about("What it is.")
    length: Length | None = about("Length along the curb; in a combination, the curb opening's.")
    height: Small | None = about("Height of a curb opening.")
    width: Length | None = about("Width of a grate or a slot.")
    grate_length: Length | None = about("Length of a combination's grate.")
    grate: Grate | None = about("The grate's pattern, as HEC-22 names it, such as P-1-7/8-4.")
    splash_over: Velocity | None = about("The velocity at which water starts to jump the grate.")
    throat: Annotated[Literal["horizontal", "inclined", "vertical"], Keyword] | None = about(
        "The direction of flow through a curb opening; horizontal if not given."
    )
    throat_angle: Angle | None = about("Of an inclined throat's opening, from the horizontal.")
    area: Opening | None = about("A grate's clear area.")
    depression: Small | None = about("Local depression at the opening, below the gutter.")
    clogging: Fraction | None = about("The part of it that is taken as blocked.")
    curb_clogging: Fraction | None = about("That of a combination's curb opening, if it differs.")
    capacity: Flow | None = about("What it captures when clear, if stated and not computed.")
