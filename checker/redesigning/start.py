"""A first design to scan the rules about: the given one, with anything missing guessed."""

import numpy as np

from checker.hydraulics.constants import Floats
from checker.redesigning.space import Design, Space

_COVER, _SLOPE, _SIZE = 6.0, 0.005, 1.0  # ft, ft/ft, ft
_N, _FULL = 0.013, 0.463  # in Q = 0.463 / n D^(8/3) S^(1/2)


def first_guess(space: Space, sizes: Floats | None = None) -> Design:
    size, up, down = (values.copy() for values in space.given)
    lacking = space.free_size & np.isnan(size)
    size[lacking] = _SIZE if sizes is None else sizes[lacking]
    for pipe in reversed(space.order):
        stated = space.given_fall[pipe]
        fall = _SLOPE * space.length[pipe] if np.isnan(stated) else stated
        top, end = space.ground[[space.from_node[pipe], space.to_node[pipe]]] - _COVER - size[pipe]
        if space.free_up[pipe] and np.isnan(up[pipe]):
            inlets = [down[inlet] for inlet in space.above[pipe] if space.levelled[inlet]]
            level = np.fmin.reduce([top, *inlets])
            up[pipe] = space.snapped(np.fmax(level, down[pipe] + fall))
        if space.free_down[pipe] and np.isnan(down[pipe]):
            follows = space.levelled[pipe] and np.isnan(stated)
            down[pipe] = space.snapped(np.fmin(up[pipe] - fall, end if follows else np.nan))
    return Design(size, up, down)


def friction_fall(space: Space, pipe: int, size: float, flow: float) -> float:
    """The fall at which a round pipe carries a flow just full, by Manning."""
    n = np.nan_to_num(space.analysis.n.floats[pipe], nan=_N)
    slope = (flow / space.layout.barrels[pipe] * n / (_FULL * size ** (8 / 3))) ** 2
    return float(slope * space.length[pipe])


def sizes_to_carry(space: Space, design: Design, flow: Floats) -> Floats:
    """A size that carries each flow full, by Manning, or at 4 ft/s if pumped."""
    slope = np.fmax(design.fall / space.length, _SLOPE / 2)
    flow = np.nan_to_num(flow) / space.layout.barrels
    gravity = (flow * _N / (_FULL * np.sqrt(slope))) ** (3 / 8)
    needed = np.where(space.gravity, gravity, np.sqrt(flow / np.pi))
    sizes = design.size.copy()
    for pipe in np.flatnonzero(space.free_size).tolist():
        catalogue = space.sizes(pipe)
        sizes[pipe] = catalogue[min(np.searchsorted(catalogue, needed[pipe]), catalogue.size - 1)]
    return sizes
