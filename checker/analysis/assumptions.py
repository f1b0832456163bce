"""What a run took for granted, kept so that the report can say it."""

from collections.abc import Iterator, Sequence

import numpy as np

from checker.hydraulics.constants import Flags
from checker_common.problems import name_some


class Assumptions:
    def __init__(self) -> None:
        self._sentences: dict[str, None] = {}

    def __iter__(self) -> Iterator[str]:
        return iter(self._sentences)

    def add(self, sentence: str) -> None:
        self._sentences[sentence] = None

    def about(self, rows: Flags, ids: Sequence[str], sentence: str) -> None:
        """Adds `sentence`, if there are any `rows`, with their ids in place of its `{}`."""
        if rows.any():
            self.add(
                sentence.format(name_some([ids[row] for row in np.flatnonzero(rows).tolist()]))
            )
