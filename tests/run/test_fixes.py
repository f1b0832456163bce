"""Fixes, checked by applying them to the site's own data and checking again."""

from functools import partial

import helpers
import pytest
from helpers import example, failing, finding, outfall, pipe, reach, together
from trees import random_tree

drain, run, sewer = (
    partial(item, fixes="quick") for item in (helpers.drain, helpers.run, helpers.sewer)
)


def applied(data, change, value=None):
    """A us site's data with one change made."""
    value = change.after if value is None else value
    section = f"{change.element.kind}s"
    new = {change.field: f"{value} ft" if change.field == "diameter" else value}
    return data | {
        section: [item | new if item["id"] == change.element.id else item for item in data[section]]
    }


def test_the_fixes_of_moreno_valley_make_it_pass():
    data = example("moreno-valley")
    violations = run(data, "emwd").violations
    assert len(violations) == 11
    for item in violations:
        assert item.fix.startswith(f"Steepen {item.element} from")
        less = applied(data, item.change, item.change.after - 0.0001)
        assert item.element.id in failing(helpers.run(less, "emwd"), item.rule)
        data = applied(data, item.change)
    assert not run(data, "emwd").violations


def test_an_invert_is_moved_at_the_end_that_breaks_nothing():
    level = {"slope": None}
    pipes = [
        reach("1", "A", "B", 200, 101, 100.6, **level),
        reach("2", "B", "C", 200, 100.6, 98, **level),
    ]
    change = finding(sewer(pipes), "emwd.min-slope").change
    # 0.4 % of 200 ft is 0.8 ft.
    assert (change.field, change.after, change.breaks) == ("invert_up", pytest.approx(101.4), ())


def test_a_change_names_what_it_would_break():
    pipes = [pipe("1", "A", "B", diameter=6), pipe("2", "B", "C", diameter=6)]
    first, second = (f for f in sewer(pipes).findings if f.rule == "emwd.min-diameter")
    assert (
        first.fix
        == "Enlarge pipe 1 from 6 in to 8 in. That would break basic.size-decrease (pipe 2)."
    )
    assert second.fix == "Enlarge pipe 2 from 6 in to 8 in."


@pytest.mark.parametrize(
    ("length", "least", "after"),
    [(400, "1.5 %", 100.0), (400, "1.51 %", None), (20, "10 %", 104.0), (20, "10.1 %", None)],
)
def test_a_drastic_change_gives_way_to_a_redesign(write, length, least, after):
    """An invert may move 5 ft, and a pipe be steepened to 10 %."""
    rules = write(
        "city.yaml",
        f"""
        id: city
        title: City
        documents: {{code: {{title: Code, issuer: City, date: 2026}}}}
        rules:
          - {{id: grade, title: Grade, severity: violation, cite: {{document: code, section: "1"}},
             for: pipe, check: slope, at_least: {least}}}
        """,
    )
    only = reach("1", "A", "B", length, 106, 105, slope=None)
    item = finding(sewer([only], ruleset=rules), "city.grade")
    assert ("check-design redesign" in item.fix) == (after is None)
    assert (item.change and item.change.after) == after


def test_it_says_when_nothing_practical_passes():
    result = sewer([pipe("1", "A", "B")], [{"node": "A", "flow": "0.05 gpm"}])
    item = finding(result, "emwd.min-velocity")
    assert item.fix.startswith("No one practical change of")
    assert item.change is None


def test_manholes_and_wall_heights():
    result = drain(
        [reach("1", "A", "B", 1100, 111, 100, diameter=36)],
        [{"node": "A", "flow": 10}],
        [outfall("B")],
        "lacfcd",
    )
    # Two manholes leave 367 ft, and one 550 ft; a 36 in pipe may have 400 ft.
    assert finding(result, "lacfcd.manhole-spacing").change.after == 2
    data = example("canyon-street")
    item = finding(run(data, "lacfcd"), "lacfcd.channel-freeboard")
    assert item.limit <= item.change.after < item.limit + 0.05
    assert not run(applied(data, item.change), "lacfcd").violations


OWN_RULES = """
id: town
title: Town
documents: {code: {title: Town code}}
rules:
  - {id: run, title: Run, severity: violation, cite: {document: code, section: "1"},
     for: pipe, check: length, at_most: 100 m}
  - {id: grade, title: Grade, severity: violation, cite: {document: code, section: "2"},
     for: pipe, check: slope, at_least: 1.1 %, at_most: 1.15 %}
  - {id: size, title: Size, severity: violation, cite: {document: code, section: "3"},
     for: pipe, check: diameter > 200 mm}
"""


def test_a_users_rules_get_fixes_too(write):
    only = pipe("1", "A", "B", diameter=150, length=250, slope=0.004)
    result = run({"system": "sanitary", "units": "si", "pipes": [only]}, write("t.yaml", OWN_RULES))
    assert [item.fix for item in result.findings] == [
        "Add 2 manholes along pipe 1, evenly spaced. That would leave basic.outlet-above-inlet,"
        " basic.crown-above-rim not checked until more is given.",
        "Steepen pipe 1 from 0.4 % to 1.1 %.",
        "Enlarge pipe 1 from 150 mm to 250 mm.",
    ]


def test_a_ruleset_that_refuses_a_trial_is_given_as_the_reason(write):
    method = """
methods:
  roughness:
    cite: {document: code, section: "4"}
    summary: Smoother as it grows.
    n: 0.013 * (7 in - diameter) / (1 in)
"""
    rule = """
  - {id: pace, title: Pace, severity: violation, cite: {document: code, section: "5"},
     for: pipe, check: depth_ratio, at_most: 0.01}"""
    ruleset = write("t.yaml", OWN_RULES.rstrip() + rule + method)
    only = pipe("1", "A", "B", diameter=6, flow="9 gpm")
    result = run({"system": "sanitary", "units": "us", "pipes": [only]}, ruleset)
    (note,) = [text for text in result.assumptions if "exact fix" in text]
    assert note.endswith("refused a change that was tried: n: It comes out negative.")


@pytest.mark.parametrize("seed", range(2))
def test_each_fix_holds_alone_and_names_all_that_it_breaks(seed):
    data = random_tree(seed, 8)
    before = run(data, "lacfcd")
    fixed = [item for item in before.findings if item.change][:6]
    assert fixed
    variants = {at: applied(data, item.change) for at, item in enumerate(fixed)}
    found = helpers.run(together(variants), "lacfcd").findings
    old = {(item.rule, item.element.kind, item.element.id) for item in before.findings}
    after = {at: set() for at in variants}
    for item in found:
        at, _, id_ = item.element.id.partition(".")
        after[int(at)].add((item.rule, item.element.kind, id_))
    for item, new in zip(fixed, after.values(), strict=True):
        assert new & old
        assert (item.rule, item.element.kind, item.element.id) not in new
        assert {rule for rule, *_ in new - old} <= set(item.change.breaks)


def test_a_large_site_says_that_fixes_were_not_sought():
    result = sewer([pipe(at, at, at + 1, diameter=6 if at == 0 else 8) for at in range(2100)])
    assert finding(result, "emwd.min-diameter").fix.startswith("Enlarge the pipe.")
    assert any("--fixes all" in note for note in result.assumptions)


def test_choking_a_pipe_is_no_fix():
    result = sewer([pipe("1", "A", "B", n=0.13)], [{"node": "A", "flow": "90 gpm"}])
    assert "Reduce" not in finding(result, "emwd.min-velocity").fix
