"""Sites on which a search is tempted to give up, to cheat, or to do something foolish."""

import pytest
from helpers import reach
from two_pipes import COVER, changes, line

from checker import Site, redesign

BLANK = dict.fromkeys(("diameter", "invert_up", "invert_down"))
EIGHT = {"sizes": [8]}


def rims(*levels):
    first, second, last = levels
    outfall = {"id": "OUT", "kind": "outfall", "rim": last}
    return [{"id": "A", "rim": first}, {"id": "B", "rim": second}, outfall]


def test_a_sewer_under_rising_ground_goes_deep_and_not_uphill(town):
    site = line(BLANK, BLANK, nodes=rims(100, 130, 170), redesign=EIGHT)
    outcome = redesign(site, town(COVER, "for: pipe, check: slope, at_least: 0.5 %"))
    assert outcome.passes
    assert outcome.site.pipes[1].invert_down == pytest.approx(92.33)  # 100 - 5.667 - 2
    assert (
        "No mandatory rule limits depth. The deepest changed pipe is P2, at 77.7 ft."
        in outcome.notes
    )


def test_a_site_with_a_channel(town):
    channel = {"id": "C", "from": "B", "to": "OUT", "length": 200, "n": 0.015}
    channel |= {"shape": "rectangle", "width": 2, "height": 3, "invert_up": 102, "invert_down": 100}
    drawn = reach("P1", "A", "B", 200, 107, 102.1, diameter=8, n=0.013)
    site = line(system="storm", pipes=[drawn], channels=[channel], redesign=EIGHT)
    assert changes(redesign(site, town(COVER))) == {"P1": {"invert_up": 106.43}}


def test_a_fixed_slope_is_not_restated_from_rounded_inverts(town):
    first = {"invert_up": None, "invert_down": None, "slope": 0.00333, "fixed": "slope"}
    outcome = redesign(line(first, redesign=EIGHT), town(COVER))
    assert outcome.passes
    assert set(outcome.revisions[0].fields) == {"invert_up", "invert_down"}


def test_min_cover_binds_a_design_that_passes():
    outcome = redesign(line({"invert_up": 110}, redesign=EIGHT | {"min_cover": 5}))
    assert changes(outcome) == {"P1": {"invert_up": 106.43}}


def test_a_pipe_whose_capacity_is_unknown_is_not_shrunk():
    outcome = redesign(line(loads=[], redesign={"sizes": [6, 8]}), aim="least-cost")
    assert [item.diameter for item in outcome.site.pipes] == pytest.approx([8 / 12] * 2)
    assert all(item.after.slope >= 0.01 for item in outcome.revisions)
    assert any(note.startswith("The capacity of P1, P2 cannot") for note in outcome.notes)


@pytest.mark.parametrize(("existing", "kept"), [(0, "invert_up"), (1, "invert_down")])
def test_the_joint_with_an_existing_pipe_of_unknown_level_stays(existing, kept):
    pipes = [(), ()]
    pipes[existing] = {"status": "existing", "invert_up": None, "invert_down": None, "slope": 0.01}
    outcome = redesign(line(*pipes, redesign=EIGHT), aim="least-cost")
    assert all(kept not in item.fields for item in outcome.revisions)


def test_inch_sizes_in_an_si_site_are_not_rounded_up(town):
    """The SI sizes either side of 8 in are 200 mm, which is too small, and 250 mm."""
    eight = {"diameter": "8 in"}
    site = line(eight, {"diameter": "10 in"}).model_copy(update={"units": "si"})
    outcome = redesign(site, town("for: pipe, check: diameter, at_least: 8 in"), aim="least-cost")
    assert [item.diameter for item in outcome.site.pipes] == pytest.approx([8 / 12] * 2)


def test_a_pipe_does_not_shrink_out_of_a_rule_that_it_met(town):
    rule = "for: pipe, where: diameter >= 8 in, check: cover, at_least: 7 ft"
    outcome = redesign(line(redesign={"sizes": [6, 8]}), town(rule), aim="least-cost")
    assert outcome.after.pipes["P1"]["cover"] == pytest.approx(7, abs=0.01)


SMALL = "for: pipe, where: diameter < 8 in, check: slope, at_least: 2 %"


@pytest.mark.parametrize(
    "other",
    [
        "for: pipe, check: diameter, at_least: 8 in",
        "for: pipe, where: diameter >= 8 in, check: slope, at_least: 0.4 %",
    ],
)
def test_a_pipe_may_leave_a_rule_for_a_size_it_cannot_keep_or_for_the_next_size(town, other):
    held = {"fixed": ["invert_up", "invert_down"]}
    site = line(held | {"diameter": 6}, held, redesign={"sizes": [6, 8]})
    assert changes(redesign(site, town(SMALL, other))) == {"P1": {"diameter": 8 / 12}}


def test_a_rule_on_the_slopes_of_two_pipes(town):
    rule = "for: pipe, where: exists(downstream), check: abs(velocity - downstream.velocity)"
    site = line({"invert_up": 106.4}, {"invert_up": 101}, redesign=EIGHT)
    outcome = redesign(site, town(COVER, f"{rule}, at_most: 0.2 ft/s"))
    assert (outcome.passes, len(outcome.revisions)) == (True, 1)


def test_a_conflict_does_not_advise_what_it_has_ruled_out():
    drawn = reach("P", "A", "B", 100, 101, 100, diameter=8, n=0.013)
    loads = [{"node": "A", "flow": "0.0001 cfs"}]
    content = {"system": "sanitary", "units": "us", "pipes": [drawn], "loads": loads}
    (conflict,) = redesign(Site.model_validate(content | {"redesign": EIGHT}), "emwd").conflicts
    assert conflict.rule == "emwd.min-velocity"
    assert "Steepen" not in conflict.text


def test_a_high_drop_and_a_steep_slope_are_remarked_on(town):
    site = line(BLANK, BLANK, nodes=rims(300, 200, 190), redesign=EIGHT)
    notes = redesign(site, town(COVER, "for: pipe, check: slope, at_most: 25 %")).notes
    assert "The steepest new slope is 25 %, at P1." in notes
    site = line(BLANK, BLANK, nodes=rims(212, 210, 190), redesign=EIGHT)
    notes = redesign(site, town(COVER, "for: pipe, check: slope, at_most: 1 %")).notes
    assert any("drop, of up to 18.0 ft, at the end of P1" in note for note in notes)


def test_a_pipe_that_must_be_too_deep_still_gets_its_slope(town):
    site = line({"status": "existing", "invert_up": 95, "invert_down": 94}, BLANK, redesign=EIGHT)
    depth = "for: pipe, new_only: yes, check: from.rim - invert_up, at_most: 10 ft"
    outcome = redesign(site, town(depth, "for: pipe, check: slope, at_least: 0.5 %"))
    (conflict,) = outcome.conflicts
    assert (conflict.rule, conflict.fixed) == ("town.r1", ("the existing pipe P1",))
    assert outcome.revisions[0].after[1:3] == pytest.approx((94, 93))


def test_a_force_main_is_not_starved_to_save_cost():
    """300 gpm runs at 7.7 ft/s in a 4 in main, and at 13.6 in a 3 in one."""
    well = {"id": "W", "kind": "lift_station", "pumps": [{"flow": "300 gpm"}] * 2}
    main = reach("F", "W", "OUT", 200, 104, 124, diameter=12, kind="force_main")
    nodes = [well, {"id": "OUT", "kind": "outfall"}]
    site = line(nodes=nodes, pipes=[main], loads=[{"node": "W", "flow": "0.4 cfs"}])
    outcome = redesign(site, aim="least-cost")
    assert changes(outcome) == {"F": {"diameter": 4 / 12}}
    assert "A force main has a new size, at F. Check the pumps' duty." in outcome.notes


def test_the_cheapest_design_does_not_fail_by_drying_a_branch(town):
    common = {"diameter": 8, "n": 0.013}
    pipes = [reach(f"P{x}", "B", x, 200, 102, 100, **common) for x in ("OUT", "END")]
    nodes = [*rims(112, 110, 108)[1:], {"id": "END", "kind": "outfall", "rim": 108}]
    loads = [{"node": "B", "flow": "1.5 cfs"}]
    site = line(nodes=nodes, pipes=pipes, loads=loads, redesign={"sizes": [4, 8, 10]})
    rules = town(COVER, "for: pipe, check: velocity, at_least: 2 ft/s")
    assert redesign(site, rules, aim="least-cost").passes


def test_an_uphill_pipe_gets_a_workable_slope_though_no_rule_asks():
    outcome = redesign(line({"invert_up": 101}, loads=[], redesign={"sizes": [4, 8]}))
    (revision,) = outcome.revisions
    assert (revision.after.diameter, revision.after.slope) == pytest.approx((8 / 12, 0.005))


def test_cover_that_must_be_short_in_a_dip_is_short_by_little(town):
    """With both ends of P2 fixed, P1 can have 106 - 102 - 0.667 = 3.3 ft at most."""
    dip = {"ground": [[0, 112.1], [100, 106], [200, 110]]}
    site = line(dip, {"fixed": ["invert_up", "invert_down"]}, flow=0.01, redesign=EIGHT)
    outcome = redesign(site, town(COVER), aim="least-cost")
    assert 3 <= outcome.after.pipes["P1"]["cover"] < 3.34
