"""Workbooks: their sheets, their limits, their cells' formats, and the layout that we write."""

import zipfile

import networks
import pytest

from checker import InputError
from checker.readers import read_site

SITE = [["Key", "Value"], ["format", 1], ["system", "storm"], ["units", "us"]]
PIPES = [["id", "from", "to"], ["P", "A", "B"]]


@pytest.fixture
def book(tmp_path):
    return lambda **sheets: networks.workbook(tmp_path / "b.xlsx", **sheets)


def test_a_site_file_names_one_sheet(book, write):
    book(Old=PIPES, New=[PIPES[0], ["Q", "A", "B"]])
    site = read_site(write("s.yaml", "units: us\nnetwork: {file: b.xlsx, part: New}"))
    assert [pipe.id for pipe in site.pipes] == ["Q"]
    with pytest.raises(InputError, match=r"There is no sheet 'Newer'\. Did you mean 'New'"):
        read_site(write("s.yaml", "units: us\nnetwork: {file: b.xlsx, part: Newer}"))


def test_sheets_and_rows_that_are_left_out_are_named(book):
    path = book(Site=[["Tract 5", ""], ["", "by JK"]], Blank=[], Pipes=[*PIPES, ["Checked"]])
    notes = "\n".join(read_site(path, units="us").origin.notes)
    assert "sheet Site is ignored" in notes
    assert "Blank" not in notes
    assert "these rows are taken as totals or remarks: 3." in notes


@pytest.mark.parametrize(
    ("limit", "value", "message"),
    [
        ("MAX_EXPANDED_BYTES", 1_000_000, "expands to more than 1 MB"),
        ("MAX_STYLE_BYTES", 1_000_000, "styles or names take more than 1 MB"),
    ],
)
def test_a_workbook_too_large_for_memory_is_refused(book, monkeypatch, limit, value, message):
    monkeypatch.setattr(f"checker.readers.workbook.{limit}", value)
    path = book(Pipes=PIPES)
    assert read_site(path, units="us").pipes
    repack(path, "xl/styles.xml", lambda text: text + b" " * value)
    with pytest.raises(InputError, match=message):
        read_site(path, units="us")


def repack(path, part, edit):
    """Edits one part of a workbook, and drops it if nothing is left."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[part] = edit(parts[part])
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            if content:
                archive.writestr(name, content)


def test_a_sheet_spans_to_its_furthest_cell(book, monkeypatch):
    path = book(Pipes=[*PIPES, [""] * 27 + ["stray"]])  # AB3, so 28 columns of 3 rows
    monkeypatch.setattr("checker.readers.workbook.MAX_CELLS", 84)
    assert read_site(path, units="us").pipes
    monkeypatch.setattr("checker.readers.workbook.MAX_CELLS", 83)
    with pytest.raises(InputError, match="spans more than 83 cells"):
        read_site(path, units="us")


def test_a_workbook_without_styles_is_read(book):
    path = book(Pipes=PIPES)
    repack(path, "xl/styles.xml", lambda text: b"")
    assert read_site(path, units="us").pipes[0].id == "P"


@pytest.mark.parametrize(
    ("code", "number", "feet"),
    [
        ('0" m";-0" in"', 30.48, 100),
        ('0" m";-0" in"', -30.48, -100),
        (r"0\ \m\m", 3048, 10),
        ('0.00" (m)"', 30.48, 100),
        ('"m "0', 30, 30),  # what stands before a number is a label
        ('0" d"', 30, 30),
        ('[>=100]0" in";0', 120, 10),
        ('[>=100]0" in";0', 60, 60),
        # With conditions, an unmarked second section serves negatives, and the third the rest.
        ('[>=100]0" ft";0" m";0" in"', -30.48, -100),
        ('[>=100]0" ft";0" m";0" in"', 60, 5),
        ('0" in";[<-50]0" m";0" ft"', 60, 5),
        ('0" in";[<-50]0" m";0" ft"', -20, -20),
    ],
)
def test_a_number_is_in_the_unit_that_its_format_shows(book, code, number, feet):
    blank = [""] * 26  # so that the numbers are in column AC
    rows = [["From", "To", *blank, "Inv Up"], ["A", "B", *blank, (number, code)]]
    (pipe,) = read_site(book(Pipes=rows), units="us").pipes
    assert pipe.invert_up == pytest.approx(feet)


def test_text_and_formats_without_a_unit_are_left_alone(book):
    rows = [["From", "To", "Length", "n"], ["A", "B", ("120 ft", '0" m"'), (0.012, "0.000")]]
    (pipe,) = read_site(book(Pipes=rows)).pipes
    assert (pipe.length, pipe.n) == (120, 0.012)


def test_formats_are_read_on_the_one_sheet_that_is_named(book, write):
    rows = [["From", "To", "Length"], ["A", "B", (30.48, '0" m"')]]
    book(Old=rows, New=rows)
    site = read_site(write("s.yaml", "units: us\nnetwork: {file: b.xlsx, part: New}"))
    assert site.pipes[0].length == pytest.approx(100)


def test_numbers_and_text_may_share_a_column(book):
    rows = [["From", "To", "Length"], ["A", "B", 120], ["B", "C", "30.48 m"], ["C", "D", -9999]]
    lengths = [pipe.length for pipe in read_site(book(Pipes=rows), units="us").pipes]
    assert lengths == [120, pytest.approx(100), None]


@pytest.mark.parametrize("cell", [(45000, "yyyy-mm-dd"), True, 1e300, 1e305])
@pytest.mark.parametrize("other", [120, ""])
def test_a_cell_that_is_no_number_is_named(book, cell, other):
    rows = [["From", "To", "Length"], ["A", "B", cell], ["B", "C", other]]
    (bad,) = read_site(book(Pipes=rows), units="us").bad_rows
    assert bad.location.endswith("sheet Pipes, row 2")
    assert bad.problem.startswith("Length: ")
    assert "is not a number" in bad.problem


@pytest.mark.parametrize(
    ("heading", "cell", "columns", "slope"),
    [
        ("Slope (%)", 0.4, {}, 0.004),
        ("Slope", 0.02, {}, 0.02),
        ("Slope (%)", 0.02, {"slope": "Slope (%)"}, 0.0002),
        ("Slope (%)", "0.02", {}, 0.0002),
    ],
)
def test_slopes_that_need_no_question(book, heading, cell, columns, slope):
    rows = [["From", "To", heading], ["A", "B", cell], ["B", "C", 0], ["C", "D", 0]]
    site = read_site(book(Pipes=rows), units="us", columns=columns)
    assert site.pipes[0].slope == pytest.approx(slope)


def test_sheets_are_told_apart_by_their_names(book):
    path = book(
        Channels=[["From", "To", "Shape", "Width (ft)"], ["A", "B", "Rectangle", 6]],
        Loads=[["Node", "Type", "Flow (cfs)"], ["A", "roof", 3]],
    )
    site = read_site(path, system="storm")
    assert (site.channels[0].shape, site.channels[0].width) == ("rectangle", 6)
    assert [(load.node, load.flow) for load in site.loads] == [("A", 3)]
    assert not any("manhole table" in note for note in site.origin.notes)


def test_our_layout_holds_units_lists_and_records(book):
    path = book(
        Site=[*SITE, ["project.client", "City"], ["project.number", 12], ["", "stray"]],
        Pipes=[
            ["id", "from", "to", "length (m)", "bend.angle", "bend.radius", "angle_points", ""],
            ["[1]", (7, '0" m"'), "B", 30.48, 30, (15.24, '0" m"'), "[5, 8]", "stray"],
            [],
            ["Q", "B", "C", "120 ft"],
        ],
        Sketch=[["anything"]],
    )
    site = read_site(path, system="storm")
    first, second = site.pipes
    assert (site.project.client, site.project.number) == ("City", "12")
    assert (first.id, first.from_node, first.angle_points) == ("[1]", "7", (5, 8))
    assert (first.length, first.bend.angle, first.bend.radius) == pytest.approx((100, 30, 50))
    assert second.length == 120
    assert site.origin.notes == ("b.xlsx, sheet Sketch is ignored.",)


def test_our_layout_names_the_row_of_a_fault(book):
    with pytest.raises(InputError, match="sheet Site, row 3"):
        read_site(book(Site=[*SITE[:2], ["system", "gas"], SITE[3]], Pipes=PIPES))
    with pytest.raises(InputError, match="units is us, but si is asked for"):
        read_site(book(Site=SITE, Pipes=PIPES), units="si")


def test_a_sheet_with_a_format_row_is_ours_only_if_it_is_named_site(book):
    assert read_site(book(Cover=SITE, Runs=PIPES), units="si").units == "si"


def test_a_typical_slope_of_five_hundredths_percent_is_queried(book):
    with pytest.raises(InputError, match="Excel shows"):
        read_site(book(Pipes=[["From", "To", "Slope (%)"], ["A", "B", 0.05]]), units="us")


def test_our_layout_without_its_values_asks_for_them(book):
    with pytest.raises(InputError, match="does not state its system"):
        read_site(book(Site=[["Key"], ["format"], ["system"]], Pipes=PIPES))
