"""Writing to the terminal."""

import errno
import io
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress

from checker.crashes import OutputError
from checker.report.summary import counted
from checker.report.terminal import Line
from checker_common.printable import one_line
from checker_common.problems import Problem

_MOST_PROBLEMS = 200


def prepare() -> None:
    """A character that the console's code page lacks is escaped, and does not stop the run."""
    if sys.stdout is None:
        raise OutputError(errno.EBADF, "it is closed")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def write(text: str | Iterable[str]) -> None:
    """Prints text. A reader that has stopped reading does not change the exit code."""
    try:
        sys.stdout.writelines([text] if isinstance(text, str) else text)
        sys.stdout.write("\n")
        sys.stdout.flush()
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows reports the second
            raise OutputError(error.errno, error.strerror) from error
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def show(lines: Iterable[Line]) -> None:
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR"):
        write("\n".join(one_line(text) for text, _ in lines))
        return
    from rich.console import Console
    from rich.text import Text

    styled = Text("\n").join(Text(one_line(text), style) for text, style in lines)
    Console(soft_wrap=True).print(styled)


def tell(text: str) -> None:
    """A remark that is not part of the output."""
    with suppress(OSError):  # the exit code must still be the right one
        print(one_line(text), file=sys.stderr)


def show_problems(problems: Sequence[Problem]) -> None:
    for problem in problems[:_MOST_PROBLEMS]:
        tell(str(problem))
    if len(problems) > _MOST_PROBLEMS:
        tell(f"... and {len(problems) - _MOST_PROBLEMS:,} more.")
    tell(f"Stopped by {counted(len(problems), 'problem')}; nothing was written.")
