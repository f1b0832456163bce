"""Results that a table states, held against the sizes and levels that are read from it.

The check works these out for itself, so their columns are not read. But where the table's own
figure is much the worse, the designer may have known something that the other columns do not show.
"""

import re
from collections.abc import Mapping
from functools import cached_property

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.sections import Sections
from checker.hydraulics.uniform import flow_at, uniform_flow
from checker.readers.draft import Entry
from checker.readers.schedules.contradictions import (
    CAPACITY,
    DEPTH_RATIO,
    PART_FULL,
    as_ratio,
    own_result,
)
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import USUAL_N, in_cfs
from checker.readers.schedules.table import Column, Table
from checker.readers.schedules.words import words_in
from checker_common.units import METRE, find_unit

_UPPER = frozenset({"up", "us", "upstream", "upper", "start", "from"})
_LOWER = frozenset({"dn", "ds", "down", "downstream", "lower", "end", "stop", "out", "outlet"})
_GRADE_LINE = re.compile(r"\b[he]gl\b|(?:hyd\w*\.?|energy) grade?\b")
_LIMITS = frozenset({"required", "req", "allowable", "allowed", "limit"})
_OF_WATER = frozenset({"flow", "water", "normal", "uniform", "actual", "peak", "design", "unif"})
_OF_A_MANHOLE = frozenset({"manhole", "mh", "structure", "invert", "total"})
_EXACT = 1e-6  # ft
_SCOURING = 10  # ft/s
_NEARLY_FULL = 0.76  # of the depth
_SPARE = frozenset({"remaining", "excess", "spare", "available", "reserve", "residual"})
_WALL_OR_FLOOR = 1.0  # ft, by which a cover or a depth may be measured to another face
_DEEPEST_SUMP = 5.0  # ft
# These leave room for another n, and for a capacity that is taken at half depth.
_SLOWER, _FULLER = 0.7, 0.15
_SHARES_OF_FULL, _LEAST_SHARE = (0.7, 1.6), 0.35


class Built:
    """What a sample of rows became, in feet and seconds."""

    def __init__(self, sample: Sample, nodes: Mapping[str, Entry]) -> None:
        self.sample, self.table, self.nodes = sample, sample.table, nodes
        self.is_sanitary = self.table.draft.data.get("system") == "sanitary"
        entries = self.table.entries
        self.entries = [entries[row] if entries else {} for row in sample.rows]

    def of(self, name: str) -> Floats:
        return np.array([entry.get(name) for entry in self.entries], dtype=float)

    def stated(self, column: Column) -> Floats:
        """A column of lengths, levels or velocities."""
        unit = find_unit(column.unit)
        return self.sample.numbers(column) * (unit.factor if unit else METRE**self.table.si)

    def ids(self, key: str) -> list[str]:
        """The nodes that each pipe's `from` or `to` names, or each node's `id`."""
        typed, rows = self.table.texts(key), zip(self.sample.rows, self.entries, strict=True)
        return [entry.get(key, typed[row]) for row, entry in rows]

    def rims(self, key: str) -> Floats:
        return np.array([self.nodes.get(id_, {}).get("rim") for id_ in self.ids(key)], dtype=float)

    def crowns(self, key: str) -> Floats:
        """The highest at each node. There is none where a pipe is pumped, or has no invert."""
        highest: dict[str, float] = {}
        for pipe in self.table.draft.entries("pipes"):
            size = np.inf if pipe.get("kind") else pipe.get("diameter", pipe.get("height", np.inf))
            for end, invert in (("from", "invert_up"), ("to", "invert_down")):
                id_, crown = pipe.get(end, ""), pipe.get(invert, np.inf) + size
                highest[id_] = max(crown, highest.get(id_, crown))
        return np.array([highest.get(id_, np.inf) for id_ in self.ids(key)])

    @cached_property
    def slope(self) -> Floats:
        implied = (self.of("invert_up") - self.of("invert_down")) / self.of("length")
        return np.where(np.isnan(implied), self.of("slope"), implied)

    @cached_property
    def height(self) -> Floats:
        return np.fmax(self.of("diameter"), self.of("height"))

    @cached_property
    def uniform(self) -> tuple[Floats, Floats, Floats]:
        """The full flow of each single round pipe, and the d/D and velocity of its own flow."""
        size, n = self.of("diameter"), np.where(self.of("n") > 0, self.of("n"), USUAL_N)
        known = (size > 0) & (self.slope > 0) & ~(self.of("barrels") > 1)
        size, slope = (np.where(known, each, 1) for each in (size, self.slope))
        sections, flow = Sections.of("circle", size, size), self.of("flow")
        normal = uniform_flow(sections, np.where(flow > 0, flow, 0), slope, n)
        flowing = known & (flow > 0)
        return (
            np.where(known, flow_at(sections, size, slope, n), np.nan),
            np.where(flowing, normal.depth / size, np.nan),
            np.where(flowing, normal.velocity, np.nan),
        )


def note_restated(table: Table, nodes: Mapping[str, Entry]) -> None:
    """Names the first such result. One is enough to send the user back to the table."""
    if not table.rows or table.sheet.shapes or table.is_part or table.kind == "loads":
        return
    sample = Sample(table)
    built = Built(sample, nodes)
    level = [table.columns[name] for name in {"water_level"} & table.columns.keys()]
    for doubt in (_failure, _at_a_node if table.kind == "nodes" else _in_a_pipe):
        for column in (*table.unused(), *level):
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
    heading = column.heading.lower().replace("_", " ")
    if not _GRADE_LINE.search(heading):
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
    if words.isdisjoint({"depth", "cut"}):
        return _NONE
    inverts = [built.stated(item) for name, item in built.table.columns.items() if "invert" in name]
    depth = built.of("rim") - np.fmin.reduce([built.sample.numbers(None), *inverts])
    if words - _OF_A_MANHOLE - {"to", "of"} <= {"depth", "cut"}:
        return _depth(stated, depth, depth)
    return (stated > depth + _WALL_OR_FLOOR) & bool(words & _OF_WATER), "with water above its rim"


def _depth(stated: Floats, least: Floats, most: Floats) -> Doubt:
    apart = (stated < least - _WALL_OR_FLOOR) | (stated > most + _DEEPEST_SUMP)
    return apart & (stated > 0), "with a depth that its rim and invert do not give"


def _in_a_pipe(built: Built, column: Column) -> Doubt:
    words, stated = _words(column), built.stated(column)
    if words & _LIMITS or not np.nan_to_num(stated).any():  # a column of zeros was never worked
        return _NONE
    is_depth = "depth" in words and not DEPTH_RATIO.fullmatch(column.heading.lower())
    if "cut" in words or (is_depth and words & _OF_A_MANHOLE and words.isdisjoint(_OF_WATER)):
        return _depth(stated, *_depths(built, words))
    # A bare depth may be that of the flow, or to the crown, or to the invert.
    is_buried = is_depth and 2 * (stated > 2 * built.height).sum() > len(stated)
    if "cover" in words or (is_buried and words.isdisjoint(_OF_WATER)):
        least = _depths(built, words)[0] - built.height * 1.1 - _WALL_OR_FLOOR
        return stated < least, "with less cover than its rims and inverts give"
    if "freeboard" in words:
        return stated == 0, "with no freeboard"
    if words & _SPARE:
        return (stated < 0) & bool(words & {"cap", "capacity"}), "over its capacity"
    if words & {"velocity", "vel", "v"} and not re.search(r"(?i)v ?/ ?v|ratio", column.heading):
        return _velocity(built, stated, words)
    heading = column.heading.lower()
    if PART_FULL.search(heading) or DEPTH_RATIO.fullmatch(heading):
        ratio = as_ratio(column, built.sample.numbers(column))
        return _fullness(built, ratio, of_depth=not PART_FULL.search(heading))
    if is_depth and column.unit and "critical" not in words:
        return _fullness(built, stated / built.height, of_depth=True)
    return _capacity(built, column, words)


def _velocity(built: Built, stated: Floats, words: set[str]) -> Doubt:
    full, _, ours = built.uniform
    fastest = np.fmax(ours, full / (np.pi / 4 * built.height**2))
    if (fast := stated > np.maximum(fastest / _SLOWER, _SCOURING)).any():
        return fast, "faster than its size and slope give"
    # A storm drain's depth and velocity are often those under backwater.
    if not built.is_sanitary or words & {"min", "minimum", "avg", "average", "initial"}:
        return _NONE
    return (stated > 0) & (stated < _SLOWER * ours), "slower than its size, slope and flow give"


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
    return stated > np.maximum(
        ours + _FULLER, 1.3 * ours
    ), "fuller than its size, slope and flow give"


def _depths(built: Built, words: set[str]) -> tuple[Floats, Floats]:
    """The least and most from rim to invert, at the end that a heading names or else at both."""
    up = built.rims("from") - built.of("invert_up")
    down = built.rims("to") - built.of("invert_down")
    if any(built.table.turned) or not words & (_UPPER | _LOWER):
        return np.fmin(up, down), np.fmax(up, down)
    return (up, up) if words & _UPPER else (down, down)


def _capacity(built: Built, column: Column, words: set[str]) -> Doubt:
    """A Full Flow that is no capacity may be the flow when all is built."""
    flow = built.table.columns.get("flow")
    unit = in_cfs(flow) if flow and CAPACITY.fullmatch(column.heading.lower()) else 0
    unit = in_cfs(column) if column.unit else unit
    if not unit or words.isdisjoint({"full", "capacity", "cap", "qfull", "qf", "qcap"}):
        return _NONE
    share = built.sample.numbers(column) * unit / built.uniform[0]
    least, most = _SHARES_OF_FULL
    is_full = "full" in column.heading.lower() and not re.search(
        r"(?i)half|1/2|3/4|2/3|%|\.\d", column.heading
    )
    apart = (share < (least if is_full else _LEAST_SHARE)) | ((share > most) & is_full)
    return apart & (share > 0), "with a capacity that its size and slope do not give"
