"""Recognising the headings that people and programs put on schedules."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from checker.readers.schedules.patterns import ADDED, PATTERNS
from checker.readers.schedules.words import OWN, SIGNS, TOTAL, spellings, words_in
from checker_common.units import find_unit

LOOSE = 4  # the doubt of a heading whose words had to be sorted or thinned
_DIAMETER_SIGNS = frozenset("Øø\u2300\u03a6\u03c6")
_OF_A_PIPE = frozenset({"pipe", "conduit", "main"})
_NAMES = frozenset({"id", "from", "to", "node"})
_UNIT_LIKE = {
    "flow": "cfs",
    "average_flow": "cfs",
    "infiltration": "cfs",
    "area": "acre",
    "slope": "%",
    "inlet_time": "min",
}

# A shapefile cuts its field names to ten characters. These are the long names that they come from.
_CUT_AT = 10
_LONG_NAMES = (
    *(
        f"{end}_{what}"
        for end in ("upstream", "downstream")
        for what in ("node", "manhole", "invert", "elevation", "rim")
    ),
    *(f"{what}_{end}" for what in ("invert", "manhole") for end in ("upstream", "downstream")),
    *(
        f"{end}_{what}"
        for end in ("start", "end", "from", "to", "up", "down")
        for what in ("manhole", "invert", "elevation")
    ),
    *(
        "measured_length",
        "length_asbuilt",
        "pipe_diameter",
        "pipe_length",
        "pipe_material",
        "infiltration",
        "lifecycle_status",
        "rim_elevation",
    ),
    *("lid_elevation", "invert_elevation", "facility_id"),
    *("drainage_area", "tributary_area", "catchment_area", "runoff_coefficient", "dwelling_units"),
    *("design_flow", "average_flow", "time_of_concentration", "cross_section_shape"),
    *("inner_diameter", "inside_diameter", "manning_coefficient", "mannings_coefficient"),
    *("number_of_barrels", "flow_direction"),
    *("invert_start", "invert_stop", "length_scaled", "slope_calculated"),
    *("ground_level", "ground_elevation"),
)

_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_OF_LEVELS = re.compile(r"inv|elev|level|\b(?:il|ie|fl)\b", re.IGNORECASE)
_TRAILING = re.compile(r"[\s_,]+([^\s_,]+)$")
ONE_IN = "1 in N"
# Manning's M, or Strickler's coefficient, is 1/n. Its M is no unit.
STRICKLER = re.compile(r"manning\W*s?[\W_]+m\b|strickler|\bk_?st\b", re.IGNORECASE)
_UNIT_WORDS = {
    "pct": "%",
    "perc": "%",
    "ft/100ft": "%",
    "m/100m": "%",
    "1/s": ONE_IN,
    "1inn": ONE_IN,
    "1inx": ONE_IN,
    "1in": ONE_IN,
    "1:n": ONE_IN,
    "1:x": ONE_IN,
    "‰": "m/km",
    "ftmsl": "ft",
    "mad": "m",
    "maod": "m",
    "mahd": "m",
    "cumec": "cms",
    "cumecs": "cms",
    "ml/d": "mld",
    "ml/day": "mld",
    "d/s": "",  # downstream, and not days a second
    "cum/s": "cms",
    "sqmi": "mi2",
    "sqm": "m2",
    "sqkm": "km2",
    "mins": "min",
}
_NOT_UNITS = ("s", "d", "l", "h", "'", "ratio")


class Heading(NamedTuple):
    """`key` is the words run together. `unit` is empty if the heading names none."""

    key: str
    unit: str


def unit_in(text: str) -> str:
    """The unit that some text names, or empty."""
    word = "".join(text.lower().split()).replace(".", "")
    word = _UNIT_WORDS.get(word, word)
    return word if word == ONE_IN or (word and find_unit(word)) else ""


def _key(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", text.lower().replace("#", "no"))


def readings(text: str) -> list[Heading]:
    """The ways to take a heading, the likeliest first. `Invert In` may or may not end in a unit."""
    return [Heading(_key(words), unit) for words, unit in _ways(text)]


def readings_in_words(text: str) -> list[str]:
    """As `readings`, but the words as they are written, and no unit."""
    return [words for words, _ in _ways(text[:120])]


def _ways(text: str) -> list[tuple[str, str]]:
    """Each way's words as they are written, and its unit."""
    if STRICKLER.search(text):
        return [("Manning", "")]
    unit, text = "", unicodedata.normalize("NFKC", text).translate(SIGNS)
    is_level = bool(_OF_LEVELS.search(text))  # and so not in inches
    for inside in _BRACKETED.findall(text):
        if is_level and inside.strip().lower() == "in":
            continue
        if found := unit_in(inside):
            unit, text = found, re.sub(rf"[(\[]{re.escape(inside)}[)\]]", "", text)
    if not unit and text.rstrip().endswith("%"):
        unit, text = "%", text.rstrip()[:-1]
    ways = [(text, unit)]
    last = _TRAILING.search(text.strip())
    if last and is_level and last[1].lower() == "in":
        last = None
    if not unit and last and last[1].lower() not in _NOT_UNITS and (found := unit_in(last[1])):
        ways.append((text.strip()[: last.start()], found))
    elif not unit and (key := _key(text)).endswith(("pct", "percent")):
        ways.append((re.sub("(?:pct|percent)$", "", key), "%"))
    if len(text.strip()) == _CUT_AT:
        ways += [(name, unit) for name in _LONG_NAMES if _key(name).startswith(_key(text))]
    return ways


def key_of(text: str) -> str:
    return readings(text)[0].key


def unit_of(text: str) -> str:
    return next((way.unit for way in readings(text) if way.unit), "")


def tally(text: str) -> str:
    """Whether a heading says that its figures are each row's `own`, or a `total`."""
    words = words_in(text)
    return (
        "own"
        if OWN.intersection(words) or text.startswith("+")
        else "total"
        if TOTAL.intersection(words)
        else ""
    )


@cache
def _matcher(kind: str) -> re.Pattern[str]:
    """All the patterns as one, the surest first, each in a group named for its field and rank."""
    ranked = [
        (rank, f"(?P<{field}__{rank}>{pattern})")
        for field, patterns in PATTERNS[kind].items()
        for rank, pattern in enumerate(patterns)
    ]
    return re.compile("|".join(group for _, group in sorted(ranked, key=lambda item: item[0])))


def _match(key: str, kind: str) -> tuple[str, int] | None:
    if not (found := _matcher(kind).fullmatch(key)):
        return None
    field, _, rank = str(found.lastgroup).partition("__")
    return field, int(rank)


@lru_cache(maxsize=4096)
def recognise(text: str, kind: str) -> tuple[str, int, str] | None:
    """The field that a heading names, how unsure that is (0 is sure), and its unit."""
    return next(_exact(text, kind), None)


def _exact(text: str, kind: str) -> Iterator[tuple[str, int, str]]:
    for words, unit in _ways(text[:120]):
        if found := _match(_key(words), kind):
            is_cut = words in _LONG_NAMES and _key(words) != _key(text)
            yield found[0], found[1] + is_cut, unit


@lru_cache(maxsize=4096)
def propose(text: str, kind: str) -> tuple[str, int, str] | None:
    """As `recognise`, but it also tries the heading's words in other orders, and fewer of them."""
    for found in _exact(text, kind):
        if not (found[0] in _NAMES and found[2]):  # no id has a unit
            return found
    words, unit = max(_ways(text[:120]), key=lambda way: bool(way[1]))
    names_size = _key(words) in ("pipe", "id", "pipeid", "dn") and unit in ("in", "mm", '"')
    if kind == "pipes" and (names_size or words.strip() in _DIAMETER_SIGNS):
        return "diameter", 1, unit
    for key in spellings([word for word in words_in(words) if word not in OWN | TOTAL]):
        if (loose := _match(key, kind)) and _may_be(loose[0], key, unit, kind, text):
            return loose[0], LOOSE + loose[1], unit
    return None


def _may_be(field: str, key: str, unit: str, kind: str, text: str) -> bool:
    """Whether a field suits the words that were dropped from a heading, and its unit."""
    if tally(text) and field not in ADDED:
        return False
    words = set(words_in(text))
    if words & _OF_A_PIPE and (kind != "pipes" or field.startswith("rim")):
        return False  # such as a manhole's Pipe Diameter, or Top of Pipe Elevation
    if field == "flow" and words & {"sewage", "sewer"} and not words & {"peak", "design"}:
        return False  # it may be the average
    if field == "flow" and kind != "pipes" and (tally(text) == "total" or key == "inflow"):
        return False  # a model's result, such as Flow (Total In)
    if len(key) < 3 and field not in (
        "flow",
        "infiltration",
        "n",
        "from",
        "to",
        "id",
        "runoff_coefficient",
    ):
        return key == "tc"
    if not unit:
        return key != "grade"  # it may be the finished ground
    if field in _NAMES:
        return False
    found, like = find_unit("%" if unit == ONE_IN else unit), find_unit(_UNIT_LIKE.get(field, "ft"))
    return bool(found and like and found.dimension == like.dimension)
