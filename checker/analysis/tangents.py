"""The direction of each conduit at its two ends, where a curve makes them differ from its chord.

A site gives a curve's central angle, but not which way it turns, nor where it lies along a longer
conduit. Both are chosen so that the line as a whole has the least kink.
"""

import cmath
import math

import numpy as np

from checker.flows.network import Network
from checker.hydraulics.constants import Flags, Floats

_Ends = tuple[complex, complex]


def end_directions(
    network: Network, chord: np.ndarray, bend: Floats, radius: Floats, measured: Flags
) -> tuple[np.ndarray, np.ndarray]:
    """The directions at the upstream and downstream ends, as complex numbers like `chord`.

    `bend` is in degrees. `measured` marks the conduits whose turn at the downstream node is to
    come from coordinates.
    """
    curved = (np.abs(bend) > 0) & ~np.isnan(chord)
    if not curved.any():
        return chord, chord
    start, end = chord.copy(), chord.copy()
    curves = list(network.walk(curved))
    options: dict[int, list[_Ends]] = {}
    kinks: dict[int, list[float]] = {}  # for each option, the least kink at and above its start
    for row, up, down in curves:
        inlets = [at for at in network.reversed.outlets(up) if measured[at]]
        outlets = network.outlets(down) if measured[row] else []
        options[row] = _placings(
            chord[row],
            math.radians(abs(bend[row])),
            radius[row],
            [chord[at] for at in inlets if not curved[at]],
            [chord[at] for at in outlets if not curved[at]],
        )
        arriving = [
            (ends[1], kink)
            for at in inlets
            for ends, kink in zip(
                options.get(at, [(chord[at], chord[at])]), kinks.get(at, [0.0]), strict=True
            )
        ]
        totals = [_least_kink(ends[0], arriving) for ends in options[row]]
        kinks[row] = [total - min(totals) for total in totals]
    for row, _, down in reversed(curves):
        leaving = [(start[at], 0.0) for at in network.outlets(down) if measured[row]]
        totals = [
            kink + _least_kink(ends[1], leaving)
            for ends, kink in zip(options[row], kinks[row], strict=True)
        ]
        start[row], end[row] = options[row][totals.index(min(totals))]
    return start, end


def _least_kink(direction: complex, neighbours: list[tuple[complex, float]]) -> float:
    """The squares are summed, so that a misfit is shared between a curve's two ends."""
    return min(
        (
            cmath.phase(direction / other) ** 2 + kink
            for other, kink in neighbours
            if not cmath.isnan(other)
        ),
        default=0.0,
    )


def _placings(
    chord: complex, delta: float, radius: float, before: list[complex], after: list[complex]
) -> list[_Ends]:
    """The end directions with the curve centred, or slid along to meet a straight neighbour.

    The chord makes an angle a with the first tangent and delta - a with the second. With the curve
    at one end, the law of sines gives sin a = (c / chord) sin(delta / 2), where c = 2 R sin(delta
    / 2) is the chord of the curve alone.
    """
    half = math.sin(delta / 2)
    part = 0.0 if math.isnan(radius) else min(2 * radius * half / abs(chord), 1)
    least = math.asin(part * half) if delta < math.pi else delta / 2
    placings = []
    for side in (1, -1):
        angles = [delta / 2]
        angles += [side * cmath.phase(chord / other) for other in before if not cmath.isnan(other)]
        angles += [
            delta - side * cmath.phase(other / chord) for other in after if not cmath.isnan(other)
        ]
        for angle in angles:
            first = chord * cmath.rect(1, -side * min(max(angle, least), delta - least))
            placings.append((first, first * cmath.rect(1, side * delta)))
    return placings
