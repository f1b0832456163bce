"""Writing files whole or not at all, and never over an input."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from checker_common.problems import InputError, Problem


def unwritable(paths: Iterable[Path], suffixes: Iterable[str]) -> list[Problem]:
    """What can be seen to be wrong with output paths before any work is done."""
    problems = []
    for path in paths:
        if path.suffix.lower() not in suffixes:
            mend = f"End its name in one of: {', '.join(suffixes)}."
            problems.append(Problem("This kind of file cannot be written.", mend, str(path)))
        elif os.path.isdir(path):
            problems.append(Problem("This is a folder.", "Name a file.", str(path)))
        elif not os.path.isdir(path.parent):
            problems.append(Problem("Its folder does not exist.", "Create it first.", str(path)))
    return problems


def write_all(contents: Mapping[Path, bytes], inputs: Iterable[Path] = ()) -> None:
    """No file is replaced until all have been written in full beside their places."""
    sources = list(filter(os.path.exists, inputs))
    for path in contents:
        if os.path.exists(path) and any(os.path.samefile(path, source) for source in sources):
            message = "This file is an input of the run, and will not be overwritten."
            raise InputError(Problem(message, "Choose another name.", str(path)))
    drafts = {
        path: path.with_name(f".{os.getpid()}-{count}.tmp") for count, path in enumerate(contents)
    }
    try:
        for path, content in contents.items():
            if path.exists():
                path.open("ab").close()  # fails now, not midway, if Excel holds it
            drafts[path].write_bytes(content)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        message = f"The file cannot be written ({error.strerror})."
        mend = "If it is open in Excel or another program, close it; or choose another place."
        raise InputError(Problem(message, mend, str(path))) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
