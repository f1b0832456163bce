"""YAML read as text that remembers its lines.

Scalars stay strings, so `010`, `NO` and `1:30` reach the models as typed. The tree is built from
the parser's events, which is several times faster than `yaml.load` and does not recurse.
"""

import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from checker_common.problems import InputError, Problem
from checker_common.textfile import read_text
from checker_common.yamlrows import Block as Block
from checker_common.yamlrows import lift_rows

MAX_DEPTH = 40
MAX_VALUES = 12_000_000  # as commas and line ends count them
MAX_ALIASED_VALUES = 5_000_000

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = frozenset({"~", "null", "Null", "NULL"})
_NO_KEY = object()
_ODD_SPACES = {0x00A0: " ", 0x202F: " "}


class Items(list[Any]):
    """A list, with its first line and those of its items. An entry that was lifted has its own."""

    __slots__ = ("line", "lines")
    line: int
    lines: dict[Any, int]


def line_at(tree: Any, path: Iterable[str | int]) -> int:
    """The line of the value at `path`, or of the nearest thing around it that exists."""
    line: int = getattr(tree, "line", 1)
    for step in path:
        try:
            child = tree[step]
        except (KeyError, IndexError, TypeError):
            break
        if isinstance(tree, Block):
            line = tree.line + tree.below.get(step, 0)
        elif isinstance(tree, Items):
            line = tree.lines.get(step, getattr(child, "line", tree.line))
        tree = child
    return line


def read_yaml(
    path: Path, name: str, verbatim: Collection[str] = (), notes: list[str] | None = None
) -> Block:
    """The mapping in a YAML file. Under a `verbatim` key, `null` is text like any other."""
    tree = parse_value(read_text(path, name, notes), name, verbatim)
    if tree is None:
        raise InputError(Problem("The file is empty.", "Save your work and try again.", name))
    if not isinstance(tree, Block):
        message = "The file is not YAML made of 'key: value' lines."
        raise InputError(Problem(message, "Check that it is the right file.", f"{name}:1"))
    return tree


def parse_value(text: str, name: str, verbatim: Collection[str] = ()) -> Any:
    """The value in some YAML text."""
    if not text.isascii():
        text = text.translate(_ODD_SPACES)
    if len(text) > MAX_VALUES and text.count(",") + text.count("\n") > MAX_VALUES:
        raise InputError(
            Problem(f"The file has more than {MAX_VALUES:,} values.", "Split it.", name)
        )
    shorter, runs = lift_rows(text)
    if runs:
        # If anything is amiss, the whole text is parsed instead, which says what.
        with suppress(yaml.YAMLError, InputError):
            builder = _Builder(name, verbatim, runs)
            builder.build(shorter)
            if not (builder.problems or runs):
                return builder.documents[0]
    builder = _Builder(name, verbatim, {})
    try:
        builder.build(text)
    except yaml.YAMLError as error:
        builder.problems.append(_syntax_problem(error, text, name))
    if builder.problems:
        raise InputError(*builder.problems)
    return builder.documents[0] if builder.documents else None


class _Builder:
    def __init__(self, name: str, verbatim: Collection[str], runs: dict[str, list[Block]]) -> None:
        self.name = name
        self.runs = runs
        self.verbatim = verbatim
        self.problems: list[Problem] = []
        self.documents = _new(Items, 1)
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.aliased = 0

    def problem(self, line: int, message: str, hint: str) -> Problem:
        return Problem(message, hint, f"{self.name}:{line}")

    def build(self, text: str) -> None:
        next_event = _LOADER(text).get_event
        stack: list[tuple[Any, Any, str | None, int]] = []
        top: Any = self.documents
        key: Any = _NO_KEY
        value: Any
        count = 0
        while (event := next_event()) is not None:
            kind = type(event)
            line = event.start_mark.line + 1
            count += 1
            if kind is yaml.ScalarEvent:
                value = event.value
                if not event.style and (not value or (value in _NULLS and self.nullable(key))):
                    value = None
                if event.anchor:
                    self.anchors[event.anchor] = (value, 1)
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                if len(stack) >= MAX_DEPTH:
                    message = f"The file nests more than {MAX_DEPTH} levels deep."
                    raise InputError(self.problem(line, message, "Look for an unclosed bracket."))
                stack.append((top, key, event.anchor, count + self.aliased))
                top, key = _new(Block if kind is yaml.MappingStartEvent else Items, line), _NO_KEY
                continue
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                value, line = top, top.line
                top, key, anchor, start = stack.pop()
                if type(value) is Block and "<<" in value:
                    self.merge(value)
                if anchor:
                    self.anchors[anchor] = (value, count + self.aliased - start)
            elif kind is yaml.AliasEvent:
                if event.anchor in self.runs and type(top) is Items:
                    count += self.add_run(top, self.runs.pop(event.anchor), line)
                    continue
                value = self.alias(event.anchor, line)
            else:
                continue

            if type(top) is Items:
                top.lines[len(top)] = line
                top.append(value)
            elif key is _NO_KEY:
                key = (
                    value if type(value) is str and value not in top else self.bad_key(value, line)
                )
                if line != top.line:
                    top.below[key] = line - top.line
            else:
                top[key] = value
                key = _NO_KEY
        for index in range(1, len(self.documents)):
            if self.documents[index] is not None:
                message = "A second document starts here."
                line = line_at(self.documents, [index])
                self.problems.append(self.problem(line, message, "Remove the '---' above it."))

    def add_run(self, items: Items, run: list[Block], line: int) -> int:
        """Gives the number of values added."""
        for block in run:
            block.line = line
            line += len(block.below) or 1
        items += run
        return 2 * sum(map(len, run))

    def nullable(self, key: Any) -> bool:
        return key is not _NO_KEY and key not in self.verbatim

    def bad_key(self, key: Any, line: int) -> str:
        if isinstance(key, str):
            self.problems.append(self.problem(line, f"'{key}' is given twice.", "Keep one."))
            return key
        self.problems.append(self.problem(line, "A key is missing here.", "Write 'key: value'."))
        return ""

    def alias(self, anchor: str, line: int) -> Any:
        if anchor not in self.anchors:
            message = f"*{anchor} refers to nothing above it."
            hint = f"Mark a value with &{anchor} first, or put the text in quotes."
            raise InputError(self.problem(line, message, hint))
        value, size = self.anchors[anchor]
        self.aliased += size
        if self.aliased > MAX_ALIASED_VALUES:
            message = f"Aliases expand to more than {MAX_ALIASED_VALUES:,} values."
            raise InputError(self.problem(line, message, "Use fewer of them."))
        return value

    def merge(self, block: Block) -> None:
        merged = block.pop("<<")
        for source in merged if isinstance(merged, list) else [merged]:
            if not isinstance(source, dict):
                message = "'<<' needs a mapping to copy from."
                self.problems.append(self.problem(block.line, message, "Write '<<: *name'."))
                continue
            for key, value in source.items():
                block.setdefault(key, value)


def _new(kind: type[Block] | type[Items], line: int) -> Any:
    container = kind()
    container.line = line
    if isinstance(container, Block):
        container.below = {}
    else:
        container.lines = {}
    return container


def _syntax_problem(error: yaml.YAMLError, text: str, name: str) -> Problem:
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        line = text.encode()[: getattr(error, "position", 0)].count(b"\n") + 1
        return Problem("This line holds a control character.", "Retype it.", f"{name}:{line}")
    lines = re.split(r"\r\n|\r|\n", text)
    at = min(mark.line, len(lines) - 1)
    if re.match(r" *\t", lines[at]):
        message = "This line is indented with a tab."
        return Problem(message, "Indent with spaces only.", f"{name}:{at + 1}")
    context = getattr(error, "context", None) or ""
    opened = getattr(error, "context_mark", None)
    if opened and ("flow" in context or "quoted" in context):
        at = opened.line
        hint = "Check that each bracket or quote opened here is closed, with commas between items."
    else:
        hint = "Check the indentation and the space after each colon; quote text that holds ': '."
    message = f"This is not valid YAML ({getattr(error, 'problem', '')})."
    return Problem(message, hint, f"{name}:{at + 1}")
