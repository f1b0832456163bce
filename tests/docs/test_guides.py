"""The two guides are followed as they are written."""

import re
import shutil

import openpyxl
import pytest
from helpers import EXAMPLES, ROOT

from checker import check


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def commands(text):
    return [line.split() for line in re.findall(r"^    check-design (.*)", text, re.MULTILINE)]


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def not_printed(text, printed):
    shown = [line for block in blocks(text, "text") for line in block.splitlines()]
    assert shown
    return [line for line in shown if line not in printed]


def table(text, first):
    rows = re.search(rf"^\| {first} \|.*\n(?:\|.*\n)+", text, re.MULTILINE)[0].splitlines()
    return [
        [cell.strip() for cell in row.strip("|").split("|")] for row in rows if "---" not in row
    ]


def type_in(text):
    book = openpyxl.load_workbook("job.xlsx")
    headings, *loads = table(text, "Node")
    columns = {cell.value: cell.column for cell in book["Loads"][1]}
    for row, load in enumerate(loads, 2):
        for heading, value in zip(headings, load, strict=True):
            book["Loads"].cell(row, columns[heading], value)
    items = {row[0].value: row[1] for row in book["Project"].iter_rows()}
    for item, value in table(text, "Item")[1:]:
        items[item].value = value
    book.save("job.xlsx")


def test_the_walk_through_ends_in_a_passing_pdf(cli, tmp_path):
    text = page("walk-through.md")
    shutil.copytree(EXAMPLES / "oak-lane", tmp_path, dirs_exist_ok=True)
    convert, *others = commands(text)
    runs = [cli(*convert)]
    type_in(text)
    runs += [cli(*words) for words in others]
    assert [run.code for run in runs] == [0, 1, 0, 0]
    assert not_printed(text, "".join(run.out for run in runs)) == []
    assert "PASS: 0 violations" in runs[-1].out
    assert (tmp_path / "submittal.pdf").read_bytes().startswith(b"%PDF")


DRAIN = """
    system: storm
    units: us
    nodes: [{id: A, rim: 112.5}, {id: B, rim: 103}, {id: C, kind: outfall, rim: 104}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 24, n: 0.013, length: 100, invert_up: 109,
         invert_down: 99}
      - {id: P2, from: B, to: C, diameter: 12, n: 0.013, length: 10, invert_up: 99,
         invert_down: 98.9}
    loads: [{node: A, flow: 20}]
"""
SEWER = """
    system: sanitary
    units: us
    utilities: none
    nodes: [{id: A, rim: 108.5, diameter: 48}, {id: B, kind: outfall, rim: 110}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 8, n: 0.013, length: 350, invert_up: 104,
         invert_down: 101}
    loads: [{node: A, land_use: dwellings, dwelling_units: 100}]
"""


@pytest.fixture
def agency(write):
    text = page("your-agency.md")
    storm, sewer = blocks(text, "yaml")
    return text, write("town-storm.yaml", storm), write("town-sewer.yaml", sewer)


def sections_broken(result):
    return {x.citation.section for x in result.violations if "Town" in x.citation.document}


def test_each_of_the_towns_storm_rules_can_fail(cli, write, agency):
    text, ruleset, _ = agency
    assert [cli(*words).code for words in commands(text)] == [0, 0, 0]
    site = write("site.yaml", DRAIN)
    assert sections_broken(check(site, ruleset, fixes="none")) == {"5.1", "5.2", "5.3", "5.4"}
    assert not_printed(text, cli(site, "-r", ruleset, "--fixes", "none").out) == []


def test_the_towns_sewer_has_its_own_flows_and_limits(write, agency):
    result = check(write("site.yaml", SEWER), agency[2], fixes="none")
    assert sections_broken(result) == {"4.2", "4.4"}
    assert [x.rule for x in result.not_checked if x.severity == "violation"] == []
    # 270 people at 100 gpd are 0.04178 cfs, and Harmon's factor is 1 + 14 / (4 + 0.27^0.5).
    assert result.to_dict()["pipes"]["P1"]["flow"] == pytest.approx(0.04178 * 4.098, rel=1e-3)
