"""What a check lacked that can be typed on the page: parameters, and values of single fields."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from checker.flows.routing import NO_LOAD
from checker.model.fields import Convention
from checker.model.surfaces import Surface
from checker.readers.book.slots import Slot, slots
from checker.result import Result
from checker.run.rulesets import for_site, load_all
from checker.window.answers import Answers
from criteria.ruleset import Ruleset

_SECTIONS = {"pipe": "pipes", "node": "nodes", "channel": "channels"}
# No one value could be right for every element, so none is offered.
_EACH_ITS_OWN = ("rim", "invert", "invert_up", "invert_down", "length", "slope", "flow", "x", "y")
_SIZES = ("diameter", "width", "height")
_FIELD = re.compile(r"([a-z_]+)(?: \((.*?)\).*)?")
_MOST = 200
_YES_NO = ("yes", "no")
_TYPED = ("number", "count", "text", "choice", "flag")


def rulesets_of(result: Result, references: Sequence[str]) -> list[Ruleset]:
    return for_site(result.site, load_all(references, []) or None, [])


def parameters(result: Result, rulesets: Sequence[Ruleset]) -> list[dict[str, Any]]:
    declared = {item.full_name: item for rules in rulesets for item in rules.parameters.values()}
    names = [item.name for item in declared.values()]
    lacked = {reason for item in result.not_checked for reason in item.missing.split("; ")}
    given = result.site.parameters
    return [
        {
            "name": item.name if names.count(item.name) == 1 else item.full_name,
            "meaning": _plain(item.meaning),
            "unit": item.type.unit,
            "choices": _YES_NO if item.type.kind == "flag" else item.type.choices,
            "default": item.default,
            "value": given.get(item.given_as(given) or ""),
            "needed": f"the parameter {item.name}" in lacked,
        }
        for item in declared.values()
    ]


def loads(result: Result, answers: Answers) -> list[dict[str, Any]]:
    """Still offered once some are typed, since one load at a line's head is seldom the only one."""
    site = result.site
    typed = any(item.section == "loads" for item in answers.values)
    if not (typed or any(NO_LOAD in item.missing for item in result.not_checked)):
        return []
    loaded = {item.node for item in site.loads}
    ids = list(dict.fromkeys(x.from_node for x in site.conduits if x.from_node not in loaded))
    slot = slots("loads")["flow" if site.system == "storm" else "average_flow"]
    meaning = "Type the flow that enters at each structure. Leave it blank where none does."
    return [_asked(result, "loads", slot, ids) | {"meaning": meaning}] if ids else []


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
            if section and slots(section)[name].form in _TYPED:
                ids = asked.setdefault((section, name), set())
                if whose or section != own or ids is None:
                    asked[section, name] = None  # it is a neighbour's, so any may be the one
                else:
                    ids.update(item.elements)
    found = []
    for (section, name), among in asked.items():
        lacking = [x.id for x in getattr(site, section) if _lacks(x, name)]
        if lacking := [id_ for id_ in lacking if among is None or id_ in among] or lacking:
            found.append(_asked(result, section, slots(section)[name], lacking))
    return found


def own_fields(result: Result, rulesets: Sequence[Ruleset]) -> list[dict[str, Any]]:
    """The fields that an agency declares, which an element holds among its extra values."""
    declared = {f"extra.{x.name}": x for rules in rulesets for x in rules.fields.values()}
    asked: dict[tuple[str, str], dict[str, None]] = {}
    for item in result.not_checked:
        if section := _SECTIONS.get(item.kind):
            for path in (x for x in item.missing.split("; ") if x in declared):
                if {item.kind, "conduit"} & {*declared[path].subjects}:
                    asked.setdefault((section, path), {}).update(dict.fromkeys(item.elements))
    found = []
    for (section, path), ids in asked.items():
        field = declared[path]
        label, unit = field.name.replace("_", " ").capitalize(), field.type.unit
        found.append(
            {
                "section": section,
                "field": path,
                "label": f"{label} ({unit})" if unit else label,
                "unit": unit,
                "meaning": _plain(field.meaning),
                "choices": _YES_NO if field.type.kind == "flag" else field.type.choices,
                "count": len(ids),
                "ids": list(ids)[:_MOST],
                "shared": len(ids) > 1 and not unit,
            }
        )
    return found


def _plain(meaning: str) -> str:
    return " ".join(meaning.replace("`", "'").split())


def surfaces(result: Result) -> list[str]:
    """Those to choose among, where the design's file holds several."""
    surface = result.site.surface
    if not (isinstance(surface, Surface) and surface.file) or result.site.origin.terrain:
        return []
    from checker.readers.landxml_surfaces import Surfaces

    return [mesh.name for mesh in Surfaces(Path(surface.file), None).meshes if mesh.has_faces]


def _lacks(element: object, name: str) -> bool:
    """A round pipe does not lack a height, nor a box a diameter."""
    shape = getattr(element, "shape", None)
    if shape and name in _SIZES and (shape == "circle") != (name == "diameter"):
        return False
    return getattr(element, name, "") is None


def _asked(result: Result, section: str, slot: Slot, ids: list[str]) -> dict[str, Any]:
    convention = Convention(result.site.units == "si", result.site.system == "sanitary")
    return {
        "section": section,
        "field": slot.path,
        "label": slot.heading(convention),
        "meaning": "" if slot.meaning == f"{slot.label}." else slot.meaning.replace("`", ""),
        "choices": _YES_NO if slot.form == "flag" else slot.choices,
        "count": len(ids),
        "ids": ids[:_MOST],
        "shared": section != "loads"
        and slot.form != "flag"
        and slot.path not in (*_EACH_ITS_OWN, *_SIZES[1:]),
    }
