"""Writing files whole or not at all, and never over an input."""

import errno
import os
import shutil
import stat
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from checker_common.problems import InputError, Problem

NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def unwritable(paths: Iterable[Path], suffixes: Iterable[str]) -> list[Problem]:
    """What can be seen to be wrong with output paths before any work is done."""
    problems = []
    for path in paths:
        if path.suffix.lower() not in suffixes:
            hint = f"End its name in one of: {', '.join(suffixes)}."
            problems.append(Problem("This kind of file cannot be written.", hint, str(path)))
        elif os.path.isdir(path):
            problems.append(Problem("This is a folder.", "Name a file.", str(path)))
        elif not os.path.isdir(path.parent):
            problems.append(Problem("Its folder does not exist.", "Create it first.", str(path)))
    return problems


def over_inputs(paths: Iterable[Path], inputs: Iterable[Path]) -> list[Problem]:
    """The paths that are inputs, under any name or link."""
    sources = list(filter(os.path.exists, inputs))
    message = "This file is an input of the run, and will not be overwritten."
    return [
        Problem(message, "Choose another name.", str(path))
        for path in paths
        if os.path.exists(path) and any(os.path.samefile(path, source) for source in sources)
    ]


def write_all(contents: Mapping[Path, bytes], inputs: Iterable[Path] = ()) -> None:
    """No file is replaced until all have been written in full beside their places.

    A link is followed, and a file that exists keeps its permissions.
    """
    if problems := over_inputs(contents, inputs):
        raise InputError(*problems)
    outputs = [_Output(path, content, at) for at, (path, content) in enumerate(contents.items())]
    try:
        for output in outputs:
            output.prepare()
        # What is written in place is the likelier to fail, so it goes first.
        for output in sorted(outputs, key=lambda output: not output.in_place):
            output.commit()
    except OSError as error:
        raise InputError(cannot_write("The file", error, str(output.path))) from None
    finally:
        for output in outputs:
            with suppress(OSError):
                output.draft.unlink()


def cannot_write(what: str, error: OSError, location: str = "") -> Problem:
    hint = "If it is open in Excel or another program, close it; or choose another place."
    if error.errno in NO_ROOM:
        hint = "Make room on the disk, and run it again."
    return Problem(f"{what} cannot be written ({error.strerror or error}).", hint, location)


class _Output:
    """A file, and the draft that is renamed over it.

    Renaming would lose a file's other names, an owner that cannot be copied, or on Windows its
    access list. Such a file is written `in_place`, once the draft has shown that there is room.
    """

    def __init__(self, path: Path, content: bytes, number: int) -> None:
        self.path, self._content = path, content
        self._target = Path(os.path.realpath(path))
        self.draft = self._target.parent / f".{os.getpid()}-{number}.tmp"
        self.in_place = self._is_device = False

    def prepare(self) -> None:
        try:
            old = self.path.stat()
        except FileNotFoundError:
            self.draft.write_bytes(self._content)
            return
        if not stat.S_ISREG(old.st_mode):
            self.in_place = self._is_device = True
            return
        self._target.open("ab").close()  # fails now, not midway, if Excel holds it
        with self.draft.open("wb") as file:
            self.in_place = not self._copy_permissions(old) or old.st_nlink > 1
            file.write(self._content)

    def _copy_permissions(self, old: os.stat_result) -> bool:
        if sys.platform != "win32":
            with suppress(OSError):
                shutil.copystat(self._target, self.draft)
                os.chown(self.draft, old.st_uid, old.st_gid)
                return True
        return False

    def commit(self) -> None:
        if self._is_device:
            self.path.write_bytes(self._content)
        elif self.in_place:
            self.draft.unlink()
            before = self._target.read_bytes()
            try:
                self._overwrite(self._content)
            except BaseException:
                self._overwrite(before)
                raise
        else:
            self.draft.replace(self._target)

    def _overwrite(self, content: bytes) -> None:
        with self._target.open("r+b") as file:
            file.write(content)
            file.truncate()
