"""Fields and layers that mean something else on a map than in a schedule."""

import re
from collections.abc import Mapping, Sequence

from checker.readers.schedules.columns import fill_columns
from checker.readers.schedules.headings import key_of
from checker.readers.schedules.joins import end_ids, ids_in
from checker.readers.schedules.patterns import ADDED
from checker.readers.schedules.table import Column, Table
from checker.readers.schedules.words import words_in

_OF_STRUCTURES = ("rim", "invert", "tailwater", "water_level")
_DATUM = re.compile("NAVD|NGVD")
_FORCE_MAINS = re.compile(
    r"(?<!and.)(?<!no.)(?:force|rising|pressur(?:e|ized))[\W_]?main", re.IGNORECASE
)
_DITCH = re.compile(r"\b(?:ditch(?:es)?|swales?|flumes?|channels?|open drains?)\b")


def settle_layer(table: Table, tables: Sequence[Table], mapping: Mapping[str, str]) -> Table:
    """A table as it stands, or the same points as loads if that is what they are."""
    if table.sheet.shapes and table.kind == "pipes":
        _drop_rotation(table)
        _note_datums(table, tables)
    elif table.sheet.shapes and table.kind == "nodes" and not _has_levels(table):
        return _as_loads(table, tables, {**mapping, **table.sheet.columns}) or table
    return table


def _has_levels(table: Table) -> bool:
    return any(name.startswith(_OF_STRUCTURES) for name in table.columns)


def _drop_rotation(table: Table) -> None:
    """A GIS turns each label by a field of this name. The drawing gives the deflections."""
    if "angle" in table.columns.keys() - table.told:
        if named := [item for item in table.rivals("angle") if key_of(item.heading) != "angle"]:
            table.use("angle", named[0])
        else:
            table.draft.notes.append(
                f"In {table.sheet.title}, '{table.columns.pop('angle').heading}' is taken to turn a"
                " label. If it is each pipe's deflection, name it as angle with --column."
            )


def _note_datums(table: Table, tables: Sequence[Table]) -> None:
    """Rims on one datum and inverts on another may be feet apart."""

    def named(layer: Table) -> set[str]:
        columns = (item for item in layer.unused() if "datum" in item.heading.lower())
        said = " ".join(str(cell) for item in columns for cell in set(layer.cells_of(item)))
        return set(_DATUM.findall(said.upper()))

    for other in tables if (own := named(table)) else ():
        if (theirs := named(other)) and own.isdisjoint(theirs):
            table.draft.notices.append(
                f"The levels of {table.sheet.title} are on {min(own)}, and those of"
                f" {other.sheet.title} on {min(theirs)}. None is converted: put all on one datum."
            )


def holds_force_mains(table: Table) -> bool:
    """A GIS keeps them in a layer of their own, such as ssPressurizedMain."""
    name = table.sheet.title.rpartition(", layer ")[2].rpartition("/")[2]
    if not _FORCE_MAINS.search(name) or "grav" in name.lower() or "kind" in table.told:
        return False
    table.draft.notes.append(
        f"By its name, the lines of {table.sheet.title} are taken as force mains, unless a row"
        " says otherwise."
    )
    return True


def _as_loads(table: Table, tables: Sequence[Table], mapping: Mapping[str, str]) -> Table | None:
    """Parcels or meters name the manholes of another layer, or name one manhole several times."""
    loads = Table(table.sheet, "loads", table.headings, {}, set(), table.draft, start=table.start)
    fill_columns(loads, mapping)
    is_loaded = any(name.endswith(ADDED) for name in loads.columns)
    loads.set_rows(table.rows)
    listed = {
        id_
        for other in tables
        if other.kind == "nodes" and other is not table and _has_levels(other)
        for column in other.rivals("id")
        for id_ in ids_in(other, column)
    }
    ends = {id_ for item in tables if item.kind == "pipes" for ids in end_ids(item) for id_ in ids}
    named = [loads.columns["node"]] if "node" in loads.columns else []

    def names_manholes(column: Column) -> bool:
        ids = list(filter(None, ids_in(table, column)))
        repeats = column in named and 3 * len(set(ids)) <= 2 * len(ids)
        by_chance = column not in named and all(map(str.isdigit, ids))
        known = listed | ends if repeats and is_loaded else listed
        most = 2 * sum(id_ in known for id_ in ids) > len(ids)
        return (is_loaded or repeats) and most and not by_chance

    columns = named if "node" in loads.told else [*named, *loads.unused()]
    own = table.columns["id"].at if "id" in table.columns else None
    if not (found := sorted(filter(names_manholes, columns), key=lambda item: item.at != own)):
        return None
    loads.use("node", found[0])
    loads.warn(
        f"The loads of {table.sheet.title} are put at '{found[0].heading}', though other manholes"
        " are named under {}. Choose with --column loads.node=HEADING.",
        [f"'{x.heading}'" for x in found if ids_in(table, x) != ids_in(table, found[0])],
    )
    return loads


def with_ditches(table: Table, shapes: list[str | None]) -> list[str | None]:
    """A ditch that is given no shape is not a round pipe of its width."""
    name = table.sheet.title.rpartition(", layer ")[2].rpartition("/")[2]
    whole = _DITCH.search(" ".join(words_in(name))) and not re.search("(?i)pipe|main|culv", name)
    said = [table.cells(name) for name in ("kind", "role", "material") if name in table.columns]
    words = {cell for column in said for cell in set(column) if _DITCH.search(str(cell).lower())}
    if "shape" in table.told or not (whole or words):
        return shapes
    marked = [
        shape or ("other" if whole or words.intersection(row) else None)
        for shape, *row in zip(shapes, *said, strict=True)
    ]
    if marked != shapes:
        table.draft.notices.append(
            f"{table.sheet.title} has ditches or channels with no shape, so only their geometry is"
            " checked. Give each its shape, width and height."
        )
    return marked
