"""An independent check on the profile: plain geometry, and SciPy stepping in distance."""

import math

from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

G = 32.2


class Section:
    """Area, wall and moment come from integrating `width(y)`, not from closed forms."""

    def __init__(self, width, height=math.inf, corners=()):
        self.width, self.height, self.corners = width, height, corners

    def integral(self, function, depth):
        return quad(function, 0, depth, points=[y for y in self.corners if y < depth] or None)[0]

    def area(self, depth):
        return self.integral(self.width, min(depth, self.height))

    def perimeter(self, depth, steps=150):
        levels = [depth * (1 - math.cos(math.pi * at / steps)) / 2 for at in range(steps + 1)]
        wall = [(self.width(y) / 2, y) for y in levels]
        return self.width(0) + 2 * sum(map(math.dist, wall, wall[1:]))

    def force(self, depth, flow):
        pressure = self.integral(lambda y: self.width(y) * (depth - y), min(depth, self.height))
        return pressure + flow**2 / (G * self.area(depth))

    def friction(self, depth, flow, n):
        area = self.area(depth)
        return (flow * n / (1.486 * area * (area / self.perimeter(depth)) ** (2 / 3))) ** 2

    def froude_squared(self, depth, flow):
        return flow**2 * self.width(depth) / (G * self.area(depth) ** 3)

    def critical(self, flow):
        return brentq(
            lambda y: self.froude_squared(y, flow) - 1, 1e-3, min(0.999 * self.height, 99)
        )

    def depth_after(self, start, distance, flow, slope, n=0.013):
        """The depth `distance` downstream (upstream if negative) of the depth `start`."""

        def change(_, y):
            return (slope - self.friction(y[0], flow, n)) / (1 - self.froude_squared(y[0], flow))

        return solve_ivp(change, (0, distance), [start], rtol=1e-6).y[0, -1]


def oval(span, rise, springline=0.5):
    middle = springline * rise

    def width(y):
        return span * math.sqrt(
            max(1 - ((y - middle) / (middle if y < middle else rise - middle)) ** 2, 0)
        )

    return Section(width, rise, [middle])


def trapezoid(bottom, side_slope=0, height=math.inf):
    return Section(lambda y: bottom + 2 * side_slope * y, height)
