"""A site's loads, with the area, C and inlet time of those that give what these come from."""

from functools import cached_property
from typing import Any

import numpy as np

from checker.analysis.given import Given
from checker.flows import travel_times
from checker.hydraulics.constants import Floats
from checker.model import Site
from checker.model.catchments import Part, Segment
from criteria.columns import Column

_SOURCES = {"area": "parts", "runoff_coefficient": "parts", "inlet_time": "flow_path"}
_NO_RAINFALL = "the site's two_year_rainfall, for sheet flow"
_INCHES = 12  # in a foot


class GivenLoads(Given):
    """A value that is worked out is read just as one that is given."""

    def __init__(self, site: Site) -> None:
        super().__init__(site.loads, copies=site.copy_numbers("loads"))
        self._p2 = site.two_year_rainfall

    def _is_worked_out(self, name: str) -> bool:
        return name in _SOURCES and any(super()._distinct(_SOURCES[name]))

    def _one_for_all(self, name: str) -> bool:
        return super()._one_for_all(name) and not self._is_worked_out(name)

    def _distinct(self, name: str, default: Any = None) -> list[Any]:
        if not self._is_worked_out(name):
            return super()._distinct(name, default)
        self._read.add(name)
        return self._worked_out[name]

    @cached_property
    def _worked_out(self) -> dict[str, list[Any]]:
        columns = {name: [getattr(load, name) for load in self.elements] for name in _SOURCES}
        for row, load in enumerate(self.elements):
            if load.parts:
                columns["area"][row], columns["runoff_coefficient"][row] = _composite(load.parts)
            if load.flow_path:
                columns["inlet_time"][row] = sum(_time(item, self._p2) for item in load.flow_path)
        return columns

    def number(self, name: str) -> Column:
        if name != "inlet_time" or not self._is_worked_out(name):
            return super().number(name)
        return self._timed(self.floats(name), name)

    def _timed(self, times: Floats, otherwise: str) -> Column:
        return Column.numbers(
            times, otherwise, {_NO_RAINFALL: np.isnan(times) & self.has("flow_path")}
        )

    def _along(self, types: tuple[str, ...]) -> list[list[Segment] | None]:
        paths = self._distinct("flow_path")
        return [path and [item for item in path if item.type in types] for path in paths]

    def time_in(self, *types: str) -> Column:
        """Each load's travel time in the segments of some types."""
        times = [
            np.nan if path is None else sum(_time(item, self._p2) for item in path)
            for path in self._along(types)
        ]
        return self._timed(np.full(self.size, times, dtype=float), "flow_path")

    def length_of(self, *types: str) -> Column:
        lengths = [
            np.nan if path is None else sum(item.length for item in path)
            for path in self._along(types)
        ]
        return Column.numbers(np.full(self.size, lengths, dtype=float), "flow_path")


def _composite(parts: tuple[Part, ...]) -> tuple[float, float]:
    """The whole area, and C weighted by area (HEC-22, Eq. 4.2)."""
    area = sum(part.area for part in parts)
    return area, sum(part.runoff_coefficient * part.area for part in parts) / area


def _time(segment: Segment, p2: float | None) -> float:
    """In seconds. The model has made sure that a segment has what its type needs."""
    s: Any = segment
    if segment.type == "sheet":
        if p2 is None:
            return np.nan
        return 60 * travel_times.sheet_flow_time(s.n, s.length, s.slope, _INCHES * p2)
    if segment.velocity:
        velocity = segment.velocity
    elif segment.type == "shallow":
        velocity = travel_times.shallow_velocity(s.k or travel_times.INTERCEPTS[s.surface], s.slope)
    elif segment.type == "gutter":
        spreads = s.spread_up or 0, s.spread
        velocity = travel_times.gutter_velocity(s.n, s.slope, s.cross_slope, *spreads)
    else:
        velocity = travel_times.channel_velocity(s.n, s.hydraulic_radius or s.diameter / 4, s.slope)
    return segment.length / velocity  # Eq. 4.6
