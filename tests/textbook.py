"""Open-channel formulas as a textbook prints them, in feet and seconds, for working values by hand.

Nothing here comes from the product.
"""

from collections.abc import Callable
from math import acos, hypot, pi, sin, sqrt
from typing import NamedTuple

import oracle
from worked import bisect

G = 32.2


class Shape(NamedTuple):
    """Functions of the depth. `moment` is the area times the depth of its centroid."""

    area: Callable[[float], float]
    perimeter: Callable[[float], float]
    top: Callable[[float], float]
    moment: Callable[[float], float]
    deepest: float = 50


def circle(diameter):
    def angle(y):
        return 2 * acos(1 - 2 * y / diameter)

    def area(y):
        return diameter**2 / 8 * (angle(y) - sin(angle(y)))

    def top(y):
        return diameter * sin(angle(y) / 2)

    def moment(y):
        return top(y) ** 3 / 12 - area(y) * (diameter / 2 - y)

    return Shape(area, lambda y: diameter * angle(y) / 2, top, moment, 0.938 * diameter)


def trapezoid(bottom, side_slope=0, piers=0):
    """`bottom` is the clear width. Each pier has two wetted faces."""
    return Shape(
        lambda y: bottom * y + side_slope * y**2,
        lambda y: bottom + 2 * y * hypot(1, side_slope) + 2 * piers * y,
        lambda y: bottom + 2 * side_slope * y,
        lambda y: bottom * y**2 / 2 + side_slope * y**3 / 3,
    )


def oval(span, rise, springline):
    """The oracle integrates the width, and adds up the wall in short chords."""
    drawn = oracle.oval(span, rise, springline)
    return Shape(drawn.area, drawn.perimeter, drawn.width, lambda y: drawn.force(y, 0), 0.9 * rise)


def manning(area, perimeter, slope, n=0.013):
    return 1.486 / n * area * (area / perimeter) ** (2 / 3) * sqrt(slope)


def full_pipe(flow, diameter, n=0.013):
    """The velocity, velocity head and friction slope of a round pipe that flows full."""
    velocity = flow / (pi * diameter**2 / 4)
    return velocity, velocity**2 / (2 * G), (n * velocity / 1.486) ** 2 / (diameter / 4) ** (4 / 3)


class Flow(NamedTuple):
    """The flow `q` in one barrel, with a free surface. `k_per_foot` spreads a minor loss."""

    shape: Shape
    q: float
    slope: float
    n: float = 0.013
    k_per_foot: float = 0

    def velocity(self, y):
        return self.q / self.shape.area(y)

    def head(self, y):
        return self.velocity(y) ** 2 / (2 * G)

    def energy(self, y):
        return y + self.head(y)

    def froude(self, y):
        return self.velocity(y) / sqrt(G * self.shape.area(y) / self.shape.top(y))

    def force(self, y):
        return self.shape.moment(y) + self.q * self.velocity(y) / G

    def friction(self, y):
        return (self.q / manning(self.shape.area(y), self.shape.perimeter(y), 1, self.n)) ** 2

    def loss(self, y):
        return self.friction(y) + self.k_per_foot * self.head(y)

    @property
    def normal(self):
        return bisect(lambda y: self.loss(y) - self.slope, 1e-3, self.shape.deepest)

    @property
    def critical(self):
        return bisect(lambda y: self.froude(y) - 1, 1e-3, self.shape.deepest)

    def sequent(self, y):
        force = self.force(y)
        return bisect(lambda after: self.force(after) - force, self.critical, self.shape.deepest)

    def along(self, value, start, end, steps=40):
        """The integral of `value` over the distance between two depths, by Simpson's rule.

        Gradually varied flow has dx = (1 - F^2) / (S0 - Sf) dy.
        """
        total = 0
        for at in range(steps + 1):
            y = start + (end - start) * at / steps
            weight = 1 if at in (0, steps) else 4 if at % 2 else 2
            total += weight * value(y) * (1 - self.froude(y) ** 2) / (self.slope - self.loss(y))
        return abs(total * (end - start) / steps / 3)

    def distance(self, start, end):
        return self.along(lambda _: 1, start, end)

    def depth_at(self, distance, start, towards):
        """The depth at a distance along the curve that runs from one depth towards another."""
        last = start + 0.999 * (towards - start)
        return bisect(lambda y: self.distance(start, y) - distance, start, last)
