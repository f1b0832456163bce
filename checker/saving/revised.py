"""Writing a redesign, and proving it by a check of the file that was written."""

import math
import os
import tempfile
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from os import PathLike, fspath
from pathlib import Path
from typing import Any, NamedTuple

from checker import progress
from checker.model import Site
from checker.readers import FileName
from checker.redesigning.outcome import Redesign
from checker.report import files
from checker.result import Result
from checker.run import check
from checker.run.details import fingerprint
from checker.run.rulesets import Reference
from checker.saving.converted import converted
from checker.saving.destination import NEW_FILES, kind_kept, problems_with
from checker.saving.edits import CannotEdit
from checker.saving.paths import Move
from checker_common.problems import InputError, Problem

_SAME = 1e-7  # ft or m
_SAME_SLOPE = 2e-3  # of the slope, which in LandXML hangs a little on how the length is measured
_STALE_FIGURES = (
    "The network's file still holds the results of the old design, such as its grade lines, and"
    " the check compares them. Run that study again and export it, or write the redesign to a new"
    " workbook, which leaves them out."
)


class _Version(NamedTuple):
    """A file's content, with notes on it and the options that it is read with."""

    content: bytes
    notes: list[str]
    reading: Mapping[str, Any]


def write_redesign(
    outcome: Redesign,
    out: FileName,
    ruleset: Reference | Iterable[Reference] | None = None,
    *,
    parameters: Mapping[str, object] | None = None,
    check_file: Callable[[Path], Result] | None = None,
    **reading: Any,
) -> Redesign:
    """Writes a redesign to `out`, and gives it back with `after` as the check of that file.

    Give the `ruleset`, `parameters` and `reading` options that `redesign` was given. A site file, a
    job's workbook or a LandXML file is copied with only the new values changed, if `out` is of the
    same kind. Anything else becomes a new site file or workbook. No input is ever written over.
    `check_file` checks a copy, where more than these options must be laid over it.
    """
    target, before = Path(out), outcome.before
    named = [ruleset] if isinstance(ruleset, str | PathLike) else ruleset or ()
    references = [fspath(item) for item in named]
    inputs = [item.absolute for item in before.fingerprints.values()]
    if problems := problems_with(target, before):
        raise InputError(*problems)
    _require_unchanged(before)

    def checked(site: Path | Site, options: Mapping[str, Any]) -> Result:
        if check_file and isinstance(site, Path):
            return check_file(site)
        return check(site, references, parameters=parameters, fixes="none", **options)

    progress.report("Writing the new design")
    try:
        version = _proved(_edited(outcome, target, reading), outcome, target, checked)
    except CannotEdit as reason:
        if target.suffix.lower() not in NEW_FILES:
            message = f"The new design cannot be put into a copy of this file, as {reason}."
            hint = "Write a site file or a workbook, as with --out revised.yaml."
            raise InputError(Problem(message, hint, before.site.location)) from None
        content, notes = converted(outcome.site, target, references)
        if str(reason):
            notes.append(f"The file is written afresh, without your own layout, as {reason}.")
        version = _Version(content, notes, {})
        if difference := _difference(outcome.after, _trial(version, target, checked)):
            message = f"The new design cannot be written, as {difference}."
            raise InputError(Problem(message, "Try another kind of file.", str(target))) from None
    files.write_all({target: version.content}, inputs)
    after = checked(target, version.reading)
    notes = [*outcome.notes, *version.notes]
    if after.site.origin.figures and outcome.revisions:
        notes.append(_STALE_FIGURES)
    return replace(outcome, after=after, notes=tuple(notes))


def _require_unchanged(before: Result) -> None:
    for path, known in before.fingerprints.items():
        if fingerprint(known.absolute) != known:
            message = "This file has changed since the redesign began."
            raise InputError(Problem(message, "Run the redesign again.", str(path)))


def _edited(outcome: Redesign, target: Path, reading: Mapping[str, Any]) -> Iterator[_Version]:
    """Copies of the source with the changes made, the one that changes least first."""
    kind = kind_kept(target, outcome.site)
    if kind is None:
        raise CannotEdit
    source = Path(outcome.site.location)
    move = Move(source.parent, target.parent)
    if kind == "site":
        from checker.saving.site_file import revised_site_file

        yield _Version(revised_site_file(source, outcome, move), [], reading)
    elif kind == "landxml":
        from checker.saving.landxml import revised_landxml

        for lengths in (False, True):
            yield _Version(*revised_landxml(source, outcome, reading.get("part"), lengths), reading)
    else:
        from checker.readers.book.reading import is_ours
        from checker.readers.workbook import read_workbook
        from checker.saving.workbook import revised_workbook

        if not (zipfile.is_zipfile(source) and is_ours(sheets := read_workbook(source, None))):
            raise CannotEdit("the tables that were read are another program's")
        yield _Version(*revised_workbook(source, sheets, outcome, move), reading)


Checker = Callable[[Path | Site, Mapping[str, Any]], Result]


def _proved(
    versions: Iterator[_Version], outcome: Redesign, target: Path, checked: Checker
) -> _Version:
    """The first that reads back as the new design."""
    for version in versions:
        try:
            found = _trial(version, target, checked)
            difference = _difference(outcome.after, found)
            if not (difference or _alike(_others(outcome.site), _others(found.site))):
                difference = "other values would change too"
        except InputError as error:
            if error.problems[0].location == str(target):  # it could not be written
                raise
            difference = f"the changed copy could not be read ({error.problems[0].message})"
        if not difference:
            return version
    raise CannotEdit(difference)


def _trial(version: _Version, target: Path, checked: Checker) -> Result:
    """Checks the content beside its place, where the paths in it hold."""
    try:
        handle, name = tempfile.mkstemp(target.suffix, ".", target.parent)
    except OSError as error:
        raise InputError(files.cannot_write("The file", error, str(target))) from None
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(version.content)
        result = checked(Path(name), version.reading)
        if not (site := result.site).origin.figures:
            return result
        # A study's stored figures are of the old design, and the search did not look at them.
        return checked(site.model_copy(update={"origin": site.origin._replace(figures=())}), {})
    except OSError as error:
        raise InputError(files.cannot_write("The file", error, str(target))) from None
    finally:
        os.unlink(name)


def _difference(wanted: Result, found: Result) -> str:
    """How a file that was read back is not the design that was meant; empty if it is."""
    if [item.id for item in wanted.rulesets] != [item.id for item in found.rulesets]:
        return "it would be checked against other rulesets"
    if wanted.pipes.keys() != found.pipes.keys():
        return "it would have other pipes"
    for id_, row in wanted.pipes.items():
        for key in ("diameter", "invert_up", "invert_down", "slope"):
            relative = _SAME_SLOPE if key == "slope" else 0
            if not _alike(row[key], found.pipes[id_][key], relative):
                return f"pipe {id_} would read back with another {key}"
    if _failures(found) - _failures(wanted):
        return "it would read back with other findings"
    return ""


def _others(site: Site) -> dict[str, Any]:
    """The values that a pipe's could share an anchor or a cell with."""
    left_out = {"extra", "sketch", "location", "vertices", "bend"}
    return {
        name: {
            getattr(item, "id", at): {k: v for k, v in vars(item).items() if k not in left_out}
            for at, item in enumerate(getattr(site, name))
        }
        for name in ("nodes", "channels", "loads")
    }


def _failures(result: Result) -> set[tuple[str, str]]:
    gaps = {(item.rule, "") for item in result.not_checked}
    return gaps | {(item.rule, str(item.element)) for item in result.violations}


def _alike(one: Any, other: Any, relative: float = 0) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=max(relative, 1e-11), abs_tol=_SAME)
    if hasattr(one, "__dict__") and hasattr(other, "__dict__"):
        return _alike(vars(one), vars(other))
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_alike(one[key], other[key]) for key in one)
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_alike, one, other))
    return bool(one == other)
