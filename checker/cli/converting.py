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
    assignments,
    rulesets_named,
)
from checker.cli.scaffolding import as_seen_from
from checker.model import Site
from checker.readers import read_site
from checker.readers.wildcards import is_pattern
from checker.report import files
from checker.report.terminal import reading_lines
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
    columns = assignments(column, "--column", problems)
    if problems:
        raise InputError(*problems)
    site = read_site(
        sources,
        system=system and system.value,
        units=units and units.value,
        columns=columns,
        sheets=sheet or (),
        part=part,
        join_tolerance=join_tolerance,
        surface=surface,
        surface_name=surface_name,
    )
    if ruleset and target.suffix.lower() != ".inp":
        names = tuple(as_seen_from(target.parent, reference) for reference in ruleset)
        site = site.model_copy(update={"ruleset": names})
    content, notes = _written(site.written_in(target.parent), target.suffix.lower(), ruleset)
    files.write_all({target: content}, site.origin.inputs)
    if site.origin.surface_unasked and site.surface and site.origin.terrain is None:
        notes.append("No surface is written, so the new file takes the ground between rims.")
    if site.origin.foreign_values:
        notes.append(
            "The network's own values are written as they stand, and its units are not the"
            " site's. Add a unit to each that is a measure."
        )
    if site.uncorrected:
        notes += [
            "These rows have faults. They are listed under 'bad_rows', and the site cannot pass"
            " until each is corrected and marked there with 'corrected: yes'.",
            *(f"{row.location}  {row.kind} {row.id}: {row.problem}" for row in site.uncorrected),
        ]
    said = [*site.origin.notices, *site.origin.notes, *notes, f"Wrote {target}"]
    console.show([*reading_lines(site.origin.readings), *((line, "") for line in said)])


def _written(site: Site, suffix: str, rulesets: list[str]) -> tuple[bytes, list[str]]:
    if suffix == ".inp":
        from checker.run.converting import as_swmm

        text, notes = as_swmm(site, rulesets)
        return text.encode(), notes
    if suffix == ".xlsx":
        from checker.run.needs import needs_of
        from checker.run.rulesets import for_site, load_all
        from checker.writers.workbook import write_workbook

        problems: list[Problem] = []
        loaded = for_site(site, load_all(rulesets, problems) if rulesets else None, problems)
        if problems and rulesets:
            raise InputError(*problems)
        # A ruleset that the site names need not be at hand; its blank columns are then left out.
        return write_workbook(site, None if problems else needs_of(loaded, site.system)), []
    from checker.writers.site_yaml import write_yaml

    return write_yaml(site), []
