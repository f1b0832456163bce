"""Making a user's own SWMM model safe to run in another folder."""

from collections.abc import Callable
from pathlib import Path

from checker.simulation.inp import SECTIONS, Inp, lines_of, section_name, words_of

_LID_REPORT = 8  # the word of a [LID_USAGE] line that names a file to write
_FILE_WORD = {"TEMPERATURE": 0, "TIMESERIES": 1, "RAINGAGES": 4}  # the one before a file's name


def runnable(inp: Inp) -> tuple[str, dict[str, Path]]:
    """The model, line for line, writing no file; and the files to copy beside it, by new name.

    The names are plain ASCII, as the engine cannot open other paths on Windows.
    """
    names: dict[Path, str] = {}

    def found(name: str) -> str:
        path = inp.beside(name)
        plain = "".join(c if c.isascii() and (c.isalnum() or c in ".-") else "_" for c in path.name)
        return names.setdefault(path, f"{len(names) + 1}-{plain[-60:]}")

    lines, section = [], ""
    for text in lines_of(inp.text):
        section = section_name(text) or section
        if section not in SECTIONS:  # another program's, which SWMM would refuse
            lines.append("")
            continue
        words = words_of(text) if section_name(text) is None else []
        changed = _changed(words, section, found) if words else None
        lines.append(
            text
            if changed is None
            else " ".join(f'"{word}"' if not word or " " in word else word for word in changed)
        )
    return "\n".join(lines) + "\n", {name: path for path, name in names.items()}


def _changed(words: list[str], section: str, found: Callable[[str], str]) -> list[str] | None:
    upper = [word.upper() for word in words]
    if section == "FILES":
        used = upper[0].startswith("USE") and len(words) > 2
        return [*words[:2], found(words[2])] if used else []
    if section == "OPTIONS" and upper[0].startswith("TEMPDIR"):
        return []
    if section == "LID_USAGE" and len(words) > _LID_REPORT:
        return [*words[:_LID_REPORT], "*", *words[_LID_REPORT + 1 :]]
    at = _FILE_WORD.get(section, len(words))
    if at + 1 < len(words) and upper[at].startswith("FILE"):
        return [*words[: at + 1], found(words[at + 1]), *words[at + 2 :]]
    return None
