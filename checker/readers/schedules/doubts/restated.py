"""Results that a table states, held against the sizes and levels that are read from it.

The check works these out for itself, so their columns are not read. But where the table's own
figure is much the worse, the designer may have known something that the other columns do not show.
"""

import re
from collections.abc import Mapping

import numpy as np

from checker.hydraulics.constants import Floats
from checker.readers.draft import Entry
from checker.readers.schedules.doubts.built import Built
from checker.readers.schedules.doubts.contradictions import (
    DEPTH_RATIO,
    PART_FULL,
    as_ratio,
    is_capacity,
    own_result,
)
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import in_cfs
from checker.readers.schedules.table import Column, Table
from checker.readers.schedules.words import words_in

_UPPER = frozenset({"up", "us", "upstream", "upper", "start", "from"})
_LOWER = frozenset({"dn", "ds", "down", "downstream", "lower", "end", "stop", "out", "outlet"})
_GRADE_LINE = re.compile(r"\b(?:[he] ?g ?l|wse?l?|water (?:level|surface)|hyd|hydraulic|energy)\b")
_NO_LEVEL = frozenset({"slope", "depth", "radius", "loss"})
_OF_A_LID = frozenset({"level", "elev", "elevation", "size", "dia", "diameter", "type", "class"})
_LIMITS = frozenset({"required", "req", "allowable", "allowed", "limit", "range"})
_OF_WATER = frozenset(
    {"flow", "water", "normal", "uniform", "actual", "peak", "design", "unif", "hgl"}
)
_OF_A_MANHOLE = frozenset({"manhole", "mh", "structure", "invert", "total"})
_EXACT = 1e-6  # ft
_USUAL_COVER = 3  # ft
_SCOURING = 10  # ft/s
_NEARLY_FULL = 0.76  # of the depth
_SPARE = frozenset({"remaining", "excess", "spare", "available", "reserve", "residual"})
_WALL_OR_FLOOR = 1.0  # ft, by which a cover or a depth may be measured to another face
_DEEPEST_SUMP = 5.0  # ft
# These leave room for another n, and for a capacity that is taken at half depth.
_SLOWER, _FULLER = 0.7, 0.15
_SHARES_OF_FULL, _LEAST_SHARE = (0.7, 1.6), 0.35


def note_restated(table: Table, nodes: Mapping[str, Entry]) -> None:
    """Names the first such result. One is enough to send the user back to the table."""
    if not table.rows or table.sheet.shapes or table.is_part:
        return
    sample = Sample(table)
    built = Built(sample, nodes)
    # A model's Status is OK or FLOOD, and its water level is read only at an outfall.
    also = [table.columns[name] for name in ("status", "water_level") if name in table.columns]
    own = {"nodes": [_at_a_node], "pipes": [_in_a_pipe], "loads": []}[table.kind]
    columns = list(map(sample.with_unit, (*table.unused(), *also)))
    for doubt in (_failure, *own):
        for column in columns:
            rows, what = doubt(built, column)
            for row in np.flatnonzero(rows)[:1]:
                table.draft.notices.append(
                    f"In {table.sheet.title}, '{column.heading}' shows"
                    f" {table.locations[sample.rows[row]]} {what}. If this check does not, find"
                    " out why the two differ."
                )
                return


Doubt = tuple[np.ndarray, str]
_NONE: Doubt = np.zeros(0), ""


def _failure(built: Built, column: Column) -> Doubt:
    heading = " ".join(words_in(column.heading))
    is_level = _GRADE_LINE.search(heading) and _words(column).isdisjoint(_NO_LEVEL)
    if not (is_level and column.unit != "%" and built.sample.filled([column])):
        return own_result(built.table, built.sample, column)
    end = "to" if _LOWER.intersection(words_in(column.heading)) else "from"
    level, on_pipes = built.stated(column), built.table.kind == "pipes"
    if (over := level > built.rims(end if on_pipes else "id") + _EXACT).any():
        return over, "with water above its rim"
    if not built.is_sanitary or re.search("egl|energy", heading):
        return _NONE
    return level > built.crowns(end if on_pipes else "id") + _WALL_OR_FLOOR, "surcharged"


def _words(column: Column) -> set[str]:
    return set(words_in(re.sub(r"(?i)\((?:ft|m|mm|in)\)", "", column.heading)))


def _at_a_node(built: Built, column: Column) -> Doubt:
    words, stated = _words(column), built.stated(column)
    if words & _LIMITS or not np.nan_to_num(stated).any():
        return _NONE
    is_outfall = np.array([entry.get("kind") == "outfall" for entry in built.entries])
    if "freeboard" in words:
        return (stated == 0) & ~is_outfall, "with no freeboard"
    if "cover" in words and words.isdisjoint(_OF_A_LID):
        least = built.of("rim") - built.crowns("id") - _WALL_OR_FLOOR
        little = (stated > 0) & (stated < np.where(np.isfinite(least), least, _USUAL_COVER))
        return little & (stated < _USUAL_COVER), "with little cover"
    if words.isdisjoint({"depth", "cut"}):
        return _NONE
    inverts = [built.stated(item) for name, item in built.table.columns.items() if "invert" in name]
    depth = built.rims("id") - np.fmin.reduce([built.lowest_inverts(), *inverts])
    # Beside a grade line a bare depth is the water's, and one in the thousands is in millimetres.
    of_water = words == {"depth"} and _GRADE_LINE.search(" ".join(built.table.headings).lower())
    if (stated > 100 * depth).any():
        return _NONE
    if words - _OF_A_MANHOLE - {"to", "of"} <= {"depth", "cut"} and not of_water:
        return _depth(stated, depth, depth)
    return (stated > depth + _WALL_OR_FLOOR) & bool(
        of_water or words & {*_OF_WATER, "max"}
    ), "with water above its rim"


def _depth(stated: Floats, least: Floats, most: Floats) -> Doubt:
    apart = (stated < least - _WALL_OR_FLOOR) | (stated > most + _DEEPEST_SUMP)
    return apart & (stated > 0), "with a depth that its rim and invert do not give"


def _in_a_pipe(built: Built, column: Column) -> Doubt:
    words, stated = _words(column), built.stated(column)
    if words & _LIMITS or not np.nan_to_num(stated).any():  # a column of zeros was never worked
        return _NONE
    if words & {"min", "minimum", "max", "maximum"} and len(set(stated)) == 1 < len(stated):
        return _NONE  # it is the criterion
    if words & {"sf", "hf"} or re.match(r"(?i)(?:fr(?:ic\w*)?\.?|hgl) slope", column.heading):
        ours = built.slope * (built.of("flow") / built.uniform[0]) ** 2
        loss = as_ratio(column, built.sample.numbers(column))
        loss = stated / built.of("length") if "hf" in words else loss
        return loss > 2 * np.maximum(ours, built.slope), "losing more head than its flow would"
    is_depth = "depth" in words and not DEPTH_RATIO.fullmatch(column.heading.lower())
    if "cut" in words or (is_depth and words & _OF_A_MANHOLE and words.isdisjoint(_OF_WATER)):
        return _depth(stated, *_depths(built, words))
    # A bare depth may be that of the flow, or to the crown, or to the invert.
    is_buried = is_depth and 2 * (stated > 2 * built.height).sum() > len(stated)
    if "cover" in words or (is_buried and words.isdisjoint(_OF_WATER)):
        return _cover(built, column, words)
    if "freeboard" in words:
        return stated == 0, "with no freeboard"
    if words & _SPARE:
        return (stated < 0) & bool(words & {"cap", "capacity"}), "over its capacity"
    is_speed = words & {"velocity", "vel", "v"} or column.unit in ("ft/s", "fps", "m/s")
    if is_speed and not re.search(r"(?i)v ?/ ?v|ratio", column.heading):
        return _velocity(built, column, words)
    heading = column.heading.lower()
    if PART_FULL.search(heading) or DEPTH_RATIO.fullmatch(heading):
        ratio = built.sample.numbers(column)
        # A percentage that has lost its format is a ratio, whatever its heading says.
        if not _mostly_agrees(ratio, built.of("flow") / built.uniform[0]):
            ratio = as_ratio(column, ratio)
        elif (ratio > 1).any():
            return ratio > 1, "over its capacity"
        return _fullness(built, ratio, of_depth=not PART_FULL.search(heading))
    if is_depth and "critical" not in words and (column.unit or words & _OF_WATER):
        ratio = stated / built.height
        if not column.unit and 2 * (ratio > 1).sum() > len(ratio):
            ratio /= 1000 if built.table.si else 12
        return _fullness(built, ratio, of_depth=True)
    return _capacity(built, column)


def _cover(built: Built, column: Column, words: set[str]) -> Doubt:
    stated, (least, most) = built.stated(column), _depths(built, words)
    if (less := stated < least - built.height * 1.1 - _WALL_OR_FLOOR).any():
        return less, "with less cover than its rims and inverts give"
    if "depth" in words and (more := _depth(stated, 0 * least, most))[0].any():
        return more
    return np.isnan(least) & (stated > 0) & (stated < _USUAL_COVER), "with little cover"


def _mostly_agrees(stated: Floats, ours: Floats) -> bool:
    """If so, the designer's method is ours, and a far smaller difference is worth naming."""
    return bool(2 * (abs(stated - ours) < 0.04 * ours).sum() > len(stated) > 2)


def _velocity(built: Built, column: Column, words: set[str]) -> Doubt:
    stated = built.stated(column)
    full, _, ours = built.uniform
    fastest = np.fmax(ours, full / (np.pi / 4 * built.height**2))
    if (fast := stated > np.maximum(fastest / _SLOWER, _SCOURING)).any():
        return fast, "faster than its size and slope give"
    # A storm drain's depth and velocity are often those under backwater.
    if not built.is_sanitary or words & {
        "min",
        "minimum",
        "avg",
        "average",
        "adwf",
        "adf",
        "initial",
    }:
        return _NONE
    least = ours * (0.88 if _mostly_agrees(stated, ours) else _SLOWER)
    return (stated > 0) & (stated < least), "slower than its size, slope and flow give"


def _fullness(built: Built, stated: Floats, *, of_depth: bool) -> Doubt:
    """Percent full is of the depth, of the full flow or of half that. Most rows show which."""
    if not built.is_sanitary:
        return _NONE
    if "flow" not in built.table.columns:
        return (stated > _NEARLY_FULL) & of_depth, "nearly full"
    full, ours, _ = built.uniform
    if not of_depth:
        ways = (ours, built.of("flow") / full, 2 * built.of("flow") / full)
        ours = min(ways, key=lambda way: np.median(np.nan_to_num(abs(stated - way))))
    margin = _FULLER / 2 if _mostly_agrees(stated, ours) else np.maximum(_FULLER, 0.3 * ours)
    return stated > ours + margin, "fuller than its size, slope and flow give"


def _depths(built: Built, words: set[str]) -> tuple[Floats, Floats]:
    """The least and most from rim to invert, at the end that a heading names or else at both."""
    up = built.rims("from") - built.of("invert_up")
    down = built.rims("to") - built.of("invert_down")
    if any(built.table.turned) or not words & (_UPPER | _LOWER):
        return np.fmin(up, down), np.fmax(up, down)
    return (up, up) if words & _UPPER else (down, down)


def _capacity(built: Built, column: Column) -> Doubt:
    """A Full Flow that is no capacity may be the flow when all is built."""
    flow = built.table.columns.get("flow")
    unit = in_cfs(column) or (in_cfs(built.sample.with_unit(flow)) if flow else 0)
    if not (unit and is_capacity(column)):
        return _NONE
    share = built.sample.numbers(column) * unit / built.uniform[0]
    least, most = _SHARES_OF_FULL
    is_full = "full" in column.heading.lower() and not re.search(
        r"(?i)half|1/2|3/4|2/3|%|\.\d", column.heading
    )
    apart = (share < (least if is_full else _LEAST_SHARE)) | ((share > most) & is_full)
    return apart & (share > 0), "with a capacity that its size and slope do not give"
