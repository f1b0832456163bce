"""Telling the heading of a field from a user's own, and from a slip between the two."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from checker.readers.book.slots import PRICE, Slot, slots
from checker_common.problems import nearest
from checker_common.units import find_unit

OWN = "Extra: "  # before a heading, it says that the column is the user's own
_WITH_UNIT = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")
_ALIKE = 0.8
# What engineers write for a field, or for a word of one.
_SHORT = {
    "dia": "diameter", "diam": "diameter", "size": "diameter", "d": "diameter",
    "inv": "invert", "ie": "invert", "fl": "invert", "flowline": "invert",
    "us": "up", "upstream": "up", "upper": "up", "start": "up",
    "ds": "down", "dn": "down", "downstream": "down", "lower": "down", "end": "down",
    "q": "flow", "discharge": "flow", "tw": "tailwater", "tailwaters": "tailwater",
    "tc": "inlet time", "c": "runoff coefficient", "acres": "area", "ac": "area",
    "grade": "slope", "s": "slope", "l": "length", "len": "length",
    "manning": "n", "mannings": "n", "roughness": "n", "du": "dwelling units",
    "dus": "dwelling units", "avg": "average", "mat": "material", "matl": "material",
    "span": "width", "rise": "height", "type": "kind",
    **dict.fromkeys(("pop", "popn", "pe", "people", "persons", "residents"), "population"),
    **dict.fromkeys(("i", "ii", "gwi", "rdii", "infil", "groundwater"), "infiltration"),
}  # fmt: skip
_FILLERS = frozenset(
    {"pipe", "elevation", "elev", "el", "level", "design", "peak", "inside", "value", "of", "the"}
)


class Heading(NamedTuple):
    """A field's column has its `slot` and `unit`. A user's own has its `name` in `extra`.

    One that is `like` a field is too close to it to be taken as the user's own without asking.
    """

    text: str
    slot: Slot | None = None
    unit: str = ""
    name: str = ""
    like: Slot | None = None


def plain(text: str) -> str:
    """Without letter case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", text.casefold())


def split_unit(text: str) -> tuple[str, str]:
    match = _WITH_UNIT.fullmatch(text)
    return (match[1], match[2].strip()) if match else (text, "")


def _words(text: str) -> frozenset[str]:
    words = re.findall(r"[a-z]+", re.sub(r"['\u2019]s|/", "", text.casefold()))
    return frozenset(" ".join(_SHORT.get(word, word) for word in words).split()) - _FILLERS


class Headings:
    """The headings that one sheet may have."""

    def __init__(self, columns: Sequence[Slot]) -> None:
        self._columns = columns
        self._known = {plain(split_unit(slot.label)[0]): slot for slot in columns}
        self._known |= {plain(name): slot for slot in columns for name in (slot.label, slot.path)}

    def field(self, text: str) -> Heading | None:
        if slot := self._known.get(plain(text)):
            return Heading(text, slot, "%" if "%" in text else "")
        name, unit = split_unit(text)
        slot = self._known.get(plain(name))
        if slot and slot.measures and unit != "-":
            unit = re.sub(f"(?i), *{PRICE}$", ",", unit)
            units = unit.split(",")
            fits = len(units) == len(slot.measures) and all(find_unit(u.strip()) for u in units)
            return Heading(text, slot, unit) if fits else None
        return Heading(text, slot) if slot and unit in ("", "-") else None

    def read(self, text: str) -> Heading:
        if text.casefold().startswith(OWN.casefold().strip()):
            return Heading(text, name=text.partition(":")[2].strip() or text)
        return self.field(text) or Heading(text, name=text, like=self._like(text))

    def _like(self, text: str) -> Slot | None:
        name = split_unit(text)[0]
        start, _, last = name.rpartition(" ")
        for said in (name, start) if start and find_unit(last) else (name,):
            if match := nearest(plain(said), self._known, _ALIKE):
                return self._known[match]
            words = _words(said)
            for slot in self._columns if words else ():
                if words in (_words(slot.path), _words(slot.label)):
                    return slot
        return None

    def shares_a_word(self, text: str) -> Slot | None:
        """A quantity that a column of numbers might be meant for."""
        words = _words(split_unit(text)[0])
        shared = [slot for slot in self._columns if slot.measures and words & _words(slot.path)]
        return min(shared, key=lambda slot: len(words ^ _words(slot.path)), default=None)

    def of_own(self, name: str) -> str:
        """The heading that reads back as the user's own `name`."""
        is_clear = self.read(name) == Heading(name, name=name) and not belongs_to(name)
        return name if is_clear else OWN + name


@cache
def belongs_to(text: str) -> tuple[str, Slot] | None:
    """The everyday section that has a quantity of this heading."""
    for section in ("loads", "nodes", "pipes"):
        found = Headings(list(slots(section).values())).field(text)
        if found and found.slot and found.slot.measures:
            return section, found.slot
    return None
