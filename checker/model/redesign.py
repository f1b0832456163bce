"""What a redesign may choose from, and what it costs."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from checker.model.fields import Amount, Diameter, Distance, Keyword, about
from checker_common.validation import Record
from criteria.schema import as_list

_MOST_SIZES = 100
_Value = Annotated[Literal["diameter", "slope", "invert_up", "invert_down"], Keyword]
Fixed = Annotated[
    tuple[_Value, ...], BeforeValidator(as_list, json_schema_input_type=_Value | list[_Value])
]


class Prices(Record):
    """Unit prices, in any currency, for a foot (a metre)."""

    pipe: tuple[tuple[Diameter, Amount], ...] = Field(
        min_length=1,
        max_length=_MOST_SIZES,
        description="Pairs of [size, price for a unit of length].",
    )
    trench: Amount = Field(0.0, description="For a unit of length and of mean depth.")
    manhole: Amount = Field(0.0, description="For a unit of a structure's depth.")

    def of(self, size: float) -> float | None:
        return next((price for known, price in self.pipe if abs(known - size) < 1e-6), None)

    @model_validator(mode="after")
    def _each_size_once(self) -> Self:
        if len({round(size, 6) for size, _ in self.pipe}) < len(self.pipe):
            raise ValueError("A size has two prices. Keep one.")
        return self


class RedesignSettings(Record):
    """Settings for the `redesign` command."""

    sizes: tuple[Diameter, ...] | None = about(
        "The sizes to choose from; if not given, those with prices, or else the standard ones.",
        most=_MOST_SIZES,
    )
    prices: Prices | None = about("Unit prices.")
    min_cover: Distance | None = about("The least cover to leave, beyond what the rules ask.")

    @model_validator(mode="after")
    def _sizes_have_prices(self) -> Self:
        if self.sizes == ():
            raise ValueError("'sizes' is empty. List the sizes, or remove it.")
        for at, size in enumerate(self.sizes or (), 1):
            if self.prices and self.prices.of(size) is None:
                raise ValueError(
                    f"Size number {at} in 'sizes' has no price. Add it to 'prices', or remove it."
                )
        return self
