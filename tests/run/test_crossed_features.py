"""Fixes, waivers, scenarios and the redesign, where one meets another."""

import json

import pytest
from storms import AREA, MAJOR, MINOR, PIPE, rule, ruleset, street

from checker import InputError, Site, check, redesign

GAS = {"kind": "gas", "diameter": 4, "crosses": "P1"}
WATER = {"id": "W", "kind": "water", "diameter": 8, "crosses": "P1", "at": 50, "invert": 105.5}


def sewer(upper=None, lower=None, **more):
    """Two 8 in pipes at 0.7 %."""
    same = {"diameter": 8, "n": 0.013, "length": 200}
    first = {"id": "P1", "from": "A", "to": "B", "invert_up": 104, "invert_down": 102.6}
    second = {"id": "P2", "from": "B", "to": "O", "invert_up": 102.5, "invert_down": 101.1}
    site = {
        "system": "sanitary",
        "units": "us",
        "nodes": [*({"id": id_, "rim": 112} for id_ in "AB"), {"id": "O", "kind": "outfall"}],
        "pipes": [same | first | (upper or {}), same | second | (lower or {})],
        "loads": [{"node": "A", "flow": "20 gpm"}],
    }
    return Site.model_validate(site | more)


def findings(site, id_, *others):
    result = check(site, "wa-ecology", parameters={"peaking_factor": 4}, select=[id_, *others])
    return [item for item in result.findings if item.rule.endswith(id_)]


def test_an_old_clash_does_not_hide_one_that_a_fix_would_make():
    """18 in under W puts the invert at 103.33 there, and the top of G is at 103.43."""
    lines = [
        GAS | {"id": "G", "at": 50, "invert": 103.1},
        GAS | {"id": "H", "at": 190, "invert": 102.8},
    ]
    (found,) = findings(sewer(utilities=[WATER, *lines]), "water-crossing", "utility-clash")
    assert found.change is None
    assert "would break basic.utility-clash (pipe P1 at G)" in found.fix


def test_nor_does_it_hide_a_second_clash_with_the_same_line():
    """At 0.335 %, the crown is at 103.87 where G first crosses."""
    path = [[20, -60, 103.72], [20, 60, 103.72], [195, 60, 102.8], [195, -60, 102.8]]
    nodes = [{"id": id_, "x": 200 * at, "y": 0} for at, id_ in enumerate("ABO")]
    line = {"id": "G", "kind": "gas", "diameter": 4, "path": path}
    site = sewer(
        {"invert_up": 103, "fixed": ["invert_down", "diameter"]}, nodes=nodes, utilities=[line]
    )
    (found,) = findings(site, "min-velocity", "utility-clash")
    assert "would break basic.utility-clash (pipe P1 at G)" in found.fix


def test_a_clash_is_not_fixed_by_calling_the_other_line_existing(tmp_path):
    line, old = GAS | {"id": "G", "at": 100, "invert": 103.6}, {"status": "existing"}
    saved = tmp_path / "a.json"
    saved.write_text(check(sewer(old, utilities=[line]), fixes="none").to_json())
    since = check(sewer(old, utilities=[line | old]), baseline=saved, fixes="none").baseline
    assert [item.fate for item in since.dropped] == ["now taken as existing"]


def test_a_fix_need_not_clear_a_utility_that_is_waived():
    """The invert at W must fall by 0.317 ft, which is 0.423 ft at the upper end."""
    waiver = {"rule": "water-crossing", "element": "P1", "utility": "X", "reason": "Cased"}
    other = WATER | {"id": "X", "at": 195, "invert": 103.6}
    site = sewer(utilities=[WATER, other], waivers=[waiver])
    found, waived = findings(site, "water-crossing", "outlet-above-inlet")
    assert (found.change.field, found.change.after) == ("invert_up", pytest.approx(103.57))
    assert (waived.status, waived.change) == ("waived", None)


@pytest.mark.parametrize(
    ("fixed", "field", "worsens"),
    [([], "invert_down", False), (["invert_down"], "invert_up", True)],
)
def test_a_fix_spares_a_waived_failure_or_says_that_it_does_not(fixed, field, worsens):
    """G is 0.06 ft into the crown near A. Raising A deepens that, and lowering B eases it."""
    line = GAS | {"id": "G", "at": 20, "invert": 103.57}
    waiver = {"rule": "utility-clash", "element": "P1", "reason": "G is to be moved"}
    upper, lower = {"invert_up": 103, "fixed": fixed}, {"invert_up": 102, "invert_down": 101}
    site = sewer(upper, lower, utilities=[line], waivers=[waiver])
    (found,) = findings(site, "min-slope", "utility-clash")
    assert found.change.field == field
    assert ("would worsen basic.utility-clash (pipe P1 at G), so check" in found.fix) == worsens


def test_a_new_utility_is_moved_sooner_than_an_old_pipe():
    line = GAS | {"id": "G", "at": 100, "invert": 103.9}
    (found,) = findings(sewer({"status": "existing"}, utilities=[line]), "utility-clash")
    assert found.fix.endswith("by survey first. The utility may be the easier to move.")


def test_new_work_below_an_old_pipe_gives_way_to_it():
    (found,) = findings(sewer({"invert_down": 102.3, "status": "existing"}), "outlet-above-inlet")
    change = found.change
    assert (change.element.id, change.field, change.after) == (
        "P2",
        "invert_up",
        pytest.approx(102.3),
    )


@pytest.mark.parametrize(
    ("pipe", "field"),
    [
        ({"fixed": ["invert_up"]}, "invert_down"),
        ({"fixed": ["invert_down"]}, "invert_up"),
        ({"fixed": ["slope"]}, None),
        ({"fixed": ["invert_down"], "invert_down": None, "slope": 0.002}, None),
        ({"fixed": ["invert_up"], "invert_down": None, "slope": 0.002}, "slope"),
    ],
)
def test_a_fix_leaves_a_fixed_value_alone(pipe, field):
    (found,) = findings(sewer({"invert_up": 103} | pipe), "min-slope")
    assert (found.change and found.change.field) == field


def test_wet_weather_is_a_sewers_design_scenario(tmp_path):
    rules = ruleset(
        tmp_path, *(rule(id_, flow=f"peak_{id_}", at_most="1 gpm") for id_ in ("wet", "dry"))
    )
    waivers = [
        {"rule": id_, "element": ["P1", "P2"], "reason": "R", "scenario": "design"}
        for id_ in ("wet", "dry")
    ]
    result = check(sewer(waivers=waivers), rules, fixes="none")
    assert {item.rule for item in result.waived} == {"city.wet"}


def test_a_rule_on_a_storm_that_is_not_simulated_is_not_checked(tmp_path):
    peak = rule("peak", storm=100, where="simulated", check="peak_flow", at_most="1 cfs")
    rules, site = ruleset(tmp_path, peak), {"rainfall": MINOR, "storms": [MAJOR]}
    (entry,) = street(rules, simulation={"duration": 1}, **site).not_checked
    assert "no other is simulated" in entry.missing
    assert not street(rules, **site).not_checked


def test_a_redesign_names_a_near_crossing_and_a_drop_that_is_nearly_gone():
    """The pipe must pass under G, so its invert goes to 104.33 there, 1.83 ft above the outlet."""
    upper = {"invert_up": 106, "invert_down": 104.6, "drop_connection": "outside"}
    lines = [
        GAS | {"id": "G", "at": 199, "invert": 105.0},
        GAS | {"id": "H", "at": 20, "invert": 109},
    ]
    site = sewer(
        upper | {"fixed": ["invert_up", "diameter"]}, {"status": "existing"}, utilities=lines
    )
    notes = redesign(site, "basic").notes
    assert "In the new design, P1 clears G by only 0.00 ft. Check that this can be built." in notes
    assert any(note.startswith("The drop at the end of P1 is now under 2.0 ft.") for note in notes)


def test_a_redesign_brings_no_second_utility_under_a_pipes_waiver():
    """The pipe is too flat. Raised at A, its crown would pass 103.75 at T."""
    lines = [
        GAS | {"id": "G", "at": 195, "invert": 102.8},
        GAS | {"id": "T", "at": 20, "invert": 103.75},
    ]
    waiver = {"rule": "utility-clash", "element": "P1", "reason": "G is to be moved"}
    site = sewer({"invert_up": 103}, utilities=lines, waivers=[waiver], redesign={"sizes": [8]})
    rules = {"ruleset": "wa-ecology", "parameters": {"peaking_factor": 4}}
    outcome = redesign(site, **rules)
    assert not outcome.after.violations
    assert "T" not in {item.utility for item in outcome.after.waived}


def test_a_redesign_names_a_waiver_that_it_takes_up():
    """P2 must be enlarged, and its crown can then only rise into G."""
    line = GAS | {"id": "G", "crosses": "P2", "at": 100, "invert": 102.5}
    waiver = {"rule": "utility-clash", "element": "P2", "utility": "G", "reason": "To be moved"}
    site = sewer(
        {"diameter": 12},
        {"fixed": ["invert_up", "invert_down"]},
        loads=[{"node": "A", "flow": "600 gpm"}],
        utilities=[line],
        waivers=[waiver],
        redesign={"sizes": [8, 10, 12]},
    )
    note = "A waived failure is new or worse: basic.utility-clash at P2 and G."
    assert any(item.startswith(note) for item in redesign(site, "basic").notes)


def test_nothing_is_fixed_by_leaving_out_the_simulation_or_the_storms_period(tmp_path):
    rules = ruleset(tmp_path, rule("size", where="simulated", at_most="1 cfs"), rule("flow"))
    before = street(ruleset(tmp_path, rule("size"), rule("flow"), id_="old"), rainfall=MAJOR)
    text = json.dumps(before.to_dict() | {"simulation": {"duration": 720}})
    (saved := tmp_path / "a.json").write_text(text.replace("old.", "city."))
    site = street(rules, rainfall={"idf": MINOR["idf"]}).site
    result = check(site, rules, baseline=saved, fixes="none")
    assert {item.rule: item.fate for item in result.baseline.dropped} == {
        "city.size": "no longer simulated",
        "city.flow": "now judged in a storm of no stated return period, not the 100-year",
    }
    assert "a.json is of a simulation" in result.baseline_doubts[0]


def test_an_old_pipe_is_freed_of_backwater_by_enlarging_the_new_one_below():
    """At 0.7 %, an 8 in pipe carries 454 gpm and a 10 in one 823."""
    site = sewer({"diameter": 12, "status": "existing"}, loads=[{"node": "A", "flow": "610 gpm"}])
    (found,) = findings(site, "drowned-sewer")
    assert (found.change.element.id, found.change.existing) == ("P2", False)


@pytest.mark.parametrize(("units", "example"), [("us", "'30 ft'"), ("si", "'30 m'")])
def test_a_parameter_with_no_unit_is_shown_the_sites_own(units, example):
    site = sewer().model_copy(update={"units": units})
    with pytest.raises(InputError, match=example):
        check(site, "atlanta", parameters={"well_distance": 30})


def test_least_cost_takes_no_size_that_needs_approval_and_no_spare_waiver(tmp_path):
    size = rule(
        "size", check="diameter", at_most="1 ft", at_least="8 in", advisory_when="diameter >= 6 in"
    )
    cover = rule("cover", check="cover", at_least="6 ft", at_most="20 ft")
    drop = rule("drop", where="exists(downstream) and drop > 1 ft", check="drop < 0 ft")
    waivers = [{"rule": id_, "element": "P1", "reason": "Left over"} for id_ in ("cover", "drop")]
    lower = {"status": "existing"}
    site = sewer(lower=lower, waivers=waivers, redesign={"sizes": [6, 8]})
    after = redesign(site, ruleset(tmp_path, size, cover, drop), aim="least-cost").after
    found = [after.pipes["P1"][name] for name in ("diameter", "cover", "invert_down")]
    assert found == pytest.approx([8 / 12, 6, 103.5], abs=0.005)


def test_a_missing_manhole_is_not_excused_by_a_huge_pipe(tmp_path):
    spacing = rule("spacing", check="length", at_most="150 ft", advisory_when="diameter > 30 in")
    site = sewer(lower={"status": "existing", "length": 100}, redesign={"sizes": [8, 33]})
    outcome = redesign(site, ruleset(tmp_path, spacing))
    assert not outcome.revisions
    assert [item.rule for item in outcome.conflicts] == ["city.spacing"]


def test_least_cost_keeps_a_pipes_wall_below_the_rim(tmp_path):
    rules = ruleset(tmp_path, rule("crown", check="crown_up", at_most="from.rim"))
    site = sewer({"wall": 3}, {"status": "existing"}, redesign={"sizes": [8]})
    cover = redesign(site, rules, aim="least-cost").after.pipes["P1"]["cover"]
    assert 0 <= cover < 0.01


def test_a_fix_says_what_it_would_leave_not_checked(tmp_path):
    """Over 8 in, a pipe needs a material that the site does not give."""
    size = rule("size", check="diameter", at_least="10 in")
    stiff = rule("stiff", where="diameter > 8 in", check='material == "DI"')
    always = rule("always", check="wall", at_least="1 in")
    result = check(sewer(lower={"diameter": 12}), ruleset(tmp_path, size, stiff, always))
    (found,) = result.violations
    assert found.fix.endswith("in. That would leave city.stiff not checked until more is given.")


@pytest.mark.parametrize(
    ("upper", "flow", "units", "doubt"),
    [
        ({}, "400 gpm", "us", "More than the design differs from a.json: less flow in P1, P2."),
        ({"n": 0.01}, "500 gpm", "si", "More than the design differs from a.json: less roughness"),
        ({"diameter": 10}, "490 gpm", "si", "More than the design differs from a.json: less flow"),
        ({"diameter": 10}, "499 gpm", "si", ""),
    ],
)
def test_a_finding_that_goes_with_an_eased_input_is_doubted(tmp_path, upper, flow, units, doubt):
    """At 0.7 %, an 8 in pipe carries 454 gpm, or 590 with n = 0.01."""
    rules, first = ruleset(tmp_path, rule("size")), sewer(loads=[{"node": "A", "flow": "500 gpm"}])
    (saved := tmp_path / "a.json").write_text(check(first, rules, fixes="none").to_json())
    site = sewer(upper, loads=[{"node": "A", "flow": flow}]).model_copy(update={"units": units})
    result = check(site, rules, baseline=saved, fixes="none")
    assert result.baseline.fixed
    assert [text[: len(doubt)] for text in result.baseline_doubts] == [doubt] * bool(doubt)


@pytest.mark.parametrize(
    ("curve", "doubt"),
    [
        ({"idf": [[0.083, 8.1], [24, 0.3]]}, "its curve starts at 0.083 min"),
        ({"idf": [[15, "8.1 mm/h"], [30, "4 mm/h"]]}, "gives only 0.32 in/h at 15 min"),
        ({"formula": {"a": 2.6, "b": 0.2}}, "gives only 0.5 in/h at 5 min"),
        ({"idf": [[1, 0.9], [5, 0.61], [30, 0.3]]}, ""),
        ({"idf": [[16, 0.5], [30, 0.3]]}, ""),
    ],
)
def test_rainfall_in_other_units_is_doubted(tmp_path, curve, doubt):
    notices = street(ruleset(tmp_path, rule("size")), rainfall=curve).notices
    assert [doubt in text for text in notices] == [True] * bool(doubt)


def test_a_drain_whose_size_is_in_feet_is_named():
    line = GAS | {"kind": "storm", "at": 100, "invert": 100}
    lines = [line | {"id": "D", "diameter": 3}, line | {"id": "E"}]
    lines.append(line | {"id": "G", "kind": "gas", "diameter": 2})
    said = check(sewer(utilities=lines), fixes="none").assumptions
    assert any(text.startswith("Storm drain D is under 4 in") for text in said)


@pytest.mark.parametrize(
    ("load", "pipe", "start"),
    [
        ({"node": "O"}, {}, "The load at O enters at the end of a line"),
        ({"runoff_coefficient": 0.09}, {}, "The runoff coefficient at A is under 0.1"),
        ({"inlet_time": 61, "area": 19}, {}, "The inlet time at A is over an hour"),
        ({}, {"material": "HDPE, single wall", "n": 0.013}, "The n of P is that of a smooth pipe"),
        ({}, {"material": "CMP", "n": 0.015}, "The n of P is that of a smooth pipe"),
        ({"inlet_time": 61, "area": 21}, {"material": "CMP", "n": 0.016}, ""),
        ({"inlet_time": 60, "runoff_coefficient": 0.1}, {"material": "corrugated HDPE"}, ""),
    ],
)
def test_a_likely_slip_is_named(tmp_path, load, pipe, start):
    rules = ruleset(tmp_path, rule("size"))
    result = street(rules, [AREA | load], [PIPE | pipe], rainfall=MINOR)
    starts = ("The load at", "The inlet time", "The n of", "The runoff c")
    for said in (result.notices, result.assumptions):
        found = [text for text in said if text.startswith(starts)]
        assert [text[: len(start)] for text in found] == [start] * bool(start)


@pytest.mark.parametrize("slipped", [True, False])
def test_slips_in_levels_storms_and_utilities_are_named(slipped):
    """Each value is just past its bound, or just within it. P2 ends at 101.1."""
    step = 0.1 if slipped else -0.1
    storm = MAJOR | {"tailwater": {"O": 81.1 - step}, "inflows": {"O" if slipped else "B": 1}}
    line = {"id": "Water main", "kind": "other" if slipped else "water", "beside": "P1"}
    said = check(
        sewer(
            {"drop_connection": "outside" if slipped else "inside"},
            {"invert_up": 151.1 + step},
            system="storm",
            nodes=[
                {"id": "A", "rim": 154 + step},
                {"id": "B", "kind": "inlet"},
                {"id": "O", "kind": "outfall"},
            ],
            storms=[storm],
            utilities=[line | {"offset": 500 + step}],
        ),
        fixes="none",
    ).assumptions
    for start in (
        "The load at O enters",
        "No load is given at the inlet B,",
        "The outside drop at the end of P1 is not",
        "The fall of P2 is over 50 ft",
        "An invert of P1 is over 50 ft",
        "A tailwater is far below the end of P2,",
        "Utility Water main is over 500 ft",
        "The kind of Water main is 'other'",
    ):
        assert any(text.startswith(start) for text in said) == slipped, start


@pytest.mark.parametrize(("level", "depth", "named"), [(102, 0.19, True), (103, 0.21, False)])
def test_a_replaced_tailwater_and_a_trace_of_runoff_are_named(tmp_path, level, depth, named):
    scs = {"area": 3, "slope": 0.05, "length": 400, "curve_number": 90, "duration": 60}
    loads = [{"node": "A", "scs": scs | {"excess_depth": depth}}]
    site = {"rainfall": {"return_period": 25}, "storms": [MINOR | {"tailwater": {"O": level}}]}
    result = street(ruleset(tmp_path, rule("size")), loads, tailwater=103, **site)
    assert any("two tailwaters at O" in text for text in result.notices) == named
    assert any("excess_depth at A is under" in text for text in result.assumptions) == named


def test_a_redesign_names_a_near_miss_of_the_sites_own_pipes():
    """Q's crown is at 103.47 where it crosses P1, whose invert there must rise from 103.3."""
    site = sewer({"fixed": ["invert_down", "diameter"]}, {"status": "existing"}).model_dump(
        by_alias=True, exclude_unset=True
    )
    places = {"A": (0, 0), "B": (200, 0), "O": (400, 0), "D": (100, 50), "E": (100, -50)}
    site["nodes"] = [{"id": id_, "x": x, "y": y, "rim": 112} for id_, (x, y) in places.items()]
    ends = {"from": "D", "to": "E", "invert_up": 103.3, "invert_down": 102.3}
    site["pipes"] = [
        *(item | {"diameter": 8} for item in site["pipes"]),
        {"id": "Q", "diameter": 8, "status": "existing"} | ends,
    ]
    outcome = redesign(Site.model_validate(site | {"loads": []}), "basic")
    gap = (outcome.after.pipes["P1"]["invert_up"] + 102.6) / 2 - (102.8 + 8 / 12)
    assert gap >= 0
    note = f"P1 clears another of the site's lines by only {gap:.2f} ft"
    assert any(note in text for text in outcome.notes)
