"""Telling the user that the command broke down, in a way that cannot be taken for a verdict.

It imports next to nothing, so that it still works when a library cannot be loaded.
"""

import os
import sys
from contextlib import suppress

from checker_common.printable import one_line

NO_VERDICT = 2  # the exit code
_LONGEST = 300  # characters of an error's own words


class OutputError(OSError):
    """Standard output cannot be written."""


def report(error: BaseException) -> int:
    """Says what went wrong, if standard error can take it, and gives the exit code."""
    with suppress(Exception):
        if os.environ.get("CHECK_DESIGN_DEBUG"):
            sys.__excepthook__(type(error), error, error.__traceback__)
        print(one_line(explained(error)), file=sys.stderr)
        print("The command did not finish, so this is no verdict on the design.", file=sys.stderr)
    return NO_VERDICT


def explained(error: BaseException) -> str:
    if isinstance(error, MemoryError):
        return "The computer ran out of memory. Close other programs, or check less at a time."
    if isinstance(error, OutputError):
        return f"The output cannot be written ({error.strerror}). Make room, or send it elsewhere."
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return (
            f"{place}A file cannot be read or written ({error.strerror or error}). Check that the"
            " disk, and the folder for temporary files, have room and can be written to."
        )
    words = str(error).strip()[:_LONGEST]
    if isinstance(error, ImportError):
        words = str(error).strip().rpartition("\n")[2]  # numpy puts a page of advice first
        return (
            f"A part of the program cannot be loaded ({words}). If the computer is not short of"
            " memory, install check-design again."
        )
    return (
        f"There is a fault in check-design itself ({type(error).__name__}: {words}). Please report"
        " it, with the files that you gave it."
    )
