"""The `check-design` command."""

import io
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from checker import crashes
from checker.cli import console
from checker.cli.app import COMMANDS, app_for
from checker_common.problems import InputError

_OWN_OPTIONS = ("--help", "-h", "--version")


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Runs the command. A first argument that is no subcommand starts a check."""
    try:
        console.prepare()
        code = _run(list(sys.argv[1:] if arguments is None else arguments))
    except InputError as error:
        console.show_problems(error.problems)
        code = crashes.NO_VERDICT
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # Python's own exit code, 1, would read as a failed design
        code = crashes.report(error)
    sys.exit(code)


def _run(words: list[str]) -> int:
    if words and words[0] not in (*COMMANDS, *_OWN_OPTIONS):
        words.insert(0, "check")
    app = app_for(words[0] if words else "")
    try:
        return int(app(words, prog_name="check-design", standalone_mode=False) or 0)
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):  # the reader of --help has stopped
            return 0
        raise
    except Exception as error:
        usage: Any = error  # its class is click's or typer's own, by typer's version
        if not hasattr(usage, "format_message"):
            raise
        usage.show(text := io.StringIO())
        for line in text.getvalue().rstrip("\n").split("\n"):
            console.tell(line)
        return crashes.NO_VERDICT
