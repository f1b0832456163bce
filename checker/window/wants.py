"""What a check lacked that can be typed on the page: parameters, and values of single fields."""

import re
from collections.abc import Sequence
from typing import Any

from checker.model.fields import Convention
from checker.readers.book.slots import slots
from checker.result import Result
from checker.run.rulesets import for_site, load_all

_SECTIONS = {"pipe": "pipes", "node": "nodes", "channel": "channels"}
# No one value could be right for every element, so none is offered.
_EACH_ITS_OWN = ("rim", "invert", "invert_up", "invert_down", "length", "slope", "flow", "x", "y")
_FIELD = re.compile(r"([a-z_]+)(?: \((.*?)\).*)?")
_MOST = 200


def parameters(result: Result, references: Sequence[str]) -> list[dict[str, Any]]:
    rulesets = for_site(result.site, load_all(references, []) or None, [])
    declared = {item.full_name: item for rules in rulesets for item in rules.parameters.values()}
    names = [item.name for item in declared.values()]
    lacked = {reason for item in result.not_checked for reason in item.missing.split("; ")}
    given = result.site.parameters
    return [
        {
            "name": item.name if names.count(item.name) == 1 else item.full_name,
            "meaning": " ".join(item.meaning.split()),
            "unit": item.type.unit,
            "choices": ("yes", "no") if item.type.kind == "flag" else item.type.choices,
            "default": item.default,
            "value": given.get(item.given_as(given) or ""),
            "needed": f"the parameter {item.name}" in lacked,
        }
        for item in declared.values()
    ]


def fields(result: Result) -> list[dict[str, Any]]:
    """Each field that a rule lacked, with the elements that have no value for it."""
    site, asked = result.site, dict[tuple[str, str], set[str] | None]()
    for item in result.not_checked:
        for match in filter(None, map(_FIELD.fullmatch, item.missing.split("; "))):
            name, whose = match[1], match[2] or ""
            own = _SECTIONS.get(item.kind, "")
            order = (
                ["nodes"] if "node" in whose else ["pipes"] if whose else [own, "pipes", "nodes"]
            )
            section = next((x for x in order if x and name in slots(x)), None)
            if section and slots(section)[name].form in ("number", "count", "text", "choice"):
                ids = asked.setdefault((section, name), set())
                if whose or section != own or ids is None:
                    asked[section, name] = None  # it is a neighbour's, so any may be the one
                else:
                    ids.update(item.elements)
    convention = Convention(site.units == "si", site.system == "sanitary")
    found = []
    for (section, name), among in asked.items():
        slot = slots(section)[name]
        lacking = [x.id for x in getattr(site, section) if getattr(x, name, "") is None]
        lacking = [id_ for id_ in lacking if among is None or id_ in among] or lacking
        if lacking:
            found.append(
                {
                    "section": section,
                    "field": name,
                    "label": slot.heading(convention),
                    "meaning": slot.meaning.replace("`", ""),
                    "choices": slot.choices,
                    "count": len(lacking),
                    "ids": lacking[:_MOST],
                    "shared": name not in _EACH_ITS_OWN,
                }
            )
    return found
