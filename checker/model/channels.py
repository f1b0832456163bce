"""Open channels."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.model.conduits import Conduit
from checker.model.fields import Length, SideSlope, Text, about, synonyms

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

    @model_validator(mode="after")
    def _sized_for_its_shape(self) -> Self:
        if self.shape == "rectangle" and self.side_slope:
            raise ValueError("A rectangle has upright walls. Remove 'side_slope', or change shape.")
        if self.shape == "triangle" and (self.width or self.side_slope == 0):
            raise ValueError("A triangle has sloping sides and no bottom width. Correct its shape.")
        return self
