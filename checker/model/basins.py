"""Catch basins and the streets that they drain."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from checker.model.fields import Distance, Flow, Length, Slope, Small, about, keyword
from checker_common.validation import Record

_Numbered = BeforeValidator(lambda value: keyword(str(value) if isinstance(value, int) else value))


class Strip(Record):
    """A strip of the street's cross-section, with the water at its greatest allowed level."""

    width: Length = Field(description="Its width.")
    depth_from: Distance = Field(description="Depth of water at one edge.")
    depth_to: Distance = Field(description="Depth of water at the other.")
    behind_curb: bool = Field(False, description="Whether it lies between curb and property line.")


class Basin(Record):
    """A catch basin's details. The node's `rim` is the gutter's flow line at the opening."""

    type: (
        Annotated[Literal["1", "2", "3", "4", "5", "5a", "6", "7", "8", "inlet_1"], _Numbered]
        | None
    ) = about("Its standard number.")
    curb_face: Small | None = about("Height of the curb face at the opening.")
    opening: Length | None = about("Length of the opening, W.")
    b: Small | None = about("Inside dimension from front to back.")
    depression: Annotated[Literal["none", "2", "3", "4", "other"], _Numbered] | None = about(
        "The standard number of its local depression."
    )
    depression_drop: Small | None = about("How far the gutter is depressed.")
    ponding_depth: Length | None = about("Depth allowed above the normal gutter, in a sump.")
    capacity: Flow | None = about("What it intercepts, read by the designer from the charts.")
    tight: bool | None = about("Whether conditions are so tight that freeboard is given up.")
    heavy_traffic: bool | None = about("Whether the street is an arterial, or has fast curb lanes.")
    heavy_trucks: bool | None = about("Whether heavy trucks cross it at a driveway.")
    street_slope: Slope | None = about("The street's grade.")
    street_flow: Flow | None = about("The flow in the street, if more than the basin's loads.")
    street: tuple[Strip, ...] = Field((), description="The street's wetted cross-section.")
