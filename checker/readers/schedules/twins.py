"""Manholes that share a label, told apart by their places and levels."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from checker.readers.schedules import units
from checker.readers.schedules.table import Table
from checker_common.problems import Problem

_MOST_TWINS = 6
_LENGTH_FIT = (0.1, 6.0)  # a part of the length, and feet for the manholes' width
_DROP = 2.0  # ft: the most that a pipe is expected to stand above its manhole's invert


class _Manhole(NamedTuple):
    name: str
    place: tuple[float, float] | None
    invert: float | None


def part_twins(nodes: Table, pipe_tables: Sequence[Table]) -> None:
    """Renames each later twin, if every pipe that names the label can be given to one of them."""
    ids = nodes.texts("id")
    if len(set(ids)) == len(ids) or nodes.sheet.shapes:
        return
    twins: dict[str, list[_Manhole]] = defaultdict(list)
    names, taken = [], set(ids)
    figures = (units.measure(nodes, name, "ft") for name in ("x", "y", "invert"))
    for id_, x, y, invert in zip(ids, *figures, strict=True):
        name = f"{id_} ({len(twins[id_]) + 1})" if twins[id_] else id_
        names.append(name)
        twins[id_].append(_Manhole(name, None if x is None or y is None else (x, y), invert))
    labels = {
        id_
        for id_, group in twins.items()
        if id_
        and 1 < len(group) <= _MOST_TWINS
        and len({item.place or item.invert for item in group}) == len(group)
        and taken.isdisjoint(item.name for item in group[1:])
    }
    choices = {id(table): _choices(table, twins, labels) for table in pipe_tables}
    for table in pipe_tables:
        ends = table.texts("from"), table.texts("to")
        for row, pairs in choices[id(table)].items():
            for side in (0, 1):
                if len({pair[side].name for pair in pairs}) != 1:
                    labels.discard(ends[side][row])
    for table in pipe_tables:
        for side, name in enumerate(("from", "to")):
            ends_ = table.texts(name)
            for row, pairs in choices[id(table)].items():
                if ends_[row] in labels:
                    ends_[row] = pairs[0][side].name
            if name in table.columns:
                table.put(name, ends_)
    for id_, name, location in zip(ids, names, nodes.locations, strict=True):
        if id_ in labels and name != id_:
            message = (
                f"Another manhole is also labelled {id_}. They are told apart by their places and"
                f" levels, and this one is checked as {name}."
            )
            nodes.draft.bad_row(Problem(message, "Rename one of them.", location, f"node {name}"))
    nodes.put("id", [name if id_ in labels else id_ for id_, name in zip(ids, names, strict=True)])


_Pairs = list[tuple[_Manhole, _Manhole]]


def _choices(table: Table, twins: dict[str, list[_Manhole]], labels: set[str]) -> dict[int, _Pairs]:
    """For each pipe that names a twin, the pairs of manholes that it could join."""
    starts, stops = table.texts("from"), table.texts("to")
    lengths, ups, downs = (
        units.measure(table, name, "ft") for name in ("length", "invert_up", "invert_down")
    )
    choices = {}
    for row, ends in enumerate(zip(starts, stops, strict=True)):
        if not labels.isdisjoint(ends):
            groups = (twins.get(id_) or [_Manhole(id_, None, None)] for id_ in ends)
            choices[row] = [
                (upper, lower)
                for upper, lower in product(*groups)
                if upper != lower and _spans(upper, lower, lengths[row])
            ]
            choices[row] = [
                (upper, lower)
                for upper, lower in choices[row]
                if _meets(upper, ups[row]) and _meets(lower, downs[row])
            ] or choices[row]
    # One pipe leaves a manhole, so an outlet that is settled narrows the choice for the rest.
    for _ in range(_MOST_TWINS):
        drained = Counter(pairs[0][0].name for pairs in choices.values() if len(pairs) == 1)
        for row, pairs in choices.items():
            if len(pairs) > 1:
                choices[row] = [pair for pair in pairs if not drained[pair[0].name]] or pairs
    return choices


def _spans(upper: _Manhole, lower: _Manhole, length: float | None) -> bool:
    if not (upper.place and lower.place and length):
        return True
    part, feet = _LENGTH_FIT
    return abs(math.dist(upper.place, lower.place) - length) <= part * length + feet


def _meets(manhole: _Manhole, level: float | None) -> bool:
    return not (manhole.invert and level) or -0.1 <= level - manhole.invert <= _DROP
