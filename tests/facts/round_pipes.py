"""Textbook arithmetic for round pipes, in feet and seconds, for the values worked at structures."""

from math import acos, pi, sin

from helpers import reach
from worked import bisect

G = 32.2
N = 0.013


def manning_slope(velocity, radius):
    return (N * velocity / (1.486 * radius ** (2 / 3))) ** 2


def segment(diameter, depth):
    """The area, hydraulic radius and top width of the water in a part-full pipe."""
    angle = 2 * acos(1 - 2 * depth / diameter)
    area = diameter**2 * (angle - sin(angle)) / 8
    return area, area / (angle * diameter / 2), diameter * sin(angle / 2)


def critical_depth(diameter, flow):
    """Where Q^2 T = g A^3."""

    def excess(depth):
        area, _, top = segment(diameter, depth)
        return flow**2 * top - G * area**3

    return bisect(excess, 0.001 * diameter, 0.999999 * diameter)


class Full:
    """A pipe that flows full. `friction` is the head lost over its length."""

    def __init__(self, inches, flow, length=0, barrels=1):
        self.inches, self.flow, self.length, self.barrels = inches, flow, length, barrels
        self.area = barrels * pi * (inches / 12) ** 2 / 4
        self.velocity = flow / self.area
        self.velocity_head = self.velocity**2 / (2 * G)
        self.friction_slope = manning_slope(self.velocity, inches / 12 / 4)
        self.friction = self.friction_slope * length

    def pipe(self, id_, start, end, invert_up, invert_down, **fields):
        size = {"diameter": self.inches, "barrels": self.barrels}
        return reach(id_, start, end, self.length, invert_up, invert_down, **size, **fields)
