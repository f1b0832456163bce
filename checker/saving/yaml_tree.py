"""YAML text with the place of each value, so that one can be changed and all else left."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from checker.saving.edits import Edit

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_BREAK = re.compile("\r\n|[\r\n\x85\u2028\u2029]")
_PROPERTIES = re.compile(r"(?:[&!]\S*\s+)*")
_COLON = re.compile(r"\s*:")
_PLAIN = re.compile(r"(?:[\w./]|-\d)[\w./%'\" -]*(?<! )")
_NULLS = ("", "~", "null", "Null", "NULL")


@dataclass(eq=False)
class Node:
    """A scalar has a `value`, a mapping `pairs`, a list `items`, and an alias its `target`."""

    start: int
    end: int
    column: int
    value: str | None = None
    style: str = ""
    flow: bool = False
    pairs: dict[str, tuple["Node", "Node"]] = field(default_factory=dict)
    items: list["Node"] = field(default_factory=list)
    target: "Node | None" = None

    @property
    def real(self) -> "Node":
        return self.target or self

    def get(self, key: str) -> "Node | None":
        """As the reader finds it: its own value, or else one that is merged in."""
        if key in self.real.pairs:
            return self.real.pairs[key][1]
        return next(filter(None, (item.get(key) for item in self.real.merged)), None)

    @property
    def merged(self) -> list["Node"]:
        return self.pairs["<<"][1].listed if "<<" in self.pairs else []

    @property
    def listed(self) -> list["Node"]:
        """Its items; or itself, where one stands for a list of one."""
        return self.real.items or [self]


class Tree:
    """Changes are gathered, and `edits` gives them as changes of the text."""

    def __init__(self, text: str) -> None:
        self.text = text
        first = _BREAK.search(text)
        self.newline = first[0] if first and first[0] in "\r\n" else "\n"
        self._aliases: list[Node] = []
        self.root = self._parse()
        self._values: dict[Node, str | None] = {}
        self._added: dict[Node, dict[str, str | None]] = {}
        self._edits: list[Edit] = []
        self._is_json = self.root.flow and all(k.style == '"' for k, _ in self.root.pairs.values())

    def _parse(self) -> Node:
        starts = [0, *(match.end() for match in _BREAK.finditer(self.text)), len(self.text)]
        anchors: dict[str, Node] = {}
        stack = [Node(0, 0, 0)]
        for event in yaml.parse(self.text, _LOADER):
            marks: list[Any] = [event.start_mark, event.end_mark]
            start, end = (starts[mark.line] + mark.column for mark in marks)
            if isinstance(event, yaml.CollectionEndEvent):
                node = stack.pop()
                last = node.items[-1].end if node.items else start
                node.end = end if node.flow else last
                if isinstance(event, yaml.MappingEndEvent):
                    pairs = zip(node.items[::2], node.items[1::2], strict=True)
                    node.pairs = {key.real.value or "": (key, value) for key, value in pairs}
                    node.items = []
            elif isinstance(event, yaml.NodeEvent):
                stack[-1].items.append(node := Node(start, end, marks[0].column))
                if isinstance(event, yaml.AliasEvent):
                    node.target = anchors[event.anchor or ""]
                    self._aliases.append(node)
                elif event.anchor:
                    anchors[event.anchor] = node
                if isinstance(event, yaml.ScalarEvent):
                    node.style = event.style or ""
                    node.value = event.value if node.style or event.value not in _NULLS else None
                elif isinstance(event, yaml.CollectionStartEvent):
                    node.flow = bool(event.flow_style)
                    stack.append(node)
        return stack[0].items[0]

    def value(self, mapping: Node, key: str) -> str | None:
        """What a key will hold after the changes so far."""
        return next(self._candidates(mapping.real, key), None)

    def _candidates(self, mapping: Node, key: str) -> Iterator[str | None]:
        if key in mapping.pairs:
            node = mapping.pairs[key][1]
            yield self._values.get(node, self._values.get(node.real, node.real.value))
        if key in self._added.get(mapping, ()):
            yield self._added[mapping][key]
        for other in mapping.merged:
            yield from self._candidates(other.real, key)

    def replace(self, node: Node, value: str | None) -> None:
        self._values[node] = value

    def put(self, mapping: Node, key: str, value: str | None) -> None:
        """Gives a key of a mapping a value, or with None takes its value away."""
        mapping = mapping.real
        if self.value(mapping, key) == value:
            if key in mapping.pairs and (node := mapping.pairs[key][1]).real in self._values:
                self._values.setdefault(node, value)
        elif key not in mapping.pairs:
            self._added.setdefault(mapping, {})[key] = value
        else:
            name, node = mapping.pairs[key]
            if node.start == node.end and (colon := _COLON.match(self.text, name.end)):
                node.start = node.end = colon.end()
            if value is None and self._removed(mapping, key):
                del mapping.pairs[key]
            else:
                self.replace(node, value)

    def blank(self, mapping: Node, key: str) -> None:
        """States that a key has no value, in place of one from another file."""
        if key not in mapping.real.pairs:
            self._added.setdefault(mapping.real, {})[key] = None

    def _removed(self, mapping: Node, key: str) -> bool:
        """False if more than the value would go with the key."""
        name, node = mapping.pairs[key]
        before = [value.end for _, value in mapping.pairs.values() if value.end <= name.start]
        if not before or mapping.merged or "&" in self.text[name.start : node.end]:
            return False
        if mapping.flow:
            start = len(self.text[: name.start].rstrip()) - 1
            if self.text[start] != "," or "#" in self.text[before[-1] : start]:
                return False
        elif self.text[node.end : self._line_end(node.end)].strip():
            return False  # a comment
        else:
            start = name.start - name.column - 1
            start -= self.text[start - 1 : start + 1] == "\r\n"
        self._edits.append(Edit(start, node.end, ""))
        return True

    def append(self, key: str, entries: list[dict[str, str | None]]) -> None:
        """Adds entries to a list at the top of the file, and starts the list if need be."""
        items = [f"{{{', '.join(self._pairs(entry))}}}" for entry in entries]
        name, found = self.root.pairs.get(key, (None, None))
        column = next(iter(self.root.pairs.values()))[0].column
        if found and found.real.items and not (found := found.real).flow:
            line = self._line_start(found.items[0].start)
            dash = self.text.rfind("-", 0, found.items[0].start)
            column = dash - (line if dash >= line else self._line_start(dash))
            self._add_lines(found.end, column, [f"- {item}" for item in items])
        elif found and found.items:
            at = found.items[-1].end
            self._edits.append(Edit(at, at, "".join(f", {item}" for item in items)))
        elif self.root.flow:
            listed = f"[{', '.join(items)}]"
            at = self.root.pairs[next(reversed(self.root.pairs))][1].end
            self._edits.append(
                Edit(found.start, found.end, listed)
                if found
                else Edit(at, at, f", {self._scalar(key)}: {listed}")
            )
        elif name and found:
            self._edits.append(Edit(name.end, found.end, ":"))
            self._add_lines(found.end, column + 2, [f"- {item}" for item in items])
        else:
            self._add_lines(self.root.end, column, [f"{key}:", *(f"  - {x}" for x in items)])

    def edits(self) -> list[Edit]:
        for node in self._aliases:  # those of a changed value keep the old one
            if node.real in self._values:
                self._values.setdefault(node, node.real.value)
        edits = [
            self._replacement(node, value)
            for node, value in self._values.items()
            if not (node.target in self._values and self._values[node.real] == value)
        ]
        later, self._edits = self._edits, []
        for mapping, added in self._added.items():
            values = [value for _, value in mapping.pairs.values()]
            if mapping.flow:
                at = values[-1].end
                edits.append(Edit(at, at, "".join(f", {pair}" for pair in self._pairs(added))))
            else:
                column = next(iter(mapping.pairs.values()))[0].column
                self._add_lines(values[-1].end, column, self._pairs(added))
        return [*edits, *self._edits, *later]

    def _replacement(self, node: Node, value: str | None) -> Edit:
        text = self._scalar(value, node.real.style)
        if node.start == node.end:
            return Edit(node.start, node.end, f" {text}")
        anchor = _PROPERTIES.match(self.text, node.start, node.end)
        end = node.start + len(self.text[node.start : node.end].rstrip())
        return Edit(anchor.end() if anchor else node.start, end, text)

    def _pairs(self, values: dict[str, str | None]) -> list[str]:
        return [f"{self._scalar(key)}: {self._scalar(value)}" for key, value in values.items()]

    def _scalar(self, value: str | None, style: str = "") -> str:
        if value is None:
            return "null"
        if style == "'" and value.isascii():
            return "'" + value.replace("'", "''") + "'"
        is_number = re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", value)
        plain = _PLAIN.fullmatch(value) and value.isascii() and value not in _NULLS
        if style != '"' and (is_number or (plain and not self._is_json)):
            return value
        # An escape reads the same in any encoding, where the file may lack the letter.
        escaped = json.dumps(value, ensure_ascii=False)
        return "".join(x if x.isascii() or x in self.text else _escape(x) for x in escaped)

    def _line_start(self, at: int) -> int:
        return max(self.text.rfind(end, 0, at) for end in "\r\n") + 1

    def _line_end(self, at: int) -> int:
        found = _BREAK.search(self.text, at)
        return found.start() if found else len(self.text)

    def _add_lines(self, after: int, column: int, lines: list[str]) -> None:
        lines = [" " * column + line for line in lines]
        if after and self.text[after - 1] in "\r\n":  # text in a block takes in its last break
            self._edits.append(Edit(after, after, "".join(x + self.newline for x in lines)))
        else:
            at = self._line_end(after)
            self._edits.append(Edit(at, at, "".join(self.newline + x for x in lines)))


def _escape(letter: str) -> str:
    return f"\\u{ord(letter):04x}" if ord(letter) <= 0xFFFF else f"\\U{ord(letter):08x}"
