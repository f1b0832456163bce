"""The fields of a list of elements, as columns."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from checker.hydraulics.constants import Flags, Floats
from criteria.columns import Column


class Given:
    """A field that an element leaves out, or does not have, is a gap named after the field."""

    def __init__(
        self, elements: Sequence[Any], prefix: str = "", copies: list[int] | None = None
    ) -> None:
        self.elements = elements
        self.size = len(elements)
        self._fields: list[dict[str, Any]] = [
            {} if element is None else vars(element) for element in elements
        ]
        self._prefix, self._copies = prefix, copies
        self._numbers: dict[str, Floats] = {}

    def values(self, name: str, default: Any = None) -> list[Any]:
        return [fields.get(name, default) for fields in self._fields]

    def copy(self, row: int) -> int:
        """Which copy of the site an element is in; see `Origin`."""
        return self._copies[row] if self._copies else 0

    def references(self, name: str) -> list[Any]:
        """A field that holds an id, made distinct between copies of the site."""
        ids = self.values(name)
        return list(zip(self._copies, ids, strict=True)) if self._copies else ids

    def part(self, name: str) -> "Given":
        """A field that is a record of its own."""
        return Given(self.values(name), f"{self._prefix}{name}.")

    def floats(self, name: str) -> Floats:
        if name not in self._numbers:
            self._numbers[name] = np.array(self.values(name), dtype=float)
        return self._numbers[name]

    def has(self, name: str) -> Flags:
        return np.array([value is not None for value in self.values(name)], dtype=bool)

    def number(self, name: str) -> Column:
        return Column.numbers(self.floats(name), self._prefix + name)

    def text(self, name: str, default: str | None = None) -> Column:
        return Column.optional(self.values(name, default), "", self._prefix + name)

    def flag(self, name: str) -> Column:
        return Column.optional(self.values(name), False, self._prefix + name)
