"""A site as a reader has gathered it, before it is validated."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from types import NoneType
from typing import Any, NamedTuple

from pydantic import ValidationError

from checker import bulk
from checker.model import Site
from checker.model.columnwise import FEWEST
from checker.model.fields import CONVENTION, LOCATION_KEY, Convention, keyword
from checker.model.figures import Figure
from checker.model.reading import JOINED, Reading, Unread
from checker.model.references import LISTED, Outline, check_references
from checker.model.site import LONG_LISTS, ORIGIN_KEY, Origin
from checker_common.problems import InputError, Problem, name_some
from checker_common.validation import Steps, problems_in
from checker_common.yamlfile import Block, line_at

Entry = dict[str, Any]
CONDUITS = ("pipes", "channels", "links")
SECTIONS = (
    "nodes",
    *CONDUITS,
    "loads",
    "subareas",
    "levees",
    "utilities",
    "waivers",
    "unmodelled",
    "bad_rows",
    "doubts",
)
MAX_ELEMENTS = 500_000  # of each kind
ID_KEYS = frozenset({"id", "from", "to", "node", "element"})
PARALLEL = (
    "These join the same manholes, and are taken as parallel pipes: {}. Remove any that is a copy,"
    " or has been replaced."
)


class Hints(NamedTuple):
    """What the user has said about files that do not say it themselves."""

    system: str | None = None
    units: str | None = None
    likely_system: str | None = None
    columns: Mapping[str, str] = {}
    sheets: Sequence[str] = ()
    part: str | None = None
    join_tolerance: float | None = None  # ft
    surface: Path | None = None
    surface_name: str | None = None


class Report(NamedTuple):
    """What a reader has said of one row. `row` is the location of the entries that it made."""

    problem: Problem
    field: str = ""
    entry: Entry | None = None
    row: str = ""
    start: str = ""
    end: str = ""
    left_out: bool = False
    certain: bool = False


@dataclass(eq=False, repr=False)
class Draft:
    """`data` has the shape of a site file. `places` locates single keys of its entries.

    `notes` say what was assumed or ignored, and `problems` what must stop the run. `notices`
    and `readings` go in the first lines of the output.

    A fault in an `imported` entry is a finding on its row, unless it is in a key that the user has
    `typed`. Such keys are given with their entry's `id()`; those that are `overridden` were typed
    for that very entry, and are no default. An entry of `unmodelled` lapses once one of the keys
    that it is `settled_by` is overridden, and so does the notice that is given with them.
    """

    name: str
    data: Entry = field(default_factory=dict)
    inputs: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    places: dict[tuple[int, str], str] = field(default_factory=dict)
    swmm_model: Path | None = None
    notices: list[str] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    reports: list[Report] = field(default_factory=list)
    imported: list[Entry] = field(default_factory=list)
    typed: set[tuple[int, str]] = field(default_factory=set)
    overridden: set[tuple[int, str]] = field(default_factory=set)
    unplaced_utilities: list[str] = field(default_factory=list)  # kinds that a file has more of
    distant_utilities: set[str] = field(default_factory=set)  # kinds of which some are left out
    distant_shafts: list[Entry] = field(default_factory=list)  # utilities, if the site adds pipes
    surfaces_in: Path | None = None  # the network's own file, if it holds surfaces too
    plan_foot: float | None = None  # the true length of a foot of the network's x and y, if stated
    map_unit: float | None = None  # see `Origin`
    on_grid: bool = False
    crs: str | None = None  # see `Origin`
    globe: tuple[float, float] | None = None  # near which longitude and latitude were made flat
    unscaled: dict[str, tuple[float, float]] = field(default_factory=dict)  # see `Origin`
    foreign_values: frozenset[tuple[str, str]] = frozenset()
    assumed_outfalls: set[str] = field(default_factory=set)  # that no file marks as such
    settled_by: dict[int, tuple[set[tuple[int, str]], str]] = field(default_factory=dict)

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

    def note(self, sentence: str, ids: list[str], *, at_top: bool = False) -> None:
        """Adds `sentence`, if there are any `ids`, with them in place of its `{}`."""
        if ids:
            self.notes.append(sentence.replace("{}", name_some(list(dict.fromkeys(ids)))))
            self.notices += self.notes[-1:] * at_top

    def bad_row(
        self,
        problem: Problem,
        field: str = "",
        entry: Entry | None = None,
        *,
        row: str = "",
        node: str = "",
        certain: bool = False,
    ) -> None:
        """Reports that a row's value for a `field` of the site cannot be read.

        Without its `entry`, those whose location is `row`, or else the problem's, are meant. A load
        that makes no entry gives its `node`. A fault that is `certain`, such as an error cell, is
        no sign that the file is misread.
        """
        self.reports.append(
            Report(problem, field, entry, row or problem.location, end=node, certain=certain)
        )

    def leave_out(self, problem: Problem, start: str = "", end: str = "") -> None:
        """Reports a row that makes no entry: a conduit between two nodes, or a load at `end`."""
        self.reports.append(Report(problem, start=start, end=end, left_out=True))

    def unmodelled(
        self,
        needs: str,
        location: str,
        flow_below: Sequence[str] = (),
        level_above: Sequence[str] = (),
    ) -> Entry:
        """Makes the flow below some nodes, and the level above some, unknown without `needs`."""
        entry = {"needs": needs, "flow_below": list(flow_below), "level_above": list(level_above)}
        return self.add("unmodelled", entry, location)

    def take_surface(self, hints: Hints) -> None:
        """A surface that is named by an option takes the place of the site's own."""
        own = self.data.get("surface")
        if hints.surface:
            none = str(hints.surface).lower() == "none"
            own = self.data["surface"] = "none" if none else str(hints.surface.absolute())
        if hints.surface_name:
            record = own if isinstance(own, dict) else {"file": own}
            self.data["surface"] = {**record, "name": hints.surface_name}

    def site(self) -> Site:
        for section in SECTIONS:
            if isinstance(entries := self.data.get(section), list) and len(entries) > MAX_ELEMENTS:
                raise too_many(section, self.name)
        for section, model in LONG_LISTS.items():
            if isinstance(entries := self.data.get(section), list) and len(entries) >= FEWEST:
                model.model_rebuild()  # It is needed alone, and the site's schema can then use it.
        origin = Origin(
            tuple(dict.fromkeys(self.notes)),
            tuple(self.inputs),
            self.swmm_model,
            readings=tuple(self.readings),
            notices=tuple(dict.fromkeys(self.notices)),
            unread=tuple(self.unread),
            on_grid=self.on_grid,
            crs=self.crs,
            map_unit=self.map_unit,
            globe=self.globe,
            unscaled=self.unscaled or None,
            foreign_values=self.foreign_values,
            doubts=tuple(
                notice
                for notice in dict.fromkeys(self.notices if self.imported else ())
                if not (notice.startswith(JOINED) and notice.endswith(" sets."))  # no gap is closed
            ),
        )
        self.data |= {LOCATION_KEY: self.name, ORIGIN_KEY: origin}
        if not self.imported:
            self.problems += [report.problem for report in self.reports]
        try:
            site = self._salvaged() if self.imported else Site.model_validate(self.data)
        except ValidationError as error:
            found = problems_in(error, Site, self._locate, self._element_at)
            if self.entries(*CONDUITS):
                found += check_references(self._outline())
            raise RefusedSite(self, *self.problems, *found) from None
        except InputError as error:
            raise RefusedSite(self, *self.problems, *error.problems) from None
        if self.problems:
            raise RefusedSite(self, *self.problems)
        if site.surface or (self.surfaces_in and self.data.get("surface") is None):
            from checker.readers.surfaces import with_surface

            site = with_surface(site, self)
        return self._with_figures(site) if self.figures else site

    def _with_figures(self, site: Site) -> Site:
        """The file's stored results, but for those of elements that are left out or in doubt."""
        known = {(item.noun, item.id) for item in site.conduits}
        known |= {("node", node.id) for node in site.nodes}
        known -= {(row.kind, row.id) for row in site.bad_rows}
        figures = tuple(item for item in self.figures if (item.kind, item.id) in known)
        return site.model_copy(update={"origin": site.origin._replace(figures=figures)})

    def _salvaged(self) -> Site:
        from checker.readers.salvage import Salvage

        refused: list[Entry | None] = []
        try:
            site = Site.model_validate(self.data)
            if not self.reports:
                return site
            del site  # or a city would be held twice
        except ValidationError as error:
            details = error.errors(include_url=False, include_context=False, include_input=False)
            refused = [self._entry_at(detail["loc"]) for detail in details]
        except InputError:
            pass  # the references are checked afresh
        system, units = (keyword(self.data.get(key)) for key in ("system", "units"))
        token = CONVENTION.set(Convention(units == "si", sanitary=system != "storm"))
        try:
            Salvage(self).run(list(filter(None, refused)))
        finally:
            CONVENTION.reset(token)
        return Site.model_validate(self.data)

    def _entry_at(self, steps: Steps) -> Entry | None:
        if len(steps) < 2 or steps[0] not in SECTIONS or not isinstance(steps[1], int):
            return None
        entry = self.data[str(steps[0])][steps[1]]
        return entry if isinstance(entry, dict) else None

    def _locate(self, steps: Steps) -> str:
        holder, rest = self.data, steps
        if (entry := self._entry_at(steps)) is not None:
            holder, rest = entry, steps[2:]
        for depth in range(len(rest), 0, -1):  # a key within a record has its path, with dots
            if place := self.places.get((id(holder), ".".join(map(str, rest[:depth])))):
                return place
        if isinstance(holder, Block):
            return f"{self.name}:{line_at(holder, rest)}"
        return str(holder.get(LOCATION_KEY, self.name))

    def _element_at(self, steps: Steps) -> str:
        if (entry := self._entry_at(steps)) is None:
            return ""
        kind, node = noun_of(str(steps[0])), text_of(entry, "node")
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


class RefusedSite(InputError):
    """Keeps the `draft`, in which a ruleset may find more to correct. A copy does not."""

    def __init__(self, draft: Draft, *problems: Problem) -> None:
        super().__init__(*problems)
        self.draft = draft

    def __reduce__(self) -> tuple[type[InputError], tuple[Problem, ...]]:
        return InputError, self.problems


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


def noun_of(section: str) -> str:
    return "utility" if section == "utilities" else section[:-1]


def too_many(what: str, location: str) -> InputError:
    message = f"There are more than {MAX_ELEMENTS:,} {what}."
    return InputError(Problem(message, "Check each basin on its own.", location))


def text_of(entry: Entry, key: str) -> str:
    value = entry.get(key)
    return value.strip() if isinstance(value, str) else ""
