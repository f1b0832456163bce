"""What `init` and `convert` write."""

import json
from itertools import pairwise

import pytest
from books import Book, needs
from helpers import pipe

from checker import InputError, Site, read_site
from checker.model.fields import Convention
from checker.readers.book.layout import Needs
from checker.readers.book.slots import slots
from checker.run.needs import sample
from checker.writers.site_yaml import write_yaml
from checker.writers.workbook import blank_workbook, write_workbook


def through_workbook(site, path, needed=None):
    path.write_bytes(write_workbook(site, needed))
    return read_site(path)


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize(("ruleset", "system"), [("emwd", "sanitary"), ("lacfcd", "storm")])
def test_a_site_with_everything_reads_back(tmp_path, ruleset, system, units):
    given = {"name": "All", "units": units, "parameters": {"near_critical": "0.05", "x": "1"}}
    site = sample(system).model_copy(update=given)
    back = through_workbook(site, tmp_path / "a.xlsx", needs(ruleset, system))
    assert write_yaml(back) == write_yaml(site)
    assert back.origin.notices == ()


def test_own_values_and_odd_text_survive_both_ways_and_reach_the_json(cli, write, tmp_path):
    write(
        "a.yaml",
        """
        name: =1+1
        system: storm
        units: us
        extra: {client: Not the project's}
        nodes: [{id: "010", extra: {Rim: high}}, {id: "A, B"}, {id: B},
                {id: A, kind: inlet, gutter: {width: 2}, bypass_to: B}]
        pipes:
          - {id: 1-2, from: "010", to: "A, B", material: "[x]",
             extra: {street: Main St, traffic: yes, blank: }}
          - {id: P2, from: A, to: B, extra: {Diamter: "=A1", a.b: 007, Area: 3}}
        loads:
          - {node: A, flow: 1, lateral: {diameter: 18}, extra: {Notes: n}}
          - {node: A, hydrograph: [[0, 1], [5, 2.5]]}
        storms: [{return_period: 25, idf: [[5, 4]], tailwater: {"A, B": 3}, inflows: {"010": 3}}]
        levees: [{id: L, extra: {bank: left}}]
        waivers: [{rule: r, element: [A, B], reason: x, extra: {by: me}},
                  {rule: r, element: "A, B", reason: y}]
        unmodelled: [{needs: a pond, flow_below: [A, "A, B"]}]
        bad_rows: [{id: P9, problem: No length., level_above: A}]
        """,
    )
    assert cli("convert", "a.yaml", "b.xlsx").code == cli("convert", "b.xlsx", "c.yaml").code == 0
    assert (tmp_path / "c.yaml").read_bytes() == write_yaml(read_site("a.yaml"))
    cells = [cell for sheet in Book("b.xlsx").sheets for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=")} == {"s"}
    result = json.loads(cli("b.xlsx", "--format", "json").out)
    assert result["pipes"]["1-2"]["extra"] == {"street": "Main St", "traffic": "yes"}
    assert result["pipes"]["P2"]["extra"] == {"Diamter": "=A1", "a.b": "007", "Area": "3"}
    assert [row["extra"] for row in result["nodes"].values()] == [{"Rim": "high"}, {}, {}, {}]
    assert result["loads"][0]["extra"] == {"Notes": "n"}
    assert result["extra"] == {
        "site": {"client": "Not the project's"},
        "levees": {"L": {"bank": "left"}},
        "waivers": [{"rule": "r", "element": ["A", "B"], "extra": {"by": "me"}}],
    }


def test_text_too_long_for_a_cell_is_refused_and_not_cut():
    load = {"node": "A", "hydrograph": [[minute, 1.5] for minute in range(5000)]}
    site = {"system": "storm", "units": "us", "pipes": [pipe("P", "A", "B")], "loads": [load]}
    with pytest.raises(InputError, match="more text than a cell holds"):
        write_workbook(Site.model_validate(site), Needs())


def test_a_metric_workbook_asks_for_parameters_in_metric_units(tmp_path):
    book = Book(tmp_path / "a.xlsx", "atlanta", "sanitary", "si")
    names = {row[0].value for row in book.sheets["Parameters"].rows}
    assert {"well_distance (m)", "trunk_flow (L/d)", "pipe_n"} <= names


def test_the_blank_has_notes_units_dropdowns_and_text_ids(tmp_path):
    book = Book(tmp_path / "a.xlsx", "lacfcd", "storm", "si")
    assert book.sheets.sheetnames[:8] == [
        *("Project", "Parameters", "Nodes", "Pipes"),
        *("Loads", "Rainfall", "Catch basins", "Waivers"),
    ]
    for sheet in book.sheets.worksheets[:-2]:
        assert all(cell.comment.text for cell in sheet[1])
    pipes = book.sheets["Pipes"]
    assert book.headings("Pipes")[:4] == ["ID", "From node", "To node", "Diameter (mm)"]
    assert "Example: 457.2" in pipes["D1"].comment.text  # 18 in
    assert "A blank means manhole" in book.sheets["Nodes"]["B1"].comment.text
    assert pipes.column_dimensions["A"].number_format == "@"
    assert "catch basin" in book.dropdown("Nodes", "B9")
    assert "reinforced concrete" in book.dropdown("Pipes", "E2")
    assert book.dropdown("Parameters", "B2") == ["yes", "no"]
    assert book.dropdown("Project", "B4") == ["us", "si"]
    assert book.dropdown("Pipes", "B2") == book.dropdown("Pumps", "A2") == "'Nodes'!$A$2:$A$2000"
    assert book.dropdown("Pipe details", "A2").startswith("'Pipes'!")
    assert not any("A2" in item.sqref for item in pipes.data_validations.dataValidation)
    assert "Example: North street" in book.sheets["Loads"]["B1"].comment.text
    assert book.headings("Side inlets")[:3] == ["Node", "Name", "Area (ha)"]
    assert book.headings("Hydrographs")[:3] == ["Node", "Name", "Hydrograph (min, m3/s)"]
    assert book.sheets["Levees"].sheet_properties.tabColor
    assert not pipes.sheet_properties.tabColor
    assert slots("loads")["flow"].heading(Convention(True, True)) == "Design flow (L/s)"


def test_a_blank_with_no_ruleset_has_the_everyday_columns(tmp_path):
    (path := tmp_path / "a.xlsx").write_bytes(blank_workbook("sanitary", "us"))
    book = Book(path).type("Pipes", "ID | From node | To node", ["P", "A", "B"])
    assert book.type("Loads", "Node | EDU", ["A", 3]).site().loads[0].edu == 3


def test_convert_records_a_ruleset_and_adds_its_columns(cli, write):
    write(
        "a.yaml", "{system: storm, units: us, ruleset: gone.yaml, pipes: [{id: P, from: A, to: B}]}"
    )
    assert cli("convert", "a.yaml", "b.xlsx").code == 0
    assert Book("b.xlsx").sheets.sheetnames[:2] == ["Project", "Pipes"]
    assert cli("convert", "a.yaml", "b.xlsx", "-r", "emwd").code == 2
    assert cli("convert", "a.yaml", "b.xlsx", "-r", "lacfcd").code == 0
    assert "Catch basins" in Book("b.xlsx").sheets.sheetnames
    assert read_site("b.xlsx").ruleset == ("lacfcd",)


@pytest.mark.parametrize(
    ("words", "system", "units"),
    [
        (["-r", "lacfcd"], "storm", "us"),
        (["-r", "emwd-2006", "--units", "si"], "sanitary", "si"),
        (["-r", "basic", "-r", "drop-manholes", "--system", "storm"], "storm", "us"),
        (["--system", "storm"], "storm", "us"),
    ],
)
def test_a_site_file_names_its_rulesets(cli, words, system, units):
    assert cli("init", *words).code == 0
    site = read_site("site.yaml")
    named = tuple(word for flag, word in pairwise(words) if flag == "-r") or ("hec22",)
    assert (site.ruleset, site.system, site.units) == (named, system, units)
    assert site.pipes[0].length == pytest.approx(250)
    assert site.nodes[0].rim == pytest.approx(112 if system == "storm" else 1512, abs=0.002)
    assert cli("site.yaml").code != 2


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["-r", "lacfcd", "--system", "sanitary"], "lacfcd is for storm sites, but --system"),
        (["-r", "lacfcd", "-r", "emwd"], "emwd is for sanitary sites, but lacfcd is for storm"),
        (["-r", "lacfd"], "Did you mean 'lacfcd'?"),
    ],
)
def test_init_writes_nothing_for_rulesets_that_do_not_fit(cli, tmp_path, words, said):
    assert said in cli("init", "a.xlsx", *words).err
    assert not (tmp_path / "a.xlsx").exists()
