"""Inflows that vary in time."""

from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from checker.model.fields import Area, Duration, Factor, Flow, Length, Minutes, Slope, Small, about
from checker_common.validation import Record


def _in_order(points: tuple[tuple[float, Any], ...]) -> tuple[tuple[float, Any], ...]:
    if not points or any(later <= earlier for (earlier, _), (later, _) in pairwise(points)):
        raise ValueError(
            "It needs points whose times rise. Sort them, with the time first in each."
        )
    return points


Points = Annotated[tuple[tuple[Minutes, Flow], ...], AfterValidator(_in_order)]


class Scs(Record):
    """The SCS unit hydrograph of a catchment."""

    area: Area = Field(description="The catchment's area.")
    slope: Slope = Field(description="Its average slope.")
    length: Length = Field(description="Its length to the divide.")
    curve_number: Factor = Field(description="Its curve number, which sets only the lag.")
    duration: Duration = Field(description="Duration of the rainfall.")
    excess_depth: Small = Field(description="Depth of rainfall that runs off.")

    @model_validator(mode="after")
    def _in_range(self) -> Self:
        if self.slope <= 0 or self.curve_number > 100:
            raise ValueError(
                "The slope must be above 0 and the curve number 100 at most. Check both."
            )
        return self


class Clark(Record):
    """A time-area table routed through a linear reservoir."""

    time_area: Annotated[tuple[tuple[Duration, Area], ...], AfterValidator(_in_order)] = Field(
        description="Points of [travel time, the area added since the last time]."
    )
    storage: Duration | None = about("The storage constant; if not given, the travel time.")
    duration: Duration = Field(description="Duration of the rainfall.")
    excess_depth: Small = Field(description="Depth of rainfall that runs off.")
