"""Reading the workbook's sheets into a draft."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from checker.model.fields import LOCATION_KEY, keyword
from checker.readers.book import grids, values
from checker.readers.book.grids import Row, add_own, tidy
from checker.readers.book.headings import Heading, Headings, plain, split_unit
from checker.readers.book.layout import (
    CURVE,
    FIRST_PROJECT,
    LISTS,
    PARAMETERS,
    PROJECT,
    RAINFALL,
    Tab,
    rainfall_columns,
    readable,
    tabs,
)
from checker.readers.book.load_keys import HOW, load_keys
from checker.readers.book.odd_sizes import note_odd_sizes
from checker.readers.book.slots import Slot, slots
from checker.readers.book.storms import STORMS, read_storms, storm_columns
from checker.readers.draft import CONDUITS, Draft, Entry, Hints, text_of
from checker.readers.inference import note_steep_ratios
from checker.readers.sheet import Sheet
from checker.readers.storm_files import read_storm_files
from checker_common.problems import (
    MOST_SUGGESTIONS,
    InputError,
    Problem,
    nearest,
    suggest,
)

PARAMETER_COLUMNS = (
    Slot("name", "Parameter", "text", "Something that the ruleset asks about the whole job."),
    Slot("value", "Value", "count", "Leave it blank to take the default, if there is one."),
    Slot("meaning", "Meaning", "text", "What the ruleset says of it."),
)
_ALIKE = 0.8
_MOST_COLUMNS = 6
_RATIO = re.compile(r"(\d*\.?\d+)(?: ft/ft| m/m)?")
_MOST_ITEMS = 300  # rows of the project's sheet, or of the example


def _is_first_release(sheet: Sheet) -> bool:
    return sheet.name == FIRST_PROJECT and any(row and row[0] == "format" for row in sheet.rows)


def project_sheet(sheets: Sequence[Sheet]) -> Sheet | None:
    """It is known by its format row, whatever it has been renamed."""
    label = slots("")["format"].label
    found = (s for s in sheets if _is_first_release(s) or _column_of(label, s) is not None)
    return next(found, None)


def _column_of(text: str, sheet: Sheet) -> int | None:
    """The first of a sheet's leading columns in which a cell says this."""
    cells = (item for row in sheet.rows[:_MOST_ITEMS] for item in enumerate(row[:_MOST_COLUMNS]))
    said = text.casefold()
    return next((at for at, cell in cells if tidy(cell).casefold() == said), None)


def project_items(sheet: Sheet) -> Iterator[tuple[int, int, str, Any]]:
    """For each row: the row and column of its value, its item, and the value."""
    items = _column_of(slots("")["format"].label, sheet) or 0
    given = _column_of("Value", sheet)
    columns = (items, items + 1 if given is None else given)
    for at, line in enumerate(sheet.rows):
        item, cell = (line[column] if column < len(line) else None for column in columns)
        yield at, columns[1], tidy(item), cell


def _stamps(sheet: Sheet) -> list[Any]:
    """The cells that mark a sheet as the example."""
    cells = (cell for row in sheet.rows[:_MOST_ITEMS] for cell in row[:2])
    return [cell for cell in cells if re.fullmatch(rf"{values.STAMP}[\da-f]{{8}}", tidy(cell))]


def is_ours(sheets: Sequence[Sheet]) -> bool:
    """The example counts, so that it is never taken for another program's tables."""
    return project_sheet(sheets) is not None or any(map(_stamps, sheets))


def read(sheets: Sequence[Sheet], hints: Hints, draft: Draft) -> None:
    if (project := project_sheet(sheets)) is None:
        message = f"The sheet {PROJECT}, or its row 'Workbook format', is missing."
        hint = "Copy that sheet from a new workbook, which 'check-design init new.xlsx' writes."
        raise InputError(Problem(message, hint, draft.name))
    reader = _Reader(draft)
    reader.project(project)
    # In the first release's workbooks, a sheet with any of the other names is the user's own.
    first = _is_first_release(project)
    ours = [tab for tab in tabs() if tab.is_main or not first]
    special = {PARAMETERS: reader.parameters, RAINFALL: reader.rainfall, STORMS: reader.storms}
    others = {} if first else special
    names = [*(tab.name for tab in ours), *others]
    named: dict[str, list[Sheet]] = {plain(name): [] for name in names}
    own: list[Sheet] = []
    for sheet in sheets:
        if _stamps(sheet):
            reader.example(sheet)
        elif sheet is not project and (first or sheet.name != LISTS):
            named.get(plain(sheet.name), own).append(sheet)
    # Entries come first, since other rows name them.
    for tab in sorted(ours, key=lambda tab: tab.row != "entry" or tab.section == "waivers"):
        for sheet in named[plain(tab.name)]:
            reader.section(tab, sheet)
    for name, read_sheet in others.items():
        for sheet in named[plain(name)]:
            read_sheet(sheet)
    read_storm_files(draft, Path(draft.name).parent)
    absent = [] if first else [name for name in names if not named[plain(name)]]
    for sheet in own:
        reader.own_sheet(sheet, absent)
    for kind, ids in reader.implied.items():
        draft.note(f"The kind of {{}} is left blank, and its other rows make it a {kind}.", ids)
    for key, option in (("system", hints.system), ("units", hints.units)):
        if option and keyword(draft.data.setdefault(key, option)) != option:
            message = f"The workbook's {key} is {draft.data[key]}, but {option} is asked for."
            draft.problems.append(Problem(message, "Make them agree.", draft.name))
        if key not in draft.data:
            hint = f"Fill in '{key.title()}' on the sheet {project.name}."
            raise InputError(Problem(f"The workbook does not state its {key}.", hint, draft.name))
    if not draft.entries(*CONDUITS, "levees"):
        message = "The workbook has no pipes, so there is nothing to check."
        raise InputError(*draft.problems, Problem(message, "Fill in the sheet Pipes.", draft.name))
    note_steep_ratios(draft, _RATIO)
    note_odd_sizes(draft)


class _Reader:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self.implied: dict[str, list[str]] = {}  # by kind, the nodes that do not state it

    def _problem(self, message: str, hint: str, location: str) -> None:
        self._draft.problems.append(Problem(message, hint, location))

    def _put(self, entry: Entry, path: str, value: Any, location: str) -> None:
        """Stores a value under its path, in which dots lead into records."""
        *records, key = steps = path.split(".")
        holder: Any = entry
        for step in records:
            holder = holder.setdefault(step, {}) if isinstance(holder, dict) else None
        if isinstance(holder, dict) and value == {} and isinstance(holder.get(key), dict):
            return
        if not isinstance(holder, dict) or holder.setdefault(key, value) != value:
            earlier = self._draft.places.get((id(entry), path), entry.get(LOCATION_KEY))
            message = f"Another value for '{path}' is given at {earlier or location}."
            self._problem(message, "Keep one of them.", location)
        elif entry.get(LOCATION_KEY) != location:
            for place in (steps[0], path):
                self._draft.places.setdefault((id(entry), place), location)

    def _keep(self, entry: Entry, row: Row, suffix: str = "") -> None:
        for name, said in row.own.items():
            add_own(entry.setdefault("extra", {}), name + suffix, said)

    def project(self, sheet: Sheet) -> None:
        """A sheet of items, each with its value beside it."""
        headings, site = Headings(list(slots("").values())), self._draft.data
        for at, _, item, cell in project_items(sheet):
            row = Row(sheet.where(at), {}, {})
            if not values.text(cell) or (
                plain(item) in ("key", "item") and plain(tidy(cell)) == "value"
            ):
                continue
            if item.startswith("parameters."):
                self._parameter(item.removeprefix("parameters."), cell, row.location)
                continue
            heading = headings.read(item) if item else Heading("", name=f"Row {at + 1}")
            if heading.like:
                self._draft.problems.append(grids.near_miss(heading, row.location))
            elif not heading.slot:
                self._draft.notices.append(
                    f"{sheet.title}: '{heading.name}' is kept as your own, and is not checked."
                )
            grids.take(row, heading, cell, self._draft)
            for path, value in row.fields.items():
                self._put(site, path, value, row.location)
            self._keep(site, row)

    def _parameter(self, heading: str, cell: Any, location: str) -> None:
        name, unit = split_unit(heading)
        said = values.with_unit(values.shown(cell), unit)
        given = self._draft.data.setdefault("parameters", {})
        if not isinstance(given, dict) or given.setdefault(name, said) != said:
            self._problem(f"The parameter {name} is given twice.", "Keep one.", location)

    def parameters(self, sheet: Sheet) -> None:
        for row in grids.rows(sheet, PARAMETER_COLUMNS, self._draft):
            name, said = row.fields.get("name", ""), row.fields.get("value")
            if said and not name:
                self._problem("This value names no parameter.", "Name it.", row.location)
            elif said:
                self._parameter(name, said, row.location)
            self._keep(self._draft.data, row, f" ({name or PARAMETERS})")

    def rainfall(self, sheet: Sheet) -> None:
        site, start = self._draft.data, ""
        points: list[list[Any]] = []
        for row in grids.rows(sheet, rainfall_columns(), self._draft):
            point = [row.fields.pop(f"{CURVE}.{at}", None) for at in range(2)]
            if all(point):
                self._draft.places[id(site), f"{CURVE}.{len(points)}"] = row.location
                points.append(point)
                start = start or row.location
            elif any(point):
                hint = "Give both its duration and its intensity."
                self._problem("This point of the curve is not whole.", hint, row.location)
            for path, value in row.fields.items():
                self._put(site, path, value, row.location)
            self._keep(site, row, f" ({RAINFALL})")
        if points:
            self._put(site, CURVE, points, start)

    def storms(self, sheet: Sheet) -> None:
        read_storms(sheet, self._draft)

    def _ids(self, tab: Tab) -> dict[str, Entry]:
        """The elements that a sheet's rows may name."""
        if tab.row != "entry" and tab.section == "loads":
            loads = self._draft.entries("loads")
            keys = load_keys(*([text_of(load, key) for load in loads] for key in ("name", "node")))
            return {key: load for load, own in zip(loads, keys, strict=True) for key in own}
        if tab.row != "entry":
            return {text_of(entry, "id"): entry for entry in self._draft.entries(tab.section)}
        if all(slot.form != "texts" for slot in slots(tab.section).values()):
            return {}
        entries = self._draft.entries("nodes", *CONDUITS, "subareas", "levees")
        names = ("id", "from", "to")
        return {id_: entry for entry in entries for key in names if (id_ := text_of(entry, key))}

    def section(self, tab: Tab, sheet: Sheet) -> None:
        known = self._ids(tab) if len(sheet.rows) > 1 else {}
        for row in grids.rows(sheet, readable(tab), self._draft, known):
            if not row.fields:
                remark = "; ".join(row.own.values())
                self._draft.notes.append(f"{row.location} holds only a remark: {remark}")
            elif tab.row == "entry":
                self._fill(self._draft.add(tab.section, {}, row.location), row)
            else:
                for entry in self._named(tab, row, known):
                    self._add_to(entry, tab, row)

    def _fill(self, entry: Entry, row: Row) -> None:
        for path, value in row.fields.items():
            self._put(entry, path, value, row.location)
        self._keep(entry, row)

    def _named(self, tab: Tab, row: Row, known: dict[str, Entry]) -> list[Entry]:
        ids, noun = row.fields.pop("id", None), tab.key.label.lower()
        if not ids or not isinstance(ids, list):
            self._problem(f"The row names no {noun}.", "Give its ID.", row.location)
            return []
        for id_ in map(str, ids):
            if id_ not in known and tab.section == "loads":
                self._problem(
                    f"'{id_}' does not pick out one load.",
                    f"Give {HOW[0].lower()}{HOW[1:]}",
                    row.location,
                )
            elif id_ not in known:
                add = f"Add it to the sheet {tab.section.title()}, or correct the ID."
                few = len(self._draft.problems) < MOST_SUGGESTIONS
                hint = suggest(id_, known, add) if few else add
                self._problem(f"There is no {noun} '{id_}'.", hint, row.location)
        return [known[id_] for id_ in dict.fromkeys(map(str, ids)) if id_ in known]

    def _add_to(self, entry: Entry, tab: Tab, row: Row) -> None:
        if tab.row == "details":
            self._fill(entry, row)
        else:
            self._add_item(entry, tab, row)
        kind = tab.kind.replace("_", " ")
        if kind and "kind" not in entry:
            entry["kind"] = tab.kind
            self.implied.setdefault(kind, []).append(text_of(entry, "id"))
        elif kind and keyword(entry["kind"]) != tab.kind:
            self._problem(
                f"Node {entry['id']} is on this sheet, but its kind is '{entry['kind']}'.",
                f"Make its kind '{kind}' on the sheet Nodes, or remove this row.",
                row.location,
            )

    def _add_item(self, entry: Entry, tab: Tab, row: Row) -> None:
        (path,) = tab.takes
        item: Entry = {LOCATION_KEY: row.location}
        for key, value in row.fields.items():
            self._put(item, key.removeprefix(f"{path}."), value, row.location)
        del item[LOCATION_KEY]
        items: Any = entry
        for step in path.split("."):
            items = items.get(step) if isinstance(items, dict) else None
        if not isinstance(items, list):
            self._put(entry, path, items := [], row.location)
        self._draft.places[id(entry), f"{path}.{len(items)}"] = row.location
        items.append(item)
        self._keep(entry, row, f" ({tab.name} {len(items)})")

    def example(self, sheet: Sheet) -> None:
        """It is never read, so whatever is typed in it must not pass unnoticed."""
        marks = _stamps(sheet)
        cells = (cell for row in sheet.rows for cell in row if cell not in marks)
        if values.stamp(cells) != tidy(marks[0]):
            self._problem(
                f"The sheet {sheet.name} is the example, and nothing typed on it is checked.",
                "Move what you typed to the other sheets, and then delete this one.",
                self._draft.name,
            )

    def own_sheet(self, sheet: Sheet, absent: Sequence[str]) -> None:
        """`absent` names our sheets that the workbook lacks, of which this may be one."""
        filled = [row for row in sheet.rows if any(map(values.text, row))]
        if not filled:
            return
        name = nearest(sheet.name, absent, _ALIKE) or _with_headings(filled[0], absent)
        if name and len(filled) > 1:
            self._problem(
                f"The sheet '{sheet.name}' is not read, but looks like the missing sheet {name}.",
                f"Rename it '{name}' to have it checked. If it is your own, add an empty sheet"
                " of that name.",
                self._draft.name,
            )
        self._draft.notices.append(f"{sheet.title} is your own, and is not checked.")
        self._draft.notes.append(f"{sheet.title} is ignored.")


def _with_headings(row: Sequence[Any], names: Sequence[str]) -> str | None:
    """Of some sheets, the one that knows most of these headings, if it knows nearly all."""
    columns = {tab.name: readable(tab) for tab in tabs()}
    columns |= {RAINFALL: rainfall_columns(), PARAMETERS: list(PARAMETER_COLUMNS)}
    columns[STORMS] = storm_columns()
    said = list(filter(None, map(tidy, row)))
    known = {name: sum(map(bool, map(Headings(columns[name]).field, said))) for name in names}
    best = max(known, key=known.__getitem__, default=None)
    return best if best and known[best] >= max(2, _ALIKE * len(said)) else None
