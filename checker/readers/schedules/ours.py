"""The workbook that `convert` and `init` write: a site file laid out as sheets."""

import re
from collections.abc import Sequence
from typing import Any

from checker.model.fields import keyword
from checker.readers.draft import ID_KEYS, SECTIONS, Draft, Entry, Hints
from checker.readers.schedules import cells
from checker.readers.sheet import Sheet
from checker_common.problems import Problem
from checker_common.units import NUMBER
from checker_common.yamlfile import parse_value

SITE_SHEET = "Site"
_HEADING = re.compile(r"(.*?)\s*(?:\(([^()]*)\))?", re.DOTALL)
_TEXT_KEYS = ("id", "from", "to", "node", "name", "reason")


def is_ours(sheets: Sequence[Sheet]) -> bool:
    return any(
        sheet.name == SITE_SHEET and any(row and row[0] == "format" for row in sheet.rows)
        for sheet in sheets
    )


def read(sheets: Sequence[Sheet], hints: Hints, draft: Draft) -> None:
    for sheet in sheets:
        if sheet.name == SITE_SHEET:
            for row, line in enumerate(sheet.rows):
                if row and len(line) > 1 and (key := cells.text(line[0])):
                    _put(draft.data, key, line[1], sheet.where(row))
                    draft.places[id(draft.data), key.partition(".")[0]] = sheet.where(row)
        elif sheet.name.lower() in SECTIONS:
            _read_section(sheet, draft)
        else:
            draft.notes.append(f"{sheet.title} is ignored.")
    for key, option in (("system", hints.system), ("units", hints.units)):
        if option and keyword(draft.data.setdefault(key, option)) != option:
            message = f"The workbook's {key} is {draft.data[key]}, but {option} is asked for."
            draft.problems.append(Problem(message, "Make them agree.", draft.name))


def _read_section(sheet: Sheet, draft: Draft) -> None:
    for row, line in enumerate(sheet.rows[1:], 1):
        entry: Entry = {}
        for heading, cell in zip(sheet.rows[0], line, strict=False):
            _put(entry, cells.text(heading), cell, sheet.where(row))
        if entry:
            draft.add(sheet.name.lower(), entry, sheet.where(row))


def _put(entry: Entry, heading: str, cell: Any, location: str) -> None:
    """Stores a cell under its heading's key, in which dots lead into records."""
    if not (text := cell.strip() if isinstance(cell, str) else cells.text(cell)) or not heading:
        return
    match = _HEADING.fullmatch(heading)
    *path, key = (match[1] if match else heading).split(".")
    value: Any = text if key in _TEXT_KEYS or isinstance(cell, str) else cells.with_unit(cell)
    if match and match[2] and re.fullmatch(rf"[-+]?{NUMBER}", value):
        value = f"{text} {match[2]}"
    elif text.startswith(("[", "{")) and key not in _TEXT_KEYS:
        value = parse_value(text, location, ID_KEYS)
    for step in path:
        if not isinstance(entry.get(step), dict):
            entry[step] = {}
        entry = entry[step]
    entry[key] = value
