"""A ruleset's `fields`: the user's own values, from the site file to the finding."""

from io import BytesIO

import openpyxl
import pytest

from checker import Site, check
from checker.facts import VOCABULARY
from checker.run.needs import needs_of
from checker.run.rulesets import load
from checker.writers.workbook import write_workbook
from checker_common.problems import InputError
from criteria.cases import run_cases

RULES = """
id: town
title: Town
documents: {code: {title: Code}}
fields:
  bedding: {subject: pipe, meaning: Depth of bedding., unit: in, headings: BED_D}
  traffic: {for: [pipe, manhole], meaning: Whether it is in a road., unit: flag}
  lid: {subject: node, meaning: Its cover., choices: [solid, vented]}
rules:
  - {id: bed, title: B, severity: violation, cite: {document: code, section: '1'}, for: pipe,
     where: traffic, check: bedding, at_least: 6 in}
  - {id: lid, title: L, severity: violation, cite: {document: code, section: '2'}, for: pipe,
     check: to.lid == "solid" or not to.traffic}
"""


@pytest.fixture
def rules(tmp_path):
    def write(*changes):
        text = RULES
        for old, new in changes:
            text = text.replace(old, new)
        (tmp_path / "town.yaml").write_text(text)
        return tmp_path / "town.yaml"

    return write


def run(rules, extra, units="us", node=None, select="town"):
    pipe = {"id": "P", "from": "A", "to": "B", "extra": extra}
    nodes = [{"id": "A"}, {"id": "B", "extra": node}]
    site = {"system": "sanitary", "units": units, "pipes": [pipe], "nodes": nodes}
    return check(Site.model_validate(site), rules, select=select)


@pytest.mark.parametrize(
    ("units", "key", "said", "inches"),
    [
        ("us", "bedding", "4", 4),
        ("us", "BEDDING", "0.25 ft", 3),
        ("us", "Bedding (ft)", "0.25", 3),
        ("us", "Bedding (ft)", "2 in", 2),
        ("us", "bedding_mm", "127", 5),
        ("us", "Bed D", "4", 4),
        ("si", "bedding", "127", 127),
        ("si", "bedding", "5 in", 127),
    ],
)
def test_units_convert_and_headings_match_loosely(rules, units, key, said, inches):
    (finding,) = run(rules(), {key: said, "Traffic": "Y"}, units).violations
    assert (finding.rule, finding.value) == ("town.bed", pytest.approx(inches))


def test_a_value_that_passes_and_one_that_is_missing(rules):
    lid = {"lid": "Solid"}
    assert run(rules(), {"bedding": "6", "traffic": "yes"}, node=lid).verdict == "pass"
    (gap,) = run(rules(), {"traffic": "yes", "bedding_class": "B"}, node=lid).not_checked
    assert (gap.rule, gap.missing) == ("town.bed", "extra.bedding")


def test_a_neighbours_value(rules):
    result = run(rules(), {"traffic": "no"}, node={"lid": "vented", "traffic": True})
    assert [item.rule for item in result.violations] == ["town.lid"]


@pytest.mark.parametrize(
    ("extra", "words"),
    [
        ({"bedding": "deep"}, "not a finite number"),
        ({"bedding": "4 gpm"}, "a length is needed"),
        ({"bedding (furlongs)": "4"}, "not a known unit"),
        ({"traffic": "heavy"}, "not one of its choices"),
        ({"bedding": "7", "Bedding": "4"}, "Another value"),
    ],
)
def test_a_wrong_value_is_an_error_though_no_rule_comes_to_it(rules, extra, words):
    with pytest.raises(InputError, match=f"pipe P.*{words}"):
        run(rules(), extra)


def test_a_bare_number_is_not_guessed_across_systems(rules):
    with pytest.raises(InputError, match="needs its unit"):
        run(rules(("unit: in", "unit: mm")), {"bedding": "4"})


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("where: traffic", 'where: lid == "solid"'), "declared for a node, not for a pipe"),
        (("subject: pipe", "subject: stretch"), "values of its own"),
        (("unit: in, ", ""), "either choices, or a unit"),
    ],
)
def test_mistakes_in_a_declaration(rules, change, words):
    with pytest.raises(InputError, match=words):
        load(rules(change))


def test_a_field_keeps_its_name_from_a_fact(rules):
    result = run(rules(("bedding", "drop")), {"drop": "4", "traffic": "yes"})
    assert result.violations[0].value == pytest.approx(4)
    assert any("in place of the fact" in line for line in result.assumptions)


def test_cases_give_them(rules):
    path = rules()
    path.with_name("town.cases.yaml").write_text(
        "bed: {given: {traffic: yes}, fails: [{bedding: 5 in}], not_checked: [{}]}\n"
        "lid: {fails: [{to: {lid: vented, traffic: yes}}]}\n"
    )
    ruleset = load(path)
    report = run_cases(ruleset._replace(files={path: "town"}), VOCABULARY)
    assert (report.passed, report.failures) == (3, [])


@pytest.mark.parametrize(
    ("demand", "cautioned"),
    [
        ("full_velocity, at_least: 2 ft/s", True),
        ("full_velocity >= 2 ft/s", True),
        ("full_velocity, at_most: 9 ft/s", False),
        ("full_flow_velocity, at_least: 2 ft/s", False),
    ],
)
def test_a_minimum_on_full_velocity_gets_a_note(rules, demand, cautioned):
    remarks = load(rules(("bedding, at_least: 6 in", demand))).remarks
    assert any("use full_flow_velocity" in line for line in remarks) == cautioned


def test_a_workbook_has_their_columns_and_reads_them_back(rules, tmp_path):
    ruleset = load(rules())
    pipe = {"id": "P", "from": "A", "to": "B", "status": "existing", "extra": {"traffic": "yes"}}
    site = Site.model_validate({"system": "sanitary", "units": "si", "pipes": [pipe]})
    book = openpyxl.load_workbook(BytesIO(write_workbook(site, needs_of([ruleset], "sanitary"))))
    headings = [cell.value for cell in book["Pipes"][1]]
    assert "Extra: Lid" in [cell.value for cell in book["Nodes"][1]]
    assert [name for name in headings if name.lower() == "traffic"] == ["traffic"]
    book["Pipes"].cell(2, headings.index("Bedding (mm)") + 1, 100)
    book.save(tmp_path / "job.xlsx")
    result = check(tmp_path / "job.xlsx", rules(), select="bed")
    assert (result.violations[0].value, result.pipes["P"]["status"]) == (
        pytest.approx(100),
        "existing",
    )


def test_a_schedules_columns_are_read_and_a_wrong_cell_is_placed(rules, tmp_path):
    head = "ID;From;To;Diameter (in);Length (ft);Bedding (ft);TRAFFIC;Road\n"
    (path := tmp_path / "pipes.csv").write_text(head + "P;A;B;8;200,5;0,25;Y;Elm\n")
    result = check(path, rules(), select="bed", system="sanitary")
    assert result.violations[0].value == pytest.approx(3)
    assert result.readings[0].unused == ("Road",)
    path.write_text(head + "P;A;B;8;200,5;deep;Y;Elm\n")
    with pytest.raises(InputError, match=r"pipes\.csv:2.*'deep'"):
        check(path, rules(), system="sanitary")


def test_a_value_that_just_misses_a_field_is_named_at_the_top(rules):
    given = {"trafic": "yes", "lid": "solid", "Bedding (mm)": "200", "street": "Main St"}
    assert list(run(rules(), given).notices) == [
        "No rule reads 'trafic', given for P. If it means 'traffic', correct it.",
        "No rule reads 'lid', given for P. 'lid' belongs on a node.",
    ]
