"""The site file."""

from pathlib import Path
from typing import Any

from pydantic import ValidationError

from checker.model import Site
from checker.model.fields import LOCATION_KEY, keyword
from checker.model.references import Outline, check_references
from criteria.problems import InputError, Problem
from criteria.validation import Steps, problems_in
from criteria.yamlfile import Block, line_at, read_yaml

_ID_KEYS = frozenset({"id", "from", "to", "node", "element"})
_SECTIONS = {
    "nodes": "node",
    "pipes": "pipe",
    "channels": "channel",
    "subareas": "subarea",
    "levees": "levee",
    "loads": "load",
    "waivers": "waiver",
}
_STATED = {"system": "sanitary or storm", "units": "us or si"}


def read_site_yaml(path: Path, system: str | None, units: str | None) -> Site:
    name = str(path)
    tree = read_yaml(path, name, verbatim=_ID_KEYS)
    problems = _settle(tree, name, {"system": system, "units": units})
    tree[LOCATION_KEY] = name
    if tree.get("simulation", {}) is None:
        tree["simulation"] = {}  # the key alone asks for one
    for section in _SECTIONS:
        for entry in _entries(tree, section):
            entry[LOCATION_KEY] = f"{name}:{entry.line}"
    try:
        site = Site.model_validate(tree)
    except ValidationError as error:
        problems += problems_in(error, Site, tree, name, lambda steps: _element_at(tree, steps))
        if _entries(tree, "pipes") or _entries(tree, "channels"):
            problems += check_references(_outline(tree, name))
        raise InputError(*problems) from None
    except InputError as error:
        raise InputError(*problems, *error.problems) from None
    if problems:
        raise InputError(*problems)
    return site


def _settle(tree: Block, name: str, options: dict[str, str | None]) -> list[Problem]:
    """Fills in `system` and `units` from the options, and reports what is absent or at odds."""
    problems = []
    for key, option in options.items():
        stated, location = tree.get(key), f"{name}:{line_at(tree, [key])}"
        if stated is None and option is None:
            mend = f"Add '{key}:' with {_STATED[key]}, or give --{key}."
            problems.append(Problem(f"The file does not state its {key}.", mend, location))
            # A stand-in lets the rest of the file be checked; the problem still stops the run.
            tree[key] = "us" if key == "units" else _likely_system(tree)
        elif stated is None:
            tree[key] = option
        elif option is not None and keyword(option) != keyword(stated):
            message = f"The file says '{key}: {stated}', but --{key} says {option}."
            problems.append(Problem(message, f"Leave --{key} out, or edit the file.", location))
    return problems


def _likely_system(tree: Block) -> str:
    sewage = {"average_flow", "land_use", "edu"}
    return "sanitary" if any(sewage & load.keys() for load in _entries(tree, "loads")) else "storm"


def _entries(tree: Block, section: str) -> list[Block]:
    entries = tree.get(section)
    return (
        [item for item in entries if isinstance(item, Block)] if isinstance(entries, list) else []
    )


def _text(entry: Any, key: str) -> str:
    value = entry.get(key) if isinstance(entry, dict) else None
    return value.strip() if isinstance(value, str) else ""


def _element_at(tree: Block, steps: Steps) -> str:
    if len(steps) < 2 or steps[0] not in _SECTIONS or not isinstance(steps[1], int):
        return ""
    entry, kind = tree[str(steps[0])][steps[1]], _SECTIONS[str(steps[0])]
    node = _text(entry, "node")
    return f"load at {node}" if kind == "load" and node else f"{kind} {_text(entry, 'id')}".strip()


def _outline(tree: Block, name: str) -> Outline:
    return Outline(
        name,
        [(_text(node, "id"), node[LOCATION_KEY]) for node in _entries(tree, "nodes")],
        [
            (
                section[:-1],
                _text(item, "id"),
                _text(item, "from"),
                _text(item, "to"),
                item[LOCATION_KEY],
            )
            for section in ("pipes", "channels")
            for item in _entries(tree, section)
        ],
        [(_text(load, "node"), load[LOCATION_KEY]) for load in _entries(tree, "loads")],
    )
