"""Expanding `*` and `?` in file names, which Windows leaves to each program."""

import glob
import os
from collections.abc import Iterable
from pathlib import Path

from checker_common.problems import InputError, Problem


def is_pattern(path: Path) -> bool:
    """Brackets are common in names, so they never make a pattern."""
    text = str(path).removeprefix("\\\\?\\")
    return ("*" in text or "?" in text) and "\0" not in text and not os.path.lexists(path)


def expanded(paths: Iterable[Path]) -> list[Path]:
    """Each pattern's files in order of name, without the `~$` files that Excel leaves open."""
    found = []
    for path in paths:
        if not is_pattern(path):
            found.append(path)
            continue
        pattern = path.parent / "".join(map(_either_case, path.name))
        folder = str(path.parent).replace("[", "[[]")
        matches = map(Path, sorted(glob.glob(os.path.join(folder, pattern.name)), key=str.lower))
        files = [item for item in matches if item.is_file() and not item.name.startswith("~$")]
        if not files:
            hint = "Check the folder and the ending."
            raise InputError(Problem("No file matches this pattern.", hint, str(path)))
        found += files
    return found


def _either_case(letter: str) -> str:
    """As on Windows, `*.csv` matches `PIPES.CSV`."""
    if letter.isascii() and letter.isalpha():
        return f"[{letter.lower()}{letter.upper()}]"
    return "[[]" if letter == "[" else letter
