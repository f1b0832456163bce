"""What a cell says, by its field and by its number format."""

import datetime
import io
import zipfile

import pytest

from checker.readers.book import values
from checker.readers.book.slots import slots
from checker.readers.book.storms import storm_columns, storm_rows
from checker.readers.cell_formats import apply_errors, apply_formats

DAY = datetime.date(2024, 1, 2)


def value(field, cell, unit="", known=()):
    section, path = field.split(":")
    return values.value(slots(section)[path], unit, cell, "here", known)


@pytest.mark.parametrize(
    ("field", "unit", "cell", "read"),
    [
        (":project.date", "", DAY, "2024-01-02"),
        ("pipes:material", "", "[RCP]", "[RCP]"),
        ("pipes:angle_points", "deg", "5; 12.5 rad", ["5 deg", "12.5 rad"]),
        ("pipes:ground", "", "0 101; 40 99", [["0", "101"], ["40", "99"]]),
        ("pipes:ground", "m, ft", "0, 101", [["0 m", "101 ft"]]),
        ("utilities:path", "", "3, 4; 5, 6, 7", [["3", "4"], ["5", "6", "7"]]),
        ("pipes:bend", "", "Yes", {}),
        ("pipes:bend", "", "No", None),
        ("pipes:bend", "", "sharp", "sharp"),
        (":parameters", "", "no", "no"),
    ],
)
def test_a_cell_is_read_in_the_form_of_its_field(field, unit, cell, read):
    assert value(field, cell, unit) == read


@pytest.mark.parametrize(
    ("field", "cell", "fault"),
    [
        ("pipes:id", DAY, "made this a date"),
        ("pipes:length", DAY, "made this a date"),
        ("pipes:ground", "0, 101; 40", "'40' is not a point of 2 numbers"),
        ("utilities:path", "3, 4, 5, 6", "is not a point of 3 numbers"),
    ],
)
def test_a_cell_that_does_not_suit_its_field(field, cell, fault):
    with pytest.raises(ValueError, match=fault):
        value(field, cell)


@pytest.mark.parametrize(
    ("cell", "ids"),
    [
        ("A and B & C", ["A", "B", "C"]),
        ("A and Z", ["A and Z"]),
        ("A B, C", ["A B", "C"]),
        ("and, A", ["and", "A"]),
        ("A, B, east, C", ["A", "B, east", "C"]),
        ('Z, "A", Y', ["Z", "A", "Y"]),
        ("[north]", ["[north]"]),
    ],
)
def test_a_list_of_ids_is_split_only_between_ids(cell, ids):
    known = {"A", "B", "C", "A B", "B, east", "[north]"}
    assert value("waivers:element", cell, known=known) == ids


def test_a_list_is_quoted_if_any_id_holds_a_separator():
    assert values.listed(["A", "B"]) == "A, B"
    assert values.listed(["A", 'B, 6"'], {"A", 'B, 6"'}) == '"A", "B, 6"""'


def test_a_storms_tailwater_is_a_level_and_its_other_values_are_flows():
    units = {slot.path: [item.us for item in slot.measures] for slot in storm_columns()}
    assert (units["tailwater"], units["pipe_flows"]) == (["ft"], ["cfs"])


def test_a_storm_that_is_wanted_but_not_given_has_blank_rows():
    rows = list(storm_rows([{"return_period": 25, "idf": [[5, 4]]}], [10, 25]))
    assert rows == [{"return_period": 10}] * 6 + [{"return_period": 25, "idf.0": 5, "idf.1": 4}]


def archive(cells, code="General"):
    """The parts of a workbook that are read here. Style 1 has the number format `code`."""
    parts = {
        "xl/workbook.xml": '<w xmlns:r="r"><sheets><sheet name="Chart" r:id="c"/>'
        '<sheet name="S" r:id="s"/></sheets></w>',
        "xl/_rels/workbook.xml.rels": '<r><l Id="s" Target="s.xml"/><l Id="c" Target="c.xml"/></r>',
        "xl/styles.xml": f"<s><numFmts><numFmt numFmtId='164' formatCode='{code}'/></numFmts>"
        '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></s>',
        "xl/s.xml": cells,
    }
    made = zipfile.ZipFile(io.BytesIO(), "w")
    for name, text in parts.items():
        made.writestr(name, text)
    return made


@pytest.mark.parametrize(
    ("code", "number", "reads"),
    [
        ("0.0%", 0.004, "0.4 %"),
        (r"0\ \m\m", 300, "300 mm"),
        ('"L = "0" ft"', 70, "70 ft"),
        ('0" min"', 70, "70"),
        ('0" apples"', 70, "70"),
        ('0" ft";0" in"', -3, "-3 ft"),
        ('[&gt;10]0" in";0" ft"', 18, "18 in"),
        ('[&gt;10]0" in";0" ft"', 3, "3 ft"),
        ('[&gt;10]0" in";0" ft";0" m"', -3, "-3 ft"),
        ('[&gt;10]0" in";0" ft";0" m"', 3, "3 m"),
        ('[&gt;10]0" in";0', 18, "18 in"),
        ('0" in";[&lt;-5]0" ft"', -3, "-3"),
    ],
)
def test_a_number_has_the_unit_that_its_format_shows(code, number, reads):
    rows = [[1, 2], [3, number, "text"]]
    styles = {"A1": 0, "B2": 1, "C2": 1, "D2": 1, "B3": 1}
    cells = "".join(f'<c r="{at}" s="{style}"><v>1</v></c>' for at, style in styles.items())
    apply_formats(archive(cells, code), {"Chart": [[1]], "S": rows})
    assert [list(map(values.shown, row)) for row in rows] == [["1", "2"], ["3", reads, "text"]]


def test_errors_and_formulas_without_results_are_put_back_in_their_cells():
    rows = [[1, ""], [3]]
    cells = "".join(f'<c r="{at}" t="e"><v>#REF!</v></c>' for at in ("C2", "A3"))
    apply_errors(archive('<c r="B1"><f>A1</f></c>' + cells), {"Chart": [[1]], "S": rows})
    assert rows == [[1, "#FORMULA"], [3, "", "#REF!"]]
