"""The convert subcommand."""

from pathlib import Path
from typing import Annotated

import typer

from checker.cli import console
from checker.cli.options import (
    Columns,
    JoinTolerance,
    Part,
    Rulesets,
    Sheets,
    SurfaceFile,
    SurfaceName,
    SystemOption,
    UnitsOption,
    reading_options,
    rulesets_named,
)
from checker.model.reading import unread_notice
from checker.readers import read_site
from checker.readers.wildcards import is_pattern
from checker.report import files
from checker.report.terminal import reading_lines
from checker.saving.converted import converted
from checker_common.problems import InputError, Problem

_SUFFIXES = (".yaml", ".yml", ".xlsx", ".inp")


def convert(
    paths: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE... OUTPUT",
            help="The files to read, and last the one to write: .yaml, .xlsx or .inp.",
        ),
    ],
    ruleset: Rulesets = None,
    system: SystemOption = None,
    units: UnitsOption = None,
    column: Columns = None,
    sheet: Sheets = None,
    part: Part = None,
    join_tolerance: JoinTolerance = None,
    surface: SurfaceFile = None,
    surface_name: SurfaceName = None,
) -> None:
    """Write a site in another format."""
    *sources, target = paths
    problems = (
        files.unwritable([target], _SUFFIXES)
        if sources
        else [Problem("No file to write is named.", "Add one after the file to read.")]
    )
    if sources and is_pattern(target):
        problems.append(Problem("A pattern cannot be written.", "Name one file.", str(target)))
    ruleset = rulesets_named(ruleset or [])
    reading = reading_options(
        problems, system, units, column, sheet, part, join_tolerance, surface, surface_name
    )
    if problems:
        raise InputError(*problems)
    site = read_site(sources, **reading)
    content, notes = converted(site, target, ruleset)
    files.write_all({target: content}, site.origin.inputs)
    if site.uncorrected:
        notes += [
            "These rows have faults. They are listed under 'bad_rows', and the site cannot pass"
            " until each is corrected and marked there with 'corrected: yes'.",
            *(f"{row.location}  {row.kind} {row.id}: {row.problem}" for row in site.uncorrected),
        ]
    unread = unread_notice(site.origin.unread)
    said = [*site.origin.notices, *unread, *site.origin.notes, *notes, f"Wrote {target}"]
    console.show([*reading_lines(site.origin.readings), *((line, "") for line in said)])
