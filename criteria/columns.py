"""Columns of values that know what they lack, and the frames that hold them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

Mask = NDArray[np.bool_]
Index = NDArray[np.intp]
Missing = Mapping[str, Mask]
_FEW = 2000  # rows


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Text as it is compared: letter case, punctuation and spacing do not count.

    >>> fold("Business Park/Light_Industrial ")
    'business park light industrial'
    """
    return re.sub(r"[\W_]+", " ", text.casefold()).strip()


def merge_missing(*sets: Missing, within: Mask | None = None) -> dict[str, Mask]:
    """The union of several sets of missing inputs, kept to the rows `within`."""
    merged: dict[str, Mask] = {}
    for missing in sets:
        for reason, rows in missing.items():
            kept = rows if within is None else rows & within
            if np.count_nonzero(kept):  # which is quicker than any()
                merged[reason] = merged[reason] | kept if reason in merged else kept
    return merged


def any_missing(missing: Missing, shape: int | tuple[int, ...]) -> Mask:
    """The rows that lack anything."""
    rows = np.zeros(shape, dtype=bool)
    for lacking in missing.values():
        rows = rows | lacking
    return rows


def repeated(value: ArrayLike, size: int) -> NDArray[Any]:
    """One value for each of some rows, or their own values. The result is only to be read."""
    rows = _stretched(np.asarray(value), (size,)).view()
    rows.flags.writeable = False
    return rows


def _stretched(values: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
    """`values` in a shape. On a small site, copies of one value are made faster than a view."""
    if values.shape == shape:
        return values
    if values.size != 1 or shape[0] > _FEW:
        return np.broadcast_to(values, shape)
    copies = np.empty(shape, values.dtype)
    copies[...] = values
    return copies


class Bound(NamedTuple):
    """What an unknown number is at most, if `upper`, or else at least. NaN where nothing is known.

    The least of some values, of which a few are missing, is at most the least of the rest.
    """

    values: NDArray[np.float64]
    upper: bool


@dataclass(eq=False)
class Column:
    """One value for each element; a single value stands for them all.

    `missing` maps the name of a missing input to the rows that lack it. What `data` holds in those
    rows means nothing, but a `bound` may still settle a comparison there.
    """

    data: NDArray[Any]
    missing: Missing = field(default_factory=dict)
    bound: Bound | None = None

    @classmethod
    def of(cls, values: ArrayLike, *missing: Missing) -> "Column":
        if not any(missing):
            return cls(np.asarray(values), {})
        data, merged = np.asarray(values), merge_missing(*missing)
        for rows in merged.values():
            if rows.shape != data.shape:
                data = _stretched(data, np.broadcast(data, rows).shape)
        return cls(data, merged)

    @classmethod
    def numbers(cls, values: ArrayLike, reason: str, *missing: Missing) -> "Column":
        """Numbers in which a NaN is unknown, for a cause in `missing` or else for `reason`."""
        data = np.asarray(values, dtype=float)
        absent = ~np.isfinite(data)
        if not np.count_nonzero(absent):
            return cls(data, {})
        named = cls(data, merge_missing(*missing, within=absent))
        return cls.of(data, named.missing, {reason: absent & ~named.unknown})

    @classmethod
    def optional(cls, values: Iterable[Any], blank: Any, reason: str) -> "Column":
        """Values in which None is unknown. `blank` is any value of the column's type."""
        items = list(values)
        absent = np.array([item is None for item in items], dtype=bool)
        filled = [blank if item is None else item for item in items]
        dtype = object if isinstance(blank, str) else type(blank)
        return cls.of(np.array(filled, dtype=dtype), {reason: absent})

    @property
    def gaps(self) -> Missing:
        """Another name for `missing`."""
        return self.missing

    @cached_property
    def unknown(self) -> Mask:
        return any_missing(self.missing, self.data.shape)

    @cached_property
    def folded(self) -> NDArray[Any]:
        if self.data.size > 1 and not any(self.data.strides):  # one text stands for all
            return np.broadcast_to(np.array(fold(self.data.flat[0]), dtype=object), self.data.shape)
        texts = self.data.ravel().tolist()
        changed = {text: folded for text in set(texts) if (folded := fold(text)) != text}
        if not changed:
            return self.data.astype(object, copy=False)
        return np.array([changed.get(text, text) for text in texts], dtype=object).reshape(
            self.data.shape
        )

    def reads(self, text: str) -> Mask:
        """The rows whose text is this, once folded. Many rules ask the same, so it is kept."""
        if text not in self._readings:
            texts = self.folded
            alike = texts.ndim and not texts.strides[0]
            self._readings[text] = np.full(texts.shape, (texts[:1] if alike else texts) == text)
        return self._readings[text].copy()

    @cached_property
    def _readings(self) -> dict[str, Mask]:
        return {}

    @cached_property
    def floats(self) -> NDArray[np.float64]:
        """The numbers, with NaN where they are unknown. They may be shared, so are only read."""
        if not self.missing and self.data.dtype == np.float64:
            shared = np.asarray(self.data).view()
            shared.flags.writeable = False
            return shared
        return np.where(self.unknown, np.nan, self.data)

    @property
    def floats_or_bound(self) -> NDArray[np.float64]:
        """The numbers, with their bound where they are unknown."""
        return np.where(self.unknown, self.bound.values, self.data) if self.bound else self.floats

    @property
    def true(self) -> Mask:
        """The rows that are known to be true."""
        return np.asarray(self.data & ~self.unknown) if self.missing else np.array(self.data)

    @property
    def false(self) -> Mask:
        """The rows that are known to be false."""
        return np.asarray(~self.data & ~self.unknown if self.missing else ~self.data)

    def sized(self, size: int) -> "Column":
        """This column with exactly `size` rows."""
        if self.data.shape == (size,) and (
            not self.missing or all(rows.shape == (size,) for rows in self.missing.values())
        ):
            return self
        missing = {reason: _stretched(rows, (size,)) for reason, rows in self.missing.items()}
        return Column(_stretched(self.data, (size,)), missing)

    def take(self, rows: Index) -> "Column":
        missing = {reason: lacking[rows] for reason, lacking in self.missing.items()}
        taken = Column.of(self.data[rows], missing)
        if self.bound:
            return Column(taken.data, taken.missing, Bound(self.bound[0][rows], self.bound.upper))
        return taken

    def follow(self, rows: Index, label: str) -> "Column":
        """The values of neighbours, which `label` names. A row of -1 has no such neighbour."""
        absent = rows < 0
        if not self.data.size:
            blank = "" if self.data.dtype == object else 0
            return Column.of(np.full(rows.shape, blank, self.data.dtype), {label: absent})
        missing = {
            f"{why} ({label})": lacking[rows] & ~absent for why, lacking in self.missing.items()
        }
        return Column.of(self.data[rows], missing, {label: absent})

    def tolist(self) -> list[Any]:
        """Plain Python values, with None where they are unknown."""
        values = np.atleast_1d(self.data)
        if self.missing:
            values = values.astype(object)
            values[np.broadcast_to(self.unknown, values.shape)] = None
        plain: list[Any] = values.tolist()
        return plain


def choose(rows: Mask, first: Column, second: Column) -> Column:
    """`first` in the given rows and `second` in the others, each with its missing inputs."""
    return Column.of(
        np.where(rows, first.data, second.data),
        merge_missing(first.missing, within=rows),
        merge_missing(second.missing, within=~rows),
    )


class Frame(Protocol):
    """The elements of one subject."""

    @property
    def size(self) -> int: ...

    def column(self, name: str) -> Column:
        """A fact, with a row for each element."""

    def link(self, name: str) -> "tuple[Frame, Index]":
        """The neighbours' frame, and how its rows relate to ours.

        For a link to one neighbour: its row, for each of ours. For a link to many: our row, for
        each of theirs. Either is -1 where there is none.
        """


@dataclass(eq=False, repr=False)
class PlainFrame:
    """A frame made from columns that are already at hand."""

    size: int
    columns: Mapping[str, Column]

    def column(self, name: str) -> Column:
        return self.columns[name]

    def link(self, name: str) -> tuple[Frame, Index]:
        raise KeyError(name)
