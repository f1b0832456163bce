"""What a layer itself says is wrong with its network, though the check takes no account of it."""

import re
from collections.abc import Mapping, Sequence

from checker.readers.draft import Entry
from checker.readers.schedules import cells
from checker.readers.schedules.doubts.map_records import HINDERS, spaced
from checker.readers.schedules.table import Table
from checker.readers.schedules.words import words_in
from checker_common.units import METRE

_LOWER_END = frozenset({"dn", "ds", "down", "downstream", "out", "outlet", "stop", "end", "to"})
_LOWER_END |= {"dshgl", "dnhgl"}
_OF_WATER = re.compile(r"hgl|^hydraulic(?: grade|(?: \d)?$)|\bwsel?\b|^max head$")
_NO_LEVEL = frozenset({"slope", "depth", "loss", "time", "id"})
_SANITARY = re.compile(
    r"(?:ss|san|sanitary|sewage|waste ?water|foul)(?: sewer)?|\w-sswr\b.*", re.IGNORECASE
)
_STORM = re.compile(r"\w-strm\b.*|sd|stm|storm ?(?:water|runoff|drain|sewer)?", re.IGNORECASE)
_PERCENT_FULL = re.compile(r"(?:pct|perc\w*)[ _]?(?:full|cap)", re.IGNORECASE)
_OF_A_LAYER = frozenset({"abandoned", "removed", "siphon", "weir", "orifice", "valve"})
_CODES = frozenset({"", "0", "1", "2", "3"})
_FEW = 20  # values, in a field that names a system
_HIGHEST = 100  # ft above a rim; a figure that is higher is in another unit, or means no data


def _layer_name(table: Table) -> list[str]:
    return words_in(table.sheet.title.rpartition(", layer ")[2].rpartition("/")[2])


def _note_hindrances(table: Table) -> None:
    """A type or a status is read for a few words only, and these are not among them."""
    if _OF_A_LAYER.intersection(word.removesuffix("s") for word in _layer_name(table)):
        table.draft.notices.append(
            f"Despite its name, the {table.kind} of {table.sheet.title} are checked as if in use,"
            " with nothing to hold back their flow."
        )
    for name in sorted(table.columns.keys() & {"kind", "role", "status"}):
        words = (
            f"'{word}'" for word in sorted(set(table.words(name))) if HINDERS.search(spaced(word))
        )
        table.warn(
            f"In {table.sheet.title}, {table.kind} whose '{table.columns[name].heading}' is {{}}"
            " are checked as if in use, with nothing to hold back their flow.",
            [word for word in words if not any(word in said for said in table.draft.notices)],
        )


def _note_mixed_systems(table: Table) -> None:
    """A sewer that leads into a storm drain would be checked as one sound line."""
    for column in table.all_columns():
        said = set(table.cells_of(column))
        texts = [cell for cell in said if isinstance(cell, str)] if len(said) < _FEW else []
        if "cross" in column.heading.lower() or not any(map(_STORM.fullmatch, texts)):
            continue
        if any(_SANITARY.fullmatch(text) or text.lower() == "sewer" for text in texts):
            table.draft.notices.append(
                f"In {table.sheet.title}, '{column.heading}' has both sanitary and storm"
                f" {table.kind}, and all are checked as {table.draft.data['system']}. See that the"
                " two do not join, and export each on its own."
            )
            return
    system = table.draft.data["system"]
    other, form = ("storm", _STORM) if system == "sanitary" else ("sanitary", _SANITARY)
    name = _layer_name(table)
    stated = set(table.words("system")) - {"", "ss"}  # a storm sewer is SS in some places
    if (other in name and system not in name) or any(map(form.fullmatch, stated)):
        table.draft.notices.append(
            f"{table.sheet.title} is of a {other} system, but is checked as {system}."
        )


def review_layer(table: Table, entries: Sequence[Entry], nodes: Mapping[str, Entry]) -> None:
    _note_hindrances(table)
    _note_mixed_systems(table)
    _note_floods(table, entries, nodes)
    if "direction" in table.columns and set(words := table.words("direction")) <= _CODES:
        table.warn(
            f"In {table.sheet.title}, '{table.columns['direction'].heading}' is 2 for {{}}, which"
            " is Esri's code for a line drawn against its flow. No code is read: write 'reversed'.",
            [row["id"] for row, word in zip(entries, words, strict=True) if word == "2"],
        )
    for column in table.unused():
        if _PERCENT_FULL.search(column.heading):
            rows = zip(entries, table.cells_of(column), strict=True)
            table.warn(
                f"In {table.sheet.title}, '{column.heading}' is over 100 for {{}}. The check works"
                " out its own flows, so see that it has the same loads.",
                [
                    row["id"]
                    for row, cell in rows
                    if "id" in row and cells.number(cell, False) > 100
                ],
            )


def _note_floods(table: Table, entries: Sequence[Entry], nodes: Mapping[str, Entry]) -> None:
    """A model's grade line may come of a flow or a tailwater that the layers do not give."""
    unit = METRE if table.si else 1
    for column in table.all_columns():
        words = set(words_in(column.heading))
        if not _OF_WATER.search(" ".join(words_in(column.heading))) or words & _NO_LEVEL:
            continue
        key = "id" if table.kind == "nodes" else "to" if words & _LOWER_END else "from"
        ends = (nodes.get(entry.get(key, ""), {}) for entry in entries)
        table.warn(
            f"In {table.sheet.title}, '{column.heading}' puts the water above the rim of {{}}. The"
            " check works out its own levels, so see that it has the same flows and tailwater.",
            [
                node["id"]
                for node, cell in zip(ends, table.cells_of(column), strict=True)
                if node.get("rim") and 0 < cells.number(cell, False) * unit - node["rim"] < _HIGHEST
            ],
        )
