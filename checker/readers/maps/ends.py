"""Naming the ends of a map's lines that name no node themselves."""

from collections.abc import Sequence
from functools import cached_property

from checker.model.reading import JOINED
from checker.readers.draft import Draft
from checker.readers.maps.joining import Point, join
from checker.readers.maps.named_ends import Manholes
from checker.readers.sheet import Sheet

# A layer, its rows, and the nodes that they name: at a point, or at each end of a line.
Named = tuple[Sheet, Sequence[int], Sequence[Sequence[str]]]


class Joints:
    def __init__(self, layers: Sequence[Named], draft: Draft) -> None:
        self._layers, self._draft = layers, draft

    @cached_property
    def _joints(self) -> tuple[dict[Point, int], dict[int, str]]:
        """A manhole's point names its place before any line's end does."""
        named: list[tuple[Point, str]] = []
        lines: list[tuple[Point, Point]] = []
        for sheet, rows, columns in sorted(self._layers, key=lambda layer: len(layer[2])):
            shapes = [(sheet.shapes or ())[row] for row in rows]
            lines += [(shape[0], shape[-1]) for shape in shapes if len(shape) > 1]
            for ids, end in zip(columns, (0, -1), strict=False):
                named += [
                    (shape[end], id_)
                    for shape, id_, first in zip(shapes, ids, columns[0], strict=True)
                    if shape and id_ and not (end and id_ == first)
                ]
        sheet = min((sheet for sheet, _, _ in self._layers), key=lambda sheet: sheet.tolerance)
        joints, names, widest = join(named, lines, sheet.tolerance)
        closed = f" The widest gap closed is {self._distance(widest, sheet)}." * bool(widest)
        self._draft.notices.append(
            f"{JOINED} {self._distance(sheet.tolerance, sheet)}, a"
            f" tolerance that --join-tolerance sets.{closed}"
        )
        return joints, names

    @cached_property
    def _manholes(self) -> Manholes:
        points = (
            (id_, shape[0])
            for sheet, rows, columns in self._layers
            for row, id_ in zip(rows, columns[0], strict=True)
            if len(columns) == len(shape := (sheet.shapes or ())[row]) == 1
        )
        return Manholes(points, min(sheet.tolerance for sheet, _, _ in self._layers))

    def _distance(self, feet: float, sheet: Sheet) -> str:
        if not sheet.measured:
            return f"{feet:.3g} map unit{'s' * (feet != 1)}"
        return f"{feet * 0.3048:.3g} m" if self._draft.data["units"] == "si" else f"{feet:.3g} ft"

    def name_ends(
        self,
        sheet: Sheet,
        rows: Sequence[int],
        pipe_ids: Sequence[str],
        starts: list[str],
        stops: list[str],
    ) -> set[int]:
        """Fills in each end that is blank, or that repeats the start.

        It turns round the lines that are drawn against the ends they name, and gives their rows.
        """
        found = []
        backward = self._manholes.hold(sheet, rows, zip(starts, stops, strict=True), self._draft)
        if backward:
            shapes = enumerate(sheet.shapes or ())
            sheet.shapes = [line[::-1] if row in backward else line for row, line in shapes]
        for ids, others, end, word in ((starts, stops, 0, "start"), (stops, starts, -1, "end")):
            for at, row in enumerate(rows):
                if not ids[at] or (end and ids[at] == others[at]):
                    id_ = own = f"{pipe_ids[at]} {word}"
                    if shape := (sheet.shapes or ())[row]:
                        joints, names = self._joints
                        id_ = names.setdefault(joints[shape[end]], own)
                    ids[at] = own if id_ == others[at] else id_
                    sheet.placed.update([row] if end else ())
                    found.append(pipe_ids[at])
        self._draft.note(
            "An end of {} has no node of its own named, and is joined to whatever is at that "
            "place.",
            found,
        )
        return backward
