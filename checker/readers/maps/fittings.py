"""Wyes, taps and cleanouts that serve the laterals, and are no nodes of the mains."""

import re
from collections.abc import Sequence

from checker.model.fields import LOCATION_KEY
from checker.readers.draft import CONDUITS, Draft, Entry, text_of
from checker.readers.maps.forks import Line
from checker.readers.sheet import Sheet

_MINOR = ("junction", "cleanout")
_OF_THE_MAIN = re.compile("reducer|plug|bulkhead|valve|buried|blind", re.IGNORECASE)
_OF_A_LATERAL = re.compile(r"wye|fitting|(?:tee|tap)s?\b", re.IGNORECASE)


def drop_fittings(
    sheets: Sequence[Sheet], lines: Sequence[Line], reach: float, draft: Draft
) -> None:
    """Leaves out those that no line names and that have no load.

    One within `reach` of an end that has no point of its own may be meant for that end, and stays.
    So does a reducer, or a structure with a rim on the main, at which that should have been split.
    """
    nodes = draft.entries("nodes")
    if not (minor := [node for node in nodes if node.get("kind") in _MINOR]):
        return
    used = {item.get(key) for item in draft.entries(*CONDUITS) for key in ("from", "to")}
    used |= {load.get("node") for load in draft.entries("loads")}
    faulty = {report.row for report in draft.reports}
    minor = [x for x in minor if x.get("id") not in used and x[LOCATION_KEY] not in faulty]
    if not minor:
        return
    import shapely

    points = {
        sheet.where(row): (sheet, row, shape[0])
        for sheet in sheets
        for row, shape in enumerate(sheet.shapes or ())
        if len(shape) == 1
    }
    drawn = {node.get("id") for node in nodes if node[LOCATION_KEY] in points}
    lines = [line for line in lines if len(line.shape) > 1]
    mains = shapely.STRtree([shapely.LineString(line.shape) for line in lines])
    bare_ends = shapely.STRtree(
        [
            shapely.Point(line.shape[at])
            for line in lines
            for key, at in (("from", 0), ("to", -1))
            if line.entry.get(key) not in drawn
        ]
    )

    def is_idle(node: Entry) -> bool:
        sheet, row, place = points[node[LOCATION_KEY]]
        point, said = shapely.Point(place), str(sheet.rows[row])
        if _OF_THE_MAIN.search(said) or len(bare_ends.query(point, "dwithin", reach)):
            return False
        is_structure = "rim" in node and not _OF_A_LATERAL.search(f"{sheet.title} {said}")
        return not (is_structure and len(mains.query(point, "dwithin", sheet.tolerance)))

    idle = {id(x): text_of(x, "id") for x in minor if x[LOCATION_KEY] in points and is_idle(x)}
    draft.data["nodes"] = [node for node in nodes if id(node) not in idle]
    draft.note(
        "These fittings and cleanouts are at no pipe's end and have no load, so they are left"
        " out: {}.",
        list(idle.values()),
    )
