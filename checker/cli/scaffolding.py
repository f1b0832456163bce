"""Subcommands that help to start a file."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from checker.cli import console
from checker.cli.options import Rulesets, System, Units
from checker.model.site_file import SiteFile
from checker.report import files
from checker.resources import LIBRARY
from checker.run.rulesets import load_all
from checker.saving.paths import Move
from checker_common.problems import InputError, Problem
from criteria.jsonschema import editor_schema
from criteria.ruleset import Ruleset
from criteria.schema import RulesetFile


class FileKind(StrEnum):
    site = "site"
    ruleset = "ruleset"


def init(
    path: Annotated[Path, typer.Argument(help="The file to write: .yaml or .xlsx.")] = Path(
        "site.yaml"
    ),
    system: Annotated[
        System | None,
        typer.Option(case_sensitive=False, help="If not given, the ruleset's, or else sanitary."),
    ] = None,
    ruleset: Rulesets = None,
    units: Annotated[Units, typer.Option(case_sensitive=False)] = Units.us,
) -> None:
    """Write a small site file to edit, or a workbook with the sheets that a ruleset needs."""
    from checker.run.needs import example, needs_of

    problems = files.unwritable([path], (".yaml", ".yml", ".xlsx"))
    if not problems and path.exists():
        problems.append(Problem("This file exists already.", "Choose another name.", str(path)))
    references = list(dict.fromkeys(ruleset or ()))
    rulesets = load_all(references or [LIBRARY.base], problems)
    chosen = _system(system, rulesets, problems)
    if problems:
        raise InputError(*problems)
    names = [Move(Path(), path.parent).ruleset(reference, anew=True) for reference in references]
    lines = [f"Wrote {path}. Edit it, then run: check-design {path}"]
    if path.suffix.lower() == ".xlsx":
        from checker.writers.workbook import blank_workbook

        needs = needs_of(rulesets, chosen)
        content = blank_workbook(chosen, units.value, names, needs, example(chosen, needs))
        if not names:
            lines.append("It has only what the basic checks need. For an agency's, add --ruleset.")
    else:
        from checker.writers.starter import starter

        content = starter(chosen, units.value, names, needs_of(rulesets, chosen))
    files.write_all({path: content})
    console.show((line, "") for line in lines)


def _system(asked: System | None, rulesets: list[Ruleset], problems: list[Problem]) -> str:
    wanted = {item.system: item.id for item in rulesets if item.system}
    system = asked.value if asked else next(iter(wanted), System.sanitary.value)
    reason = "--system asks for" if asked else f"{wanted.get(system)} is for"
    problems += [
        Problem(
            f"{id_} is for {other} sites, but {reason} {system} ones.", "Leave one of them out."
        )
        for other, id_ in wanted.items()
        if other != system
    ]
    return system


def schema(kind: Annotated[FileKind, typer.Argument()] = FileKind.site) -> None:
    """Print the JSON Schema of a site or ruleset file, for editors."""
    model = SiteFile if kind is FileKind.site else RulesetFile
    console.write(json.dumps(editor_schema(model), indent=2))
