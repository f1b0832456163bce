"""A Hydraflow line: a pipe, with the structure and the catchment at its upstream end."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from checker.hydraulics.sections import Sections
from checker.model.fields import Base
from checker.readers.draft import Entry
from checker.readers.hydraflow.text import Block
from checker_common.problems import Problem
from checker_common.units import METRE

_SHAPES = {"cir": "circle", "box": "box", "ell": "ellipse"}
MANHOLE = 0
# The types of junction that take water from the surface. The fourth has only a capacity.
INLETS = {1: "curb", 2: "grate", 3: "combination", 4: None, 5: "curb", 6: "grate"}
DROP_INLETS = (5, 6)  # in a swale, where water spreads to both sides
_NEAR_DATUM = 10  # ft
_NARROWEST_STRUCTURE = 0.5  # ft


@dataclass(eq=False)
class Line:
    """Zero stands for a value that is not given. `size_unit` is the feet in a unit of its rise."""

    block: Block
    si: bool
    size_unit: float = 1
    id: str = ""
    node: str = ""
    below: "Line | None" = None
    faults: dict[tuple[Problem, str], None] = field(default_factory=dict)

    @property
    def foot(self) -> float:
        """The feet in the file's unit of length."""
        return METRE if self.si else 1

    def fault(self, message: str, label: str, key: str) -> None:
        """`key` is the field of the site that is unknown because of it."""
        self.faults[Problem(message, "Correct it in Hydraflow.", self.block.where(label)), key] = (
            None
        )

    def value(self, label: str, key: str, factor: float = 1) -> Base | None:
        try:
            return Base(self.block.numbers(label, 1)[0] * factor) or None
        except ValueError as error:
            self.fault(str(error), label, key)
            return None

    def length(self, label: str, key: str) -> Base | None:
        return self.value(label, key, self.foot)

    @cached_property
    def places(self) -> tuple[Entry, Entry]:
        """Of its upstream and downstream ends. A line that is not drawn has both at one place."""
        ends = []
        for label in ("X,Y Coord Up", "X,Y Coord Dn"):
            try:
                x, y = self.block.numbers(label, 2)
            except ValueError as error:
                self.fault(str(error), label, "x")
                return {}, {}
            ends.append({"x": Base(x * self.foot), "y": Base(y * self.foot)})
        return (ends[0], ends[1]) if ends[0] != ends[1] else ({}, {})

    @cached_property
    def inverts(self) -> tuple[Base | None, Base | None]:
        """Upstream first. One zero is a level if the other end is near the datum."""
        up = self.length("Invert Elev Up", "invert_up")
        down = self.length("Invert Elev Dn", "invert_down")
        unread = any(key.startswith("invert") for _, key in self.faults)
        if not unread and 0 < abs(up or down or 0) <= _NEAR_DATUM:
            return up or Base(0), down or Base(0)
        return up, down

    @cached_property
    def section(self) -> Entry:
        named = self.block.text("Line Type")
        if (shape := _SHAPES.get(named[:3].lower())) is None:
            self.fault(f"Line Type: '{named}' is not known.", "Line Type", "shape")
            return {}
        round_ = shape == "circle"
        rise = self.value("Rise", "diameter" if round_ else "height", self.size_unit)
        span = self.value("Span", "diameter" if round_ else "width", self.size_unit)
        if not round_:
            return {"shape": shape, "height": rise, "width": span}
        if rise and span and not math.isclose(rise, span, rel_tol=0.01):
            self.fault("It is circular, but its rise and span differ.", "Span", "diameter")
        return {"diameter": rise}

    @property
    def height(self) -> float | None:
        return self.section.get("diameter") or self.section.get("height")

    @cached_property
    def barrels(self) -> float:
        return float(self.value("No. Barrels", "barrels") or 1)

    def pipe(self, end: str) -> Entry:
        up, down = self.inverts
        entry: Entry = {
            "id": self.id,
            "from": self.node,
            "to": end,
            "n": self.value("N-Value", "n"),
            "length": self.length("Line Length", "length"),
            "invert_up": up,
            "invert_down": down,
            "barrels": None if self.barrels == 1 else self.barrels,
        }
        if self.below and not (self.places[0] and self.below.places[0]):
            entry["angle"] = Base(math.remainder(self.value("Deflection Angle", "angle") or 0, 360))
        return entry | self.section

    @cached_property
    def junction_type(self) -> float:
        return self.value("Junction Type", "kind") or MANHOLE

    def structure(self) -> Entry:
        entry: Entry = {"id": self.node, "rim": self.length("Ground / Rim Elev Up", "rim")}
        size = self.length("Structure Length", "length")
        if size and size >= _NARROWEST_STRUCTURE:
            is_round = self.block.text("Structure Shape").lower().startswith("cir")
            entry["diameter" if is_round else "length"] = size
        if self.junction_type in INLETS:
            entry |= {
                "kind": "catch_basin",
                "sump": bool(self.value("Inlet Sag", "sump")),
                "gutter": None if self.junction_type in DROP_INLETS else self._gutter(),
                "opening": self._opening(INLETS[int(self.junction_type)]),
            }
        return entry | self.places[0]

    def _gutter(self) -> Entry | None:
        width = self.length("Gutter Width", "gutter")
        street, gutter = (self.value(f"Inlet Cross Slope {x}", "gutter") for x in ("Sx", "Sw"))
        steeper = width and street and gutter and gutter > street
        return _filled(
            slope=self.value("Gutter Slope", "gutter"),
            cross_slope=street,
            n=self.value("Gutter N-Value", "gutter"),
            width=width,
            # HEC-22, 5.3.2.2: a = W (Sw - Sx)
            depression=Base(width * (gutter - street))
            if steeper and width and street and gutter
            else None,
        )

    def _small(self, label: str, least: float) -> Base | None:
        """A size in inches or millimetres, unless it is under the `least` that those could give."""
        if (size := self.value(label, "opening")) is None:
            return None
        return Base(size * self.foot * (1 if size < least else 1 / 1000 if self.si else 1 / 12))

    def _opening(self, type_: str | None) -> Entry | None:
        sizes: Entry = {}
        if type_ in ("curb", "combination"):
            sizes["length"] = self.length("Inlet Length", "opening")
            sizes["height"] = self._small("Inlet throat height", 2)
        if type_ in ("grate", "combination"):
            key = "length" if type_ == "grate" else "grate_length"
            sizes[key] = self.length("Grate Length", "opening")
            sizes["width"] = self.length("Grate Width", "opening")
            sizes["area"] = self.value("Grate Opening Area", "opening", self.foot**2)
        if type_ is None:
            sizes["capacity"] = self.value("Known Capacity", "opening", self.foot**3)
        depression = self._small("Local Inlet Depression", 1 if self.si else 0)
        return _filled(type=type_, **sizes, depression=depression)

    @cached_property
    def known_flow(self) -> float:
        return self.value("Known Q", "flow", self.foot**3) or 0

    @property
    def acre(self) -> float:
        """The square feet in the file's unit of area."""
        return 10_000 * METRE**2 if self.si else 43_560

    @cached_property
    def subareas(self) -> list[float]:
        return [self.value(f"Sub Drainage Area {at}", "area", self.acre) or 0 for at in (1, 2, 3)]

    def catchment(self, coefficients: list[float]) -> Entry | None:
        """The area and C that Hydraflow has summed, or else those of its three parts."""
        area, c = (
            self.value("Drainage Area", "area", self.acre),
            self.value("Runoff Coeff.", "runoff_coefficient"),
        )
        parts = self.subareas
        if area is None and sum(parts) > 0:
            area = Base(sum(parts))
            c = Base(np.dot(parts, coefficients) / area) or None
        if area is None:
            return None
        time = self.value("Inlet Time", "inlet_time", 60)
        return {"node": self.node, "area": area, "runoff_coefficient": c, "inlet_time": time}

    def stored_flow(self) -> float | None:
        """The file keeps no flow, but it keeps the velocity and the level at each end."""
        level, velocity = self.length("HGL Up", ""), self.length("Velocity Up", "")
        invert, height = self.inverts[0], self.height
        width = self.section.get("diameter") or self.section.get("width")
        if not (level and velocity and height and width) or invert is None or level <= invert:
            return None
        if min(height, width) < 0:
            return None
        shape = self.section.get("shape", "circle")
        if shape == "ellipse":  # Programs differ on its area.
            return None
        outline = Sections.of(*(np.array([item]) for item in (shape, width, height, 0.0)))
        return float(outline.at(np.array([level - invert])).area[0]) * velocity * self.barrels


def _filled(**values: object) -> Entry | None:
    return {key: value for key, value in values.items() if value is not None} or None
