"""Manholes and the other places where conduits end."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.model.basins import Basin
from checker.model.fields import (
    Amount,
    Angle,
    Diameter,
    Distance,
    Element,
    Elevation,
    Flow,
    Keyword,
    Length,
    Opening,
    SideSlope,
    Status,
    Text,
    about,
)
from checker.model.streets import Gutter, InletOpening
from checker.model.wet_wells import WetWell
from checker_common.validation import Record

NodeKind = Literal[
    "manhole", "junction", "point", "inlet", "catch_basin", "lift_station", "outfall", "cleanout"
]
Benching = Literal["flat", "depressed", "half", "full", "improved"]
_NARROWEST_STRUCTURE = 0.5  # ft; anything less is a size in feet or metres without its unit


class Pump(Record):
    """One pump of a lift station."""

    name: Text | None = about("The pump's name.")
    flow: Flow | None = about("Rated flow.")
    curve: tuple[tuple[Flow, Distance], ...] | None = about("Points of [flow, head], flow rising.")

    @model_validator(mode="after")
    def _rated_or_curve(self) -> Self:
        if (self.flow is None) == (self.curve is None):
            raise ValueError("A pump takes either 'flow' or 'curve'. Give one of them.")
        if self.curve is not None and (
            len(self.curve) < 2
            or any(q2 <= q1 or h2 >= h1 for (q1, h1), (q2, h2) in pairwise(self.curve))
        ):
            raise ValueError(
                "A pump curve needs two or more [flow, head] points, with flow rising and head"
                " falling. Sort them, and check which is which."
            )
        return self


class Trashrack(Record):
    """A rack across the flow."""

    net_area: Opening = Field(description="Open area between the bars, unclogged.")
    gross_area: Opening = Field(description="Water area without the rack.")

    @model_validator(mode="after")
    def _net_within_gross(self) -> Self:
        if self.net_area > self.gross_area:
            raise ValueError("The rack's net area is more than its gross area. Swap them.")
        return self


class Node(Element):
    """A structure, or a point on the line."""

    id: Text = Field(description="The node's name.")
    kind: Annotated[NodeKind, Keyword] = Field(
        "manhole",
        description="A junction or a cleanout has no access; a point is a grade break or a bend.",
    )
    status: Status = Field("proposed", description="Whether it is already built.")
    rim: Elevation | None = about("Elevation of the cover, or of the ground at a buried node.")
    diameter: Diameter | None = about("Inside diameter of the structure.")
    length: Distance | None = about("Length of the structure along the flow.")
    tailwater: Elevation | None = about("Water surface that an outfall discharges into.")
    normal_tailwater: bool | None = about("Whether an outfall holds the water at normal depth.")
    x: Elevation | None = about("Easting.")
    y: Elevation | None = about("Northing.")
    sketch: tuple[Elevation, Elevation] | None = about(
        "A place [x, y] for the plan alone, not to be measured."
    )
    wall_angle: Angle | None = about(
        "Angle of the walls to the center line, where the size changes."
    )
    junction_k: Amount | None = about(
        "K on the outlet's velocity head, added to its HGL in place of the structure's losses."
    )
    benching: Annotated[Benching, Keyword] | None = about(
        "The shape of its floor, for HEC-22's access-hole losses."
    )
    pressure_cover: bool | None = about("Whether it has a pressure shaft, frame and cover.")
    cover_head: Length | None = about("The most head above the rim that a pressure cover holds.")
    safety_ledge: bool | None = about("Whether its shaft has a safety ledge.")
    vented: bool | None = about("Whether a drop manhole has an air supply.")
    sump: bool | None = about("Whether it drains a low point from which water cannot get away.")
    natural_channel: bool | None = about("Whether an inlet or outfall is in a natural channel.")
    headwall: bool | None = about("Whether it has a headwall, wingwalls and an apron.")
    apron_slope: SideSlope | None = about("Slope of an inlet's apron, horizontal to one vertical.")
    barrier: bool | None = about("Whether fencing and a barrier or rack keep people out.")
    trashrack: Trashrack | None = about("A rack whose head loss is to be counted.")
    debris_post_spacing: Length | None = about("Spacing of debris posts upstream of an inlet.")
    dissipator: bool | None = about("Whether an outfall has an energy dissipator.")
    outlet_capacity: Flow | None = about("Capacity of a restricted outfall; flows are cut to fit.")
    basin: Basin | None = about("A catch basin's details.")
    gutter: Gutter | None = about("The gutter at an inlet.")
    opening: InletOpening | None = about("An inlet's opening.")
    bypass_to: Text | None = about("The inlet that takes what this one does not catch.")
    pumps: tuple[Pump, ...] = Field((), description="A lift station's pumps, standby included.")
    wet_well_level: Elevation | None = about("Design water surface in a lift station's wet well.")
    wet_well: WetWell | None = about("A lift station's wet well: its size and its levels.")
    air_valve: bool | None = about("Whether a force main has an air relief valve here.")
    blow_off: bool | None = about("Whether a force main has a blow-off here.")
    static_head: Distance | None = about("A station's lift, in place of levels and inverts.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.pumps and self.kind != "lift_station":
            raise ValueError("Only a lift station has pumps. Add 'kind: lift_station'.")
        if self.wet_well and self.kind != "lift_station":
            raise ValueError("Only a lift station has a wet well. Add 'kind: lift_station'.")
        floor, level = self.wet_well.floor if self.wet_well else None, self.wet_well_level
        if floor is not None and level is not None and level < floor:
            raise ValueError("'wet_well_level' is below the wet well's floor. Correct one of them.")
        overflow = self.wet_well.overflow if self.wet_well else None
        if overflow is not None and level is not None and level > overflow:
            raise ValueError(
                "'wet_well_level' is above the wet well's overflow. Correct one of them."
            )
        if self.basin and self.kind != "catch_basin":
            raise ValueError("Only a catch basin takes 'basin'. Add 'kind: catch_basin'.")
        if self.bypass_to == self.id:
            raise ValueError("It bypasses to itself. Correct 'bypass_to', or remove it.")
        if (self.x is None) != (self.y is None):
            raise ValueError("Only one of x and y is given. Give both or neither.")
        if self.diameter is not None and self.diameter < _NARROWEST_STRUCTURE:
            raise ValueError(
                "The diameter is too small for a structure: a bare diameter is in inches (or mm)."
                " Add its unit, as in '4 ft' or '1.2 m'."
            )
        return self
