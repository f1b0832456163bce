"""A site file with the values of a redesign, and all else as it was typed."""

from collections.abc import Callable, Iterator
from pathlib import Path

from checker.redesigning.outcome import Redesign, Revision
from checker.saving.edits import (
    FIELDS,
    Edit,
    applied,
    bare_unit,
    retyped,
    tolerance,
    wide_codec,
)
from checker.saving.paths import Move
from checker.saving.yaml_tree import Node, Tree
from checker_common.textfile import guessed

_READ_AS = {0x00A0: " ", 0x202F: " ", 0x1A: " "}  # as the reader takes them


def revised_site_file(source: Path, outcome: Redesign, move: Move) -> bytes:
    """A pipe that the file imports, and does not list, gets an entry of its own."""
    typed, text, codec = _decoded(source.read_bytes())
    marks = len(text) - len(text.lstrip("\ufeff"))
    tree = Tree(text[marks:].translate(_READ_AS))
    si, waiting = outcome.site.units == "si", {item.pipe: item for item in outcome.revisions}
    pipes = tree.root.get("pipes")
    entries = pipes.real.items if pipes else []
    # All are gone through in order, since one may take its values from another that changes.
    given = [{name: _value(entry, name) for name in ("id", *FIELDS)} for entry in entries]
    imported = any(map(tree.root.get, ("network", "based_on")))
    for entry, old in zip(entries, given, strict=True):
        revision = waiting.pop((old["id"] or "").strip(), None)
        new = _typed(revision, old, si) if revision else {}
        for name in FIELDS:
            tree.put(entry, name, new.get(name, old[name]))
            if imported and name in new and new[name] is None:
                tree.blank(entry, name)
    if waiting:
        tree.append("pipes", [{"id": id_} | _typed(x, {}, si) for id_, x in waiting.items()])
    for node, moved in _paths(tree.root, move):
        if (path := node.real.value) and moved(path) != path:
            tree.replace(node, moved(path))
    edits = [Edit(start + marks, end + marks, new) for start, end, new in tree.edits()]
    return applied(typed, edits).encode(codec, "surrogateescape")


def _decoded(data: bytes) -> tuple[str, str, str]:
    """Text that encodes to the same bytes, the same as it is read, and the codec."""
    codec = wide_codec(data) or "utf-8"
    try:
        text = data.decode(codec)
    except UnicodeDecodeError:
        text, name = guessed(data)
        codec = "utf-8" if name.startswith("UTF-8") else name
    return data.decode(codec, "surrogateescape"), text, codec


def _value(entry: Node, key: str) -> str | None:
    node = entry.get(key)
    return node.real.value if node else None


def _typed(revision: Revision, old: dict[str, str | None], si: bool) -> dict[str, str | None]:
    return {
        name: None
        if (value := revision.fields[name]) is None
        else retyped(old.get(name) or "", value, bare_unit(name, si), tolerance(revision, name))
        for name in FIELDS
        if name in revision.fields
    }


def _paths(root: Node, move: Move) -> Iterator[tuple[Node, Callable[[str], str]]]:
    """The values that name other files."""
    for key, moved in (
        ("ruleset", move.ruleset),
        ("surface", move.surface),
        ("storms", move.file),
        ("network", move.file),
        ("based_on", move.file),
    ):
        for item in found.listed if (found := root.get(key)) else ():
            yield item.get("file") or item, moved
