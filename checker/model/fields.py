"""The types of a site's fields: quantities with their units, and text kept as typed."""

import math
import re
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    ValidatorFunctionWrapHandler,
    WrapValidator,
)
from pydantic.fields import FieldInfo
from pydantic.json_schema import SkipJsonSchema
from pydantic_core import core_schema

from checker import bulk
from checker_common.units import parse_quantity, unit_named
from checker_common.validation import Record

LOCATION_KEY = "@location"
_LARGEST = 1e9
_SMALLEST = 1e-9
MOST_POINTS = 10_000  # of a curve, a profile or a line in plan
MOST_PARTS = 1000  # of a catchment, a flow path or an encasement


class Convention(NamedTuple):
    """What a bare number means in the site that is being validated."""

    si: bool = False
    sanitary: bool = False


CONVENTION: ContextVar[Convention] = ContextVar("convention", default=Convention())  # noqa: B039


class Base(float):
    """A number that a reader has already put in base units."""

    __slots__ = ()


@dataclass(frozen=True)
class Measure:
    """A quantity whose bare numbers are in `us` or `si`. `most` is in base units."""

    us: str
    si: str
    sign: Literal["any", "positive", "non-negative"] = "any"
    most: float = _LARGEST
    too_large: str = "Check the number and its unit."

    @cached_property
    def _factors(self) -> tuple[float, float]:
        return unit_named(self.us).factor, unit_named(self.si).factor

    @cached_property
    def _base_unit(self) -> str:
        return unit_named(self.us).dimension.base_unit

    def validate(self, given: Any) -> float:
        if type(given) is Base:
            value = float(given)
            given = (
                f"{value:g} {self._base_unit}".strip() if value <= 0 or value > self.most else given
            )
        elif isinstance(given, str | int | float) and not isinstance(given, bool):
            value = self._convert(given)
        else:
            example = f"12 {self.us}".strip()
            raise ValueError(f"A number is needed. Write one, as in '{example}'.")
        if self.sign == "positive" and value < _SMALLEST:
            raise ValueError(f"'{given}' must be more than zero. Correct it, or leave it out.")
        if self.sign == "non-negative" and value < 0:
            raise ValueError(f"'{given}' cannot be negative. Correct it, or leave it out.")
        if not abs(value) <= self.most:
            raise ValueError(f"'{given}' is too large. {self.too_large}")
        return value

    def plain(self, column: list[Any]) -> list[float] | None:
        """A short cut for a column of sound numbers with no units; None if it holds any other."""
        text, (si, sanitary) = bulk.joined(column), CONVENTION.get()
        if text is None and set(map(type, column)) == {Base}:
            values = list(map(float, column))
        elif text and "_" not in text and not (sanitary and self.us == "cfs"):
            try:
                values = list(map(float, column))
            except ValueError:
                return None
            if (factor := self._factors[si]) != 1:
                values = [value * factor for value in values]
        else:
            return None
        try:
            for extreme in (min(values), max(values)):
                self.validate(Base(extreme))
        except ValueError:
            return None
        return values if math.isfinite(sum(values)) else None

    def _convert(self, given: str | float) -> float:
        si, sanitary = CONVENTION.get()
        bare: str | None = self.si if si else self.us
        if sanitary and self.us == "cfs":
            return parse_quantity(
                str(given), self.written_in(CONVENTION.get()), None, commas_group=not si
            )
        try:
            value = float(given)
            if value - value == 0 and "_" not in str(given):
                return value * self._factors[si]
        except (ValueError, OverflowError):
            pass
        return parse_quantity(str(given), bare or "", bare, commas_group=not si)

    def written_in(self, convention: Convention) -> str:
        """The unit that a site file of a convention gives this in."""
        if convention.sanitary and self.us == "cfs":
            return "L/s" if convention.si else "gpm"
        return self.si if convention.si else self.us

    def _dump(self, value: float, info: core_schema.SerializationInfo) -> str | float:
        """With its unit; or, given a `Convention` as context, as a site file would have it."""
        if not isinstance(info.context, Convention):
            return f"{value!r} {self._base_unit}".strip()
        unit = self.written_in(info.context)
        rounded = float(f"{value / unit_named(unit).factor:.12g}")
        number = int(rounded) if rounded.is_integer() else rounded
        return number if unit in (self.us, self.si) else f"{number} {unit}"

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        dump = core_schema.plain_serializer_function_ser_schema(self._dump, info_arg=True)
        own = core_schema.no_info_plain_validator_function(self.validate, serialization=dump)
        if (limits := handler(source)) == core_schema.float_schema():
            return own
        return core_schema.chain_schema([own, limits], serialization=dump)  # in base units

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return {"type": ["number", "string"]}


TEXT_SCHEMA = core_schema.str_schema(
    min_length=1, strip_whitespace=True, coerce_numbers_to_str=True
)


class Typed:
    """Text exactly as typed. A number from Python is taken as its digits."""

    def plain(self, column: list[Any]) -> list[str] | None:
        """A short cut for a column of text that needs no change; None if it holds any other."""
        tidy = (bulk.joined(column) or "\0").isprintable() and all(column)
        return texts if tidy and (texts := list(map(str.strip, column))) == column else None

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        if (limits := handler(source)) == core_schema.str_schema():
            return TEXT_SCHEMA.copy()
        return core_schema.chain_schema([TEXT_SCHEMA.copy(), limits])

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return {"type": ["string", "number", "boolean"]}  # as an editor sees `10` and `no`


def keyword(value: Any) -> Any:
    """A choice as the models spell it: `Force Main` is `force_main`."""
    if isinstance(value, str) and not (value.islower() and value.isidentifier()):
        return "_".join(value.lower().replace("-", " ").split())
    return value


Keyword = BeforeValidator(keyword)
Text = Annotated[str, Typed()]

_LENGTH = Measure("ft", "m")
_FLOW = Measure("cfs", "m3/s", "non-negative")
_PLAIN = Measure("", "", "non-negative")

Elevation = Annotated[float, _LENGTH]
Length = Annotated[float, replace(_LENGTH, sign="positive")]
Distance = Annotated[float, replace(_LENGTH, sign="non-negative")]
Diameter = Annotated[float, Measure("in", "mm", "positive")]
Area = Annotated[float, Measure("acre", "ha", "non-negative")]
FloorArea = Annotated[float, Measure("ft2", "m2", "non-negative")]
Flow = Annotated[float, _FLOW]
Amount = Annotated[float, _PLAIN]
Factor = Annotated[float, replace(_PLAIN, sign="positive")]
Fraction = Annotated[float, replace(_PLAIN, most=1, too_large="Write 0 to 1, or add '%'.")]
Roughness = Annotated[float, Measure("", "", "positive", 1, "Manning's n is such as 0.013.")]
HazenWilliams = Annotated[float, Measure("", "", "positive", 200, "C is such as 120.")]
Slope = Annotated[
    float, Measure("ft/ft", "m/m", most=1, too_large="A bare slope is a ratio: add '%' if meant.")
]
AnySlope = Annotated[float, Measure("ft/ft", "m/m")]
Angle = Annotated[float, Measure("deg", "deg", most=180, too_large="An angle is up to 180 deg.")]
Minutes = Annotated[float, Measure("min", "min", "non-negative")]
Duration = Annotated[float, Measure("min", "min", "positive")]
Intensity = Annotated[float, Measure("in/h", "mm/h", "non-negative")]
Small = Annotated[float, Measure("in", "mm", "non-negative")]
THINNEST_WALL = 0.04 / 12  # ft; anything less is a thickness in feet or metres without its unit


def _wall(thickness: float) -> float:
    if 0 < thickness < THINNEST_WALL:
        raise ValueError("It is too thin: a bare thickness is in inches (or mm). Add its unit.")
    return thickness


Wall = Annotated[Small, AfterValidator(_wall)]
Grain = Annotated[float, Measure("mm", "mm", "positive")]
Velocity = Annotated[float, Measure("ft/s", "m/s", "non-negative")]
Weight = Annotated[float, Measure("lb", "kg", "positive")]
Opening = Annotated[float, Measure("ft2", "m2", "positive")]


def _horizontal_part(value: Any) -> Any:
    return (
        re.sub(r"\s*H?\s*:\s*1\s*V?\s*$", "", value, flags=re.I)
        if isinstance(value, str)
        else value
    )


# Horizontal to one vertical: `2` or `2:1`.
SideSlope = Annotated[float, _PLAIN, BeforeValidator(_horizontal_part)]


def synonyms(**names: str) -> BeforeValidator:
    """As `Keyword`, with other names for some of the choices."""
    return BeforeValidator(
        lambda value: names.get(word, word) if isinstance(word := keyword(value), str) else value
    )


Status = Annotated[Literal["existing", "proposed"], synonyms(new="proposed")]


def parts_of(info: FieldInfo) -> list[Any]:
    """A field's type and annotations, unwrapped as far as any list."""
    parts = [info.annotation, *info.metadata]
    for part in parts:
        if get_origin(part) not in (tuple, list, dict, Literal):
            parts += get_args(part)
    return parts


def measure_of(info: FieldInfo) -> Measure | None:
    return next((part for part in parts_of(info) if isinstance(part, Measure)), None)


def about(description: str, alias: str | None = None, most: int | None = None) -> Any:
    """An optional field. The description feeds the JSON Schema, the docs and the facts.

    A list may have up to `most` entries.
    """
    return Field(None, description=description, alias=alias, max_length=most)


def _as_text(value: Any) -> Any:
    return ("yes" if value else "no") if isinstance(value, bool) else value


class Own(dict[str, str]):
    """A row's own values, which a reader has already made trimmed text without blanks."""

    __slots__ = ()


def _without_blanks(values: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    if type(values) is Own:
        return dict(values)
    if not isinstance(values, dict):
        return validate(values)
    return validate(
        {key: value for key, value in values.items() if value not in (None, "")} or None
    )


Setting = Annotated[Text, BeforeValidator(_as_text)]


class Element(Record):
    """Something that has a place in a file."""

    location: SkipJsonSchema[str] = Field("", alias=LOCATION_KEY, exclude=True, repr=False)
    extra: Annotated[dict[Text, Setting] | None, WrapValidator(_without_blanks)] = about(
        "Your own values, such as `{street: Main St}`. A ruleset reads those in its `fields`."
    )

    @property
    def noun(self) -> str:
        """What messages and results call it, such as `pipe`."""
        return type(self).__name__.lower()
