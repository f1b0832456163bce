"""A site's values, and the columns that its rulesets need, laid out as the workbook's sheets."""

from collections.abc import Container, Iterator
from typing import Any, NamedTuple

from checker.model.fields import Convention
from checker.readers.book import values
from checker.readers.book.headings import OWN, Headings, plain, split_unit
from checker.readers.book.layout import (
    CURVE,
    PARAMETERS,
    PROJECT,
    RAINFALL,
    Needs,
    Setting,
    Tab,
    everyday,
    home,
    rainfall_columns,
    rank,
    readable,
    tabs,
)
from checker.readers.book.load_keys import load_keys
from checker.readers.book.reading import PARAMETER_COLUMNS
from checker.readers.book.slots import Slot, slots
from checker.readers.book.storms import ABOUT, STORMS, storm_columns, storm_rows
from checker.readers.draft import SECTIONS
from checker.writers.site_yaml import inline
from checker_common.units import shown_unit

Entry = dict[str, Any]
OWN_PATH = "extra."
_NOTES = "Notes"
_OWN = "Yours. It is kept, as is any column that you add. Only a ruleset's own fields are checked."
_ITEM_COLUMNS = (
    Slot("item", "Item", "text", "Add rows of your own if you like."),
    Slot("value", "Value", "count", "The job's name and details go on the report."),
    Slot("meaning", "Meaning", "text", "What each item is."),
)
_RAINFALL = "The design storm, as a curve or as the formula a / (t + b)^c."


class Grid(NamedTuple):
    """Each row holds cells by their columns' paths.

    A sheet of items has its values in the second column, and a slot for each row in `items`.
    """

    name: str
    about: str
    columns: list[Slot]
    rows: list[Entry]
    section: str = ""
    rare: bool = False
    items: tuple[Slot, ...] = ()


def grids(data: Entry, needs: Needs) -> list[Grid]:
    """`data` is a site's document. A sheet that has no use and no rows is left out."""
    sheets = _Sheets(data, needs)
    found = [sheets.project(), sheets.parameters(), *map(sheets.section, tabs())]
    names = [tab.name for tab in tabs()]
    found.insert(names.index("Waivers") + 3, sheets.storms())
    found.insert(names.index("Loads") + 3, sheets.rainfall())
    return [grid for grid in found if grid]


def _flat(entry: Entry, prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in entry.items():
        if isinstance(value, dict) and value:
            yield from _flat(value, f"{prefix}{key}.")
        elif value is not None:
            yield prefix + key, value


def _own(name: str, headings: Headings) -> Slot:
    return Slot(OWN_PATH + name, headings.of_own(name), "text", _OWN)


def _declared(item: Setting, headings: Headings, convention: Convention) -> Slot:
    """The column for a value that a ruleset reads. It is marked where it is like a field's."""
    name = item.name.replace("_", " ").capitalize()
    name += f" ({shown_unit(item.unit, convention.si)})" * bool(item.unit)
    heading = OWN + name if headings.shares_a_word(name) else headings.of_own(name)
    return Slot(OWN_PATH + name, heading, "count", item.meaning, choices=item.choices)


def _explained(item: Setting) -> str:
    blank = f"A blank means {item.default}." if item.default else "It has no default: fill it in."
    return f"{item.meaning.replace('`', '')} {blank}".strip()


def _number(value: Any, unit: str) -> Any:
    """A sanitary flow is dumped with its unit, which here goes in the heading."""
    return float(value.removesuffix(unit)) if isinstance(value, str) else value


def _cell(slot: Slot, value: Any, convention: Convention, known: Container[str]) -> Any:
    units = slot.units(convention)
    match slot.form:
        case "number":
            return _number(value, units[0])
        case "numbers":
            return "; ".join(values.text(_number(item, units[0])) for item in value)
        case "points":
            points = (map(_number, point, units) for point in value)
            return "; ".join(", ".join(map(values.text, point)) for point in points)
        case "texts":
            return values.listed(value, known)
        case "choice":
            return str(value).replace("_", " ")
        case "flag":
            return values.text(value)
        case "record":
            return "yes"
        case "records" | "other":
            return inline(value)
    return value


class _Sheets:
    def __init__(self, data: Entry, needs: Needs) -> None:
        self._needs = needs
        self._convention = Convention(data["units"] == "si", data["system"] == "sanitary")
        self._site = dict(_flat({key: data[key] for key in data if key not in SECTIONS}))
        self._entries = {
            section: [dict(_flat(entry)) for entry in data.get(section, ())] for section in SECTIONS
        }
        self._given = {
            section: dict.fromkeys(path for entry in entries for path in entry)
            for section, entries in self._entries.items()
        }
        entries = (entry for entries in self._entries.values() for entry in entries)
        self._ids = {entry.get(key, "") for entry in entries for key in ("id", "from", "to")}

    def _cells(self, columns: list[Slot], entry: Entry) -> Entry:
        return {
            slot.path: _cell(slot, entry[slot.path], self._convention, self._ids)
            for slot in columns
            if slot.path in entry
        }

    def project(self) -> Grid:
        first, given = everyday(""), self._site
        items = [slots("")[path] for path in first] + [
            slot
            for path, slot in slots("").items()
            if path not in (*first, "format")
            and not path.startswith(("rainfall.", "storms", "parameters"))
            and (path in given or ("", path) in self._needs.fields)
        ]
        headings = Headings(list(slots("").values()))
        own = (path.removeprefix(OWN_PATH) for path in given if path.startswith(OWN_PATH))
        items += [_own(name, headings) for name in own]
        items.append(slots("")["format"]._replace(meaning="Leave this row as it is."))
        cells = self._cells(items, given)
        rows = [
            {
                "item": slot.heading(self._convention),
                "value": cells.get(slot.path),
                "meaning": slot.meaning,
            }
            for slot in items
        ]
        return Grid(PROJECT, "The job.", list(_ITEM_COLUMNS), rows, items=tuple(items))

    def parameters(self) -> Grid | None:
        given = {
            path.removeprefix("parameters."): value
            for path, value in self._site.items()
            if path.startswith("parameters.")
        }
        declared = {item.name: item for item in self._needs.parameters}
        settings = [
            declared.get(name, Setting(name, "", "", (), None)) for name in given | declared
        ]
        rows = [
            {
                "name": f"{item.name} ({shown_unit(item.unit, self._convention.si)})"
                if item.unit and item.name not in given
                else item.name,
                "value": given.get(item.name),
                "meaning": _explained(item) if item.name in declared else None,
            }
            for item in settings
        ]
        items = tuple(Slot(item.name, "", "count", choices=item.choices) for item in settings)
        about = "What the ruleset asks about the whole job."
        return Grid(PARAMETERS, about, list(PARAMETER_COLUMNS), rows, items=items) if rows else None

    def rainfall(self) -> Grid | None:
        points = self._site.get(CURVE, ())
        entries = [{f"{CURVE}.{at}": part for at, part in enumerate(point)} for point in points]
        if once := {path: v for path, v in self._site.items() if path.startswith("rainfall.")}:
            entries[:1] = [once | (entries[0] if entries else {})]
        if not entries and ("", CURVE) not in self._needs.fields:
            return None
        columns = rainfall_columns()
        return Grid(RAINFALL, _RAINFALL, columns, [self._cells(columns, item) for item in entries])

    def storms(self) -> Grid | None:
        on_rainfall = self._site.get("rainfall.return_period")
        wanted = [years for years in self._needs.storms if years != on_rainfall]
        rows = list(storm_rows(self._site.get("storms", ()), wanted))
        if not rows and ("", CURVE) not in self._needs.fields:
            return None
        columns = storm_columns()
        cells = [self._cells(columns, row) for row in rows]
        return Grid(STORMS, ABOUT, columns, cells, rare=not rows)

    def _home(self, section: str, path: str) -> Tab:
        tab = home(section, path, (section, path) in self._needs.pressing)
        if tab.row == "entry" and not tab.is_main and path in self._given[section]:
            return home(section, "")  # on one sheet, the entries keep their order
        return tab

    def section(self, tab: Tab) -> Grid | None:
        section, needed = tab.section, self._needs.fields
        entries = self._rows(tab)
        given = {path for entry in entries for path in entry}
        used = [
            slot
            for slot in readable(tab)[tab.row != "entry" :]
            if (slot.path in given and slot.form != "records") or (section, slot.path) in needed
        ]
        columns = [slot for slot in used if self._home(section, slot.path) == tab]
        if not columns:
            return None
        if tab.row != "entry":
            entries = [entry for entry in entries if any(slot.path in entry for slot in columns)]
            columns.insert(0, tab.key)
        elif not tab.is_main:
            shared = [slot for slot in used if home(section, slot.path).is_main]
            columns[:0] = shared if tab.takes == ("lateral",) else shared[:2]
        columns.sort(key=lambda slot: rank(section, slot.path))
        if tab.is_main:
            paths = [path for path in self._given[section] if path.startswith(OWN_PATH)]
            names = [path.removeprefix(OWN_PATH) for path in paths]
            headings, filled = Headings(readable(tab)), {plain(split_unit(x)[0]) for x in names}
            columns += [
                _declared(item, headings, self._convention)
                for item in self._needs.own.get(section, ())
                if plain(item.name) not in filled
            ]
            names += [_NOTES] * bool(needed)
            columns += [_own(name, headings) for name in dict.fromkeys(names)]
        rows = [self._cells(columns, entry) for entry in entries]
        return Grid(tab.name, tab.about, columns, rows, section, tab.rare and not rows)

    def _rows(self, tab: Tab) -> list[Entry]:
        entries = self._entries[tab.section]
        if tab.row == "entry":
            return entries if tab.is_main else []
        if tab.row == "details":
            paths = [path for path in self._given[tab.section] if not path.startswith(OWN_PATH)]
            here = {path for path in paths if self._home(tab.section, path) == tab}
            return [item | {"id": [item["id"]]} for item in entries if not here.isdisjoint(item)]
        (path,) = tab.takes
        if tab.section == "loads" and path in self._given["loads"]:
            keys = load_keys(*([load.get(key, "") for load in entries] for key in ("name", "node")))
            entries = [load | {"id": own[0]} for load, own in zip(entries, keys, strict=True)]
        return [
            {"id": [entry["id"]], **dict(_flat(item, f"{path}."))}
            for entry in entries
            for item in entry.get(path, ())
        ]
