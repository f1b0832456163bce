"""The command's subcommands, gathered."""

from copy import copy
from importlib import import_module
from typing import Annotated

import typer

from checker.cli import console
from checker.version import __version__

# Each one's module and function.
COMMANDS = {
    "check": ("checking", "check_site"),
    "redesign": ("redesigning", "redesign_site"),
    "app": ("opening", "open_window"),
    "rulesets": ("rulebook", "rulesets"),
    "explain": ("rulebook", "explain"),
    "facts": ("rulebook", "facts"),
    "test-ruleset": ("rulebook", "test_ruleset"),
    "convert": ("converting", "convert"),
    "init": ("scaffolding", "init"),
    "schema": ("scaffolding", "schema"),
}
_APP = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(asked: bool) -> None:
    if asked:
        console.write(f"check-design {__version__}")
        raise typer.Exit


@_APP.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show version.")
    ] = False,
) -> None:
    """Check a sewer or storm-drain design against an agency's criteria.

    \b
        check-design site.yaml --ruleset emwd --report report.html

    'check-design check --help' lists that command's options: --ruleset, --report, --format, --set,
    --select, --ignore, --strict and the rest.
    """


def app_for(command: str) -> typer.Typer:
    """The program with one subcommand, as each takes a while to load. For any other word, all."""
    app = copy(_APP)
    app.registered_commands = []
    for name in [command] if command in COMMANDS else COMMANDS:
        module, function = COMMANDS[name]
        app.command(name)(getattr(import_module(f"checker.cli.{module}"), function))
    return app
