"""The choices that several subcommands share."""

from enum import StrEnum
from typing import Annotated

from typer import Option


class System(StrEnum):
    sanitary = "sanitary"
    storm = "storm"


class Units(StrEnum):
    us = "us"
    si = "si"


Rulesets = Annotated[
    list[str] | None, Option("--ruleset", "-r", help="A built-in id or a file's path; may repeat.")
]
SystemOption = Annotated[
    System | None, Option(case_sensitive=False, help="For a file that does not state it.")
]
UnitsOption = Annotated[
    Units | None, Option(case_sensitive=False, help="For a file that does not state them.")
]
