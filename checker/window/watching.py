"""Noticing that files have changed, and that they have stopped changing."""

import os
from collections.abc import Iterable
from pathlib import Path

SETTLED = 0.08  # s without a change, after which a save is taken to be complete
# A table that is cut off between two rows reads as a sound one, and might pass.
SETTLED_IF_SHRUNK = 1.5  # s
_SHRUNK = 0.9  # of its size
Stamp = tuple[int, int, int] | None


def _stamp(path: Path) -> Stamp:
    try:
        found = os.stat(path)
    except (OSError, ValueError):
        return None
    return found.st_size, found.st_mtime_ns, found.st_ino


class Watch:
    """It polls, since shared drives send no notice of a change."""

    def __init__(self) -> None:
        self._settled: dict[Path, Stamp] = {}
        self._seen: dict[Path, Stamp] = {}
        self._since: float | None = None

    def add(self, paths: Iterable[Path]) -> None:
        for path in paths:
            beside = [path.with_suffix(x) for x in (".dbf", ".prj") if path.suffix == ".shp"]
            for file in (file for file in (path, *beside) if file not in self._seen):
                self._seen[file] = self._settled[file] = _stamp(file)

    def changed(self, now: float) -> bool:
        """Whether any file is not as it was at the last look."""
        stamps = {path: _stamp(path) for path in self._seen}
        if stamps == self._seen:
            return False
        self._seen, self._since = stamps, now
        return True

    def settles(self, now: float) -> bool:
        """True once after each change, when the files have been still for long enough."""
        if self._since is None:
            return False
        shrunk = any(
            old and (not (new := self._seen[path]) or new[0] < old[0] * _SHRUNK)
            for path, old in self._settled.items()
        )
        if now - self._since < (SETTLED_IF_SHRUNK if shrunk else SETTLED):
            return False
        self._settled, self._since = dict(self._seen), None
        return True
