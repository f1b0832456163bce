"""Pipes: what carries flow from one node to another."""

from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from checker.model.fields import (
    Angle,
    Diameter,
    Element,
    Elevation,
    Factor,
    Flow,
    Fraction,
    Keyword,
    Length,
    Roughness,
    Slope,
    Text,
    about,
)
from criteria.wording import figure

# A slope may differ from its inverts by the rounding of both on the plans, and by the few percent
# that measuring to the wall or to the centre of a manhole makes.
_INVERT_ROUNDING = 0.011  # ft
_SLOPE_ROUNDING = 0.00005
_LENGTH_ALLOWANCE = 0.03


class Conduit(Element):
    """What pipes and channels have in common."""

    model_config = ConfigDict(populate_by_name=True)

    id: Text = Field(description="Its name.")
    from_node: Text = Field(alias="from", description="The node at its upstream end.")
    to_node: Text = Field(alias="to", description="The node at its downstream end.")
    role: Annotated[Literal["main", "lateral", "connector"], Keyword] = Field(
        "main", description="A sanitary lateral is a house connection."
    )
    n: Roughness | None = about("Manning's n.")
    length: Length | None = about("Length in plan.")
    slope: Slope | None = about("Fall over length; negative when adverse.")
    invert_up: Elevation | None = about("Invert elevation at the upstream end.")
    invert_down: Elevation | None = about("Invert elevation at the downstream end.")
    angle: Angle | None = about("Deflection into the outlet at its downstream node.")
    share: Fraction | None = about("Its part of the flow where a node has several outlets.")
    flow: Flow | None = about("Design flow, in place of the computed one.")

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if self.from_node == self.to_node:
            raise ValueError(f"It runs from node {self.to_node} to itself. Correct 'from' or 'to'.")
        if self.slope is None or self.invert_up is None or self.invert_down is None:
            return self
        fall = self.invert_up - self.invert_down
        if self.length is None:
            agrees, implied = fall * self.slope > 0 or fall == self.slope, "fall the other way"
        else:
            agrees = slope_agrees(self.slope, fall, self.length)
            implied = f"give {figure(100 * fall / self.length)} %"
        if not agrees:
            raise ValueError(
                f"The slope is {figure(100 * self.slope)} %, but the inverts {implied}."
                " Correct one of them, or remove 'slope'."
            )
        return self


def slope_agrees(slope: float, fall: float, length: float) -> bool:
    allowed = _INVERT_ROUNDING + _SLOPE_ROUNDING * length + _LENGTH_ALLOWANCE * abs(fall)
    return abs(slope * length - fall) <= allowed


class Pipe(Conduit):
    """A closed conduit."""

    kind: Annotated[Literal["gravity", "force_main"], Keyword] = Field(
        "gravity", description="Whether it drains or is pumped."
    )
    diameter: Diameter | None = about("Inside diameter of a round pipe.")
    material: Text | None = about("What it is made of.")
    hazen_williams_c: Factor | None = about("A force main's Hazen-Williams coefficient.")
