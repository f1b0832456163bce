"""A triangulated ground surface, and its exact section along straight lines.

A point in plan is a complex number, x + iy, in feet.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]
_Rows = NDArray[np.intp]
_ON_EDGE = 1e-6  # ft; a line along an edge is on the faces of both sides
_NO_AREA = 1e-9  # ft2, twice over; such a face is upright, and its neighbours hold both its levels
_BRANCHES = 8
_BATCH = 500  # lines, which bounds the memory that a search takes


class Terrain:
    """`faces` has three rows of `places` and `levels` in each row.

    Sections are kept, since every trial of a fix asks for the same ones again.
    """

    def __init__(self, name: str, places: np.ndarray, levels: _Floats, faces: _Rows) -> None:
        self.name, self._places, self._levels = name, places, levels
        first, second, third = (places[corner] for corner in faces.T)
        flat = np.abs(_cross(second - first, third - first)) > _NO_AREA
        self._faces = faces[flat][_along_z_curve((first + second + third)[flat])]
        self._sections: dict[tuple[complex, complex], _Floats] = {}

    def __len__(self) -> int:
        return len(self._faces)

    def sections(self, start: np.ndarray, end: np.ndarray) -> tuple[_Rows, _Floats, _Floats]:
        """A piece for each face that a line crosses: the line, and two parts and two levels.

        A part runs from 0 at the line's start to 1 at its end.
        """
        lines, which = np.unique(np.column_stack([start, end]), axis=0, return_inverse=True)
        keys = [(first, second) for first, second in lines.tolist()]
        new = [at for at, key in enumerate(keys) if key not in self._sections]
        for at in range(0, len(new), _BATCH):
            batch = new[at : at + _BATCH]
            line, pieces = self._cut(*lines[batch].T)
            split = np.split(pieces, np.searchsorted(line, np.arange(1, len(batch))))
            self._sections.update(zip((keys[row] for row in batch), split, strict=True))
        found, which = [self._sections[key] for key in keys], which.ravel()
        counts = np.array(list(map(len, found)), dtype=np.intp)
        line = np.repeat(np.arange(which.size), counts[which])
        rows = (np.cumsum(counts) - counts)[which[line]]
        rows += np.arange(line.size) - np.searchsorted(line, line)
        pieces = np.concatenate([np.empty((0, 4)), *found])[rows]
        return line, pieces[:, :2], pieces[:, 2:]

    def levels_at(self, places: np.ndarray) -> _Floats:
        """NaN off the surface."""
        line, _, levels = self.sections(places, places)
        found = np.full(places.size, np.nan)
        np.fmin.at(found, line, levels[:, 0])
        return found

    @cached_property
    def _boxes(self) -> list[_Floats]:
        """A packed R-tree from its top down: the west, south, -east and -north of each box."""
        corners = self._places[self._faces]
        sides = [side for x in (corners.real, corners.imag) for side in (x.min(1), -x.max(1))]
        tiers = [np.array([sides[0], sides[2], sides[1], sides[3]]) - _ON_EDGE]
        while (count := tiers[0].shape[1]) > 1:
            tiers.insert(0, np.minimum.reduceat(tiers[0], np.arange(0, count, _BRANCHES), axis=1))
        return tiers

    def _near(self, start: np.ndarray, end: np.ndarray) -> tuple[_Rows, _Rows]:
        """Each pair of a line and a face whose box it touches, in the order of the lines."""
        line, box = np.arange(start.size), np.zeros(start.size, dtype=np.intp)
        for boxes in self._boxes:
            line = np.repeat(line, _BRANCHES)
            box = (box[:, None] * _BRANCHES + np.arange(_BRANCHES)).ravel()
            line, box = line[box < boxes.shape[1]], box[box < boxes.shape[1]]
            west, south, east, north = boxes[:, box] * np.array([[1], [1], [-1], [-1]])
            wide, high, half = (east - west) / 2, (north - south) / 2, (end - start)[line] / 2
            apart = start[line] + half - (west + wide) - 1j * (south + high)
            # They touch unless x, y or the normal to the line is an axis that separates them.
            across, along = np.abs(half.real), np.abs(half.imag)
            touch = (np.abs(apart.real) <= wide + across) & (np.abs(apart.imag) <= high + along)
            touch &= np.abs(_cross(half, apart)) <= wide * along + high * across
            line, box = line[touch], box[touch]
        return line, box

    def _cut(self, start: np.ndarray, end: np.ndarray) -> tuple[_Rows, _Floats]:
        """Clips each line to the faces near it.

        A corner's weight at a point is the area between the point and the opposite edge. It is
        linear along the line, and the point is on the face while no weight is negative.
        """
        line, face = self._near(start, end)
        # Measuring from the line's start keeps the digits that state-plane coordinates would take.
        corners = self._places[self._faces[face]] - start[line, None]
        edge_start = np.roll(corners, -1, axis=1)
        edges = np.roll(corners, -2, axis=1) - edge_start
        sense = np.sign(_cross(edges[:, :1], edges[:, 1:2]))
        weight = sense * _cross(edge_start, edges)
        rate = sense * _cross(edges, (end - start)[line, None])
        slack = _ON_EDGE * np.abs(edges)
        # An edge that the whole line is inside, or lies along, sets no limit.
        limits = np.minimum(weight, weight + rate) < -slack
        outside = (np.maximum(weight, weight + rate) < -slack).any(axis=1)
        with np.errstate(all="ignore"):
            crossing = np.clip(-weight / rate, 0, 1)
        enters = np.where(limits & (rate > 0), crossing, 0).max(axis=1)
        leaves = np.where(limits & (rate < 0), crossing, 1).min(axis=1)
        on = ~outside & (enters <= leaves)
        parts = np.column_stack([enters, leaves])[on]
        weights = np.maximum(weight[on, None] + rate[on, None] * parts[:, :, None], 0)
        heights = self._levels[self._faces[face[on]]][:, None]
        levels = (weights * heights).sum(axis=2) / weights.sum(axis=2)
        return line[on], np.column_stack([parts, levels])


def _cross(first: np.ndarray, second: np.ndarray) -> _Floats:
    return np.asarray(first.real * second.imag - first.imag * second.real)


def _along_z_curve(places: np.ndarray) -> _Rows:
    """An order in which neighbours stay together. Ranks serve, so a stray point does no harm."""
    code = np.zeros(places.size, dtype=np.int64)
    for shift, values in enumerate((places.real, places.imag)):
        cell = np.argsort(np.argsort(values)) * 2**16 // max(places.size, 1)
        for bit in range(16):
            code |= (cell >> bit & 1) << (2 * bit + shift)
    return np.argsort(code)
