"""What each network of a LandXML file carries. An export may give them all one `pipeNetType`."""

import re

from checker.readers.landxml_stream import Tag

_FILLER = re.compile(
    r"\b(?:ex|exist|existing|pr|prop|proposed|new|pipes?|networks?|mains?|lines?|system|sewers?)\b"
)
_NAMES = {
    **dict.fromkeys(("water", "watermain", "waterline", "potablewater", "domesticwater"), "water"),
    **dict.fromkeys(("potable", "watr", "wtr", "wm"), "water"),
    **dict.fromkeys(("sanitary", "san", "wastewater", "sswr"), "sanitary"),
    **dict.fromkeys(("storm", "stormdrain", "stormwater", "stm", "strm"), "storm"),
    **dict.fromkeys(("reclaimed", "reclaimedwater", "recycledwater", "reuse"), "reclaimed"),
    **dict.fromkeys(("gas", "naturalgas"), "gas"),
    **dict.fromkeys(("electric", "electrical"), "electric"),
    **dict.fromkeys(("telecom", "telephone", "fiber", "fiberoptic"), "telecom"),
}
NOT_DRAINS = ("water", "reclaimed", "gas", "electric", "telecom")


def kind_in(name: str) -> str | None:
    """Only a name that says nothing else counts.

    >>> kind_in("EX-Water Main (2)"), kind_in("Sanitary Sewer"), kind_in("Water Street")
    ('water', 'sanitary', None)
    """
    words = re.sub(r"[^a-z]", " ", name.lower())
    return _NAMES.get(_FILLER.sub("", words).replace(" ", ""))


def kinds_of(networks: list[Tag]) -> dict[Tag, str]:
    """Their types, unless those do not tell them apart and their names do.

    Where a name shows that the one type means nothing, a network whose name is silent has none.
    """
    stated = {item: item.get("pipeNetType").lower() for item in networks}
    named = {item: kind_in(item.get("name")) or "" for item in networks}
    types = set(stated.values())
    if len(types) > 1:
        # The schema has no type for most other lines, and a program may call any of them a drain.
        return stated | {
            item: name
            for item, name in named.items()
            if name in NOT_DRAINS or (name and stated[item] in ("", "other"))
        }
    belied = set(named.values()) - types - {""}
    return named if belied and len(set(named.values())) > 1 else stated
