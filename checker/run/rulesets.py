"""Loading the rulesets that a run asks for."""

from collections.abc import Hashable, Sequence
from functools import lru_cache
from os import PathLike, fspath
from pathlib import Path

from checker.facts import VOCABULARY
from checker.model import Site
from checker.resources import LIBRARY
from checker_common.problems import Problem, collecting
from criteria.loader import load_ruleset
from criteria.released import Standing
from criteria.ruleset import Ruleset

Reference = str | PathLike[str]


def load(reference: Reference, folder: Path = Path(), location: str = "") -> Ruleset:
    """A built-in ruleset by its id, or any other by its path from `folder`."""
    return _in_file(LIBRARY.locate(fspath(reference), folder, location))


def _in_file(path: Path, to_run: bool = False) -> Ruleset:
    """A program that checks many sites loads each built-in ruleset once, while it is unchanged.

    The tests prove those sound, so one that is only `to_run` is not compiled whole.
    """
    if path.parent != LIBRARY.folder:
        return load_ruleset(path, VOCABULARY, LIBRARY)
    return _built_in(path, to_run, LIBRARY.version())


@lru_cache(maxsize=32)
def _built_in(path: Path, sound: bool, _version: Hashable) -> Ruleset:
    return load_ruleset(path, VOCABULARY, LIBRARY, sound=sound)


def built_in() -> list[Ruleset]:
    return [load(path) for path in LIBRARY.paths.values()]


def load_all(
    references: Sequence[Reference], problems: list[Problem], site: Site | None = None
) -> list[Ruleset]:
    """Some rulesets, named by the command or by a `site`. Their faults are added to `problems`."""
    location = site.location if site else ""
    loaded = []
    for reference in references:
        with collecting(problems):
            path = LIBRARY.locate(fspath(reference), Path(location).parent, location)
            loaded.append((reference, path, _in_file(path, to_run=True)))
    claims = [claim for _, _, ruleset in loaded for claim in ruleset.claims]
    reserved = {name for name, standing in claims if standing == Standing.USER}
    rulesets: dict[str, Ruleset] = {}
    for reference, path, ruleset in loaded:
        # A later built-in id, parameter or rule leaves its name to a user's in the same run.
        if any(standing.later and name in reserved for name, standing in ruleset.claims):
            ruleset = load_ruleset(path, VOCABULARY, LIBRARY, reserved)
        first = rulesets.setdefault(ruleset.id, ruleset)
        if first is not ruleset and _files(first) != _files(ruleset):
            message = f"Two rulesets have the id '{ruleset.id}'."
            problems.append(Problem(message, "Give each its own.", fspath(reference)))
    return list(rulesets.values())


def for_site(site: Site, asked: list[Ruleset] | None, problems: list[Problem]) -> list[Ruleset]:
    """Those that were asked for, or else the site's own, or else the base; they must suit it."""
    rulesets = load_all(site.ruleset or [LIBRARY.base], problems, site) if asked is None else asked
    for ruleset in rulesets:
        if ruleset.system not in (None, site.system):
            message = (
                f"This is a {site.system} site, but {ruleset.id} is for {ruleset.system} ones."
            )
            hint = (
                "Choose another ruleset ('check-design rulesets' lists them), or correct 'system'."
            )
            problems.append(Problem(message, hint, site.location))
    return rulesets


def _files(ruleset: Ruleset) -> list[str]:
    return [LIBRARY.real_path(path) for path in ruleset.files]
