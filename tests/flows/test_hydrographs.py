"""The shapes of the computed hydrographs."""

from math import exp

import numpy as np
import pytest
from helpers import pipe
from worked import analysed, storm


def shape(**load):
    site = storm([pipe("P", "A", "B")], loads=[{"node": "A"} | load])
    return analysed(site).analysis.hydrographs.shaped[0]


@pytest.mark.parametrize("minutes", [7, 20, 25, 33, 45, 66])
def test_a_clark_hydrograph_is_a_sum_of_ramps_through_a_reservoir(minutes):
    """A linear reservoir turns an inflow of t into an outflow of t - K (1 - e^(-t / K))."""

    def ramp(t):
        return t - 15 * (1 - exp(-t / 15)) if t > 0 else 0

    def rain_from(t):
        """2 acres are reached in 7 min, and 6.5 acres in 13 min more."""
        return 2 / 7 * (ramp(t) - ramp(t - 7)) + 0.5 * (ramp(t - 7) - ramp(t - 20))

    clark = {"time_area": [[7, 2], [20, 6.5]], "storage": 15, "duration": 25, "excess_depth": 1}
    on_an_acre = 43560 / 12 / (25 * 60)
    expected = on_an_acre * (rain_from(minutes) - rain_from(minutes - 25))
    found = np.interp(60 * minutes, *shape(clark=clark))
    assert found == pytest.approx(expected, rel=2e-5 if minutes != 33 else 2e-4)
