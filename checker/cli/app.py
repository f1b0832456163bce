"""The command's subcommands, gathered."""

from typing import Annotated

import typer

from checker.cli import checking, console, converting, opening, redesigning, rulebook, scaffolding
from checker.version import __version__

app = typer.Typer(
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


@app.callback()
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


app.command("check")(checking.check_site)
app.command("redesign")(redesigning.redesign_site)
app.command("app")(opening.open_window)
app.command("rulesets")(rulebook.rulesets)
app.command("explain")(rulebook.explain)
app.command("facts")(rulebook.facts)
app.command("test-ruleset")(rulebook.test_ruleset)
app.command("convert")(converting.convert)
app.command("init")(scaffolding.init)
app.command("schema")(scaffolding.schema)
