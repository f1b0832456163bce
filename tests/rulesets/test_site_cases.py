"""Every built-in rule has all four kinds of case, and is tried from a site to its outcome."""

import pytest

from checker.facts import VOCABULARY
from checker.resources import LIBRARY
from checker.run.cases import run_site
from checker.run.rulesets import load
from criteria.cases import run_cases


@pytest.mark.parametrize("name", LIBRARY.paths)
def test_every_rule_has_a_site_that_fails_it_and_a_twin_that_passes(name):
    ruleset = load(name)
    report = run_cases(ruleset, VOCABULARY, run_site)
    assert list(map(str, report.failures)) == []
    assert report.lacking == {}
    assert report.passed
    assert [
        rule.id
        for rule in ruleset.rules
        if not (rule.disabled or {"fails", "passes"} <= report.on_sites.get(rule.id, set()))
    ] == []
