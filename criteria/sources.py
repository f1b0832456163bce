"""Finding a ruleset's files: the ones it includes and the ones it extends."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple, TypeVar

from pydantic import ValidationError

from checker_common.problems import InputError, Problem, suggest
from checker_common.validation import Steps, problems_in
from checker_common.yamlfile import Block, line_at, read_yaml
from criteria.schema import Chapter, RulesetFile

MAX_RULESETS = 20
MAX_INCLUDES = 100
CASES_SUFFIX = ".cases.yaml"

_Model = TypeVar("_Model", bound=Chapter)
_ELEMENTS = {"tables": "table", "parameters": "parameter", "methods": "method"}


class Library(NamedTuple):
    """The built-in rulesets. Every ruleset extends `base` unless it says otherwise."""

    folder: Path
    base: str

    @property
    def paths(self) -> Mapping[str, Path]:
        files = (
            path for path in self.folder.glob("*.yaml") if not path.name.endswith(CASES_SUFFIX)
        )
        return {path.stem: path for path in sorted(files, key=lambda path: path.stem)}

    def locate(self, reference: str, folder: Path, location: str = "") -> Path:
        """The file that a built-in id, or a path from `folder`, stands for."""
        built_in = self.paths
        if (name := reference.strip().lower()) in built_in:
            return built_in[name]
        path = folder / reference.replace("\\", "/")
        try:
            if path.is_file():
                return path
        except OSError:
            pass  # a name that the system refuses is no file either
        mend = suggest(reference, built_in) + " A ruleset of your own is named by its file's path."
        raise InputError(Problem(f"There is no ruleset '{reference}'.", mend.strip(), location))


class Source(NamedTuple):
    """One file of the ruleset `owner`."""

    owner: str
    path: Path
    tree: Block
    content: Chapter

    def at(self, *steps: str | int) -> str:
        return f"{self.path}:{line_at(self.tree, steps)}"


def gather(path: Path, library: Library) -> list[Source]:
    """Every file behind a ruleset: its ancestors first, each followed by its chapters."""
    sources: list[Source] = []
    _gather(path, library, sources, [])
    return sources


def _gather(path: Path, library: Library, sources: list[Source], chain: list[Path]) -> None:
    resolved = path.resolve()
    if any(source.path.resolve() == resolved for source in sources):
        return
    tree, head = _read(path, RulesetFile)
    main = Source(head.id, path, tree, head)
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
        _gather(parent_path, library, sources, [*chain, resolved])
    built_in = library.paths.get(head.id, path).resolve()
    if built_in != resolved or any(source.owner == head.id for source in sources):
        message = f"The id '{head.id}' belongs to another ruleset."
        raise InputError(Problem(message, "Give this one an id of its own.", main.at("id")))
    sources += [main, *_chapters(main, head.include)]


def _chapters(main: Source, names: list[str]) -> list[Source]:
    if len(names) > MAX_INCLUDES:
        message = f"A ruleset may include at most {MAX_INCLUDES} files."
        raise InputError(Problem(message, "Merge some of them.", main.at("include")))
    chapters = []
    problems: list[Problem] = []
    for name in names:
        path = main.path.parent / name.replace("\\", "/")
        try:
            chapters.append(Source(main.owner, path, *_read(path, Chapter)))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return chapters


def _read(path: Path, model: type[_Model]) -> tuple[Block, _Model]:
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
