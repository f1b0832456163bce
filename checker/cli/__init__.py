"""The `check-design` command."""

import sys
from collections.abc import Sequence
from copy import copy
from typing import NoReturn

from checker.cli import console
from checker.cli.app import app
from checker_common.problems import InputError

_OWN_OPTIONS = ("--help", "-h", "--version")


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Runs the command. A first argument that is no subcommand starts a check."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    commands = {command.name: command for command in app.registered_commands}
    if words and words[0] not in (*commands, *_OWN_OPTIONS):
        words.insert(0, "check")
    narrowed = copy(app)
    if words and words[0] in commands:  # typer takes a while to set each one up
        narrowed.registered_commands = [commands[words[0]]]
    console.prepare()
    try:
        narrowed(words, prog_name="check-design")
    except InputError as error:
        console.show_problems(error.problems)
        sys.exit(2)
    sys.exit(0)
