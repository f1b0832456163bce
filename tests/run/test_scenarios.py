"""Each rule is judged in its own storm or flow, and nothing passes on another's figures."""

import json
import pickle

import pytest
from helpers import GPM, failing, finding, pipe, reach, sewer, unchecked
from storms import MAJOR, MINOR, PIPE, rule, ruleset, said, street

from checker import check
from checker.report.scenarios import all_calculations
from checker_common.problems import InputError

BOTH = [MINOR, MAJOR]
GIVEN = {"node": "A", "flow": 9}


@pytest.fixture(scope="module")
def city(tmp_path_factory):
    return ruleset(tmp_path_factory.mktemp("a"), rule("minor"), rule("major", storm="100-year"))


@pytest.fixture(scope="module")
def named(tmp_path_factory):
    """Its design storm is a parameter."""
    return ruleset(
        tmp_path_factory.mktemp("b"),
        rule("minor"),
        rule("size", check="diameter", at_least="24 in"),
        design_storm="years",
        parameters={"years": {"meaning": "M", "unit": "number", "default": 25}},
    )


def flow_in(result, name=None, id_="P"):
    return (result.scenarios[name]["pipes"] if name else result.pipes)[id_]["flow"]


def test_two_storms_in_one_run(city):
    result = street(city, rainfall=MINOR, storms=[MAJOR])
    (found,) = result.findings
    assert (found.rule, found.scenario, found.value) == (
        "city.major",
        "100-year",
        pytest.approx(12),
    )
    assert flow_in(result) == pytest.approx(9.9)
    assert [item.scenario for item in result.rules] == [None, "100-year"]
    data = json.loads(pickle.loads(pickle.dumps(result)).to_json())
    assert (data["design_scenario"], list(data["scenarios"])) == ("25-year", ["100-year"])
    assert data["scenarios"]["100-year"].keys() == {"pipes", "channels", "nodes"}
    assert data["scenarios"]["100-year"]["pipes"]["P"]["flow"] == pytest.approx(12)
    tables = {table.title: table for table in all_calculations(result)}
    assert tables["Scenarios"].rows[1] == ("100-year", "city.major")
    assert tables["100-year loads"].rows[0][-1] == pytest.approx(12)
    assert not result.notices


def test_a_rule_that_names_the_design_storm_needs_no_second_one(city):
    result = street(city, rainfall=MAJOR)
    assert [item.scenario for item in result.findings] == [None, "100-year"]
    assert result.scenarios == {}


@pytest.mark.parametrize(
    "site",
    [
        {"rainfall": MINOR},
        {"rainfall": {"idf": MAJOR["idf"]}},
        {"rainfall": MINOR, "storms": [{"return_period": 100}]},
        {"rainfall": MINOR | {"return_period": 500}},
        {"loads": [GIVEN]},
    ],
)
def test_a_storm_that_the_site_lacks_is_not_checked(city, site):
    result = street(city, **site)
    (entry,) = result.not_checked
    assert (entry.rule, entry.scenario) == ("city.major", "100-year")
    assert result.verdict != "pass"
    assert entry.missing.startswith("the 100-year storm, under 'storms'")
    assert ("return_period: 100" in entry.missing) == (
        "return_period" not in site.get("rainfall", {})
    )
    assert result.scenarios == {}


def test_without_its_storm_a_rule_applies_wherever_it_might(tmp_path):
    rules = ruleset(
        tmp_path,
        rule("large", storm=100, where="diameter > 36 in"),
        rule("busy", storm=100, where="flow > 11 cfs"),
        rule("size", storm=100, check="diameter", at_least="12 in"),
        rule("open", storm="unset"),
        parameters={"unset": {"meaning": "M", "unit": "number"}},
    )
    result = street(rules, rainfall=MINOR)
    assert [item.rule for item in result.not_checked] == ["city.busy", "city.size", "city.open"]
    assert unchecked(result, "city.open") == {"P": "the parameter unset"}


@pytest.mark.parametrize(
    ("site", "flow", "words"),
    [
        ({"storms": BOTH}, 9.9, "The design storm is the 25-year one, as the ruleset names it."),
        ({"rainfall": MAJOR, "storms": [MINOR]}, 9.9, "100-year one. It is taken from 'storms'"),
        ({"rainfall": MAJOR}, None, "is the 100-year one. Whatever depends on flow is not checked"),
        ({"rainfall": {"idf": MINOR["idf"]}}, None, "'rainfall' states no 'return_period'"),
        ({"loads": [GIVEN]}, 9, "The flows that the site gives are taken as that storm's."),
        ({"loads": [GIVEN], "rainfall": {"return_period": 10}}, None, "is the 10-year one"),
        ({"storms": [MAJOR]}, None, "No rule is judged in the 100-year storm."),
    ],
)
def test_a_rulesets_design_storm(named, site, flow, words):
    result = street(named, **site)
    assert flow_in(result) == (flow and pytest.approx(flow))
    assert ("25-year storm" in unchecked(result, "city.minor").get("P", "")) == (flow is None)
    assert finding(result, "city.size").scenario is None  # which needs no storm
    assert words in said(result)


def test_the_design_storm_where_no_ruleset_names_one(city):
    alone = street(city, storms=[MAJOR])
    assert flow_in(alone) == pytest.approx(12)
    assert "the site gives no other" in said(alone)
    several = street(city, storms=BOTH)
    assert "which of the 'storms' is the design storm" in unchecked(several, "city.minor")["P"]
    assert failing(several, "city.major") == ["P"]
    picked = street(city, storms=BOTH, rainfall={"return_period": 25})
    assert (flow_in(picked), picked.not_checked) == (pytest.approx(9.9), ())
    # Its one storm may be a second one, beside the flows that it gives.
    assert "'inflows'" in unchecked(street(city, [GIVEN], storms=[MAJOR]), "city.major")["P"]


def test_rainfall_outranks_the_same_storm_in_storms_and_says_so(city):
    result = street(city, rainfall=MINOR, storms=[MINOR | {"idf": [[10, 2]]}, MAJOR])
    assert flow_in(result) == pytest.approx(9.9)
    assert "different curves for the 25-year storm" in result.notices[0]


SUBAREAS = {"subareas": [{"id": "1A", "area": 4, "peak_flow": 18, "added_flow": 16}]}
GIVENS = [
    ({"loads": [GIVEN]}, {"inflows": {"A": 13}}),
    ({"loads": [GIVEN | {"name": "Roof"}]}, {"inflows": {"Roof": 13}}),
    ({"loads": [{"node": "A", "hydrograph": [[0, 0], [9, 9]]}]}, {"inflows": {"A": 13}}),
    (
        {"loads": [{"node": "A", "subarea": "1A", "area": 2}]} | SUBAREAS,
        {"subarea_flows": {"1A": 26}},
    ),
    ({"pipes": [PIPE | {"flow": 9}]}, {"pipe_flows": {"P": 13}}),
]


@pytest.mark.parametrize(("site", "stated"), GIVENS)
def test_a_given_flow_is_the_design_storms_alone(city, site, stated):
    without = street(city, rainfall=MINOR, storms=[MAJOR], **site)
    assert f"'{next(iter(stated))}' for the 100-year" in unchecked(without, "city.major")["P"]
    assert flow_in(without, "100-year") is None
    result = street(city, rainfall=MINOR, storms=[MAJOR | stated], **site)
    assert finding(result, "city.major").value == pytest.approx(13)
    assert flow_in(result) == flow_in(without) <= 9
    assert not result.notices


def test_a_levees_velocity_is_the_design_storms_alone(tmp_path):
    levee = rule("bank", storm=100, check="velocity", at_most="9 ft/s") | {"for": "levee"}
    site = {"rainfall": MINOR, "storms": [MAJOR], "levees": [{"id": "L", "velocity": 8}]}
    assert "velocity" in unchecked(street(ruleset(tmp_path, levee), **site), "city.bank")["L"]


def test_an_inflow_adds_to_an_area_and_a_small_one_is_doubted(city):
    more = street(city, rainfall=MINOR, storms=[MAJOR | {"inflows": {"A": 2}}], fixes="all")
    assert flow_in(more, "100-year") == pytest.approx(14)
    assert "from 18 in to 21 in" in finding(more, "city.major").fix  # which carries 15.8 cfs
    less = street(city, [GIVEN], rainfall=MINOR, storms=[MAJOR | {"inflows": {"A": 8}}])
    assert "flows given for A: they are less than the design storm's" in less.notices[0]


@pytest.mark.parametrize(
    ("site", "key", "id_"),
    [({"loads": [GIVEN]}, "inflows", "A"), ({"pipes": [PIPE | {"flow": 9}]}, "pipe_flows", "P")],
)
def test_a_rarer_storm_with_less_flow_than_the_design_storm_passes_nothing(city, site, key, id_):
    less, same = (
        street(city, rainfall=MINOR, storms=[MAJOR | {key: {id_: flow}}], **site)
        for flow in (1.3, 9)
    )
    assert "no less than the design storm's" in unchecked(less, "city.major")["P"]
    assert flow_in(same, "100-year") == pytest.approx(9)


@pytest.mark.parametrize(
    ("loads", "design"),
    [
        ([{"node": "A", "hydrograph": [[0, 0], [9, 9], [20, 0]]}], {}),
        ([GIVEN | {"flow": 1}], {"inflows": {"A": 9}}),
        ([], {"inflows": {"A": 9}}),
    ],
)
def test_less_flow_is_doubted_however_the_design_storms_is_given(city, loads, design):
    storms = [MINOR | design, MAJOR | {"inflows": {"A": 1.3}}]
    result = street(city, loads, rainfall=MINOR, storms=storms)
    assert "no less than the design storm's" in unchecked(result, "city.major")["P"]


def test_a_rarer_storm_with_a_lower_tailwater_is_doubted(city):
    major = MAJOR | {"tailwater": {"O": 103}}
    for design, doubted in ((102, False), (103, False), (104, True)):
        storms = [MINOR | {"tailwater": {"O": design}}, major]
        result = street(city, tailwater=105, rainfall=MINOR, storms=storms)
        assert ("100-year tailwater at O: it is lower" in said(result)) == doubted


def test_a_tailwater_that_is_typed_as_a_depth_is_no_free_outfall(city):
    assert street(city, tailwater=3, rainfall=MINOR).pipes["P"]["hgl_down"] is None
    for level in (0, 20, 90):
        assert street(city, tailwater=level, rainfall=MINOR).pipes["P"]["hgl_down"] > 99


def test_each_storm_has_its_own_tailwater(city):
    def level(result):
        return result.scenarios["100-year"]["pipes"]["P"]["hgl_down"]

    own = street(city, tailwater=103, rainfall=MINOR, storms=[MAJOR | {"tailwater": {"O": 105}}])
    assert (own.pipes["P"]["hgl_down"], level(own)) == pytest.approx((103, 105))
    assert "no tailwater of its own" not in said(own)
    lesser = [MINOR | {"tailwater": {"O": 104}}, MAJOR]
    kept = street(city, tailwater=104.5, rainfall=MINOR, storms=lesser)
    assert (kept.pipes["P"]["hgl_down"], level(kept)) == pytest.approx((104, 104.5))
    assert "The 100-year storm has no tailwater of its own at O" in said(kept)
    too_low = street(city, tailwater=103, rainfall=MINOR, storms=lesser)
    assert level(too_low) is None
    assert "no tailwater of its own" not in said(too_low)
    design = street(city, tailwater=103, rainfall=MAJOR, storms=lesser)
    assert design.pipes["P"]["hgl_down"] == pytest.approx(103)
    assert level(street(city, rainfall=MINOR, storms=lesser)) is None  # and not a free outfall


@pytest.mark.parametrize(("key", "id_", "flow"), [("inflows", "A", 17), ("pipe_flows", "P", 5)])
def test_a_flow_stated_for_the_design_storm_is_unknown_in_another(city, key, id_, flow):
    def major(**more):
        storms = [MINOR | {key: {id_: 4}}, MAJOR | more]
        return street(city, rainfall={"return_period": 25}, storms=storms)

    assert flow_in(major(), "100-year") is None
    assert f"'{key}' for the 100-year storm" in major().not_checked[0].missing
    assert flow_in(major(**{key: {id_: 5}}), "100-year") == pytest.approx(flow)


def test_only_a_lesser_storms_added_inflow_is_missed_in_the_design_storm(city):
    storms = [MINOR | {"inflows": {"A": 4}}, MAJOR]
    assert flow_in(street(city, rainfall=MAJOR, storms=storms)) is None
    storms = [MAJOR | {"inflows": {"A": 4}}]
    assert flow_in(street(city, rainfall=MINOR, storms=storms)) == pytest.approx(9.9)


@pytest.mark.parametrize(
    ("storms", "notice"),
    [
        ([MAJOR], None),
        ([MINOR | {"return_period": 100}], "no flow in it is greater"),
        ([MAJOR | {"idf": [[30, 5], [60, 3]]}], "it brings less to P"),
        ([MAJOR | {"pipe_flows": {"P": 9}}], "it brings less to P"),
    ],
)
def test_a_rarer_storm_that_brings_no_more_is_pointed_out(city, storms, notice):
    notices = street(city, rainfall=MINOR, storms=storms).notices
    assert [notice in text for text in notices] == [True] * bool(notice)


@pytest.mark.parametrize(("flow", "told"), [(5, True), (50, False)])
def test_two_flows_for_the_design_storm_are_pointed_out(flow, told):
    storms = [MINOR | {"inflows": {"A": flow}}]
    result = street(None, [{"node": "A", "flow": 50}], rainfall=MINOR, storms=storms)
    assert ("two flows for A" in said(result)) == told


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"tailwater": {"OO": 1}}, "no outfall under 'nodes' named 'OO'"),
        ({"tailwater": {"A": 1}}, "The line does not end at A"),
        ({"inflows": {"Z": 1}}, "named 'Z'"),
        ({"inflows": {"A": 1}}, "Several loads"),
        ({"pipe_flows": {"A": 1}}, "no pipe or channel"),
        ({"subarea_flows": {"A": 1}}, "no subarea"),
        ({"idf": [[5, 20]]}, "given twice, with another curve"),
        ({"pipe_flows": {"P": 2}}, "given twice, with another 'pipe_flows' for P"),
    ],
)
def test_a_storm_that_cannot_be_meant_is_refused(more, words):
    storms = [MAJOR | {"pipe_flows": {"P": 1}}, {"return_period": 100} | more]
    with pytest.raises((InputError, ValueError), match=words):
        street(None, [GIVEN, GIVEN], storms=storms)


@pytest.mark.parametrize(
    ("curve", "minutes"),
    [
        ({"idf": [[5, 9.9], [10, 6.5]]}, 10),
        ({"idf": [[5, 9.9], [10, 6.55]]}, None),  # within rounding
        ({"idf": [[5, 9.9], [20, 5.0], [30, 4.5]]}, None),  # below the other's chord only
        ({"formula": {"a": 50, "b": 0}}, 15),
    ],
)
def test_a_rarer_storm_with_less_rain_is_not_used(city, curve, minutes):
    result = street(city, rainfall=MINOR, storms=[{"return_period": 100} | curve])
    needs = unchecked(result, "city.major").get("P")
    assert needs == (
        minutes
        and f"a corrected curve under 'storms': the 100-year intensity at {minutes} min is less"
        " than the 25-year one"
    )


def test_storms_that_no_rule_names_are_tabulated_or_named():
    few = street(None, rainfall=MINOR, storms=[MAJOR])
    assert flow_in(few, "100-year") == pytest.approx(12)
    assert few.notices[0].startswith("No rule is judged in the 100-year storm.")
    rare = [MAJOR | {"return_period": years} for years in (50, 100, 200, 500)]
    assert len(street(None, rainfall=MINOR, storms=rare[:3]).scenarios) == 3
    many = street(None, rainfall=MINOR, storms=rare)
    assert many.scenarios == {}
    assert "storms of 50, 100, 200 and 500 years, which are not computed" in said(many)


def test_a_simulation_is_of_the_design_storm(tmp_path):
    rules = ruleset(tmp_path, rule("peak", storm=100, check="peak_flow", at_most="99 cfs"))
    result = street(rules, rainfall=MINOR, storms=[MAJOR], simulation={})
    assert result.pipes["P"]["peak_flow"] > 5
    assert unchecked(result, "city.peak") == {
        "P": "a run with this as the design scenario, as no other is simulated"
    }
    assert "The simulation is of the design scenario only" in said(result)


def test_flow_is_divided_afresh_in_each_storm(city):
    """The relief pipe lies 5 ft up. Only the larger flow backs up to it."""
    pipes = [PIPE, reach("R", "A", "O", 100, 107, 106, diameter=18)]
    storms = [{"return_period": 100, "inflows": {"A": 30}}]
    result = street(
        city, [GIVEN | {"flow": 3}], pipes, rainfall={"return_period": 25}, storms=storms
    )
    alone = street(None, [GIVEN | {"flow": 30}], pipes)
    assert flow_in(result, id_="R") == pytest.approx(0, abs=0.01)
    assert flow_in(result, "100-year", "R") == pytest.approx(flow_in(alone, id_="R"))
    assert flow_in(alone, id_="R") > 3


def test_rulesets_keep_their_own_storms_and_methods(tmp_path):
    method = {"cite": {"document": "m", "section": "2"}, "flow": "2 * effective_area * intensity"}
    # An acre-inch an hour is 1.008333 cfs.
    first = ruleset(tmp_path, design_storm=25, extends="basic", id_="town")
    second = ruleset(tmp_path, design_storm=100, extends="basic", methods={"rational": method})
    result = street([first, second], storms=BOTH)
    found = finding(result, "basic.over-capacity")
    assert (found.under, found.scenario) == (("city",), "100-year")
    assert (flow_in(result), flow_in(result, "100-year")) == pytest.approx((9.9, 24 * 1.008333))
    assert "The 100-year tables show the figures for city." in result.assumptions
    # A flow cannot be that of both storms.
    assert flow_in(street([first, second], [GIVEN])) is None
    uphill = street([first, second], pipes=[PIPE | {"invert_down": 103}], storms=BOTH)
    assert finding(uphill, "basic.adverse-slope").under == ()


def test_an_override_inherits_or_replaces_the_scenario(tmp_path, city):
    cite = {"cite": {"document": "m", "section": "2"}}
    for change, value in (({}, 12), ({"storm": 25}, 9.9), ({"storm": "design"}, 9.9)):
        own = {"id": "major", "at_most": "1 cfs"} | cite | change
        rules = ruleset(tmp_path, own, id_="town", extends=str(city), design_storm=25, documents={})
        assert finding(street(rules, storms=BOTH), "town.major").value == pytest.approx(value)
    child = ruleset(tmp_path, id_="ward", extends="town.yaml", documents={})
    assert street(child, storms=BOTH).design_scenario == "25-year"


@pytest.mark.parametrize(
    ("keys", "head", "words"),
    [
        ({"flow": "peak dry"}, {"system": "storm"}, "for a sanitary ruleset"),
        ({"storm": 100}, {"system": "sanitary"}, "for a storm ruleset"),
        ({}, {"system": "sanitary", "design_storm": 10}, "design_storm: It is for a storm"),
        ({"storm": 0}, {}, "above zero"),
        ({"storm": "1 %"}, {}, "number of years"),
        ({"storm": "diameter"}, {}, "storm:"),
        ({"flow": "peak"}, {}, "flow cannot be"),
    ],
)
def test_a_scenario_that_cannot_be_is_refused(tmp_path, keys, head, words):
    with pytest.raises(InputError, match=words):
        street(ruleset(tmp_path, rule("a", **keys), **head))


def test_a_sewers_three_flows(tmp_path):
    rules = ruleset(
        tmp_path,
        *(
            rule(f"r{at}", check="flow", at_most="1 gpm", flow=flow)
            for at, flow in enumerate(("average", "Peak dry", "peak_wet"))
        ),
        rule("rain", storm=100),
        methods={"peaking": {"cite": {"document": "m", "section": "2"}, "factor": "3"}},
    )
    loads = [{"node": "A", "average_flow": "40 gpm"}, {"node": "A", "infiltration": "7 gpm"}]
    result = sewer([pipe("P", "A", "B", n=0.013)], loads, ruleset=rules)
    assert {item.scenario: round(item.value * GPM, 2) for item in result.findings} == {
        "average dry weather": 40,
        "peak dry weather": 120,
        "peak wet weather": 127,
    }
    assert list(result.scenarios) == ["average dry weather", "peak dry weather"]
    assert flow_in(result) * GPM == pytest.approx(127, 1e-4)
    assert unchecked(result, "city.rain") == {"P": "a storm site, as the rule names a 'storm'"}
    titles = [table.title for table in all_calculations(result)]
    assert titles[-2:] == ["Average dry weather gravity pipes", "Peak dry weather gravity pipes"]
    assert "a sanitary site" in unchecked(street(rules, rainfall=MINOR), "city.r1")["P"]


@pytest.mark.parametrize(
    ("id_", "scenario", "holds"),
    [
        *(("major", name, True) for name in (None, "100", "100 yr")),
        *(("major", name, False) for name in ("50-year", "design", "peak_wet")),
        *(("minor", name, True) for name in ("50-year", "design")),
        ("minor", "100-year", False),
    ],
)
def test_a_waiver_may_hold_in_one_scenario(city, id_, scenario, holds):
    waiver = {"rule": id_, "element": "P", "reason": "R", "scenario": scenario}
    result = street(city, rainfall=MAJOR | {"return_period": 50}, storms=[MAJOR], waivers=[waiver])
    assert (len(result.waived), len(result.idle_waivers)) == (holds, not holds)


def test_a_baseline_tells_scenarios_apart(tmp_path, city, named):
    def since(before, rules, site=None, **options):
        (saved := tmp_path / "a.json").write_text(before.to_json())
        return check(site or before.site, rules, baseline=saved, fixes="none", **options).baseline

    before = street(city, rainfall=MINOR, storms=[MAJOR])
    assert [item.scenario for item in since(before, city).remaining] == ["100-year"]
    larger = street(city, pipes=[PIPE | {"diameter": 24}], rainfall=MINOR, storms=[MAJOR]).site
    assert len(since(before, city, larger).fixed) == 1
    moved = since(before, ruleset(tmp_path, rule("major", storm=25)))
    assert [item.fate for item in moved.dropped] == ["the rule was not run in that scenario"]
    assert since(before, city, street(city, rainfall=MINOR).site).fixed == ()
    unnamed = street(ruleset(tmp_path, rule("major")), rainfall=MAJOR)
    renamed = ruleset(tmp_path, rule("major", storm=100))
    assert len(since(unnamed, renamed).remaining) == 1
    larger = street(None, pipes=[PIPE | {"diameter": 24}], rainfall=MAJOR).site
    assert len(since(unnamed, renamed, larger).fixed) == 1
    rare = check(street(named, storms=BOTH).site, named, parameters={"years": 100})
    assert since(rare, named).dropped[0].fate == "now judged in the 25-year storm, not the 100-year"


def test_a_fix_is_sought_in_its_scenario_and_judged_in_all(tmp_path):
    """A 21 in pipe carries the larger storm, but the smaller one then fills only 57 % of it."""
    depth = rule("depth", storm=25, check="depth_ratio", at_least="0.76")
    rules = ruleset(tmp_path, rule("major", storm=100), depth)
    found = finding(street(rules, rainfall=MINOR, storms=[MAJOR], fixes="all"), "city.major")
    assert "One change alone would break city.depth (pipe P, 25-year)." in found.fix


def test_the_commands_name_the_scenario(cli, write, city, named):
    site = street(None, rainfall=MINOR, storms=[MAJOR | {"tailwater": {"O": 103}}]).site
    write("a.yaml", json.dumps(site.model_dump(mode="json", by_alias=True, exclude_defaults=True)))
    out = cli("a.yaml", "-r", city).out
    assert "city.major (100-year)" in out
    assert "Scenarios: 25-year (design), 100-year" in out
    assert "Judged in: the 100-year storm" in cli("explain", "major", "-r", city).out
    assert "It designs for the storm of years years" in cli("rulesets", named).out
