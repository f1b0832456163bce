"""Levees."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.model.fields import (
    Amount,
    Distance,
    Element,
    Grain,
    Length,
    SideSlope,
    Small,
    Text,
    Velocity,
    Weight,
    about,
    synonyms,
)
from checker_common.validation import Record

_LININGS = synonyms(rip_rap="riprap", grouted_rip_rap="grouted_riprap", gabions="gabion")


class Gradation(Record):
    """The sizes than which 15, 50 and 85 % of a material is finer."""

    d15: Grain | None = about("The 15 % size.")
    d50: Grain | None = about("The median size.")
    d85: Grain | None = about("The 85 % size.")

    @model_validator(mode="after")
    def _rising(self) -> Self:
        sizes = [size for size in (self.d15, self.d50, self.d85) if size is not None]
        if sizes != sorted(sizes):
            raise ValueError("The sizes must rise from d15 to d85. Check them and their units.")
        return self


class Levee(Element):
    """A lined bank of a natural watercourse."""

    id: Text = Field(description="Its name.")
    lining: (
        Annotated[Literal["concrete", "gunite", "riprap", "grouted_riprap", "gabion"], _LININGS]
        | None
    ) = about("What it is lined with.")
    velocity: Velocity | None = about("The greatest velocity against it.")
    channel: Text | None = about("A channel whose greatest velocity it takes, if that is more.")
    curved: bool | None = about("Whether it is on a curve.")
    length: Length | None = about("Its length.")
    side_slope: SideSlope | None = about("Of its face, horizontal to one vertical.")
    cutoff_depth: Distance | None = about("How far the lining goes below the stream bed.")
    scour_depth: Distance | None = about("On a curve, the depth read from the District's chart.")
    apron_length: Length | None = about("Length of a flexible apron, in place of a cut-off.")
    thickness: Small | None = about("Of the lining, or of the baskets.")
    bar_size: Amount | None = about("The reinforcing bar's number.")
    bar_spacing: Small | None = about("Its spacing, both ways.")
    weep_holes: bool | None = about("Whether it has weep holes on continuous drainage.")
    rock: Gradation | None = about("The riprap's or rockfill's sizes.")
    rock_weight: Weight | None = about("The weight that half of the riprap exceeds.")
    heaviest_rock: Weight | None = about("The weight that 5 % of it exceeds.")
    lightest_rock: Weight | None = about("The weight that 95 % of it exceeds.")
    smallest_fill: Small | None = about("The smallest stone in the baskets.")
    largest_fill: Small | None = about("The largest stone in them.")
    wire_gage: Amount | None = about("Of the baskets.")
    filter_thickness: Small | None = about("Of the filter blanket; 0 for none.")
    filter: Gradation | None = about("The filter's sizes.")
    base: Gradation | None = about("The bank's sizes.")
    joins_lining: bool | None = about("Whether both ends meet linings that conform.")
    end_return: Distance | None = about("How far its ends return into the bank, or their cut-off.")
    scour_gage_sets: Amount | None = about("Number of sets of scour gages.")
