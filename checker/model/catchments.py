"""What a load's runoff coefficient and inlet time are worked out from."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.model.fields import (
    Area,
    Diameter,
    Distance,
    Factor,
    Fraction,
    Keyword,
    Length,
    Roughness,
    Slope,
    Text,
    Velocity,
    about,
    synonyms,
)
from checker_common.validation import Record

# For each type of segment, the sets of fields that its travel time can be found from.
_WAYS = {
    "sheet": ("slope n",),
    "shallow": ("slope surface", "slope k", "velocity"),
    "gutter": ("slope n cross_slope spread", "slope n cross_slope spread spread_up", "velocity"),
    "channel": ("slope n hydraulic_radius", "slope n diameter", "velocity"),
}
_TYPES = synonyms(
    sheet_flow="sheet", shallow_concentrated="shallow", pipe="channel", ditch="channel"
)
_LARGEST_K = 1.0  # Table 4.3 ends at 0.619, and TR-55's 16 and 20 are in other units
_SMALLEST_PIPE = 0.3  # ft; one typed in feet or metres would lengthen the time, and cut the flow


class Part(Record):
    """Land of one cover within a load's area."""

    name: Text | None = about("What covers it.")
    area: Area = Field(description="Its area.")
    runoff_coefficient: Fraction = Field(description="Its C.")


class Segment(Record):
    """A stretch of the longest flow path to an inlet."""

    type: Annotated[Literal["sheet", "shallow", "gutter", "channel"], _TYPES] = Field(
        description="Sheet flow, shallow concentrated flow, a gutter, or a channel or pipe."
    )
    length: Length = Field(description="Its length.")
    slope: Slope | None = about("Its slope along the flow.")
    n: Roughness | None = about("Manning's n; for sheet flow, that of HEC-22's Table 4.2.")
    surface: Annotated[Literal["paved", "unpaved", "grassed_waterway"], Keyword] | None = about(
        "What shallow flow runs over."
    )
    k: Factor | None = about("In place of `surface`, the coefficient of HEC-22's Table 4.3.")
    cross_slope: Slope | None = about("A gutter's cross slope.")
    spread: Length | None = about("The width of a gutter's flow at its lower end.")
    spread_up: Distance | None = about("The same at its upper end; if not given, it starts dry.")
    hydraulic_radius: Length | None = about("A channel's flow area over its wetted perimeter.")
    diameter: Diameter | None = about("A pipe's diameter. It is taken to flow full.")
    velocity: Velocity | None = about("The mean velocity, in place of all that it is found from.")

    @model_validator(mode="after")
    def _has_one_way(self) -> Self:
        values = {key: value for key, value in vars(self).items() if value is not None}
        given = values.keys() - {"type", "length"}
        ways = [way.split() for way in _WAYS[self.type]]
        if given not in map(set, ways):
            nearest = min(ways, key=lambda way: len(given ^ set(way)))
            mends = [f"add '{key}'" for key in nearest if key not in given]
            mends += [f"remove '{key}'" for key in sorted(given) if key not in nearest]
            takes = "; or ".join(map(", ".join, ways))
            raise ValueError(
                f"A {self.type} segment takes its length, and {takes}."
                f" {' and '.join(mends).capitalize()}."
            )
        for key in ("slope", "cross_slope", "velocity"):
            if values.get(key, 1) <= 0:
                raise ValueError(f"A segment's {key} must be more than zero. Correct it.")
        if values.get("diameter", _SMALLEST_PIPE) < _SMALLEST_PIPE:
            raise ValueError(
                "A segment's diameter is under 4 in (100 mm). A bare one is in inches or"
                " millimeters, so add its unit."
            )
        if values.get("k", 0) > _LARGEST_K:
            raise ValueError(
                "'k' is the coefficient of HEC-22's Table 4.3, from 0.076 to 0.619. Give that, or"
                " 'surface'."
            )
        return self
