"""Changing the content of a site file by its elements' names, as a ruleset's cases do."""

from collections.abc import Mapping
from copy import copy
from typing import Any

from checker.model import Site
from checker.model.imports import Imports
from checker.readers.draft import CONDUITS, SECTIONS, Draft, Entry, noun_of, text_of
from checker_common.problems import suggest

_SITE_KEYS = (*Site.model_fields, *Imports.model_fields, "submitted")


def copied(value: Any) -> Any:
    """A copy that keeps its lines, and in which no two places share a YAML alias's value."""
    if not isinstance(value, dict | list):
        return value
    clone: Any = copy(value)
    for key in value if isinstance(value, dict) else range(len(value)):
        clone[key] = copied(value[key])
    return clone


def apply_change(site: Entry, change: Mapping[str, Any]) -> None:
    """Each key names an element or one of the site's own keys, and may go on to a field.

    Mappings are merged, a list is replaced, and null removes a field or a whole element.

    >>> site = {"pipes": [{"id": "P1", "from": "A", "to": "B", "n": "0.013"}]}
    >>> apply_change(site, {"P1": {"n": None}, "B.rim": "104"})
    >>> site
    {'pipes': [{'id': 'P1', 'from': 'A', 'to': 'B'}], 'nodes': [{'id': 'B', 'rim': '104'}]}
    """
    for path, value in change.items():
        steps = path.split(".")
        for cut in range(len(steps), 0, -1):  # an id may itself hold a point
            if found := _element(site, ".".join(steps[:cut])):
                section, entry = found
                if steps[cut:] or value is not None:
                    _set(entry, steps[cut:], value, path)
                else:
                    site[section] = [item for item in site[section] if item is not entry]
                break
        else:
            if steps[0] not in _SITE_KEYS:
                hint = suggest(steps[0], [name for name, _, _ in _names(site)])
                raise ValueError(f"The site has no '{steps[0]}' to change. {hint}".strip())
            _set(site, steps, value, path)


def _names(site: Entry) -> list[tuple[str, str, Entry]]:
    """Each element under each of its names. A load goes by its name, or as `load NODE`."""
    names = []
    for section in SECTIONS:
        for entry in Draft("", site).entries(section):
            own = text_of(entry, "name" if section == "loads" else "id")
            qualified = text_of(entry, "node") if section == "loads" else own
            if qualified:
                names.append((f"{noun_of(section)} {qualified}", section, entry))
            if own:
                names.append((own, section, entry))
    return names


def _element(site: Entry, name: str) -> tuple[str, Entry] | None:
    """The element of this name and its section. A node that is not listed is added."""
    found = [(section, entry) for known, section, entry in _names(site) if known == name]
    if len(found) > 1:
        raise ValueError(
            f"Several elements go by '{name}'. Put the kind first, as in 'pipe 1', or give a load"
            " a 'name'."
        )
    if found:
        return found[0]
    conduits = Draft("", site).entries(*CONDUITS)
    id_ = name.removeprefix("node ")
    if any(id_ == text_of(item, key) for item in conduits for key in ("from", "to")):
        site["nodes"] = [*(site.get("nodes") or []), {"id": id_}]
        return "nodes", site["nodes"][-1]
    return None


def _set(holder: Any, steps: list[str], value: Any, path: str) -> None:
    if not steps:
        if not isinstance(value, dict):
            raise ValueError(f"Say which field of {path} changes, as in '{path}: {{field: 1}}'.")
        for field, item in value.items():
            _set(holder, [field], item, path)
        return
    key: Any = steps[0]
    if isinstance(holder, list) and key.isdecimal() and 1 <= int(key) <= len(holder):
        key = int(key) - 1
        current = holder[key]
    elif isinstance(holder, dict):
        current = holder.get(key)
    else:
        raise ValueError(f"In '{path}', there is no '{key}'. A list's entries count from 1.")
    if steps[1:] or (isinstance(value, dict) and isinstance(current, dict)):
        if current is None:
            current = holder[key] = {}
        _set(current, steps[1:], value, path)
    elif value is not None:
        holder[key] = copied(value)
    elif current is None:
        raise ValueError(f"In '{path}', there is no '{key}' to remove.")
    else:
        del holder[key]
