"""The paths that a file holds, when it is written to another folder."""

import os
from pathlib import Path
from typing import NamedTuple

from checker.resources import LIBRARY
from checker_common.problems import InputError


class Move(NamedTuple):
    """From the folder of the file that was read to that of the one that is written."""

    old: Path
    new: Path

    def file(self, name: str) -> str:
        """A path that the file holds, as it must be for the same file to be found."""
        path = Path(name.strip().replace("\\", "/"))
        if path.is_absolute() or self.old.resolve() == self.new.resolve():
            return name
        return self._seen((self.old / path.parent).resolve() / path.name)

    def _seen(self, path: Path) -> str:
        try:
            return Path(os.path.relpath(path, self.new.resolve())).as_posix()
        except ValueError:  # on another drive
            return path.as_posix()

    def surface(self, name: str) -> str:
        return name if name.strip().lower() == "none" else self.file(name)

    def ruleset(self, name: str, anew: bool = False) -> str:
        """With `anew`, even a full path is given from the new folder."""
        try:
            path = LIBRARY.locate(name, self.old)
        except InputError:
            return name  # it need not be at hand
        if path in LIBRARY.paths.values():
            return name
        moved = self._seen(path.resolve()) if anew else self.file(name)
        return f"./{moved}" if moved.lower() in LIBRARY.paths else moved
