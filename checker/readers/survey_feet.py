"""Keeping x and y as a drawing in survey feet shows them.

A survey foot is longer than a foot by 2 in a million. That is nothing along a pipe, but over 10 ft
in a state-plane coordinate, so a path that is typed from the drawing would lie beside its place.
"""

from checker.model.fields import Base
from checker.readers.draft import CONDUITS, Draft

_DIGITS = 7  # fewer than a state-plane coordinate holds, so that the file's own number comes back


def restore_coordinates(draft: Draft, foot: float) -> None:
    """The reader has multiplied each coordinate by `foot`, and has measured its lengths."""

    def drawn(value: float) -> Base:
        return Base(round(value / foot, _DIGITS))

    for node in draft.entries("nodes"):
        node |= {key: drawn(node[key]) for key in "xy" if isinstance(node.get(key), float)}
        if "sketch" in node:
            node["sketch"] = tuple(map(drawn, node["sketch"]))
    utilities = draft.entries("utilities") + draft.distant_shafts
    for entries, key in ((draft.entries(*CONDUITS), "vertices"), (utilities, "path")):
        for entry in entries:
            if isinstance(entry.get(key), list):
                entry[key] = [[drawn(x), drawn(y), *rest] for x, y, *rest in entry[key]]
