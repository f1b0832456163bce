"""The built-in rulesets' own cases, and rulesets that users write."""

import pytest
from helpers import EXAMPLES, example, failing, pipe, run, sewer, unchecked

from checker import InputError, check
from checker.facts import VOCABULARY
from checker.resources import LIBRARY
from checker.run.rulesets import load
from criteria.loader import load_ruleset

MINE = """\
id: mine
title: My town
documents:
  code: {title: Town code, issuer: The town}
rules:
  - id: short
    title: Pipes are short
    severity: violation
    cite: {document: code, section: 4.10}
    for: pipe
    where: material == "clay"
    check: length
    at_most: 300 ft
"""


@pytest.mark.parametrize("name", [name for name in LIBRARY.paths if name != "basic"])
def test_every_agency_rule_is_in_the_ledger(name):
    ruleset = load(name)
    listed = {rule for clause in ruleset.ledger for rule in clause.entry.rules}
    assert {
        rule.name for rule in ruleset.rules if not (rule.id.startswith("basic.") or rule.disabled)
    } <= listed


def test_a_mistake_in_a_part_that_is_compiled_late_is_still_placed(write):
    path = write("mine.yaml", MINE.replace("300 ft", "300 cfs"))
    ruleset = load_ruleset(path, VOCABULARY, LIBRARY, sound=True)
    (limit,) = next(rule for rule in ruleset.rules if rule.name == "short").limits
    with pytest.raises(InputError, match=r"mine.yaml:13.*at_most"):
        limit.value.terms()


def test_the_five_outcomes(write):
    pipes = [
        pipe("ok", "A", "B", material="clay", length=300),
        pipe("long", "B", "C", material="Clay", length=300.001),
        pipe("excused", "C", "D", material="clay", length=400),
        pipe("what", "D", "E", length=10),
        pipe("short", "E", "F", material="clay", length=10),
        *(pipe(f"other {end}", end, "F", material="pvc") for end in "GHI"),
    ]
    waiver = {"rule": "mine.short", "element": ["excused", "ok"], "reason": "Under a freeway"}
    result = sewer(pipes, ruleset=write("mine.yaml", MINE), waivers=[waiver])
    summary = result.rules[0]
    assert (summary.passed, summary.failed, summary.waived) == (2, 1, 1)
    assert (summary.not_checked, summary.not_applicable) == (1, 3)
    assert result.violations[0].message == "Length is 300.001 ft; The town requires at most 300 ft."
    assert result.violations[0].citation.section == "4.10"
    assert result.waived[0].waiver == "Under a freeway"
    assert unchecked(result, "mine.short") == {"what": "material"}
    assert any("for ok matches no finding" in text for text in result.assumptions)


def test_a_rule_can_look_at_neighbours(write):
    text = MINE.replace('material == "clay"', "exists(downstream)").replace(
        "300 ft", "downstream.length + total(from.inlets, length)"
    )
    lengths = {"AB": 50, "BC": 200, "CD": 100, "DE": None}
    result = sewer(
        [pipe(k, *k, length=v) for k, v in lengths.items()], ruleset=write("m.yaml", text)
    )
    assert [(item.element.id, item.limit) for item in result.violations] == [("BC", 150)]
    assert unchecked(result, "mine.short") == {"CD": "length (the pipe downstream)"}


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("    cite: {document: code, section: 4.10}\n", "", 6, "'cite' is missing"),
        ("document: code", "document: cod", 9, "Did you mean 'code'"),
        ("check: length", "check: lenght", 12, "Did you mean 'length'"),
        ("300 ft", "300", 13, "Give the number a unit"),
        ("300 ft", "3 ft/s", 13, "needs a length"),
        ("at_most", "at_mots", 13, "Did you mean 'at_most'"),
        ("    at_most: 300 ft\n", "", 12, "Add a limit"),
        ("for: pipe", "for: pipes", 10, "Did you mean 'pipe'"),
        ("violation", "error", 8, "violation, advisory"),
        ('material == "clay"', 'kind == "gravety"', 11, "Did you mean 'gravity'"),
        ("id: mine", "id: emwd", 1, "belongs to another"),
        ("id: short", "id: basic.lop", 6, "Did you mean 'basic.loop'"),
        ("id: mine", "id: mine\nextends: mine.yaml", 2, "leads back"),
        ("id: mine", "id: mine\ndefinitions: {material: material}", 12, "in a circle"),
    ],
)
def test_a_mistake_gets_its_line_and_a_suggestion(write, old, new, line, said):
    with pytest.raises(InputError, match=said) as error:
        load(write("mine.yaml", MINE.replace(old, new)))
    assert error.value.problems[0].location.endswith(f"mine.yaml:{line}")


def test_an_override_changes_only_what_it_names(write):
    text = """
        id: town
        title: Stricter
        extends: emwd
        documents: {code: {title: Town code}}
        parameters: {project_type: {default: capital}}
        definitions: {velocity: 99 ft/s}
        rules:
          - {id: min-diameter, cite: {document: code, section: 1}, at_least: 10 in}
          - {id: preferred-slope, cite: {document: code, section: 2}, disabled: Not used here.}
    """
    result = check(EXAMPLES / "subdivision.yaml", write("town.yaml", text))
    assert {item.rule for item in result.findings} == {"town.min-diameter"}
    assert failing(result, "town.min-diameter") == ["P1", "P2", "P3", "P4"]
    assert result.findings[0].citation.document == "Town code"
    assert result.pipes["P1"]["n"] == 0.013
    assert "town.preferred-slope" not in [rule.rule for rule in result.rules]


def test_a_method_that_needs_its_own_result_is_refused(write):
    method = "{cite: {document: code, section: 1}, summary: x, n: velocity / 1 ft/s}"
    with pytest.raises(InputError, match="computed from it"):
        run(example("subdivision"), write("m.yaml", f"{MINE}methods: {{roughness: {method}}}"))


def test_each_ruleset_is_judged_under_its_own_loads():
    """100 homes peak at 46.8 gpm by the plan and 69.8 gpm by the manual: 1.9 and 2.1 ft/s."""
    loads = [{"node": "A", "land_use": "medium density", "dwelling_units": 100}]
    result = sewer([pipe("P", "A", "B")], loads, ruleset=["emwd-2006", "emwd"])
    assert [item.rule for item in result.violations] == ["emwd.min-velocity"]
    assert [rule.rule for rule in result.rules].count("basic.loop") == 1


def test_a_users_cases_run_from_the_command_line(cli, write):
    write("mine.yaml", MINE)
    assert cli("test-ruleset", "mine.yaml").code == 1
    cases = "short:\n  given: {material: clay}\n  passes: [{length: 1 ft}]\n"
    write("mine.cases.yaml", cases)
    done = cli("test-ruleset", "mine.yaml")
    assert (done.code, "no case under: at_limit, fails, not_checked" in done.out) == (0, True)
    write("mine.cases.yaml", cases + "  at_limit: [{length: 299 ft}]\n  fails: [{length: 2 ft}]\n")
    done = cli("test-ruleset", "mine.yaml")
    assert done.code == 1
    assert "cases.yaml:4  mine.short: The value is not at the limit" in done.out
    assert "cases.yaml:5  mine.short: Expected 'fails' but got 'passes'" in done.out


def test_a_new_limit_replaces_the_inherited_one_with_its_wording(write):
    rule = "{id: min-velocity, cite: {document: code, section: 1}, above: 1 ft/s}"
    text = f"id: t\ntitle: T\nextends: emwd\ndocuments: {{code: {{title: C}}}}\nrules: [{rule}]"
    result = check(EXAMPLES / "moreno-valley.yaml", write("t.yaml", text))
    assert [(item.element.id, item.limit) for item in result.violations] == [("11", 1)]
    with pytest.raises(InputError, match="Did you mean 'min-velocity'"):
        load(write("t.yaml", text.replace("min-velocity", "min-velocty")))


def test_a_percentage_without_its_sign_is_refused(write):
    with pytest.raises(InputError, match="Add '%'"):
        load(write("m.yaml", MINE.replace("length", "slope").replace("300 ft", "10")))
