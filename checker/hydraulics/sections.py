"""Cross-sections of one barrel, as functions of depth."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from checker.hydraulics.constants import Flags, Floats, Rows

# An arch is two half-ellipses that meet at this fraction of the rise. That gives a pipe arch's
# full area and hydraulic radius within 2 %; the true corner radii are not on the plans.
_ARCH_SPRINGLINE = 0.28
_ROUNDED = ("circle", "ellipse", "arch")
_CLOSED = (*_ROUNDED, "box")

# Five-point Gauss-Legendre on [0, 1], for the wall of an ellipse.
_NODES = np.array([0.046910077031, 0.230765344947, 0.5, 0.769234655053, 0.953089922969])
_WEIGHTS = np.array([0.118463442528, 0.239314335250, 0.284444444444])[[0, 1, 2, 1, 0]]


class Wetted(NamedTuple):
    """The water in a section. `moment` is the area times the depth of its centroid."""

    area: Floats
    top_width: Floats
    perimeter: Floats
    moment: Floats

    def conveyance_factor(self) -> Floats:
        """A R^(2/3)."""
        return np.asarray(self.area * np.cbrt(self.area / self.perimeter) ** 2)


@dataclass(eq=False, repr=False)
class Sections:
    """A row for each conduit.

    `springline` is the height of a rounded section's widest point, and NaN for straight walls.
    `soffit` is a closed section's height, and infinite for an open one. `piers` counts the inner
    walls, whose thickness `width` leaves out.
    """

    width: Floats
    soffit: Floats
    side_slope: Floats
    springline: Floats
    piers: Floats

    @classmethod
    def of(
        cls, shape: ArrayLike, width: ArrayLike, height: ArrayLike, side_slope: ArrayLike = 0
    ) -> "Sections":
        """Sections by the names of their shapes. A circle's width and height are its diameter."""
        names, *sizes = np.broadcast_arrays(np.atleast_1d(shape), width, height, side_slope)
        span, rise, batter = (size.astype(float) for size in sizes)
        fraction = np.where(names == "arch", _ARCH_SPRINGLINE, 0.5)
        return cls(
            width=np.where(names == "triangle", 0.0, np.where(names == "other", np.nan, span)),
            soffit=np.where(np.isin(names, _CLOSED), rise, np.inf),
            side_slope=np.where(np.isin(names, ("trapezoid", "triangle")), batter, 0.0),
            springline=np.where(np.isin(names, _ROUNDED), fraction * rise, np.nan),
            piers=np.zeros(span.shape),
        )

    def __getitem__(self, rows: Rows | Flags) -> "Sections":
        some = Sections(
            self.width[rows],
            self.soffit[rows],
            self.side_slope[rows],
            self.springline[rows],
            self.piers[rows],
        )
        if self._all_circular:
            some._all_circular = True
        return some

    def followed_by(self, other: "Sections") -> "Sections":
        names = [field.name for field in fields(self)]
        return Sections(*(np.append(getattr(self, name), getattr(other, name)) for name in names))

    def same_as(self, other: "Sections") -> Flags:
        """Row by row, whether two sections are alike, float noise aside."""
        ours, theirs = (
            np.array([item.width, item.soffit, item.side_slope, item.springline])
            for item in (self, other)
        )
        return np.asarray(np.isclose(ours, theirs, rtol=1e-9, atol=0, equal_nan=True).all(axis=0))

    @cached_property
    def closed(self) -> Flags:
        return np.asarray(self.soffit != np.inf)

    @cached_property
    def rounded(self) -> Flags:
        return ~np.isnan(self.springline)

    @cached_property
    def circular(self) -> Flags:
        return np.asarray((self.width == self.soffit) & (self.springline == self.soffit / 2))

    @cached_property
    def _all_circular(self) -> bool:
        return bool(self.circular.all())

    def at(self, depth: Floats) -> Wetted:
        """The water at a depth, or at a row of depths for each section.

        At the soffit a box's top is still dry. Above it the section is full, and the depth is
        the pressure head on the invert.

        >>> water = Sections.of("circle", 1, 1).at(np.array([0.25]))  # LACFCD Chart F-02
        >>> round(water.area.item(), 4), round((water.area / water.perimeter).item(), 4)
        (0.1535, 0.1466)
        """
        if self._all_circular:  # the usual case, made quick
            soffit = self.soffit[:, None] if depth.ndim == 2 else self.soffit
            return _circle(soffit, np.minimum(depth, soffit), depth)
        rows = depth.reshape(self.width.size, -1) if self.width.size else depth.reshape(0, 1)
        soffit = self.soffit[:, None]
        inside = np.minimum(rows, soffit)
        parts = _straight(self.width[:, None], self.side_slope[:, None], inside)
        lid = np.where(rows > soffit, self.width[:, None], 0)
        parts = parts._replace(
            top_width=parts.top_width - lid,
            perimeter=parts.perimeter + lid + 2 * self.piers[:, None] * inside,
        )
        if (pick := self.circular).any():
            for whole, part in zip(
                parts, _circle(soffit[pick], inside[pick], inside[pick]), strict=True
            ):
                whole[pick] = part
        if (pick := self.rounded & ~self.circular).any():
            oval = _oval(
                self.width[pick, None], soffit[pick], self.springline[pick, None], inside[pick]
            )
            for whole, part in zip(parts, oval, strict=True):
                whole[pick] = part
        parts = parts._replace(moment=parts.moment + parts.area * (rows - inside))
        return Wetted(*(part.reshape(depth.shape) for part in parts))

    def area(self, depth: Floats) -> Floats:
        """That of `at`, which is found faster alone."""
        if not self._all_circular:
            return self.at(depth).area
        soffit = self.soffit[:, None] if depth.ndim == 2 else self.soffit
        return _segment(soffit, np.minimum(depth, soffit))[0]

    @cached_property
    def full(self) -> Wetted:
        """A closed section flowing full; NaN for an open one."""
        return self.at(np.where(self.closed, np.nextafter(self.soffit, np.inf), np.nan))


def _straight(width: Floats, side_slope: Floats, depth: Floats) -> Wetted:
    return Wetted(
        area=(width + side_slope * depth) * depth,
        top_width=width + 2 * side_slope * depth,
        perimeter=width + 2 * depth * np.hypot(1, side_slope),
        moment=(width / 2 + side_slope * depth / 3) * depth**2,
    )


def _circle(diameter: Floats, depth: Floats, head: Floats) -> Wetted:
    """`head` is the depth, or more under pressure."""
    area, squared, half_width, half_angle = _segment(diameter, depth)
    moment = area * (head - diameter / 2) + 2 / 3 * half_width * squared
    return Wetted(area, 2 * half_width, diameter * half_angle, moment)


def _segment(diameter: Floats, depth: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """Its area, the square of half its width, that half, and half its angle at the center."""
    radius = diameter / 2
    dry, squared = radius - depth, depth * (diameter - depth)
    half_width = np.sqrt(squared)
    half_angle = np.arctan2(half_width, dry)
    return radius * radius * half_angle - half_width * dry, squared, half_width, half_angle


def _oval(width: Floats, rise: Floats, springline: Floats, depth: Floats) -> Wetted:
    """Two half-ellipses, each a stretched half of the unit circle."""
    a, lower, upper = width / 2, springline, rise - springline
    below = np.arccos(np.clip(1 - depth / lower, 0, 1))  # from the invert
    above = np.arcsin(np.clip((depth - lower) / upper, 0, 1))  # from the springline
    area = a * lower * (below - np.sin(2 * below) / 2) + a * upper * (above + np.sin(2 * above) / 2)
    about_springline = (
        2 / 3 * a * (upper**2 * (1 - np.cos(above) ** 3) - lower**2 * np.sin(below) ** 3)
    )
    return Wetted(
        area=area,
        top_width=width * np.sin(below) * np.cos(above),
        perimeter=2 * (_arc(a, lower, below) + _arc(upper, a, above)),
        moment=area * (depth - springline) - about_springline,
    )


def _arc(along: Floats, across: Floats, angle: Floats) -> Floats:
    """Length of an ellipse from a vertex where its tangent has the semi-axis `along`."""
    t = angle[..., None] * _NODES
    speed = np.hypot(along[..., None] * np.cos(t), across[..., None] * np.sin(t))
    return np.asarray(angle * (speed @ _WEIGHTS))
