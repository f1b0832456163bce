"""The files of a job: which may be taken, and what each is for."""

import mmap
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from checker_common.problems import InputError, Problem
from checker_common.textfile import read_start

MOST_FILES = 100
_LONGEST_NAME = 200  # bytes
_BAD_NAME = re.compile(
    r'[\x00-\x1f/\\:*?"<>|]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)', re.IGNORECASE
)
_RULESET = re.compile(rb"^(rules|extends|include|documents) *:", re.MULTILINE)
_YAML, _XML = (".yaml", ".yml"), (".xml", ".landxml")
_WHOLE = (*_YAML, *_XML, ".inp", ".stm")  # these cannot be joined with others
_HEAD = 2**18  # bytes


class Files(NamedTuple):
    """`chosen` are all that the user gave, and `design` those that hold the network.

    `rulesets` can be picked, and those that are `unnamed` by any other file are picked at once.
    """

    chosen: tuple[Path, ...]
    design: tuple[Path, ...] = ()
    rulesets: tuple[Path, ...] = ()
    surface: Path | None = None
    storms: tuple[Path, ...] = ()
    unnamed: tuple[Path, ...] = ()


def plain_name(name: str) -> str:
    """A dropped file's name, which must lead nowhere but to a file of that name, on any system."""
    if not name or _BAD_NAME.search(name) or len(name.encode(errors="replace")) > _LONGEST_NAME:
        raise InputError(Problem(f"A file cannot be called {name[:80]!r}.", "Rename it."))
    return name


def existing(text: str) -> Path:
    """A path as it is typed, or as Explorer's "Copy as path" gives it."""
    path = Path(text.strip().strip('"'))
    if not path.is_absolute():
        hint = "Give the whole path, starting from the drive."
        raise InputError(Problem(f"'{path}' does not say which folder the file is in.", hint))
    with suppress(OSError, ValueError):
        if path.is_file():
            return path
    raise InputError(Problem("There is no such file.", "Check its name and folder.", str(path)))


def sorted_out(chosen: Sequence[Path]) -> Files:
    """A site file is the whole design. Whatever comes with it is read only if it names that."""
    chosen = tuple(dict.fromkeys(chosen))
    if len(chosen) > MOST_FILES:
        raise InputError(Problem(f"A job has up to {MOST_FILES} files.", "Choose fewer."))
    rulesets = tuple(filter(_is_ruleset, chosen))
    storms = tuple(filter(_is_rainfall, chosen))
    rest = [path for path in chosen if path not in (*rulesets, *storms)]
    if sites := [path for path in rest if path.suffix.lower() in _YAML]:
        tops = [path for path in sites if not any(_names(other, path) for other in sites)]
        storms = tuple(path for path in storms if not any(_names(site, path) for site in sites))
        rest = tops or sites
    surfaces = [path for path in chosen if _is_surface(path)] if len(chosen) > 1 else []
    surfaces = [path for path in surfaces if not any(_names(site, path) for site in sites)][:1]
    if not (design := tuple(path for path in rest if path not in surfaces)):
        hint = "Choose the design's own files, and these together with them."
        raise InputError(Problem("None of these files holds a network.", hint))
    unnamed = tuple(x for x in rulesets if not any(_names(y, x) for y in (*sites, *rulesets)))
    return Files(chosen, design, rulesets, next(iter(surfaces), None), storms, unnamed)


def with_added(old: Files, added: Sequence[Path]) -> Files:
    """A file takes the place of its namesake, and a whole design that of one of its kind.

    So does a surface or a table of rainfall, unless a site file names the earlier one.
    """
    names, first = {path.name for path in added}, old.design[0]
    for path in added:
        whole = path.suffix.lower() in _WHOLE or path.stem.startswith(f"{first.stem}-revised")
        alike = path.suffix.lower() == first.suffix.lower()
        if whole and alike and not (_is_ruleset(path) or _is_surface(path)):
            names.add(first.name)
        elif old.surface and _is_surface(path):
            names.add(old.surface.name)
        elif _is_rainfall(path):
            names.update(other.name for other in old.storms)
    return sorted_out([*(path for path in old.chosen if path.name not in names), *added])


def unused_name(folder: Path, stem: str, suffix: str) -> Path:
    path, number = folder / f"{stem}{suffix}", 1
    while path.exists() or path.is_symlink():
        number += 1
        path = folder / f"{stem}-{number}{suffix}"
    return path


def _head(path: Path) -> bytes:
    return read_start(path, path.name, _HEAD).replace(b"\0", b"")


def _names(site: Path, other: Path) -> bool:
    name = rb"^[^#\n]*(?<![\w.-])" + re.escape(other.name.encode(errors="replace"))
    return site != other and bool(re.search(name, _head(site), re.MULTILINE))


def _is_ruleset(path: Path) -> bool:
    return path.suffix.lower() in _YAML and bool(_RULESET.search(_head(path)))


def _is_rainfall(path: Path) -> bool:
    return b"point precipitation frequency" in read_start(path, path.name, 200).lower()


def _is_surface(path: Path) -> bool:
    if path.suffix.lower() not in _XML or b"<LandXML" not in _head(path):
        return False
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        return data.find(b"<Surface") >= 0 and data.find(b"<PipeNetwork") < 0
