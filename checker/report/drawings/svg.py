"""A page of SVG, which keeps track of where its labels are."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from itertools import pairwise
from typing import NamedTuple

from checker_common.printable import one_line, printable

Point = tuple[float, float]
WIDTH = 960
INK, SOFT, FAINT = "#1b2430", "#566070", "#d5d9e0"
RED, AMBER, BLUE = "#a8201a", "#a86a00", "#1558a6"
_FONTS = "Segoe UI, Arial, Liberation Sans, Libertinus Serif, sans-serif"
_CELL = 3  # of the grid that labels are placed on
_PLACES = (  # for a label: how far right of its point, how far down, and its anchor
    *((0, down, "middle") for down in (-9, 19)),
    *(
        (right, down, anchor)
        for down in (4, -7, 15)
        for right, anchor in ((10, "start"), (-10, "end"))
    ),
    *((0, down, "middle") for down in (-20, -30, 29)),
)


class Pen(NamedTuple):
    """Pens differ in weight or dashes as well as colour, so that a drawing reads in greyscale."""

    colour: str = INK
    width: float = 1
    dashes: str = ""

    def attributes(self) -> str:
        dashes = f' stroke-dasharray="{self.dashes}"' if self.dashes else ""
        return f'stroke="{self.colour}" stroke-width="{self.width}"{dashes}'


def text_width(text: str, size: float) -> float:
    """A generous guess, since the reader's font is not known."""
    return size * sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter in " .,:;il|()":
        return 0.34
    if letter in "MWmw%@" or ord(letter) > 0x2000:
        return 1.0
    return 0.76 if letter.isupper() else 0.6


def fitted(text: str, size: float, room: float) -> str:
    """Text with its middle left out if it is too wide. The end of an id often tells most."""
    text = one_line(text)
    keep = min(len(text), int(room / size * 3))
    shown = text
    while text_width(shown, size) > room and (keep := keep - 1) > 0:
        shown = f"{text[: keep // 2]}\u2026{text[len(text) - (keep + 1) // 2 :]}"
    return shown


def ticks(low: float, high: float, most: int = 7) -> list[float]:
    """Round values that span a range.

    >>> ticks(3, 21)
    [0.0, 5.0, 10.0, 15.0, 20.0, 25.0]
    """
    rough = max(high - low, 1e-3) / most
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    first = math.floor(low / step)
    return [round(at * step, 9) for at in range(first, max(math.ceil(high / step), first + 1) + 1)]


class Scale(NamedTuple):
    """Maps `low` to `start` on the page, and `high` to `stop`."""

    low: float
    high: float
    start: float
    stop: float

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.stop - self.start)


class Canvas:
    def __init__(self, height: float) -> None:
        self.height = height
        self._shapes: list[str] = []
        self._labels: list[str] = []
        self._taken: set[tuple[int, int]] = set()

    def lines(self, paths: Iterable[Sequence[Point]], pen: Pen, fill: str = "none") -> None:
        data = "".join(
            "M"
            + "L".join(dict.fromkeys(f"{x:.1f} {y:.1f}" for x, y in path))
            + "Z" * (fill != "none")
            for path in paths
            if path
        )
        if data:
            self._shapes.append(f'<path d="{data}" fill="{fill}" {pen.attributes()}/>')

    def line(self, points: Sequence[Point], pen: Pen, fill: str = "none") -> None:
        self.lines([points], pen, fill)

    @contextmanager
    def element(self, kind: str, id_: str) -> Iterator[None]:
        """Names what is drawn meanwhile, so that a page can link it."""
        layers = [(layer, len(layer)) for layer in (self._shapes, self._labels)]
        yield
        for layer, start in layers:
            if drawn := "".join(layer[start:]):
                layer[start:] = [
                    f'<g data-kind="{kind}" data-id="{escape(printable(id_))}">{drawn}</g>'
                ]

    def keep_clear(self, paths: Iterable[Sequence[Point]]) -> None:
        """Keeps labels off some lines."""
        for path in paths:
            for (x0, y0), (x1, y1) in pairwise(path):
                count = min(int(math.hypot(x1 - x0, y1 - y0) / 2), WIDTH) + 1
                self._taken.update(
                    (
                        int((x0 + (x1 - x0) * at / count) // _CELL),
                        int((y0 + (y1 - y0) * at / count) // _CELL),
                    )
                    for at in range(count + 1)
                )

    def marker(self, x: float, y: float, violation: bool) -> None:
        """A solid triangle, or a hollow one for an advisory, with its tip at a point."""
        colour = RED if violation else AMBER
        self.line(
            [(x, y), (x - 6, y - 11), (x + 6, y - 11)],
            Pen(colour, 1.4),
            colour if violation else "#fff",
        )
        self._taken |= _cells(x - 6, y - 11, x + 6, y)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float = 11,
        anchor: str = "middle",
        colour: str = INK,
        bold: bool = False,
    ) -> None:
        self._taken |= _cells(*_box(x, y, text, size, anchor))
        weight = ' font-weight="bold"' * bold
        self._labels.append(
            f'<text x="{x:.1f}" y="{y:.1f}" font-size="{size}" text-anchor="{anchor}"'
            f' fill="{colour}"{weight}>{escape(one_line(text))}</text>'
        )

    def label(self, x: float, y: float, text: str, size: float = 10, colour: str = INK) -> None:
        """Text at the first free place round a point; none if there is no room."""
        for right, down, anchor in _PLACES:
            left, top, far, bottom = box = _box(x + right, y + down, text, size, anchor)
            inside = left >= 0 and far <= WIDTH and top >= 0 and bottom <= self.height
            if inside and self._taken.isdisjoint(_cells(*box)):
                self.text(x + right, y + down, text, size, anchor, colour)
                return

    def legend(self, y: float, entries: Sequence[tuple[str, Pen | bool]]) -> None:
        """A row of keys. `True` or `False` stands for a marker."""
        x = 60.0
        for name, key in entries:
            if x + 34 + text_width(name, 11) > WIDTH:
                x, y, self.height = 60.0, y + 18, self.height + 18
            if isinstance(key, Pen):
                self.line([(x, y - 4), (x + 28, y - 4)], key)
            else:
                self.marker(x + 20, y + 1, key)
            self.text(x + 34, y, name, 11, "start")
            x += 46 + text_width(name, 11)

    def axis(self, values: Sequence[float], scale: Scale, left: float, right: float) -> None:
        """Level lines across a plot, with their values at its left."""
        self.lines(
            [[(left, scale(value)), (right, scale(value))] for value in values], Pen(FAINT, 0.6)
        )
        for value in values:
            self.text(left - 5, scale(value) + 4, f"{value:z,.7g}", 10, "end", SOFT)

    def svg(self, title: str) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {self.height:.0f}"'
            f' role="img" font-family="{_FONTS}" stroke-linejoin="round">'
            f"<title>{escape(one_line(title))}</title>"
            f'<rect width="{WIDTH}" height="{self.height:.0f}" fill="#fff"/>'
            f"{''.join(self._shapes)}{''.join(self._labels)}</svg>"
        )


def _box(
    x: float, y: float, text: str, size: float, anchor: str
) -> tuple[float, float, float, float]:
    width = text_width(text, size)
    left = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
    return left, y - size, left + width, y + size / 4


def _cells(left: float, top: float, right: float, bottom: float) -> set[tuple[int, int]]:
    return {
        (column, row)
        for column in range(int(left // _CELL), int(right // _CELL) + 1)
        for row in range(int(top // _CELL), int(bottom // _CELL) + 1)
    }
