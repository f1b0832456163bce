"""Which field a heading of the workbook names, or is close to."""

import pytest

from checker.readers.book.headings import Headings, belongs_to
from checker.readers.book.slots import slots


def on(section):
    return Headings(list(slots(section).values()))


@pytest.mark.parametrize(
    ("section", "heading", "read"),
    [
        ("pipes", "INVERT_UP", ("invert_up", "")),
        ("pipes", "Upstream invert [ m ]", ("invert_up", "m")),
        ("pipes", "Slope %", ("slope", "%")),
        ("pipes", "Slope (-)", ("slope", "")),
        ("pipes", "Barrels (-)", ("barrels", "")),
        ("pipes", "Barrels (each)", None),
        ("pipes", "Diameter (ft, in)", None),
        ("pipes", "Diameter (as built)", None),
        ("pipes", "Street", None),
        ("nodes", "Pump curve (gpm, ft)", ("pumps.curve", "gpm, ft")),
        ("nodes", "Pump curve (gpm, head)", None),
    ],
)
def test_a_field_is_named_with_a_unit_for_each_of_its_numbers(section, heading, read):
    found = on(section).read(heading)
    assert (found.slot and (found.slot.path, found.unit)) == read


@pytest.mark.parametrize(
    ("heading", "meant"),
    [("Dia mm", "diameter"), ("US Inv elev", "invert_up"), ("Diameter verified", None)],
)
def test_a_last_word_is_dropped_only_if_it_is_a_unit(heading, meant):
    like = on("pipes").read(heading).like
    assert (like and like.path) == meant


@pytest.mark.parametrize(("heading", "name"), [("extra:Slope", "Slope"), ("Extra:", "Extra:")])
def test_a_marked_heading_is_the_users_own(heading, name):
    found = on("pipes").read(heading)
    assert (found.name, found.slot, found.like) == (name, None, None)


@pytest.mark.parametrize(
    ("heading", "meant"), [("Trench slope (%)", "slope"), ("Old material", None), ("Cost", None)]
)
def test_the_plainest_quantity_that_shares_a_word_is_offered(heading, meant):
    slot = on("pipes").shares_a_word(heading)
    assert (slot and slot.path) == meant


@pytest.mark.parametrize(
    ("name", "heading"),
    [("Street", "Street"), ("Diamter", "Extra: Diamter"), ("Rim", "Extra: Rim")],
)
def test_a_users_own_name_is_marked_if_it_could_be_taken_for_a_field(name, heading):
    assert on("pipes").of_own(name) == heading


def test_only_a_quantity_belongs_to_another_sheet():
    section, slot = belongs_to("Rim (ft)")
    assert (section, slot.path) == ("nodes", "rim")
    assert belongs_to("Material") is belongs_to("Street") is None
