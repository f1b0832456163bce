"""Making a user's own SWMM model safe to run in another folder."""

import re
from pathlib import Path

from checker.simulation.inp import SECTIONS, Inp, section_name, words_of

_LID_REPORT = 8  # the word of a [LID_USAGE] line that names a file to write


def runnable(inp: Inp, folder: Path) -> str:
    """The model, line for line, with the files that it reads found and none written."""
    lines, section = [], ""
    for text in re.split(r"\r\n|\r|\n", inp.text):
        section = section_name(text) or section
        if section not in SECTIONS:  # another program's, which SWMM would refuse
            lines.append("")
            continue
        words = words_of(text, section) if section_name(text) is None else []
        changed = _changed(words, section, folder.resolve()) if words else None
        lines.append(
            text
            if changed is None
            else " ".join(f'"{word}"' if not word or " " in word else word for word in changed)
        )
    return "\n".join(lines) + "\n"


def _changed(words: list[str], section: str, folder: Path) -> list[str] | None:
    upper = [word.upper() for word in words]
    if section.startswith("FILE"):
        return (
            [*words[:2], _found(words[2], folder)] if upper[0] == "USE" and len(words) > 2 else []
        )
    if section.startswith("OPTION") and upper[0].startswith("TEMPDIR"):
        return []
    if section.startswith("LID_USAGE") and len(words) > _LID_REPORT:
        return [*words[:_LID_REPORT], "*", *words[_LID_REPORT + 1 :]]
    if section.startswith(("RAINGAGE", "TIMESERIES", "TEMPERATURE")) and "FILE" in upper[:-1]:
        at = upper.index("FILE") + 1
        return [*words[:at], _found(words[at], folder), *words[at + 1 :]]
    return None


def _found(name: str, folder: Path) -> str:
    return str(folder / name.replace("\\", "/"))
