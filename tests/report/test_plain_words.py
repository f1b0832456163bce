"""A report is in an engineer's words, and its working adds up."""

import re
from functools import cache

import pytest
from helpers import EXAMPLES, pipe

from checker import check, read_site, write_reports
from checker.model import Site
from checker.report import terminal
from checker.report.context import context

CODE = re.compile(
    r"\b[a-z]+_[a-z0-9_]+\b|`|[=!<>]=|\b(?:if|first|only|known|any|all|min|max|highest)\("
    r"|\b(?:from|to)\.[a-z]|it follows the default|\u201d is (?:yes|no)\b"
)
RULESETS = {
    "cedar-hollow/site.yaml": ("atlanta", "wa-ecology"),
    "moreno-valley.yaml": ("emwd",),
}
SITES = [
    (name, ruleset)
    for path in sorted(EXAMPLES.rglob("*.yaml"))
    if re.search(r"^(?:nodes|pipes|network):", path.read_text("utf-8"), re.M)
    for name in [path.relative_to(EXAMPLES).as_posix()]
    if not name.startswith("redesign/")
    for ruleset in RULESETS.get(name, (None,))
]


@cache
def checked(name, ruleset=None):
    site = read_site(EXAMPLES / name)
    if site.simulation and name != "stadium-road.yaml":  # one simulation shows their words
        site = site.model_copy(update={"simulation": None})
    return check(site, ruleset, fixes="none")


def working_of(result, rule):
    (found,) = (x for x in context(result)["workings"] if x["rule"].startswith(rule))
    return found


@pytest.fixture(autouse=True)
def _undrawn(monkeypatch):
    monkeypatch.setattr("checker.report.context.drawings", lambda *_: ([], []))


@pytest.mark.parametrize(("name", "ruleset"), SITES)
def test_no_example_has_code_or_field_names_in_its_report(name, ruleset, tmp_path):
    write_reports(checked(name, ruleset), [tmp_path / "r.md"])
    page = (tmp_path / "r.md").read_text("utf-8").replace("\\", "")
    assert [page[max(x.start() - 40, 0) : x.end() + 20] for x in CODE.finditer(page)] == []


def test_a_tables_columns_are_named_in_words(write):
    table = write("pipes.csv", "id,from,to,diameter (in),length (ft),invert_up\nP,A,B,8,90,101\n")
    rows = context(check(table, "emwd", fixes="none"))["readings"]["rows"]
    assert {row[1]: row[2] for row in rows}["invert_up"] == "upstream invert"


def test_a_wall_is_worked_at_the_point_that_governs():
    """The curve's greatest depth is 1.74 ft, and a rectangular channel takes 2 ft over that."""
    lines = working_of(checked("canyon-street.yaml"), "lacfcd.")["example"]
    assert lines[:2] == ["At the channel point that governs:", "Straight freeboard = 2 ft"]
    assert re.search(r"greatest of 1\.74\d ft \+ 2 ft, .* = 3\.74\d ft$", lines[-1])


def test_a_slope_adds_up_from_the_levels_as_they_are_printed():
    result = checked("cedar-hollow/site.yaml", "atlanta")
    lines = working_of(result, "atlanta.wet-weather-capacity")["example"]
    assert lines[0].endswith("(111.5 ft \u2212 110.975 ft) / 350 ft = 0.0015 ft/ft")


@pytest.mark.parametrize(
    ("slopes", "words"),
    [
        ((0.03, 0.04), "150 ft. That is the limit where the slope is more than 2 %."),
        ((0.01, 0.02), "250 ft. That is the limit where the slope is at most 2 %."),
        ((0.03, 0.01), "150 ft if the slope is more than 2 %; otherwise 250 ft."),
    ],
)
def test_a_case_is_left_out_only_if_no_finding_takes_it(slopes, words, write):
    rules = """{format: 1, id: town, title: Town, documents: {code: {title: Code}}, rules: [
      {id: long, title: Long, severity: violation, cite: {document: code, section: "9"},
       for: pipe, check: length, at_most: "if(slope > 2 %, 150 ft, 250 ft)"}]}"""
    pipes = [
        pipe(a, a, b, length=300, slope=x) for (a, b), x in zip(("AB", "BC"), slopes, strict=True)
    ]
    site = Site.model_validate({"system": "sanitary", "units": "us", "pipes": pipes})
    result = check(site, write("town.yaml", rules), fixes="none")
    assert working_of(result, "town.long")["test"] == [f"The length must be at most {words}"]


def test_rules_are_named_by_their_titles():
    said = " ".join(context(checked("canyon-street.yaml"))["assumptions"])
    assert "\u201cThe steady water surface stays below the rim\u201d is switched off" in said
    assert not re.search(r"basic\.|hgl-", said)


def test_the_matrix_says_what_a_value_is_where_the_title_does_not():
    documents = context(checked("creek-street.yaml"))["compliance"]
    measures = {x["title"]: x["measure"] for item in documents for x in item["rules"]}
    assert measures["Least slope of a pipe"] == ""
    assert [x for title, x in measures.items() if title.startswith("Freeboard")] == [
        "Headwater elevation"
    ]


def test_the_fullest_pipe_governs_capacity():
    """Pipe 12 has the least flow to spare, 209 gpm, but pipe 19 carries 181 gpm of its 393."""
    (rule,) = (x for x in checked("moreno-valley.yaml", "emwd").rules if "over-capacity" in x.rule)
    assert rule.governing.element.id == "19"


def test_the_terminal_counts_the_rules_that_skipped_existing_work():
    result = checked("cedar-hollow/site.yaml", "atlanta")
    brief, whole = (
        next(x for x, _ in terminal.lines(result, everything) if x.startswith("Taken as"))
        for everything in (False, True)
    )
    count = sum(bool(rule.existing) for rule in result.rules)
    assert brief.endswith(f"nodes. {count} rules for new work skipped them; --all names those.")
    assert whole.count("atlanta.") == count
