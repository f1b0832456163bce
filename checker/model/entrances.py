"""The culvert inlets of FHWA's HDS-5, numbered as in Table H-1 of SWMM's hydraulics manual."""

import re
from functools import cache
from typing import NamedTuple


class Entrance(NamedTuple):
    """The constants of the inlet-control equations (Table H-2), and Ke for outlet control.

    Ke is from HDS-5's Table C.2, and is None for an inlet that has no row there.
    """

    code: int
    shapes: tuple[str, ...]
    name: str
    form: int
    k: float
    m: float
    c: float
    y: float
    ke: float | None

    @property
    def mitered(self) -> bool:
        return "mitered" in self.name

    @property
    def tapered(self) -> bool:
        return "tapered" in self.name


# code, shapes, form, K, M, c, Y, Ke, name. A `wide` or `tall` one is an ellipse.
_TABLE = """
 1 circle 1 0.0098 2.00  0.0398  0.67  0.5 concrete pipe, square edge with headwall
 2 circle 1 0.0018 2.00  0.0292  0.74  0.2 concrete pipe, groove end with headwall
 3 circle 1 0.0045 2.00  0.0317  0.69  0.2 concrete pipe, groove end projecting
 4 circle 1 0.0078 2.00  0.0379  0.69  0.5 corrugated metal pipe, headwall
 5 circle 1 0.0210 1.33  0.0463  0.75  0.7 corrugated metal pipe, mitered to slope
 6 circle 1 0.0340 1.50  0.0553  0.54  0.9 corrugated metal pipe, projecting
 7 circle 1 0.0018 2.50  0.0300  0.74  0.2 pipe, ring with 45 deg bevels
 8 circle 1 0.0018 2.50  0.0243  0.83  0.2 pipe, ring with 33.7 deg bevels
 9 box    1 0.026  1.0   0.0347  0.81  0.4 box, wingwalls flared 30 to 75 deg
10 box    1 0.061  0.75  0.0400  0.80  0.5 box, wingwalls flared 90 or 15 deg
11 box    1 0.061  0.75  0.0423  0.82  0.7 box, parallel wingwalls
12 box    2 0.510  0.667 0.0309  0.80  0.2 box, wingwalls flared 45 deg, top bevel
13 box    2 0.486  0.667 0.0249  0.83  -   box, wingwalls flared 18 to 33.7 deg, top bevel
14 box    2 0.515  0.667 0.0375  0.79  -   box, 90 deg headwall, chamfers
15 box    2 0.495  0.667 0.0314  0.82  0.2 box, 90 deg headwall, 45 deg bevels
16 box    2 0.486  0.667 0.0252  0.865 0.2 box, 90 deg headwall, 33.7 deg bevels
17 box    2 0.545  0.667 0.04505 0.73  -   box, headwall skewed 45 deg, chamfers
18 box    2 0.533  0.667 0.0425  0.705 -   box, headwall skewed 30 deg, chamfers
19 box    2 0.522  0.667 0.0402  0.68  -   box, headwall skewed 15 deg, chamfers
20 box    2 0.498  0.667 0.0327  0.75  -   box, headwall skewed 10 to 45 deg, bevels
21 box    2 0.497  0.667 0.0339  0.803 -   box, wingwalls flared 45 deg, top chamfer
22 box    2 0.493  0.667 0.0361  0.806 -   box, wingwalls flared 18.4 deg, top chamfer
23 box    2 0.495  0.667 0.0386  0.71  -   box, wingwalls flared 18.4 deg, top chamfer, skewed
24 box    2 0.497  0.667 0.0302  0.835 0.2 box, offset wingwalls flared 45 deg, top bevel
25 box    2 0.495  0.667 0.0252  0.881 0.2 box, offset wingwalls flared 33.7 deg, top bevel
26 box    2 0.493  0.667 0.0227  0.887 -   box, offset wingwalls flared 18.4 deg, top bevel
27 box    1 0.0083 2.00  0.0379  0.69  -   corrugated metal box, 90 deg headwall
28 box    1 0.0145 1.75  0.0419  0.64  -   corrugated metal box, thick wall projecting
29 box    1 0.0340 1.50  0.0496  0.57  -   corrugated metal box, thin wall projecting
30 wide   1 0.0100 2.00  0.0398  0.67  0.5 horizontal concrete ellipse, square edge with headwall
31 wide   1 0.0018 2.50  0.0292  0.74  0.2 horizontal concrete ellipse, groove end with headwall
32 wide   1 0.0045 2.00  0.0317  0.69  0.2 horizontal concrete ellipse, groove end projecting
33 tall   1 0.0100 2.00  0.0398  0.67  0.5 vertical concrete ellipse, square edge with headwall
34 tall   1 0.0018 2.50  0.0292  0.74  0.2 vertical concrete ellipse, groove end with headwall
35 tall   1 0.0095 2.00  0.0317  0.69  0.2 vertical concrete ellipse, groove end projecting
36 arch   1 0.0083 2.00  0.0379  0.69  0.5 corrugated metal pipe arch, headwall
37 arch   1 0.0300 1.00  0.0463  0.75  0.7 corrugated metal pipe arch, mitered to slope
38 arch   1 0.0340 1.50  0.0496  0.57  0.9 corrugated metal pipe arch, projecting
39 arch   1 0.0300 1.50  0.0496  0.57  0.9 plate pipe arch, 18 in corners, projecting
40 arch   1 0.0088 2.00  0.0368  0.68  -   plate pipe arch, 18 in corners, no bevels
41 arch   1 0.0030 2.00  0.0269  0.77  0.2 plate pipe arch, 18 in corners, 33.7 deg bevels
42 arch   1 0.0300 1.50  0.0496  0.57  0.9 plate pipe arch, 31 in corners, projecting
43 arch   1 0.0088 2.00  0.0368  0.68  -   plate pipe arch, 31 in corners, no bevels
44 arch   1 0.0030 2.00  0.0269  0.77  0.2 plate pipe arch, 31 in corners, 33.7 deg bevels
45 arch   1 0.0083 2.00  0.0379  0.69  -   open arch, headwall
46 arch   1 0.0300 1.00  0.0473  0.75  -   open arch, mitered to slope
47 arch   1 0.0340 1.50  0.0496  0.57  -   open arch, thin wall projecting
48 circle 2 0.534  0.555 0.0196  0.90  0.2 pipe, smooth tapered throat
49 circle 2 0.519  0.640 0.0210  0.90  0.2 pipe, rough tapered throat
50 circle,wide 2 0.536  0.622 0.0368 0.83 0.2 tapered inlet, elliptical face with bevels
51 circle,wide 2 0.5035 0.719 0.0478 0.80 0.2 tapered inlet, elliptical face with square edges
52 circle,wide 2 0.547  0.800 0.0598 0.75 0.2 tapered inlet, elliptical face with a thin edge
53 box    2 0.475  0.667 0.0179  0.97  0.2 box, tapered throat
54 box    2 0.560  0.667 0.0446  0.85  0.2 box, side tapered, less favorable edges
55 box    2 0.560  0.667 0.0378  0.87  0.2 box, side tapered, more favorable edges
56 box    2 0.500  0.667 0.0446  0.65  0.2 box, slope tapered, less favorable edges
57 box    2 0.500  0.667 0.0378  0.71  0.2 box, slope tapered, more favorable edges
"""
_SHAPE_NAMES = {
    "circle": "a round pipe",
    "box": "a box",
    "wide": "an ellipse that is wider than it is high",
    "tall": "an ellipse that is higher than it is wide",
    "arch": "a pipe arch",
}
_SAME_WORDS = {
    **{"cmp": "corrugated metal", "rcp": "concrete", "circular": "pipe", "round": "pipe"},
    **{"socket": "groove", "grooved": "groove", "edged": "edge", "mitred": "mitered"},
    **{"beveled": "bevel", "chamfered": "chamfer", "flare": "flared", "rectangular": "box"},
    **dict.fromkeys(("a", "with", "w", "to", "or", "in", "deg", "degree"), ""),
}
_MOST_LISTED = 8


@cache
def entrances() -> dict[int, Entrance]:
    found = {}
    for line in _TABLE.strip().splitlines():
        code, shapes, form, *constants, ke, name = line.split(maxsplit=8)
        k, m, c, y = map(float, constants)
        loss = None if ke == "-" else float(ke)
        shape = tuple(shapes.split(","))
        found[int(code)] = Entrance(int(code), shape, name, int(form), k, m, c, y, loss)
    return found


def barrel_shapes(shape: str, width: float | None, height: float | None) -> tuple[str, ...]:
    """What a pipe counts as in the table. An ellipse with no size may lie either way."""
    if shape != "ellipse":
        return (shape,)
    if not (width and height):
        return "wide", "tall"
    return ("wide",) if width >= height else ("tall",)


def _words(name: str) -> frozenset[str]:
    words = (word.removesuffix("s") for word in re.findall(r"\d+\.\d+|\d+|[a-z]+", name.lower()))
    return frozenset(" ".join(_SAME_WORDS.get(word, word) for word in words).split())


@cache
def entrance_named(said: str, shapes: tuple[str, ...]) -> Entrance:
    """By its number, or by words that only one inlet for such a barrel has in its name.

    >>> entrance_named("Square-edged headwall", ("circle",)).code
    1
    """
    suiting = [item for item in entrances().values() if not set(shapes).isdisjoint(item.shapes)]
    if not suiting:
        raise ValueError("HDS-5 has no inlet for this shape. Remove 'entrance'.")
    if number := re.fullmatch(r"(\d{1,9})(?:\.0*)?", said):
        named = [item for item in entrances().values() if item.code == int(number[1])]
    else:
        words = _words(said)
        named = [item for item in entrances().values() if words and words <= _words(item.name)]
        named = [item for item in named if words == _words(item.name)] or named
    fitting = [item for item in named if item in suiting]
    if len(fitting) == 1:
        return fitting[0]
    if fitting:
        fault = "could be any of several inlets"
    elif named:
        fault = f"is for {_SHAPE_NAMES[named[0].shapes[0]]}, which this pipe is not"
    else:
        fault = "is not one of HDS-5's inlets"
    offered = [f"{item.code} ({item.name})" for item in fitting or suiting]
    rest = ", or another in docs/reference/entrances.md" * (len(offered) > _MOST_LISTED)
    raise ValueError(
        f"The entrance '{said}' {fault}. Give one of {'; '.join(offered[:_MOST_LISTED])}{rest}."
    )
