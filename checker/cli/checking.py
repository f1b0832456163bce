"""The main command: check a site."""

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
from checker.report import files, terminal
from checker.report.formats import FORMATS, choose_templates, write_reports
from checker.result import Result
from checker.run import check
from checker_common.problems import InputError

Words = list[str] | None


class Fixes(StrEnum):
    none = "none"
    quick = "quick"
    all = "all"


def check_site(
    site: SiteFiles,
    ruleset: Rulesets = None,
    format_: FormatOption = Format.text,
    report: Reports = None,
    system: SystemOption = None,
    units: UnitsOption = None,
    column: Columns = None,
    sheet: Sheets = None,
    part: Part = None,
    join_tolerance: JoinTolerance = None,
    surface: SurfaceFile = None,
    surface_name: SurfaceName = None,
    simulate: Annotated[bool, Option("--simulate", help="Route the inflows with SWMM.")] = False,
    submitted: Annotated[
        Path | None, Option(help="A table of a study's figures, to compare.")
    ] = None,
    baseline: Annotated[Path | None, Option(help="An earlier JSON result, to compare.")] = None,
    template: Templates = None,
    fixes: Annotated[
        Fixes, Option(case_sensitive=False, help="How long to search for exact fixes.")
    ] = Fixes.quick,
    set_: Settings = None,
    select: Annotated[Words, Option(help="Run only these rules; * stands for any text.")] = None,
    ignore: Annotated[Words, Option(help="Leave these rules out.")] = None,
    strict: Annotated[
        bool, Option("--strict", help="Exit 1 on an advisory or an incomplete check too.")
    ] = False,
    exit_zero: Annotated[bool, Option("--exit-zero", help="Exit 0 whatever is found.")] = False,
    everything: Everything = False,
) -> None:
    """Check a site. The word 'check' may be left out."""
    reports = report or []
    problems = files.unwritable(reports, FORMATS)
    choose_templates(reports, template or [], problems)
    parameters = assignments(set_, "--set", problems)
    reading = reading_options(
        problems, system, units, column, sheet, part, join_tolerance, surface, surface_name
    )
    # The terminal prints no fix for an advisory, so none need be sought.
    brief = fixes is Fixes.quick and format_ is Format.text and not reports
    with progress.shown():
        try:
            result = check(
                site,
                ruleset and rulesets_named(ruleset),
                parameters=parameters,
                select=select or (),
                ignore=ignore or (),
                simulate=simulate,
                submitted=submitted,
                baseline=baseline,
                fixes="violations" if brief else fixes.value,
                **reading,
            )
        except InputError as error:
            raise InputError(*error.problems, *problems) from None
        if problems:
            raise InputError(*problems)
        lines = [] if format_ is Format.json else list(terminal.lines(result, everything))
        lines[-1:-1] = terminal.next_step(result) if lines else []
        write_reports(result, reports, template or [])
    if format_ is Format.json:
        console.write(result.json_pieces())
    else:
        console.show([*lines, *((f"Wrote {p}", "") for p in reports)])
    raise typer.Exit(0 if exit_zero or _acceptable(result, strict) else 1)


def _acceptable(result: Result, strict: bool) -> bool:
    if strict:
        return result.verdict == "pass" and not result.advisories
    return result.verdict != "fail"
