"""Pipes, and what they share with channels."""

from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from checker.model.fields import (
    MOST_PARTS,
    MOST_POINTS,
    Amount,
    Angle,
    AnySlope,
    Diameter,
    Distance,
    Element,
    Elevation,
    Flow,
    Fraction,
    HazenWilliams,
    Keyword,
    Length,
    Roughness,
    Slope,
    Status,
    Text,
    Wall,
    about,
    synonyms,
)
from checker.model.redesign import Fixed
from checker_common.validation import Record
from criteria.schema import as_list
from criteria.wording import figure

if TYPE_CHECKING:
    from checker.model.entrances import Entrance

# A slope may differ from its inverts by the rounding of both on the plans, and by the few percent
# that measuring to the wall or to the centre of a manhole makes.
_INVERT_ROUNDING = 0.011  # ft
_SLOPE_ROUNDING = 0.00005
_LENGTH_ALLOWANCE = 0.03

_SHAPES = synonyms(circular="circle", round="circle", rectangular="box", elliptical="ellipse")
Corrugation = Literal["annular", "annular_3x1", "structural_plate", "helical"]


class Bend(Record):
    """A curve in plan. `bend: 30` is short for its angle alone."""

    angle: Angle = Field(description="Central angle; give a reverse curve the other sign.")
    radius: Length | None = about("Radius of the center line.")
    side: Annotated[Literal["left", "right"], Keyword] | None = about(
        "The way it turns, looking downstream."
    )

    @model_validator(mode="before")
    @classmethod
    def _angle_alone(cls, data: Any) -> Any:
        return {"angle": data} if isinstance(data, str | int | float) else data


class Piers(Record):
    """Bridge piers, or a box's inner walls, along the whole of a conduit."""

    count: int = Field(1, ge=1, le=1000, description="How many stand across the flow.")
    width: Length = Field(description="The thickness of each.")
    debris: Distance | None = about("Width added to each for debris.")
    nose: Annotated[Literal["square", "round"], Keyword] = Field("square", description="Its shape.")
    extension: bool | None = about("Whether they have streamlined extensions that shed debris.")

    @property
    def blocked(self) -> float:
        return self.count * (self.width + (self.debris or 0))


class Spillway(Record):
    """A side-channel spillway by which a side inflow enters a channel."""

    length: Length | None = about("Length of the crest.")
    head: Length | None = about("Depth of water over the crest.")
    crest: Elevation | None = about("Elevation of the crest.")


class Conduit(Element):
    """What pipes and channels have in common."""

    model_config = ConfigDict(populate_by_name=True)

    id: Text = Field(description="Its name.")
    from_node: Text = Field(alias="from", description="The node at its upstream end.")
    to_node: Text = Field(alias="to", description="The node at its downstream end.")
    role: Annotated[Literal["main", "lateral", "connector"], Keyword] = Field(
        "main", description="A sanitary lateral is a house connection."
    )
    status: Status = Field("proposed", description="Whether it is already built.")
    n: Roughness | None = about("Manning's n.")
    length: Length | None = about("Length in plan.")
    slope: Slope | None = about("Fall over length; negative when adverse.")
    stated_slope: AnySlope | None = about("A schedule's slope that its inverts contradict.")
    fall_rounding: Length | None = about(
        "How far rounding may have altered the inverts' fall. Within it, `slope` is used."
    )
    invert_up: Elevation | None = about("Invert elevation at the upstream end.")
    invert_down: Elevation | None = about("Invert elevation at the downstream end.")
    angle: Angle | None = about("Deflection into the outlet at its downstream node.")
    bend: Bend | None = about("A curve along it.")
    vertices: Annotated[tuple[tuple[Elevation, Elevation], ...], Field(min_length=1)] | None = (
        about(
            "Points [x, y] that it passes through in plan, where it is not straight.",
            most=MOST_POINTS,
        )
    )
    branch_angle: Angle | None = about("Where flow divides, its divergence from the main outlet.")
    piers: Piers | None = about("What stands in the flow; the width given is then the whole width.")
    spillway: Spillway | None = about("How it enters a channel.")
    barrels: int = Field(1, ge=1, le=1000, description="Number of like barrels, side by side.")
    share: Fraction | None = about("Its part of the flow where a node has several outlets.")
    flow: Flow | None = about("Design flow, in place of the computed one.")
    initial_flow: Flow | None = about("The flow in it when a simulation starts.")

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if self.from_node == self.to_node:
            raise ValueError(f"It runs from node {self.to_node} to itself. Correct 'from' or 'to'.")
        if self.piers:
            _check_piers(self.piers, vars(self))
        if self.slope is None or self.invert_up is None or self.invert_down is None:
            return self
        fall = self.invert_up - self.invert_down
        if self.length is None:
            agrees, implied = fall * self.slope > 0 or fall == self.slope, "fall the other way"
        else:
            rounded = abs(self.slope * self.length - fall) < (self.fall_rounding or 0)
            agrees = rounded or slope_agrees(self.slope, fall, self.length)
            implied = f"give {figure(100 * fall / self.length)} %"
        if not agrees:
            raise ValueError(
                f"The slope is {figure(100 * self.slope)} %, but the inverts {implied}."
                " Correct one of them, or remove 'slope'."
            )
        return self


def _check_piers(piers: Piers, fields: dict[str, Any]) -> None:
    if fields["shape"] not in ("box", "rectangle", "trapezoid") or fields["barrels"] > 1:
        raise ValueError(
            "Piers need a box, rectangle or trapezoid of one barrel. Give the whole width."
        )
    if fields["width"] is not None and piers.blocked >= fields["width"]:
        raise ValueError("The piers fill the whole width. Check their width and its unit.")


def _check_ground(points: tuple[tuple[float, float], ...]) -> None:
    """Two points at one distance are a step, as at a wall."""
    if len(points) < 2 or any(after[0] < before[0] for before, after in pairwise(points)):
        raise ValueError(
            "'ground' needs two or more [distance, elevation] points, with the distance from the"
            " upstream end rising. Sort them, and check which is which."
        )


def slope_agrees(slope: Any, fall: Any, length: Any) -> Any:
    """For one conduit, or for columns of them."""
    allowed = _INVERT_ROUNDING + _SLOPE_ROUNDING * length + _LENGTH_ALLOWANCE * abs(fall)
    return abs(slope * length - fall) <= allowed


class Link(Conduit):
    """A connection that is no conduit. Flow passes it, but no steady level is carried across."""

    kind: Annotated[Literal["pump", "weir", "orifice", "outlet"], Keyword] = Field(
        description="What it is."
    )
    shape: Literal["other"] = Field("other", exclude=True)


class Pipe(Conduit):
    """A closed conduit."""

    kind: Annotated[Literal["gravity", "force_main"], Keyword] = Field(
        "gravity", description="Whether it drains or is pumped."
    )
    shape: Annotated[Literal["circle", "box", "ellipse", "arch", "other"], _SHAPES] = Field(
        "circle", description="An arch is a pipe arch. For `other`, only geometry is checked."
    )
    diameter: Diameter | None = about("Inside diameter of a round pipe.")
    width: Length | None = about("Inside span of any other shape.")
    height: Length | None = about("Inside rise of any other shape.")
    material: Text | None = about("What it is made of.")
    wall: Wall | None = about("Thickness of its wall, or of a box's top slab.")
    ground: tuple[tuple[Elevation, Elevation], ...] | None = about(
        "The ground over it, as points of [distance from the upstream end, elevation].",
        most=MOST_POINTS,
    )
    entrance: Text | None = about("A culvert's HDS-5 inlet, by its number or its name.")
    entrance_k: Amount | None = about("Its entrance loss coefficient Ke, in place of HDS-5's.")
    hazen_williams_c: HazenWilliams | None = about("A force main's Hazen-Williams coefficient.")
    angle_points: Annotated[tuple[Angle, ...], BeforeValidator(as_list)] = Field(
        (), description="Deflections along it that are not at a node."
    )
    manholes: int = Field(0, ge=0, le=10_000, description="Manholes along it that are not nodes.")
    pressure_cover: bool | None = about("Whether those manholes have pressure shafts and covers.")
    safety_ledge: bool | None = about("Whether they have safety ledges.")
    drop_connection: Annotated[Literal["inside", "outside", "none"], Keyword] | None = about(
        "The drop pipe by which it enters its downstream manhole. `invert_down` is above the drop."
    )
    drop_diameter: Diameter | None = about("Inside diameter of that drop pipe.")
    anchor_spacing: Length | None = about("Distance between the anchors that hold it on a slope.")
    flapgate: bool | None = about("Whether it has a flapgate at its outlet.")
    encasement: Annotated[Literal["concrete", "casing"], Keyword] | None = about(
        "What it is encased in, where it meets other utilities."
    )
    encased_along: tuple[tuple[Distance, Distance], ...] | None = about(
        "Stretches of [from, to], from its upstream end, if it is not encased throughout.",
        most=MOST_PARTS,
    )
    tunnel: bool | None = about("Whether it is tunneled.")
    debris: bool | None = about("Whether it may carry much debris.")
    below_debris_basin: bool | None = about("Whether it carries the outflow of a debris basin.")
    abrasive: bool | None = about("Whether its flow may carry erosive material.")
    corrugation: Annotated[Corrugation, Keyword] | None = about(
        "Of steel pipe: annular is 2 2/3 x 1/2 in, and structural plate 6 x 2 in."
    )
    paved_invert: bool | None = about("Whether steel pipe has its invert paved with concrete.")
    temporary: bool | None = about("Whether it is a temporary installation.")
    fixed: Fixed = Field((), description="The values that a redesign must leave as they are.")

    @model_validator(mode="after")
    def _encased(self) -> Self:
        if self.encased_along is None:
            return self
        if self.encasement is None:
            raise ValueError("'encased_along' needs 'encasement': concrete or casing. Add it.")
        longest = (self.length or float("inf")) + _INVERT_ROUNDING
        if not self.encased_along or not all(a < b <= longest for a, b in self.encased_along):
            raise ValueError(
                "'encased_along' takes stretches of [from, to] within the pipe's length, measured"
                " from its upstream end. Correct them."
            )
        return self

    @model_validator(mode="after")
    def _sized_for_its_shape(self) -> Self:
        if self.shape == "circle" and (self.width or self.height):
            raise ValueError(
                "A round pipe takes 'diameter'. Add 'shape: box' (or ellipse, arch) to use width"
                " and height."
            )
        if self.shape != "circle" and self.diameter:
            raise ValueError(
                f"The shape {self.shape} takes 'width' and 'height'. Remove 'diameter'."
            )
        if self.ground is not None:
            _check_ground(self.ground)
        if self.entrance_k is not None and self.entrance is None:
            raise ValueError("'entrance_k' is for a culvert. Add its 'entrance', or remove it.")
        if self.entrance is not None and self.inlet and self.kind == "force_main":
            raise ValueError("A force main has no 'entrance'. Remove it.")
        return self

    @property
    def inlet(self) -> "Entrance | None":
        """The inlet that `entrance` names."""
        if self.entrance is None:
            return None
        from checker.model.entrances import barrel_shapes, entrance_named

        return entrance_named(self.entrance, barrel_shapes(self.shape, self.width, self.height))
