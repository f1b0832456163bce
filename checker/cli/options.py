"""The choices that several subcommands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from checker.readers.wildcards import expanded, is_pattern
from checker.report.formats import FORMATS
from checker_common.problems import Problem


class System(StrEnum):
    sanitary = "sanitary"
    storm = "storm"


class Units(StrEnum):
    us = "us"
    si = "si"


class Format(StrEnum):
    text = "text"
    json = "json"


SiteFiles = Annotated[
    list[Path],
    Argument(help="A site file, a SWMM or LandXML file, tables or maps.", show_default=False),
]
FormatOption = Annotated[Format, Option("--format", case_sensitive=False)]
Reports = Annotated[
    list[Path] | None, Option(help=f"Also write a report ({' '.join(FORMATS)}); may repeat.")
]
Templates = Annotated[
    list[Path] | None, Option(help="Your own Jinja template for a report; may repeat.")
]
Settings = Annotated[
    list[str] | None, Option("--set", metavar="NAME=VALUE", help="Set a parameter; may repeat.")
]
Everything = Annotated[bool, Option("--all", help="Do not cut long lists short.")]
Rulesets = Annotated[
    list[str] | None, Option("--ruleset", "-r", help="A built-in id or a file's path; may repeat.")
]
SystemOption = Annotated[
    System | None, Option(case_sensitive=False, help="For a file that does not state it.")
]
UnitsOption = Annotated[
    Units | None, Option(case_sensitive=False, help="For a file that does not state them.")
]
Columns = Annotated[
    list[str] | None,
    Option("--column", metavar="FIELD=HEADING", help="Say which column of a table holds a field."),
]
Sheets = Annotated[
    list[str] | None,
    Option("--sheet", metavar="NAME", help="Read only this sheet of a workbook; may repeat."),
]
Part = Annotated[
    str | None,
    Option(metavar="NAMES", help="Read only these layers of a map, or this LandXML network."),
]
JoinTolerance = Annotated[
    str | None,
    Option(metavar="LENGTH", help="Join ends on a map that are this near; 1 ft if not given."),
]
SurfaceFile = Annotated[
    Path | None,
    Option("--surface", metavar="FILE", help="A LandXML surface of the finished ground, or none."),
]
SurfaceName = Annotated[
    str | None, Option(metavar="NAME", help="Which surface, where the file holds several.")
]


def reading_options(
    problems: list[Problem],
    system: System | None,
    units: Units | None,
    column: list[str] | None,
    sheet: list[str] | None,
    part: str | None,
    join_tolerance: str | None,
    surface: Path | None,
    surface_name: str | None,
) -> dict[str, Any]:
    """The options that say how to read a site, as the arguments of `read_site`."""
    return {
        "system": system and system.value,
        "units": units and units.value,
        "columns": assignments(column, "--column", problems),
        "sheets": sheet or (),
        "part": part,
        "join_tolerance": join_tolerance,
        "surface": surface,
        "surface_name": surface_name,
    }


def rulesets_named(references: list[str]) -> list[str]:
    """With each pattern in place of its files, but for the cases that stand beside a ruleset."""
    found = []
    for reference in references:
        if is_pattern(Path(reference)):
            files = list(map(str, expanded([Path(reference)])))
            found += [name for name in files if not name.lower().endswith(".cases.yaml")] or files
        else:
            found.append(reference)
    return found


def assignments(words: list[str] | None, option: str, problems: list[Problem]) -> dict[str, str]:
    values = {}
    for word in words or ():
        name, _, value = (part.strip() for part in word.partition("="))
        if name and value:
            values[name] = value
        else:
            problems.append(Problem(f"'{word}' sets nothing.", "Write name=value.", option))
    return values
