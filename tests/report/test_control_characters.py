"""Control characters in users' text reach no output."""

import json
import re
import zipfile

import pytest
from helpers import outfall, reach, run

from checker import InputError, check, write_reports
from checker.report import terminal
from checker.report.context import context
from checker.report.templating import render

ODD = "\x00\x07\x08\x1b\x7f\x9b\u202e"
FOUND = re.compile(f"[{ODD}]|_x00[0-9A-F]{{2}}_")


def odd(text):
    return f"{text[:1]}{ODD}{text[1:]}"


def site(**more):
    return {
        "name": odd("Elm"),
        "system": "storm",
        "units": "us",
        "project": {"client": f"{ODD}=SUM(A1)", "description": "One\r\ntwo"},
        "nodes": [{"id": odd("MH"), "rim": 101}, outfall("O")],
        "pipes": [reach(odd("P1"), odd("MH"), "O", 100, 101, 100, diameter=12, n=0.013)],
        "loads": [{"node": odd("MH"), "name": odd("Lot"), "flow": 9}],
        "waivers": [{"rule": "basic.loop", "element": odd("P1"), "reason": odd("Existing")}],
    } | more


@pytest.fixture(scope="module")
def ruleset(tmp_path_factory):
    rule = {"id": "size", "title": odd("Size"), "severity": "violation", "for": "pipe"}
    rule |= {"cite": {"document": "t", "section": odd("42")}, "check": "diameter > 2 ft"}
    content = {"id": "town", "title": odd("Town"), "documents": {"t": {"title": odd("Code")}}}
    path = tmp_path_factory.mktemp("odd") / "town.yaml"
    path.write_text(json.dumps(content | {"rules": [rule | {"message": odd("Small: {id}.")}]}))
    return path


@pytest.fixture(scope="module")
def result(ruleset):
    return run(site(), ruleset)


@pytest.mark.parametrize("suffix", [".html", ".md", ".csv", ".xlsx", ".json"])
def test_a_report_has_none(result, tmp_path, suffix):
    write_reports(result, [path := tmp_path / f"r{suffix}"])
    if suffix == ".xlsx":
        text = zipfile.ZipFile(path).read("xl/sharedStrings.xml").decode()
    else:
        text = path.read_text("utf-8")
    if suffix == ".json":
        assert json.loads(text) == result.to_dict()
        assert not re.search(r"\\[bu]", text)
    assert not FOUND.search(text)
    assert "Elm" in text
    assert "Small: P1." in text


def test_the_source_of_the_pdf_has_none(result):
    text = render("typ", context(result), None)
    assert "Small: P1." in text
    assert not FOUND.search(text)


def test_a_template_cannot_let_them_through(result, write):
    assert render("html", context(result), write("t.j2", "{{ name | safe }}")) == "Elm"


def test_one_cannot_hide_a_formula_from_the_csv(result, tmp_path):
    write_reports(result, [tmp_path / "r.csv"])
    assert "Client,'=SUM(A1)" in (tmp_path / "r.csv").read_text("utf-8")


@pytest.mark.parametrize("name", ["a\\b\\r\\u", "Café 東京", "a\tb\nc"])
def test_other_text_is_left_alone(name):
    assert json.loads(run(site(name=name)).to_json())["name"] == name


@pytest.mark.parametrize("character", [*ODD, "\\\x07"])
def test_each_is_dropped_from_json_that_holds_no_other(character):
    expected = "a\\b" if character[0] == "\\" else "ab"
    assert json.loads(run(site(name=f"a{character}b")).to_json())["name"] == expected


def test_the_terminal_and_its_errors_have_none(cli, write, ruleset, result):
    sound = write("site.yaml", json.dumps(site()))
    faulty = write("bad.yaml", json.dumps(site(units=odd("feet"))))
    checked = cli(sound, "-r", ruleset, "--fixes", "none")
    assert checked.out.count("\n") == len(list(terminal.lines(result)))
    for words, expected in [
        ((sound, "-r", ruleset, "--all", "--fixes", "none"), "Small: P1."),
        (("rulesets", ruleset), "Town"),
        (("explain", "size", "-r", ruleset), "Size"),
        ((faulty,), "'feet'"),
        ((sound, "--odd\x1b\x07"), "--odd"),
    ]:
        text = "".join(cli(*words)[1:])
        assert expected in text
        assert not FOUND.search(text)


def test_ids_that_differ_by_nothing_else_are_refused():
    with pytest.raises(InputError, match="differ only by invisible characters"):
        run(site(nodes=[*site()["nodes"], {"id": "MH"}]))


def test_a_saved_result_still_matches_its_site(result, ruleset, tmp_path):
    write_reports(result, [saved := tmp_path / "r.json"])
    again = check(result.site, ruleset, baseline=saved, fixes="none")
    assert len(again.baseline.remaining) == len(result.findings)
    assert not again.baseline_doubts
    larger = site(pipes=[site()["pipes"][0] | {"diameter": 30}])
    assert "town.size" in [
        item.rule for item in run(larger, ruleset, baseline=saved).baseline.fixed
    ]
