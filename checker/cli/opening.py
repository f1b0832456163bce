"""The app subcommand."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from checker.cli import console
from checker.readers.wildcards import expanded


def open_window(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FILE...]", help="A design to open and watch.", show_default=False),
    ] = None,
    port: Annotated[
        int, Option(min=0, max=65535, help="By default, any that is free.", show_default=False)
    ] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Open the window: a page in your browser."""
    from checker.window.launch import Window, show

    def tell(address: str) -> None:
        console.write(address)
        console.tell("check-design is running. Press Ctrl+C here, or Quit on the page, to stop.")

    show(Window(expanded(files or []), port), not no_browser, tell)
