"""The profile of part of a run.

The labels stand in evenly spaced bands above and below the plot, with leaders to their stations, so
that they cannot collide however short a conduit is.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import itemgetter

from checker.report.drawings.marks import Mark, Marks, numbers
from checker.report.drawings.setting import Setting
from checker.report.drawings.svg import (
    AMBER,
    BLUE,
    FAINT,
    INK,
    RED,
    SOFT,
    Canvas,
    Pen,
    Point,
    Scale,
    fitted,
    text_width,
    ticks,
)
from checker.report.drawings.utilities import on_profile, sections
from checker.report.drawings.water import HGL, along, earlier, grade_lines
from checker.result import ElementRef, Result
from checker.result.runs import Reach, station_text
from checker_common.units import unit_named
from criteria.wording import display

MOST_REACHES = 8
_LEFT, _RIGHT, _TOP, _BOTTOM, _HEIGHT = 64, 900, 112, 440, 590
_MOST_ENDS = 4  # lines of inverts over a structure
_GROUND = Pen("#5b4a2f", 1.2, "1.5 2.5")
_REAL_GROUND = Pen("#5b4a2f", 1.4)
_JUMP = Pen(BLUE, 0.9, "6 2 1 2")
_EXISTING = Pen(SOFT, 1.2, "5 3")
_EARLIER = Pen("#c2661a", 1, "3 2")
_WALL, _LEADER = Pen(INK, 1.1), Pen("#aab1bc", 0.6)


class Profile:
    def __init__(
        self,
        result: Result,
        reaches: Sequence[Reach],
        setting: Setting,
        marks: Marks,
    ) -> None:
        self.result, self.reaches, self.marks = result, reaches, marks
        self.si = result.site.units == "si"
        self.unit = "m" if self.si else "ft"
        self.setting = setting
        self.water = grade_lines(reaches, (result.design_scenario, setting.water), setting.storms)
        self.nodes: list[str] = [reaches[0].row["to"], *(item.row["from"] for item in reaches)]
        joints = ((below.end + above.station) / 2 for below, above in pairwise(reaches))
        self.stations = [reaches[0].station, *joints, reaches[-1].end]
        self.rims: list[float | None] = [result.nodes[id_]["rim"] for id_ in self.nodes]
        levels = [rim for rim in self.rims if rim is not None]
        levels += [
            y for id_ in self.nodes if (y := result.nodes[id_].get("water_level")) is not None
        ]
        levels += [y for _, _, paths in self.water for path in paths for _, y in path]
        levels += [y for x in reaches for _, y in setting.headwaters.get(x.id, ())]
        levels += [end.invert for id_ in self.nodes for end in setting.ends[id_]]
        self.ground = result.details.ground_over([item.id for item in reaches])
        levels += [y for lines in self.ground.values() for line in lines for _, y in line]
        for item in reaches:
            levels += [y for above in (0, item.row["height"] or 0) for _, y in along(item, above)]
        self.crossings = sections(result, reaches)
        levels += [y for item in self.crossings for y in (item.bottom, item.top)]
        self.earlier = earlier(reaches, setting.before) if setting.before else []
        levels += [y for line in self.earlier for _, y in line]
        margin = 0.08 * (max(levels) - min(levels))
        self.ticks = ticks(min(levels) - margin / 4, max(levels) + margin, 11)
        self.x = Scale(self.stations[0], self.stations[-1] + 1e-6, _LEFT + 10, _RIGHT - 10)
        self.y = Scale(self.ticks[0], self.ticks[-1], _BOTTOM, _TOP)
        self.band = Scale(0, len(reaches), _LEFT + 10, _RIGHT - 10)
        self.room = min((_RIGHT - _LEFT) / len(reaches) - 10, 130)
        self.canvas = Canvas(_HEIGHT)

    @property
    def title(self) -> str:
        return f"Profile from {self.nodes[0]} up to {self.nodes[-1]}"

    def _placed(self, points: Sequence[Point]) -> list[Point]:
        return [(self.x(x), self.y(y)) for x, y in points]

    def svg(self) -> str:
        self.canvas.axis(self.ticks, self.y, _LEFT, _RIGHT)
        self.canvas.text(_RIGHT + 6, _TOP + 4, f"Elev. {self.unit}", 10, "start", SOFT)
        self.canvas.lines(map(self._placed, self.earlier), _EARLIER, "#fbe9d9")
        for at, item in enumerate(self.reaches):
            with self.canvas.element(item.kind, item.id):
                self._conduit(at, item)
        for at, id_ in enumerate(self.nodes):
            with self.canvas.element("node", id_):
                self._node(at)
        keys = self._ground() + self._water()
        keys += [("Before the revision", _EARLIER)] * bool(self.earlier)
        self._headwaters()
        keys += self._jumps() + self._findings()
        if any(item.row.get("status") == "existing" for item in self.reaches):
            keys.append(("Existing", _EXISTING))
        keys += on_profile(self.canvas, self.crossings, self.x, self.y)
        self.canvas.text(_LEFT - 5, _BOTTOM + 65, "\u2190 flow", 10, "end", SOFT)
        self.canvas.legend(_HEIGHT - 12, keys)
        return self.canvas.svg(self.title)

    def _node(self, at: int) -> None:
        canvas, id_, rim = self.canvas, self.nodes[at], self.rims[at]
        x, slot = self.x(self.stations[at]), self.band(at)
        foot = self._inverts(at, slot)
        canvas.line(
            [
                (slot, foot),
                (slot, _TOP - 22),
                (x, _TOP - 4),
                (x, _BOTTOM + 2),
                (slot, _BOTTOM + 18),
            ],
            _LEADER,
        )
        canvas.text(slot, 14, fitted(id_, 12, self.room), 11, bold=True)
        canvas.text(slot, 28, "" if rim is None else f"rim {rim:,.2f}", 10, colour=SOFT)
        canvas.text(slot, _BOTTOM + 30, station_text(self.stations[at], self.si), 10, colour=SOFT)
        canvas.line([(slot, _BOTTOM + 36), (slot, _BOTTOM + 112)], Pen(FAINT))
        if self._is_headwall(at):
            floor, top = (self.y(level) for level in self._structure(at))
            canvas.line([(x, floor + 3), (x, top - 5)], Pen(INK, 4))
        elif self.result.nodes[id_]["kind"] not in ("point", "outfall"):
            floor, top = (self.y(level) for level in self._structure(at))
            half = max(x - self.x(self.reaches[at - 1].end) if at else 0, 4)  # its length, to scale
            left, right = x - half, x + half
            pen = _EXISTING if self.result.nodes[id_].get("status") == "existing" else _WALL
            canvas.line([(left, floor), (left, top), (right, top), (right, floor)], pen, "#fff")
            canvas.keep_clear([[(x, floor), (x, top)]])

    def _inverts(self, at: int, slot: float) -> float:
        """Those of this profile's conduits come first. It returns where the lines end."""
        own = [item.id for item in self.reaches[max(at - 1, 0) : at + 1]]
        ends = sorted(self.setting.ends[self.nodes[at]], key=lambda x: (x.id not in own, x.way))
        lines, places = [], 3 if self.si else 2
        for end in ends:
            words = f"{end.way} {end.invert:,.{places}f}"
            room = max(self.room - text_width(words, 9), 24)
            lines.append(f"{'inv' if end.id in own else fitted(end.id, 9, room)} {words}")
        if len(lines) > _MOST_ENDS:
            lines[_MOST_ENDS - 1 :] = [f"and {len(lines) - _MOST_ENDS + 1} more"]
        for row, words in enumerate(lines):
            self.canvas.text(slot, 41 + 13 * row, words, 10)
        return 33 + 13 * len(lines)

    def _is_headwall(self, at: int) -> bool:
        opens = at and self.reaches[at - 1].row.get("entrance")
        id_ = self.nodes[at]
        return id_ in self.setting.headwalls or bool(opens and len(self.setting.ends[id_]) == 1)

    def _structure(self, at: int) -> tuple[float, float]:
        """A node's floor, and its rim or else the highest crown that meets it."""
        ends = [
            (item.row["invert_up"], item.row["height"])
            for item in self.reaches[max(at - 1, 0) : at]
        ]
        ends += [
            (item.row["invert_down"], item.row["height"]) for item in self.reaches[at : at + 1]
        ]
        crown, rim = max(invert + (height or 0) for invert, height in ends), self.rims[at]
        buried = self.result.nodes[self.nodes[at]]["kind"] in ("junction", "point", "outfall")
        buried |= self._is_headwall(at)
        floor = min(end.invert for end in self.setting.ends[self.nodes[at]])
        return floor, crown if rim is None or buried else rim

    def _conduit(self, at: int, item: Reach) -> None:
        canvas, row = self.canvas, item.row
        floor, top = (self._placed(along(item, above)) for above in (0, row["height"] or 0))
        old = row.get("status") == "existing"
        canvas.line([*floor, *reversed(top)], Pen("none"), "none" if old else "#e9ecf0")
        canvas.line(floor, _EXISTING if old else Pen(INK, 1.6))
        canvas.keep_clear([floor, top])
        wall = _WALL if item.kind == "pipe" else Pen(INK, 0.8, "4 2")
        canvas.line(top, _EXISTING if old else wall)
        middle = self.band(at + 0.5)
        lines = [
            "existing " * old + self._size(item),
            f"{row['length']:,.1f} {self.unit}, {100 * row['slope']:z.3g} %",
            "" if row["flow"] is None else self._flow(row["flow"]),
        ]
        canvas.text(middle, _BOTTOM + 50, fitted(item.id, 12, self.room), 11, bold=True)
        for line, words in enumerate(lines):
            canvas.text(middle, _BOTTOM + 65 + 14 * line, fitted(words, 9, self.room), 10)
        self._numbers(middle, _BOTTOM + 108, self.marks.get(ElementRef(item.kind, item.id)))

    def _size(self, item: Reach) -> str:
        row = item.row
        if row["diameter"]:
            return (
                f"{row['diameter'] * 1000:.0f} mm" if self.si else f"{row['diameter'] * 12:.4g} in"
            )
        if row["width"] and row["height"]:
            return f"{row['width']:.3g} \u00d7 {row['height']:.3g} {self.unit}"
        return str(row["shape"]) if row["shape"] != "circle" else ""

    def _flow(self, flow: float) -> str:
        name, factor = display("gpm" if self.result.site.system == "sanitary" else "cfs", self.si)
        value = flow * unit_named(self.unit).factor ** 3 / factor
        return f"{value:,.0f} {name}" if value >= 1000 else f"{value:.4g} {name}"

    def _numbers(self, x: float, y: float, some: list[Mark] | None) -> None:
        if some:
            # Fewer are named, since a number that is cut short would be another finding's.
            lists = [numbers(some, most) for most in (3, 2, 1)]
            bold = 11.5  # type of size 10 is as wide, in bold, as plain type of this size
            words = next((x for x in lists if text_width(x, bold) <= self.room), lists[-1])
            self.canvas.text(
                x, y, words, 10, colour=RED if some[0].violation else AMBER, bold=some[0].violation
            )

    def _ground(self) -> list[tuple[str, Pen | bool]]:
        paths: list[list[Point]] = [[]]
        for at, (station, rim) in enumerate(zip(self.stations, self.rims, strict=True)):
            if rim is None or (at and self.reaches[at - 1].id in self.ground):
                paths.append([])
            if rim is not None:
                paths[-1].append((station, rim))
        real = [
            [(item.station + part * (item.end - item.station), level) for part, level in line]
            for item in self.reaches
            for line in self.ground.get(item.id, ())
        ]
        keys: list[tuple[str, Pen | bool]] = []
        for name, pen, lines in (
            ("Ground", _REAL_GROUND, real),
            ("Ground, between rims", _GROUND, paths),
        ):
            drawn = [self._placed(line) for line in lines if len(line) > 1]
            self.canvas.lines(drawn, pen)
            self.canvas.keep_clear(drawn)
            keys += [(name, pen)] * bool(drawn)
        return keys

    def _water(self) -> list[tuple[str, Pen | bool]]:
        for _, pen, paths in self.water:
            self.canvas.lines(map(self._placed, paths), pen)
            self.canvas.keep_clear(map(self._placed, paths))
        pools = [
            [(self.x(station) + side, self.y(level)) for side in (-7, 7)]
            for station, id_ in zip(self.stations, self.nodes, strict=True)
            if (level := self.result.nodes[id_].get("water_level")) is not None
            and self.result.nodes[id_]["kind"] not in ("junction", "point")
        ]
        self.canvas.lines(pools, HGL)
        return [(name, pen) for name, pen, _ in self.water]

    def _jumps(self) -> list[tuple[str, Pen | bool]]:
        nodes = zip(self.stations, self.nodes, strict=True)
        stations = [station for station, id_ in nodes if self.result.nodes[id_].get("has_jump")]
        stations += [
            item.station + at for item in self.reaches for at in item.row.get("jumps") or ()
        ]
        for x in (self.x(station) for station in stations):
            self.canvas.line([(x, _TOP + 18), (x, _BOTTOM)], _JUMP)
            self.canvas.label(x, _TOP + 22, "jump", 11, BLUE)
        return [("Hydraulic jump", _JUMP)] if stations else []

    def _headwaters(self) -> None:
        for item in self.reaches:
            x, last = self.x(item.end), math.inf
            for words, level in sorted(self.setting.headwaters.get(item.id, ()), key=itemgetter(1)):
                self.canvas.line([(x - 9, self.y(level)), (x + 9, self.y(level))], HGL)
                last = min(self.y(level) - 4, last - 12)
                anchor, side = ("end", -12) if x > _LEFT + 200 else ("start", 12)
                far = x + side + math.copysign(text_width(words, 9), side)
                back = [
                    (x + side, last + 2),
                    (far, last + 2),
                    (far, last - 9),
                    (x + side, last - 9),
                ]
                self.canvas.line(back, Pen("none"), "#fff")  # the bank passes behind it
                self.canvas.text(x + side, last, words, 10, anchor, BLUE)

    def _on_conduit(self, item: Reach) -> Iterator[tuple[float, float, list[Mark]]]:
        """A finding with no station of its own is marked at the jump, or else midway."""
        row, groups = item.row, dict[float, list[Mark]]()
        usual = next(iter(row.get("jumps") or ()), row["length"] / 2)
        for mark in self.marks.get(ElementRef(item.kind, item.id), ()):
            at = usual if math.isnan(mark.station) else row["length"] - mark.station
            near = (x for x in groups if abs(self.x(x) - self.x(at)) < 14)
            groups.setdefault(next(near, at), []).append(mark)
        for at, some in groups.items():
            crown = row["invert_down"] + row["slope"] * at + (row["height"] or 0)
            yield item.station + at, crown, some

    def _findings(self) -> list[tuple[str, Pen | bool]]:
        spots = [
            (self.stations[at], self._structure(at)[1], some, key)
            for at, id_ in enumerate(self.nodes)
            if (some := self.marks.get(key := ElementRef("node", id_)))
        ]
        for item in self.reaches:
            spots += [(*spot, ElementRef(item.kind, item.id)) for spot in self._on_conduit(item)]
        shown = [(self.x(x), self.y(y) - 2, some, key) for x, y, some, key in spots]
        for x, y, some, key in shown:
            with self.canvas.element(*key):
                self.canvas.marker(x, y, some[0].violation)
        for x, y, some, _ in shown:
            self.canvas.label(x, y - 4, numbers(some), 10, RED if some[0].violation else AMBER)
        kinds = {some[0].violation for _, _, some, _ in shown}
        return [
            (name, key) for name, key in (("Violation", True), ("Advisory", False)) if key in kinds
        ]
