"""The examples that the first page offers. Each is opened as a copy."""

import shutil
from pathlib import Path
from typing import NamedTuple

from checker.resources import EXAMPLES
from checker_common.problems import InputError, Problem


class Example(NamedTuple):
    title: str
    about: str
    files: tuple[str, ...]
    rulesets: tuple[str, ...] = ()


OFFERED = {
    "cedar-hollow": Example(
        "Cedar Hollow sewer",
        "An invented subdivision, with the faults that reviewers find most often.",
        ("cedar-hollow/site.yaml", "cedar-hollow/grading.xml"),
        ("atlanta",),
    ),
    "moreno-valley": Example(
        "Moreno Valley Mall sewer",
        "A published study, in which some pipes run too slowly for EMWD.",
        ("moreno-valley.yaml",),
        ("emwd",),
    ),
    "creek-street": Example(
        "Creek Street storm drain",
        "An invented street with five inlets and a culvert, in two storms.",
        ("creek-street.yaml",),
    ),
    "juan-tabo": Example(
        "Juan Tabo trunk drain",
        "A steep published trunk with hydraulic jumps, under assumed ground.",
        ("juan-tabo-assumed-ground.yaml",),
    ),
}


def copied(name: str, folder: Path) -> list[Path]:
    if name not in OFFERED:
        raise InputError(Problem(f"There is no example '{name}'."))
    return [Path(shutil.copy(EXAMPLES / file, folder)) for file in OFFERED[name].files]
