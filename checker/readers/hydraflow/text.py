"""The text of a Hydraflow Storm Sewers file: labelled values, in a heading and a block a line."""

import csv
import math
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from checker_common.problems import InputError, Problem
from checker_common.textfile import read_text

MAX_LINES = 20_000
SAVE_AGAIN = "Open the project in Hydraflow Storm Sewers, and save it again."
_TITLE = re.compile(r"(?i)(hydraflow )?storm sewers\b")
_NAMED = re.compile(r'"([^"]*(?:ID|Name) *= *)", *"(.*)"')
_NOT_IN_A_LABEL = re.compile(r"[^a-z0-9]")


class Row(NamedTuple):
    """The values on one row of the file, whose number is `at`."""

    values: list[str]
    at: int


@dataclass
class Block:
    """Rows by their labels, which are matched on letters and digits, and the rows with none."""

    file: str
    at: int
    labelled: dict[str, Row] = field(default_factory=dict)
    unlabelled: list[Row] = field(default_factory=list)

    def row(self, label: str) -> Row:
        return self.labelled.get(_key(label), Row([], self.at))

    def where(self, label: str = "") -> str:
        return f"{self.file}:{self.row(label).at}"

    def text(self, label: str) -> str:
        return ",".join(self.row(label).values)

    def numbers(self, label: str, count: int) -> list[float]:
        """Zeros where the file has no such label. A ValueError says what else is wrong."""
        if _key(label) not in self.labelled:
            return [0.0] * count
        found = as_numbers(self.row(label).values)
        if found is None or len(found) != count:
            wanted = "a number" if count == 1 else f"{count} numbers"
            raise ValueError(f"{label}: '{self.text(label)}' is not {wanted}.")
        return found

    def setting(self, label: str) -> float:
        """A number without which the file cannot be read."""
        try:
            return self.numbers(label, 1)[0]
        except ValueError as error:
            raise InputError(Problem(str(error), SAVE_AGAIN, self.where(label))) from None

    def flag(self, label: str) -> bool | None:
        if _key(label) not in self.labelled:
            return None
        if (word := self.text(label).strip("#").lower()) not in ("true", "false"):
            message = f"{label}: '{self.text(label)}' is neither #TRUE# nor #FALSE#."
            raise InputError(Problem(message, SAVE_AGAIN, self.where(label)))
        return word == "true"


class Project(NamedTuple):
    """`curves` are the rows from the heading of the IDF curves to the end of the file."""

    title: str
    settings: Block
    lines: list[Block]
    curves: list[Row]


def _key(label: str) -> str:
    return _NOT_IN_A_LABEL.sub("", label.lower())


def as_numbers(words: list[str]) -> list[float] | None:
    try:
        found = list(map(float, words))
    except ValueError:
        return None
    return found if all(math.fabs(value) < 1e12 for value in found) else None


def _split(text: str) -> list[str]:
    if named := _NAMED.fullmatch(text):  # Hydraflow does not double an inch mark within a name.
        return [named[1].strip(), named[2].replace('""', '"').strip()]
    try:
        values = [value.strip() for value in next(csv.reader([text], skipinitialspace=True))]
    except csv.Error:
        return [text]
    while len(values) > 1 and not values[-1]:
        values.pop()
    return values


def read_project(path: Path, notes: list[str]) -> Project:
    name = str(path)
    texts = enumerate(re.split(r"\r\n|[\r\n]", read_text(path, name, notes)), 1)
    rows = (Row(_split(text.strip()), at) for at, text in texts if text.strip())
    title = next(rows, Row([""], 1)).values[0]
    if not _TITLE.match(title):
        message = "This is not a Hydraflow Storm Sewers file: its first line does not name one."
        raise InputError(Problem(message, SAVE_AGAIN, f"{name}:1"))
    project = Project(title, Block(name, 1), [], [])
    block = project.settings
    for row in rows:
        first, *values = row.values
        key = _key(first)
        if key == "endoffile":
            _check_whole(project)
            return project
        if project.curves or key == "idfcurves":
            project.curves.append(row)
            continue
        if key == "lineno":
            project.lines.append(block := Block(name, row.at))
            if len(project.lines) > MAX_LINES:
                message = f"There are more than {MAX_LINES:,} lines."
                raise InputError(Problem(message, "Check each basin on its own.", name))
        if not key[:1].isalpha() or not (values or first.endswith("=")):
            block.unlabelled.append(row)
        elif block.labelled.setdefault(key, Row(values, row.at)).at != row.at:
            message = f"'{first.rstrip('= ')}' is given twice, so the file is damaged."
            raise InputError(Problem(message, SAVE_AGAIN, f"{name}:{row.at}"))
    message = "The file is cut short: it does not close with 'End of file'."
    raise InputError(Problem(message, "Copy it again, or save it again from Hydraflow.", name))


_SETTINGS = ("Total No. Lines", "Starting HGL", "Return Period Index")
_OF_A_LINE = (
    "Downstream Line No.",
    "Known Q",
    "Drainage Area",
    "Runoff Coeff.",
    "Inlet Time",
    "Line Length",
    "Invert Elev Dn",
    "Invert Elev Up",
    "Rise",
    "N-Value",
    "Line Type",
)


def _check_whole(project: Project) -> None:
    """A label that is lost or renamed would otherwise be read as a zero."""
    settings, lines = project.settings, project.lines
    for block, labels in ((settings, _SETTINGS), *((line, _OF_A_LINE) for line in lines)):
        for label in labels:
            if _key(label) not in block.labelled:
                message = f"'{label}' is missing, so the file is damaged or of an unknown version."
                raise InputError(Problem(message, SAVE_AGAIN, block.where()))
    keys = {key for line in lines for key in line.labelled} - {"networkname"}
    for line in lines:
        if not keys <= line.labelled.keys():
            message = "This line lacks values that other lines have, so the file is damaged."
            raise InputError(Problem(message, SAVE_AGAIN, line.where()))
    if (total := settings.setting("Total No. Lines")) != len(lines):
        message = f"The file says that it has {total:g} lines, but it holds {len(lines)}."
        raise InputError(Problem(message, SAVE_AGAIN, settings.where("Total No. Lines")))
    if not lines:
        raise InputError(Problem("The project has no lines.", "Add its pipes.", settings.file))
