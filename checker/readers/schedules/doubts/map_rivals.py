"""Fields of a map's layer that are not read, but say something else than those that are.

An inventory keeps several figures for one thing, so these are named and not asked about.
"""

import re

import numpy as np

from checker.hydraulics.constants import Floats
from checker.readers.schedules import cells
from checker.readers.schedules.headings import LOOSE
from checker.readers.schedules.table import Column, Table
from checker.readers.schedules.words import words_in

_OF_A_SIZE = re.compile("(?<!me)(?<!ra)dia|size", re.IGNORECASE)
_OF_SOMETHING_ELSE = frozenset({"lat", "lateral", "service", "tap", "no", "id", "frame", "lid"})
_OF_AN_INVERT = re.compile("inv(?!en|es)", re.IGNORECASE)
_CALL_OUT = re.compile(
    r"""(?:(?<![\w.'-])|(?<=[a-z][_-])(?=\d+(?:"|in|mm)))"""
    r"""(\d+(?:\.\d+)?)[ -]?(?:["\u00f8\u2300]|(?:in|inch|mm)(?![a-z\d]))"""
    r"(?!\.? ?(?:lat|serv|tap|stub|drop|wye|water|gas))",
    re.IGNORECASE,
)
_BARE_SIZE = re.compile(r"^(\d+)(?= ?(?:pvc|vcp|rcp|dip|hdpe|cmp)\b)", re.IGNORECASE)
_ENDS = ("invert_up", "invert_down")
_BORE = 0.9  # the least part of its nominal size that a pipe's bore is
_OTHER_UNIT = 9.5  # a size that is smaller by more is the same one in feet, say, for inches
_ROUNDING = 0.02  # ft or m
_MOVED = 0.1  # ft or m
_LIKE_LEVELS = 0.3  # the most by which two levels of one pipe differ, as a part of them


def note_rivals(table: Table) -> None:
    """For a layer of pipes. The user's own choice of a column stands."""
    free = table.columns.keys() - table.told
    sides = [table.columns[name] for name in ("width", "height") if name in free]
    lone = sides if len(sides) == 1 and "shape" not in table.columns else []  # it makes no shape
    for column in sides if "diameter" in free and not lone else ():
        is_round = [word[:3] in ("", "cir", "rou") for word in table.words("shape")]
        if _is_smaller(table, np.where(is_round, _numbers(table.cells_of(column)), np.nan)):
            table.draft.notices.append(
                f"In {table.sheet.title}, '{column.heading}' is less than the diameter of some"
                " pipes that are round or have no shape. Check their size and shape."
            )
            break
    for column in (*_unread(table), *lone):
        if "diameter" in free and (column in lone or _OF_A_SIZE.search(column.heading)):
            if _is_smaller(table, _numbers(table.cells_of(column))):
                _name(table, column, "a smaller size", "diameter")
        elif "diameter" in free and _calls_out_less(table, column):
            table.draft.notices.append(
                f"In {table.sheet.title}, '{column.heading}' speaks of a smaller size than some"
                " pipes have, and is not read. Correct their size if it is right."
            )
        elif "n" in free and column.at in {item.at for item in table.rivals("n")}:
            other = _numbers(table.cells_of(column))
            if ((_read(table, "n") < other) & (other < 1)).any():
                _name(table, column, "a higher n", "n")
        elif table.told.isdisjoint(_ENDS) and _has_other_inverts(table, column):
            _name(table, column, "another invert", "invert_up or invert_down")


def note_other_rims(table: Table) -> None:
    """For a layer of nodes, which may give a proposed rim beside today's."""
    for column in _unread(table) if "rim" in table.columns.keys() - table.told else ():
        if "rim" in words_in(column.heading) and not _OF_A_SIZE.search(column.heading):
            other = _numbers(table.cells_of(column))
            if _differ(np.abs(_read(table, "rim") - other), other):
                _name(table, column, "another rim", "nodes.rim")
        elif column.heading == "Z value":
            note_other_z(table, "rim", _numbers(table.cells_of(column)))


def note_other_z(table: Table, name: str, z: Floats) -> None:
    """Z values that are most rows' levels show which rows were changed in one place only."""
    apart = np.abs(_read(table, name) - z)
    if 2 * (apart <= _ROUNDING).sum() > len(apart):
        ids = table.texts("id")
        table.warn(
            f"In {table.sheet.title}, the Z values agree with '{table.columns[name].heading}' but"
            " for {}. The field is used, so check it.",
            [ids[row] or table.locations[row] for row in np.flatnonzero(apart > _MOVED)],
        )


def _unread(table: Table) -> list[Column]:
    return [
        item for item in table.unused() if _OF_SOMETHING_ELSE.isdisjoint(words_in(item.heading))
    ]


def _calls_out_less(table: Table, column: Column) -> bool:
    """Whether a label or a remark, such as 'lined to 6 in', gives no size but a smaller one."""
    said = table.cells_of(column)
    texts = {x: _BARE_SIZE.sub(r'\1"', x) for x in set(said) if isinstance(x, str)}
    if not _CALL_OUT.search("\n".join(texts.values())):
        return False
    sizes = {x: max(map(float, _CALL_OUT.findall(texts[x])), default=np.nan) for x in texts}
    return _is_smaller(table, np.array([sizes.get(cell, np.nan) for cell in said]))


def _is_smaller(table: Table, other: Floats) -> bool:
    own = _read(table, "diameter")
    return bool(((own / _OTHER_UNIT < other) & (other < _BORE * own)).any())


def _differ(apart: Floats, levels: Floats) -> bool:
    """One that is far off is a depth, or is in other units."""
    return bool(((apart > _ROUNDING) & (apart < _LIKE_LEVELS * np.abs(levels))).any())


def _has_other_inverts(table: Table, column: Column) -> bool:
    is_peer = any(
        item.at == column.at and item.doubt % LOOSE <= table.columns[name].doubt % LOOSE
        for name in table.columns.keys() & _ENDS
        for item in table.rivals(name)
    )
    if not (is_peer or _OF_AN_INVERT.search(column.heading)):
        return False
    other = _numbers(table.cells_of(column))
    if table.columns.keys().isdisjoint(_ENDS):
        return bool(np.isfinite(other).any())
    ends = np.array([_read(table, name) for name in _ENDS])
    return _differ(np.abs(ends - other).min(axis=0), other)


def _read(table: Table, name: str) -> Floats:
    return _numbers(table.cells(name))


def _numbers(column: list[object]) -> Floats:
    """With NaN for a blank, which an inventory may write as zero."""
    if (numbers := cells.plain_numbers(column)) is None:
        numbers = np.array([cells.number(cell, False) for cell in column])
    return np.where(numbers == 0, np.nan, numbers)


def _name(table: Table, column: Column, what: str, field: str) -> None:
    table.draft.notices.append(
        f"In {table.sheet.title}, '{column.heading}' gives some {table.kind} {what}, and is not"
        f" read. If it should be, name it as {field} with --column."
    )
