"""A user's ruleset under a later release: a copy of the built-in rulesets, with things added."""

import pytest
import yaml
from helpers import failing, pipe, run, unchecked

from checker import InputError
from checker.facts import VOCABULARY
from checker.report.rulebook import describe, explain
from checker.resources import LIBRARY
from checker.run import rulesets
from checker.run.rulesets import load
from criteria.cases import run_cases
from criteria.columns import PlainFrame
from criteria.expression import Context
from criteria.loader import load_ruleset
from criteria.vocabulary import Fact, Link, Setting, number

OURS = {"document": "code", "section": "1"}
THEIRS = {"document": "basic", "section": "Later"}
SITE = {
    "system": "sanitary",
    "units": "us",
    "nodes": [{"id": id_} for id_ in "ABC"],
    "pipes": [
        pipe("P1", "A", "B", length=250, diameter=8, slope=0.01),
        pipe("P2", "B", "C", length=350, diameter=8, slope=0.01),
    ],
    "loads": [{"node": "A", "average_flow": "60 gpm"}],
}


def rule(id_, limit, cite=OURS, **more):
    whole = {"title": id_, "severity": "violation", "for": "pipe", "check": "length"}
    return {"id": id_, "cite": cite, **whole, "at_most": limit, **more}


def entry(section, feet, cite=OURS):
    """The name `spacing` for a length, and how a rule asks for it."""
    rows = [["1", feet], ["99", feet]]
    shape = {"columns": {"size": "in", "distance": "ft"}, "rows": rows, "between": "smaller"}
    content = {
        "definitions": f"{feet} ft",
        "parameters": {"meaning": "The spacing.", "default": f"{feet} ft"},
        "tables": {"title": f"{feet} ft spacing", "cite": cite, **shape},
    }[section]
    return {section: {"spacing": content}}, "spacing" + "(diameter)" * (section == "tables")


@pytest.fixture
def own(write):
    """Writes a user's ruleset."""

    def to(id_="town", file=None, **sections):
        head = {"id": id_, "title": id_, "documents": {"code": {"title": "Town code"}}}
        return write(file or f"{id_}.yaml", yaml.safe_dump(head | sections, sort_keys=False))

    return to


def judged(ruleset, **more):
    return run(SITE | more, ruleset)


def with_options(ruleset, **options):
    return run(SITE, ruleset, **options)


def text(lines):
    return "\n".join(line for line, _ in lines)


SECTIONS = ["definitions", "parameters", "tables"]


@pytest.mark.parametrize("theirs", SECTIONS)
@pytest.mark.parametrize("ours", SECTIONS)
def test_each_ruleset_sees_its_own_name(release, own, ours, theirs):
    entries, limit = entry(theirs, 200, THEIRS)
    release("basic", **entries, rules=[rule("later", limit, THEIRS)])
    entries, limit = entry(ours, 300)
    path = own(**entries, rules=[rule("reach", limit)])
    result = judged(path)
    assert failing(result, "town.reach") == ["P2"]
    assert failing(result, "basic.later") == ["P1", "P2"]
    ruleset = load(path)
    said = {item.id: text(explain(item, ruleset)) for item in ruleset.rules}
    for finding, working in zip(result.findings, result.details.workings(), strict=True):
        right, wrong = ("300", "200") if finding.rule == "town.reach" else ("200", "300")
        for words in (said[finding.rule], " ".join(working)):
            assert (right in words, wrong in words) == (True, False)


def test_an_override_leaves_inherited_parts_in_the_scope_that_wrote_them(release, own):
    more = {"where": "covered", "note": "Theirs is {spacing}.", "at_least": "spacing"}
    names = {"spacing": "260 ft", "covered": "true"}
    release("emwd", definitions=names, rules=[rule("later", "999 ft", THEIRS, **more)])
    change = {"id": "emwd.later", "cite": OURS, "fix": "Ours is {spacing}."}
    path = own(extends="emwd", definitions={"spacing": "9 ft", "covered": "false"}, rules=[change])
    (found,) = [item for item in judged(path).findings if item.rule == "town.later"]
    assert (found.element.id, found.limit, found.fix) == ("P1", 260, "Ours is 9 ft.")
    assert found.message.endswith("Theirs is 260 ft.")


def test_the_working_tells_two_names_apart(release, own):
    release(
        "emwd", definitions={"span": "length"}, rules=[rule("later", "1 ft", THEIRS, check="span")]
    )
    change = {"id": "later", "cite": OURS, "at_most": "span"}
    result = with_options(
        own(extends="emwd", definitions={"span": "300 ft"}, rules=[change]), select="later"
    )
    (working,) = result.details.workings()
    assert {"emwd.span = 350 ft, from length", "span = 300 ft, from 300 ft"} <= set(working)


def test_a_later_definition_does_not_hide_a_fact_from_a_user(release, own):
    release("basic", definitions={"length": "1 ft"})
    assert failing(judged(own(rules=[rule("reach", "300 ft")])), "town.reach") == ["P2"]


def test_a_later_fact_link_or_function_does_not_hide_a_users_name(own):
    subject = VOCABULARY.subjects["pipe"]
    subject = subject._replace(
        facts={**subject.facts, "spacing": Fact(number("cfs"), "")},
        links={**subject.links, "limits": Link("node", "a node")},
    )
    vocabulary = VOCABULARY._replace(subjects={**VOCABULARY.subjects, "pipe": subject})
    table = entry("tables", 100)[0]["tables"]["spacing"]
    path = own(
        definitions={"spacing": "100 ft"},
        tables={"limits": table, "sqrt": table},
        rules=[rule("reach", "spacing + limits.distance(diameter) + sqrt(diameter)")],
    )
    cases = "reach: {fails: [{diameter: 8 in, length: 301 ft, limit: 300 ft}]}"
    path.with_name("town.cases.yaml").write_text(cases)
    assert run_cases(load_ruleset(path, vocabulary, LIBRARY), vocabulary).failures == []


def test_a_name_that_hides_a_released_one_changes_no_inherited_rule_and_says_so(own):
    result = judged(own(extends="emwd", definitions={"project_n": "0.05"}))
    assert result.pipes["P1"]["n"] == 0.015
    assert any("own project_n, which does not replace" in item for item in result.assumptions)


def test_an_override_says_that_what_it_inherits_uses_the_fact_and_not_its_namesake(own):
    change = {"id": "min-velocity", "cite": OURS, "at_least": "50 ft/s"}
    result = judged(own(extends="emwd", definitions={"velocity": "99 ft/s"}, rules=[change]))
    assert failing(result, "town.min-velocity") == ["P1", "P2"]
    assert any(
        "min-velocity inherits uses the fact velocity" in item for item in result.assumptions
    )


def test_a_users_change_to_a_basic_rule_outranks_a_later_one_in_the_same_run(release, own):
    release("emwd", rules=[{"id": "basic.adverse-slope", "cite": THEIRS, "disabled": "Later."}])
    path = own(rules=[{"id": "basic.adverse-slope", "cite": OURS, "above": "2 %"}])
    assert failing(judged(["emwd", path]), "basic.adverse-slope") == ["P1", "P2"]


def test_a_users_two_files_still_cannot_share_a_name(own):
    own("parent", definitions={"spacing": "1 ft"})
    with pytest.raises(InputError, match="'spacing' is already defined"):
        load(own(extends="parent.yaml", documents={}, **entry("parameters", 2)[0]))


def test_documents_and_their_clauses_stay_apart(release, own):
    clause = {"document": "code", "section": "1", "about": "Access"}
    release(
        "basic",
        documents={"code": {"title": "Later code"}},
        rules=[rule("later", "1 ft")],
        ledger=[clause | {"review": "Theirs."}],
    )
    result = judged(own(rules=[rule("reach", "1 ft")], ledger=[clause | {"review": "Ours."}]))
    cited = {item.rule: item.citation.document for item in result.findings}
    assert cited == {"town.reach": "Town code", "basic.later": "Later code"}
    review = {item.text: item.citation.document for item in result.review}
    assert (review["Ours."], review["Theirs."]) == ("Town code", "Later code")


def test_a_method_names_the_table_of_the_ruleset_that_wrote_it(own):
    shape = {"columns": {"use": "text", "edu": "number"}, "rows": [["farm", "1"]]}
    tables = {"densities": {"title": "ours", "cite": OURS, **shape}}
    for stated, ours in (
        ({"average_flow": "edu * 200 gpd"}, False),
        ({"land_uses": "densities"}, True),
    ):
        path = own(
            extends="emwd", tables=tables, methods={"sewage-loads": {"cite": OURS, **stated}}
        )
        table = load(path).methods["sewage-loads"].tables["land_uses"]
        assert (table.entry.title == "ours") == ours


@pytest.mark.parametrize(
    ("extends", "theirs"),
    [
        ("emwd", {"unit": "flag", "default": "no"}),
        ("basic", {"default": "900 ft"}),
        ([], {"unit": "flag", "default": "no"}),
    ],
)
def test_a_value_is_for_the_users_parameter_alone(release, own, theirs, extends):
    limit = "if(spacing, 1 ft, 900 ft)" if "unit" in theirs else "spacing"
    parameters = {"spacing": {"meaning": "Theirs.", **theirs}}
    release("emwd", parameters=parameters, rules=[rule("later", limit, THEIRS)])
    release("basic", parameters=parameters, rules=[rule("also-later", limit, THEIRS)])
    path = own(extends=extends, **entry("parameters", 400)[0], rules=[rule("reach", "spacing")])
    given = {"parameters": {"spacing": "300 ft"}}
    for result in (
        judged([path, "emwd"], **given),
        with_options(["emwd", path], **given),
        judged(path, **given),
    ):
        assert failing(result, "town.reach") == ["P2"]
        assert not [
            item for item in (*result.findings, *result.not_checked) if "later" in item.rule
        ]


def test_a_hidden_parameter_is_set_by_its_full_name(release, own):
    release("basic", **entry("parameters", 900)[0], rules=[rule("later", "spacing", THEIRS)])
    path = own(**entry("parameters", 400)[0], rules=[rule("reach", "spacing")])
    assert "The parameter basic.spacing has its default, 900 ft." in judged(path).assumptions
    result = judged(path, parameters={"basic.spacing": "300 ft"})
    assert (failing(result, "basic.later"), failing(result, "town.reach")) == (["P2"], [])


def test_a_default_alone_overrides_a_later_parameter(release, own):
    release("basic", **entry("parameters", 900)[0], rules=[rule("later", "spacing", THEIRS)])
    assert failing(judged(own(parameters={"spacing": {"default": "300 ft"}})), "basic.later") == [
        "P2"
    ]


def test_cases_give_each_rule_its_own_parameters_and_facts(release, own):
    added = release(
        "metro", **entry("parameters", 900)[0], rules=[rule("reach", "spacing", THEIRS)]
    )
    added.with_name("metro.cases.yaml").write_text(
        "reach: {fails: [{length: 3 ft, spacing: 2 ft}]}"
    )
    parameters = {name: {"meaning": "Ours.", "unit": "flag"} for name in ("spacing", "length")}
    path = own(
        extends="metro",
        parameters=parameters,
        rules=[rule("reach", "8 in", check="diameter", where="spacing and length")],
    )
    cases = "reach: {fails: [{diameter: 9 in, spacing: yes, length: yes}]}"
    path.with_name("town.cases.yaml").write_text(cases)
    report = run_cases(load(path), VOCABULARY)
    assert (report.failures, report.passed) == ([], 2)


def test_a_later_parameter_that_resembles_a_sites_unused_one_is_pointed_out(release):
    release("basic", **entry("parameters", 900)[0])
    result = judged("emwd", parameters={"spacings": "300 ft"})
    assert any(
        "spacings is ignored" in item and "'spacing'?" in item for item in result.assumptions
    )
    with pytest.raises(InputError, match="Did you mean 'spacing'"):
        with_options("emwd", parameters={"spacings": "300 ft"})
    with pytest.raises(InputError, match="Did you mean 'project_type'"):
        judged("emwd", parameters={"project_typ": "capital"})


def test_a_sites_unused_value_that_does_not_suit_a_later_parameter_is_not_replaced(release):
    release("basic", **entry("parameters", 900)[0], rules=[rule("later", "spacing", THEIRS)])
    result = judged("basic", parameters={"spacing": "wide"})
    assert unchecked(result, "basic.later") == dict.fromkeys(["P1", "P2"], "the parameter spacing")
    with pytest.raises(InputError, match="parameter spacing"):
        with_options("basic", parameters={"spacing": "wide"})


@pytest.mark.parametrize(
    ("parent", "theirs"), [("emwd", "town.emwd.reach"), ("basic", "basic.reach")]
)
def test_a_later_rule_lends_nothing_to_a_users_of_the_same_id(release, own, parent, theirs):
    clause = {**THEIRS, "about": "Reach", "rules": "reach"}
    release(parent, rules=[rule("reach", "1 ft", THEIRS, where="length < 300 ft")], ledger=[clause])
    path = own(extends="emwd", rules=[rule("reach", "300 ft")])
    result = judged(path)
    assert (failing(result, "town.reach"), failing(result, theirs)) == (["P2"], ["P1"])
    assert f"Reach: checked by rule: {'emwd.' * (parent == 'emwd')}reach" in text(
        describe(load(path))
    )
    for name in ("reach", "town.reach"):
        waivers = [{"rule": name, "element": ["P1", "P2"], "reason": "Agreed."}]
        assert [item.rule for item in judged([path, "emwd"], waivers=waivers).waived] == [
            "town.reach"
        ]
        assert [item.rule for item in with_options(path, select=name).rules] == ["town.reach"]
    assert [item.rule for item in with_options(path, select=f"{parent}.reach").rules] == [theirs]


@pytest.mark.parametrize(
    "change",
    [
        {"id": "reach", "cite": OURS, "at_most": "200 ft"},
        rule("emwd.reach", "200 ft"),
    ],
)
def test_a_later_rule_is_overridden_by_its_full_id_or_by_a_plain_change(release, own, change):
    release("emwd", rules=[rule("reach", "900 ft", THEIRS, where="length < 300 ft")])
    result = judged(own(extends="emwd", rules=[change]))
    assert [item.rule for item in result.rules if "reach" in item.rule] == ["town.reach"]
    assert failing(result, "town.reach") == ["P1"]


def test_a_user_may_keep_a_rule_and_switch_off_its_later_namesake(release, own):
    release("emwd", rules=[rule("reach", "1 ft", THEIRS)])
    off = {"id": "emwd.reach", "cite": OURS, "disabled": "Ours stands."}
    own("parent", extends="emwd", rules=[rule("reach", "900 ft"), off])
    change = {"id": "reach", "cite": OURS, "at_most": "300 ft"}
    result = judged(own(extends="parent.yaml", documents={}, rules=[change]))
    assert [item.rule for item in result.rules if "reach" in item.rule] == ["town.reach"]
    assert failing(result, "town.reach") == ["P2"]


def test_a_whole_rule_still_overrides_a_released_one_or_a_users_own(own):
    """Each keeps the `where` that it inherits."""
    own("parent", extends="emwd", rules=[rule("reach", "1 ft", where="length < 300 ft")])
    rules = [rule("reach", "2 ft"), rule("max-velocity", "2 ft")]
    ruleset = load(own(extends="parent.yaml", documents={}, rules=rules))
    where = {item.id: item.where.source for item in ruleset.rules if item.origin == "town"}
    assert where == {"town.max-velocity": "gravity_main", "town.reach": "length < 300 ft"}


def test_a_built_in_ruleset_overrides_a_later_rule_of_its_parent(release, own):
    release("emwd", rules=[rule("reach", "1 ft", THEIRS, where="length < 300 ft")])
    release("emwd-2006", rules=[rule("reach", "200 ft", THEIRS)])
    assert failing(judged("emwd-2006"), "emwd-2006.reach") == ["P1"]
    result = judged(own(extends="emwd-2006", rules=[rule("reach", "300 ft")]))
    assert [item.limit for item in result.findings if item.rule == "town.emwd.reach"] == [200]


def test_a_built_in_that_is_extended_after_a_users_file_takes_nothing_from_it(release, own):
    theirs = {"rational": {"cite": THEIRS, "summary": "Theirs.", "flow": "1 cfs"}}
    names = {"spacing": "200 ft"}
    release("emwd", definitions=names, methods=theirs, rules=[rule("reach", "spacing", THEIRS)])
    own(
        "parent",
        definitions={"spacing": "300 ft"},
        methods={"rational": {"cite": OURS, "summary": "Ours.", "flow": "2 cfs"}},
        rules=[rule("reach", "spacing")],
    )
    path = own(extends=["parent.yaml", "emwd"], documents={}, rules=[rule("more", "spacing")])
    result = judged(path)
    assert failing(result, "town.reach") == failing(result, "town.more") == ["P2"]
    assert failing(result, "town.emwd.reach") == ["P1", "P2"]
    assert load(path).methods["rational"].summary.startswith("Ours.")


@pytest.mark.parametrize("extends", ["basic", "built-in-metro"])
def test_a_users_ruleset_keeps_an_id_that_a_later_built_in_takes(release, own, extends):
    release("metro", rules=[rule("reach", "200 ft", THEIRS)])
    path = own("metro", extends=extends, rules=[rule("reach", "300 ft")])
    waivers = [{"rule": "metro.reach", "element": "P1", "reason": "Agreed."}]
    for references in ([path, "metro"], ["metro", path]):
        result = judged(references, waivers=waivers)
        assert failing(result, "metro.reach") == ["P2"]
        assert failing(result, "built-in-metro.reach") == ["P1", "P2"]
    assert failing(judged("metro"), "metro.reach") == ["P1", "P2"]


def test_a_users_file_comes_before_a_later_built_in_of_its_name(release, own, tmp_path):
    release("metro", rules=[rule("reach", "200 ft", THEIRS)])
    own("parent", file="metro", rules=[rule("reach", "300 ft")])
    assert failing(judged(own(extends="metro", documents={})), "town.reach") == ["P2"]
    assert load("metro", tmp_path).id == "parent"
    assert load("built-in-metro", tmp_path).id == "metro"


@pytest.mark.parametrize("extends", ["basic", []])
def test_a_new_setting_comes_from_basic_with_basics_parameters(release, own, extends):
    ours = {"cite": OURS, "summary": "Ours.", "continuity_limit": "1 %"}
    release(
        "basic",
        **entry("parameters", 900)[0],
        methods={"simulation": ours | {"cite": THEIRS, "reach": "spacing"}},
    )
    settings = {**VOCABULARY.methods["simulation"], "reach": Setting("nothing", number("ft"), "")}
    vocabulary = VOCABULARY._replace(methods={**VOCABULARY.methods, "simulation": settings})
    path = own(extends=extends, **entry("parameters", 5)[0], methods={"simulation": ours})
    ruleset = load_ruleset(path, vocabulary, rulesets.LIBRARY)
    context = Context(PlainFrame(1, {}), ruleset.bind({"spacing": "7 ft"}))
    assert ruleset.methods["simulation"].settings["reach"](context).tolist() == [900]


def test_all_that_was_released_is_still_there():
    for id_, sections in LIBRARY.released.items():
        ruleset = load(id_)
        aliases = {alias for item in ruleset.rules for alias in item.aliases}
        for section, names in sections.items():
            assert set(names) <= (aliases if section == "rules" else set(getattr(ruleset, section)))
