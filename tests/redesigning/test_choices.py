"""What a redesign chooses on small sites, worked by hand, and what it leaves alone."""

import pytest
from helpers import pipe, reach
from two_pipes import COVER, changes, line

from checker import InputError, Site, redesign


def test_a_stated_slope_follows_the_smallest_move(town):
    outcome = redesign(line({"invert_up": 107, "slope": 0.0245}), town(COVER))
    # 112.1 - 5 - 8/12 = 106.433
    assert changes(outcome) == {"P1": {"invert_up": 106.43, "slope": 4.33 / 200}}


def test_cover_is_kept_in_a_dip(town):
    """The invert may be 107 - 5.667 = 101.333 at 150 ft, so both pipes must go down."""
    site = line({"ground": [[0, 112.1], [150, 107], [200, 110]], "fixed": "invert_up"})
    first, second = redesign(site, town(COVER)).site.pipes
    assert first.invert_up == 104.1
    assert first.invert_down == pytest.approx(100.41)  # 104.1 - 2.767 / 0.75 = 100.411
    assert (second.invert_up, second.invert_down) == pytest.approx((100.41, 100))


@pytest.mark.parametrize("invert", [104.5, 102.3])
def test_a_pipe_goes_the_shorter_way_round_a_water_main(town, invert):
    """At 100 ft the invert is 103.1. It must be 2.167 ft under the main's, or 2.5 ft over it."""
    main = {"id": "W", "kind": "water", "diameter": 12, "crosses": "P1", "at": 100}
    site = line({"fixed": "invert_down"}, utilities=[main | {"invert": invert}])
    outcome = redesign(site, town("for: crossing, check: clearance, at_least: 1.5 ft"))
    expected = 2 * (invert - 1.5 - 8 / 12) - 102.1 if invert > 104 else 2 * (invert + 2.5) - 102.1
    assert outcome.passes
    assert outcome.site.pipes[0].invert_up == pytest.approx(expected, abs=0.011)


def test_an_existing_pipe_is_left_and_named():
    outcome = redesign(line({"diameter": 12}, {"status": "existing"}, flow=2))
    assert (outcome.passes, outcome.revisions) == (False, ())
    assert {item.fixed for item in outcome.conflicts} >= {("the existing pipe P2",)}


def test_a_conflict_names_the_rule_and_the_level_in_the_way(town):
    """At 2 %, P2 would start at 104 ft and P1 at 108 ft, which leaves it 3.4 ft of cover."""
    outcome = redesign(line(), town(COVER, "for: pipe, check: slope, at_least: 2 %"))
    (conflict,) = outcome.conflicts
    assert (conflict.rule, set(conflict.rules)) == ("town.r2", {"town.r1", "town.r2"})
    assert "the downstream invert of P2 at 100.00 ft" in conflict.text
    assert len(outcome.revisions) == 1


def test_a_waiver_is_honoured_and_not_abused(town):
    waiver = {"rule": "town.r1", "element": "P1", "reason": "Encased"}
    site = line({"invert_up": 108}, waivers=[waiver])
    assert redesign(site, town(COVER)).revisions == ()
    cheapest = redesign(site, town(COVER), aim="least-cost")
    assert cheapest.passes
    assert cheapest.after.pipes["P1"]["cover"] == pytest.approx(112.1 - 108 - 8 / 12, abs=0.01)


def test_a_waiver_for_one_utility_leaves_the_others_to_be_cleared(town):
    main = {"kind": "water", "diameter": 12, "crosses": "P1"}
    mains = [
        main | {"id": "W1", "at": 20, "invert": 105},
        main | {"id": "W2", "at": 180, "invert": 104.3},
    ]
    waiver = {"rule": "town.r1", "element": "P1", "utility": "W1", "reason": "Encased"}
    rules = town("for: crossing, check: clearance, at_least: 1.5 ft")
    outcome = redesign(line(utilities=mains, waivers=[waiver]), rules)
    assert outcome.passes
    assert [item.status for item in outcome.after.findings if item.rule == "town.r1"] == ["waived"]


def test_a_pipe_does_not_grow_out_of_a_rule(town):
    """Only a steeper pipe is fast enough. A 10 in one would merely escape the rule."""
    where = "diameter < 10 in and from.rim > 111 ft"
    outcome = redesign(
        line(), town(f"for: pipe, where: {where}, check: velocity, at_least: 4 ft/s")
    )
    assert outcome.passes
    assert outcome.after.pipes["P1"]["velocity"] >= 4


def test_a_failure_is_left_rather_than_escaped(town):
    rule = "for: pipe, where: diameter < 10 in, check: velocity, at_least: 4 ft/s"
    held = {"fixed": ["invert_up", "invert_down"]}
    outcome = redesign(line(held, held, redesign={"sizes": [8, 10]}), town(rule))
    assert (outcome.after.verdict, outcome.revisions) == ("fail", ())


def test_a_cause_may_be_removed_and_that_is_said(town):
    rule = "for: pipe, where: exists(downstream) and drop > 2 ft, check: known(drop_connection)"
    outcome = redesign(line({"invert_up": 106, "invert_down": 104.5}), town(rule))
    assert outcome.passes
    assert len(outcome.revisions) == 1
    assert "town.r1 failed at P1, and no longer applies there." in outcome.notes


def test_a_rule_on_the_main_inflow_does_not_move_a_side_inlet(town):
    site = line({"invert_up": 106, "invert_down": 104})
    side = reach("S", "C", "B", 100, 107, 106, diameter=8, n=0.013)
    content = site.model_dump(by_alias=True, exclude_unset=True)
    content["pipes"] = [*content["pipes"], side]
    content["nodes"] = [*content["nodes"], {"id": "C", "rim": 113}]
    content["loads"] = [*content["loads"], {"node": "C", "flow": "0.05 cfs"}]
    rule = (
        "for: node, where: exists(main_inflow) and exists(outlet),"
        " check: main_inflow.invert_down - outlet.invert_up, at_most: 1 ft"
    )
    rules = town(rule, "for: pipe, check: slope, at_least: 0.9 %")
    outcome = redesign(Site.model_validate(content), rules)
    assert outcome.passes
    assert len(outcome.revisions) == 1


def test_advisories_are_cleared_only_when_asked():
    site = line({"diameter": 10})
    assert redesign(site).revisions == ()
    outcome = redesign(site, advisories=True)
    assert (len(outcome.revisions), outcome.after.advisories) == (1, [])


def test_an_advisory_is_not_cleared_by_giving_up_cover(tmp_path):
    """At 2 %, P1 would start 2 ft higher, with less cover than any pipe was drawn with."""
    rule = 'id: r, title: R, severity: advisory, cite: {document: code, section: "1"}, for: pipe'
    limit = "where: from.rim > 111 ft, check: slope, at_least: 2 %"
    head = "id: town\ntitle: Town\ndocuments: {code: {title: Town Code}}\n"
    (path := tmp_path / "town.yaml").write_text(f"{head}rules: [{{{rule}, {limit}}}]")
    outcome = redesign(line(second={"fixed": "invert_up"}), path, advisories=True)
    assert outcome.after.pipes["P1"]["cover_up"] >= 7.2
    assert [item.rule for item in outcome.after.advisories] == ["town.r"]


def test_every_scenario_is_met(town):
    """The large storm gives 0.8 x 9 x 2 = 14.4 cfs. At 1 %, 18 in carries 10.5, and 21 in 15.8."""
    storms = [
        {"return_period": years, "idf": [[5, i], [60, i]]} for years, i in ((10, 4), (100, 9))
    ]
    load = {"node": "A", "area": 2, "runoff_coefficient": 0.8, "inlet_time": 10}
    held = {"fixed": ["invert_up", "invert_down"], "diameter": 15}
    site = line(held, held, system="storm", loads=[load], rainfall=storms[0], storms=storms[1:])
    outcome = redesign(site, town("for: pipe, storm: 100, check: flow, at_most: full_flow"))
    assert changes(outcome) == {"P1": {"diameter": 1.75}, "P2": {"diameter": 1.75}}


def test_a_study_with_slopes_alone_gets_slopes(town):
    pipes = [pipe("P", "A", "B", diameter=8, slope=0.002, n=0.013)]
    site = {
        "system": "sanitary",
        "units": "us",
        "pipes": pipes,
        "loads": [{"node": "A", "flow": "0.1 cfs"}],
    }
    outcome = redesign(
        Site.model_validate(site), town("for: pipe, check: slope, at_least: 0.455 %")
    )
    assert changes(outcome) == {"P": {"slope": 0.0046}}


def test_a_slope_that_rounded_inverts_hide_is_cured():
    """0.3 cfs reaches 2 ft/s in an 8 in pipe at 0.5 %, which is 0.165 ft in 33."""
    drawn = reach("P", "A", "B", 33, 101.1, 101, diameter=8, slope=0.0035, fall_rounding=0.1)
    loads = [{"node": "A", "flow": "0.3 cfs"}]
    site = Site.model_validate(
        {"system": "sanitary", "units": "us", "pipes": [drawn], "loads": loads}
    )
    (revision,) = redesign(site, "emwd").revisions
    assert (revision.before.slope, revision.after.invert_up) == pytest.approx((0.0035, 101.17))


def test_new_advisories_are_named(town):
    rules = town("for: pipe, where: from.rim > 111 ft, check: diameter, at_least: 10 in")
    assert "new advisories, under basic.size-decrease" in redesign(line(), rules).notes[-1]


def test_the_cover_that_the_site_asks_for_is_left():
    outcome = redesign(line(redesign={"min_cover": 4, "sizes": [8]}), aim="least-cost")
    assert outcome.site.pipes[0].invert_up == pytest.approx(107.43)  # 112.1 - 4 - 8/12


def test_water_does_not_drop_where_there_is_no_structure(town):
    nodes = [{"id": "A", "rim": 112.1}, {"id": "B", "rim": 110, "kind": "point"}]
    site = line({"invert_down": 102}, nodes=[*nodes, {"id": "OUT", "kind": "outfall", "rim": 108}])
    rules = town(COVER, "for: pipe, check: slope, at_most: 1.2 %")
    first, second = redesign(site, rules, aim="least-cost").site.pipes
    assert first.invert_down == second.invert_up == pytest.approx(102.4)


@pytest.mark.parametrize(
    ("settings", "says"),
    [
        ({"sizes": []}, "'sizes' is empty"),
        ({"sizes": [8, 10], "prices": {"pipe": [[8, 50]]}}, "number 2 in 'sizes' has no price"),
        ({"prices": {"pipe": [[8, 50], [8, 60]]}}, "two prices"),
    ],
)
def test_unusable_settings(settings, says):
    with pytest.raises(ValueError, match=says):
        line(redesign=settings)


def test_an_unknown_aim():
    with pytest.raises(InputError, match="least-change or least-cost"):
        redesign(line(), aim="cheap")
