"""Open channels."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.model.conduits import Conduit
from checker.model.fields import Distance, Length, Roughness, SideSlope, Text, about, synonyms

_SHAPES = synonyms(rectangular="rectangle", trapezoidal="trapezoid", triangular="triangle")


class Channel(Conduit):
    """An open conduit."""

    shape: Annotated[Literal["rectangle", "trapezoid", "triangle", "other"], _SHAPES] = Field(
        description="For `other`, only geometry is checked."
    )
    width: Length | None = about("Width at the bottom.")
    height: Length | None = about("Height of the wall above the invert.")
    side_slope: SideSlope | None = about("Horizontal to one vertical: `2` or `2:1`.")
    lining: Text | None = about("What it is lined with, or the soil if it is unlined.")
    bottom_lining: Text | None = about("The bottom's, where it differs from the walls'.")
    bottom_n: Roughness | None = about("The bottom's Manning's n; `n` is then the walls'.")
    easement: Length | None = about("Length of each easement curve; they are part of this reach.")
    right_of_way_tangent: Distance | None = about(
        "Tangent at each end of the right of way's curve."
    )
    in_fill: bool | None = about("Whether its banks are fill, not cut.")
    stabilizer_spacing: Length | None = about("Distance between a revetted channel's stabilizers.")

    @model_validator(mode="after")
    def _sized_for_its_shape(self) -> Self:
        if self.shape == "rectangle" and self.side_slope:
            raise ValueError("A rectangle has upright walls. Remove 'side_slope', or change shape.")
        if self.shape == "triangle" and (self.width or self.side_slope == 0):
            raise ValueError("A triangle has sloping sides and no bottom width. Correct its shape.")
        if self.easement and self.length and 2 * self.easement > self.length:
            raise ValueError("Its two easements are longer than it is. Include them in its length.")
        return self
