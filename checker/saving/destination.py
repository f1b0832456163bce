"""Where a redesign may be written, as far as can be told before the search."""

import os
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

from checker.model import Site
from checker.readers.exports import format_of
from checker.readers.wildcards import is_pattern
from checker.report import files
from checker.result import Result
from checker_common.problems import Problem

NEW_FILES = (".yaml", ".yml", ".xlsx")
# By the format that was read, the endings under which it is written again as it is.
_KEPT = {"site": (".yaml", ".yml"), "landxml": (".xml", ".landxml")}
_BOOKS = (".xlsx", ".xlsm")


def kind_kept(out: Path, site: Site) -> str | None:
    """The format of the site's file, if `out` is to be a copy of it with the changes made."""
    if (source := Path(site.location)) not in site.origin.inputs:
        return None
    kind, old, new = format_of(source), source.suffix.lower(), out.suffix.lower()
    same = old == new and (kind, new) in (("site", ".json"), *(("workbook", x) for x in _BOOKS))
    return kind if same or new in _KEPT.get(kind, ()) else None


def problems_with(out: Path, given: Result) -> list[Problem]:
    """`given` is a check of the site as it stands, which knows every file that is read."""
    inputs = [item.absolute for item in given.fingerprints.values()]
    own = [
        x for x in (".xml", ".landxml", ".json", ".xlsm") if kind_kept(Path(f"a{x}"), given.site)
    ]
    if is_pattern(out):
        return [Problem("A pattern cannot be written.", "Name one file.", str(out))]
    return files.unwritable([out], (*NEW_FILES, *own)) or obstacles([out], inputs)


def obstacles(paths: Sequence[Path], inputs: Iterable[Path]) -> list[Problem]:
    """Files that are inputs, are named twice, or are locked, and folders that take no file."""
    problems = files.over_inputs(paths, inputs)
    for at, path in enumerate(paths if not problems else ()):
        if any(_same(path, other) for other in paths[:at]):
            problems.append(Problem("This file is named twice.", "Choose another name.", str(path)))
        try:
            tempfile.TemporaryFile(dir=path.parent).close()
            if path.is_file():
                path.open("ab").close()
        except OSError as error:
            problems.append(files.cannot_write("The file", error, str(path)))
    return problems


def _same(path: Path, other: Path) -> bool:
    if os.path.exists(path) and os.path.exists(other):
        return os.path.samefile(path, other)
    return os.path.normcase(os.path.realpath(path)) == os.path.normcase(os.path.realpath(other))
