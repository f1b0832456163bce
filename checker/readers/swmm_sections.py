"""EPA SWMM input files: cross-sections."""

from checker.model.fields import Base
from checker.readers.draft import Entry
from checker.simulation.inp import Inp, Line

# Rise by span in inches, in the order of SWMM's size codes, as its report gives them.
_ELLIPSES = """
    14x23 19x30 22x34 24x38 27x42 29x45 32x49 34x53 38x60 43x68 48x76 53x83 58x91 63x98 68x106
    72x113 77x121 82x128 87x136 92x143 97x151 106x166 116x180
"""
_ARCHES = """
    11x18 13.4x22 15.5x26 18x28.6 22.6x36.2 26.6x43.8 31.3x51.1 36x58.6 40x65 45x73 54x88 62x102
    72x115 77.5x122 87.1x138 96.8x154 106.6x168.7 13x17 15x21 18x24 20x28 24x35 29x42 33x49 38x57
    43x64 47x71 52x77 57x83 31x40 36x46 41x53 46x60 51x66 55x73 59x81 63x87 67x95 71x103 75x112
    79x117 83x128 87x137 91x142 55x73 57x76 59x81 61x84 63x87 65x92 67x95 69x98 71x103 73x106
    75x112 77x114 79x117 81x123 83x128 85x131 87x137 89x139 91x142 93x148 95x150 97x152 100x154
    101x161 103x167 105x169 107x171 109x178 111x184 113x186 115x188 118x190 119x197 121x199
    112x159 114x162 116x168 118x170 120x173 122x179 124x184 126x187 128x190 130x195 132x198
    134x204 136x206 138x209 140x215 142x217 144x223 146x225 148x231 150x234 152x236 154x239
    156x245 158x247
"""
_TWO_SIZES = {
    "RECT_CLOSED": "box",
    "HORIZ_ELLIPSE": "ellipse",
    "VERT_ELLIPSE": "ellipse",
    "ARCH": "arch",
}
OPEN = ("RECT_OPEN", "TRAPEZOIDAL", "TRIANGULAR", "PARABOLIC", "POWER", "IRREGULAR", "STREET")
_NO_HEIGHT = ("IRREGULAR", "STREET", "DUMMY")
_SHAPES = ("CIRCULAR", "FORCE_MAIN", "DUMMY", *_TWO_SIZES, *OPEN)


def shape_of(line: Line) -> str:
    """Nothing for a closed shape, such as an egg, of which only the height is used."""
    return line.keyword(1, _SHAPES)


def _feet(inp: Inp, line: Line, at: int) -> Base | None:
    value = line.number(at)
    return None if value is None else Base(value * inp.foot)


def _barrels(line: Line) -> Entry:
    return {"barrels": int(line.number(6) or 1)}


def pipe(inp: Inp, line: Line) -> Entry:
    if (shape := shape_of(line)) in _NO_HEIGHT:
        return {"shape": "other"}
    return _closed(inp, line, shape) | _barrels(line)


def entrance(section: Line, losses: Line | None, entry: Entry) -> Entry:
    """A culvert's code and Kentry. Nothing for a code that does not suit the conduit."""
    if (code := int(section.loose(7) or 0)) <= 0 or shape_of(section) in (*OPEN, "FORCE_MAIN"):
        return {}
    from checker.model.entrances import barrel_shapes, entrance_named

    shapes = barrel_shapes(entry.get("shape", "circle"), entry.get("width"), entry.get("height"))
    try:
        tabled = entrance_named(str(code), shapes).ke
    except ValueError:
        return {}
    ke = (losses and losses.loose(1)) or 0
    return {"entrance": str(code)} | ({"entrance_k": ke} if 0 < ke != tabled else {})


def channel(inp: Inp, line: Line) -> Entry:
    if (shape := shape_of(line)) in _NO_HEIGHT:
        return {"shape": "other"}
    return _open(inp, line, shape) | _barrels(line)


def _closed(inp: Inp, line: Line, shape: str) -> Entry:
    height = _feet(inp, line, 2)
    if shape == "FORCE_MAIN":
        hazen = not inp.option("FORCE_MAIN_EQUATION").startswith("D-W")
        c = line.number(3) or None if hazen else None
        return {"kind": "force_main", "diameter": height, "hazen_williams_c": c}
    if shape == "CIRCULAR":
        return {"diameter": height}
    if shape not in _TWO_SIZES:
        return {"shape": "other", "height": height}
    width = _feet(inp, line, 3)
    # A size code overrides the sizes. With no width, it stands in the height's place.
    if shape != "RECT_CLOSED" and (code := line.number(4 if width else 2) or 0) > 0:
        sizes = (_ARCHES if shape == "ARCH" else _ELLIPSES).split()
        if not 1 <= int(code) <= len(sizes):
            inp.problem(line, f"SWMM has no size code {code:g}.", f"Use 1 to {len(sizes)}, or 0.")
            return {"shape": "other"}
        height, width = (Base(float(size) / 12) for size in sizes[int(code) - 1].split("x"))
        if shape == "VERT_ELLIPSE":
            height, width = width, height
    return {"shape": _TWO_SIZES[shape], "height": height, "width": width}


def _open(inp: Inp, line: Line, shape: str) -> Entry:
    height, width = _feet(inp, line, 2), _feet(inp, line, 3)
    if shape == "RECT_OPEN":
        return {"shape": "rectangle", "height": height, "width": width}
    if shape == "TRIANGULAR" and height and width:
        return {"shape": "triangle", "height": height, "side_slope": width / 2 / height}
    if shape == "TRAPEZOIDAL" and (side := line.number(4)) == line.number(5):
        if not side:
            return {"shape": "rectangle", "height": height, "width": width}
        name = "trapezoid" if width else "triangle"
        return {"shape": name, "height": height, "width": width or None, "side_slope": side}
    return {"shape": "other", "height": height}
