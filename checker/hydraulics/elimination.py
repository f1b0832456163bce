"""Linear equations on a network, in which each node's row holds only its neighbours."""

from heapq import heapify, heappop, heappush

import numpy as np

from checker.hydraulics.constants import Floats, Rows


def solve_sparse(rows: Rows, columns: Rows, values: Floats, right: Floats) -> Floats:
    """Gaussian elimination, taking first the unknown that has the fewest neighbours.

    Entries at one place add up, and an unknown with no entry is zero. The diagonal must dominate,
    as nothing is pivoted. A drainage network is nearly a tree, so the work is nearly linear.

    >>> rows, columns = np.array([[0, 0, 1, 1], [0, 1, 0, 1]])
    >>> solve_sparse(rows, columns, np.array([2.0, -1, -1, 2]), np.array([0.0, 3, 9]))
    array([1., 2., 0.])
    """
    matrix: dict[int, dict[int, float]] = {}
    for row, column, value in zip(rows.tolist(), columns.tolist(), values.tolist(), strict=True):
        matrix.setdefault(column, {}).setdefault(row, 0.0)
        entries = matrix.setdefault(row, {})
        entries[column] = entries.get(column, 0.0) + value
    known, eliminated = right.tolist(), []
    queue = [(len(entries), row) for row, entries in matrix.items()]
    heapify(queue)
    while queue:
        count, row = heappop(queue)
        if row not in matrix or count != len(matrix[row]):
            continue
        entries = matrix.pop(row)
        pivot = entries.pop(row) or np.inf
        eliminated.append((row, pivot, entries))
        for other in entries:
            theirs = matrix[other]
            factor = theirs.pop(row) / pivot
            known[other] -= factor * known[row]
            for column, value in entries.items():
                theirs[column] = theirs.get(column, 0.0) - factor * value
            heappush(queue, (len(theirs), other))
    found = [0.0] * right.size
    for row, pivot, entries in reversed(eliminated):
        found[row] = (known[row] - sum(value * found[at] for at, value in entries.items())) / pivot
    return np.array(found)
