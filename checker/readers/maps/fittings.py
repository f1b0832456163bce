"""Wyes, taps and cleanouts that serve the laterals, and are no nodes of the mains."""

import re
from collections.abc import Sequence

from checker.model.fields import LOCATION_KEY
from checker.readers.draft import Draft, text_of
from checker.readers.maps.forks import Line
from checker.readers.sheet import Sheet

_MINOR = ("junction", "cleanout")
_OF_THE_MAIN = re.compile("reducer|plug|bulkhead|valve|buried|blind", re.IGNORECASE)


def drop_fittings(
    sheets: Sequence[Sheet], lines: Sequence[Line], reach: float, draft: Draft
) -> None:
    """Leaves out those that no line names and that have no load.

    One within `reach` of an end that has no point of its own may be meant for that end, and stays.
    So does a reducer or the like, at which the main should have been split.
    """
    nodes = draft.entries("nodes")
    if not (minor := [node for node in nodes if node.get("kind") in _MINOR]):
        return
    used = {item.get(key) for item in draft.entries("pipes", "channels") for key in ("from", "to")}
    used |= {load.get("node") for load in draft.entries("loads")}
    faulty = {report.row for report in draft.reports}
    if not (
        minor := [x for x in minor if x.get("id") not in used and x[LOCATION_KEY] not in faulty]
    ):
        return
    import shapely

    places = {
        sheet.where(row): shape[0]
        for sheet in sheets
        for row, shape in enumerate(sheet.shapes or ())
        if len(shape) == 1
    }
    drawn = {node.get("id") for node in nodes if node[LOCATION_KEY] in places}
    bare = shapely.STRtree(
        [
            shapely.Point(line.shape[at])
            for line in lines
            for key, at in (("from", 0), ("to", -1))
            if line.shape and line.entry.get(key) not in drawn
        ]
    )
    kept = {
        sheet.where(row)
        for sheet in sheets
        for row, shape in enumerate(sheet.shapes or ())
        if len(shape) == 1 and _OF_THE_MAIN.search(str(sheet.rows[row]))
    }
    idle = {
        id(node): text_of(node, "id")
        for node in minor
        if (place := places.get(node[LOCATION_KEY]))
        and node[LOCATION_KEY] not in kept
        and not len(bare.query(shapely.Point(place), "dwithin", reach))
    }
    draft.data["nodes"] = [node for node in nodes if id(node) not in idle]
    draft.note(
        "These fittings and cleanouts are at no pipe's end and have no load, so they are left"
        " out: {}.",
        list(idle.values()),
    )
