"""The fields of a list of elements, as columns."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import count, repeat
from typing import Any

import numpy as np

from checker.hydraulics.constants import Flags, Floats, Rows
from checker.model.columnwise import Elements
from criteria.columns import Column, repeated

ASKED_FOR_DIAMETER = "diameter, by a rule"


class Given:
    """A field that an element leaves out, or does not have, is a missing input."""

    def __init__(
        self, elements: Sequence[Any], prefix: str = "", copies: list[int] | None = None
    ) -> None:
        self.elements = Elements.of(elements)
        self.size = len(elements)
        self._prefix, self.copies = prefix, copies
        self._parts: dict[str, Given] = {}
        self._numbers: dict[str, Floats] = {}
        self._texts: dict[tuple[str, str | None], Column] = {}
        self._read: set[str] = set()

    def was_read(self, path: str) -> bool:
        """Whether anything has asked for a field, such as `rim` or `basin.opening`."""
        name, _, rest = path.partition(".")
        if rest:
            return name in self._parts and self._parts[name].was_read(rest)
        return name in self._read

    def note_read(self, name: str) -> None:
        self._read.add(name)

    @cached_property
    def _fields(self) -> list[dict[str, Any]]:
        return [{} if element is None else vars(element) for element in self.elements]

    def _one_for_all(self, name: str) -> bool:
        """Most fields are set by no element, and then the first speaks for all."""
        return self.elements.columns is not None and name not in self.elements.columns

    def _distinct(self, name: str, default: Any = None) -> list[Any]:
        self._read.add(name)
        if self.elements.columns is None:
            return list(map(dict.get, self._fields, repeat(name), repeat(default)))
        return self.elements.columns.get(name) or [getattr(self.elements[0], name, default)]

    def values(self, name: str, default: Any = None) -> list[Any]:
        return self._distinct(name, default) * (self.size if self._one_for_all(name) else 1)

    def references(self, name: str) -> list[Any]:
        """A field that holds an id, made distinct between copies of the site."""
        ids = self.values(name)
        return list(zip(self.copies, ids, strict=True)) if self.copies else ids

    @cached_property
    def _row_of(self) -> dict[Any, int]:
        return dict(zip(self.references("id"), count()))

    def rows(self, references: Iterable[Any]) -> Rows:
        """The row that each reference names; -1 where it names none."""
        return np.fromiter(map(self._row_of.get, references, repeat(-1)), np.intp)

    def part(self, name: str) -> "Given":
        """A field that is a record of its own."""
        if name not in self._parts:
            self._parts[name] = Given(self.values(name), f"{self._prefix}{name}.")
        return self._parts[name]

    def floats(self, name: str) -> Floats:
        if name not in self._numbers:
            numbers = np.array(self._distinct(name), dtype=float)
            self._numbers[name] = repeated(numbers, self.size)
        return self._numbers[name]

    def has(self, name: str) -> Flags:
        return np.full(self.size, [value is not None for value in self._distinct(name)], dtype=bool)

    def number(self, name: str) -> Column:
        return Column.numbers(self.floats(name), self._prefix + name)

    def text(self, name: str, default: str | None = None) -> Column:
        if (name, default) not in self._texts:
            column = Column.optional(self._distinct(name, default), "", self._prefix + name)
            self._texts[name, default] = column.sized(self.size)
        return self._texts[name, default]

    def flag(self, name: str) -> Column:
        return Column.optional(self._distinct(name), False, self._prefix + name).sized(self.size)
