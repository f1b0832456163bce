"""A result names the everyday topics that none of its rules covers."""

import json
import zipfile

import pytest
from helpers import EXAMPLES, reach, sewer

from checker import InputError, check, read_site, write_reports
from checker.report.context import context
from checker.report.templating import render

EVERYDAY = ("cover", "depth", "manhole spacing", "separation")
SENTENCE = (
    "No rule in this check is marked as a criterion for cover, depth, manhole spacing or"
    " separation. Check these separately."
)
CITE = {"document": "t", "section": "1"}
SPACING = {"id": "reach", "title": "Reach", "severity": "violation", "cite": CITE, "for": "pipe"}
SPACING |= {"check": "length", "at_most": "900 ft"}


@pytest.fixture
def town(write):
    def ruleset(*rules, extends="basic"):
        content = {"id": "town", "title": "Town", "documents": {"t": {"title": "Standards"}}}
        return write("town.yaml", json.dumps(content | {"extends": extends, "rules": rules}))

    return ruleset


def shallow(ruleset="emwd"):
    """A reach of 850 ft, whose crown is 110.8 - 110 - 0.67 = 0.13 ft below the rim."""
    return sewer(
        [reach("P", "A", "B", 850, 110, 101.5)],
        [{"node": "A", "flow": "150 gpm"}],
        [{"id": "A", "rim": 110.8}, {"id": "B", "rim": 110}],
        ruleset,
    )


@pytest.fixture(scope="module")
def storm():
    site = read_site(EXAMPLES / "lacfcd-junction.yaml")
    return lambda ruleset, **options: check(site, ruleset, fixes="none", **options).not_covered


def test_emwd_passes_a_shallow_long_reach_and_says_what_it_did_not_look_at():
    result = shallow()
    assert result.verdict == "pass"
    assert result.to_dict()["not_covered"] == list(EVERYDAY)


@pytest.mark.parametrize("suffix", [".html", ".md", ".csv", ".xlsx"])
def test_every_report_says_so(tmp_path, suffix):
    write_reports(shallow(), [path := tmp_path / f"r{suffix}"])
    content = zipfile.ZipFile(path).read("xl/sharedStrings.xml") if suffix == ".xlsx" else None
    assert SENTENCE.encode() in (content or path.read_bytes())


def test_the_pdf_and_the_terminal_say_so(cli):
    assert SENTENCE in render("typ", context(shallow()), None)
    out = cli(EXAMPLES / "moreno-valley.yaml", "-r", "emwd", "--fixes", "none").out
    assert f"Not covered: {SENTENCE}" in out


def test_the_built_in_storm_rulesets(storm):
    assert storm("basic") == storm("coa") == (*EVERYDAY, "inlets")
    assert storm("lacfcd") == storm(["coa", "lacfcd"]) == ("cover", "depth", "separation")


def test_a_rule_that_does_not_run_covers_nothing(storm, town):
    off = {"id": "manhole-spacing", "cite": CITE, "disabled": "Not here."}
    assert storm("lacfcd", ignore="manhole-spacing") == EVERYDAY
    assert storm(town(off, extends="lacfcd")) == EVERYDAY
    assert storm("lacfcd", select="manhole-spacing") == ("cover", "depth", "separation", "inlets")


def test_an_override_keeps_the_topic_unless_it_clears_it(storm, town):
    change = {"id": "manhole-spacing", "cite": CITE, "at_most": "200 ft"}
    assert "manhole spacing" not in storm(town(change, extends="lacfcd"))
    assert "manhole spacing" in storm(town(change | {"topic": []}, extends="lacfcd"))


def test_a_users_rule_covers_what_it_is_marked_with(town):
    assert shallow(town(SPACING)).not_covered == EVERYDAY
    marked = shallow(town(SPACING | {"topic": ["Manhole-Spacing", "cover", "depth"]}))
    assert context(marked)["not_covered"].endswith("for separation. Check this separately.")
    whole = shallow(town(SPACING | {"topic": EVERYDAY}))
    assert "Not covered" not in render("html", context(whole), None)


def test_an_unknown_topic_is_refused(town):
    with pytest.raises(InputError, match=r"not an everyday topic\. Did you mean 'separation'"):
        shallow(town(SPACING | {"topic": "seperation"}))
