"""The inputs that a fix may change, and the practical values of each."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from checker.analysis.layout import Layout
from checker.model import Node, Site
from checker.model.conduits import Conduit
from checker_common.units import METRE

STEEPEST = 0.2
_SLOPE_STEP = 0.0001
_MOST_MANHOLES = 30
# In feet, on a us and on an si site.
LEVEL_STEP = (0.01, 0.005 * METRE)
_WALL_STEP = (0.05, 0.01 * METRE)
_SPAN_STEP = (0.5, 0.1 * METRE)
_MOST_GROWTH = 3  # times a wall's height or a section's span
GRAVITY_SIZES = (
    np.array([4, 6, 8, 10, *range(12, 37, 3), *range(42, 145, 6)]) / 12,
    np.array([100, 150, 200, 250, *range(300, 901, 75), *range(1050, 3601, 150)]) / 304.8,
)
PRESSURE_SIZES = (
    np.array([2, 3, *range(4, 21, 2), *range(24, 61, 6)]) / 12,
    np.array([50, 80, *range(100, 501, 50), *range(600, 1501, 100)]) / 304.8,
)
# Beyond these, one change is no sensible way to meet a rule.
_MOST_MOVE = 5.0  # ft, of an invert
_VERY_STEEP = 0.1
SLOPE_FIELDS = ("slope", "invert_down", "invert_up")
SIZE_FIELDS = ("diameter", "height", "width")
OPENING_FIELD = "opening.length"


@dataclass(eq=False, repr=False)
class Steps:
    """`count` multiples of `step`, from the first that lies beyond `start` in its direction."""

    start: float
    step: float
    count: int

    def __len__(self) -> int:
        return max(self.count, 0)

    def __getitem__(self, at: int) -> float:
        return (math.floor(self.start / self.step + 1e-6) + 1 + at) * self.step


class Lever(NamedTuple):
    """One field of one conduit, with the values to try, the nearest first.

    The field `pieces` stands for dividing the conduit with new manholes. For `OPENING_FIELD`, a
    node stands in the conduit's place.
    """

    conduit: Conduit | Node
    field: str
    now: float
    values: Steps | Sequence[float]
    slope: float
    length: float

    @property
    def name(self) -> tuple[str, bool]:
        return self.field, self.values[0] > self.now

    @property
    def existing(self) -> bool:
        return self.conduit.status == "existing"

    @property
    def is_fixed(self) -> bool:
        """Whether it would move a value that the pipe lists as `fixed`."""
        moved = {self.field, "slope"} if self.field in SLOPE_FIELDS else {self.field}
        if self.field == "slope":  # the invert that is not given follows the slope
            moved |= {name for name in SLOPE_FIELDS if vars(self.conduit)[name] is None}
        return not moved.isdisjoint(vars(self.conduit).get("fixed", ()))

    def slope_at(self, value: float) -> float:
        if self.field == "slope":
            return value
        sign = {"invert_up": 1, "invert_down": -1}.get(self.field, 0)
        return self.slope + sign * (value - self.now) / self.length

    def is_drastic(self, value: float) -> bool:
        if self.field not in SLOPE_FIELDS:
            return self.field == "diameter" and value > _MOST_GROWTH * self.now * (1 + 1e-6)
        slope = self.slope_at(value)
        moved = 0 if self.field == "slope" else abs(value - self.now)
        return moved > _MOST_MOVE + 1e-6 or slope > max(self.slope, _VERY_STEEP + 1e-9)

    def extent(self, value: float) -> float:
        """How large a change is: the logarithm of the ratio of old and new."""
        before, after = self.now, value
        if self.field in SLOPE_FIELDS:
            before, after = max(self.slope, _SLOPE_STEP), max(self.slope_at(value), _SLOPE_STEP)
        return abs(math.log(after / before)) if before > 0 else value


def levers(layout: Layout, row: int, si: bool) -> list[Lever]:
    conduit: Conduit = layout.conduits.elements[row]
    slope, length = float(layout.slope.floats[row]), float(layout.length.floats[row])
    found = _sizes(conduit, si)
    if not (layout.pumped[row] or math.isnan(slope)):
        found += _slopes(conduit, slope, length, si)
    if layout.is_pipe[row] and not math.isnan(length):
        count = vars(conduit)["manholes"]
        found.append(("manholes", count, Steps(count, 1, _MOST_MANHOLES)))
        if not (count or conduit.bend or vars(conduit)["angle_points"]):
            found.append(("pieces", 1, Steps(1, 1, _MOST_MANHOLES)))
    return [Lever(conduit, *item, slope, length) for item in found if len(item[2])]


_Found = list[tuple[str, float, Steps | Sequence[float]]]


def _slopes(conduit: Conduit, slope: float, length: float, si: bool) -> _Found:
    up, down = conduit.invert_up, conduit.invert_down
    if up is None or down is None or math.isnan(length):
        return [
            ("slope", slope, Steps(slope, _SLOPE_STEP, round((STEEPEST - slope) / _SLOPE_STEP))),
            ("slope", slope, Steps(slope, -_SLOPE_STEP, math.ceil(slope / _SLOPE_STEP - 1.001))),
        ]
    step = LEVEL_STEP[si]
    steeper, flatter = (int(part * length / step) - 1 for part in (STEEPEST - slope, slope))
    return [
        ("invert_down", down, Steps(down, -step, steeper)),
        ("invert_up", up, Steps(up, step, steeper)),
        ("invert_up", up, Steps(up, -step, flatter)),
        ("invert_down", down, Steps(down, step, flatter)),
    ]


def _sizes(conduit: Conduit, si: bool) -> _Found:
    fields = vars(conduit)
    if size := fields.get("diameter"):
        sizes = (PRESSURE_SIZES if fields["kind"] == "force_main" else GRAVITY_SIZES)[si]
        return [
            ("diameter", size, sizes[sizes > size * (1 + 1e-6)].tolist()),
            ("diameter", size, sizes[sizes < size * (1 - 1e-6)][::-1].tolist()),
        ]
    steps = {
        "height": (_WALL_STEP if "lining" in fields else _SPAN_STEP)[si],
        "width": _SPAN_STEP[si],
    }
    return [
        (name, now, Steps(now, step, math.ceil((_MOST_GROWTH - 1) * now / step)))
        for name, step in steps.items()
        if (now := fields.get(name))
    ]


def changed(site: Site, changes: Sequence[tuple[Lever, float]]) -> dict[str, Sequence[Any]]:
    """The site's nodes, pipes and channels after some changes."""
    new: dict[str, list[Conduit]] = {}
    inlets: dict[str, Node] = {}
    for lever, value in changes:
        if isinstance(element := lever.conduit, Node):
            opening = element.opening and element.opening.model_copy(update={"length": value})
            inlets[element.id] = element.model_copy(
                update={"opening": opening, "status": "proposed"}
            )
        else:
            new[element.id] = list(_changed(element, lever, value))
    nodes = [inlets.get(node.id, node) for node in site.nodes] if inlets else site.nodes
    added = [Node(id=item.from_node) for parts in new.values() for item in parts[1:]]
    return {
        "nodes": (*nodes, *added),
        **{
            name: [part for item in getattr(site, name) for part in new.get(item.id, (item,))]
            for name in ("pipes", "channels")
        },
    }


def _changed(conduit: Conduit, lever: Lever, value: float) -> Iterator[Conduit]:
    field = lever.field
    if field != "pieces":
        # A pipe that is laid again is new work, and must then meet the rules for it.
        status = conduit.status if field == "manholes" else "proposed"
        yield conduit.model_copy(update={field: value, "status": status})
        return
    count = round(value)
    ends = [conduit.from_node, *(f"{conduit.id}/{at}" for at in range(1, count)), conduit.to_node]
    fall, top = lever.slope * lever.length, conduit.invert_up
    if top is None and conduit.invert_down is not None:
        top = conduit.invert_down + fall
    for at in range(count):
        update: dict[str, Any] = {"from_node": ends[at], "to_node": ends[at + 1]}
        update |= {"length": lever.length / count, "share": None if at else conduit.share}
        update["angle"] = conduit.angle if at == count - 1 else 0.0
        if top is not None:
            update["invert_up"] = top - fall * at / count
            update["invert_down"] = top - fall * (at + 1) / count
        yield conduit.model_copy(update=update)  # the pieces keep its id, and so its findings
