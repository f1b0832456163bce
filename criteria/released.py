"""Which of two entries of one name comes first: a user's, then a released one, then a later one."""

from collections.abc import Mapping
from enum import IntEnum
from functools import cache
from pathlib import Path

from checker_common.yamlfile import read_yaml

# For each built-in ruleset, the names in each of its sections.
Released = Mapping[str, Mapping[str, list[str]]]
# A section, or "rulesets", and a name in it.
Claim = tuple[str, str]


class Standing(IntEnum):
    """Where an entry comes from. The highest keeps a name that several share."""

    ADDED = 0  # to a released ruleset, since its release
    NEW = 1  # of a built-in ruleset that is itself later
    RELEASED = 2
    USER = 3

    @property
    def later(self) -> bool:
        return self < Standing.RELEASED


@cache
def read_released(folder: Path) -> Released | None:
    """What a library held at its first release. With no such list, all of it counts as released."""
    path = folder / "released" / "format-1.yaml"
    return read_yaml(path, str(path)) if path.is_file() else None
