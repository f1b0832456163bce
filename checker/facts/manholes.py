"""Facts of manhole shafts, whether they are nodes or stand along a pipe."""

import numpy as np

from checker.analysis.inflows import stack
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Compute, Place
from checker.facts.conduits import CONDUIT
from checker.facts.levels import over_ground
from checker.facts.nodes import NODE
from checker.hydraulics.constants import Rows
from criteria.columns import Column
from criteria.logic import calculate
from criteria.vocabulary import FLAG


def _rows(a: Analysis) -> Rows:
    """Among the conduits followed by the nodes."""
    layout, network = a.layout, a.layout.network
    piped = network.at_nodes(network.up, layout.closed) + network.at_nodes(
        network.down, layout.closed
    )
    along = layout.conduits.floats("manholes") > 0
    return np.flatnonzero(np.append(along, layout.nodes_of_kind("manhole") & (piped > 0)))


def _place(a: Analysis, row: int) -> Place:
    at, count = int(a.keep(_rows)[row]), a.layout.conduits.size
    if at < count:
        return CONDUIT.place(a, at)._replace(part="a manhole along it")
    return NODE.place(a, at - count)


def _either(along_pipe: Compute, at_node: Compute) -> Compute:
    return lambda a: stack(along_pipe(a), at_node(a)).take(a.keep(_rows))


def _deepest_along(a: Analysis) -> Column:
    layout, rim = a.layout, a.layout.nodes.number("rim")
    top = calculate(
        np.subtract, rim.follow(layout.network.up, "the upstream node"), layout.invert_up
    )
    end = calculate(
        np.subtract, rim.follow(layout.network.down, "the downstream node"), layout.invert_down
    )
    return calculate(np.maximum, top, end)


def _depth_of_node(a: Analysis) -> Column:
    layout = a.layout
    leaving = layout.invert_up.follow(layout.outlet, "the outlet")
    arriving = layout.invert_down.follow(a.inflows.main, "an inlet")
    floor = Column.numbers(
        np.where(layout.outlet >= 0, leaving.floats, arriving.floats), "invert_down", leaving.gaps
    )
    return calculate(np.subtract, layout.nodes.number("rim"), floor)


MANHOLE = Catalogue(
    "manhole",
    "A manhole on a pipe. Those along a pipe count as one, at the worst place along it.",
    lambda a: a.keep(_rows).size,
    _place,
)
MANHOLE.add("depth", "ft", "From the rim to the invert.", _either(_deepest_along, _depth_of_node))
MANHOLE.add(
    "water_above_rim",
    "ft",
    "Its water level less its rim.",
    _either(
        lambda a: over_ground(a, a.grades.surface.hgl),
        lambda a: calculate(np.subtract, a.levels.water_level, a.layout.nodes.number("rim")),
    ),
)
for _name, _meaning in {
    "pressure_cover": "Whether it has a pressure shaft, frame and cover.",
    "safety_ledge": "Whether its shaft has a safety ledge.",
}.items():
    MANHOLE.add(_name, FLAG, _meaning, _either(CONDUIT.compute(_name), NODE.compute(_name)))
