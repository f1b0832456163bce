"""The textbook peaking factors on population. A ruleset chooses one, or writes its own."""

import numpy as np

from checker.hydraulics.constants import Floats


def harmon(population: Floats) -> Floats:
    """Harmon's M = 1 + 14 / (4 + sqrt(P)), with P in thousands. It holds for any population.

    >>> harmon(np.array([1000, 10_000, 100_000])).round(2).tolist()
    [3.8, 2.95, 2.0]
    """
    return np.asarray(1 + 14 / (4 + np.sqrt(population / 1000)))


def babbitt(population: Floats) -> Floats:
    """Babbitt's M = 5 / P^0.2, for P of 1 to 1,000 thousands. Beyond, it keeps its end value.

    >>> babbitt(np.array([400, 1000, 32_000])).round(2).tolist()
    [5.0, 5.0, 2.5]
    """
    return 5 / np.clip(population / 1000, 1, 1000) ** 0.2
