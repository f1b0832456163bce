"""Conduits and their grade lines, measured against the ground."""

from typing import NamedTuple

import numpy as np

from checker.analysis.ground import Profiles, ground_of
from checker.analysis.stages import Analysis
from checker.hydraulics.constants import Flags, Floats
from criteria.columns import Bound, Column, Missing, any_missing, merge_missing
from criteria.logic import calculate

FLATTEST_BANK = 10  # horizontal to one vertical


class Extreme(NamedTuple):
    """A least or greatest value along each conduit, and the part of its length where that is."""

    value: Column
    part: Floats


def tops(a: Analysis) -> tuple[Column, Column]:
    """The outside of the crown at each end; the inside where no wall is given."""
    layout = a.layout
    rise = Column(
        layout.height.data + np.nan_to_num(layout.conduits.floats("wall")), layout.height.missing
    )
    return calculate(np.add, layout.invert_up, rise), calculate(np.add, layout.invert_down, rise)


def partly_known(values: Floats, upper: bool, *missing: Missing) -> Column:
    """Where anything is missing, a value is only a bound on the one that is sought."""
    lacks = merge_missing(*missing)
    whole = Column.numbers(
        np.where(any_missing(lacks, values.size), np.nan, values), "ground", lacks
    )
    return Column(whole.data, whole.missing, Bound(values, upper))


def _below_ground(a: Analysis, up: Column, down: Column, sign: int) -> Extreme:
    """The least depth to a line, or with a `sign` of -1 the greatest."""
    ground = a.keep(ground_of)
    profiles = ground.profiles
    least, part = profiles.least(sign * (profiles.level - profiles.line(up.floats, down.floats)))
    value = partly_known(sign * least, sign > 0, ground.missing, up.missing, down.missing)
    return Extreme(value, part)


def least_cover(a: Analysis) -> Extreme:
    found = _below_ground(a, *a.keep(tops), 1)
    layout, real = a.layout, a.keep(ground_of).real
    known = layout.is_pipe & ~np.isnan(found.part)
    for rows, sentence in (
        (~real & ~found.value.unknown, "The ground over {} is taken straight from rim to rim."),
        (~layout.conduits.has("wall"), "With no 'wall', cover is to the inside crown of {}."),
        (real & layout.pumped, "For cover, the force main {} runs straight between its inverts."),
    ):
        a.assumptions.about(known & rows, layout.conduit_ids, sentence)
    return found


def greatest_cover(a: Analysis) -> Extreme:
    return _below_ground(a, *a.keep(tops), -1)


def greatest_depth(a: Analysis) -> Extreme:
    return _below_ground(a, a.layout.invert_up, a.layout.invert_down, -1)


def cover_at(a: Analysis, end: int) -> Column:
    """At the upstream end, 0, or the downstream end, 1."""
    ground, top, rim = a.keep(ground_of), a.keep(tops)[end], a.layout.ground[end]
    level = ground.ends[end]
    lacks = merge_missing(ground.missing, within=ground.real & np.isnan(level))
    cover = np.where(np.isnan(level), rim.floats, level) - top.floats
    return partly_known(
        cover, True, lacks, merge_missing(rim.missing, within=~ground.real), top.missing
    )


def _open_ends(a: Analysis) -> Flags:
    """The nodes at which a pipe may come out of the ground by design."""
    layout = a.layout
    ends = layout.nodes_of_kind("inlet", "outfall") & (a.site.system == "storm")
    return ends | layout.nodes.flag("headwall").true | layout.nodes_on(~layout.closed)


def _first_clear(
    profiles: Profiles, clear: Floats, sign: int, between_points: bool = True
) -> Floats:
    """The first part, or with a `sign` of -1 the last, at which `clear` is not negative."""
    (first, last), (start, stop) = clear.T, profiles.part.T
    with np.errstate(all="ignore"):
        crossing = start + first / (first - last) * (stop - start)
    crossing = np.where(((first >= 0) | (last >= 0)) & between_points, crossing, np.nan)
    return sign * profiles.least(sign * np.where(clear >= 0, profiles.part, crossing[:, None]))[0]


def buried_stretch(a: Analysis) -> tuple[Floats, Floats]:
    """The parts between which each pipe is meant to be under the ground.

    That leaves out the stretch at an open end where the ground is below the pipe's top. A pipe that
    is nowhere buried has no such excuse, nor has one whose known ground stops far from that end.
    """
    ground, layout, is_open = a.keep(ground_of), a.layout, _open_ends(a)
    profiles, network = ground.profiles, layout.network
    clear = profiles.level - profiles.line(*(column.floats for column in a.keep(tops)))
    found = []
    for end, sign, nodes in ((0, 1, network.up), (1, -1, network.down)):
        buried = _first_clear(profiles, clear, sign)
        near = np.abs(buried - end) * layout.length.floats <= FLATTEST_BANK * layout.height.floats
        excused = is_open[nodes] & (near | ~np.isnan(buried + ground.ends[end]))
        found.append(np.where(excused, buried, end))
    return found[0], found[1]


def _beyond_banks(a: Analysis, over: Profiles, line: Floats) -> tuple[Floats, Floats]:
    """The parts between which a line is meant to be under the ground, which is `over` it so far.

    Water stands over the bank at an open end. A longer stretch than a bank's is low ground.
    """
    layout, is_open, found = a.layout, _open_ends(a), []
    for end, sign, nodes, invert in (
        (0, 1, layout.network.up, layout.invert_up),
        (1, -1, layout.network.down, layout.invert_down),
    ):
        bank = FLATTEST_BANK * np.fmax(line[:, -end] - invert.floats, layout.height.floats)
        wet = np.abs(_first_clear(over, over.level, sign) - end) * layout.length.floats
        dry = _first_clear(over, over.level, sign, between_points=False)
        found.append(np.where(is_open[nodes] & (wet <= bank), dry, end))
    return found[0], found[1]


def _between(part: Floats, start: Floats, stop: Floats) -> Flags:
    return (part >= start[:, None]) & (part <= stop[:, None])


def exposure(a: Analysis) -> Extreme:
    """The most that a pipe's top stands above the ground, where it is meant to be buried."""
    ground, (up, down) = a.keep(ground_of), a.keep(tops)
    profiles, (start, stop) = ground.profiles, a.keep(buried_stretch)
    cover = profiles.level - profiles.line(up.floats, down.floats)
    counted = _between(profiles.part, start[profiles.row], stop[profiles.row])
    least, part = profiles.least(np.where(counted, cover, np.nan))
    lacks = merge_missing(ground.missing, within=~ground.back_on_rims | np.isnan(least))
    return Extreme(partly_known(-least, False, lacks, up.missing, down.missing), part)


def has_ground(a: Analysis) -> Flags:
    """A pipe that is back on its rims counts if it has both, or is known to stand out."""
    ground, (top, bottom) = a.keep(ground_of), a.layout.ground
    if not ground.back_on_rims.any():
        return ground.real
    profiles = ground.profiles
    pieces = np.bincount(profiles.row, np.diff(profiles.part)[:, 0], profiles.size) > 0
    held = ~(top.unknown | bottom.unknown) | (a.keep(exposure).value.floats > 0)
    return np.asarray(ground.real & (~ground.back_on_rims | (pieces & held)))


def _above_real_ground(a: Analysis, part: Floats, line: Floats) -> tuple[Floats, Floats]:
    """The most that a line stands above the ground, and where, if that is not from rims.

    The line has a row of points for each conduit, at parts that rise downstream. Both are straight
    between their points, so the most is at a point of one or the other.
    """
    profiles, rows = a.keep(ground_of).profiles, a.keep(ground_of).real
    at = np.flatnonzero(rows & np.isfinite(part).all(axis=1))
    if not at.size:
        return np.full(rows.size, np.nan), np.full(rows.size, np.nan)
    part, ends, line = np.clip(part[at], 0, 1), line[:, [0, -1]], line[at]
    owner = np.broadcast_to(at[:, None], part.shape)
    pieces = np.isin(profiles.row, at)
    row, breaks = profiles.row[pieces], profiles.part[pieces]
    over_breaks = np.interp(2 * row[:, None] + breaks, (2 * owner + part).ravel(), line.ravel())
    both = Profiles(
        rows.size,
        np.concatenate([row, owner.ravel()]),
        np.vstack([breaks, part.reshape(-1, 1).repeat(2, axis=1)]),
        np.vstack(
            [
                profiles.level[pieces] - over_breaks,
                (profiles.at(owner.ravel(), part.ravel()) - line.ravel())[:, None].repeat(
                    2, axis=1
                ),
            ]
        ),
    )
    start, stop = _beyond_banks(a, both, ends)
    counted = _between(both.part, start[both.row], stop[both.row])
    least, where = both.least(np.where(counted, both.level, np.nan))
    return -least, where


def on_real_ground(a: Analysis, by_rims: Column, found: Floats, *missing: Missing) -> Column:
    """A greatest value: as `found` where a conduit has real ground, and otherwise `by_rims`."""
    ground = a.keep(ground_of)
    alone = ground.real & ~ground.back_on_rims
    by_both = np.fmax(np.where(ground.real, found, np.nan), by_rims.floats)
    return partly_known(
        np.where(alone, found, by_both),
        False,
        merge_missing(by_rims.missing, within=~alone),
        merge_missing(ground.missing, *missing, within=alone),
    )


def over_ground(a: Analysis, line: Floats, otherwise: str = "rim") -> Extreme:
    """The most that a line stands above the ground. It has a level at each point of the surface."""
    (top, bottom), surface, solved = a.layout.ground, a.grades.surface, a.grades.solved
    fall = (bottom.floats - top.floats) / surface.reaches.length
    highest = surface.highest(line, fall) - bottom.floats
    by_rims = Column.numbers(highest, otherwise, top.missing, bottom.missing, solved.missing)
    if not a.keep(ground_of).real.any():
        return Extreme(by_rims, np.full(highest.size, np.nan))
    part = 1 - surface.x / surface.reaches.length[:, None]
    found, where = _above_real_ground(a, part[:, ::-1], line[:, ::-1])
    none = Column.numbers(np.fmax.reduce(line, axis=1), otherwise, solved.missing)
    return Extreme(on_real_ground(a, by_rims, found, none.missing), where)


def hgl_over_ground(a: Analysis) -> Extreme:
    return over_ground(a, a.grades.surface.hgl)


def straight_over_ground(a: Analysis, by_rims: Column, up: Column, down: Column) -> Column:
    """The most that a line which is straight between two levels stands above the ground."""
    if not a.keep(ground_of).real.any():
        return by_rims
    line = np.column_stack([up.floats, down.floats])
    found, _ = _above_real_ground(a, np.broadcast_to([0.0, 1.0], line.shape), line)
    return on_real_ground(a, by_rims, found, up.missing, down.missing)
