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
from checker.readers.schedules.contradictions import DEPTH_RATIO, as_ratio, own_result
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import USUAL_N, in_cfs
from checker.readers.schedules.table import Column, Table
from checker.readers.schedules.words import words_in
from checker_common.units import METRE, find_unit

_UPPER = frozenset({"up", "us", "upstream", "upper", "start", "from"})
_LOWER = frozenset({"dn", "ds", "down", "downstream", "lower", "end", "stop", "out", "outlet"})
_GRADE_LINE = re.compile(r"\b[he]gl\b|(?:hydraulic|energy) grade")
_OF_WATER = frozenset({"flow", "water", "normal", "uniform", "actual", "peak", "design"})
_OF_A_MANHOLE = frozenset({"manhole", "mh", "structure", "invert", "total"})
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
        entries = self.table.entries
        self.entries = [entries[row] if entries else {} for row in sample.rows]

    def of(self, name: str) -> Floats:
        return np.array([entry.get(name) for entry in self.entries], dtype=float)

    def stated(self, column: Column) -> Floats:
        """A column of lengths, levels or velocities."""
        unit = find_unit(column.unit)
        return self.sample.numbers(column) * (unit.factor if unit else METRE**self.table.si)

    def rims(self, key: str) -> Floats:
        """At the nodes that a pipe's `from` or `to` names, or a node's `id`."""
        typed = self.table.texts(key)
        ids = (
            entry.get(key, typed[row])
            for row, entry in zip(self.sample.rows, self.entries, strict=True)
        )
        return np.array([self.nodes.get(id_, {}).get("rim") for id_ in ids], dtype=float)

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
    if not _GRADE_LINE.search(column.heading.lower().replace("_", " ")):
        return own_result(built.table, built.sample, column)
    end = "to" if _LOWER.intersection(words_in(column.heading)) else "from"
    rim = built.rims(end if built.table.kind == "pipes" else "id")
    return built.stated(column) > rim + 1e-6, "with water above its rim"


def _words(column: Column) -> set[str]:
    return set(words_in(re.sub(r"(?i)\((?:ft|m|mm|in)\)", "", column.heading)))


def _at_a_node(built: Built, column: Column) -> Doubt:
    if _words(column) - _OF_A_MANHOLE - {"to", "of"} != {"depth"}:
        return _NONE
    sample, table = built.sample, built.table
    inverts = [built.stated(item) for name, item in table.columns.items() if "invert" in name]
    depth = built.of("rim") - np.fmin.reduce([sample.numbers(None), *inverts])
    return _depth(built.stated(column), depth, depth)


def _depth(stated: Floats, least: Floats, most: Floats) -> Doubt:
    apart = (stated < least - _WALL_OR_FLOOR) | (stated > most + _DEEPEST_SUMP)
    return apart & (stated > 0), "with a depth that its rim and invert do not give"


def _in_a_pipe(built: Built, column: Column) -> Doubt:
    words, heading, stated = _words(column), column.heading.lower(), built.stated(column)
    if "cover" in words and words.isdisjoint({"required", "req", "allowable"}):
        least = _depths(built, words)[0] - built.height * 1.1 - _WALL_OR_FLOOR
        return (stated < least) & (stated != 0), "with less cover than its rims and inverts give"
    if "depth" in words and words & _OF_A_MANHOLE - {"total"} and words.isdisjoint(_OF_WATER):
        return _depth(stated, *_depths(built, words))
    if words & _SPARE:
        return (stated < 0) & bool(words & {"cap", "capacity"}), "over its capacity"
    if in_cfs(column) and words & {"full", "capacity", "cap", "qfull", "qf", "qcap"}:
        return _capacity(built, column, words)
    # A storm drain's depth and velocity are often those under backwater.
    if built.table.draft.data.get("system") != "sanitary" or "flow" not in built.table.columns:
        return _NONE
    fuller = "fuller than its size, slope and flow give"
    if DEPTH_RATIO.fullmatch(heading) and not words & {"allowable", "allowed", "limit"}:
        return as_ratio(column, built.sample.numbers(column)) > built.uniform[1] + _FULLER, fuller
    if "depth" in words and words & _OF_WATER and column.unit:
        return stated / built.height > built.uniform[1] + _FULLER, fuller
    if words & {"velocity", "vel", "v"} and not words & {"min", "minimum", "avg", "average"}:
        slow = (stated > 0) & (stated < _SLOWER * built.uniform[2])
        return slow, "slower than its size, slope and flow give"
    return _NONE


def _depths(built: Built, words: set[str]) -> tuple[Floats, Floats]:
    """The least and most from rim to invert, at the end that a heading names or else at both."""
    up = built.rims("from") - built.of("invert_up")
    down = built.rims("to") - built.of("invert_down")
    if any(built.table.turned) or not words & (_UPPER | _LOWER):
        return np.fmin(up, down), np.fmax(up, down)
    return (up, up) if words & _UPPER else (down, down)


def _capacity(built: Built, column: Column, words: set[str]) -> Doubt:
    """A Full Flow that is no capacity may be the flow when all is built."""
    share = built.sample.numbers(column) * in_cfs(column) / built.uniform[0]
    least, most = _SHARES_OF_FULL
    is_full = "full" in words and not re.search(r"(?i)half|1/2|3/4|2/3|%|\.\d", column.heading)
    apart = (share < (least if is_full else _LEAST_SHARE)) | ((share > most) & is_full)
    return apart & (share > 0), "with a capacity that its size and slope do not give"
