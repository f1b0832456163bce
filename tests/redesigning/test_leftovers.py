"""Where no design passes, what is left is no worse than it was drawn, and can be waived."""

import pytest
from two_pipes import line

from checker import check, redesign
from checker.model.site import Waiver

HELD = {"fixed": "invert_up"}  # which leaves the two pipes 4.1 ft of fall between them


def slope(least):
    return f"for: pipe, check: slope, at_least: {least} %"


@pytest.mark.parametrize("second", [{}, {"invert_up": 102.1}])
def test_one_failure_is_not_cured_by_making_another_worse(town, second):
    """3 ft of fall for one pipe would leave 1.1 ft to the other, which has 2 ft or more."""
    outcome = redesign(line(HELD, second), town(slope(1.5)))
    assert outcome.revisions == ()
    assert [item.element.id for item in outcome.conflicts] == ["P1", "P2"]
    assert all("no worse than you drew it" in item.text for item in outcome.conflicts)


def test_the_harmless_cures_are_still_made_and_the_waivers_that_are_named_suffice(town):
    rules = town(slope(1.5), "for: pipe, check: diameter, at_least: 10 in")
    outcome = redesign(line(HELD), rules)
    assert [item.diameter * 12 for item in outcome.site.pipes] == pytest.approx([10, 10])
    assert outcome.notes[-1].endswith("check it: town.r1 at P1, P2.")
    waivers = (Waiver(rule="town.r1", element=("P1", "P2"), reason="Flushed"),)
    assert check(outcome.site.model_copy(update={"waivers": waivers}), rules).verdict == "pass"


def test_an_uphill_pipe_is_cured_at_any_price_and_the_harm_is_named(town):
    """P2 can fall to 100 ft only if P1 ends higher, and so loses some of its 4.6 ft."""
    site = line(HELD | {"invert_down": 99.5}, {"invert_up": 99.5})
    outcome = redesign(site, town(slope(2.5)))
    assert {item.rule for item in outcome.after.violations} == {"town.r1"}
    assert "These are worse than you drew them: town.r1 at P1." in outcome.notes
