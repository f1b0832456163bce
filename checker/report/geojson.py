"""The findings as a GeoJSON layer, in the coordinates of the files that were checked."""

import json
import re
from collections.abc import Callable

from checker.readers.maps.coordinates import on_globe
from checker.report.phrasing import Phrasing
from checker.report.summary import every_summary, one_line
from checker.result import ElementRef, Place2D, Result, Row

_GRID = re.compile(r"(?:PROJCS|PROJCRS|COMPD_CS|COMPOUNDCRS)\[")
_UNPLACED = "It has no x and y, so it cannot be placed."


def _as_given(result: Result, sketched: bool) -> Callable[[Place2D], list[float]]:
    """Undoes what was done to a place when it was read."""
    origin = result.site.origin
    if (near := origin.globe) and sketched:
        return lambda place: [round(x, 8) for x in on_globe(place, near)]
    scale = 1 / origin.map_unit if origin.map_unit else result.details.foot
    return lambda place: [round(x * scale, 4) for x in place]


def _geometries(result: Result) -> Callable[[ElementRef], Row | None]:
    nodes, origin = result.details.nodes, result.site.origin
    drawn = {node.id: node.sketch for node in nodes if node.sketch}
    places = drawn if drawn and (origin.on_grid or origin.globe) else result.details.places()
    sketched = bool(drawn) and places == drawn
    given, conduits = _as_given(result, sketched), {x.id: x for x in result.site.conduits}
    if origin.unscaled and not places:
        places, given, sketched = origin.unscaled, list, True

    def geometry(element: ElementRef) -> Row | None:
        if element.kind == "node" and element.id in places:
            return {"type": "Point", "coordinates": given(places[element.id])}
        if element.kind not in ("pipe", "channel") or element.id not in conduits:
            return None
        item = conduits[element.id]
        if item.from_node not in places or item.to_node not in places:
            return None
        between = item.vertices if origin.on_grid or not sketched else None
        line = result.details.route(places[item.from_node], between, places[item.to_node])
        return {"type": "LineString", "coordinates": list(map(given, line))}

    return geometry


def _crs(result: Result) -> str:
    """The member of GeoJSON's 2008 specification, by which GIS programs still tell a grid."""
    name = result.site.origin.crs or ""
    if name.startswith("EPSG:"):
        name = f"urn:ogc:def:crs:EPSG::{name.removeprefix('EPSG:')}"
    elif not _GRID.match(name):
        return ""
    return f'"crs": {json.dumps({"type": "name", "properties": {"name": name}})}, '


def render_geojson(result: Result) -> bytes:
    geometry, phrasing = _geometries(result), Phrasing(result)
    titles = {(rule.rule, rule.citation): rule.title for rule in every_summary(result)}
    features = []
    for number, item in enumerate(result.findings, 1):
        shape = geometry(item.element)
        properties = {
            "number": number,
            "outcome": item.outcome,
            "severity": item.severity,
            "rule": item.rule,
            "title": titles[item.rule, item.citation],
            "kind": item.element.kind,
            "id": item.element.id,
            "scenario": item.scenario,
            "message": phrasing.message(item),
            **{name: getattr(item, name) for name in ("value", "limit", "unit", "fix", "waiver")},
            "citation": str(item.citation),
            "remark": None if shape else _UNPLACED,
        }
        clean = {key: one_line(x) if isinstance(x, str) else x for key, x in properties.items()}
        features.append(json.dumps({"type": "Feature", "geometry": shape, "properties": clean}))
    head = f'{{"type": "FeatureCollection", "name": "findings", {_crs(result)}"features": [\n'
    return (head + ",\n".join(features) + "\n]}\n").encode()
