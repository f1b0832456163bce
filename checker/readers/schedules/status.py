"""Which rows of a table are existing work, and what the rows hold that is not read."""

import re
from collections.abc import Iterable, Sequence
from operator import itemgetter
from types import NoneType
from typing import Any

from checker.model.fields import Own
from checker.readers.draft import Entry
from checker.readers.schedules import cells
from checker.readers.schedules.table import Column, Table

_EXISTING = re.compile(r"\(?(?:e|ex|exist|extg|exst|existing)\)?\.?(?: to remain)?|as.?built")
PROPOSED = re.compile(r"\(?(?:p|n|prop|proposed|new)\)?\.?|planned|future|under construction")
# On a map these mean built. A modelling program says them of whatever it is to compute.
_IN_SERVICE = re.compile(r"active|in.?service|in.?use|operational")
_HEADING = re.compile(
    r"(?:ex|exist|existing)(?:or)?(?:prop|proposed|new)|(?:new|proposed)(?:or)?existing"
)
_FILLED = itemgetter(1)
_COMMA_NUMBER = re.compile(r"-?\d+,\d+")
_ASKS = re.compile(r"(?:is)?existing")


def _said(table: Table) -> tuple[Column, list[str]] | None:
    if "status" in table.columns:
        return table.columns["status"], table.words("status")
    if "status" in table.told:
        return None
    for column in table.unused():
        key = re.sub(r"[\W_]", "", column.heading.lower())
        if _HEADING.fullmatch(key) or _ASKS.fullmatch(key):
            said = table.cells_of(column)
            words = [cells.word(cell).lower() for cell in said]
            if _ASKS.fullmatch(key):
                answers = {True: "existing", False: "proposed", None: None}
                words = [answers[cells.flag(word)] or word for word in words]
                if any(map(cells.is_numeric, words)):  # such as an existing flow or grade
                    continue
            table.helpers[column] = "status"
            return column, words
    return None


def statuses(table: Table) -> dict[str, Sequence[object]]:
    """The column `status`, if the table has one. A word that is in doubt is taken as proposed."""
    if (found := _said(table)) is None:
        return {}
    column, words = found
    distinct = sorted(set(words) - {""})
    new = {word for word in distinct if PROPOSED.fullmatch(word)}
    old = {
        word
        for word in distinct
        if _EXISTING.fullmatch(word) or (new and _IN_SERVICE.fullmatch(word))
    }
    where = f"In {table.sheet.title}, rows whose '{column.heading}' is"
    if old:
        said = " or ".join(f"'{word}'" for word in sorted(old))
        table.draft.notices.append(f"{where} {said} are taken as existing.")
    table.draft.note(
        f"{where} {{}} are checked as proposed. Write 'existing' for any that are already built.",
        [f"'{word}'" for word in distinct if word not in old and word not in new],
    )
    status = dict.fromkeys(distinct, "proposed") | dict.fromkeys(old, "existing")
    return {"status": list(map(status.get, words))}


def mark_implied_nodes(nodes: Iterable[Entry], conduits: list[Entry]) -> None:
    """A node that only the rows of existing pipes name is existing."""
    if not any(item.get("status") == "existing" for item in conduits):
        return
    proposed = (item for item in conduits if item.get("status") != "existing")
    touched = {item.get(end) for item in proposed for end in ("from", "to")}
    for node in nodes:
        if node["id"] not in touched:
            node["status"] = "existing"


def keep_own_values(table: Table) -> None:
    """Puts each row's cells under the headings that are not read in its entry's `extra`."""
    if table.is_part or not table.entries:
        return
    columns: dict[str, list[str]] = {}
    for column in table.unused():
        if table.headings[column.at] and (name := cells.text(column.heading)):
            name = f"{name} #{column.at + 1}" if name in columns else name
            columns[name] = _texts(table.cells_of(column), bool(table.sheet.decimal_comma))
    for entry, row in zip(table.entries, zip(*columns.values(), strict=True), strict=bool(columns)):
        if own := Own(filter(_FILLED, zip(columns, row, strict=True))):
            entry["extra"] = own


def _texts(column: list[Any], decimal_comma: bool) -> list[str]:
    """A cell that only says that there is no value is blank, but 'none' may be a choice."""

    def text(cell: Any) -> str:
        said = cells.with_unit(cell)
        if decimal_comma and _COMMA_NUMBER.fullmatch(said):
            return said.replace(",", ".")
        return said if cells.word(said) or said.lower() == "none" else ""

    if set(map(type, column)) <= {str, NoneType}:
        return list(map({cell: text(cell) for cell in set(column)}.__getitem__, column))
    return list(map(text, column))
