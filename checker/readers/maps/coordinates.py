"""Coordinate systems, as far as they bear on lengths."""

import math
import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from checker.readers.sheet import Path2D

_FOOT = 0.3048  # m
_EQUATOR = 6378137 / _FOOT  # ft, the WGS 84 radius
_ECCENTRICITY_SQUARED = 0.00669438
_UNIT = re.compile(
    r'\b(?:LENGTH|ANGLE)?UNIT\s*[\[(]\s*"([^"]*)"\s*,\s*(\d*\.?\d+(?:e[-+]?\d+)?)', re.I
)
_METHOD = re.compile(r'\b(?:PROJECTION|METHOD)\s*[\[(]\s*"([^"]*)"', re.I)
_WEB = re.compile(r"(?:pseudo|web).?mercator|auxiliary.?sphere|popular.?visuali", re.I)
_STRETCHED = re.compile(r"mercator|equirect|equidistant.cyl|plate.carr|miller|robinson", re.I)


class System(NamedTuple):
    """`feet` is the length of a grid's unit. `name` is for messages."""

    kind: Literal["grid", "degrees", "web", "unknown"]
    name: str
    feet: float = 1.0

    @property
    def units(self) -> str | None:
        """The site's units that a grid suggests."""
        near = {"us": 1.0, "si": 1 / _FOOT} if self.kind == "grid" else {}
        return next((key for key, feet in near.items() if abs(self.feet / feet - 1) < 1e-4), None)


UNKNOWN = System("unknown", "units that it does not state")
DEGREES = System("degrees", "longitude and latitude")
WEB_MERCATOR = System("web", "web Mercator")


def system_of(wkt: str) -> System:
    """From a coordinate system's well-known text, in either version.

    >>> system_of('PROJCS["a",GEOGCS["b",UNIT["Degree",0.01745]],UNIT["Foot",0.3048]]')
    System(kind='grid', name='feet', feet=1.0)
    """
    plan = re.split(r"\b(?:VERT_?CS|VERTCRS|TARGETCRS)\b", wkt, flags=re.I)[0]
    units = _UNIT.findall(plan)
    if not re.search(r"\b(?:PROJCS|PROJCRS|LOCAL_CS|ENGCRS)\b", plan, re.I):
        degrees = any(math.isclose(float(size), math.pi / 180, rel_tol=1e-3) for _, size in units)
        return DEGREES if degrees else UNKNOWN
    if not units or re.search("undefined|unknown", plan[:40] * ("PROJC" not in plan.upper()), re.I):
        return UNKNOWN
    name, metres = units[-1][0], float(units[-1][1])
    if _WEB.search(plan) and metres == 1:
        return WEB_MERCATOR
    if any(map(_STRETCHED.match, _METHOD.findall(plan))):
        return System("unknown", "a projection that is not true to length")
    if not 1e-3 <= metres <= 1e4 or re.search("degree|grad|radian", name, re.I):
        return UNKNOWN
    known = {"metres": 1, "feet": _FOOT, "US survey feet": 1200 / 3937}
    name = next((key for key, size in known.items() if abs(metres / size - 1) < 5e-7), name)
    return System("grid", name, metres / _FOOT)


def name_of(wkt: str) -> str | None:
    """Its EPSG number, which ends the text; or the text itself, since Esri's files give none.

    >>> name_of('PROJCS["a",UNIT["m",1,AUTHORITY["EPSG","9001"]],AUTHORITY["EPSG","2230"]]')
    'EPSG:2230'
    >>> name_of('PROJCS["a",UNIT["m",1,AUTHORITY["EPSG","9001"]]]')[:6]
    'PROJCS'
    """
    found = re.search(r'(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]\s*$', wkt)
    return f"EPSG:{found[1]}" if found else wkt.strip() or None


def in_degrees(shapes: Sequence[Path2D]) -> list[Path2D]:
    """From web Mercator, which stretches lengths by the secant of the latitude."""
    radius = _EQUATOR * _FOOT
    return [
        [
            (math.degrees(x / radius), math.degrees(math.asin(math.tanh(y / radius))))
            for x, y in shape
        ]
        for shape in shapes
    ]


def in_feet(shapes: Sequence[Path2D], near: tuple[float, float]) -> list[Path2D]:
    """Longitude and latitude on a flat map whose origin is the whole degree `near` a point."""
    east, north = (round(degrees) for degrees in near)

    def place(longitude: float, latitude: float) -> tuple[float, float]:
        angle = math.radians(latitude)
        across = _EQUATOR / math.sqrt(1 - _ECCENTRICITY_SQUARED * math.sin(angle) ** 2)
        mean = math.sin(math.radians(latitude + north) / 2)
        along = (
            _EQUATOR * (1 - _ECCENTRICITY_SQUARED) / (1 - _ECCENTRICITY_SQUARED * mean**2) ** 1.5
        )
        turn, radius = math.radians(longitude - east), across * math.cos(angle)
        # The second term bends each parallel round the pole, which keeps angles true.
        return radius * turn, along * math.radians(
            latitude - north
        ) + radius * turn**2 / 2 * math.sin(angle)

    return [[place(*point) for point in shape] for shape in shapes]


def on_globe(place: tuple[float, float], near: tuple[float, float]) -> tuple[float, float]:
    """The longitude and latitude that `in_feet` puts at a place.

    >>> near = (-84.39, 33.75)
    >>> [round(x, 9) for x in on_globe(in_feet([[near]], near)[0][0], near)]
    [-84.39, 33.75]
    """
    (longitude, latitude), degree = near, math.radians(_EQUATOR)
    for _ in range(12):  # each step leaves about a hundredth of the error
        x, y = in_feet([[(longitude, latitude)]], near)[0][0]
        longitude += (place[0] - x) / (degree * math.cos(math.radians(latitude)))
        latitude += (place[1] - y) / degree
    return longitude, latitude
