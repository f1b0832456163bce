"""What facts and fields are called in a sentence."""

import re

_NOUNS = {
    "n": "Manning's n",
    "given_n": "given Manning's n",
    "x": "easting",
    "y": "northing",
    "hazen_williams_c": "Hazen-Williams C",
    "depth_ratio": "depth ratio d/D",
    "headwater_ratio": "headwater ratio HW/D",
    "full_flow": "capacity flowing full",
    "max_flow": "greatest free-surface flow",
    "full_velocity": "velocity over the full area",
    "full_flow_velocity": "velocity flowing full",
    "effective_area": "sum of C \u00d7 A",
    "governing_time": "storm duration",
    "governing_intensity": "rainfall intensity",
    "added_infiltration": "infiltration",
    "rational_area": "area drained",
    "rim": "rim elevation",
    "wall": "wall thickness",
    "manholes": "number of manholes along it",
    "vertical": "vertical separation",
    "horizontal": "horizontal separation",
    "basin_b": "basin's inside dimension",
    "basin_opening": "basin's opening length",
    "gutter_n": "gutter's Manning's n",
    "opening_grate": "grate type",
    "entrance_k": "entrance loss coefficient",
    "junction_k": "junction loss coefficient",
    "wet_well_pump_on": "pump-on level",
    "wet_well_pump_off": "pump-off level",
    "wet_well_overflow": "overflow level",
    "basin_heavy_traffic": "heavy traffic",
    "basin_heavy_trucks": "heavy trucks",
    "reynolds": "Reynolds number",
}
_WORDS = {"max": "greatest", "min": "least", "froude": "Froude number"}
_INITIALS = re.compile(r"\b(hgl|egl|edu|scs|idf|d15|d50|d85)\b")


def noun(name: str) -> str:
    """
    >>> [noun(name) for name in ("invert_up", "hgl_down", "max_cover", "gutter.n", "rock.d50")]
    ['upstream invert', 'downstream HGL', 'greatest cover', "gutter's Manning's n", 'rock D50']
    """
    name = name.replace(".", "_")
    if name in _NOUNS:
        return _NOUNS[name]
    words = [_WORDS.get(word, word) for word in name.split("_")]
    if len(words) == 2 and words[1] in ("up", "down"):
        words = [f"{words[1]}stream", words[0]]
    return _INITIALS.sub(lambda found: found[0].upper(), " ".join(words))
