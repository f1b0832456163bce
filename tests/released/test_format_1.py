"""The files in format-1/ mean what they did to the release that wrote the saved results there."""

import json
import runpy
from pathlib import Path

import pytest
import yaml

from checker import check
from checker.analysis.methods import METHODS
from checker.run.rulesets import load
from criteria.vocabulary import setting_names

FILES = Path(__file__).parent / "format-1"
SITES = ["sewer", "sewer-si", "storm"]
SETTINGS = {
    "sewage-loads": "land_uses edu average_flow",
    "peaking": "factor",
    "roughness": "n",
    "rational": "flow",
    "composite-roughness": "bottom_n exponent",
    "freeboard": "superelevation wall_height",
    "simulation": "continuity_limit",
    "proration": "",
    "drops": "",
    "losses": "bend manholes angle_points branch starts_full pier_factor balance speeding slowing"
    " junction manhole deflection trashrack entrance",
    "pumping": "hazen_williams_c allowance",
}


def saved(name):
    return json.loads((FILES / f"{name}.json").read_text(encoding="utf-8"))


def keys(tree, path=()):
    """The path of every key. The items of a list share theirs."""
    if isinstance(tree, dict):
        inner = (found for key, item in tree.items() for found in keys(item, (*path, key)))
        return {*((*path, key) for key in tree), *inner}
    items = tree if isinstance(tree, list) else ()
    return {found for item in items for found in keys(item, path)}


def assert_alike(document, earlier):
    """The rules that ran then find the same, and those that the user wrote cover the same."""
    ran = {item["rule"]: item for item in earlier["rules"]}
    counts = {item["rule"]: item for item in document["rules"]}
    assert ran.keys() <= counts.keys()
    for id_, item in ran.items():
        if item["citation"]["document"].startswith(("Town", "The Town", "County")):
            assert {key: counts[id_][key] for key in item} == item

    def found(findings):
        return {
            (
                item["rule"],
                item["element"]["id"],
                item["status"],
                item["severity"],
                item["unit"],
                item["citation"]["section"],
                key,
            ): item[key]
            for item in findings
            if item["rule"] in ran
            for key in ("value", "limit")
        }

    assert found(document["findings"]) == pytest.approx(found(earlier["findings"]), rel=1e-6)


@pytest.mark.parametrize("name", SITES)
def test_a_site_gives_its_saved_findings_and_every_saved_key(name):
    document = check(FILES / f"{name}.yaml").to_dict()
    assert_alike(document, saved(name))
    assert keys(saved(name)) <= keys(document)


def test_the_workbook_gives_the_same_findings():
    assert_alike(check(FILES / "sewer.xlsx", fixes="none").to_dict(), saved("sewer"))


def test_the_sites_give_the_same_when_built_ins_take_every_name_in_their_rulesets(release):
    for file, built_in in (("town", "emwd"), ("county", "basic")):
        theirs = yaml.safe_load((FILES / f"{file}.yaml").read_text(encoding="utf-8"))
        cite = {"document": "basic", "section": "Later"}
        whole = {"title": "Later", "severity": "advisory", "for": "pipe", "check": "false"}
        names = {*theirs["definitions"], *theirs["tables"], *theirs["parameters"], "wall_thickness"}
        held = load(built_in)
        names -= {*held.definitions, *held.tables, *held.parameters}
        ids = {item["id"] for item in theirs["rules"]}
        ids -= {alias for item in held.rules for alias in item.aliases}
        release(
            built_in,
            documents={
                name: {"title": "Later"}
                for name in theirs["documents"].keys() - held.documents.keys()
            },
            parameters={name: {"meaning": "Later.", "unit": "flag"} for name in sorted(names)},
            rules=[
                {"id": id_, "cite": cite, "where": "slope > 2 %", **whole} for id_ in sorted(ids)
            ],
        )
        release(theirs["id"], notice="Later.")
    for name in SITES:
        assert_alike(check(FILES / f"{name}.yaml", fixes="none").to_dict(), saved(name))


def test_the_restated_losses_are_applied(write):
    """20 cfs slows from 6.366 to 4.074 ft/s, so the velocity head drops by 0.3716 ft."""
    text = (FILES / "county.yaml").read_text(encoding="utf-8")
    rulesets = FILES / "county.yaml", write("c.yaml", text.replace("slowing: 0.4", "slowing: 0.9"))
    low, high = (check(FILES / "storm.yaml", item, fixes="none").pipes["P1"] for item in rulesets)
    assert high["hgl_down"] - low["hgl_down"] == pytest.approx(0.5 * 0.3716, abs=1e-3)


@pytest.mark.parametrize("name", SETTINGS)
def test_a_method_stated_whole_needs_nothing_more(name):
    """A setting that is added needs a default, unless basic has the method."""
    stated = {setting_names(METHODS[name])[key] for key in SETTINGS[name].split()}
    lacking = [key for key, item in METHODS[name].items() if key not in stated and not item.default]
    assert not lacking or name in load("basic").methods


def test_the_cases_pass(cli):
    done = cli("test-ruleset", FILES / "town.yaml")
    assert (done.code, " 0 failed" in done.out) == (0, True)


def test_the_saved_result_is_a_baseline():
    earlier = [item for item in saved("sewer")["findings"] if item["status"] == "fail"]
    baseline = check(FILES / "sewer.yaml", baseline=FILES / "sewer.json", fixes="none").baseline
    assert (len(baseline.remaining), baseline.fixed, baseline.dropped) == (len(earlier), (), ())


def test_the_templates_run(cli, tmp_path):
    words = [FILES / "sewer.yaml", "--fixes", "none", "--baseline", FILES / "sewer.json"]
    for language, ending in (("html", "html"), ("md", "md"), ("typ", "pdf")):
        words += ["--template", FILES / f"firm.{language}.j2", "--report", f"out.{ending}"]
    assert cli(*words).code == 1
    for ending in ("html", "md"):
        text = (tmp_path / f"out.{ending}").read_text(encoding="utf-8")
        assert "Our letterhead: Orchard Lane" in text
        assert "on town.min-cover" in text
    assert (tmp_path / "out.html").read_text(encoding="utf-8").count("<i>Our ") == 9
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")


def test_the_program_prints_what_it_did(capsys, tmp_path):
    runpy.run_path(str(FILES / "program.py"))["main"](tmp_path)
    assert capsys.readouterr().out.splitlines() == [
        "fail 2 ['P1', 'P2', 'P3', 'P4']",
        "town.reach-length P2 300.0 4.2",
        "True",
        "True True",
        "town ('basic', 'emwd', 'town') 5 ft from.rim - crown_up",
        "[6.0] spacing",
        "['0.15', '0.4']",
        "[] ('text', 'value') True",
        "1.5 Did you mean 'slope'?",
        "id: town",
    ]
    assert "town.reach-length" in (tmp_path / "report.csv").read_text(encoding="utf-8-sig")
