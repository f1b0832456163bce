"""Other buried lines near the site's conduits."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, Field, model_validator

from checker.model.conduits import Conduit
from checker.model.fields import (
    MOST_POINTS,
    Angle,
    Diameter,
    Distance,
    Element,
    Elevation,
    Length,
    Status,
    Text,
    Wall,
    about,
    keyword,
    synonyms,
)
from checker.model.nodes import Node
from checker_common.problems import MOST_SUGGESTIONS, Problem, suggest
from criteria.schema import as_list
from criteria.wording import display, figure

Kind = Literal[
    "water", "reclaimed", "sanitary", "storm", "gas", "electric", "telecom", "well", "other"
]
KINDS: tuple[str, ...] = get_args(Kind)
ALL = "all"
SHAFT = "structure "  # starts the id of one that stands for a structure of another network
_NAMES = {
    **dict.fromkeys(("potable", "potable_water", "water_main", "watermain"), "water"),
    **dict.fromkeys(("reclaimed_water", "recycled", "recycled_water"), "reclaimed"),
    **dict.fromkeys(("sewer", "sanitary_sewer"), "sanitary"),
    **dict.fromkeys(("storm_drain", "storm_sewer"), "storm"),
    "power": "electric",
}
_OVERRUN = 0.01  # ft; a station may pass the end of its pipe by the rounding of a length
_SMALLEST = 0.4 / 12  # ft; anything less is a size in feet or metres without its unit
_PLACED_BY = {
    "crosses": ("at", "angle"),
    "beside": ("offset", "at", "length", "invert_end"),
    "path": (),
}


def _with_invert(point: Any) -> Any:
    return [*point, None] if isinstance(point, list | tuple) and len(point) == 2 else point


def _points(path: Any) -> Any:
    return list(map(_with_invert, path)) if isinstance(path, list | tuple) else path


def _kinds(value: Any) -> Any:
    words = [_NAMES.get(word, word) for word in map(keyword, map(str, as_list(value)))]
    for word in words:
        if word not in (*KINDS, ALL, "none"):
            raise ValueError(f"'{word}' is not a kind of utility. {suggest(word, (*KINDS, ALL))}")
    return words


Kinds = Annotated[
    tuple[Text, ...], BeforeValidator(_kinds, json_schema_input_type=Text | list[Text])
]
Path = Annotated[
    tuple[tuple[Elevation, Elevation, Elevation | None], ...],
    Field(max_length=MOST_POINTS),
    BeforeValidator(_points, json_schema_input_type=list[list[Elevation | None]]),
]


class Utility(Element):
    """Another line, placed by one of `crosses`, `beside` and `path`. Its id may repeat."""

    id: Text = Field(description="Its name. Repeat it for each pipe that it crosses or is beside.")
    kind: Annotated[Kind, synonyms(**_NAMES)] = Field(
        description="What it carries. `water` is drinking water."
    )
    diameter: Diameter | None = about("Inside diameter; the outside one if `wall` is 0.")
    width: Length | None = about("Inside span of a box or a duct bank.")
    height: Length | None = about("Inside rise of a box or a duct bank.")
    wall: Wall | None = about("Thickness of its wall.")
    material: Text | None = about("What it is made of.")
    status: Status = Field("proposed", description="Whether it is already built.")
    encased: bool | None = about("Whether it is in a casing or concrete where it meets the pipes.")
    crosses: Text | None = about("The pipe or channel that it crosses.")
    beside: Text | None = about("The pipe or channel that it runs beside.")
    at: Distance | None = about(
        "Where it crosses, or starts to run beside, from that pipe's upstream end."
    )
    angle: Angle | None = about("The angle of the crossing in plan; 90 is square.")
    offset: Distance | None = about("From that pipe in plan, center to center.")
    length: Length | None = about("How far it runs beside that pipe; if left out, to its end.")
    invert: Elevation | None = about("Its invert there; or all along a path that gives none.")
    invert_end: Elevation | None = about("Its invert at the downstream end of a run beside a pipe.")
    path: Path | None = about("Points of [x, y, invert] or [x, y]. A well has one point.")

    @model_validator(mode="after")
    def _placed(self) -> Self:
        ways = [name for name in _PLACED_BY if getattr(self, name) is not None]
        if len(ways) != 1:
            raise ValueError(
                "A utility takes one of 'crosses', 'beside' and 'path'. To give it several"
                " places, repeat it with the same id."
            )
        for name in ("at", "angle", "offset", "length", "invert_end"):
            if getattr(self, name) is not None and name not in _PLACED_BY[ways[0]]:
                raise ValueError(f"'{name}' does not go with '{ways[0]}'. Remove it.")
        if self.beside and self.offset is None:
            raise ValueError("'beside' needs an 'offset', from center to center. Add it.")
        if self.invert_end is not None and self.invert is None:
            raise ValueError("'invert_end' needs 'invert', at the upstream end. Add it.")
        if self.angle is not None and not 0 < self.angle < 180:
            raise ValueError(
                "A crossing's angle is between 0 and 180. Correct it, or use 'beside'."
            )
        if self.kind == "well" and self.crosses:
            raise ValueError("A well crosses nothing. Place it with 'beside' or with 'path'.")
        if self.path is not None:
            if len({point[:2] for point in self.path}) < (1 if self.kind == "well" else 2):
                raise ValueError("A path needs two or more different points. Add them.")
            if self.kind == "well" and len({point[:2] for point in self.path}) > 1:
                raise ValueError("A well's path is one point. List each well by itself.")
            if self.invert is not None and any(point[2] is not None for point in self.path):
                raise ValueError("The path has inverts of its own. Remove 'invert'.")
        return self

    @model_validator(mode="after")
    def _sized(self) -> Self:
        if self.diameter and (self.width or self.height):
            raise ValueError("It takes 'diameter', or 'width' and 'height'. Remove one of them.")
        if self.diameter and self.diameter < _SMALLEST:
            raise ValueError(
                "The diameter is too small: a bare diameter is in inches (or mm). Add its unit."
            )
        return self


def with_none_spelt_out(data: dict[str, Any]) -> dict[str, Any]:
    """A site's keys, in which `utilities: none` has become an empty list that is complete."""
    given = data.get("utilities")
    if given is None or given == "":
        return {key: item for key, item in data.items() if key != "utilities"}
    if keyword(given) == "none" or given == []:
        return {"utilities_complete_for": [ALL]} | data | {"utilities": ()}
    return data


def misplaced(
    utilities: Sequence[Utility], conduits: Sequence[Conduit], nodes: Sequence[Node], si: bool
) -> Iterator[Problem]:
    """Utilities that name no conduit, or a station that it does not have."""
    if not (stated := [item for item in utilities if item.path is None]):
        return
    known = {item.id: item for item in conduits}
    places = {node.id: (node.x, node.y) for node in nodes if node.x is not None}
    unit, factor = display("ft", si)
    strays = 0
    for item in stated:
        key, name = ("crosses", item.crosses) if item.crosses else ("beside", item.beside or "")
        where = (item.location, f"utility {item.id}")
        if (conduit := known.get(name)) is None:
            strays += 1
            hint = "Correct the id."
            hint = suggest(name, known, hint) if strays <= MOST_SUGGESTIONS else hint
            yield Problem(f"{key}: There is no pipe or channel '{name}'.", hint, *where)
            continue
        ends: list[Any] = [places.get(conduit.from_node), places.get(conduit.to_node)]
        straight = all(ends) and not (conduit.bend or conduit.vertices)
        length = conduit.length or (math.dist(*ends) if straight else 0)
        if length and (reach := (item.at or 0) + (item.length or 0)) > length + _OVERRUN:
            yield Problem(
                f"It is placed {figure(reach / factor)} {unit} along {name}, which is only"
                f" {figure(length / factor)} {unit} long.",
                "Measure 'at' from the upstream end of that pipe, not from the start of the line.",
                *where,
            )
