"""A workbook gets a redesign's values. openpyxl, which the writer does not use, reads it back."""

import re
import zipfile

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.worksheet.datavalidation import DataValidation
from revisions import revised

from checker import read_site

HEADINGS = ["ID", "From node", "To node", "Length", "Upstream invert", "Downstream invert"]


def job(path, rows, more=(), dress=lambda sheet: None, formulas=None, project=()):
    """`formulas` go into the XML of cells that hold their results, as Excel saves them."""
    book = openpyxl.Workbook()
    book.active.title = "Project"
    for row in (("Workbook format", 1), ("System", "sanitary"), ("Units", "us"), *project):
        book.active.append(row)
    sheet = book.create_sheet("Pipes")
    for row in ([*HEADINGS, *more], *rows):
        sheet.append(row)
    dress(sheet)
    book.save(path)
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode("latin-1") for name in archive.namelist()}
    for cell, formula in (formulas or {}).items():
        name = "xl/worksheets/sheet2.xml"
        parts[name] = re.sub(f'<c r="{cell}"[^>]*>', rf"\g<0>{formula}", parts[name])
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text.encode("latin-1"))
    return path


def cells(path, **options):
    return list(openpyxl.load_workbook(path, **options)["Pipes"].values)[1:]


def test_formats_notes_and_lists_stay(tmp_path):
    def dress(sheet):
        sheet["H2"].number_format, sheet["H3"].number_format = "0.00%", '0.00"%"'
        sheet["G2"].comment = Comment("By the survey", "")
        sheet.add_data_validation(DataValidation("list", '"8,12"', sqref="G2:G3"))

    rows = [["P", "A", "B", 200, 101, 100, 8, 0.005], ["Q", "B", "C", 100, 99, None, "200 mm", 1]]
    source = job(tmp_path / "a.xlsx", rows, ["Diameter (in)", "Slope"], dress)
    changes = {
        "P": {"diameter": 1.0, "invert_down": 99.5, "slope": 0.0075},
        "Q": {"diameter": 1.25, "invert_down": 97.6, "slope": 0.014},
    }
    out = tmp_path / "b.xlsx"
    assert revised(source, out, changes).notes == ()
    assert [row[4:] for row in cells(out)] == [(101, 99.5, 12, 0.0075), (99, 97.6, "381 mm", 1.4)]
    sheet = openpyxl.load_workbook(out)["Pipes"]
    assert (sheet["H2"].number_format, sheet["G2"].comment.text) == ("0.00%", "By the survey")
    assert len(sheet.data_validations.dataValidation) == 1


def test_a_missing_column_is_added_and_a_path_follows(tmp_path, write):
    write("city.yaml", "id: city\ntitle: City\nextends: emwd\n")
    rows = [["P", "A", "B", 200, 101, 100, "mine"]]
    source = job(tmp_path / "a.xlsx", rows, ["Street"], project=[("Ruleset", "city.yaml")])
    (tmp_path / "out").mkdir()
    outcome = revised(source, out := tmp_path / "out/b.xlsx", {"P": {"diameter": 1.0}})
    assert (outcome.notes, outcome.site.ruleset) == ((), ("../city.yaml",))
    assert cells(out, read_only=True)[0][6:] == ("mine", 12)


def test_no_formula_is_left_to_move_the_design(tmp_path):
    rows = [
        ["P", "A", "B", 200, 101, 100, 0.005, 1],
        ["Q", "B", "C", 100, 99.9, 98.9, 0.01, 1],
        ["R", "C", "D", 100, 98.8, 97.8, 0.01, 1],
    ]
    formulas = {"F2": '<f t="shared" ref="F2:F4" si="0">E2-1</f>', "G2": "<f>(E2-F2)/D2</f>"}
    formulas |= dict.fromkeys(("F3", "F4"), '<f t="shared" si="0"/>')
    formulas |= {"E3": "<f>F2-0.1</f>", "H2": "<f>E2-F2</f>"}
    source = job(tmp_path / "a.xlsx", rows, ["Slope", "Extra: fall"], formulas=formulas)
    changes = {"P": {"invert_down": 100.2, "slope": 0.004}}
    outcome = revised(source, out := tmp_path / "b.xlsx", changes)
    assert [row[4:] for row in cells(out)] == [
        (101, 100.2, "=(E2-F2)/D2", "=E2-F2"),
        (99.9, "=E3-1", 0.01, 1),
        (98.8, "=E4-1", 0.01, 1),
    ]
    assert cells(out, data_only=True)[0][6] == pytest.approx(0.004)
    assert [note.split()[3] for note in outcome.notes] == ["Pipes!F2", "Pipes!E3", "Pipes!H2"]
    assert openpyxl.load_workbook(out).calculation.fullCalcOnLoad


def test_an_array_formula_gives_way_to_a_new_workbook(tmp_path):
    formulas = {"E2": '<f t="array" ref="E2:F2">{101,100}</f>'}
    source = job(tmp_path / "a.xlsx", [["P", "A", "B", 200, 101, 100]], formulas=formulas)
    outcome = revised(source, tmp_path / "b.xlsx", {"P": {"invert_down": 99.0}})
    assert outcome.site.pipes[0].invert_down == 99
    assert "F2 of the sheet Pipes is part of an array formula" in outcome.notes[0]


@pytest.mark.parametrize("units", ["us", "si"])
def test_convert_carries_what_a_redesign_needs(cli, write, tmp_path, units):
    site = write(
        "site.yaml",
        f"system: storm\nunits: {units}"
        "\npipes: [{id: P, from: A, to: B, fixed: [slope, diameter]}]"
        "\nredesign: {sizes: [8, 12], min_cover: 3.5,"
        " prices: {pipe: [[8, 50], [12, 1068.5]], trench: 6, manhole: 400}}\n",
    )
    assert cli("convert", site, tmp_path / "a.xlsx").code == 0
    given, back = read_site(site), read_site(tmp_path / "a.xlsx")
    assert (back.redesign, back.pipes[0].fixed) == (given.redesign, ("slope", "diameter"))
    with zipfile.ZipFile(tmp_path / "a.xlsx") as book:
        assert b", price)" in book.read("xl/sharedStrings.xml")
