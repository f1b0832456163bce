"""Small map layers, written as GIS programs write them."""

import zipfile

import numpy as np
import shapely
from pyogrio import raw

STATE_PLANE = "EPSG:2230"  # in US survey feet
UTM = "EPSG:32611"  # in metres
EAST, NORTH = 6_200_000, 2_100_000


def line(*offsets):
    return shapely.LineString([(EAST + x, NORTH + y, *z) for x, y, *z in offsets])


def point(x, y):
    return shapely.Point(EAST + x, NORTH + y)


def write_layer(path, shapes, crs=STATE_PLANE, layer=None, encoding=None, **fields):
    kinds = {shape.geom_type + " Z" * shape.has_z for shape in shapes if shape}
    raw.write(
        path,
        shapely.to_wkb(np.array(shapes, dtype=object)),
        [
            np.array(values, object if isinstance(values[0], str) else None)
            for values in fields.values()
        ],
        list(fields),
        layer=layer,
        crs=crs,
        encoding=encoding,
        geometry_type=kinds.pop() if len(kinds) == 1 else "Unknown",
    )
    return path


def write_pipes(path, **more):
    """P1 is 300 by 400, and so 500 long. P2 is 200 long."""
    fields = {"id": ["P1", "P2"], "diameter": [8, 10], "inv_up": [104, 101.5], "inv_dn": [102, 100]}
    shapes = [line((0, 0), (300, 400)), line((300, 400), (500, 400))]
    return write_layer(path, **{"shapes": shapes} | fields | more)


def write_manholes(path, **more):
    shapes = [point(0, 0), point(300, 400), point(500, 400)]
    return write_layer(path, shapes, **{"id": ["A", "B", "C"], "rim": [112, 111, 110]} | more)


def zipped(path, *files, folder=""):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in files:
            archive.write(file, folder + file.name)
    return path
