"""Root finding, on functions whose roots are known."""

from math import log, pi

import numpy as np
import pytest
from flumes import floats

from checker.hydraulics.roots import grid_root, rising_depth, rising_root


def test_a_root_beyond_the_range_gives_the_nearer_end():
    cubes = floats(27, 1, 200, 8, 125, np.nan)
    roots = rising_root(lambda x: x**3 - cubes, np.full(6, 2.0), np.full(6, 5.0))
    assert roots == pytest.approx([3, 2, 5, 2, 5, np.nan], rel=1e-12, nan_ok=True)


@pytest.mark.parametrize(
    ("function", "low", "high", "root", "most"),
    [
        (lambda x: 3 * x - 9, 2, 6, 3, 3),
        (lambda x: x**2 - 2, 0, 9, 2**0.5, 15),
        (lambda x: np.exp(x) - 7, 1, 4, log(7), 15),
        (lambda x: np.log(x) - 2, 0.1, 90, np.e**2, 15),
        (lambda x: x**2 - 2e12, 0, 9e6, 2e12**0.5, 15),
        (lambda x: np.maximum(x, 3) ** 2 - 11, 0, 9, 11**0.5, 15),
    ],
)
def test_a_root_is_exact_after_few_trials_within_the_range(function, low, high, root, most):
    """Bisection would need over 40."""
    trials = []

    def counted(x):
        trials.append(x.item())
        return function(x)

    assert rising_root(counted, floats(low), floats(high)) == pytest.approx([root], rel=1e-12)
    assert len(trials) <= most
    assert low <= min(trials) <= max(trials) <= high


def test_a_depth_is_found_from_a_film_up_to_the_top():
    depths = rising_depth(lambda y: 5 * y**2, floats(20, 5e-10, 99, 0, np.nan), np.full(5, 3.0))
    assert depths == pytest.approx([2, 1e-5, 3, 0, np.nan], rel=1e-9, nan_ok=True)


@pytest.mark.parametrize(("last", "root"), [(False, 2 * pi), (True, 4 * pi)])
def test_a_grid_gives_the_first_or_last_rise_through_zero(last, root):
    """The second row only falls through zero, and the third stays above it."""
    grid = np.array([np.linspace(1, end, 14) for end in (17, 5, 3)])
    with np.errstate(all="ignore"):
        assert grid_root(np.sin, grid, last) == pytest.approx([root, np.nan, np.nan], nan_ok=True)
