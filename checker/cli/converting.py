"""The convert subcommand."""

from pathlib import Path
from typing import Annotated

import typer

from checker.cli import console
from checker.cli.options import Rulesets, SystemOption, UnitsOption
from checker.readers import read_site
from checker.report import files
from criteria.problems import InputError


def convert(
    source: Annotated[Path, typer.Argument(help="Any file that can be checked.")],
    target: Annotated[Path, typer.Argument(help="The file to write: .inp.")],
    ruleset: Rulesets = None,
    system: SystemOption = None,
    units: UnitsOption = None,
) -> None:
    """Write a site in another format."""
    from checker.run.converting import as_swmm

    if problems := files.unwritable([target], (".inp",)):
        raise InputError(*problems)
    site = read_site(source, system=system and system.value, units=units and units.value)
    text, notes = as_swmm(site, ruleset or [])
    files.write_all({target: text.encode()}, [source])
    console.show((line, "") for line in [*notes, f"Wrote {target}"])
