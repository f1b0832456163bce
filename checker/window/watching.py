"""Noticing that files have changed, and that they have stopped changing."""

import os
from collections.abc import Iterable
from pathlib import Path

SETTLED = 0.08  # s without a change, after which a save is taken to be complete
# A table that is cut off between two rows reads as a sound one, and might pass.
SETTLED_IF_SHRUNK = 1.5  # s
_SHRUNK = 0.9  # of its size
Stamp = tuple[int, int, int, int] | None
_PARTS = {".shp": (".dbf", ".prj", ".cpg"), ".gpkg": (".gpkg-wal",)}


def _stamp(path: Path) -> Stamp:
    try:
        found = os.stat(path)
    except (OSError, ValueError):
        return None
    return found.st_size, found.st_mtime_ns, found.st_ctime_ns, found.st_ino


def _has_shrunk(old: Stamp, new: Stamp) -> bool:
    """Even a quick save leaves a file empty for an instant, so that does not count."""
    return bool(old and new and 0 < new[0] < old[0] * _SHRUNK)


class Watch:
    """It polls, since shared drives send no notice of a change."""

    def __init__(self) -> None:
        self._settled: dict[Path, Stamp] = {}
        self._seen: dict[Path, Stamp] = {}
        self._since: float | None = None
        self._seen_in_part = False

    @property
    def is_settled(self) -> bool:
        return self._since is None

    def add(self, paths: Iterable[Path]) -> bool:
        """Whether any was not watched until now."""
        known = len(self._seen)
        for path in paths:
            beside = map(path.with_suffix, _PARTS.get(path.suffix.lower(), ()))
            for file in (file for file in (path, *beside) if file not in self._seen):
                self._seen[file] = self._settled[file] = _stamp(file)
        return len(self._seen) > known

    def changed(self, now: float) -> bool:
        """Whether any file is not as it was at the last look."""
        stamps = {path: _stamp(path) for path in self._seen}
        if stamps == self._seen:
            return False
        self._seen, self._since = stamps, now
        # A save that is slow enough to be seen part-way may stall again just short of its end.
        self._seen_in_part |= any(_has_shrunk(self._settled[x], stamps[x]) for x in stamps)
        return True

    def settles(self, now: float) -> bool:
        """True once after each change, when the files have been still for long enough."""
        if self._since is None:
            return False
        gone = any(old and not (self._seen[x] or [0])[0] for x, old in self._settled.items())
        if now - self._since < (SETTLED_IF_SHRUNK if gone or self._seen_in_part else SETTLED):
            return False
        self._settled, self._since, self._seen_in_part = dict(self._seen), None, False
        return True
