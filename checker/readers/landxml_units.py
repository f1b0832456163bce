"""The units of a LandXML file, and its numbers in feet and seconds."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from statistics import median

from checker.model.fields import Base
from checker.readers.draft import Draft, Entry, Hints
from checker.readers.landxml_stream import Document, Tag
from checker_common.problems import WHICH_UNITS, InputError, Problem
from checker_common.units import METRE

_US_GALLON, _IMPERIAL_GALLON, _LITRE = 231 / 1728, 4.54609e-3 * METRE**3, METRE**3 / 1000
_ACRE, _DAY = 43_560, 86_400
# By the schema's names in lower case. An elevation's are 'feet' and 'miles'.
_LENGTHS = {
    "foot": 1,
    "feet": 1,
    "ussurveyfoot": 1200 / 3937 * METRE,
    "inch": 1 / 12,
    "mile": 5280,
    "miles": 5280,
    "millimeter": METRE / 1000,
    "centimeter": METRE / 100,
    "meter": METRE,
    "kilometer": METRE * 1000,
}
_AREAS = {
    "acre": _ACRE,
    "squarefoot": 1,
    "squareinch": 1 / 144,
    "squaremiles": 5280**2,
    "hectare": 10_000 * METRE**2,
    "squaremeter": METRE**2,
    "squarecentimeter": (METRE / 100) ** 2,
    "squaremillimeter": (METRE / 1000) ** 2,
}
_FLOWS = {
    "cubicfeetsecond": 1,
    "cubicfeetday": 1 / _DAY,
    "acrefeetday": _ACRE / _DAY,
    "us_gallonperminute": _US_GALLON / 60,
    "us_gallonperday": _US_GALLON / _DAY,
    "imp_gallonperminute": _IMPERIAL_GALLON / 60,
    "imp_gallonperday": _IMPERIAL_GALLON / _DAY,
    "cubicmetersecond": METRE**3,
    "literpersecond": _LITRE,
    "litersecond": _LITRE,
    "literperminute": _LITRE / 60,
    "literminute": _LITRE / 60,
}
_SMALLEST_INCHES, _SMALLEST_MILLIMETRES = 3.5, 20
EXPORT_AGAIN = "Correct it, or export again."


class Units:
    """Factors to feet and seconds, for the elements in `within`."""

    def __init__(self, stated: Tag, within: list[Tag], draft: Draft) -> None:
        self.stated, self._within, self._draft = stated, within, draft
        self.si = stated.name == "Metric"
        self.linear = self._factor("linearUnit") or (METRE if self.si else 1)
        self.level = self._factor("elevationUnit") or self.linear
        self.width, self.height = self._factor("widthUnit"), self._factor("heightUnit")
        self.stated_diameter = self._factor("diameterUnit")
        self.flow = _FLOWS.get(stated.get("flowUnit").lower())

    @classmethod
    def of_file(cls, document: Document, within: list[Tag], hints: Hints, draft: Draft) -> "Units":
        if not document.units and hints.units is None:
            message = "The file does not state its units."
            raise InputError(Problem(message, "Give --units.", draft.name, question=WHICH_UNITS))
        first, *others = document.units or [
            Tag("Metric" if hints.units == "si" else "Imperial", {}, 1)
        ]
        for tag in others:
            if (tag.name, tag.attributes) != (first.name, first.attributes):
                message = f"The file states other units here than on line {first.line}."
                hint = "Export each part to a file of its own."
                raise InputError(Problem(message, hint, f"{draft.name}:{tag.line}"))
        return cls(first, within, draft)

    def inside(self, group: Tag) -> "Units":
        """A list of pipes or of structures may state units of its own."""
        holder = group.first("Units")
        if holder is None or (own := holder.first("Metric", "Imperial")) is None:
            return self
        inherited = self.stated.attributes if own.name == self.stated.name else {}
        return Units(Tag(own.name, inherited | own.attributes, own.line), [group], self._draft)

    def _factor(self, key: str, known: dict[str, float] = _LENGTHS) -> float | None:
        name = self.stated.get(key)
        if name and name.lower() not in known:
            where = f"{self._draft.name}:{self.stated.line}"
            hint = "Export it in feet or meters."
            raise InputError(Problem(f"{key} '{name}' is not known.", hint, where))
        return known.get(name.lower())

    @cached_property
    def area(self) -> float:
        return self._factor("areaUnit", _AREAS) or self.linear**2

    @cached_property
    def intensity(self) -> float:
        """The schema has no unit for it. Inches or millimetres an hour are the only ones in use."""
        return _LENGTHS["millimeter" if self.si else "inch"] / 3600

    @cached_property
    def diameter(self) -> float:
        if self.stated_diameter:
            return self.stated_diameter
        pipes, structures = (
            [tag for item in self._within for tag in item.all(name)]
            for name in ("CircPipe", "CircStruct")
        )
        sizes = [_finite(tag.get("diameter")) for tag in pipes or structures]
        typical = median([size for size in sizes if size] or [math.inf])
        small, large, least = (
            ("millimeter", "meter", _SMALLEST_MILLIMETRES)
            if self.si
            else ("inch", "foot", _SMALLEST_INCHES)
        )
        if not (pipes or self.si):
            least = 12  # A manhole of 4 is in feet, where a pipe of 4 is in inches.
        name = small if typical >= least else large
        self._draft.notes.append(
            f"The file has no diameterUnit; by their values, sizes are taken in the {name}."
        )
        return _LENGTHS[name]


def _finite(text: str) -> float | None:
    try:
        value = float(text)
    except ValueError:
        return None
    return value if math.isfinite(value) and "_" not in text else None


@dataclass(eq=False)
class Part:
    """A Struct or a Pipe, with its network and units, and the site's `entry` that it becomes."""

    tag: Tag
    network: Tag
    units: Units
    draft: Draft
    entry: Entry = field(default_factory=dict)
    faults: list[tuple[Problem, str]] = field(default_factory=list)

    @cached_property
    def name(self) -> str:
        return self.tag.get("name") or self.tag.get("oID")

    @property
    def state(self) -> str:
        return (self.tag.get("state") or self.network.get("state")).lower()

    @property
    def location(self) -> str:
        return f"{self.draft.name}:{self.tag.line}"

    def fault(self, message: str, key: str = "", hint: str = EXPORT_AGAIN) -> None:
        """`key` is the field of the site that is unknown because of it."""
        self.faults.append((Problem(message, hint, self.location), key))

    def number(self, tag: Tag | None, attribute: str, key: str, factor: float = 1) -> Base | None:
        if tag is None or not (text := tag.get(attribute)):
            return None
        if (value := _finite(text)) is None:
            self.fault(f"{attribute}: '{text}' is not a number.", key)
            return None
        return Base(value * factor)

    def place(self, document: Document, key: str) -> complex | None:
        """Its Center as easting + i northing. The file gives the northing first."""
        if (center := self.tag.first("Center")) is None:
            return None
        try:
            words = document.coordinates(center)
        except ValueError as error:
            self.fault(f"Center: {error}", key)
            return None
        north, east = map(_finite, [*words, "", ""][:2])
        if north is not None and east is not None and max(abs(north), abs(east)) < 1e12:
            return complex(east, north) * self.units.linear
        if words:
            self.fault(f"Center: '{' '.join(words)}' is not a northing and an easting.", key)
        return None

    def add_to(self, section: str) -> None:
        if self.state == "existing":
            self.entry["status"] = "existing"
        properties = {tag.get("label"): tag.get("value") for tag in self.tag.all("Property")}
        if own := {key: said for key, said in properties.items() if key not in ("", "elevType")}:
            self.entry["extra"] = own
        self.entry = self.draft.add(section, self.entry, self.location)
        for problem, key in self.faults:
            self.draft.bad_row(problem, key, self.entry)
