"""Which values of Manning's n are believed."""

import numpy as np

from criteria.columns import Column

# About half that of glass or smooth plastic. Less is a slip, such as 0.0013 for 0.013.
LEAST_N = 0.005


def believed_n(n: Column) -> Column:
    """`n`, unknown where no wall is so smooth, since any pipe would pass for capacity with it."""
    slipped = n.floats < LEAST_N
    if not slipped.any():
        return n
    reason = f"Manning's n again, as no wall has one below {LEAST_N}"
    return Column.numbers(np.where(slipped, np.nan, n.floats), reason, n.missing)
