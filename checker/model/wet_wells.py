"""The wet well of a lift station."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import model_validator

from checker.model.fields import Diameter, Elevation, Length, Measure, about
from checker_common.validation import Record

_NARROWEST = 1.5  # ft; anything less is a size in feet or metres without its unit
_WIDEST = 200  # ft; anything more is a size in inches or millimetres without its unit
_RISING = ("floor", "pump_off", "pump_on", "overflow")
Storage = Annotated[float, Measure("gal", "m3", "non-negative")]


class WetWell(Record):
    """A wet well with upright walls: round, or rectangular."""

    diameter: Diameter | None = about("Inside diameter of a round wet well.")
    length: Length | None = about("Inside length of a rectangular wet well.")
    width: Length | None = about("Inside width of a rectangular wet well.")
    floor: Elevation | None = about("Elevation of the wet well's floor.")
    pump_off: Elevation | None = about("Level at which the lead pump stops.")
    pump_on: Elevation | None = about("Level at which the lead pump starts.")
    overflow: Elevation | None = about("Level at which sewage would spill, here or upstream.")
    storage: Storage | None = about("Emergency storage outside the wet well, below that level.")

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if self.diameter and (self.length or self.width):
            raise ValueError("A wet well takes 'diameter', or 'length' and 'width'. Remove one.")
        if self.diameter and self.diameter < _NARROWEST:
            raise ValueError(
                "The diameter is too small for a wet well: a bare diameter is in inches (or mm)."
                " Add its unit, as in '6 ft' or '1.8 m'."
            )
        if max(self.length or 0, self.width or 0, self.diameter or 0) > _WIDEST:
            raise ValueError(
                "The size is too large for a wet well: a bare length or width is in feet (or m)."
                " Give its unit, as in '96 in' or '2400 mm'."
            )
        levels = [name for name in _RISING if getattr(self, name) is not None]
        for lower, upper in pairwise(levels):
            if getattr(self, upper) <= getattr(self, lower):
                raise ValueError(f"'{upper}' must be above '{lower}'. Correct one of them.")
        return self
