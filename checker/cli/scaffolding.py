"""Subcommands that help to start a file."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from checker.cli import console
from checker.cli.options import System
from checker.model.imports import SiteFile
from checker.report import files
from checker.resources import TEMPLATES
from checker_common.problems import InputError, Problem
from criteria.jsonschema import editor_schema
from criteria.schema import RulesetFile


class FileKind(StrEnum):
    site = "site"
    ruleset = "ruleset"


def init(
    path: Annotated[Path, typer.Argument(help="The file to write: .yaml or .xlsx.")] = Path(
        "site.yaml"
    ),
    system: Annotated[System, typer.Option(case_sensitive=False)] = System.sanitary,
) -> None:
    """Write a small site file to edit, or a blank workbook to fill in."""
    problems = files.unwritable([path], (".yaml", ".yml", ".xlsx"))
    if not problems and path.exists():
        problems.append(Problem("This file exists already.", "Choose another name.", str(path)))
    if problems:
        raise InputError(*problems)
    if path.suffix.lower() == ".xlsx":
        from checker.writers.workbook import blank_workbook

        files.write_all({path: blank_workbook(system.value, "us")})
    else:
        files.write_all({path: (TEMPLATES / f"starter-{system}.yaml").read_bytes()})
    console.show([(f"Wrote {path}. Edit it, then run: check-design {path}", "")])


def schema(kind: Annotated[FileKind, typer.Argument()] = FileKind.site) -> None:
    """Print the JSON Schema of a site or ruleset file, for editors."""
    model = SiteFile if kind is FileKind.site else RulesetFile
    console.write(json.dumps(editor_schema(model), indent=2))
