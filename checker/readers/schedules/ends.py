"""The ids in a site's tables, made to agree with one another."""

import re
from collections.abc import Sequence

import numpy as np

from checker.readers.draft import Draft
from checker.readers.maps.ends import Joints
from checker.readers.schedules import cells
from checker.readers.schedules.table import Table
from checker_common.problems import Problem

_ID_FIELDS = {"pipes": ("from", "to"), "nodes": ("id",), "loads": ("node",)}
_DECIMAL, _WHOLE = re.compile(r"\d+\.\d+"), re.compile(r"(\d+)\.0+")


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
        # A load may be drawn at its parcel, so it names a place only for want of manholes.
        has_nodes = any(table.kind == "nodes" and table.sheet.shapes for table in tables)
        self._map = Joints(
            [
                (table.sheet, table.rows, [self.of(table, name) for name in _ID_FIELDS[table.kind]])
                for table in tables
                if table.sheet.shapes and not (has_nodes and table.kind == "loads")
            ],
            draft,
        )

    def of(self, table: Table, name: str) -> list[str]:
        return self._columns[id(table), name]

    def ends(self, table: Table, pipe_ids: list[str]) -> tuple[list[str], list[str]]:
        """Each pipe's nodes. On a map, an end with no usable name is found by where it is."""
        starts, stops = list(self.of(table, "from")), list(self.of(table, "to"))
        if table.sheet.shapes:
            backward = self._map.name_ends(table.sheet, table.rows, pipe_ids, starts, stops)
            _doubt_turned(table, backward)
            _review_z_values(table, backward)
        return starts, stops


def _review_z_values(table: Table, backward: set[int]) -> None:
    """Where they are the inverts: they run as the line is drawn, and may show a sag."""
    names = {"invert_up": "Z first", "invert_down": "Z last"}
    read = {name: column.heading for name, column in table.columns.items()}
    if not names.items() <= read.items():
        _compare_z_values(table, backward)
        return
    for row in sorted(set(table.sheet.kinked).intersection(table.rows)):
        message = "Its Z values change grade between its ends."
        problem = Problem(message, "Split it where they do.", table.sheet.where(row))
        table.draft.bad_row(problem, certain=True)
    if backward:
        both = [table.cells(name) for name in names]
        for side, name in enumerate(names):
            rows = enumerate(table.rows)
            table.put(name, [both[side != (row in backward)][at] for at, row in rows])


def _compare_z_values(table: Table, backward: set[int]) -> None:
    columns = [item for item in table.unused() if item.heading in ("Z first", "Z last")]
    if len(columns) == 2 and not any(table.turned):
        from checker.readers.schedules.doubts.map_rivals import note_other_z

        z = np.array([table.cells_of(column) for column in columns], dtype=float)
        z = np.where([row in backward for row in table.rows], z[::-1], z)
        for name, levels in zip(("invert_up", "invert_down"), z, strict=True):
            if name in table.columns:
                note_other_z(table, name, np.where(levels == 0, np.nan, levels))


def _doubt_turned(table: Table, backward: set[int]) -> None:
    """A field of directions may speak of the drawing alone, beside ends that follow the flow."""
    for row, location, turned in zip(table.rows, table.locations, table.turned, strict=False):
        if turned and row in backward:
            message = "It is marked as reversed, but its named ends are already turned round."
            hint = "If its ends and inverts follow the flow, give --column direction=none."
            table.draft.bad_row(Problem(message, hint, location), certain=True)
