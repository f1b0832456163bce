"""The columns that a row of headings proposes for each field, and those that the user names."""

import re
from collections.abc import Mapping
from typing import Any, Self

from checker.readers.schedules import cells
from checker.readers.schedules.headings import LOOSE, key_of, propose, readings, unit_of
from checker.readers.schedules.patterns import ADDED, PATTERNS, STORM_FLOW
from checker.readers.schedules.table import TEXT_FIELDS, Column, Table

_SEEN = 200  # rows
_GROUPED = frozenset({*ADDED, "diameter", "length", "slope", "runoff_coefficient"})
_LIMIT = re.compile(r"\b(?:req|min|max|full|cap|allow|calc|crit)", re.IGNORECASE)
_LIKE_A_UNIT = re.compile(
    r"\b(?:sq|cu|square|cubic|gal\w*|lit[re]+s?|k?gp[dm]|cfs|acres?|ft|10{2,})\b(?![ -]?y)",
    re.IGNORECASE,
)
_AVERAGE = re.compile(r"\b(?:av[eg]|mean|adw?f)", re.IGNORECASE)
# Under a field's heading, the words for a figure that is not that field.
_OTHER = {
    "flow": re.compile(
        r"inlet|enter|lateral|side|bypass|intercept|\blow|initial|base", re.IGNORECASE
    ),
    "diameter": re.compile(r"outside|outer|external|\bo\.?d\b|casing|manhole", re.IGNORECASE),
}
_NUMBERED = re.compile(r"#(\d+)\s*(?:\((.*)\))?")


class Subheading(str):
    """A heading of two rows or more, with the `group` heading that stands above it."""

    group: str

    def __new__(cls, group: str, own: str) -> Self:
        heading = super().__new__(cls, f"{group} ({own})")
        heading.group = group
        return heading


def is_qualified(heading: str) -> bool:
    """Whether the word under a pipe's flow or size makes it some other figure, such as Full."""
    if not isinstance(heading, Subheading) or _proposal(heading, "pipes"):
        return False
    return (found := _proposal(heading.group, "pipes")) is not None and found[0] in _OTHER


def _proposal(heading: str, kind: str) -> tuple[str, int, str] | None:
    """Under `Flow`, a word that is not known still heads some kind of flow."""
    if (found := propose(heading, kind)) or not isinstance(heading, Subheading):
        return found
    found = _proposal(heading.group, kind)
    if not found or found[0] not in _GROUPED or _LIMIT.search(heading[len(heading.group) :]):
        return None
    unit, own = unit_of(heading), heading[len(heading.group) :].strip(" ()")
    if found[0] == "flow" and _AVERAGE.search(own):
        return "average_flow", found[1] + 2 * LOOSE, unit
    if (
        found[0] in _OTHER
        and _OTHER[found[0]].search(own)
        and (kind == "pipes" or found[0] != "flow")
    ):
        return None
    if not unit and _LIKE_A_UNIT.search(own):
        unit = own  # it is asked about, as the usual unit would be a guess
    return found[0], found[1] + 2 * LOOSE, unit


def fill_columns(table: Table, mapping: Mapping[str, str]) -> None:
    """Gives each field the likeliest of its columns, which the data may yet overturn."""
    rows = table.sheet.rows

    def is_empty(column: Column) -> bool:
        values = (row[column.at] for row in rows[table.start :] if column.at < len(row))
        return not any(cells.word(value) not in ("", "0") for value in values)

    for at, heading in enumerate(table.headings):
        if heading and (found := _proposal(heading, table.kind)):
            name, column = found[0], Column(at, heading, found[2], found[1])
            below = [row[at] for row in rows[table.start : table.start + _SEEN] if at < len(row)]
            if column.doubt < LOOSE or name in TEXT_FIELDS or _are_numbers(below):
                table.proposed.setdefault(name, []).append(column)
    for name, rivals in table.proposed.items():
        if len(rivals) > 1:
            rivals.sort(key=lambda column: (is_empty(column), column.doubt))
        table.columns[name] = rivals[0]
    if table.kind == "pipes":
        _settle_by_company(table)
    for key, wanted in mapping.items():
        kind, _, name = key.rpartition(".")
        if name not in PATTERNS[table.kind] or kind not in ("", table.kind):
            continue
        if wanted.lower() == "none":
            table.columns.pop(name, None)
        elif named := _named(table.headings, wanted):
            table.use(name, named)
        else:
            continue
        table.mapped.add(key)
        table.told.add(name)


def _are_numbers(column: list[Any]) -> bool:
    filled = list(filter(cells.word, column))
    return 2 * sum(map(cells.is_numeric, filled)) > len(filled)


def names_storm(column: Column) -> bool:
    """Whether it is the flow of one storm, such as Q10."""
    return any(re.fullmatch(STORM_FLOW, way.key) for way in readings(column.heading))


def _settle_by_company(table: Table) -> None:
    """Some headings of a pipe table mean one thing or another by what stands beside them."""

    def spelled(name: str, key: str) -> list[Column]:
        return [item for item in table.proposed.get(name, ()) if key_of(item.heading) == key]

    if "area" not in table.columns and spelled("runoff_coefficient", "c"):
        del table.columns["runoff_coefficient"]  # it may be Hazen-Williams's
    # The ruleset names its own storm, so one storm's flow is used only for want of catchments.
    for column in list(table.proposed.get("flow", ())):
        is_spare = "%" in column.heading or "runoff_coefficient" in table.columns
        if is_spare and names_storm(column):
            table.proposed["flow"].remove(column)
            if table.columns.get("flow") == column:
                del table.columns["flow"]
    for column in spelled("to", "dn"):
        if column != table.columns["to"]:
            table.proposed["to"].remove(column)
            table.columns.setdefault("diameter", column)


def _named(headings: list[str], wanted: str) -> Column | None:
    """The column that a mapping names, or numbers as `#7`. It may add a unit in brackets."""
    asked = readings(wanted)[0]
    numbered = _NUMBERED.fullmatch(wanted)
    tests = (
        lambda at, heading: heading == wanted,
        lambda at, heading: heading.lower() == wanted.lower(),
        lambda at, heading: numbered and at + 1 == int(numbered[1]),
        lambda at, heading: (
            heading
            and wanted.startswith(f"{heading} (")
            and asked.unit
            and key_of(heading) == asked.key
        ),
        lambda at, heading: asked.key and key_of(heading) == asked.key,
    )
    for test in tests:
        for at, heading in enumerate(headings):
            if test(at, heading):
                return Column(at, heading or f"#{at + 1}", asked.unit or unit_of(heading), 0)
    return None
