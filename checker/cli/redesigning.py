"""The redesign subcommand."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from checker.cli import console, progress
from checker.cli.options import (
    Columns,
    Everything,
    Format,
    FormatOption,
    JoinTolerance,
    Part,
    Reports,
    Rulesets,
    Settings,
    Sheets,
    SiteFiles,
    SurfaceFile,
    SurfaceName,
    SystemOption,
    Templates,
    UnitsOption,
    assignments,
    reading_options,
    rulesets_named,
)
from checker.report import files
from checker.report.formats import FORMATS, choose_templates, write_reports
from checker.run import check
from checker_common.problems import InputError


class Aim(StrEnum):
    least_change = "least-change"
    least_cost = "least-cost"


def redesign_site(
    site: SiteFiles,
    out: Annotated[
        Path,
        Option(
            "--out",
            "-o",
            metavar="FILE",
            help="The file to write: of the site's own kind, or .yaml or .xlsx.",
        ),
    ],
    ruleset: Rulesets = None,
    aim: Annotated[
        Aim, Option(case_sensitive=False, help="Change the fewest pipes, or cost the least.")
    ] = Aim.least_change,
    advisories: Annotated[
        bool, Option("--advisories", help="Try to clear the advisories too.")
    ] = False,
    format_: FormatOption = Format.text,
    report: Reports = None,
    template: Templates = None,
    set_: Settings = None,
    system: SystemOption = None,
    units: UnitsOption = None,
    column: Columns = None,
    sheet: Sheets = None,
    part: Part = None,
    join_tolerance: JoinTolerance = None,
    surface: SurfaceFile = None,
    surface_name: SurfaceName = None,
    everything: Everything = False,
) -> None:
    """Choose sizes and inverts that pass, and write the revised file."""
    from checker.redesigning import redesign
    from checker.report import redesign as shown
    from checker.saving.destination import obstacles, problems_with
    from checker.saving.revised import write_redesign

    reports, templates = report or [], template or []
    problems = files.unwritable(reports, FORMATS)
    choose_templates(reports, templates, problems)
    parameters = assignments(set_, "--set", problems)
    reading = reading_options(
        problems, system, units, column, sheet, part, join_tolerance, surface, surface_name
    )
    rulesets = rulesets_named(ruleset or [])
    with progress.shown():
        try:  # A first check finds every file that is read, none of which may be written.
            given = check(site, rulesets, parameters=parameters, fixes="none", **reading)
        except InputError as error:
            raise InputError(*error.problems, *problems) from None
        problems += problems_with(out, given)
        if problems := problems or obstacles([out, *reports], [*given.inputs, *templates]):
            raise InputError(*problems)
        outcome = redesign(
            given.site, rulesets, aim=aim.value, advisories=advisories, parameters=parameters
        )
        outcome = write_redesign(outcome, out, rulesets, parameters=parameters, **reading)
        try:
            write_reports(outcome.after, reports, templates, shown.for_report(outcome))
        except InputError as error:  # too late to say that nothing was written
            problems, reports = list(error.problems), []
    if format_ is Format.json:
        console.write(json.dumps(shown.as_dict(outcome)))
    else:
        wrote = ((f"Wrote {path}", "") for path in (out, *reports))
        console.show([*shown.lines(outcome, everything), *wrote])
    if problems:
        for line in (*map(str, problems), f"{out} was written, but no report."):
            console.tell(line)
    raise typer.Exit(2 if problems else 0 if outcome.passes else 1)
