"""The sheets of a workbook, and the one on which each field is written.

A column is read on any sheet of its kind of element, so a user may move it.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from typing import Literal, NamedTuple

from checker.readers.book import load_keys
from checker.readers.book.slots import Slot, owner, slots
from checker.readers.draft import CONDUITS, SECTIONS

PROJECT, PARAMETERS, RAINFALL = "Project", "Parameters", "Rainfall"
EXAMPLE, LISTS = "Example", "Lists"  # never read
FIRST_PROJECT = "Site"  # the first release's name for its sheet of keys and values
CURVE = "rainfall.idf"

Key = tuple[str, str]  # a section of the site, or "" for the site itself, and a field's path


class Tab(NamedTuple):
    """A row is an `entry` of a section, or `details` of one by id, or an `item` of its list.

    `takes` holds the fields or records that belong here. A row marks its node as of a `kind`.
    """

    name: str
    section: str
    row: Literal["entry", "details", "item"] = "entry"
    about: str = ""
    takes: tuple[str, ...] = ()
    kind: str = ""
    rare: bool = True

    @property
    def is_main(self) -> bool:
        return self.row == "entry" and not self.takes

    @property
    def key(self) -> Slot:
        """The column that says which element a row adds to."""
        if self.section == "loads":
            return Slot("id", "Load", "texts", load_keys.HOW, required=True)
        noun = self.section.removesuffix("s")
        meaning = f"The {noun}'s ID, from {self.section.title()}. List several if they are alike."
        return Slot("id", noun.title(), "texts", meaning, required=True)


class Setting(NamedTuple):
    """A ruleset's parameter."""

    name: str
    meaning: str
    unit: str
    choices: tuple[str, ...]
    default: str | None


class Needs(NamedTuple):
    """What some rulesets ask of a site. Without a `pressing` field, an ordinary job is left open.

    `choices` are the values that their tables know. They need not be the only ones allowed.
    """

    fields: Collection[Key] = ()
    pressing: Collection[Key] = ()
    choices: Mapping[Key, Sequence[str]] = {}
    parameters: Sequence[Setting] = ()
    storms: Sequence[float] = ()  # their return periods
    own: Mapping[str, Sequence[Setting]] = {}  # by section, the rulesets' `fields`
    design_storm: float | None = None  # its return period, if they agree on one
    sheets: Collection[str] = ()  # the rare ones that an ordinary job must fill in


# In the order that they are written. Any other field of a node or pipe goes on a sheet of details.
_EVERYDAY = {
    "nodes": "id kind status rim tailwater diameter sump x y",
    "pipes": "id from to diameter material n length invert_up invert_down slope kind role status",
    "channels": "id from to shape width height side_slope lining n length invert_up invert_down",
    "loads": "node name land_use dwelling_units population area runoff_coefficient inlet_time",
    "utilities": "id kind diameter wall crosses at invert angle beside offset path",
    "": "name system units ruleset",
}
# Of the other columns, these come first and last.
_EARLY = ("shape", "width", "height", "barrels", "hazen_williams_c", "slope")
_LATE = ("piers", "spillway")
_ENDS = "natural_channel headwall barrier apron_slope debris_post_spacing dissipator trashrack"
_TABS = (
    Tab("Nodes", "nodes", about="Manholes, catch basins, stations and outfalls.", rare=False),
    Tab("Pipes", "pipes", about="Each runs downstream, from one node to another.", rare=False),
    Tab("Loads", "loads", about="One inflow in each row. A node may have several.", rare=False),
    Tab(
        "Catch basins", "nodes", "details", "More about the nodes that are catch basins.",
        ("basin",), "catch_basin", rare=False,
    ),
    Tab("Waivers", "waivers", about="Failures that the agency has accepted.", rare=False),
    Tab(
        "Street sections", "nodes", "item", "The flooded street at a catch basin, a strip a row.",
        ("basin.street",), "catch_basin",
    ),
    Tab(
        "Inlets and outfalls", "nodes", "details", "More about the ends of the drain.",
        (*_ENDS.split(), "outlet_capacity"),
    ),
    Tab(
        "Lift stations", "nodes", "details", "Give each its wet-well level or its static head.",
        ("wet_well_level", "static_head", "wet_well"), "lift_station",
    ),
    Tab(
        "Pumps", "nodes", "item", "A row for each pump of a lift station, standby included.",
        ("pumps",), "lift_station",
    ),
    Tab(
        "Street inlets", "nodes", "details", "The gutter and the opening at an inlet.",
        ("gutter", "opening", "bypass_to"),
    ),
    Tab("Node details", "nodes", "details", "What only a few nodes have."),
    Tab("Pipe details", "pipes", "details", "What only a few pipes have, such as a box's size."),
    Tab(
        "Side inlets", "loads", "entry",
        "Inflows by a pipe that is not on Pipes. Do not list them on Loads too.", ("lateral",),
    ),
    Tab(
        "Hydrographs", "loads", "entry", "Inflows that vary. Do not list them on Loads too.",
        ("hydrograph", "scs", "clark"),
    ),
    Tab(
        "Area parts", "loads", "item", "A row for each cover within a load, to weight its C.",
        ("parts",),
    ),
    Tab(
        "Flow paths", "loads", "item", "A row for each segment that makes up a load's inlet time.",
        ("flow_path",),
    ),
    Tab(
        "Utilities", "utilities",
        about="Water mains and other lines nearby. With none, put 'all' under Utilities complete"
        " for, on Project.",
    ),
    Tab("Subareas", "subareas", about="Hydrology that the agency has furnished."),
    Tab("Channels", "channels", about="Open conduits."),
    Tab("Levees", "levees", about="Lined banks."),
    Tab("Doubts", "doubts", about="What was in doubt when this workbook was made from an export."),
)  # fmt: skip

# The two columns of the rainfall curve, which has a point in each row.
_POINT = (
    ("Duration", "One point of the intensity-duration curve in each row, shortest first."),
    ("Intensity", "The design storm's rainfall intensity for that duration."),
)


@cache
def tabs() -> tuple[Tab, ...]:
    """Those above, and one for any other list of the site or list of records in an element."""
    found = list(_TABS)
    for section in SECTIONS:
        if not any(tab.section == section for tab in _TABS):
            found.append(Tab(section.replace("_", " ").capitalize(), section))
        taken = {path for tab in _TABS if tab.section == section for path in tab.takes}
        found += [
            Tab(f"{section.removesuffix('s').title()} {slot.label.lower()}", section, "item")
            ._replace(about=slot.meaning, takes=(path,))
            for path, slot in slots(section).items()
            if slot.form == "records" and path not in taken
        ]  # fmt: skip
    return tuple(found)


def within(path: str, records: Collection[str]) -> bool:
    return any(f"{path}.".startswith(f"{record}.") for record in records)


def home(section: str, path: str, pressing: bool = False) -> Tab:
    """A `pressing` field goes on the main sheet in place of the sheet of details."""
    own = [tab for tab in tabs() if tab.section == section]
    row = ["item"] if owner(section, path) else ["entry", "details"]
    if special := [tab for tab in own if tab.row in row and within(path, tab.takes)]:
        return special[0]
    main, *others = (tab for tab in own if not tab.takes)
    return others[0] if others and not (pressing or path in everyday(section)) else main


def side_sheets(missing: Iterable[str]) -> list[str]:
    """The sheets of nodes' details that hold any of these missing inputs.

    >>> side_sheets(["gutter_cross_slope", "dissipator (the downstream node)", "rim"])
    ['Inlets and outfalls', 'Street inlets']
    """
    spelled = [f"{name.partition(' (')[0].replace('.', '_')}_" for name in missing]
    return [
        tab.name
        for tab in tabs()
        if (tab.section, tab.row) == ("nodes", "details")
        and any(name.startswith(f"{path}_") for name in spelled for path in tab.takes)
    ]


def everyday(section: str) -> list[str]:
    return _EVERYDAY.get(section, "").split()


def rank(section: str, path: str) -> int:
    """Columns are written in this order, and those that rank alike in the model's."""
    first = ["id", *everyday(section), *_EARLY * (section in CONDUITS)]
    return first.index(path) if path in first else len(first) + within(path, _LATE)


def readable(tab: Tab) -> list[Slot]:
    """Every column that a sheet may have."""
    inside = tab.takes[0] if tab.row == "item" else ""
    found = [
        slot for path, slot in slots(tab.section).items() if owner(tab.section, path) == inside
    ]
    return found if tab.row == "entry" else [tab.key, *(s for s in found if s.path != "id")]


def rainfall_columns() -> list[Slot]:
    """The curve's two are `rainfall.idf.0` and `rainfall.idf.1`. The others take one value each."""
    columns = []
    for path, slot in slots("").items():
        if path == CURVE:
            columns += [
                Slot(f"{CURVE}.{at}", label, "number", meaning, (slot.measures[at],))
                for at, (label, meaning) in enumerate(_POINT)
            ]
        elif path.startswith("rainfall.") and slot.form != "record":
            columns.append(slot)
    return columns
