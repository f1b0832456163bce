"""The ids in a site's tables, made to agree with one another."""

import re
from collections.abc import Sequence

from checker.readers.draft import Draft
from checker.readers.schedules import cells
from checker.readers.schedules.table import Table

_ID_FIELDS = {"pipes": ("from", "to"), "nodes": ("id",), "loads": ("node",)}
_DECIMAL, _WHOLE = re.compile(r"\d+\.\d+"), re.compile(r"(\d+)\.0+")
_SAME_PLACE = 1  # decimals of a foot, or of a map unit


def without_point_zero(ids: list[str]) -> list[str]:
    """Undoes a spreadsheet's 1.0 for 1, unless other ids have decimals that mean something."""
    decimals = list(filter(_DECIMAL.fullmatch, ids)) if "." in "".join(ids) else []
    if not decimals or not all(map(_WHOLE.fullmatch, decimals)):
        return ids
    return [whole[1] if (whole := _WHOLE.fullmatch(id_)) else id_ for id_ in ids]


class Names:
    """A node is one node in any letter case, unless a table of nodes lists both spellings."""

    def __init__(self, tables: Sequence[Table], draft: Draft) -> None:
        self.draft = draft
        self._columns: dict[tuple[int, str], list[str]] = {}
        spelling: dict[str, str] = {}
        listed: set[str] = set()
        merged = []
        for table in sorted(tables, key=lambda table: table.kind != "nodes"):
            for name in _ID_FIELDS[table.kind]:
                ids = without_point_zero(
                    list(map(cells.word, table.cells(name)))
                    if table.sheet.shapes
                    else table.texts(name)
                )
                listed.update(ids if table.kind == "nodes" else ())
                same = list(map(spelling.setdefault, map(str.casefold, ids), ids))
                if same != ids:
                    pairs = list(zip(ids, same, strict=True))
                    same = [id_ if id_ in listed else first for id_, first in pairs]
                    merged += [id_ for id_, first in pairs if id_ != first and id_ not in listed]
                self._columns[id(table), name] = same
        draft.note(
            "These are taken as nodes that are spelled in another letter case elsewhere: {}.",
            merged,
        )
        self._at_place: dict[tuple[float, ...], str] = {}
        for table in tables:
            for name, end in zip(_ID_FIELDS[table.kind], (0, -1), strict=False):
                for id_, place in zip(self.of(table, name), _places(table, end), strict=False):
                    if id_ and place:
                        self._at_place.setdefault(place, id_)

    def of(self, table: Table, name: str) -> list[str]:
        return self._columns[id(table), name]

    def ends(self, table: Table, pipe_ids: list[str]) -> tuple[list[str], list[str]]:
        """Each pipe's nodes. On a map, an end with no usable name is found by where it is."""
        starts, stops = list(self.of(table, "from")), list(self.of(table, "to"))
        found = []
        for ids, others, end, word in ((starts, stops, 0, "start"), (stops, starts, -1, "end")):
            for row, place in enumerate(_places(table, end)):
                if not ids[row] or (end and ids[row] == others[row]):
                    own = f"{pipe_ids[row]} {word}"
                    id_ = self._at_place.setdefault(place, own) if place else own
                    ids[row] = own if id_ == others[row] else id_
                    found.append(pipe_ids[row])
        self.draft.note(
            "An end of {} has no node of its own named, and is joined to whatever is at that "
            "place.",
            found,
        )
        return starts, stops


def _places(table: Table, end: int) -> list[tuple[float, ...]]:
    """Where each row's line starts or ends; nothing for a table that is no map."""
    shapes = table.sheet.shapes
    if shapes is None:
        return []
    return [
        tuple(round(value, _SAME_PLACE) for value in shapes[row][end]) if shapes[row] else ()
        for row in table.rows
    ]
