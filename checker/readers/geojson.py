"""GeoJSON layers."""

import json
import re
from pathlib import Path
from typing import Any

from checker.readers.draft import MAX_ELEMENTS, Draft, too_many
from checker.readers.maps.coordinates import DEGREES, UNKNOWN, WEB_MERCATOR, System
from checker.readers.maps.layer import Figure, Layer, figure_of
from checker_common.problems import InputError, Problem
from checker_common.textfile import read_text

MAX_CELLS = 30_000_000  # features times fields, since each feature may bring fields of its own


def read_geojson(path: Path, draft: Draft) -> list[Layer]:
    """A layer for each kind of feature."""
    try:
        layer = json.loads(read_text(path, str(path), draft.notes))
    except (ValueError, RecursionError) as error:
        where = f"{path}:{getattr(error, 'lineno', 1)}"
        other = "a number is too long" if isinstance(error, ValueError) else "it nests too deeply"
        message = f"This is not valid JSON ({getattr(error, 'msg', other)})."
        raise InputError(Problem(message, "Export it again.", where)) from None
    features = layer.get("features") if isinstance(layer, dict) else None
    if not isinstance(features, list) or not all(isinstance(item, dict) for item in features):
        raise InputError(
            Problem("This is not a GeoJSON layer of features.", "Export it again.", str(path))
        )
    if len(features) > MAX_ELEMENTS:
        raise too_many("features", str(path))
    if _is_cut_short(layer):
        draft.notices.append(
            f"{path.name} says that its server sent only some of the features, so pipes or loads"
            " may be missing. Download the whole layer."
        )
    records = [
        item if isinstance(item := each.get("properties"), dict) else {} for each in features
    ]
    keys = list(dict.fromkeys(key for record in records for key in record))
    if len(records) * len(keys) > MAX_CELLS:
        size = f"{len(records):,} features with {len(keys):,} fields"
        message = f"The layer's {size} make more than {MAX_CELLS:,} cells."
        raise InputError(Problem(message, "Export only the fields that are needed.", str(path)))
    return Layer(
        path.name,
        str(path),
        _system(layer.get("crs")),
        keys,
        [[_plain(record.get(key)) for key in keys] for record in records],
        [_figure(feature.get("geometry")) for feature in features],
        range(1, len(features) + 1),
        _epsg(layer.get("crs")),
    ).by_kind()


def _is_cut_short(layer: dict[str, Any]) -> bool:
    """As an ArcGIS server marks it, in either of two places, or a WFS server."""
    marks = (layer, layer.get("properties"))
    matched = layer.get("numberMatched")
    return (isinstance(matched, int) and matched > len(layer["features"])) or any(
        isinstance(item, dict) and item.get("exceededTransferLimit") for item in marks
    )


def _system(stated: Any) -> System:
    """GeoJSON names a coordinate system only by its number, which does not tell a grid's unit."""
    words = set(re.findall(r"\w+", json.dumps(stated or "CRS84")))
    if words & {"CRS84", "4326", "4269"}:
        return DEGREES
    return WEB_MERCATOR if words & {"3857", "900913", "102100"} else UNKNOWN


def _epsg(stated: Any) -> str | None:
    found = re.search(r"EPSG(?::[\d.]*:|:|/0/)(\d{4,6})\b", json.dumps(stated), re.I)
    return f"EPSG:{found[1]}" if found else None


def _plain(value: Any) -> Any:
    return json.dumps(value) if isinstance(value, list | dict) else value


def _figure(geometry: Any) -> Figure:
    try:
        if "Polygon" in geometry["type"]:
            return Figure("area")
        points = geometry["coordinates"]
        kind, parts = {
            "Point": ("point", [[points]]),
            "MultiPoint": ("point", [points]),
            "LineString": ("line", [points]),
            "MultiLineString": ("line", points),
        }[geometry["type"]]
        return figure_of(kind, parts)
    except (TypeError, KeyError, IndexError, ValueError, OverflowError):
        return Figure()
