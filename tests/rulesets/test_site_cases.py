"""Every built-in rule has all four kinds of case, and is tried from a site to its outcome."""

import pytest

from checker.facts import VOCABULARY
from checker.resources import LIBRARY
from checker.run.cases import run_site
from checker.run.rulesets import load
from criteria.cases import run_cases


def remembering():
    """A `run_site` that builds no site again for the next few cases: a sweep often repeats one."""
    trials = {}

    def run(ruleset, file, site, changes, parameters):
        if (key := repr((file, site, list(filter(None, changes)), parameters))) not in trials:
            if len(trials) > 20:
                del trials[next(iter(trials))]
            trials[key] = run_site(ruleset, file, site, changes, parameters)
        return trials[key]

    return run


@pytest.mark.usefixtures("swmm_here")
@pytest.mark.parametrize("name", LIBRARY.paths)
def test_every_rule_has_a_site_that_fails_it_and_a_twin_that_passes(name):
    ruleset = load(name)
    report = run_cases(ruleset, VOCABULARY, remembering())
    assert list(map(str, report.failures)) == []
    assert report.lacking == {}
    assert report.passed
    assert [
        rule.id
        for rule in ruleset.rules
        if not (rule.disabled or {"fails", "passes"} <= report.on_sites.get(rule.id, set()))
    ] == []
