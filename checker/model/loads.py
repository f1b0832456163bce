"""What flows into the network."""

from functools import cache
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.model.catchments import Part, Segment
from checker.model.conduits import Spillway
from checker.model.fields import (
    CONVENTION,
    MOST_PARTS,
    Amount,
    Angle,
    Area,
    Diameter,
    Duration,
    Element,
    Elevation,
    FloorArea,
    Flow,
    Fraction,
    Keyword,
    Length,
    Status,
    Text,
    about,
)
from checker.model.inflows import Clark, Points, Scs
from checker_common.validation import Record

# The key that marks each kind of load, and the system that it belongs to.
KINDS = {
    "flow": None,
    "average_flow": "sanitary",
    "land_use": "sanitary",
    "edu": "sanitary",
    "runoff_coefficient": "storm",
    "parts": "storm",
    "subarea": "storm",
    "hydrograph": None,
    "scs": "storm",
    "simulated": None,
    "clark": "storm",
}
_PARTS = ("dwelling_units", "area", "beds", "students", "inlet_time", "flow_path")
_SAME_AREA = 0.01  # Parts may miss their whole by this share, for rounding.


# A load that gives `infiltration` and none of these adds no sewage.
SEWAGE_KEYS = (*KINDS, *_PARTS, "population", "quantity", "floor_area")
_SANITARY_PARTS = ("population", "quantity", "floor_area", "infiltration")


class Lateral(Record):
    """A side inlet that is not itself modelled."""

    diameter: Diameter | None = about("Inside diameter.")
    invert: Elevation | None = about("Invert elevation where it enters.")
    angle: Angle | None = about("Angle to the outlet's direction.")
    role: Annotated[Literal["lateral", "connector"], Keyword] = Field(
        "lateral", description="A connector comes from a catch basin."
    )
    length: Length | None = about("A connector's length.")
    ground: Elevation | None = about("Lowest ground that it drains.")
    spillway: Spillway | None = about("How it enters a channel.")
    status: Status | None = about("Whether it is already built; proposed if left out.")
    flapgate: bool | None = about("Whether it has a flapgate.")


class Load(Element):
    """One inflow at one node."""

    node: Text = Field(description="Where it enters.")
    name: Text | None = about("What it is, for the report.")
    flow: Flow | None = about("A design flow, added as it is and never peaked.")
    average_flow: Flow | None = about("Average dry-weather flow.")
    land_use: Text | None = about("A land use from the ruleset's table.")
    dwelling_units: Amount | None = about("Number of dwellings.")
    area: Area | None = about("Tributary area.")
    edu: Amount | None = about("Equivalent dwelling units.")
    beds: Amount | None = about("Hospital beds, where the ruleset counts them.")
    students: Amount | None = about("Students, where the ruleset counts them.")
    population: Amount | None = about("People served.")
    quantity: Amount | None = about("How many of what its land use is counted in, such as seats.")
    floor_area: FloorArea | None = about("Floor area, where the ruleset counts it.")
    infiltration: Flow | None = about(
        "Infiltration and inflow, added in wet weather, never peaked."
    )
    runoff_coefficient: Fraction | None = about("C of the rational method.")
    inlet_time: Duration | None = about("Time of concentration at the node.")
    parts: tuple[Part, ...] | None = about(
        "Its land by cover, in place of `area` and `runoff_coefficient`. C is weighted by area.",
        most=MOST_PARTS,
    )
    flow_path: tuple[Segment, ...] | None = about(
        "The segments of the longest path to the node, in place of `inlet_time`.", most=MOST_PARTS
    )
    subarea: Text | None = about("The subarea that its `area` is a part of.")
    hydrograph: Points | None = about("Points of [minutes, flow]; the last flow is then held.")
    scs: Scs | None = about("An SCS unit hydrograph.")
    clark: Clark | None = about("A Clark hydrograph.")
    simulated: Text | None = about("An inflow that only the site's own SWMM model can compute.")
    lateral: Lateral | None = about("The pipe that it enters by.")

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        fields, keys = vars(self), frozenset(self.__pydantic_fields_set__)
        for key in keys:
            if fields[key] is None:
                keys -= {key}
        _check_kind(keys, "sanitary" if CONVENTION.get().sanitary else "storm")
        if self.parts is not None:
            _check_parts(self.parts, self.area)
        if self.flow_path == ():
            raise ValueError("Its 'flow_path' is empty. List its segments, or give 'inlet_time'.")
        if self.flow_path and self.inlet_time:
            raise ValueError("It gives both 'inlet_time' and 'flow_path'. Keep one.")
        return self


def _check_parts(parts: tuple[Part, ...], area: float | None) -> None:
    total = sum(part.area for part in parts)
    if not total:
        raise ValueError("Its 'parts' have no area. Give each part its area and its C.")
    if area is not None and abs(total - area) > _SAME_AREA * total:
        raise ValueError("Its 'parts' do not add up to its 'area'. Correct them, or remove 'area'.")


@cache
def _check_kind(keys: frozenset[str], system: str) -> None:
    given = [key for key in KINDS if key in keys]
    if {"edu", "dwelling_units"} <= keys:
        given = ["edu", "dwelling_units"]
    elif given == ["land_use", "edu"]:
        given.pop()
    if len(given) > 1:
        raise ValueError(
            f"It gives both '{given[0]}' and '{given[1]}'. Keep one, or make them two loads."
        )
    if system != "sanitary" and (sewage := [key for key in _SANITARY_PARTS if key in keys]):
        given = sewage
    if not given and keys.isdisjoint((*_PARTS, *_SANITARY_PARTS)):
        raise ValueError("It gives no flow. Add 'flow', or what the flow is computed from.")
    if given and (own := KINDS.get(given[0], "sanitary")) not in (None, system):
        raise ValueError(
            f"'{given[0]}' is for a {own} site. Give 'flow', or change the site's system."
        )
