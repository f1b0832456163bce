"""Recognising the headings that people and programs put on schedules."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from checker.readers.schedules.words import OWN, TOTAL, spellings, words_in
from checker_common.units import find_unit

_UP = "(?:upstream|upstrm|upstr|upper|up|us|start|st|from|begin|beg)"
_DOWN = "(?:downstream|downstrm|dnstream|lower|down|dwn|dn|ds|end|stop|to)"
_NODE = "(?:node|manhole|mh|structure|struct|str|junction|junc|feat|feature|asset|pit|point)"
_ID = "(?:id|no|num|number|name|label|ref)"
_LEVEL = "(?:elevation|elev|elv|el|level|lvl)"
_INVERT = f"(?:(?:invert|inv|flowline){_LEVEL}?|{_LEVEL}invert|il|ie|fl)"
_TOP = "topof(?:casting|grate|rim|lid|cover|frame)"
_RIM = f"(?:(?:(?:gnd)?rim|lid|grate|{_TOP}){_LEVEL}?|(?:cover|cov|top){_LEVEL}|{_LEVEL}rim|cl)"
_GROUND = f"(?:(?:ground|gnd|surface){_LEVEL}?|{_LEVEL}ground|gl)"
_TAILWATER = f"{_LEVEL}?(?:userdefined|fixed|design)?(?:tailwater|tw|stage){_LEVEL}?"
_WATER = f"(?:(?:hgl|hydraulicgrade(?:line)?|ws|wse|watersurface){_LEVEL}?|water{_LEVEL})"
_PIPE = "(?:pipe|main|conduit|line|link|sewer)"
_FLOW = "(?:flow(?:rate)?|q|discharge)"
_TOTAL = "(?:cumulative|cum|accumulated|total)"
_ASSET = "facilityid|assetid|label|compkey|unitid"


def _at(end: str, what: str) -> str:
    return f"{_PIPE}?{end}{_NODE}?{what}|{_PIPE}?{what}(?:at)?{end}|{_NODE}{what}{end}"


def _end(end: str) -> list[str]:
    return [f"{end}{_NODE}{_ID}?|{_NODE}{_ID}?{end}", f"{end}{_ID}?"]


# A pipe may name the one below it, as Hydraflow's do, and a manhole the one that it drains to.
NEXT_LINE = f"(?:dnstm|dnstrm|dns|downstream|ds|dn|to|next)(?:ln|line|pipe){_ID}?"
_DRAINS_TO = (
    f"(?:(?:drain|flow|discharge|connect|outlet|goe)(?:s|ed|ing)?(?:in)?to|next){_NODE}?{_ID}?"
)
# The fields that add up down a line, so that a column may hold a running total.
ADDED = ("flow", "average_flow", "edu", "dwelling_units", "area", "population", "infiltration")
# An area on the row of a pipe or a node is a load's only beside one of these.
BY_AREA = frozenset({"land_use", "runoff_coefficient", "population", "total_population"})
LOOSE = 4  # the doubt of a heading whose words had to be sorted or thinned
_TOTALS: dict[str, list[str]] = {f"total_{name}": [] for name in ADDED}
_STATE = {
    "active": ["(?:is)?(?:active|enabled|inservice|inuse|included?|inactive|abandoned)"],
    "status": [f"(?:{_PIPE}|lifecycle|asset|service)?status|lifecycle"],
}
_LOADS = {
    "average_flow": ["(?:average|avg|ave|mean)(?:daily|dryweather)?flow|adwf|adf|dwf|qavg|qave"],
    "edu": ["edus?"],
    "population": [
        "(?:tributary|trib|service|equivalent|equiv)?(?:population|popn?)(?:served|equivalent)?",
        "(?:noof|numberof)?(?:persons|people|residents)(?:served)?",
    ],
    "infiltration": [
        "(?:peak|groundwater)?(?:infiltration|infil|infilt)(?:(?:and)?inflow)?(?:allowance|flow)?",
        "inflow(?:and)?infiltration|(?:peak)?(?:i(?:and)?i|gwi|rdii)(?:allowance|flow)?",
    ],
    "land_use": ["landuse"],
    "dwelling_units": ["(?:dwelling|residential|housing)units|dwellings|dus?"],
    "area": ["(?:tributary|trib|drainage|catchment)area|acres|acreage", "area"],
    "runoff_coefficient": ["runoff(?:coefficient|coeff?|c)c?|rationalc|cfactor|cvalue", "c"],
    "inlet_time": ["inlettime|tcinlet", "timeofconcentration|tc"],
}

# For each kind of table, each field's patterns, the surest first.
PATTERNS: dict[str, dict[str, list[str]]] = {
    "pipes": {
        "from": [*_end(_UP), f"{_NODE}in|inlet{_NODE}{_ID}?|{_NODE}1"],
        "to": [
            *_end(_DOWN),
            f"{_NODE}out|outlet{_NODE}{_ID}?|{_NODE}2",
            f"{NEXT_LINE}|{_DRAINS_TO}",
        ],
        "id": [
            f"{_PIPE}{_ID}?|id|name|{_ASSET}",
            f"(?:reach|segment|run|section){_ID}?|seqid|{_ID}",
            "objectid|fid",
        ],
        "invert_up": [
            _at(_UP, _INVERT),
            _at(_UP, _LEVEL),
            _at("(?:in|inlet)", f"(?:{_INVERT}|{_LEVEL})"),
        ],
        "invert_down": [
            _at(_DOWN, _INVERT),
            _at(_DOWN, _LEVEL),
            _at("(?:out|outlet)", f"(?:{_INVERT}|{_LEVEL})"),
        ],
        "rim_up": [_at(_UP, f"(?:{_RIM}|tc)"), _at(_UP, _GROUND)],
        "rim_down": [_at(_DOWN, f"(?:{_RIM}|tc)"), _at(_DOWN, _GROUND)],
        "diameter": [
            f"{_PIPE}?(?:inner|inside|internal|nominal)?(?:diameter|diam|dia)(?:orheight)?",
            f"{_PIPE}?(?:size|bore)|d|dn",
        ],
        "width": [f"{_PIPE}?(?:inner|bottom)?(?:width|span)"],
        "height": [f"{_PIPE}?(?:inner)?(?:height|rise)"],
        "length": [
            f"(?:2d|plan|horizontal)length(?:centertocenter)?|length2d|{_PIPE}?(?:length|len)",
            "(?:measured|asbuilt|scaled)length|length(?:asbuilt|scaled|userdefined|unified)|l|distance",
        ],
        "slope": [f"{_PIPE}?(?:slope|grade|gradient)(?:calculated)?", "s|so"],
        "n": [
            "n|mannings?n?(?:value)?|nval(?:ue)?(?:pipe|n)?|(?:mannings?)?roughness(?:coefficient)?",
            "(?:mannings?|roughness)(?:coefficient|coeff?)?n?",
        ],
        "material": [f"{_PIPE}?(?:material|matl|mat)"],
        "shape": [f"{_PIPE}?shape|sectiontype|crosssection(?:shape)?"],
        "barrels": ["(?:numberof|noof|no)?barrels|(?:numberof|noof)(?:pipes|cells)"],
        "flow": [
            f"{_TOTAL}(?:design|peak)?{_FLOW}|{_FLOW}{_TOTAL}",
            f"(?:design|peak){_FLOW}|pdwf|qpeak|qdesign",
            _FLOW,
        ],
        "kind": ["kind", f"{_PIPE}type|ftype|type|assetgroup"],
        "role": ["role", "assettype"],
        "system": ["system|watertype|sewertype"],
        "angle": ["(?:deflection)?angle|deflection"],
        "share": ["share"],
        "tailwater": [f"{_LEVEL}?(?:tailwater|tw){_LEVEL}?|(?:starting|outfall){_WATER}"],
        "water_level": [_at(f"(?:{_DOWN}|out|outlet)", _WATER)],
        "wall": [
            f"{_PIPE}?wall(?:thickness|thick|thk)|{_PIPE}thickness",
            f"{_PIPE}?wall|thickness",
        ],
        "side_slope": ["sideslope"],
        "lining": ["lining"],
        "hazen_williams_c": ["hazenwilliamsc?|hwc"],
        "direction": ["(?:flow)?dir(?:ection)?|(?:is)?reversed?"],
        # Where rows are manholes, the levels of each row's upstream one.
        "rim": [f"{_NODE}?{_RIM}", f"{_NODE}?{_GROUND}"],
        "invert": [f"{_NODE}?{_INVERT}"],
        "invert_in": [],
        "invert_out": [],
        "added_flow": [],
        **_LOADS,
        **{name: patterns for name, patterns in _TOTALS.items() if name != "total_flow"},
        **_STATE,
    },
    "nodes": {
        "id": [f"{_NODE}{_ID}?|id|name|{_ASSET}", _ID, "objectid|fid"],
        "rim": [f"{_NODE}?{_RIM}", f"{_NODE}?{_GROUND}", _LEVEL],
        # Esri's INVERT is a depth, and its INVERTELEV the level.
        "invert": [f"{_NODE}?(?:invert|inv){_LEVEL}", f"{_NODE}?{_INVERT}"],
        "invert_in": [_at("(?:in|inlet)", _INVERT)],
        "invert_out": [_at("(?:out|outlet)", _INVERT)],
        "diameter": [f"{_NODE}?(?:inner|inside)?(?:diameter|diam|dia)"],
        "kind": ["kind", f"{_NODE}?type"],
        "tailwater": [_TAILWATER],
        "water_level": [f"(?:max(?:imum)?|starting)?{_WATER}"],
        "x": ["x0?|xcoord(?:inate)?|easting|east"],
        "y": ["y0?|ycoord(?:inate)?|northing|north"],
        "flow": ["(?:design|peak|known|local)?(?:in)?flow|q"],
        **_LOADS,
        **_TOTALS,
        **_STATE,
    },
    "loads": {
        "node": [f"(?:at)?{_NODE}{_ID}?", f"(?:outflow|outlet)(?:element|{_NODE})?|{_DRAINS_TO}"],
        "name": ["name|load|description|label"],
        "flow": ["(?:design|peak|known)?(?:in)?flow|q"],
        **_LOADS,
        # Only here: on a pipe's row it may be weighted over all the land above.
        "runoff_coefficient": [
            "(?:weighted|composite)(?:runoff(?:coefficient|coeff?)c?|c)",
            *_LOADS["runoff_coefficient"],
        ],
        **_TOTALS,
        **_STATE,
    },
}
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
)

_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_OF_LEVELS = re.compile(r"inv|elev|level|\b(?:il|ie|fl)\b", re.IGNORECASE)
_TRAILING = re.compile(r"[\s_,]+([^\s_,]+)$")
ONE_IN = "1 in N"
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
    "maod": "m",
    "mahd": "m",
    "ac.": "ac",
}
_NOT_UNITS = ("s", "d", "l", "h", "'", "ratio")


class Heading(NamedTuple):
    """`key` is the words run together. `unit` is empty if the heading names none."""

    key: str
    unit: str


def unit_in(text: str) -> str:
    """The unit that some text names, or empty."""
    word = "".join(text.lower().split()).rstrip(".")
    word = _UNIT_WORDS.get(word, word)
    return word if word == ONE_IN or (word and find_unit(word)) else ""


def _key(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", text.lower().replace("#", "no"))


def readings(text: str) -> list[Heading]:
    """The ways to take a heading, the likeliest first. `Invert In` may or may not end in a unit."""
    return [Heading(_key(words), unit) for words, unit in _ways(text)]


def _ways(text: str) -> list[tuple[str, str]]:
    """Each way's words as they are written, and its unit."""
    unit, text = "", unicodedata.normalize("NFKC", text)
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
    return "own" if OWN.intersection(words) else "total" if TOTAL.intersection(words) else ""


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
