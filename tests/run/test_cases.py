"""A ruleset's cases that are small sites."""

from textwrap import dedent, indent

import pytest

from checker.facts import VOCABULARY
from checker.run.cases import run_site
from checker.run.rulesets import load
from criteria.cases import run_cases

RULESET = """\
id: mine
title: My town
system: sanitary
extends: basic
documents:
  code: {title: Town code}
parameters:
  least: {meaning: The least slope., default: 0.4 %}
rules:
  - id: slope
    title: Pipes fall enough
    severity: violation
    cite: {document: code, section: "1"}
    for: pipe
    where: role == "main" and slope > 0
    check: slope
    at_least: least
    advisory_when: slope < 0.05 %
  - id: load
    title: Loads are small
    severity: violation
    cite: {document: code, section: "2"}
    for: load
    check: flow
    at_most: 100 gpm
"""
SITE = """\
nodes: [{id: A, rim: 110}]
pipes:
  - {id: P1, from: A, to: B, diameter: 8, length: 200, invert_up: 100.6, invert_down: 100}
loads:
  - {node: A, name: Shop, flow: 50 gpm}
  - {node: A, name: Mill, flow: 150 gpm}
"""
SWEEP = "sweeps: [{element: P1, vary: P1.invert_up, over: [%s]%s}]"


@pytest.fixture
def report(write):
    def run(cases, rule="slope", site=None, inherited=True):
        site = site or "\n" + indent(SITE, "    ")
        write("mine.cases.yaml", f"{rule}:\n  site: {site}\n" + indent(dedent(cases), "  "))
        ruleset = load(write("mine.yaml", RULESET))
        files = {path: id_ for path, id_ in ruleset.files.items() if inherited or id_ == "mine"}
        return run_cases(ruleset._replace(files=files), VOCABULARY, run_site)

    return run


def test_a_site_fails_and_its_twins_have_the_other_outcomes(report):
    found = report("""
        fails: [{element: P1, value: 0.3 %, limit: 0.4 %, says: at least 0.004}]
        passes:
          - {element: pipe P1, change: {P1: {invert_up: 101}}, value: 0.5 %}
          - {element: P1, least: 0.2 %}
          - {element: Q, site: {pipes: [{id: Q, from: A, to: B, slope: 1 %}]}}
        at_limit: [{element: P1, change: {P1.invert_down: 99.8}}]
        advises: [{element: P1, change: {P1.length: 2000}}]
        not_checked: [{element: P1, change: {P1: {invert_up: null}}, says: slope}]
        not_applicable: [{element: P1, change: {P1.role: lateral}}, {element: B}]
    """)
    assert found.failures == []
    assert "mine.slope" not in found.lacking
    assert {"fails", "passes", "advises"} <= found.on_sites["mine.slope"]


def test_a_site_may_be_a_file(report, write):
    write("site.yaml", SITE)
    assert report("fails: [{element: P1, value: 0.3 %}]", site="site.yaml").failures == []
    (failure,) = report("fails: [{element: P1}]", site="lost.yaml").failures
    assert "lost.yaml" in failure.message


def test_an_element_fares_as_the_worst_of_its_parts(report):
    found = report(
        """
        fails: [{element: A, value: 150 gpm}]
        passes:
          - {element: A, part: Shop}
          - {element: A, change: {Mill: null}}
          - {element: A, change: {loads.2.flow: 90 gpm}}
          - {element: A}
        """,
        rule="load",
    )
    (failure,) = found.failures
    assert failure.location.endswith("mine.cases.yaml:16")
    assert failure.message.startswith("Expected 'passes' but got 'fails'")


@pytest.mark.parametrize(
    ("cases", "words"),
    [
        ("passes: [{element: P1, change: {P1.role: lateral}}]", "got 'not_applicable'"),
        ("passes: [{element: B}]", "the rule is for a pipe, and there is none at B"),
        ("not_applicable: [{element: P7}]", "The site has no 'P7'"),
        ("fails: [{element: P1, value: 0.31 %}]", "Expected a value of 0.31 %"),
        ("fails: [{element: P1, limit: 0.5 %}]", "Expected a limit of 0.5 %"),
        ("fails: [{element: P1, says: too steep}]", "Expected the words 'too steep'"),
        ("fails: [{element: P1, slope: 1 %}]", "Put changes to the site under 'change'"),
        ("fails: [{change: {P1.n: 0.013}}]", "Add 'element'"),
        ("fails: [{element: P1, change: {P11.n: 0.013}}]", "Did you mean 'P1'?"),
        ("fails: [{element: P1, change: {P1: 3}}]", "Say which field of P1"),
        ("fails: [{element: P1, change: {P1.lenght: null}}]", "no 'lenght' to remove"),
        ("fails: [{element: P1, change: {load A.flow: 1 gpm}}]", "Several elements go by"),
        ("fails: [{element: P1, change: {P1.diamter: 8}}]", "cases.yaml:5  pipe P1: 'diamter'"),
        ("fails: [{element: P1, change: {system: storm}}]", "mine is for sanitary ones"),
        (SWEEP % ("100.6, 100.5", ""), "A sweep starts with a pass"),
        (SWEEP % ("102, 101", ""), "No value of the sweep fails"),
        (SWEEP % ("102, high, 100.6", ""), "site is refused"),
        (SWEEP % ("102, 100.6, 100.01", ""), "100.01 escapes with 'advises'"),
        (SWEEP % ("102, 100.6, 100", ""), "fails at 100.6, but 100 escapes with 'not_applicable'"),
        (SWEEP % ("102, 100.6, 100", ", then: loop"), "100 escapes"),
        (SWEEP % ("102, 100.6", ", then: load"), "mine.load fails from the start"),
        (SWEEP % ("102, 100.6", ", then: lop"), "There is no rule 'lop'"),
    ],
)
def test_a_wrong_case_is_explained_with_its_line(report, cases, words):
    (failure,) = report(cases, inherited=False).failures
    assert failure.location.endswith("mine.cases.yaml:10")
    assert words in failure.message


@pytest.mark.parametrize(
    "sweep",
    [
        SWEEP % ("102, 101, 100.6, 100, 99", ", then: basic.adverse-slope"),
        SWEEP % ("102, 100.6, -1e30", ""),
        "sweeps: [{element: P1, over: [{P1.length: 100}, {P1.length: 300}]}]",
    ],
)
def test_a_sweep_may_end_in_another_rule_or_a_refusal(report, sweep):
    assert report(sweep).failures == []
