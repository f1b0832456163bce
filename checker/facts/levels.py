"""Facts from the steady water surface."""

from collections.abc import Callable

import numpy as np

from checker.analysis.cover import over_ground
from checker.analysis.node_levels import LOSSES
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Compute
from checker.facts.cover import add_cover_facts
from checker.hydraulics.constants import Floats
from checker.hydraulics.jumps import jump_length
from checker.hydraulics.surface import CLEARLY_BELOW, Surface
from criteria.columns import Column
from criteria.vocabulary import FLAG

_ENDS = {"down": (0, "downstream"), "up": (-1, "upstream")}


def read(values: Callable[[Surface], np.ndarray], *otherwise: str) -> Compute:
    return lambda a: a.grades.of_conduits(values(a.grades.surface), *otherwise)


def _sequent_above_ground(a: Analysis) -> Column:
    surface = a.grades.surface
    return over_ground(a, surface.invert + surface.sequent, "supercritical flow").value


def _end_facts(conduit: Catalogue, end: str) -> None:
    at, word = _ENDS[end]

    def hgl(surface: Surface) -> Floats:
        return np.asarray(getattr(surface.reaches, f"invert_{end}") + surface.end_depths[:, at])

    add = conduit.add
    add(
        f"depth_{end}",
        "ft",
        f"Depth, or pressure head, at the {word} end.",
        read(lambda s: s.depth[:, at]),
    )
    add(f"hgl_{end}", "ft", f"Hydraulic grade line at the {word} end.", read(hgl))
    add(
        f"egl_{end}",
        "ft",
        f"Energy grade line at the {word} end.",
        read(lambda s: hgl(s) + s.ends.velocity_head[:, at]),
    )
    add(
        f"velocity_{end}",
        "ft/s",
        f"Velocity at the {word} end.",
        read(lambda s: s.reaches.flow / s.ends.area[:, at]),
    )
    add(
        f"supercritical_{end}",
        FLAG,
        f"Whether the flow is supercritical at the {word} end.",
        read(lambda s: s.depth[:, at] < s.reaches.critical * CLEARLY_BELOW),
    )


def _spread(name: str) -> Compute:
    return lambda a: a.grades.of_conduits(
        a.grades.coefficient(name) * a.grades.surface.full_velocity_heads
    )


def _jump_position(a: Analysis) -> Column:
    return a.grades.of_conduits(
        np.where(a.flows.flow.floats > 0, a.grades.surface.jump, np.nan), "a jump"
    )


def add_conduit_levels(conduit: Catalogue) -> None:
    add = conduit.add
    for end in _ENDS:
        _end_facts(conduit, end)
    add(
        "max_depth",
        "ft",
        "Greatest depth, or pressure head, along it.",
        read(lambda s: s.depth.max(axis=1)),
    )
    add("min_depth", "ft", "Least depth along it.", read(lambda s: s.depth.min(axis=1)))
    add(
        "max_velocity",
        "ft/s",
        "Greatest velocity along it.",
        read(lambda s: s.reaches.flow / s.reaches.state(s.depth.min(axis=1)).area),
    )
    add(
        "supercritical",
        FLAG,
        "Whether the flow is supercritical anywhere along it.",
        read(lambda s: s.depth.min(axis=1) < s.reaches.critical * CLEARLY_BELOW),
    )
    add("full_length", "ft", "How much of it flows full.", read(lambda s: s.full_length))
    add_cover_facts(conduit, "hgl_above_ground")
    add(
        "has_jump",
        FLAG,
        "Whether a hydraulic jump stands in it.",
        lambda a: a.grades.of_conduits(~np.isnan(_jump_position(a).floats)),
    )
    add("jump_position", "ft", "The jump's distance from the downstream end.", _jump_position)
    add(
        "depth_before_jump",
        "ft",
        "Depth at the toe of the jump.",
        read(lambda s: s.before_jump + 0 * s.jump, "a jump"),
    )
    add(
        "depth_after_jump",
        "ft",
        "Depth, or pressure head, after it.",
        read(lambda s: s.after_jump + 0 * s.jump, "a jump"),
    )
    add(
        "jump_length",
        "ft",
        "By LACFCD F-1.2; a pipe takes the rectangular formula.",
        read(
            lambda s: jump_length(s.reaches.sections, s.before_jump, s.after_jump) + 0 * s.jump,
            "a jump",
        ),
    )
    add(
        "sequent_above_ground",
        "ft",
        "The most that a jump from its supercritical flow would rise above the ground.",
        _sequent_above_ground,
    )
    add(
        "under_backwater",
        FLAG,
        "Whether a tailwater, wet well, rack, or overloaded or deeper pipe backs water up to it.",
        lambda a: a.backwater.reached,
    )
    add(
        "held_by_structure",
        FLAG,
        "Whether the turn, junction or drop at its downstream node may lift water to its crown.",
        lambda a: a.backwater.held_by_structure,
    )
    add("friction_loss", "ft", "Friction along it.", read(lambda s: s.friction_loss))
    add("bend_loss", "ft", "Loss in its curve.", read(lambda s: s.bend_loss))
    add("manhole_loss", "ft", "Loss at the manholes along it.", _spread("manholes"))
    add("angle_point_loss", "ft", "Loss at the angle points along it.", _spread("angle_points"))
    add("jump_loss", "ft", "Loss in its jump.", read(lambda s: s.jump_loss))
    add(
        "minor_k",
        "",
        "The sum of its bend, manhole and angle-point coefficients.",
        lambda a: a.grades.minor_k,
    )


def _loss(kind: str) -> Compute:
    return lambda a: a.levels.losses[kind]


def add_node_levels(node: Catalogue) -> None:
    add = node.add
    add(
        "hgl",
        "ft",
        "The steady grade line in it. In a basin at the head of a line, that of its outlet.",
        lambda a: a.levels.hgl,
    )
    add("egl", "ft", "The highest energy line at it, on the main flow.", lambda a: a.levels.egl)
    add(
        "headwater",
        "ft",
        "The level that still water needs to enter its outlet.",
        lambda a: a.levels.headwater,
    )
    add(
        "water_level",
        "ft",
        "The steady water level in it: the HGL, with the headwater where flow starts from rest.",
        lambda a: a.levels.water_level,
    )
    add(
        "wall_top",
        "ft",
        "The elevation of the highest wall among the channels that hold its water.",
        lambda a: a.levels.wall_top,
    )
    add(
        "level_is_upper_bound",
        FLAG,
        "Whether water would spill from an open rim downstream before it stood this high.",
        lambda a: a.grades.of_nodes(a.levels.upper_bound),
    )
    add(
        "has_jump",
        FLAG,
        "Whether supercritical flow runs into higher water here.",
        lambda a: a.levels.jump,
    )
    for kind, meaning in LOSSES.items():
        add(f"{kind}_loss", "ft", meaning, _loss(kind))
