"""A fact that a wild input has made infinite."""

import numpy as np

from checker.facts.study import _finite
from criteria.columns import Column
from criteria.logic import UNDEFINED


def test_only_the_value_that_overflowed_becomes_unknown():
    column = Column(np.array([2.5, np.inf, np.nan]), {"rim": np.array([False, False, True])})
    checked = _finite(column)
    assert checked.tolist() == [2.5, None, None]
    assert checked.missing[UNDEFINED].tolist() == [False, True, False]
