"""Units and quantities. Inside, everything is in feet, seconds, pounds and degrees."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from checker_common.problems import suggest


class Dimension(NamedTuple):
    """Exponents of the base units."""

    length: float = 0
    time: float = 0
    weight: float = 0
    angle: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        """This dimension multiplied by `other` raised to `power`."""
        return Dimension(*(round(a + b * power, 9) for a, b in zip(self, other, strict=True)))

    @property
    def base_unit(self) -> str:
        """The unit that values of this dimension are held in; empty for a plain number."""
        if self in _NAMED:
            return _NAMED[self][1]
        powers = zip(("ft", "s", "lb", "deg"), self, strict=True)
        return " ".join(f"{unit}^{power:g}" for unit, power in powers if power)

    def describe(self) -> str:
        return _NAMED[self][0] if self in _NAMED else f"a quantity in {self.base_unit}"


PLAIN = Dimension()
LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
ANGLE = Dimension(angle=1)
_WEIGHT = Dimension(weight=1)
_AREA = Dimension(length=2)
_VOLUME = Dimension(length=3)
_VELOCITY = Dimension(length=1, time=-1)
_FLOW = Dimension(length=3, time=-1)
STRESS = Dimension(length=-2, weight=1)

_NAMED = {
    PLAIN: ("a plain number", ""),
    LENGTH: ("a length", "ft"),
    TIME: ("a time", "s"),
    ANGLE: ("an angle", "deg"),
    _WEIGHT: ("a weight", "lb"),
    _AREA: ("an area", "ft2"),
    _VOLUME: ("a volume", "ft3"),
    _VELOCITY: ("a velocity", "ft/s"),
    _FLOW: ("a flow", "cfs"),
    STRESS: ("a stress", "psf"),
    Dimension(length=1, time=-2): ("an acceleration", "ft/s2"),
}


class Unit(NamedTuple):
    """`factor` base units make one of this unit."""

    factor: float
    dimension: Dimension


class QuantityError(ValueError):
    """Text that is not a usable quantity. The message ends with a hint."""


METRE = 1 / 0.3048
_GALLON = 231 / 1728  # US liquid
_LITRE = METRE**3 / 1000
_DAY = 86400
_PASCAL = 0.3048**2 / (0.45359237 * 9.80665)

_FACTORS: dict[Dimension, dict[str, float]] = {
    PLAIN: {"ratio": 1, "% percent": 0.01},
    LENGTH: {
        "ft feet foot lf '": 1,
        'in inch inches "': 1 / 12,
        "mi mile miles": 5280,
        "m meter meters metre metres": METRE,
        "cm": METRE / 100,
        "mm": METRE / 1000,
        "km": METRE * 1000,
    },
    TIME: {
        "s sec second seconds": 1,
        "min minute minutes": 60,
        "h hr hour hours": 3600,
        "d day days": _DAY,
    },
    Dimension(time=2): {"s2": 1},
    ANGLE: {"deg degree degrees °": 1, "rad": 180 / math.pi},
    _WEIGHT: {"lb lbs": 1, "ton tons": 2000, "kg": 1 / 0.45359237},
    _AREA: {
        "ft2 sf sqft": 1,
        "ac acre acres": 43560,
        "mi2": 5280**2,
        "m2": METRE**2,
        "ha hectare hectares": 1e4 * METRE**2,
        "km2": 1e6 * METRE**2,
    },
    _VOLUME: {"ft3 cf": 1, "gal gallons": _GALLON, "m3": METRE**3, "l": _LITRE},
    _VELOCITY: {"fps": 1, "gpad": _GALLON / _DAY / 43560},
    STRESS: {"psf": 1, "psi": 144, "pa": _PASCAL, "kpa": 1000 * _PASCAL},
    _FLOW: {
        "cfs": 1,
        "gpm": _GALLON / 60,
        "gpd": _GALLON / _DAY,
        "mgd": 1e6 * _GALLON / _DAY,
        "cms": METRE**3,
        "lps": _LITRE,
        "mld": 1e6 * _LITRE / _DAY,
        "gpcd": _GALLON / _DAY,
        "lpd lpcd": _LITRE / _DAY,
    },
}
_SIMPLE = {
    name: Unit(factor, dimension)
    for dimension, factors in _FACTORS.items()
    for names, factor in factors.items()
    for name in names.split()
}
# These stand only after a slash. An inch-mile is an inch of a pipe's diameter for a mile.
_DIVISORS = {
    **dict.fromkeys(("capita", "cap", "person"), Unit(1, PLAIN)),
    **dict.fromkeys(("in-mi", "in-mile", "inch-mile", "idm"), Unit(5280 / 12, _AREA)),
    "mm-km": Unit(METRE**2, _AREA),
    "cm-km": Unit(10 * METRE**2, _AREA),
}

_SI_TWINS = {
    "ft": "m",
    "in": "mm",
    "ft/ft": "m/m",
    "ft2": "m2",
    "acre": "ha",
    "ft3": "m3",
    "ft/s": "m/s",
    "fps": "m/s",
    "in/h": "mm/h",
    "cfs": "m3/s",
    "gpm": "L/s",
    "mgd": "L/s",
    "gpd": "L/d",
    "gpcd": "L/capita/d",
    "gpd/acre": "L/d/ha",
    "gpd/mi": "L/d/km",
    "gpd/in-mi": "L/d/mm-km",
    "lb": "kg",
    "gal": "m3",
    "psf": "Pa",
    "psi": "kPa",
}

# What word processors and spreadsheets put in place of the typed characters.
_TYPED = str.maketrans(
    "\u2212\u2013\u2018\u2019\u2032\u201c\u201d\u2033\u00b2\u00b3\u00ba", "--'''\"\"\"23°", "^"
)
NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"([-+]?{NUMBER})\s*(.*)", re.DOTALL)
_FEET_AND_INCHES = re.compile(r"(-?)(\d+)\s*(?:'|ft)\s*-?\s*(\d+\.?\d*)\s*(?:\"|''|in)")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(?:,\d{3})+(?![\d,])")


@lru_cache(maxsize=512)
def find_unit(name: str) -> Unit | None:
    """A unit by name, in any letter case; `a/b` divides one by another."""
    if not name:
        return Unit(1, PLAIN)
    first, *others = map(str.strip, name.translate(_TYPED).lower().split("/"))
    parts = [_SIMPLE.get(first), *(_SIMPLE.get(part) or _DIVISORS.get(part) for part in others)]
    known = [part for part in parts if part]
    if len(known) < len(parts):
        return None
    factor, dimension = known[0].factor, known[0].dimension
    for part in known[1:]:
        factor, dimension = factor / part.factor, dimension.times(part.dimension, -1)
    return Unit(factor, dimension)


def unit_named(name: str) -> Unit:
    """As `find_unit`, but an unknown name is a `QuantityError`."""
    if unit := find_unit(name):
        return unit
    hint = suggest(name, _SIMPLE, "Use a unit such as ft, in, %, gpm, cfs, m or L/s.")
    raise QuantityError(f"'{name}' is not a known unit. {hint}")


def shown_unit(name: str, si: bool) -> str:
    """The unit to print: `name`, or its metric counterpart."""
    return _SI_TWINS.get(name, name) if si else name


def split_quantity(text: str, commas_group: bool = True) -> tuple[float, str]:
    """A quantity's number and the name of its unit, which is empty for a bare number.

    Without `commas_group`, `1,200` is refused, as it may mean 1.2.

    >>> split_quantity("38.1 gpm"), split_quantity("9'-6\\"")
    ((38.1, 'gpm'), (9.5, 'ft'))
    """
    typed = text.translate(_TYPED).strip()
    if match := _FEET_AND_INCHES.fullmatch(typed):
        return (-1 if match[1] else 1) * (float(match[2]) + float(match[3]) / 12), "ft"
    if (match := _THOUSANDS.match(typed)) and (commas_group or "." in typed):
        typed = match[0].replace(",", "") + typed[match.end() :]
    match = _QUANTITY.fullmatch(typed)
    if not match or not math.isfinite(float(match[1])):
        raise QuantityError(f"'{text}' is not a finite number. Write one, such as 12 or 12.5.")
    if match[2].startswith(","):
        raise QuantityError(
            f"The comma in '{text}' is unclear. Use a point for decimals and no other separator."
        )
    return float(match[1]), match[2]


def other_notation(number: float, rest: str, wanted: Dimension) -> str:
    """What to write for a station or a gradient, given its first number and the `rest`."""
    if wanted == LENGTH and (station := re.fullmatch(r"\+\d{2,3}(?:\.\d+)?", rest)):
        return (
            f"'{number:g}{station[0]}' is a station. Write a plain distance; a pipe's length is the"
            " difference between the stations of its ends."
        )
    run = re.fullmatch(r"v? ?(?::|/|in) ?([1-9]\d{0,5}(?:\.\d+)?) ?h?", rest, re.IGNORECASE)
    if wanted == PLAIN and number == 1 and run:
        return f"Write a slope of 1 in {run[1]} as {100 / float(run[1]):.4g} %."
    return ""


def parse_quantity(
    text: str, expected: str, bare: str | None = None, commas_group: bool = True
) -> float:
    """A quantity of the same dimension as the unit `expected`, in base units.

    A bare number is in the unit `bare`; with none, it is refused unless it has no dimension.

    >>> parse_quantity("6", "ft", bare="in"), parse_quantity("0.4 %", "ft/ft")
    (0.5, 0.004)
    """
    number, name = split_quantity(text, commas_group)
    wanted = unit_named(expected).dimension
    if not name and bare is None and wanted != PLAIN:
        raise QuantityError(f"'{text}' needs its unit. Write it as in '{text} {expected}'.")
    if name and not find_unit(name) and (hint := other_notation(number, name, wanted)):
        raise QuantityError(hint)
    unit = unit_named(name or bare or "")
    if unit.dimension != wanted:
        raise QuantityError(
            f"'{text}' is {unit.dimension.describe()}, but {wanted.describe()} is needed."
            + (f" Use a unit such as {expected}." if expected else " Leave the unit out.")
        )
    return number * unit.factor
