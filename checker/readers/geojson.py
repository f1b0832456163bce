"""GeoJSON layers, as tables of their features' properties."""

import json
import math
from pathlib import Path
from typing import Any

from checker.readers.sheet import Path2D, Sheet
from checker_common.problems import InputError, Problem
from checker_common.textfile import read_text

_EQUATOR = 6378137 / 0.3048  # ft, the WGS 84 radius
_ECCENTRICITY_SQUARED = 0.00669438


def read_geojson(path: Path, notes: list[str]) -> list[Sheet]:
    """One sheet of the points, and one of the other features."""
    try:
        layer = json.loads(read_text(path, str(path), notes))
    except (ValueError, RecursionError) as error:
        where = f"{path}:{getattr(error, 'lineno', 1)}"
        raise InputError(
            Problem(
                f"This is not valid JSON ({getattr(error, 'msg', error)}).",
                "Export it again.",
                where,
            )
        ) from None
    features = layer.get("features") if isinstance(layer, dict) else None
    if not isinstance(features, list) or not all(isinstance(item, dict) for item in features):
        raise InputError(
            Problem("This is not a GeoJSON layer of features.", "Export it again.", str(path))
        )
    shapes = [_shape(feature.get("geometry")) for feature in features]
    points = [point for shape in shapes for point in shape]
    stated = json.dumps(layer.get("crs") or "CRS84")
    measured = bool(points) and any(name in stated for name in ("CRS84", "4326", "4269"))
    measured = measured and all(abs(x) <= 180 and abs(y) <= 90 for x, y in points)
    if measured:
        shapes = _in_feet(shapes, points[0])
    has_lines = any(len(shape) > 1 for shape in shapes) or not points
    groups = [
        [at for at, shape in enumerate(shapes) if (len(shape) == 1 or not has_lines) == is_point]
        for is_point in (False, True)
    ]
    return [_sheet(path, features, shapes, rows, measured) for rows in groups if rows]


def _sheet(
    path: Path, features: list[Any], shapes: list[Path2D], chosen: list[int], measured: bool
) -> Sheet:
    records = [
        item if isinstance(item := features[at].get("properties"), dict) else {} for at in chosen
    ]
    keys = list(dict.fromkeys(key for record in records for key in record))
    rows = [keys, *([_plain(record.get(key)) for key in keys] for record in records)]
    return Sheet(
        path.name,
        rows,
        lambda row: f"{path}, feature {chosen[row - 1] + 1}" if row else str(path),
        decimal_comma=False,
        shapes=[(), *(shapes[at] for at in chosen)],
        measured=measured,
    )


def _plain(value: Any) -> Any:
    return json.dumps(value) if isinstance(value, list | dict) else value


def _shape(geometry: Any) -> Path2D:
    """The vertices in order; none if they cannot be read."""
    try:
        kind, points = geometry["type"], geometry["coordinates"]
        parts = {
            "Point": [[points]],
            "LineString": [points],
            "MultiLineString": points,
            "MultiPoint": [points[:1]],
        }[kind]
        shape = [(float(point[0]), float(point[1])) for part in parts for point in part]
    except (TypeError, KeyError, IndexError, ValueError, OverflowError):
        return ()
    return shape if all(math.isfinite(x + y) for x, y in shape) else ()


def _in_feet(shapes: list[Path2D], near: tuple[float, float]) -> list[Path2D]:
    """Longitude and latitude on a flat map that is true near a point.

    The origin is that point's whole degree, so that two layers of one town share a map.
    """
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
