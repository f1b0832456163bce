"""The names that one ruleset's expressions can see."""

from collections.abc import Container, Mapping
from typing import NamedTuple


class Scope(NamedTuple):
    """`keys` gives the section and key of the definition, parameter or table that a name means.

    A name in `yielding` is younger than the ruleset, so it hides no fact, link or function.
    """

    keys: Mapping[str, tuple[str, str]] = {}
    yielding: Container[str] = ()

    def key(self, section: str, name: str, *vocabulary: Container[str]) -> str | None:
        """The key in `section` that a name means, if it means one."""
        found, key = self.keys.get(name, ("", ""))
        yields = name in self.yielding and any(name in words for words in vocabulary)
        return key if found == section and not yields else None

    def names(self, *sections: str) -> list[str]:
        return [name for name, (section, _) in self.keys.items() if section in sections]
