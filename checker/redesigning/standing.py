"""What a redesign keeps to whatever the rules say."""

from functools import cached_property

import numpy as np

from checker.hydraulics.constants import Flags, Floats
from checker.redesigning.bands import Band
from checker.redesigning.program import PENALTY
from checker.redesigning.space import SAME, Design, Space

NO_RULE = -1  # in place of a check's number
_FIRM, _ASKED, _UNPROVED = 200 * PENALTY, 2 * PENALTY, PENALTY / 200
_AMPLE_SLOPE = 0.005
_PUMPED_VELOCITY = 8  # ft/s; prices leave out the pumps, so a smaller main would only seem cheaper
_PREFERRED = 0.3  # less than the change of one more pipe, unless much cover is lost
_BEFORE_ADVICE = 0.16 * PENALTY  # more than a pipe's advisories, and less than any violation
PREFERENCES = (_PREFERRED, _BEFORE_ADVICE)


class Standing:
    """With `as_drawn`, no pipe is laid shallower or flatter than any was, if that can be helped.

    Where its capacity is `unproved`, a pipe is not made smaller, nor flatter to save cost.
    """

    def __init__(self, space: Space, as_drawn: bool, advisories: bool, flow: Floats) -> None:
        self._space, self._as_drawn = space, as_drawn
        self._for_cover = _BEFORE_ADVICE if advisories else _PREFERRED
        self._flow = flow / space.layout.barrels
        self.unproved = np.isnan(flow) | (np.isnan(space.analysis.n.floats) & space.gravity)
        slopes = (space.given.fall / space.length)[space.proposed & space.gravity]
        self._slope = float(slopes[slopes > 0].min(initial=_AMPLE_SLOPE)) * as_drawn
        self._wall = np.nan_to_num(space.layout.conduits.floats("wall"))
        self._rim = space.layout.nodes.floats("rim")

    @cached_property
    def _cover(self) -> tuple[float, float]:
        """The cover to leave, and the charge for less."""
        space = self._space
        if space.settings.min_cover is not None:
            return space.settings.min_cover, _ASKED
        drawn = covers(space, *space.given)[space.proposed & space.gravity & ~space.at_end]
        drawn = drawn[drawn > -SAME]
        return (float(drawn.min()), self._for_cover) if self._as_drawn and drawn.size else (0, 0)

    def bands(self, pipe: int, size: float, ruled: bool, graded: bool) -> list[Band]:
        """`ruled` says whether a rule sees to its cover, and `graded` to its slope."""
        space = self._space
        shrunk = self.unproved[pipe] and size < space.given.size[pipe] - SAME
        if not space.gravity[pipe] and not abs(size - space.given.size[pipe]) < SAME:
            shrunk |= self._flow[pipe] > _PUMPED_VELOCITY * np.pi * size**2 / 4
        if not (space.free_up[pipe] or space.free_down[pipe]):
            return [Band(-np.inf, np.inf, _UNPROVED, NO_RULE)] if shrunk else []
        least = float(np.fmin(space.given.fall[pipe], space.step))
        found = [Band(-np.inf, least, _FIRM, NO_RULE)]
        if space.keeps_slope[pipe]:
            fall, play = float(space.given_fall[pipe]), space.step / 2 + 100 * SAME
            found = [Band(-np.inf, fall - play, np.inf, NO_RULE)]
            found += [Band(fall + play, np.inf, np.inf, NO_RULE)]
        if self._slope and not graded:
            found.append(Band(-np.inf, self._slope * space.length[pipe], _PREFERRED, NO_RULE))
        if shrunk or (self.unproved[pipe] and not self._as_drawn):
            fall = np.inf if shrunk else float(np.nan_to_num(space.given.fall[pipe]))
            found.append(Band(-np.inf, fall, _UNPROVED, NO_RULE))
        if self._wall[pipe] and size and space.levelled[pipe] and not self._as_drawn:
            # The rules may hold only the inside of the crown below a rim.
            for end, free in enumerate((space.free_up, space.free_down)):
                rim = float(self._rim[(space.from_node, space.to_node)[end][pipe]])
                if free[pipe] and not np.isnan(rim):
                    top = rim - size - self._wall[pipe]
                    found.append(Band(top, np.inf, _UNPROVED, NO_RULE, (end, end)))
        cover, weight = self._cover
        if weight and space.levelled[pipe] and not (ruled and weight in PREFERENCES):
            if weight in PREFERENCES:  # which is no reason for a smaller pipe
                size = float(np.fmax(size, space.given.size[pipe]))
            height = (size or float(space.layout.height.floats[pipe])) + self._wall[pipe]
            for at, level in _hollows(*space.terrain.profiles.along(pipe)):
                if at not in (0, 1) or (space.free_up, space.free_down)[int(at)][pipe]:
                    found.append(Band(level - cover - height, np.inf, weight, NO_RULE, (at, at)))
        return found

    def drops(self, inlet: int, size: float, outlet_size: float) -> list[Band]:
        """Water cannot drop where there is no structure: the inverts or the crowns must meet."""
        space, outlet = self._space, int(self._space.below[inlet])
        if not (space.levelled[inlet] and space.levelled[outlet]):
            return []
        drawn = float(np.nan_to_num(space.given.down[inlet] - space.given.up[outlet]))
        bands = [Band(-np.inf, min(drawn, 0), _FIRM, NO_RULE)]
        if space.seamless[inlet]:
            most = max(drawn, outlet_size - size + space.step / 2, 0)
            bands.append(Band(most, np.inf, _FIRM, NO_RULE))
        return bands


def covers(space: Space, size: Floats, up: Floats, down: Floats) -> Floats:
    """The least cover over each pipe, as far as its ground is known."""
    layout, profiles = space.layout, space.terrain.profiles
    height = np.where(size == 0, layout.height.floats, size)
    height = np.where(
        space.levelled, height + np.nan_to_num(layout.conduits.floats("wall")), np.nan
    )
    return profiles.least(profiles.level - profiles.line(up + height, down + height))[0]


def short_of_cover(space: Space, design: Design) -> Flags:
    """The pipes that may be changed and lack the site's `min_cover`."""
    return space.free & (covers(space, *design) < (space.settings.min_cover or -np.inf) - 1e-6)


def _hollows(part: Floats, level: Floats) -> list[tuple[float, float]]:
    """The points of a ground profile that a straight pipe can come nearest to: its lower hull.

    >>> _hollows(np.array([0, 0.2, 0.6, 1]), np.array([9.0, 12, 5, 7]))
    [(0.0, 9.0), (0.6, 5.0), (1.0, 7.0)]
    """
    hull: list[tuple[float, float]] = []
    for x, y in sorted(set(zip(part.ravel().tolist(), level.ravel().tolist(), strict=True))):
        while len(hull) > 1:
            (x0, y0), (x1, y1) = hull[-2:]
            if (y1 - y0) * (x - x0) < (y - y0) * (x1 - x0):
                break
            hull.pop()
        hull.append((x, y))
    return hull
