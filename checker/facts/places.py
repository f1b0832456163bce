"""The elements that a subject's findings are reported on."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from checker.analysis.given import Given
from criteria.columns import Index, repeated

Things = NDArray[np.object_]
Key = tuple[int, str, str]  # a copy of the site, and an element's kind and id


@dataclass(eq=False, repr=False)
class Places:
    """A row for each. `part` says what of the element is meant, if not the whole.

    `unit` is that of its numbers, where a rule sees them as plain ones. `utility` is the id of the
    one that the element meets there, if any.
    """

    kind: Things
    id: Things
    location: Things
    part: Things
    copy: Things
    unit: Things
    utility: Things

    @classmethod
    def of(cls, count: int, **columns: Any) -> "Places":
        """A column may be a single value, which stands for all."""
        whole = {"part": "", "copy": 0, "unit": "", "utility": ""} | columns
        return cls(**{name: _things(column, count) for name, column in whole.items()})

    @classmethod
    def listed(cls, given: Given, kind: str | Sequence[str], id_field: str = "id") -> "Places":
        """Of one of a site's lists."""
        ids, locations = given.values(id_field), given.values("location")
        return cls.of(given.size, kind=kind, id=ids, location=locations, copy=given.copies or 0)

    def but(self, **columns: Any) -> "Places":
        return Places.of(self.id.size, **vars(self) | columns)

    def __getitem__(self, rows: Index) -> "Places":
        return Places(*(column[rows] for column in vars(self).values()))

    def followed_by(self, other: "Places") -> "Places":
        return Places(*map(np.append, vars(self).values(), vars(other).values()))

    def elements(self) -> list[Key]:
        return list(zip(self.copy.tolist(), self.kind.tolist(), self.id.tolist(), strict=True))

    def ids_by_kind(self, rows: Index) -> dict[str, tuple[str, ...]]:
        """Each element of some rows once."""
        kinds = self.kind[rows]
        distinct = dict.fromkeys(kinds.tolist())
        each = [rows[kinds == kind] for kind in distinct] if len(distinct) > 1 else [rows]
        ids = (tuple(dict.fromkeys(self.id[own].tolist())) for own in each)
        return dict(zip(distinct, ids, strict=False))


def _things(column: Any, count: int) -> Things:
    return repeated(np.asarray(column, dtype=object), count)
