"""A method inherits the settings that it does not state."""

import pytest
from helpers import drain, outfall, reach

from checker import InputError
from checker.analysis.methods import Methods
from checker.facts import VOCABULARY
from checker.resources import LIBRARY
from checker.run.rulesets import load
from criteria.loader import load_ruleset
from criteria.vocabulary import Setting, number

HEAD = "id: town\ntitle: Town\ndocuments: {code: {title: Town code}}\n"
CITE = "cite: {document: code, section: 7}"


def town(write, name, settings, more=""):
    return write("town.yaml", f"{HEAD}{more}\nmethods:\n  {name}: {{{CITE}, {settings}}}\n")


def levels(ruleset):
    """Two drowned 24 in pipes carry 10 cfs: the velocity head is (10 / pi)^2 / 64.4 = 0.1573 ft."""
    pipes = [
        reach("P1", "A", "B", 100, 100.4, 100.2, diameter=24),
        reach("P2", "B", "OUT", 100, 100.2, 100, diameter=24),
    ]
    return drain(pipes, [{"node": "A", "flow": 10}], [outfall("OUT", 105)], ruleset)


@pytest.mark.parametrize("extends", ["", "extends: []"])
def test_one_loss_coefficient_is_changed_alone(write, extends):
    before, after = levels(None), levels(town(write, "losses", "junction: 0.7", extends))
    rise = after.pipes["P1"]["hgl_down"] - before.pipes["P1"]["hgl_down"]
    assert rise == pytest.approx(0.7 * 0.1573, abs=1e-3)
    (note,) = [note for note in after.methods if note.citation.document == "Town code"]
    assert note.text.startswith("It sets junction to 0.7. For structure, k, bend, manholes,")
    assert "follows LACFCD Design Manual" in note.text


def test_an_inherited_setting_keeps_the_names_of_the_ruleset_that_wrote_it(write):
    more = "extends: emwd\ndefinitions: {given_hazen_williams_c: 33}"
    path = town(write, "pumping", "allowance: 1.7", more)
    method = load(path).methods["pumping"]
    assert [term.formula for term in method.settings["hazen_williams_c"].terms()] == [""]
    assert "1.2" not in method.summary
    assert "emwd.yaml" in method.locations["hazen_williams_c"]


def test_a_setting_may_be_stated_and_run_by_its_other_name(write):
    method = load(town(write, "losses", "speeding: 0.3, expansion: 0.6")).methods["losses"]
    names = ("speeding", "contraction", "slowing", "expansion")
    assert [method.settings[name].literal for name in names] == [0.3, 0.3, 0.6, 0.6]

    class TwoNodes:
        size = 2

    methods = Methods({"losses": (method, {})}, lambda _: TwoNodes())
    assert methods.run("losses", "slowing").tolist() == [0.6, 0.6]


@pytest.mark.parametrize(
    ("name", "settings", "said"),
    [
        ("losses", "speeding: 0.3, contraction: 0.3", "another name for 'speeding'"),
        ("losses", "juncton: 0.3", "Did you mean 'junction'"),
        ("losses", "junction: ", "junction: Give it a value"),
        ("losses", "", "'summary' is missing"),
        ("pumping", "allowance: 1.3", "hazen_williams_c: Give it a value"),
        ("loses", "junction: 0.3", "Did you mean 'losses'"),
    ],
)
def test_a_mistake_in_a_method_is_refused(write, name, settings, said):
    with pytest.raises(InputError, match=said):
        load(town(write, name, settings))


def test_a_method_that_no_ancestor_has_takes_the_default_of_a_new_setting(write):
    added = {"standby": Setting("nothing", number(), "Spare pumps.", default="2")}
    methods = {**VOCABULARY.methods, "pumping": {**VOCABULARY.methods["pumping"], **added}}
    path = town(
        write,
        "pumping",
        "summary: Ours., allowance: 1.3, hazen_williams_c: 110, friction: '\"manning\"'",
    )
    method = load_ruleset(path, VOCABULARY._replace(methods=methods), LIBRARY).methods["pumping"]
    assert method.settings["standby"].literal == 2
    assert method.summary == "Ours. For standby it follows the default, 2."
