"""What a run took for granted, kept so that the report can say it."""

from collections.abc import Iterator, Sequence

import numpy as np

from checker.hydraulics.constants import Flags
from checker_common.problems import name_some


class Assumptions:
    """Sentences in the order that they were added, each once."""

    def __init__(self) -> None:
        self._entries: dict[str | Assumptions, None] = {}

    def __iter__(self) -> Iterator[str]:
        groups = ([entry] if isinstance(entry, str) else sorted(entry) for entry in self._entries)
        return iter(dict.fromkeys(sentence for group in groups for sentence in group))

    def add(self, sentence: str) -> None:
        self._entries[sentence] = None

    def about(self, rows: Flags, ids: Sequence[str], sentence: str) -> None:
        """Adds `sentence`, if there are any `rows`, with their ids in place of its `{}`."""
        if rows.any():
            self.add(
                sentence.format(name_some([ids[row] for row in np.flatnonzero(rows).tolist()]))
            )

    def section(self) -> "Assumptions":
        """Keeps a place here for sentences that come in no set order. They are listed sorted.

        The stages of an analysis need this, as they run in whatever order the rules ask for facts.
        """
        section = Assumptions()
        self._entries[section] = None
        return section
