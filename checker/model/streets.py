"""The gutter that leads to an inlet, and the opening that takes its flow."""

from typing import Annotated, Literal

from checker.model.fields import (
    Distance,
    Flow,
    Fraction,
    Keyword,
    Length,
    Opening,
    Roughness,
    Slope,
    Small,
    about,
)
from checker_common.validation import Record


class Gutter(Record):
    """The gutter at an inlet or catch basin."""

    slope: Slope | None = about("Its grade along the street.")
    cross_slope: Slope | None = about("The pavement's cross slope.")
    n: Roughness | None = about("Manning's n.")
    width: Distance | None = about("Width of the gutter.")
    depression: Small | None = about("How far it lies below the pavement's slope, at the curb.")


class InletOpening(Record):
    """The opening of an inlet or catch basin."""

    type: Annotated[Literal["curb", "grate", "combination", "slotted"], Keyword] | None = about(
        "What it is."
    )
    length: Length | None = about("Length along the curb; in a combination, the curb opening's.")
    height: Small | None = about("Height of a curb opening.")
    width: Length | None = about("Width of a grate or a slot.")
    grate_length: Length | None = about("Length of a combination's grate.")
    area: Opening | None = about("A grate's clear area.")
    depression: Small | None = about("Local depression at the opening, below the gutter.")
    clogging: Fraction | None = about("The part of it that is taken as blocked.")
    capacity: Flow | None = about("What it captures, where that is stated and not computed.")
