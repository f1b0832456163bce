"""Sizes as plans call them out: `2-24" RCP`, `6'x4' RCB`, `24"x38" HERCP`."""

import re
from functools import lru_cache
from typing import Any

from checker.readers.schedules import cells
from checker.readers.schedules.table import Table

_SHAPES = {
    "other": r"egg|ovoid|horse|semi|half|basket|gothic|catenary|irregular|custom",
    "circle": r"circ|round|^(?:cyl.*|c|cir|crc|rnd|rd|o|pipe)$",
    "rectangle": r"^rectangle$|rect.*open|open.*rect",
    "box": r"box|rect|square|rcb|^(?:b|bx|rec|sq|sqr|cbc)$",
    "ellipse": r"ellip|oval|\b[hv]?e-?rcp|^(?:ell|elp|elip|he|ve)$",
    "arch": r"arch|^arc$|\b(?:rc|cm|cs)(?:pa|ap)\b",
    "trapezoid": r"trap|^trp$",
    "triangle": r"triang|^tri$",
}
_GEOMETRY = re.compile(r"(?:poly|multi)?line(?:string)? ?z?m?")  # a map's own column `Shape`
_COUNTS = {"single": 1, "twin": 2, "double": 2, "dbl": 2, "dual": 2, "triple": 3, "trpl": 3}
_UNIT = r"""(?:"|''|'|(?:inch(?:es)?|in|ft|mm|cm|m)(?![a-wyz])\.?)"""
_SIZE = rf"(\d+(?:\.\d+)?)[ -]?({_UNIT})?"
_COUNT = (
    r"\(([1-9])\) ?-? ?|([1-9]) ?(?:[-@x]|/(?=\d{3})|no\.? |ea\.? |cells? |barrels? ) ?"
    rf"|({'|'.join(_COUNTS)})\.? ?"
)
_CALLOUT = re.compile(
    rf"(?:{_COUNT})??(?:ø|dn)? ?{_SIZE}(?: ?([wh])\b)?(?: ?(?:x|by) ?{_SIZE}(?: ?[wh]\b)?)?"
    r" ?ø? ?([a-z][a-z0-9 .()-]*)?"
)
_TYPED = str.maketrans("\u201d\u201c\u2033\u2019\u2032\u00d7\u2013\u2300\u03c6", '"""\'\'x-øø')
_MATERIAL = re.compile(
    r"\b(?:[hv]?e-?(?=rcp))?(rcp|rcb|pvc|vcp|hdpe|cmp|csp|dip|abs|acp|corrugated (?:metal|steel))\b"
)
_NOT_ROUND = re.compile(r"ellip|\b(?:[hv]e-?rcp|arch|(?:rc|cm|cs)pa|box|rcb)\b")
_UNITS = {'"': "in", "''": "in", "'": "ft", "inch": "in", "inches": "in"}
_LARGEST_IN_FEET = 16
_LARGEST_IN_INCHES = 200
_SMALLEST_BARREL = 12  # in or mm; a number before a smaller one is no count


@lru_cache(maxsize=256)
def shape_named(word: str) -> str | None:
    return next((shape for shape, pattern in _SHAPES.items() if re.search(pattern, word)), None)


def shapes(table: Table) -> list[str | None]:
    words = ["" if _GEOMETRY.fullmatch(word) else word for word in table.words("shape")]
    table.draft.note(
        f"In {table.sheet.title}, these shapes are not known, so only their pipes' geometry is "
        "checked: {}.",
        [word for word in dict.fromkeys(words) if word and not shape_named(word)],
    )
    return [(shape_named(word) or "other") if word else None for word in words]


def _find_shapes(table: Table) -> None:
    """A column such as `Line Type` that holds nothing but shapes is the shape."""
    if "kind" in table.columns and not ("shape" in table.columns or table.told & {"kind", "shape"}):
        words = set(map(str.lower, map(cells.word, set(table.cells("kind"))))) - {""}
        if all(map(shape_named, words)) and any(len(word) > 2 for word in words - {"pipe"}):
            table.use("shape", table.columns["kind"])


def _find_materials(table: Table) -> None:
    """A `Pipe Type` such as CMP is the material, on which the roughness may depend."""
    if "kind" in table.columns.keys() - table.told and "material" not in {
        *table.columns,
        *table.told,
    }:
        words = set(map(str.lower, map(cells.word, set(table.cells("kind")))))
        if any(map(_MATERIAL.search, words)):
            table.columns["material"] = table.columns["kind"]  # which may still say "force main"
    if "material" not in {*table.columns, *table.told}:
        for column in (item for item in table.unused() if item.heading.lower().startswith("desc")):
            found = [_MATERIAL.search(cells.text(cell).lower()) for cell in table.cells_of(column)]
            if 2 * sum(map(bool, found)) > len(found):
                table.use("material", column)
                table.put("material", [match and match[1].upper() for match in found])


def spell_out_sizes(table: Table) -> None:
    """Puts what a size's cell says of barrels, shape, span, rise and material in those fields."""
    _find_materials(table)
    _find_shapes(table)
    if "diameter" in table.columns and not table.is_plain("diameter"):
        _read_callouts(table)
    if "material" in table.columns and "shape" not in table.told:
        _shapes_in_materials(table)


def _shapes_in_materials(table: Table) -> None:
    """One size for an HERCP or an arch may be its span, which as a diameter carries far more."""
    typed = table.cells_of(table.columns["material"])
    said = {cell: _NOT_ROUND.search(cells.text(cell).lower()) for cell in set(typed)}
    if any(said.values()):
        own = table.cells("shape")
        table.columns.setdefault("shape", table.columns["material"])
        named = (found and shape_named(found[0]) for found in map(said.get, typed))
        table.put(
            "shape", [old if cells.word(old) else new for old, new in zip(own, named, strict=True)]
        )


def _read_callouts(table: Table) -> None:
    source, typed = table.columns["diameter"], table.cells("diameter")
    beside = map(" ".join, zip(table.words("shape"), table.words("material"), strict=True))
    rows = list(zip(typed, beside, strict=True))
    said = {row: _callout(*row, source.unit) for row in dict.fromkeys(rows) if type(row[0]) is str}
    for name in dict.fromkeys(name for parts in said.values() for name in parts):
        if name in table.told and name not in table.columns:
            continue
        own = table.cells(name)
        table.columns.setdefault(name, source._replace(unit=""))
        table.put(
            name,
            [
                old
                if name != "diameter" and cells.word(old) not in ("", "0", "1")
                else said.get(row, {}).get(name, old)
                for row, old in zip(rows, own, strict=True)
            ],
        )


def _callout(cell: str, beside: str, heading_unit: str) -> dict[str, Any]:
    """The fields in a size. `beside` is what other columns say of the row's shape and material.

    >>> _callout("2-6'x4' RCB", "", "")["barrels"], _callout('24"x38" HERCP', "", "")["width"]
    (2, '38 in')
    """
    text = cells.text(cell).lower().translate(_TYPED)
    text = re.sub(r"^(.+?) ?\(([1-9]) ?b\)$", r"(\2) \1", text)  # Hydraflow's 18(2b)
    if led := re.fullmatch(r"([a-z]+) (\d.*)", text):
        text = f"{led[2]} {led[1]}" if shape_named(led[1]) or _MATERIAL.match(led[1]) else text
    if not (match := _CALLOUT.fullmatch(text)):
        return {}
    bracketed, number, word, first, unit, side, second, other_unit, rest = match.groups("")
    if rest and not (shape_named(rest) or _MATERIAL.search(rest) or unit or other_unit):
        return {}
    if re.match(r"[68] ?- ?1[025]\b", text):  # a change of size, and not so many small barrels
        return {}
    count = int(bracketed or number or _COUNTS.get(word, 0))
    shape = shape_named(rest) if rest != "pipe" else None
    unit, other_unit = (_UNITS.get(each, each).rstrip(".") for each in (unit, other_unit))
    if second and not shape:
        rest = f"{rest} {beside}"
        shape = next(filter(None, map(shape_named, rest.split())), None)
    is_count = not (unit or count) and first in set("123456") and shape in (None, "circle")
    if second and is_count and float(second) >= _SMALLEST_BARREL and other_unit != "ft":
        count, first, unit, second = int(first), second, other_unit, ""
    parts: dict[str, Any] = {"barrels": count} if count else {}
    if material := _MATERIAL.search(rest):
        parts["material"] = material[1].upper()
    if shape:
        parts["shape"] = "box" if shape == "rectangle" else shape
    if not second:
        if number and not unit and float(first) < _SMALLEST_BARREL:
            return {}
        return parts | {"diameter": f"{first} {unit}".strip()}
    if not (unit or other_unit):
        unit = _likely_unit(max(float(first), float(second)), heading_unit)
    sides = [(first, unit or other_unit), (second, other_unit or unit)]
    if side == "h":
        sides.reverse()
    elif shape in ("ellipse", "arch") and not side and sides[0][1] == sides[1][1]:
        # Makers list the rise first, and plans the span; the span is the greater unless upright.
        sides.sort(key=lambda each: float(each[0]), reverse=not re.search(r"\bve", rest))
    if not shape:
        parts["shape"] = "box" if sides[0][1] == sides[1][1] == "ft" else "other"
    width, height = (" ".join(each).strip() for each in sides)
    return parts | {"diameter": None, "width": width, "height": height}


def _likely_unit(larger: float, heading_unit: str) -> str:
    """A box is called out in feet or metres, even under a heading of inches or millimetres."""
    if larger <= _LARGEST_IN_FEET:
        return {"in": "ft", "mm": "m"}.get(heading_unit, heading_unit)
    return heading_unit or ("in" if larger <= _LARGEST_IN_INCHES else "mm")
