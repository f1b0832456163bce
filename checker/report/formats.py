"""The kinds of report. What each needs is imported only when it is asked for."""

from collections.abc import Sequence
from functools import cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from checker import progress
from checker.report.files import unwritable, write_all
from checker.result import Result
from checker_common.problems import InputError, Problem

if TYPE_CHECKING:
    from checker.report.revision import Revision

# Each ending, with the language of its template if it has one.
FORMATS = {
    ".html": "html",
    ".htm": "html",
    ".pdf": "typ",
    ".md": "md",
    ".xlsx": "",
    ".csv": "",
    ".json": "",
    ".geojson": "",
}


def choose_templates(
    reports: Sequence[Path], templates: Sequence[Path], problems: list[Problem]
) -> dict[str, Path]:
    """A template serves the language in its name, or else the only one that is being written."""
    wanted = {FORMATS.get(path.suffix.lower(), "") for path in reports} - {""}
    chosen: dict[str, Path] = {}
    for path in templates:
        named = {
            FORMATS.get(suffix.lower()) or "typ" * (suffix == ".typ") for suffix in path.suffixes
        } - {""}
        fits = (named or wanted) & wanted
        if len(fits) != 1 or chosen.setdefault(fits.pop(), path) != path:
            hint = "Put .html, .typ or .md in its name, and ask for one such report with --report."
            problems.append(Problem("This template fits no one report.", hint, str(path)))
    return chosen


def write_reports(
    result: Result,
    paths: Sequence[str | PathLike[str]],
    templates: Sequence[str | PathLike[str]] = (),
    revision: "Revision | None" = None,
) -> None:
    """Writes reports, each of the kind that its name ends in: all of them, or none."""
    reports = list(map(Path, paths))
    problems = unwritable(reports, FORMATS)
    chosen = choose_templates(reports, list(map(Path, templates)), problems)
    if problems:
        raise InputError(*problems)

    @cache
    def values() -> dict[str, Any]:
        from checker.report.context import context

        return context(result, revision)

    def content(suffix: str) -> bytes:
        progress.report("Writing the report")
        if suffix == ".json":
            return result.to_json().encode()
        if suffix == ".geojson":
            from checker.report.geojson import render_geojson

            return render_geojson(result)
        if not (language := FORMATS[suffix]):
            from checker.report.spreadsheets import render_csv, render_xlsx

            more = revision.tables if revision else ()
            return (render_csv if suffix == ".csv" else render_xlsx)(result, more)
        from checker.report.templating import render

        text = render(language, values(), chosen.get(language))
        if suffix == ".pdf":
            from checker.report.pdf import typeset

            return typeset(text, chosen.get(language))
        return text.encode(errors="replace")

    inputs = [*(item.absolute for item in result.fingerprints.values()), *chosen.values()]
    write_all({path: content(path.suffix.lower()) for path in reports}, inputs)
