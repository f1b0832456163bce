"""The manholes that a line names, held against those that it is drawn to."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import product

from checker.readers.draft import Draft
from checker.readers.maps.joining import Point
from checker.readers.sheet import Sheet
from checker_common.problems import Problem

_FAR = 10  # tolerances; manholes that are closer than this may be parts of one structure
_NEEDS = "the lines to end at the manholes that they name"


class Manholes:
    """Where each manhole is drawn, but for those that share an id."""

    def __init__(self, points: Iterable[tuple[str, Point]], tolerance: float) -> None:
        listed = list(points)
        counts = Counter(id_ for id_, _ in listed)
        self._places = {id_: place for id_, place in listed if id_ and counts[id_] == 1}
        self._tolerance = tolerance

    def hold(
        self, sheet: Sheet, rows: Sequence[int], ends: Iterable[tuple[str, str]], draft: Draft
    ) -> set[int]:
        """Reports each line that names one manhole and is drawn to another.

        It gives the rows whose named ends show that they are drawn against their flow.
        """
        backward, adrift = set(), []
        for row, (start, stop) in zip(rows, ends, strict=True) if self._places else ():
            if len(shape := (sheet.shapes or ())[row]) < 2 or start == stop:
                continue
            astray = [
                (id_, own, other)
                for id_, own, other in ((start, shape[0], shape[-1]), (stop, shape[-1], shape[0]))
                if id_ in self._places and not self._is_at(id_, own)
            ]
            if any(self._is_at(id_, other) for id_, _, other in astray):
                backward.add(row)
                # Turned round, an end may still be drawn at another manhole than it names.
                astray = [(id_, other, own) for id_, own, other in astray]
            for id_, own, _ in astray:
                drawn = self._one_at(own)
                if drawn not in ("", start, stop) and not self._is_at(id_, own, _FAR):
                    message = f"It names {id_}, but that end of its line is drawn at {drawn}."
                    problem = Problem(message, "Correct the name, or the line.", sheet.where(row))
                    draft.bad_row(problem, certain=True)
                    draft.unmodelled(_NEEDS, problem.location, flow_below=[id_, drawn])
                elif not self._is_at(id_, own, 2 * _FAR):
                    adrift.append(id_)
        draft.note(
            "A line that names {} ends far from that point. The name is followed, so check the"
            " line, and any length that is measured on it.",
            adrift,
            at_top=True,
        )
        return backward

    def _is_at(self, id_: str, place: Point, tolerances: float = 1) -> bool:
        return math.dist(self._places[id_], place) <= tolerances * self._tolerance

    def _square(self, place: Point) -> Point:
        side = self._tolerance or 1
        return place[0] // side, place[1] // side

    @cached_property
    def _squares(self) -> dict[Point, str]:
        return {self._square(place): id_ for id_, place in self._places.items()}

    def _one_at(self, place: Point) -> str:
        around = product(*((at, at - 1, at + 1) for at in self._square(place)))
        near = (self._squares.get((x, y), "") for x, y in around)
        return next((id_ for id_ in near if id_ and self._is_at(id_, place)), "")
