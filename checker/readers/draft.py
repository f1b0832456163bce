"""A site as a reader has gathered it, before it is validated."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from types import NoneType
from typing import Any, NamedTuple

from pydantic import ValidationError

from checker import bulk
from checker.model import Site
from checker.model.fields import LOCATION_KEY
from checker.model.references import LISTED, Outline, check_references
from checker.model.site import ORIGIN_KEY, Origin
from checker_common.problems import InputError, Problem, name_some
from checker_common.validation import Steps, problems_in
from checker_common.yamlfile import Block, line_at

Entry = dict[str, Any]
CONDUITS = ("pipes", "channels", "links")
SECTIONS = ("nodes", *CONDUITS, "loads", "subareas", "levees", "waivers")
MAX_ELEMENTS = 500_000  # of each kind
ID_KEYS = frozenset({"id", "from", "to", "node", "element"})


class Hints(NamedTuple):
    """What the user has said about files that do not say it themselves."""

    system: str | None = None
    units: str | None = None
    likely_system: str | None = None
    columns: Mapping[str, str] = {}


@dataclass
class Draft:
    """`data` has the shape of a site file. `places` locates single keys of its entries.

    `notes` say what was assumed or ignored, and `problems` what must stop the run.
    """

    name: str
    data: Entry = field(default_factory=dict)
    inputs: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    places: dict[tuple[int, str], str] = field(default_factory=dict)
    swmm_model: Path | None = None

    def entries(self, *sections: str) -> list[Entry]:
        lists = (self.data.get(section) for section in sections)
        return [
            item
            for items in lists
            if isinstance(items, list)
            for item in items
            if isinstance(item, dict)
        ]

    def add(self, section: str, entry: Entry, location: str) -> Entry:
        """Takes an entry over, without its empty values."""
        kept = entry
        if None in entry.values():
            kept = {key: value for key, value in entry.items() if value is not None}
        kept[LOCATION_KEY] = location
        self.extend(section, [kept])
        return kept

    def extend(self, section: str, added: list[Entry]) -> None:
        if added:
            self.data.setdefault(section, []).extend(added)
            if len(self.data[section]) > MAX_ELEMENTS:
                raise too_many(section, self.name)

    def note(self, sentence: str, ids: list[str]) -> None:
        """Adds `sentence`, if there are any `ids`, with them in place of its `{}`."""
        if ids:
            self.notes.append(sentence.replace("{}", name_some(list(dict.fromkeys(ids)))))

    def site(self) -> Site:
        for section in SECTIONS:
            if isinstance(entries := self.data.get(section), list) and len(entries) > MAX_ELEMENTS:
                raise too_many(section, self.name)
        origin = Origin(tuple(dict.fromkeys(self.notes)), tuple(self.inputs), self.swmm_model)
        self.data |= {LOCATION_KEY: self.name, ORIGIN_KEY: origin}
        try:
            site = Site.model_validate(self.data)
        except ValidationError as error:
            found = problems_in(error, Site, self._locate, self._element_at)
            if self.entries(*CONDUITS):
                found += check_references(self._outline())
            raise InputError(*self.problems, *found) from None
        except InputError as error:
            raise InputError(*self.problems, *error.problems) from None
        if self.problems:
            raise InputError(*self.problems)
        return site

    def _entry_at(self, steps: Steps) -> Entry | None:
        if len(steps) < 2 or steps[0] not in SECTIONS or not isinstance(steps[1], int):
            return None
        entry = self.data[str(steps[0])][steps[1]]
        return entry if isinstance(entry, dict) else None

    def _locate(self, steps: Steps) -> str:
        holder, rest = self.data, steps
        if (entry := self._entry_at(steps)) is not None:
            holder, rest = entry, steps[2:]
        if rest and (place := self.places.get((id(holder), str(rest[0])))):
            return place
        if isinstance(holder, Block):
            return f"{self.name}:{line_at(holder, rest)}"
        return str(holder.get(LOCATION_KEY, self.name))

    def _element_at(self, steps: Steps) -> str:
        if (entry := self._entry_at(steps)) is None:
            return ""
        kind, node = str(steps[0])[:-1], text_of(entry, "node")
        return (
            f"load at {node}"
            if kind == "load" and node
            else f"{kind} {text_of(entry, 'id')}".strip()
        )

    def _outline(self) -> Outline:
        return Outline(
            self.name,
            {kind: self.entries(f"{kind}s") for kind in LISTED},
            lambda entries, key: [
                None if key == "share" else text_of(entry, key) for entry in entries
            ],
        )


def as_entries(columns: Mapping[str, Sequence[object]], locations: Sequence[str]) -> list[Entry]:
    """An entry for each row of a table, without its empty values."""
    kinds = {key: set(map(type, column)) for key, column in columns.items()}
    filled = {key: column for key, column in columns.items() if kinds[key] != {NoneType}}
    rows = bulk.dicts(filled | {LOCATION_KEY: locations})
    for key, column in filled.items():
        if NoneType in kinds[key]:
            for entry, value in zip(rows, column, strict=True):
                if value is None:
                    del entry[key]
    return rows


def too_many(what: str, location: str) -> InputError:
    message = f"There are more than {MAX_ELEMENTS:,} {what}."
    return InputError(Problem(message, "Check each basin on its own.", location))


def text_of(entry: Entry, key: str) -> str:
    value = entry.get(key)
    return value.strip() if isinstance(value, str) else ""
