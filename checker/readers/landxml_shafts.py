"""The structures of a LandXML file's other networks, as things that a pipe must not strike."""

from collections import defaultdict
from collections.abc import Container

import numpy as np
from shapely import STRtree, linestrings, points

from checker.model.fields import LOCATION_KEY, Base
from checker.model.utilities import SHAFT
from checker.readers.draft import Draft
from checker.readers.landxml_network import BODIES, Network, Run, Structure
from checker.readers.landxml_stream import Tag

_NEAR = 10.0  # ft from a pipe's center line
_JOINED = 0.5  # ft outside a structure
_SIZES = (0.5, 1e3)  # ft; the least and greatest width or depth that is believed
_SUMP = 10.0  # ft; the most that a sump is believed to lie below the pipes
_HAIR = 0.005  # ft; a path needs two points


def _width(item: Structure) -> float:
    """A rectangle is taken as the circle in it, since the file does not say how it is turned."""
    body, unit = item.tag.first(*BODIES), item.units.diameter
    sides = (item.number(body, name, name, unit) for name in ("diameter", "length", "width"))
    return min(filter(None, sides), default=0)


def read_shafts(runs: list[Run], ours: Network, same_kind: Container[Tag], draft: Draft) -> None:
    """Each is a utility of no length, from its floor to its rim.

    Of a network of the `same_kind`, one that our line ends in is left out, and so is one that is
    not near our pipes, since a pipe that a site file adds may end in it.
    """
    floors: dict[int, list[float]] = defaultdict(list)
    found: dict[int, tuple[Structure, Run]] = {}
    own_tags = {item.tag for item in ours.structures}
    for run in runs:
        for end, key in zip(run.ends, ("invert_up", "invert_down"), strict=True):
            if end.position is not None and end.tag not in own_tags and run.entry[key] is not None:
                found[id(end)] = end, run
                floors[id(end)].append(run.entry[key])
    chords = np.array([[end.position for end in run.ends] for run in ours.runs], complex)
    curved = np.array([bool(run.entry.get("bend")) for run in ours.runs])
    placed = np.isfinite(chords).all(axis=1)
    if not (found and placed.any()):
        return
    chords, ends = chords[placed], list(found.values())
    places = np.array([end.position for end, _ in ends], complex)
    reach = _NEAR + curved[placed] * np.abs(chords[:, 1] - chords[:, 0]) / 2
    tree = STRtree(points(places.real, places.imag))
    near = set(tree.query(linestrings(chords.real, chords.imag), "dwithin", reach)[1].tolist())
    unsized, oblong = list[str](), list[str]()
    for at, ((end, run), place) in enumerate(zip(ends, places.tolist(), strict=True)):
        if run.network in same_kind and at not in near:
            continue
        width = _width(end)
        rim, floor = end.number(end.tag, "elevRim", "rim", end.units.level), min(floors[id(end)])
        sump = end.number(end.tag, "elevSump", "sump", end.units.level)
        floor = sump if sump and 0 < floor - sump < _SUMP else floor
        joined = run.network in same_kind and np.abs(chords - place).min() <= width / 2 + _JOINED
        if end.is_null or joined or max(abs(place), abs(floor)) > 1e9:
            continue
        if rim is not None and all(_SIZES[0] <= size < _SIZES[1] for size in (width, rim - floor)):
            entry = {
                "id": SHAFT + end.name,
                "kind": "other",
                "width": Base(width),
                "height": Base(rim - floor),
                "invert": Base(floor),
                "path": [[Base(place.real + dx), Base(place.imag)] for dx in (-_HAIR, _HAIR)],
                "status": "existing" if end.state == "existing" else "proposed",
                LOCATION_KEY: end.location,
            }
            if at in near:
                draft.extend("utilities", [entry])
                oblong += [end.name] * (end.tag.first("RectStruct") is not None)
            else:
                draft.distant_shafts.append(entry)
        else:
            unsized.append(end.name)
    draft.note(
        "These structures of other networks lack a size or a rim, so no clash with them is looked"
        " for: {}.",
        unsized,
    )
    draft.note(
        "For clashes, each of these rectangular structures is taken as the circle in it: {}.",
        oblong,
    )
