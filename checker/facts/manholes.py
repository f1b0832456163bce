"""Facts of manhole shafts, whether they are nodes or stand along a pipe."""

import numpy as np

from checker.analysis.access import EVENLY_SPACED
from checker.analysis.cover import on_real_ground
from checker.analysis.ground import ground_of
from checker.analysis.stages import Analysis
from checker.facts.both import conduits_and_nodes
from checker.facts.conduits import CONDUIT
from checker.facts.inverts import depth_of_node
from checker.facts.nodes import NODE
from checker.facts.peaks import BASIS, basis, peak_hgl, peak_over_rim, worse
from checker.hydraulics.constants import Flags, Floats, Rows
from criteria.columns import Column, Missing
from criteria.logic import calculate
from criteria.vocabulary import FLAG, text


def chosen(a: Analysis) -> tuple[Flags, Flags]:
    layout = a.layout
    return layout.conduits.floats("manholes") > 0, layout.nodes_of_kind(
        "manhole"
    ) & layout.nodes_on(layout.closed)


def _worst_along(a: Analysis, at_up: Column, at_down: Column) -> Column:
    """The most that a value reaches at a manhole, if it runs straight from end to end."""
    spaces = np.nan_to_num(a.layout.conduits.floats("manholes")) + 1
    return calculate(
        lambda up, down: np.maximum(up, down) - np.abs(up - down) / spaces, at_up, at_down
    )


def _deepest_along(a: Analysis) -> Column:
    layout = a.layout
    top, bottom = layout.ground
    _note_spacing(a)
    by_rims = _worst_along(
        a,
        calculate(np.subtract, top, layout.invert_up),
        calculate(np.subtract, bottom, layout.invert_down),
    )
    return _with_real_ground(a, by_rims, layout.invert_up, layout.invert_down, -1)


def _places(a: Analysis) -> tuple[Rows, Floats]:
    """Each manhole along a pipe: its row, and its part of the length from the downstream end."""
    counts = np.nan_to_num(a.layout.conduits.floats("manholes")).astype(np.intp)
    rows = np.repeat(np.arange(counts.size), counts)
    number = np.arange(rows.size) - (np.cumsum(counts) - counts)[rows] + 1
    return rows, number / (counts[rows] + 1)


def _over_real_ground(
    a: Analysis, by_rims: Column, level: Floats, sign: int, *missing: Missing
) -> Column:
    """The most that a `level` at each manhole is above the ground, or with a `sign` of -1 below."""
    if not (ground := a.keep(ground_of)).real.any():
        return by_rims
    rows, part = _places(a)
    most = np.full(a.layout.conduits.size, np.nan)
    np.fmax.at(most, rows, sign * (level - ground.profiles.at(rows, 1 - part)))
    return on_real_ground(a, by_rims, most, *missing)


def _with_real_ground(a: Analysis, by_rims: Column, up: Column, down: Column, sign: int) -> Column:
    rows, part = _places(a)
    level = down.floats[rows] + part * (up.floats - down.floats)[rows]
    return _over_real_ground(a, by_rims, level, sign, up.missing, down.missing)


def _note_spacing(a: Analysis) -> None:
    a.assumptions.about(chosen(a)[0], a.layout.conduit_ids, EVENLY_SPACED)


def _steady_along(a: Analysis) -> Column:
    """The water surface is read at each manhole's place, between the profile's points."""
    layout, surface = a.layout, a.grades.surface
    _note_spacing(a)
    rows, part = _places(a)
    place, x = part * layout.length.floats[rows], surface.x[rows]
    after = np.clip((x < place[:, None]).sum(axis=1), 1, x.shape[1] - 1)
    x_1, x_2 = surface.x[rows, after - 1], surface.x[rows, after]
    hgl_1, hgl_2 = surface.hgl[rows, after - 1], surface.hgl[rows, after]
    level = hgl_1 + (hgl_2 - hgl_1) * (place - x_1) / (x_2 - x_1)
    top, bottom = layout.ground
    ground = bottom.floats[rows] + part * (top.floats - bottom.floats)[rows]
    highest, unsolved = np.full(layout.conduits.size, np.nan), a.grades.solved.missing
    np.fmax.at(highest, rows, level - ground)
    by_rims = Column.numbers(highest, "a level", top.missing, bottom.missing, unsolved)
    return _over_real_ground(a, by_rims, level, 1, unsolved)


def _peak_along(a: Analysis) -> Column:
    over, level, network = peak_over_rim(a), peak_hgl(a), a.layout.network
    by_rims = _worst_along(a, over.take(network.up), over.take(network.down))
    return _with_real_ground(a, by_rims, level.take(network.up), level.take(network.down), 1)


def _steady_at_node(a: Analysis) -> Column:
    return calculate(np.subtract, a.levels.water_level, a.layout.nodes.number("rim"))


MANHOLE, add = conduits_and_nodes(
    "manhole",
    "A manhole on a pipe. Those along a pipe are evenly spaced, and the worst stands for them.",
    chosen,
    part="a manhole along it",
)
add("is_node", FLAG, "Whether it is a node.", lambda _: Column.of(False), lambda _: Column.of(True))
add("depth", "ft", "From the rim to the lowest invert.", _deepest_along, depth_of_node)
add(
    "diameter",
    "in",
    "Inside diameter of the shaft.",
    lambda _: Column.numbers(np.nan, "a node for each manhole along it, with its diameter"),
    NODE.compute("diameter"),
)
add(
    "water_above_rim",
    "ft",
    "Its water level less its rim: the worse of steady and simulated.",
    worse(_steady_along, _peak_along),
    worse(_steady_at_node, peak_over_rim),
)
add(
    "level_basis",
    text(),
    BASIS,
    basis(_steady_along, _peak_along),
    NODE.compute("level_basis"),
)
CONDUIT.add(
    "water_above_manholes",
    "ft",
    "The most that the water stands above the cover of a manhole along it, steady or simulated.",
    worse(_steady_along, _peak_along),
)
for _name, _meaning in {
    "pressure_cover": "Whether it has a pressure shaft, frame and cover.",
    "safety_ledge": "Whether its shaft has a safety ledge.",
}.items():
    add(_name, FLAG, _meaning, CONDUIT.compute(_name), NODE.compute(_name))

NODE.add(
    "cover_head",
    "ft",
    "The most head above the rim that its pressure cover holds.",
    lambda a: a.layout.nodes.number("cover_head"),
)
NODE.add(
    "main_wall_angle",
    "deg",
    "The wall angle from its main inlet, even where a lateral brings more flow.",
    lambda a: a.structures.wall_angle_from(a.confluences.inlet),
)
