"""A result's keys, tables, methods and assumptions do not depend on what happened to be run."""

import random

import pytest
from helpers import EXAMPLES, outfall, reach, sewer

from checker import check, read_site, write_reports
from checker.run import plan

RUNS = [
    ("moreno-valley", "emwd"),
    ("canyon-street", "lacfcd"),
    ("granata-first", "drop-manholes"),
    ("juan-tabo-trunk", "coa"),
]
ON_REQUEST = ("The verdict does not cover these rules", "To keep the check quick")


def basis(result):
    """All but the rules' outcomes, and the remarks on what was asked for."""
    document = result.to_dict()
    assumptions = [item for item in result.assumptions if not item.startswith(ON_REQUEST)]
    return assumptions, *(document[key] for key in ("methods", "pipes", "channels", "nodes"))


@pytest.fixture(scope="module", params=RUNS, ids=str)
def run(request):
    name, ruleset = request.param
    site = read_site(EXAMPLES / f"{name}.yaml")
    return lambda **options: check(site, ruleset, **{"fixes": "none"} | options)


def test_the_order_of_the_rules_changes_nothing(run, monkeypatch):
    expected, in_order, chance = basis(run()), plan.Plan.checks, random.Random(1)

    def shuffled(self, **options):
        checks = list(in_order(self, **options))
        return chance.sample(checks, len(checks))

    monkeypatch.setattr(plan.Plan, "checks", shuffled)
    assert [basis(run()) for _ in range(2)] == [expected] * 2


def test_leaving_rules_out_changes_nothing_else(run):
    assert basis(run(select="basic.loop")) == basis(run(ignore="basic")) == basis(run())


def test_fixes_and_reports_change_nothing(tmp_path):
    site = read_site(EXAMPLES / "moreno-valley.yaml")
    result = check(site, "emwd", fixes="violations")
    write_reports(result, [tmp_path / "report.html"])
    assert basis(result) == basis(check(site, "emwd", fixes="none"))
    assert "rational" not in [item.about for item in result.methods]


def drop(ruleset, **more):
    """An 8 in sewer that drops 4 ft at B."""
    pipes = [reach("P1", "A", "B", 100, 106, 105), reach("P2", "B", "O", 100, 101, 100)]
    nodes = [{"id": "B", "diameter": 48}, outfall("O")]
    return sewer(pipes, [{"node": "A", "flow": "100 gpm"}], nodes, ruleset, **more)


def test_a_sewer_has_the_same_keys_under_every_ruleset():
    def keys(result):
        node = result.nodes["B"]
        return [list(row) for row in (result.to_dict(), result.pipes["P1"], node, *node["drops"])]

    solved = drop("drop-manholes")
    assert solved.nodes["B"]["drops"][0]["height"] == pytest.approx(4)
    assert {"hgl_up", "egl_down", "jumps", "friction_loss"} <= set(keys(solved)[1])
    assert keys(drop("basic")) == keys(drop("emwd")) == keys(solved)


def test_a_waiver_is_not_called_idle_because_its_rule_was_left_out():
    waivers = [{"rule": "emwd.min-diameter", "element": "P", "reason": "Existing."}]
    pipes = [reach("P", "A", "B", 100, 101, 100, diameter=4)]
    result = sewer(pipes, waivers=waivers)
    assert len(result.waived) == 1
    assert not check(result.site, "emwd", ignore="min-diameter", fixes="none").idle_waivers
