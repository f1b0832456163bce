"""The sheets and columns that the models give a workbook."""

import pytest

from checker.model.fields import Convention
from checker.readers.book.layout import home, rainfall_columns, rank, readable, tabs
from checker.readers.book.slots import owner, slots
from checker.readers.book.storms import storm_columns, storm_rows
from checker.readers.draft import SECTIONS

TABS = {tab.name: tab for tab in tabs()}


def paths(columns):
    return [slot.path for slot in columns]


@pytest.mark.parametrize(
    ("section", "path", "label", "form"),
    [
        ("pipes", "from", "From node", "text"),
        ("pipes", "barrels", "Barrels", "count"),
        ("pipes", "flapgate", "Flapgate", "flag"),
        ("pipes", "shape", "Shape", "choice"),
        ("pipes", "piers.width", "Pier width", "number"),
        ("pipes", "angle_points", "Angle points", "numbers"),
        ("pipes", "fixed", "Fixed", "texts"),
        ("pipes", "bend", "Bend", "record"),
        ("nodes", "pumps", "Pumps", "records"),
        ("nodes", "pumps.curve", "Pump curve", "points"),
        ("waivers", "element", "Pipes or nodes", "texts"),
        ("", "name", "Project name", "text"),
        ("", "ruleset", "Ruleset", "texts"),
        ("", "simulation.watch", "Simulation watch", "texts"),
    ],
)
def test_a_fields_label_and_form(section, path, label, form):
    slot = slots(section)[path]
    assert (slot.label, slot.form) == (label, form)
    assert slot.meaning


def test_what_the_program_keeps_for_itself_has_no_column():
    assert not {"extra", "location", "origin", *SECTIONS} & {*slots(""), *slots("pipes")}


@pytest.mark.parametrize(
    ("section", "path", "heading"),
    [
        ("pipes", "diameter", "Diameter (in)"),
        ("pipes", "barrels", "Barrels"),
        ("", "redesign.prices.pipe", "Redesign prices pipe (in, price)"),
    ],
)
def test_a_heading_gives_the_units(section, path, heading):
    assert slots(section)[path].heading(Convention(False, sanitary=False)) == heading


def test_each_list_of_the_site_has_one_main_sheet():
    assert sorted(tab.section for tab in tabs() if tab.is_main) == sorted(SECTIONS)


def test_each_list_within_an_element_has_one_sheet_of_items():
    lists = [(s, x.path) for s in SECTIONS for x in slots(s).values() if x.form == "records"]
    assert sorted((tab.section, *tab.takes) for tab in tabs() if tab.row == "item") == sorted(lists)
    assert (owner("nodes", "pumps.flow"), owner("nodes", "basin.b")) == ("pumps", "")


@pytest.mark.parametrize(
    ("section", "path", "pressing", "sheet"),
    [
        ("pipes", "diameter", False, "Pipes"),
        ("pipes", "barrels", False, "Pipe details"),
        ("pipes", "barrels", True, "Pipes"),
        ("nodes", "basin.b", True, "Catch basins"),
        ("nodes", "basin.street.width", False, "Street sections"),
        ("nodes", "wet_well.floor", False, "Lift stations"),
        ("loads", "edu", False, "Loads"),
    ],
)
def test_the_sheet_on_which_a_field_is_written(section, path, pressing, sheet):
    assert home(section, path, pressing).name == sheet


def test_the_order_of_columns():
    wanted = ["id", "diameter", "barrels", "flapgate", "piers.count"]
    ranks = [rank("pipes", path) for path in wanted]
    assert ranks == sorted(set(ranks))


def test_a_sheet_that_adds_to_elements_starts_by_naming_them():
    assert paths(readable(TABS["Pumps"])) == ["id", "pumps.name", "pumps.flow", "pumps.curve"]
    assert paths(readable(TABS["Pipe details"])) == paths(slots("pipes").values())
    firsts = [readable(TABS[name])[0].label for name in ("Pipes", "Pipe details", "Area parts")]
    assert firsts == ["ID", "Pipe", "Load"]
    assert "'MH1 #2' is the second" in TABS["Area parts"].key.meaning


def test_the_columns_of_rainfall():
    wanted = ["return_period", "idf.0", "idf.1", "formula.a", "formula.b", "formula.c"]
    assert paths(rainfall_columns()) == [f"rainfall.{path}" for path in wanted]


def test_a_storms_tailwater_is_a_level_and_its_inflow_a_flow():
    headings = {slot.heading(Convention(False, sanitary=False)) for slot in storm_columns()}
    assert {"Tailwater (ft)", "Inflow (cfs)"} <= headings


def test_a_storm_is_written_a_value_to_a_row_and_a_wanted_one_left_blank():
    storm = {"return_period": 25, "idf": [[5, 4]], "formula": {"a": 7}, "tailwater": {"O": 98}}
    assert list(storm_rows([storm], [100, 25])) == [
        {"return_period": 25, "idf.0": 5, "idf.1": 4},
        {"return_period": 25, "formula.a": 7},
        {"return_period": 25, "at": "O", "tailwater": 98},
        *[{"return_period": 100}] * 6,
    ]
