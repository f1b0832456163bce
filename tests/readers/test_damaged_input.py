"""One input of each kind that benchmarks/fuzz.py has found a fault with."""

import json
import zipfile

import networks
import pytest
import storms
from revisions import revised

from checker import InputError, check, read_site
from checker.facts import CATALOGUES
from criteria.columns import Column

SITE = {"system": "storm", "units": "us", "pipes": [{"id": "P", "from": "A", "to": "B"}]}
LONG = "9" * 5000


# Between double quotes, YAML reads the \0 of plans\01.csv as a null character.
@pytest.mark.parametrize(
    "name", ["a" * 300, "a" * 300 + ".dbf", "plans\x001.csv", "a\0/*.csv"], ids=range(4)
)
@pytest.mark.parametrize("key", ["based_on", "network", "ruleset", "surface"])
def test_a_name_that_no_file_can_have(write, key, name):
    write("base.yaml", json.dumps(SITE))
    head = {} if key == "network" else {"based_on": "base.yaml"}
    with pytest.raises(InputError, match=r"cannot be read|no such file|No file|no ruleset"):
        check(write("s.yaml", json.dumps(head | {key: name})))


@pytest.mark.filterwarnings("error")
def test_a_number_that_overflows_when_a_schedules_columns_are_tried(write):
    table = "From,To,Dia (in),Length (ft),Slope (%),n,Q (cfs)\n1,2,24,90,1,0.013,9\n"
    path = write("p.csv", table + "2,3,1e-308,90,1,0.013,9\n3,4,48,90,1,1e-308,9\n4,5,48,90,1,,9")
    rows = read_site(path, system="storm").bad_rows
    assert [row.location[-7:] for row in rows] == ["p.csv:3", "p.csv:4"]


def test_a_number_of_thousands_of_digits(write):
    with pytest.raises(InputError, match=r"m\.geojson.*a number is too long"):
        read_site(write("m.geojson", f'{{"features": [{LONG}]}}'))
    write("a.csv", f"(inches)\nby duration for ARI:, 2\n5-min:, 1\n{LONG}-min:, 2\n2-hr:, 3")
    with pytest.raises(InputError, match=r"a\.csv:4: .* is not a duration"):
        read_site(write("s.yaml", json.dumps(SITE | {"storms": "a.csv"})))


def test_a_storm_of_no_years_is_placed_in_its_ruleset(write, tmp_path):
    years = {"years": {"meaning": "The storm", "unit": "number", "default": 0}}
    rules = storms.ruleset(tmp_path, storms.rule("a"), design_storm="years", parameters=years)
    with pytest.raises(InputError, match="above zero") as refusal:
        check(write("s.yaml", json.dumps(SITE)), rules)
    assert refusal.value.problems[0].location == str(rules)


def test_an_id_that_is_a_list_in_a_file_that_another_is_based_on(write):
    write("base.yaml", json.dumps(SITE | {"pipes": [{"id": ["P"], "from": "A", "to": "B"}]}))
    with pytest.raises(InputError, match=r"base\.yaml:1.*'id' takes plain text"):
        read_site(write("s.yaml", "based_on: base.yaml"))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("x", "drawn", "count"), [(1e-308, {}, 0), (90, {"vertices": [[1e-308, 0]]}, 1)]
)
def test_points_a_hair_apart_in_plan_are_one(write, x, drawn, count):
    nodes = [{"id": "A", "x": 0, "y": 0}, {"id": "B", "x": x, "y": 0}]
    pipes = [SITE["pipes"][0] | {"diameter": 12, "invert_up": 5, "invert_down": 4} | drawn]
    path = [[9, 9, 1], [9, 3, 1], [0, 0, 1], [-9, -9, 1]]
    gas = {"id": "G", "kind": "gas", "diameter": 4, "path": path}
    site = SITE | {"nodes": nodes, "pipes": pipes, "utilities": [gas]}
    assert len(check(write("s.yaml", json.dumps(site)), fixes="none").crossings) == count


@pytest.mark.parametrize("value", [float("nan"), float("inf")])
@pytest.mark.parametrize(
    "keys", [{"check": "length", "at_most": "9 ft"}, {"where": "length > 9 ft", "check": "n > 1"}]
)
def test_no_rule_is_judged_on_a_fact_that_is_no_number(write, monkeypatch, value, keys):
    facts = CATALOGUES["pipe"].facts
    monkeypatch.setitem(facts, "length", (facts["length"][0], lambda _: Column.of([value])))
    rule = {"id": "a", "title": "A", "severity": "violation", "for": "pipe", **keys}
    rule["cite"] = {"document": "d", "section": "1"}
    rules = {"id": "r", "title": "R", "documents": {"d": {"title": "D"}}, "rules": [rule]}
    site = write("s.yaml", json.dumps(SITE))
    result = check(site, write("r.yaml", json.dumps(rules)), select="r.a", fixes="none")
    assert [(item.rule, item.not_checked) for item in result.rules] == [("r.a", 1)]
    assert "A formula divides by zero" in result.not_checked[0].hint


def test_a_redesign_of_a_workbook_with_a_damaged_part_is_written_afresh(tmp_path):
    rows = [["Workbook format", 1], ["System", "storm"], ["Units", "us"]]
    pipes = [["ID", "From node", "To node", "Diameter (in)"], ["P", "A", "B", 12]]
    networks.workbook(book := tmp_path / "a.xlsx", Project=rows, Pipes=pipes)
    with zipfile.ZipFile(book, "a") as archive:
        archive.writestr("xl/media/logo.png", "a picture")
    book.write_bytes(book.read_bytes().replace(b"a picture", b"a pitcher"))
    outcome = revised(book, tmp_path / "b.xlsx", {"P": {"diameter": 1.5}})
    assert outcome.after.pipes["P"]["diameter"] == 1.5
    assert "as a part of the workbook is damaged" in outcome.notes[-1]
