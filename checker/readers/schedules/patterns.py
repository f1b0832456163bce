"""How each field is headed, in small letters and with its words run together."""

_UP = "(?:upstream|upstrm|upstr|upper|up|us|start|st|from|begin|beg)"
_DOWN = "(?:downstream|downstrm|dnstream|lower|down|dwn|dn|ds|end|stop|to)"
_NODE = "(?:node|manhole|mh|structure|struct|str|junction|junc|feat|feature|asset|pit|point)"
_ID = "(?:id|no|num|number|name|label|ref)"
_LEVEL = "(?:elevation|elev|elv|el|level|lvl|rl)"
_INVERT = f"(?:(?:invert|inv|flowline){_LEVEL}?|{_LEVEL}invert|il|ie|fl)"
_TOP = "topof(?:casting|grate|rim|lid|cover|frame)"
_LID = f"(?:(?:gnd|grate)?rim|rimgrate|lid|grate|{_TOP})"
_RIM = f"(?:{_LID}{_LEVEL}?|(?:cover|cov|top){_LEVEL}|{_LEVEL}rim|cl)"
_GROUND = f"(?:(?:ground(?:surface)?|gnd|surface){_LEVEL}?|{_LEVEL}ground|gl)"
_TAILWATER = f"{_LEVEL}?(?:userdefined|fixed|design)?(?:tailwater|tw|stage){_LEVEL}?"
_WATER = f"(?:(?:hgl|hydraulicgrade(?:line)?|ws|wse|watersurface){_LEVEL}?|water{_LEVEL})"
_PIPE = "(?:pipe|main|conduit|line|link|sewer)"
_FLOW = "(?:flow(?:rate)?q?|q|discharge)"
_TOTAL = "(?:cumulative|cum|accumulated|total)"
_YEARS = "(?:2|5|10|25|50|100)"
STORM_FLOW = f"q{_YEARS}(?:yr|year)?|{_YEARS}(?:yr|year)(?:peak)?{_FLOW}"
_JUNCTION_K = "(?:j|junction|junct|structure|manhole|mh)(?:loss(?:coefficient|coeff?)k?|(?:loss)?k)"
_ASSET = "facilityid|assetid|label|compkey|unitid"


def _at(end: str, what: str) -> str:
    return f"{_PIPE}?{end}{_NODE}?{what}|{_PIPE}?{what}(?:at)?{end}(?:end)?|{_NODE}{what}{end}"


def _end(end: str) -> list[str]:
    return [f"{end}{_NODE}{_ID}?|{_NODE}{_ID}?{end}", f"{end}(?:{_ID}|end)?"]


# A pipe may name the one below it, as Hydraflow's do, and a manhole the one that it drains to.
NEXT_LINE = f"(?:dnstm|dnstrm|dns|downstream|ds|dn|to|next)(?:ln|line|pipe){_ID}?"
_DRAINS_TO = (
    f"(?:(?:drain|flow|discharge|connect|outlet|goe)(?:s|ed|ing)?(?:in)?to|next){_NODE}?{_ID}?"
)
# The fields that add up down a line, so that a column may hold a running total.
ADDED = ("flow", "average_flow", "edu", "dwelling_units", "area", "population", "infiltration")
# An area on the row of a pipe or a node is a load's only beside one of these.
BY_AREA = frozenset({"land_use", "runoff_coefficient", "population", "total_population"})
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
    "area": ["(?:tributary|trib|drain(?:age)?|catchment)areaa?|acres|acreage", "area"],
    "runoff_coefficient": ["runoff(?:coefficient|coeff?|c)c?|rationalc|cfactor|cvalue", "c"],
    "inlet_time": ["inlettime|(?:tc|timeofconc(?:entration)?)inlet", "timeofconc(?:entration)?|tc"],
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
        "rim_up": [_at(_UP, f"(?:{_RIM}|tc)") + f"|inlet{_RIM}", _at(_UP, _GROUND)],
        "rim_down": [_at(_DOWN, f"(?:{_RIM}|tc)"), _at(_DOWN, _GROUND)],
        "diameter": [
            f"{_PIPE}?(?:inner|inside|internal|nominal)?(?:diameter|diam|dia)(?:orheight|orrise|basewidth)?",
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
            "(?:mann(?:ings?)?|rough(?:ness)?)(?:coefficient|coeff?|no|number)?n?|nfactor",
        ],
        "material": [f"{_PIPE}?(?:material|matl|mat)"],
        "shape": [f"{_PIPE}?shape(?:name)?|sectiontype|crosssection(?:shape)?"],
        "barrels": ["(?:numberof|noof|no)?barrels|(?:numberof|noof|no)(?:pipes|cells)"],
        "flow": [
            f"{_TOTAL}(?:design|peak)?{_FLOW}|{_FLOW}{_TOTAL}|{_TOTAL}runoffq?",
            f"(?:design|peak){_FLOW}|pdwf|qpeak|qdesign",
            _FLOW,
            STORM_FLOW,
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
        "junction_k": [_JUNCTION_K],
        **_LOADS,
        **{name: patterns for name, patterns in _TOTALS.items() if name != "total_flow"},
        **_STATE,
    },
    "nodes": {
        "id": [f"{_NODE}{_ID}?|id|name|{_ASSET}", _ID, "objectid|fid"],
        "rim": [f"(?:{_NODE}|inlet)?{_RIM}", f"{_NODE}?{_GROUND}", _LEVEL],
        # Esri's INVERT is a depth, and its INVERTELEV the level.
        "invert": [f"{_NODE}?(?:invert|inv){_LEVEL}", f"{_NODE}?{_INVERT}"],
        "invert_in": [_at("(?:in|inlet)", _INVERT)],
        "invert_out": [_at("(?:out|outlet)", _INVERT)],
        "diameter": [f"{_NODE}?(?:inner|inside)?(?:diameter|diam|dia)"],
        "kind": ["kind", f"{_NODE}?type"],
        "tailwater": [_TAILWATER],
        "water_level": [f"(?:max(?:imum)?|starting)?{_WATER}"],
        "junction_k": [f"{_JUNCTION_K}|(?:head)?loss(?:coefficient|coeff?)(?:k|standard)?"],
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
