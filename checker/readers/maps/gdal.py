"""Reading one layer with GDAL, from a copy in a folder of ours."""

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from checker.readers.draft import MAX_ELEMENTS, too_many
from checker.readers.maps.coordinates import name_of, system_of
from checker.readers.maps.layer import FARTHEST, Figure, Layer, Vertex, figure_of
from checker.readers.maps.shapefile import whole_names
from checker_common.problems import InputError, Problem

# By shapely's number for each type of geometry.
_KINDS = {0: "point", 4: "point", 1: "line", 2: "line", 5: "line", 3: "area", 6: "area"}


def require(place: str) -> None:
    try:
        import pyogrio  # noqa: F401
    except ImportError:
        message = "Shapefiles and GeoPackages need the extra 'gis', which is not installed."
        hint = 'Install check-design[gis]: in its folder, run pip install ".[gis]".'
        hint += " Or export the layers as GeoJSON."
        raise InputError(Problem(message, hint, place)) from None


def describe(copy: Path, table: str | None, place: str) -> dict[str, Any]:
    import pyogrio

    info: dict[str, Any] = _call(place, [], pyogrio.read_info, copy, layer=table)
    return info


def read_layer(
    copy: Path, table: str | None, title: str, place: str, wkt: str, notices: list[str]
) -> Layer:
    """`table` names a GeoPackage's layer."""
    from pyogrio import raw

    said: list[str] = []
    options = {"return_fids": True, "datetime_as_string": True, "max_features": MAX_ELEMENTS + 1}
    meta, numbers, shapes, arrays = _call(place, said, raw.read, copy, layer=table, **options)
    if len(numbers) > MAX_ELEMENTS:
        raise too_many("features", place)
    fields, columns = list(map(str, meta["fields"])), list(map(_values, arrays))
    key = table and describe(copy, table, place)["fid_column"]
    if key and key not in fields:
        fields, columns = [*fields, key], [*columns, numbers.tolist()]
    rows = list(map(list, zip(*columns, strict=True))) if columns else [[] for _ in numbers]
    if table is None:
        filled = [next((cell for cell in column if cell is not None), None) for column in columns]
        fields = whole_names(fields, filled)
    figures = [Figure()] * len(rows) if shapes is None else _figures(shapes)
    notices += [f"In {title}: {words}" for words in said if "Measured (M)" not in words][:1]
    numbered = (numbers + (table is None)).tolist()  # a shapefile counts from zero
    return Layer(title, place, system_of(wkt), fields, rows, figures, numbered, name_of(wkt))


def _call(place: str, said: list[str], function: Any, copy: Path, **options: Any) -> Any:
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            result = function(copy, **options)
    except Exception as error:  # GDAL's errors come as several unrelated classes
        message = f"The layer cannot be read ({str(error).replace(str(copy), 'the file')})."
        raise InputError(Problem(message, "Export it again.", place)) from None
    said += [str(item.message).replace(str(copy), "the file") for item in caught]
    return result


def _values(array: np.ndarray) -> list[Any]:
    if array.dtype == np.float32:
        array = array.astype(str).astype(float)  # 0.013 stays 0.013
    values = array.tolist()
    if array.dtype.kind == "f":
        return [value if value == value else None for value in values]
    return [value if isinstance(value, str | int | float) else None for value in values]


def _figures(wkb: np.ndarray) -> list[Figure]:
    import shapely

    with np.errstate(invalid="ignore"):
        shapes = shapely.from_wkb(wkb, on_invalid="ignore")
    kinds = [_KINDS.get(code, "") for code in shapely.get_type_id(shapes).tolist()]
    drawn = np.where(np.isin(kinds, ("point", "line")), shapes, np.array(None))
    parts, owners = shapely.get_parts(drawn, return_index=True)
    deep = bool(shapely.has_z(parts).any())
    array = shapely.get_coordinates(parts, include_z=deep)
    vertices = list(zip(*array.T.tolist(), strict=True))
    stops = shapely.get_num_coordinates(parts).cumsum().tolist()
    pieces = list(map(vertices.__getitem__, map(slice, [0, *stops], stops)))
    whole = np.array_equal(owners, np.arange(len(kinds))) and all(pieces)
    if whole and not deep and (np.abs(array).sum(axis=1) < FARTHEST).all():
        return list(map(Figure, kinds, pieces))  # the usual layer needs no more
    grouped: list[list[Sequence[Vertex]]] = [[] for _ in kinds]
    for owner, piece in zip(owners.tolist(), pieces, strict=True):
        grouped[owner].append(piece)
    return [
        Figure(kind) if kind == "area" else figure_of(kind, own)
        for kind, own in zip(kinds, grouped, strict=True)
    ]
