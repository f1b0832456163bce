"""With several rulesets, each is judged as it would be alone."""

import json
import random
from dataclasses import replace
from itertools import permutations
from pathlib import Path

import pytest
from helpers import EXAMPLES, drain, failing, finding, outfall, reach, sewer, unchecked

from checker import check, read_site
from checker.report.summary import every_summary
from checker.run import plan

FOLDER = Path(__file__).with_name("borrowed-method")
SITE, TEN, HUNDRED = (FOLDER / f"{name}.yaml" for name in ("site", "ten", "hundred"))
CITE = {"document": "t", "section": "1"}
CAPACITY = "basic.over-capacity"
RATIONAL = "effective_area / 1 acre * (intensity / 1 in/h) * 1 cfs"


@pytest.fixture
def town(write):
    def ruleset(id_, **keys):
        documents = {"t": {"title": f"Standards of {id_}"}}
        content = {"id": id_, "title": id_, "documents": documents, **keys}
        return write(f"{id_}.yaml", json.dumps(content, indent=1))

    return ruleset


def rational(factor):
    return {"rational": {"cite": CITE, "summary": "Runoff.", "flow": f"{factor} * {RATIONAL}"}}


def capacity(share):
    return {"id": CAPACITY, "cite": CITE, "at_most": f"{share} * full_flow"}


def plain(items):
    return {replace(item, under=()) for item in items}


def assert_as_alone(site, rulesets):
    alone = [check(site, item, fixes="none") for item in rulesets]
    for order in permutations(rulesets):
        together = check(site, order, fixes="none")
        assert plain(together.findings) == {item for one in alone for item in one.findings}
        ways = {replace(item, others=()) for item in every_summary(together)}
        assert plain(ways) == {item for one in alone for item in one.rules}
        assert len({item.rule for item in together.rules}) == len(together.rules)
        assert set(together.not_checked) == {item for one in alone for item in one.not_checked}
        assert together.pipes == alone[rulesets.index(order[0])].pipes
        assert len(together.details.workings()) == len(together.findings)
        for one in alone:
            marked = [item for item in together.findings if one.rulesets[0].id in item.under]
            assert plain(marked) <= set(one.findings)


def test_the_ten_year_ruleset_is_not_judged_on_hundred_year_flows():
    result = check(SITE, [TEN, HUNDRED], fixes="none")
    # P1 carries 0.8 x 1.2 acres x 6.0 in/h = 5.76 cfs, of the 7.43 cfs that it can.
    assert result.pipes["P1"]["flow"] == pytest.approx(5.76)
    # P2 takes under 9.6 cfs of its 9.74; half as much again would fill it.
    assert "P2" not in failing(result, "ten.hgl-in-pipe")
    assert check(SITE, [HUNDRED, TEN]).pipes["P1"]["flow"] == pytest.approx(1.5 * 5.76)
    assert_as_alone(SITE, [TEN, HUNDRED])


def overloaded(rulesets, **options):
    """18 in at 0.5 % carries 7.43 cfs when full, and is given 1 acre x 1.0 x 8 in/h = 8 cfs."""
    return drain(
        [reach("P", "A", "O", 200, 101, 100, diameter=18)],
        [{"node": "A", "area": 1, "runoff_coefficient": 1, "inlet_time": 5}],
        [{"id": "A", "rim": 130}, outfall("O")],
        rulesets,
        rainfall={"return_period": 10, "idf": [[5, 8], [30, 4]]},
        **options,
    )


@pytest.mark.parametrize("order", [(TEN, HUNDRED), (HUNDRED, TEN)])
def test_one_ruleset_cannot_switch_a_base_rule_off_for_another(order):
    result = overloaded(order)
    assert finding(result, CAPACITY).value == pytest.approx(8)
    said = f"{CAPACITY} is switched off by hundred, but still applies under ten. Surcharge allowed"
    assert said in result.assumptions


def test_a_base_rule_is_judged_under_the_methods_of_each(town):
    result = overloaded([town("low", methods=rational(0.5)), town("high", methods=rational(2))])
    found = finding(result, CAPACITY)
    assert (found.value, found.under) == (pytest.approx(16), ("high",))
    (summary,) = [item for item in result.rules if item.rule == CAPACITY]
    counts = [(item.under, item.failed) for item in (summary, *summary.others)]
    assert counts == [(("high",), 1), (("low",), 0)]
    assert [item.under for item in result.rules if item.rule == "basic.loop"] == [()]


def test_each_finding_has_the_fix_and_working_that_it_has_alone(town):
    rulesets = [TEN, town("half", rules=[capacity(0.5)]), town("high", methods=rational(3))]
    result = overloaded(rulesets, fixes="quick")
    found = {
        item.under: (item.fix, item.citation, working)
        for item, working in zip(result.findings, result.details.workings(), strict=True)
        if item.rule == CAPACITY
    }
    assert len({fix for fix, _, _ in found.values()}) == 3
    for path in rulesets:
        alone = overloaded(path, fixes="quick")
        own = finding(alone, CAPACITY)
        working = alone.details.workings()[alone.findings.index(own)]
        assert found[path.stem,] == (own.fix, own.citation, working)


def test_a_finding_that_all_give_is_listed_and_waived_once(town):
    waivers = [{"rule": CAPACITY, "element": "P", "reason": "Existing."}]
    other = town("other", methods=rational(1))
    assert finding(overloaded([TEN, other]), CAPACITY).under == ()
    assert finding(overloaded([TEN, other], waivers=waivers), CAPACITY).status == "waived"


def test_the_terminal_and_reports_say_whose_finding_it_is(cli, town, tmp_path):
    high = town("high", methods=rational(3))
    run = cli(SITE, "-r", TEN, "-r", high, "--fixes", "none", "--report", "r.md")
    for text in (run.out, (tmp_path / "r.md").read_text("utf-8")):
        assert f"{CAPACITY} (under high)" in text


def test_a_method_takes_the_parameters_of_each_ruleset(town):
    factor = {"factor": {"meaning": "On runoff.", "unit": "number", "default": "1"}}
    town("county", parameters=factor, methods=rational("factor"))
    towns = [
        town(id_, extends="county.yaml", documents={}, parameters={"factor": {"default": value}})
        for id_, value in (("a", "2"), ("b", "3"))
    ]
    result = overloaded([TEN, *towns])
    flows = {item.under: item.value for item in result.findings if item.rule == CAPACITY}
    assert flows == pytest.approx({("ten",): 8, ("a",): 16, ("b",): 24})
    assert "The parameter factor has its default, 3, under b." in result.assumptions


@pytest.mark.parametrize("first", [True, False])
def test_a_method_that_a_ruleset_lacks_altogether_is_borrowed(town, first):
    rule = {"id": "flow", "title": "Flow", "severity": "violation", "cite": CITE, "for": "pipe"}
    own = town("own", rules=[rule | {"check": "flow", "at_most": "20 gpm", "unit": "gpm"}])
    site = [reach("P", "A", "B", 100, 101, 100)], [{"node": "A", "average_flow": "10 gpm"}]
    assert "P" in unchecked(sewer(*site, ruleset=own), "own.flow")
    result = sewer(*site, ruleset=[own, "emwd"] if first else ["emwd", own])
    assert finding(result, "own.flow").value == pytest.approx(28.7)  # EMWD's highest factor, 2.87
    assert any(item.startswith("own borrows from emwd") for item in result.assumptions)


def test_rulesets_that_compute_alike_share_one_analysis(monkeypatch):
    made, study = [], plan.Study
    monkeypatch.setattr(plan, "Study", lambda *given: made.append(1) or study(*given))
    check(EXAMPLES / "moreno-valley.yaml", ["drop-manholes", "emwd", "basic"], fixes="none")
    assert len(made) == 1


@pytest.mark.parametrize(
    ("name", "rulesets"),
    [("moreno-valley", ["emwd", "emwd-2006"]), ("manhole-47", ["coa", "drop-manholes"])],
)
def test_built_in_pairs(name, rulesets):
    assert_as_alone(read_site(EXAMPLES / f"{name}.yaml"), rulesets)


@pytest.mark.parametrize("seed", range(10))
def test_random_pairs(town, seed):
    """Beside lacfcd, a ruleset has a roughness of its own, so that it borrows none."""
    chance = random.Random(seed)
    built_in = chance.choice(["basic", "coa", "lacfcd", None, None])

    def invented(id_):
        parent = chance.choice(["basic", "drop-manholes", []])
        depth = {"id": "depth", "title": "Depth", "severity": "violation", "cite": CITE}
        rules = [depth | {"for": "pipe", "check": "max_depth", "at_most": "share * height"}]
        if parent:
            off = {"id": CAPACITY, "cite": CITE, "disabled": "Allowed."}
            rules += chance.choice([[], [off], [capacity("share")]])
        methods = chance.choice([{}, rational(round(chance.uniform(0.5, 3), 2))])
        if built_in == "lacfcd":
            methods |= {"roughness": {"cite": CITE, "summary": "Rough.", "n": "0.015"}}
        share = {"meaning": "A part.", "unit": "number", "default": f"{chance.uniform(0.3, 1):.2f}"}
        return town(id_, extends=parent, parameters={"share": share}, methods=methods, rules=rules)

    assert_as_alone(read_site(SITE), [invented("a"), built_in or invented("b")])
