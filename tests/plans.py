"""Sewers and mains drawn on squared paper, which is then turned and moved off the origin."""

import math
from itertools import pairwise

from helpers import reach
from worked import analysed, sanitary


def on_grid(x, y, *invert):
    return [530 + 0.8 * x - 0.6 * y, 270 + 0.6 * x + 0.8 * y, *invert]


def laid(id_, points, up, down=None, diameter=12, **more):
    """A pipe through some points. The nodes at its ends are named by their places, as '60,-2'."""
    start, end = ("{},{}".format(*points[at]) for at in (0, -1))
    length = sum(math.dist(*ends) for ends in pairwise(points))
    bends = {"vertices": [on_grid(*point) for point in points[1:-1]]} if points[2:] else {}
    return reach(id_, start, end, length, up, down or up, diameter=diameter, **bends, **more)


def main(*points, **more):
    path = [on_grid(*point) for point in points]
    return {"id": "W", "kind": "water", "diameter": 12, "path": path} | more


def plan(pipes, utilities="none", nodes=None):
    """The site. A node has no structure unless `nodes`, by name, gives it another kind."""
    names = dict.fromkeys(pipe[end] for pipe in pipes for end in ("from", "to"))
    placed = [
        {"id": name, "kind": "junction"}
        | dict(zip("xy", on_grid(*map(float, name.split(","))), strict=True))
        | (nodes or {}).get(name, {})
        for name in names
    ]
    return sanitary(pipes, placed, utilities=utilities)


def studied(*given, **more):
    return analysed(plan(*given, **more), "wa-ecology")


def values(column):
    """Each row's number, or what it lacks."""
    return [
        "; ".join(why for why, rows in column.missing.items() if rows[row]) or round(value, 4)
        for row, value in enumerate(column.data.tolist())
    ]
