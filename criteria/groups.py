"""Groups of neighbours, and the sums and extremes over them."""

from typing import NamedTuple, Protocol, runtime_checkable

import numpy as np
from numpy.typing import NDArray

from criteria.columns import Frame, Index, Missing

Numbers = NDArray[np.float64]


class Groups(Protocol):
    """A group for each element. The methods take a value for each possible member."""

    def total(self, values: Numbers) -> Numbers: ...

    def highest(self, values: Numbers) -> Numbers:
        """It passes over a NaN, and gives one for a group with no value."""

    @property
    def missing(self) -> Missing:
        """Why some groups may have members that are not known."""


@runtime_checkable
class Grouping(Protocol):
    """A frame with groups that overlap, which would be too long to list member by member."""

    def groups(self, name: str) -> tuple[Frame, Groups]: ...


class Owned(NamedTuple):
    """Groups that do not overlap. Each member has one of `size` owners, or -1."""

    owners: Index
    size: int

    def total(self, values: Numbers) -> Numbers:
        return np.bincount(self.owners + 1, values, self.size + 1)[1:].astype(float)

    def highest(self, values: Numbers) -> Numbers:
        result = np.full(self.size + 1, np.nan)
        np.fmax.at(result, self.owners + 1, values)
        return result[1:]

    @property
    def missing(self) -> Missing:
        return {}


class Some(NamedTuple):
    """The groups of some `rows`."""

    whole: Groups
    rows: Index

    def total(self, values: Numbers) -> Numbers:
        return self.whole.total(values)[self.rows]

    def highest(self, values: Numbers) -> Numbers:
        return self.whole.highest(values)[self.rows]

    @property
    def missing(self) -> Missing:
        return {why: lacking[self.rows] for why, lacking in self.whole.missing.items()}
