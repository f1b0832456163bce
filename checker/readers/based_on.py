"""A site file that adds to another site file or job workbook, which stays as it is."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from checker.model.fields import keyword
from checker.readers import overlay
from checker.readers.draft import CONDUITS, SECTIONS, Draft, Hints, text_of
from checker.readers.storm_files import read_storm_files
from checker_common.problems import InputError, Problem
from checker_common.yamlfile import line_at
from criteria.schema import as_list

KEY = "based_on"
MAX_FILES = 20  # in one chain
_REPLACED = ("ruleset", "surface", "simulation")
_ADDED = (*SECTIONS, "storms")
_CHOICES = {"system": ("sanitary", "storm"), "units": ("us", "si")}
_KEYS = (KEY, "format", *_CHOICES, "columns", "defaults", "parameters", *_REPLACED, *_ADDED)


def revised(top: Draft, hints: Hints, read: Callable[[Path, Hints], Draft]) -> Draft:
    """The draft that `read` makes of the file that `top` names, with the additions of `top`."""
    tree, folder = top.data, Path(top.name).parent
    for key in (key for key in tree if key not in _KEYS):
        message, hint = f"'{key}' cannot go with '{KEY}'.", "Put it in the other file."
        top.problems.append(Problem(message, hint, f"{top.name}:{line_at(tree, [key])}"))
    imports = overlay.imports_of(top)
    assert imports
    said = {key: keyword(tree[key]) for key in _CHOICES if tree.get(key) is not None}
    for key in (key for key in said if said[key] not in _CHOICES[key]):
        hint, location = f"Use {' or '.join(_CHOICES[key])}.", f"{top.name}:{line_at(tree, [key])}"
        raise InputError(Problem(f"'{tree[key]}' cannot be the {key}.", hint, location))
    hints = hints._replace(columns=imports.columns | dict(hints.columns), **said)
    base = read(folder / str(imports.based_on).replace("\\", "/"), hints)

    read_storm_files(top, folder)
    _list_nodes(base, top)
    changed = [overlay.lay_over(top, base, sections) for sections in (CONDUITS, ("nodes",))]
    if any(changed) or top.entries("loads"):
        base.swmm_model = None
    for key in _ADDED:
        _add(base, key, tree.get(key))
    for key in (key for key in _REPLACED if tree.get(key) is not None):
        base.data[key] = _with_full_paths(key, tree[key], folder)
    if (own := tree.get("parameters")) is not None:
        base.data["parameters"] = _with_parameters(base.data.get("parameters"), own)
    overlay.fill_defaults(base, imports, top)
    base.inputs += top.inputs
    base.notes += top.notes
    base.problems += top.problems
    base.places |= top.places
    base.typed |= top.typed
    base.overridden |= top.overridden
    return base


def require_an_end(path: Path, above: tuple[Path, ...]) -> None:
    """The chain of files from those `above` to this one is no circle, and not too long."""
    if len(above) >= MAX_FILES:
        message = f"More than {MAX_FILES} files are based on one another."
        raise InputError(Problem(message, "Merge some, as 'convert' does.", str(above[0])))
    if path.resolve() in (item.resolve() for item in above):
        message = "This file is based on itself."
        raise InputError(Problem(message, f"Name another file under '{KEY}'.", str(path)))


def _list_nodes(base: Draft, top: Draft) -> None:
    """A site that lists no nodes has a manhole at each end, and these can be added to as well."""
    if top.entries("nodes") and not base.entries("nodes"):
        ends = (text_of(item, key) for item in base.entries(*CONDUITS) for key in ("from", "to"))
        base.data["nodes"] = []
        for id_ in dict.fromkeys(ends):
            base.add("nodes", {"id": id_}, base.name)


def _add(base: Draft, key: str, added: Any) -> None:
    own = base.data.get(key)
    if isinstance(own, list) and isinstance(added, list):
        own += added
    elif own and isinstance(own, list) and added is not None:
        message = f"This file lists {key}, and so they cannot be '{added}'."
        base.problems.append(Problem(message, "Remove one or the other.", base.name))
    elif added:
        base.data[key] = added


def _with_parameters(below: Any, above: Any) -> Any:
    """`emwd.community` outranks `community`, so either one above must displace both below."""
    if not (isinstance(below, dict) and isinstance(above, dict)):
        return above
    return {name: x for name, x in below.items() if name.rpartition(".")[2] not in above} | above


def _with_full_paths(key: str, value: Any, folder: Path) -> Any:
    """The other file's folder is where its paths start from, so these must not depend on it."""

    def full(name: Any) -> Any:
        path = folder / str(name).replace("\\", "/")
        return str(path.absolute()) if os.path.isfile(path) else name

    if key == "ruleset":
        return list(map(full, as_list(value)))
    if isinstance(value, dict):
        return {name: full(item) if name == "file" else item for name, item in value.items()}
    return full(value)
