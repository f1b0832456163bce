"""Recognising the headings that people and programs put on schedules."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from checker_common.units import find_unit

_UP = "(?:upstream|upstrm|upstr|upper|up|us|start|st|from|begin|beg)"
_DOWN = "(?:downstream|downstrm|dnstream|lower|down|dwn|dn|ds|end|stop|to)"
_NODE = "(?:node|manhole|mh|structure|struct|str|junction|junc|feat|feature|asset|pit|point)"
_ID = "(?:id|no|num|number|name|label|ref)"
_LEVEL = "(?:elevation|elev|elv|el|level|lvl)"
_INVERT = f"(?:(?:invert|inv|flowline){_LEVEL}?|{_LEVEL}invert|il|ie|fl)"
_RIM = (
    f"(?:(?:(?:gnd)?rim|lid|grate|topofcasting){_LEVEL}?|(?:cover|cov|top){_LEVEL}|{_LEVEL}rim|cl)"
)
_GROUND = f"(?:(?:ground|gnd|surface){_LEVEL}?|{_LEVEL}ground|gl)"
_PIPE = "(?:pipe|main|conduit|line|link|sewer)"
_FLOW = "(?:flow(?:rate)?|q|discharge)"
_TOTAL = "(?:cumulative|cum|accumulated|total)"
_ASSET = "facilityid|assetid|label|compkey|unitid"


def _at(end: str, what: str) -> str:
    return f"{_PIPE}?{end}{_NODE}?{what}|{_PIPE}?{what}(?:at)?{end}|{_NODE}{what}{end}"


def _end(end: str) -> list[str]:
    return [f"{end}{_NODE}{_ID}?|{_NODE}{_ID}?{end}", f"{end}{_ID}?"]


NEXT_LINE = "(?:dnstm|downstream|ds)(?:ln|line)(?:no)?"  # as Hydraflow joins its pipes
_LOADS = {
    "average_flow": ["(?:average|avg|ave|mean)(?:daily|dryweather)?flow|adwf|adf|dwf|qavg|qave"],
    "edu": ["edus?"],
    "land_use": ["landuse"],
    "dwelling_units": ["dwellingunits|dwellings|dus?"],
    "area": ["(?:tributary|trib|drainage|catchment)area|acres|acreage", "area"],
    "runoff_coefficient": ["runoff(?:coefficient|coeff?|c)|rationalc|cfactor|cvalue", "c"],
    "inlet_time": ["inlettime|timeofconcentration|tc"],
}

# For each kind of table, each field's patterns, the surest first.
PATTERNS: dict[str, dict[str, list[str]]] = {
    "pipes": {
        "from": [*_end(_UP), f"{_NODE}in|inlet{_NODE}{_ID}?|{_NODE}1"],
        "to": [*_end(_DOWN), f"{_NODE}out|outlet{_NODE}{_ID}?|{_NODE}2", NEXT_LINE],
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
            f"{_PIPE}?(?:inner|inside|internal|nominal)?(?:diameter|diam|dia)",
            f"{_PIPE}?size|d|dn",
        ],
        "width": [f"{_PIPE}?(?:inner|bottom)?(?:width|span)"],
        "height": [f"{_PIPE}?(?:inner)?(?:height|rise)"],
        "length": [
            f"(?:2d|plan|horizontal)length(?:centertocenter)?|length2d|{_PIPE}?(?:length|len)",
            "(?:measured|asbuilt|scaled)length|length(?:asbuilt|scaled|userdefined|unified)|l|distance",
        ],
        "slope": [f"{_PIPE}?(?:slope|grade|gradient)(?:calculated)?", "s|so"],
        "n": ["n|mannings?n?(?:value)?|nval(?:ue)?(?:pipe)?|roughness(?:coefficient)?"],
        "material": [f"{_PIPE}?(?:material|matl|mat)"],
        "shape": [f"{_PIPE}?shape|sectiontype|crosssection(?:shape)?"],
        "barrels": ["(?:numberof|no)?barrels"],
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
        "side_slope": ["sideslope"],
        "lining": ["lining"],
        "hazen_williams_c": ["hazenwilliamsc?|hwc"],
        **_LOADS,
    },
    "nodes": {
        "id": [f"{_NODE}{_ID}?|id|name|{_ASSET}", _ID, "objectid|fid"],
        "rim": [f"{_NODE}?{_RIM}", f"{_NODE}?{_GROUND}", _LEVEL],
        "invert": [f"{_NODE}?{_INVERT}"],
        "invert_in": [_at("(?:in|inlet)", _INVERT)],
        "invert_out": [_at("(?:out|outlet)", _INVERT)],
        "diameter": [f"{_NODE}?(?:inner|inside)?(?:diameter|diam|dia)"],
        "kind": ["kind", f"{_NODE}?type"],
        "tailwater": [f"{_LEVEL}?(?:userdefined|fixed|design)?(?:tailwater|tw|stage){_LEVEL}?"],
        "x": ["x0?|xcoord(?:inate)?|easting|east"],
        "y": ["y0?|ycoord(?:inate)?|northing|north"],
        "flow": ["(?:design|peak|known|local)?(?:in)?flow|q"],
        **_LOADS,
    },
    "loads": {
        "node": [f"(?:at)?{_NODE}{_ID}?"],
        "name": ["name|load|description|label"],
        "flow": ["(?:design|peak|known)?(?:in)?flow|q"],
        **_LOADS,
    },
}
_COMPILED = {
    kind: {
        field: [re.compile(pattern) for pattern in patterns] for field, patterns in fields.items()
    }
    for kind, fields in PATTERNS.items()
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
        "rim_elevation",
    ),
    *("lid_elevation", "invert_elevation", "facility_id"),
)

_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_TRAILING = re.compile(r"[\s_,]+([^\s_,]+)$")
ONE_IN = "1 in N"
_UNIT_WORDS = {
    "pct": "%",
    "perc": "%",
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
    unit, text = "", unicodedata.normalize("NFKC", text)
    for inside in _BRACKETED.findall(text):
        if found := unit_in(inside):
            unit, text = found, re.sub(rf"[(\[]{re.escape(inside)}[)\]]", "", text)
    if not unit and text.rstrip().endswith("%"):
        unit, text = "%", text.rstrip()[:-1]
    ways = [Heading(_key(text), unit)]
    last = _TRAILING.search(text.strip())
    if not unit and last and last[1].lower() not in _NOT_UNITS and (found := unit_in(last[1])):
        ways.append(Heading(_key(text.strip()[: last.start()]), found))
    elif not unit and (key := _key(text)).endswith(("pct", "percent")):
        ways.append(Heading(re.sub("(?:pct|percent)$", "", key), "%"))
    if len(text.strip()) == _CUT_AT:
        ways += [
            Heading(_key(name), unit) for name in _LONG_NAMES if _key(name).startswith(_key(text))
        ]
    return ways


@lru_cache(maxsize=4096)
def recognise(text: str, kind: str) -> tuple[str, int, str] | None:
    """The field that a heading names, how unsure that is (0 is sure), and its unit."""
    for doubt, heading in enumerate(readings(text[:120])):
        matches = [
            (rank, field)
            for field, patterns in _COMPILED[kind].items()
            for rank, pattern in enumerate(patterns)
            if pattern.fullmatch(heading.key)
        ]
        if matches:
            rank, field = min(matches, key=lambda match: match[0])
            return field, rank + (doubt > 1), heading.unit
    return None
