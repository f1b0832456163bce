"""Finding a ruleset's files: the ones it includes and the ones it extends."""

import os
from collections.abc import Container, Hashable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar, cast

from pydantic import ValidationError

from checker_common.problems import InputError, Problem, suggest
from checker_common.validation import Steps, problems_in
from checker_common.yamlfile import Block, line_at, read_yaml
from criteria.released import Claim, Released, Standing, read_released
from criteria.schema import Chapter, RulesetFile

MAX_RULESETS = 20
MAX_INCLUDES = 100
CASES_SUFFIX = ".cases.yaml"
BUILT_IN = "built-in-"  # goes before the id of a built-in ruleset when a user's has that id

_Entry = TypeVar("_Entry")
_Model = TypeVar("_Model", bound=Chapter)
_ELEMENTS = {"tables": "table", "parameters": "parameter", "methods": "method"}


@lru_cache(maxsize=256)
def _real_path(path: Path) -> str:
    return os.path.realpath(path)


def _holds_rules(name: str) -> bool:
    return name.endswith(".yaml") and not name.endswith(CASES_SUFFIX)


@lru_cache(maxsize=8)
def _by_id(folder: Path, names: tuple[str, ...]) -> Mapping[str, Path]:
    ids = sorted(name.removesuffix(".yaml") for name in names if _holds_rules(name))
    return {id_: folder / f"{id_}.yaml" for id_ in ids}


class Library(NamedTuple):
    """The built-in rulesets. Every ruleset extends `base` unless it says otherwise."""

    folder: Path
    base: str

    @property
    def paths(self) -> Mapping[str, Path]:
        names = os.listdir(self.folder) if self.folder.is_dir() else []
        return _by_id(self.folder, tuple(names))

    def version(self) -> Hashable:
        """It changes when any file of the rulesets does."""
        return tuple(
            (name, os.stat(os.path.join(folder, name)).st_mtime_ns)
            for folder, _, names in os.walk(self.folder)
            for name in names
            if _holds_rules(name)
        )

    def real_path(self, path: Path) -> str:
        """The same for any two paths to one file. A built-in file is followed only once."""
        return _real_path(path) if self.holds(path) else os.path.realpath(path)

    def holds(self, path: Path) -> bool:
        return path.parts[: len(self.folder.parts)] == self.folder.parts

    @property
    def released(self) -> Released | None:
        return read_released(self.folder)

    def is_released(self, id_: str) -> bool:
        return id_ in (self.paths if self.released is None else self.released)

    def locate(self, reference: str, folder: Path, location: str = "") -> Path:
        """The file that a built-in id, or a path from `folder`, stands for.

        A user's file comes before a later built-in ruleset of the same name.
        """
        built_in, name = self.paths, reference.strip().lower()
        if name in built_in and self.is_released(name):
            return built_in[name]
        path = folder / reference.replace("\\", "/")
        try:
            if path.is_file():
                return path
        except OSError:
            pass  # a name that the system refuses is no file either
        if found := built_in.get(name.removeprefix(BUILT_IN)):
            return found
        hint = suggest(reference, built_in) + " A ruleset of your own is named by its file's path."
        raise InputError(Problem(f"There is no ruleset '{reference}'.", hint.strip(), location))


class Source(NamedTuple):
    """One file of the ruleset `owner`.

    A built-in ruleset has its id in `built_in`, and in `ancestors` with those that it extends.
    """

    owner: str
    path: Path
    tree: Block
    content: Chapter
    built_in: str = ""
    ancestors: frozenset[str] = frozenset()

    def at(self, *steps: str | int) -> str:
        return f"{self.path}:{line_at(self.tree, steps)}"

    def descends_from(self, other: "Source") -> bool:
        """Whether both are built in, and this one's ruleset is the other's or extends it."""
        return other.built_in in self.ancestors


class Placed(NamedTuple, Generic[_Entry]):
    """An entry, and where it was written."""

    entry: _Entry
    source: Source
    steps: tuple[str | int, ...]
    name: str = ""
    standing: Standing = Standing.USER

    @property
    def section(self) -> str:
        return str(self.steps[0])

    def at(self, *steps: str | int) -> str:
        return self.source.at(*self.steps, *steps)

    def taken(self, name: str, earlier: "Placed[Any]") -> Problem:
        message = f"'{name}' is already defined at {earlier.at()}."
        return Problem(message, "Give this one another name.", self.at())

    def lies_under(self, other: "Placed[Any]") -> bool:
        """A later built-in entry overrides no older one, except in the rulesets that it extends."""
        beside = not self.source.descends_from(other.source)
        return self.standing.later and not other.standing.later and beside


def lay(layers: list[Placed[_Entry]], placed: Placed[_Entry]) -> None:
    """Puts an entry over those that it overrides."""
    above = (at for at, layer in enumerate(layers) if placed.lies_under(layer))
    layers.insert(next(above, len(layers)), placed)


def gather(path: Path, library: Library, reserved: Container[Claim] = ()) -> list[Source]:
    """Every file behind a ruleset: its ancestors first, each followed by its chapters.

    A built-in ruleset gives up an id that a user's has, here or among the `reserved`.
    """
    sources: list[Source] = []
    _gather(path, library, sources, [])
    users = {source.owner for source in sources if not source.built_in}

    def owner(source: Source) -> str:
        id_ = source.owner
        while source.built_in and (id_ in users or ("rulesets", id_) in reserved):
            id_ = BUILT_IN + id_
        return id_

    return [source._replace(owner=owner(source)) for source in sources]


def _gather(path: Path, library: Library, sources: list[Source], chain: list[Path]) -> Source:
    """Adds a ruleset's files to `sources`, and returns its main one."""
    resolved = path.resolve()
    for source in sources:
        if source.path.resolve() == resolved:
            return source
    tree, head = _read(path, RulesetFile, library)
    main = Source(head.id, path, tree, head)
    ancestors = {head.id}
    parents = head.extends
    if parents is None:
        parents = [] if head.id == library.base else [library.base]
    for parent in parents:
        parent_path = library.locate(parent, path.parent, main.at("extends"))
        if parent_path.resolve() in (*chain, resolved):
            message = f"Extending '{parent}' leads back to this ruleset."
            raise InputError(Problem(message, "Remove one of the links.", main.at("extends")))
        if len(chain) + len({source.owner for source in sources}) >= MAX_RULESETS:
            message = f"More than {MAX_RULESETS} rulesets extend one another."
            raise InputError(Problem(message, "Merge some of them.", main.at("extends")))
        ancestors |= _gather(parent_path, library, sources, [*chain, resolved]).ancestors
    if head.id in library.paths and library.paths[head.id].resolve() == resolved:
        main = main._replace(built_in=head.id, ancestors=frozenset(ancestors))
    elif library.is_released(head.id) or any(
        source.owner == head.id and not source.built_in for source in sources
    ):
        message = f"The id '{head.id}' belongs to another ruleset."
        raise InputError(Problem(message, "Give this one an id of its own.", main.at("id")))
    sources += [main, *_chapters(main, head.include, library)]
    return main


def _chapters(main: Source, names: list[str], library: Library) -> list[Source]:
    if len(names) > MAX_INCLUDES:
        message = f"A ruleset may include at most {MAX_INCLUDES} files."
        raise InputError(Problem(message, "Merge some of them.", main.at("include")))
    chapters = []
    problems: list[Problem] = []
    for name in names:
        path = main.path.parent / name.replace("\\", "/")
        try:
            tree, content = _read(path, Chapter, library)
            chapters.append(main._replace(path=path, tree=tree, content=content))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return chapters


def _read(path: Path, model: type[_Model], library: Library) -> tuple[Block, _Model]:
    """Nearly every ruleset extends the base, so a built-in file is kept while it is unchanged."""
    if not (library.holds(path) and path.is_file()):
        return _validated(path, model)
    status = path.stat()
    tree, content = _kept(path, cast(Hashable, model), (status.st_mtime_ns, status.st_size))
    return tree, cast(_Model, content)


@lru_cache(maxsize=128)
def _kept(path: Path, model: type[Chapter], _version: Hashable) -> tuple[Block, Chapter]:
    return _validated(path, model)


def _validated(path: Path, model: type[_Model]) -> tuple[Block, _Model]:
    tree = read_yaml(path, str(path))

    def element_at(steps: Steps) -> str:
        if len(steps) < 2:
            return ""
        if steps[0] == "rules" and isinstance(rule := tree["rules"][steps[1]], dict):
            return f"rule {rule.get('id') or ''}".strip()
        return f"{_ELEMENTS[str(steps[0])]} {steps[1]}" if steps[0] in _ELEMENTS else ""

    try:
        return tree, model.model_validate(tree)
    except ValidationError as error:
        raise InputError(
            *problems_in(error, model, lambda steps: f"{path}:{line_at(tree, steps)}", element_at)
        ) from None
