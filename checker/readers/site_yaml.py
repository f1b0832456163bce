"""The site file."""

from pathlib import Path

from checker.model import Site
from checker.model.fields import LOCATION_KEY, keyword
from checker.readers import overlay
from checker.readers.draft import ID_KEYS, SECTIONS, Draft, Hints
from checker.readers.exports import Export, is_site_file, read_exports
from checker.readers.inference import note_steep_ratios
from checker_common.problems import WHICH_SYSTEM, WHICH_UNITS, Problem
from checker_common.yamlfile import Block, line_at, read_yaml

_STATED = {"system": "sanitary or storm", "units": "us or si"}


def read_site_yaml(path: Path, hints: Hints) -> Site:
    draft = _read(path, hints)
    tree = draft.data
    draft.take_surface(hints)
    for key, choices in _STATED.items():
        if tree.get(key) is None:
            message = f"The file does not state its {key}."
            hint = f"Add '{key}:' with {choices}, or give --{key}."
            asked = WHICH_UNITS if key == "units" else WHICH_SYSTEM
            location = f"{draft.name}:{line_at(tree, [])}"
            draft.problems.append(Problem(message, hint, location, question=asked))
            # A stand-in lets the rest of the file be checked; the problem still stops the run.
            tree[key] = "us" if key == "units" else _likely_system(draft)
    return draft.site()


def _read(path: Path, hints: Hints, above: tuple[Path, ...] = ()) -> Draft:
    """`above` holds the files that are based on this one."""
    draft = Draft(str(path), inputs=[path])
    draft.data = tree = read_yaml(path, draft.name, ID_KEYS, draft.notes)
    if tree.get("simulation", {}) is None:
        tree["simulation"] = {}  # the key alone asks for one
    for entry in draft.entries(*SECTIONS):
        if isinstance(entry, Block):
            entry[LOCATION_KEY] = f"{draft.name}:{entry.line}"
    note_steep_ratios(draft)
    for key in _STATED:
        _take_option(draft, key, getattr(hints, key))
    if tree.get("based_on") is None:
        overlay.apply(draft, path.parent, hints)
        return draft
    from checker.readers import based_on

    def base(other: Path, hints: Hints) -> Draft:
        is_site = is_site_file(other)  # this refuses a name that no file can have
        based_on.require_an_end(other, (*above, path))
        if is_site:
            return _read(other, hints, (*above, path))
        return read_exports([Export(other)], hints)

    return based_on.revised(draft, hints, base)


def _take_option(draft: Draft, key: str, option: str | None) -> None:
    stated = draft.data.get(key)
    if stated is None:
        draft.data[key] = option
    elif option is not None and keyword(option) != keyword(stated):
        message = f"The file says '{key}: {stated}', but --{key} says {option}."
        location = f"{draft.name}:{line_at(draft.data, [key])}"
        draft.problems.append(Problem(message, f"Leave --{key} out, or edit the file.", location))


def _likely_system(draft: Draft) -> str:
    sewage = {"average_flow", "land_use", "edu", "population", "infiltration"}
    return "sanitary" if any(sewage & load.keys() for load in draft.entries("loads")) else "storm"
